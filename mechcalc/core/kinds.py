"""The kinds of quantity, and the unit in which each is shown."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Literal

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.preferences import UNIT_SYSTEMS, current_units
from mechcalc.core.unit_spelling import PER_SECOND, Dimension, Reading, readings

Sign = Literal["positive", "not negative", "any"]
_OTHER_UNITS = (
    *("μm", "cm", "m", "ft", "cm²", "m²", "cm³", "L", "m³", "cm⁴", "kN", "N/m", "g", "min", "W", "PS"),
    *("N·m", "kN·m", "kgf·cm", "kgf·m", "lbf·ft", "Pa", "GPa", "kgf/cm²", "ksi", "rad", "°"),
)


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Kind:
    """A kind of quantity. Calling it makes the `Label` of a line on a sheet."""

    name: str
    noun: Text
    units: tuple[str, str, str]  # in the order of UNIT_SYSTEMS
    zero: float | None = None  # a temperature is held as kelvin above this

    @property
    def unit(self) -> str:
        """The unit in the present unit system."""
        return self.units[UNIT_SYSTEMS.index(current_units())]

    @property
    def dimension(self) -> Dimension:
        return readings(self.units[0])[0].dimension

    @lru_cache(maxsize=1024)  # noqa: B019 (kinds live for ever)
    def reading(self, unit: str) -> Reading:
        """What `unit` means for this kind: kg is kgf where a force is expected."""
        meanings = readings(unit)
        for meaning in meanings:
            if meaning.dimension == self.dimension:
                return meaning
        if meanings:
            raise self.mismatch(meanings[0].dimension)
        if unit.strip().lower() in ("va", "kva"):
            raise InputError(
                _("VA is apparent electrical power, not shaft power. Give the output in W or kW.")
            )
        message = _('"{unit}" is not a unit that I know. {advice}')
        raise InputError(message.format(unit=unit, advice=self.advice()))

    def to_si(self, number: float, unit: str) -> float:
        reading = self.reading(unit)
        return number * reading.factor + self._offset(reading)

    def from_si(self, si: float, unit: str) -> float:
        reading = self.reading(unit)
        return (si - self._offset(reading)) / reading.factor

    def _offset(self, reading: Reading) -> float:
        return 0.0 if self.zero is None or reading.zero is None else reading.zero - self.zero

    def respelled(self, typed: str | None) -> str:
        """The standard spelling of a typed unit; the present system's unit where it has none."""
        meaning = self.reading(typed).pint_name if typed else None
        return next(
            (u for u in (*self.units, *_OTHER_UNITS) if readings(u)[0].pint_name == meaning), self.unit
        )

    def mismatch(self, found: Dimension) -> InputError:
        other = next((kind for kind in KINDS.values() if kind.dimension == found), None)
        if found == {("second", -1)} and self.dimension == SPEED.dimension:
            return InputError(PER_SECOND)
        if other is NUMBER:
            return InputError(_("A unit is needed. {advice}").format(advice=self.advice()))
        noun = other.noun if other else _("another kind of quantity")
        return InputError(_("This is {found}. {advice}").format(found=noun, advice=self.advice()))

    def advice(self) -> Text:
        if self is NUMBER:
            return _("Give a plain number, with no unit.")
        return _("Give {kind}, in a unit such as {units}.").format(
            kind=self.noun, units=", ".join(dict.fromkeys(self.units))
        )

    def __call__(
        self,
        symbol: str,
        title: Words,
        *,
        sign: Sign = "positive",
        usual: tuple[float, float] | None = None,
        most: float | None = None,
        whole: bool = False,
    ) -> Label:
        return Label(self, symbol, title, sign, usual, most, whole)

    def __repr__(self) -> str:
        return f"Kind({self.name})"


