"""Everything about a shaft that depends on its diameter."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.amount import GRAVITY, Amount
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import Plain, read
from mechcalc.drives.shaft import fields, fittings, slope_and_thrust, statics, supports
from mechcalc.drives.shaft.layout import Layout, Support, length, named
from mechcalc.drives.shaft.own_weight import own_weight
from mechcalc.elements import labels
from mechcalc.elements.models import KeySection, ShaftLayout
from mechcalc.elements.shafts import analysis, diameters, stiffness, strength
from mechcalc.elements.solver.loads import Force, Load, Mass, Torque
from mechcalc.elements.solver.shaft import Segment, Shaft
from mechcalc.tables.sources import SOLVER


class Body(NamedTuple):
    """The shaft with its keys and hubs, before its bearings are chosen."""

    model: Shaft
    steps: list[Entry]
    reactions: dict[statics.Plane, list[statics.Point]]
    thrust: Entry | None
    hubs: list[fittings.Fitted]

    def seat(self, at: Entry) -> Entry:
        return self.steps[self.model.segments.index(self.model.segment_at(at.si))]


def check_body(s: Sheet, layout: Layout, d: Entry | None, tau_a: Entry) -> Body:
    """Reactions, strength, stiffness and keys."""
    steps = list(_step_diameters(s, layout, d))
    model, own = _model(s, layout, steps)
    loads = dict(layout.loads)
    if not layout.is_upright:
        loads[statics.PLANES[0]] = [*loads.get(statics.PLANES[0], ()), *own]
    loads = dict(sorted(loads.items(), key=lambda pair: pair[0].key))
    reactions = statics.reactions(s, loads, layout.supports, model)
    body = Body(model, steps, reactions, slope_and_thrust.whole_thrust(s, layout, own), [])

    s.heading(named(layout.name, _("Strength")))
    required = []
    for number, (segment, diameter) in enumerate(zip(model.segments, steps, strict=True), 1):
        inner = s.scope(f"step{number}") if layout.is_stepped else s
        name = (
            named(layout.name, _("Step {number}").format(number=number)) if layout.is_stepped else layout.name
        )
        knots = [float(x) for x in model.beam.knots if segment.start <= x <= segment.end]
        worst = max(knots, key=lambda x: round(model.beam.resultant("moment", x), 9))
        label = k.LENGTH("a", named(name, _("Place of the largest moment")))
        at = inner.found("moment_at", worst, label, _("From the moment diagram."), source=SOLVER)
        M = statics.moment(inner, at, loads, reactions)
        least = _strength(inner, layout, segment, M, diameter, tau_a, body.thrust, name)
        required.append((worst, least.si))

    s.heading(named(layout.name, _("Stiffness")))
    _stiffness(s, layout, model, steps[0])
    slope_and_thrust.slopes(s, layout, model, [body.seat(at).si for at in layout.supports])
    if body.thrust:
        slope_and_thrust.column(s, layout, model, body.thrust)
    size = _("{material}, Ø{diameter} × {length}")
    largest = max(steps, key=lambda step: step.si)
    s.part(
        layout.name, size.format(material=model.material.name, diameter=largest, length=length(model.length))
    )

    keyseats: list[tuple[float, KeySection]] = []
    for place in layout.seats:
        hub, key = fittings.keyed(s, layout, place, body.seat(place.at))
        body.hubs.extend([hub] if hub else [])
        keyseats.extend([(place.at.si, key)] if key else [])
    s.attach(
        "", ShaftLayout(layout.name, model, tuple(keyseats), tuple(required), line=s["deflection_max"].key)
    )
    return body


def check_fittings(s: Sheet, layout: Layout, body: Body, is_trial: bool = False) -> list[Support]:
    """The bearings, and the room for every part."""
    fitted = []
    for index, at in enumerate(layout.supports):
        planes = {plane.key: points[index].force for plane, points in body.reactions.items()}
        thrust = None if index else body.thrust
        fitted.append(supports.support(s, layout, index, body.seat(at), planes, thrust, is_trial))
    s.heading(named(layout.name, _("Do the parts fit?")))
    fittings.check_room([*body.hubs, *(part for part, _bearing in fitted)], body.model)
    return [bearing for _part, bearing in fitted]


def _step_diameters(s: Sheet, layout: Layout, d: Entry | None) -> Iterator[Entry]:
    for number, step in enumerate(layout.steps, 1):
        if step.diameter:
            yield step.diameter
            continue
        assert d
        if not layout.is_stepped:
            yield d
            continue
        size = d.si + (step.plus.si if step.plus else 0)
        if size <= 0:
            raise layout.table.refuse(_("This leaves the step no diameter."), "steps", number - 1, "plus")
        label = k.LENGTH(
            f"d_{number}", named(_("Step {number}").format(number=number), labels.DIAMETER.title)
        )
        inputs = (d, step.plus) if step.plus else (d,)
        yield s.found(f"step{number}_diameter", size, label, _("From the layout."), *inputs)


def _model(s: Sheet, layout: Layout, steps: list[Entry]) -> tuple[Shaft, list[statics.Point]]:
    """The shaft for the solver, and the loads that stand for its own weight."""
    rows = [(step.length, diameter) for step, diameter in zip(layout.steps, steps, strict=True)]
    own = own_weight(s, layout, steps)
    entry, *ways_out = layout.seats
    taken = [seat.torque.si * layout.flow.turning for seat in ways_out]
    loads: list[Load] = [
        *(_load(force, layout.is_upright) for force in layout.forces),
        *(Force(at, -W, name=W.title) for W, at in own if not layout.is_upright),
        Torque(entry.at, Amount(sum(taken), k.TORQUE)),
        *(Torque(seat.at, Amount(-T, k.TORQUE)) for seat, T in zip(ways_out, taken, strict=True)),
    ]
    return Shaft(rows, layout.supports, loads, layout.material), own


def _load(force: statics.Acting, upright: bool) -> Load:
    if force.is_weight and force.size.si > 0:
        return Mass(force.at, Amount(force.size.si / GRAVITY, k.MASS), upright=upright, name=force.name)
    y, z = (Amount(force.size.si * round(part(force.angle), 12), k.FORCE) for part in (math.sin, math.cos))
    return Force(force.at, y, z, name=force.part or force.name)


def _strength(
    s: Sheet,
    layout: Layout,
    segment: Segment,
    M: Entry,
    d: Entry,
    tau_a: Entry,
    thrust: Entry | None,
    name: Words,
) -> Entry:
    """A step is checked for its largest moment together with the torque, if any of it carries that."""
    T, (first, *_between, last) = layout.flow.torque, sorted(seat.at.si for seat in layout.seats)
    if segment.end < first or segment.start > last:
        T = s.found("torque", 0, labels.TORQUE, _("No power passes through this step."))
    loading = (layout.factors["km"], M, layout.factors["kt"], T)
    least = s.step("diameter_min", strength.diameter_with_bending, tau_a, *loading)
    diameters.check_strength(s, name, s.step("shear_stress", strength.shear_with_bending, d, *loading), tau_a)
    if thrust:
        slope_and_thrust.stress(s, layout, name, d, loading, thrust, tau_a)
    if (C_b := layout.factors.get("cb")) is None or not T.si:
        return least
    K_t, title = layout.factors["kt"], _("Minimum diameter for torsion with Cb")
    by_cb = s.step("diameter_min_cb", strength.diameter_in_torsion, tau_a, K_t, C_b, T, title=title)
    tau = s.step("shear_torsion", strength.shear_in_torsion, T, d)
    tau = s.step("design_shear", strength.factored_shear, K_t, C_b, tau)
    s.check("strength_cb", _("{name}: torsion with Cb").format(name=name), tau, tau_a)
    return max(least, by_cb, key=lambda each: each.si)


def _stiffness(s: Sheet, layout: Layout, model: Shaft, d: Entry) -> None:
    T, name, factors = layout.flow.torque, layout.name, layout.factors
    limit = factors.get("twist_limit")
    entry, *ways_out = (seat.at for seat in layout.seats)
    ends = entry, max(ways_out, key=lambda at: abs(model.twist_si(entry.si, at.si) / (at.si - entry.si)))
    label = k.LENGTH("l", _("Length that carries the torque"))
    l = s.found("twist_length", abs(ends[0].si - ends[1].si), label, _("From the layout."), *ends)
    if layout.is_stepped or len(ways_out) > 1:
        angle, label = model.twist_si(ends[0].si, ends[1].si), k.ANGLE("theta", _("Angle of twist"))
        theta = s.found("twist", angle, label, _("The sum over the steps."), T, l, source=SOLVER)
        rate = s.step("twist_rate", stiffness.twist_per_metre, theta, l)
        if limit:
            s.check("twist", _("{name}: twist").format(name=name), rate, limit)
        elif rate.si > (usual := read(Plain(fields.USUAL_TWIST), k.TWIST_RATE)).si:
            message = _("{name}: the twist, {rate}, is above the guideline of {limit}.")
            s.advise(message.format(name=name, rate=rate, limit=usual))
    else:
        s.run(
            stiffness.twist,
            torque=T,
            length=l,
            diameter=d,
            shear_modulus=layout.shear_modulus,
            twist_limit=limit or Plain(fields.USUAL_TWIST),
            as_advice=limit is None,
            name=name,
        )
    analysis.check_deflection(s, model, factors["deflection_limit"], name)
    critical = analysis.critical_speed(s, model)
    stiffness.check_critical_speed(s, layout.flow.speed, critical, factors["speed_ratio_limit"], name)
