"""The working of one line: symbols, then numbers, then the result. Sheets and reports both print this."""

import ast
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from mechcalc.core.amount import Amount
from mechcalc.core.formula import Formula, Numbers
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry
from mechcalc.core.kinds import TORQUE, VOLUME
from mechcalc.core.numbers import DIGITS, number_text, rounded
from mechcalc.core.typeset import TEXT, Names, Piece, PlainText, typeset
from mechcalc.core.units import Slot

GIVEN_DIGITS = 6
MOST_DIGITS = 12


class Working(NamedTuple):
    """`symbol = formula = substituted = results[0] = …`. A given has no formula and no substitution."""

    symbol: str
    formula: str
    substituted: str
    results: tuple[str, ...]

    @property
    def chain(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (self.symbol, self.formula, self.substituted, *self.results))))


def working(entry: Entry, notation: PlainText = TEXT) -> Working:
    symbol = notation.symbol(entry.symbol)
    formula = entry.formula
    if formula is None:
        return Working(symbol, "", "", _results(entry, entry.kind.respelled(entry.typed_unit), notation))
    return Working(
        symbol,
        in_symbols(entry, formula.printed, notation),
        typeset(formula.printed, _substitutions(entry, formula, notation), notation, numeric=True).text,
        _results(entry, formula.result.shown_unit, notation),
    )


def in_symbols(entry: Entry, expression: ast.expr, notation: PlainText = TEXT) -> str:
    """The line's formula, or a changed copy of it, with the symbols of the lines that go into it."""
    assert entry.formula
    symbols = {
        name: Piece(notation.symbol(argument.symbol if isinstance(argument, Entry) else f"{name}_i"))
        for name, argument in zip(entry.formula.slots, entry.arguments, strict=True)
    }
    return typeset(expression, symbols, notation, numeric=False).text


def remarks(entry: Entry) -> list[str]:
    """What a reader needs beside the working: where a value came from, and any change of units."""
    return [str(remark) for remark in _remarks(entry) if str(remark)]


def check_cells(check: Check) -> tuple[str, str, str, str]:
    """Demand, limit, margin and verdict, with enough digits to tell a near miss from its limit."""
    unit, digits = check.demand.unit, DIGITS
    demand = Amount(abs(check.demand.si), check.demand.kind)
    while (
        not check.ok and digits < MOST_DIGITS and demand.text(unit, digits) == check.limit.text(unit, digits)
    ):
        digits += 1
    margin = "–" if check.is_fit or not math.isfinite(check.margin) else percent(check.margin)
    verdict = f"✓ {_('passes')}" if check.ok else f"✗ {_('FAILS')}"
    return demand.text(unit, digits), check.limit.text(unit, digits), margin, verdict


def percent(share: float) -> str:
    return f"{number_text(round(100 * share, 6), 3 if abs(share) > 0.99 else 2)} %"


def _remarks(entry: Entry) -> Iterator[Words]:
    yield entry.how
    if entry.typed_unit and not entry.pinned:
        yield entry.kind.reading(entry.typed_unit).remark or ""
    if entry.formula:
        yield entry.formula.remark
        converted = [
            f"{TEXT.symbol(argument.symbol)} = {argument.text(slot.shown_unit)}"
            for argument, slot in zip(entry.arguments, entry.formula.slots.values(), strict=True)
            if isinstance(argument, Entry) and _is_converted(argument, slot)
        ]
        if converted:
            yield _("In the formula's own units: {values}").format(values="; ".join(converted))
    if entry.pinned:
        yield _("Pinned at {value}; later lines use that.").format(value=entry)


def _is_converted(argument: Entry, slot: Slot) -> bool:
    return slot.shown_unit != argument.unit and (slot.unit is not None or argument.own_unit is not None)


def _results(entry: Entry, first_unit: str, notation: PlainText) -> tuple[str, ...]:
    value = Amount(entry.computed if entry.formula else entry.si, entry.kind)
    units = [first_unit, entry.kind.unit]
    if entry.kind is TORQUE and entry.kind.unit == "N·mm":
        units.append("N·m")
    if entry.kind is VOLUME and entry.kind.unit == "mm³" and value.si >= 1e-3:
        units.append("L")
    if entry.own_unit is not None:  # after the unit of an engine formula that gave it
        first_unit = first_unit if entry.formula else entry.own_unit
        units = [first_unit, entry.own_unit]
    numbers = {unit: value.to(unit) for unit in units}
    exact = first_unit if entry.role in ("given", "choice") else None
    return tuple(
        notation.quantity(number, unit, _digits_of(number) if unit == exact else DIGITS)
        for unit, number in numbers.items()
    )


def _digits_of(number: float) -> int:
    """Print a short number such as 1574.8 whole; round one that never ends."""
    return GIVEN_DIGITS if math.isclose(rounded(number, GIVEN_DIGITS), number, rel_tol=1e-12) else DIGITS


def _substitutions(entry: Entry, formula: Formula[Any], notation: PlainText) -> Names:
    """The arguments with the fewest digits that give the printed result on a calculator."""
    exact: list[Numbers] = [
        argument.to(slot.shown_unit)
        if isinstance(argument, Entry)
        else [each.to(slot.shown_unit) for each in argument]
        for argument, slot in zip(entry.arguments, formula.slots.values(), strict=True)
    ]
    result = Amount(entry.computed, entry.kind).to(formula.result.shown_unit)
    printed = rounded(result)
    for digits in range(DIGITS, MOST_DIGITS + 1):
        keyed = formula.evaluate(
            [
                rounded(n, digits) if isinstance(n, float | int) else [rounded(x, digits) for x in n]
                for n in exact
            ]
        )
        if rounded(keyed) == printed or math.isclose(keyed, result, rel_tol=1e-9):
            break
    return {
        name: notation.number(n, digits)
        if isinstance(n, float | int)
        else [notation.number(x, digits) for x in n]
        for name, n in zip(formula.slots, exact, strict=True)
    }
