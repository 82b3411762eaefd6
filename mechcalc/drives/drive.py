"""From the loads to the motor, then down the drive, stage by stage and shaft by shaft."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from mechcalc.core import kinds as k
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.sheet import Sheet
from mechcalc.drives import formulas, model
from mechcalc.drives.example_names import shown
from mechcalc.drives.file.fields import FORMAT
from mechcalc.drives.file.machine import Machine
from mechcalc.drives.file.table import Table
from mechcalc.drives.frame.loads import Bought
from mechcalc.drives.frame.sizing import write_frame
from mechcalc.drives.load import load_name, working_part
from mechcalc.drives.model import MOTOR
from mechcalc.drives.motor import fit_to_motor, write_motor
from mechcalc.drives.ratios import check_steepness, real_cause, wanted_ratio
from mechcalc.drives.shaft.fields import OUTPUTS, shaft_title, write_assumptions, write_factors
from mechcalc.drives.shaft.layout import Layout, Mount, length, named
from mechcalc.drives.shaft.sizing import write_shaft
from mechcalc.drives.shaft.supports import check_neighbours
from mechcalc.drives.stages.stage import Job, Stage
from mechcalc.drives.stages.wheels import Flow, Side, Wheel
from mechcalc.elements import labels, power

RATIO_MISS = 0.05  # standard pulleys come within 3 % of any ratio in their range


class Drive:
    """Writes a machine on a sheet, and keeps what it found. `least_wheels` is as in `Job.least`, by stage."""

    def __init__(self, s: Sheet, machine: Machine, least_wheels: Mapping[int, float]) -> None:
        self.s, self.machine, self._least_wheels = s, machine, least_wheels
        self.flows: dict[int, Flow] = {}  # by shaft
        self.stages: dict[int, Stage] = {}
        self.layouts: dict[int, Layout] = {}  # of the shafts that are not bought
        self._taken: dict[str, tuple[Wheel, Flow]] = {}  # by the table of the stage or load that takes it
        self._models: dict[str, tuple[str, ...]] = {}

    def write(self) -> None:
        s, machine = self.s, self.machine
        fc = machine.factors.given(s, "fc")
        self._factors = write_factors(s, machine.factors)
        for load in machine.loads:
            s.note(_("The power runs: {parts}.").format(parts=self._power_path(load)))
        s.assume(self._basis())
        write_assumptions(s)
        if machine.format < FORMAT:
            message = _(
                "The file is in format {old}, and keeps its defaults. For today's, write format = {new}."
            )
            s.note(message.format(old=machine.format, new=FORMAT))

        s.heading(_("Load and motor"))
        with machine.motor.blamed():
            self.supply = write_motor(s, machine, fc)
        self.flows[MOTOR] = self.supply.flow
        for number, table in machine.stages.items():
            s.heading(_("Stage {number}: {name}").format(number=number, name=machine.type_of(number).name))
            with self._writing(table):
                self._stage(number)
            if number == machine.stages_from(MOTOR)[-1]:
                fit_to_motor(s.scope("motor"), machine.motor, self.wheels_out(MOTOR))
        for load in machine.loads:
            self._load(load)
        for number, table in machine.shafts.items():
            with self._writing(table):
                self._shaft(number)
        if frame := machine.optional.get("frame"):
            with frame.blamed():
                write_frame(s.scope(frame.name), frame, list(self.layouts.values()), self._bought())
        s.attach(model.KEY, self._model())

    def wheels_out(self, shaft: int) -> list[Wheel]:
        """The working parts and driving wheels on a shaft, or on the motor."""
        return [self._taken[table.name][0] for table in self.machine.takers(shaft)]

    @contextmanager
    def _writing(self, table: Table) -> Iterator[None]:
        before = len(self.s.models)
        with table.blamed():
            yield
        self._models[table.name] = tuple(self.s.models)[before:]

    def _basis(self) -> Words:
        loads = self.machine.loads
        if len(loads) == 1:
            return _("Every part is sized for the motor's full design power, as a jam would load it.")
        return _(
            "The motor's design power is shared among the branches. "
            "A jam in one branch would load it more: guard it with a shear pin or a slipping belt."
        )

    def _power_path(self, load: Table) -> Words:
        path: Words = _("Motor")
        for number in self.machine.path_to(load):
            path = _("{before} → {stage} → {shaft}").format(
                before=path, stage=self.machine.type_of(number).name, shaft=self._shaft_name(number)
            )
        return path

    def _shaft_name(self, number: int) -> Words:
        owner = self.machine.owner_of(number)
        if owner and (own := self.machine.type_of(owner).own_shafts):
            return own.output if owner == number else own.input
        return shown(self.machine.shafts[number].get("name") or "") or shaft_title(number)

    def _stage(self, number: int) -> None:
        s, machine = self.s, self.machine
        table, kind, source = machine.stages[number], machine.type_of(number), machine.sources[number]
        flow = self._branch(table, source, machine.loads_after(number))
        wanted = wanted_ratio(s, machine, number, flow)
        job = Job(table, number, flow, wanted, self._least_wheels.get(number, 0), source == MOTOR)
        try:
            stage = kind.work(s.scope(table.name), job)
        except InputError:
            if wanted and (cause := real_cause(machine, number, flow, wanted)):
                raise table.refuse(cause) from None
            raise
        if stage.ratio:
            check_steepness(s.scope(table.name), kind, number, stage.ratio, wanted)
        if wanted and stage.ratio and not math.isclose(stage.ratio.si, wanted.si, rel_tol=RATIO_MISS):
            message = _("Stage {number}: standard sizes give a ratio of {ratio}, not {wanted}.")
            s.advise(message.format(number=number, ratio=stage.ratio, wanted=wanted))
        self.stages[number], self._taken[table.name] = stage, (stage.driver, flow)
        self.flows[number] = after = self._flow_after(number, flow)
        # With no speed to check against, a ratio typed as 1/3, or swapped wheels, would pass unseen.
        is_checked = not kind.own_shafts and any("speed" in load for load in machine.loads_after(number))
        if after.speed.si > flow.speed.si and not is_checked:
            message = _("This stage raises the speed to {speed}. Is its ratio the right way up?")
            s.advise(message.format(speed=after.speed))

    def _flow_after(self, number: int, flow: Flow) -> Flow:
        """What a stage gives to its shaft, from the `flow` that enters it."""
        s, name = self.s.scope(self.machine.shafts[number].name), self._shaft_name(number)
        stage, symbol, title = self.stages[number], f"n_{number}", named(name, labels.SPEED.title)
        if stage.ratio:
            n = s.step("speed", power.driven_speed, flow.speed, stage.ratio, symbol=symbol, title=title)
        else:
            n = s.carry("speed", flow.speed, symbol, title)
        eta, title = self.supply.efficiencies[number], named(name, _("Design power"))
        P = s.step("power", power.output_power, eta, flow.power, symbol=f"P_d{number}", title=title)
        title = named(name, _("Design torque"))
        T = s.step("torque", power.design_torque, P, n, symbol=f"T_{number}", title=title)
        return Flow(P, n, T, -flow.turning if stage.reverses else flow.turning)

    def _branch(self, taker: Table, shaft: int, served: Sequence[Table]) -> Flow:
        """What a stage or load takes from a shaft: all its power, or its share where that drives several."""
        flow, machine, drawn = self.flows[shaft], self.machine, self.supply.drawn
        if len(machine.takers(shaft)) == 1:
            return flow
        s, label = self.s.scope(f"{taker.name}_branch"), k.NUMBER("x_b", _("Share of the power"), most=1)
        every = machine.loads_after(shaft) if shaft != MOTOR else machine.loads
        if drawn:
            mine, whole = (sum(drawn[load.name].si for load in loads) for loads in (served, every))
            how = _("What its loads need, over what all the loads on the driving shaft need.")
            share = s.found(
                "share", mine / whole, label, how, *(self.s[f"{each.name}_power"] for each in every)
            )
        else:
            how = _("The loads are not given, so each is taken to need as much as the others.")
            share = s.found("share", len(served) / len(every), label, how)
            s.assume(how)
        P = s.step("power", formulas.branch_power, share, flow.power)
        T = s.step(
            "torque", power.design_torque, P, flow.speed, symbol="T_b", title=_("Torque of the branch")
        )
        return flow._replace(power=P, torque=T)

    def _load(self, load: Table) -> None:
        s, name = self.s, load_name(self.machine, load)
        if any(key in load for key in ("speed", "mass", "radius", "on")):
            s.heading(name)
        flow = self._branch(load, self.machine.carriers[load.name], [load])
        self._taken[load.name] = working_part(s.scope(load.name), load, name, flow), flow

    def _shaft(self, number: int) -> None:
        machine, flow, driven = self.machine, self.flows[number], self.stages[number].driven
        if (owner := machine.owner_of(number)) and (own := machine.type_of(owner).own_shafts):
            side: Side = "driven" if owner == number else "driver"
            table = machine.stages[owner]
            own.carry(self.s.scope(table.name), table, side, [driven, *self.wheels_out(number)])
            return
        table, name = machine.shafts[number], self._shaft_name(number)
        mounts = [Mount("input", driven, flow.torque)]
        for key, taker in zip(OUTPUTS, machine.takers(number), strict=False):
            wheel, taken = self._taken[taker.name]
            mounts.append(Mount(key, wheel, taken.torque))
        self.s.heading(named(name, _("Loads and reactions")))
        inner = self.s.scope(table.name)
        self.layouts[number] = Layout(inner, table, name, flow, mounts, self._factors)
        write_shaft(inner, self.layouts[number])
        if before := self.layouts.get(machine.sources[number]):
            stage = self.stages[number]
            at = next(seat.at.si for seat in before.seats[1:] if seat.wheel is stage.driver)
            check_neighbours(inner, before, self.layouts[number], at, stage.outline)

    def _bought(self) -> Iterator[Bought]:
        """The motor, and each reducer with the wheels on its own shafts."""
        machine, motor = self.machine, self.supply.model
        yield Bought("motor", motor.name, self.wheels_out(MOTOR), self.flows[MOTOR].torque, motor.power)
        for number, table in machine.stages.items():
            if own := machine.type_of(number).own_shafts:
                shafts = [shaft for shaft in machine.shafts if machine.owner_of(shaft) == number]
                wheels = [
                    each for shaft in shafts for each in (self.stages[shaft].driven, *self.wheels_out(shaft))
                ]
                yield Bought(table.name, own.unit.format(number=number), wheels, self.flows[number].torque)

    def _model(self) -> model.DriveModel:
        return model.DriveModel(
            self.supply.model,
            tuple(map(self._stage_model, self.machine.stages)),
            tuple(map(self._shaft_model, self.machine.shafts)),
            tuple(map(self._load_model, self.machine.loads)),
        )

    def _stage_model(self, number: int) -> model.StageModel:
        stage, kind, table = self.stages[number], self.machine.type_of(number), self.machine.stages[number]
        source, ratio = self.machine.sources[number], stage.ratio.si if stage.ratio else 1.0
        return model.StageModel(
            number, table.name, kind.key, kind.name, source, ratio, stage.outline, self._models[table.name]
        )

    def _shaft_model(self, number: int) -> model.ShaftModel:
        flow, table = self.flows[number], self.machine.shafts[number]
        known = (number, table.name, self._shaft_name(number), flow.speed.si, flow.power.si, flow.torque.si)
        if number not in self.layouts:
            return model.ShaftModel(*known, flow.turning > 0, self.machine.owner_of(number))
        layout, shaft = self.layouts[number], self.s.model(table.name).shaft
        diameter = max(segment.diameter for segment in shaft.segments)
        entry, *ways_out = layout.seats
        return model.ShaftModel(
            *known,
            flow.turning > 0,
            label=_("{material}, Ø{diameter} × {length}").format(
                material=shaft.material.name, diameter=length(diameter), length=length(layout.length)
            ),
            diameter=diameter,
            length=layout.length,
            bearings=tuple(at.si for at in layout.supports),
            input_at=entry.at.si,
            outputs=tuple(
                (t.name, seat.at.si) for t, seat in zip(self.machine.takers(number), ways_out, strict=True)
            ),
            models=self._models[table.name],
        )

    def _load_model(self, load: Table) -> model.LoadModel:
        s, shaft = self.s.scope(load.name), self.machine.carriers[load.name]
        wanted, P = (s[key].si if key in s else None for key in ("speed", "power"))
        name = load_name(self.machine, load)
        return model.LoadModel(load.name, name, shaft, self.flows[shaft].speed.si, wanted, P)
