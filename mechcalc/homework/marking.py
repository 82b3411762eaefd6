"""Marking as a good assistant does: follow the student's own numbers, and say what went wrong."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

from mechcalc.cases.misconceptions import MISCONCEPTIONS, Cause, likely_causes, working_of
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry
from mechcalc.core.typed import one_of
from mechcalc.homework import choices
from mechcalc.homework.answers import is_blank, read_answer, read_name, trouble
from mechcalc.homework.choices import Trail
from mechcalc.homework.marks import OVERSIZED, Mark, Marks, Status
from mechcalc.homework.questions import Choice, FindTheError, Function, Number, Question, Written
from mechcalc.homework.recipe import kind_of
from mechcalc.homework.setting import option_text

if TYPE_CHECKING:
    from mechcalc.homework.problem import Problem

# A wrong number is followed within this factor of the right one, or the second if its cause is known.
PLAUSIBLE, EXPLAINED = 20, 2000
NEARLY = 0.04
WASTEFUL_SHARE = 0.5


class Marker:
    """Marks one set of answers, in the order of the questions."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        # `sound` holds the right answers as the student rounded them; `own` also the plausible wrong ones.
        self.sound = self.own = problem.trail
        self.astray: dict[str, Words] = {}  # the titles of the questions by which the two differ, by line

    def mark(self, answers: Mapping[str, object]) -> Marks:
        questions = (q for q in self.problem.questions.values() if not isinstance(q, Written))
        return Marks(
            {question.key: self._mark(question, answers.get(question.key)) for question in questions}
        )

    def _mark(self, question: Question, data: object) -> Mark:
        if is_blank(data):
            hint = _("Put your answer in place of the three dots, and run that cell.")
            return _mark(question, "missing", "", hint)
        try:
            if isinstance(question, Number):
                return self._number(question, data)
            if isinstance(question, Choice):
                return self._choice(question, data)
            if isinstance(question, FindTheError):
                return self._error(question, data)
            assert isinstance(question, Function)
            return self._function(question, data)
        except InputError as error:
            return _mark(question, "wrong", "", str(error))

    def _number(self, question: Number, data: object) -> Mark:
        line, right = question.line, self.problem.calc[question.line]
        stated = read_answer(data, question.unit, right)
        given = stated.text(question.unit, 5)
        if _near(stated, right.si, question) or self._follows(stated, question, self.sound):
            self.sound, self.own = self.sound.pinned(line, stated), self.own.pinned(line, stated)
            return _mark(question, "right", given)
        if self.astray and self._follows(stated, question, self.own):
            mark, is_followed = _mark(question, "carried", given, self._carried_hint(right)), True
        else:
            own = self.problem.work(self.own)
            calc = own if line in own else self.problem.calc
            causes = likely_causes(calc, line, stated) or likely_causes(self.problem.calc, line, stated)
            mark = _wrong(question, given, causes, self._general_hint(question, stated, calc[line], right))
            is_followed = _within(stated, right, EXPLAINED if causes else PLAUSIBLE)
        if is_followed:
            self.own = self.own.pinned(line, stated)
            self.astray[line] = question.title
        return mark

    def _follows(self, stated: Amount, question: Number, trail: Trail) -> bool:
        calc = self.problem.work(trail)
        return (
            bool(stated.si)
            and question.line in calc
            and _near(stated, calc[question.line].computed, question)
        )

    def _carried_hint(self, *lines: Entry) -> Words:
        used = {entry.key for line in lines for entry in working_of(line)}
        titles = [title for line, title in self.astray.items() if line in used] or [*self.astray.values()]
        message = _(
            "This follows from your earlier answer, so it earns its marks. Correct that first: {title}."
        )
        return message.format(title=titles[0])

    def _general_hint(self, question: Number, stated: Amount, local: Entry, right: Entry) -> Words:
        if not _within(stated, right, PLAUSIBLE):
            reason = _("This is far from the right size. Check the formula and every unit in it.")
        elif abs(stated.si / right.si - 1) < NEARLY:
            reason = _("This is close. Check the constants, and keep four significant figures along the way.")
        else:
            titles = dict.fromkeys(str(entry.title) for entry in local.inputs)
            message = _("Check the formula, and each number that goes in with its unit: {inputs}.")
            reason = message.format(inputs="; ".join(titles) or local.title)
        return f"{reason} {question.hint}".strip()

    def _choice(self, question: Choice, data: object) -> Mark:
        problem, index = self.problem, _chosen(question, data)
        if isinstance(index, str):
            listed = ", ".join(option_text(option, "") for option in question.options)
            hint = _("This is not one of the sizes on offer: {options}.").format(
                options=f"{listed} {question.unit}".strip()
            )
            return _mark(question, "wrong", index, hint)
        option, truth = question.options[index], Trail(self.sound.sizes, {})
        given = option_text(option, question.unit)
        checks = choices.requirements(problem, question, option, truth) or []
        if self._is_economical(question, index, truth) or self._is_economical(question, index, self.sound):
            mark = _mark(question, "right", given)
        elif self.astray and self._is_economical(question, index, self.own):
            mark = _mark(question, "carried", given, self._carried_hint(*(check.demand for check in checks)))
        elif checks and all(checks):
            hint = _(
                "It passes, but so does a smaller one, which costs and weighs less. "
                "Choose the smallest that passes."
            )
            mark = Mark(
                "right", WASTEFUL_SHARE * question.points, question.points, str(hint), OVERSIZED, given
            )
        else:
            mark = self._too_small(question, index, given, checks)
        if problem.feeds_later_lines(question):
            self.own = self.own.sized(question, option)
            if mark.status == "right":
                self.sound = self.sound.sized(question, option)
            else:
                self.astray[question.input] = question.title
        return mark

    def _is_economical(self, question: Choice, index: int, trail: Trail) -> bool:
        """Whether this option passes, and no more than `spare` smaller ones do."""
        if not choices.passes(self.problem, question, question.options[index], trail):
            return False
        first = choices.smallest(self.problem, question, trail)
        return first is not None and index - first <= question.spare

    def _too_small(self, question: Choice, index: int, given: str, checks: list[Check]) -> Mark:
        failed = "; ".join(str(check.title) for check in checks if not check.ok)
        hint = _("This size does not meet: {checks}.").format(checks=failed or question.title)
        bests = (choices.smallest(self.problem, question, t) for t in (Trail(self.sound.sizes, {}), self.own))
        if question.at_least and not question.size and index + 1 in bests:
            return _mark(
                question, "wrong", given, f"{MISCONCEPTIONS['rounded_down'].hint} {hint}", "rounded_down"
            )
        return _mark(question, "wrong", given, f"{hint} {question.hint}".strip())

    def _error(self, question: FindTheError, data: object) -> Mark:
        planted = self.problem.planted[question.key]
        readings = {}
        for line, unit in question.lines.items():
            try:
                readings[line] = read_answer(data, unit, planted.calc[line])
            except InputError as error:
                refusal = error  # a unit may fit only some of the lines
        if not readings:
            raise refusal
        # Which unit a bare number is taken in must not tell which line is wrong.
        given = (
            read_name(data)
            if isinstance(data, dict) and "size" not in data
            else str(*[*readings.values()][:1])
        )
        matching = [
            line for line, stated in readings.items() if _near(stated, planted.calc[line].si, question)
        ]
        if planted.line in matching:
            hint = _("Line {number} is where it starts: {title}.")
            return _mark(
                question,
                "right",
                given,
                hint.format(number=planted.number, title=planted.cause.misconception.title),
            )
        if any(_near(stated, planted.printed[line].si, question) for line, stated in readings.items()):
            hint = _(
                "That number is printed above. Give the corrected value of the first line that is wrong."
            )
        elif matching:
            hint = _("That line only carries a mistake. Find the line where the mistake starts.")
        elif given in map(str, range(1, len(question.lines) + 1)):
            hint = _("Give the corrected value of the line, not its number.")
        else:
            hint = _(
                "Work each line from the numbers printed above it. "
                "Give your value for the first that differs."
            )
        return _mark(question, "wrong", given, hint)

    def _function(self, question: Function, data: object) -> Mark:
        calcs = self.problem.trial_calcs(question)
        results = data.get("results") if isinstance(data, dict) else None
        if not isinstance(results, list) or len(results) != len(calcs):
            raise trouble(data)
        pairs = [
            (c, read_answer(r, question.unit, c[question.line])) for c, r in zip(calcs, results, strict=True)
        ]
        wrong = [
            (calc, stated) for calc, stated in pairs if not _near(stated, calc[question.line].si, question)
        ]
        given = f"{question.key}({', '.join(question.arguments)})"
        if not wrong:
            return _mark(question, "right", given)
        if len({stated.si for _calc, stated in pairs}) == 1:
            hint = _(
                "Your function gives the same result for every input. "
                "Work it from its arguments, not from your givens."
            )
            return _mark(question, "wrong", given, hint)
        hint = _(
            "Your function is wrong for {wrong} of {tried} inputs. Try it on one that you can check by hand."
        )
        general = f"{hint.format(wrong=len(wrong), tried=len(pairs))} {question.hint}".strip()
        return _wrong(question, given, _shared_causes(question.line, wrong), general)


