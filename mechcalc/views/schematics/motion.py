"""A picture whose parts move. The browser moves them, by CSS alone: no kernel, no script and no network."""

import hashlib
import html
import io
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mechcalc.core.i18n import _
from mechcalc.core.preferences import showing
from mechcalc.views.schematics.board import WHITE, WIDTH, Board, Points, Shape
from mechcalc.views.schematics.picture import Schematic
from mechcalc.views.schematics.scene import Scene
from mechcalc.views.theme import THEME_STYLE, data_url

# A notebook that is not trusted loses this style and the moving picture. The still one then shows.
STYLE = """
.mc-motion { display: block; cursor: pointer }
.mc-motion > img, .mc-motion > .mc-play { display: none }
.mc-motion > svg { display: block; max-width: 100%; height: auto }
.mc-motion > input { margin: 0.5em }
.mc-motion > :checked ~ svg g { animation-play-state: paused !important }
@media (prefers-reduced-motion) {
  .mc-motion > .mc-pause { display: none }
  .mc-motion > .mc-play { display: inline }
  .mc-motion > svg g { animation-play-state: paused !important }
  .mc-motion > :checked ~ svg g { animation-play-state: running !important }
}
"""


class Pose(NamedTuple):
    """A part is stretched, then turned anticlockwise in degrees, and then its origin is put at (x, y)."""

    x: float = 0
    y: float = 0
    turn: float = 0
    wide: float = 1
    high: float = 1

    def place(self, points: Points) -> Points:
        cos, sin = np.cos(np.radians(self.turn)), np.sin(np.radians(self.turn))
        turned: Points = points * (self.wide, self.high) @ np.array([[cos, sin], [-sin, cos]])
        return np.asarray(turned + np.array([self.x, self.y]), np.float64)

    def css(self) -> str:
        stretch = f"scale({self.wide:.3f},{self.high:.3f})"
        return f"transform:translate({self.x:.1f}px,{self.y:.1f}px)rotate({self.turn:.2f}deg){stretch}"


class MovingPart(NamedTuple):
    first: int  # its place among the picture's shapes
    shapes: list[Shape]  # about its own origin
    poses: list[Pose]  # at even times, from the start of a cycle to its end
    seconds: float


class MovingScene(Scene):
    """As a still picture, it has each part where its cycle starts."""

    def __init__(self, height: int) -> None:
        super().__init__(height)
        self.parts: list[MovingPart] = []

    @contextmanager
    def moving(self, pose: Callable[[float], Pose], seconds: float, steps: int = 48) -> Iterator[None]:
        """Shapes drawn in this block are one part, at `pose(time)` as the time goes from 0 to 1.

        The browser goes straight from each of the `steps` to the next, so a steady turn needs only one.
        Lettering stays where it is. Draw a part at its largest, as a browser blurs one that it enlarges.
        """
        first = len(self.shapes)
        yield
        part = MovingPart(first, self.shapes[first:], [pose(i / steps) for i in range(steps + 1)], seconds)
        self.shapes[first:] = [replace(each, points=part.poses[0].place(each.points)) for each in part.shapes]
        self.parts.append(part)


@dataclass(frozen=True, repr=False, eq=False)
class Animation(Schematic):
    """It moves on a page, with a box to pause it. Its `png` is the still picture."""

    def html(self) -> str:
        scene, alt = self.canvas, html.escape(self.alt)
        assert isinstance(scene, MovingScene)
        words = Board(scene.height)
        words.lettering = scene.lettering
        with showing(self.units, self.language):
            pause, play = html.escape(str(_("Pause"))), html.escape(str(_("Play")))
        size = f'width="{WIDTH}" height="{scene.height}"'
        keyframes = dict(map(_keyframes, scene.parts))
        return (
            f"<style>{THEME_STYLE}{STYLE}{''.join(keyframes.values())}</style>"
            '<label class="mc-motion"><input type="checkbox">'
            f'<span class="mc-pause">{pause}</span><span class="mc-play"> {play}</span>'
            f'<img src="{_image(scene)}" alt="{alt}" width="{WIDTH}" style="max-width:100%">'
            f'<svg viewBox="0 0 {WIDTH} {scene.height}" {size} class="mc-themed" '
            f'role="img" aria-label="{alt}">'
            f'<rect {size} fill="{WHITE}"/>'
            f'<g transform="matrix(1 0 0 -1 0 {scene.height})" stroke-linejoin="round">'
            f"{''.join(_layers(scene))}</g>"
            f'<image href="{_image(words, clear=True)}" {size}/></svg></label>'
        )


def _keyframes(part: MovingPart) -> tuple[str, str]:
    """Named for what they hold, so that two pictures on one page cannot disturb each other."""
    last = len(part.poses) - 1
    frames = "".join(f"{100 * i / last:.4g}%{{{pose.css()}}}" for i, pose in enumerate(part.poses))
    name = "mc" + hashlib.sha256(frames.encode()).hexdigest()[:10]
    return name, f"@keyframes {name}{{{frames}}}"


def _layers(scene: MovingScene) -> Iterator[str]:
    done = 0
    for part in scene.parts:
        yield from _paths(scene.shapes[done : part.first])
        yield f'<g style="animation:{_keyframes(part)[0]} {part.seconds:g}s linear infinite">'
        yield from _paths(part.shapes)
        yield "</g>"
        done = part.first + len(part.shapes)
    yield from _paths(scene.shapes[done:])


def _paths(shapes: Iterable[Shape]) -> Iterator[str]:
    for shape in shapes:
        outline = " ".join(f"{x:.1f} {y:.1f}" for x, y in shape.points) + "Z" * shape.closed
        dashes = f' stroke-dasharray="{3.7 * shape.width:.1f} {1.6 * shape.width:.1f}"' * shape.dashed
        yield (
            f'<path d="M{outline}" fill="{shape.fill or "none"}" stroke="{shape.edge or "none"}" '
            f'stroke-width="{shape.width:g}"{dashes}/>'
        )


def _image(board: Board, *, clear: bool = False) -> str:
    """Its letters are outlines, so they fit as they do in the still picture, whatever fonts there are."""
    from mechcalc.views.schematics.render import render

    file = io.BytesIO()
    render(board).savefig(file, format="svg", transparent=clear, metadata={"Date": None, "Creator": None})
    return data_url(file.getvalue(), "svg+xml")
