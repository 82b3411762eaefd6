"""The steps that take a number from a list of the lecturer's: a table, and standard sizes."""

import bisect
import math
from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar, NamedTuple

from mechcalc.core.amount import with_unit
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.items import Entry
from mechcalc.core.numbers import number_text
from mechcalc.core.typeset import TEXT
from mechcalc.homework.reading.draws import Option
from mechcalc.homework.reading.step import Page, Stated, Step
from mechcalc.homework.reading.table import Table

MAX_ROWS = 100
_BETWEEN = {
    "interpolate": _("Interpolate between columns."),
    "up": _("Between columns, take the next one up."),
    "down": _("Between columns, take the next one down."),
}


class Row(NamedTuple):
    """One row of a list, as students see it."""

    symbol: str
    unit: str
    values: list[Option]

    @property
    def bracketed_unit(self) -> str:
        """What follows the symbol in the row's heading."""
        return f" ({self.unit})" if self.unit else ""


class Listed(Step):
    """Students are shown the list beside their givens, unless they have it in their book."""

    caption: Words
    keys: list[Option]

    def __init__(self, table: Table, key: str, earlier: Mapping[str, Stated]) -> None:
        super().__init__(table, key, earlier)
        self.is_shown = table.get("show", bool, True)

    def rows(self, symbols: Mapping[str, str]) -> list[Row]:
        """`symbols` has those of the givens and the lines, by name."""
        raise NotImplementedError

    def check_length(self, key: str, count: int) -> None:
        if not 0 < count <= MAX_ROWS:
            raise self.table.error(key, _("Give from 1 to {limit} items.").format(limit=MAX_ROWS))

    def place(self, number: float, line: Entry, unit: str, way: str) -> int:
        """The index of the next key up, or with "down" of the next one down."""
        keys, steady = [float(key) for key in self.keys], float(f"{number:.10g}")
        index = bisect.bisect_right(keys, steady) - 1 if way == "down" else bisect.bisect_left(keys, steady)
        if not 0 <= index < len(keys) or (way == "interpolate" and steady < keys[0]):
            reason = _("{title} is {value}, but the list runs from {low} to {high}.")
            low, high = (with_unit(number_text(end, 10), unit) for end in (keys[0], keys[-1]))
            value = with_unit(number_text(number), unit)
            raise self.table.error("", reason.format(title=line.title, value=value, low=low, high=high))
        return index


class Lookup(Listed):
    form = "table"
    settings = ("show", "at", "between")

    def __init__(self, table: Table, key: str, earlier: Mapping[str, Stated]) -> None:
        super().__init__(table, key, earlier)
        self.at = self.read_name("at")
        self.needs, self._at_unit = [self.at], earlier.get(self.at, Stated(None)).unit
        self.between = table.word("between", tuple(_BETWEEN), "interpolate")
        rows = self._read_rows()
        self.is_named = isinstance(rows[0][0], str)
        if self.at in earlier and earlier[self.at].is_named != self.is_named:
            raise table.error(
                "table", _("Start each row with a value that {name} can have.").format(name=self.at)
            )
        if not self.is_named and self._at_unit is None and self.at in earlier:
            raise table.error("at", _("State the unit of {name} with call or convert.").format(name=self.at))
        self.stated = self.stated._replace(
            is_interpolated=not self.is_named and self.between == "interpolate"
        )
        self.values = dict(rows if self.is_named else sorted(rows))
        self.keys = list(self.values)
        if len(self.keys) < len(rows):
            raise table.error("table", _("Two rows start with the same value."))
        self.caption = self.title if self.is_named else _titled(self.title, _BETWEEN[self.between])

    def rows(self, symbols: Mapping[str, str]) -> list[Row]:
        first = Row(symbols.get(self.at, self.at), self._at_unit or "", self.keys)
        return [first, Row(self.symbol, self.unit, list(self.values.values()))]

    def write(self, page: Page) -> None:
        if self.is_named:
            name = str(page.inputs.get(self.at))
            if name not in self.values:
                raise self.table.error("table", _("There is no row for {name}.").format(name=name))
            self._found(page, self.values[name], _("From the table, for {name}.").format(name=name))
            return
        line, unit = page.line(self.at, self), page.unit(self.at)
        number = line.to(unit)
        index = self.place(number, line, unit, self.between)
        high = float(self.keys[index])
        if self.between != "interpolate" or math.isclose(number, high, rel_tol=1e-9):
            column = replace(line, si=line.kind.to_si(high, unit), own_unit=unit)
            how = _("From the table, at {symbol} = {value}.").format(
                symbol=TEXT.symbol(line.symbol), value=column
            )
            self._found(page, self.values[high], how, line)
            return
        low = float(self.keys[index - 1])
        value = self.values[low] + (self.values[high] - self.values[low]) * (number - low) / (high - low)
        how = _("From the table, at {at}: between {first} at {low} and {second} at {high}.").format(
            at=number, first=self.values[low], low=low, second=self.values[high], high=high
        )
        self._found(page, value, how, line)

    def margin(self, page: Page) -> float:
        if self.is_named or self.between == "interpolate":
            return math.inf
        return _distance(page, self.at, page.unit(self.at), [float(key) for key in self.keys])

    def _found(self, page: Page, value: float, how: Words, *inputs: Entry) -> None:
        si = self.label.kind.to_si(value, self.unit)
        page.sheet.found(self.key, si, self.label, how, *inputs, source=self.source)

    def _read_rows(self) -> list[tuple[Option, float]]:
        rows = self.table.get("table", list)
        self.check_length("table", len(rows))
        first = str if isinstance(rows[0], list) and rows[0] and isinstance(rows[0][0], str) else float
        for row in rows:
            is_pair = isinstance(row, list) and len(row) == 2 and _is_number(row[1])
            if not (is_pair and (isinstance(row[0], str) if first is str else _is_number(row[0]))):
                reason = _('{row} is not a row such as [17, 1.25] or ["S45C", 58]. Use a decimal point.')
                raise self.table.error("table", reason.format(row=str(row)[:60]))
        return [(key if first is str else float(key), float(value)) for key, value in rows]