def _chosen(question: Choice, data: object) -> int | str:
    """The index of the option, or the text of an answer that is none of them."""
    if isinstance(question.options[0], str):
        names, name = [str(option) for option in question.options], read_name(data)
        try:
            return names.index(one_of(name, names, question.key))
        except InputError:
            return name
    sizes = [Amount.of(float(option), question.unit, kind_of(question.unit)) for option in question.options]
    stated = read_answer(data, question.unit, sizes[len(sizes) // 2])
    # Loose enough for 1.378 in, too tight for an unrounded minimum.
    index = next((i for i, size in enumerate(sizes) if math.isclose(stated.si, size.si, rel_tol=1e-3)), None)
    return stated.text(question.unit, 5) if index is None else index


def _shared_causes(line: str, wrong: list[tuple[Calc, Amount]]) -> list[Cause]:
    first, *rest = (likely_causes(calc, line, stated) for calc, stated in wrong)
    return [
        c for c in first if all(c.misconception in (other.misconception for other in each) for each in rest)
    ]


def _near(stated: Amount, right: float, question: Question) -> bool:
    return abs(stated.si - right) <= (question.tolerance + 1e-9) * abs(right) + 1e-12


def _within(stated: Amount, right: Amount, factor: float) -> bool:
    return abs(right.si) / factor < abs(stated.si) < abs(right.si) * factor


def _wrong(question: Number | Function, given: str, causes: list[Cause], otherwise: Words) -> Mark:
    if not causes:
        return _mark(question, "wrong", given, otherwise)
    hint, *others = (c.misconception.hint if c.line.key == question.line else c.hint for c in causes)
    if others:
        hint = _("{first} Or else: {second}").format(first=hint, second=others[0])
    return _mark(question, "wrong", given, hint, causes[0].misconception.id)


def _mark(question: Question, status: Status, given: str, hint: Words = "", cause: str | None = None) -> Mark:
    score = question.points if status in ("right", "carried") else 0.0
    return Mark(status, score, question.points, str(hint), cause, given)
