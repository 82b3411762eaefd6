"""A shaft or a frame member with its loads and reactions, over its diagrams."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from string import ascii_uppercase
from typing import NamedTuple, cast

from mechcalc.core import kinds as k
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.elements.models import Member, ShaftLayout
from mechcalc.elements.solver.beam import Beam
from mechcalc.views.figures import canvas as c
from mechcalc.views.figures.canvas import Box, Canvas, Spot
from mechcalc.views.figures.diagrams import Along, draw_diagrams
from mechcalc.views.figures.drawing import Drawing
from mechcalc.views.figures.scales import amount, number, per_unit

MARGIN_LEFT, MARGIN_RIGHT = 68, 14
LOAD_LABEL, SUPPORT = 34, 13  # heights
Surface = Callable[[float], float]  # half the depth on the canvas, at a position along the beam


class Push(NamedTuple):
    at: float
    name: str
    y: float
    z: float = 0.0


class BeamDrawing(Drawing):
    """The parts that shafts and members share. `centre` is the height of the beam's axis on the canvas."""

    CAPTION = _("{name}: loads, reactions, shear, bending moment and deflection")

    def loads(self, pushes: Sequence[Push], along: Along, centre: float, surface: Surface) -> None:
        """Equal loads of one name share a label. The largest are labelled first."""
        at_one_place: dict[float, list[Push]] = defaultdict(list)
        for push in pushes:
            if push.y or push.z:
                at_one_place[push.at].append(push)
        alike: dict[tuple[str, str], list[Spot]] = defaultdict(list)
        summed = sorted(map(_sum, at_one_place.values()), key=lambda push: -math.hypot(push.y, push.z))
        largest = self.extent("load", math.hypot(summed[0].y, summed[0].z), 1.3) if summed else 1.0
        for push in summed:
            x, tip = along(push.at), centre - surface(push.at)
            longest = max(tip - self.box.top - LOAD_LABEL - 2, 14)
            tail = tip - 14 - (longest - 14) * math.hypot(push.y, push.z) / largest
            self._force((x, tail), (x, tip), push, c.RED)
            alike[push.name, _force_text(push)].append(Spot(x, tail - 1, "n"))
        for (name, value), tails in alike.items():
            self._label_load(name, f"{len(tails)} × {value}" if len(tails) > 1 else value, tails)

    def spread_loads(self, spread: Sequence[tuple[float, float, Push]], along: Along, top: float) -> None:
        for start, end, push in spread:
            left, right = along(start), along(end)
            self.canvas.rectangle(Box(left, top - 9, right, top), c.PALE_RED)
            steps = max(round((right - left) / 22), 1)
            base, point = (top - 9, top) if push.y <= 0 else (top, top - 9)
            for x in (left + (right - left) * (i + 0.5) / steps for i in range(steps)):
                self.canvas.polygon([(x - 2.5, base), (x + 2.5, base), (x, point)], c.RED)

    def label_spread(self, spread: Sequence[tuple[float, float, Push]], along: Along, top: float) -> None:
        for start, end, push in spread:
            places = [along(start + (end - start) * share) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
            spots = [Spot(x, top - rise, "n") for rise in (11, 28) for x in places]
            self.text(f"{push.name} {_force_text(push, k.LINE_LOAD)}", *spots, size=c.SMALL, colour=c.RED)

    def supports(
        self, beam: Beam, names: Sequence[str], along: Along, centre: float, surface: Surface
    ) -> None:
        found = sorted(zip(beam.supports, beam.reactions.tolist(), strict=True))
        largest = float(abs(beam.reactions).max())
        labels = []
        for index, (at, forces) in enumerate(found):
            x, under = along(at), centre + surface(at)
            if at in beam.clamps:
                wall = x - 8 if at < beam.length / 2 else x
                self.canvas.rectangle(Box(wall, centre - 18, wall + 8, under + SUPPORT), c.GREY)
            else:
                draw_support(self.canvas, x, under)
            push = Push(at, "", *(force if abs(force) > 1e-9 * largest else 0.0 for force in forces))
            name = f"{names[index]}: " if index < len(names) else ""
            labels.append((name + _force_text(push, arrows=True), x, under + SUPPORT + 1))
        for words, x, y in labels:
            spots = [Spot(x, y, "s"), Spot(x - 8, y, "se"), Spot(x + 8, y, "sw"), Spot(x, y + 17, "s")]
            self.text(words, *spots, size=14, colour=c.GREEN, bold=True)

    def _force(self, top: c.Point, bottom: c.Point, push: Push, colour: str) -> None:
        if push.y:
            self.canvas.arrow(*((top, bottom) if push.y < 0 else (bottom, top)), colour, 2.5)
        else:
            self.canvas.line([top, bottom], colour, 1.5, dashed=True)

    def _label_load(self, name: str, value: str, tails: list[Spot]) -> None:
        tails = sorted(tails, key=lambda spot: abs(spot.x - sum(t.x for t in tails) / len(tails)))
        spots = [
            Spot(tail.x + shift, tail.y - rise, side)
            for rise in (0, 12, 24, 36)
            for shift, side in ((0, "n"), (-8, "ne"), (8, "nw"))
            for tail in tails
        ]
        style = {"size": 14, "colour": c.RED, "room": 230}
        if not self.text((name, value), *spots, optional=True, **style):
            # Beside its own arrow, a bare value is less easily taken for a neighbour's.
            beside = [spot for tail in tails for spot in c.around(tail.x, tail.y + 9.5, "ew", 8)]
            places = (*spots[: 3 * len(tails)], *beside, *spots)
            if not self.text(value, *places, optional=True, **style):
                planes = tuple(re.split(" (?=[⊙⊗])", value))  # a line for each is half as wide
                self.text(planes, *places, **style | {"size": c.SMALL})


class ShaftFigure(BeamDrawing):
    """To scale, in length and in diameter."""

    HEIGHT = 520

    def draw(self, calc: Calc) -> None:
        layout = cast(ShaftLayout, calc.models[self.key])
        shaft, left, right = layout.shaft, self.box.left + MARGIN_LEFT, self.box.right - MARGIN_RIGHT
        depth = 0.17 * self.box.height  # the most that the shaft may take
        stoutest = max(segment.diameter for segment in shaft.segments)
        along = Along(
            left, right, self.extent("length", max(shaft.length, stoutest * (right - left) / depth))
        )
        centre = self.box.top + LOAD_LABEL + 18 + depth / 2

        def surface(at: float) -> float:
            return max(s.diameter for s in shaft.segments if s.start <= at <= s.end) * along.scale / 2

        spread = [(w.start, w.end, Push(0, str(w.name), w.y, w.z)) for w in shaft.distributed]
        top = centre - stoutest * along.scale / 2
        self.spread_loads(spread, along, top)
        draw_shaft(self.canvas, layout, along, centre, along.scale)
        self.supports(shaft.beam, layout.bearing_names or ascii_uppercase, along, centre, surface)
        self.loads([Push(p.at, str(p.name), p.y, p.z) for p in shaft.loads], along, centre, surface)
        self.label_spread(spread, along, top)
        self._size(layout, along, centre + stoutest * along.scale / 2)
        limit = _deflection_limit(calc, shaft.beam)
        draw_diagrams(self, shaft.beam, along, centre + depth / 2 + SUPPORT + 14, limit)

    def _size(self, layout: ShaftLayout, along: Along, under: float) -> None:
        shaft = layout.shaft
        sizes = [segment.diameter for segment in shaft.segments]
        words = f"Ø{amount(max(sizes), k.LENGTH)}"
        if min(sizes) < max(sizes):
            words = f"Ø{number(min(sizes) / per_unit(k.LENGTH))} … {words}"
        middle = along((min(shaft.bearings) + max(shaft.bearings)) / 2)
        self.text(words, Spot(middle, under + 1, "s"), size=c.SMALL, optional=True)


class MemberFigure(BeamDrawing):
    HEIGHT = 430

    def draw(self, calc: Calc) -> None:
        member = cast(Member, calc.models[self.key])
        beam, half = member.beam, 6.0
        self.text(member.title, Spot(self.box.left, self.box.top, "se"), bold=True, room=self.box.width / 3)
        length = self.extent("length", beam.length)
        along = Along(self.box.left + MARGIN_LEFT, self.box.right - MARGIN_RIGHT, length)
        centre = self.box.top + LOAD_LABEL + 44
        spread = [(line.start, line.end, Push(0, "", *line.intensity)) for line in beam.lines]
        self.spread_loads(spread, along, centre - half)
        self.canvas.rectangle(Box(along(0), centre - half, along(beam.length), centre + half), c.STEEL, c.INK)
        self.supports(beam, (), along, centre, lambda _at: half)
        self.loads([Push(p.at, "", *p.force) for p in beam.points], along, centre, lambda _at: half)
        self.label_spread(spread, along, centre - half)
        draw_diagrams(self, beam, along, centre + half + SUPPORT + 22)


def draw_shaft(canvas: Canvas, layout: ShaftLayout, along: Along, centre: float, radial_scale: float) -> None:
    for segment in layout.shaft.segments:
        for size, fill, edge in ((segment.diameter, c.STEEL, c.INK), (segment.bore, c.WHITE, c.GREY)):
            half = size * radial_scale / 2
            if half:
                canvas.rectangle(
                    Box(along(segment.start), centre - half, along(segment.end), centre + half), fill, edge
                )
    for at, key in layout.keyseats:
        start, end = max(at - key.length / 2, 0), min(at + key.length / 2, layout.shaft.length)
        half = key.width * radial_scale / 2
        canvas.rectangle(Box(along(start), centre - half, along(end), centre + half), c.PALE_ORANGE, c.ORANGE)
    canvas.line([(along(0) - 6, centre), (along(layout.shaft.length) + 6, centre)], c.GREY, 0.7, True)


def draw_support(canvas: Canvas, x: float, top: float) -> None:
    canvas.polygon([(x, top), (x - 8, top + SUPPORT), (x + 8, top + SUPPORT)], c.PALE_GREEN, c.GREEN, 1.5)


def _deflection_limit(calc: Calc, beam: Beam) -> float:
    """The limit of the check that is made on this beam's largest deflection, or 0."""
    largest = beam.peak("deflection")[1]
    lengths = (check for check in calc.checks.values() if check.demand.kind is k.LENGTH)
    return next((check.limit.si for check in lengths if math.isclose(check.demand.computed, largest)), 0)


def _sum(pushes: list[Push]) -> Push:
    names = dict.fromkeys(push.name for push in pushes if push.name)
    return Push(pushes[0].at, " + ".join(names), sum(p.y for p in pushes), sum(p.z for p in pushes))


def _force_text(push: Push, kind: k.Kind = k.FORCE, *, arrows: bool = False) -> str:
    """⊙ is toward the reader and ⊗ away. A lone vertical force has its arrow drawn instead."""
    if not push.z and not (arrows and push.y):
        return amount(abs(push.y), kind)
    parts = [("↑" if push.y > 0 else "↓", push.y), ("⊙" if push.z > 0 else "⊗", push.z)]
    return " ".join(sign + amount(abs(size), kind) for sign, size in parts if size)
