"""Speed, length, centres and wrap of an open belt."""

import math
from typing import Any

import numpy as np

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.maths import asin, pi, sqrt
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, one_of, refusal
from mechcalc.elements.refusals import require_no_larger
from mechcalc.tables import belts as table
from mechcalc.tables.loader import INCH, MM, column
from mechcalc.tables.sources import GEOMETRY, SHIGLEY, SULARSO

SMALL_PULLEY = k.LENGTH("d_p", _("Pitch diameter of the small pulley"))
LARGE_PULLEY = k.LENGTH("D_p", _("Pitch diameter of the large pulley"))
CENTRES = k.LENGTH("C_0", _("Centre distance"))
PULLEY_SPEED = k.SPEED("n_1", _("Speed of the small pulley"))
BELT_SPEED = k.VELOCITY("v", _("Belt speed"))
WRAP = k.ANGLE("theta", _("Wrap on the small pulley"), most=math.tau)
WRAP_FACTOR = k.NUMBER("K_theta", _("Wrap factor"), most=1)
BELT_NUMBER = k.NUMBER("No", _("Belt number"), whole=True)
BELT = _("Belt")
ROUNDINGS = {"next": _("The next size up."), "nearest": _("The nearest size.")}
TAKE_UP = 25 * MM  # how far the motor may slide either way
LEAST_RIM = 5.5 * MM  # above the pitch circle: that of section B
FASTEST_BELT = 30.0
LENGTH_ALLOWANCE = 0.5 * MM  # the table lists lengths to the millimetre


@formula("v", BELT_SPEED.title, SULARSO, constants={60: "rpm*s", 1000: "mm/m"})
def belt_speed(d: u.mm, n: u.rpm) -> u.m_s:
    """That of the pitch circle.

    >>> round(belt_speed(104, 300), 3)
    1.634
    """
    return pi * d * n / (60 * 1000)


@formula("L", _("Belt length"), SULARSO)
def belt_length(C: u.Length, d: u.Length, D: u.Length) -> u.Length:
    """Two strands, half of each pulley, and a little for the slant.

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


@formula("L_s", length_of_number.title, SHIGLEY, constants={2.54: "mm"})
def length_of_narrow_number(No: u.Number) -> u.mm:
    """A 3V or 5V belt is numbered in tenths of an inch.

    >>> length_of_narrow_number(500)
    1270.0
    """
    return 2.54 * No


@formula("b", _("Auxiliary length"), SULARSO)
def auxiliary_length(L: u.Length, d: u.Length, D: u.Length) -> u.Length:
    """A step towards the centres.

    >>> round(auxiliary_length(1575, 95, 250))
    2066
    """
    return 2 * L - pi * (D + d)


@formula("C", _("Centre distance for this belt"), SULARSO)
def centre_distance(b: u.Length, d: u.Length, D: u.Length) -> u.Length:
    """The length formula, solved for the centres.

    >>> round(centre_distance(1452.544, 150.4, 180), 2)
    362.83
    """
    return (b + sqrt(b**2 - 8 * (D - d) ** 2)) / 8


@formula("theta", WRAP.title, GEOMETRY)
def wrap_angle(d: u.Length, D: u.Length, C: u.Length) -> u.deg:
    """The strands slant when the two wheels differ.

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
    section: str | Pick | None = None,
    rounding: str = "next",
    name: Words = BELT,
) -> None:
    """`belt_speed`, `belt_length` and `wrap_angle` at the given centres, for the small pulley's `speed`.

    Then a standard belt, the "next" or the "nearest" by `rounding`: `belt_number` and `standard_length`,
    with the `centres`, `wrap` and `wrap_factor` that it gives. A `belt_number`, such as 52 or "A-52",
    takes the place of that choice. It fails if the pulleys' rims collide.

    >>> drive = geometry(small_pulley="95 mm", large_pulley="250 mm", centres="500 mm", speed="1425 rpm")
    >>> drive["belt_number"].to(), round(drive["centres"].to("mm"))
    (62.0, 511)
    """
    d, D, trial = pulleys_apart(s, small_pulley, large_pulley, centres)
    size, number = _named(s, section, belt_number)
    rounding = one_of(rounding, ROUNDINGS, "rounding")
    v = s.step("belt_speed", belt_speed, d, s.given("speed", speed, PULLEY_SPEED))
    if v.si > FASTEST_BELT:
        s.advise(_("The belt runs at {speed}; a classical V-belt should stay below 30 m/s.").format(speed=v))
    L = s.step("belt_length", belt_length, trial, d, D)
    s.step("wrap_angle", wrap_angle, d, D, trial, symbol="theta_0")
    if number is None:
        chosen = standard_number(size, L.si, rounding)
        No = s.choose("belt_number", chosen, BELT_NUMBER, ROUNDINGS[rounding], L, source=SULARSO)
    else:
        No = s.given("belt_number", number, BELT_NUMBER)
    if No.si > size.numbers[-1]:
        message = _("The table of belts ends at No. {last}. Ask a maker which longer belts exist.")
        s.advise(message.format(last=size.numbers[-1]))
    standard = _length(s, "standard_length", size, No)
    if number is not None and not goes_round(standard.si, d, D):
        reason = _("This belt is too short to go round pulleys of {small} and {large}.")
        raise refusal(No.key, No, reason.format(small=d, large=D))
    C = s.step("centres", centre_distance, s.step("auxiliary_length", auxiliary_length, standard, d, D), d, D)
    s.step("wrap", wrap_angle, d, D, C, title=_("Wrap with this belt"))
    _wrap_factor(s, d, D, C)
    _rims_clear(s, size, d, D, C, name, always=section is not None)


