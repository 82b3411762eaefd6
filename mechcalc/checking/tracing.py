"""Follow a hand calculation down the sheet: where an error starts, what carries one, and what is a choice."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from mechcalc.checking.audit import Finding, Verdict, audit
from mechcalc.checking.graph import working_of
from mechcalc.checking.misconceptions import is_size
from mechcalc.checking.own_choices import newly_failed, other_assumption, other_method, other_size
from mechcalc.checking.rounding import within_rounding
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry


class Trace:
    """`calc` ends with the student's own choices in it, and `own` has all their numbers pinned."""

    def __init__(self, calc: Calc, stated: Mapping[str, object]) -> None:
        self.calc = self._first = calc
        self._stated = stated
        self.own = calc.replay(stated, partial=True)
        self.choices: list[str] = []
        self.reasons: dict[str, Words] = {}
        self._tried: set[str] = set()
        self.findings = self._judged()
        while self._takes_a_choice():
            self.findings = self._judged()
        for index, finding in enumerate(self.findings):
            if finding.key in self.own and (words := other_method(self.own, finding)):
                self._note(finding.key, words)
                is_clean = finding.verdict == "agrees" or not self._is_spoiled(finding, self._spoiled(index))
                self.findings[index] = replace(finding, verdict="agrees" if is_clean else "carries")
            elif is_size(finding.entry) and finding.verdict != "agrees":
                tried = self.calc.replay({finding.key: finding.stated}, partial=True)
                if failed := newly_failed(self.calc, tried):
                    message = _("With this size a check fails: {check}.")
                    self.reasons[finding.key] = message.format(check=failed[0].title)

    def _note(self, key: str, words: Words) -> None:
        self.choices.append(key)
        self.reasons[key] = words

    def _takes_a_choice(self) -> bool:
        for finding in self.findings:
            if finding.verdict != "starts" or finding.key in self._tried or finding.key not in self.own:
                continue
            self._tried.add(finding.key)
            if is_size(finding.entry):
                choice = other_size(self.calc, finding)
            else:
                choice = other_assumption(self.calc, self.own, finding)
            chosen = choice and self.calc.replay({finding.key: choice.value}, partial=True)
            if choice and chosen and not chosen.stopped and all(key in chosen for key in self._stated):
                self.calc = chosen
                self._note(finding.key, choice.words)
                return True
        return False

    def _judged(self) -> list[Finding]:
        """Tell errors from the drift of rounding, which is no error and is not carried."""
        findings = audit(self.calc, self._stated)
        wrong: dict[str, Amount] = {}
        spoiled = self.calc  # with only the wrong lines pinned
        for index, finding in enumerate(findings):
            findings[index] = replace(finding, verdict=self._verdict(finding, spoiled))
            if findings[index].verdict == "starts":
                wrong[finding.key] = finding.stated
                spoiled = self.calc.replay(wrong, partial=True)
        slips = {key: value for key, value in wrong.items() if not is_size(self.calc[key])}
        if slips and len(slips) < len(wrong):
            spoiled = self.calc.replay(slips, partial=True)
            for index, finding in enumerate(findings):
                if (
                    finding.verdict == "starts"
                    and is_size(finding.entry)
                    and self._is_misled(finding, spoiled)
                ):
                    findings[index] = replace(finding, verdict="carries")
        return findings

    def _verdict(self, finding: Finding, spoiled: Calc) -> Verdict:
        key, own = finding.key, self.own
        if finding.verdict == "agrees":
            return "agrees"
        is_spoiled = self._is_spoiled(finding, spoiled)
        follows = key in own and within_rounding(finding.stated, own[key])
        if is_spoiled and (follows or finding.verdict == "carries" or key not in own or key in self.choices):
            return "carries"
        if follows or (key not in own and within_rounding(finding.stated, finding.entry)):
            return "agrees"
        if key in self._before_sizes:
            if within_rounding(finding.stated, self._first[key]):
                return "agrees"
            if any(
                key in each and within_rounding(finding.stated, each[key]) for each in self._with_trial_sizes
            ):
                return "carries" if is_spoiled else "agrees"
        if is_spoiled and finding.entry.formula is None and _is_near(finding.stated, spoiled[key]):
            return "carries"
        return "starts"

    def _spoiled(self, until: int) -> Calc:
        wrong = {each.key: each.stated for each in self.findings[:until] if each.verdict != "agrees"}
        return self.calc.replay(wrong, partial=True) if wrong else self.calc

    def _is_spoiled(self, finding: Finding, spoiled: Calc) -> bool:
        if finding.key not in spoiled:
            return True
        return not math.isclose(spoiled[finding.key].computed, finding.entry.computed, rel_tol=1e-6)

    @cached_property
    def _late_sizes(self) -> list[tuple[Entry, Entry]]:
        """Each stated size that goes into the line that it is rounded up from, with that line."""
        sizes = (self._first[key] for key in self._stated if is_size(self._first[key]))
        return [
            (size, least)
            for size in sizes
            for least in _least_sizes(self._first, size)
            if size in working_of(least)
        ]

    @cached_property
    def _before_sizes(self) -> set[str]:
        """A shaft's size stands above its statics, for its weight. By hand it is found after them."""
        return {
            line.key for _size, least in self._late_sizes for line in working_of(least) if not is_size(line)
        }

    @cached_property
    def _with_trial_sizes(self) -> tuple[Calc, Calc]:
        """The student's numbers, with each such size left open, and with it as the sheet has it."""
        late = {size.key: size for size, _least in self._late_sizes}
        rest = {key: value for key, value in self._stated.items() if key not in late}
        return self._first.replay(rest, partial=True), self._first.replay(rest | late, partial=True)

    def _is_misled(self, finding: Finding, spoiled: Calc) -> bool:
        """Whether a wrong line, which may stand further down, is what calls for this size."""
        size, stated = finding.entry, finding.stated.si
        for least in _least_sizes(self.calc, size):
            wrong = spoiled[least.key].si if least.key in spoiled else least.si
            if size.si < wrong <= stated or wrong <= stated < least.si:
                return True
        if stated > size.si:
            checks = newly_failed(self.calc, spoiled)
            return any(size.key in _behind(check.demand, check.limit) for check in checks)
        checks = newly_failed(self.calc, self.calc.replay({size.key: finding.stated}, partial=True))
        behind = _behind(*(end for check in checks for end in (check.demand, check.limit)))
        slips = (spoiled[key] for key in spoiled.pins if key not in self.calc.pins and key in spoiled)
        return any(slip.key in behind and slip.formula for slip in slips)


def _least_sizes(calc: Calc, size: Entry) -> Iterator[Entry]:
    """The lines that a size is rounded up from: its inputs, and others of its kind that share one."""
    for line in calc.entries.values():
        is_related = line in size.inputs or not set(size.inputs).isdisjoint(line.inputs)
        if line.formula and line.kind is size.kind and is_related and size not in line.inputs:
            yield line


def _behind(*lines: Entry) -> set[str]:
    return {each.key for line in lines for each in working_of(line)}


def _is_near(stated: Amount, line: Entry) -> bool:
    return math.isclose(stated.si, line.si, rel_tol=0.005)
