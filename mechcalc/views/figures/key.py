"""A section through shaft, key and hub, to scale."""

import math
from typing import cast

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.elements.models import KeySection
from mechcalc.views.figures import canvas as c
from mechcalc.views.figures.canvas import Box, Spot
from mechcalc.views.figures.drawing import Drawing
from mechcalc.views.figures.scales import amount

HUB = 1.6  # times the shaft's diameter
TABLE_WIDTH = 175


class KeyFigure(Drawing):
    CAPTION = _("{name}: section through shaft, key and hub")

    def draw(self, calc: Calc) -> None:
        key, canvas = cast(KeySection, calc.models[self.key]), self.canvas
        field = self.box.inset(6, 26, TABLE_WIDTH + 12, 6)
        scale = min(field.width, field.height) / (HUB * self.extent("diameter", key.diameter, 1.2))
        (x, y), radius, half = field.middle, key.diameter * scale / 2, key.width * scale / 2
        floor = y - radius + key.shaft_depth * scale
        top, parting = floor - key.height * scale, y - math.sqrt(max(radius**2 - half**2, 0))
        canvas.circle((x, y), HUB * radius, c.PALE, c.GREY)
        canvas.circle((x, y), radius, c.STEEL, c.INK, 1.5)
        canvas.rectangle(Box(x - half, y - radius - key.hub_depth * scale, x + half, floor), c.WHITE, c.INK)
        canvas.rectangle(Box(x - half, top, x + half, floor), c.PALE_ORANGE, c.INK, 1.5)
        canvas.line([(x - half, parting), (x + half, parting)], c.RED, 2, dashed=True)
        # The hub pushes high on one side, and the shaft pushes back low on the other.
        reach = 0.45 * radius
        for side, level in ((-1, (parting + top) / 2), (1, (parting + floor) / 2)):
            canvas.arrow((x + side * (half + reach), level), (x + side * half, level), c.RED, 3)
        self.text("F", Spot(x - half - reach - 5, (parting + top) / 2, "w"), colour=c.RED, bold=True)
        canvas.dimension((x - radius, y), (x + radius, y))
        self.text(f"Ø{amount(key.diameter, k.LENGTH)}", Spot(x, y + 4, "s"), bold=True)
        self.text(_("Hub"), Spot(x, y + radius * (1 + HUB) / 2), size=c.SMALL, colour=c.GREY, optional=True)
        self.text(key.title, Spot(self.box.left, self.box.top, "se"), bold=True)
        self._table(key)

    def _table(self, key: KeySection) -> None:
        def lengths(*sizes: float) -> str:
            return " × ".join(amount(size, k.LENGTH) for size in sizes)

        rows = (
            (_("Key width × height"), lengths(key.width, key.height), c.INK),
            (_("Key length"), lengths(key.length), c.INK),
            (_("Depth in the shaft"), lengths(key.shaft_depth), c.INK),
            (_("Depth in the hub"), lengths(key.hub_depth), c.INK),
            (_("Force on the key"), f"F = {amount(key.force, k.FORCE)}", c.RED),
        )
        left, top = self.box.right - TABLE_WIDTH, self.box.middle[1] - 24 * len(rows) + 12
        for row, (name, value, colour) in enumerate(rows):
            y = top + 48 * row
            self.text(name, Spot(left, y, "se"), size=14, colour=c.GREY, room=TABLE_WIDTH)
            self.text(value, Spot(left, y + 18, "se"), colour=colour, bold=True, room=TABLE_WIDTH)