class RoundUp(Listed):
    form = "round_up"
    settings = ("show", "sizes")
    is_exact = True
    way: ClassVar[str] = "up"
    how: ClassVar[Text] = _("The next size up from {value}.")

    def __init__(self, table: Table, key: str, earlier: Mapping[str, Stated]) -> None:
        super().__init__(table, key, earlier)
        self.of = self.read_name(self.form)
        self.needs, self.caption = [self.of], _titled(self.title, _("Sizes on offer."))
        self.sizes = sorted(set(table.items("sizes", float)))
        self.keys = list(self.sizes)
        self.check_length("sizes", len(self.sizes))
        if "unit" not in table:
            self.stated = self.stated._replace(unit=earlier.get(self.of, Stated(None)).unit or "")

    def rows(self, symbols: Mapping[str, str]) -> list[Row]:
        return [Row(self.symbol, self.unit, self.keys)]

    def write(self, page: Page) -> None:
        line = page.line(self.of, self)
        si = self.label.kind.to_si(self.size_for(self.number_of(line), line), self.unit)
        how = self.how.format(value=replace(line, own_unit=self.unit))
        page.sheet.choose(self.key, si, self.label, how, line, source=self.source)

    def size_for(self, number: float, line: Entry) -> float:
        return self.sizes[self.place(number, line, self.unit, self.way)]

    def margin(self, page: Page) -> float:
        return _distance(page, self.of, self.unit, self.sizes)


class RoundDown(RoundUp):
    form = "round_down"
    way = "down"
    how = _("The next size down from {value}.")


class RoundNearest(RoundUp):
    form = "round_nearest"
    how = _("The size nearest to {value}.")

    def size_for(self, number: float, line: Entry) -> float:
        self.place(number, line, self.unit, "interpolate")
        return min(reversed(self.sizes), key=lambda size: round(abs(size - number), 10))

    def margin(self, page: Page) -> float:
        halfway = [(low + high) / 2 for low, high in zip(self.sizes, self.sizes[1:], strict=False)]
        return _distance(page, self.of, self.unit, halfway)


def _titled(title: Words, advice: Words) -> Words:
    return _("{title}. {advice}").format(title=title, advice=advice)


def _is_number(value: object) -> bool:
    return type(value) in (int, float) and abs(value) < 1e30  # type: ignore[arg-type]


def _distance(page: Page, name: str, unit: str, boundaries: list[float]) -> float:
    """A given is exact, and so is a line that comes out just on a boundary."""
    if not page.is_worked(name):
        return math.inf
    shares = (abs(page.sheet[name].to(unit) / each - 1) for each in boundaries if each)
    return min((share for share in shares if share > 1e-9), default=math.inf)
