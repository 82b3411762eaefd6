"""Each student's numbers are worked here on a calculator, with the mistake that the test names."""

import pytest
from documents import machine

import mechcalc as mc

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
    return mc.check_by_hand(machine("chaff-cutter.toml"), values)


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
    keys = mc.check_by_hand(machine("chaff-cutter.toml"))
    assert all(
        "shaft1_torque" in shown and "20652" not in shown for shown in (repr(keys), keys._repr_html_())
    )


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"shaft1_torqe": "1 N.m"}, "Did you mean shaft1_torque"),
        ({"shaft1_torque": 2106}, "unit"),
        ({"shaft1_torque": "2,106 kg.mm"}, "could mean"),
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
