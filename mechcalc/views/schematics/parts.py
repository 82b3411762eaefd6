"""The parts that the machines share. An axis is the (z, y) of a line along x."""

import math
from collections.abc import Sequence

import numpy as np

from mechcalc.core.i18n import Words, _
from mechcalc.views.schematics.board import (
    BEARING,
    DRIVE,
    FRAME,
    INK,
    RUBBER,
    STEEL,
    WHITE,
    Point,
    Points,
    arc,
    circle,
    polar,
    shade,
)
from mechcalc.views.schematics.scene import Scene, project

SHAFT_RADIUS = 10
HALF = 10  # half the width of a bearing, a pulley or a frame member
MOTOR_RADIUS = 33


def machine(height: int, *power_path: Words) -> Scene:
    scene = Scene(height)
    scene.not_to_scale()
    scene.footer(_("Power flow: {path}").format(path=" → ".join(map(str, power_path))))
    return scene


def shaft(s: Scene, left: float, right: float, axis: Point, radius: float = SHAFT_RADIUS) -> None:
    s.cylinder(left, right, axis, radius, STEEL)


def bearing(s: Scene, x: float, axis: Point, bore: float = SHAFT_RADIUS) -> None:
    """A pillow block. Its sole is 22 below the bore."""
    (z, y), r = axis, bore + 16
    foot = [(r, -r + 3), (r + 16, -r + 3), (r + 16, -r - 6)]
    outline = [*[(-a, b) for a, b in foot], *foot[::-1], *arc((0, 0), r, 0, 180)]
    s.prism(x - HALF, x + HALF, np.array(outline) + np.array([z, y]), BEARING)
    s.shape(project(x + HALF, circle(axis, bore + 11)), shade(BEARING, -0.45))
    for z, y in polar(axis, bore + 6, np.arange(0, 360, 30)):
        s.shape(project(x + HALF, circle((z, y), 4)), WHITE, INK, 0.6)


def leg(s: Scene, x: float, top: Point, foot: Point) -> None:
    outline = [(foot[0] - 7, foot[1]), (foot[0] + 7, foot[1]), (top[0] + 7, top[1]), (top[0] - 7, top[1])]
    s.block(x - 14, x + 14, (foot[0] - 16, foot[0] + 16), (foot[1] - 5, foot[1]), FRAME)
    s.prism(x - 6, x + 6, np.array(outline, float), FRAME)


def crossbar(s: Scene, x: float, y: float, reach: float = 54) -> None:
    """The member that carries the bearing of a shaft at height `y`."""
    s.block(x - HALF - 2, x + HALF + 2, (-reach, reach), (y - 44, y - 32), FRAME)


def trestle(s: Scene, x: float, y: float, floor: float, motor_axis: Point | None = None) -> None:
    """A bearing on two splayed legs, between which a motor may stand."""
    leg(s, x, (-42, y - 44), (-95, floor))
    if motor_axis:
        motor(s, x + 45, motor_axis)
    leg(s, x, (42, y - 44), (95, floor))
    crossbar(s, x, y)
    bearing(s, x, (0, y))


def motor(s: Scene, right: float, axis: Point) -> None:
    (z, y), r, left = axis, MOTOR_RADIUS, right - 112
    s.block(left + 22, right - 12, (z - 36, z + 36), (y - r - 7, y - r + 1), shade(DRIVE, -0.25))
    s.cylinder(left, left + 24, axis, r + 1, shade(DRIVE, -0.25))
    s.cylinder(left + 24, right - 10, axis, r, DRIVE)
    for fin in polar(axis, r, np.arange(-56, 90, 16)):
        s.line(project([left + 30, right - 16], [fin, fin]), shade(DRIVE, -0.5))
    s.block(left + 48, left + 76, (z - 10, z + 14), (y + r - 2, y + r + 10), DRIVE)
    s.cylinder(right - 10, right, axis, r - 4, shade(DRIVE, -0.1))


def belt_drive(
    s: Scene, x: float, small: tuple[Point, float], large: tuple[Point, float], arms: int = 0
) -> None:
    """Two pulleys, each an axis and a radius, and the belt round them."""
    (first, r), (second, R) = small, large
    heading = math.degrees(math.atan2(second[1] - first[1], second[0] - first[0]))
    wrap = 90 + math.degrees(math.asin((R - r) / math.dist(first, second)))
    loop = [
        *arc(second, R, heading - wrap, heading + wrap),
        *arc(first, r, heading + wrap, heading - wrap + 360),
    ]
    for axis, radius in (small, large):
        s.cylinder(x - HALF, x - HALF + 3, axis, radius + 3, DRIVE)
    s.sheet(x - HALF + 4, x + HALF - 4, np.array([*loop, loop[0]]), RUBBER)
    for axis, radius in (small, large):
        s.cylinder(x + HALF - 3, x + HALF, axis, radius + 3, DRIVE)
    for start in np.arange(arms) * 360 / max(arms, 1) + 25:
        end = start + 360 / arms
        window = [*arc(second, R - 10, start + 5, end - 5), *arc(second, 28, end - 15, start + 15)]
        s.shape(project(x + HALF, window), shade(DRIVE, 0.85))
    for axis, hub in ((first, 6), (second, SHAFT_RADIUS)):
        s.cylinder(x + HALF, x + HALF + 6, axis, hub + 7, DRIVE)
        shaft(s, x + HALF + 6, x + HALF + 18, axis, hub)


def toothed(centre: Point, radius: float, teeth: int, phase: float = 0, depth: float = 5) -> Points:
    """A gear's outline about its pitch circle, with the middle of a tooth at `phase` degrees."""
    pitches = np.add.outer(np.arange(teeth), [-0.33, -0.14, 0.14, 0.33]).ravel()
    return polar(
        centre, radius + np.tile([-depth, depth, depth, -depth], teeth), phase + pitches * 360 / teeth
    )


def grains(s: Scene, x: Point, y: Point, count: int, colours: Sequence[str], size: float = 3.2) -> None:
    """Pieces strewn at random, but always alike, over a rectangle of the page."""
    chance = np.random.default_rng(count)
    for i, share in enumerate(chance.permutation(count) / count):
        at = (x[0] + (x[1] - x[0]) * share, chance.uniform(*y))
        colour = colours[i % len(colours)]
        outline = polar(
            at, np.tile([1.25, 1, 0.8, 1], 2) * size, chance.uniform(0, 180) + np.arange(0, 360, 45)
        )
        s.shape(outline, colour, shade(colour, -0.4), 0.6)


def hopper(s: Scene, x: float, y: Point, throat: Point, mouth: Point, colour: str) -> None:
    """A funnel between two heights. `throat` and `mouth` are its half-sizes in x and z."""
    signs = [(-1, -1), (-1, 1), (1, 1), (1, -1)]
    low, high = (
        [(x + i * a, at, j * b) for i, j in signs] for at, (a, b) in zip(y, (throat, mouth), strict=True)
    )
    for side, light in ((3, -0.22), (0, -0.1), (2, -0.05), (1, 0.3)):
        after = (side + 1) % 4
        s.panel([low[side], low[after], high[after], high[side]], shade(colour, light))
