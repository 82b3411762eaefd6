"""What a report says, in the order of a thesis chapter."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.formula import Source
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry, Note, Pick
from mechcalc.core.outline import CHECK_COLUMNS, NOTE_TITLES, PART_COLUMNS, Section, sections, verdict
from mechcalc.core.typeset import LATEX, TEXT
from mechcalc.core.working import check_cells, remarks, working
from mechcalc.views.report import tree
from mechcalc.views.report.equations import equation
from mechcalc.views.report.tree import Inlines, Node, joined, paragraph, strong, styled, text

GIVEN_COLUMNS = (_("Quantity"), _("Symbol"), _("Value"), _("Remark"))


class Picture(NamedTuple):
    caption: Words
    file: str
    width_mm: float


class Chapter:
    """Word and Typst number captions themselves; for HTML, `number_captions` writes the numbers in."""

    def __init__(
        self, calc: Calc, machine: Sequence[Picture], diagrams: Sequence[Picture], number_captions: bool
    ) -> None:
        self._calc, self._machine, self._diagrams = calc, machine, diagrams
        self._number_captions = number_captions
        self._tables, self._figures, self._steps = count(1), count(1), count(1)
        self._sections = sections(calc.items)
        self._sources = {source: number for number, source in enumerate(calc.sources, 1)}
        outcome, style = verdict(calc), "Passes" if calc.ok else "Fails"
        self._outcome = [styled(style, paragraph(text(outcome)))] if outcome else []

    def blocks(self) -> Iterator[Node]:
        yield from self._summary()
        yield from self._givens_and_assumptions()
        for section in self._sections:
            yield from self._working(section)
        if self._diagrams:
            yield tree.heading(_("Diagrams"))
            yield from map(self._figure, self._diagrams)
        yield from self._checks()
        yield from self._parts()
        yield from self._conclusion()
        if self._sources:
            yield tree.heading(_("Sources"), numbered=False)
            cited = (paragraph(self._cite(source), text(source.full)) for source in self._sources)
            yield styled("Bibliography", *cited)

    def _summary(self) -> Iterator[Node]:
        calc = self._calc
        yield tree.heading(_("Summary"))
        method = _(
            "Each step gives its formula, the numbers put into it, and the result. Lengths are in {length}, "
            "forces in {force} and stresses in {stress}, unless the step says otherwise. "
            "A number in square brackets refers to the list of sources."
        ).format(length=k.LENGTH.unit, force=k.FORCE.unit, stress=k.STRESS.unit)
        basis = _("The machine and its data come from {sources}.").format(
            sources=", ".join(f"{source.short} [{self._sources[source]}]" for source in calc.credits)
        )
        yield paragraph(text(basis) if calc.credits else [], text(method))
        yield from self._outcome
        yield from map(self._figure, self._machine)

    def _givens_and_assumptions(self) -> Iterator[Node]:
        """The givens of the whole machine, and the assumptions of every section."""
        givens = [given for section in self._sections if not section.title for given in section.givens]
        if givens or self._calc.assumptions:
            yield tree.heading(_("Givens and assumptions"))
        yield from self._givens(givens, _("Givens"))
        assumed = [
            joined(strong(f"{section.title}:") if section.title else [], text(line))
            for section in self._sections
            for line in section.lines
            if _is_assumption(line)
        ]
        yield from _listed(_("The calculation rests on these assumptions."), assumed)

    def _working(self, section: Section) -> Iterator[Node]:
        lines = [line for line in section.lines if not _is_assumption(line)]
        givens = section.givens if section.title else []
        # A note on the opening givens stays under their heading.
        if givens or any(section.title or not isinstance(line, Note) for line in lines):
            yield tree.heading(section.title or _("Calculation"))
        yield from self._givens(givens, _("Givens ({section})").format(section=section.title))
        for line in lines:
            yield from [_note(line)] if isinstance(line, Note) else self._step(line)

    def _givens(self, givens: Sequence[Entry | Pick], caption: Words) -> Iterator[Node]:
        rows = [[text(given.title), *_symbol_and_value(given), self._remarks(given)] for given in givens]
        if any(row[-1] for row in rows):
            yield self._table(caption, GIVEN_COLUMNS, rows, (0.35, 0.13, 0.27, 0.25))
        elif rows:
            yield self._table(caption, GIVEN_COLUMNS[:-1], [row[:-1] for row in rows], (0.47, 0.13, 0.4))

    def _step(self, line: Entry | Pick) -> Iterator[Node]:
        name = f"({next(self._steps)}) {line.title}"
        if isinstance(line, Entry) and line.formula:
            yield styled("Step", paragraph(strong(name), self._cite(line.source)))
            yield styled("Equation", *(paragraph(tree.maths(row, display=True)) for row in equation(line)))
            if notes := remarks(line):
                yield styled("Remark", paragraph(*map(_with_subscripts, notes)))
            return
        value = text(line.name) if isinstance(line, Pick) else joined(*map(tree.maths, equation(line)))
        yield styled("Finding", paragraph(strong(f"{name}:"), [*value, *text(".")], self._remarks(line)))

    def _checks(self) -> Iterator[Node]:
        calc = self._calc
        if not calc.checks:
            return
        yield tree.heading(_("Checks"))
        reading = _(
            "A check passes when the demand is within its limit. The margin is the share of the limit that "
            "is left; a fit between two parts has none. Checks passed: {passed} of {total}."
        )
        total = len(calc.checks)
        yield paragraph(text(reading.format(passed=total - len(calc.failed), total=total)))
        rows = [_check_row(check) for check in calc.checks.values()]
        yield self._table(
            _("Demands against their limits"), CHECK_COLUMNS, rows, (0.34, 0.18, 0.18, 0.13, 0.17)
        )

    def _parts(self) -> Iterator[Node]:
        if self._calc.parts:
            yield tree.heading(_("Parts list"))
            rows = [
                [text(cell) for cell in (number, part.name, part.specification, part.count)]
                for number, part in enumerate(self._calc.parts, 1)
            ]
            yield self._table(
                _("Parts and their sizes"), (_("No."), *PART_COLUMNS), rows, (0.07, 0.33, 0.48, 0.12)
            )

    def _conclusion(self) -> Iterator[Node]:
        if self._outcome:
            yield from (tree.heading(_("Conclusion")), *self._outcome)
            yield from _listed(_("The calculation also gives this advice."), [*map(text, self._calc.advice)])

    def _remarks(self, line: Entry | Pick) -> Inlines:
        notes = remarks(line) if isinstance(line, Entry) else [str(line.how)]
        return joined(*map(text, notes), self._cite(line.source))

    def _cite(self, source: Source | None) -> Inlines:
        return text(f"[{self._sources[source]}]") if source else []

    def _table(
        self, caption: Words, header: Sequence[Words], rows: list[list[Inlines]], shares: Sequence[float]
    ) -> Node:
        label = _("Table {number}:").format(number=next(self._tables))
        return tree.table(self._caption(label, caption), header, rows, shares)

    def _figure(self, picture: Picture) -> Node:
        label = _("Figure {number}:").format(number=next(self._figures))
        return tree.figure(self._caption(label, picture.caption), picture.file, picture.width_mm)

    def _caption(self, label: Words, caption: Words) -> Inlines:
        return joined(text(label) if self._number_captions else [], text(caption))


def _is_assumption(line: Entry | Pick | Note) -> bool:
    return isinstance(line, Note) and line.role == "assumption"


def _listed(lead: Words, items: Sequence[Inlines]) -> Iterator[Node]:
    if items:
        yield styled("Lead", paragraph(text(lead)))
        yield tree.node("BulletList", [[paragraph(item)] for item in items])


def _note(note: Note) -> Node:
    return styled("Note", paragraph(strong(f"{NOTE_TITLES[note.role]}:"), text(note)))


def _symbol_and_value(given: Entry | Pick) -> tuple[Inlines, Inlines]:
    if isinstance(given, Pick):
        return [], text(given.name)
    return tree.maths(LATEX.symbol(given.symbol)), text(" = ".join(working(given, TEXT).results))


def _check_row(check: Check) -> list[Inlines]:
    return [(text if check.ok else strong)(cell) for cell in (check.title, *check_cells(check))]


def _with_subscripts(remark: str) -> Inlines:
    """The sheet writes "τ_a = 5 MPa" in a formula's remarks."""
    inlines: Inlines = []
    for word in remark.split():
        match = re.fullmatch(r"([^_]+)_([\w,]+)('?)", word)
        pieces = [*text(match[1]), *tree.subscript(match[2]), *text(match[3])] if match else text(word)
        inlines = joined(inlines, pieces)
    return inlines
