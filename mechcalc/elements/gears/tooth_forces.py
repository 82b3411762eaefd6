"""The force between two spur gears."""

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.formula import formula
from mechcalc.core.i18n import _
from mechcalc.core.maths import cos, pi, tan
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels
from mechcalc.elements.gears.layout import PRESSURE_ANGLE, gear_diameter
from mechcalc.elements.power import tangential_force, torque
from mechcalc.tables.sources import MOTT

PITCH_SPEED = k.VELOCITY("v", _("Pitch-line speed"))
TANGENTIAL_FORCE = tangential_force.label


@formula("v", PITCH_SPEED.title, MOTT, constants={60: "rpm*s", 1000: "mm/m"})
def pitch_speed(d: u.mm, n: u.rpm) -> u.m_s:
    """The speed of the pitch circle, which is the same on both gears.

    >>> round(pitch_speed(60, 1000), 3)
    3.142
    """
    return pi * d * n / (60 * 1000)


@formula("F_r", _("Radial force"), MOTT)
def radial_force(F_t: u.Force, phi: u.deg) -> u.Force:
    """The force that pushes two spur gears apart.

    >>> round(radial_force(1050, 20))
    382
    """
    return F_t * tan(phi)


@formula("F_n", _("Force along the line of action"), MOTT)
def normal_force(F_t: u.Force, phi: u.deg) -> u.Force:
    """The whole force on the tooth, and so on the shaft.

    >>> round(normal_force(1050, 20))
    1117
    """
    return F_t / cos(phi)


@procedure(_("Forces on a spur gear"))
def forces(
    s: Sheet, *, power: Value, speed: Value, pitch_diameter: Value, pressure_angle: Value = "20°"
) -> None:
    """Gives `torque`, `pitch_speed`, `tangential_force`, `radial_force` and `normal_force`.

    `speed` and `pitch_diameter` belong to one gear; the forces on its mate are equal and opposite.

    >>> round(forces(power="3 kW", speed="1000 rpm", pitch_diameter="60 mm")["tangential_force"].to("N"))
    955
    """
    P, n = s.given("power", power, labels.POWER), s.given("speed", speed, labels.SPEED)
    d = s.given("pitch_diameter", pitch_diameter, gear_diameter.label)
    phi = s.given("pressure_angle", pressure_angle, PRESSURE_ANGLE)
    s.step("pitch_speed", pitch_speed, d, n)
    F_t = s.step("tangential_force", tangential_force, s.step("torque", torque, P, n), d)
    s.step("radial_force", radial_force, F_t, phi)
    s.step("normal_force", normal_force, F_t, phi)
