"""Involute teeth: a pair in mesh, the undercut of a small pinion, and the two ways that a tooth fails."""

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
    UNKNOWN,
    WHITE,
    WIDTH,
    Points,
    arc,
    circle,
    polar,
    rectangle,
    shade,
)
from mechcalc.views.schematics.motion import MovingScene, Pose
from mechcalc.views.schematics.sketches.sketch import sketch

PHI = math.radians(20)
MODULE, DRIVER, DRIVEN = 40, 20, 30
PITCH_POINT = np.array([450.0, 230.0])
ALONG = np.array([math.cos(PHI), math.sin(PHI)])
DEDENDUM = 1.25  # modules
SECONDS = 4


def half_angle(teeth: int, radius: float) -> float:
    """Half the angle, in degrees, that a tooth fills at a radius given in modules."""
    pitch = teeth / 2
    pressure = math.acos(min(1, pitch * math.cos(PHI) / radius))
    angle = math.pi / (2 * teeth) + (math.tan(PHI) - PHI) - (math.tan(pressure) - pressure)
    if teeth > 2 / math.sin(PHI) ** 2:
        return math.degrees(angle)
    # With fewer teeth, the corner of the cutting rack sweeps into the foot.
    root, corner = pitch - DEDENDUM, math.pi / 4 + DEDENDUM * math.tan(PHI)
    reach = math.sqrt(max(0, radius**2 - root**2))
    swept = math.atan(reach / root) - (reach - corner) / pitch
    swept = min(swept, 2 * corner / pitch - swept)
    return math.degrees(min(angle, swept) if pressure else swept)


def sector(teeth: int, module: float, each_side: int, depth: float) -> Points:
    """Some teeth of a wheel about its own centre, with the middle one on the x axis."""
    radii = teeth / 2 + np.linspace(-DEDENDUM, 1, 19)
    half = np.array([half_angle(teeth, radius) for radius in radii])
    middles = np.arange(-each_side, each_side + 1) * 360 / teeth
    angles = np.concatenate([middle + np.r_[-half, half[::-1]] for middle in middles])
    rim = polar((0, 0), module * np.tile(np.r_[radii, radii[::-1]], len(middles)), angles)
    end = middles[-1] + 180 / teeth
    root, inner = module * radii[0], module * (teeth / 2 - depth)
    return np.vstack(
        [polar((0, 0), root, -end), rim, polar((0, 0), root, end), arc((0, 0), inner, end, -end)]
    )


def wheel_pose(teeth: int, side: int, time: float) -> Pose:
    """The driver is below the pitch point, on side -1. At time -0.5 two flanks touch at that point."""
    x, y = PITCH_POINT + np.array([0, side * MODULE * teeth / 2])
    return Pose(x, y, -90 * side + 90 / teeth + side * 360 / teeth * (time + 0.5))


def contact(pair: int, time: float) -> Pose:
    """Where a pair of teeth touches. It is hidden while they are apart."""
    travel = math.pi * MODULE * math.cos(PHI) * (time + 0.5 + pair)
    size = float(-_path(DRIVEN) <= travel <= _path(DRIVER))
    x, y = PITCH_POINT + travel * ALONG
    return Pose(x, y, wide=size, high=size)


def _path(teeth: int) -> float:
    """Along the line of action, from the pitch point to this wheel's tip circle."""
    pitch = teeth / 2
    return MODULE * (math.sqrt((pitch + 1) ** 2 - (pitch * math.cos(PHI)) ** 2) - pitch * math.sin(PHI))


