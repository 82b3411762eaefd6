"""Whether a slip's result fits a stated number too well to be luck.

With hundreds of slips to try, some slip lies near any number. So a fit is weighed by how usual the slip is,
and by how close it comes for the digits that were written. It is believed only if few wrong numbers, written
to as many digits, would find a fit as strong.
"""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from mechcalc.core.amount import Amount

MOST_LUCK = 0.04  # by the cautious count below; under 2 % of arbitrary wrong numbers then get a cause
ROUGH = 0.006  # three significant figures can be 0.5 % off
FOUR_FIGURES = 0.0005  # and four, this far
FEWEST_FIGURES, MOST_FIGURES = 3, 7
SMALL_WHOLE, SHORT_WHOLE = 10, 100


class Window(NamedTuple):
    width: float  # a share of the number, either way
    density: float  # how likely the miss of a true slip is to lie just inside it


def is_small_whole(number: float) -> bool:
    return abs(number) < SMALL_WHOLE and math.isclose(number, round(number))


def last_place(stated: Amount, unit: str = "") -> float:
    """How far rounding may have moved the number, as a share of it. One such as 11 is taken as exact."""
    widest = 0.0
    for number in (abs(stated.to(each)) for each in (*stated.kind.units, unit or stated.kind.unit)):
        if not number or (number < SHORT_WHOLE and number.is_integer()):
            continue
        for figures in range(FEWEST_FIGURES, MOST_FIGURES):
            if math.isclose(float(f"{number:.{figures}g}"), number, rel_tol=1e-11):
                widest = max(widest, 10.0 ** (math.floor(math.log10(number)) + 1 - figures) / 2 / number)
                break
    return widest


def place(result: float) -> float:
    return float(f"{result:.5g}")


def pooled(slips: Iterable[tuple[float, float]]) -> dict[float, float]:
    """A result that several slips give is more usual, but less than their sum: many are the same slip."""
    weights: dict[float, list[float]] = {}
    for result, weight in slips:
        weights.setdefault(place(result), []).append(weight)
    return {result: math.hypot(*each) for result, each in weights.items()}


class Scale:
    """`drift` is how far the student's earlier answers were rounded: they may have worked on with either."""

    def __init__(self, right: float, rounding: float, drift: float) -> None:
        self._right = right
        # Exact work; four-figure work; a book's constants; three-figure work.
        shares = ((2e-5, 0.6), (2e-4, 0.18), (7e-4 + drift, 0.12), (ROUGH, 0.05))
        widths = [(min(rounding + spread, ROUGH + rounding / 2), share) for spread, share in shares]
        widths.append((rounding / 10 + 2e-5, 0.05))  # 1.67 may stand for 1.670
        self._windows = [
            Window(width, sum(share / wider for wider, share in widths if wider >= width))
            for width, _share in widths
        ]

    def strength(self, result: float, weight: float, stated: float) -> float:
        """0 where the slip does not fit at all."""
        miss = abs(stated / result - 1)
        if miss > 0.4 * abs(result / self._right - 1):  # it could as well be the right work, rounded roughly
            return 0.0
        density = max((window.density for window in self._windows if miss <= window.width), default=0.0)
        return weight * density / self._crowding(result)

    def luck(self, strength: float, weights: Mapping[float, float]) -> float:
        """The share of wrong numbers that one of these results, with its weight, fits as strongly."""
        share = 0.0
        for result, weight in weights.items():
            crowding = self._crowding(result)
            widths = (w.width for w in self._windows if weight * w.density / crowding >= strength * 0.999)
            share += 2 * max(widths, default=0.0) * crowding
        return share

    def _crowding(self, result: float) -> float:
        """How thickly wrong numbers lie here, per unit of their logarithm: most are near the right one."""
        distance = abs(math.log(abs(result / self._right)))
        density = 1.5 if distance < 0.05 else 0.6 / max(distance / 0.8, 1) ** 1.5
        return density if result * self._right > 0 else density / 5
