"""Where the parts of a drive lie when it is seen from above: along x in metres, and in rows across it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from mechcalc.drives.model import MOTOR, DriveModel, ShaftModel, StageModel

IN_LINE = ("coupling", "reducer")  # shapes whose two shafts lie on one row
# As shares of the longest shaft, for parts whose length the design does not know.
BODY, STUB = 0.3, 0.14


class Placed(NamedTuple):
    row: int
    left: float
    right: float
    input_x: float
    outputs: dict[str, float]  # by the table of what is driven there
    bearings: tuple[float, ...] = ()


@dataclass
class Plan:
    shafts: dict[int, Placed] = field(default_factory=dict)
    bodies: dict[int, tuple[float, float]] = field(default_factory=dict)  # of the motor and each reducer

    def output_x(self, shaft: int, table: str) -> float:
        placed = self.shafts[shaft]
        return placed.outputs.get(table, placed.outputs[""])

    @property
    def ends(self) -> tuple[float, float]:
        spans = [*((each.left, each.right) for each in self.shafts.values()), *self.bodies.values()]
        return min(map(min, spans)), max(map(max, spans))


def plan(drive: DriveModel) -> Plan:
    size = max((shaft.length or 0 for shaft in drive.shafts), default=0) or 1.0
    found = Plan({MOTOR: Placed(0, -STUB * size, 0, -STUB * size, {"": -0.3 * STUB * size})})
    found.bodies[MOTOR] = (-(STUB + BODY) * size, -STUB * size)
    for stage, shaft in zip(drive.stages, drive.shafts, strict=True):
        source, x = found.shafts[stage.source], found.output_x(stage.source, stage.table)
        onward = 1 if x >= (source.left + source.right) / 2 else -1
        if stage.outline.shape == "reducer":
            start = source.right if onward > 0 else source.left
            x = start + onward * 0.8 * BODY * size
            found.bodies[stage.number] = (min(start, x), max(start, x))
        row = source.row if stage.outline.shape in IN_LINE else _free_row(found, source.row)
        found.shafts[shaft.number] = _placed(shaft, stage, row, x, onward, STUB * size)
    return found


def _free_row(found: Plan, source: int) -> int:
    """A second branch goes the other way if it can, so that it crosses no shaft."""
    rows = [each.row for each in found.shafts.values()]
    return min(rows) - 1 if source == min(rows) and source != max(rows) else max(rows) + 1


def _placed(shaft: ShaftModel, stage: StageModel, row: int, x: float, onward: int, stub: float) -> Placed:
    if not shaft.length:  # a reducer's own
        back = 0 if stage.outline.shape in IN_LINE else 0.3 * stub
        onward = onward if stage.outline.shape in IN_LINE else -onward
        ends = x - onward * back, x + onward * stub
        # The drive goes on from the far end, whichever way that lies.
        return Placed(row, min(ends), max(ends), x, {"": x + onward * 0.7 * stub})
    at = shaft.input_at or 0
    way = 1  # a shaft is drawn from its left end, unless it must point away from what drives it
    if stage.outline.shape in IN_LINE:
        way, at = (onward, 0.0) if at <= shaft.length / 2 else (-onward, shaft.length)

    def place(position: float) -> float:
        return x + way * (position - at)

    ends = place(0), place(shaft.length)
    outputs = {"": place(shaft.length), **{table: place(position) for table, position in shaft.outputs}}
    return Placed(row, min(ends), max(ends), x, outputs, tuple(map(place, shaft.bearings)))
