"""The keys: every student's answers in one table, and each one's worked solution."""

import math
from collections.abc import Iterator, Mapping

from mechcalc.core.i18n import _
from mechcalc.core.items import Check, Entry
from mechcalc.core.numbers import rounded
from mechcalc.core.preferences import showing
from mechcalc.core.working import check_cells, remarks, working
from mechcalc.grading.roster import Student
from mechcalc.handout.paper.notation import TYPST, array, call, string, together
from mechcalc.handout.paper.sheets import classmate, givens_table
from mechcalc.homework import Problem
from mechcalc.homework.marking.planted import Planted
from mechcalc.homework.marking.solution import Piece, Role
from mechcalc.homework.reading.setting import Givens, option_text

MOST_COLUMNS = 14
LONG = 120  # characters of Typst; a longer fraction or root may need to be shrunk to fit
_STYLES: dict[Role, str] = {
    "title": "key-title",
    "heading": "key-heading",
    "remark": "block",
    "answer": "key-answer",
}


def overview(problems: Mapping[Student, Problem]) -> Iterator[str]:
    first = next(iter(problems.values()))
    answers = {student: problem.key() for student, problem in problems.items()}
    asked = [(n, q) for n, (key, q) in enumerate(first.questions.items(), 1) if key in first.key()]
    tables = math.ceil(len(asked) / MOST_COLUMNS)
    for table in range(tables):
        columns = asked[table * len(asked) // tables : (table + 1) * len(asked) // tables]
        headings = (f"{n}. {q.title}" + f" ({q.unit})" * bool(q.unit) for n, q in columns)
        rows = (
            array(map(string, (s.id, s.name, *(_short(key[q.key]) for _number, q in columns))))
            for s, key in answers.items()
        )
        title = string(_("Key: {title}").format(title=first.assignment.title))
        yield call(
            "overview", title, array(map(string, (_("Student ID"), _("Name"), *headings))), array(rows)
        )


def key(problem: Problem, student: Student) -> str:
    with showing(problem.assignment.units):
        pieces = [_piece(piece) for piece in problem.solution().pieces()]
    whose = map(string, (student.name, student.id, problem.stamp))
    return call("key", *whose, together(pieces))


def _short(answer: float | str) -> str:
    return option_text(answer if isinstance(answer, str) else rounded(answer), "")


def _piece(piece: Piece) -> str:
    if isinstance(piece, tuple):
        return call(_STYLES[piece[0]], string(piece[1]))
    if isinstance(piece, Givens):
        return givens_table(piece)
    if isinstance(piece, Planted):
        return classmate(piece)
    with showing(piece.units):
        lines = [_line(item) for item in piece.items if isinstance(item, Entry)]
        checks = [(item.title, *check_cells(item)) for item in piece.items if isinstance(item, Check)]
        rows = array(array(map(string, cells)) for cells in checks)
    return together([*lines, *[call("checks", rows)] * bool(checks)])


def _may_not_fit(side: str) -> bool:
    return len(side) > LONG and any(sign in side for sign in ("frac(", "sqrt(", "root(", "attach("))


def _line(entry: Entry) -> str:
    """In pieces, so that a long line wraps at its equals signs."""
    symbol, *rest = working(entry, TYPST).chain
    sides = [f"$display({symbol})$", *(f"$display(= {side})$" for side in rest)]
    pieces = array(call("fitted", side) if _may_not_fit(side) else side for side in sides)
    return call("worked", string(entry.title), pieces, string(" ".join(remarks(entry))))
