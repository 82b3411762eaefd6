"""One line of a calculation, as a misconception sees it: plain numbers that can be worked wrongly."""

from collections.abc import Iterator
from typing import Any

from mechcalc.checking.graph import Values, numbers_of, worked
from mechcalc.core.amount import Amount
from mechcalc.core.formula import Formula, unit_size
from mechcalc.core.items import Entry
from mechcalc.core.units import FactorRole


class Line:
    """A line that is `taken` as it stands is only copied, so no slip inside its formula can happen."""

    def __init__(self, entry: Entry, values: Values, *, taken: bool) -> None:
        self.entry, self.kind, self.si = entry, entry.kind, values[entry.key]
        self.formula = None if taken else entry.formula
        self.numbers: dict[str, Any] = {}
        if self.formula:
            self.si = worked(entry, values)
            self.numbers = dict(zip(self.formula.slots, numbers_of(entry, values), strict=True))

    def __getitem__(self, name: str) -> Any:
        return self.numbers[name]

    def uses(self, *formulas: Formula[Any]) -> bool:
        return self.formula in formulas

    def of(self, number: float, unit: str) -> float:
        """A result that was reached in `unit`, in SI base units."""
        return Amount.of(number, unit, self.kind).si

    def redone(self, **changes: Any) -> float:
        """The result, in SI base units, with some of the formula's arguments changed."""
        assert self.formula
        return self.formula.evaluate(list((self.numbers | changes).values())) * unit_size(self.formula.result)

    def without(self, role: FactorRole) -> Iterator[float]:
        """The result with each factor of this role left out, and with all of them."""
        slots = self.formula.slots if self.formula else {}
        present = [name for name, slot in slots.items() if slot.role == role]
        yield from (self.redone(**{name: 1.0}) for name in present)
        if len(present) > 1:
            yield self.redone(**dict.fromkeys(present, 1.0))
