"""An exercise's last steps as plain data, and the same steps worked on new numbers."""

import importlib
import math
import random
from collections.abc import Sequence
from typing import Any

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.formula import Formula
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.items import Entry
from mechcalc.core.numbers import rounded
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.show import Shown
from mechcalc.core.typed import Plain
from mechcalc.views.quiz.feedback import Answer

MOST_STEPS, MOST_GIVENS = 3, 7
# Sizes and strengths come from tables, so they change only where the loads do not change the answer.
# All values of one kind change alike, which keeps a shape.
LOADS = (k.FORCE, k.TORQUE, k.POWER, k.SPEED, k.VELOCITY, k.MASS, k.INERTIA)
VARIED = (*[LOADS] * 6, *[(*LOADS, k.LENGTH)] * 6, *[(*LOADS, k.STRESS)] * 6)
SCALES = (0.7, 0.75, 0.8, 0.85, 0.9, 1.1, 1.15, 1.2, 1.25, 1.3, 1.4)

Method = dict[str, Any]


def method_of(answer: Answer, solution: Sequence[str | Shown]) -> Method | None:
    """None where the answer is neither a change of unit nor the result of one of the kit's formulas.

    Earlier steps are included only if the worked `solution` shows them, as the others were not asked for.
    """
    value = answer.value
    asked = {"unit": answer.unit, "kind": value.kind.name}
    if answer.stated_in:
        return asked | {"stated_in": answer.stated_in, "si": value.si}
    if not isinstance(value, Entry) or not _is_step(value):
        return None
    steps = [value]
    shown = [item for piece in solution if isinstance(piece, Shown) for item in piece.items]
    for step in steps:  # grows as it goes, back towards the givens
        for line in (each for each in step.inputs if _is_step(each) and any(each is item for item in shown)):
            more = [*steps, line]
            if line not in steps and len(more) <= MOST_STEPS and len(_givens(more)) <= MOST_GIVENS:
                steps.append(line)
    return asked | {
        "last": value.key,
        "lines": {each.key: _line(each, steps) for each in (*_givens(steps), *steps)},
    }


def rework(method: Method, seed: str) -> Calc | None:
    """None if no new numbers make a new question within the formulas' ranges."""
    chance = random.Random(seed)
    for kinds in VARIED:
        scales = {kind: chance.choice(SCALES) for kind in kinds}
        calc = _reworked(method=method, scales=scales)
        result, before = calc[method["last"]], method["lines"][method["last"]]["si"]
        is_new = result.si * before > 0 and abs(result.si / before - 1) > 0.03
        is_given = any(math.isclose(line.si, result.si) for line in calc.entries.values() if not line.formula)
        if is_new and not is_given and not result.doubt:
            return calc
    return None


@procedure(_("Practice"))
def _reworked(s: Sheet, *, method: Method, scales: dict[k.Kind, float]) -> None:
    def write(key: str) -> Entry:
        if key in s:
            return s[key]
        line = method["lines"][key]
        kind, title = k.KINDS[line["kind"]], Text(line["title"], context=line.get("context", ""))
        if "formula" in line:
            arguments = [[*map(write, a)] if isinstance(a, list) else write(a) for a in line["arguments"]]
            return s.step(key, _formula(line["formula"]), *arguments, symbol=line["symbol"], title=title)
        number = Amount(line["si"] * scales.get(kind, 1), kind).to(line["unit"])
        typed = f"{rounded(number, 3 if kind in scales else 4)!r} {line['unit']}"
        return s.given(key, Plain(typed), kind(line["symbol"], title, sign="any"))

    write(method["last"])


def _is_step(line: Entry) -> bool:
    """A lecturer's own formula cannot be found again by its name."""
    return (
        line.formula is not None
        and not line.pinned
        and line.formula.function.__module__.startswith("mechcalc.")
    )


def _givens(steps: list[Entry]) -> list[Entry]:
    keys = {step.key for step in steps}
    return list({line.key: line for step in steps for line in step.inputs if line.key not in keys}.values())


def _line(line: Entry, steps: list[Entry]) -> dict[str, Any]:
    data = {"symbol": line.symbol, **_title(line.title), "kind": line.kind.name, "si": line.si}
    if line.formula is None or line.key not in {step.key for step in steps}:
        return data | {"unit": line.kind.respelled(line.typed_unit)}
    return data | {
        "formula": [line.formula.function.__module__, line.formula.function.__name__],
        "arguments": [a.key if isinstance(a, Entry) else [each.key for each in a] for a in line.arguments],
    }


def _title(title: Words) -> dict[str, str]:
    """Untranslated where it can be, so that it follows a later change of language."""
    if isinstance(title, Text) and not title.fields:
        return {"title": title.message, "context": title.context}
    return {"title": str(title)}


def _formula(name: list[str]) -> Formula[Any]:
    module, function = name
    is_ours = module.startswith("mechcalc.") and "__" not in module
    found = getattr(importlib.import_module(module), function) if is_ours else None
    if not isinstance(found, Formula):
        raise LookupError(name)
    return found
