"""Aji Gumilar (2017): the shaft of a tile mixer."""

import pytest
from papers import expected_results, failed, verdicts

import mechcalc as mc


@expected_results("mixer")
def test_recomputed_result(key, unit, expected):
    assert mc.cases.mixer()[key].to(unit) == pytest.approx(expected, rel=0.002)


def test_35_mm_does_the_work():
    calc = mc.cases.mixer(diameter="35 mm")
    assert (calc.ok, calc.advice, calc.governing.key) == (True, (), "twist")
    assert calc["twist_rate"].to("deg/m") == pytest.approx(0.214, abs=5e-4)
    assert (calc["diameter_twist"].to("mm"), calc["diameter_standard"].to("mm")) == (
        pytest.approx(33.7, abs=0.05),
        35,
    )
    assert calc["critical_speed"].to("rpm") == pytest.approx(12000, rel=0.02)


def test_25_mm_is_strong_enough_but_twists():
    calc = mc.cases.mixer(diameter="25 mm")
    assert (failed(calc), calc.governing.key) == ({"twist", "deflection"}, "twist")


def test_120_mm_passes_with_advice():
    calc = mc.cases.mixer()
    assert calc.ok and "oversized" in str(calc.advice[0])


def test_the_deflections_of_an_overhung_load():
    # F a² (l + a) / 3EI at the pulley, and F a l² / (9√3 EI) inside the span.
    calc = mc.cases.mixer(diameter="35 mm", trough_load="1e-6 N", paddle_weight="1e-6 N")
    assert (calc["deflection_pulley"].to("mm"), calc["deflection_max"].to("mm")) == pytest.approx(
        (0.03659, 0.09017), rel=1e-3
    )


def test_review():
    assert verdicts("mixer", "design_torque", "reaction_a", "moment_max", "diameter_min") == [
        "agrees",
        "starts",
        "carries",
        "starts",
    ]
    assert mc.cases.review("mixer")["diameter_min"].local.to("mm") == pytest.approx(15.17, abs=0.01)