@sketch(
    _("Involute teeth in mesh"),
    _(
        "The lower gear drives the upper one. The teeth always touch on one straight line, the line of "
        "action, which is tangent to both base circles. A new pair meets before the last pair parts."
    ),
    _("The teeth touch only on the line of action. A new pair meets before the last one parts."),
)
def gear_mesh(s: MovingScene) -> None:
    wheels = ((DRIVER, -1, shade(DRIVE, 0.55)), (DRIVEN, 1, shade(STEEL, 0.45)))
    for teeth, side, colour in wheels:
        _wheel(s, teeth, side, colour)
    for teeth, side, _colour in wheels:
        (x, y, *_rest), radius = wheel_pose(teeth, side, 0), MODULE * teeth / 2
        span = -90 * side + np.linspace(-60, 60, 61)
        s.line(polar((x, y), radius, span), QUIET, 1.3, dashed=True)
        s.line(polar((x, y), radius * math.cos(PHI), span), UNKNOWN, 1.5)
        s.arrow(arc((x, y), radius - 100, -90 * side - 10 * side, -90 * side + 10 * side), MOTION, 2.5)
    for low, high in ((-1, 42), (382, s.height + 1)):  # the wheels run on under the moral and the title
        s.shape(rectangle(-1, WIDTH + 1, low, high), WHITE, None)
    s.line(PITCH_POINT + np.outer([-400, 400], ALONG), LOAD, 1.5)
    s.line(PITCH_POINT + np.outer([-_path(DRIVEN), _path(DRIVER)], ALONG), LOAD, 4)
    s.line(PITCH_POINT + np.outer([0, 400], [1, 0]), INK, 1)
    s.line(arc((PITCH_POINT[0], PITCH_POINT[1]), 385, 0, 20), INK, 1)
    s.text((862, 290), "20°")
    s.text((450, 88), _("Driver"), bold=True)
    s.text((450, 358), _("Driven gear"), bold=True)
    s.label((80, 165), PITCH_POINT - 350 * ALONG, _("Line of action"))
    s.label((100, 228), polar((450, 830), 600, -117), _("Pitch circle"))
    s.label((815, 165), polar((450, -170), 400 * math.cos(PHI), 48), _("Base circle"))
    for pair in (-2, -1, 0):
        _mark(s, pair)


def _wheel(s: MovingScene, teeth: int, side: int, colour: str) -> None:
    with s.moving(lambda time: wheel_pose(teeth, side, time), SECONDS, 1):
        s.shape(sector(teeth, MODULE, 6, teeth / 2 - 1), colour, INK, 1.5)


def _mark(s: MovingScene, pair: int) -> None:
    with s.moving(lambda time: contact(pair, time), SECONDS):
        s.shape(circle((0, 0), 8), TOOL, INK, 2)


@sketch(
    _("Teeth of one module, on three gears"),
    _(
        "On a gear of 8 teeth the cutter digs into the foot of each tooth. On 18 teeth it does not, and on "
        "60 teeth the foot is wide."
    ),
    _("One cutter makes all three. The fewer the teeth, the thinner the foot."),
)
def undercut(s: MovingScene) -> None:
    module, level = 60, 250
    for teeth, x, remark in (
        (8, 150, _("Undercut")),
        (18, 450, _("Just clear")),
        (60, 750, _("A wide foot")),
    ):
        radius = module * teeth / 2
        s.shape(Pose(x, level - radius, 90).place(sector(teeth, module, 0, 2.3)), shade(DRIVE, 0.55))
        s.line(arc((x, level - radius), radius, 90 - 210 / teeth, 90 + 210 / teeth), QUIET, 1.3, dashed=True)
        s.text((x, 360), _("{count} teeth").format(count=teeth), bold=True)
        s.text((x, 72), remark, colour=LOAD if teeth < 17 else GIVEN)


@sketch(
    _("The two ways that a tooth fails"),
    _(
        "On the left, a force at the tip bends a tooth, and a crack starts at its root. On the right, two "
        "flanks press on a narrow strip, and pits form near the pitch circle."
    ),
    _("The root and the flank each need a check of their own."),
)
def tooth_failures(s: MovingScene) -> None:
    teeth, module, level = 30, 72, 250
    radius = module * teeth / 2

    def flank(x: float, height: float) -> Points:
        at = teeth / 2 + height
        return polar((x, level - radius), module * at, 90 + half_angle(teeth, at))

    for x, title in ((250, _("Bending breaks the root")), (690, _("Pressure pits the flank"))):
        s.shape(Pose(x, level - radius, 90).place(sector(teeth, module, 0, 2.2)), shade(DRIVE, 0.55))
        s.text((x, 52), title, bold=True)
    tip, root, middle = flank(250, 0.95), flank(250, -1.2), flank(690, 0)
    push = np.array([math.cos(PHI), -math.sin(PHI)])
    s.arrow([tip - 110 * push, tip], LOAD)
    s.line(root + np.array([(0, 0), (14, -11), (25, -7), (40, -19), (52, -14), (68, -20)]), LOAD, 3)
    s.label((80, 220), root, _("Crack"))
    s.arrow([middle - 110 * push, middle], LOAD)
    for height in (-0.13, -0.3, -0.46):
        x, y = flank(690, height)
        s.shape(circle((x + 2, y), 5), LOAD, None)
    s.label((520, 170), flank(690, -0.55), _("Pits"))
