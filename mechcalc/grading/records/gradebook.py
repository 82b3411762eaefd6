"""nbgrader's gradebook, with one table more for what nbgrader has no place for: hints, notes and doubts."""

import logging
from contextlib import suppress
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
from mechcalc.grading.notebooks.cells import ANSWER_PREFIX
from mechcalc.grading.records.hand_marks import carry_over, has_hand_mark
from mechcalc.grading.records.record import Record
from mechcalc.grading.records.standing import Line, Standing
from mechcalc.grading.roster import Student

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
# Read as plain rows: nbgrader's objects add up their scores at every look-up, which is many times slower.
_GRADES = sql.text(
    "SELECT cell_id, auto_score, manual_score, extra_credit FROM grade WHERE notebook_id = :notebook"
)
_COMMENTS = sql.text("SELECT cell_id, manual_comment FROM comment WHERE notebook_id = :notebook")
_SUBMISSION = sql.text(
    "SELECT n.id, n.flagged, n.late_submission_penalty AS penalty, a.timestamp, s.first_name, s.last_name "
    "FROM submitted_notebook n JOIN submitted_assignment a ON a.id = n.assignment_id "
    "JOIN student s ON s.id = a.student_id "
    "WHERE n.notebook_id = :notebook AND a.assignment_id = :assignment AND s.id = :student"
)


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
        return self._record(row) if (row := self._row(student_id)) else None

    def save(self, student_id: str, record: Record) -> None:
        """All of a student's marks in one transaction."""
        if self._find(student_id) is None:
            self._book.update_or_create_student(folder_name(student_id))
            with self._book.db.no_autoflush:  # or SQLAlchemy warns of nbgrader's half-built rows
                self._book.add_submission(self._name, folder_name(student_id))
        notebook = self._find(student_id)
        before = self._record(notebook)
        comments = {self._keys[comment.cell_id]: comment for comment in notebook.comments}
        for grade in notebook.grades:
            key = self._keys[grade.cell_id]
            answer = record.result.answers[key]
            answer.most = self._assignment.points[key]
            if before:
                carry_over(key, grade, comments.get(key), before, record)
            grade.auto_score = answer.score
            grade.needs_manual_grade = answer.score is None and grade.manual_score is None
            if key in comments:
                comments[key].auto_comment = str(_("No answer.")) if answer.status == "missing" else None

        doubts, known = record.result.doubts.keys(), before.result.doubts.keys() if before else set()
        if not (before and before.is_of_same_files(record) and doubts and doubts <= known):
            notebook.flagged = bool(
                doubts or (notebook.flagged and not known)
            )  # the lecturer's own flag stays
        text = record.to_json()
        self._book.db.execute(sql.delete(_RECORDS).where(_RECORDS.c.submitted_notebook_id == notebook.id))
        self._book.db.execute(sql.insert(_RECORDS).values(submitted_notebook_id=notebook.id, record=text))
        self._book.db.commit()

    def update(self, student: Student, time: datetime | None) -> None:
        """Bring the name, the time and nbgrader's own late penalty up to date."""
        row = self._row(student.id)
        needs_name = row.first_name is None or (student.name and row.last_name == student.id)
        if not (needs_name or time or row.timestamp or row.penalty is not None):
            return
        notebook = self._find(student.id)
        submission = notebook.assignment
        submission.timestamp = time
        if needs_name:  # Formgrader prints "last, first", and None for either if it is not there
            name = student.name or submission.student.last_name or student.id
            submission.student.first_name, _space, submission.student.last_name = name.rpartition(" ")
            submission.student.email = submission.student.email or student.email
        is_late = submission.total_seconds_late > 0 or notebook.late_submission_penalty is not None
        self._book.db.commit()
        if is_late:
            penalties = AssignLatePenalties(config=self._assignment.config, log=_QUIET)
            penalties.preprocess(self._assignment.notebook, self._resources(student=folder_name(student.id)))

    def standing(self, student_id: str) -> Standing | None:
        row, db = self._row(student_id), self._book.db
        if row is None or (record := self._record(row)) is None:
            return None
        grades, comments = (
            {self._keys[each.cell_id]: each for each in db.execute(query, {"notebook": row.id})}
            for query in (_GRADES, _COMMENTS)
        )
        lines, set_aside = {}, []
        for key in self._assignment.points:
            grade, comment = grades[key], comments.get(key)
            mark = grade.auto_score if grade.manual_score is None else grade.manual_score
            extra, words = grade.extra_credit or 0.0, (comment and comment.manual_comment) or ""
            lines[key] = Line(
                record.result.answers[key], None if mark is None else mark + extra, words, extra
            )
            if record.set_aside.get(key) and not has_hand_mark(grade, comment):
                set_aside.append(key)
        late = self._find(student_id).assignment.total_seconds_late if row.timestamp else 0.0
        db.rollback()  # so that the next look-up sees what Formgrader has saved
        return Standing(record.result, lines, bool(row.flagged), late, row.penalty or 0.0, set_aside)

    def _row(self, student_id: str) -> Any:
        names = {"notebook": self._notebook_id, "assignment": self._assignment_id}
        return self._book.db.execute(_SUBMISSION, {**names, "student": folder_name(student_id)}).one_or_none()

    def _find(self, student_id: str) -> Any:
        query = self._book.db.query(api.SubmittedNotebook).filter_by(notebook_id=self._notebook_id)
        query = query.join(api.SubmittedAssignment).filter_by(assignment_id=self._assignment_id)
        return query.filter_by(student_id=folder_name(student_id)).one_or_none()

    def _record(self, notebook: Any) -> Record | None:
        query = sql.select(_RECORDS.c.record).where(_RECORDS.c.submitted_notebook_id == notebook.id)
        return Record.from_json(text) if (text := self._book.db.scalar(query)) else None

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
            if labelled < {cell.name for cell in notebook.source_cells}:
                self._drop_all_but(labelled, notebook)
        try:
            SaveCells().preprocess(self._assignment.notebook, self._resources())
        except RuntimeError as error:
            message = _(
                "{name} has other questions than when it was first graded. Give the new version a new name, "
                "or drop its marks with: nbgrader db assignment remove {name} --force"
            )
            raise InputError(message.format(name=self._name)) from error
        self._book.db.expire_all()

    def _drop_all_but(self, names: set[str], notebook: Any) -> None:
        """A question that was deleted goes, with its automatic marks. The others keep theirs."""
        cells = (*notebook.grade_cells, *notebook.solution_cells, *notebook.task_cells)
        gone = [cell for cell in cells if cell.name not in names]
        grades, comments = (
            [each for cell in gone for each in getattr(cell, rows)] for rows in ("grades", "comments")
        )
        marked = [grade for grade in grades if has_hand_mark(grade, None)] + [
            c for c in comments if c.manual_comment
        ]
        if marked:
            message = _("{key} is gone from {name}, but you have marked it. Put it back, with points = 0.")
            raise InputError(message.format(key=marked[0].name.removeprefix(ANSWER_PREFIX), name=self._name))
        for row in (
            *grades,
            *comments,
            *gone,
            *(cell for cell in notebook.source_cells if cell.name not in names),
        ):
            self._book.db.delete(row)
        self._book.db.commit()

    def _resources(self, **more: str) -> dict[str, Any]:
        return {"nbgrader": {"notebook": self._name, "assignment": self._name, "db_url": self._url, **more}}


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
