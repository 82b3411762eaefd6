"""What every figure has in common."""

from abc import ABC, abstractmethod
from typing import Any

from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Text, Words
from mechcalc.elements.models import Model
from mechcalc.views.figures.canvas import Box, Canvas, Spot
from mechcalc.views.figures.scales import Steady

PAGE_WIDTH = 640


class Drawing(ABC):
    """Draws `calc.models[key]` in its box on a canvas, as often as it is asked.

    A `live` drawing leaves headroom on its axes, and keeps them from one calculation to the next.
    """

    CAPTION: Text  # {name} stands for the model's title
    HEIGHT = 340

    def __init__(self, key: str, canvas: Canvas, box: Box, *, live: bool = False) -> None:
        self.key, self.canvas, self.box, self.live = key, canvas, box, live
        self._axes: dict[str, Steady] = {}

    @classmethod
    def caption(cls, calc: Calc, key: str) -> Words:
        model = calc.models.get(key)
        return cls.CAPTION.format(name=model.title) if isinstance(model, Model) else cls.CAPTION

    @classmethod
    def height(cls, calc: Calc) -> int:
        """On a page of its own."""
        return cls.HEIGHT

    @classmethod
    def live_height(cls, calc: Calc, width: float, usual: int) -> int:
        """In an explorer, where `usual` is what fits the window."""
        return usual

    @abstractmethod
    def draw(self, calc: Calc) -> None: ...

    def text(self, words: object, *spots: Spot, **style: Any) -> Box | None:
        return self.canvas.text(words, *spots, within=self.box, **style)

    def axis(self, name: str) -> Steady:
        return self._axes.setdefault(name, Steady(1.3 if self.live else 1))

    def extent(self, name: str, size: float, headroom: float = 1.12) -> float:
        """The size to leave room for, so that a part is seen to grow and shrink."""
        steady = Steady(headroom if self.live else 1, 0.15, round_ends=False)
        return self._axes.setdefault(name, steady).reach(size)
