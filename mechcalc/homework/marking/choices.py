"""Trying the options of a choice question."""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from mechcalc.checking.graph import is_looked_up, working_of
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.items import Check, Entry
from mechcalc.homework.reading.draws import Option, for_engine
from mechcalc.homework.reading.questions import Choice

# Only the right numbers are kept clear of a boundary. A student's own may fall within rounding of one.
SLACK = 0.002
USUAL_GROWTH = 1.25  # from one standard size to the next


@dataclass(frozen=True)
class Trail:
    """What has been settled on the way to a question: sizes by their input, and numbers by their line."""

    sizes: Mapping[str, Option]
    pins: Mapping[str, Amount]

    @property
    def unpinned(self) -> Trail:
        """The same sizes, with every number worked rightly."""
        return Trail(self.sizes, {})

    def pinned(self, line: str, amount: Amount) -> Trail:
        return Trail(self.sizes, {**self.pins, line: amount})

    def sized(self, question: Choice, option: Option) -> Trail:
        return Trail({**self.sizes, question.input: for_engine(option, question.unit)}, self.pins)


Work = Callable[[Trail], Calc]


def requirements(work: Work, question: Choice, option: Option, trail: Trail) -> list[Check] | None:
    """What `option` must meet. None when the pinned numbers leave nothing to meet it against."""
    if not (question.checks or question.size):
        calc = work(trail)
    else:
        tried = trail.sized(question, option)
        try:
            before, after = (work(each.unpinned) for each in (trail, tried))
        except InputError:  # such as a size that lies outside the lecturer's table
            if question.is_monotonic:
                raise
            return None
        # A number that was worked for one size says nothing about another.
        kept = {
            line: amount
            for line, amount in trail.pins.items()
            if line in after and math.isclose(before[line].si, after[line].si)
        }
        calc = work(Trail(tried.sizes, kept))
    return _checks(calc, question, option)


def _checks(calc: Calc, question: Choice, option: Option) -> list[Check] | None:
    try:
        needs = [calc[line] for line in question.at_least]
        sizes = [calc[question.size] if question.size else _as_line(question, option, need) for need in needs]
        unsure = {each.key: each.comparison for each in calc.unchecked if each.comparison is not None}
        checks = [unsure[key] if key in unsure else calc.checks[key] for key in question.checks]
    except InputError:
        if calc.stopped:
            return None
        raise
    return [
        *checks,
        *(Check(need.key, need.title, need, size) for need, size in zip(needs, sizes, strict=True)),
    ]


def passes(work: Work, question: Choice, option: Option, trail: Trail, slack: float = 0) -> bool:
    return _hold(requirements(work, question, option, trail), slack)


def _hold(checks: list[Check] | None, slack: float) -> bool:
    """With `slack`, a limit may be passed by this share; a negative one asks for as much to spare."""
    return checks is not None and all(
        check.utilisation <= 1 + slack if slack and not check.is_fit else check.ok for check in checks
    )


def smallest(work: Work, question: Choice, trail: Trail, slack: float = 0) -> int | None:
    """The index of the first option that passes. With the engine's checks, every larger size passes too."""
    options = question.options

    def works(option: Option) -> bool:
        return passes(work, question, option, trail, slack)

    if isinstance(options[0], str) or not question.is_monotonic:
        return next((index for index, option in enumerate(options) if works(option)), None)
    index = bisect.bisect_left(options, True, key=works)
    return index if index < len(options) else None


def with_unlisted(work: Work, question: Choice, best: Option, size: float, trail: Trail) -> Trail:
    """A size that is not on offer may be one that the calculation refuses, so its line is pinned instead."""
    if not question.input or len(question.options) < 2:
        return trail
    index = question.options.index(best)
    one, other = (
        work(trail.sized(question, option).unpinned)
        for option in (best, question.options[index - 1 if index else 1])
    )
    for key, line in one.entries.items():
        if line.role == "given" and key in other and other[key].si != line.si:
            return trail.pinned(key, Amount.of(size, question.unit, line.kind))
    return trail


def last_rows(work: Work, question: Choice, size: float, trail: Trail) -> dict[str, Amount]:
    """A question's tables end where its list does. For a size past the end, a student takes the last row."""
    first, last = question.options[0], question.options[-1]
    if float(first) <= size <= float(last):
        return {}
    calc = work(trail.sized(question, last if size > float(last) else first).unpinned)
    return {
        key: Amount(line.si, line.kind)
        for key, line in calc.entries.items()
        if is_looked_up(line) and line.inputs and not any(each.formula for each in working_of(line))
    }


def continues_the_list(work: Work, question: Choice, best: Option, size: float, trail: Trail) -> bool:
    """Whether `size` lies past an end of the list, and would be the smallest to pass if the list went on."""
    sizes = [float(option) for option in question.options]
    if len(sizes) < 2 or sizes[0] <= size <= sizes[-1] or min(size, sizes[0]) <= 0:
        return False
    if size > sizes[-1] and smallest(work, question, trail, -SLACK) is not None:
        return False
    steps = {round(larger - smaller, 9) for smaller, larger in itertools.pairwise(sizes)}
    growth = max(USUAL_GROWTH, *(larger / smaller for smaller, larger in itertools.pairwise(sizes)))
    before = size - max(steps) if len(steps) == 1 else size / growth
    if question.unit:  # a series of sizes widens as it goes on
        before = min(before, size / growth)

    def works(tried: float, slack: float) -> bool:
        calc = work(with_unlisted(work, question, best, tried, trail))
        return _hold(_checks(calc, question, tried), slack)

    is_round = size.is_integer() or (bool(question.unit) and size == float(f"{size:.3g}"))
    return is_round and works(size, SLACK) and not (before > 0 and works(before, -SLACK))


def _as_line(question: Choice, option: Option, need: Entry) -> Entry:
    si = Amount.of(float(option), question.unit, need.kind).si
    return Entry(si, need.kind, question.key, need.symbol, _("Chosen size"), "choice", si)
