"""What a student last saw in their notebook. It earns no mark, but it can show that a mark may be wrong."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from mechcalc.grading.notebook import Cell, assignment_names
from mechcalc.homework import Problem

_CHECK = re.compile(r"""problem\.check\(["'](\w+)["']\)""")


def saw_other_numbers(cells: Sequence[Cell], problem: Problem) -> bool:
    """Whether the givens on show are not this problem's, as after a change of seed."""
    givens = repr(problem.givens)
    tables = (cell.shown for cell in cells if assignment_names([cell]))
    return any(
        table.count("\n") >= len(problem.givens) and _numbers(givens) - _numbers(table) for table in tables
    )


def saved_scores(cells: Iterable[Cell]) -> dict[str, float]:
    """The points that each check cell showed."""
    checks = ((_CHECK.fullmatch(cell.words), cell.shown) for cell in cells)
    return {check[1]: float(shown) for check, shown in checks if check and re.fullmatch(r"\d+\.\d+", shown)}


def _numbers(table: str) -> Counter[str]:
    return Counter(re.findall(r"(?<=  )[-−]?[\d.]+", table.replace(",", ".")))
