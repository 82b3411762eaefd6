"""A made-up class, to try grading on: a course folder, a roster, and what Moodle would give for them."""

import copy
import json
import random
import shutil
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mechcalc.core.errors import InputError
from mechcalc.core.files.shipped import course_folder
from mechcalc.core.files.writing import atomically, refuse_existing, write_file
from mechcalc.core.i18n import _
from mechcalc.grading.course import Assignment, find_assignment
from mechcalc.grading.csv_text import csv_text
from mechcalc.grading.notebooks.cells import ANSWER_PREFIX, ID_CELL, with_id
from mechcalc.grading.roster import Student
from mechcalc.grading.settings import CONFIG_FILE, CONFIG_TEXT, RELEASE

NAME = "hw1-mixer"
MAX_STUDENTS = 2000
_CONFIG = CONFIG_TEXT + "c.Grading.cell_seconds = 3  # so that the sample's endless loop is soon over\n"
_WORKSHEET = (
    "Identifier",
    "Full name",
    "Grade",
    "Maximum Grade",
    "Last modified (grade)",
    "Feedback comments",
)
# Every second student has one of these, for as long as they last.
_MISHAPS = ("cut short", "absent", "other id", "no metadata", "copied cell", "endless loop", "pdf", "typo")
_EXPLANATION = _("The shaft is strong enough, but it must also be stiff enough, and that needs more steel.")


@dataclass(frozen=True)
class Sample:
    assignment: Path
    download: Path
    roster: Path
    sheet: Path


def make_sample(folder: Path, size: int) -> Sample:
    if not 1 <= size <= MAX_STUDENTS:
        raise InputError(
            _("{option} must be from 1 to {most}.").format(option="--students", most=MAX_STUDENTS)
        )
    if not folder.is_dir() or any(folder.iterdir()):  # an empty folder will do
        refuse_existing(folder)
    names = (f"{RELEASE}/{NAME}", "moodle-download.zip", "roster.csv", "moodle-worksheet.csv")
    sample = Sample(*(folder / name for name in names))
    write_file(folder / CONFIG_FILE, _CONFIG)
    shutil.copytree(course_folder() / RELEASE / NAME, sample.assignment)
    assignment = find_assignment(sample.assignment)

    students = [Student(f"0211{n:04}", f"Student {n:02}", lms_id=str(100 + n)) for n in range(1, size + 1)]
    write_file(
        sample.roster, csv_text([("NIM", "Nama"), *((student.id, student.name) for student in students)])
    )
    rows = ((f"Participant {student.lms_id}", student.name, "", "100.00", "-", "") for student in students)
    write_file(sample.sheet, csv_text([_WORKSHEET, *rows]))
    mishaps = dict(zip(students[1::2], _MISHAPS, strict=False))
    with atomically(sample.download) as path, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for student in students:
            mishap = mishaps.get(student)
            author = students[0] if mishap == "other id" else student
            for name, content in _files(assignment, author.id, mishap):
                archive.writestr(f"{student.name}_{student.lms_id}_assignsubmission_file/{name}", content)
    return sample


def _files(assignment: Assignment, student_id: str, mishap: str | None) -> Iterator[tuple[str, str]]:
    notebook = _worked_notebook(assignment, student_id)
    answers = [cell for cell in notebook.cells if _grade_id(cell).startswith(ANSWER_PREFIX)]
    name = f"{NAME}.ipynb"
    match mishap:
        case "no metadata":
            name = "Copy of tugas 1 (2).ipynb"
            for cell in notebook.cells:
                cell.metadata = {}
        case "copied cell":
            notebook.cells.insert(notebook.cells.index(answers[0]), answers[0])
        case "endless loop":
            answers[-1].source = "while True:\n    pass"
        case "typo":
            answers[-2].source += " *"
    text = json.dumps(notebook, indent=1)
    if mishap == "pdf":
        yield f"{NAME}.pdf", "%PDF-1.4"
    elif mishap != "absent":
        yield name, text[: len(text) // 2] if mishap == "cut short" else text


def _worked_notebook(assignment: Assignment, student_id: str) -> Any:
    """Two students in three hold a misconception, and a few leave an answer out."""
    chance = random.Random(student_id)
    problem = assignment.homework.variant(student_id)
    known = problem.misconceptions()
    [held] = chance.choices(known, weights=[1 / rank for rank in range(1, len(known) + 1)])
    sources = problem.sample_answers(held if chance.random() < 2 / 3 else None)
    notebook = copy.deepcopy(assignment.notebook)
    for cell in notebook.cells:
        grade_id = _grade_id(cell)
        if grade_id == ID_CELL:
            cell.source = with_id(cell.source, student_id)
        elif grade_id.startswith(ANSWER_PREFIX) and chance.random() > 0.05:
            cell.source = sources[grade_id.removeprefix(ANSWER_PREFIX)]
        elif grade_id in assignment.points and grade_id not in assignment.automatic:
            cell.source = str(_EXPLANATION)
    return notebook


def _grade_id(cell: Any) -> str:
    return str(cell.metadata.get("nbgrader", {}).get("grade_id", ""))
