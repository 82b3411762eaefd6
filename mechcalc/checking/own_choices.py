"""A number that differs from the sheet's need not be wrong. It may rest on another good choice."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from mechcalc.checking.audit import Finding
from mechcalc.checking.graph import Graph, held_at, working_of
from mechcalc.checking.misconceptions import MISCONCEPTIONS, facts, graph_of, likely_causes
from mechcalc.checking.misconceptions.chance import last_place
from mechcalc.checking.rounding import within_rounding
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry
from mechcalc.core.kinds import NUMBER
from mechcalc.elements.belts.layout import BELT_NUMBER
from mechcalc.elements.chains.layout import even_links
from mechcalc.tables.loader import INCH

# How far books differ on a value that has no stated range: a plain factor, and a material's property.
FACTORS_DIFFER, PROPERTIES_DIFFER = 0.2, 0.1
FACTOR_STEP = 0.5
ROUNDED_WORK = 0.002

Assumptions = dict[str, float]


class Choice(NamedTuple):
    value: Amount  # what the line comes to with it
    words: Words


def is_assumed(line: Entry) -> bool:
    """A default, or a value from a table of materials: the user did not give it."""
    return line.role == "given" and bool(line.how)


def newly_failed(before: Calc, after: Calc) -> list[Check]:
    already = {check.key for check in before.failed}
    return [check for check in after.failed if check.key not in already]


def other_size(calc: Calc, finding: Finding) -> Choice | None:
    """One that fails no check. A smaller one must be checked by something, and stay within what is known."""
    line, chosen = calc[finding.key], calc.replay({finding.key: finding.stated}, partial=True)
    if chosen.stopped or newly_failed(calc, chosen) or not _is_countable(line, finding.stated):
        return None
    if finding.stated.si > line.si:
        message = _("Your own choice; {size} would do. The later lines are checked with yours.")
        return Choice(finding.stated, message.format(size=line.text(finding.unit)))
    is_rounded_up = bool(line.inputs) and all(each.formula for each in line.inputs)
    is_checked = any(
        key in calc.checks and check.utilisation != calc.checks[key].utilisation
        for key, check in chosen.checks.items()
    )
    is_unsure = {each.key for each in chosen.unchecked} - {each.key for each in calc.unchecked}
    if is_unsure or not (_is_nearest(line, finding.stated) if is_rounded_up else is_checked):
        return None
    message = _(
        "Your own choice, in place of {size}. It fails no check, and the later lines are checked with it."
    )
    return Choice(finding.stated, message.format(size=line.text(finding.unit)))


def other_method(own: Calc, finding: Finding) -> Words:
    """Another line that finds the same quantity from the same data, and has this value."""
    line = own[finding.key]
    for other in own.entries.values() if line.formula else ():
        is_alike = (
            other.formula and other is not line and (other.symbol, other.kind) == (line.symbol, line.kind)
        )
        if is_alike and _data(other) == _data(line) and within_rounding(finding.stated, other):
            miss = abs(finding.stated.si - other.computed) + last_place(finding.stated) * abs(other.computed)
            if finding.verdict == "starts" or miss < abs(finding.stated.si - line.computed):
                message = _("This is what another method gives, which is as good: {title} ({key}).")
                return message.format(title=other.title, key=other.key)
    return ""


def other_assumption(calc: Calc, own: Calc, finding: Finding) -> Choice | None:
    """Another value for something that the sheet assumes, whether the student lists it or only uses it."""
    line, stated = calc[finding.key], finding.stated
    if is_assumed(line):
        return Choice(stated, _in_place_of(line, stated.si)) if _is_fair(line, stated.si) else None
    graph, window = graph_of(own, line.key), ROUNDED_WORK + last_place(stated, finding.unit)
    for values in _assumptions(graph):
        reworks = {key: held_at(value) for key, value in values.items()}
        if not math.isclose(graph.result(reworks), stated.si, rel_tol=window):
            continue
        causes = likely_causes(own, line.key, stated, finding.unit)
        if any(cause.misconception.id in MISCONCEPTIONS for cause in causes):
            return None  # a known misconception gives the same
        words = " ".join(str(_in_place_of(calc[key], value)) for key, value in values.items())
        return Choice(Amount(Graph(line).result(reworks), line.kind), words)
    return None


def _assumptions(graph: Graph) -> Iterator[Assumptions]:
    open_lines = [line for line in graph.lines if not graph.is_taken(line)]
    assumed = [line for line in open_lines if is_assumed(line)]
    products = [
        line for line in open_lines if line.role == "found" and set(assumed) >= set(line.inputs) != set()
    ]
    losses = [line for line in (*assumed, *products) if line.kind is NUMBER and 0.5 <= line.si < 1]
    yield from ({line.key: 1.0} for line in losses)
    if len(losses) > 1:
        yield {line.key: 1.0 for line in losses}
    for line in assumed:
        yield from ({line.key: value} for value in _round_values(line) if _is_fair(line, value))


def _round_values(line: Entry) -> Iterator[float]:
    """Few, so that a slip seldom hits one: a factor in halves, or a property to one or two figures."""
    if line.usual and line.kind is NUMBER:
        low, high = (round(end / FACTOR_STEP) for end in line.usual)
        yield from (*line.usual, *(FACTOR_STEP * steps for steps in range(low, min(high, low + 8) + 1)))
    elif line.kind is not NUMBER:
        for unit in line.kind.units[:2]:
            yield from (Amount.of(float(f"{line.to(unit):.{n}g}"), unit, line.kind).si for n in (1, 2))


def _is_fair(line: Entry, value: float) -> bool:
    if math.isclose(value, line.si):
        return False
    if line.usual:
        return line.usual[0] <= value <= line.usual[1]
    if line.kind is NUMBER and 0.5 <= line.si < 1:
        return line.si * (1 - FACTORS_DIFFER) <= value <= 1
    return abs(value - line.si) <= (FACTORS_DIFFER if line.kind is NUMBER else PROPERTIES_DIFFER) * abs(
        line.si
    )


def _in_place_of(line: Entry, value: float) -> Words:
    message = _("This is what you get with {name} = {value}, where the sheet takes {taken}. ({how})")
    amount = Amount(value, line.kind)
    unit = min(line.kind.units[:2], key=lambda unit: len(f"{amount.to(unit):.6g}".strip("0.")))
    return message.format(
        name=facts.named(line), value=amount.text(unit), taken=line.text(unit), how=line.how
    )


def _data(line: Entry) -> set[str]:
    return {each.key for each in working_of(line) if not each.formula}


def _is_nearest(line: Entry, stated: Amount) -> bool:
    """A belt or a chain may be the nearest as well as the next, as the centres then move to suit it."""
    if line.formula is even_links:
        return abs(stated.si - line.inputs[0].si) <= 1
    return line.title is BELT_NUMBER.title and abs(stated.si - line.inputs[0].si / INCH) <= 0.5


def _is_countable(line: Entry, stated: Amount) -> bool:
    if line.formula is even_links:
        return stated.si % 2 == 0
    return line.kind is not NUMBER or not float(line.si).is_integer() or float(stated.si).is_integer()
