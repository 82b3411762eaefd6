"""Each student's numbers are worked here on a calculator, with the mistake that the test names."""

from pathlib import Path

import pytest
from design.files import CUTTER
from documents import DESIGNS, MACHINES, machine

import mechcalc as mc
from mechcalc.checking.graph import Graph
from mechcalc.checking.misconceptions import is_size
from mechcalc.checking.own_choices import is_assumed
from mechcalc.core.amount import Amount

SHELLER = Path(__file__).with_name("corn-sheller-by-hand.toml")
RIGHT = {
    "load_power": "0,715 kW",
    "design_power": "1,32 kW",
    "shaft1_power": "1,25 kW",
    "shaft1_torque": "2100 kg.mm",
    "stage1_shaft_load": "26 kg",
    "load_design_force": "14 kg",
    "shaft1_reaction_a_y": "44,6 kg",
    "shaft1_moment": "2660 kg.mm",
    "shaft1_diameter_min": "18,7 mm",
    "shaft1_diameter": "30 mm",
    "shaft1_bearing_a_life_hours": "354000 jam",
}


def check(**values):
    return mc.check_by_hand(machine(str(CUTTER)), values)


def verdicts(result):
    return {finding.key: finding.verdict for finding in result}


def test_work_to_three_figures_agrees():
    result = check(**RIGHT)
    assert result.ok and result.first_wrong is None and "Every line agrees" in repr(result)


def test_the_first_wrong_line_is_told_from_those_that_carry_it():
    result = check(
        shaft1_diameter="25 mm",  # listed in any order
        shaft1_diameter_twist="22,05 mm",  # (584 × 840 × 1000 / (8300 × 0.25))^¼
        shaft1_torque="840 kg.mm",  # 974000 × 1.25 / 1450
        shaft1_power="1,25 kW",
        load_design_force="5,6 kg",  # 840 / 150
    )
    assert verdicts(result) == {
        "shaft1_power": "agrees",
        "shaft1_torque": "starts",
        "load_design_force": "carries",
        "shaft1_diameter": "carries",
        "shaft1_diameter_twist": "carries",
    }
    assert "Motor speed" in str(result.reasons["shaft1_torque"])
    assert "974000 × 1.25 / 580 = 2099" in repr(result)
    assert "first wrong line" in result._repr_html_()


def test_a_second_mistake_is_found_on_top_of_a_carried_one():
    # fc is dropped: 974000 × 0.95 × 1.1 / 580 = 1755. Then the force is 1755 / 300, by the diameter.
    result = check(design_power="1,1 kW", shaft1_torque="1755 kg.mm", load_design_force="5,85 kg")
    assert list(verdicts(result).values()) == ["starts", "carries", "starts"]
    assert result.first_wrong.key == "design_power"


def test_an_error_is_carried_through_the_statics_to_the_bearing():
    # A 20 kgf belt: RA = (31.99 × 430 + 2.78 × 220 − 5.04 × 180) / 360, and (1030 / RA)³ million turns.
    result = check(
        stage1_shaft_load="20 kgf", shaft1_reaction_a="37.39 kgf", shaft1_bearing_a_life_hours="600700 h"
    )
    assert list(verdicts(result).values()) == ["starts", "carries", "carries"]


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("shaft1_torque", "2106 N.mm", "9.81"),
        ("shaft1_reaction_a_y", "-44,5 kg", "sign"),
        ("shaft1_reaction_a_y", "42,8 kg", "Weight of the shaft"),  # 44.5 − 2.78 × 220 / 360
        ("shaft1_diameter", "25 mm", "Shaft 1: twist"),
        ("shaft1_diameter", "28 mm", "bore fits the shaft"),
        ("stage1_belts", 2, "Belt 1: rating"),
        ("shaft1_bearing_a_dynamic_rating", "1530 kg", "looked up"),
        ("load_radius", "170 mm", "This is a given"),
    ],
)
def test_the_likely_cause_is_named(key, value, cause):
    result = check(**{key: value})
    assert result.first_wrong.key == key and cause in str(result.reasons[key])


