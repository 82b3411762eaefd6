"""A picture as plain data: shapes and lines of text, in pixels, with y upward."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mechcalc.core.i18n import Words, _

Point = tuple[float, float]
Points = NDArray[np.float64]
Align = Literal["left", "center", "right"]
Place = Literal["above", "below", "before", "after"]

WIDTH = 900
TEXT_SIZE, LINE_HEIGHT = 17, 22

INK, QUIET, WHITE = "#1c2530", "#56616e", "#ffffff"
GIVEN, LOAD, UNKNOWN, MOTION = "#0b5394", "#b83c00", "#00704f", "#8a2b8f"
STEEL, FRAME, DRIVE, RUBBER = "#b4bec9", "#dcdfe3", "#5b9bd0", "#33373d"
TOOL, BEARING, SHELL, KEY = "#f0a030", "#5cb896", "#cfe0ec", "#d1495b"
THIN = GIVEN + "a6"  # extension lines


@dataclass(frozen=True, slots=True)
class Shape:
    points: Points
    fill: str | None
    edge: str | None
    width: float
    closed: bool = True
    dashed: bool = False


@dataclass(frozen=True, slots=True)
class Lettering:
    at: Point  # on the baseline
    text: str
    colour: str
    align: Align
    size: float
    bold: bool


def shade(colour: str, light: float) -> str:
    """`colour` mixed with white, up to light = 1, or with black, down to −1."""
    target = 255 if light > 0 else 0
    return "#" + "".join(f"{round(c + (target - c) * abs(light)):02x}" for c in bytes.fromhex(colour[1:]))


def glass(colour: str, opacity: float = 0.35) -> str:
    return f"{colour}{round(255 * opacity):02x}"


def polar(centre: Point, radius: ArrayLike, degrees: ArrayLike) -> Points:
    angles, radii = np.radians(np.asarray(degrees, float)), np.asarray(radius, float)
    return np.stack([centre[0] + radii * np.cos(angles), centre[1] + radii * np.sin(angles)], axis=-1)


def arc(centre: Point, radius: float, start: float, end: float) -> Points:
    return polar(centre, radius, np.linspace(start, end, max(int(abs(end - start) / 7.5), 6) + 1))


def circle(centre: Point, radius: float) -> Points:
    return arc(centre, radius, 0, 360)[:-1]


def rectangle(left: float, right: float, bottom: float, top: float) -> Points:
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)], float)


def symbol(name: str) -> str:
    """A sheet's symbol, such as F_tA or phi, as mathematics."""
    base, _mark, subscript = name.partition("_")
    base = f"\\{base}" if len(base) > 2 else base
    return f"${base}_{{{subscript}}}$" if subscript else f"${base}$"


class Board:
    """Later shapes cover earlier ones, and text covers them all."""

    def __init__(self, height: int) -> None:
        self.height = height
        self.shapes: list[Shape] = []
        self.lettering: list[Lettering] = []

    def shape(self, points: ArrayLike, fill: str | None, edge: str | None = INK, width: float = 1.2) -> None:
        self.shapes.append(Shape(np.asarray(points, float), fill, edge, width))

    def line(self, points: ArrayLike, colour: str = INK, width: float = 1.2, *, dashed: bool = False) -> None:
        self.shapes.append(Shape(np.asarray(points, float), None, colour, width, False, dashed))

    def arrow(self, points: ArrayLike, colour: str = INK, width: float = 3.0) -> None:
        """A straight or curved arrow whose tip is the last point."""
        path, head = np.asarray(points, float), 7 + 2.6 * width
        tip = path[-1]
        tail = path[np.hypot(*(path - tip).T) > head]
        along = (tip - tail[-1]) / np.hypot(*(tip - tail[-1]))
        neck, across = tip - head * along, 0.36 * head * np.array([-along[1], along[0]])
        self.line([*tail, neck], colour, width)
        self.shape([tip, neck + across, neck - across], colour, None)

    def text(
        self,
        at: Point,
        *lines: Words,
        colour: str = INK,
        align: Align = "center",
        size: float = TEXT_SIZE,
        bold: bool = False,
    ) -> None:
        """Lines of text, downward from the baseline of the first."""
        rows = [row for line in lines for row in str(line).splitlines()]
        for i, row in enumerate(rows):
            self.lettering.append(Lettering((at[0], at[1] - i * LINE_HEIGHT), row, colour, align, size, bold))

    def label(self, at: Point, target: ArrayLike, name: Words, *values: str, align: Align = "center") -> None:
        """A part's name over its givens, with a leader to `target`.

        Centred text has its leader above or below it; other text has it on the aligned side.
        """
        (x, y), end = at, np.asarray(target, float)
        self.text(at, name, align=align)
        self.text((x, y - LINE_HEIGHT), *values, colour=GIVEN, align=align)
        if align == "center":
            start = (x, y + 19 if end[1] > y else y - 9 - LINE_HEIGHT * sum(map(bool, values)))
        else:
            start = (x + (6 if align == "right" else -6), y + 6)
        self.line(np.array([start, end]), INK, 1)
        self.shape(circle((end[0], end[1]), 3), INK, WHITE, 0.8)

    def measure(self, start: ArrayLike, end: ArrayLike) -> None:
        """A dimension line, with an arrowhead at each end."""
        ends = np.array([start, end], float)
        for tip in ends:
            self.arrow([ends.mean(axis=0), tip], GIVEN, 1.1)

    def dimension(self, left: float, right: float, y: float, text: Words, place: Place = "above") -> None:
        """A horizontal dimension, with its text in `place`."""
        self.measure((left, y), (right, y))
        if place == "before":
            self.text((left - 8, y - 5), text, colour=GIVEN, align="right")
        elif place == "after":
            self.text((right + 8, y - 5), text, colour=GIVEN, align="left")
        else:
            self.text(((left + right) / 2, y + (9 if place == "above" else -23)), text, colour=GIVEN)

    def upright(self, bottom: float, top: float, x: float, origin: float, text: str) -> None:
        """A vertical dimension at `x`, with extension lines from `origin` and its text on the right."""
        for y in (bottom, top):
            self.line([(origin, y), (x + np.sign(x - origin) * 8, y)], THIN, 0.9)
        self.measure((x, bottom), (x, top))
        self.text((x + 9, (bottom + top) / 2 - 5), text, colour=GIVEN, align="left")

    def extension(self, start: float, end: float, *xs: float) -> None:
        """Upright extension lines between two heights."""
        for x in xs:
            self.line([(x, start), (x, end)], THIN, 0.9)

    def tag(self, at: Point, letter: str) -> None:
        """The letter of a point, in a ring."""
        self.shape(circle(at, 14), WHITE)
        self.text((at[0], at[1] - 6), letter, bold=True)

    def not_to_scale(self) -> None:
        self.text((WIDTH - 16, self.height - 28), _("Not to scale"), colour=QUIET, align="right", size=14)

    def footer(self, words: Words) -> None:
        self.shape(rectangle(0, WIDTH, 0, 38), "#eef2f6", None)
        self.text((WIDTH / 2, 13), words, size=16)
