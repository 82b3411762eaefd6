"""nbgrader's gradebook, with one table more for what nbgrader has no place for: hints, notes and doubts."""

import json
import logging
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any, Self

import sqlalchemy as sql
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from nbgrader import api
from nbgrader.dbutil import ALEMBIC_DIR
from nbgrader.preprocessors import AssignLatePenalties, SaveCells

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.grading.course import Assignment, folder_name
from mechcalc.grading.lms import score_text
from mechcalc.grading.marking import Answer, Result
from mechcalc.grading.notebook import ANSWER_PREFIX
from mechcalc.grading.roster import Student

FORMAT = 1
_PATIENCE_SECONDS = 60  # while Formgrader is writing
_QUIET = logging.Logger(__name__, logging.ERROR)
_RECORDS = sql.Table(
    "mechcalc_record",
    sql.MetaData(),
    sql.Column("submitted_notebook_id", sql.String(32), primary_key=True),
    sql.Column("record", sql.Text(), nullable=False),
)
# Without these, each student's look-up reads the whole class's rows.
_INDEXES = {"grade": "notebook_id", "comment": "notebook_id", "submitted_notebook": "assignment_id"}


@dataclass
class Record:
    """`files` is a digest of what was handed in; `fingerprint` adds all else that the marks depend on.

    `set_aside` keeps the lecturer's marks on answers that were since replaced, by question and answer.
    """

    result: Result
    files: str
    fingerprint: str
    set_aside: dict[str, dict[str, list[Any]]] = field(default_factory=dict)


@dataclass(frozen=True)
class Line:
    """One question as it stands, with the lecturer's changes. `score` is None until it is marked."""

    answer: Answer
    score: float | None
    overruled: bool
    comment: str


@dataclass(frozen=True)
class Standing:
    result: Result
    lines: dict[str, Line]
    flagged: bool
    late_seconds: float
    penalty: float

    @property
    def score(self) -> float:
        return max(0.0, sum(line.score or 0 for line in self.lines.values()) - self.penalty)

    @property
    def pending(self) -> list[str]:
        return [key for key, line in self.lines.items() if line.score is None]

    @property
    def needs_review(self) -> bool:
        return self.flagged or any(self.lines[key].answer.status == "unmarked" for key in self.pending)


