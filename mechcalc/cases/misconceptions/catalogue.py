"""Each misconception: its name, a hint with no answer in it, and the wrong values that it gives a line.

Where two explain a number equally well, the earlier is named first. The ids are stored in gradebooks.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from mechcalc.cases.misconceptions.line import Line
from mechcalc.core import kinds as k
from mechcalc.core.amount import GRAVITY, Amount
from mechcalc.core.i18n import Text, _
from mechcalc.elements import bearings, joints, keys, power, solids, statics
from mechcalc.elements.belts import capacity, forces, layout
from mechcalc.elements.shafts import fatigue_mott, stiffness, strength
from mechcalc.tables import sizes

Values = Iterator[float]  # in SI base units
Rule = Callable[[Line], Values]

HP, PS, KW = 745.7, 735.5, 1000.0  # W
RPM_PER_RAD_S = 60 / math.tau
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
_FATIGUE = (fatigue_mott.diameter_for_fatigue, fatigue_mott.diameter_for_transverse_shear)


@dataclass(frozen=True)
class Misconception:
    id: str
    title: Text
    hint: Text
    wrong_values: Rule


MISCONCEPTIONS: dict[str, Misconception] = {}


def _misconception(title: Text, hint: Text) -> Callable[[Rule], Rule]:
    def register(rule: Rule) -> Rule:
        MISCONCEPTIONS[rule.__name__] = Misconception(rule.__name__, title, hint, rule)
        return rule

    return register


def _either_way(line: Line, factor: float) -> Values:
    yield from (line.si * factor, line.si / factor)


def _given_in(line: Line, *units: str) -> bool:
    typed = line.entry.typed_unit
    return bool(typed and line.kind is k.POWER) and any(
        k.POWER.reading(typed or "").factor == k.POWER.reading(unit).factor for unit in units
    )


@_misconception(
    _("hp for PS"),
    _("There are two horsepowers: PS (PK, DK) is 0.7355 kW, and hp is 0.7457 kW. Check which one is given."),
)
def hp_for_ps(line: Line) -> Values:
    if _given_in(line, "PS"):
        yield line.si * HP / PS
    if _given_in(line, "hp"):
        yield line.si * PS / HP


@_misconception(
    _("Horsepower used as kW"),
    _("The power is given in horsepower. Check that it is converted to the unit that the formula needs."),
)
def horsepower_for_kw(line: Line) -> Values:
    if _given_in(line, "PS", "hp"):
        yield from _either_way(line, KW / (PS if _given_in(line, "PS") else HP))


@_misconception(
    _("Correction factor left out"),
    _(
        "The correction, service or starting factor seems to be left out. "
        "A part is sized for the factored load."
    ),
)
def correction_dropped(line: Line) -> Values:
    yield from line.without("f_c", "f_s", "f_w")


@_misconception(
    _("Stress concentration left out"),
    _("The stress concentration factor seems to be left out. A shaft cracks at its fillets and keyways."),
)
def concentration_dropped(line: Line) -> Values:
    if line.uses(*_FATIGUE):
        yield from line.without("K_t")
    if line.uses(keys.keyway_capacity):
        yield from line.without("alpha")


@_misconception(
    _("Shock factor left out"), _("A factor for shock or bending (Km, Kt or Cb) seems to be left out.")
)
def shock_dropped(line: Line) -> Values:
    if not line.uses(*_FATIGUE):
        yield from line.without("K_m", "K_t", "C_b")


@_misconception(_("Safety factor left out"), _("A safety or design factor seems to be left out."))
def safety_dropped(line: Line) -> Values:
    if not line.uses(stiffness.dunkerley_sum):
        yield from line.without("Sf_2", "Sf_1", "N")


@_misconception(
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


@_misconception(
    _("Two planes added like numbers"),
    _("Forces or moments at right angles do not simply add. Take the root of the sum of their squares."),
)
def planes_added(line: Line) -> Values:
    if line.uses(statics.resultant_moment, statics.resultant_force, joints.combined_weld_stress):
        yield sum(map(abs, line.numbers.values()))


@_misconception(
    _("Moment and torque added like numbers"),
    _("Bending and torsion do not simply add. Take the root of the sum of their squares."),
)
def moment_plus_torque(line: Line) -> Values:
    if line.uses(*_COMBINED):
        yield line.redone(M=abs(line["M"]) + line["K_t"] * line["T"] / line["K_m"], T=0)


@_misconception(
    _("Bending and torsion not combined"),
    _("This section is bent and twisted at the same time. One of the two seems to be left out."),
)
def loads_not_combined(line: Line) -> Values:
    if line.uses(*_COMBINED, fatigue_mott.diameter_for_fatigue) and line["M"] and line["T"]:
        yield from (line.redone(M=0), line.redone(T=0))


@_misconception(
    _("Diameter for radius"),
    _("A diameter and a radius seem to be mixed up. Torque is force times the radius, half the diameter."),
)
def diameter_for_radius(line: Line) -> Values:
    if line.uses(power.tangential_force):
        yield line.si / 2
    if line.uses(layout.belt_speed):
        yield from _either_way(line, 2)
    if line.formula is None and line.entry.key.endswith("radius"):
        yield from _either_way(line, 2)


@_misconception(
    _("rpm for rad/s"),
    _("A speed in rpm seems to stand where rad/s is needed. One turn is 2π radians, and one minute is 60 s."),
)
def rpm_for_rad_s(line: Line) -> Values:
    if line.uses(power.angular_speed, power.power):
        yield from (line.si * RPM_PER_RAD_S, line.si / math.tau)
    if line.uses(power.torque, power.design_torque, power.torque_in_inch_pounds):
        yield from (line.si / RPM_PER_RAD_S, line.si * math.tau)


@_misconception(
    _("A factor of 60 lost"), _("A factor of 60 seems to be lost, between seconds, minutes and hours.")
)
def sixty(line: Line) -> Values:
    if line.uses(power.angular_speed, power.power, layout.belt_speed, bearings.life_in_hours):
        yield line.si * 60
    if line.uses(power.torque):
        yield line.si / 60
    if line.uses(bearings.rating_for_life):
        yield line.redone(n=line["n"] / 60)


@_misconception(
    _("Degrees for radians"),
    _(
        "Degrees and radians seem to be mixed up. "
        "Python's sin, tan and asin, and the belt's exponent, use radians."
    ),
)
def degrees_for_radians(line: Line) -> Values:
    if line.uses(forces.tension_ratio):
        yield from (line.redone(**{angle: math.degrees(line[angle])}) for angle in ("beta", "theta"))
    if line.uses(power.radial_force):
        yield line.redone(phi=math.degrees(line["phi"]))
    if line.uses(layout.wrap_angle):
        yield line.of(180 - (math.pi - line.si), "°")
    if line.kind is k.ANGLE and line.formula:
        yield math.radians(line.si)


@_misconception(
    _("Groove wedge ignored"),
    _(
        "A V-belt wedges into its groove, which multiplies the friction. "
        "Divide by the sine of half the groove angle."
    ),
)
def wedge_ignored(line: Line) -> Values:
    if line.uses(forces.tension_ratio):
        yield from (line.redone(beta=90), line.redone(beta=2 * line["beta"]))


@_misconception(
    _("Exponent for its power"), _("The tension ratio is e raised to a power, not the power itself.")
)
def exponent_for_ratio(line: Line) -> Values:
    if line.uses(forces.tension_ratio):
        yield from (math.log(line.si), math.log10(line.si))


@_misconception(
    _("Wrap of the large pulley"),
    _("A belt slips first on the small pulley, where its wrap is less than 180°."),
)
def wrong_wrap(line: Line) -> Values:
    if line.uses(layout.wrap_angle):
        yield math.tau - line.si


@_misconception(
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


@_misconception(
    _("Speed ratio upside down"), _("The larger pulley turns more slowly. Check the speed ratio.")
)
def ratio_inverted(line: Line) -> Values:
    if line.uses(power.speed_ratio):
        yield 1 / line.si


@_misconception(
    _("Static factors in a life"),
    _("X = 0.6 and Y = 0.5 belong to the static check. For life, a purely radial load counts in full."),
)
def static_factors(line: Line) -> Values:
    if line.uses(bearings.equivalent_load):
        yield line.redone(X=0.6, Y=0.5)


@_misconception(
    _("The wrong life exponent"), _("Check the exponent: a ball bearing's life goes with the cube of C/P.")
)
def life_exponent(line: Line) -> Values:
    if line.uses(bearings.life_in_revolutions):
        yield from (line.si ** (exponent / 3) for exponent in (10 / 3, 2, 1))
    if line.uses(bearings.rating_for_life):
        yield from (line["P"] * (line.si / line["P"]) ** (3 / exponent) for exponent in (10 / 3, 2, 1))


@_misconception(
    _("The wrong lever arm"),
    _("Check each lever arm. Cut the shaft at the section, and take moments of the forces on one side only."),
)
def wrong_lever(line: Line) -> Values:
    if line.uses(statics.midspan_moment):
        yield from (line.si * 2, line.si * 4, line.si / 2)
    if line.uses(statics.reaction_at_a, statics.reaction_at_b):
        yield sum(line["F"]) - line.si  # arms measured from the other bearing


@_misconception(
    _("Overhung load on the wrong side"),
    _("A load outside the bearings turns the shaft the other way: the far bearing must hold it down."),
)
def overhang_sign(line: Line) -> Values:
    if line.uses(statics.reaction_at_a, statics.reaction_at_b):
        yield line.redone(x=[min(x, 2 * line["l"] - x) for x in line["x"]])


@_misconception(
    _("Yield strength used for shear"), _("Steel yields in shear at only half its tensile yield strength.")
)
def yield_for_shear(line: Line) -> Values:
    if line.uses(strength.shear_from_yield):
        yield line.si * 2


@_misconception(
    _("Inertia of another shape"),
    _("Check which shape the moment of inertia is for: each has its own fraction."),
)
def wrong_shape(line: Line) -> Values:
    if line.uses(solids.shell_inertia):
        yield from (line.si * fraction / (2 / 3) for fraction in (1, 1 / 2, 2 / 5))


@_misconception(
    _("Leg for throat of a weld"), _("A fillet weld fails across its throat, which is shorter than its leg.")
)
def leg_for_throat(line: Line) -> Values:
    if line.uses(joints.throat_area):
        yield line.si / 0.707


@_misconception(
    _("Groove allowance left out"),
    _("This is the diameter at the root of the groove. The shaft beside the groove is larger."),
)
def groove_allowance_dropped(line: Line) -> Values:
    if line.uses(fatigue_mott.groove_allowance):
        yield line["D_g"]


@_misconception(
    _("Motor speed for shaft speed"),
    _("The motor's speed seems to stand where the driven shaft's is needed."),
)
def driver_speed(line: Line) -> Values:
    if line.uses(power.driven_speed):
        yield line.redone(i=1)


@_misconception(_("A load left out"), _("One of the loads seems to be left out."))
def load_dropped(line: Line) -> Values:
    if line.kind in (k.FORCE, k.TORQUE):
        yield 0


@_misconception(
    _("kgf for N"),
    _("Kilograms, kgf and newtons seem to be mixed up. 1 kgf is 9.81 N, and 1 kgf/mm² is 9.81 MPa."),
)
def kgf_for_newton(line: Line) -> Values:
    if line.kind in (k.FORCE, k.TORQUE, k.STRESS):
        yield from _either_way(line, GRAVITY)


@_misconception(
    _("A power of 1000"),
    _("A factor of 1000 has slipped in: mm for m, W for kW, N·m for N·mm, or a point that marks thousands."),
)
def thousand(line: Line) -> Values:
    if line.kind in (k.LENGTH, k.FORCE, k.TORQUE, k.POWER, k.VELOCITY, k.TWIST_RATE, k.LIFE, k.LINE_MASS):
        yield from _either_way(line, 1000)
    if line.kind in (k.STRESS, k.LIFE, k.INERTIA):
        yield from _either_way(line, 1e6)


@_misconception(
    _("Inches for millimetres"), _("Inches and millimetres seem to be mixed up. 1 in is 25.4 mm.")
)
def inch_for_mm(line: Line) -> Values:
    if line.uses(*_FATIGUE, layout.length_of_number):
        yield from _either_way(line, 25.4)


@_misconception(_("The wrong sign"), _("Check the sign against the convention in the question."))
def sign(line: Line) -> Values:
    if line.kind in (k.FORCE, k.TORQUE) and (line.formula or line.entry.role != "given"):
        yield -line.si


@_misconception(
    _("A size rounded down"),
    _("This is just too small. A size is always rounded up, even when the smaller one is nearer."),
)
def rounded_down(line: Line) -> Values:
    if line.uses(capacity.whole_belts, power.machines_needed):
        yield line.si - 1
    if line.entry.key.endswith("diameter_standard") and line.entry.inputs:
        yield max(size for size in sizes.shaft_diameters() if size < line.entry.inputs[0].si)
