"""The members, legs and welds of a frame, for one section."""

from collections.abc import Sequence
from typing import Any

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import GRAVITY
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives.frame.loads import Seat
from mechcalc.drives.shaft.layout import length, named
from mechcalc.elements import frames, joints, statics
from mechcalc.elements.frames.beams import SPAN
from mechcalc.elements.shafts.analysis import DEFLECTION_LIMIT
from mechcalc.tables.designations import Profile, profile
from mechcalc.tables.sources import MECHANICS

USUAL_SAG = 0.001  # of the span
FREE_TO_SWAY = 2.0
FRAME = _("Frame")


@formula("M", _("Moment at mid-span"), MECHANICS)
def seat_moment(F: u.Force, l: u.Length, M_0: u.Moment) -> u.Moment:
    """A force and a couple at the middle of a simple span.

    >>> seat_moment(-100, 400, 2000)
    11000.0
    """
    return abs(F) * l / 4 + M_0 / 2


@formula("sigma", _("Stress in the member"), MECHANICS)
def member_stress(M: u.Moment, Z: u.Volume, M_y: u.Moment, Z_y: u.Volume, F: u.Force, A: u.Area) -> u.Stress:
    """Bending in two planes and a direct load, added as if they met at one corner.

    >>> member_stress(6000, 200, 1000, 100, 500, 100)
    45.0
    """
    return M / Z + M_y / Z_y + F / A


@formula("sigma", _("Stress in a leg"), MECHANICS)
def leg_stress(F: u.Force, A: u.Area, F_h: u.Force, h: u.Length, Z: u.Volume) -> u.Stress:
    """Its load, and the bending of a leg that is welded at the top and stands loose on the floor.

    >>> leg_stress(500, 100, 50, 700, 1000)
    40.0
    """
    return F / A + F_h * h / Z


@formula("y", _("Deflection at mid-span"), MECHANICS)
def midspan_deflection(F: u.Force, l: u.Length, E: u.Stress, I: u.SecondMoment) -> u.Length:
    """A central load on a simple span.

    >>> midspan_deflection(960, 500, 200000, 50000)
    0.25
    """
    return abs(F) * l**3 / (48 * E * I)


@formula("F", _("Side force on one leg"), MECHANICS)
def shared_force(F: u.Force, z: u.Count) -> u.Force:
    """z legs share it equally.

    >>> shared_force(200, 4)
    50.0
    """
    return F / z


def check_members(s: Sheet, section: str, material: str, seats: Sequence[Seat], how: Words = "") -> None:
    """`s` already holds the frame's givens and its allowable stresses."""
    s.heading(named(FRAME, _("Section")))
    s.pick("section", section, _("Section"), [section], how=how)
    shape, inner = profile(section, "section"), s.scope("section")
    inner.run(frames.angle if shape.shape == "angle" else frames.hollow, size=s.picks["section"].name)
    A, I, Z = inner["area"], inner["second_moment"], inner["section_modulus"]
    Z_y = Z if shape.shape == "angle" else inner["section_modulus_sideways"]
    for seat in seats:
        name, member = _("Member under {name}").format(name=seat.name), s.scope(seat.key)
        s.heading(name)
        M = member.step("moment", seat_moment, seat.down, s["width"], seat.couple)
        if seat.across.si or seat.along.si:
            M_y = member.step(
                "moment_across",
                statics.midspan_moment,
                seat.across,
                s["width"],
                symbol="M_y",
                title=_("Bending moment, horizontal"),
            )
            stress = member.step("stress", member_stress, M, Z, M_y, Z_y, seat.along, A)
        else:
            stress = member.step("stress", statics.bending_stress, M, Z)
        _check(member, s, name, stress, seat.down, s["width"], I)

    s.heading(name := _("Side rails"))
    bars = {"rails": 2 * s["length"].si, "members": (len(seats) + 2) * s["width"].si}
    own = sum(bars.values()) * A.si * s["density"].si * GRAVITY
    W = s.found(
        "weight", own, k.FORCE("W_f", _("Weight of the frame's top")), _("From its sizes and density."), A
    )
    F, rail = _rail_load(s, seats, W), s.scope("rail")
    bays = s["legs"].si / 2 - 1
    l = rail.found("span", s["length"].si / bays, SPAN, _("Between two legs."), s["length"], s["legs"])
    stress = rail.step("stress", statics.bending_stress, rail.step("moment", statics.midspan_moment, F, l), Z)
    _check(rail, s, name, stress, F, l, I)

    s.heading(name := _("Legs"))
    leg, h = s.scope("leg"), s["height"]
    F_h = leg.step("side_force", shared_force, s["side_force"], s["legs"])
    stress = leg.step("stress", leg_stress, F, A, F_h, h, min(Z, Z_y, key=lambda each: each.si))
    leg.check(
        "strength", _("{name}: strength").format(name=named(FRAME, name)), stress, s["allowable_stress"]
    )
    leg.run(
        frames.buckling,
        length=h,
        area=A,
        second_moment=inner["second_moment_min"],
        yield_strength=s["yield_strength"],
        elastic_modulus=s["elastic_modulus"],
        length_factor=FREE_TO_SWAY,
        load=F,
        design_factor=s["design_factor"],
        name=_("Buckling of the legs"),
    )
    _welds(s, shape, F, F_h, seats)
    total = length(sum(bars.values()) + s["legs"].si * h.si)
    size = _("{section}, {material}, {length} in all").format(
        section=section, material=material, length=total
    )
    s.part(FRAME, size)


