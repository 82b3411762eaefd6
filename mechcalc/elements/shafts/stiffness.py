"""Twist and critical speed of a uniform solid shaft, by Sularso's formulas."""

from collections.abc import Sequence

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.errors import InputError
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry
from mechcalc.core.maths import pow, sqrt, total
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements import labels
from mechcalc.elements.refusals import is_list_of_rows
from mechcalc.elements.shafts.diameters import SHAFT
from mechcalc.tables.sources import MECHANICS, SULARSO

SPEED_RATIO_LIMIT = k.NUMBER("r_a", _("Allowed share of the critical speed"), usual=(0.5, 0.7), most=1)
USUAL_SHARE = 0.6  # of the critical speed


@formula("theta", _("Angle of twist"), SULARSO)
def twist_angle(T: u.kgf_mm, l: u.mm, G: u.kgf_mm2, d: u.mm) -> u.deg:
    """584 is 32/π × 180/π.

    >>> round(twist_angle(795.43, 200, 8300, 25), 4)
    0.0287
    """
    return 584 * T * l / (G * d**4)


@formula("theta'", _("Twist per metre"), SULARSO)
def twist_per_metre(theta: u.deg, l: u.m) -> u.deg_m:
    """The angle over the length that carries the torque.

    >>> round(twist_per_metre(0.0287, 0.2), 4)
    0.1435
    """
    return theta / l


@formula("d_theta", _("Minimum diameter for twist"), SULARSO, constants={1000: "mm/m"})
def diameter_for_twist(T: u.kgf_mm, G: u.kgf_mm2, theta_a: u.deg_m) -> u.mm:
    """The twist formula solved for d, over 1000 mm.

    >>> round(diameter_for_twist(4565.6, 8300, 0.25), 1)
    33.7
    """
    return pow(584 * T * 1000 / (G * theta_a), 1 / 4)


@formula("N_c", _("Critical speed for one weight"), SULARSO, constants={52700: "rpm*(kgf/mm)**0.5"})
def critical_speed_of_weight(d: u.mm, x: u.mm, l: u.mm, W: u.kgf) -> u.rpm:
    """A weight at x between the bearings of a weightless steel shaft. The constant holds E and g.

    >>> round(critical_speed_of_weight(120, 261, 522, 26.668), -2)
    49300.0
    """
    return 52700 * d**2 / (x * (l - x)) * sqrt(l / W)


@formula("N_s", _("Critical speed of the bare shaft"), MECHANICS, constants={120600000: "rpm*mm"})
def critical_speed_of_shaft(d: u.mm, l: u.mm) -> u.rpm:
    """A solid steel shaft under its own mass, between two bearings. The constant is 7.5 π √(E/ρ).

    >>> critical_speed_of_shaft(30, 2000)
    904.5
    """
    return 120600000 * d / l**2


@formula("N_c", _("Critical speed by Dunkerley"), SULARSO)
def dunkerley_sum(N: u.Speeds) -> u.rpm:
    """A lower bound on the first critical speed, from that of each weight alone.

    >>> round(dunkerley_sum.evaluate([[3000, 4000]]))
    2400
    """
    return 1 / sqrt(total(1 / N**2))


@formula("r", _("Running speed over critical speed"), SULARSO)
def share_of_critical(n: u.rpm, N_c: u.rpm) -> u.Number:
    """Whirling grows without limit as this nears 1.

    >>> share_of_critical(240, 12000)
    0.02
    """
    return n / N_c


