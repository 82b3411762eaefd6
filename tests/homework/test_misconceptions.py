"""Each slip is typed into a solution's own arithmetic, as a student would make it, and must be named."""

import re

import pytest
from students import NAMES, assignment, solve

import mechcalc as mc
from mechcalc.checking.misconceptions import MISCONCEPTIONS

MIXER, BLOWER, DRUM, GRINDER, CRUSHER = NAMES[:5]
SLIPS = [
    ("hp_for_ps", MIXER, "design_power", "0.7355", "0.746"),
    ("horsepower_for_kw", MIXER, "design_power", " * 0.7355", ""),
    ("correction_dropped", MIXER, "design_power", "given.fc * ", ""),
    ("kgf_for_newton", MIXER, "design_torque", "9.74e5", "9.55e6"),
    ("thousand", MIXER, "design_torque", "9.74e5", "974"),
    ("overhang_sign", MIXER, "reaction_a", "- given.belt_pull", "+ given.belt_pull"),
    ("sign", MIXER, "reaction_a", "= (between", "= -(between"),
    ("safety_dropped", MIXER, "allowable_shear", " * given.sf2", ""),
    ("wrong_root", MIXER, "diameter_min", "** (1 / 3)", "** 1 / 3"),
    ("wrong_root", MIXER, "diameter_twist", "(1 / 4)", "(1 / 3)"),
    ("shock_dropped", MIXER, "diameter_min", "given.km * ", ""),
    (
        "rounded_down",
        MIXER,
        "diameter",
        "min(size for size in sizes if size >= diameter_min and size >=",
        "max(size for size in sizes if size <",
    ),
    ("diameter_for_radius", BLOWER, "tangential_a", " / 2", ""),
    ("degrees_for_radians", BLOWER, "radial_a", "radians(given.pressure_angle)", "given.pressure_angle"),
    (
        "planes_added",
        BLOWER,
        "moment_b",
        "(moment_b_y**2 + moment_b_z**2) ** (1 / 2)",
        "moment_b_y + moment_b_z",
    ),
    ("concentration_dropped", BLOWER, "diameter_b", "2.5 * ", ""),
    ("inch_for_mm", BLOWER, "diameter_c", "1.06 * root", "1.06 * root * 25.4"),
    ("life_exponent", BLOWER, "rating_d", "(1 / 3)", "0.3"),
    ("degrees_for_radians", BLOWER, "gear_load", "radians(pressure_angle)", "pressure_angle"),
    ("rpm_for_rad_s", DRUM, "torque", "inertia * omega", "inertia * drum_speed"),
    (
        "ratio_inverted",
        GRINDER,
        "speed",
        "given.small_pulley / given.large_pulley",
        "given.large_pulley / given.small_pulley",
    ),
    ("wrong_shape", DRUM, "torque", "2 / 3", "1 / 2"),
    ("wrong_wrap", DRUM, "wrap_angle", "180 - 2", "180 + 2"),
    ("wedge_ignored", DRUM, "tension_ratio", " / sin(radians(given.half_angle))", ""),
    ("whole_groove_angle", DRUM, "tension_ratio", "given.half_angle", "2 * given.half_angle"),
    ("exponent_for_ratio", DRUM, "tension_ratio", "exp(", "("),
    ("pull_for_tension", DRUM, "tight_tension", "tension_ratio * slack_tension", "effective_pull"),
    (
        "moment_plus_torque",
        DRUM,
        "diameter_min",
        "(moment_b**2 + torque**2) ** (1 / 2)",
        "(moment_b + torque)",
    ),
    ("loads_not_combined", DRUM, "diameter_min", " + torque**2", ""),
    ("yield_for_shear", DRUM, "diameter_min", "(2 * given.design_factor)", "given.design_factor"),
    ("groove_allowance_dropped", BLOWER, "diameter_c", "1.06 * ", ""),
    ("driver_speed", DRUM, "torque", " * given.small_pulley / given.large_pulley", ""),
    ("load_dropped", DRUM, "moment_b", " + given.pulley_weight", ""),
    ("load_dropped", MIXER, "reaction_a", "2 * given.trough_load + ", ""),
    ("loads_not_combined", GRINDER, "diameter_min", " + (given.kt * design_torque) ** 2", ""),
    ("loads_not_combined", MIXER, "diameter_min", " + (given.kt * design_torque) ** 2", ""),
    ("sixty", GRINDER, "belt_speed", "60000", "1000"),
    ("wrong_lever", GRINDER, "diameter_min", "given.span / 4", "given.span / 2"),
    ("static_factors", GRINDER, "rating_needed", "given.load", "0.6 * given.load"),
    ("leg_for_throat", GRINDER, "weld_stress", "0.707 * ", ""),
    ("concentration_dropped", CRUSHER, "keyway_capacity", " / given.alpha", ""),
    ("diameter_for_radius", CRUSHER, "key_force", "(diameter / 2)", "diameter"),
]
IDS = [f"21101{number:02d}" for number in range(8)]


def test_every_misconception_is_planted_below():
    assert {slip[0] for slip in SLIPS} == set(MISCONCEPTIONS)


@pytest.mark.parametrize("ids", [IDS[:2], pytest.param(IDS, marks=pytest.mark.slow)], ids=len)
@pytest.mark.parametrize(("misconception", "name", "key", "right", "wrong"), SLIPS)
def test_a_slip_is_named_and_costs_only_its_own_question(misconception, name, key, right, wrong, ids):
    for student_id in ids:
        problem = assignment(name).variant(student_id)
        marks = problem.mark(solve(problem, **{key: (right, wrong)}))
        assert (marks[key].status, marks[key].score) == ("wrong", 0)
        # Two slips can give one number, as when a dropped factor is 2. Then the hint names both.
        assert str(MISCONCEPTIONS[misconception].hint) in marks[key].hint, f"{student_id}: {marks[key]}"
        others = {other: mark for other, mark in marks.items() if other != key}
        assert [(student_id, other, mark) for other, mark in others.items() if mark.status == "wrong"] == []


@pytest.mark.parametrize(("misconception", "name", "key", "right", "wrong"), SLIPS[:12])
def test_a_hint_is_translated_and_keeps_the_answer_back(misconception, name, key, right, wrong):
    problem = assignment(name).variant(IDS[0])
    answers = solve(problem, **{key: (right, wrong)})
    english = problem.mark(answers)[key]
    mc.set_language("id")
    indonesian = problem.mark(answers)[key]
    assert (indonesian.misconception, indonesian.score) == (english.misconception, english.score)
    assert indonesian.hint != english.hint
    numbers = map(float, re.findall(r"\d+\.?\d*", english.hint))
    assert not any(number == pytest.approx(abs(problem.key()[key]), rel=0.005) for number in numbers)


def test_one_slip_made_at_both_gears_costs_one_question():
    problem = assignment(BLOWER).variant(IDS[0])
    marks = problem.mark(solve(problem, tangential_a=(" / 2", ""), reaction_d_y=(" / 2", "")))
    assert [key for key, mark in marks.items() if mark.status == "wrong"] == ["tangential_a"]


def test_a_weld_without_its_shear_is_wrong():
    for student_id in IDS:
        problem = assignment(GRINDER).variant(student_id)
        assert problem.mark(solve(problem, weld_stress=("shear**2 + ", "")))["weld_stress"].score == 0
