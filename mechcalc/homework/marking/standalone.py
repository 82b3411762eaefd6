"""Marking the two kinds of question that bring a small calculation of their own."""

from __future__ import annotations

from contextlib import suppress

from mechcalc.checking.misconceptions import Cause, Search, graph_of
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.numbers import localised
from mechcalc.homework.marking.answers import read_answer, read_name, trouble
from mechcalc.homework.marking.marks import Mark
from mechcalc.homework.marking.variant import Variant
from mechcalc.homework.marking.verdicts import is_near, mark_as, wrong_because
from mechcalc.homework.reading.questions import FindTheError, Function


def mark_error(problem: Variant, question: FindTheError, data: object) -> Mark:
    planted = problem.planted[question.key]
    readings = {}
    for line, unit in question.lines.items():
        with suppress(InputError):  # a unit may fit only some of the lines
            readings[line] = read_answer(data, unit, planted.calc[line])
    if not readings and isinstance(data, dict) and ("text" in data or "size" in data):
        raise InputError(_("Give only the number, as it should stand in that line."))
    if not readings:
        raise trouble(data)
    # Which unit a bare number is taken in must not tell which line is wrong.
    given = (
        read_name(data)
        if isinstance(data, dict) and "size" not in data
        else str(next(iter(readings.values())))
    )
    given = localised(given) if isinstance(data, dict) and "number" in data else given
    matching = [line for line, stated in readings.items() if is_near(stated, planted.calc[line].si, question)]
    if planted.line in matching:
        hint = _("Line {number} is where it starts: {title}.")
        return mark_as(
            question,
            "right",
            given,
            hint.format(number=planted.number, title=planted.cause.misconception.title),
        )
    if any(is_near(stated, planted.printed[line].si, question) for line, stated in readings.items()):
        hint = _("That number is printed above. Give the corrected value of the first line that is wrong.")
    elif matching:
        hint = _("That line only carries a mistake. Find the line where the mistake starts.")
    elif given in map(str, range(1, len(question.lines) + 1)):
        hint = _("Give the corrected value of the line, not its number.")
    else:
        hint = _(
            "Work each line from the numbers printed above it. Give your value for the first that differs."
        )
    return mark_as(question, "wrong", given, hint)


def mark_function(problem: Variant, question: Function, data: object) -> Mark:
    calcs = problem.trial_calcs(question)
    results = data.get("results") if isinstance(data, dict) else None
    if not isinstance(results, list) or len(results) != len(calcs):
        raise trouble(data)
    pairs = [
        (c, read_answer(r, question.unit, c[question.line])) for c, r in zip(calcs, results, strict=True)
    ]
    wrong = [
        (calc, stated) for calc, stated in pairs if not is_near(stated, calc[question.line].si, question)
    ]
    given = question.signature
    if not wrong:
        return mark_as(question, "right", given)
    if len({stated.si for _calc, stated in pairs}) == 1:
        hint = _(
            "Your function gives the same result for every input. "
            "Work it from its arguments, not from your givens."
        )
        return mark_as(question, "wrong", given, hint)
    hint = _(
        "Your function is wrong for {wrong} of {tried} inputs. Try it on one that you can check by hand."
    )
    general = f"{hint.format(wrong=len(wrong), tried=len(pairs))} {question.hint}".strip()
    return wrong_because(question, given, _shared_causes(question, wrong), general)


def _shared_causes(question: Function, wrong: list[tuple[Calc, Amount]]) -> list[Cause]:
    """A slip that fits several inputs is no luck."""
    first, *rest = (
        Search(graph_of(calc, question.line), stated, question.unit) for calc, stated in wrong[:3]
    )
    if not rest:
        return first.causes()
    shared = set.intersection(*(search.habits for search in rest))
    return first.told_apart([fit for fit in first.fits if fit.slip.habit in shared])
