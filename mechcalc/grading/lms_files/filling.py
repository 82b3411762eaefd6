"""Filling grades into Moodle's worksheet or Canvas's export."""

import html
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from mechcalc.core.errors import InputError
from mechcalc.core.files.spreadsheet import Rows
from mechcalc.core.i18n import _
from mechcalc.grading.csv_text import Verbatim, score_text
from mechcalc.grading.lms_files.sheet import (
    CANVAS_IDENTITY,
    COMMENTS,
    GRADE,
    GRADED_ON,
    MAXIMUM,
    POINTS_POSSIBLE,
    Account,
    Sheet,
    identity_columns,
)
from mechcalc.grading.receiving.download import Lms, Sender
from mechcalc.grading.roster import Student, find_column, letters

# Left by an earlier upload, and so to be replaced. The lecturer's own words are not.
_OWN_COMMENT = re.compile(r"[\w ]+:( \d+: [\d.,?]+/[\d.,]+;?)+")
_CANVAS_ASSIGNMENT = re.compile(r"(.*?) ?[(（]\d+[)）]")


@dataclass(frozen=True)
class Entry:
    """A grade to upload."""

    sender: Sender
    student: Student
    score: float
    comment: str


def blank_sheet(entries: Sequence[Entry], lms: Lms) -> Sheet:
    """What can be made of a grade sheet from the download's file names alone."""
    if lms == "canvas":
        header = ["Student", *CANVAS_IDENTITY[3:]]
        rows = [[entry.student.name, entry.sender.id, "", "", ""] for entry in entries]
    else:
        header = ["Identifier", "Full name", *(n.split(",")[0] for n in (GRADE, GRADED_ON, COMMENTS))]
        rows = [[f"Participant {entry.sender.id}", entry.sender.name, "", "-", ""] for entry in entries]
    return Sheet(
        lms, header, {e.sender.id: Account(e.student, r) for e, r in zip(entries, rows, strict=True)}
    )


def fill_moodle(sheet: Sheet, entries: Iterable[Entry], max_score: float) -> Rows:
    """Only graded students get a row, so that an upload can change nobody else."""
    maximum, comments = (find_column(sheet.header, names) for names in (MAXIMUM, COMMENTS))
    # In Indonesian, Marker and Grade are both "Nilai". Moodle reads the last.
    from_end = find_column(sheet.header[::-1], GRADE)
    assert from_end is not None
    grade = -1 - from_end
    rows = [sheet.header]
    for entry in entries:
        row = list(sheet.accounts[entry.sender.id].row)
        row[grade] = _scaled(entry.score, max_score, "" if maximum is None else row[maximum])
        if comments is not None and (not row[comments] or _OWN_COMMENT.fullmatch(row[comments])):
            row[comments] = html.escape(entry.comment)
        elif comments is not None:
            row[comments] = _own_comment(row[comments])
        rows.append(row)
    return rows


def _own_comment(comment: str) -> Verbatim:
    """A comment is HTML, so a sign that could start a call in a spreadsheet is written as an entity."""
    if re.search(r"[(|]", comment):
        comment = re.sub(r"""(?:^|(?<=[;\t\r\n]))([\s"]*)([=+@-])""", _as_entity, comment)
    return Verbatim(comment)


def _as_entity(sign: re.Match[str]) -> str:
    return f"{sign[1]}&#{ord(sign[2])};"


def has_maximum(sheet: Sheet, column: int | None = None) -> bool:
    """Whether the sheet says what the grades, or those in Canvas's `column`, are out of.

    Raises `InputError` if it says so in a way that cannot be read.
    """
    if sheet.lms == "canvas":
        return bool(
            sheet.points and column is not None and sheet.points[column] and _maximum(sheet.points[column])
        )
    column = find_column(sheet.header, MAXIMUM)
    return (
        column is not None and min(_maximum(account.row[column]) for account in sheet.accounts.values()) > 0
    )


def _maximum(text: str) -> float:
    plain = unicodedata.normalize("NFKC", text)
    if re.fullmatch(r"\d{1,3}([.,])\d{3}(?!\1)[.,]\d+", plain):
        plain = re.sub("[.,]", "", plain, count=1)
    if not re.fullmatch(r"\d+([.,](?!\d{3}$)\d+)?", plain):  # 1,000 could be one or a thousand
        message = _('The grade sheet gives "{text}" as the maximum grade. Make it a number such as 100.')
        raise InputError(message.format(text=text))
    return float(plain.replace(",", "."))


def feedback_name(entry: Entry) -> str:
    """The name by which Moodle hands a file in a zip to its student. It splits the name at underscores."""
    name = re.sub(r"[\W_]+", " ", entry.sender.name)
    return f"{name}_{entry.sender.id}_assignsubmission_file_feedback.html"


def canvas_column(sheet: Sheet, assignment: str, title: str | None = None) -> int | None:
    """The column with this title, or named as the assignment is, or the only one if that is empty.

    None if no column is like it. A doubt between columns is refused, as an upload overwrites.
    """
    titles = {i: m[1] for i, cell in enumerate(sheet.header) if (m := _CANVAS_ASSIGNMENT.fullmatch(cell))}
    if title is not None:
        named = [i for i in titles if letters(title) in (letters(titles[i]), letters(sheet.header[i]))]
        if len(named) != 1:
            message = _("The grade sheet has no single column called {title}. It has: {titles}.")
            raise InputError(message.format(title=title, titles=", ".join(sheet.header[i] for i in titles)))
        return named[0]
    wanted = _words(assignment)
    words = {i: _words(title) for i, title in titles.items()}
    alike = [i for i in titles if any(len(word) > 3 or word.isdigit() for word in words[i] & wanted)]
    for named in (
        [i for i in titles if letters(titles[i]) == letters(assignment)],
        [i for i in alike if words[i] >= wanted or (words[i] <= wanted and len(alike) == 1)],
        [i for i in titles if len(titles) == 1 and not any(a.row[i] for a in sheet.accounts.values())],
    ):
        if len(named) == 1 and (named[0] not in alike or alike == named or words[named[0]] == wanted):
            return named[0]
    if alike:
        message = _("Which column is for {name}? Give its title with --column. Likely ones: {titles}.")
        raise InputError(message.format(name=assignment, titles="; ".join(titles[i] for i in alike)))
    return None


def _words(title: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+|[1-9]\d*", title.casefold()))


def fill_canvas(sheet: Sheet, entries: Iterable[Entry], max_score: float, column: int | str) -> Rows:
    """`column` is a position, or the title for a new one. Other assignments' columns are left out."""
    kept = identity_columns(sheet.header)
    if isinstance(column, str):
        title, points = column, score_text(max_score)
    else:
        title, points = sheet.header[column], sheet.points[column] if sheet.points else ""
    rows = [[*kept, title]]
    if points:
        rows.append([POINTS_POSSIBLE, *[""] * (len(kept) - 1), points])
    for entry in entries:
        row = sheet.accounts[entry.sender.id].row
        rows.append([*(row[i] for i in kept.values()), _scaled(entry.score, max_score, points)])
    return rows


def _scaled(score: float, max_score: float, lms_maximum: str) -> str:
    """The score out of the LMS's maximum, with its decimal mark. Moodle skips one outside its range."""
    score = min(max(score, 0), max_score)
    if not (lms_maximum and _maximum(lms_maximum)):
        return score_text(score)
    text = score_text(score / max_score * _maximum(lms_maximum))
    return text.replace(".", ",") if re.search(r",\d+$", lms_maximum) else text
