"""What a stage hands to the shafts on either side of it."""

import math
from typing import Literal, NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives import formulas
from mechcalc.drives.file.table import Table
from mechcalc.elements import solids

Side = Literal["driver", "driven"]
SIDES: tuple[Side, Side] = ("driver", "driven")
CAST_IRON, STEEL = 7200.0, 7860.0  # kg/m³
LARGEST_DISC = 0.3  # m; a larger wheel is made with arms or a web
_WAYS = {0: _("to the right"), 90: _("upward"), 180: _("to the left"), 270: _("downward")}


class Push(NamedTuple):
    """A force across a shaft, with its direction in radians as in `fields.DIRECTIONS`."""

    key: str
    size: Entry
    angle: float


class Wheel(NamedTuple):
    """A pulley, gear, coupling or working part: whatever is keyed to a shaft."""

    name: Words
    weight: Entry | None = None
    pushes: tuple[Push, ...] = ()
    width: Entry | None = None
    room: Entry | None = None  # the diameter inside which the hub or bore must lie
    is_gear: bool = False
    size: Words = ""  # for the parts list
    diameter: Entry | None = None  # its pitch diameter, which grows if it was chosen and `room` is too small


class Flow(NamedTuple):
    """The design power on one shaft."""

    power: Entry
    speed: Entry
    torque: Entry
    turning: int  # 1 is clockwise, seen from the left end


def pointing(angle: float) -> Words:
    """A direction in words, so that a default is never used unseen."""
    degrees = round(math.degrees(angle), 6) % 360
    if degrees % 90 == 0:
        return _WAYS[int(degrees)]
    return _("at {angle} anticlockwise from the right").format(angle=Amount(math.radians(degrees), k.ANGLE))


def weight_label(side: Side) -> k.Label:
    if side == "driver":
        return k.FORCE("W_1", _("Weight of the driver"))
    return k.FORCE("W_2", _("Weight of the driven wheel"))


def wheel_weight(s: Sheet, table: Table, side: Side, diameter: Entry, width: Entry, density: float) -> Entry:
    """From the mass in the file, or else as a solid disc."""
    label = weight_label(side)
    if f"{side}_mass" in table:
        mass = table.given(s, f"{side}_mass")
        return s.step(f"{side}_weight", formulas.weight, mass, symbol=label.symbol, title=label.title)
    disc = formulas.weight(density * solids.circle_area(diameter.si) * width.si)
    how = _("Taken as a solid disc of {density} kg/m³.").format(density=density)
    weight = s.found(f"{side}_weight", disc, label, how, diameter, width)
    if diameter.si > LARGEST_DISC + 1e-9:
        message = _("A solid disc of {diameter} weighs {weight}. A real wheel is lighter, so give {key}.")
        s.advise(message.format(diameter=diameter, weight=weight, key=f"{side}_mass"))
    return weight