class Gradebook:
    """One assignment's part of the gradebook. Use it from one thread."""

    def __init__(self, assignment: Assignment) -> None:
        self._assignment, self._name = assignment, assignment.name
        url = sql.make_url(assignment.course.db_url)
        is_sqlite = url.get_backend_name() == "sqlite"
        if is_sqlite:
            url = url.update_query_dict({"timeout": str(_PATIENCE_SECONDS)})
        self._url = url.render_as_string(hide_password=False)
        _prepare(self._url, is_sqlite)
        self._book = api.Gradebook(self._url, assignment.course.course_id or "default_course")
        self._register()
        notebook = self._book.find_notebook(self._name, self._name)
        self._notebook_id, self._assignment_id = notebook.id, notebook.assignment_id
        cells = (*notebook.grade_cells, *notebook.solution_cells, *notebook.task_cells)
        self._keys = {cell.id: cell.name.removeprefix(ANSWER_PREFIX) for cell in cells}
        self.has_due_date = notebook.assignment.duedate is not None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._book.close()

    def students(self) -> set[str]:
        """The gradebook's names of all who have a submission."""
        return {submission.student_id for submission in self._book.assignment_submissions(self._name)}

    def record(self, student_id: str) -> Record | None:
        return self._record(notebook) if (notebook := self._find(student_id)) else None

    def save(self, student_id: str, record: Record) -> None:
        """All of a student's marks in one transaction."""
        if self._find(student_id) is None:
            self._book.update_or_create_student(folder_name(student_id))
            with self._book.db.no_autoflush:  # or SQLAlchemy warns of nbgrader's half-built rows
                self._book.add_submission(self._name, folder_name(student_id))
        notebook = self._find(student_id)
        before = self._record(notebook)
        comments = {self._keys[comment.cell_id]: comment for comment in notebook.comments}
        record.set_aside = before.set_aside if before else {}
        for grade in notebook.grades:
            key = self._keys[grade.cell_id]
            answer = record.result.answers[key]
            answer.most = self._assignment.points[key]
            earlier = before.result.answers[key].most if before else 0
            if earlier and earlier != answer.most:
                if grade.manual_score is not None:
                    note = _("Your mark for {key} was scaled from {old} to {new} points.")
                    old, new = score_text(earlier), score_text(answer.most)
                    record.result.notes.append(str(note.format(key=key, old=old, new=new)))
                _scale_manual(grade, record.set_aside.get(key, {}), answer.most / earlier)
            if (
                before
                and before.files != record.files
                and before.result.answers[key].content != answer.content
            ):
                kept = record.set_aside.setdefault(key, {})
                _swap_manual(grade, comments.get(key), kept, before.result.answers[key], answer)
            grade.auto_score = answer.score
            grade.needs_manual_grade = answer.score is None and grade.manual_score is None
            if key in comments:
                comments[key].auto_comment = str(_("No answer.")) if answer.status == "missing" else None

        doubts = record.result.doubts.keys()
        if not (before and before.files == record.files and before.result.doubts.keys() == doubts):
            own_flag = notebook.flagged and not (before and before.result.doubts)
            notebook.flagged = bool(doubts or own_flag)
        text = json.dumps({"format": FORMAT, **asdict(record)})
        self._book.db.execute(sql.delete(_RECORDS).where(_RECORDS.c.submitted_notebook_id == notebook.id))
        self._book.db.execute(sql.insert(_RECORDS).values(submitted_notebook_id=notebook.id, record=text))
        self._book.db.commit()

    def update(self, student: Student, time: datetime | None) -> None:
        """Bring the name, the time and nbgrader's own late penalty up to date."""
        notebook = self._find(student.id)
        submission = notebook.assignment
        submission.timestamp = time
        if student.name and not submission.student.first_name:
            submission.student.last_name = student.name
        is_late = submission.total_seconds_late > 0 or notebook.late_submission_penalty is not None
        self._book.db.commit()
        if is_late:
            penalties = AssignLatePenalties(config=self._assignment.config, log=_QUIET)
            penalties.preprocess(self._assignment.notebook, self._resources(student=folder_name(student.id)))

    def standing(self, student_id: str) -> Standing | None:
        notebook = self._find(student_id)
        if notebook is None or (record := self._record(notebook)) is None:
            return None
        comments = {self._keys[comment.cell_id]: comment.manual_comment for comment in notebook.comments}
        lines = {}
        for grade in notebook.grades:
            key = self._keys[grade.cell_id]
            overruled = grade.manual_score is not None
            score = grade.score if overruled or grade.auto_score is not None else None
            lines[key] = Line(record.result.answers[key], score, overruled, comments.get(key) or "")
        standing = Standing(
            record.result,
            {key: lines[key] for key in self._assignment.points},
            bool(notebook.flagged),
            notebook.assignment.total_seconds_late,
            notebook.late_submission_penalty or 0.0,
        )
        self._book.db.rollback()  # so that the next look-up sees what Formgrader has saved
        return standing

    def _find(self, student_id: str) -> Any:
        query = self._book.db.query(api.SubmittedNotebook).filter_by(notebook_id=self._notebook_id)
        query = query.join(api.SubmittedAssignment).filter_by(assignment_id=self._assignment_id)
        return query.filter_by(student_id=folder_name(student_id)).one_or_none()

    def _record(self, notebook: Any) -> Record | None:
        query = sql.select(_RECORDS.c.record).where(_RECORDS.c.submitted_notebook_id == notebook.id)
        if (text := self._book.db.scalar(query)) is None:
            return None
        stored = json.loads(text)
        if stored.pop("format") > FORMAT:
            raise InputError(_("The gradebook was written by a later version of mechcalc. Update mechcalc."))
        result = stored.pop("result")
        answers = {key: Answer(**answer) for key, answer in result.pop("answers").items()}
        return Record(Result(answers, **result), **stored)

    def _register(self) -> None:
        """Do for the gradebook what `nbgrader generate_assignment` does, which needs the solutions."""
        self._book.update_or_create_assignment(self._name)
        with suppress(api.MissingEntry):
            notebook = self._book.find_notebook(self._name, self._name)
            points = {cell.name: cell.max_score for cell in (*notebook.grade_cells, *notebook.task_cells)}
            labelled = {cell.grade_id for cell in self._assignment.cells if cell.grade_id}
            if points == self._assignment.points and labelled == {
                cell.name for cell in notebook.source_cells
            }:
                return
        try:
            SaveCells().preprocess(self._assignment.notebook, self._resources())
        except RuntimeError as error:
            message = _(
                "{name} has other questions than when it was first graded. Give the new version a new name, "
                "or drop its marks with: nbgrader db assignment remove {name} --force"
            )
            raise InputError(message.format(name=self._name)) from error
        self._book.db.expire_all()

    def _resources(self, **more: str) -> dict[str, Any]:
        return {"nbgrader": {"notebook": self._name, "assignment": self._name, "db_url": self._url, **more}}


def _scale_manual(grade: Any, kept: dict[str, list[Any]], factor: float) -> None:
    """When a question's points change, the lecturer's marks keep their share of them."""
    if grade.manual_score is not None:
        grade.manual_score *= factor
    for manual in kept.values():
        if manual[0] is not None:
            manual[0] *= factor


def _swap_manual(grade: Any, comment: Any, kept: dict[str, list[Any]], old: Answer, new: Answer) -> None:
    """A mark belongs to the answer that it was given for, and returns if that answer does."""
    manual = [grade.manual_score, grade.extra_credit, comment.manual_comment if comment else None]
    if any(value not in (None, "") for value in manual):
        kept[old.content] = manual
    grade.manual_score, grade.extra_credit, words = kept.pop(new.content, [None] * 3)
    if comment:
        comment.manual_comment = words


def _prepare(url: str, is_sqlite: bool) -> None:
    """Make the tables. nbgrader would call the `alembic` program for that, which may not be on the PATH."""
    engine = sql.create_engine(url)
    with engine.begin() as connection:
        tables = sql.inspect(connection).get_table_names()
        if _RECORDS.name not in tables:
            if "assignment" not in tables:
                MigrationContext.configure(connection).stamp(ScriptDirectory(ALEMBIC_DIR), "head")
            api.Base.metadata.create_all(connection)
            for table, column in _INDEXES.items() if is_sqlite else ():
                connection.execute(
                    sql.text(f"CREATE INDEX IF NOT EXISTS mechcalc_{table} ON {table} ({column})")
                )
            _RECORDS.create(connection)
    engine.dispose()
