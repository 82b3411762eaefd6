"""The rotating mixer's frame: a short beam under bearing B, on two splayed legs."""

from mechcalc.core import kinds as k
from mechcalc.core.i18n import _
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import Plain, Value
from mechcalc.elements import frames, joints, statics
from mechcalc.elements.frames import beams
from mechcalc.elements.models import Member, Trestle

ANGLE_80_45_8 = (("37 mm", "8 mm", "0 mm"), ("8 mm", "80 mm", "0 mm"))


def check(
    s: Sheet, top: Value, foot: Value, height: Value, leg_diameter: Value, leg_bore: Value, bolt: str
) -> None:
    """Continue the sheet of `rotating_mixer`."""
    E, allowed = s["elastic_modulus"], s["frame_allowable_stress"]

    s.heading(name := _("Support beam"))
    l = s.given("frame_top", top, k.LENGTH("l_b", _("Length of the support beam")))
    holder = s.given("holder_weight", Plain("74.235 N"), k.FORCE("W_h", _("Weight of the bearing holder")))
    bearing = s.given("bearing_weight", "8.8 N", k.FORCE("W_B", _("Weight of the bearing")))
    F = s.step(
        "beam_load", statics.three_loads, s["reaction_b"], holder, bearing, title=_("Load on the beam")
    )
    w = s.step("beam_line_load", beams.load_per_length, F, l)
    angle = s.scope("angle", second_moment="inertia_section").run(frames.built_up, rectangles=ANGLE_80_45_8)
    s.assume(_("One angle takes the whole load, spread evenly between two fixed ends."))
    M = s.step("beam_end_moment", beams.fixed_end_moment, w, l)
    s.step("beam_deflection", beams.fixed_deflection, w, l, E, angle["second_moment"])
    stress = s.step("beam_stress", statics.bending_stress, M, angle["section_modulus"])
    s.check("beam", _("{name}: bending").format(name=name), stress, allowed)
    member = beams.solve(l, E, angle["second_moment"], [], w, fixed=True)
    s.attach("beam", Member(name, member, line=stress.key))
    s.part(name, "L80 × 45 × 8", 6)

    s.heading(_("Legs and bolts"))
    angles = s.given("angles_weight", "157.77 N", k.FORCE("W_a", _("Weight of the six angles")))
    load = s.step("frame_load", statics.two_loads, F, angles, title=_("Load on the legs"))
    share = s.step("leg_load", statics.half_load, load, title=_("Vertical load on one leg"))
    leg = s.scope("leg", foot="frame_foot", height="frame_height")
    leg.run(frames.tube, diameter=leg_diameter, bore=leg_bore)
    leg.run(frames.leg, load=share, top=l, foot=foot, height=height, area=leg["area"])
    s.assume(_("Each leg is pinned at both ends. The bolt is of the weakest class, 4.6."))
    leg.run(
        frames.buckling,
        length=leg["length"],
        area=leg["area"],
        second_moment=leg["second_moment"],
        yield_strength=s["frame_yield_strength"],
        elastic_modulus=E,
        load=leg["force"],
    )
    sizes = l.si, leg["foot"].si, leg["height"].si
    s.attach("frame", Trestle(_("Frame"), *sizes, load.si, leg["force"].si, line=leg["force"].key))
    s.part(_("Leg"), _("Tube Ø{outside}, bore {bore}").format(outside=leg["diameter"], bore=leg["bore"]), 4)
    s.scope("bolt", size="bolt", shear_stress="bolt_shear").run(joints.bolt, size=bolt, shear=leg["force"])
