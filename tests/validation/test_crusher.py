"""Kurniawan, Saleh and Dewi: the shaft and key of a plastic crusher."""

import pytest
from papers import expected_results, failed, verdicts

import mechcalc as mc


@expected_results("crusher")
def test_recomputed_result(key, unit, expected):
    assert mc.cases.crusher()[key].to(unit) == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize(
    ("diameter", "failures"),
    [("36 mm", {"keyway"}), ("36.8 mm", {"keyway"}), ("36.9 mm", set()), ("38 mm", set())],
)
def test_the_keyway_decides(diameter, failures):
    assert failed(mc.cases.crusher(diameter=diameter)) == failures


def test_one_factor_lowered_and_it_passes():
    calc = mc.cases.crusher(cb=1.5)
    assert (calc["keyway_demand"].to("kgf/mm2"), calc.ok) == (pytest.approx(2.58, abs=0.005), True)


def test_a_real_cutting_force_needs_a_thicker_shaft():
    calc = mc.cases.crusher(cutting_force="3000 N", fc=1)
    assert (calc["torque"].to("N·m"), calc["diameter_min"].to("mm")) == pytest.approx((270, 48.3), rel=0.002)


def test_review():
    assert verdicts("crusher", "total_force", "design_torque", "keyway_demand") == [
        "starts",
        "carries",
        "starts",
    ]
