"""A section of a bent shaft that turns, with a marked point that traces its stress."""

import numpy as np

from mechcalc.core.i18n import _
from mechcalc.views.schematics.board import (
    GIVEN,
    INK,
    LOAD,
    MOTION,
    QUIET,
    TOOL,
    WHITE,
    arc,
    circle,
    glass,
    polar,
    rectangle,
    shade,
)
from mechcalc.views.schematics.motion import MovingScene, Pose
from mechcalc.views.schematics.sketches.sketch import sketch

AXIS, RADIUS = (150, 205), 105
GRAPH, TURN, TURNS = 450, 190, 2  # where the graph starts, the width of one turn, and how many it holds
SECONDS = 10


@sketch(
    _("A turning section, and the stress at one point"),
    _(
        "The upper half of a bent shaft is stretched and the lower half is squeezed. A marked point goes "
        "round through both, and traces a wave: from tension to compression and back in every turn."
    ),
    _("The stresses stand still. The steel turns through them."),
)
def turning_section(s: MovingScene) -> None:
    x, y = AXIS
    end = GRAPH + TURNS * TURN

    def degrees(time: float) -> float:
        return 90 + 360 * TURNS * time

    def height(time: float) -> float:
        return float(y + RADIUS * np.sin(np.radians(degrees(time))))

    # Bending stress grows with the distance from the neutral axis, so the mark's height is its stress.
    for side, colour in ((1, LOAD), (-1, GIVEN)):
        for band in range(5):
            edge = float(np.degrees(np.arcsin(band / 5)))
            s.shape(arc(AXIS, RADIUS, side * edge, side * (180 - edge)), shade(colour, 0.92 - band / 9), None)
        for share in (0.25, 0.5, 0.75, 1):
            level = y + side * share * RADIUS
            s.arrow([(335, level), (335 + side * share * 62, level)], colour, 1.6)
    s.line([(335, y - RADIUS), (335, y + RADIUS)])
    s.line([(335 - 62, y - RADIUS), (335 + 62, y + RADIUS)], QUIET, 1)
    s.shape(circle(AXIS, RADIUS), None, INK, 2)
    s.arrow(arc(AXIS, RADIUS + 16, 130, 170), MOTION, 2)
    s.text((240, y + RADIUS + 22), _("Stretched side: tension"), colour=LOAD)
    s.text((240, y - RADIUS - 32), _("Squeezed side: compression"), colour=GIVEN)

    s.line([(GRAPH + TURNS * TURN * time, height(time)) for time in np.linspace(0, 1, 97)], INK, 3)
    with s.moving(lambda time: Pose(end + 3, y, wide=1 - time), SECONDS, 1):
        s.shape(rectangle(GRAPH - end - 3, 0, -RADIUS - 3, RADIUS + 3), glass(WHITE, 0.85), None)
    s.line([(x - RADIUS - 15, y), (GRAPH, y)], QUIET, 1, dashed=True)
    s.arrow([(GRAPH, y), (end + 45, y)], INK, 1.3)
    s.arrow([(GRAPH, y - RADIUS - 5), (GRAPH, y + RADIUS + 35)], INK, 1.3)
    s.text((GRAPH + 14, y + RADIUS + 22), _("Bending stress at the mark"), align="left")
    s.text((end + 26, y - 26), _("Time"))
    s.text((GRAPH - 22, y + RADIUS - 6), "+", size=20, colour=LOAD)
    s.text((GRAPH - 22, y - RADIUS - 6), "−", size=20, colour=GIVEN)
    s.dimension(GRAPH, GRAPH + TURN, y - RADIUS - 18, _("One turn"), "below")

    def link(time: float) -> Pose:
        start = float(polar(AXIS, RADIUS, degrees(time))[0])
        return Pose(start, height(time), wide=(GRAPH + TURNS * TURN * time - start) / end)

    with s.moving(link, SECONDS, 96):
        s.line([(0, 0), (end, 0)], shade(TOOL, -0.2), 1.5)
    with s.moving(lambda time: Pose(x, y, degrees(time)), SECONDS, 1):
        for angle in (0, 90):
            s.line(polar((0, 0), [-RADIUS, RADIUS], angle), glass(INK, 0.45), 1)
        s.shape(circle((RADIUS, 0), 10), TOOL, INK, 2)
    with s.moving(lambda time: Pose(GRAPH + TURNS * TURN * time, height(time)), SECONDS, 96):
        s.shape(circle((0, 0), 8), TOOL, INK, 2)
