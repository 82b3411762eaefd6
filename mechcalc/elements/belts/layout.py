"""Speed, length, centres and wrap of an open belt."""

import math

import numpy as np

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.maths import asin, pi, sqrt
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.tables.loader import INCH, MM, column
from mechcalc.tables.sources import GEOMETRY, SULARSO

SMALL_PULLEY = k.LENGTH("d_p", _("Pitch diameter of the small pulley"))
LARGE_PULLEY = k.LENGTH("D_p", _("Pitch diameter of the large pulley"))
CENTRES = k.LENGTH("C_0", _("Centre distance"))
PULLEY_SPEED = k.SPEED("n_1", _("Speed of the small pulley"))
BELT_SPEED = k.VELOCITY("v", _("Belt speed"))
WRAP = k.ANGLE("theta", _("Wrap on the small pulley"), most=math.tau)
STANDARD_NUMBERS = (10, 149)
FASTEST_BELT = 30.0
LENGTH_ALLOWANCE = 0.5 * MM  # the table lists lengths to the millimetre


@formula("v", BELT_SPEED.title, SULARSO, constants={60: "rpm*s", 1000: "mm/m"})
def belt_speed(d: u.mm, n: u.rpm) -> u.m_s:
    """
    >>> round(belt_speed(104, 300), 3)
    1.634
    """
    return pi * d * n / (60 * 1000)


@formula("L", _("Belt length"), SULARSO)
def belt_length(C: u.Length, d: u.Length, D: u.Length) -> u.Length:
    """
    >>> round(belt_length(500, 95, 250))
    1554
    """
    return 2 * C + pi / 2 * (d + D) + (D - d) ** 2 / (4 * C)


@formula("L_s", _("Standard belt length"), SULARSO, constants={25.4: "mm"})
def length_of_number(No: u.Number) -> u.mm:
    """A belt's number is its pitch length in inches.

    >>> round(length_of_number(62))
    1575
    """
    return 25.4 * No


@formula("b", _("Auxiliary length"), SULARSO)
def auxiliary_length(L: u.Length, d: u.Length, D: u.Length) -> u.Length:
    """
    >>> round(auxiliary_length(1575, 95, 250))
    2066
    """
    return 2 * L - pi * (D + d)


@formula("C", _("Centre distance for this belt"), SULARSO)
def centre_distance(b: u.Length, d: u.Length, D: u.Length) -> u.Length:
    """
    >>> round(centre_distance(1452.544, 150.4, 180), 2)
    362.83
    """
    return (b + sqrt(b**2 - 8 * (D - d) ** 2)) / 8


@formula("theta", WRAP.title, GEOMETRY)
def wrap_angle(d: u.Length, D: u.Length, C: u.Length) -> u.deg:
    """
    >>> round(wrap_angle(104, 507, 972.5), 2)
    156.08
    """
    return 180 - 2 * asin((D - d) / (2 * C))


@procedure(_("V-belt geometry"))
def geometry(
    s: Sheet,
    *,
    small_pulley: Value,
    large_pulley: Value,
    centres: Value,
    speed: Value,
    belt_number: Value | None = None,
) -> None:
    """`belt_speed`, `belt_length` and `wrap_angle` at the given centres, for the small pulley's `speed`.

    Then the next standard belt: `belt_number` and `standard_length`, with the `centres`, `wrap`
    and `wrap_factor` that it gives. A given `belt_number` takes the place of that choice.
    """
    d, D, trial = pulleys_apart(s, small_pulley, large_pulley, centres)
    v = s.step("belt_speed", belt_speed, d, s.given("speed", speed, PULLEY_SPEED))
    if v.si > FASTEST_BELT:
        s.advise(_("The belt runs at {speed}; a classical V-belt should stay below 30 m/s.").format(speed=v))
    L = s.step("belt_length", belt_length, trial, d, D)
    s.step("wrap_angle", wrap_angle, d, D, trial, symbol="theta_0")
    number = max(math.ceil((L.si - LENGTH_ALLOWANCE) / INCH), STANDARD_NUMBERS[0])
    label = k.NUMBER("No", _("Belt number"), whole=True)
    if belt_number is None:
        No = s.choose("belt_number", number, label, _("The next size up."), L, source=SULARSO)
    else:
        No = s.given("belt_number", belt_number, label)
    if No.si > STANDARD_NUMBERS[1]:
        s.advise(_("The table of belts ends at No. 149. Ask a maker which longer belts exist."))
    b = s.step("auxiliary_length", auxiliary_length, s.step("standard_length", length_of_number, No), d, D)
    C = s.step("centres", centre_distance, b, d, D)
    s.step("wrap", wrap_angle, d, D, C, title=_("Wrap with this belt"))
    _wrap_factor(s, d, D, C)


@procedure(_("Does this belt fit?"))
def fit(
    s: Sheet,
    *,
    belt_number: Value,
    small_pulley: Value,
    large_pulley: Value,
    centres: Value,
    take_up: Value = "25 mm",
    name: Words = _("Belt"),
) -> None:
    """Checks a listed belt against the drive. The motor may slide by `take_up` either way."""
    d, D, C = pulleys_apart(s, small_pulley, large_pulley, centres)
    No = s.given("belt_number", belt_number, k.NUMBER("No", _("Number of the listed belt"), whole=True))
    slide = s.given("take_up", take_up, k.LENGTH("Delta_C", _("Adjustment of the centres")))
    listed = s.step("length", length_of_number, No, title=_("Length of the listed belt"))
    title = _("{name}: length fits the centres").format(name=name)
    if listed.si > belt_length((d.si + D.si) / 2, d.si, D.si):
        b = s.step("auxiliary_length", auxiliary_length, listed, d, D)
        s.fit("fit", title, s.step("centres", centre_distance, b, d, D), C, slide.si)
    else:  # too short even to go round the pulleys, so it has no centres
        s.fit("fit", title, listed, s.step("length_needed", belt_length, C, d, D), 0)


def pulleys_apart(s: Sheet, small: Value, large: Value, centres: Value) -> tuple[Entry, Entry, Entry]:
    d, D = s.given("small_pulley", small, SMALL_PULLEY), s.given("large_pulley", large, LARGE_PULLEY)
    C = s.given("trial_centres", centres, CENTRES, name="centres")
    if d.si > D.si * (1 + 1e-9):
        raise refusal(d.key, d, _("It cannot be larger than {name} = {value}.").format(name=D.key, value=D))
    if C.si <= (d.si + D.si) / 2:
        reason = _("The pulleys overlap. Their centres must be more than {least} apart.")
        raise refusal(_("centres"), C, reason.format(least=Amount((d.si + D.si) / 2, k.LENGTH)))
    return d, D, C


def _wrap_factor(s: Sheet, d: Entry, D: Entry, C: Entry) -> None:
    ratio, listed = (D.si - d.si) / C.si, column("vbelt_wrap_factor", "ratio")
    factor = float(np.interp(ratio, listed, column("vbelt_wrap_factor", "factor")))
    how = _("Interpolated in the table at (D − d)/C = {ratio}.").format(ratio=ratio)
    s.found("wrap_factor", factor, k.NUMBER("K_theta", _("Wrap factor")), how, d, D, C, source=SULARSO)
    if ratio > listed[-1]:
        s.advise(
            _("The wrap is below the table's last row, 83°, so the true factor is lower. Widen the centres.")
        )
