"""What the file says about one shaft: where everything sits, and what loads it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

from mechcalc.core.amount import Amount
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.kinds import LENGTH, STRESS
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import Value
from mechcalc.drives import formulas
from mechcalc.drives.example_names import shown
from mechcalc.drives.file.table import Table
from mechcalc.drives.shaft import fields
from mechcalc.drives.shaft.statics import DOWN, PLANES, UPRIGHT_PLANES, Acting, components
from mechcalc.drives.stages.wheels import Flow, Wheel
from mechcalc.elements.solver.beam import position
from mechcalc.elements.solver.shaft import CLOSEST_BEARINGS
from mechcalc.elements.steel import Steel
from mechcalc.tables.catalogue import Bearing
from mechcalc.tables.designations import is_steel
from mechcalc.tables.materials import Material, with_irons


class Mount(NamedTuple):
    """A wheel that the drive puts on this shaft. The first brings the power, and the others take it away."""

    key: str  # "input" or one of `fields.OUTPUTS`
    wheel: Wheel
    torque: Entry


class Seat(NamedTuple):
    """A mount, at its place."""

    key: str
    wheel: Wheel
    torque: Entry
    at: Entry


class Support(NamedTuple):
    """A bearing, and what it takes from the shaft."""

    letter: str
    name: Words
    at: float
    bearing: Bearing | None  # None past the end of the table
    width: Entry
    reaction: Entry  # the resultant
    planes: dict[str, Entry]  # its parts, by the key of each plane that has a load
    thrust: Entry | None


class Step(NamedTuple):
    """A length of one diameter: its own, or the shaft's `diameter` plus so much."""

    length: Entry
    diameter: Entry | None = None
    plus: Entry | None = None


