"""What an explorer shows of a calculation: one figure, and the bars of the checks."""

from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.views.explorer.bars import Bars
from mechcalc.views.figures.canvas import GREY, Canvas, Spot
from mechcalc.views.figures.catalogue import subjects
from mechcalc.views.figures.checks import ChecksFigure
from mechcalc.views.figures.drawing import Drawing
from mechcalc.views.figures.standing import Parts
from mechcalc.views.figures.svg import as_svg

# The style sheet never shows the figure narrower than 426 px, so its lettering is never under 12 px.
WIDTH, HEIGHT, SMALLEST = 460, 440, 13
NO_FIGURE = _("There is no such figure for these values.")


class Dashboard:
    """Each view's drawing is made once, and keeps its axes until `rescale`."""

    def __init__(self, parts: Parts | None = None) -> None:
        self.canvas, self._parts = Canvas(WIDTH, HEIGHT, SMALLEST), parts
        self.bars, self.caption = "", ""
        self.has_figure = False  # without one, the bars have the whole width
        self.rescale()

    def rescale(self) -> None:
        self._bars = Bars(self._parts)
        self._drawings: dict[tuple[str, int], Drawing] = {}

    def draw(self, calc: Calc, view: str | None) -> None:
        subject = subjects(calc).get(view or "")
        self.has_figure = view is not None and not (subject and subject.drawing is ChecksFigure)
        self.bars = self._bars.beside_a_figure(calc) if self.has_figure else self._bars.alone(calc)
        if subject is None or view is None or not self.has_figure:
            self._explain(calc, view)
            return
        height = subject.drawing.live_height(calc, WIDTH - 8, HEIGHT)
        if (view, height) not in self._drawings:
            canvas = Canvas(WIDTH, height, SMALLEST)
            box = canvas.box.inset(4, 4, 4, 4)
            self._drawings[view, height] = subject.drawing(subject.key, canvas, box, live=True)
        drawing = self._drawings[view, height]
        self.canvas, self.caption = drawing.canvas, str(drawing.caption(calc, subject.key))
        self.canvas.clear()
        drawing.draw(calc)

    def svg(self) -> bytes:
        return as_svg(self.canvas)

    def _explain(self, calc: Calc, view: str | None) -> None:
        """A figure is missing where the check of the same key could not be made, and for the same reason."""
        self.canvas = canvas = Canvas(WIDTH, HEIGHT, SMALLEST)
        self.caption = str(next((each.reason for each in calc.unchecked if each.key == view), NO_FIGURE))
        if self.has_figure:
            box = canvas.box.inset(24, 4, 24, 4)
            canvas.text(self.caption, Spot(*box.middle), within=box, colour=GREY, wrap=True)
