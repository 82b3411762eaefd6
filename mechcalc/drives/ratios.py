"""The ratio that each stage is asked for, and why one may be out of its reach."""

import math

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives.file.machine import Machine
from mechcalc.drives.stages.stage import StageType
from mechcalc.drives.stages.wheels import Flow

BEYOND_USE = 1.5  # times the highest advised ratio: about 10:1, where the books stop


def wanted_ratio(s: Sheet, machine: Machine, number: int, flow: Flow) -> Entry | None:
    """None where the stage's own sizes fix it."""
    table = machine.stages[number]
    if machine.type_of(number).fixed_ratio(table) is not None:
        return None
    if "ratio" in table:
        return table.given(s.scope(table.name), "ratio")
    return _share(s, machine, number, flow)


def too_steep(kind: StageType, ratio: float) -> Words:
    """Why one stage of this type should not be given the ratio; empty if it may."""
    steepness = max(ratio, 1 / ratio)
    if steepness <= kind.highest_ratio * (1 + 1e-9):
        return ""
    message = _(
        "A ratio of {ratio}:1 is too much for one stage ({name}), which should stay within {most}:1. "
        "{why} Add a second stage, or a gearbox."
    )
    most = float(kind.highest_ratio)
    return message.format(ratio=round(float(steepness), 1), name=kind.name, most=most, why=kind.why_no_higher)


def real_cause(machine: Machine, number: int, flow: Flow, wanted: Entry) -> Words:
    """Why a stage could not be worked, if its ratio is to blame. The fault may lie in a stage before it."""
    cause = too_steep(machine.type_of(number), wanted.si)
    if not cause or wanted.role == "given":
        return cause
    path = machine.path_to(machine.loads_after(number)[0])
    others = [each for each in path if each != number]
    if raising := next((each for each in others if (_stated(machine, each) or 1) < 1 < wanted.si), None):
        message = _("{cause} But stage {number} raises the speed: is its ratio the right way up?")
        return message.format(cause=cause, number=raising)
    if wanted.si < 1 and others:
        message = _(
            "The other stages slow the drive too much: this one would have to raise {speed} "
            "{times} times. Give them a smaller ratio."
        )
        return message.format(speed=flow.speed, times=round(1 / wanted.si, 1))
    return cause


def check_steepness(s: Sheet, kind: StageType, number: int, ratio: Entry, wanted: Entry | None) -> None:
    """A ratio above the advised one gets advice, and one far above it fails."""
    if cause := too_steep(kind, ratio.si) or (wanted and too_steep(kind, wanted.si)):
        s.advise(cause)
    steepness, most = max(ratio.si, 1 / ratio.si), math.floor(BEYOND_USE * min(kind.highest_ratio, 1e9))
    if steepness > most:
        label = k.NUMBER("i", _("Larger wheel over the smaller"))
        steep = s.found("steepness", steepness, label, _("From above."), ratio)
        label = k.NUMBER("i_max", _("Most that one stage can give"))
        title = _("Stage {number}: the ratio needs a second stage").format(number=number)
        s.check("steepness", title, steep, s.found("most_ratio", most, label, kind.why_no_higher))


def _stated(machine: Machine, number: int) -> float | None:
    table = machine.stages[number]
    return machine.type_of(number).fixed_ratio(table) or (table.si("ratio") if "ratio" in table else None)


def _share(s: Sheet, machine: Machine, number: int, flow: Flow) -> Entry:
    """Stages with no ratio of their own share what is left equally, so the last mends earlier rounding.

    Of several loads, the stage serves the one that has the fewest other open stages to set its speed.
    """
    table = machine.stages[number]
    ways = {
        load.name: [_stated(machine, each) for each in machine.path_to(load) if each > number]
        for load in machine.loads_after(number)
        if "speed" in load
    }
    if not ways:
        raise table.refuse(
            _("The ratio is open. Give both wheels, or the ratio, or the speed of the [load].")
        )
    load, later = min(ways.items(), key=lambda way: way[1].count(None))
    speed, stage = s.scope(load)["speed"], s.scope(table.name)
    twins = [each for each in machine.loads_on(machine.sources[number]) if "speed" in each]
    if not later and any(math.isclose(each.si("speed"), speed.si) for each in twins):
        how = _("The two loads are to turn at one speed, so they are kept in step.")
        return stage.found("ratio", 1, table.label("ratio"), how, speed)
    left = flow.speed.si / speed.si / math.prod(filter(None, later))
    how = _("What is left of the whole ratio, shared equally among the open stages.")
    if not later:
        how = _("The speed that enters this stage, over the speed wanted.")
    share = left ** (1 / (1 + later.count(None)))
    return stage.found("ratio", share, table.label("ratio"), how, flow.speed, speed)
