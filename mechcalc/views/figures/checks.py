"""Bars that show how much of its limit each check uses, and which one governs."""

import math
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check
from mechcalc.core.working import check_cells
from mechcalc.views.figures import canvas as c
from mechcalc.views.figures.canvas import Box, Canvas, Spot
from mechcalc.views.figures.drawing import Drawing
from mechcalc.views.figures.lettering import text_width
from mechcalc.views.figures.scales import number

FULL_SCALE = 1.3  # a bar runs to this share of its limit, and then ends in a point
HEADER, TIGHT_ROW, ROOMY_ROW, COLUMN = 24, 29.5, 58, 300


class Row(NamedTuple):
    title: Words
    check: Check
    outcome: Words
    detail: Words = ""  # in place of the check's figures


class ChecksFigure(Drawing):
    """In the sheet's order. Where they cannot all be shown, those furthest from their limits are counted."""

    _most_rows = 0  # so that the bars keep their places when a check comes and goes

    @classmethod
    def caption(cls, calc: Calc, key: str) -> Words:
        return _("The share of its limit that each check uses")

    @classmethod
    def height(cls, calc: Calc) -> int:
        count = len(calc.checks)
        return HEADER + 8 + (count * ROOMY_ROW if count <= 4 else math.ceil(count / 2) * 36)

    def heading(self) -> Words:
        return _("Share of the limit used")

    def rows(self, calc: Calc) -> list[Row]:
        return [Row(check.title, check, used(check)) for check in calc.checks.values()]

    def draw(self, calc: Calc) -> None:
        rows, field = self.rows(calc), self.box.inset(top=HEADER)
        if not rows:
            return
        key = self.text(_("▶ governs"), Spot(self.box.right, self.box.top + 1, "sw"), size=c.SMALL)
        room = (key or field).left - field.left - 10
        self.text(self.heading(), Spot(field.left, self.box.top, "se"), bold=True, room=room)
        self._most_rows = max(self._most_rows, len(rows))
        columns = 1 if self._most_rows * 36 <= field.height else max(int(field.width // COLUMN), 1)
        places = columns * int(field.height // TIGHT_ROW)
        shown, depth = _worst(rows, places), math.ceil(min(self._most_rows, places) / columns)
        pitch, width = min(field.height / depth, 72), field.width / columns
        for index, row in enumerate(shown):
            left, top = field.left + index // depth * width, field.top + index % depth * pitch
            cell = Box(left, top, left + width - (12 if columns > 1 else 1), top + pitch)
            self._row(row, cell, row.check is calc.governing)
        if rest := [row for row in rows if all(row is not each for each in shown)]:
            passing = all(row.check.ok for row in rest)
            message = _("✓ {count} more pass") if passing else _("✗ {count} more, of which some fail")
            spot = Spot(field.right - width + 20, field.bottom - pitch / 2, "e")
            self.text(message.format(count=len(rest)), spot, size=14, colour=c.GREY, room=width - 20)

    def _row(self, row: Row, cell: Box, governs: bool) -> None:
        check, canvas = row.check, self.canvas
        roomy = cell.height >= ROOMY_ROW
        colour, size = c.GREEN if check.ok else c.RED, 16 if roomy else 14 if cell.height >= 32 else 13.5
        y, left, right = (
            cell.top + (12 if roomy else min(cell.height * 0.28, 12)),
            cell.left + 19,
            cell.right - 4,
        )
        if governs:
            canvas.rectangle(cell.inset(bottom=1 if roomy else 0), c.PALE_GREEN if check.ok else c.PALE_RED)
            self.text("▶", Spot(cell.left + 2, y, "e"), size=14)
        outcome = f"{row.outcome} {'✓' if check.ok else '✗'}"
        style = {"size": size, "colour": c.INK if check.ok else c.RED, "bold": governs and roomy}
        top, detail = y + size * 0.6, row.detail or comparison(check)
        beside = right - left - text_width(outcome, size, bold=True) - 6
        long = text_width(str(row.title), c.SMALLEST, governs and roomy) > beside
        below = long or (check.is_fit and not row.detail)  # then the title has the whole first line
        self.text(row.title, Spot(left, y, "e"), room=right - left if below else beside, **style)
        size = min(size, 14, (cell.bottom - top) / c.LEADING) if below else size
        spot = Spot(right, top, "sw") if below else Spot(right, y, "w")
        written = self.text(outcome, spot, size=size, colour=colour, bold=True) or cell
        if check.is_fit:  # it holds or it does not, so its figures stand in for a bar
            room = (written.left - 6 if below else right) - left
            self.text(detail, Spot(left, top, "se"), size=min(size, 14), colour=c.GREY, room=room)
            return
        thickness = 12 if roomy else cell.height * 0.22
        bar = Box(left, top + 2, left + (right - left) / FULL_SCALE, top + 2 + thickness)
        self._bar(bar, min(check.utilisation, 1) if below else check.utilisation, colour)
        if roomy:
            self.text(detail, Spot(left, bar.bottom + 3, "se"), size=14, colour=c.GREY, room=right - left)

    def _bar(self, track: Box, share: float, colour: str) -> None:
        self.canvas.rectangle(track, c.WHITE, c.RULE)
        end = track.left + max(track.width * min(share, FULL_SCALE), 1.5)
        shoulder = end - 8 if share > FULL_SCALE else end
        top, bottom = track.top, track.bottom
        corners = [(track.left, top), (shoulder, top), (end, track.middle[1]), (shoulder, bottom)]
        self.canvas.polygon([*corners, (track.left, bottom)], colour)
        self.canvas.line([(track.right, top - 2), (track.right, bottom + 2)], c.INK, 2)


class PartsFigure(ChecksFigure):
    """One bar for each part of a machine: that of the worst of its checks, whose keys may hold `*`."""

    def __init__(self, parts: Mapping[Words, Sequence[str]], canvas: Canvas, box: Box) -> None:
        super().__init__("", canvas, box)
        self._parts = parts

    def heading(self) -> Words:
        return _("Keep or replace?")

    def rows(self, calc: Calc) -> list[Row]:
        rows = []
        for part, patterns in self._parts.items():
            own = (each for key, each in calc.checks.items() if any(fnmatchcase(key, p) for p in patterns))
            worst = max(own, key=lambda check: check.utilisation, default=None)
            if worst is not None:
                outcome = _("keep") if worst.ok else _("replace")
                misfit = worst.is_fit and not worst.ok
                detail = f"✗ {worst.title}" if misfit else f"{worst.title}, {used(worst)}"
                rows.append(Row(part, worst, outcome, detail))
        return rows


def comparison(check: Check) -> str:
    """Such as "0.2139°/m ≤ 0.25°/m"."""
    demand, limit, *_rest = check_cells(check)
    unit = check.demand.kind.unit
    if unit == k.LIFE.unit or (unit == k.LENGTH.unit and "strength" in check.key):
        # Here more is better, so a bare inequality would be read backwards.
        return str(_("has {limit}, needs {demand}").format(limit=limit, demand=demand))
    if check.tolerance is None:
        return f"{demand} {'≤' if check.ok else '>'} {limit}"
    return f"{demand} {'≠' if not check.ok else '=' if demand == limit else '≈'} {limit}"


def used(check: Check) -> Words:
    """A check that fails never reads 100 %."""
    if check.is_fit:
        return _("fits") if check.ok else _("no fit")
    percent = 100 * check.utilisation
    if percent < 1 or percent >= 1e4:
        return "< 1 %" if percent < 1 else "> 9999 %"
    if not check.ok and percent < 101:
        return f"{number(math.ceil(percent * 10) / 10)} %"
    return f"{percent:.0f} %"


def _worst(rows: Sequence[Row], places: int) -> list[Row]:
    """All the rows or, with one place kept for counting the rest, those nearest to failing."""
    if len(rows) <= places:
        return list(rows)
    ranked = sorted(range(len(rows)), key=lambda index: -rows[index].check.utilisation)
    return [rows[index] for index in sorted(ranked[: places - 1])]
