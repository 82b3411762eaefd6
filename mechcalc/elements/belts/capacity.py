"""How many belts a drive needs, and the smallest pulley that they may bend round."""

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.maths import ceil, pow, tan
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements import labels
from mechcalc.elements.belts.forces import HALF_ANGLE
from mechcalc.elements.belts.layout import BELT_SPEED, SMALL_PULLEY
from mechcalc.tables import sizes
from mechcalc.tables.loader import marked
from mechcalc.tables.sources import GEOMETRY, KHURMI, SHIGLEY, SULARSO

BELTS = k.NUMBER("z", _("Number of belts"), whole=True)
BELT_STRESS = k.STRESS("sigma_ab", _("Allowable belt stress"))
BELT = _("Belt")


@formula("A", _("Section area of one belt"), GEOMETRY)
def section_area(b: u.Length, h: u.Length, beta: u.deg) -> u.Area:
    """A trapezium with top width b.

    >>> round(section_area(22, 14, 20), 1)
    236.7
    """
    return h * (b - h * tan(beta))


@formula("z_min", _("Belts needed"), KHURMI)
def belts_for_stress(F_1: u.Force, sigma_a: u.Stress, A: u.Area, F_c: u.Force) -> u.Number:
    """
    >>> round(belts_for_stress(959.62, 2.45, 236.67, 0), 2)
    1.65
    """
    return F_1 / (sigma_a * A - F_c)


@formula("sigma", _("Stress in each belt"), KHURMI)
def belt_stress(F_1: u.Force, z: u.Number, F_c: u.Force, A: u.Area) -> u.Stress:
    """
    >>> round(belt_stress(959.62, 1, 0, 236.67), 2)
    4.05
    """
    return (F_1 / z + F_c) / A


@formula("P_0", _("Rating of one belt"), SHIGLEY, valid={"V": (1000, 5000)}, empirical=True)
def belt_rating(c_1: u.Number, c_2: u.Number, c_3: u.Number, V: u.ft_min, d: u.inch) -> u.hp:
    """A fit to Shigley's table 17-12, whose ratings are about half a modern maker's.

    >>> round(belt_rating(3.43426, 9.83386, 0.02341, 3000, 5.8), 1)
    3.6
    """
    return c_1 * pow(V / 1000, 0.91) - c_2 * (V / 1000) / d - c_3 * (V / 1000) ** 3


@formula("P_1", _("Corrected rating of one belt"), SHIGLEY)
def corrected_rating(K_theta: u.Number, K_L: u.Number, P_0: u.kW) -> u.kW:
    """
    >>> round(corrected_rating(0.9, 1.1, 2), 2)
    1.98
    """
    return K_theta * K_L * P_0


@formula("z_min", _("Belts needed"), SHIGLEY)
def belts_for_rating(P_d: u.kW, P_1: u.kW) -> u.Number:
    """
    >>> belts_for_rating(3, 2)
    1.5
    """
    return P_d / P_1


@formula("z", BELTS.title, SHIGLEY)
def whole_belts(z: u.Number) -> u.Number:
    """
    >>> whole_belts(1.65)
    2
    """
    return ceil(z)


@procedure(_("Number of belts by allowable stress"))
def count_by_stress(
    s: Sheet,
    *,
    section: str | Pick,
    tight_tension: Value,
    allowable_stress: Value = "2.45 MPa",
    centrifugal_tension: Value = "0 N",
    half_angle: Value = "20°",
    belts: Value | None = None,
    name: Words = BELT,
) -> None:
    """Gives `belt_area`, `belts_needed` and `belts`, and checks the stress in each."""
    size = belt_section(s, section)
    F_1 = s.given("tight_tension", tight_tension, k.FORCE("F_1", _("Tight-side tension")))
    F_c = s.given(
        "centrifugal_tension",
        centrifugal_tension,
        k.FORCE("F_c", _("Centrifugal tension"), sign="not negative"),
    )
    sigma_a = s.given("allowable_stress", allowable_stress, BELT_STRESS)
    beta = s.given("half_angle", half_angle, HALF_ANGLE)
    how = marked(_("From the table."), size.status)
    b = s.found("belt_width", size.top_width, k.LENGTH("b", _("Top width of the belt")), how, source=SULARSO)
    h = s.found("belt_height", size.height, k.LENGTH("h", _("Height of the belt")), how, source=SULARSO)
    A = s.step("belt_area", section_area, b, h, beta)
    if A.si < b.si * h.si / 2:
        raise refusal(beta.key, beta, _("No V-belt has so wide a groove."))
    needed = (
        s.step("belts_needed", belts_for_stress, F_1, sigma_a, A, F_c) if F_c.si < sigma_a.si * A.si else None
    )
    stress = s.step("belt_stress", belt_stress, F_1, _count(s, belts, needed), F_c, A)
    s.check("belt_stress", _("{name}: stress").format(name=name), stress, sigma_a)


