"""The five kinds of question, as assignment.toml states them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from mechcalc.checking.misconceptions import MISCONCEPTIONS
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.typed import suggestion
from mechcalc.homework.reading.draws import TAKEN, Given, Option, check_name, for_unit, read_unit, title_of
from mechcalc.homework.reading.picture import Picture
from mechcalc.homework.reading.recipe import Recipe
from mechcalc.homework.reading.setting import SETTING_KEYS, Setting
from mechcalc.homework.reading.table import Table

TOLERANCE = 0.01
EXACT = 0.001  # for a standard size or a count
TAKEN_NAMES = ("problem", "given", "mc", "student_id")  # by the notebook's own cells
IMPORTED = ("asin", "cos", "degrees", "exp", "pi", "radians", "sin", "sqrt", "tan")
TEXTS = ("title", "prompt", "hint", "rubric", "picture", "alt")


@dataclass(frozen=True, kw_only=True)
class Question:
    kind: ClassVar[str]
    settings: ClassVar[tuple[str, ...]] = ()

    key: str
    title: Text  # translated if the kit has these very words
    prompt: Words = ""  # Markdown
    points: float = 1
    unit: str
    tolerance: float
    hint: Words = ""  # the lecturer's own, for a wrong answer with no known cause
    rubric: tuple[Words, ...] = ()
    picture: Picture | None = None

    @classmethod
    def details(cls, table: Table, key: str, main: Setting) -> dict[str, Any]:
        return {}


@dataclass(frozen=True, kw_only=True)
class Number(Question):
    kind = "number"
    settings = ("line",)

    line: str

    @classmethod
    def details(cls, table: Table, key: str, main: Setting) -> dict[str, Any]:
        return {"line": table.get("line", str, key)}


@dataclass(frozen=True, kw_only=True)
class Choice(Question):
    """An option passes when its `size` is `at_least` these lines, and `checks` hold with it as `input`."""

    kind = "choice"
    settings = ("options", "input", "size", "at_least", "checks", "spare", "symbol")

    options: tuple[Option, ...]  # the most economical first
    input: str
    size: str
    at_least: tuple[str, ...]
    checks: tuple[str, ...]
    spare: int  # how many larger options still earn full marks
    is_monotonic: bool = True  # whether every option above one that passes is taken to pass

    @staticmethod
    def offer(table: Table, key: str) -> Given:
        """The options, as the steps know them."""
        name, symbol = table.get("input", str, key), table.get("symbol", str, "")
        return Given(name, table.options("options"), read_unit(table), table.title(title_of(key)), symbol)

    @classmethod
    def details(cls, table: Table, key: str, main: Setting) -> dict[str, Any]:
        options, at_least, checks = (
            table.options("options"),
            table.items("at_least", str),
            table.items("checks", str),
        )
        is_named = isinstance(options[0], str)
        if not at_least and not checks:
            raise table.error("at_least", _("Give at_least, checks or both."))
        size = table.get("size", str, None if is_named and at_least else "")
        default_input = None if checks or size else ""
        if table.format > 1 and (checks or size or key in main.recipe.lines):
            default_input = key
        name = table.get("input", str, default_input)
        if table.format > 1 and name and main.recipe.steps and name not in main.recipe.lines:
            raise table.error(
                "input", _("No step uses {name}, so no option can change a check.").format(name=name)
            )
        return {
            "is_monotonic": not any(step.is_own for step in main.recipe.steps),
            "options": tuple(dict.fromkeys(options if is_named else sorted(options))),
            "input": name,
            "size": size,
            "at_least": at_least,
            "checks": checks,
            "spare": int(table.number("spare", 0, 100, 0)),
        }


@dataclass(frozen=True, kw_only=True)
class FindTheError(Question):
    """A short calculation of its own shows `lines`, with one of `slips` made in it."""

    kind = "error"
    settings = (*SETTING_KEYS, "lines", "slips")

    setting: Setting
    lines: Mapping[str, str]  # the unit of each
    slips: tuple[tuple[str, str], ...]  # a line and a misconception
    is_format_1: bool = False

    @classmethod
    def details(cls, table: Table, key: str, main: Setting) -> dict[str, Any]:
        planted = table.table("slips")
        if table.format == 1 or isinstance(table.content.get("lines"), dict):
            lines = table.table("lines")
            units = {line: lines.get(line, str) for line in lines}
            setting = _own_setting(table, main, units)
        else:
            setting = _own_setting(table, main, wanted := [*table.items("lines", str), *planted])
            units = _printed_lines(table, setting.recipe.leading_to(wanted))
        planted.allow(*units)
        slips = tuple((line, slip) for line in planted for slip in planted.items(line, str))
        if not slips:
            raise table.error("slips", _("This setting is needed."))
        for line, slip in slips:
            if slip not in MISCONCEPTIONS:
                raise planted.error(line, f"{slip}? {suggestion(slip, MISCONCEPTIONS)}")
        return {"setting": setting, "lines": units, "slips": slips, "is_format_1": table.format == 1}


@dataclass(frozen=True, kw_only=True)
class Function(Question):
    """The student's function takes the givens that vary, in their order, and returns `line`."""

    kind = "function"
    settings = (*SETTING_KEYS, "line")

    setting: Setting
    line: str

    @property
    def arguments(self) -> list[str]:
        return [name for name, given in self.setting.givens.items() if len(given.options) > 1]

    @property
    def signature(self) -> str:
        return f"{self.key}({', '.join(self.arguments)})"

    @classmethod
    def details(cls, table: Table, key: str, main: Setting) -> dict[str, Any]:
        line = table.get("line", str, key)
        return {"setting": _own_setting(table, main, [line]), "line": line}


