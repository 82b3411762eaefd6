"""The coffee grinder's frame: two members in bending, a welded joint and the holding-down bolts."""

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.formula import formula
from mechcalc.core.i18n import _
from mechcalc.core.maths import sqrt
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import Value
from mechcalc.elements import joints, labels, statics
from mechcalc.elements.frames import beams, sections
from mechcalc.elements.models import Member
from mechcalc.elements.shafts.analysis import peak
from mechcalc.tables.sources import GEOMETRY


@formula("l_w", _("Length of the mitre weld"), GEOMETRY)
def mitre_length(b: u.Length) -> u.Length:
    """
    >>> round(mitre_length(5), 2)
    7.07
    """
    return b * sqrt(2)


@formula("e", _("Lever arm"), GEOMETRY)
def half_span(l: u.Length) -> u.Length:
    """
    >>> half_span(55)
    27.5
    """
    return l / 2


@formula("A_w", _("Throat area of the welds"), GEOMETRY)
def butt_area(t: u.Length, l: u.Length) -> u.Area:
    """Two butt welds through the whole plate. Their throat is its thickness.

    >>> butt_area(0.5, 7.07)
    7.07
    """
    return 2 * t * l


def check(s: Sheet, load: Value, span: Value, modulus: Value, strength: Value, factor: Value) -> None:
    """Continue the sheet of `coffee_grinder`."""
    s.heading(_("Frame"))
    s.assume(_("The thesis does not derive the frame's loads. They are kept as givens."))
    frame, E = s.scope("frame"), s["shaft_elastic_modulus"]
    Z = frame.given("section_modulus", modulus, sections.SECTION_MODULUS)
    I = frame.given("second_moment", "11.1 cm⁴", sections.SECOND_MOMENT)
    sigma_B = frame.given("strength", strength, labels.TENSILE_STRENGTH)
    allowed = frame.step(
        "allowable_stress",
        statics.allowable_stress,
        sigma_B,
        frame.given("factor", factor, labels.SAFETY_FACTOR),
    )

    name = _("Member BE")
    l = frame.given("be_span", "56 cm", k.LENGTH("l_BE", _("Span of member BE")))
    F = [
        frame.given(f"be_load_{i}", force, labels.load(i)) for i, force in ((1, "49.31 kgf"), (2, "8.44 kgf"))
    ]
    x = [frame.given(f"be_position_{i}", at, labels.position(i)) for i, at in ((1, "28 cm"), (2, "71 cm"))]
    frame.step(
        "reaction_b", statics.reaction_at_a, F, x, l, symbol="R_B", title=_("Member BE, reaction at B")
    )
    frame.step(
        "reaction_e", statics.reaction_at_b, F, x, l, symbol="R_E", title=_("Member BE, reaction at E")
    )
    member = beams.solve(l, E, I, list(zip(F, x, strict=True)))
    stress = frame.step("be_stress", statics.bending_stress, peak(frame.scope("be"), member, "moment", *F), Z)
    frame.check("be", _("{name}: bending").format(name=name), stress, allowed)
    frame.attach("be", Member(name, member, line=stress.key))

    name = _("Member DF")
    P = frame.given("load", load, k.FORCE("F", _("Load on member DF")))
    l = frame.given("span", span, k.LENGTH("l_DF", _("Span of member DF")))
    M = frame.step("moment_max", statics.midspan_moment, P, l, title=_("Member DF, moment at mid-span"))
    frame.check(
        "df",
        _("{name}: bending").format(name=name),
        frame.step("bending_stress", statics.bending_stress, M, Z),
        allowed,
    )
    middle = frame.step("load_position", half_span, l, symbol="x", title=_("Position of the load"))
    frame.attach("df", Member(name, beams.solve(l, E, I, [(P, middle)]), line=M.key))
    s.part(_("Frame"), "St37, L50 × 50 × 5")


def check_joints(s: Sheet, weld_type: str, size: Value, bolt: str) -> None:
    """Continue from the frame, with the load of member DF."""
    s.heading(_("Weld and bolts"))
    s.assume(_("Two welds carry the whole load of DF as a cantilever of half its span."))
    P, allowed, weld = s["frame_load"], s["frame_allowable_stress"], s.scope("weld")
    flange = weld.given("flange", "50 mm", k.LENGTH("b", _("Flange of the angle")))
    e, l = weld.step("lever", half_span, s["frame_span"]), weld.step("length", mitre_length, flange)
    if weld.pick("type", weld_type, _("Type of weld"), ("fillet", "butt")).name == "fillet":
        s.assume(_("The mitre is probably a butt weld. It is checked as a fillet weld, which is weaker."))
        weld.run(joints.fillet_weld, force=P, leg=size, length=l, lever=e, allowable_stress=allowed)
    else:
        t = weld.given("leg", size, k.LENGTH("t", _("Thickness of the plate")))
        joints.weld_stresses(weld, P, e, l, weld.step("throat_area", butt_area, t, l), allowed, _("Weld"))
    s.assume(
        _("The thesis gives no usable bolt load. One class 4.6 bolt is tried with the whole load of DF.")
    )
    F = s.carry("bolt_load", P, title=_("Load on the bolt"))
    s.scope("bolt", size="bolt").run(joints.bolt, size=bolt, tension=F)
