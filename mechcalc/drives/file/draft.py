"""A design file that may be unfinished: the parts that it has so far, and how to add or remove one."""

import itertools
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

from mechcalc.core.errors import InputError
from mechcalc.core.files.toml_text import Place, TomlText
from mechcalc.core.i18n import Words, _
from mechcalc.drives.file import schema
from mechcalc.drives.file.editing import (
    GUESS,
    is_guess,
    remarks,
    renamed,
    value_at,
    with_table,
    with_value,
    without_table,
)
from mechcalc.drives.file.fields import FORMAT, FORMATS, Field, Fields
from mechcalc.drives.file.table import Origin, Table
from mechcalc.drives.shaft.fields import OUTPUTS, SHAFT, WAYS_OUT, shaft_title
from mechcalc.drives.stages import STAGE_TYPES
from mechcalc.drives.stages.stage import StageType

EMPTY = f"format = {FORMAT}\n\n[load]\n\n[motor]\n"
# Enough for a new shaft to be drawn. Each is marked in the file as a guess.
FIRST_SHAFT = {
    "length": "600 mm",
    "bearings": ["140 mm", "480 mm"],
    "input_at": "60 mm",
}
FIRST_OUTPUTS = ("300 mm", "550 mm", "400 mm", "210 mm")


class Part(NamedTuple):
    table: str  # "" for the top of the file
    title: Words
    fields: Fields
    first: tuple[str, ...] = ()  # keys to show before the rest, beside `schema.FIRST`
    is_removable: bool = False
    sizes: tuple[str, ...] = ()  # the main ones that are chosen if they are left open


def meaning(field: Field, typed: Any) -> Any:
    """What a typed name stands for, such as "chain" for "rantai". None if it cannot be read."""
    with suppress(InputError):
        if typed is not None:
            origin = Origin(TomlText("", ""), FORMAT, lambda _word, _allowed: "")
            return Table(origin, (), {"value": typed}, {"value": field})["value"]
    return None


