"""What a sketch is made of."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from mechcalc.core.i18n import Text
from mechcalc.views.schematics.motion import MovingScene

HEIGHT = 420


@dataclass(frozen=True)
class Sketch:
    title: Text
    description: Text  # for a reader who cannot see it
    moral: Text  # printed along the foot
    paint: Callable[[MovingScene], None]

    def draw(self) -> MovingScene:
        scene = MovingScene(HEIGHT)
        scene.footer(self.moral)
        self.paint(scene)
        return scene


def sketch(title: Text, description: Text, moral: Text) -> Callable[[Callable[[MovingScene], None]], Sketch]:
    return partial(Sketch, title, description, moral)
