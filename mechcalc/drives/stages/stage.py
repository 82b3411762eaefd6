"""The contract that every type of stage meets."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives.control import Control
from mechcalc.drives.file.fields import Direction, Fields, Quantity, as_share
from mechcalc.drives.file.table import Table
from mechcalc.drives.model import Outline
from mechcalc.drives.stages.wheels import Flow, Side, Wheel
from mechcalc.elements import labels

RATIO_HINT = _("A ratio is the speed in over the speed out: for 1:40, write 40.")
TWO_WHEELS: Fields = {
    "ratio": Quantity(
        k.NUMBER("i_w", _("Speed ratio wanted")),
        about=_("Leave it out to reach the speed of the load."),
        hint=RATIO_HINT,
    ),
    "driver_side": Direction(
        _("Side of the driver"), "below", about=_("Where the driver lies, seen from the shaft's left end.")
    ),
    "driver_mass": Quantity(k.MASS("m_1", _("Mass of the driver"))),
    "driven_mass": Quantity(k.MASS("m_2", _("Mass of the driven wheel"))),
}


class Job(NamedTuple):
    """What a stage is asked to do."""

    table: Table
    number: int
    flow: Flow  # what enters it
    wanted: Entry | None  # the ratio, where the file's sizes leave it open
    least: float  # the smallest pitch diameter that has room for its hub; 0 until a hub is too tight
    on_motor: bool  # the driver sits on the motor's shaft


class Stage(NamedTuple):
    """What a stage hands back."""

    driver: Wheel
    driven: Wheel
    outline: Outline
    ratio: Entry | None = None  # None keeps the speed
    reverses: bool = False


class OwnShafts(NamedTuple):
    """Of a bought unit. The file may leave out the shaft before or after it, and wheels then sit on these."""

    unit: Text  # its name, with {number} for that of its stage
    input: Words
    output: Words
    carry: Callable[[Sheet, Table, Side, Sequence[Wheel]], None]  # lists and checks the wheels on one of them


@dataclass(frozen=True)
class StageType:
    key: str  # its `type` in a file
    name: Words
    fields: Fields  # one must be "efficiency"
    fixed_ratio: Callable[[Table], float | None]  # None where the file leaves it open
    work: Callable[[Sheet, Job], Stage]
    controls: tuple[Control, ...] = ()
    other_words: tuple[str, ...] = ()  # what else a file may call it
    highest_ratio: float = math.inf  # either way up
    why_no_higher: Words = ""  # a sentence: what goes wrong above that ratio
    own_shafts: OwnShafts | None = None
    usual_efficiency: Callable[[Table], float] | None = None  # a guess, where the field has no default
    first: tuple[str, ...] = ()  # keys that a form shows first, beside the needed ones and the controls


def efficiency(default: float | None) -> Quantity:
    hint = _("An efficiency is a share: for 70 %, write 0.7.")
    return Quantity(labels.EFFICIENCY, default, hint=hint, respell=as_share)


def ratio_of(driver: str, driven: str) -> Callable[[Table], float | None]:
    """The `fixed_ratio` of a stage whose two wheels have their sizes under these keys."""

    def fixed(table: Table) -> float | None:
        if driver not in table or driven not in table:
            return None
        if "ratio" in table:
            raise table.refuse(_("The two wheels already fix the ratio. Take out one of the three."), "ratio")
        return table.si(driven) / table.si(driver)

    return fixed
