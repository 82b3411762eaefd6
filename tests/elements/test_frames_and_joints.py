"""Expected values are closed forms, worked by hand."""

import pytest

import mechcalc as mc
from mechcalc.tables.loader import load

MEMBER = {"span": "2 m", "second_moment": "1e6 mm4", "section_modulus": "20 cm3"}  # E·I = 200 000 N·m²


@pytest.mark.parametrize(
    ("loading", "moment", "deflection"),
    [
        ({"loads": [("1 kN", "1 m")]}, 500, 8000 / 48 / 2e5),
        ({"loads": [("1 kN", "1 m")], "ends": "fixed"}, 250, 8000 / 192 / 2e5),
        ({"line_load": "1 kN/m"}, 500, 5 * 16000 / 384 / 2e5),
        ({"line_load": "1 kN/m", "ends": "fixed"}, 4000 / 12, 16000 / 384 / 2e5),
        ({"loads": [("1 kN", "3 m")]}, 1000, 3000 / 3 / 2e5),
    ],
)
def test_pinned_fixed_and_overhung_beams(loading, moment, deflection):
    calc = mc.frames.beam(**MEMBER, **loading, allowable_stress="20 MPa")
    assert (calc["moment_max"].to("N·m"), calc["deflection_max"].to("m")) == pytest.approx(
        (moment, deflection)
    )
    assert calc.ok == (moment <= 400)


def test_a_built_up_tee():
    # Two 10 × 50 plates: centroid at 40, I = 104167 + 4167 + 2 × 500 × 15².
    calc = mc.frames.built_up(rectangles=[("10 mm", "50 mm", "0 mm"), ("50 mm", "10 mm", "50 mm")])
    assert (calc["second_moment"].to("mm4"), calc["section_modulus"].to("mm3")) == pytest.approx(
        (333333.3, 8333.33)
    )


@pytest.mark.parametrize("row", load("angles"), ids=lambda row: f"{row['leg_mm']}x{row['t_mm']}")
def test_a_rolled_angle_is_near_its_square_cornered_shape(row):
    leg, t = int(row["leg_mm"]), int(row["t_mm"])
    square = mc.frames.built_up(
        rectangles=[(f"{t} mm", f"{leg} mm", "0 mm"), (f"{leg - t} mm", f"{t} mm", "0 mm")]
    )
    rolled = mc.frames.angle(size=f"{leg} × {leg} × {t}")
    for key in ("area", "second_moment", "section_modulus"):
        assert rolled[key].si == pytest.approx(square[key].si, rel=0.05)


@pytest.mark.parametrize(("length", "kilonewtons"), [("4 m", 22.35), ("1042 mm", 113.8)])
def test_a_short_column_takes_johnsons_load_not_eulers(length, kilonewtons):
    tube = mc.frames.tube(diameter="50 mm", bore="40 mm")
    calc = mc.frames.buckling(
        length=length, area=tube["area"], second_moment=tube["second_moment"], yield_strength="178 MPa"
    )
    assert calc["buckling_load"].to("kN") == pytest.approx(kilonewtons, rel=1e-3)


def test_a_fillet_weld_in_shear_and_bending():
    # A = 707 mm² and Z = 11783 mm³.
    calc = mc.joints.fillet_weld(
        force="10 kN", leg="5 mm", length="100 mm", lever="50 mm", allowable_stress="44 MPa"
    )
    assert [calc[key].to("MPa") for key in ("shear", "bending_stress", "total_stress")] == pytest.approx(
        [14.14, 42.43, 44.73], rel=1e-3
    )
    assert not calc.ok


@pytest.mark.parametrize("row", load("threads"), ids=lambda row: row["size"])
def test_the_stress_area_is_the_published_one(row):
    calc = mc.joints.bolt(size=row["size"], tension="1 N")
    assert calc["stress_area"].to("mm2") == pytest.approx(float(row["stress_area_mm2"]), rel=0.005)


def test_a_bolt_in_tension_and_shear_with_a_thin_nut():
    # M10: As = 58 mm², core 52.3 mm², minor diameter 8.376 mm. Class 8.8 yields at 640 MPa.
    calc = mc.joints.bolt(
        size="m10", tension="20 kN", shear="8 kN", bolts=2, property_class="8,8", engagement="2 mm"
    )
    stresses = [
        calc[key].to("MPa") for key in ("tensile_stress", "shear_stress", "equivalent_stress", "thread_shear")
    ]
    assert stresses == pytest.approx([172.4, 76.5, 217.4, 226.2], rel=1e-3)
    assert [check.key for check in calc.failed] == ["stripping"]


@pytest.mark.parametrize(
    "rows",
    [
        lambda: zip(["10 kN"], ["0.5 m"], strict=True),
        lambda: [1000, 0.5],
        lambda: (mc.quantity("1 kN", "force"), mc.quantity("0.5 m", "length")),
        lambda: None,
    ],
)
def test_loads_that_are_no_list_of_pairs_are_refused_and_never_dropped(rows):
    with pytest.raises(mc.InputError, match="list of pairs"):
        mc.frames.beam(span="1 m", second_moment="10 cm⁴", section_modulus="5 cm³", loads=rows())
    with pytest.raises(mc.InputError, match="list of pairs"):
        mc.shafts.dunkerley(diameter="30 mm", span="2 m", weights=rows())
    with pytest.raises(mc.InputError, match="as a list"):
        mc.frames.built_up(rectangles=rows())
