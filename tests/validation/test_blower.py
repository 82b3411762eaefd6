"""Mananoma, Sutrisno and Tangkuman: a 100 hp transmission shaft."""

import pytest
from papers import expected_results, failed, verdicts

import mechcalc as mc


@expected_results("blower")
def test_recomputed_result(key, unit, expected):
    assert mc.cases.blower()[key].to(unit) == pytest.approx(expected, rel=0.002)


def test_the_published_shaft_stands():
    calc = mc.cases.blower()
    assert calc.ok
    assert (calc["reaction_b"].to("lbf"), calc["d1_min_shoulder"].to("in")) == pytest.approx(
        (2322, 1.57), rel=0.003
    )


def test_the_solver_agrees_with_the_hand_statics():
    shaft = mc.cases.blower().models["shaft"].shaft
    assert [reaction.resultant.m_as("lbf") for reaction in shaft.reactions()] == pytest.approx(
        [2322, 1039], rel=1e-3
    )


def test_at_200_hp_the_minima_grow_by_the_cube_root_of_two():
    calc = mc.cases.blower(power="200 hp")
    assert [calc[f"d{i}_min"].to("in") for i in (1, 2, 3, 5)] == pytest.approx(
        [1.62, 2.96, 3.50, 3.84], abs=0.005
    )


def test_a_collar_below_its_seat_fails():
    assert "d4_collar" in failed(mc.cases.blower(d4="4.3 in"))


def test_review():
    assert [slip.key for slip in mc.cases.review("blower").slips] == ["d5_min", "d6_min"]
    assert verdicts("blower", "moment_b", "d3_min") == ["agrees", "agrees"]