class Layout:
    """Writes the shaft's givens and loads: every line that does not depend on its diameter."""

    def __init__(
        self,
        s: Sheet,
        table: Table,
        name: Words,
        flow: Flow,
        mounts: Sequence[Mount],
        shared: fields.Shared,
    ) -> None:
        self.table, self.name, self.flow = table, name, flow
        steel = Steel(s, _material(s, table), None, **{key: table.get(key) for key in fields.PROPERTIES})
        self.tensile_strength, self.shear_modulus = steel["tensile_strength"], steel["shear_modulus"]
        self.material, self.doubt = steel.as_material(), steel.doubt
        self.elastic_modulus = steel["elastic_modulus"]
        self.options = {key: table.get(key, option) for key, option in shared.options.items()}
        self.is_upright = table["axis"] == "upright"
        self.bearings: list[Support] = []  # known once the shaft is sized
        self.factors = {
            **shared.factors,
            **{key: table.given(s, key) for key in fields.SHAFT_FACTORS if key in table},
        }
        self.steps = self._steps(s)
        self.length = position(sum(step.length.si for step in self.steps))
        self.supports = self._supports(s)
        self.seats = self._seats(s, mounts)
        self.thrust = table.given(s, "thrust") if "thrust" in table else None
        if self.is_upright:
            s.assume(
                _(
                    "The shaft is upright, with its left end at the top. Its weights are thrust. "
                    "Up, down, left and right lie across it, as drawn in a view from above."
                )
            )
        if self.thrust or self.is_upright:
            s.assume(_("Bearing A takes all the thrust."))
        self.forces = [*self._wheel_forces(), *self._other_forces(s)]
        across = [force for force in self.forces if not (self.is_upright and force.is_weight)]
        self.loads = components(s, across, UPRIGHT_PLANES if self.is_upright else PLANES)
        if self.is_upright and not across:
            s.advise(_("Nothing pushes this upright shaft sideways. Real work does: give the load's radius."))

    @property
    def is_stepped(self) -> bool:
        return "steps" in self.table

    @property
    def uses_diameter(self) -> bool:
        return any(step.diameter is None for step in self.steps)

    def designation(self, index: int) -> str | None:
        """The file names one bearing for each place, one for them all, or none."""
        names: list[str | None] = self.table.get("bearing", [None])
        return names[index % len(names)]

    def _steps(self, s: Sheet) -> list[Step]:
        table = self.table
        if table.at_most_one("length", "steps") != "steps":
            return [Step(table.given(s, "length"))]
        steps = []
        for number, row in enumerate(table["steps"], 1):
            inner, name = s.scope(f"step{number}"), _("Step {number}").format(number=number)
            sizes = {
                key: row.given(
                    inner, key, f"{row.label(key).symbol}_{number}", named(name, row.label(key).title)
                )
                for key in ("length", row.at_most_one("diameter", "plus"))
                if key
            }
            steps.append(Step(**sizes))
        if not steps:
            raise table.refuse(_("Give at least one step, or the length of a plain shaft."), "steps")
        if "diameter" in table and all(step.diameter for step in steps):
            raise table.refuse(_("Every step has a diameter of its own, so take this line out."), "diameter")
        return steps

    def _supports(self, s: Sheet) -> list[Entry]:
        table, supports = self.table, []
        for index, (letter, at) in enumerate(zip(ascii_uppercase, table["bearings"], strict=False)):
            label = fields.POSITION.called(f"x_{letter}", named(bearing_name(letter), fields.POSITION.title))
            supports.append(
                self._on_shaft(s.given(f"bearing_{letter.lower()}_at", at, label), table, "bearings", index)
            )
        if len(supports) < 2:
            raise table.refuse(_("A shaft needs at least two bearings."), "bearings")
        if any(right.si - left.si < CLOSEST_BEARINGS for left, right in pairwise(supports)):
            raise table.refuse(_("List the bearings from left to right, each at its own place."), "bearings")
        if "bearing" in table and len(table["bearing"]) not in (1, len(supports)):
            raise table.refuse(_("Name one bearing for all the places, or one for each."), "bearing")
        return supports

    def _seats(self, s: Sheet, mounts: Sequence[Mount]) -> list[Seat]:
        table, seats = self.table, list[Seat]()
        for mount in mounts:
            key = f"{mount.key}_at"
            if key not in table:
                reason = _("{key} is missing: the position of {name}, from the shaft's left end.")
                raise table.refuse(reason.format(key=key, name=mount.wheel.name))
            at = self._position(s, table, key, table.label(key).symbol, mount.wheel.name)
            if seats and position(seats[0].at.si - at.si) == 0:
                raise table.refuse(_("The power cannot leave at the very place where it enters."), key)
            seats.append(Seat(*mount, at))
        return seats

    def _position(self, s: Sheet, table: Table, key: str, symbol: str, name: Words) -> Entry:
        return self._on_shaft(table.given(s, key, symbol, named(name, fields.POSITION.title)), table, key)

    def _on_shaft(self, at: Entry, table: Table, *inside: str | int) -> Entry:
        if position(at.si) > self.length:
            reason = _("{at} is off the shaft, which runs from 0 to {length}.")
            raise table.refuse(reason.format(at=at, length=Amount(self.length, LENGTH)), *inside)
        return at

    def _wheel_forces(self) -> Iterator[Acting]:
        for key, wheel, _torque, at in self.seats:
            if wheel.weight:
                yield Acting(f"{key}_weight", wheel.name, wheel.weight, DOWN, at, is_weight=True)
            for push in wheel.pushes:
                name = named(wheel.name, push.size.title)
                yield Acting(f"{key}_{push.key}", name, push.size, push.angle, at, part=wheel.name)

    def _other_forces(self, s: Sheet) -> Iterator[Acting]:
        for number, row in enumerate(self.table.get("loads", ()), 1):
            key = f"load{number}"
            name = shown(row.get("name") or "") or _("Load {number}").format(number=number)
            inner, kind = s.scope(key), row.at_most_one("mass", "force")
            if kind is None:
                raise row.refuse(_("Give a mass or a force."))
            at = self._position(inner, row, "at", f"x_{number}", name)
            size = row.given(
                inner, kind, f"{row.label(kind).symbol}_{number}", named(name, row.label(kind).title)
            )
            if kind == "force":
                yield Acting(key, name, size, row.angle("direction"), at)
                continue
            if "direction" in row:
                raise row.refuse(
                    _("A weight acts downward. Give a force to choose its direction."), "direction"
                )
            weight = inner.step(
                "weight", formulas.weight, size, symbol=f"W_L{number}", title=named(name, _("Weight"))
            )
            yield Acting(key, name, weight, DOWN, at, is_weight=True)


def _material(s: Sheet, table: Table) -> str | Material:
    """A name from the table, or the user's own with its properties. Of a steel, the strength is enough."""
    name: str = table["material"]
    if name in with_irons():
        return name
    missing = [key for key in fields.PROPERTIES if key not in table]
    if needed := [key for key in missing if key == "tensile_strength" or not is_steel(name)]:
        reason = _(
            "{name} is not in the table. To use it, add its {keys} from a data sheet. The table has: {names}."
        )
        raise table.refuse(
            reason.format(name=name, keys=", ".join(needed), names=", ".join(with_irons())), "material"
        )
    if missing:
        s.assume(_("{name} is taken to be as stiff and as heavy as carbon steel.").format(name=name))
    # No check of a design uses the yield strength. A third is low for any shaft metal.
    weakest = Amount(table.si("tensile_strength") / 3, STRESS)
    return Material(name, tensile_strength=table["tensile_strength"], yield_strength=weakest)


def named(part: Words, title: Words) -> Words:
    return _("{part} · {title}").format(part=part, title=title)


def bearing_name(letter: str) -> Words:
    return _("Bearing {name}").format(name=letter)


def length(metres: float) -> Value:
    return Amount(metres, LENGTH)
