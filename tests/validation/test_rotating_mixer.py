"""Budi Hartono: a rotating mixer, uprated."""

import pytest
from papers import expected_results, failed, verdicts

import mechcalc as mc


@expected_results("rotating_mixer")
def test_recomputed_result(key, unit, expected):
    assert mc.cases.rotating_mixer()[key].to(unit) == pytest.approx(expected, rel=0.002)


def test_the_published_design_fails():
    calc = mc.cases.rotating_mixer()
    assert failed(calc) == {
        "strength",
        "bearing_life",
        "small_pulley",
        "listed_belt_fit",
        "arms",
        "key_pressure",
    }
    assert 2 * calc["shear_stress"].to("MPa") == pytest.approx(350, abs=1)
    assert calc["listed_belt_centres"].to("mm") == pytest.approx(1037, abs=1)


@pytest.mark.parametrize(
    ("factors", "diameter"),
    [({}, 21.4), ({"design_factor": 2}, 27), ({"design_factor": 2, "shock_factor": 1.5}, 31)],
)
def test_the_shaft_that_is_needed(factors, diameter):
    assert mc.cases.rotating_mixer(**factors)["diameter_min"].to("mm") == pytest.approx(diameter, abs=0.2)


def test_the_model_also_condemns_the_shaft_that_was_in_service():
    assert 2 * mc.cases.case("rotating_mixer").preset("existing")["shear_stress"].to("MPa") == pytest.approx(
        495, rel=0.01
    )


def test_review():
    keys = (
        "belt_specific_weight",
        "belt_weight",
        "reaction_b",
        "reaction_a",
        "bearing_x",
        "bearing_life_hours",
    )
    assert verdicts("rotating_mixer", *keys) == [
        "starts",
        "carries",
        "carries",
        "starts",
        "starts",
        "carries",
    ]
