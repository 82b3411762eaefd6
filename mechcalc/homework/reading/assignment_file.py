"""What an assignment.toml says."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from mechcalc.cases import CASES
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.kinds import kind_of
from mechcalc.core.preferences import UNIT_SYSTEMS
from mechcalc.core.record import Lines
from mechcalc.core.typed import suggestion
from mechcalc.homework.reading.draws import Dice, Option
from mechcalc.homework.reading.part import Part
from mechcalc.homework.reading.picture import Picture
from mechcalc.homework.reading.questions import (
    Choice,
    Number,
    Question,
    offered_sizes,
    read_question,
    read_tolerance,
)
from mechcalc.homework.reading.recipe import Recipe
from mechcalc.homework.reading.setting import SETTING_KEYS, Setting
from mechcalc.homework.reading.table import Mistake, Table
from mechcalc.views.schematics.sketches import SKETCHES

FILE = "assignment.toml"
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
    "margin",
    "picture",
    "alt",
    "questions",
)


@dataclass(frozen=True, repr=False, eq=False)
class AssignmentFile:
    folder: Path
    name: str
    seed: str
    title: Words
    statement: Words  # Markdown
    diagrams: tuple[str, ...]  # names of cases and sketches
    units: str  # of the worked solution
    gives_hints: bool
    setting: Setting
    questions: Lines[Question]
    picture: Picture | None = None
    parts: tuple[Part, ...] = ()  # of an exam
    margin: float = 0  # a draw that comes nearer than this share to a boundary is made again

    @property
    def sections(self) -> tuple[Part, ...]:
        """An exam's parts, or else the whole as one part with no name."""
        whole = Part(
            "", self.title, "", self.diagrams, self.picture, self.units, self.setting, (*self.questions,)
        )
        return self.parts or (whole,)

    def part_with(self, key: str) -> Part:
        """The section that asks this question."""
        return next(part for part in self.sections if key in part.questions)

    @property
    def choices(self) -> list[Choice]:
        return [question for question in self.questions.values() if isinstance(question, Choice)]

    def draw(self, dice: Dice) -> dict[str, Option]:
        """Givens that pass the screen, in which a choice's name stands for its options."""
        return self.setting.draw(dice.named("givens"), {each.key: each.options for each in self.choices})


def read_file(table: Table) -> AssignmentFile:
    table.allow(*_KEYS, *SETTING_KEYS)
    listed, tolerance = table.table("questions"), read_tolerance(table)
    if not listed.content:
        raise table.error("questions", _("This setting is needed."))
    units, title = table.word("units", UNIT_SYSTEMS, "si"), table.words("title", table.get("name", str))
    setting = Setting.read(table, units, offered_sizes(listed))
    questions = {key: read_question(listed, key, tolerance, setting) for key in listed}
    _refuse_two_units(listed, questions, setting.recipe)
    return AssignmentFile(
        folder=table.folder.resolve(),
        name=steady_text(table, "name"),
        seed=steady_text(table, "seed"),
        title=title,
        statement=table.words("statement"),
        diagrams=read_diagrams(table),
        units=units,
        gives_hints=table.word("feedback", ("hints", "readable"), "hints") == "hints",
        setting=setting,
        questions=Lines(questions),
        picture=Picture.read(table, title),
        margin=_margin(table, setting),
    )


def _margin(table: Table, setting: Setting) -> float:
    if "margin" in table and not setting.recipe.is_own:
        reason = _("This is for steps that are all your own. With the engine's, use clear() in the screen.")
        raise table.error("margin", reason)
    return table.number("margin", 0, 0.1, 0)


def _refuse_two_units(table: Table, questions: Mapping[str, Question], recipe: Recipe) -> None:
    """A lecturer who asks for an engine's line in N·m may well expect it to enter their formula in N·m."""
    for key, question in questions.items():
        if isinstance(question, Number) and question.line in recipe.taken_as_they_come:
            kind = kind_of(question.unit)
            usual = kind.units[UNIT_SYSTEMS.index(recipe.system)]
            if kind.reading(usual).factor != kind.reading(question.unit).factor:
                reason = _("Your formulas would take {line} in {unit}. State its unit with call or convert.")
                raise table.error(key, reason.format(line=question.line, unit=usual))


def read_diagrams(table: Table) -> tuple[str, ...]:
    names, known = table.items("diagram", str), (*CASES, *SKETCHES)
    for name in names:
        if name not in known:
            raise table.error("diagram", suggestion(name, known))
    return names


def steady_text(table: Table, key: str) -> str:
    """Text that the draws depend on, whichever way an editor saved its accents and spaces."""
    return " ".join(unicodedata.normalize("NFKC", table.get(key, str)).split())


@contextmanager
def blaming(folder: Path) -> Iterator[None]:
    try:
        yield
    except Mistake:
        raise
    except InputError as error:
        raise InputError(f"{folder / FILE}: {error}") from None
