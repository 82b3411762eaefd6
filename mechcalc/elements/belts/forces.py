"""Tensions in a V-belt at the point of slip, and their load on the shaft."""

import math

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.formula import formula
from mechcalc.core.i18n import _
from mechcalc.core.maths import cos, exp, pi, sin, sqrt
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels
from mechcalc.elements.belts.layout import BELT_SPEED, WRAP
from mechcalc.elements.power import tangential_force
from mechcalc.tables.sources import KHURMI, MECHANICS

FRICTION = k.NUMBER("mu", _("Friction coefficient"), usual=(0.1, 0.6), most=2)
HALF_ANGLE = k.ANGLE("beta", _("Half-angle of the groove"), most=math.pi / 2)
LINE_MASS = k.LINE_MASS("m_b", _("Mass of the belt per length"))


@formula("R", _("Tension ratio"), KHURMI)
def tension_ratio(mu: u.Number, theta: u.deg, beta: u.deg) -> u.Number:
    """π/180 turns the wrap into radians; sin β is the wedge, and is 1 for a flat belt.

    >>> round(tension_ratio(0.3, 156.08, 20), 1)
    10.9
    """
    return exp(mu * theta * pi / (180 * sin(beta)))


@formula("F_2", _("Slack-side tension"), KHURMI)
def slack_tension(F_e: u.Force, R: u.Number) -> u.Force:
    """
    >>> round(slack_tension(871.79, 10.926), 2)
    87.83
    """
    return F_e / (R - 1)


@formula("F_1", _("Tight-side tension"), KHURMI)
def tight_tension(R: u.Number, F_2: u.Force) -> u.Force:
    """
    >>> round(tight_tension(10.926, 87.828), 1)
    959.6
    """
    return R * F_2


@formula("F_c", _("Centrifugal tension"), KHURMI)
def centrifugal_tension(m: u.kg_m, v: u.m_s) -> u.N:
    """It stretches the belt, but never reaches the shaft.

    >>> centrifugal_tension(0.12, 10)
    12.0
    """
    return m * v**2


@formula("F_s", _("Belt load on the shaft"), MECHANICS)
def shaft_load(F_1: u.Force, F_2: u.Force, theta: u.deg) -> u.Force:
    """The two strands as vectors; F1 + F2 when they are parallel.

    >>> round(shaft_load(400, 100, 180)), round(shaft_load(400, 300, 90))
    (500, 500)
    """
    return sqrt(F_1**2 + F_2**2 - 2 * F_1 * F_2 * cos(theta))


@procedure(_("V-belt tensions"))
def tensions(
    s: Sheet,
    *,
    torque: Value,
    pulley: Value,
    wrap: Value,
    friction: Value = 0.3,
    half_angle: Value = "20°",
    belt_speed: Value | None = None,
    line_mass: Value | None = None,
) -> None:
    """`tight_tension`, `slack_tension` and `shaft_load` of all the belts together.

    `torque` and `pulley` (its diameter) belong to one shaft; `wrap` is on the small pulley. With
    `belt_speed` and `line_mass` it adds one belt's `centrifugal_tension`, which the others leave out.
    """
    T, D = (
        s.given("torque", torque, labels.TORQUE),
        s.given("pulley", pulley, k.LENGTH("D_p", _("Pitch diameter"))),
    )
    theta = s.given("wrap", wrap, WRAP)
    mu, beta = s.given("friction", friction, FRICTION), s.given("half_angle", half_angle, HALF_ANGLE)
    F_e = s.step("effective_pull", tangential_force, T, D, symbol="F_e", title=_("Effective pull"))
    R = s.step("tension_ratio", tension_ratio, mu, theta, beta)
    F_2 = s.step("slack_tension", slack_tension, F_e, R)
    F_1 = s.step("tight_tension", tight_tension, R, F_2)
    s.step("shaft_load", shaft_load, F_1, F_2, theta)
    if belt_speed is not None or line_mass is not None:
        m, v = s.given("line_mass", line_mass, LINE_MASS), s.given("belt_speed", belt_speed, BELT_SPEED)
        s.step("centrifugal_tension", centrifugal_tension, m, v)
