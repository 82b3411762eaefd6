"""Check a student's hand calculation: the first wrong line, its likely cause, and what only carries it."""

import difflib
import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from mechcalc.checking.audit import Finding
from mechcalc.checking.misconceptions import MISCONCEPTIONS, Search, explanation, graph_of
from mechcalc.checking.misconceptions.general import TERM_DROPPED
from mechcalc.checking.own_choices import is_assumed
from mechcalc.checking.review import Review
from mechcalc.checking.rounding import within_rounding
from mechcalc.checking.tracing import Trace
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.items import Entry
from mechcalc.core.markup import STYLE, block, escape, row, table, text_table
from mechcalc.core.outline import sections
from mechcalc.core.preferences import UNIT_SYSTEMS, current_units, showing
from mechcalc.core.show import Shown
from mechcalc.core.typed import MAX_CHARACTERS, Plain, read, refusal, split_typed, suggestion
from mechcalc.core.typeset import TEXT
from mechcalc.elements.belts.capacity import whole_belts
from mechcalc.elements.chains.layout import even_links
from mechcalc.elements.power import machines_needed

MATCH = 0.005  # three figures can be this far off
MOST_HINTED_LINES = 4
# The search names no slip for a whole count, as many would fit. One step too few needs no search.
_COUNTED_IN: dict[object, int] = {whole_belts: 1, machines_needed: 1, even_links: 2}


@dataclass(frozen=True, repr=False)
class HandCheck(Review):
    """`first_wrong` is None when every line agrees; `reasons[key]` is the likely cause of a wrong one."""

    working: Shown | None = None  # the first wrong line, worked rightly on the student's own numbers
    choices: tuple[str, ...] = ()  # the lines that differ by a choice, which `reasons` names, and by no error

    @property
    def first_wrong(self) -> Finding | None:
        return next(iter(self.slips), None)

    @property
    def ok(self) -> bool:
        return all(finding.verdict == "agrees" for finding in self)

    def summary(self) -> Text:
        if self.ok and self.choices:
            return _("✓ Every line agrees, with your own choices in: {keys}.").format(
                keys=", ".join(self.choices)
            )
        if self.first_wrong is None:
            return (
                _("✓ Every line agrees, within the rounding of a hand calculation.")
                if self.ok
                else super().summary()
            )
        message = _("✗ The first wrong line is {title} ({key}). Fix it first. {counts}")
        return message.format(
            title=self.first_wrong.entry.title, key=self.first_wrong.key, counts=super().summary()
        )

    def _cells(self, finding: Finding) -> tuple[str, ...]:
        *cells, verdict = super()._cells(finding)
        is_choice = finding.key in self.choices and finding.verdict == "agrees"
        return (*cells, str(_("✓ your own choice")) if is_choice else verdict)

    def _reason(self, finding: Finding) -> str:
        return str(self.reasons.get(finding.key, ""))

    def _repr_html_(self) -> str:
        if self.working is None:
            return super()._repr_html_()
        return super()._repr_html_() + block("mc", block("mc-heading", escape(_WORKED))) + self.working.html()

    def __repr__(self) -> str:
        rows = [self._header(), *map(self._cells, self)]
        reasons = [f"{finding.key}: {self._reason(finding)}" for finding in self if self._reason(finding)]
        working = [f"\n{_WORKED}", repr(self.working)] if self.working else []
        return "\n".join([str(self.title), *text_table(rows), str(self.summary()), *reasons, *working])


@dataclass(frozen=True, repr=False)
class KeyList:
    """The lines that can be checked, with their keys but not their values."""

    calc: Calc

    def _sections(self) -> Iterator[tuple[Words, list[tuple[str, str, str]]]]:
        for section in sections(self.calc.items):
            lines = [line for line in section.lines if isinstance(line, Entry)]
            if lines:
                yield (
                    section.title,
                    [(e.key, f"{e.title}, {TEXT.symbol(e.symbol)}", e.kind.unit) for e in lines],
                )

    def _repr_html_(self) -> str:
        folds = (
            f"<details{'' if title else ' open'}><summary>{escape(title)}</summary>"
            + table(row(f"<code>{escape(key)}</code>", *map(escape, rest)) for key, *rest in lines)
            + "</details>"
            for title, lines in self._sections()
        )
        return STYLE + block("mc", block("mc-title", escape(_KEYS)) + "".join(folds))

    def __repr__(self) -> str:
        parts = ("\n".join([str(title), *text_table(lines)]) for title, lines in self._sections())
        return "\n".join([str(_KEYS), *parts])


_WORKED = _("The first wrong line, worked on your own earlier numbers")
_KEYS = _("The lines that you can check, by their keys")