def _check(member: Sheet, s: Sheet, name: Words, stress: Entry, F: Entry, l: Entry, I: Entry) -> None:
    member.check("strength", _("{name}: strength").format(name=name), stress, s["allowable_stress"])
    y = member.step("deflection", midspan_deflection, F, l, s["elastic_modulus"], I)
    if "deflection_limit" in s:
        limit = s["deflection_limit"]
    else:
        limit = member.found(
            "deflection_limit", USUAL_SAG * l.si, DEFLECTION_LIMIT, _("A thousandth of the span."), l
        )
    member.check("deflection", _("{name}: deflection").format(name=name), y, limit)


def _rail_load(s: Sheet, seats: Sequence[Seat], own_weight: Entry) -> Entry:
    """A belt pulls one member up and another down. As their places are unknown, they do not cancel."""
    weights, loads = [own_weight, s["other_weight"]], [seat.down for seat in seats]
    down = sum(max(F.si, 0) for F in (*weights, *loads))
    up = sum(max(-F.si, 0) for F in loads)
    tipping = max(seat.couple.si for seat in seats) / s["width"].si
    how = _("Half of all the loads that act one way, and the largest tipping moment over the width.")
    label = k.FORCE("F_r", _("Load on one rail"))
    return s.found("rail_load", max(down, up) / 2 + tipping, label, how, *weights, *loads)


def _welds(s: Sheet, shape: Profile, F: Entry, F_h: Entry, seats: Sequence[Seat]) -> None:
    s.heading(name := _("Welds of the members"))
    s.assume(_("An angle is welded along both legs, and a hollow section all round."))
    typed = [s["weld"]] if "weld" in s else []
    leg = min([shape.wall, *(each.si for each in typed)])
    how = _("A weld counts up to the thickness of the wall.")
    t = s.found("weld_leg", leg, k.LENGTH("t", _("Leg of the weld")), how, *typed)
    side = min(shape.height, shape.width)
    l = s.found("weld_length", side, k.LENGTH("l_w", _("Length of one run")), _("The section's side."))
    z = s.given("weld_runs", 2 if shape.shape == "angle" else 4, k.NUMBER("z", _("Number of runs")))
    weld: dict[str, Any] = {"leg": t, "length": l, "runs": z, "allowable_stress": s["allowable_shear"]}
    ends = (
        abs(seat.down.si) / 2 + seat.couple.si / s["width"].si + seat.along.si + seat.across.si / 2
        for seat in seats
    )
    label = k.FORCE("F_w", _("Largest force at a joint"))
    how = _("The forces at one end of a member, added as numbers.")
    end = s.found("joint_force", max(F.si, *ends), label, how, F, *(seat.down for seat in seats))
    s.scope("joint").run(joints.fillet_weld, force=end, name=name, **weld)
    s.heading(name := _("Welds of the legs"))
    s.scope("leg_weld").run(joints.fillet_weld, force=F_h, lever=s["height"], name=name, **weld)
