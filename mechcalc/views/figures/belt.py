"""A belt drive to scale, with its wrap and the tension in each strand."""

import math
from typing import cast

import numpy as np

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.core.units import Array
from mechcalc.elements.models import BeltLayout
from mechcalc.views.figures import canvas as c
from mechcalc.views.figures.canvas import Spot
from mechcalc.views.figures.drawing import Drawing
from mechcalc.views.figures.scales import amount


class BeltFigure(Drawing):
    """The small pulley is on the left, and the tight strand is the lower one."""

    CAPTION = _("{name}: layout, wrap and tensions")
    HEIGHT = 420

    def draw(self, calc: Calc) -> None:
        drive, box, canvas = cast(BeltLayout, calc.models[self.key]), self.box, self.canvas
        r, R = sorted((drive.small_pulley / 2, drive.large_pulley / 2))
        field = box.inset(16, 104, 16, 96)
        scale = min(
            field.width / self.extent("length", r + drive.centres + R),
            field.height / self.extent("height", 2 * R),
        )
        y = field.middle[1]
        small = field.middle[0] - (drive.centres + R - r) * scale / 2
        large = small + drive.centres * scale
        lean = math.asin(min((R - r) / drive.centres, 1))
        wrapped = _arc((small, y), r * scale, math.pi / 2 + lean, 3 * math.pi / 2 - lean)
        far = _arc((large, y), R * scale, -math.pi / 2 - lean, math.pi / 2 + lean)
        for x, radius in ((small, r), (large, R)):
            canvas.circle((x, y), radius * scale, c.STEEL, c.GREY)
        canvas.polygon(np.vstack([(small, y), wrapped]), c.PALE_ORANGE, c.ORANGE)
        canvas.polygon(np.vstack([wrapped, far]), None, c.INK, 2.5)
        canvas.line(wrapped, c.ORANGE, 4.5)
        canvas.line([wrapped[0], far[-1]], c.RED, 5)
        canvas.line([wrapped[-1], far[0]], c.BLUE, 2.8)

        base = y + R * scale + 46
        for x, radius in ((small, r), (large, R)):
            canvas.circle((x, y), 3, c.INK)
            canvas.line([(x, y), (x, base + 5)], c.GREY, 0.7, dashed=True)
            self.text(f"Ø{amount(2 * radius, k.LENGTH)}", Spot(x, base + 26, "s"), Spot(x, base + 26, "se"))
        canvas.dimension((small, base), (large, base))
        self.text(f"C = {amount(drive.centres, k.LENGTH)}", Spot((small + large) / 2, base + 4, "s"))
        self.text(f"{drive.title}: {drive.belt}", Spot(box.left, box.top, "se"), bold=True)
        wrap = _("Wrap on the small pulley: {angle}").format(angle=amount(drive.wrap, k.ANGLE))
        self.text(wrap, Spot(box.left, box.top + 21, "se"), colour=c.ORANGE, bold=True)
        strands = (
            (_("Slack side"), "F₂", drive.slack, wrapped[-1], far[0], c.BLUE, -1),
            (_("Tight side"), "F₁", drive.tight, wrapped[0], far[-1], c.RED, 1),
        )
        if misfit := _listed_centres(calc, drive):
            ghost = small + misfit * scale
            if ghost + R * scale < box.right:
                canvas.line(_arc((ghost, y), R * scale, 0, math.tau), c.RED, 1.5, dashed=True)
                canvas.circle((ghost, y), 3, c.RED)
            listed = _("✗ The listed belt gives C = {centres}").format(centres=amount(misfit, k.LENGTH))
            self.text(listed, Spot(box.left, box.top + 42, "se"), colour=c.RED, bold=True)
        for name, symbol, force, start, end, colour, down in strands:
            x, level = start + (end - start) * 0.62
            if misfit and small + (misfit - R) * scale < x:  # the dashed pulley may be in the way
                level = y + down * R * scale
            spots = [Spot(x, level + down * gap, "sw" if down > 0 else "nw") for gap in (7, 2)]
            room = max(x - small - 4, 110)
            self.text((name, f"{symbol} = {amount(force, k.FORCE)}"), *spots, colour=colour, room=room)


def _listed_centres(calc: Calc, drive: BeltLayout) -> float | None:
    """Where a listed belt of the wrong length would hold the large pulley."""
    misfits = (check for check in calc.failed if check.tolerance and check.limit.si == drive.centres)
    return next((check.demand.si for check in misfits), None)


def _arc(centre: c.Point, radius: float, start: float, end: float) -> Array:
    angles = np.linspace(start, end, 48)
    return np.asarray(centre + radius * np.column_stack([np.cos(angles), np.sin(angles)]))
