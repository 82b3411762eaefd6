"""The tile mixer."""

import numpy as np

from mechcalc.core.i18n import _
from mechcalc.views.schematics import parts
from mechcalc.views.schematics.canvas import SHELL, TOOL, Canvas, Points, arc, glass, polar, symbol
from mechcalc.views.schematics.diagram import Bar, convention, diagram
from mechcalc.views.schematics.givens import Givens
from mechcalc.views.schematics.scene import project, spot

TITLE = _("Mixer for coconut-shell tiles")
MACHINE = _(
    "A motor drives a belt pulley that overhangs bearing B. Between bearings A and B the shaft turns "
    "three S-shaped paddles in a trough of shell chips, fibre and glue."
)
FREE_BODY = _(
    "The trough's two ends, three paddles and the belt pull load the shaft downward. "
    "The reactions at bearings A and B are unknown."
)
CHIPS = ("#8a5a32", "#c49a6c", "#a9784a")


def schematic(g: Givens) -> Canvas:
    s = parts.machine(590, _("Motor"), _("Belt"), _("Pulley"), _("Shaft"), _("Paddles"))
    A, left, right, B, pulley, y, floor = 135, 215, 545, 625, 715, 325, 95
    axis, motor, paddles = (0, y), (0, floor + 36), (290, 380, 470)
    trough = np.array([(-74, y + 52), *arc(axis, 74, 180, 360), (74, y + 52)])

    parts.shaft(s, A - 30, A, axis)
    parts.trestle(s, A, y, floor)
    parts.shaft(s, A + parts.HALF, left, axis)
    s.shape(project(left, trough), SHELL)
    s.sheet(left, right, trough, SHELL)
    s.shape([*project(left, trough[10:]), *project(right, trough[:9:-1])], "#f3f7fa")
    s.shape([*project(left, trough[:21]), *project(right, trough[20::-1])], "#e6eef4", None)
    parts.grains(s, (left - 12, right - 10), (y - 72, y - 30), 190, CHIPS)
    for start, x in zip((left, *(x + 5 for x in paddles)), paddles, strict=False):
        parts.shaft(s, start, x, axis)
        s.prism(x - 5, x + 5, _paddle(y), TOOL)
    parts.shaft(s, paddles[-1] + 5, right, axis)
    s.shape(project(right, trough), glass(SHELL, 0.75))
    parts.shaft(s, right, B, axis)
    parts.trestle(s, B, y, floor, motor)
    parts.shaft(s, B + parts.HALF, pulley, axis)
    parts.shaft(s, B + 45, pulley, motor, 6)
    parts.belt_drive(s, pulley, (motor, 22), (axis, 62))
    s.spin(pulley + 16, axis, 82)

    s.extension(y + 30, 512, A, B)
    s.extension(y + 70, 512, pulley)
    s.extension(y + 56, 462, left, *paddles[:2])
    s.dimension(A, B, 504, g("span"))
    s.dimension(B, pulley, 504, g("overhang"), "left")
    s.dimension(A, left, 454, g("trough_offset"), "right")
    s.dimension(*paddles[:2], 454, g("paddle_pitch"), "left")
    s.tag((A, 415), "A")
    s.tag((B, 415), "B")
    s.label((58, 385), spot(A - 4, y + 14, 20), _("Bearing"))
    s.label((66, 215), spot(A, 190, 66), _("Frame"), align="right")
    s.label((265, 190), spot(240, y - 50, 55), _("Trough"))
    s.label((375, 190), spot(380, y - 48, 16), _("Paddle"))
    s.label((500, 205), spot(583, y - 3, 8), _("Shaft"), g("diameter"))
    s.label((505, 128), spot(575, floor + 36, 30), _("Motor"), g("power"), align="right")
    s.label((778, 300), spot(pulley + 10, y - 22, -34), _("Pulley"), g("speed"), align="left")
    s.label((778, 205), spot(pulley, 205, -38), _("Belt"), align="left")
    return s


def _paddle(y: float) -> Points:
    """An S: two curved arms that taper from the hub."""
    along = np.linspace(0, 1, 12)
    radius, sweep, half = 16 + 48 * np.sin(along * np.pi / 2), 62 * along**2, 34 * (1 - along) ** 2
    leading, trailing = (
        polar((0, 0), radius, 60 + sweep - half),
        polar((0, 0), radius - 11 * along, 60 + sweep + half),
    )
    arm = np.vstack([leading, trailing[::-1]])
    return np.vstack([arm, -arm]) + np.array([0, y])


def free_body(g: Givens) -> Canvas:
    c = diagram(500)
    A, left, right, B, pulley, paddles = 65, 175, 625, 735, 835, (285, 400, 515)
    bar = Bar(c, 320).draw(A - 14, pulley + 24)
    for x in (left, right):
        bar.load(x, symbol("F_t"), g.value("trough_load"), length=62)
    for x in paddles:
        bar.load(x, symbol("W_p"), g.value("paddle_weight"), length=62)
        bar.torque(x, "$T/3$")
    bar.load(pulley, symbol("F_p"), g.value("belt_pull"), length=76)
    bar.torque(pulley, "$T$", driving=True)
    bar.reaction(A, "A", "R_A")
    bar.reaction(B, "B", "R_B")
    c.extension(222, 127, A, B, pulley)
    c.extension(258, 172, left, *paddles, right)
    for x in (A, right):
        c.dimension(x, x + left - A, 180, g("trough_offset"))
    for x in paddles[:2]:
        c.dimension(x, x + paddles[1] - paddles[0], 180, g("paddle_pitch"))
    c.dimension(A, B, 135, g("span"))
    c.dimension(B, pulley, 135, g("overhang"))
    convention(c, 68)
    return c
