"""How many belts a drive needs, and the smallest pulley that they may bend round."""

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.maths import ceil, tan
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements import power
from mechcalc.elements.belts import forces, ratings
from mechcalc.elements.belts.forces import BELTS, HALF_ANGLE
from mechcalc.elements.belts.layout import (
    BELT,
    BELT_SPEED,
    LARGE_PULLEY,
    SMALL_PULLEY,
    WRAP_FACTOR,
    belt_section,
)
from mechcalc.elements.table_values import typed_or_listed
from mechcalc.tables.loader import marked
from mechcalc.tables.sources import GEOMETRY, KHURMI, SHIGLEY, SULARSO

__all__ = ["BELT", "BELTS", "belt_section", "count_by_rating", "count_by_stress", "smallest_pulley"]

SMALLEST_PULLEY = k.LENGTH("d_min", _("Smallest pulley for this section"))
BELT_WIDTH = k.LENGTH("b", _("Top width of the belt"))
BELT_HEIGHT = k.LENGTH("h", _("Height of the belt"))
BELT_STRESS = k.STRESS("sigma_ab", _("Allowable belt stress"))


@formula("A", _("Section area of one belt"), GEOMETRY)
def section_area(b: u.Length, h: u.Length, beta: u.deg) -> u.Area:
    """A trapezium with top width b.

    >>> round(section_area(22, 14, 20), 1)
    236.7
    """
    return h * (b - h * tan(beta))


@formula("z_min", _("Belts needed"), KHURMI)
def belts_for_stress(F_1: u.Force, sigma_a: u.Stress, A: u.Area, F_c: u.Force) -> u.Number:
    """Each belt keeps back its centrifugal tension.

    >>> round(belts_for_stress(959.62, 2.45, 236.67, 0), 2)
    1.65
    """
    return F_1 / (sigma_a * A - F_c)


@formula("sigma", _("Stress in each belt"), KHURMI)
def belt_stress(F_1: u.Force, z: u.Number, F_c: u.Force, A: u.Area) -> u.Stress:
    """On the tight side.

    >>> round(belt_stress(959.62, 1, 0, 236.67), 2)
    4.05
    """
    return (F_1 / z + F_c) / A


@formula("P_1", _("Corrected rating of one belt"), SHIGLEY)
def corrected_rating(K_theta: u.Number, K_L: u.Number, P_0: u.kW) -> u.kW:
    """A short wrap and a short belt both carry less.

    >>> round(corrected_rating(0.9, 1.1, 2), 2)
    1.98
    """
    return K_theta * K_L * P_0


@formula("z_min", _("Belts needed"), SHIGLEY)
def belts_for_rating(P_d: u.kW, P_1: u.kW) -> u.Number:
    """Design power over one belt's corrected rating.

    >>> belts_for_rating(3, 2)
    1.5
    """
    return P_d / P_1


