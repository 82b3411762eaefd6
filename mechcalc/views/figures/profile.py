"""A shaft's steps over the diameter that each section needs."""

from typing import cast

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.elements.models import ShaftLayout
from mechcalc.views.figures import canvas as c
from mechcalc.views.figures.beams import draw_shaft, draw_support
from mechcalc.views.figures.canvas import Spot
from mechcalc.views.figures.diagrams import Along, draw_positions
from mechcalc.views.figures.drawing import Drawing
from mechcalc.views.figures.scales import number, per_unit
from mechcalc.views.figures.standing import is_in_doubt

ROW = 19


class ProfileFigure(Drawing):
    CAPTION = _("{name}: each step over the diameter that it needs")

    def draw(self, calc: Calc) -> None:
        layout, box, unit = cast(ShaftLayout, calc.models[self.key]), self.box, per_unit(k.LENGTH)
        shaft = layout.shaft
        along = Along(box.left + 60, box.right - 24, self.extent("length", shaft.length, 1))
        field = box.inset(top=3 * ROW + 8, bottom=4 * ROW + 34)
        sizes = [*(s.diameter for s in shaft.segments), *(least for _at, least in layout.required)]
        scale, centre = field.height / self.extent("diameter", max(sizes), 1.2), field.middle[1]
        heading = _("Diameter, {unit} (drawn larger than the length)").format(unit=k.LENGTH.unit)
        self.text(heading, Spot(box.left, box.top, "se"))
        draw_shaft(self.canvas, layout, along, centre, scale)
        for at in shaft.bearings:
            draw_support(self.canvas, along(at), centre + shaft.segment_at(at).diameter * scale / 2)
        for segment in shaft.segments:
            x, top = along((segment.start + segment.end) / 2), centre - segment.diameter * scale / 2
            rows = [Spot(x, field.top - 6 - row * ROW, "n") for row in range(2)]
            if written := self.text(f"Ø{number(segment.diameter / unit)}", *rows, bold=True):
                self.canvas.line([(x, written.bottom), (x, top)], c.RULE)
        if layout.required:
            footing = _("Least diameter for strength: ✓ met, ✗ not met, ? unsure")
            self.text(footing, Spot(box.left, box.bottom - 28, "ne"), colour=c.BLUE, size=14)
        for at, least in sorted(layout.required, reverse=True):  # so that no leader crosses a label
            met = least <= shaft.segment_at(at).diameter * (1 + 1e-9)
            unsure = is_in_doubt(calc, k.LENGTH, least)
            sign, colour = ("✗", c.RED) if not met else ("?", c.GREY) if unsure else ("✓", c.BLUE)
            x, half = along(at), least * scale / 2
            self.canvas.line([(x, centre - half), (x, centre + half)], colour, 3.5)
            for y in (centre - half, centre + half):
                self.canvas.line([(x - 7, y), (x + 7, y)], colour, 2.5)
            rows = [Spot(x - 6, field.bottom + 8 + row * ROW, "se") for row in range(3)]
            words = f"{sign} {number(least / unit)}"
            if written := self.text(words, *rows, colour=colour, bold=not met):
                self.canvas.line([(x, centre + half), (x, written.top)], colour, 0.8, dashed=True)
        draw_positions(self, along)
