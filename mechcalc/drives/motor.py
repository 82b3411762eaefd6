"""The motor: the power that the loads need of it, and the design power that it gives."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives.bought_shaft import fit_wheels
from mechcalc.drives.engine import Running, fuel_of, write_engine
from mechcalc.drives.file.machine import Machine
from mechcalc.drives.file.table import Table
from mechcalc.drives.load import load_name, load_power
from mechcalc.drives.model import PrimeMover
from mechcalc.drives.shaft.layout import named
from mechcalc.drives.stages.wheels import Flow, Wheel
from mechcalc.elements import power

FASTEST_MOTOR = Amount.of(3000, "rpm", k.SPEED)


class Supply(NamedTuple):
    flow: Flow
    drawn: Mapping[str, Entry]  # what each load needs of the motor; empty where no load is given
    efficiencies: Mapping[int, Entry]  # by stage
    model: PrimeMover


def write_motor(s: Sheet, machine: Machine, fc: Entry) -> Supply:
    table, motor = machine.motor, s.scope("motor")
    loads = _loads(s, machine)
    n = table.given(motor, "speed")
    efficiencies = {number: _efficiency(s, machine, number) for number in machine.stages}
    if not loads and "power" not in table and "model" not in table:
        raise table.refuse(_("Give the motor's power here, or the power, torque or force of the [load]."))
    drawn, needed = _needed(s, machine, loads, efficiencies) if loads else ({}, None)
    fuel = fuel_of(table)
    P, name, size = write_engine(s, table, fuel, n, needed) if fuel else _electric(s, table, n, needed)
    if not loads:
        s.assume(_("The load is not given, so the motor is taken to be large enough."))
    s.part(name, size)
    P_d = s.step("design_power", power.design_power, fc, P)
    T = motor.step("torque", power.design_torque, P_d, n, symbol="T_0", title=_("Design torque of the motor"))
    flow = Flow(P_d, n, T, 1 if table["rotation"] == "clockwise" else -1)
    return Supply(flow, drawn, efficiencies, PrimeMover(name, bool(fuel), P.si, n.si, size))


def fit_to_motor(s: Sheet, motor: Table, wheels: Sequence[Wheel]) -> None:
    d = motor.given(s, "shaft") if "shaft" in motor and any(wheel.size for wheel in wheels) else None
    fit_wheels(s, wheels, d, _("bored to suit the motor"))


def _electric(s: Sheet, table: Table, n: Entry, needed: Entry | None) -> Running:
    motor = s.scope("motor")
    P = (
        power.choose_motor(motor, "power", needed)
        if needed and "power" not in table
        else table.given(motor, "power")
    )
    if needed:
        s.check("motor", _("Motor power"), needed, P)
    if "type" not in table and n.si > FASTEST_MOTOR.si * (1 + 1e-9):
        message = _(
            'No motor on 50 Hz mains runs at {speed}. For an engine, add type = "petrol" or "diesel".'
        )
        s.advise(message.format(speed=n))
    return Running(P, _("Motor"), _("{power} at {speed}").format(power=P, speed=n))


def _efficiency(s: Sheet, machine: Machine, number: int) -> Entry:
    table, guess = machine.stages[number], machine.type_of(number).usual_efficiency
    inner, symbol = s.scope(table.name), f"eta_{number}"
    title = _("Efficiency of stage {number}").format(number=number)
    if table.has("efficiency") or not guess:
        return table.given(inner, "efficiency", symbol, title)
    how = _("A rule of thumb, unverified, and on the high side.")
    eta = inner.found("efficiency", guess(table), k.NUMBER(symbol, title), how)
    message = _(
        "Stage {number} has no efficiency, so {eta} is assumed. Give the maker's, which may be lower."
    )
    s.advise(message.format(number=number, eta=eta))
    return eta


def _loads(s: Sheet, machine: Machine) -> dict[str, Entry]:
    """The power of every load, or of none."""
    found = {}
    for load in machine.loads:
        if len(machine.loads) > 1:
            s.heading(load_name(machine, load))
        with load.blamed():
            found[load.name] = load_power(s.scope(load.name), load)
    if len(machine.loads) > 1:
        s.heading(_("Motor"))
    known = {name: each for name, each in found.items() if each}
    for load in machine.loads:
        if known and load.name not in known:
            raise load.refuse(_("Give the power, torque or force of every load, or of none."))
    return known


def _needed(
    s: Sheet, machine: Machine, loads: Mapping[str, Entry], efficiencies: Mapping[int, Entry]
) -> tuple[dict[str, Entry], Entry]:
    """What each load draws from the motor, and their sum."""
    motor, how = s.scope("motor"), _("The product of the stages' efficiencies.")

    def efficiency(on: Sheet, load: Table, title: Words) -> Entry:
        path = machine.path_to(load)
        shares = [efficiencies[number] for number in path]
        # A guess that is high is safe for the parts after the stage, but not for the motor.
        guessed = next((number for number in path if not machine.stages[number].has("efficiency")), None)
        doubt = _("The efficiency of stage {number} is a guess.").format(number=guessed) if guessed else ""
        product = math.prod(each.si for each in shares)
        return on.found("efficiency", product, k.NUMBER("eta", title), how, *shares, doubt=doubt)

    if len(loads) == 1:
        ((name, P),) = loads.items()
        eta = efficiency(s, machine.loads[0], _("Efficiency of the whole drive"))
        f_s = machine.motor.given(motor, "starting_factor")
        needed = motor.step("power_needed", power.motor_power, f_s, P, eta)
        return {name: needed}, needed
    f_s, drawn = machine.motor.given(motor, "starting_factor"), {}
    for index, load in enumerate(machine.loads, 1):
        inner, part = s.scope(load.name), load_name(machine, load)
        eta = efficiency(inner, load, named(part, _("Efficiency from the motor")))
        title = named(part, power.motor_power.title)
        drawn[load.name] = inner.step(
            "power_needed", power.motor_power, f_s, loads[load.name], eta, symbol=f"P_m{index}", title=title
        )
    label, total = k.POWER("P_m", power.motor_power.title), sum(each.si for each in drawn.values())
    return drawn, motor.found("power_needed", total, label, _("The sum over the loads."), *drawn.values())
