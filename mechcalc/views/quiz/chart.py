"""A small line chart in SVG. It takes its ink from the page, so it follows the theme."""

import html
import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from mechcalc.core.numbers import number_text, round_step

WIDTH, HEIGHT = 540, 290
LEFT, RIGHT, TOP, BOTTOM = 66, 520, 30, 244
COLOURS = ("#3d8fd1", "#e69f00", "#009e73", "#cc79a7")
DASHES = ("none", "10 4", "3 4", "10 4 3 4")  # so that colour is not the only difference
LIMIT_COLOUR, LIMIT_DASH = "#d55e00", "6 5"

Points = Sequence[tuple[float, float]]


@dataclass(frozen=True)
class Axis:
    title: str
    low: float
    high: float
    log: bool = False

    def share(self, value: float) -> float:
        if self.log:
            return math.log(max(value, self.low / 10) / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def ticks(self) -> list[float]:
        if self.log:
            first, last = math.ceil(math.log10(self.low)), math.floor(math.log10(self.high))
            return [10.0**power for power in range(first, last + 1, 1 + (last - first) // 8)]
        step = round_step((self.high - self.low) / 7)
        first, last = math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9)
        return [i * step for i in range(first, last + 1)]


def chart(x: Axis, y: Axis, curves: Mapping[str, Points], limit: Points, dots: Points) -> str:
    """A gap in a curve is a NaN. `dots` marks the present point of each curve, in the same order."""

    def place(point: tuple[float, float]) -> tuple[float, float]:
        return LEFT + x.share(point[0]) * (RIGHT - LEFT), BOTTOM - y.share(point[1]) * (BOTTOM - TOP)

    def line(points: Points, colour: str, dash: str) -> Iterator[str]:
        for finite, run in itertools.groupby(points, lambda point: math.isfinite(point[1])):
            if finite:
                path = " ".join("{:.1f},{:.1f}".format(*place(point)) for point in run)
                yield f'<polyline points="{path}" fill="none" {_stroke(colour, dash)}/>'

    lines = [*line(limit, LIMIT_COLOUR, LIMIT_DASH)]
    for index, points in enumerate(curves.values()):
        lines += line(points, *pen(index))
    marks = []
    for index, dot in enumerate(dots):
        if math.isfinite(dot[1]):
            across, down = place(dot)
            edge = min(max(down, TOP), BOTTOM)  # a point beyond the axis waits at its edge, hollow
            fill = pen(index)[0] if edge == down else "none"
            marks.append(
                f'<circle cx="{across:.1f}" cy="{edge:.1f}" r="6" fill="{fill}" stroke="currentColor"/>'
            )
    area = f"{LEFT} {TOP} {RIGHT - LEFT} {BOTTOM - TOP}"
    clipped = '<svg x="{}" y="{}" width="{}" height="{}"'.format(*area.split()) + f' viewBox="{area}">'
    return (
        f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" role="img" font-size="14" fill="currentColor" '
        f'style="max-width:100%" aria-label="{html.escape(y.title)}; {html.escape(x.title)}">'
        f"{''.join(_grid(x, y))}{clipped}{''.join(lines)}</svg>{''.join(marks)}</svg>"
    )


def pen(index: int) -> tuple[str, str]:
    return COLOURS[index % len(COLOURS)], DASHES[index % len(DASHES)]


def swatch(colour: str, dash: str) -> str:
    return f'<svg width="30" height="10"><path d="M0 5H25" {_stroke(colour, dash)}/></svg>'


def _stroke(colour: str, dash: str) -> str:
    return f'stroke="{colour}" stroke-width="2.5" stroke-dasharray="{dash}"'


def _grid(x: Axis, y: Axis) -> Iterator[str]:
    for tick in x.ticks():
        across = LEFT + x.share(tick) * (RIGHT - LEFT)
        yield f'<path d="M{across:.1f} {TOP}V{BOTTOM}" stroke="#8884"/>'
        yield _text(across, BOTTOM + 18, number_text(tick), "middle")
    for tick in y.ticks():
        down = BOTTOM - y.share(tick) * (BOTTOM - TOP)
        yield f'<path d="M{LEFT} {down:.1f}H{RIGHT}" stroke="{"#8884" if tick else "#888"}"/>'
        yield _text(LEFT - 9, down + 5, number_text(tick), "end")
    yield f'<path d="M{LEFT} {TOP}V{BOTTOM}H{RIGHT}" fill="none" stroke="#888"/>'
    yield _text((LEFT + RIGHT) / 2, HEIGHT - 6, x.title, "middle")
    yield _text(4, 15, y.title, "start")


def _text(across: float, down: float, words: str, anchor: str) -> str:
    return f'<text x="{across:.1f}" y="{down:.1f}" text-anchor="{anchor}">{html.escape(words)}</text>'