def check_by_hand(calc: Calc, values: Mapping[str, object] | None = None) -> HandCheck | KeyList:
    """Compare your own values, such as {"design_torque": "4570 kgf·mm"}, with any calculation.

    With no values it takes a design file's [hand] table or, where there is none, lists the keys.
    """
    if not isinstance(calc, Calc):
        raise refusal("calc", calc, _("Give a calculation, such as mc.cases.mixer()."))
    values = calc.inputs.get("hand") if values is None else values
    if values is not None and not isinstance(values, Mapping):
        raise refusal("values", values, _('Give keys and values in braces: {"design_torque": "4570 kgf·mm"}'))
    if not values:
        return KeyList(calc)
    stated = {key: _accepted(calc, key, value) for key, value in values.items()}
    trace = Trace(calc, stated)
    calc, findings, reasons = trace.calc, trace.findings, trace.reasons
    for finding in findings:
        if finding.verdict == "starts" and finding.key not in reasons:
            with showing(_unit_system(findings)):
                reasons[finding.key] = _cause(trace.own, finding, stated)
        elif finding.verdict == "carries" and finding.local is None:
            reasons[finding.key] = _(
                "Your earlier numbers leave this line with no value, so it cannot be checked yet."
            )
    result = HandCheck(
        _("Your hand calculation"), tuple(findings), reasons, _("Yours"), choices=tuple(trace.choices)
    )
    if result.first_wrong is None or result.first_wrong.local is None:
        return result
    key = result.first_wrong.key
    earlier = {finding.key: finding.stated for finding in findings[: findings.index(result.first_wrong)]}
    return replace(result, working=calc.replay(earlier, partial=True).show(key))


def nearest_keys(calc: Calc, word: str) -> list[str]:
    """The lines whose symbol is `word`, such as Pd, or else a few that are spelt like it."""
    bare = word.replace("_", "").lower()
    by_symbol = [key for key in calc if calc[key].symbol.replace("_", "").lower() == bare]
    return by_symbol or difflib.get_close_matches(word[:MAX_CHARACTERS], calc, n=5, cutoff=0)


def _accepted(calc: Calc, key: str, value: object) -> object:
    """The value, refused here if it is in doubt, and then fixed so that its digits count."""
    if key in calc.picks:
        raise refusal(key, value, _("This is a name, not a number. Change it in the calculation itself."))
    if key not in calc:
        raise refusal(_("key"), key, suggestion(str(key), nearest_keys(calc, str(key))))
    line = calc[key]
    read(value, line.kind, key, expected=line.si)
    if isinstance(value, str):
        number, unit = split_typed(value, line.kind, line.si)
        return Plain(f"{number} {unit}".strip())
    return Plain(value) if isinstance(value, int | float) else value


def _unit_system(findings: list[Finding]) -> str:
    """The one that most of the stated values are in."""
    votes = Counter({current_units(): 0})  # the first wins a tie
    for finding in findings:
        units = finding.entry.kind.units
        votes.update(name for name, unit in zip(UNIT_SYSTEMS, units, strict=True) if unit == finding.unit)
    return votes.most_common(1)[0][0]


def _cause(own: Calc, finding: Finding, stated: Mapping[str, object]) -> Words:
    if finding.key not in own:
        return _("Your numbers make the calculation impossible: {reason}").format(reason=own.stopped)
    line, value = own[finding.key], finding.stated
    if within_rounding(-value, line):
        return _("The size is right, but not the sign. Check which direction this sheet counts as positive.")
    if line.role == "choice":
        return _("The size is chosen like this: {how}").format(how=line.how)
    if line.formula is even_links and value.si % 2 == 1:
        return _("An odd number of links needs an offset link, which is weaker than the rest of the chain.")
    if line.formula in _COUNTED_IN and value.si == line.computed - _COUNTED_IN[line.formula]:
        return MISCONCEPTIONS["rounded_down"].hint
    if is_assumed(line):
        message = _(
            "This is far from the value taken here. ({how}) If you mean it, give it to the calculation."
        )
        return message.format(how=line.how)
    if line.role == "given":
        return _("This is a given. Copy it again, with its unit.")
    search = Search(graph_of(own, line.key), value, finding.unit)
    # A line has few terms, so leaving one out is worth naming even on three figures.
    gaps = [fit for fit in search.fits if fit.slip.misconception is TERM_DROPPED and line in fit.slip.lines]
    if causes := search.causes() or search.told_apart(gaps):
        return explanation(causes)
    if any(math.isclose(value.si, line.computed * 10.0**n, rel_tol=MATCH) for n in range(-9, 10) if n):
        return _("The digits are right, but the decimal mark is in the wrong place. Check the units.")
    unlisted = [each.key for each in line.inputs if each.key not in stated and each.role != "given"]
    if unlisted:
        message = _("No usual mistake gives this. It may start in a line that you did not list: {keys}.")
        return message.format(keys=", ".join(list(dict.fromkeys(unlisted))[:MOST_HINTED_LINES]))
    if line.formula is None:
        return _("This is looked up, not worked out: {how}").format(how=line.how)
    return _("No usual mistake gives this. Key the line into your calculator again, with every bracket.")
