"""One variant of an assignment: its givens and its right answers."""

from __future__ import annotations

import hashlib
import re
from functools import cached_property
from typing import Any

from mechcalc.checking.graph import is_beside, working_of
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.typed import suggestion
from mechcalc.homework.marking import choices
from mechcalc.homework.marking.choices import Trail
from mechcalc.homework.marking.planted import Planted
from mechcalc.homework.reading.assignment_file import AssignmentFile
from mechcalc.homework.reading.draws import Dice, Option
from mechcalc.homework.reading.part import Part
from mechcalc.homework.reading.questions import Choice, FindTheError, Function, Number, Question
from mechcalc.homework.reading.setting import Givens

TRIALS = 5
KEPT_CALCS = 200


class Variant:
    def __init__(self, assignment: AssignmentFile, label: str, dice: Dice, is_practice: bool) -> None:
        self.assignment, self.questions = assignment, assignment.questions
        self.label, self.is_practice = label, is_practice
        self._dice = dice
        self._calcs: dict[str, Calc] = {}
        self._values = assignment.draw(dice)

        self.trail = Trail({}, {})
        for question in filter(self.feeds_later_lines, assignment.choices):  # a size to start from
            self.trail = self.trail.sized(question, question.options[-1])
        self.best = {question.key: self._choose(question) for question in assignment.choices}
        self.calc = self.work(self.trail)
        self.givens = Givens(assignment.setting, self._values, self.calc)
        self.planted = {
            key: Planted.draw(question, dice.named(key))
            for key, question in self.questions.items()
            if isinstance(question, FindTheError)
        }
        # A wrong line or unit in assignment.toml must stop here, not pass for a student's mistake.
        self.key()

    def key(self) -> dict[str, Option]:
        """The right answer to each question that has one: a number in the asked unit, or a part's name."""
        answers: dict[str, Option] = {}
        for key, question in self.questions.items():
            if isinstance(question, Number):
                if question.line not in self.calc:
                    message = _(
                        "questions.{question}: the calculation has no line {line}. "
                        'Name one with line = "…". {suggestion}'
                    )
                    names = suggestion(question.line, self.calc.keys())
                    raise InputError(message.format(question=key, line=question.line, suggestion=names))
                answers[key] = self.calc[question.line].to(question.unit)
            elif isinstance(question, Choice):
                answers[key] = _as_typed(self.best[key])
            elif isinstance(question, FindTheError):
                answers[key] = self.planted[key].right.to(self.planted[key].unit)
            elif isinstance(question, Function):
                self.trial_calcs(question)[0][question.line].to(question.unit)
        return answers

    def answer_request(self) -> dict[str, Any]:
        """What `export_answer` needs: JSON data with no right answer in it."""
        return {key: self._request(question) for key, question in self.questions.items()}

    @cached_property
    def lines_in_use(self) -> dict[str, set[str]]:
        """By a part's name, what a student sees or works out in it. A procedure may have many more lines."""
        return {part.name: self._lines_in(part) for part in self.assignment.sections}

    def feeds_later_lines(self, question: Choice) -> bool:
        """A size that is also given is only tried out: the calculation goes on with the given one."""
        return bool(question.input) and question.input not in self._values

    def work(self, trail: Trail) -> Calc:
        """The calculation with these sizes, replayed as far as it goes with these numbers."""
        name = repr((sorted(trail.sizes.items()), [(line, amount.si) for line, amount in trail.pins.items()]))
        if name not in self._calcs:
            if len(self._calcs) > KEPT_CALCS:
                self._calcs.clear()
            self._calcs[name] = (
                self._replay(trail)
                if trail.pins
                else self.assignment.setting.work(self._values, **trail.sizes)
            )
        return self._calcs[name]

    def trials(self, question: Function) -> list[dict[str, Option]]:
        return [question.setting.draw(self._dice.named(question.key).named(n)) for n in range(TRIALS)]

    def trial_calcs(self, question: Function) -> list[Calc]:
        return [question.setting.work(values) for values in self.trials(question)]

    def _lines_in(self, part: Part) -> set[str]:
        questions = (self.questions[key] for key in part.questions)
        asked = [question.line for question in questions if isinstance(question, Number)]
        worked = {line.key: line for key in asked for line in working_of(self.calc[key])}
        beside = (
            key for key in self.calc if any(is_beside(self.calc[key], each) for each in worked.values())
        )
        return {*part.setting.givens, *worked, *beside}

    def _replay(self, trail: Trail) -> Calc:
        calc = self.work(trail.unpinned)
        return calc.replay(
            {line: amount for line, amount in trail.pins.items() if line in calc}, partial=True
        )

    def _request(self, question: Question) -> dict[str, Any]:
        if not isinstance(question, Function):
            return {}
        return {"trials": [[values[name] for name in question.arguments] for values in self.trials(question)]}

    def _choose(self, question: Choice) -> Option:
        index = choices.smallest(self.work, question, self.trail)
        if index is None:
            message = _("{question}: no option passes for {id}. Offer larger ones, or narrow the ranges.")
            raise InputError(message.format(question=question.key, id=self.label))
        if self.feeds_later_lines(question):
            self.trail = self.trail.sized(question, question.options[index])
        return question.options[index]

    @property
    def heading(self) -> str:
        whose = _("practice {number}") if self.is_practice else _("student {number}")
        return f"{self.assignment.title} ({whose.format(number=self.label)})"

    @property
    def stamp(self) -> str:
        """Stays in a saved notebook's output, and so shows a grader which numbers the student saw."""
        return "variant-" + hashlib.sha256(repr(sorted(self._values.items())).encode()).hexdigest()[:8]

    def __repr__(self) -> str:
        return f"{self.heading} {self.stamp}\n{self.givens!r}"


def _as_typed(option: Option) -> Option:
    """A part such as bearing 6206 is answered with a plain number."""
    return int(option) if isinstance(option, str) and re.fullmatch("[1-9][0-9]{0,8}", option) else option