@formula("z", BELTS.title, SHIGLEY)
def whole_belts(z: u.Number) -> u.Number:
    """Rounded up.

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
    """Gives `belt_area`, `belts_needed` and `belts`, and checks the stress in each.

    >>> count_by_stress(section="C", tight_tension="960 N")["belts"].to()
    2.0
    """
    size = belt_section(s, section)
    F_1 = s.given("tight_tension", tight_tension, forces.tight_tension.label)
    F_c = s.given(
        "centrifugal_tension",
        centrifugal_tension,
        k.FORCE("F_c", _("Centrifugal tension"), sign="not negative"),
    )
    sigma_a = s.given("allowable_stress", allowable_stress, BELT_STRESS)
    beta = s.given("half_angle", half_angle, HALF_ANGLE)
    how = marked(_("From the table."), size.status)
    b = s.found("belt_width", size.top_width, BELT_WIDTH, how, source=SULARSO)
    h = s.found("belt_height", size.height, BELT_HEIGHT, how, source=SULARSO)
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
    rating: Value = "shigley",
    large_pulley: Value | None = None,
    length_factor: Value | None = None,
) -> None:
    """Gives `rating`, `belts_needed` and `belts`. With `as_advice`, too few belts fail no check.

    `rating` is "shigley", "maker" or "sularso", or the power of one belt from your own book. With
    `large_pulley`, the last two tables add their bonus for the speed ratio. Below a table's pulleys there
    is no rating: `belts` is then only the least that could do, and the check is never passed.

    >>> belt = dict(small_pulley="100 mm", belt_speed="7.5 m/s", belt_length="60 in", wrap_factor=0.95)
    >>> count_by_rating(section="A", design_power="3 kW", rating="maker", **belt)["belts"].to()
    2.0
    """
    size, book = belt_section(s, section), ratings.book_named(rating)
    P_d = s.given("design_power", design_power, power.design_power.label)
    d, v = s.given("small_pulley", small_pulley, SMALL_PULLEY), s.given("belt_speed", belt_speed, BELT_SPEED)
    D = None if large_pulley is None else s.given("large_pulley", large_pulley, LARGE_PULLEY)
    L = s.given("belt_length", belt_length, k.LENGTH("L", _("Belt length")))
    K_theta = s.given("wrap_factor", wrap_factor, WRAP_FACTOR)
    title, letter = _("{name}: rating").format(name=name), s.picks["section"].name
    rated = (
        ratings.listed(s, book, letter, d, D, v)
        if book
        else ratings.Rated(s.given("rating", rating, ratings.RATING))
    )
    if rated.power is None:
        _count(s, belts, None, _("With no rating there is no count. One belt is taken, to work the rest."))
        _say_unrated(s, title, rated.gap, as_advice)
        return
    K_L = ratings.length_factor(s, book, letter, size, L, length_factor)
    P_1 = s.step(
        "corrected_ceiling" if rated.gap else "corrected_rating", corrected_rating, K_theta, K_L, rated.power
    )
    if P_1.si <= 0:
        s.advise(_("On this pulley and at this speed the belt has no rating at all."))
        _count(s, belts, None)
        if not as_advice:
            s.check("rating", title, P_d, P_1)
    elif rated.gap:
        least = s.step(
            "belts_at_least", belts_for_rating, P_d, P_1, title=_("Belts needed on the table's first pulley")
        )
        how = _("No fewer can do. How many this pulley needs is not known.")
        z = s.choose("belts", ceil(least.si), BELTS, how) if belts is None else _count(s, belts, None)
        if least.si > z.si * (1 + 1e-9) and not as_advice:
            s.check("rating", title, least, z)
        else:
            _say_unrated(s, title, rated.gap, as_advice)
    else:
        needed = s.step("belts_needed", belts_for_rating, P_d, P_1)
        z = _count(s, belts, needed)
        if not as_advice:
            s.check("rating", title, needed, z)
        elif needed.si > z.si:
            message = _("The rating asks for {needed} belts, not {belts}.")
            if book == "shigley":
                message = _(
                    "Shigley's table asks for {needed} belts, not {belts}. Makers rate about twice as high."
                )
            s.advise(message.format(needed=int(ceil(needed.si)), belts=z))


@procedure(_("Smallest pulley"))
def smallest_pulley(
    s: Sheet,
    *,
    section: str | Pick,
    small_pulley: Value,
    name: Words = BELT,
    rating: Value = "shigley",
    smallest_pulley: Value | None = None,
) -> None:
    """Checks that the belt is not bent too sharply. The other ratings allow smaller pulleys than Shigley.

    A given `smallest_pulley` takes the place of the table's.

    >>> [smallest_pulley(section="A", small_pulley="70 mm", rating=book).ok for book in ("shigley", "maker")]
    [False, True]
    """
    belt_section(s, section)
    least, source, status = ratings.smallest_allowed(ratings.book_named(rating), s.picks["section"].name)
    allowed = typed_or_listed(
        s, "smallest_pulley", smallest_pulley, least, SMALLEST_PULLEY, source=source, status=status
    )
    d = s.given("small_pulley", small_pulley, SMALL_PULLEY)
    s.fit("small_pulley", _("{name}: smallest pulley").format(name=name), allowed, d)


def _say_unrated(s: Sheet, title: Words, reason: Words, as_advice: bool) -> None:
    if as_advice:
        s.advise(reason)
    else:
        s.unchecked("rating", title, reason)


def _count(
    s: Sheet, belts: Value | None, needed: Entry | None, why_one: Words = _("No number of belts is enough.")
) -> Entry:
    if belts is not None:
        return s.given("belts", belts, BELTS)
    if needed is None:
        return s.choose("belts", 1, BELTS, why_one)
    if needed.doubt:  # the rating's own check says so; the pulleys' width and weight stay sure
        return s.choose("belts", ceil(needed.si), BELTS, _("Only a guess, as the rating is unsure."))
    return s.step("belts", whole_belts, needed)