@dataclass(frozen=True, slots=True)
class Label:
    """What a line is called, and what a user may give for it."""

    kind: Kind
    symbol: str  # such as "tau_a": Greek by name, a subscript after the underscore
    title: Words
    sign: Sign = "positive"
    usual: tuple[float, float] | None = None  # the book's range of a factor; outside it is advice
    most: float | None = None  # in SI base units; above it is an error
    whole: bool = False
    own_unit: str | None = None  # the one unit in which it is shown, whatever the unit system

    def called(self, symbol: str, title: Words | None = None) -> Label:
        rules = self.sign, self.usual, self.most, self.whole, self.own_unit
        return Label(self.kind, symbol, title or self.title, *rules)  # `replace` takes three times as long

    def within(self, low: float, high: float) -> Label:
        return replace(self, usual=(low, high))


KINDS: dict[str, Kind] = {}


def _kind(name: str, noun: Text, si: str, kgf: str | None = None, us: str | None = None) -> Kind:
    KINDS[name] = Kind(name, noun, (si, kgf or si, us or si))
    return KINDS[name]


NUMBER = _kind("number", _("a plain number"), "")
# These are coherent in each system, so one formula serves all three.
LENGTH = _kind("length", _("a length"), "mm", us="in")
AREA = _kind("area", _("an area"), "mm²", us="in²")
VOLUME = _kind("volume", _("a volume"), "mm³", us="in³")
SECOND_MOMENT = _kind("second_moment", _("a second moment of area"), "mm⁴", us="in⁴")
FORCE = _kind("force", _("a force"), "N", "kgf", "lbf")
LINE_LOAD = _kind("line_load", _("a force per length"), "N/mm", "kgf/mm", "lbf/in")
TORQUE = _kind("torque", _("a torque or moment"), "N·mm", "kgf·mm", "lbf·in")
STRESS = _kind("stress", _("a stress"), "MPa", "kgf/mm²", "psi")
# These are not: a formula that uses one states all its units.
POWER = _kind("power", _("a power"), "kW", us="hp")
SPEED = _kind("speed", _("a rotational speed"), "rpm")
ANGULAR_SPEED = _kind("angular_speed", _("an angular speed"), "rad/s")
VELOCITY = _kind("velocity", _("a velocity"), "m/s", us="ft/min")
ACCELERATION = _kind("acceleration", _("an acceleration"), "m/s²", us="ft/s²")
MASS = _kind("mass", _("a mass"), "kg", us="lb")
LINE_MASS = _kind("line_mass", _("a mass per length"), "kg/m", us="lb/ft")
DENSITY = _kind("density", _("a density"), "kg/m³", us="lb/in³")
SPECIFIC_WEIGHT = _kind("specific_weight", _("a weight per volume"), "N/m³", "kgf/m³", "lbf/in³")
INERTIA = _kind("inertia", _("a moment of inertia"), "kg·m²", us="lb·ft²")
THROUGHPUT = _kind("throughput", _("a mass per time"), "kg/h", us="lb/h")
TIME = _kind("time", _("a time"), "s")
LIFE = _kind("life", _("a time"), "h")
ANGLE = _kind("angle", _("an angle"), "°")
SLOPE = _kind("slope", _("an angle"), "rad")
TWIST_RATE = _kind("twist_rate", _("an angle per length"), "°/m")
ENERGY = _kind("energy", _("an energy"), "J", us="ft·lbf")
KINDS.update(moment=TORQUE, pressure=STRESS, weight=FORCE, ratio=NUMBER)


@cache
def kind_of(unit: str) -> Kind:
    """kg is a mass here, as only a procedure knows when it stands for a force.

    A unit of no listed kind, such as cP or °C, gets a kind of its own.
    """
    meanings = readings(unit)
    if not meanings:
        raise InputError(_('"{unit}" is not a unit that I know.').format(unit=unit))
    for reading in meanings:
        if reading.dimension == ENERGY.dimension:
            return TORQUE if re.search("newton|force_|kip", reading.pint_name) else ENERGY
        if fitting := [kind for kind in KINDS.values() if kind.dimension == reading.dimension]:
            return next((kind for kind in fitting if unit in kind.units), fitting[0])
    noun = _("a quantity of this kind") if meanings[0].zero is None else _("a temperature")
    return Kind(unit, noun, (unit, unit, unit), meanings[0].zero)
