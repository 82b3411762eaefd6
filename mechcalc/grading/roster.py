"""The class list, and finding a student on it by id or by name."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from string import ascii_lowercase

from mechcalc.core.errors import InputError
from mechcalc.core.files.spreadsheet import Rows, read_sheets
from mechcalc.core.i18n import Text, _
from mechcalc.homework import normalise_id

MAX_ID_LENGTH = 40
_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"]

# Each column's headers, best first. Case, spaces and punctuation do not count.
_HEADERS = {
    "id": "NIM, NPM, NRP, Nomor induk mahasiswa, Nomor induk, No induk, Nomor mahasiswa, No mahasiswa, "
    "No mhs, Nomor pokok mahasiswa, Stambuk, No BP, Student ID, Student number, Student no, ID number, "
    "Nomor ID, ID mahasiswa, SIS User ID, SIS Login ID, Username, ID",
    "name": "Nama mahasiswa, Nama lengkap, Nama mhs, Nama, Full name, Student name, Name, Student, Mahasiswa",
    "first": "First name, Given name, Nama depan",
    "last": "Last name, Surname, Family name, Nama belakang, Nama akhir",
    "email": "Email address, Email, Alamat surel, Alamat email, Surel",
    "lms_id": "LMS ID",
}


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    email: str = ""
    lms_id: str = ""


class Roster:
    def __init__(self, students: Iterable[Student], warnings: Sequence[Text] = ()) -> None:
        self.students = list(students)
        self.warnings = warnings
        self._index: dict[tuple[str, str], list[Student]] = defaultdict(list)
        for student in self.students:
            for key in _keys(student):
                self._index[key].append(student)

    def with_id(self, text: str) -> list[Student]:
        return self._find("id", normalise_id(text))

    def with_similar_id(self, text: str) -> list[Student]:
        """Those with the same `loose_id`. A lead, never a match."""
        return self._find("similar", loose_id(text))

    def with_email(self, text: str) -> list[Student]:
        return self._find("email", text.casefold())

    def with_lms_id(self, text: str) -> list[Student]:
        return self._find("lms_id", text)

    def with_name(self, text: str, *, any_order: bool = False) -> list[Student]:
        """`any_order` is for Canvas, which puts the last name first without saying where it ends."""
        exact = [] if any_order else self._find("name", letters(text))
        return exact or self._find("reordered", letters(text))

    def named_in(self, text: str) -> list[Student]:
        """Those whose id stands in a text such as "2110123 - Student 01". Short ids would match by chance."""
        words = {word for pattern in (r"[^\W_]{5,}", r"[^\s_()]{5,}") for word in re.findall(pattern, text)}
        found = (student for word in sorted(words) for student in self.with_id(word))
        return list(dict.fromkeys(student for student in found if re.search(r"\d", student.id)))

    def _find(self, kind: str, key: str) -> list[Student]:
        return self._index.get((kind, key), []) if key else []


def letters(text: str) -> str:
    """Text without case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def loose_id(text: str) -> str:
    """The same for ids that differ only in leading zeros and punctuation."""
    return letters(text).lstrip("0")


def _keys(student: Student) -> set[tuple[str, str]]:
    words = student.name.replace(",", " ").split()
    orders = {"".join(words[start:] + words[:start]) for start in range(len(words))}
    if len(words) == 1:  # an LMS demands two names, so a single one gets typed twice
        orders.add(words[0] * 2)
    orders |= {order.encode("ascii", "ignore").decode() for order in orders}  # Canvas may drop an é
    return {
        ("id", normalise_id(student.id)),
        ("similar", loose_id(student.id)),
        ("email", student.email.casefold()),
        ("lms_id", student.lms_id),
        ("name", letters(student.name)),
        *(("reordered", letters(order)) for order in orders),
    }


def find_column(header: Sequence[str], names: str) -> int | None:
    """The position of the first of these comma-separated names that the header has."""
    plain = [letters(cell) for cell in header]
    return next((plain.index(name) for name in map(letters, names.split(",")) if name in plain), None)


def student_rows(rows: Rows, start: int) -> Iterator[tuple[int, Student]]:
    """What each row below the header says of a student, with the row's number."""
    header = rows[start]
    for number, row in enumerate(rows[start + 1 :], start + 2):
        if row == header or _numbers_the_columns(row):
            continue
        cell = defaultdict(str, {kind: row[column] for kind, column in person_columns(tuple(header)).items()})
        name = cell["name"] or f"{cell['first']} {cell['last']}"
        yield (
            number,
            Student(plain_id(cell["id"]), " ".join(name.split()), cell["email"], plain_id(cell["lms_id"])),
        )


