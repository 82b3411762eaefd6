"""Plays student_slips.toml and blind_slips.toml against the marker, and counts what comes of them.

Run it to print the figures that docs/assignments.md gives.
"""

import math
import random
import tomllib
from collections import Counter
from functools import cache, partial
from pathlib import Path

import blind_slips
from students import assignment

SETS = tomllib.loads((Path(__file__).parent / "homework" / "student_slips.toml").read_text(encoding="utf-8"))
TRIES = 12_000  # of random numbers; 2000 cannot tell a rate of 1.5 % from one of 2 %
IDS = [2110777, *range(2110201, 2110206)]
# What a student takes when the list on offer ends too soon.
SERIES = [
    size * 10**power
    for power in range(-3, 9)
    for size in (1, 1.25, 1.5, 1.8, 2.2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9)
]


@cache
def variant(name, student_id):
    return assignment(name).variant(student_id)


def answers(problem, changed=(), figures=4):
    """The student's answers, each rounded to `figures` and worked on from as it was written."""

    def up(need, key):
        options = problem.questions[key].options
        if not problem.questions[key].unit:
            return math.ceil(need)
        return min(size for size in (options if need <= options[-1] else SERIES) if size >= need)

    lines = {line.partition(" =")[0]: line for line in SETS[problem.assignment.name]["working"].splitlines()}
    lines |= {line.partition(" =")[0]: line for line in changed}
    names = {**vars(math), **problem.givens, "up": up}
    for key, line in lines.items():
        try:
            exec(line, names)
        except (ArithmeticError, ValueError, NameError):  # after a slip, a line may have no value
            continue
        if isinstance(names[key], complex):
            del names[key]
        elif key in problem.questions:
            names[key] = float(f"{names[key]:.{figures}g}")
    return {key: names[key] for key in lines if key in problem.questions and key in names}


def blind_answers(problem, changed="", figures=4):
    """Unlike `answers`, this rounds every line, asked or not."""
    lines = blind_slips.work(problem.assignment.name, dict(problem.givens), changed, figures)
    return {key: value for key, value in lines.items() if key in problem.questions}


SLIPS = [
    (name, what, partial(answers, changed=lines))
    for name, each in SETS.items()
    for what, *lines in each["slips"]
]
BLIND = [
    (name, what, partial(blind_answers, changed=line))
    for name, each in blind_slips.HOMEWORK.items()
    for line, what in each["slips"]
]
SURVEYS = {"first": SLIPS, "second": BLIND}


def first_wrong(marks):
    return next((key for key, mark in marks.items() if mark.status == "wrong"), None)


def has_cause(mark):
    return bool(mark.misconception) or "More than one slip" in mark.hint


def lost_later(marks, given):
    later = list(given)[list(given).index(first_wrong(marks)) + 1 :]
    return later, [key for key in later if marks[key].score < marks[key].max_score]


def search_for(problem, given, key):
    from mechcalc.checking.misconceptions import Search
    from mechcalc.core.amount import Amount
    from mechcalc.core.preferences import showing
    from mechcalc.homework.marking.answers import export_answer
    from mechcalc.homework.marking.marker import Marker

    marker, question = Marker(problem), problem.questions[key]
    earlier, request = list(given)[: list(given).index(key)], problem.answer_request()
    marker.mark({each: export_answer(request, each, given) for each in earlier})
    with showing(problem.assignment.units):
        graph = marker.graph(question)
        return Search(graph, Amount.of(given[key], question.unit, graph.target.kind), question.unit)


def is_true(cause, name, student, key):
    """A cause is true if it also gives the unrounded slip for three other students, where luck would not."""
    from mechcalc.core.preferences import showing

    for other in (variant(name, student_id) for student_id in range(2110301, 2110304)):
        given = student(other, figures=12)
        if math.isclose(given[key], other.key()[key], rel_tol=0.01):
            continue
        search = search_for(other, given, key)
        with showing(other.assignment.units):
            if not math.isclose(search.graph.result(cause.slip.reworks), search.stated.si, rel_tol=2e-3):
                return False
    return True


def survey(slips, ids=IDS, figures=4, tell=lambda *_words: None):
    counts = Counter()
    for name, what, student in slips:
        for problem in (variant(name, student_id) for student_id in ids):
            given = student(problem, figures=figures)
            marks = problem.mark(given)
            if (key := first_wrong(marks)) is None:  # the slip changes too little in this variant
                continue
            later, lost = lost_later(marks, given)
            outcome = "named" if "does not meet" in marks[key].hint else "silent"  # of a choice
            if has_cause(marks[key]) and problem.questions[key].kind == "number":
                causes = search_for(problem, given, key).causes()
                outcome = (
                    "named" if any(is_true(each, name, student, key) for each in causes[:4]) else "false"
                )
                counts["several"] += len(causes) > 1
            counts.update({"cases": 1, outcome: 1, "later": len(later), "lost": len(lost)})
            tell(outcome, what, problem.label, key, lost, marks[key].hint)
    return counts


def lucky(tries, figures=4, spread=3):
    """How many of these wrong numbers get a cause. Each is within a factor of `spread` of the right one."""
    chance, found = random.Random(1), 0
    for _try in range(tries):
        problem = variant(chance.choice(list(blind_slips.HOMEWORK)), chance.choice(IDS))
        right = blind_answers(problem, figures=figures)
        key = chance.choice([key for key in right if problem.questions[key].kind == "number"])
        factor = 1
        while abs(factor - 1) < 0.03:
            factor = spread ** chance.uniform(-1, 1)
        given = dict(list(right.items())[: list(right).index(key)])
        found += has_cause(problem.mark(given | {key: float(f"{right[key] * factor:.{figures}g}")})[key])
    return found


if __name__ == "__main__":
    for figures in (4, 3):
        for title, slips in SURVEYS.items():
            print(figures, "figures:", title, len(slips), dict(survey(slips, figures=figures)))
        print(f"Causes for random wrong numbers: {lucky(TRIES, figures) / TRIES:.1%}")
