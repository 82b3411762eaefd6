"""nbgrader's autograde, generate_feedback and export, and so Formgrader's buttons, with mechcalc's marking.

The first two replace the exporter, not the preprocessors: those never see a file that is damaged or renamed.
An assignment without assignment.toml is left to nbgrader.
"""

import os
import re
import weakref
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from nbconvert.exporters import HTMLExporter, NotebookExporter
from nbgrader import api
from nbgrader.converters import NbGraderException
from nbgrader.plugins import ExportPlugin

from mechcalc.core.errors import InputError
from mechcalc.core.files.writing import write_file
from mechcalc.core.i18n import _
from mechcalc.grading.course import Assignment, folder_name, id_of_folder
from mechcalc.grading.course_paths import find_paths
from mechcalc.grading.csv_text import csv_text
from mechcalc.grading.notebooks.grader import Grader
from mechcalc.grading.receiving.choosing import choose, examine
from mechcalc.grading.receiving.download import folder_files
from mechcalc.grading.receiving.intake import TIMESTAMP_FILE
from mechcalc.grading.records.filing import submitted_time
from mechcalc.grading.records.gradebook import Gradebook
from mechcalc.grading.reporting.pages import feedback_page
from mechcalc.grading.roster import Student
from mechcalc.homework.reading.assignment_file import FILE as QUESTIONS_FILE


@contextmanager
def _reported(converter: Any) -> Iterator[None]:
    """Bad input ends the command with one message, and no traceback."""
    try:
        yield
    except InputError as error:
        converter.log.error("%s", error)
        raise NbGraderException(str(error)) from error


class _Course:
    """The mechcalc assignments that one run of an nbgrader converter is about."""

    def __init__(self, converter: Any) -> None:
        self.stack = ExitStack()
        self.open: dict[str, tuple[Assignment, Gradebook]] = {}
        course = converter.coursedir
        pattern = course.format_path(".*", ".*", "(?P<name>[^/\\\\]*)", escape=True)
        names = {match["name"] for path in converter.assignments if (match := re.fullmatch(pattern, path))}
        with _reported(converter):
            for name in sorted(names):
                folders = (
                    course.format_path(s, ".", name)
                    for s in (course.source_directory, course.release_directory)
                )
                if any(Path(folder, QUESTIONS_FILE).is_file() for folder in folders):
                    assignment = Assignment(name, course, converter.config)
                    self.open[name] = assignment, self.stack.enter_context(Gradebook(assignment))


class Autograder(NotebookExporter):
    def __init__(self, parent: Any, **options: Any) -> None:
        super().__init__(parent=parent, **options)  # type: ignore[no-untyped-call]
        self._converter = parent
        self._course = _Course(parent)
        self._graders: dict[str, Grader] = {}
        self._close = weakref.finalize(self, self._course.stack.close)
        self._left = 0
        # Whatever can fail must fail here: later, nbgrader would have entered zeros for a renamed file.
        with _reported(parent):
            for assignment, gradebook in self._course.open.values():
                self._claim_folders(assignment)
                self._start_grader(assignment, gradebook)

    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> tuple[Any, Any]:
        names = resources["nbgrader"]
        if names["assignment"] not in self._course.open:
            return super().from_filename(filename, resources, **options)
        assignment, gradebook = self._course.open[names["assignment"]]
        student = Student(id_of_folder(names["student"]))
        folder = assignment.path(assignment.course.submitted_directory, student.id)
        resources["output_extension"] = ".ipynb"
        if Path(filename).parent != folder:  # nbgrader's second pass, over what the first one wrote
            self._left -= 1
            if not self._left:  # Formgrader lives on, and should not keep a worker
                self._close()
            return Path(filename).read_text(encoding="utf-8"), resources

        files = (file for file in folder_files(folder) if file.path.name != TIMESTAMP_FILE)
        submission = choose(student.id, (found for file in files for found in examine(file, assignment)))
        [marked] = self._graders[assignment.name].mark([submission], again=True)
        assert marked.record is not None
        gradebook.update(student, submitted_time(folder))
        for doubt in marked.record.result.doubts.values():
            self._converter.log.warning("%s: %s", student.id, doubt)
        return marked.notebook, resources

    def _claim_folders(self, assignment: Assignment) -> None:
        converter, course = self._converter, assignment.course
        converter.force = True  # or a resubmission without a timestamp would keep its old score
        pattern = course.format_path(course.submitted_directory, course.student_id, assignment.name)
        for folder in find_paths(pattern):
            name = Path(folder).parent.name
            if (fit := folder_name(id_of_folder(name))) != name:
                message = _("The id {id} cannot serve as a folder's name. Rename the folder to {name}.")
                raise InputError(message.format(id=name, name=fit))
            # Ask for the notebook by its proper name: which file that is gets decided by content.
            converter.assignments[folder] = [f"{folder}{os.sep}{assignment.name}.ipynb"]
            self._left += 1

    def _start_grader(self, assignment: Assignment, gradebook: Gradebook) -> None:
        grader = self._course.stack.enter_context(Grader(assignment, gradebook))
        if grader.warning and not self._graders:
            self._converter.log.warning("%s", grader.warning)
        grader.start()
        self._graders[assignment.name] = grader


class FeedbackWriter(HTMLExporter):
    def __init__(self, parent: Any, **options: Any) -> None:
        super().__init__(parent=parent, **options)  # type: ignore[no-untyped-call]
        self._course = _Course(parent)
        weakref.finalize(self, self._course.stack.close)

    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> tuple[Any, Any]:
        names = resources["nbgrader"]
        if names["assignment"] in self._course.open:
            assignment, gradebook = self._course.open[names["assignment"]]
            student_id = id_of_folder(names["student"])
            if standing := gradebook.standing(student_id):
                page = feedback_page(assignment, Student(student_id), standing)
                return page, {**resources, "output_extension": ".html"}
        return super().from_filename(filename, resources, **options)


class GradeExport(ExportPlugin):  # type: ignore[misc]
    """nbgrader's own columns, properly quoted, and a status. Only what is graded has a score."""

    def export(self, gradebook: Any) -> None:
        header = "assignment duedate timestamp student_id last_name first_name email"
        rows = [f"{header} raw_score late_submission_penalty score max_score status".split()]
        for assignment in gradebook.assignments:
            for student in gradebook.students:
                student_id = id_of_folder(student.id)
                if _asked(assignment.name, self.assignment) and _asked(student_id, self.student):
                    time, scores, status = _outcome(gradebook, assignment.name, student.id)
                    person = (student_id, student.last_name, student.first_name, student.email)
                    row = (
                        assignment.name,
                        assignment.duedate,
                        time,
                        *person,
                        *scores,
                        assignment.max_score,
                        status,
                    )
                    rows.append(["" if cell is None else str(cell) for cell in row])
        write_file(Path(self.to or "grades.csv"), csv_text(rows), replace=True)


def _asked(name: str, names: list[Any]) -> bool:
    return not names or name in map(str, names)


def _outcome(gradebook: Any, assignment: str, student: str) -> tuple[object, tuple[object, ...], str]:
    try:
        submission = gradebook.find_submission(assignment, student)
    except api.MissingEntry:
        return None, (None,) * 3, "missing"
    grades = [grade for notebook in submission.notebooks for grade in notebook.grades]
    unmarked = all(grade.auto_score is None and grade.manual_score is None for grade in grades)
    if unmarked or any(notebook.flagged for notebook in submission.notebooks):
        return submission.timestamp, (None,) * 3, "review"
    score, penalty = submission.score, submission.late_submission_penalty
    return submission.timestamp, (score, penalty, max(0.0, score - penalty)), "graded"
