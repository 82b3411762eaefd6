"""A bearing's life against its load."""

import math
from typing import cast

import numpy as np

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.core.numbers import SUPERSCRIPT
from mechcalc.elements.models import BearingLife
from mechcalc.views.figures import canvas as c
from mechcalc.views.figures.canvas import Box, Spot
from mechcalc.views.figures.drawing import Drawing
from mechcalc.views.figures.scales import amount, number, per_unit, ticks
from mechcalc.views.figures.standing import is_in_doubt

HOUR = 3600.0


class LifeFigure(Drawing):
    """Life is on a logarithmic axis, as two bearings of one bore can differ a hundredfold."""

    CAPTION = _("{name}: life against load")
    _decades = (0, 0)

    def draw(self, calc: Calc) -> None:
        bearing, canvas, unit = cast(BearingLife, calc.models[self.key]), self.canvas, per_unit(k.FORCE)
        plot, wanted = self.box.inset(44, 58, 16, 42), bearing.required_life
        allowed = bearing.load * (bearing.life / (wanted or bearing.life)) ** (1 / 3)
        widest = self.axis(f"load {unit}").reach(1.2 * max(bearing.load, allowed) / unit) * unit
        low, high = self._hold_decades([life / HOUR for life in (bearing.life, wanted) if life])

        def point(load: float, life: float) -> c.Point:
            share = (math.log10(life / HOUR) - low) / (high - low)
            return plot.left + load / widest * plot.width, plot.bottom - share * plot.height

        if wanted:
            level = point(0, wanted)[1]
            canvas.rectangle(plot._replace(top=level), c.PALE_RED)
        self._grid(plot, widest / unit, low, high)
        first, last = (bearing.load * (bearing.life / HOUR / 10.0**end) ** (1 / 3) for end in (high, low))
        loads = np.geomspace(first, min(last, widest), 60)
        canvas.line([point(load, bearing.life * (bearing.load / load) ** 3) for load in loads], c.BLUE, 3)
        met = bearing.life >= (wanted or 0) * (1 - 1e-9)
        unsure = is_in_doubt(calc, k.LIFE, bearing.life) or any(u.key == self.key for u in calc.unchecked)
        sign, colour = ("✗", c.RED) if not met else ("?", c.GREY) if unsure else ("✓", c.GREEN)
        here = point(bearing.load, bearing.life)
        canvas.line([(plot.left, here[1]), here, (here[0], plot.bottom)], colour, 1, dashed=True)
        if wanted:
            canvas.line([(plot.left, level), (plot.right, level)], c.RED, 2, dashed=True)
            canvas.circle(point(allowed, wanted), 4.5, c.WHITE, c.RED, 2)
        canvas.circle(here, 7, colour, c.WHITE, 1.5)

        outcome = _("{name}: {life} at {load}").format(
            name=bearing.title, life=amount(bearing.life, k.LIFE), load=amount(bearing.load, k.FORCE)
        )
        mark = f"{sign} " if wanted or unsure else ""
        corner = Spot(self.box.left, self.box.top, "se")
        self.text(f"{mark}{outcome}", corner, colour=colour, bold=True, wrap=True)
        heading = self.text(_("Life, h"), Spot(self.box.left, plot.top - 9, "ne"), size=14) or plot
        if wanted:
            need = _("○ The required {life} allows {load}").format(
                life=amount(wanted, k.LIFE), load=amount(allowed, k.FORCE)
            )
            room = plot.right - heading.right - 12
            self.text(need, Spot(plot.right, plot.top - 9, "nw"), size=14, colour=c.RED, room=room)

    def _hold_decades(self, hours: list[float]) -> tuple[int, int]:
        low, high = math.floor(math.log10(min(hours)) - 0.3), math.ceil(math.log10(max(hours)) + 0.3)
        held_low, held_high = self._decades
        if held_high > held_low:
            low, high = min(low, held_low), max(high, held_high)
        self._decades = low, high
        return self._decades

    def _grid(self, plot: Box, widest: float, low: int, high: int) -> None:
        style = {"size": 14, "colour": c.GREY, "optional": True}
        for decade in range(low, high + 1):
            y = plot.bottom - (decade - low) / (high - low) * plot.height
            self.canvas.line([(plot.left, y), (plot.right, y)], c.RULE)
            self.text(f"10{str(decade).translate(SUPERSCRIPT)}", Spot(plot.left - 5, y, "w"), **style)
        for tick in ticks(widest, 6):
            x = plot.left + tick / widest * plot.width
            self.canvas.line([(x, plot.top), (x, plot.bottom)], c.RULE)
            self.text(number(tick), Spot(x, plot.bottom + 8, "s"), **style)
        self.canvas.rectangle(plot, None, c.GREY)
        title = _("Equivalent load, {unit}").format(unit=k.FORCE.unit)
        self.text(title, Spot(plot.middle[0], self.box.bottom, "n"), size=14)