def test_a_larger_size_that_passes_is_the_students_own_choice():
    # 7860 kg/m³ × π/4 × 0.035² × 0.5 m = 3.78 kg
    assert check(shaft1_diameter="35 mm", shaft1_weight="3,78 kg").ok
    assert check(stage1_belts=4).ok
    assert check(stage1_driver="125 mm", stage1_driven="315 mm", shaft1_speed="575 rpm").ok


def test_an_impossible_number_stops_nothing():
    result = check(shaft1_speed="0 rpm", shaft1_allowable_shear="4,83 kg/mm2")
    assert verdicts(result) == {"shaft1_speed": "starts", "shaft1_allowable_shear": "agrees"}


def test_it_checks_a_case_too():
    # 974000 × 0.75 / 240 = 3044, and (5.1 / 8.8 × √(11970² + 3653²))^⅓ = 19.36
    result = mc.check_by_hand(mc.cases.mixer(), {"design_torque": "3044 kg.mm", "diameter_min": "19.36 mm"})
    assert list(verdicts(result).values()) == ["starts", "carries"]


def test_with_no_values_it_reads_the_file_or_lists_the_keys_without_answers():
    from_file = mc.check_by_hand(machine("tile-mixer.toml"))
    assert from_file.ok and len(from_file) == 4
    keys = mc.check_by_hand(machine(str(CUTTER)))
    assert all(
        "shaft1_torque" in shown and "20652" not in shown for shown in (repr(keys), keys._repr_html_())
    )


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"shaft1_torqe": "1 N.m"}, "Did you mean shaft1_torque"),
        ({"shaft1_torque": 2106}, "unit"),
        ({"stage1_section": "A"}, "a name, not a number"),
    ],
)
def test_a_value_that_cannot_be_judged_is_refused(values, message):
    with pytest.raises(mc.InputError, match=message):
        check(**values)


@pytest.mark.parametrize(("typed", "meant"), [("Pd", "design_power"), ("shaft1_torqe", "shaft1_torque")])
def test_an_unknown_key_gets_a_few_near_ones(typed, meant):
    with pytest.raises(mc.InputError, match=meant) as error:
        check(**{typed: "1 kW"})
    assert len(str(error.value)) < 200


def test_the_expected_value_settles_a_mark_that_may_be_for_thousands(tmp_path):
    # π × 80 × 1450 / 60000 = 6.074 m/s
    calc = variant_of(tmp_path, 'stage1_belt_speed = "6,074 m/s"\nshaft1_torque = "2,106 kg.mm"')
    assert mc.check_by_hand(calc).ok and len(mc.check_by_hand(calc)) == 2


def variant_of(folder, hand, base=CUTTER, change=("", "")):
    text = base.read_text(encoding="utf-8").partition("\n[hand]")[0].replace(*change)
    (path := folder / "machine.toml").write_text(f"{text}\n[hand]\n{hand}\n", encoding="utf-8")
    return mc.design(path)


def test_a_size_that_a_later_slip_calls_for_only_carries_it():
    result = mc.check_by_hand(mc.design(SHELLER))
    assert [finding.key for finding in result.slips] == ["shaft1_diameter_twist"]
    assert [key for key, verdict in verdicts(result).items() if verdict == "carries"] == ["shaft1_diameter"]
    assert list(result.reasons) == ["shaft1_diameter_twist"]
    assert "G (Shear modulus) is divided by 10" in str(result.reasons["shaft1_diameter_twist"])


