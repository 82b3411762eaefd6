"""Moodle's grading worksheet and Canvas's gradebook export: reading one."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from babel.dates import get_month_names

from mechcalc.core.errors import InputError
from mechcalc.core.files.spreadsheet import Rows, read_sheets
from mechcalc.core.i18n import _
from mechcalc.grading.receiving.download import Lms, Sender
from mechcalc.grading.roster import Student, find_column, letters, plain_id, student_rows

# Moodle's headers follow the site's language.
GRADE = "Grade, Nilai"
MAXIMUM = "Maximum Grade, Nilai maksimum, Nilai maksimal"
GRADED_ON = "Last modified (grade), Terakhir diubah (nilai)"
_SUBMITTED_ON = "Last modified (submission), Terakhir diubah (ajuan), Terakhir diubah (pengajuan)"
_SCALE = "Scale, Skala"
_GROUP = "Group, Grup, Kelompok"
_GROUP_NAME = re.compile(r"(?i)(default ?)?(group|gru?p|kelompok|team|regu)(\b|\d)|(tim|kel|klp)\W*\d")
COMMENTS = "Feedback comments, Komentar umpan balik, Umpan balik komentar"
_PARTICIPANT = re.compile(r"(?:Participant|Peserta|Partisipan) ?(\d*)", re.IGNORECASE)

CANVAS_IDENTITY = ("Student", "LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID", "Section")
POINTS_POSSIBLE = "Points Possible"

_MONTHS = {
    name.casefold(): month
    for code in ("en", "en_GB", "id")
    for width in ("wide", "abbreviated")
    for month, name in get_month_names(width, locale=code).items()
}
_DATES = (
    re.compile(r"\b(?P<day>\d\d?)[ -](?P<month>[A-Za-z]+)\.?,?[ -](?P<year>\d{4})"),
    re.compile(r"(?P<month>[A-Za-z]+)\.? (?P<day>\d\d?),? (?P<year>\d{4})"),
    re.compile(r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)"),
)
_CLOCK = re.compile(
    r"(?<![\d.:])(\d\d?)[:.](\d\d)(?:[:.]\d\d)?(?![\d:])\s*(?:([ap])\.?\s?m\b)?", re.IGNORECASE
)


@dataclass(frozen=True)
class Account:
    """A row of a grade sheet."""

    student: Student
    row: list[str]
    submitted: datetime | None = None


@dataclass(frozen=True)
class Sheet:
    lms: Lms
    header: list[str]
    accounts: dict[str, Account]  # by the LMS's own id
    points: list[str] | None = None  # Canvas's "Points Possible" row


def is_anonymous(sender: Sender) -> bool:
    return sender.lms == "moodle" and bool(_PARTICIPANT.fullmatch(sender.name.strip()))


def read_sheet(path: Path) -> Sheet | None:
    """None if this table is not an LMS's grade sheet."""
    for rows in read_sheets(path).values():
        for start, header in enumerate(rows[:10]):
            identity = identity_columns(header)
            if _is_canvas(header, identity):
                return _canvas_sheet(rows, start)
            if find_column(header, GRADE) is not None and (sheet := _moodle_sheet(rows, start)):
                return sheet
    return None


def _is_canvas(header: list[str], identity: dict[str, int]) -> bool:
    if "Student" in identity:
        return len(identity) > 2 and "ID" in identity
    return identity.keys() > {"LastName", "FirstName", "ID"} and "LastName" in header


def identity_columns(header: list[str]) -> dict[str, int]:
    """In the order that Canvas demands."""
    return {name: column for name in CANVAS_IDENTITY if (column := find_column(header, name)) is not None}


def _canvas_sheet(rows: Rows, start: int) -> Sheet:
    header = rows[start]
    column = identity_columns(header)["ID"]
    accounts = {}
    for number, student in student_rows(rows, start):
        row = rows[number - 1]
        row[column] = plain_id(row[column])
        if row[column]:
            accounts[row[column]] = Account(student, row)
    points = next((row for row in rows if find_column(row, POINTS_POSSIBLE) is not None), None)
    return Sheet("canvas", header, accounts, points)


def _moodle_sheet(rows: Rows, start: int) -> Sheet | None:
    header = rows[start]
    submitted = find_column(header, _SUBMITTED_ON)
    accounts = {}
    for number, student in student_rows(rows, start):
        row = rows[number - 1]
        if match := next(filter(None, map(_PARTICIPANT.fullmatch, row)), None):
            accounts[match[1]] = Account(student, row, None if submitted is None else _time(row[submitted]))
    return Sheet("moodle", header, accounts) if accounts else None


def _time(text: str) -> datetime | None:
    """A date such as "Monday, 7 September 2026, 9:05 PM" by this computer's clock, as nbgrader's UTC.

    None where it is unclear, as 7/9/2026 is.
    """
    clock = _CLOCK.search(text)
    date = next(filter(None, (pattern.search(text) for pattern in _DATES)), None)
    if not (clock and date):
        return None
    hour = int(clock[1]) % 12 + 12 * (clock[3].lower() == "p") if clock[3] else int(clock[1])
    with suppress(ValueError):
        month = _MONTHS.get(date["month"].casefold()) or int(date["month"])
        local = datetime(int(date["year"]), month, int(date["day"]), hour, int(clock[2]))
        return local.astimezone(UTC).replace(tzinfo=None)
    return None


def is_graded_by_scale(sheet: Sheet) -> bool:
    return sheet.lms == "moodle" and find_column(sheet.header, _SCALE) is not None


def refuse_group_work(senders: Iterable[Sender], sheet: Sheet | None) -> None:
    """A group's folder carries the group's id, which Moodle would read as a participant's."""
    names = {sender.name for sender in senders}
    column = find_column(sheet.header, _GROUP) if sheet and sheet.lms == "moodle" else None
    listed = (
        {letters(a.row[column]) for a in sheet.accounts.values()} if sheet and column is not None else set()
    )
    groups = sorted(name for name in names if letters(name) in listed or _GROUP_NAME.match(name))
    if groups and len(groups) >= len(names) / 2:
        message = _(
            "This download is group work ({names}), but each student has their own numbers. "
            "Put each student's notebook in a plain folder named by their id, grade that folder, "
            "and give the LMS's grade sheet with --sheet."
        )
        raise InputError(message.format(names=", ".join(groups[:3])))
