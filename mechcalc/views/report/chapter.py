"""What a report says, in the order of a thesis chapter."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.formula import Source
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.items import Check, Entry, Heading, Note, Pick
from mechcalc.core.outline import (
    CHECK_COLUMNS,
    NOTE_TITLES,
    PART_COLUMNS,
    UNCHECKED_COLUMNS,
    Section,
    sections,
    verdict,
)
from mechcalc.core.typeset import LATEX, TEXT
from mechcalc.core.working import check_cells, remarks, working
from mechcalc.views.report import tree
from mechcalc.views.report.contents import with_contents
from mechcalc.views.report.equations import equation
from mechcalc.views.report.main_sizes import all_sizes, headline_sizes
from mechcalc.views.report.tree import Inlines, Node, joined, paragraph, strong, styled, text
from mechcalc.views.report.twins import PART_OF, families, side_by_side

GIVEN_COLUMNS = (_("Quantity"), _("Symbol"), _("Value"), _("Remark"))
CHECKS = "checks"
TIGHTEST = 3
TWINS_IN_A_TABLE = 3
MAIN_SIZES = _("The main parts have these sizes.")
OUTCOME_STYLES = {"passes": "Passes", "unchecked": "Note", "fails": "Fails"}


class Illustration(NamedTuple):
    caption: Words
    file: str
    width_mm: float
    line: str = ""  # the key of a line in the section where it belongs, or CHECKS
    is_essential: bool = False  # kept in the short form


class Chapter:
    """Word and Typst number captions themselves; for HTML, `number_captions` writes the numbers in."""

    def __init__(
        self,
        calc: Calc,
        machine: Sequence[Illustration],
        diagrams: Sequence[Illustration],
        number_captions: bool,
        short: bool = False,
    ) -> None:
        self._calc, self._machine = calc, machine
        self._diagrams = [picture for picture in diagrams if picture.is_essential or not short]
        self._checks_after, self._part = _checks_by_step(calc), ""
        self._number_captions, self._short = number_captions, short
        self._tables, self._figures, self._steps = count(1), count(1), count(1)
        self._sections = sections(calc.items)
        self._families = families(self._sections) if short else []
        references = (source for source in calc.sources if source.is_reference)
        self._sources = {source: number for number, source in enumerate(references, 1)}
        outcome, style = verdict(calc), OUTCOME_STYLES[calc.outcome]
        self._outcome = [styled(style, paragraph(text(outcome)))] if outcome else []

    def blocks(self) -> list[Node]:
        return with_contents(list(self._summary()), list(self._body()))

    def _body(self) -> Iterator[Node]:
        yield from self._givens_and_assumptions()
        for section in self._sections:
            if not any(section is twin for family in self._families for twin in family.twins):
                yield from self._working(section)
        yield from self._twins()
        if not all(picture.line for picture in self._diagrams):
            yield tree.heading(_("Diagrams"))
            yield from self._diagrams_of({""})
        yield from self._checks()
        yield from self._unchecked()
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
            sources=", ".join(f"{source.short} {self._number(source)}".rstrip() for source in calc.credits)
        )
        yield from self._outcome
        yield from _listed(MAIN_SIZES, [text(line) for line in headline_sizes(calc)])
        for picture in self._machine:
            yield from self._figure(picture, _("Figure {number} shows the machine."))
        yield paragraph(text(basis) if calc.credits else [], text(method))

    def _givens_and_assumptions(self) -> Iterator[Node]:
        """The givens of the whole machine, and the assumptions of every section."""
        givens = [given for section in self._sections if not section.title for given in section.givens]
        if givens or self._calc.assumptions:
            yield tree.heading(_("Givens and assumptions"))
        yield from self._givens(givens, _("Givens"))
        yield from _listed(_("The calculation rests on these assumptions."), self._notes("assumption"))

    def _notes(self, role: str) -> list[Inlines]:
        """Away from their steps, notes need the name of their section."""
        return [
            joined(strong(f"{section.title}:") if section.title else [], text(line))
            for section in self._sections
            for line in section.lines
            if isinstance(line, Note) and line.role == role
        ]

    def _working(self, section: Section) -> Iterator[Node]:
        lines = [line for line in section.lines if not _is_assumption(line)]
        givens = section.givens if section.title else []
        # A note on the opening givens stays under their heading.
        if givens or any(section.title or not isinstance(line, Note) for line in lines):
            yield from self._headings(str(section.title or _("Calculation")))
        yield from self._givens(givens, _("Givens ({section})").format(section=section.title))
        for line in lines:
            if isinstance(line, Note):
                yield _note(line)
            else:
                yield from self._step(line)
                checks = self._checks_after.get(line.key, ())
                yield from (_verdict(check) for check in checks if not (self._short and check.ok))
        keyed = (line for line in (*section.givens, *lines) if isinstance(line, Entry))
        yield from self._diagrams_of({line.key for line in keyed} - {CHECKS})

    def _twins(self) -> Iterator[Node]:
        if self._families:
            yield tree.heading(_("Parts that are worked alike"))
        for governing, twins in self._families:
            caption = _("Worked as {section} is").format(section=governing.title)
            for start in range(0, len(twins), TWINS_IN_A_TABLE):
                some = twins[start : start + TWINS_IN_A_TABLE]
                header = (GIVEN_COLUMNS[0], *(twin.title for twin in some))
                rows = [_twin_row(name, lines) for name, lines in side_by_side(some)]
                shares = (0.4, *[0.6 / len(some)] * len(some))
                yield from self._table(_("Table {number} gives results only."), caption, header, rows, shares)
            lines = [line for twin in twins for line in (*twin.givens, *twin.lines)]
            yield from self._diagrams_of({line.key for line in lines if isinstance(line, Entry)})

    def _headings(self, title: str) -> Iterator[Node]:
        part, _mark, topic = title.partition(PART_OF)
        if part != self._part or not topic:
            yield tree.heading(part)
        if topic:
            yield tree.heading(topic, 2)
        self._part = part

    def _diagrams_of(self, lines: set[str]) -> Iterator[Node]:
        for picture in self._diagrams:
            if picture.line in lines:
                yield from self._figure(picture, _("Figure {number} shows these results."))

    def _givens(self, givens: Sequence[Entry | Pick], caption: Words) -> Iterator[Node]:
        rows = [[text(given.title), *_symbol_and_value(given), self._remarks(given)] for given in givens]
        lead = _("Table {number} lists the givens.")
        if any(row[-1] for row in rows):
            yield from self._table(lead, caption, GIVEN_COLUMNS, rows, (0.37, 0.13, 0.28, 0.22))
        elif rows:
            rows = [row[:-1] for row in rows]
            yield from self._table(lead, caption, GIVEN_COLUMNS[:-1], rows, (0.47, 0.13, 0.4))

    def _step(self, line: Entry | Pick) -> Iterator[Node]:
        name = f"({next(self._steps)}) {line.title}"
        if isinstance(line, Entry) and line.formula:
            yield styled("Step", paragraph(strong(name), self._cite(line.source)))
            yield styled("Equation", *(paragraph(tree.maths(row, display=True)) for row in equation(line)))
            if notes := remarks(line):
                yield styled("Remark", paragraph(*map(_with_subscripts, notes)))
            return
        value = text(line.shown) if isinstance(line, Pick) else joined(*map(tree.maths, equation(line)))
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
        lead, caption = _("Table {number} gathers every check."), _("Demands against their limits")
        yield from self._table(lead, caption, CHECK_COLUMNS, rows, (0.32, 0.19, 0.19, 0.13, 0.17))
        yield from self._diagrams_of({CHECKS})

    def _unchecked(self) -> Iterator[Node]:
        if rows := [[text(each.title), text(each.reason)] for each in self._calc.unchecked]:
            yield tree.heading(UNCHECKED_COLUMNS[0])
            lead = _("Table {number} lists the checks that could not be made. Settle them before building.")
            yield from self._table(lead, _("Checks that remain open"), UNCHECKED_COLUMNS, rows, (0.35, 0.65))

    def _parts(self) -> Iterator[Node]:
        if self._calc.parts:
            yield tree.heading(_("Parts list"))
            rows = [
                [text(cell) for cell in (number, part.name, part.specification, part.count)]
                for number, part in enumerate(self._calc.parts, 1)
            ]
            lead, caption = _("Table {number} lists the parts to make or buy."), _("Parts and their sizes")
            yield from self._table(lead, caption, (_("No."), *PART_COLUMNS), rows, (0.07, 0.33, 0.48, 0.12))

    def _conclusion(self) -> Iterator[Node]:
        if self._outcome:
            yield from (tree.heading(_("Conclusion")), *self._outcome)
            calc = self._calc
            yield from _listed(MAIN_SIZES, [text(line) for line in all_sizes(calc)])
            limits = (check for check in calc.checks.values() if not check.is_fit)
            tightest = sorted(limits, key=lambda check: check.margin)[:TIGHTEST]
            lead = _("These checks have the least margin.")
            if calc.failed:
                lead = _("These checks must be met before the machine is built.")
            yield from _listed(lead, [_compared(check) for check in calc.failed or tightest])
            yield from _listed(_("The calculation also gives this advice."), self._notes("advice"))

    def _remarks(self, line: Entry | Pick) -> Inlines:
        notes = remarks(line) if isinstance(line, Entry) else [str(line.how)]
        return joined(*map(text, notes), self._cite(line.source))

    def _cite(self, source: Source | None) -> Inlines:
        return text(self._number(source))

    def _number(self, source: Source | None) -> str:
        """Common knowledge is not in the list of sources."""
        return f"[{self._sources[source]}]" if source in self._sources else ""

    def _table(
        self,
        lead: Text,
        caption: Words,
        header: Sequence[Words],
        rows: list[list[Inlines]],
        shares: Sequence[float],
    ) -> Iterator[Node]:
        number = next(self._tables)
        yield styled("Lead", paragraph(text(lead.format(number=number))))
        label = _("Table {number}:").format(number=number)
        yield tree.table(self._caption(label, caption), header, rows, shares)

    def _figure(self, picture: Illustration, lead: Text) -> Iterator[Node]:
        number = next(self._figures)
        yield styled("Finding", paragraph(text(lead.format(number=number))))
        label = _("Figure {number}:").format(number=number)
        yield tree.figure(self._caption(label, picture.caption), picture.file, picture.width_mm)

    def _caption(self, label: Words, caption: Words) -> Inlines:
        return joined(text(label) if self._number_captions else [], text(caption))


def _checks_by_step(calc: Calc) -> dict[str, list[Check]]:
    """The checks, by the key of the last step before each. One that opens its section has none."""
    found: dict[str, list[Check]] = {}
    step = ""
    for item in calc.items:
        if isinstance(item, Heading):
            step = ""
        elif isinstance(item, Entry | Pick) and item.role != "given":
            step = item.key
        elif isinstance(item, Check):
            found.setdefault(step, []).append(item)
    return found


def _compared(check: Check) -> Inlines:
    demand, limit, _margin, outcome = check_cells(check)
    holds, breaks = ("≤", ">") if check.tolerance is None else ("≈", "≠")
    left, right = (tree.maths(LATEX.symbol(end.symbol)) for end in (check.demand, check.limit))
    sign = holds if check.ok else breaks
    return joined(
        text(f"{check.title}."), left, text(f"= {demand} {sign}"), right, text(f"= {limit}. {outcome}")
    )


def _verdict(check: Check) -> Node:
    return styled("Passes" if check.ok else "Fails", paragraph(_compared(check)))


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
        return [], text(given.shown)
    return tree.maths(LATEX.symbol(given.symbol)), text(" = ".join(working(given, TEXT).results))


def _twin_row(title: str, lines: Sequence[Entry | Pick | None]) -> list[Inlines]:
    values = ("–" if line is None else line.shown if isinstance(line, Pick) else line for line in lines)
    return [text(cell) for cell in (title, *values)]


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
