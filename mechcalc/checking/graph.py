"""The lines that one line is worked from, and what it comes to when some of them are worked otherwise.

Formulas are worked again in plain numbers. Tables and solvers are not asked again.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping

from mechcalc.core.formula import Numbers, unit_size
from mechcalc.core.items import Entry
from mechcalc.core.units import Slot

Values = Mapping[str, float]  # by key, in SI base units
Rework = Callable[[Entry, Values], float]
MOST_STEPS = 40  # of the secant method


def working_of(target: Entry, *, stop_at_pins: bool = False) -> list[Entry]:
    """The lines that `target` is worked from, each after its own inputs, and then `target`."""
    return _in_order(
        target, lambda entry: () if stop_at_pins and entry.pinned and entry is not target else entry.inputs
    )


def governing_input(entry: Entry) -> Entry | None:
    """For a line that only restates the largest of its inputs, or its one input: that input."""
    if entry.formula or not entry.inputs or any(each.kind is not entry.kind for each in entry.inputs):
        return None
    largest = max(entry.inputs, key=lambda each: abs(each.si))
    return largest if abs(largest.si) == abs(entry.computed) else None


def is_looked_up(entry: Entry) -> bool:
    return entry.role != "given" and entry.formula is None and governing_input(entry) is None


def is_beside(one: Entry, other: Entry) -> bool:
    """Whether both are read from one table, where the eye may stray from one to the other."""
    return one.source is not None and one.source is other.source and is_looked_up(one) and is_looked_up(other)


def numbers_of(entry: Entry, values: Values, size: Callable[[Slot], float] = unit_size) -> list[Numbers]:
    """The arguments of a line's formula, as it takes them."""
    assert entry.formula
    return [
        values.get(argument.key, argument.si) / size(slot)
        if isinstance(argument, Entry)
        else [values.get(each.key, each.si) / size(slot) for each in argument]
        for argument, slot in zip(entry.arguments, entry.formula.slots.values(), strict=True)
    ]


def worked(entry: Entry, values: Values) -> float:
    """What the line gives for these values of its inputs."""
    if entry.formula:
        return entry.formula.evaluate(numbers_of(entry, values)) * unit_size(entry.formula.result)
    if source := governing_input(entry):
        value = values.get(source.key, source.si)
        return value if source.si == entry.computed else abs(value) if entry.computed > 0 else -value
    return entry.computed


def held_at(value: float) -> Rework:
    return lambda _line, _values: value


class Graph:
    """Pinned lines, and those in `known`, are taken as they stand. `others` could be mistaken for a line."""

    def __init__(self, target: Entry, others: Iterable[Entry] = (), known: Values | None = None) -> None:
        self.target, self._known = target, dict(known or {})
        self.lines = _in_order(target, self.inputs)
        self._input_keys = {line.key: {each.key for each in self.inputs(line)} for line in self.lines}
        self.upstream = working_of(target)
        self.others = list({line.key: line for line in (*others, *self.upstream)}.values())
        self.values = {line.key: line.si for line in self.others} | self._known
        for line in self.lines:
            if not self.is_taken(line):
                self.values[line.key] = worked(line, self.values)
        self.right = self.values[target.key]

    def is_taken(self, line: Entry) -> bool:
        return line is not self.target and (line.pinned or line.key in self._known)

    def inputs(self, line: Entry) -> tuple[Entry, ...]:
        if self.is_taken(line):
            return ()
        source = governing_input(line)
        return (source,) if source else line.inputs

    def behind(self, line: Entry) -> list[Entry]:
        """The line's own part of the graph, ending with itself."""
        return _in_order(line, self.inputs)

    def result(self, reworks: Mapping[str, Rework], start: Values | None = None) -> float:
        """The target's value when these lines are worked in these ways; NaN where it then has none."""
        values, changed = dict(start or self.values), set[str]()
        for line in self.lines:
            if line.key in reworks:
                try:
                    values[line.key] = reworks[line.key](line, values)
                except (ArithmeticError, ValueError, TypeError):
                    return math.nan
            elif changed.isdisjoint(self._input_keys[line.key]):
                continue
            else:
                values[line.key] = worked(line, values)
            changed.add(line.key)
        return values[self.target.key]

    def result_with(self, key: str, value: float) -> float:
        return self.result({key: held_at(value)})

    def value_for(self, key: str, wanted: float) -> float | None:
        """The value of one line at which the target comes to `wanted`, if one is found."""
        last, last_miss = self.values[key], self.right - wanted
        value = last * 1.01
        for _step in range(MOST_STEPS):
            miss = self.result_with(key, value) - wanted
            if abs(miss) <= 1e-9 * abs(wanted):
                return value
            if miss == last_miss:
                break
            if not math.isfinite(miss):
                value = (value + last) / 2
                continue
            value, last, last_miss = value - miss * (value - last) / (miss - last_miss), value, miss
        return None

    def shaken(self) -> Values:
        """Values for slightly different givens, on which slips that agree only by luck come apart."""
        values = {
            key: value * (1 + 0.05 * (0.618034 * number % 1) * (value != 1))  # a factor of 1 is no factor
            for number, (key, value) in enumerate(self.values.items(), 1)
        }
        for line in self.lines:
            if self.inputs(line) and (line.formula or governing_input(line)):
                values[line.key] = worked(line, values)
        return values


def _in_order(target: Entry, inputs: Callable[[Entry], Iterable[Entry]]) -> list[Entry]:
    found: dict[str, Entry] = {}

    def visit(entry: Entry) -> None:
        if entry.key not in found:
            for earlier in inputs(entry):
                visit(earlier)
            found[entry.key] = entry

    visit(target)
    return list(found.values())
