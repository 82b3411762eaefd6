"""Slips that no catalogue lists, and Find the slip. Each wrong number is worked here by hand."""

import math
import re

import pytest
from slip_survey import (
    BLIND,
    IDS,
    SLIPS,
    SURVEYS,
    TRIES,
    answers,
    blind_answers,
    has_cause,
    lucky,
    survey,
    variant,
)
from students import NAMES

import mechcalc as mc
from mechcalc.checking.finder import SlipFinder
from mechcalc.checking.graph import Graph
from mechcalc.core.amount import Amount
from mechcalc.core.preferences import showing
from mechcalc.views.quiz.slip_finder import FindTheSlip

MIXER, BLOWER, DRUM, GRINDER, CRUSHER = NAMES[:5]
OWN = """
format = 2
name = "own"
seed = "test"
[givens]
load = "4130 N"
diameter = "43 mm"
root = "37 mm"
lead = "7 mm"
angle = "14.5°"
friction = 0.13
threads = 6
[steps]
lean = { formula = "friction / cos(radians(angle))" }
torque = { formula = "load * diameter / 2 * (lead + pi * lean * diameter) / (pi * diameter - lean * lead)", unit = "N·mm" }
pressure = { formula = "4 * load / (pi * threads * (diameter**2 - root**2))", unit = "MPa" }
[questions.torque]
[questions.pressure]
"""  # noqa: E501
BELTS = """
format = 1
name = "belts"
seed = "test"
procedure = "belts.drive"
[givens]
power = "3.5 HP"
speed = "1450 rpm"
fc = 1.4
section = "A"
small_pulley = "100 mm"
large_pulley = "160 mm"
centres = "350 mm"
[questions]
belt_number = {}
belts = {}
"""


def own_problem(folder, text):
    (folder / "assignment.toml").write_text(text, encoding="utf-8")
    return mc.homework.load(folder).variant("1")


def marked(name, *changed, **typed):
    problem = variant(name, 2110777)
    return problem.mark(answers(problem, changed) | typed)


def wrong(marks):
    return [key for key, mark in marks.items() if mark.status == "wrong"]


def test_a_sample_of_the_survey():
    counts = survey(SLIPS[::19] + BLIND[::19], IDS[1:2])
    assert (counts["false"], counts["lost"]) == (0, 0)
    assert counts["named"] >= 0.75 * counts["cases"] > 8  # so few cases show no finer share
    assert lucky(40) <= 2


@pytest.mark.slow
@pytest.mark.parametrize(("figures", "named"), [(4, 0.85), (3, 0.65)])
@pytest.mark.parametrize("title", SURVEYS)
def test_the_whole_survey(title, figures, named):
    counts = survey(SURVEYS[title], figures=figures)
    assert counts["named"] >= named * counts["cases"]
    assert counts["false"] <= 0.01 * counts["cases"]
    assert counts["lost"] == 0


@pytest.mark.slow
@pytest.mark.parametrize(("figures", "spread"), [(4, 3), (3, 2), (12, 10)])
def test_a_random_number_seldom_gets_a_cause(figures, spread):
    assert lucky(TRIES, figures, spread) < 0.02 * TRIES


def test_two_slips_that_give_one_number_are_both_named_and_neither_is_counted():
    mark = marked(BLOWER, diameter_c=1.67)["diameter_c"]  # 1.06 × 1.575 with Kt = 2.5; 1.674 with no 6 %
    assert "K_t = 2.5" in mark.hint and "root of the groove" in mark.hint and mark.misconception is None
    mark = marked(GRINDER, diameter_min=19.25)["diameter_min"]  # Fl/8, or Km = 2 left out
    assert "M = F·l / 8" in mark.hint and "shock" in mark.hint and mark.misconception is None


def test_three_figure_work_keeps_a_usual_slip_among_the_causes():
    problem = variant(BLOWER, 2110506)
    _name, _cause, student = next(slip for slip in BLIND if slip[1] == "6 % not added")
    assert "The shaft beside the groove" in problem.mark(student(problem, figures=3))["diameter_c"].hint


def test_a_term_left_out_is_not_taken_for_a_factor_of_1000():
    mark = marked(MIXER, critical_speed=(33941**-2 + 27625**-2) ** -0.5)["critical_speed"]
    assert "leaves out N_1" in mark.hint and "1000" not in mark.hint


def test_no_cause_is_read_into_a_count_or_a_small_whole_number(tmp_path):
    problem = own_problem(tmp_path, BELTS)
    assert not any(has_cause(problem.mark({"belts": n})["belts"]) for n in range(1, 25))
    assert not any(has_cause(problem.mark({"belt_number": n})["belt_number"]) for n in range(20, 100, 2))
    assert not any(has_cause(marked(GRINDER, belt_speed=n)["belt_speed"]) for n in range(1, 10))


