"""What a student has in hand: their numbers, a check for each answer, and solutions for practice only."""

from __future__ import annotations

import inspect
import os
import secrets
import sys
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import FrameType
from typing import Any

from mechcalc.cases import CASES
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import STYLE, block, escape, subscripted
from mechcalc.core.preferences import showing
from mechcalc.homework.assignment import Assignment, folders_near, load, named
from mechcalc.homework.marking.marks import Mark, Marks, Summary, points
from mechcalc.homework.marking.solution import Solution
from mechcalc.homework.notebook.layout import question_text, statement_text
from mechcalc.homework.notebook.python_help import explain_errors, show_below
from mechcalc.homework.notebook.written import written_notes
from mechcalc.homework.problem import Problem
from mechcalc.homework.reading.assignment_file import FILE
from mechcalc.homework.reading.draws import NO_ID, checked_id, normalise_id, practice_number
from mechcalc.homework.reading.questions import FindTheError, Number, Written
from mechcalc.homework.reading.setting import Givens
from mechcalc.views.schematics import free_body, schematic, sketch

_ADVICE, _PASS = "mc-box mc-advice", "mc-box mc-pass"
_DISPLACED = _(
    "A practice problem has taken the place of your homework, so nothing is checked. "
    "Delete the cell with mc.homework.practice, and run all cells. Practise in a new notebook."
)


def start(name: str, student_id: str | int) -> Worksheet:
    """For an assignment's notebook. The id "practice 7" gives that practice variant."""
    explain_errors()
    # Never the kit's own copy: the lecturer's may have another seed.
    assignment = named(name, folders_near(Path.cwd()))
    if assignment is None:
        message = _("{file} must be in the same folder as this notebook. Download the whole folder {name}.")
        raise InputError(message.format(file=FILE, name=name))
    try:
        label = checked_id(student_id)
    except InputError as error:
        return Worksheet(assignment, None, student_id, str(error))
    if (number := practice_number(label)) is not None:
        return Worksheet(assignment, assignment.practice(number), student_id)
    return Worksheet(assignment, assignment.variant(label), student_id)


def practice(name: str | Path, number: int | None = None) -> Worksheet:
    """A practice variant, shown with its statement and questions. With no number, a new one each time."""
    if number is not None and (type(number) is not int or not 0 <= number < 10**9):
        raise InputError(_("Give a whole number, such as 1, or leave it out."))
    explain_errors()
    assignment = load(name)
    problem = assignment.practice(secrets.randbelow(9999) + 1 if number is None else number)
    sheet = Worksheet(assignment, problem)
    sheet._note_the_homework_in(_caller().f_globals)  # not a copy, as the notebook's variables will change
    return sheet


@dataclass(frozen=True, repr=False)
class Card:
    """A cell's output. nbgrader takes a check cell's `text` for its score, and people see the HTML."""

    html: str
    text: str

    def _repr_html_(self) -> str:
        return STYLE + block("mc", self.html)

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True, repr=False)
class Classmate(Card):
    """The calculation of a find-the-error question, with its numbers for those who work it in Python."""

    givens: Givens
    results: list[float]


class _Markdown(str):
    def _repr_markdown_(self) -> str:
        return str(self)


class _NoGivens:
    def __getattr__(self, name: str) -> Any:
        raise AttributeError(name) if name.startswith("_") else InputError(NO_ID)

    def __getitem__(self, name: str) -> Any:
        raise InputError(NO_ID)


