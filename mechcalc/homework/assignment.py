"""An assignment, read from its assignment.toml."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from mechcalc.cases import CASES
from mechcalc.core.calc import Lines
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.shipped import course_folder
from mechcalc.core.style import UNIT_SYSTEMS
from mechcalc.core.typed import suggestion
from mechcalc.homework.draws import Dice, checked_id
from mechcalc.homework.problem import Problem
from mechcalc.homework.questions import Question, read_question, read_tolerance
from mechcalc.homework.setting import SETTING_KEYS, Setting
from mechcalc.homework.table import Table
from mechcalc.views.schematics.sketches import SKETCHES

FILE = "assignment.toml"
FORMAT = 1
_KEYS = (
    "format",
    "name",
    "seed",
    "title",
    "statement",
    "diagram",
    "units",
    "feedback",
    "tolerance",
    "questions",
)


@dataclass(frozen=True, repr=False, eq=False)
class Assignment:
    folder: Path
    name: str
    seed: str
    title: str
    statement: str  # Markdown
    diagrams: tuple[str, ...]  # names of cases and sketches
    units: str  # of the worked solution
    gives_hints: bool
    setting: Setting
    questions: Lines[Question]

    def variant(self, student_id: str | int) -> Problem:
        """One student's graded problem."""
        return self._problem("student", checked_id(student_id))

    def practice(self, number: int) -> Problem:
        """A problem that is drawn apart from every student's."""
        return self._problem("practice", str(number))

    def _problem(self, purpose: str, label: str) -> Problem:
        with _blaming(self.folder):
            return Problem(self, label, Dice((self.seed, self.name, purpose, label)), purpose == "practice")

    def __repr__(self) -> str:
        return f"{self.name}: {self.title}"


def load(place: str | Path) -> Assignment:
    """By its folder, a file in that folder, or its name.

    A name is looked for in the present folder and the course around it, then among the kit's own.
    """
    path = Path(place)
    if (path / FILE).is_file():
        return read(path)
    if path.is_file() and (path.parent / FILE).is_file():
        return read(path.parent)
    near = [*folders_near(Path.cwd()), *_folders_in(course_folder() / "assignments")]
    if len(path.parts) == 1 and (found := named(path.name, near)):
        return found
    message = _("There is no {file} in {place}. {suggestion}")
    names = suggestion(path.name, (folder.name for folder in near))
    raise InputError(message.format(file=FILE, place=place, suggestion=names))


def folders_near(here: Path) -> Iterator[Path]:
    """Released assignments come before their sources, as they are what the students have."""
    if (here / FILE).is_file():
        yield here
    for step in ("assignments", "solutions"):
        for root in (here, *here.parents[:2]):
            yield from _folders_in(root / step)


def named(name: str, folders: Iterable[Path]) -> Assignment | None:
    """The present folder counts whatever it is called: a download is often renamed."""
    for folder in folders:
        if folder.name == name:
            return read(folder)
        if folder == Path.cwd() and (found := read(folder)).name == name:
            return found
    return None


def read(folder: Path) -> Assignment:
    with _blaming(folder):
        table = Table.read(folder / FILE)
        if table.get("format", int) != FORMAT:
            raise table.error("format", _("This mechcalc reads format 1. Install a newer one."))
        table.allow(*_KEYS, *SETTING_KEYS)
        questions, tolerance = table.table("questions"), read_tolerance(table)
        if not questions.content:
            raise table.error("questions", _("This setting is needed."))
        return Assignment(
            folder=folder.resolve(),
            name=_steady_text(table, "name"),
            seed=_steady_text(table, "seed"),
            title=table.get("title", str, table.get("name", str)),
            statement=table.get("statement", str, "").strip(),
            diagrams=_diagrams(table),
            units=table.word("units", UNIT_SYSTEMS, "si"),
            gives_hints=table.word("feedback", ("hints", "readable"), "hints") == "hints",
            setting=Setting.read(table),
            questions=Lines({key: read_question(questions, key, tolerance) for key in questions}),
        )


def _diagrams(table: Table) -> tuple[str, ...]:
    names, known = table.items("diagram", str), (*CASES, *SKETCHES)
    for name in names:
        if name not in known:
            raise table.error("diagram", suggestion(name, known))
    return names


def _steady_text(table: Table, key: str) -> str:
    """Text that the draws depend on, whichever way an editor saved its accents and spaces."""
    return " ".join(unicodedata.normalize("NFKC", table.get(key, str)).split())


def _folders_in(parent: Path) -> list[Path]:
    return sorted(path.parent for path in parent.glob(f"*/{FILE}"))


@contextmanager
def _blaming(folder: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{folder / FILE}: {error}") from None
