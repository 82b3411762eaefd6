"""Power, belts, pulleys and bearings. Expected values are worked by hand, or printed in the papers."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mechcalc as mc

DRIVE_A = {"small_pulley": "95 mm", "large_pulley": "250 mm", "centres": "500 mm", "speed": "1425 rpm"}


def test_a_stage_trades_speed_for_torque():
    calc = mc.power.stage(power="2 kW", speed="1500 rpm", ratio=3, efficiency="90 %")
    assert [calc["torque"].to("N·m"), calc["output_torque"].to("N·m")] == pytest.approx(
        [12.732, 34.377], rel=1e-4
    )
    with pytest.raises(mc.InputError, match="at most 1"):
        calc.but(efficiency=90)


@pytest.mark.parametrize(
    ("needed", "motor"), [("8.89 kW", 11), ("2.2 kW", 2.2), ("1 PK", 0.75), ("400 kW", 400)]
)
def test_the_next_standard_motor(needed, motor):
    calc = mc.power.motor(power=needed)
    assert (calc["standard_rating"].to("kW"), bool(calc.advice)) == (motor, motor > 315)


def test_weights_and_a_hopper():
    assert mc.solids.block(length="1 m", width="100 mm", height="10 mm")["weight"].to("kgf") == pytest.approx(
        7.86
    )
    hopper = mc.solids.hopper(
        top_length="2 m",
        top_width="2 m",
        bottom_length="1 m",
        bottom_width="1 m",
        height="3 m",
        bulk_density="0.5 kg/L",
    )
    assert hopper["capacity"].to("kg") == pytest.approx(3500)


@given(st.integers(60, 300), st.floats(1, 5), st.floats(1.0, 4))
def test_the_standard_belt_goes_round_its_own_centres(small, ratio, spacing):
    large = round(small * ratio)
    centres = round(spacing * (small + large))
    calc = mc.belts.geometry(
        small_pulley=f"{small} mm", large_pulley=f"{large} mm", centres=f"{centres} mm", speed="900 rpm"
    )
    C = calc["centres"].to("mm")
    lean = math.asin((large - small) / (2 * C))
    exact = 2 * C * math.cos(lean) + math.pi / 2 * (small + large) + lean * (large - small)
    assert calc["standard_length"].to("mm") == pytest.approx(exact, rel=1e-3)
    assert -0.5 <= calc["standard_length"].to("mm") - calc["belt_length"].to("mm") < 25.4


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"centres": "172 mm"}, "overlap"),
        ({"small_pulley": "300 mm"}, "cannot be larger"),
        ({"centres": "5"}, "centres = "),
    ],
)
def test_an_impossible_drive_is_refused(changes, said):
    with pytest.raises(mc.InputError, match=said):
        mc.belts.geometry(**DRIVE_A | changes)


def test_the_wrap_factor_follows_the_corrected_table():
    calc = mc.belts.geometry(
        small_pulley="100 mm", large_pulley="1300 mm", centres="1000 mm", speed="900 rpm"
    )
    assert calc["wrap_factor"].to() == pytest.approx(0.77, abs=0.005)


def test_a_listed_belt_fits_or_does_not():
    drive = {key: DRIVE_A[key] for key in ("small_pulley", "large_pulley", "centres")}
    assert [mc.belts.fit(belt_number=number, **drive).ok for number in (20, 39, 62, 70)] == [
        False,
        False,
        True,
        False,
    ]


def test_a_flat_belt_has_no_wedge():
    calc = mc.belts.tensions(torque="10 N·m", pulley="200 mm", wrap="180°", friction=0.3, half_angle="90°")
    assert [calc[key].to("N") for key in ("tight_tension", "slack_tension", "shaft_load")] == pytest.approx(
        [163.84, 63.84, 227.68], rel=1e-4
    )


@pytest.mark.parametrize(
    ("section", "inches", "fpm", "hp"), [("A", 3.8, 2000, 1.55), ("B", 9, 3000, 4.49), ("C", 10, 4000, 9.06)]
)
def test_the_rating_is_that_of_shigleys_table(section, inches, fpm, hp):
    calc = mc.belts.count_by_rating(
        section=section,
        design_power="10 hp",
        small_pulley=f"{inches} in",
        belt_speed=f"{fpm} fpm",
        belt_length="60 in",
        wrap_factor=1,
    )
    assert calc["rating"].to("hp") == pytest.approx(hp, abs=0.05)
    assert "holds from" in str(calc.but(belt_speed="300 fpm").advice[0])


def test_a_whole_drive():
    # 1395 ft/min on 3.74 in rates 1.18 hp; with K = 0.958 that is 1.13 hp against 1.48 hp.
    calc = mc.belts.drive(power="0.735 kW", fc=1.5, section="A", **DRIVE_A)
    assert (calc["belts_needed"].to(), calc["belts"].to(), calc.ok) == (
        pytest.approx(1.31, abs=0.01),
        2,
        True,
    )
    assert [check.key for check in calc.but(belts=1, small_pulley="70 mm").failed] == [
        "small_pulley",
        "rating",
    ]


def test_a_pulley_has_the_thesis_proportions():
    calc = mc.pulleys.size(pitch_diameter="180 mm", section="A", shaft_diameter="30 mm")
    assert calc["weight"].to("kgf") == pytest.approx(4.44, abs=0.005)
    assert not calc.but(pitch_diameter="50 mm").ok


def test_life_by_iso_and_by_sularso_agree():
    calc = mc.bearings.life(dynamic_rating="10 kN", radial_load="1 kN", speed="1000 rpm")
    assert calc["life_hours"].to("h") == pytest.approx(1e9 / 60000)
    assert calc["life_sularso"].to("h") == pytest.approx(1e9 / 60000, rel=0.002)


@pytest.mark.parametrize(
    ("axial", "load"), [("200 N", 1000), ("560 N", 560 + 1.71 * 560), ("420 N", 560 + 1.85 * 420)]
)
def test_thrust_counts_only_above_e(axial, load):
    calc = mc.bearings.life(
        dynamic_rating="15 kN", static_rating="10 kN", radial_load="1 kN", axial_load=axial, speed="99 rpm"
    )
    assert calc["equivalent_load"].to("N") == pytest.approx(load)


def test_thrust_needs_the_static_rating_and_says_when_it_leaves_the_table():
    loads = {"dynamic_rating": "15 kN", "radial_load": "1 kN", "axial_load": "7 kN", "speed": "99 rpm"}
    with pytest.raises(mc.InputError, match="static_rating"):
        mc.bearings.life(**loads)
    assert "outside the table" in str(mc.bearings.life(**loads, static_rating="10 kN").advice[0])


@pytest.mark.parametrize(
    ("bore", "load", "bearing", "failed"),
    [
        ("30 mm", "100 kg", "6006", []),
        ("30 mm", "150 kg", "6206", []),
        ("30 mm", "200 kg", "6306", []),
        ("30 mm", "210 kg", "6306", ["life"]),
        ("32 mm", "100 kg", "6007", ["fit"]),
        ("60 mm", "100 kg", "6010", ["fit"]),
    ],
)
def test_the_smallest_bearing_that_fits_and_lasts(bore, load, bearing, failed):
    # 10⁹ revolutions, so C must be ten times the load.
    calc = mc.bearings.select(bore=bore, radial_load=load, speed="1000 rpm", required_life="16666 h")
    assert (calc.picks["bearing"].name, [check.key for check in calc.failed]) == (bearing, failed)


CATALOGUE = "Katalog 2026\nNomor;d;D;B;C (kN);C0 [kN]\n6312;60;130;31;85,2;52\n\n6212;60;110;22;55,3;36\n"


@pytest.mark.parametrize("text", [CATALOGUE, CATALOGUE.upper(), CATALOGUE.replace("6212", "6.212")])
def test_a_users_own_catalogue(tmp_path, text):
    (path := tmp_path / "katalog.csv").write_text(text, encoding="utf-16")
    calc = mc.bearings.select(
        bore="60 mm", radial_load="5 kN", speed="1000 rpm", required_life="16666 h", catalogue=path
    )
    assert (calc.picks["bearing"].name, calc["dynamic_rating"].to("kN"), calc.ok) == ("6212", 55.3, True)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("C (kN)", "C", "row 3: C = .*A unit is needed"),
        ("C (kN)", "C (N)", "row 3: No bearing of this size"),
        (";D;", ";X;", "exactly one column for each of: D"),
        ("6212", "6312", "row 5: 6312 is listed twice"),
        ("55,3", "", "row 5: C = "),
    ],
)
def test_a_doubtful_catalogue_is_refused(tmp_path, old, new, said):
    (path := tmp_path / "katalog.csv").write_text(CATALOGUE.replace(old, new), encoding="utf-8")
    with pytest.raises(mc.InputError, match=said):
        mc.read_catalogue(path)
