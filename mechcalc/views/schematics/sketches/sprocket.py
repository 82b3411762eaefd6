"""A sprocket of six teeth that turns steadily, and the chain that it makes surge."""

import math

import numpy as np

from mechcalc.core.i18n import _
from mechcalc.views.schematics.board import (
    DRIVE,
    GIVEN,
    INK,
    LOAD,
    MOTION,
    QUIET,
    STEEL,
    TOOL,
    WHITE,
    Points,
    arc,
    circle,
    glass,
    polar,
    shade,
)
from mechcalc.views.schematics.motion import MovingScene, Pose
from mechcalc.views.schematics.sketches.sketch import sketch

TEETH, MANY_TEETH = 6, 21
AXIS, RADIUS = (300, 195), 110
TOOTH = 360 / TEETH
PITCH = 2 * RADIUS * math.sin(math.pi / TEETH)
ROLLER, PLATE = 17, 21
PASSING, SECONDS = 4, 6  # teeth in one cycle: an even number, as inner and outer links alternate
GRAPH, GRAPH_WIDTH, MEAN, PER_CENT = 530, 320, 228, 11


def pin(place: float) -> Points:
    """Where a pin is, `place` pitches after it seats. The strands are long, so they stay level."""
    on_strand = math.floor(place) - min(max(math.floor(place), 0), TEETH // 2)
    seated = polar(AXIS, RADIUS, 90 + TOOTH / 2 - TOOTH * (place - on_strand))
    return np.asarray(seated - np.array([abs(on_strand) * PITCH, 0]), np.float64)


def surge(teeth: int, time: float) -> float:
    """The chain's speed over its mean, on sprockets that turn equally fast."""
    half = math.pi / teeth
    from_top = (time * PASSING * teeth / TEETH % 1 - 0.5) * 2 * half
    return math.cos(from_top) * half / math.sin(half)


@sketch(
    _("A sprocket of six teeth, and the speed of its chain"),
    _(
        "A sprocket of six teeth turns steadily. Its pins make a hexagon, so the chain rises and falls, and "
        "speeds up and slows down, once for every tooth. With 21 teeth the speed is almost steady."
    ),
    _("A sprocket is a polygon. It turns steadily, but the chain does not run steadily."),
)
def chain_surge(s: MovingScene) -> None:
    with s.moving(lambda time: Pose(*AXIS, 90 + TOOTH / 2 - TOOTH * PASSING * time), SECONDS, 1):
        s.shape(_sprocket(), shade(DRIVE, 0.45))
        s.shape(polar((0, 0), RADIUS, np.arange(TEETH) * TOOTH), None, GIVEN, 1.5)
        s.shape(circle((0, 0), 16), STEEL)
    s.arrow(arc(AXIS, 48, 160, 20), MOTION, 2.5)
    for outer in (0, 1):
        for first in range(-PASSING - 4 + outer, TEETH + 2, 2):
            _link(s, first, outer=bool(outer))
    top = AXIS[1] + RADIUS
    s.line([(0, top), (AXIS[0] + 60, top)], LOAD, 1.5, dashed=True)
    s.text((20, top + 36), _("The chain rises and falls"), align="left", colour=LOAD)
    s.text((95, AXIS[1] + 4), _("The sprocket\nturns steadily"), colour=MOTION)
    _graph(s)


def _sprocket() -> Points:
    outline = []
    for angle in np.arange(TEETH) * TOOTH:
        x, y = polar((0, 0), RADIUS, angle)
        outline += [
            arc((x, y), ROLLER + 1, angle - 115, angle - 245)[::3],
            polar((0, 0), RADIUS + 19, [angle + TOOTH / 2 - 3, angle + TOOTH / 2 + 3]),
        ]
    return np.concatenate(outline)


def _link(s: MovingScene, first: int, *, outer: bool) -> None:
    def pose(time: float) -> Pose:
        start = pin(first + PASSING * time)
        along = pin(first + 1 + PASSING * time) - start
        # It turns clockwise through half a turn, so the angle is kept between 0 and -180 degrees.
        return Pose(start[0], start[1], -abs(math.degrees(math.atan2(along[1], along[0]))))

    with s.moving(pose, SECONDS, 12 * PASSING):
        ends = [arc((0, 0), PLATE, 90, 270)[::3], arc((PITCH, 0), PLATE, -90, 90)[::3]]
        s.shape(np.concatenate(ends), glass(TOOL if outer else STEEL, 0.6))
        for x in (0, PITCH) if outer else ():
            s.shape(circle((x, 0), 7)[::3], INK, None)


def _graph(s: MovingScene) -> None:
    def point(teeth: int, time: float) -> tuple[float, float]:
        return GRAPH + GRAPH_WIDTH * time, MEAN + 100 * PER_CENT * (surge(teeth, time) - 1)

    foot = MEAN - 12 * PER_CENT
    s.arrow([(GRAPH, foot), (GRAPH + GRAPH_WIDTH + 30, foot)], INK, 1.3)
    s.arrow([(GRAPH, foot), (GRAPH, MEAN + 125)], INK, 1.3)
    for share in (90, 95, 100, 105):
        level = MEAN + PER_CENT * (share - 100)
        s.line([(GRAPH - 5, level), (GRAPH + GRAPH_WIDTH, level)], glass(QUIET, 0.3), 1)
        s.text((GRAPH - 10, level - 6), f"{share} %", align="right")
    s.text((GRAPH + 14, MEAN + 118), _("Chain speed, as a share of its mean"), align="left")
    s.text((GRAPH + GRAPH_WIDTH + 5, foot - 26), _("Time"))
    s.dimension(GRAPH, GRAPH + GRAPH_WIDTH / PASSING, foot - 14, _("One tooth"), "below")
    for teeth, colour, x in ((TEETH, LOAD, GRAPH + 80), (MANY_TEETH, GIVEN, GRAPH + 230)):
        s.line([point(teeth, time) for time in np.linspace(0, 1, 169)], colour, 3)
        s.text((x, MEAN + 80), _("{count} teeth").format(count=teeth), colour=colour, bold=True)
    with s.moving(lambda time: Pose(*point(TEETH, time)), SECONDS, 12 * PASSING):
        s.shape(circle((0, 0), 8), WHITE, LOAD, 3)
