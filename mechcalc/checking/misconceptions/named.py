"""The catalogue's misconceptions, made in the working of a line."""

import itertools
import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial

from mechcalc.checking.graph import Graph, Values, governing_input, worked, working_of
from mechcalc.checking.misconceptions.catalogue import MISCONCEPTIONS, Misconception
from mechcalc.checking.misconceptions.general import Slip
from mechcalc.checking.misconceptions.line import Line
from mechcalc.core.items import Entry

WEIGHT = 6.0  # against 1 for a slip of the pen
SCALE_WEIGHT = 2.0  # less, as almost any line can be scaled, either way
# To plant a slip, it must move the result by more than rounding would.
LEAST_EFFECT = 0.011
LEAST_EFFECT_FROM_AFAR = 0.05


def named_slips(graph: Graph) -> Iterator[Slip]:
    """Each in one line, and in all the lines that share a formula."""
    lines = [Line(entry, graph.values, taken=graph.is_taken(entry)) for entry in reversed(graph.lines)]
    for misconception, line in itertools.product(MISCONCEPTIONS.values(), lines):
        for index, _wrong in enumerate(_wrong_values(misconception, line)):
            rework = partial(_nth_value, misconception, index, graph.is_taken(line.entry))
            habit = (misconception.id, line.formula or line.entry.key)
            weight = SCALE_WEIGHT if misconception.is_scale else WEIGHT
            yield Slip(misconception, (line.entry,), rework, weight, habit)
            alike = tuple(each.entry for each in lines if line.formula and each.formula is line.formula)
            if len(alike) > 1 and alike[0] is line.entry:
                yield Slip(misconception, alike, rework, weight, habit)


def plantable(
    target: Entry, misconceptions: Iterable[Misconception]
) -> Iterator[tuple[Misconception, Entry, float]]:
    """Each slip that clearly changes `target`, its line and its result; the nearest line first.

    A find-the-error question takes the first, so a change to this order changes students' numbers.
    """
    if not target.computed or not math.isfinite(target.computed):
        return
    entries = working_of(target, stop_at_pins=True)
    values = {entry.key: entry.si for entry in entries} | {target.key: target.computed}
    lines = [Line(entry, values, taken=entry is not target and entry.pinned) for entry in reversed(entries)]
    for misconception, line in itertools.product(misconceptions, lines):
        is_direct = line.entry is target or line.entry in target.inputs
        least = LEAST_EFFECT if is_direct or misconception.is_slight else LEAST_EFFECT_FROM_AFAR
        for wrong in _wrong_values(misconception, line):
            is_shrunk = misconception.is_scale and abs(wrong) < abs(line.si)
            if is_shrunk and 0 < abs(_carried_through(entries, line.entry, 0.0)) < math.inf:
                continue
            result = _carried_through(entries, line.entry, wrong)
            if result and least < abs(result / target.computed - 1) < math.inf:
                yield misconception, line.entry, result


def _nth_value(misconception: Misconception, index: int, taken: bool, entry: Entry, values: Values) -> float:
    wrong = misconception.wrong_values(Line(entry, values, taken=taken))
    return float(next(itertools.islice(wrong, index, None), math.nan))


def _wrong_values(misconception: Misconception, line: Line) -> list[float]:
    values = []
    with suppress(ArithmeticError, ValueError, TypeError):  # the writer's earlier numbers may allow none
        for value in misconception.wrong_values(line):
            values.append(float(value))
    return values


def _carried_through(entries: list[Entry], slipped: Entry, wrong: float) -> float:
    """The last line's value after the slip. Unlike a `Graph`, it asks again which input is the largest."""
    changed, target = {slipped.key: wrong}, entries[-1]
    for entry in entries:
        if (entry.pinned and entry is not target) or not any(each.key in changed for each in entry.inputs):
            continue
        if entry.formula:
            changed[entry.key] = worked(entry, changed)
        elif governing_input(entry) and entry.computed >= 0:
            largest = max(entry.inputs, key=lambda each: abs(changed.get(each.key, each.si)))
            if largest.key not in changed:  # its value would say nothing about this slip
                return target.computed
            changed[entry.key] = abs(changed[largest.key])
    return changed.get(target.key, target.computed)
