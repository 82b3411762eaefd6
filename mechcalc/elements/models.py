"""What a calculation hands to the figures and the drawing, in `Calc.models`. Numbers are in SI base units."""

from dataclasses import dataclass, field

from mechcalc.core.i18n import Words
from mechcalc.elements.solver.beam import Beam
from mechcalc.elements.solver.shaft import Shaft


@dataclass(frozen=True)
class Model:
    """A report puts its figure in the section that holds `line`, or else under "Diagrams"."""

    title: Words
    line: str = field(default="", kw_only=True)  # the key of the line that it illustrates


@dataclass(frozen=True)
class KeySection(Model):
    diameter: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    length: float
    fillet: float
    force: float


@dataclass(frozen=True)
class ShaftLayout(Model):
    shaft: Shaft
    keyseats: tuple[tuple[float, KeySection], ...] = ()  # by the position of the middle
    required: tuple[tuple[float, float], ...] = ()  # position, and the least diameter there
    bearing_names: tuple[str, ...] = ()  # from the left, where they are not A, B, …


@dataclass(frozen=True)
class BeltLayout(Model):
    small_pulley: float
    large_pulley: float
    centres: float
    wrap: float
    tight: float
    slack: float
    belt: str  # such as "2 × C116"


@dataclass(frozen=True)
class BearingLife(Model):
    """Life varies as 1 / load³ through this point."""

    load: float
    life: float
    required_life: float | None


@dataclass(frozen=True)
class Member(Model):
    """A frame member. Its loads are in the beam's y plane."""

    beam: Beam


@dataclass(frozen=True)
class Trestle(Model):
    """A beam on two splayed legs."""

    top: float
    foot: float
    height: float
    load: float
    leg_force: float