class Worksheet:
    def __init__(
        self, assignment: Assignment, problem: Problem | None, typed_id: object = None, prompt: str = ""
    ) -> None:
        """With no `problem` there is a `prompt` for the id. With no `typed_id` it stands alone."""
        self._assignment, self._problem = assignment, problem
        self._typed_id, self._prompt = typed_id, prompt
        self._homework: Worksheet | None = None  # what `problem` was, where this practice was made
        self._notebook: Mapping[str, object] = {}

    @property
    def givens(self) -> Givens | _NoGivens:
        return self._problem.givens if self._problem else _NoGivens()

    def show(self, key: str) -> Card:
        """The calculation of a find-the-error question."""
        if self._problem is None:
            return _card(_ADVICE, self._prompt)
        if self._assignment.questions[key].key not in self._problem.planted:
            return Card(self._problem.givens._html(), repr(self._problem.givens))
        planted = self._problem.planted[key]
        with showing(self._assignment.units):
            return Classmate(planted.html(), str(planted), planted.givens, planted.results)

    def check(self, key: str) -> Card:
        """Mark the variable or function of this name, following on from the earlier ones."""
        namespace = _variables(_caller())
        if self._homework and self._has_displaced_it and os.environ.get("NBGRADER_EXECUTION") == "autograde":
            return self._homework._check(key, namespace)
        return self._check(key, namespace)

    def _check(self, key: str, namespace: Mapping[str, object]) -> Card:
        if self._has_displaced_it:
            _tell_validator(_DISPLACED)
            return _card(_ADVICE, _DISPLACED, "0.0")
        if isinstance(self._assignment.questions[key], Written):
            return _card("mc-box", _("The lecturer marks this answer."), "0.0")
        if obstacle := self._obstacle(namespace):
            _tell_validator(obstacle)
            return _card(_ADVICE, obstacle, "0.0")
        mark = self._marks(namespace, until=key)[key]
        if self._is_open or os.environ.get("NBGRADER_EXECUTION") == "autograde":
            score, html = mark.score, feedback(mark)
        elif mark.given:
            score, html = mark.max_score, block("mc-box", escape(_readable(mark)))
        else:
            score, html = 0.0, feedback(mark)
        if score < mark.max_score:
            _tell_validator(f"{key}: {mark.verdict}. {mark.hint}")
        is_open_case = mark.status == "wrong" and mark.given and not mark.misconception
        if is_open_case and self._is_open and isinstance(self._assignment.questions[key], Number):
            show_below(lambda: self._finder(key, namespace))
        return Card(html, repr(float(score)))

    def find_slip(self, key: str) -> object:
        """Asks for your own values of the lines behind a wrong answer, to find the first wrong one."""
        namespace = _variables(_caller())
        if obstacle := self._obstacle(namespace):
            return _card(_ADVICE, obstacle)
        if not self._is_open:
            raise InputError(_("This assignment is marked after you hand it in."))
        mark = self._marks(namespace, until=self._assignment.questions[key].key).get(key)
        if mark and not (mark.status == "wrong" and mark.given):
            return Card(feedback(mark), mark.verdict)
        return self._finder(key, namespace)

    def _finder(self, key: str, namespace: Mapping[str, object]) -> object:
        from mechcalc.views.quiz.slip_finder import FindTheSlip  # widgets are slow to import

        assert self._problem
        with showing(self._assignment.units):
            return FindTheSlip(
                *self._problem.working_behind(key, namespace), self._assignment.questions[key].unit
            )

    def summary(self) -> Card | Marks:
        """All the answers at a glance."""
        namespace = _variables(_caller())
        if obstacle := self._obstacle(namespace):
            return _card(_ADVICE, obstacle)
        marks = self._marks(namespace)
        written = dict(written_notes(self._assignment)) if self._typed_id is not None else {}
        if self._is_open:
            return Summary(marks, written)
        notes = [f"{key}: {note}" for key, note in written.items()]
        if lacking := [key for key, mark in marks.items() if not mark.given]:
            notes.insert(0, str(_("Still to answer: {keys}.").format(keys=", ".join(lacking))))
        else:
            notes.insert(0, str(_("Every answer can be read.")))
        is_ready = not lacking and all(note.is_written for note in written.values())
        return Card(block(_PASS if is_ready else _ADVICE, "<br>".join(map(escape, notes))), "\n".join(notes))

    def mark(self, answers: Mapping[str, object]) -> Marks:
        if not (self._problem and self._is_open):
            raise InputError(self._prompt or _("This assignment is marked after you hand it in."))
        return self._problem.mark(answers)

    def solution(self) -> Solution:
        if not (self._problem and self._problem.is_practice):
            raise InputError(
                _('Worked solutions are for practice. Use student_id = "practice 1" to get one.')
            )
        return self._problem.solution()

    @property
    def _is_open(self) -> bool:
        return self._assignment.gives_hints or bool(self._problem and self._problem.is_practice)

    def _note_the_homework_in(self, notebook: Mapping[str, object]) -> None:
        if isinstance(earlier := notebook.get("problem"), Worksheet):
            self._notebook, self._homework = (
                notebook,
                earlier._homework if earlier._typed_id is None else earlier,
            )

    @property
    def _has_displaced_it(self) -> bool:
        return self._homework is not None and self._notebook.get("problem") is self

    def _obstacle(self, namespace: Mapping[str, object]) -> Words:
        if self._has_displaced_it:
            return _DISPLACED
        now = namespace.get("student_id", self._typed_id)
        if self._typed_id is not None and normalise_id(str(now)) != normalise_id(str(self._typed_id)):
            return _("You have changed the id. Run all cells again, to get its numbers.")
        return self._prompt

    def _marks(self, namespace: Mapping[str, object], until: str | None = None) -> Marks:
        assert self._problem
        keys = list(self._problem.questions)
        wanted = keys if until is None else keys[: keys.index(until) + 1]
        return self._problem.mark({key: namespace.get(key) for key in wanted})

    def _ipython_display_(self) -> None:
        from IPython.display import display

        if self._has_displaced_it:
            display(_card(_ADVICE, _DISPLACED))  # type: ignore[no-untyped-call]
            return
        assignment, problem, is_alone = self._assignment, self._problem, self._typed_id is None
        shown: list[object] = [_Markdown(statement_text(assignment))] if is_alone else []
        shown += diagrams(assignment.diagrams)
        if problem is None:
            shown.append(_card(_ADVICE, self._prompt))
        else:
            shown.append(Card(_banner(problem) + problem.givens._html(names=not is_alone), repr(problem)))
        for number, question in enumerate(assignment.questions.values() if is_alone else (), 1):
            shown.append(_Markdown(question_text(question, number)))
            shown += [self.show(question.key)] if isinstance(question, FindTheError) else []
        if is_alone:
            usage = _(
                'Set a variable for each answer, then call .check("name") or .summary(). '
                "Last, call .solution()."
            )
            shown.append(_card("mc-box", usage))
        display(*shown)  # type: ignore[no-untyped-call]

    def __repr__(self) -> str:
        return repr(self._problem) if self._problem else self._prompt


