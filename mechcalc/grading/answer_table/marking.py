"""Marking answers that come in a table: typed from paper, or exported from a web form.

The table is the only record, hand marks included, so no course folder or gradebook is needed.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path, PurePosixPath

from mechcalc import homework
from mechcalc.core.errors import InputError
from mechcalc.core.files.writing import write_file
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.kinds import kind_of
from mechcalc.core.typed import Plain, split_typed
from mechcalc.grading.answer_table.columns import BY_HAND, heading, read_layout
from mechcalc.grading.answer_table.printed import read_stamps
from mechcalc.grading.csv_text import csv_text
from mechcalc.grading.questions import Questions
from mechcalc.grading.receiving.intake import Stray
from mechcalc.grading.records.record import Answer, Result
from mechcalc.grading.records.standing import Line, Standing
from mechcalc.grading.reporting.results import workbook
from mechcalc.grading.roster import Roster, Student, student_rows

SUFFIXES = (".csv", ".xlsx", ".tsv", ".txt", ".xls", ".ods")  # the last two only to be refused with advice

_MONTH = r"(jan|[fp]eb|mar|apr|ma[yi]|mei|jun|jul|aug|agu|agt|ags|sep|o[ck]t|no[vp]|de[cs])[a-z]*\.?"
_DATE = re.compile(
    r"\d{1,4}([-/])\d{1,2}\1\d{1,4}\b.*|\d\d?\.\d\d?\.(\d\d|\d{4})\b.*"
    r"|(\d+ days?, )?\d+:\d\d:\d\d.*|\d\d?:\d\d"
    rf"|\d+[-/ ]{_MONTH}([-/ ,]+\d+)?|{_MONTH}[-/ ]\d+(,? \d+)?",
    re.IGNORECASE,
)
_LOST = re.compile(r"#[#A-Z][^ ]*|Err:\d+|=.*[A-Z]\d.*|NaN")  # an error, a column too narrow, or a formula
_MARK = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)")


def write_answer_table(assignment: homework.Assignment, students: Iterable[Student], path: Path) -> None:
    """Write the empty table that `mechcalc grade` reads, as xlsx or CSV. An existing file is refused.

    In xlsx every cell is text, so that a spreadsheet drops no zero and turns no number into a date.
    """
    headings = [heading(number, question) for number, question in enumerate(assignment.questions.values(), 1)]
    rows = [[str(_("Student ID")), str(_("Name")), *headings]]
    rows += ([student.id, student.name, *[""] * len(headings)] for student in students)
    widths = [18, 30, *[18] * len(headings)]
    write_file(
        path, workbook(rows, widths, for_typing=True) if path.suffix == ".xlsx" else "\ufeff" + csv_text(rows)
    )


class AnswerTable:
    """A table's rows, sorted by student. What is unclear is named, and its student goes to review."""

    def __init__(self, path: Path, questions: Questions, roster: Roster) -> None:
        self._path, self._questions = path, questions
        self._layout = layout = read_layout(path, questions)
        self._width = max(index for index, cell in enumerate(layout.rows[layout.start]) if cell) + 1
        self._by_hand = [key for key, q in questions.example.questions.items() if q.kind in BY_HAND]
        self._rows: dict[Student, list[int]] = defaultdict(list)
        self._doubts: dict[Student, list[Text]] = defaultdict(list)
        self._printed = read_stamps(path.parent, questions.name)
        self.strays: list[Stray] = []
        self.warnings: list[Words] = []
        for number, named in student_rows(layout.rows, layout.start):
            row = layout.rows[number - 1]
            if any(row[column.index] for column in layout.columns.values()) or any(row[self._width :]):
                self._place(number, named, roster)
        self.students = [s for s in roster.students if s in self._rows or s in self._doubts]
        self._has_words = {key for key in self._by_hand if not all(map(_MARK.fullmatch, self._answers(key)))}
        self._warn()

    def standing(self, student: Student) -> Standing:
        result, numbers = Result(), self._rows.get(student, [])
        for doubt in self._doubts.get(student, []):
            _doubt(result, doubt)
        if len(numbers) > 1:
            message = _("The table has several rows for this student: {rows}. Keep one.")
            _doubt(result, message.format(rows=", ".join(map(str, numbers))))
        elif numbers and any(self._layout.rows[numbers[0] - 1][self._width :]):
            message = _("Row {row} has more cells than there are headings. Has a decimal comma split one?")
            _doubt(result, message.format(row=numbers[0]))
        if result.doubts:
            return Standing(
                result, dict.fromkeys(self._questions.points, Line(Answer("unmarked", None), None)), True
            )
        lines = self._lines(student, numbers[0], result)
        return Standing(result, lines, flagged=bool(result.doubts))

    def _place(self, number: int, named: Student, roster: Roster) -> None:
        owners, namesakes = roster.with_id(named.id), roster.with_name(named.name)
        if owners and (not namesakes or owners[0] in namesakes):
            self._rows[owners[0]].append(number)
            return
        if owners:
            reason = _("The id {id} is not that of {name} on the roster.").format(
                id=named.id, name=named.name
            )
        elif named.id:
            reason = _("The id {id} is not on the roster.").format(id=named.id)
        else:
            reason = _("It has no student id.")
        row = _("{file}, row {row}").format(file=self._path.name, row=number)
        self.strays.append(Stray(PurePosixPath(str(row)), reason))
        for student in dict.fromkeys([*owners, *namesakes, *roster.with_similar_id(named.id)]):
            self._doubts[student].append(
                _("{file} may be this student's. {reason}").format(file=row, reason=reason)
            )

    def _lines(self, student: Student, number: int, result: Result) -> dict[str, Line]:
        questions, layout, row = self._questions, self._layout, self._layout.rows[number - 1]
        typed = {key: self._typed(row, key) for key in questions.points if key not in self._by_hand}
        problem = questions.problem(student.id)
        if self._printed.get(homework.normalise_id(student.id), problem.stamp) != problem.stamp:
            _doubt(
                result, _("The sheet was printed with other numbers. Put back the files as they were then.")
            )
        marks = problem.mark({key: text for key, text in typed.items() if not _damage(text)})
        lines = {}
        for key, most in questions.points.items():
            words, mark = layout.cell(row, key, "answer"), layout.cell(row, key, "mark")
            if key in typed:
                answer = questions.answer(problem, key, marks[key])
                is_unread = answer.status == "wrong" and not answer.given
                fault = _damage(words) or (_garbled(words) if is_unread else None)
                if fault or (key, "answer") not in layout.columns:
                    answer = Answer("written", None, given=words, right=answer.right)
                elif is_unread and not mark:
                    note = _('"{text}" for {key} gets 0: {hint}')
                    result.note(note.format(text=words[:60], key=key, hint=answer.hint))
            else:
                if self._holds_marks(key) and _MARK.fullmatch(words):
                    words, mark = "", words
                is_blank = key in self._has_words and not words and not self._holds_marks(key)
                answer = Answer("missing", 0.0) if is_blank else Answer("written", None, given=words)
                fault = _damage(words)
            score = answer.score
            if mark and (score := _hand_mark(mark, most)) is None:
                fault = _("A mark is a number from 0 to {most}.").format(most=most)
                _doubt(result, _in_cell(number, key, mark, fault))
            elif fault and not mark:
                _doubt(result, _in_cell(number, key, words, fault))
            lines[key] = Line(answer, score, layout.cell(row, key, "comment"))
        return lines

    def _typed(self, row: list[str], key: str) -> str:
        text = self._layout.cell(row, key, "answer")
        unit = self._layout.columns[key, "answer"].unit if text else ""
        return f"{text} {unit}" if unit and _unit_of(text) == "" and not _damage(text) else text

    def _holds_marks(self, key: str) -> bool:
        """With no column for the mark, a number in a written question's own column is the mark."""
        return (key, "mark") not in self._layout.columns

    def _answers(self, key: str) -> list[str]:
        rows = (self._layout.rows[number - 1] for numbers in self._rows.values() for number in numbers)
        return [text for row in rows if (text := self._layout.cell(row, key, "answer"))]

    def _warn(self) -> None:
        if self._layout.ignored:
            message = _("These columns belong to no question, and were not read: {headings}.")
            self.warnings.append(message.format(headings="; ".join(self._layout.ignored[:20])))
        for key in filter(self._holds_marks, self._by_hand):
            from_students = key in self._has_words or self._layout.has_times
            if from_students and any(map(_MARK.fullmatch, self._answers(key))):
                message = _(
                    "The numbers under {key} were read as your marks. If students typed them, "
                    'add a column headed "{key} mark" for yours.'
                )
                self.warnings.append(message.format(key=key))
            elif key in self._has_words or (key, "answer") not in self._layout.columns:
                message = _('For your marks on {key}, add a column headed "{key} mark".')
                self.warnings.append(message.format(key=key))