def _numbers_the_columns(row: list[str]) -> bool:
    """Official lists have a row such as (1) (2) (3) under the header."""
    cells = [letters(plain_id(cell)) for cell in row if cell]
    count = len(cells)
    return count > 1 and cells in (
        [str(n + 1) for n in range(count)],
        _ROMAN[:count],
        list(ascii_lowercase[:count]),
    )


def plain_id(text: str) -> str:
    """An apostrophe keeps a spreadsheet's zeros; ".0" comes from a column of floats."""
    return re.sub(r"^(\d+)[.,]0$", r"\1", "".join(text.lstrip("'").split()))


@lru_cache(maxsize=8)
def person_columns(header: tuple[str, ...]) -> dict[str, int]:
    columns: dict[str, int] = {}
    for kind, names in _HEADERS.items():
        # "Nama / Name" and "NIM (Student ID)" count by their first part.
        for cells in (header, [re.split(r"[/(]", cell)[0] for cell in header]):
            if (column := find_column(cells, names)) is not None:
                columns.setdefault(kind, column)
    return columns


def _header_row(rows: Rows) -> int | None:
    """A row that names both id and name wins over a title block's "NIM : …"."""
    found = [(index, person_columns(tuple(row))) for index, row in enumerate(rows[:50])]
    with_id = [(len(columns) == 1, index) for index, columns in found if "id" in columns]
    return min(with_id)[1] if with_id else None


def read_roster(path: Path) -> Roster:
    """Read a class list from CSV or xlsx. Moodle's grading worksheet and Canvas's export are rosters too."""
    sheets = read_sheets(path)
    starts = {name: start for name, rows in sheets.items() if (start := _header_row(rows)) is not None}
    if not starts:
        message = _(
            "{path} has no column of student ids. Head one NIM or Student ID, and the names Nama or Name."
        )
        raise InputError(message.format(path=path))
    if len(starts) > 1:
        message = _(
            "{path} has students on several sheets ({names}). Save the one you mean as a file of its own."
        )
        raise InputError(message.format(path=path, names=", ".join(starts)))
    [(sheet, start)] = starts.items()
    header = sheets[sheet][start]
    title = header[person_columns(tuple(header))["id"]]
    if header.count(title) > 1:
        message = _("{path} has two columns headed {title}. Put all the students in one.")
        raise InputError(message.format(path=path, title=title))
    rows = [
        (number, student) for number, student in student_rows(sheets[sheet], start) if _is_person(student)
    ]
    numbered = sum(bool(re.search(r"\d", student.id)) for _number, student in rows) >= len(rows) / 2

    students: dict[str, Student] = {}
    warnings = []
    for number, student in rows:
        if not letters(student.id) or (numbered and _is_footer(student)):
            message = _("{path}, row {row} has no student id, and is left out: {text}")
            warnings.append(
                message.format(path=path, row=number, text=f"{student.id} {student.name}".strip())
            )
            continue
        first = students.setdefault(normalise_id(student.id), student)
        if fault := _fault(student, first):
            raise InputError(_("{path}, row {row}: {fault}").format(path=path, row=number, fault=fault))
    if not students:
        raise InputError(_("{path} lists no student with an id.").format(path=path))
    return Roster(students.values(), warnings)


def _is_person(student: Student) -> bool:
    """False for empty rows, and for the two rows that Canvas adds to its export."""
    return bool(student.id or student.name) and letters(student.name) not in ("pointspossible", "studenttest")


def _is_footer(student: Student) -> bool:
    """A total or a signature under a list of numbered students."""
    if ":" in student.id or re.match(r"NIP\b|NIDN\b|(NIP|NIDN)\d{8}", student.id):
        return True
    return not (re.search(r"\d", student.id) or re.search(r"[^\W\d]", student.name))


def _fault(student: Student, first: Student) -> Text | None:
    if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", student.id):
        return _(
            "a spreadsheet has shortened the id to {id}. Format the column as text and enter the ids again."
        ).format(id=student.id)
    if len(student.id) > MAX_ID_LENGTH:
        return _("an id has at most {limit} characters.").format(limit=MAX_ID_LENGTH)
    if letters(first.name) != letters(student.name):
        return _("the id {id} is given to both {first} and {second}.").format(
            id=student.id, first=first.name, second=student.name
        )
    return None
