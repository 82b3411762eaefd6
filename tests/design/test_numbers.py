"""The stored three-stage machine, worked again here in SI units from first principles and by Pynite."""

from math import asin, cos, exp, hypot, pi, radians, sin, sqrt, tan

import pytest
from design.files import CUTTER, STORED
from pynite_shaft import solve_with_pynite

import mechcalc as mc

G, STEEL = 9.80665, 7860
E, SHEAR_MODULUS = 21000e6 * G, 8300e6 * G
SPEEDS = (1440, 720, 240, 120)
POWERS = (1050, 1050 * 0.96, 1050 * 0.96 * 0.98, 1050 * 0.96 * 0.98 * 0.97)
T0, T1, T2, T3 = (P / (n * pi / 30) for P, n in zip(POWERS, SPEEDS, strict=True))
MESH_2, MESH_3, SPREAD = T1 / 0.036, T2 / 0.050, tan(radians(20))


def near(value):
    return pytest.approx(value, rel=2e-3)  # Sularso rounds his constants: 9.74e5, 5.1 and 584


def disc(diameter, width):
    return STEEL * G * pi / 4 * diameter**2 * width


def belt_load():
    b = 2 * 50 * 0.0254 - pi * 0.3
    wrap = pi - 2 * asin(0.05 / ((b + sqrt(b**2 - 8 * 0.1**2)) / 8))
    slack = T0 / 0.05 / (exp(0.25 * wrap / sin(radians(20))) - 1)
    tight, slant = slack + T0 / 0.05, (pi - wrap) / 2
    return hypot((tight + slack) * cos(slant), (tight - slack) * sin(slant))


def shafts(turning=1):
    """Segments, bearings and forces (x, up, right), seen from the left end, with the motor clockwise.

    Shaft 1 turns clockwise under shaft 2, so its top teeth push shaft 2 to the right.
    Shaft 2 turns anticlockwise to the right of shaft 3, so its left teeth push shaft 3 down.
    """
    mesh_2, mesh_3, work = turning * MESH_2, turning * MESH_3, T3 / 0.1
    return {
        "shaft1": (
            [(0.3, 0.025)],
            [0.1, 0.28],
            [(0.04, -4 * G, -belt_load()), (0.2, -1 * G - MESH_2 * SPREAD, -mesh_2)],
        ),
        "shaft2": (
            [(0.04, 0.03), (0.22, 0.035), (0.04, 0.03)],
            [0.02, 0.28],
            [
                (0.2, MESH_2 * SPREAD - disc(0.216, 0.03), mesh_2),
                (0.09, mesh_3 - disc(0.1, 0.048), MESH_3 * SPREAD),
            ],
        ),
        "shaft3": (
            [(0.9, 0.04)],
            [0.12, 0.5, 0.88],
            [
                (0.05, -mesh_3 - 8 * G, -MESH_3 * SPREAD),
                (0.3, work * sin(radians(30)) - 10 * G, work * cos(radians(30))),
                (0.7, -5 * G, 0),
                (0.6, 0, -200),
            ],
        ),
    }


def pynite(segments, bearings, forces):
    """With the shaft's weight spread along it, as it really is, and a node every 20 mm."""
    lines, start = [], 0
    for length, diameter in segments:
        lines.append((start, start + length, -disc(diameter, 1), 0))
        start += length
    nodes = [(x / 1000, 0, 0) for x in range(0, round(1000 * start), 20)]
    return solve_with_pynite([(*each, 0) for each in segments], bearings, [*forces, *nodes], lines, E)


@pytest.fixture(scope="module")
def calc():
    return mc.design(STORED)


def test_the_stored_file_passes_and_uses_what_it_gives(calc):
    assert calc.ok and calc.title == "Three stages"
    assert calc["stage3_driven_teeth"].si == 50
    assert [calc.picks[f"shaft1_bearing_{x}"].name for x in "ab"] == ["6205", "6005"]


def test_speed_power_and_torque_run_down_the_drive(calc):
    assert calc["motor_power_needed"].si == near(1.2 * 30 * 4 * pi / (0.96 * 0.98 * 0.97))
    for number, torque in enumerate((T1, T2, T3), 1):
        assert calc[f"shaft{number}_speed"].to("rpm") == near(SPEEDS[number])
        assert calc[f"shaft{number}_torque"].si == near(torque)
    assert calc["stage1_shaft_load"].si == near(belt_load())


