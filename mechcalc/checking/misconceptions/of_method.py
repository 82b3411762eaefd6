"""Misconceptions about a formula, a factor or a load."""

import math

from mechcalc.checking.misconceptions.catalogue import Values, either_way, misconception
from mechcalc.checking.misconceptions.line import Line
from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.i18n import _
from mechcalc.elements import bearings, joints, power, solids, statics
from mechcalc.elements.belts import capacity, forces, layout
from mechcalc.elements.shafts import fatigue_mott, stiffness, strength
from mechcalc.tables import sizes
from mechcalc.tables.sources import SHAFT_DIAMETERS

_ROOTS = {
    strength.diameter_in_torsion: 3,
    strength.diameter_with_bending: 3,
    strength.diameter_for_shear: 3,
    strength.diameter_for_bending: 3,
    fatigue_mott.diameter_for_fatigue: 3,
    fatigue_mott.diameter_for_transverse_shear: 2,
    stiffness.diameter_for_twist: 4,
}
_COMBINED = (strength.diameter_with_bending, strength.shear_with_bending, strength.equivalent_torque)


@misconception(
    _("Correction factor left out"),
    _(
        "The correction, service or starting factor seems to be left out. "
        "A part is sized for the factored load."
    ),
)
def correction_dropped(line: Line) -> Values:
    yield from line.without("service")


@misconception(
    _("Stress concentration left out"),
    _("The stress concentration factor seems to be left out. A shaft cracks at its fillets and keyways."),
)
def concentration_dropped(line: Line) -> Values:
    yield from line.without("concentration")


@misconception(
    _("Shock factor left out"), _("A factor for shock or bending (Km, Kt or Cb) seems to be left out.")
)
def shock_dropped(line: Line) -> Values:
    yield from line.without("shock")


@misconception(_("Safety factor left out"), _("A safety or design factor seems to be left out."))
def safety_dropped(line: Line) -> Values:
    yield from line.without("safety")


@misconception(
    _("The wrong root"),
    _(
        "Check which root the formula takes, and that it covers the whole expression. "
        "A cube root is ** (1 / 3)."
    ),
)
def wrong_root(line: Line) -> Values:
    if line.formula is None or line.formula not in _ROOTS:
        return
    if line.uses(strength.diameter_in_torsion, strength.diameter_with_bending):
        yield line.si * (5.1 / line["tau_a"]) ** (2 / 3)  # 5.1/τa left outside, as in the mixer paper
    order = _ROOTS[line.formula]
    for unit in ("mm",) if line.formula.result.unit else ("mm", "in"):
        radicand = Amount(line.si, k.LENGTH).to(unit) ** order
        yield from (line.of(radicand ** (1 / other), unit) for other in (2, 3, 4, 1) if other != order)
        yield line.of(radicand / order, unit)  # x ** 1/3, without its brackets


@misconception(
    _("Two planes added like numbers"),
    _("Forces or moments at right angles do not simply add. Take the root of the sum of their squares."),
)
def planes_added(line: Line) -> Values:
    if line.uses(statics.resultant_moment, statics.resultant_force, joints.combined_weld_stress):
        yield sum(map(abs, line.numbers.values()))


@misconception(
    _("Moment and torque added like numbers"),
    _("Bending and torsion do not simply add. Take the root of the sum of their squares."),
)
def moment_plus_torque(line: Line) -> Values:
    if line.uses(*_COMBINED):
        yield line.redone(M=abs(line["M"]) + line["K_t"] * line["T"] / line["K_m"], T=0)


@misconception(
    _("Bending and torsion not combined"),
    _("This section is bent and twisted at the same time. One of the two seems to be left out."),
)
def loads_not_combined(line: Line) -> Values:
    if line.uses(*_COMBINED, fatigue_mott.diameter_for_fatigue) and line["M"] and line["T"]:
        yield from (line.redone(M=0), line.redone(T=0))


@misconception(
    _("Diameter for radius"),
    _("A diameter and a radius seem to be mixed up. Torque is force times the radius, half the diameter."),
)
def diameter_for_radius(line: Line) -> Values:
    if line.uses(power.tangential_force):
        yield line.si / 2
    if line.uses(layout.belt_speed):
        yield from either_way(line, 2)


@misconception(
    _("Groove wedge ignored"),
    _(
        "A V-belt wedges into its groove, which multiplies the friction. "
        "Divide by the sine of half the groove angle."
    ),
)
def wedge_ignored(line: Line) -> Values:
    if line.uses(forces.tension_ratio):
        yield line.redone(beta=90)


@misconception(_("The groove's whole angle"), _("The formula takes half of the groove's angle."))
def whole_groove_angle(line: Line) -> Values:
    if line.uses(forces.tension_ratio):
        yield line.redone(beta=2 * line["beta"])


@misconception(
    _("Exponent for its power"), _("The tension ratio is e raised to a power, not the power itself.")
)
def exponent_for_ratio(line: Line) -> Values:
    if line.uses(forces.tension_ratio):
        yield from (math.log(line.si), math.log10(line.si))


