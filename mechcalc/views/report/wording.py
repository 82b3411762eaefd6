"""How one line, check or note of a sheet reads in a report."""

import re
from collections.abc import Sequence

from mechcalc.core.items import Check, Entry, Note, Pick
from mechcalc.core.outline import NOTE_TITLES
from mechcalc.core.typeset import LATEX, TEXT
from mechcalc.core.working import check_cells, working
from mechcalc.views.report import tree
from mechcalc.views.report.tree import Inlines, Node, joined, paragraph, strong, styled, text


def compared(check: Check) -> Inlines:
    demand, limit, _margin, outcome = check_cells(check)
    holds, breaks = ("≤", ">") if check.tolerance is None else ("≈", "≠")
    left, right = (tree.maths(LATEX.symbol(end.symbol)) for end in (check.demand, check.limit))
    sign = holds if check.ok else breaks
    return joined(
        text(f"{check.title}."), left, text(f"= {demand} {sign}"), right, text(f"= {limit}. {outcome}")
    )


def verdict(check: Check) -> Node:
    return styled("Passes" if check.ok else "Fails", paragraph(compared(check)))


def note(note: Note) -> Node:
    return styled("Note", paragraph(strong(f"{NOTE_TITLES[note.role]}:"), text(note)))


def symbol_and_value(given: Entry | Pick) -> tuple[Inlines, Inlines]:
    if isinstance(given, Pick):
        return [], text(given.shown)
    return tree.maths(LATEX.symbol(given.symbol)), text(" = ".join(working(given, TEXT).results))


def twin_row(title: str, lines: Sequence[Entry | Pick | None]) -> list[Inlines]:
    values = ("–" if line is None else line.shown if isinstance(line, Pick) else line for line in lines)
    return [text(cell) for cell in (title, *values)]


def check_row(check: Check) -> list[Inlines]:
    return [(text if check.ok else strong)(cell) for cell in (check.title, *check_cells(check))]


def with_subscripts(remark: str) -> Inlines:
    """The sheet writes "τ_a = 5 MPa" in a formula's remarks."""
    inlines: Inlines = []
    for word in remark.split():
        match = re.fullmatch(r"([^_]+)_([\w,]+)('?)", word)
        pieces = [*text(match[1]), *tree.subscript(match[2]), *text(match[3])] if match else text(word)
        inlines = joined(inlines, pieces)
    return inlines
