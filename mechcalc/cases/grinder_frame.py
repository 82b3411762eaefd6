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


def check(
    s: Sheet,
    load: Value,
    span: Value,
    modulus: Value,
    strength: Value,
    factor: Value,
    weld_leg: Value,
    bolt: str,
) -> None:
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
        frame.given(f"be_load_{i}", force, k.FORCE(f"F_{i}", _("Load {number}").format(number=i)))
        for i, force in ((1, "49.31 kgf"), (2, "8.44 kgf"))
    ]
    x = [
        frame.given(f"be_position_{i}", at, k.LENGTH(f"x_{i}", _("Position {number}").format(number=i)))
        for i, at in ((1, "28 cm"), (2, "71 cm"))
    ]
    frame.step(
        "reaction_b", statics.reaction_at_a, F, x, l, symbol="R_B", title=_("Member BE, reaction at B")
    )
    frame.step(
        "reaction_e", statics.reaction_at_b, F, x, l, symbol="R_E", title=_("Member BE, reaction at E")
    )
    member = beams.solve(l, E, I, list(zip(F, x, strict=True)))
    stress = frame.step("be_stress", statics.bending_stress, peak(frame.scope("be"), member, "moment", *F), Z)
    frame.check("be", _("{name}: bending").format(name=name), stress, allowed)
    frame.attach("be", Member(name, member))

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
    s.part(_("Frame"), "St37, L50 × 50 × 5")

    s.heading(_("Weld and bolts"))
    s.assume(_("Two fillet welds carry the whole load of DF as a cantilever of half its span."))
    weld = s.scope("weld")
    flange = weld.given("flange", "50 mm", k.LENGTH("b", _("Flange of the angle")))
    lever = weld.step("lever", half_span, l)
    frame.attach("df", Member(name, beams.solve(l, E, I, [(P, lever)])))
    length = weld.step("length", mitre_length, flange)
    weld.run(joints.fillet_weld, force=P, leg=weld_leg, length=length, lever=lever, allowable_stress=allowed)
    s.assume(_("The thesis gives no bolt load. One class 4.6 bolt is tried with the whole load of DF."))
    s.scope("bolt", size="bolt").run(joints.bolt, size=bolt, tension=P)