@procedure(_("Does this belt fit?"))
def fit(
    s: Sheet,
    *,
    belt_number: Value,
    small_pulley: Value,
    large_pulley: Value,
    centres: Value,
    take_up: Value = "25 mm",
    name: Words = BELT,
) -> None:
    """Checks a listed belt, such as 52 or "A-52", against the drive. The motor may slide by `take_up`.

    >>> fit(belt_number="A-61", small_pulley="95 mm", large_pulley="250 mm", centres="500 mm").ok
    True
    """
    d, D, C = pulleys_apart(s, small_pulley, large_pulley, centres)
    size, number = _named(s, None, belt_number)
    No = s.given("belt_number", number, BELT_NUMBER.called("No", _("Number of the listed belt")))
    slide = s.given("take_up", take_up, k.LENGTH("Delta_C", _("Adjustment of the centres")))
    listed = _length(s, "length", size, No, _("Length of the listed belt"))
    title = _("{name}: length fits the centres").format(name=name)
    if goes_round(listed.si, d, D):
        b = s.step("auxiliary_length", auxiliary_length, listed, d, D)
        s.fit("fit", title, s.step("centres", centre_distance, b, d, D), C, slide.si)
        _rims_clear(s, size, d, D, s["centres"], name)
    else:  # it has no centres
        s.fit("fit", title, listed, s.step("length_needed", belt_length, C, d, D), 0)


def belt_section(s: Sheet, section: str | Pick) -> table.Section:
    """Write the section, which may be typed with the belt's number."""
    name = section if isinstance(section, Pick) else table.read_belt(section)[0]
    return table.sections()[s.pick("section", name, _("Belt section"), table.sections()).name]


def standard_number(size: table.Section, length: float, rounding: str) -> int:
    """Past the end of the table, the next whole number."""
    unit = INCH / size.numbers_per_inch
    least = math.ceil((length - LENGTH_ALLOWANCE) / unit)
    if least > size.numbers[-1] or rounding == "next":
        return next((number for number in size.numbers if number >= least), least)
    return min(size.numbers, key=lambda number: abs(number * unit - length))


def goes_round(length: float, d: Entry, D: Entry) -> bool:
    return length > belt_length((d.si + D.si) / 2, d.si, D.si)


def _named(s: Sheet, section: str | Pick | None, number: Value | None) -> tuple[table.Section, Any]:
    """With no section named, the belt is numbered as A is, and its rims are as low as any."""
    name, meant = table.read_belt(section, number)
    if name is None:
        return table.sections()["A"], meant
    return belt_section(s, section or name), meant


def _length(s: Sheet, key: str, size: table.Section, No: Entry, title: Words | None = None) -> Entry:
    return s.step(
        key, length_of_number if size.numbers_per_inch == 1 else length_of_narrow_number, No, title=title
    )


def _rims_clear(
    s: Sheet, size: table.Section, d: Entry, D: Entry, C: Entry, name: Words, always: bool = False
) -> None:
    rim = max(size.groove.above_pitch, LEAST_RIM)
    touching = (d.si + D.si) / 2 + 2 * rim
    if C.si >= touching and not always:
        return
    how = _("Each rim stands {rim} above its pitch circle.").format(rim=Amount(rim, k.LENGTH))
    label = k.LENGTH("C_min", _("Centres at which the rims touch"))
    least = s.found("least_centres", touching, label, how, d, D, source=GEOMETRY)
    if not s.fit("clearance", _("{name}: the pulleys clear each other").format(name=name), least, C):
        shortest = standard_number(size, belt_length(touching, d.si, D.si) + LENGTH_ALLOWANCE, "next")
        s.advise(
            _("The pulleys collide. They need belt No. {number} or a longer one.").format(number=shortest)
        )


def pulleys_apart(s: Sheet, small: Value, large: Value, centres: Value) -> tuple[Entry, Entry, Entry]:
    d, D = s.given("small_pulley", small, SMALL_PULLEY), s.given("large_pulley", large, LARGE_PULLEY)
    C = s.given("trial_centres", centres, CENTRES, name="centres")
    require_no_larger(d, D)
    if C.si <= (d.si + D.si) / 2:
        reason = _("The pulleys overlap. Their centres must be more than {least} apart.")
        raise refusal(_("centres"), C, reason.format(least=Amount((d.si + D.si) / 2, k.LENGTH)))
    return d, D, C


def _wrap_factor(s: Sheet, d: Entry, D: Entry, C: Entry) -> None:
    ratio, listed = (D.si - d.si) / C.si, column("vbelt_wrap_factor", "ratio")
    factor = float(np.interp(ratio, listed, column("vbelt_wrap_factor", "factor")))
    how = _("Interpolated in the table at (D − d)/C = {ratio}.").format(ratio=ratio)
    doubt: Words = ""
    if ratio > listed[-1]:
        doubt = _(
            "The wrap is below the table's last row, 83°, so the true factor is lower. Widen the centres."
        )
        s.advise(doubt)
    s.found("wrap_factor", factor, WRAP_FACTOR, how, d, D, C, source=SULARSO, doubt=doubt)