def _unit_of(text: str) -> str | None:
    """None if the text is not a quantity."""
    try:
        return split_typed(Plain(text.replace("≈", "=").rpartition("=")[2])).unit
    except InputError:
        return None


def _hand_mark(text: str, most: float) -> float | None:
    if _MARK.fullmatch(text) and 0 <= (mark := float(text.replace(",", "."))) <= most:
        return mark
    return None


def _garbled(text: str) -> Text | None:
    """Words, or a unit of the wrong kind, are the student's fault. Other text may be the typist's."""
    with suppress(InputError):
        if not re.search(r"\d", text) or ((unit := _unit_of(text)) and kind_of(unit)):
            return None
    return _("I cannot read one number here.")


def _damage(text: str) -> Text | None:
    if _DATE.fullmatch(text):
        return _("A spreadsheet has turned this into a date. Format the column as text, and type it again.")
    return _("This is a spreadsheet's formula or error, not an answer.") if _LOST.fullmatch(text) else None


def _in_cell(row: int, key: str, text: str, fault: Text) -> Text:
    return _('Row {row}, {key}: "{text}". {fault}').format(row=row, key=key, text=text[:60], fault=fault)


def _doubt(result: Result, reason: Text) -> None:
    """Every one is named, as each is a cell to correct."""
    result.doubts[str(reason)] = str(reason)