@misconception(
    _("Wrap of the large pulley"),
    _("A belt slips first on the small pulley, where its wrap is less than 180°."),
)
def wrong_wrap(line: Line) -> Values:
    if line.uses(layout.wrap_angle):
        yield math.tau - line.si


@misconception(
    _("Effective pull for a tension"),
    _(
        "The torque gives only the difference between the two tensions. "
        "The belt and the shaft feel more than that."
    ),
)
def pull_for_tension(line: Line) -> Values:
    if line.uses(forces.tight_tension):
        yield line.si - line["F_2"]
    if line.uses(forces.shaft_load):
        yield line["F_1"] - line["F_2"]


@misconception(_("Speed ratio upside down"), _("The larger pulley turns more slowly. Check the speed ratio."))
def ratio_inverted(line: Line) -> Values:
    if line.uses(power.speed_ratio):
        yield 1 / line.si


@misconception(
    _("Static factors in a life"),
    _("X = 0.6 and Y = 0.5 belong to the static check. For life, a purely radial load counts in full."),
)
def static_factors(line: Line) -> Values:
    if line.uses(bearings.equivalent_load):
        yield line.redone(X=0.6, Y=0.5)


@misconception(
    _("The wrong life exponent"), _("Check the exponent: a ball bearing's life goes with the cube of C/P.")
)
def life_exponent(line: Line) -> Values:
    if line.uses(bearings.life_in_revolutions):
        yield from (line.si ** (exponent / 3) for exponent in (10 / 3, 2, 1))
    if line.uses(bearings.rating_for_life):
        yield from (line["P"] * (line.si / line["P"]) ** (3 / exponent) for exponent in (10 / 3, 2, 1))


@misconception(
    _("The wrong lever arm"),
    _("Check each lever arm. Cut the shaft at the section, and take moments of the forces on one side only."),
)
def wrong_lever(line: Line) -> Values:
    if line.uses(statics.midspan_moment):
        yield from (line.si * 2, line.si * 4, line.si / 2)
    if line.uses(statics.reaction_at_a, statics.reaction_at_b):
        yield sum(line["F"]) - line.si  # arms measured from the other bearing


@misconception(
    _("Overhung load on the wrong side"),
    _("A load outside the bearings turns the shaft the other way: the far bearing must hold it down."),
)
def overhang_sign(line: Line) -> Values:
    if line.uses(statics.reaction_at_a, statics.reaction_at_b):
        yield line.redone(x=[min(x, 2 * line["l"] - x) for x in line["x"]])


@misconception(
    _("Yield strength used for shear"), _("Steel yields in shear at only half its tensile yield strength.")
)
def yield_for_shear(line: Line) -> Values:
    if line.uses(strength.shear_from_yield):
        yield line.si * 2


@misconception(
    _("Inertia of another shape"),
    _("Check which shape the moment of inertia is for: each has its own fraction."),
)
def wrong_shape(line: Line) -> Values:
    if line.uses(solids.shell_inertia):
        yield from (line.si * fraction / (2 / 3) for fraction in (1, 1 / 2, 2 / 5))


@misconception(
    _("Leg for throat of a weld"), _("A fillet weld fails across its throat, which is shorter than its leg.")
)
def leg_for_throat(line: Line) -> Values:
    if line.uses(joints.throat_area):
        yield line.si / 0.707


@misconception(
    _("Groove allowance left out"),
    _("This is the diameter at the root of the groove. The shaft beside the groove is larger."),
)
def groove_allowance_dropped(line: Line) -> Values:
    if line.uses(fatigue_mott.groove_allowance):
        yield line["D_g"]


@misconception(
    _("Motor speed for shaft speed"),
    _("The motor's speed seems to stand where the driven shaft's is needed."),
)
def driver_speed(line: Line) -> Values:
    if line.uses(power.driven_speed):
        yield line.redone(i=1)


@misconception(_("A load left out"), _("One of the loads seems to be left out."), is_anywhere=True)
def load_dropped(line: Line) -> Values:
    if line.kind in (k.FORCE, k.TORQUE):
        yield 0


@misconception(
    _("The wrong sign"), _("Check the sign against the convention in the question."), is_anywhere=True
)
def sign(line: Line) -> Values:
    if line.kind in (k.FORCE, k.TORQUE) and (line.formula or line.entry.role != "given"):
        yield -line.si


@misconception(
    _("A size rounded down"),
    _("This is just too small. A size is always rounded up, even when the smaller one is nearer."),
)
def rounded_down(line: Line) -> Values:
    if line.uses(capacity.whole_belts, power.machines_needed):
        yield line.si - 1
    if line.entry.source is SHAFT_DIAMETERS and [each.kind for each in line.entry.inputs] == [k.LENGTH]:
        yield max(size for size in sizes.shaft_diameters() if size < line.entry.inputs[0].si)