@dataclass(frozen=True, kw_only=True)
class Written(Question):
    kind = "written"


_KINDS = {kind.kind: kind for kind in (Number, Choice, FindTheError, Function, Written)}


def offered_sizes(questions: Table) -> dict[str, Given]:
    tables = {key: questions.table(key) for key in questions}
    offers = (
        Choice.offer(table, key) for key, table in tables.items() if table.content.get("kind") == "choice"
    )
    return {offer.name: offer for offer in offers}


def read_question(questions: Table, key: str, tolerance: float, main: Setting) -> Question:
    _check_key(questions, key)
    table = questions.table(key)
    kind = _KINDS[table.word("kind", tuple(_KINDS), "number")]
    table.allow("kind", *TEXTS, "points", "unit", "tolerance", *kind.settings)
    details = kind.details(table, key, main)
    unit, title = read_unit(table), Text(title_of(key))
    # A question on one of the lecturer's own lines need not repeat what the step says.
    steps = details.get("setting", main).recipe.steps
    if step := next((each for each in steps if each.key == details.get("line") and table.format > 1), None):
        unit, title = unit if "unit" in table else step.unit, step.title
        tolerance = min(tolerance, EXACT) if step.is_exact else tolerance
    question = kind(key=key, title=for_unit(title, unit), unit=unit, tolerance=tolerance, **details)
    return restated(question, table)


def restated(question: Question, table: Table) -> Question:
    """With the texts, points and tolerance that the table gives, be it an assignment's or an exam's."""
    title = for_unit(table.title(), question.unit) if "title" in table else question.title
    return replace(
        question,
        title=title,
        prompt=table.words("prompt") if "prompt" in table else question.prompt,
        points=table.number("points", 0, 1000, question.points),
        tolerance=read_tolerance(table, question.tolerance),
        hint=table.words("hint") if "hint" in table else question.hint,
        rubric=table.sentences("rubric") if "rubric" in table else question.rubric,
        picture=Picture.read(table, title) or question.picture,
    )


def read_tolerance(table: Table, default: float = TOLERANCE) -> float:
    return table.number("tolerance", 0, 0.2, default)


def _check_key(questions: Table, key: str) -> None:
    check_name(questions, key)
    is_a_cell = key.startswith("answer_") and key.removeprefix("answer_") in questions
    if key in TAKEN_NAMES or is_a_cell or (questions.format > 1 and key in IMPORTED):
        raise questions.error(key, TAKEN)


def _own_setting(table: Table, main: Setting, lines: Iterable[str]) -> Setting:
    """In format 2, a question with no case of its own takes the assignment's, with other numbers."""
    if table.format == 1 or any(key in table for key in SETTING_KEYS):
        return Setting.read(table, main.recipe.system)
    return main.leading_to(lines)


def _printed_lines(table: Table, recipe: Recipe) -> dict[str, str]:
    """Every line on the way is printed, or the student could not check the later ones."""
    units = {step.key: step.stated.unit for step in recipe.steps}
    if not units or None in units.values():
        raise table.error("lines", _('Give each line with its unit, as in lines.torque = "N·m".'))
    return {key: unit or "" for key, unit in units.items()}
