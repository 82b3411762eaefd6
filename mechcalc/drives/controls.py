"""Every control of a design, in the order of the drive."""

from collections.abc import Iterator
from typing import NamedTuple

from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.drives.control import Control
from mechcalc.drives.model import DriveModel
from mechcalc.drives.shaft.controls import FACTOR_CONTROLS, shaft_controls
from mechcalc.drives.shaft.layout import named
from mechcalc.drives.stages import STAGE_TYPES


class Placed(NamedTuple):
    name: str  # of its line, and of its value in `calc.but`
    control: Control
    number: int | None = None  # of its stage or shaft


def controls(calc: Calc, drive: DriveModel) -> list[Placed]:
    """A slider needs a line on the sheet to start from."""
    return [each for each in _every(calc, drive) if each.control.options or each.name in calc]


def _every(calc: Calc, drive: DriveModel) -> Iterator[Placed]:
    job = [(load.table, key) for load in drive.loads for key in ("power", "torque", "force", "speed")]
    names = {load.table: load.name for load in drive.loads if len(drive.loads) > 1}
    for table, key in (*job, ("motor", "power")):
        if (name := f"{table}_{key}") in calc.inputs:
            title = named(names[table], calc[name].title) if table in names else None
            yield Placed(name, Control(key, title))
    for stage, shaft in zip(drive.stages, drive.shafts, strict=True):
        own = {
            stage.table: STAGE_TYPES[stage.type].controls,
            shaft.table: () if shaft.owner else shaft_controls(calc, shaft),
        }
        for table, listed in own.items():
            for each in listed:
                label = each.label.format(number=stage.number) if each.label else None
                yield Placed(f"{table}_{each.key}", each._replace(label=label), stage.number)
    for each in (Control("fc", _("Factor fc"), span=(0.8, 2.0, 0.1, "")), *FACTOR_CONTROLS):
        yield Placed(each.key, each)
