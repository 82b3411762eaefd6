"""Axes that hold still, and numbers as a figure prints them."""

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.numbers import number_text, round_step

_ROUND = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)


class Steady:
    """An axis through zero that keeps its range, so that it is the curve that is seen to move.

    It takes a new range only when the values leave it, or dwindle to less than `least` of it.
    """

    def __init__(self, headroom: float, least: float = 0.12, *, round_ends: bool = True) -> None:
        self._headroom, self._least, self._round_ends = headroom, least, round_ends
        self.low = self.high = 0.0

    def hold(self, low: float, high: float) -> tuple[float, float]:
        low, high = min(low, 0.0), max(high, 0.0)
        dust = 1e-6 * (high - low)
        inside = self.low - dust <= low and high <= self.high + dust
        if not inside or high - low <= self._least * (self.high - self.low):
            self.low, self.high = (end * self._headroom if abs(end) > dust else 0.0 for end in (low, high))
            if self._round_ends:
                self.low, self.high = -round_up(-self.low), round_up(self.high)
            if self.low == self.high:
                self.low, self.high = -1.0, 1.0
        return self.low, self.high

    def reach(self, size: float) -> float:
        return self.hold(0, size)[1]


def round_up(size: float, steps: tuple[float, ...] = _ROUND) -> float:
    return round_step(size, steps) if size > 0 else 0.0


def ticks(high: float, most: int) -> list[float]:
    """At most `most` round steps from zero up to `high`."""
    step = round_step(high / most)
    return [step * i for i in range(int(high / step + 1e-9) + 1)]


def unit_of(kind: k.Kind) -> str:
    return "N·m" if kind.unit == "N·mm" else kind.unit


def per_unit(kind: k.Kind) -> float:
    """The size in SI of the unit in which `kind` is drawn."""
    return kind.reading(unit_of(kind)).factor


def number(value: float, digits: int = 4) -> str:
    return number_text(value, digits).replace("-", "−")


def amount(si: float, kind: k.Kind, digits: int = 4) -> str:
    return Amount(si, kind).text(unit_of(kind), digits).replace("-", "−")
