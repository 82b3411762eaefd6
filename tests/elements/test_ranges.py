"""Nothing passes outside the range of its formula or table. Expected values are worked by hand."""

import math

import pytest

import mechcalc as mc
from mechcalc.core.sheet import procedure
from mechcalc.elements import labels

DUTY = {"radial_load": "2 kN", "speed": "600 rpm", "required_life": "20000 h"}
KEY = {"torque": "50 N·m", "tensile_strength": "52 kgf/mm²"}


@pytest.mark.parametrize(
    ("seat", "outcome"),
    [(50, "passes"), (45, "fails"), (44, "unchecked"), (25, "fails"), (21, "unchecked"), (57, "unchecked")],
)
def test_a_seat_that_fits_no_bearing_is_never_green(seat, outcome):
    assert mc.cases.recommended("blower", d6=f"{seat} mm").outcome == outcome


def test_todays_catalogue_carries_on_past_the_old_table():
    # 10.33 kN × ∛720 = 92.6 kN, which the 6018 (58 kN) lacks and the 6218 (96 kN) has.
    assert mc.cases.recommended("blower").picks["bearing_b_bearing"].name == "6218"


def test_a_shaft_beyond_the_table_of_keys_is_unchecked():
    calc = mc.cases.blower(d4="150 mm", d5="140 mm")
    assert "key_c" in {each.key for each in calc.unchecked}


@pytest.mark.parametrize("wanted", [{}, {"required_life": "1000 h"}])
@pytest.mark.parametrize(
    ("load", "outcome"), [("15 kN", "unchecked"), ("5.1 kN", "unchecked"), ("5 kN", "passes")]
)
def test_the_life_formula_holds_to_half_the_rating(load, outcome, wanted):
    assert (
        mc.bearings.life(dynamic_rating="10 kN", radial_load=load, speed="1 rpm", **wanted).outcome == outcome
    )


def test_the_rating_needed_is_never_below_twice_the_load():
    calc = mc.bearings.rating_needed(radial_load="50 kN", speed="2 rpm", required_life="2000 h")
    assert (calc["rating_needed"].to("kN"), calc["static_rating_needed"].to("kN")) == (100, 50)
    assert calc.outcome == "unchecked"


def test_the_rating_needed_counts_thrust():
    # 10⁹ turns; P = 0.56 × 1 + 2.3 × 2 = 5.16 kN.
    calc = mc.bearings.rating_needed(
        radial_load="1 kN", axial_load="2 kN", speed="1000 rpm", required_life="16667 h"
    )
    assert (calc["rating_needed"].to("kN"), calc["static_rating_needed"].to("kN")) == pytest.approx(
        (51.6, 4), rel=1e-4
    )


@pytest.mark.parametrize(
    ("thrust", "life", "outcome"),
    [
        ("7 kN", "1 h", "unchecked"),  # past the last row
        ("100 N", "1e7 h", "passes"),  # below the first, but it lasts with that row's 140 N too
        ("100 N", "3e8 h", "unchecked"),
    ],
)
def test_a_thrust_outside_the_table(thrust, life, outcome):
    ratings = {"dynamic_rating": "30 kN", "static_rating": "10 kN"}
    calc = mc.bearings.life(
        **ratings, radial_load="0 N", axial_load=thrust, speed="99 rpm", required_life=life
    )
    assert calc.outcome == outcome


def test_a_slow_bearing_is_chosen_within_the_life_formula():
    slow = {"radial_load": "7.5 kN", "speed": "1 rpm", "required_life": "1000 h"}
    calc = mc.bearings.select(bore="30 mm", catalogue="current", **slow)
    assert (calc.picks["bearing"].name, calc.outcome) == ("6206", "passes")


def test_dunkerley_counts_the_shafts_own_mass():
    calc = mc.shafts.dunkerley(
        diameter="30 mm", span="2000 mm", weights=[("1 kgf", "1000 mm")], speed="830 rpm"
    )
    exact = (
        mc.Shaft([("2 m", "30 mm")], ["0 m", "2 m"], [mc.Mass("1 m", "1 kg")]).critical_speed().m_as("rpm")
    )
    assert 0.99 * exact < calc["critical_speed"].to("rpm") <= exact
    assert (calc.outcome, calc.but(own_mass=False).outcome) == ("fails", "unchecked")
    assert calc.but(own_mass=False, speed="300 rpm").outcome == "passes"


