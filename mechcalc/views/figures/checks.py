"""Bars that show how much of its limit each check uses, and which one governs."""

import math
from typing import NamedTuple

from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.views.figures import canvas as c
from mechcalc.views.figures.canvas import Box, Spot
from mechcalc.views.figures.drawing import PAGE_WIDTH, Drawing
from mechcalc.views.figures.lettering import text_width, wrapped
from mechcalc.views.figures.standing import FULL_SCALE, GOVERNS, HEADING, Row, check_rows

HEADER, TIGHT_ROW, ROOMY_ROW, EXTRA_LINE, MOST_ROOMY = 24, 36, 58, 14, 4
COLOURS = {"passes": c.GREEN, "unchecked": c.GREY, "fails": c.RED}


class _Cell(NamedTuple):
    row: Row
    title: tuple[str, ...]  # in lines
    roomy: bool


class ChecksFigure(Drawing):
    """In the sheet's order: in one column with their figures, or in two where there are many."""

    CAPTION = _("The share of its limit that each check uses")

    @classmethod
    def height(cls, calc: Calc) -> int:
        return HEADER + 8 + max(sum(map(_height, column)) for column in _columns(calc))

    def draw(self, calc: Calc) -> None:
        field, governing = self.box.inset(top=HEADER), calc.governing
        key = self.text(GOVERNS, Spot(self.box.right, self.box.top + 1, "sw"), size=c.SMALL)
        room = (key or field).left - field.left - 10
        self.text(HEADING, Spot(field.left, self.box.top, "se"), bold=True, room=room)
        columns = _columns(calc)
        width = field.width / len(columns)
        for index, column in enumerate(columns):
            left, top = field.left + index * width, field.top
            for cell in column:
                box = Box(left, top, left + width - (12 if len(columns) > 1 else 1), top + _height(cell))
                self._row(cell, cell.row.detail(calc), box, cell.row.check is governing)
                top = box.bottom

    def _row(self, content: _Cell, detail: str, cell: Box, governs: bool) -> None:
        row, title, roomy = content
        colour, fails = COLOURS[row.outcome], row.outcome == "fails"
        size, y = (16, cell.top + 12) if roomy else (14, cell.top + 10)
        left, right, top = cell.left + 19, cell.right - 4, y + size * 0.6 + EXTRA_LINE * (len(title) - 1)
        if governs:
            self.canvas.rectangle(cell.inset(bottom=int(roomy)), c.PALE_RED if fails else c.PALE_GREEN)
            self.text("▶", Spot(cell.left + 2, y, "e"), size=14)
        style = {"size": size, "colour": c.RED if fails else c.INK, "bold": governs and roomy}
        beside = right - left - text_width(row.result, size, bold=True) - 6
        long = text_width(str(row.title), c.SMALLEST, governs and roomy) > beside
        below = long or row.share is None  # then the title has the whole first line
        middle = Spot(left, y + EXTRA_LINE * (len(title) - 1) / 2, "e")
        style["size"] = c.SMALLEST if len(title) > 1 else size
        self.text(title, middle, room=right - left if below else beside, **style)
        spot = Spot(right, top, "sw") if below else Spot(right, y, "w")
        written = self.text(row.result, spot, size=14 if below else size, colour=colour, bold=True) or cell
        track = Box(left, top + 2, left + (right - left) / FULL_SCALE, top + 2 + (12 if roomy else 8))
        if row.outcome == "unchecked":
            self._hatch(track._replace(right=min(track.right, written.left - 6)))
        elif row.share is None:  # a fit's figures stand in for a bar
            self.text(detail, Spot(left, top, "se"), size=14, colour=c.GREY, room=written.left - 6 - left)
        else:
            self._bar(track, min(row.share, 1) if below else row.share, colour)
            if roomy:
                spot = Spot(left, track.bottom + 3, "se")
                self.text(detail, spot, size=14, colour=c.GREY, room=right - left)

    def _hatch(self, track: Box) -> None:
        self.canvas.rectangle(track, c.WHITE, c.GREY)
        for x in range(int(track.left), int(track.right - track.height), 8):
            self.canvas.line([(x, track.bottom), (x + track.height, track.top)], c.GREY)

    def _bar(self, track: Box, share: float, colour: str) -> None:
        self.canvas.rectangle(track, c.WHITE, c.RULE)
        end = track.left + max(track.width * min(share, FULL_SCALE), 1.5)
        shoulder = end - 8 if share > FULL_SCALE else end
        top, bottom = track.top, track.bottom
        corners = [(track.left, top), (shoulder, top), (end, track.middle[1]), (shoulder, bottom)]
        self.canvas.polygon([*corners, (track.left, bottom)], colour)
        self.canvas.line([(track.right, top - 2), (track.right, bottom + 2)], c.INK, 2)


def _columns(calc: Calc) -> list[list[_Cell]]:
    rows = check_rows(calc)
    roomy, half = len(rows) <= MOST_ROOMY, math.ceil(len(rows) / 2)
    room = (PAGE_WIDTH if roomy else PAGE_WIDTH / 2) - 40
    cells = [_Cell(row, tuple(wrapped(str(row.title), room, c.SMALLEST, roomy)), roomy) for row in rows]
    return [cells] if roomy else [cells[:half], cells[half:]]


def _height(cell: _Cell) -> int:
    return (ROOMY_ROW if cell.roomy else TIGHT_ROW) + EXTRA_LINE * (len(cell.title) - 1)
