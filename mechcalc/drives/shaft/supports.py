"""The bearings of a shaft, and the room that those of two neighbouring shafts need."""

import itertools
import math
from string import ascii_uppercase
from typing import Any

from mechcalc.core import kinds as k
from mechcalc.core.i18n import _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives.model import Outline
from mechcalc.drives.shaft.fittings import Fitted
from mechcalc.drives.shaft.layout import Layout, Support, bearing_name, named
from mechcalc.elements import bearings
from mechcalc.elements.bearings.choice import fitting, none_fits
from mechcalc.tables import catalogue
from mechcalc.tables.catalogue import Bearing

WIDTH = k.LENGTH("B", _("Width of the bearing"))
IDLE_LOAD = 10.0  # N


def is_old_table(layout: Layout) -> bool:
    return str(layout.options["bearing_table"]) == "old"


def largest_bore(layout: Layout) -> float:
    return (catalogue.built_in() if is_old_table(layout) else catalogue.current())[-1].bore


def support(
    s: Sheet,
    layout: Layout,
    index: int,
    d: Entry,
    planes: dict[str, Entry],
    thrust: Entry | None,
    is_trial: bool,
) -> tuple[Fitted, Support]:
    """Choose or check one bearing. `planes` holds its reaction in each."""
    table, factors, letter = layout.table, layout.factors, ascii_uppercase[index]
    name, prefix = named(layout.name, bearing_name(letter)), f"bearing_{letter.lower()}"
    s.heading(name)
    inner, designation = s.scope(prefix, bearing=prefix), layout.designation(index)
    R = reaction = s[f"reaction_{letter.lower()}"]
    if not (R.si or thrust):
        how = _("No load reaches this bearing, so a token one is taken.")
        R = inner.found("radial_load", IDLE_LOAD, k.FORCE("F_r", _("Radial load")), how)
    none = k.FORCE("F_a", _("Axial load")), _("No thrust reaches this bearing.")
    F_a = thrust or inner.found("axial_load", 0, *none)
    duty: dict[str, Any] = {
        "radial_load": R,
        "axial_load": F_a,
        "speed": layout.flow.speed,
        "required_life": factors["required_life"],
        "service_factor": factors["fw"],
        "reliability": factors.get("reliability"),
    }
    is_past = designation is None and d.si > largest_bore(layout) + bearings.BORE_TOLERANCE
    # Past the old table today's bearings are checked, but a stored file's diameter must not move for them.
    if is_past and (
        is_trial or not any(fitting(catalogue.current(each), d.si) for each in catalogue.FAMILIES)
    ):
        inner.run(bearings.rating_needed, **duty)
        none_fits(inner, d, name)
        chosen, width = None, inner.found("width", d.si / 2, WIDTH, _("Taken as half the bore."), d)
    else:
        inner.run(
            bearings.select,
            bore=d,
            **duty,
            bearing=designation,
            catalogue=None if is_old_table(layout) and not is_past else "current",
            dynamic_rating=table.get("dynamic_rating"),
            static_rating=table.get("static_rating"),
            name=name,
        )
        chosen = _listed(inner.picks["bearing"].name)
        how = _("The housing's room along the shaft.") if chosen.housing else _("From the table.")
        width = inner.found("width", chosen.width, WIDTH, how)
    at = layout.supports[index].si
    held = Support(letter, name, at, chosen, width, reaction, planes, thrust)
    return Fitted(inner, name, at, width, d), held


def _listed(number: str) -> Bearing:
    return next(each for each in catalogue.current(catalogue.family_of(number)) if each.designation == number)


def check_neighbours(s: Sheet, driver: Layout, driven: Layout, driver_at: float, outline: Outline) -> None:
    """Bearings that stand abreast on the two shafts of a stage must clear each other."""
    if outline.centres is None:
        return
    shift = driver_at - driven.seats[0].at.si  # the two wheels lie in one plane
    is_stacked = abs(math.sin(outline.driver_side or 0)) > math.sqrt(0.5)
    abreast = [
        (_across(first, is_stacked) + _across(second, is_stacked)) / 2
        for here, there in itertools.product(driver.bearings, driven.bearings)
        if (first := here.bearing) and (second := there.bearing)
        if abs(here.at - there.at - shift) < (first.width + second.width) / 2
    ]
    if abreast:
        title = _("{first} and {second}: bearings clear each other").format(
            first=driver.name, second=driven.name
        )
        label = k.LENGTH("C_b", _("Centre distance that the bearings need"))
        needed = s.found("bearing_room", max(abreast), label, _("From the table."))
        room = s.found(
            "bearing_centres", outline.centres, k.LENGTH("C", _("Centre distance")), _("From above.")
        )
        s.fit("bearing_room", title, needed, room)


def _across(bearing: Bearing, is_stacked: bool) -> float:
    if not (housing := bearing.housing):
        return bearing.outside
    return 2 * housing.centre_height if is_stacked and housing.centre_height else housing.length