@procedure(_("Number of belts by rating table"))
def count_by_rating(
    s: Sheet,
    *,
    section: str | Pick,
    design_power: Value,
    small_pulley: Value,
    belt_speed: Value,
    belt_length: Value,
    wrap_factor: Value,
    belts: Value | None = None,
    name: Words = BELT,
    as_advice: bool = False,
) -> None:
    """Gives `rating`, `belts_needed` and `belts`. With `as_advice`, too few belts fail no check."""
    size = belt_section(s, section)
    P_d = s.given("design_power", design_power, labels.POWER.called("P_d", _("Design power")))
    d, v = s.given("small_pulley", small_pulley, SMALL_PULLEY), s.given("belt_speed", belt_speed, BELT_SPEED)
    L = s.given("belt_length", belt_length, k.LENGTH("L", _("Belt length")))
    K_theta = s.given("wrap_factor", wrap_factor, k.NUMBER("K_theta", _("Wrap factor"), most=1))
    how = _("For this section, with hp, ft/min and inches.")
    constants = [
        s.found(
            f"c{i}",
            c,
            k.NUMBER(f"c_{i}", _("Rating constant {number}").format(number=i)),
            how,
            source=SHIGLEY,
        )
        for i, c in enumerate(size.rating_constants, 1)
    ]
    smallest, largest = size.rated_pulleys
    if d.si > largest:
        how = _("A larger pulley gets the rating of the table's last row.")
        d = s.found(
            "rated_pulley", largest, k.LENGTH("d_r", _("Pulley for the rating")), how, d, source=SHIGLEY
        )
    elif d.si < smallest:
        message = _("The rating table starts at a pulley of {least}, so this rating is extrapolated.")
        s.advise(message.format(least=Amount(smallest, k.LENGTH)))
    P_0 = s.step("rating", belt_rating, *constants, v, d)
    factor = sizes.belt_length_factor(s.picks["section"].name, L.si)
    K_L = s.found(
        "length_factor", factor, k.NUMBER("K_L", _("Length factor")), _("From the table."), L, source=SHIGLEY
    )
    P_1 = s.step("corrected_rating", corrected_rating, K_theta, K_L, P_0)
    title = _("{name}: rating").format(name=name)
    if P_1.si <= 0:
        s.advise(_("On this pulley and at this speed the belt has no rating at all."))
        _count(s, belts, None)
        if not as_advice:
            s.check("rating", title, P_d, P_1)
        return
    needed = s.step("belts_needed", belts_for_rating, P_d, P_1)
    z = _count(s, belts, needed)
    if not as_advice:
        s.check("rating", title, needed, z)
    elif needed.si > z.si:
        message = _("Shigley's table asks for {needed} belts, not {belts}. Makers rate about twice as high.")
        s.advise(message.format(needed=int(ceil(needed.si)), belts=z))


@procedure(_("Smallest pulley"))
def smallest_pulley(s: Sheet, *, section: str | Pick, small_pulley: Value, name: Words = BELT) -> None:
    """Checks that the belt is not bent too sharply."""
    least = belt_section(s, section).smallest_pulley
    label = k.LENGTH("d_min", _("Smallest pulley for this section"))
    allowed = s.found("smallest_pulley", least, label, _("From the table."), source=SHIGLEY)
    d = s.given("small_pulley", small_pulley, SMALL_PULLEY)
    s.fit("small_pulley", _("{name}: smallest pulley").format(name=name), allowed, d)


def belt_section(s: Sheet, section: str | Pick) -> sizes.BeltSection:
    table = sizes.belt_sections()
    return table[s.pick("section", section, _("Belt section"), table).name]


def _count(s: Sheet, belts: Value | None, needed: Entry | None) -> Entry:
    if belts is not None:
        return s.given("belts", belts, BELTS)
    if needed is None:
        return s.choose("belts", 1, BELTS, _("No number of belts is enough."))
    return s.step("belts", whole_belts, needed)
