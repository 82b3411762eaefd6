"""The whole drive as plain data, in `calc.models["drive"]`. Numbers are in SI base units."""

from dataclasses import dataclass
from typing import Literal

from mechcalc.core.i18n import Words
from mechcalc.core.record import Record

KEY = "drive"
MOTOR = 0  # its number among the shafts; stage N drives shaft N


@dataclass(frozen=True)
class Outline:
    """What a stage looks like."""

    shape: Literal["belt", "chain", "gears", "coupling", "reducer"]
    label: Words = ""  # its size in a few words, such as "2 × A-52"
    driver: float | None = None  # pitch diameters
    driven: float | None = None
    centres: float | None = None
    driver_side: float | None = None  # from the driven shaft to the driver, as in `fields.DIRECTIONS`
    turns_corner: bool = False  # the output is at a right angle to the input


@dataclass(frozen=True)
class PrimeMover:
    name: Words
    is_engine: bool
    power: float
    speed: float
    label: Words


@dataclass(frozen=True)
class StageModel:
    number: int
    table: str  # in the file, and so the prefix of its lines
    type: str  # as in the file
    name: Words
    source: int  # the shaft that drives it
    ratio: float
    outline: Outline
    models: tuple[str, ...]  # its keys in `calc.models`


@dataclass(frozen=True)
class ShaftModel:
    number: int
    table: str
    name: Words
    speed: float
    power: float  # design power and torque
    torque: float
    clockwise: bool
    owner: int | None = None  # the stage whose own shaft this is; it then has no sizes
    label: Words = ""
    diameter: float | None = None  # the largest
    length: float | None = None
    bearings: tuple[float, ...] = ()  # positions from the left end
    input_at: float | None = None
    outputs: tuple[tuple[str, float], ...] = ()  # the table of each stage or load it drives, and its position
    models: tuple[str, ...] = ()


@dataclass(frozen=True)
class LoadModel:
    table: str  # such as "load" or "load2"
    name: Words
    shaft: int
    speed: float
    speed_wanted: float | None
    power: float | None


@dataclass(frozen=True)
class DriveModel:
    motor: PrimeMover
    stages: tuple[StageModel, ...]
    shafts: tuple[ShaftModel, ...]
    loads: tuple[LoadModel, ...]


def drive_of(calc: Record) -> DriveModel | None:
    """None for a calculation that is not a design, or that stopped early."""
    model = calc.models.get(KEY)
    return model if isinstance(model, DriveModel) else None