def diagrams(names: tuple[str, ...]) -> Iterator[object]:
    for name in names:
        if name in CASES:
            yield from (schematic(name, symbols=True), free_body(name, symbols=True))
        else:
            yield sketch(name)


def _banner(problem: Problem) -> str:
    if problem.is_practice:
        words = _("Practice {number}: not for handing in. problem.solution() shows the worked solution.")
        return block(_ADVICE, escape(words.format(number=problem.label)))
    words = _("These are the numbers for student {id}. Check that this is your id.")
    return block(_PASS, escape(words.format(id=problem.label.upper())))


def feedback(mark: Mark) -> str:
    style = _PASS if mark.status == "right" and mark.score == mark.max_score else _ADVICE
    if mark.status == "missing":
        return block("mc-box", f"<b>{escape(mark.verdict)}.</b> {escape(mark.hint)}")
    facts = " · ".join(filter(None, (mark.given, points(mark.score, mark.max_score))))
    return block(
        style, f"<b>{escape(mark.verdict)}</b> · {escape(facts)}" + block("", subscripted(mark.hint))
    )


def _readable(mark: Mark) -> Words:
    return _("I read {answer}. It is marked after you hand it in.").format(answer=mark.given)


def _card(style: str, words: Words, text: str | None = None) -> Card:
    return Card(block(style, escape(words)), str(words) if text is None else text)


def _tell_validator(words: Words) -> None:
    """nbgrader's Validate shows only what a cell writes to stderr."""
    if os.environ.get("NBGRADER_EXECUTION") == "validate":
        print(textwrap.fill(str(words), 80), file=sys.stderr)  # it cuts a longer line short


def _caller() -> FrameType:
    """The code that called the function in which this is called."""
    frame = inspect.currentframe()
    caller = frame and frame.f_back and frame.f_back.f_back
    assert caller
    return caller


def _variables(frame: FrameType) -> dict[str, Any]:
    return frame.f_globals | dict(frame.f_locals)
