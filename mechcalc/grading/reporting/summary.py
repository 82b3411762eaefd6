"""What a run of `mechcalc grade` tells the lecturer, and the files that it leaves."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Literal

from mechcalc.core.i18n import Text, Words, _
from mechcalc.grading.csv_text import csv_text, score_text
from mechcalc.grading.lms_files.filling import Entry
from mechcalc.grading.lms_files.upload import LISTED, Upload, listed, page_name
from mechcalc.grading.questions import Questions
from mechcalc.grading.receiving.choosing import Submission
from mechcalc.grading.receiving.intake import Intake
from mechcalc.grading.records.autograded import SET_ASIDE
from mechcalc.grading.records.standing import Standing
from mechcalc.grading.reporting.pages import ClassReport, feedback_page, points
from mechcalc.grading.reporting.results import ResultsFolder, workbook
from mechcalc.grading.roster import Student

COLUMNS = ("student_id", "name", "status", "score", "max_score", "note")
UPLOADS = ("moodle.csv", "moodle-feedback.zip", "canvas.csv")
_PENDING = _(
    "Do not upload yet. Written answers pending: {count}. "
    "They count as 0 until you mark them in Formgrader and run this command again."
)
_PENDING_IN_TABLE = _(
    "Do not upload yet. Written answers pending: {count}. "
    "They count as 0 until you enter their marks in the table and run this command again."
)


@dataclass(frozen=True)
class Row:
    """A line of grades.csv. Only a graded student has a score."""

    student: Student
    status: Literal["graded", "review", "missing"]
    score: float | None = None
    note: str = ""
    pending: tuple[str, ...] = ()


@dataclass
class Summary:
    assignment: Questions
    intake: Intake
    results: ResultsFolder
    warnings: list[Words]
    rows: list[Row] = field(default_factory=list)
    from_table: bool = False

    def __post_init__(self) -> None:
        self._report = ClassReport(self.assignment)
        self._entries: list[Entry] = []
        self._upload: Words = ""
        self._looked_better: list[str] = []
        self._copied: list[str] = []
        self._noted: dict[str, list[str]] = defaultdict(list)  # the graded students with each note

    def add(self, student: Student, submission: Submission, standing: Standing) -> None:
        name = page_name(student)
        self.results.write(
            name, feedback_page(self.assignment, student, standing, self.results.earlier(name))
        )
        note = " ".join(" ".join(map(str, self._notes(submission, standing))).split())
        if submission.has_copies and not submission.sender:
            self._copied.append(student.id)
        if standing.needs_review:
            self.rows.append(Row(student, "review", note=note))
            return
        self.rows.append(Row(student, "graded", round(standing.score, 2), note, tuple(standing.pending)))
        for words in _weighty_notes(standing):
            self._noted[" ".join(words.split())].append(student.id)
        self._report.add(standing)
        if standing.result.looked_better:
            self._looked_better.append(student.id)
        if submission.sender:
            most = self.assignment.points
            marks = (
                f"{number}: {'?' if line.score is None else points(line.score)}/{points(most[key])}"
                for number, (key, line) in enumerate(standing.lines.items(), 1)
            )
            comment = str(_("Marks by question: {marks}").format(marks="; ".join(marks)))
            self._entries.append(Entry(submission.sender, student, standing.score, comment))

    def finish(self, roster: list[Student], column: str | None) -> None:
        """Write the tables and the report. Whoever on the roster was not added is missing."""
        added = {row.student: row for row in self.rows}
        self.rows = [added.get(student, Row(student, "missing")) for student in roster]
        most = round(self.assignment.max_score, 2)
        table = [(r.student.id, r.student.name, r.status, r.score, most, r.note) for r in self.rows]
        texts = ([score_text(v) if isinstance(v, float) else v or "" for v in line] for line in table)
        self.results.write("grades.csv", csv_text([COLUMNS, *texts]))
        self.results.write("grades.xlsx", workbook([COLUMNS, *table], widths=(18, 30, 10, 8, 11, 100)))
        self.results.write("report.html", self._report.page(self.counts()))
        if strays := self.intake.strays:
            lines = [(str(stray.path), str(stray.reason)) for stray in strays]
            self.results.write("unmatched.csv", csv_text([("file", "reason"), *lines]))
        graded = [row.student for row in self.rows if row.status == "graded"]
        upload = Upload(self.assignment, self.intake, self.results, self.warnings)
        self._upload = upload.write(self._entries, graded, column)
        self.results.finish()
        for path in self.results.set_aside:
            self.warnings.append(_("A file that you had changed is kept as {path}.").format(path=path))
        if self._looked_better:
            message = _("These students saw more points than a fresh run gives; see their notes: {ids}.")
            self.warnings.append(message.format(ids=listed(self._looked_better)))
        if self._copied and any(row.status == "missing" for row in self.rows):
            message = _("The same notebook came more than once, perhaps from a missing student: {ids}.")
            self.warnings.append(message.format(ids=listed(self._copied)))
        if pending := sum(len(row.pending) for row in self.rows):
            self.warnings.append((_PENDING_IN_TABLE if self.from_table else _PENDING).format(count=pending))

    def counts(self) -> Text:
        count: Counter[str] = Counter(row.status for row in self.rows)
        words = _("{graded} graded, {review} to review, {missing} missing.")
        return words.format(graded=count["graded"], review=count["review"], missing=count["missing"])

    def __str__(self) -> str:
        lines = [f"{self.assignment.name}: {self.counts()}"]
        if self.from_table:
            lines.append(str(_("Marked on {path}.").format(path=self.assignment.file)))
        review = [f"{r.student.id} {r.student.name}: {r.note}" for r in self.rows if r.status == "review"]
        strays = [f"{stray.path}: {stray.reason}" for stray in self.intake.strays]
        noted = [f"{listed(ids)}: {note}" for note, ids in self._noted.items()]
        unmarked = {
            key: [r.student.id for r in self.rows if key in r.pending] for key in self.assignment.points
        }
        unmatched = _("Rows that match no student for certain (unmatched.csv):") if self.from_table else None
        for heading, items in (
            (_("To review, and not in the upload (grades.csv):"), review),
            (unmatched or _("Files that match no student for certain (unmatched.csv):"), strays),
            (_("Graded, with a note to read (grades.csv):"), noted),
            (_("Still to be marked:"), [f"{key}: {listed(ids)}" for key, ids in unmarked.items() if ids]),
        ):
            if items:
                lines += ["", str(heading), *(f"  {item}" for item in items[:LISTED])]
                if len(items) > LISTED:
                    lines.append(f"  … {_('and {count} more').format(count=len(items) - LISTED)}")
        words = _("Grades, the class report and the feedback pages are in {folder}.")
        lines += ["", f"{words.format(folder=self.results.path)} {self._upload}".strip()]
        lines += [f"\n! {warning}" for warning in self.warnings]
        # Names and error messages are the students' own, and must not steer the terminal.
        return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", "\n".join(lines))

    def _notes(self, submission: Submission, standing: Standing) -> list[Words]:
        doubts = list(standing.result.doubts.values())
        notes: list[Words] = []
        if standing.needs_review:
            if standing.flagged:
                notes += doubts or [_("Flagged in Formgrader.")]
            else:
                note = _("The flag is cleared, but these questions have no mark yet: {keys}.")
                notes.append(note.format(keys=", ".join(standing.pending)))
            if len(standing.pending) < len(standing.lines):
                notes.append(_("Provisional score: {score}.").format(score=points(standing.score)))
        else:
            if doubts:
                notes.append(
                    _("Released by the lecturer after review: {doubts}").format(doubts=" ".join(doubts))
                )
            if standing.pending:
                notes.append(_("Written answer pending: {keys}.").format(keys=", ".join(standing.pending)))
        if standing.late_seconds:
            late = _("Late by {hours} h; penalty {points}.")
            notes.append(
                late.format(hours=points(standing.late_seconds / 3600), points=points(standing.penalty))
            )
        elif submission.marked_late:
            notes.append(_("Canvas marks this as late."))
        if submission.fault and submission.attached:
            files = listed([file.path.name for file in submission.attached])
            notes.append(_("Also handed in, and not marked: {files}.").format(files=files))
        return [*notes, *_weighty_notes(standing), *standing.result.remarks]


def _weighty_notes(standing: Standing) -> list[str]:
    set_aside = [str(SET_ASIDE.format(keys=", ".join(standing.set_aside)))] if standing.set_aside else []
    return set_aside + standing.result.notes
