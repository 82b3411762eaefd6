"""The life of a bearing of known rating, and the rating for a known life."""

import math

from mechcalc.core import kinds as k
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels
from mechcalc.elements.bearings import formulas, loading
from mechcalc.elements.models import BearingLife

DYNAMIC_RATING = k.FORCE("C", _("Dynamic load rating"))
STATIC_RATING = k.FORCE("C_0", _("Static load rating"))
F0 = k.NUMBER("f_0", _("Calculation factor of the bearing"), usual=(10, 17))
LIFE = _("{name}: life")


@procedure(_("Ball bearing life"))
def life(
    s: Sheet,
    *,
    dynamic_rating: Value,
    radial_load: Value,
    speed: Value,
    axial_load: Value = "0 N",
    static_rating: Value | None = None,
    service_factor: Value = 1.0,
    required_life: Value | None = None,
    f0: Value | None = None,
    x: Value | None = None,
    y: Value | None = None,
    rotating_ring: str = "inner",
    reliability: Value | None = None,
    reliability_factor: Value | None = None,
    name: Words = _("Bearing"),
) -> None:
    """Gives `equivalent_load`, `life_hours` by ISO 281 and `life_sularso`.

    An axial load needs your book's `x` and `y`, or else `static_rating`, with `f0` if the catalogue has it.
    `static_rating` also adds the static check. `rotating_ring` is "inner" or "outer". The life is that
    of nine bearings in ten, unless you give a `reliability` or your book's `reliability_factor`.

    >>> calc = life(dynamic_rating="10 kN", radial_load="1 kN", speed="1000 rpm", reliability="99 %")
    >>> round(calc["life_hours"].to("h"), -2)
    3500.0
    """
    if (x is None) != (y is None):
        raise InputError(_("Give both x and y, or neither."))
    C = s.given("dynamic_rating", dynamic_rating, DYNAMIC_RATING)
    C_0 = None if static_rating is None else s.given("static_rating", static_rating, STATIC_RATING)
    f_0 = None if f0 is None else s.given("f0", f0, F0)
    load = loading.loads(s, radial_load, axial_load, service_factor, rotating_ring)
    n = s.given("speed", speed, labels.SPEED)
    if x is None:
        P = loading.from_table(s, load, C_0, f_0)
    else:
        X, Y = s.given("x", x, loading.RADIAL_FACTOR), s.given("y", y, loading.AXIAL_FACTOR)
        P = s.step(
            "equivalent_load", formulas.equivalent_load, load.service_factor, X, load.turning, Y, load.axial
        )
    a_1 = loading.reliability_factor(s, reliability, reliability_factor)
    write_life(s, name, load, P, (C, C_0, f_0), n, a_1, required_life)


def write_life(
    s: Sheet,
    name: Words,
    load: loading.Loads,
    P: Entry,
    ratings: tuple[Entry, Entry | None, Entry | None],
    n: Entry,
    a_1: Entry | None,
    required_life: Value | None,
) -> None:
    """From the equivalent load to the checks. `ratings` are C, C0 and f0."""
    C, C_0, f_0 = ratings
    doubt: Words = ""
    if formulas.rating_in_range(P.si) > C.si * (1 + 1e-9):
        doubt = _(
            "The life formula holds up to half the rating, but the load is {load} on a rating of {rating}."
        )
        doubt = doubt.format(load=P, rating=C)
        s.advise(doubt)
    turns = s.step("life_revolutions", formulas.life_in_revolutions, C, P, doubt=doubt)
    if a_1:
        turns = s.step("life_reliable", formulas.reliable_life, a_1, turns)
    hours = s.step("life_hours", formulas.life_in_hours, turns, n)
    f_h = s.step("life_factor", formulas.life_factor, s.step("speed_factor", formulas.speed_factor, n), C, P)
    basic = _("Life of nine bearings in ten, by Sularso's factors") if a_1 else None
    s.step("life_sularso", formulas.life_from_factor, f_h, title=basic, doubt=doubt)
    wanted = None if required_life is None else s.given("required_life", required_life, labels.REQUIRED_LIFE)
    title = LIFE.format(name=name)
    if wanted:
        _rating(s, P, n, wanted, a_1)
        most = load.equivalent(C_0.si, f_0.si if f_0 else None) if C_0 and "e" in s else P.si
        if hours.si * (P.si / most) ** 3 < wanted.si * (1 - 1e-9) <= hours.si and not P.pinned:
            s.unchecked(
                "life", title, _("The thrust is below the table, and the life is too near its limit.")
            )
        else:
            s.check("life", title, wanted, hours)
    elif hours.doubt:
        s.unchecked("life", title, hours.doubt)
    if C_0:
        P_0 = s.step("static_load", formulas.static_load, load.service_factor, load.radial, load.axial)
        s.check("static", _("{name}: static load").format(name=name), P_0, C_0)
    s.attach("life", BearingLife(name, P.si, hours.si, wanted.si if wanted else None, line=hours.key))


@procedure(_("Bearing rating needed"))
def rating_needed(
    s: Sheet,
    *,
    radial_load: Value,
    speed: Value,
    required_life: Value,
    service_factor: Value = 1.0,
    axial_load: Value = "0 N",
    rotating_ring: str = "inner",
    reliability: Value | None = None,
    reliability_factor: Value | None = None,
) -> None:
    """Gives `rating_needed` and `static_rating_needed`, to take to a maker's catalogue.

    >>> calc = rating_needed(radial_load="1 kN", speed="1000 rpm", required_life="16667 h")
    >>> round(calc["rating_needed"].to("kN"), 2)
    10.0
    """
    load = loading.loads(s, radial_load, axial_load, service_factor, rotating_ring)
    P = loading.for_any_bearing(s, load)
    n = s.given("speed", speed, labels.SPEED)
    wanted = s.given("required_life", required_life, labels.REQUIRED_LIFE)
    C = _rating(s, P, n, wanted, loading.reliability_factor(s, reliability, reliability_factor))
    P_0 = s.step("static_load", formulas.static_load, load.service_factor, load.radial, load.axial)
    C_0 = s.step("static_rating_needed", formulas.static_rating_needed, P_0, load.axial)
    if C.formula is formulas.rating_in_range:
        reason = _(
            "So few turns are outside the life formula's range. Choose by the static rating, {rating}."
        )
        s.unchecked("rating", C.title, reason.format(rating=C_0))
    elif C.doubt:
        s.unchecked("rating", C.title, C.doubt)


def _rating(s: Sheet, P: Entry, n: Entry, wanted: Entry, a_1: Entry | None) -> Entry:
    if a_1:
        wanted = s.step("basic_life_needed", formulas.basic_life_needed, wanted, a_1)
    if math.cbrt(n.si * wanted.si / math.tau / 1e6) < formulas.rating_in_range(1):
        s.note(
            _("The life formula alone would allow a load above half the rating, where it no longer holds.")
        )
        return s.step("rating_needed", formulas.rating_in_range, P)
    return s.step("rating_needed", formulas.rating_for_life, P, n, wanted)
