"""Which column of an answer table holds what."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from mechcalc.core.errors import InputError
from mechcalc.core.files.spreadsheet import Rows, read_sheets
from mechcalc.core.i18n import _, in_every_language
from mechcalc.core.kinds import kind_of
from mechcalc.core.typed import read
from mechcalc.core.unit_spelling import as_mass
from mechcalc.grading.questions import Questions
from mechcalc.grading.roster import letters, person_columns
from mechcalc.homework.reading.questions import Question

Role = Literal["answer", "mark", "comment", "other"]

BY_HAND = ("written", "function")  # the kinds whose answer is no single value
_ROLES: dict[Role, str] = {
    "mark": r"(?:mark|nilai)(?: *[,:]? *(?:out of|dari|0 *[-–]) *[\d.,]+)?",
    "comment": "comments?|komentar",
    "other": "score|skor|feedback|masukan",  # a web form's own marking
}
_POINTS = re.compile(r"[\d.,]+ *(points?|poin|marks?)", re.IGNORECASE)
_NUMBERED = re.compile(r"(?:q|question|no|nomor|soal|pertanyaan|soalno|soalnomor|jawaban)?0*(\d{1,3})")
_TIMES = ("timestamp", "capwaktu", "stempelwaktu", "starttime", "completiontime", "waktu", "time", "date")
_EXPECTED = (*_TIMES, "no", "nomor", "kelas", "class", "section", "score", "skor", "total", "id")


@dataclass(frozen=True)
class Column:
    index: int
    unit: str = ""  # of its bare numbers, if its heading states one


@dataclass(frozen=True)
class Layout:
    rows: Rows
    start: int  # the header's index
    columns: dict[tuple[str, Role], Column]
    ignored: list[str]

    @property
    def has_times(self) -> bool:
        return any(letters(cell) in _TIMES for cell in self.rows[self.start])

    def cell(self, row: list[str], key: str, role: Role) -> str:
        """Without the apostrophe that keeps it text. A dash is an empty cell."""
        column = self.columns.get((key, role))
        text = row[column.index].removeprefix("'") if column else ""
        return text if text.strip("-–—.… ") else ""


def heading(number: int, question: Question) -> str:
    """For an empty table."""
    mark = _("mark out of {points}").format(points=float(question.points))
    detail = mark if question.kind in BY_HAND else question.unit
    return f"{number}. {question.title}" + (f" [{detail}]" if detail else "")


def read_layout(path: Path, questions: Questions) -> Layout:
    names = _Names(questions)
    found = {}
    for sheet, rows in read_sheets(path).items():
        with_ids = (index for index, row in enumerate(rows[:50]) if "id" in person_columns(tuple(row)))
        counts = {index: sum(any(names.read(cell)) for cell in rows[index]) for index in with_ids}
        if any(counts.values()):
            found[sheet] = rows, max(counts, key=counts.__getitem__)
    if not found:
        message = _(
            "{path} is not a table of answers. It needs a row of headings: NIM or Student ID, and each "
            "question's name, number or title, such as {example}."
        )
        raise InputError(message.format(path=path, example=next(iter(questions.points))))
    if len(found) > 1:
        message = _("{path} has several sheets ({names}). Save the one you mean as a file of its own.")
        raise InputError(message.format(path=path, names=", ".join(found)))
    [(rows, start)] = found.values()
    try:
        return _layout(rows, start, names)
    except InputError as error:
        message = _("{path}, row {row}: {fault}")
        raise InputError(message.format(path=path, row=start + 1, fault=error)) from None


def _layout(rows: Rows, start: int, names: "_Names") -> Layout:
    header = rows[start]
    personal = person_columns(tuple(header))
    if header.count(title := header[personal["id"]]) > 1:
        raise InputError(
            _("Two columns are for one thing: {first}; {second}. Keep one.").format(first=title, second=title)
        )
    columns: dict[tuple[str, Role], Column] = {}
    ignored = []
    for index, cell in enumerate(header):
        meanings = [] if index in personal.values() else list(names.read(cell))
        if len(meanings) > 1:
            message = _('"{heading}" fits several questions. Head it with one of: {keys}.')
            raise InputError(message.format(heading=cell, keys=", ".join(key for key, *_rest in meanings)))
        for key, role, unit in meanings:
            if (key, role) in columns and role != "other":
                message = _("Two columns are for one thing: {first}; {second}. Keep one.")
                raise InputError(message.format(first=header[columns[key, role].index], second=cell))
            columns[key, role] = Column(index, _own_unit(unit, names.questions[key], cell))
        if not meanings and index not in personal.values() and letters(cell) not in ("", *_EXPECTED):
            ignored.append(cell)
    needed = (key for key, question in names.questions.items() if question.kind not in BY_HAND)
    if lacking := [key for key in needed if {(key, "answer"), (key, "mark")}.isdisjoint(columns)]:
        message = _(
            "There is no column for {keys}. Head one with the question's name, number or title. "
            "Headings that I do not know: {headings}."
        )
        raise InputError(message.format(keys=", ".join(lacking), headings="; ".join(ignored[:20]) or "-"))
    return Layout(rows, start, columns, ignored)


def _own_unit(unit: str, question: Question, cell: str) -> str:
    if not unit or unit == question.unit or question.kind in BY_HAND:
        return ""
    try:
        kind = kind_of(question.unit)
        read(f"1 {as_mass(unit, kind.dimension)}", kind)
    except InputError:
        message = _('In "{heading}", {unit} is not a unit of that answer.')
        raise InputError(message.format(heading=cell, unit=unit)) from None
    return unit


class _Names:
    """Each way to name a question: its key, its number, its title in any language, or number and title."""

    def __init__(self, questions: Questions) -> None:
        self.questions = questions.example.questions
        self._keys: dict[str, set[str]] = {}
        for number, (key, question) in enumerate(self.questions.items(), 1):
            words = {key, *in_every_language(question.title)}
            for name in (str(number), *words, *(f"{number}{word}" for word in words)):
                self._keys.setdefault(letters(name), set()).add(key)

    def read(self, cell: str) -> Iterator[tuple[str, Role, str]]:
        """The question, role and unit of each thing that a heading can mean."""
        for name, role, unit in _readings(cell[:300]):
            plain = letters(re.sub(r"^(\d+)[.,]0+$", r"\1", name))
            if match := _NUMBERED.match(plain):
                plain = plain if plain in self._keys else match[1] + plain[match.end() :]
            if keys := {name} & set(self.questions) or (plain and self._keys.get(plain)):
                yield from ((key, role, unit) for key in sorted(keys))
                return


def _readings(cell: str) -> Iterator[tuple[str, Role, str]]:
    yield cell, "answer", ""
    for role, words in _ROLES.items():
        for pattern in (rf"(.+?)[\s_:(\[-]+(?:{words})[)\]]?", rf"(?:{words})[\s_:-]+(.+)"):
            if match := re.fullmatch(pattern, cell, re.IGNORECASE | re.DOTALL):
                yield from ((name, role, "") for name, kind, _unit in _readings(match[1]) if kind == "answer")
    for opening in (index for index, character in enumerate(cell) if character in "(["):
        name, inside = cell[:opening].strip(), cell[opening + 1 :].rstrip("* ")
        if inside.endswith((")", "]")):
            yield name, "answer", "" if _POINTS.fullmatch(inside[:-1]) else inside[:-1].strip()