@pytest.mark.parametrize(
    ("name", "changed", "typed", "first"),
    [
        (
            BLOWER,
            (),
            {"reaction_d_y": -1.743, "reaction_d_z": 101, "diameter_c": 1.153, "rating_d": 895.2},
            "reaction_d_y",
        ),
        (MIXER, ("reaction_a = -0.00123",), {}, "reaction_a"),
        (MIXER, ("reaction_a = -777.7",), {}, "reaction_a"),
        (GRINDER, (), {"belt_length": 1044, "belt_number": 42}, "belt_length"),
        (BLOWER, ("slope = sin(radians(pressure_angle))",), {}, "radial_a"),
        (BLOWER, ("tangential_c = 777.7",), {}, "reaction_d_y"),  # no known slip, in a line that is not asked
        (DRUM, ("omega = n",), {}, "torque"),
        (DRUM, ("slack_tension = 77.77", "tight_tension = slack_tension + pull"), {}, "slack_tension"),
        (CRUSHER, ("diameter = 36.7",), {}, "diameter"),
    ],
)
def test_one_slip_costs_one_question(name, changed, typed, first):
    assert wrong(marked(name, *changed, **typed)) == [first]


@pytest.mark.parametrize(
    ("depth", "key_length"), [(3.8, 70), (4.4, 63)]
)  # the last row shown, and the standard's
def test_a_shaft_past_the_table_of_keys_may_take_its_last_row(depth, key_length):
    # Four times the torque: ∛(5.1 × 1.6 × 1.3 × 61100 / 3.274) = 58.3 mm, and 2 × 61100 / 60 = 2037 kgf
    typed = {"diameter": 60, "key_force": 2037, "length_for_pressure": 2037 / (depth * 8)}
    marks = marked(CRUSHER, "design_torque = 61100", key_length=key_length, **typed)
    assert wrong(marks) == ["design_torque"]
    marks = marked(CRUSHER, "design_torque = 61100", **typed | {"length_for_pressure": 2037 / (3.3 * 8)})
    assert "length_for_pressure" in wrong(marks)


@pytest.mark.parametrize(
    ("cause", "words"),
    [
        ("divided by 0.7355", "from PS to kW the wrong way round"),
        ("whole groove angle", "half of the groove's angle"),
        ("key's height for t2", "h (Key height) in place of t_2"),
        ("not scaled by speed", "P = 0.7457·P_r for"),
        ("losses left out", "P_d = f_c·P for"),
        ("multiplied by the efficiencies", "multiplies and what divides"),
        ("the factor for precise teeth", "f_v = 6 / (6 + v)"),
        ("bending left out", "bent and twisted"),
        ("one plane only", "M_B = M_By for"),
        ("force left in kgf", "kgf and newtons"),
    ],
)
def test_one_slip_is_named_as_itself_and_once(cause, words):
    name, _cause, student = next(slip for slip in BLIND if slip[1] == cause)
    problem = variant(name, 2110777)
    marks = problem.mark(student(problem, figures=5))
    (key,) = wrong(marks)
    assert words in marks[key].hint and marks[key].misconception
    assert "radius" not in marks[key].hint and "ignored" not in marks[key].hint


def test_a_number_too_short_to_show_its_slip_is_asked_for_one_more_figure():
    problem = variant(MIXER, 2110777)
    slip = "diameter_twist = (584 * kt * design_torque * 1000 / (8300 * 0.25)) ** 0.25"
    short, long = (problem.mark(blind_answers(problem, slip, n))["diameter_twist"] for n in (3, 5))
    assert "one more figure" in short.hint and not has_cause(short)
    assert "extra K_t" in long.hint and "one more figure" not in long.hint


def test_two_slips_cost_two_questions():
    marks = marked(BLOWER, reaction_d_y=255.5, reaction_d_z=144.4)
    assert wrong(marks)[:2] == ["reaction_d_y", "reaction_d_z"]
    assert wrong(marked(GRINDER, belt_length=1044, belt_number=44)) == ["belt_length", "belt_number"]


LEAN = 0.13 / math.cos(math.radians(14.5))


def screw_torque(lean=LEAN, d=43, sign=-1, half=2):
    return 4130 * d / half * (7 + math.pi * lean * d) / (math.pi * d + sign * lean * 7)


