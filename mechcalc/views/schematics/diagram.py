"""The pieces of a free-body diagram."""

from dataclasses import dataclass

import numpy as np

from mechcalc.core.i18n import Words, _
from mechcalc.views.schematics.board import (
    INK,
    LINE_HEIGHT,
    LOAD,
    MOTION,
    STEEL,
    UNKNOWN,
    Board,
    Point,
    arc,
    rectangle,
    shade,
    symbol,
)

RADIUS = 7


def diagram(height: int) -> Board:
    canvas = Board(height)
    canvas.not_to_scale()
    canvas.footer(_("A reaction that comes out negative acts against its arrow."))
    return canvas


def axes(c: Board, at: Point, upward: str = "y") -> None:
    x, y = at
    c.arrow([at, (x + 44, y)], INK, 1.5)
    c.arrow([at, (x, y + 40)], INK, 1.5)
    c.text((x + 54, y - 5), symbol("x"))
    c.text((x + 14, y + 34), symbol(upward))


def convention(c: Board, y: float) -> None:
    """The axes, and the sense of a positive bending moment."""
    axes(c, (30, y - 12))
    c.text((105, y), _("x is measured from A"), align="left", size=16)
    sagging(c, y)


def sagging(c: Board, y: float) -> None:
    c.shape([*arc((520, y + 110), 112, -108, -72), *arc((520, y + 110), 100, -72, -108)], STEEL)
    c.arrow(arc((488, y + 8), 20, 245, 105), INK, 1.5)
    c.arrow(arc((552, y + 8), 20, -65, 75), INK, 1.5)
    c.text((588, y), _("A sagging moment is positive"), align="left", size=16)


@dataclass(frozen=True)
class Bar:
    """A shaft cut free, at height `y` on a canvas."""

    canvas: Board
    y: float

    def draw(self, left: float, right: float) -> "Bar":
        self.canvas.shape(rectangle(left, right, self.y - RADIUS, self.y + RADIUS), STEEL)
        self.canvas.line([(left + 2, self.y + 2.5), (right - 2, self.y + 2.5)], shade(STEEL, 0.6), 3)
        return self

    def load(self, x: float, *lines: Words, length: float = 70, up: bool = False) -> None:
        """A force above the bar, with its name over it."""
        near, far = (x, self.y + RADIUS), (x, self.y + RADIUS + length)
        self.canvas.arrow([near, far] if up else [far, near], LOAD)
        self.canvas.text((x, far[1] + 10 + LINE_HEIGHT * (sum(map(bool, lines)) - 1)), *lines, colour=LOAD)

    def spread(self, left: float, right: float, count: int, height: float = 26) -> None:
        """A load spread evenly."""
        top = self.y + RADIUS + height
        self.canvas.line([(left, top), (right, top)], LOAD)
        for x in np.linspace(left, right, count):
            self.canvas.arrow([(x, top), (x, self.y + RADIUS)], LOAD, 1.1)

    def reaction(self, x: float, letter: str, name: str, *, up: bool = True, length: float = 58) -> None:
        """An unknown force below the bar, at the bearing called `letter`."""
        near, far = (x, self.y - RADIUS), (x, self.y - RADIUS - length)
        self.canvas.arrow([far, near] if up else [near, far], UNKNOWN)
        self.canvas.text((x, far[1] - 20), f"{symbol(name)} = ?", colour=UNKNOWN)
        self.point(x, letter)

    def point(self, x: float, letter: str) -> None:
        self.canvas.text((x - 24, self.y - 30), letter, bold=True)

    def torque(self, x: float, name: str, *, driving: bool = False) -> None:
        """A torque about the bar's own axis. A driving torque brings the top toward the reader."""
        ring = arc((0, 0), 26, 125, 315) * (0.6 if driving else -0.6, 1) + (x, self.y)
        self.canvas.arrow(ring, MOTION, 1.8)
        self.canvas.text((x, self.y - 50), name, colour=MOTION)
