"""`mechcalc grade` and `mechcalc sample-class`."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil
from filelock import FileLock, Timeout
from sqlalchemy.exc import DatabaseError
from tqdm import tqdm

from mechcalc import homework
from mechcalc.core.errors import InputError
from mechcalc.core.files.writing import cannot_write
from mechcalc.core.i18n import Words, _
from mechcalc.grading.answer_table.marking import SUFFIXES, AnswerTable
from mechcalc.grading.course import Assignment, find_assignment, folder_name
from mechcalc.grading.lms_files.filling import canvas_column, has_maximum
from mechcalc.grading.lms_files.sheet import Sheet, read_sheet
from mechcalc.grading.lms_files.upload import listed
from mechcalc.grading.notebooks.grader import Grader
from mechcalc.grading.questions import Questions
from mechcalc.grading.receiving.download import open_download
from mechcalc.grading.receiving.intake import Intake
from mechcalc.grading.records.filing import file_marked, file_submission
from mechcalc.grading.records.gradebook import Gradebook
from mechcalc.grading.reporting.results import ResultsFolder
from mechcalc.grading.reporting.summary import UPLOADS, Summary
from mechcalc.grading.roster import Roster, read_roster
from mechcalc.grading.sample import make_sample
from mechcalc.grading.settings import RELEASE, SOURCE
from mechcalc.homework.reading.assignment_file import FILE as QUESTIONS_FILE

MAX_JOBS = 32


def grade(
    assignment: str | Path,
    download: Path,
    roster: Path,
    out: Path,
    *,
    sheet: Path | None = None,
    column: str | None = None,
    jobs: int | None = None,
    again: bool = False,
) -> Summary:
    """Grade a download into the course's gradebook, write the results to `out`, and print a summary.

    A notebook that an earlier run marked is not run again, unless something changed or `again` is set.
    `download` may also be a table of answers, which needs no course and leaves no record in one.
    """
    if jobs is not None and not 1 <= jobs <= MAX_JOBS:
        raise InputError(_("{option} must be from 1 to {most}.").format(option="--jobs", most=MAX_JOBS))
    download, roster, out = Path(download), Path(roster), Path(out)
    if out.resolve() == download.resolve():
        raise InputError(_("The results need a folder of their own, not the download's."))
    inputs = [Path(path).resolve() for path in (download, roster, sheet) if path]
    if download.suffix.lower() in SUFFIXES and not download.is_dir():
        questions = Questions(homework.load(assignment))
        _require_points(questions)
        students, grade_sheet = read_roster(roster), _grade_sheet(sheet, roster, questions, column)
        table = AnswerTable(download, questions, students)
        intake = Intake([], None, students, grade_sheet)
        intake.take(table.students, table.strays)
        warnings = [*students.warnings, *table.warnings, *_table_warnings(questions)]
        summary = Summary(questions, intake, _results(out, inputs), warnings, from_table=True)
        for student in table.students:
            summary.add(student, intake.submissions[student.id], table.standing(student))
        summary.finish(students.students, column)
    else:
        found = find_assignment(assignment)
        _require_points(found)
        students, grade_sheet = read_roster(roster), _grade_sheet(sheet, roster, found, column)
        own = {path.resolve() for path in (out, found.folder.parent, *found.private_paths())}
        with _only_writer(found), open_download(download, skip=own) as files:
            files = [file for file in files if (download / file.path).resolve() not in inputs[1:]]
            intake = Intake(files, found, students, grade_sheet)
            if sheet and not intake.sheet:
                raise InputError(_("{path} is from another LMS than the download.").format(path=sheet))
            summary = Summary(found, intake, _results(out, inputs), list(students.warnings))
            _grade_class(found, summary, students, download, jobs or _default_jobs(found), again)
            summary.finish(students.students, column)
    # A Windows console that is redirected to a file cannot take every name.
    encoding = sys.stdout.encoding or "utf-8"
    print(str(summary).encode(encoding, "replace").decode(encoding))
    return summary


def sample_class(folder: Path, *, students: int = 24) -> Summary:
    """Make a course with a Moodle download of typical work and damaged files, and grade it."""
    sample = make_sample(Path(folder), students)
    return grade(
        sample.assignment, sample.download, sample.roster, Path(folder) / "results", sheet=sample.sheet
    )


def _require_points(questions: Questions) -> None:
    if not questions.max_score:
        message = _("Every question of {name} is worth 0 points. Give some of them points to grade it.")
        raise InputError(message.format(name=questions.name))


def _results(out: Path, inputs: list[Path]) -> ResultsFolder:
    """Should this run be killed, no table from an earlier one is left to upload by mistake."""
    results = ResultsFolder(out)
    for name in ("grades.csv", "grades.xlsx", *UPLOADS):
        if (out / name).resolve() not in inputs:
            results.remove(name)
    return results


def _table_warnings(questions: Questions) -> Iterator[Words]:
    """A table does not show which numbers the students had, so the lecturer must know which file was used."""
    folder = questions.folder
    for step in (SOURCE, RELEASE) if folder.parent.name in (SOURCE, RELEASE) else ():
        if questions.differs_from(twin := folder.parents[1] / step / folder.name / QUESTIONS_FILE):
            message = _("{other} differs from the file that was used. Give the one that the students had.")
            yield message.format(other=twin)


def _grade_class(
    assignment: Assignment, summary: Summary, roster: Roster, download: Path, jobs: int, again: bool
) -> None:
    # Formgrader lists only assignments that have a source folder, which an installed kit does not bring.
    assignment.path(assignment.course.source_directory).mkdir(parents=True, exist_ok=True)
    submissions = summary.intake.submissions
    students = [student for student in roster.students if student.id in submissions]
    untimed = 0
    with Gradebook(assignment) as gradebook, Grader(assignment, gradebook, jobs) as grader:
        if grader.warning:
            print(f"! {grader.warning}", file=sys.stderr)
        results = zip(students, grader.mark((submissions[s.id] for s in students), again=again), strict=True)
        for student, marked in tqdm(results, assignment.name, total=len(students), mininterval=0.5):
            time = file_submission(assignment, marked.submission, download)
            if marked.notebook:
                file_marked(assignment, student.id, marked.notebook)
            gradebook.update(student, time)
            standing = gradebook.standing(student.id)
            assert standing is not None
            summary.add(student, marked.submission, standing)
            untimed += time is None
        summary.warnings += _course_warnings(assignment, gradebook, roster, summary.intake, untimed)


def _course_warnings(
    assignment: Assignment, gradebook: Gradebook, roster: Roster, intake: Intake, untimed: int
) -> Iterator[Words]:
    if assignment.unreleased_changes():
        message = _(
            "The source's assignment.toml differs from the released one, which was used. "
            "To use the changes, run: mechcalc release {name} --replace"
        )
        yield message.format(name=assignment.name)
    if gradebook.has_due_date and untimed:
        message = _("No late penalty was applied where the time of handing in is unknown ({count}).")
        yield message.format(count=untimed)
    earlier = gradebook.students()
    if ids := [
        s.id for s in roster.students if s.id not in intake.submissions and folder_name(s.id) in earlier
    ]:
        message = _("Missing from this download, though Formgrader has their earlier work: {ids}.")
        yield message.format(ids=listed(ids))


def _grade_sheet(sheet: Path | None, roster: Path, assignment: Questions, column: str | None) -> Sheet | None:
    found = read_sheet(Path(sheet or roster))
    if sheet and found is None:
        message = _("{path} is neither Moodle's grading worksheet nor Canvas's gradebook export.")
        raise InputError(message.format(path=sheet))
    if found:  # a wrong title or maximum is refused before the work, not after
        has_maximum(found, canvas_column(found, assignment.name, column) if found.lms == "canvas" else None)
    return found


def _default_jobs(assignment: Assignment) -> int:
    """One core is left for marking, and each worker may take its full memory."""
    affordable = psutil.virtual_memory().available // (assignment.settings.memory_megabytes * 2**20)
    return max(1, min(max(2, (psutil.cpu_count() or 1) - 1), affordable, 8))


def _refuse_read_only(assignment: Assignment) -> None:
    course = assignment.course
    for name in ("", "gradebook.db", course.submitted_directory, course.autograded_directory):
        if (path := assignment.root / name).exists() and not os.access(path, os.W_OK):
            message = _(
                "{path} is read-only, and grading keeps its records there. "
                "Copy the course to a folder that you can write to."
            )
            raise InputError(message.format(path=path))


@contextmanager
def _only_writer(assignment: Assignment) -> Iterator[None]:
    """The system frees the lock if the run is killed."""
    _refuse_read_only(assignment)
    try:
        with FileLock(assignment.root / "gradebook.db.lock", timeout=0):
            yield
    except Timeout as error:
        raise InputError(_("Another run is grading this course. Wait for it to end.")) from error
    except OSError as error:
        raise cannot_write(error.filename or assignment.root, error) from error
    except DatabaseError as error:
        message = _("The gradebook in {folder} cannot be used: {reason}.")
        raise InputError(message.format(folder=assignment.root, reason=error.orig)) from error
