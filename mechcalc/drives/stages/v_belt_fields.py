"""The keys of a V-belt stage, and the shop names that they take."""

from dataclasses import replace

from mechcalc.core import kinds as k
from mechcalc.core.i18n import _
from mechcalc.drives.file.fields import Fields, Name, Quantity
from mechcalc.drives.file.table import Table, quantity
from mechcalc.drives.stages.choosing import OWN_FIGURE
from mechcalc.drives.stages.stage import TWO_WHEELS, efficiency
from mechcalc.elements import pulleys
from mechcalc.elements.belts import capacity, complete_drive, forces, layout, ratings
from mechcalc.tables.belts import read_belt, sections


class NumberOfSection(int):
    """A belt's number that was typed with its section, as in B-42."""

    section: str


def _section(typed: object) -> str:
    name, number = read_belt(typed)
    return str(name) if number is None else f"{name}-{number}"


def _number(typed: object) -> object:
    name, number = read_belt(None, typed)
    if name is None or not isinstance(number, int):
        return number
    meant = NumberOfSection(number)
    meant.section = name
    return meant


def _rating(typed: object) -> object:
    return ratings.book_named(typed) or quantity(typed, ratings.RATING, "rating")


FIELDS: Fields = {
    "section": Name(
        _("Belt section"),
        sections,
        is_open=True,
        respell=_section,
        about=_("Such as A, or A-52 with the belt's number."),
    ),
    "driver": Quantity(k.LENGTH("d_1", _("Pitch diameter of the driver", "pulley"))),
    "driven": Quantity(k.LENGTH("d_2", _("Pitch diameter of the driven wheel", "pulley"))),
    "centres": Quantity(layout.CENTRES),
    "belts": Quantity(replace(forces.BELTS, most=100)),
    "belt_number": Quantity(layout.BELT_NUMBER, respell=_number, about=_("Such as 52, or A-52.")),
    "rounding": Name(
        _("Choice of the belt's number"),
        lambda: layout.ROUNDINGS,
        "next",
        captions={"next": _("the next longer"), "nearest": _("the nearest")},
        about=_("The next longer belt, or the nearest."),
    ),
    "rating": Name(
        ratings.RATING.title,
        lambda: ratings.BOOKS,
        "maker",
        format_1="shigley",
        is_open=True,
        respell=_rating,
        captions={"maker": _("a maker's table")},
        about=_("A table, or the power from your own book, such as 1.2 kW. M, 3V and 5V need the latter."),
    ),
    "length_factor": Quantity(ratings.LENGTH_FACTOR, about=OWN_FIGURE),
    "smallest_pulley": Quantity(capacity.SMALLEST_PULLEY, about=OWN_FIGURE),
    "width": Quantity(pulleys.WIDTH, about=OWN_FIGURE),
    "tension": Name(
        _("Tension of the belt"),
        lambda: complete_drive.TENSIONS,
        "installed",
        format_1="slip",
        captions={"installed": _("as installed"), "slip": _("just short of slip")},
        about=_("As a maker asks, or just short of slip. Giving friction means the latter."),
    ),
    "friction": Quantity(forces.FRICTION, 0.3),
    "pulleys": Name(
        _("Make of the pulleys"),
        lambda: ("cast", "solid"),
        "cast",
        format_1="solid",
        captions={"cast": _("cast"), "solid": _("solid")},
        about=_("Cast with a web or arms, or solid discs. It sets their width and weight."),
    ),
    "efficiency": efficiency(0.95),
    **TWO_WHEELS,
}


def named_belt(table: Table) -> tuple[str | None, float | None]:
    """The section and the number that the file gives, under either key."""
    typed = table.get("belt_number")
    if isinstance(typed, NumberOfSection):
        typed = f"{typed.section}-{typed}"
    elif typed is not None:
        typed = round(table.si("belt_number"))
    with table.blamed("belt_number"):
        name, number = read_belt(table.get("section"), typed)
    assert number is None or isinstance(number, int)
    return name, number


def tension_of(table: Table) -> str:
    if "friction" not in table:
        return str(table["tension"])
    if table.get("tension") == "installed":
        raise table.refuse(_('Friction counts only with tension = "slip".'), "friction")
    return "slip"
