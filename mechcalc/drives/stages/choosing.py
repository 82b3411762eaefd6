"""What the stages share in choosing their sizes: a trial on scrap paper, and wheels for a ratio."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TypeVar

from mechcalc.core.errors import InputError
from mechcalc.core.formula import Source
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives.stages.stage import Job, Stage
from mechcalc.drives.stages.wheels import Side

OWN_FIGURE = _("From your own book or the maker's catalogue, in place of the table's.")
TEETH: Mapping[Side, str] = {"driver": "driver_teeth", "driven": "driven_teeth"}
Rank = tuple[float, ...]  # lower is better; it starts with the number of failed checks
T = TypeVar("T")


def tried(write: Callable[[Sheet], object]) -> Sheet | None:
    """The sheet that these sizes would give; None if they cannot be worked at all."""
    trial = Sheet({})
    try:
        write(trial)
    except InputError:
        return None
    return trial


def failures(trial: Sheet) -> list[Check]:
    return [item for item in trial.items if isinstance(item, Check) and not item.ok]


def shortfall(trial: Sheet) -> Rank:
    """How many checks fail, and the utilisation of the worst."""
    failed = failures(trial)
    return len(failed), max((check.utilisation for check in failed), default=0)


def write_best(
    s: Sheet,
    write: Callable[..., Stage],
    options: Sequence[T],
    none_passes: Words,
    rank: Callable[[Sheet], Rank] = shortfall,
    ideal: Rank = (0, 0),
) -> Stage:
    """`write(s, option=…)` for the first option whose rank is `ideal`, or else for the best."""
    if len(options) == 1:
        return write(s, option=options[0])
    ranks: dict[T, Rank] = {}
    for option in options:
        trial = tried(partial(write, option=option))
        ranks[option] = rank(trial) if trial else (math.inf,)
        if ranks[option] == ideal:
            break
    best = min(ranks, key=lambda option: ranks[option])
    if ranks[best][0]:
        s.advise(none_passes)
    return write(s, option=best)


def write_pair(
    s: Sheet,
    job: Job,
    keys: Mapping[Side, str],
    smallest: float,
    how: Words,
    nearest: Callable[[float], float] = round,
    source: Source | None = None,
) -> dict[Side, Entry]:
    """The file's wheels. Where both are open the smaller gets `smallest`; the other follows the ratio."""
    table, wanted = job.table, job.wanted
    sizes = {side: table.given(s, key) for side, key in keys.items() if key in table}
    if wanted is None:
        return sizes
    if not sizes:
        small: Side = "driver" if wanted.si >= 1 else "driven"
        sizes[small] = s.choose(keys[small], smallest, table.label(keys[small]), how, source=source)
    ((side, known),) = sizes.items()
    other: Side = "driven" if side == "driver" else "driver"
    size = nearest(known.si * wanted.si if other == "driven" else known.si / wanted.si)
    key, how = keys[other], _("The nearest to the ratio wanted.")
    return sizes | {other: s.choose(key, size, table.label(key), how, known, wanted, source=source)}


def small_then_large(sizes: dict[Side, Entry]) -> tuple[Side, Side]:
    return ("driver", "driven") if sizes["driver"].si <= sizes["driven"].si else ("driven", "driver")
