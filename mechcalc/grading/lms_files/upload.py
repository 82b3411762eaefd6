"""The files that go back to the LMS, and what the lecturer must know to upload them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from mechcalc.core.i18n import Text, Words, _
from mechcalc.grading.course import folder_name
from mechcalc.grading.csv_text import csv_text
from mechcalc.grading.lms_files.filling import (
    Entry,
    blank_sheet,
    canvas_column,
    feedback_name,
    fill_canvas,
    fill_moodle,
    has_maximum,
)
from mechcalc.grading.lms_files.sheet import Sheet, is_anonymous, is_graded_by_scale
from mechcalc.grading.questions import Questions
from mechcalc.grading.receiving.intake import Intake
from mechcalc.grading.reporting.pages import points
from mechcalc.grading.reporting.results import ResultsFolder
from mechcalc.grading.roster import Student, letters

LISTED = 20


@dataclass(frozen=True)
class Upload:
    assignment: Questions
    intake: Intake
    results: ResultsFolder
    warnings: list[Words]

    def write(self, entries: Sequence[Entry], graded: Sequence[Student], column: str | None) -> Words:
        """Write the LMS's files, and say how to upload them."""
        intake = self.intake
        if intake.lms is None:
            return _(
                "There is no file to upload, as the download names no LMS accounts "
                "(nor does an anonymous one from Canvas). For one, give the LMS's grade sheet with --sheet."
            )
        entries = [entry for entry in entries if self._has_sure_account(entry)]
        uploaded = {entry.student for entry in entries}
        self._name(
            _("Graded, but not in the upload, as no grade sheet (--sheet) shows their account: {ids}."),
            [student for student in graded if student not in uploaded],
        )
        self._name(
            _("Capped at the maximum in the upload, though grades.csv keeps the extra credit: {ids}."),
            [entry.student for entry in entries if entry.score > self.assignment.max_score + 1e-9],
        )
        sheet = intake.sheet or blank_sheet(entries, intake.lms)
        return self._moodle(sheet, entries) if sheet.lms == "moodle" else self._canvas(sheet, entries, column)

    def _has_sure_account(self, entry: Entry) -> bool:
        """With no sheet, a Moodle folder that has no part of the student's name may be a group's."""
        sender = entry.sender
        if self.intake.sheet:
            return self.intake.account(sender) is not None
        if sender.lms == "canvas" or is_anonymous(sender):
            return True
        own = {letters(word) for word in re.split(r"[\s,]+", f"{entry.student.name} {entry.student.id}")}
        return bool(sender.id) and any(word and word in letters(sender.name) for word in own)

    def _moodle(self, sheet: Sheet, entries: Sequence[Entry]) -> Words:
        most = self.assignment.max_score
        pages = ((feedback_name(e), (self.results.path / page_name(e.student)).read_bytes()) for e in entries)
        self.results.write_zip("moodle-feedback.zip", pages)
        if is_graded_by_scale(sheet):
            self.warnings.append(
                _(
                    "There is no moodle.csv: Moodle grades this assignment by a scale, and "
                    "would skip numbers. Set its grade type to Point, download the worksheet again, "
                    "and repeat this command."
                )
            )
            return ""
        self.results.write("moodle.csv", csv_text(fill_moodle(sheet, entries, most)))
        if not has_maximum(sheet):
            message = _(
                "moodle.csv is out of {points} points. If Moodle's maximum differs, "
                "or the site is not in English, give its grading worksheet with --sheet."
            )
            self.warnings.append(message.format(points=points(most)))
        self._name(
            _(
                "These are uploaded as 0: {ids}. Where a blank grade was once saved, Moodle takes 0 "
                "for no change. Type it in by hand if Moodle's preview leaves one out."
            ),
            [entry.student for entry in entries if entry.score <= 0],
        )
        return _(
            "For Moodle, in this order:\n"
            '  1. Upload moodle.csv as the grading worksheet, and tick "Allow updating records that have '
            'been modified more recently in Moodle than in the spreadsheet". Without the tick, Moodle skips '
            "everyone who already has a grade or a feedback file.\n"
            "  2. Upload moodle-feedback.zip as multiple feedback files."
        )

    def _canvas(self, sheet: Sheet, entries: Sequence[Entry], column: str | None) -> Words:
        most = self.assignment.max_score
        found = canvas_column(sheet, self.assignment.name, column) if self.intake.sheet else None
        title = sheet.header[found] if found is not None else column or self.assignment.name
        rows = fill_canvas(sheet, entries, most, title if found is None else found)
        self.results.write("canvas.csv", csv_text(rows))
        if found is None:
            message = _(
                "Canvas may take {title} for a new assignment. To fill one that exists, "
                "give the gradebook's export with --sheet and the title with --column."
            )
            self.warnings.append(message.format(title=title))
        elif not has_maximum(sheet, found):
            message = _("The grade sheet has no Points Possible, so canvas.csv is out of {points} points.")
            self.warnings.append(message.format(points=points(most)))
        return _("For Canvas: canvas.csv, which fills the column {title}.").format(title=title)

    def _name(self, message: Text, students: Sequence[Student]) -> None:
        if students:
            self.warnings.append(message.format(ids=listed([student.id for student in students])))


def listed(names: list[str]) -> str:
    return ", ".join(names[:LISTED] + ["…"] * (len(names) > LISTED))


def page_name(student: Student) -> str:
    return f"feedback/{folder_name(student.id)}.html"
