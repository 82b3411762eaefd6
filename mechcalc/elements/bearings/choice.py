"""Choosing a bearing from a catalogue, or checking the one that is named."""

import math
from functools import partial
from pathlib import Path

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.formula import Source
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels
from mechcalc.elements.bearings import formulas, loading, rating
from mechcalc.elements.table_values import typed_or_listed
from mechcalc.tables import catalogue as tables
from mechcalc.tables.catalogue import Bearing, Catalogue
from mechcalc.tables.designations import as_picked, bearing_number, not_listed
from mechcalc.tables.loader import marked
from mechcalc.tables.sources import BEARINGS, teaching_table

BORE_TOLERANCE = 1e-5
CURRENT_BEARINGS = teaching_table("NSK E1102, Koyo B2001")
BEARING_UNITS = teaching_table("FYH 3300")
FIT = _("{name}: bore fits the shaft")


@procedure(_("Choice of ball bearing"))
def select(
    s: Sheet,
    *,
    bore: Value,
    radial_load: Value,
    speed: Value,
    required_life: Value,
    axial_load: Value = "0 N",
    service_factor: Value = 1.0,
    bearing: str | int | None = None,
    catalogue: str | Path | Catalogue | None = None,
    dynamic_rating: Value | None = None,
    static_rating: Value | None = None,
    rotating_ring: str = "inner",
    reliability: Value | None = None,
    name: Words = _("Bearing"),
    count: int = 1,
) -> None:
    """Picks the smallest `bearing` that fits the seat `bore` and lasts, or checks the one given.

    Where none does, it takes the nearest, and the check that stands in the way fails. `catalogue` is
    "current" for today's ratings, "UCP" or "UCF" for units, or a file: see `read_catalogue`. Without
    it the old JIS table is used. A typed `dynamic_rating` or `static_rating` replaces the table's.

    >>> duty = {"radial_load": "1 kN", "speed": "600 rpm", "required_life": "20000 h"}
    >>> select(bore="1 in", catalogue="current", **duty).picks["bearing"].name
    'UCP205-16'
    """
    seat = s.given("bore", bore, k.LENGTH("d", _("Diameter of the bearing seat")))
    load = loading.loads(s, radial_load, axial_load, service_factor, rotating_ring)
    n = s.given("speed", speed, labels.SPEED)
    wanted = s.given("required_life", required_life, labels.REQUIRED_LIFE)
    a_1 = loading.reliability_factor(s, reliability)
    if bearing_number(bearing) in tables.FAMILIES:
        bearing, catalogue = None, bearing_number(bearing)
    table, source = _table(catalogue, bearing, seat.si)
    if bearing is None:
        turns = n.si * wanted.si / math.tau / (a_1.si if a_1 else 1)
        number, how = _smallest(table, seat.si, load, turns)
    else:
        number, how = _named(table, bearing, seat.si)
    by_name = {each.designation: each for each in table}
    picked = s.pick("bearing", as_picked(bearing, number), name, by_name, how=how, source=source)
    chosen, listed = by_name[picked.name], _("From the table.")
    rated = partial(typed_or_listed, s, source=source, how=marked(listed, chosen.status))
    inside = s.found(
        "bearing_bore", chosen.bore, k.LENGTH("d_b", _("Bore of the bearing")), listed, source=source
    )
    s.fit("fit", FIT.format(name=name), inside, seat, BORE_TOLERANCE)
    C = rated("dynamic_rating", dynamic_rating, chosen.dynamic_rating, rating.DYNAMIC_RATING)
    C_0 = rated("static_rating", static_rating, chosen.static_rating, rating.STATIC_RATING)
    f_0 = rated("f0", None, chosen.f0, rating.F0) if chosen.f0 and load.axial.si else None
    rating.write_life(s, name, load, loading.from_table(s, load, C_0, f_0), (C, C_0, f_0), n, a_1, wanted)
    s.part(name, _specification(chosen), count)


def select_or_rate(
    s: Sheet, bore: Entry, load: Entry, speed: Entry, required_life: Entry, name: Words, count: int = 1
) -> None:
    """For a shaft whose bearings are left open: choose one that fits, or else say what to look for.

    Today's catalogue carries on where the old table ends.
    """
    for table in (tables.built_in(), tables.current()):
        if fitting(table, bore.si):
            s.run(
                select,
                bore=bore,
                radial_load=load,
                speed=speed,
                required_life=required_life,
                catalogue=None if table is tables.built_in() else "current",
                name=name,
                count=count,
            )
            return
    s.run(rating.rating_needed, radial_load=load, speed=speed, required_life=required_life)
    none_fits(s, bore, name, count)


