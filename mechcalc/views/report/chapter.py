"""What a report says, in the order of a thesis chapter."""

from collections.abc import Iterator, Sequence
from itertools import count

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry, Heading, Note, Pick
from mechcalc.core.outline import (
    CHECK_COLUMNS,
    PART_COLUMNS,
    UNCHECKED_COLUMNS,
    Section,
    sections,
    verdict,
)
from mechcalc.core.working import remarks
from mechcalc.views.report import tree, wording
from mechcalc.views.report.contents import with_contents
from mechcalc.views.report.equations import equation
from mechcalc.views.report.main_sizes import all_sizes, headline_sizes
from mechcalc.views.report.numbering import CHECKS, Illustration, Numbering
from mechcalc.views.report.tree import Inlines, Node, joined, paragraph, strong, styled, text
from mechcalc.views.report.twins import families, part_and_topic, side_by_side

GIVEN_COLUMNS = (_("Quantity"), _("Symbol"), _("Value"), _("Remark"))
TIGHTEST = 3
TWINS_IN_A_TABLE = 3
MAIN_SIZES = _("The main parts have these sizes.")
OUTCOME_STYLES = {"passes": "Passes", "unchecked": "Note", "fails": "Fails"}


class Chapter:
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
        self._numbering, self._steps = Numbering(calc.sources, number_captions), count(1)
        self._short = short
        self._sections = sections(calc.items)
        self._families = families(self._sections) if short else []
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
        yield from self._numbering.bibliography()

    def _summary(self) -> Iterator[Node]:
        calc = self._calc
        yield tree.heading(_("Summary"))
        method = _(
            "Each step gives its formula, the numbers put into it, and the result. Lengths are in {length}, "
            "forces in {force} and stresses in {stress}, unless the step says otherwise. "
            "A number in square brackets refers to the list of sources."
        ).format(length=k.LENGTH.unit, force=k.FORCE.unit, stress=k.STRESS.unit)
        basis = _("The machine and its data come from {sources}.").format(
            sources=", ".join(map(self._numbering.named, calc.credits))
        )
        yield from self._outcome
        yield from _listed(MAIN_SIZES, [text(line) for line in headline_sizes(calc)])
        for picture in self._machine:
            yield from self._numbering.figure(picture, _("Figure {number} shows the machine."))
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
            yield from self._headings(section.title or _("Calculation"))
        yield from self._givens(givens, _("Givens ({section})").format(section=section.title))
        for line in lines:
            if isinstance(line, Note):
                yield wording.note(line)
            else:
                yield from self._step(line)
                checks = self._checks_after.get(line.key, ())
                yield from (wording.verdict(check) for check in checks if not (self._short and check.ok))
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
                rows = [wording.twin_row(name, lines) for name, lines in side_by_side(some)]
                shares = (0.4, *[0.6 / len(some)] * len(some))
                yield from self._numbering.table(
                    _("Table {number} gives results only."), caption, header, rows, shares
                )
            lines = [line for twin in twins for line in (*twin.givens, *twin.lines)]
            yield from self._diagrams_of({line.key for line in lines if isinstance(line, Entry)})

    def _headings(self, title: Words) -> Iterator[Node]:
        part, topic = part_and_topic(title)
        if part != self._part or not topic:
            yield tree.heading(part)
        if topic:
            yield tree.heading(topic, 2)
        self._part = part

    def _diagrams_of(self, lines: set[str]) -> Iterator[Node]:
        for picture in self._diagrams:
            if picture.line in lines:
                yield from self._numbering.figure(picture, _("Figure {number} shows these results."))

    def _givens(self, givens: Sequence[Entry | Pick], caption: Words) -> Iterator[Node]:
        rows = [
            [text(given.title), *wording.symbol_and_value(given), self._remarks(given)] for given in givens
        ]
        lead = _("Table {number} lists the givens.")
        if any(row[-1] for row in rows):
            yield from self._numbering.table(lead, caption, GIVEN_COLUMNS, rows, (0.37, 0.13, 0.28, 0.22))
        elif rows:
            rows = [row[:-1] for row in rows]
            yield from self._numbering.table(lead, caption, GIVEN_COLUMNS[:-1], rows, (0.47, 0.13, 0.4))

    def _step(self, line: Entry | Pick) -> Iterator[Node]:
        name = f"({next(self._steps)}) {line.title}"
        if isinstance(line, Entry) and line.formula:
            yield styled("Step", paragraph(strong(name), self._numbering.cite(line.source)))
            yield styled("Equation", *(paragraph(tree.maths(row, display=True)) for row in equation(line)))
            if notes := remarks(line):
                yield styled("Remark", paragraph(*map(wording.with_subscripts, notes)))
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
        rows = [wording.check_row(check) for check in calc.checks.values()]
        lead, caption = _("Table {number} gathers every check."), _("Demands against their limits")
        yield from self._numbering.table(lead, caption, CHECK_COLUMNS, rows, (0.32, 0.19, 0.19, 0.13, 0.17))
        yield from self._diagrams_of({CHECKS})

    def _unchecked(self) -> Iterator[Node]:
        if rows := [[text(each.title), text(each.reason)] for each in self._calc.unchecked]:
            yield tree.heading(UNCHECKED_COLUMNS[0])
            lead = _("Table {number} lists the checks that could not be made. Settle them before building.")
            yield from self._numbering.table(
                lead, _("Checks that remain open"), UNCHECKED_COLUMNS, rows, (0.35, 0.65)
            )

    def _parts(self) -> Iterator[Node]:
        if self._calc.parts:
            yield tree.heading(_("Parts list"))
            rows = [
                [text(cell) for cell in (number, part.name, part.specification, part.count)]
                for number, part in enumerate(self._calc.parts, 1)
            ]
            lead, caption = _("Table {number} lists the parts to make or buy."), _("Parts and their sizes")
            yield from self._numbering.table(
                lead, caption, (_("No."), *PART_COLUMNS), rows, (0.07, 0.33, 0.48, 0.12)
            )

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
            yield from _listed(lead, [wording.compared(check) for check in calc.failed or tightest])
            yield from _listed(_("The calculation also gives this advice."), self._notes("advice"))

    def _remarks(self, line: Entry | Pick) -> Inlines:
        notes = remarks(line) if isinstance(line, Entry) else [str(line.how)]
        return joined(*map(text, notes), self._numbering.cite(line.source))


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


def _is_assumption(line: Entry | Pick | Note) -> bool:
    return isinstance(line, Note) and line.role == "assumption"


def _listed(lead: Words, items: Sequence[Inlines]) -> Iterator[Node]:
    if items:
        yield styled("Lead", paragraph(text(lead)))
        yield tree.node("BulletList", [[paragraph(item)] for item in items])
