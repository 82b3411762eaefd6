import csv
from pathlib import Path

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mechcalc as mc

with (Path(__file__).parent.parent / "data" / "typed-input.csv").open(encoding="utf-8") as file:
    TYPED = list(csv.DictReader(file))


@pytest.mark.parametrize("row", TYPED, ids=lambda row: f"{row['text']} {row['language']}")
def test_quantities_as_people_type_them(row):
    if row["value"] == "refused":
        with pytest.raises(mc.InputError):
            mc.quantity(row["text"], row["kind"], language=row["language"])
    else:
        quantity = mc.quantity(row["text"], row["kind"], language=row["language"])
        assert quantity.to(row["unit"]).magnitude == pytest.approx(float(row["value"]), rel=1e-4)


@pytest.mark.parametrize(
    ("text", "kind", "value", "unit"),
    [
        ("1½ in", "length", 38.1, "mm"),
        ("1-1/2”", "length", 38.1, "mm"),
        ("\u00a035\u202fmm ", "length", 35, "mm"),
        ("−1,5kN", "force", -1500, "N"),
        (",5 m", "length", 500, "mm"),
        ("1.000.000 N", "force", 1e6, "N"),
        ("2,86×10⁸ Pa", "stress", 286, "MPa"),
        ("1,125e3 W", "power", 1125, "W"),
        ("1450 1/min", "speed", 1450, "rpm"),
        ("1450 min⁻¹", "speed", 1450, "rpm"),
        ("1450 putaran/menit", "speed", 1450, "rpm"),
        ("25 Hz", "speed", 1500, "rpm"),
        ("6.2832 rad/s", "speed", 60, "rpm"),
        ("12 N m", "torque", 12, "N*m"),
        ("1 kg m", "torque", 9.80665, "N*m"),
        ("1 ft-lbs", "torque", 1.35582, "N*m"),
        ("1 ton", "force", 9806.65, "N"),
        ("20 N/mm^2", "stress", 20, "MPa"),
        ("0,25 derajat/m", "twist_rate", 0.25, "deg/m"),
        ("30 %", "number", 0.3, ""),
    ],
)
def test_more_spellings(text, kind, value, unit):
    assert mc.quantity(text, kind).to(unit).magnitude == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("value", "kind", "said"),
    [
        ("1,125 kW", "power", "1125 kW or 1.125 kW"),
        ("1.450 rpm", "speed", "1450 rpm or 1.45 rpm"),
        ("5 kW", "length", "This is a power. Give a length"),
        (30, "length", "A unit is needed"),
        ("2500 VA", "power", "not shaft power"),
        ("5 furlong", "length", '"furlong" is not a unit'),
        ("1,2,3 mm", "length", "do not mark thousands"),
        ("12 34 mm", "length", "cannot read"),
        ("2 + 3 mm", "length", "not a unit"),
        ("30-35 mm", "length", "not a unit"),
        ("1/0 in", "length", "cannot read"),
        ("1e999 mm", "length", "not a finite"),
        (10**400, "number", "not a finite"),
        ("1e30 mm", "length", "far outside"),
        ("9" * 10**6, "length", "at most 100 characters"),
        (float("nan"), "number", "not a finite"),
        (True, "number", "cannot read"),
        ([1, 2], "length", "cannot read"),
        (pint.Quantity(np.array([1.0, 2.0]), "mm"), "length", "cannot read"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_refusal_names_its_cause(value, kind, said):
    with pytest.raises(mc.InputError, match=said):
        mc.quantity(value, kind)


def test_quantities_from_a_users_own_registry():
    own = pint.UnitRegistry()
    calc = mc.cases.mixer(diameter=3.5 * own.cm, speed=4 * own.Hz, power=750 * own.W)
    assert (calc["diameter"].to("mm"), calc["speed"].to("rpm"), calc["power"].to("kW")) == (35, 240, 0.75)
    torque = (1 * own.kW) / (100 * own.rpm)
    assert mc.quantity(torque, "torque").to("N*m").magnitude == pytest.approx(95.493, rel=1e-5)


@given(
    st.text(alphabet='0123456789.,/ -+eEx^*()mkgNW²⁸½°"%', max_size=14), st.sampled_from(["length", "number"])
)
def test_any_text_is_a_finite_quantity_or_an_input_error(text, kind):
    try:
        assert np.isfinite(mc.quantity(text, kind).magnitude)
    except mc.InputError as error:
        assert text in str(error)


@given(st.integers(0, 10**6), st.integers(0, 99), st.sampled_from(".,"), st.sampled_from(["en", "id"]))
def test_two_decimals_read_the_same_with_either_mark(whole, hundredths, mark, language):
    quantity = mc.quantity(f"{whole}{mark}{hundredths:02} N", "force", language)
    assert quantity.to("N").magnitude == pytest.approx(whole + hundredths / 100)
