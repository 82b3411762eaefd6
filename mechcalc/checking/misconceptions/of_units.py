"""Misconceptions about units."""

import math

from mechcalc.checking.misconceptions.catalogue import FATIGUE, Values, either_way, misconception
from mechcalc.checking.misconceptions.line import Line
from mechcalc.core import kinds as k
from mechcalc.core.amount import GRAVITY
from mechcalc.core.i18n import _
from mechcalc.elements import bearings, power
from mechcalc.elements.belts import forces, layout
from mechcalc.elements.gears import tooth_forces

HP, PS, KW = 745.7, 735.5, 1000.0  # W
RPM_PER_RAD_S = 60 / math.tau


def _given_in(line: Line, *units: str) -> bool:
    typed = line.entry.typed_unit
    return bool(typed and line.kind is k.POWER) and any(
        k.POWER.reading(typed or "").factor == k.POWER.reading(unit).factor for unit in units
    )


@misconception(
    _("hp for PS"),
    _("There are two horsepowers: PS (PK, DK) is 0.7355 kW, and hp is 0.7457 kW. Check which one is given."),
    is_slight=True,
)
def hp_for_ps(line: Line) -> Values:
    if _given_in(line, "PS"):
        yield line.si * HP / PS
    if _given_in(line, "hp"):
        yield line.si * PS / HP


@misconception(
    _("Horsepower used as kW"),
    _("The power is given in horsepower. Check that it is converted to the unit that the formula needs."),
)
def horsepower_for_kw(line: Line) -> Values:
    if _given_in(line, "PS", "hp"):
        yield from either_way(line, KW / (PS if _given_in(line, "PS") else HP))


@misconception(
    _("rpm for rad/s"),
    _("A speed in rpm seems to stand where rad/s is needed. One turn is 2π radians, and one minute is 60 s."),
)
def rpm_for_rad_s(line: Line) -> Values:
    if line.uses(power.angular_speed, power.power):
        yield from (line.si * RPM_PER_RAD_S, line.si / math.tau)
    if line.uses(power.torque, power.design_torque, power.torque_in_inch_pounds):
        yield from (line.si / RPM_PER_RAD_S, line.si * math.tau)


@misconception(
    _("A factor of 60 lost"), _("A factor of 60 seems to be lost, between seconds, minutes and hours.")
)
def sixty(line: Line) -> Values:
    if line.uses(power.angular_speed, power.power, layout.belt_speed, bearings.life_in_hours):
        yield line.si * 60
    if line.uses(power.torque):
        yield line.si / 60
    if line.uses(bearings.rating_for_life):
        yield line.redone(n=line["n"] / 60)


@misconception(
    _("Degrees for radians"),
    _(
        "Degrees and radians seem to be mixed up. "
        "Python's sin, tan and asin, and the belt's exponent, use radians."
    ),
)
def degrees_for_radians(line: Line) -> Values:
    if line.uses(forces.tension_ratio):
        yield from (line.redone(**{angle: math.degrees(line[angle])}) for angle in ("beta", "theta"))
    if line.uses(tooth_forces.radial_force):
        yield line.redone(phi=math.degrees(line["phi"]))
    if line.uses(layout.wrap_angle):
        yield line.of(180 - (math.pi - line.si), "°")
    if line.kind is k.ANGLE and line.formula:
        yield math.radians(line.si)


@misconception(
    _("kgf for N"),
    _("Kilograms, kgf and newtons seem to be mixed up. 1 kgf is 9.81 N, and 1 kgf/mm² is 9.81 MPa."),
    is_anywhere=True,
    is_scale=True,
)
def kgf_for_newton(line: Line) -> Values:
    if line.kind in (k.FORCE, k.TORQUE, k.STRESS):
        yield from either_way(line, GRAVITY)


@misconception(
    _("A power of 1000"),
    _("A factor of 1000 has slipped in: mm for m, W for kW, N·m for N·mm, or a point that marks thousands."),
    is_anywhere=True,
    is_scale=True,
)
def thousand(line: Line) -> Values:
    if line.kind in (k.LENGTH, k.FORCE, k.TORQUE, k.POWER, k.VELOCITY, k.TWIST_RATE, k.LIFE, k.LINE_MASS):
        yield from either_way(line, 1000)
    if line.kind in (k.STRESS, k.LIFE, k.INERTIA):
        yield from either_way(line, 1e6)


@misconception(_("Inches for millimetres"), _("Inches and millimetres seem to be mixed up. 1 in is 25.4 mm."))
def inch_for_mm(line: Line) -> Values:
    if line.uses(*FATIGUE, layout.length_of_number):
        yield from either_way(line, 25.4)
