"""Finding room for text along one line."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

Interval = tuple[float, float]
CLEARANCE = 0.5


def widest_gap(low: float, high: float, taken: Iterable[Interval]) -> Interval:
    """The longest free stretch from `low` to `high`; of no length, in the middle, if there is none."""
    gaps, reached = [((low + high) / 2, (low + high) / 2)], low
    for start, end in [*sorted(taken), (high, high)]:
        gaps.append((reached, min(start, high)))
        reached = max(reached, end)
    return max(gaps, key=lambda gap: gap[1] - gap[0])


def spread(wanted: Sequence[float], widths: Sequence[float], lines: Iterable[float] = ()) -> list[float]:
    """Centres near the `wanted` ones, which ascend, such that no text meets another or one of `lines`."""
    halves = [width / 2 + CLEARANCE for width in widths]
    packed = list(accumulate((a + b for a, b in pairwise(halves)), initial=0.0))
    # Texts that push on each other move as one cluster, centred on where its members want to be.
    clusters: list[list[float]] = []
    for centre, offset in zip(wanted, packed, strict=False):
        clusters.append([centre - offset])
        while len(clusters) > 1 and _mean(clusters[-2]) > _mean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    shifts = [_mean(cluster) for cluster in clusters for _member in cluster]

    centres, reached, obstacles = [], -float("inf"), sorted(lines)
    for shift, offset, half in zip(shifts, packed, halves, strict=False):
        centre = max(shift + offset, reached + half)
        for x in obstacles:
            if abs(centre - x) < half - 1e-9:
                centre = x + half
        centres.append(centre)
        reached = centre + half
    return centres


def _mean(values: list[float]) -> float:
    return sum(values) / len(values)