def test_the_critical_speed_of_two_equal_spans_is_that_of_one():
    one = mc.Shaft([("1 m", "20 mm")], ["0 m", "1 m"])
    two = mc.Shaft([("2 m", "20 mm")], ["0 m", "1 m", "2 m"])
    assert two.critical_speed_si() == pytest.approx(one.critical_speed_si(), rel=1e-4)


def test_shigley_in_the_comparison_has_his_yield_check():
    by_hand = math.cbrt(16 * 2 * math.sqrt(3) * 3 * 500e3 / (math.pi * 35 * 9.80665))
    calc = mc.shafts.compare(moment="0 N·m", torque="500 N·m")
    assert calc["diameter_shigley"].to("mm") == pytest.approx(by_hand)


def test_shigley_with_no_yield_strength_says_where_it_matters():
    calc = mc.shafts.shigley(
        moment="0 N·m",
        torque="500 N·m",
        tensile_strength="570 MPa",
        design_factor=2,
        feature="keyseat",
        diameter="37 mm",
    )
    assert [each.key for each in calc.unchecked] == ["yield"]
    assert calc.but(yield_strength="345 MPa").outcome == "fails"
    assert calc.but(diameter="50 mm").outcome == "passes"


def test_a_gear_on_a_sloping_shaft_is_no_pass():
    loads = [mc.Gear("0 mm", "100 mm", "50 N·m"), mc.Torque("300 mm", "-50 N·m")]
    thin, thick = (mc.Shaft([("500 mm", d)], ["100 mm", "500 mm"], loads) for d in ("30 mm", "60 mm"))
    assert [each.key for each in mc.shafts.analyse(thin).unchecked] == ["slope_gears"]
    assert mc.shafts.analyse(thick).outcome == "passes"


@pytest.mark.parametrize(
    "work",
    [
        lambda: mc.shafts.keyseat_factor(diameter="40 mm", fillet="4 mm"),
        lambda: mc.shafts.mott_endurance(diameter="400 mm", basic_endurance="300 MPa"),
        lambda: mc.shafts.mott_endurance(diameter="40 mm", tensile_strength="200 MPa"),
        lambda: mc.keys.parallel(diameter="20 mm", length="300 mm", **KEY),
        lambda: mc.joints.fillet_weld(force="1 N", leg="20 mm", length="10 mm", allowable_stress="80 MPa"),
        lambda: mc.frames.hollow(size="100x100x1"),
        lambda: mc.frames.angle(size="L50x50x1"),
        lambda: mc.bearings.select(bore="50 mm", reliability=0.9999, **DUTY | {"radial_load": "20 N"}),
    ],
)
def test_outside_a_range_nothing_passes(work):
    assert work().outcome == "unchecked"


@pytest.mark.parametrize(
    "work",
    [
        lambda: mc.keys.parallel(diameter="10 mm", width="32 mm", **KEY),
        lambda: mc.keys.parallel(diameter="20 mm", width="18 mm", height="2 mm", **KEY),
        lambda: mc.keys.parallel(diameter="20 mm", height="30 mm", **KEY),
        lambda: mc.keys.parallel(diameter="20 mm", hub_depth="6 mm", **KEY),
        lambda: mc.frames.hollow(size="40x40x20"),
        lambda: mc.frames.tube(diameter="40 mm", bore="40 mm"),
        lambda: mc.joints.bolt(size="M12 x 3", tension="1 kN"),
        lambda: mc.bearings.select(bore="50 mm", reliability=1, **DUTY),
        lambda: mc.shafts.compare(moment="1 N·m", torque="1 N·m", material="FC20"),
        lambda: mc.shafts.shigley(
            moment="1 N·m",
            torque="0 N·m",
            tensile_strength="400 MPa",
            endurance_strength="500 MPa",
            design_factor=2,
            kf=1,
        ),
    ],
)
def test_an_impossible_part_is_refused(work):
    with pytest.raises(mc.InputError):
        work()


def test_each_shaft_beyond_the_table_of_keys_lists_its_own_key_once():
    @procedure("Two shafts")
    def shafts(s):
        for shaft in (s.scope("first"), s.scope("second")):
            d = shaft.given("diameter", "140 mm", labels.DIAMETER)
            for _again in range(2):
                mc.keys.in_table(shaft, d, key="hub")

    assert [each.key for each in shafts().unchecked] == ["first_hub", "second_hub"]


def test_a_shaft_below_the_inch_keys_is_told_their_own_range():
    with pytest.raises(mc.InputError, match="over 5/16 in"):
        mc.keys.parallel(**KEY, diameter="0.25 in", series="inch")