def none_fits(s: Sheet, bore: Entry, name: Words, count: int = 1) -> None:
    """After `rating_needed`: say that no bearing was checked, and what to look for."""
    needed = {"bore": bore, "rating": s["rating_needed"], "static": s["static_rating_needed"]}
    reason = _(
        "The table has no {bore} bore. Change the seat, or find C {rating} and C0 {static} at a maker's."
    )
    s.unchecked("life", rating.LIFE.format(name=name), reason.format(**needed))
    s.part(name, _("Bore {bore}, C at least {rating}, C0 at least {static}").format(**needed), count)


def fitting(table: Catalogue, seat: float) -> list[Bearing]:
    return [each for each in table if abs(each.bore - seat) <= BORE_TOLERANCE]


def _table(
    catalogue: str | Path | Catalogue | None, bearing: object, seat: float
) -> tuple[Catalogue, Source]:
    number = "" if bearing is None else bearing_number(bearing)
    if catalogue is None:
        is_old = not number or any(each.designation == number for each in tables.built_in())
        if is_old:
            return tables.built_in(), BEARINGS
    elif not (isinstance(catalogue, str) and catalogue.upper() in ("CURRENT", "UCP", "UCF")):
        own = _("Your catalogue")
        return (catalogue if isinstance(catalogue, tuple) else tables.read_catalogue(catalogue)), Source(
            own, own
        )
    family = tables.family_of(number or str(catalogue).upper())
    if (
        family == "ball"
        and not (number or fitting(tables.current(), seat))
        and fitting(tables.current("UCP"), seat)
    ):
        family = "UCP"  # only units come with inch bores
    return tables.current(family), CURRENT_BEARINGS if family == "ball" else BEARING_UNITS


def _named(table: Catalogue, bearing: object, seat: float) -> tuple[str, Words]:
    # A user's catalogue may list "6205 ZZ" on a row of its own, so the whole name goes first.
    names = {"".join(filter(str.isalnum, each.designation.lower())): each for each in table}
    spellings = (
        "".join(filter(str.isalnum, text.lower())) for text in (str(bearing), bearing_number(bearing))
    )
    found = next((names[spelling] for spelling in spellings if spelling in names), None)
    if found is None:
        remedy = _("For another ball bearing, give its ratings to bearings.life.")
        raise not_listed("bearing", bearing, (each.designation for each in table), remedy)
    for other in fitting(table, seat):
        if found.housing and other.designation.startswith(f"{found.designation}-"):
            return other.designation, _("{name} with the inch bore that this shaft needs.").format(
                name=found.designation
            )
    return found.designation, ""


def _smallest(table: Catalogue, seat: float, load: loading.Loads, turns: float) -> tuple[str, Words]:
    F_r, F_a, f_w = load.turning.si, load.axial.si, load.service_factor.si

    def lasts(bearing: Bearing) -> bool:
        C, C_0, f0 = bearing.dynamic_rating, bearing.static_rating, bearing.f0
        if f0:
            P = load.equivalent(C_0, f0)
            if formulas.rating_in_range(P) > C or f0 * F_a / C_0 > loading.thrust_range(f0)[1]:
                return False
        else:  # stored designs keep the bearing that life and static load alone chose
            _e, X, Y = loading.thrust_factors(F_r, F_a, F_a / C_0, None)
            P = formulas.equivalent_load(f_w, X, F_r, Y, F_a)
        revolutions = 1e6 * formulas.life_in_revolutions(C, P)
        return revolutions >= turns and formulas.static_load(f_w, load.radial.si, F_a) <= C_0

    bores = tables.bores(table)
    bore = next((bore for bore in bores if bore >= seat - BORE_TOLERANCE), bores[-1])
    candidates = [bearing for bearing in table if bearing.bore == bore]
    enough = next(filter(lasts, candidates), None)
    chosen = enough or max(candidates, key=lambda bearing: bearing.dynamic_rating)
    if abs(bore - seat) > BORE_TOLERANCE:
        return chosen.designation, _("The table has no bearing of this bore; this is the nearest.")
    if enough is None:
        return chosen.designation, _("No bearing of this bore lasts; this is the strongest.")
    return chosen.designation, _("The smallest of this bore that lasts.")


def _specification(bearing: Bearing) -> Words:
    bore, outside, width = (
        Amount(x, k.LENGTH).text("mm") for x in (bearing.bore, bearing.outside, bearing.width)
    )
    if not (housing := bearing.housing):
        return f"{bearing.designation} ({bore} × {outside} × {width})"
    return _("{name} (bore {bore}; {count} bolts {bolt}, {spacing} apart)").format(
        name=bearing.designation,
        bore=Amount(bearing.bore, k.LENGTH),
        count=housing.bolts,
        bolt=housing.bolt,
        spacing=Amount(housing.bolt_spacing, k.LENGTH),
    )
