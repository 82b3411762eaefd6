"""V-belt sections, their shop names and their ratings, in SI base units."""

import math
import re
from functools import cache
from typing import NamedTuple

from mechcalc.core.i18n import _
from mechcalc.core.typed import one_of, refusal
from mechcalc.tables.loader import INCH, MM, Row, load

RPM = math.tau / 60
SLOWEST_RATED = 200 * RPM
FASTEST_RATED_BELT = 25.0
R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265, 280, 300),
    *(315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950),
)
_CLASSICAL_NUMBERS = tuple(range(10, 150))
_NARROW_NUMBERS = (*R40, *(10 * number for number in R40 if number <= 355))
_SHOP_NAME = re.compile(
    r"(?:(?:v[ -]?belt|belt|sabuk(?:[ -]v\b)?|tipe|type|section|penampang)\s*)*"
    r"(?:(?P<section>[35]\s?V|[A-Z])[\s.–—-]*)?(?:(?:no|nomor)\.?\s*)?(?P<number>\d{1,4})?",
    re.IGNORECASE | re.ASCII,
)


class Groove(NamedTuple):
    above_pitch: float
    below_pitch: float
    spacing: float
    edge: float  # from the middle of the last groove to the pulley's face


class Section(NamedTuple):
    top_width: float
    height: float
    line_mass: float
    smallest_pulley: float
    status: str
    numbers_per_inch: int  # a narrow belt is numbered in tenths of an inch
    groove: Groove
    shortest: float

    def length_of(self, number: float) -> float:
        return number * INCH / self.numbers_per_inch

    @property
    def numbers(self) -> tuple[int, ...]:
        if self.numbers_per_inch == 1:
            return _CLASSICAL_NUMBERS
        return tuple(number for number in _NARROW_NUMBERS if self.length_of(number) >= self.shortest - 1e-9)


class RatingTable(NamedTuple):
    """A rating table, held as the constants of the curve that was fitted to it."""

    constants: tuple[float, ...]
    pulleys: tuple[float, float]
    fastest: float
    status: str

    def power(self, pulley: float, speed: float) -> float:
        """One belt's rating at a ratio of 1.

        Past the last row a pulley is rated as that row's at the same belt speed, and below the first
        speed the belt keeps the pull that it has there. Both are on the safe side.
        """
        c1, c2, c3, c4 = self.constants
        dn = pulley / MM * max(speed, SLOWEST_RATED) / RPM / 1000
        kilowatts = dn * (c1 - c2 * MM / min(pulley, self.pulleys[1]) - c3 * dn**2 - c4 * math.log10(dn))
        return 1000 * kilowatts * min(1, speed / SLOWEST_RATED)


@cache
def sections() -> dict[str, Section]:
    """A to E, and then those for which the kit holds no rating."""
    return {
        row["section"]: _section(row) for row in (*load("vbelt_sections"), *load("vbelt_unrated_sections"))
    }


def _section(row: Row) -> Section:
    groove = next(each for each in load("vbelt_grooves") if each["section"] == row["section"])
    numbers_per_inch = int(row.get("numbers_per_inch", 1))
    return Section(
        float(row["top_width_mm"]) * MM,
        float(row["height_mm"]) * MM,
        float(row["mass_kg_per_m"]),
        float(row["min_pulley_mm"]) * MM,
        row["status"],
        numbers_per_inch,
        Groove(*(float(groove[f"{field}_mm"]) * MM for field in Groove._fields)),
        float(groove["shortest_no"]) * INCH / numbers_per_inch,
    )


@cache
def rating_table(book: str, section: str) -> RatingTable | None:
    for row in load("vbelt_ratings"):
        if (row["rating"], row["section"]) == (book, section):
            return RatingTable(
                tuple(float(row[name]) for name in ("c1", "c2", "c3", "c4")),
                (float(row["from_mm"]) * MM, float(row["to_mm"]) * MM),
                float(row["to_rpm"]) * RPM,
                row["status"],
            )
    return None


def ratio_bonus(book: str, section: str, ratio: float, speed: float) -> float:
    """The power that a belt gains as it bends less round the large pulley."""
    rows = [
        r for r in load("vbelt_ratio_bonus") if r["rating"] == book and float(r["ratio_from"]) <= ratio + 1e-9
    ]
    return float(rows[-1][section]) * speed / RPM if rows else 0.0


def read_belt(section: object, number: object = None) -> tuple[str | None, object]:
    """The section and the number, whichever of the two holds a shop's name for the belt.

    >>> read_belt("A-52"), read_belt(None, "b 42"), read_belt("tipe 3V", 500)
    (('A', 52), ('B', 42), ('3V', 500))
    """
    name, listed = _split(section, "section") if section is not None else (None, None)
    if section is not None and name is None:
        name = one_of(section, sections(), "section")
    named, counted = _split(number, "belt_number") if isinstance(number, str) else (None, None)
    stated = number if counted is None else counted
    if (name and named and name != named) or (listed and stated is not None and listed != stated):
        raise refusal(
            "belt_number", number, _("This is not the belt that section = {name} names.").format(name=section)
        )
    return name or named, listed if stated is None else stated


def _split(text: object, key: str) -> tuple[str | None, int | None]:
    match = _SHOP_NAME.fullmatch(" ".join(str(text).split()))
    if not match:
        return None, None
    return (
        one_of(match["section"], sections(), key) if match["section"] else None,
        int(match["number"]) if match["number"] else None,
    )