@procedure(_("Twist of a shaft"))
def twist(
    s: Sheet,
    *,
    torque: Value,
    length: Value,
    diameter: Value,
    shear_modulus: Value = "8300 kgf/mm²",
    twist_limit: Value = "0.25 °/m",
    as_advice: bool = False,
    name: Words = SHAFT,
) -> None:
    """Gives `twist`, `twist_rate` and `diameter_twist`.

    The limit is a guideline for stiffness, not a failure. With `as_advice`, passing it fails no check.

    >>> twist(torque="100 N·m", length="1 m", diameter="40 mm")["twist"].text(digits=2)
    '0.28°'
    """
    T, d = s.given("torque", torque, labels.TORQUE), s.given("diameter", diameter, labels.DIAMETER)
    l = s.given("length", length, k.LENGTH("l", _("Length")))
    G = s.given("shear_modulus", shear_modulus, labels.SHEAR_MODULUS)
    limit = s.given("twist_limit", twist_limit, labels.TWIST_LIMIT)
    rate = s.step("twist_rate", twist_per_metre, s.step("twist", twist_angle, T, l, G, d), l)
    least = s.step("diameter_twist", diameter_for_twist, T, G, limit)
    if not as_advice:
        s.check("twist", _("{name}: twist").format(name=name), rate, limit)
    elif rate.si > limit.si:
        message = _(
            "{name}: the twist, {rate}, is above the guideline of {limit}. Meeting it would take {diameter}."
        )
        s.advise(message.format(name=name, rate=rate, limit=limit, diameter=least))


@procedure(_("Critical speed by Dunkerley"))
def dunkerley(
    s: Sheet,
    *,
    diameter: Value,
    span: Value,
    weights: Sequence[tuple[Value, Value]],
    speed: Value | None = None,
    speed_ratio_limit: Value = USUAL_SHARE,
    own_mass: bool = True,
    symbol: str | None = None,
    title: Words | None = None,
) -> None:
    """Gives `critical_speed` for `weights`, as (weight, distance from A), between the bearings.

    The shaft's own mass counts unless `own_mass` is False. For an overhung weight or a stepped shaft,
    use `Shaft.critical_speed`.

    >>> calc = dunkerley(diameter="30 mm", span="2 m", weights=[("1 kgf", "1 m")])
    >>> round(calc["critical_speed"].to("rpm"))
    832
    """
    d, l = s.given("diameter", diameter, labels.DIAMETER), s.given("span", span, labels.SPAN)
    if not is_list_of_rows(weights, 2) or not weights:
        raise InputError(_("Give weights as a list of pairs: (weight, distance from bearing A)."))
    alone = []
    for i, (weight, at) in enumerate(weights, 1):
        W = s.given(f"weight_{i}", weight, k.FORCE(f"W_{i}", _("Weight {number}").format(number=i)))
        x = s.given(f"position_{i}", at, labels.position(i))
        if x.si >= l.si:
            raise refusal(x.key, x, _("This formula needs the weight to lie between the bearings."))
        alone.append(s.step(f"critical_speed_{i}", critical_speed_of_weight, d, x, l, W, symbol=f"N_{i}"))
    s.note(_("Each weight is taken alone, on a weightless steel shaft between two rigid bearings."))
    if own_mass:
        alone.append(s.step("critical_speed_shaft", critical_speed_of_shaft, d, l))
    N_c = s.step("critical_speed", dunkerley_sum, alone, symbol=symbol, title=title)
    if speed is None:
        return
    n = s.given("speed", speed, labels.SPEED)
    check = check_critical_speed(s, n, N_c, speed_ratio_limit)
    if check.ok and not own_mass:
        bare = s.step("critical_speed_shaft", critical_speed_of_shaft, d, l)
        if n.si > check.limit.si * dunkerley_sum.evaluate([[N_c.si, bare.si]]):
            reason = _(
                "The shaft's own mass was left out, and with it the speed is too near the critical one."
            )
            s.unchecked("own_mass", bare.title, reason)


def check_critical_speed(
    s: Sheet, speed: Entry, critical: Entry, limit: Value = USUAL_SHARE, name: Words = SHAFT
) -> Check:
    allowed = s.given("speed_ratio_limit", limit, SPEED_RATIO_LIMIT)
    ratio = s.step("speed_ratio", share_of_critical, speed, critical)
    return s.check("critical_speed", _("{name}: critical speed").format(name=name), ratio, allowed)