@pytest.mark.parametrize(
    ("hand", "change", "key", "words"),
    [
        # 974000 × 0.9 / 448, and (584 × 1957 × 1000 / (8300 × 0.25))^¼
        (
            'shaft1_torque = "1957 kg.mm"\nshaft1_diameter_twist = "27,24 mm"',
            ("", ""),
            "shaft1_torque",
            "= 1,",
        ),
        ('shaft1_allowable_shear = "5 kg/mm2"', ("S45C", "ST 60"), "shaft1_allowable_shear", "= 60 kgf/mm²"),
        (
            'shaft1_tensile_strength = "60 kg/mm2"\nshaft1_allowable_shear = "5 kg/mm2"',
            ("S45C", "ST 60"),
            "shaft1_tensile_strength",
            "= 60 kgf/mm²",
        ),
        ('shaft1_allowable_shear = "6,44 kg/mm2"', ("", ""), "shaft1_allowable_shear", "= 1.5,"),
        # fn = ∛(33.3 / 448) = 0.42, fh = 0.42 × 1030 / 33.1 = 13.1, and 500 × 13.1³
        (
            'shaft1_bearing_a_life_factor = 13.2\nshaft1_bearing_a_life_hours = "1150000 jam"',
            ("", ""),
            "shaft1_bearing_a_life_hours",
            "life_sularso",
        ),
        # π × 76.2 × 1400 / 60000
        (
            'stage1_driver = "3 inch"\nstage1_belt_speed = "5,59 m/s"',
            ("", ""),
            "stage1_driver",
            "fails no check",
        ),
    ],
)
def test_another_choice_is_named_and_is_no_error(tmp_path, hand, change, key, words):
    result = mc.check_by_hand(variant_of(tmp_path, hand, SHELLER, change))
    assert result.ok and result.choices == (key,), result
    assert words in str(result.reasons[key]) and "your own choice" in repr(result)


@pytest.mark.parametrize(
    "hand",
    [
        'shaft1_shear_modulus = "830 kg/mm2"',
        'shaft1_allowable_shear = "9,67 kg/mm2"',  # Sf2 left out
        'stage1_driver = "2 inch"',
        "stage1_belts = 2.5",
        'motor_power = "0,55 kW"',
    ],
)
def test_an_error_does_not_pass_for_a_choice(tmp_path, hand):
    result = mc.check_by_hand(variant_of(tmp_path, hand, SHELLER))
    assert (result.first_wrong.key, result.choices) == (hand.partition(" =")[0], ())


def test_the_wanted_speed_is_told_from_the_real_one():
    calc = mc.design(SHELLER, stage1_driver="80 mm", stage1_driven="240 mm")
    # 974000 × 0.855 / 450, where the shaft turns at 1400 × 80 / 240
    reason = str(mc.check_by_hand(calc, {"shaft1_torque": "1850,6 kg.mm"}).reasons["shaft1_torque"])
    assert "n_w = 450 rpm" in reason and "in place of n_1" in reason


@pytest.mark.parametrize("name", MACHINES)
def test_a_lines_graph_gives_what_the_sheet_gives(name):
    lines = machine(name).entries.values()
    assert [Graph(line).right for line in lines] == pytest.approx([line.computed for line in lines])


def slips_on(calc, key):
    """Every line as a student writes it who gets this one 37 % too large, and goes on rightly."""
    line = calc[key]
    spoiled = calc.replay({key: Amount(line.si * 1.37, line.kind)}, partial=True)
    return {each: spoiled[each].text(digits=5) for each in spoiled if each in calc}


def misjudged(calc, key):
    result = mc.check_by_hand(calc, slips_on(calc, key))
    starts = [finding.key for finding in result.slips]
    may_be_chosen = is_size(calc[key]) or is_assumed(calc[key])
    is_right = starts == [key] or (may_be_chosen and not starts and result.choices == (key,))
    return None if is_right else (starts, result.choices)


@pytest.mark.parametrize("share", [170, pytest.param(1, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", sorted(path.name for path in DESIGNS.glob("*.toml")))
def test_a_slip_on_any_line_starts_there_and_nowhere_else(name, share):
    calc = machine(name)
    keys = [key for key in calc if calc[key].si][::share]
    assert {key: wrong for key in keys if (wrong := misjudged(calc, key))} == {}


@pytest.mark.parametrize(
    ("links", "verdict", "said"),
    [
        (94, "starts", "always rounded up"),
        (95, "starts", "odd number of links"),
        (97, "starts", "odd number of links"),
        (98, "agrees", "96 would do"),
    ],
)
def test_a_count_of_links_is_even_and_rounded_up(links, verdict, said):
    # 31.5 + 2 × 31.86 + 11.17 / 31.86 = 95.58 pitches
    chain = mc.chains.geometry(
        pitch="19.05 mm", small_teeth=21, large_teeth=42, centres="607 mm", speed="120 rpm"
    )
    result = mc.check_by_hand(chain, {"links_exact": 95.58, "links": links})
    assert result["links"].verdict == verdict and said in str(result.reasons["links"])
