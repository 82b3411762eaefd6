"""An exam: chosen questions of several assignments, joined into one calculation with a seed of its own.

The lines and givens of part A get `A_` in front. So an exam is drawn, marked and solved as any assignment is.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.items import Item
from mechcalc.core.record import Lines
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import suggestion
from mechcalc.homework.boundaries import drawn
from mechcalc.homework.problem import Problem
from mechcalc.homework.reading.assignment_file import (
    FILE,
    AssignmentFile,
    read_diagrams,
    read_file,
    steady_text,
)
from mechcalc.homework.reading.conditions import Screen
from mechcalc.homework.reading.draws import Dice, Option, for_engine
from mechcalc.homework.reading.part import Part
from mechcalc.homework.reading.picture import Picture
from mechcalc.homework.reading.questions import TEXTS, Choice, Number, Question, restated
from mechcalc.homework.reading.recipe import Inputs, Recipe
from mechcalc.homework.reading.setting import Setting
from mechcalc.homework.reading.table import Table

MAX_PARTS = 20


@dataclass(frozen=True, eq=False)
class _Excerpt:
    """What a part takes from its source, by the names that it has there."""

    table: Table
    name: str
    source: AssignmentFile
    questions: Mapping[str, Question]
    recipe: Recipe
    unasked: Mapping[str, Option]  # the sizes that the source's other questions would choose

    def own(self, name: str) -> str:
        return f"{self.name}_{name}" if name else ""

    def draw(self, dice: Dice) -> Mapping[str, Option]:
        """The givens of a variant of the source, which meet its screen and its margin."""
        return drawn(self.source, dice).givens if self.source.margin else self.source.draw(dice)

    def inputs(self, inputs: Inputs) -> Inputs:
        start = f"{self.name}_"
        return {
            **self.unasked,
            **{n.removeprefix(start): v for n, v in inputs.items() if n.startswith(start)},
        }


@lru_cache(maxsize=4 * MAX_PARTS)
def _worked(excerpt: _Excerpt, inputs: tuple[tuple[str, Option], ...]) -> tuple[Item, ...]:
    """While one part tries its options, the others stay as they are."""
    excerpt.recipe.write((sheet := Sheet({})).scope(excerpt.name), dict(inputs))
    return tuple(sheet.items)


@dataclass(frozen=True)
class _Joined(Recipe):
    excerpts: tuple[_Excerpt, ...]

    @property
    def is_own(self) -> bool:
        return False

    def write(self, s: Sheet, inputs: Inputs) -> None:
        """A pinned number that stops one part must not stop the follow-through in the others."""
        errors = []
        for excerpt in self.excerpts:
            try:
                if s._pins:
                    excerpt.recipe.write(s.scope(excerpt.name), excerpt.inputs(inputs))
                else:
                    s.items += _worked(excerpt, tuple(excerpt.inputs(inputs).items()))
            except InputError as error:
                errors.append(error)
        if errors:
            raise errors[0]

    def margins(self, inputs: Inputs) -> dict[str, float]:
        return {
            excerpt.own(key): margin
            for excerpt in self.excerpts
            for key, margin in excerpt.recipe.margins(excerpt.inputs(inputs)).items()
        }


@dataclass(frozen=True)
class _ExamSetting(Setting):
    recipe: _Joined

    def draw(self, dice: Dice, lists: Mapping[str, object] | None = None) -> dict[str, Option]:
        return {
            excerpt.own(name): value if isinstance(value, str) else float(value)
            for excerpt in self.recipe.excerpts
            for name, value in excerpt.draw(dice.named(excerpt.name)).items()
        }


def read_exam(table: Table, known: Callable[[], Mapping[str, Path]]) -> AssignmentFile:
    """`known` gives the folders that a part may name."""
    table.require_format_2("parts")
    table.allow("format", "name", "seed", "title", "statement", "parts")
    listed = table.table("parts")
    if not 0 < len(listed.content) <= MAX_PARTS:
        raise table.error("parts", _("Give from 1 to {limit} items.").format(limit=MAX_PARTS))
    excerpts = [_read_excerpt(listed, name, known()) for name in listed]
    exam = _joined(table, excerpts)
    for excerpt in excerpts:
        _require_the_choices_it_rests_on(table, excerpt)
    return exam


def _joined(table: Table, excerpts: list[_Excerpt]) -> AssignmentFile:
    uses = Counter(key for excerpt in excerpts for key in excerpt.questions)
    questions: dict[str, Question] = {}
    parts = []
    for excerpt in excerpts:
        keys = {key: excerpt.own(key) if uses[key] > 1 else key for key in excerpt.questions}
        for key, question in excerpt.questions.items():
            if keys[key] in questions:
                raise excerpt.table.error(
                    "", _("Two lines are called {key}. Give one another name.").format(key=keys[key])
                )
            questions[keys[key]] = replace(question, key=keys[key], **_renamed(question, excerpt.own))
        parts.append(_part(excerpt, tuple(keys.values())))
    givens = {name: given for part in parts for name, given in part.setting.givens.items()}
    recipe = _Joined(None, (), {}, {}, parts[0].units, tuple(excerpts))
    return AssignmentFile(
        folder=table.folder.resolve(),
        name=steady_text(table, "name"),
        seed=steady_text(table, "seed"),
        title=table.words("title", table.get("name", str)),
        statement=table.words("statement"),
        diagrams=(),
        units=parts[0].units,
        gives_hints=False,
        setting=_ExamSetting(givens, Screen(Table({})), recipe),
        questions=Lines(questions),
        parts=tuple(parts),
    )


def _read_excerpt(listed: Table, name: str, known: Mapping[str, Path]) -> _Excerpt:
    if not (name.isascii() and name.isalnum()):
        raise listed.error(name, _("Name a part with letters or digits, such as A."))
    table = listed.table(name)
    table.allow("from", "questions", "title", "statement", "diagram", "picture", "alt")
    if (place := table.get("from", str)) not in known:
        raise table.error("from", f"{place}? {suggestion(place, known)}")
    if "parts" in (file := Table.read(known[place] / FILE)):
        raise table.error("from", _("{name} is an exam. Name an assignment or a drill.").format(name=place))
    source = read_file(file)
    changes = _changes(table, source)
    # In the source's order, which is the one in which a mistake is carried.
    questions = {
        key: _changed(q, changes.table(key)) for key, q in source.questions.items() if key in changes
    }
    unasked = {
        question.input: for_engine(question.options[-1], question.unit)
        for question in source.choices
        if question.key not in questions and question.input not in ("", *source.setting.givens)
    }
    needed = source.setting.recipe.leading_to(line for q in questions.values() for line in _lines(q))
    return _Excerpt(
        table, name, source, questions, replace(needed, lines=source.setting.recipe.lines), unasked
    )


def _changes(table: Table, source: AssignmentFile) -> Table:
    """The chosen questions, each with what the exam changes in it. With no list, all of them."""
    if isinstance(table.content.get("questions"), dict):
        changes = table.table("questions")
    else:
        chosen = table.items("questions", str) if "questions" in table else source.questions
        changes = table.standing_for("questions", {key: {} for key in chosen})
    if not changes.content:
        raise table.error("questions", _("This setting is needed."))
    for key in changes:
        if key not in source.questions:
            raise changes.error(key, suggestion(key, source.questions))
    return changes


def _changed(question: Question, table: Table) -> Question:
    table.allow(*TEXTS, "points", "tolerance")
    return restated(question, table)


def _lines(question: Question) -> tuple[str, ...]:
    if isinstance(question, Choice):
        return (*question.at_least, *question.checks, question.size)
    return (question.line,) if isinstance(question, Number) else ()


def _renamed(question: Question, own: Callable[[str], str]) -> dict[str, Any]:
    if isinstance(question, Choice):
        lists = {name: tuple(map(own, getattr(question, name))) for name in ("at_least", "checks")}
        return {"input": own(question.input), "size": own(question.size), **lists}
    return {"line": own(question.line)} if isinstance(question, Number) else {}


def _part(excerpt: _Excerpt, questions: tuple[str, ...]) -> Part:
    table, source = excerpt.table, excerpt.source
    title = table.words("title") if "title" in table else source.title
    givens = {excerpt.own(name): given for name, given in source.setting.givens.items()}
    return Part(
        name=excerpt.name,
        title=title,
        statement=table.words("statement") if "statement" in table else source.statement,
        diagrams=read_diagrams(table) if "diagram" in table else source.diagrams,
        picture=Picture.read(table, title) or source.picture,
        units=source.units,
        setting=replace(source.setting, givens=givens, recipe=excerpt.recipe),
        questions=questions,
    )


def _require_the_choices_it_rests_on(table: Table, excerpt: _Excerpt) -> None:
    """An answer that needs a size which the exam neither gives nor asks for could not be found."""
    if not excerpt.unasked:
        return
    alone = _joined(table, [excerpt])
    for trial in range(3):
        dice = Dice(("trial", str(trial)))
        whole = drawn(excerpt.source, dice.named("givens").named(excerpt.name)).key()
        for key, answer in Problem(alone, "", dice, True).key().items():
            is_same = answer == whole[key] or (
                isinstance(answer, float) and math.isclose(answer, float(whole[key]))
            )
            if _lines(alone.questions[key]) and not is_same:
                sizes = [each.key for each in excerpt.source.choices if each.input in excerpt.unasked]
                reason = _("{question} rests on a size that another question chooses. Ask that too: {names}.")
                raise excerpt.table.error("questions", reason.format(question=key, names=", ".join(sizes)))