class Draft:
    """The text must be TOML, but need not be a machine yet. Each change gives a new draft."""

    def __init__(self, text: str) -> None:
        self.text, self.data = text, tomllib.loads(text)
        self.format = FORMATS.get(str(self.data.get("format")).strip(), FORMAT)
        numbers = range(1, schema.MOST_STAGES + 1)
        self.count = max((n for n in numbers if {f"stage{n}", f"shaft{n}"} & set(self.data)), default=0)
        self.loads = [name for name in schema.LOADS if name in self.data] or ["load"]

    def parts(self) -> dict[str, Part]:
        return {part.table: part for part in self._parts()}

    def additions(self) -> dict[str, Words]:
        """What `added` takes, each with its name."""
        stages = {key: each.name for key, each in STAGE_TYPES.items() if self.count < schema.MOST_STAGES}
        absent = (number for number in self._numbers() if f"shaft{number}" not in self.data)
        return {
            **stages,
            **{f"shaft{number}": shaft_title(number) for number in absent},
            **({"load": _("Another load")} if self.count and len(self.loads) < schema.MOST_LOADS else {}),
            **{name: schema.TITLES.get(name, name) for name in schema.OPTIONAL if name not in self.data},
        }

    def added(self, what: str) -> "tuple[Draft, str]":
        """The draft with one more part, and that part's table. A stage goes at the end of the drive."""
        if what in STAGE_TYPES:
            name, draft = f"stage{self.count + 1}", self
            on_last = [load for load in self.loads if self.count and self._carrier(load) == self.count]
            if on_last and value_at(self.data, (on_last[-1], "on")):
                draft = self._with((on_last[-1], "on"), f"shaft{self.count + 1}")
            return draft._with_table(name)._with((name, "type"), what)._fitted(self._takers), name
        if what == "load":
            name = next(each for each in schema.LOADS[2:] + schema.LOADS[:2] if each not in self.loads)
            draft = self._with_table(name)
            for load in (*self.loads, name):
                draft = draft._with((load, "on"), f"shaft{self._carrier(load)}")
            return draft._fitted(self._takers), name
        draft = self._with_shaft(what) if what in schema.SHAFT_NUMBERS else self._with_table(what)
        return draft._fitted(self._takers), what

    def removed(self, table: str) -> "Draft":
        """A stage goes with its shaft. What that shaft drove, the one before it drives."""
        number = next((n for n in self._numbers() if table == f"stage{n}"), None)
        if number is None:
            return self._without(table)._fitted(self._takers)

        def moved(shaft: int) -> int:
            return self._source(number) if shaft == number else shaft - (shaft > number)

        draft, names = self, list(schema.SHAFT_NUMBERS)
        for later in range(number + 1, self.count + 1):
            source = moved(self._source(later))
            if value_at(self.data, (f"stage{later}", "from")) or source != later - 2:
                draft = draft._with((f"stage{later}", "from"), names[source])
        for load in self.loads:
            if value_at(self.data, (load, "on")):
                draft = draft._with((load, "on"), names[max(moved(self._carrier(load)), 1)])
        now_called = {table: ""}
        for kind in ("stage", "shaft"):
            draft = draft._without(f"{kind}{number}")
            for later in range(number + 1, self.count + 1):
                draft = draft._renamed(f"{kind}{later}", f"{kind}{later - 1}")
                now_called[f"{kind}{later}"] = f"{kind}{later - 1}"
        left = {moved(shaft): takers for shaft, takers in self._takers.items() if shaft != number}
        return draft._fitted({n: [now_called.get(each, each) for each in left[n]] for n in left})

    def changed(self, place: Place, value: Any) -> "Draft":
        """One value. Where it changes the machine's shape, the values that depend on that follow."""
        draft = self._with(place, value)
        if len(place) != 2:
            return draft
        table, key = str(place[0]), str(place[1])
        before, after = (each.parts().get(table) for each in (self, draft))
        if not (before and after and before.fields.get(key) in schema.SHAPING):
            return draft
        for other, field in before.fields.items():  # a belt's width is no gear's
            if after.fields.get(other) is not field:
                draft = draft._with((table, other), None)
        return draft._fitted(self._takers)

    def guesses(self) -> list[Place]:
        """The values that were put in with a new part, and that the user has not touched."""
        return [place for place, remark in self.remarks.items() if is_guess(remark)]

    def confirmed(self, table: str) -> "Draft":
        text = self.text
        for place in self.guesses():
            if place[0] == table:
                text = with_value(text, place, value_at(self.data, place))
        return Draft(text)

    @cached_property
    def remarks(self) -> dict[Place, str]:
        return remarks(self.text)

    def _parts(self) -> Iterator[Part]:
        yield Part("", _("Title"), schema.TOP)
        several = len(self.loads) > 1
        for index, name in enumerate(self.loads, 1):
            title = _("Load {number}").format(number=index) if several else _("Load")
            yield Part(name, title, schema.LOAD, ("direction", *(("on",) if several else ())), several)
        yield Part("motor", _("Motor"), schema.MOTOR, sizes=("power",))
        for number in self._numbers():
            name, kind = f"stage{number}", self._type(number)
            title = _("Stage {number}: {name}").format(number=number, name=kind.name if kind else "?")
            first = (*(kind.first if kind else ()), *(("from",) if several else ()))
            sizes = tuple(control.key for control in (kind.controls if kind else ()))
            fields = schema.STAGES[kind.key] if kind else schema.EVERY_STAGE
            yield Part(name, title, fields, first, True, sizes)
            if (name := f"shaft{number}") in self.data:
                unused = self._unused_places(number)
                fields = {key: field for key, field in SHAFT.items() if key not in unused}
                yield Part(name, shaft_title(number), fields, (), self._is_bought(number), ("diameter",))
        for name, fields in schema.OPTIONAL.items():
            if name in self.data:
                yield Part(name, schema.TITLES.get(name, name), fields, (), True)
        yield Part("factors", _("Factors"), schema.FACTORS, ("fc", "km", "kt", "sf1", "sf2"))

    def _numbers(self) -> range:
        return range(1, self.count + 1)

    def _type(self, number: int) -> StageType | None:
        named = meaning(schema.EVERY_STAGE["type"], value_at(self.data, (f"stage{number}", "type")))
        return STAGE_TYPES.get(named)

    def _source(self, number: int) -> int:
        named = meaning(schema.EVERY_STAGE["from"], value_at(self.data, (f"stage{number}", "from")))
        return schema.SHAFT_NUMBERS.get(named, number - 1)

    def _carrier(self, load: str) -> int:
        named = meaning(schema.LOAD["on"], value_at(self.data, (load, "on")))
        return schema.SHAFT_NUMBERS.get(named, self.count)

    def _stages_from(self, shaft: int) -> list[int]:
        return [number for number in self._numbers() if self._source(number) == shaft]

    def _is_bought(self, shaft: int) -> bool:
        """Whether a bought unit beside it has a shaft of its own to stand in for it."""
        beside = map(self._type, (shaft, *self._stages_from(shaft)))
        return any(kind and kind.own_shafts for kind in beside)

    @cached_property
    def _takers(self) -> dict[int, list[str]]:
        """By shaft, as in `Machine.takers`. One that drives nothing yet still has a place, for ""."""
        found = {}
        for shaft in self._numbers():
            loads = [load for load in self.loads if self._carrier(load) == shaft]
            found[shaft] = [*loads, *(f"stage{number}" for number in self._stages_from(shaft))] or [""]
        return found

    def _unused_places(self, shaft: int) -> list[str]:
        return [key for seat in WAYS_OUT[len(self._takers[shaft]) :] for key in seat]

    def _fitted(self, before: Mapping[int, Sequence[str]]) -> "Draft":
        """Each stage has its shaft, and each shaft one place for each part that it drives.

        `before` is what `_takers` was before the change, under the names that the tables have now.
        """
        draft = self
        for number, takers in self._takers.items():
            name = f"shaft{number}"
            if name not in self.data:
                if self._is_bought(number):
                    continue
                draft = draft._with_shaft(name)
            draft = draft._seated(name, before.get(number, ())[: len(OUTPUTS)], takers[: len(OUTPUTS)])
            for key in self._unused_places(number):
                draft = draft._with((name, key), None)
        return draft

    def _seated(self, shaft: str, before: Sequence[str], now: Sequence[str]) -> "Draft":
        """A part that stays on a shaft keeps its position, key and hub, even where its turn changes."""
        positions = [(shaft, f"{seat}_at") for seat in OUTPUTS]
        if sum(value_at(self.data, at) is not None for at in positions) == len(now) != len(before):
            before = now  # the change only mends a file whose places were written for these parts
        free = (place for place in itertools.count() if place >= len(before) or before[place] not in now)
        draft = self
        for new, part in enumerate(now):
            old = before.index(part) if part in before else next(free)
            if old != new:
                for key, source in zip(WAYS_OUT[new], WAYS_OUT[old], strict=True):
                    draft = draft._with((shaft, key), None)  # it stays as a comment, with its remark
                    value = value_at(self.data, (shaft, source))
                    draft = draft._with((shaft, key), value, self.remarks.get((shaft, source), ""))
            if value_at(draft.data, positions[new]) is None:
                draft = draft._with(positions[new], FIRST_OUTPUTS[old], str(GUESS))
        return draft

    def _with_shaft(self, name: str) -> "Draft":
        draft = self._with_table(name)._with((name, "material"), "S45C")
        for key, value in FIRST_SHAFT.items():
            draft = draft._with((name, key), value, str(GUESS))
        return draft

    def _with(self, place: Place, value: Any, remark: str = "") -> "Draft":
        if value_at(self.data, place) == value:
            return self
        return Draft(with_value(self.text, place, value, remark))

    def _with_table(self, name: str) -> "Draft":
        return Draft(with_table(self.text, name))

    def _without(self, table: str) -> "Draft":
        draft = Draft(without_table(self.text, table))
        for key in self._by_hand(table):
            draft = draft._with(("hand", key), None)
        return draft

    def _renamed(self, old: str, new: str) -> "Draft":
        text = renamed(self.text, old, new)
        for key in self._by_hand(old):
            text = renamed(text, key, key.replace(old, new, 1), "hand")
        return Draft(text)

    def _by_hand(self, table: str) -> list[str]:
        """The keys in [hand] of a part's lines: its own, and those of its seat on the frame."""
        stated, prefixes = self.data.get("hand"), (f"{table}_", f"frame_{table}_")
        return [key for key in stated if key.startswith(prefixes)] if isinstance(stated, dict) else []
