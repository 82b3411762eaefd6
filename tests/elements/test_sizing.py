"""Shaft sizing and keys. Expected values are worked by hand, or printed in the papers."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mechcalc as mc

BLOWER = {"yield_strength": "87000 psi", "endurance_strength": "26700 psi", "design_factor": 2}


def test_sularso_in_torsion_gives_the_crusher_papers_diameter():
    calc = mc.shafts.sularso(
        power="7.433 kW", speed="1100 rpm", tensile_strength="585 MPa", fc=1.2, sf1=6, sf2=2, kt=2, cb=2
    )
    assert calc["diameter_min"].to("mm") == pytest.approx(31.9, abs=0.05)
    assert calc["diameter_standard"].to("mm") == 32


def test_mott_by_feature_with_the_groove_allowance():
    groove = mc.shafts.mott(moment="10387 lb.in", torque="0 lb.in", feature="ring groove", **BLOWER)
    assert (groove["diameter_groove"].to("in"), groove["diameter_min"].to("in")) == pytest.approx(
        (2.875, 3.048), abs=1e-3
    )
    assert mc.shafts.mott(moment="11173 lb.in", torque="10500 lb.in", kt=2.5, **BLOWER)["diameter_min"].to(
        "in"
    ) == pytest.approx(2.777, abs=1e-3)


@pytest.mark.parametrize(("diameter", "size_factor"), [("5 mm", 1), ("25.4 mm", 0.876), ("100 mm", 0.7753)])
def test_motts_corrected_endurance_strength(diameter, size_factor):
    calc = mc.shafts.mott_endurance(basic_endurance="300 MPa", diameter=diameter, reliability="99 %")
    assert calc["endurance_strength"].to("MPa") == pytest.approx(300 * size_factor * 0.81, rel=1e-3)


def test_shigley_settles_on_its_own_size_factor():
    # ka = 4.51 × 600^-0.265 = 0.8279; at 41.76 mm kb = 0.8318;
    # Se = 0.8279 × 0.8318 × 0.814 × 300 = 168.2 MPa;
    # d³ = 32/π × (2 × 2.14 × 180000 / 168.2 + √3 × 3 × 297000 / 600) = 72850.
    calc = mc.shafts.shigley(
        moment="180 N·m", torque="297 N·m", tensile_strength="600 MPa", design_factor=2, feature="keyseat"
    )
    assert calc["endurance_strength"].to("MPa") == pytest.approx(168.2, rel=1e-3)
    assert calc["diameter_min"].to("mm") == pytest.approx(41.77, rel=1e-3)
    assert calc.but(edition=11)["surface_factor"].to() == pytest.approx(3.04 * 600**-0.217)


def test_khurmi_gives_the_rotating_mixers_diameter_at_yield():
    calc = mc.shafts.khurmi(
        moment="163.24 N·m", torque="221.04 N·m", yield_strength="286 MPa", design_factor=1
    )
    assert calc["diameter_min"].to("mm") == pytest.approx(21.39, abs=0.01)


METHODS = ("sularso", "khurmi", "mott", "shigley")


@given(st.integers(0, 3000), st.integers(1, 3000), st.integers(0, 500), st.integers(0, 500))
def test_more_load_never_needs_a_thinner_shaft(moment, torque, more_moment, more_torque):
    light = mc.shafts.compare(moment=f"{moment} N·m", torque=f"{torque} N·m")
    heavy = light.but(moment=f"{moment + more_moment} N·m", torque=f"{torque + more_torque} N·m")
    for method in METHODS:
        assert heavy[f"diameter_{method}"].si >= light[f"diameter_{method}"].si


@given(st.integers(1, 3000), st.integers(1, 3000))
def test_the_same_answer_in_all_three_unit_systems(moment, torque):
    answers = []
    for units, unit, per_newton_metre in (
        ("si", "N·m", 1),
        ("kgf", "kg.mm", 101.971621),
        ("us", "lb.in", 8.85074579),
    ):
        with mc.showing(units):
            calc = mc.shafts.compare(
                moment=f"{moment * per_newton_metre:e} {unit}", torque=f"{torque * per_newton_metre:e} {unit}"
            )
            answers.append([calc[f"diameter_{method}"].to("mm") for method in METHODS])
    assert answers[1] == pytest.approx(answers[0], rel=1e-6)
    assert answers[2] == pytest.approx(answers[0], rel=1e-6)


@pytest.mark.parametrize(
    ("least", "standard"), [("19.7 mm", 20), ("35 mm", 35), ("35.01 mm", 35.5), ("201 mm", 210)]
)
def test_a_standard_diameter_is_never_rounded_down(least, standard):
    calc = mc.shafts.standard_diameter(diameter_min=least)
    assert (calc["diameter_standard"].to("mm"), bool(calc.advice)) == (standard, standard > 200)


def test_stress_concentration_agrees_with_the_charts():
    # Shigley's first estimates, for D/d = 1.5 and r/d = 0.1, are 1.7 and 1.5.
    shoulder = mc.shafts.shoulder_factor(large_diameter="60 mm", small_diameter="40 mm", fillet="4 mm")
    assert (shoulder["kt_bending"].to(), shoulder["kt_torsion"].to()) == pytest.approx((1.7, 1.5), abs=0.1)
    sharp = shoulder.but(fillet="0.8 mm")
    assert "kt_torsion" not in sharp and "0.25 to 4" in str(sharp.advice[0])
    with pytest.raises(mc.InputError, match="holds from"):
        shoulder.but(fillet="0.1 mm")
    keyseat = mc.shafts.keyseat_factor(diameter="40 mm", fillet="0.8 mm")
    assert keyseat["kt_bending"].to() == pytest.approx(2.14, abs=0.1)
    assert "holds from" in str(keyseat.but(fillet="4 mm").advice[0])


@pytest.mark.parametrize(
    ("diameter", "section"), [("30 mm", (8, 7)), ("3 cm", (8, 7)), ("30.1 mm", (10, 8)), ("130 mm", (32, 18))]
)
def test_a_key_range_includes_its_upper_end(diameter, section):
    key = mc.keys.parallel(torque="10 N·m", diameter=diameter, tensile_strength="52 kg/mm2")
    assert (key["width"].to("mm"), key["height"].to("mm")) == section


def test_a_key_is_as_long_as_its_side_pressure_needs():
    # F = 2 × 20000 / 36 = 1111 kgf, and 1111 / (3.3 × 8) = 42.1 mm.
    key = mc.keys.parallel(torque="20000 kg.mm", diameter="36 mm", tensile_strength="52 kg/mm2")
    assert (key["length"].to("mm"), key.ok) == (45, True)
    assert [check.key for check in key.but(length="40 mm").failed] == ["pressure"]
    assert not key.but(torque="200 kg.m").ok
    with pytest.raises(mc.InputError, match="up to 130 mm"):
        key.but(diameter="140 mm")


def test_the_keyway_check_without_sularsos_chart():
    # r/d = 0.4/36, so u = 9 and Kt = 1.953 + 0.1434 × 9 − 0.0021 × 81 = 3.074.
    calc = mc.keys.keyway(
        shear_stress="0.86 kg/mm2",
        allowable_shear="4.97 kg/mm2",
        sf2=2,
        kt=2,
        cb=2,
        diameter="36 mm",
        fillet="0.4 mm",
    )
    assert calc["keyway_capacity"].to("kgf/mm2") == pytest.approx(9.94 / 3.074, rel=1e-3)
    assert not calc.ok
