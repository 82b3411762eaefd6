"""A calculation with its givens left to chance: an assignment's machine, or one question's own small case."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from mechcalc.core.amount import with_unit
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import STYLE, block, escape, maths, row, subscripted, table, text_table
from mechcalc.core.numbers import number_text
from mechcalc.core.typed import refusal, suggestion
from mechcalc.core.typeset import LATEX, TEXT
from mechcalc.homework.reading.conditions import Screen
from mechcalc.homework.reading.draws import TAKEN, Dice, Given, Option, for_engine
from mechcalc.homework.reading.own_tables import Listed, Lookup, Row
from mechcalc.homework.reading.recipe import Recipe
from mechcalc.homework.reading.table import Table

SETTING_KEYS = ("procedure", "steps", "givens", "screen")
MAX_DRAWS = 2000


@dataclass(frozen=True)
class Setting:
    givens: Mapping[str, Given]
    screen: Screen
    recipe: Recipe

    @staticmethod
    def read(table: Table, system: str = "si", offered: Mapping[str, Given] | None = None) -> "Setting":
        givens = {name: Given.read(table.table("givens"), name) for name in table.table("givens")}
        if table.format > 1 and "pi" in givens:
            raise table.table("givens").error("pi", TAKEN)
        recipe, screen = Recipe.read(table, givens, offered or {}, system), Screen(table.table("screen"))
        setting = Setting(givens, screen, recipe)
        for_screen = setting._for_screen
        if (
            table.format > 1
            and for_screen.steps
            and not (for_screen.is_own and set(for_screen.lines) <= set(givens))
        ):
            raise table.error(
                "screen", _("The screen can use no line that rests on the engine or on a choice.")
            )
        return setting

    def draw(self, dice: Dice, lists: Mapping[str, object] | None = None) -> dict[str, Option]:
        """The first draw that passes the screen, which may also name `lists` of sizes."""
        objections: Counter[str] = Counter()
        for attempt in range(MAX_DRAWS):
            throw = dice.named(attempt)
            values = {name: throw.pick(name, given.options) for name, given in self.givens.items()}
            if (objection := self._objection(values, lists or {})) is None:
                return values
            objections[objection] += 1
        message = _("No draw passes the screen. Most fail on {name}: loosen it, or widen the ranges.")
        raise InputError(message.format(name=objections.most_common(1)[0][0]))

    def work(self, values: Mapping[str, Option], **changes: Option) -> Calc:
        return self.recipe(self.inputs(values) | changes)

    def inputs(self, values: Mapping[str, Option]) -> dict[str, Option]:
        return {name: for_engine(value, self.givens[name].unit) for name, value in values.items()}

    def leading_to(self, lines: Iterable[str]) -> "Setting":
        """A small case with only what these lines need. A size that a question chooses is drawn here."""
        recipe = self.recipe.leading_to(lines)
        if recipe.procedure:
            return replace(self, screen=self.screen.within(self.givens))
        known = [
            *(name for name in recipe.lines if name in self.givens),
            *(step.key for step in recipe.steps),
        ]
        return Setting(recipe.lines, self.screen.within(known), recipe)

    def lists(self) -> Iterator[tuple[Words, list[Row]]]:
        """The lecturer's tables and sizes, for students: each with its caption."""
        symbols = {name: given.symbol for name, given in self.recipe.lines.items() if given.symbol}
        symbols |= {step.key: step.symbol for step in self.recipe.steps}
        for step in self.recipe.steps:
            if isinstance(step, Listed) and step.is_shown:
                given = self.recipe.lines.get(step.at) if isinstance(step, Lookup) else None
                is_on_a_column = given and set(given.options) <= set(step.keys)
                yield step.title if is_on_a_column else step.caption, step.rows(symbols)

    @cached_property
    def _for_screen(self) -> Recipe:
        own = {step.key for step in self.recipe.steps if step.is_own}
        return self.recipe.leading_to(self.screen.needs & own)

    def _objection(self, values: Mapping[str, Option], lists: Mapping[str, object]) -> str | None:
        lines = {}
        if steps := self._for_screen.steps:
            try:
                calc = self._for_screen(self.inputs(values))
            except InputError as error:
                return str(error)
            lines = {step.key: calc[step.key].to(step.unit) for step in steps if step.key in calc}
        return self.screen.objection({**lines, **lists, **values})


class Givens(Mapping[str, Option]):
    """Plain numbers in the stated units: `given.power` or `given["power"]`. Shows as a table."""

    def __init__(self, setting: Setting, values: Mapping[str, Option], calc: Calc) -> None:
        self._setting, self._values, self._calc = setting, values, calc

    def __getitem__(self, name: str) -> Option:
        if name not in self._values:
            raise refusal(_("given"), name, suggestion(str(name), self._values))
        value = self._values[name]
        return int(value) if isinstance(value, float) and value.is_integer() else value

    def __getattr__(self, name: str) -> Option:
        if name.startswith("_") or name in dir(Mapping):
            raise AttributeError(name)
        return self[name]

    def __contains__(self, name: object) -> bool:
        return name in self._values

    def get(self, name: str, default: object = None) -> object:  # type: ignore[override]
        return self[name] if name in self._values else default

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __dir__(self) -> list[str]:
        return list(self._values)

    def _of(self, setting: Setting) -> "Givens":
        """Those of one part of an exam."""
        return Givens(setting, {name: self._values[name] for name in setting.givens}, self._calc)

    def _rows(self) -> Iterator[tuple[str, Words, str, str]]:
        for name, value in self._values.items():
            given = self._setting.givens[name]
            line = self._calc.entries.get(name) or self._calc.picks.get(name)
            title = given.title or (line.title if line else given.name)
            yield name, title, given.symbol or getattr(line, "symbol", ""), option_text(value, given.unit)

    def _html(self, *, names: bool = True, mathml: bool = False) -> str:
        rows = (
            row(
                escape(title),
                maths(LATEX.symbol(symbol), mathml=mathml) if symbol else "",
                f"<b>{escape(value)}</b>",
                *([f"<code>given.{name}</code>"] if names else []),
            )
            for name, title, symbol, value in self._rows()
        )
        lists = (
            block("mc-small", escape(caption))
            + block("mc-work", table(row(*map(subscripted, _cells(each))) for each in listed))
            for caption, listed in self._setting.lists()
        )
        return table(rows) + "".join(lists)

    def _repr_html_(self) -> str:
        return STYLE + block("mc", self._html())

    def __repr__(self) -> str:
        rows = (
            (title, symbol and TEXT.symbol(symbol), value) for _name, title, symbol, value in self._rows()
        )
        lists = (
            [f"\n  {caption}", *text_table(map(_cells, listed))] for caption, listed in self._setting.lists()
        )
        return "\n".join(chain(text_table(rows), *lists))


def _cells(listed: Row) -> list[str]:
    return [TEXT.symbol(listed.symbol) + listed.bracketed_unit, *(option_text(v, "") for v in listed.values)]


def option_text(value: Option, unit: str) -> str:
    return value if isinstance(value, str) else with_unit(number_text(value, 10), unit)
