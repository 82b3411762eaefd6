"""A beam on two splayed legs, to scale, with its load and the force in each leg."""

import math
from typing import cast

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.elements.models import Trestle
from mechcalc.views.figures import canvas as c
from mechcalc.views.figures.canvas import Box, Spot
from mechcalc.views.figures.drawing import Drawing
from mechcalc.views.figures.scales import amount


class TrestleFigure(Drawing):
    CAPTION = _("{name}: the load and the force in each leg")
    HEIGHT = 380

    def draw(self, calc: Calc) -> None:
        frame, canvas = cast(Trestle, calc.models[self.key]), self.canvas
        field = self.box.inset(96, 72, 96, 46)
        scale = min(
            field.width / self.extent("width", max(frame.top, frame.foot), 1),
            field.height / self.extent("height", frame.height, 1),
        )
        self.text(frame.title, Spot(self.box.left, self.box.top, "se"), bold=True, room=self.box.width / 3)
        x, ground = field.middle[0], field.bottom
        top, half_top, half_foot = (
            ground - frame.height * scale,
            frame.top * scale / 2,
            frame.foot * scale / 2,
        )
        widest = max(half_top, half_foot)
        canvas.rectangle(Box(x - widest - 24, ground, x + widest + 24, ground + 7), c.RULE)
        for side in (-1, 1):
            head, foot = (x + side * half_top, top), (x + side * half_foot, ground)
            canvas.line([head, foot], c.INK, 9)
            canvas.line([head, foot], c.STEEL, 6.5)
            share, beside = min(70 / math.dist(head, foot), 0.6), foot[0] - side * 16
            tip = beside + (head[0] - foot[0]) * share, ground + (top - ground) * share
            canvas.arrow((beside, ground), tip, c.GREEN, 3.5)
        canvas.rectangle(Box(x - half_top - 6, top - 6, x + half_top + 6, top + 6), c.STEEL, c.INK)
        canvas.arrow((x, top - 48), (x, top - 6), c.RED, 3.5)
        self.text(amount(frame.load, k.FORCE), Spot(x, top - 50, "n"), colour=c.RED, bold=True)
        self.text(amount(frame.top, k.LENGTH), Spot(x - half_top - 14, top, "w"))
        canvas.dimension((x - half_foot, ground + 18), (x + half_foot, ground + 18))
        self.text(amount(frame.foot, k.LENGTH), Spot(x, ground + 22, "s"))
        canvas.dimension((x + widest + 16, top), (x + widest + 16, ground))
        self.text(amount(frame.height, k.LENGTH), Spot(x + widest + 22, (top + ground) / 2, "e"))
        leg = (_("In each leg"), amount(frame.leg_force, k.FORCE))
        spots = Spot(x, ground - 8, "n"), Spot(x - widest - 10, ground - 8, "nw")
        self.text(leg, *spots, colour=c.GREEN, bold=True, room=max(2 * half_foot - 100, 90))
