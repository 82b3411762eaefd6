"""What the drive puts on its frame: one seat for each bearing, for the motor and for each reducer."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives import formulas
from mechcalc.drives.file.table import Table
from mechcalc.drives.shaft.layout import Layout, Support, named
from mechcalc.drives.stages.wheels import Wheel
from mechcalc.tables.catalogue import Bearing, Housing

# Guesses on the heavy side, for a cast-iron motor and a worm reducer.
MOTOR_MASS, MOTOR_MASS_PER_WATT = 10.0, 0.01
REDUCER_MASS, REDUCER_MASS_PER_TORQUE = 5.0, 0.1


class Bought(NamedTuple):
    """A motor or reducer, with the wheels on its shafts and the largest torque that leaves it."""

    key: str
    name: Words
    wheels: Sequence[Wheel]
    torque: Entry
    power: float | None = None  # a motor's rating


class Seat(NamedTuple):
    """The loads at the middle of one cross member."""

    key: str
    name: Words
    down: Entry
    along: Entry  # the member
    across: Entry  # the member, level
    couple: Entry
    is_bearing: bool = False
    housing: Housing | None = None


def bearing_seat(s: Sheet, layout: Layout, support: Support) -> Seat:
    parts = support.planes.get("y"), support.planes.get("z"), support.thrust
    if layout.is_upright:  # its directions may lie any way on the frame, so the worst is taken
        parts = support.thrust, None, support.reaction
    down, along, across = (each.si if each else 0 for each in parts)
    couple = abs(along) * _centre_height(support.bearing, support.width.si)
    key, how = f"{layout.table.name}_{support.letter.lower()}", _("From the bearing's reactions.")
    seat = _seat(s, key, support.name, [down, along, across, couple], how, [each for each in parts if each])
    return seat._replace(is_bearing=True, housing=support.bearing.housing if support.bearing else None)


def bought_seat(s: Sheet, table: Table, part: Bought) -> Seat:
    inner, key = s.scope(part.key), "motor_mass" if part.power else "reducer_mass"
    if key in table:
        mass = inner.given("mass", table[key], table.label(key))
    else:
        guess = (
            MOTOR_MASS + MOTOR_MASS_PER_WATT * part.power
            if part.power
            else REDUCER_MASS + REDUCER_MASS_PER_TORQUE * part.torque.si
        )
        mass = inner.found(
            "mass", guess, table.label(key), _("A guess on the heavy side. Give {key}.").format(key=key)
        )
    weights = [
        inner.step("weight", formulas.weight, mass),
        *(each.weight for each in part.wheels if each.weight),
    ]
    pushes = [push for wheel in part.wheels for push in wheel.pushes]
    down = sum(W.si for W in weights) - sum(push.size.si * math.sin(push.angle) for push in pushes)
    along = sum(push.size.si * round(math.cos(push.angle), 12) for push in pushes)
    how = _("From its weight, its torque and the forces on its wheels.")
    inputs = [*weights, *(push.size for push in pushes), part.torque]
    return _seat(s, part.key, part.name, [down, along, 0, part.torque.si], how, inputs)


def _seat(
    s: Sheet, key: str, name: Words, sizes: Sequence[float], how: Words, inputs: Sequence[Entry]
) -> Seat:
    inner, (down, along, across, couple) = s.scope(key), sizes
    return Seat(
        key,
        name,
        inner.found(
            "down", down, k.FORCE("F_y", named(name, _("Load on its member, downward"))), how, *inputs
        ),
        inner.found(
            "along", abs(along), k.FORCE("F_z", named(name, _("Load along its member"))), "", *inputs
        ),
        inner.found(
            "across", abs(across), k.FORCE("F_x", named(name, _("Load across its member"))), "", *inputs
        ),
        inner.found("couple", couple, k.TORQUE("M_0", named(name, _("Tipping moment"))), "", *inputs),
    )


def _centre_height(bearing: Bearing | None, width: float) -> float:
    """A bare bearing's housing is taken to be as tall as a pillow block, 0.7 of the outside diameter."""
    if bearing is None:
        return 3 * width
    return bearing.housing.centre_height or bearing.width if bearing.housing else 0.7 * bearing.outside
