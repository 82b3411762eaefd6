"""Some lines of a sheet side by side, such as one diameter by four methods."""

from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.views.figures import canvas as c
from mechcalc.views.figures.canvas import Box, Spot
from mechcalc.views.figures.drawing import Drawing
from mechcalc.views.figures.scales import amount

ROW = 50


class LinesFigure(Drawing):
    """A bar for every line of the calculation that it is given. They must all be of one kind."""

    CAPTION = _("Side by side")

    @classmethod
    def height(cls, calc: Calc) -> int:
        return ROW * len(calc.entries) + 8

    def draw(self, calc: Calc) -> None:
        box, lines = self.box, list(calc.entries.values())
        scale = (box.width - 130) / self.extent("size", max(abs(line.si) for line in lines))
        for row, line in enumerate(lines):
            top = box.top + row * ROW
            bar = Box(box.left, top + 21, box.left + abs(line.si) * scale, top + 42)
            self.text(line.title, Spot(box.left, top, "se"), size=16)
            self.canvas.rectangle(bar, c.BLUE)
            self.text(amount(line.si, line.kind), Spot(bar.right + 8, bar.middle[1], "e"), size=16, bold=True)
