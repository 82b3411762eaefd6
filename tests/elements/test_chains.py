"""Roller chains. Expected values are worked by hand, or come from a chain laid out link by link."""

import math

import numpy as np
import pytest

import mechcalc as mc

LAYOUT = {"pitch": "15.875 mm", "small_teeth": 15, "large_teeth": 45, "centres": "600 mm", "speed": "70 rpm"}
DRIVE = {"power": "0.5 kW", "speed": "70 rpm", "small_teeth": 15, "large_teeth": 45, "centres": "600 mm"}


def test_links_are_even_and_give_their_own_centres():
    calc = mc.chains.geometry(**LAYOUT)
    # 30 + 2 × 37.795 + 22.797 / 37.795
    assert calc["links_exact"].to() == pytest.approx(106.19, abs=0.005)
    assert (calc["links"].to(), calc["chain_speed"].to("m/s")) == (108, pytest.approx(0.2778, abs=1e-4))
    C, lean = calc["centres"].to("mm") / 15.875, (math.pi - calc["wrap"].si) / 2
    assert 2 * C * math.cos(lean) + 30 + 30 * lean / math.pi == pytest.approx(108, abs=0.02)
    assert calc.but(centres=calc["centres"])["links"].to() == 108


def test_the_surge_is_that_of_a_turning_polygon():
    teeth, radius = 9, 0.0127 / 2 / math.sin(math.pi / 9)
    speeds = 10 * math.pi * radius * np.cos(np.linspace(-math.pi / teeth, math.pi / teeth, 20001))
    calc = mc.chains.speed_variation(pitch="12.7 mm", teeth=teeth, speed="300 rpm")
    assert [calc[key].si for key in ("highest_speed", "lowest_speed", "chain_speed", "variation")] == (
        pytest.approx([speeds.max(), speeds.min(), speeds.mean(), np.ptp(speeds) / speeds.mean()], rel=1e-4)
    )


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"centres": "150 mm"}, "sprockets overlap.*160.4 mm"),
        ({"links": 40}, "too short"),
        ({"small_teeth": 50}, "cannot be larger"),
        ({"small_teeth": 2}, "at least 6 teeth"),
        ({"small_teeth": 15.5}, "whole number"),
    ],
)
def test_an_impossible_chain_is_refused(changes, said):
    with pytest.raises(mc.InputError, match=said):
        mc.chains.geometry(**LAYOUT | changes)


def test_teeth_that_touch_fail_though_the_pitch_circles_clear():
    calc = mc.chains.geometry(**LAYOUT | {"small_teeth": 20, "large_teeth": 20, "links": 33})
    assert [check.key for check in calc.failed] == ["clearance"]
    assert any("offset link" in str(note) for note in calc.advice)


def test_sularsos_strength_check():
    calc = mc.chains.strength(chain="50", design_power="2.7 kW", chain_speed="0.51 m/s")
    assert (calc["pull"].to("kgf"), calc["safety_factor"].to()) == pytest.approx((540, 3200 / 540))
    assert [check.key for check in calc.failed] == ["strength", "pull"]
    assert calc.but(strands=2).outcome == "passes"
    own = calc.but(breaking_load="3500 kg", allowed_load="650 kg")
    assert (own.outcome, "recalled" in str(calc["allowed_load"].how), own["allowed_load"].how) == (
        "passes",
        True,
        "",
    )


@pytest.mark.parametrize(
    ("book", "rpm", "hp"), [("mott", 100, 7.319), ("shigley", 100, 6.414), ("mott", 1000, 48.08)]
)
def test_the_rating_of_a_one_inch_chain(book, rpm, hp):
    # With p = 1: 0.0044 × 20 × 100^0.96; 0.004 × 20^1.08 × 100^0.9; 17000 × 0.02^1.5.
    calc = mc.chains.rating(chain=80, design_power="1 hp", small_teeth=20, speed=f"{rpm} rpm", book=book)
    assert calc["rating"].to("hp") == pytest.approx(hp, rel=1e-3)
    assert calc.but(strands=2)["chain_rating"].to("hp") == pytest.approx(1.7 * hp, rel=1e-3)


@pytest.mark.parametrize("changes", [{"speed": "2000 rpm"}, {"small_teeth": 9}, {"chain": "428"}])
def test_no_rating_passes_outside_its_formula(changes):
    inside = {"chain": 80, "design_power": "0.1 kW", "small_teeth": 20, "speed": "100 rpm"}
    assert [each.key for each in mc.chains.rating(**inside | changes).unchecked] == ["rating"]


def test_a_motorcycle_chain_is_checked_for_strength_and_passes_only_on_typed_figures():
    calc = mc.chains.drive(**DRIVE, chain="rantai 428H")
    assert (calc.checks["strength"].ok, [each.key for each in calc.unchecked]) == (True, ["pull", "rating"])
    assert calc.but(rating="0.6 kW", allowed_load="3 kN").outcome == "passes"
    assert calc.but(power="1 kW").outcome == "fails"


@pytest.mark.parametrize(
    ("name", "part"),
    [(50, "50"), ("RS 40", "40"), ("rs60-2", "60-2"), ("#35", "35"), ("No. 80", "80"), ("10A-1", "50")],
)
def test_shop_names(name, part):
    assert str(mc.chains.drive(**DRIVE, chain=name).parts[0].specification).startswith(f"No. {part},")


@pytest.mark.parametrize("changes", [{"chain": "08B"}, {"chain": 45}, {"chain": "40-2", "strands": 3}])
def test_no_other_chain_is_put_in_the_place_of_an_unknown_one(changes):
    with pytest.raises(mc.InputError) as error:
        mc.chains.drive(**DRIVE | changes)
    assert "Did you mean" not in str(error.value)


@pytest.mark.parametrize("strands", [0.4, 5])
def test_a_replay_with_strands_that_no_chain_has_is_refused(strands):
    calc = mc.chains.strength(chain=50, design_power="1 kW", chain_speed="1 m/s")
    with pytest.raises(mc.InputError, match="1, 2, 3, 4"):
        calc.replay({"strands": strands})
