"""How near a variant comes to a point at which rounding would change an answer, and keeping away from it."""

import math

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.homework.marking import choices
from mechcalc.homework.marking.variant import Variant
from mechcalc.homework.problem import Problem
from mechcalc.homework.reading.assignment_file import AssignmentFile
from mechcalc.homework.reading.draws import Dice
from mechcalc.homework.reading.questions import Choice

MAX_REDRAWS = 100


def drawn(assignment: AssignmentFile, dice: Dice, label: str = "", is_practice: bool = False) -> Problem:
    """With a `margin`, the first draw that has a solution and keeps that far from every boundary."""
    if not assignment.margin:
        return Problem(assignment, label, dice, is_practice)
    for attempt in range(MAX_REDRAWS):
        try:
            problem = Problem(
                assignment, label, dice.named(f"again {attempt}") if attempt else dice, is_practice
            )
            margins = choice_margins(problem) | step_margins(problem)
        except InputError as error:
            objection = error
            continue
        if not (near := [key for key, margin in margins.items() if margin < assignment.margin]):
            return problem
        message = _("No draw keeps {name} clear of its boundaries. Make the margin smaller.")
        objection = InputError(message.format(name=near[0]))
    raise objection


def choice_margins(problem: Variant) -> dict[str, float]:
    """For each choice, how far the best option is from failing, or one before it from passing."""
    return {question.key: _margin(problem, question) for question in problem.assignment.choices}


def step_margins(problem: Variant) -> dict[str, float]:
    """For each step that rounds or looks up, how far what goes in is from the next size or column."""
    setting = problem.assignment.setting
    return setting.recipe.margins({**setting.inputs(problem.givens), **problem.trail.sizes})


def _margin(problem: Variant, question: Choice) -> float:
    best = question.options.index(problem.best[question.key])
    first = max(best - 1, 0) if question.is_monotonic else 0
    tried = (
        choices.requirements(problem.work, question, o, problem.trail)
        for o in question.options[first : best + 1]
    )
    return min(
        (abs(max(check.utilisation for check in checks) - 1) for checks in tried if checks), default=math.inf
    )