@pytest.mark.parametrize(("rotation", "turning"), [("clockwise", 1), ("anticlockwise", -1)])
def test_reactions_moments_and_deflections_agree_with_pynite(rotation, turning):
    calc = mc.design(STORED, motor_rotation=rotation)
    for name, shaft in shafts(turning).items():
        solved = pynite(*shaft)
        for letter, (up, right) in zip("abc", solved["reactions"], strict=False):
            # Between three bearings, point loads share out the shaft's 87 N a little differently.
            slack = 5 if name == "shaft3" else 0.5
            assert calc[f"{name}_reaction_{letter}_y"].si == pytest.approx(up, rel=2e-3, abs=slack)
            assert calc[f"{name}_reaction_{letter}_z"].si == near(right)
        moments = [calc[key].si for key in calc if key.startswith(name) and key.endswith("_moment")]
        assert max(moments) == pytest.approx(max(solved["moments"]), rel=0.02)
        deflection = max(hypot(*each) for each in solved["deflections"])
        assert calc[f"{name}_deflection_max"].si == pytest.approx(deflection, rel=0.03)


def test_strength_twist_key_and_bearing_of_the_first_shaft(calc):
    (_x, pulley_y, pulley_z), (_x, gear_y, gear_z) = shafts()["shaft1"][2]
    own = disc(0.025, 0.3)
    up_b = (pulley_y * 0.06 - gear_y * 0.1 + own * 0.05) / 0.18
    right_b = (pulley_z * 0.06 - gear_z * 0.1) / 0.18
    M = max(0.08 * hypot(up_b, right_b), 0.06 * hypot(pulley_y, pulley_z))
    assert calc["shaft1_shear_stress"].si == near(16 / (pi * 0.025**3) * hypot(2 * M, 1.5 * T1))
    assert calc["shaft1_allowable_shear"].si == near(58e6 * G / 12)
    assert calc["shaft1_twist"].si == near(T1 * 0.16 / (SHEAR_MODULUS * pi * 0.025**4 / 32))
    assert calc["shaft1_input_key_shear"].si == near(T1 / 0.0125 / (0.008 * 0.025))
    assert calc["shaft1_input_key_allowable_shear"].si == near(58e6 * G / 12)
    revolutions = 1e6 * (790 * G / (1.2 * hypot(up_b, right_b))) ** 3  # a 6005 is rated 790 kgf
    assert calc["shaft1_bearing_b_life_hours"].to("h") == pytest.approx(revolutions / 720 / 60, rel=5e-3)


def test_a_stepped_shaft_has_its_own_factors_and_torque_only_between_its_wheels(calc):
    assert calc["shaft2_allowable_shear"].si == near(600e6 / 18)
    assert calc["shaft2_twist"].si == near(T2 * 0.11 / (SHEAR_MODULUS * pi * 0.035**4 / 32))
    assert calc["shaft2_step1_torque"].si == calc["shaft2_step3_torque"].si == 0
    M = calc["shaft2_step2_moment"].si
    assert calc["shaft2_step2_shear_stress"].si == near(16 / (pi * 0.035**3) * hypot(2 * M, 1.5 * T2))


def test_only_bearing_a_takes_the_thrust(calc):
    assert calc["shaft3_bearing_a_y"].si > 0
    assert calc["shaft3_bearing_b_equivalent_load"].si == near(1.2 * calc["shaft3_reaction_b"].si)


def test_a_rotor_at_mid_span_whirls_at_the_root_of_stiffness_over_mass():
    calc = mc.design(CUTTER, shaft1_diameter="30 mm", load_mass="200 kg", stage1_driven_mass="1 g")
    stiffness = 48 * E * pi * 0.03**4 / 64 / 0.36**3
    assert calc["shaft1_critical_speed"].si == pytest.approx(sqrt(stiffness / 200), rel=0.01)


@pytest.mark.parametrize("bearings", [(20, 1980), (600, 1400), (900, 1100), (20, 300), (20, 1000, 1980)])
def test_a_long_shaft_sags_under_its_own_weight_wherever_its_bearings_are(bearings):
    light = {"load_mass": "1 g", "load_direction": "balanced", "stage1_driven_mass": "1 g"}
    sizes = {"shaft1_length": "2 m", "shaft1_diameter": "30 mm", "shaft1_input_at": f"{bearings[0]} mm"}
    calc = mc.design(CUTTER, **light, **sizes, shaft1_bearings=[f"{x} mm" for x in bearings])
    solved = pynite([(2, 0.03)], [x / 1000 for x in bearings], [])
    sag = max(hypot(*each) for each in solved["deflections"])
    assert 0.9 * sag < calc["shaft1_deflection_max"].si < 1.8 * sag