@pytest.mark.parametrize(
    ("key", "number", "words"),
    [
        ("torque", screw_torque(d=37), "root = 37 mm"),
        ("torque", screw_torque(sign=1), "π·diameter + lean·lead"),
        ("torque", screw_torque(lean=0.13 / math.sin(math.radians(14.5))), "sin("),
        ("torque", screw_torque(half=1), "multiplied by 2"),
        ("torque", screw_torque(lean=0.13 / math.cos(14.5)), "cos(angle)"),
        ("pressure", 4 * 4130 / (math.pi * 6 * (43 - 37)), "(diameter - root)"),
        ("pressure", 4 * 4130 / (math.pi * 6 * (43 - 37) ** 2), "(diameter - root)²"),
        ("pressure", 4 * 4130 / (math.pi * 6 * 43**2), "π·threads·diameter²)"),
        ("pressure", 4 * 4130 / (math.pi * (43**2 - 37**2)), "(π·(diameter² - root²))"),
    ],
)
def test_a_lecturers_own_formula_has_its_slips(tmp_path, key, number, words):
    mark = own_problem(tmp_path, OWN).mark({key: float(f"{number:.5g}")})[key]
    assert mark.status == "wrong" and words in mark.hint


@pytest.mark.parametrize("name", NAMES)
def test_the_finder_comes_to_the_slipped_line_in_few_questions(name):
    problem = variant(name, 2110777)
    last = [question for question in problem.questions.values() if question.kind == "number"][-1]
    graph = Graph(problem.calc[last.line])
    steps = [line for line in graph.lines if line.role == "step"]
    for slipped in steps:
        theirs = problem.calc.replay({slipped.key: Amount(slipped.si * 1.37, slipped.kind)})
        if math.isclose(theirs[last.line].si, graph.right, rel_tol=0.02):
            continue
        finder, asked = SlipFinder(graph, theirs[last.line]), 0
        while line := finder.asking:
            finder.answer(theirs[line.key].text(digits=6))
            asked += 1
        assert [line.key for line in finder.found.lines] == [slipped.key]
        assert asked <= math.log2(len(graph.lines)) + 1


def drum_finder(torque):
    with showing("si"):
        widget = FindTheSlip(*variant(DRUM, 2110777).working_behind("torque", {"torque": torque}), "N·m")
    widget.start.click()
    return widget


def test_the_finder_shows_the_formula_and_keeps_every_number_back():
    widget, theirs = drum_finder(155.5), {"speed_ratio": "4,44", "drum_speed": "67.6", "inertia": "5.49"}
    theirs["angular_speed"] = "ω = 7,08 rad/s"
    while line := widget.finder.asking:
        widget.box.value = theirs[line.key]
    assert "The slip is in this line" in widget.story.value and "<mfrac>" in widget.story.value
    assert [line.key for line in widget.finder.found.lines] == ["inertia"]
    assert not re.search(r"7[.,]63|216", widget.story.value)


def test_the_finder_takes_nonsense_and_skipped_lines():
    widget = drum_finder(155.5)
    first = widget.finder.asking
    for typed in ("<b>", "3 kW", "1e999"):
        widget.box.value = typed
        assert widget.finder.asking is first and "mc-advice" in widget.notice.value
        assert "<b>" not in widget.notice.value
    while widget.finder.asking:
        widget.skip.click()
    assert "one of these lines" in widget.story.value and len(widget.finder.found.lines) == 5


def test_the_finder_tells_rounding_from_a_slip():
    life = mc.bearings.life(dynamic_rating="10 kN", radial_load="1005 N", speed="100 rpm")["life_revolutions"]
    finder = SlipFinder(Graph(life), Amount(1000, life.kind))  # (10000 / 1000)³, for 985.1
    while line := finder.asking:
        assert finder.answer({"equivalent_load": "1000 N", "x": "1"}[line.key])
    assert finder.found.is_rounding


def test_a_lesson_names_a_derived_slip_or_offers_the_finder():
    calc = mc.shafts.sularso(
        power="1.1 kW", speed="240 rpm", tensile_strength="66 kgf/mm²", fc=1.5, sf1=6, sf2=2, kt=1.5, cb=2
    )
    card = mc.exercise("Find it.", calc["allowable_shear"], "kgf/mm²")
    card.box.value = "8,25"  # 66 / (6 + 2)
    assert "Sf_1 + Sf_2" in card.answer.judge("8,25").message and card.finding.children == ()
    card.box.value = "7,123"
    (widget,) = card.finding.children
    widget.start.click()
    assert "The slip is in this line" in widget.story.value and "5.5" not in widget.story.value
    card.box.value = "5,5"
    assert card.finding.children == ()
