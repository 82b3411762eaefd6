"""Deciding which of a student's files is the work."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from enum import Enum, auto

from mechcalc.core.errors import InputError
from mechcalc.core.files.spreadsheet import decode
from mechcalc.core.i18n import Text, Words, _
from mechcalc.grading.course import Assignment
from mechcalc.grading.notebooks.cells import digest, id_in_wreck, is_untouched, read_cells
from mechcalc.grading.receiving.download import File, Sender
from mechcalc.homework.reading.draws import practice_number


class Kind(Enum):
    """In order of claim to be the submission. A damaged notebook may be the one that was meant."""

    WORK = auto()
    DAMAGED = auto()
    PRACTICE = auto()
    UNTOUCHED = auto()
    OTHER = auto()
    HANDED_OUT = auto()  # a file that came with the assignment


@dataclass(frozen=True)
class Candidate:
    file: File
    kind: Kind
    fault: Words = ""
    ids: tuple[str, ...] = ()
    content: str = ""  # a digest of what was typed


@dataclass
class Submission:
    """With a `fault` there is nothing to run. `files` then holds whatever the lecturer should look at."""

    student_id: str
    files: list[File] = field(default_factory=list)
    fault: Text | None = None
    sender: Sender | None = None
    time: datetime | None = None
    marked_late: bool = False
    attached: list[File] = field(default_factory=list)  # other files, which may hold an answer
    has_copies: bool = False


def examine(file: File, assignment: Assignment) -> Iterator[Candidate]:
    try:
        yield from [_examine(inner, assignment) for inner in file.contents()] or [
            _not_a_notebook(file, assignment)
        ]
    except InputError as error:
        yield Candidate(file, Kind.DAMAGED, str(error))


def _examine(file: File, assignment: Assignment) -> Candidate:
    named_so = ".ipynb" in file.path.name.lower() and file.path.suffix.lower() not in (".pdf", ".html")
    data = b""
    try:
        if not named_so and not re.match(r'\s*\{\s*"(cells|metadata|nbformat)', decode(file.start(200))):
            return _not_a_notebook(file, assignment)
        data = file.read()
        cells = read_cells(data)
    except InputError as error:
        return Candidate(file, Kind.DAMAGED, str(error), tuple(id_in_wreck(data)))
    ids = tuple(assignment.ids_in(cells))
    if not assignment.recognises(cells):
        return Candidate(
            file, Kind.OTHER, _("This notebook is not {name}.").format(name=assignment.name), ids
        )
    untouched = is_untouched(cells, assignment.cells)
    content = digest([cell.source for cell in cells if cell.words])
    if ids and all(practice_number(text) is not None for text in ids):
        return Candidate(file, Kind.PRACTICE, "", ids, content)
    return Candidate(file, Kind.UNTOUCHED if untouched else Kind.WORK, "", ids, content)


def _not_a_notebook(file: File, assignment: Assignment) -> Candidate:
    is_ours = file.path.suffix == ".toml" or (file.path.name, file.size) in assignment.handed_out
    return Candidate(file, Kind.HANDED_OUT if is_ours else Kind.OTHER, _("This is not a notebook."))


def choose(student_id: str, candidates: Iterable[Candidate]) -> Submission:
    """The one notebook to grade, of all that a student sent."""
    ranked = sorted(candidates, key=lambda candidate: candidate.kind.value)
    if not ranked:
        return Submission(student_id, fault=_("No file was handed in."))
    serious = {c.content or c.file.path: c for c in ranked if c.kind in (Kind.WORK, Kind.DAMAGED)}
    chosen = list(serious.values()) or ranked[:1]
    submission = Submission(student_id, [c.file for c in chosen])
    submission.attached = [
        c.file for c in ranked if c.kind in (Kind.PRACTICE, Kind.OTHER) and c not in chosen
    ]
    submission.has_copies = sum(c.kind is Kind.WORK for c in ranked) > len(chosen)
    if len(chosen) > 1:
        message = _("Several different notebooks were handed in: {files}. Keep one in the download.")
        submission.fault = message.format(files=", ".join(file.path.name for file in submission.files))
    elif chosen[0].fault:
        submission.fault = _("{file}: {fault}").format(file=chosen[0].file.path.name, fault=chosen[0].fault)
    return submission
