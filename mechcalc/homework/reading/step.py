"""What every step of an assignment shares: how it names its line, and the page on which it writes."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

from mechcalc.core.errors import InputError
from mechcalc.core.formula import Source
from mechcalc.core.i18n import Text, _
from mechcalc.core.items import Entry
from mechcalc.core.kinds import Label, kind_of
from mechcalc.core.preferences import UNIT_SYSTEMS
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import suggestion
from mechcalc.core.units import FactorRole, Slot
from mechcalc.homework.reading.draws import Option, for_unit, read_role, read_unit, title_of
from mechcalc.homework.reading.table import Table


class Stated(NamedTuple):
    """What the file says of a given or a line. The unit of an engine's line may be left open."""

    unit: str | None
    role: FactorRole | None = None
    is_named: bool = False
    is_interpolated: bool = False
    converted_from: str = ""


@dataclass(frozen=True)
class Page:
    """A sheet, with what is needed to take each number from it in its stated unit."""

    sheet: Sheet
    inputs: Mapping[str, Option]
    stated: Mapping[str, Stated]
    system: str

    def line(self, name: str, step: Step) -> Entry:
        if name not in self.sheet:
            known = [item.key for item in self.sheet.items if isinstance(item, Entry)]
            raise step.table.error("", f"{name}? {suggestion(name, known)}")
        return self.sheet[name]

    def slot(self, name: str) -> Slot:
        kind, stated = self.sheet[name].kind, self.stated.get(name, Stated(None))
        unit = kind.units[UNIT_SYSTEMS.index(self.system)] if stated.unit is None else stated.unit
        return Slot(kind, unit, role=stated.role)

    def is_worked(self, name: str) -> bool:
        """Whether a student calculates this line, and so may round it."""
        stated = self.stated.get(name, Stated(None))
        if stated.converted_from:
            return self.is_worked(stated.converted_from)
        return stated.is_interpolated or self.sheet[name].formula is not None

    def unit(self, name: str) -> str:
        return self.slot(name).unit or ""


class Step:
    """One entry of [steps]. Its `table` has the key `form`, which says what kind of step it is."""

    form: ClassVar[str]
    settings: ClassVar[tuple[str, ...]] = ()
    is_own: ClassVar[bool] = True
    is_exact = False  # its result is a size or a count, which no rounding excuses
    needs: list[str]

    def __init__(self, table: Table, key: str, earlier: Mapping[str, Stated]) -> None:
        table.allow(self.form, "unit", "symbol", "title", "role", "source", *self.settings)
        self.table, self.key = table, key
        self.title: Text = for_unit(table.title(title_of(key)), read_unit(table))
        self.symbol = table.get("symbol", str, "") or key
        self.stated = Stated(read_unit(table), read_role(table))
        self.source = Source(words, words) if (words := table.words("source")) else None

    @property
    def unit(self) -> str:
        return self.stated.unit or ""

    @property
    def label(self) -> Label:
        return replace(kind_of(self.unit)(self.symbol, self.title, sign="any"), own_unit=self.unit)

    def write(self, page: Page) -> None:
        raise NotImplementedError

    def margin(self, page: Page) -> float:
        """The share by which what goes in may be off before the result jumps."""
        return math.inf

    def number_of(self, line: Entry) -> float:
        """An earlier line, in this step's unit."""
        try:
            return line.to(self.unit)
        except InputError as error:
            raise self.table.error("unit", error) from None

    def read_name(self, key: str) -> str:
        name = self.table.get(key, str).strip()
        if not name.isidentifier():
            raise self.table.error(key, _("Name one given or line here. Work a formula in a step before it."))
        return name
