"""What a student last saw in their notebook. It earns no mark, but it can show that a mark may be wrong."""

import re
from collections.abc import Iterable

from mechcalc.grading.notebooks.cells import Cell, assignment_names
from mechcalc.homework import Problem

_STAMP = re.compile(r"variant-[0-9a-f]{8}")
_CHECK = re.compile(r"""problem\.check\(["'](\w+)["']\)""")


def saw_other_numbers(cells: Iterable[Cell], problem: Problem) -> bool:
    """Whether the givens on show are not this problem's, as after a change of seed."""
    stamps = {stamp for cell in cells if assignment_names([cell]) for stamp in _STAMP.findall(cell.shown)}
    return bool(stamps) and problem.stamp not in stamps


def saved_scores(cells: Iterable[Cell]) -> dict[str, float]:
    """The points that each check cell showed."""
    checks = ((_CHECK.fullmatch(cell.words), cell.shown) for cell in cells)
    return {check[1]: float(shown) for check, shown in checks if check and re.fullmatch(r"\d+\.\d+", shown)}
