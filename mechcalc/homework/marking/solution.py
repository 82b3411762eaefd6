"""The worked solution: for each question, the lines that are new to it, then the answer."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Iterator
from typing import Literal

from mechcalc.checking.misconceptions import working_of
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry
from mechcalc.core.markup import STYLE, block, escape
from mechcalc.core.preferences import current_language, current_units, showing
from mechcalc.core.show import WIDTH, Shown
from mechcalc.homework.marking import choices
from mechcalc.homework.marking.planted import Planted
from mechcalc.homework.marking.variant import Variant
from mechcalc.homework.reading.draws import Option
from mechcalc.homework.reading.part import Part
from mechcalc.homework.reading.questions import Choice, FindTheError, Function, Number, Question
from mechcalc.homework.reading.setting import Givens, option_text

Role = Literal["title", "heading", "remark", "answer"]
Piece = tuple[Role, Words] | Shown | Givens | Planted
_STYLES: dict[Role, str] = {
    "title": "mc-title",
    "heading": "mc-heading",
    "remark": "",
    "answer": "mc-box mc-pass",
}


class Solution:
    def __init__(self, problem: Variant) -> None:
        self._problem, self._language = problem, current_language()

    def html(self, *, mathml: bool = False) -> str:
        with showing(self._problem.assignment.units, self._language):
            return STYLE + block("mc", "".join(_html(piece, mathml) for piece in self.pieces()))

    def _repr_html_(self) -> str:
        return self.html()

    def __repr__(self) -> str:
        with showing(self._problem.assignment.units, self._language):
            return "\n\n".join(filter(None, map(_text, self.pieces())))

    def pieces(self) -> Iterator[Piece]:
        yield "title", self._problem.heading
        for part in self._problem.assignment.sections:
            with showing(part.units):
                pieces = list(self._part(part))
            yield from pieces

    def _part(self, part: Part) -> Iterator[Piece]:
        problem = self._problem
        shown = _needing_no_conversion(problem.calc, problem.givens)
        if part.name:
            yield "title", part.heading
        yield problem.givens._of(part.setting)
        for number, question in enumerate(problem.questions.values(), 1):
            if question.key in part.questions:
                yield "heading", f"{number}. {question.title}"
                yield from self._worked(question, shown)

    def _worked(self, question: Question, shown: set[str]) -> Iterator[Piece]:
        problem = self._problem
        if isinstance(question, Number):
            right = problem.calc[question.line]
            yield self._lines(problem.calc, [right], shown)
            yield "answer", f"{question.key} = {right.text(question.unit)}"
        elif isinstance(question, Choice):
            yield from self._choice(question, shown)
        elif isinstance(question, FindTheError):
            planted = problem.planted[question.key]
            message = _("The mistake starts in line {number}. {hint}")
            yield planted
            yield "remark", message.format(number=planted.number, hint=planted.cause.misconception.hint)
            with showing(planted.units):
                lines = self._lines(
                    planted.calc, [planted.right], _needing_no_conversion(planted.calc, planted.givens)
                )
            yield lines
            yield "answer", f"{question.key} = {planted.right.text(planted.unit)}"
        elif isinstance(question, Function):
            calc, values = problem.trial_calcs(question)[0], problem.trials(question)[0]
            yield "remark", _("The function works these lines, shown here for one input.")
            yield self._lines(calc, [calc[question.line]], set())
            arguments = "; ".join(option_text(values[name], "") for name in question.arguments)
            yield "answer", f"{question.key}({arguments}) = {calc[question.line].text(question.unit)}"
        else:
            yield "remark", _("The lecturer marks this answer.")
            yield from (("remark", f"• {criterion}") for criterion in question.rubric)

    def _choice(self, question: Choice, shown: set[str]) -> Iterator[Piece]:
        problem = self._problem
        best = question.options.index(problem.best[question.key])
        yield self._lines(problem.calc, (problem.calc[line] for line in question.at_least), shown)
        for option in question.options[max(best - 1, 0) : best + 1]:
            checks: list[Check] = choices.requirements(problem.work, question, option, problem.trail) or []
            yield "remark", _("With {size}:").format(size=option_text(option, question.unit))
            if checks and question.checks and not question.is_monotonic:
                yield self._lines_for(question, option, checks, shown)
            yield Shown(problem.calc, tuple(checks), False, current_units(), self._language)
        yield "answer", f"{question.key} = {option_text(question.options[best], question.unit)}"

    def _lines_for(self, question: Choice, option: Option, checks: list[Check], shown: set[str]) -> Shown:
        """The lecturer's own lines on the way to the checks, for this size."""
        problem = self._problem
        calc = problem.work(problem.trail.sized(question, option))
        sides = (side for check in checks for side in (check.demand, check.limit) if side.key in calc)
        is_best = option == problem.best[question.key]
        return self._lines(calc, sides, shown if is_best else set(shown))

    def _lines(self, calc: Calc, targets: Iterable[Entry], shown: set[str]) -> Shown:
        needed = {entry.key for target in targets for entry in working_of(target)} - shown
        shown |= needed
        entries = tuple(entry for key, entry in calc.entries.items() if key in needed)
        return Shown(calc, entries, False, current_units(), self._language)


def _needing_no_conversion(calc: Calc, givens: Givens) -> set[str]:
    """The givens whose row in the table is all there is to show."""
    lines = (calc[name] for name in givens if name in calc)
    return {
        line.key
        for line in lines
        if line.own_unit is not None or line.kind.respelled(line.typed_unit) == line.unit
    }


def _html(piece: Piece, mathml: bool) -> str:
    if isinstance(piece, tuple):
        return block(_STYLES[piece[0]], escape(piece[1]))
    if isinstance(piece, Givens):
        return piece._html(names=False, mathml=mathml)
    return piece.html(mathml=mathml).removeprefix(STYLE)


def _text(piece: Piece) -> str:
    if not isinstance(piece, tuple):
        return str(piece)
    role, words = piece[0], str(piece[1])
    if rule := {"title": "=", "heading": "-"}.get(role):
        return f"{words}\n{rule * len(words)}"
    return textwrap.fill(
        words, WIDTH, initial_indent="  → " if role == "answer" else "  ", subsequent_indent="  "
    )
