"""A stepped transmission shaft for a 100 hp blower: two gears, two planes, and Mott's fatigue formula."""

import math

from mechcalc.cases.case import Case
from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.errors import InputError
from mechcalc.core.formula import Source, formula
from mechcalc.core.i18n import Text, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import bearings, keys, labels, shafts, statics
from mechcalc.elements.gears.layout import PRESSURE_ANGLE
from mechcalc.elements.gears.tooth_forces import radial_force
from mechcalc.elements.models import KeySection, ShaftLayout
from mechcalc.elements.power import tangential_force, torque_in_inch_pounds
from mechcalc.elements.shafts import analysis, diameters, fatigue_mott, stiffness, strength
from mechcalc.elements.solver.loads import Force, Mass, Torque
from mechcalc.elements.solver.shaft import Shaft
from mechcalc.elements.steel import Steel
from mechcalc.tables.loader import INCH
from mechcalc.tables.materials import Material
from mechcalc.tables.sources import MECHANICS, SOLVER

PAPER = Source(
    "Mananoma, Sutrisno, Tangkuman",
    "Fredy Mananoma, Agung Sutrisno, Stenly Tangkuman. Perancangan Poros Transmisi dengan Daya 100 HP.",
)
END = 1.5 * INCH  # of shaft outside gear A and bearing D
GEAR_WIDTH = 2 * INCH


@formula("R_Dy", _("Reaction at D, vertical"), MECHANICS)
def vertical_reaction_d(F: u.Force, b: u.Length, M: u.Moment, l: u.Length) -> u.Force:
    """Moments about B. Both tangential forces point down, so gear A relieves D.

    >>> vertical_reaction_d(2100, 15, 10500, 25)
    840.0
    """
    return (F * b - M) / l


@formula("R_Dz", _("Reaction at D, horizontal"), MECHANICS)
def horizontal_reaction_d(F: u.Force, b: u.Length, M: u.Moment, l: u.Length) -> u.Force:
    """Moments about B. The radial forces oppose each other, so gear A adds to D.

    >>> horizontal_reaction_d(764, 15, 3820, 25)
    611.2
    """
    return (F * b + M) / l


@formula("R_By", _("Reaction at B, vertical"), MECHANICS)
def vertical_reaction_b(F_A: u.Force, F_C: u.Force, R: u.Force) -> u.Force:
    """From the sum of the vertical forces.

    >>> vertical_reaction_b(1050, 2100, 840)
    2310
    """
    return F_A + F_C - R


@formula("R_Bz", _("Reaction at B, horizontal"), MECHANICS)
def horizontal_reaction_b(F_A: u.Force, R: u.Force, F_C: u.Force) -> u.Force:
    """From the sum of the horizontal forces.

    >>> horizontal_reaction_b(382, 611, 764)
    229
    """
    return F_A + R - F_C


@formula("M_C", _("Moment at C"), MECHANICS)
def moment_at_c(R: u.Force, l: u.Length, b: u.Length) -> u.Moment:
    """From the right, where only bearing D acts.

    >>> moment_at_c(840, 25, 15)
    8400
    """
    return R * (l - b)


@procedure(_("Blower transmission shaft"))
def blower(
    s: Sheet,
    *,
    power: Value = "100 hp",
    speed: Value = "600 rpm",
    gear_a: Value = "20 in",
    gear_c: Value = "10 in",
    pressure_angle: Value = "20°",
    overhang: Value = "10 in",
    b_to_c: Value = "15 in",
    span: Value = "25 in",
    material: str | Material = "AISI 1040 OQT 400",
    yield_strength: Value | None = None,
    endurance_strength: Value = "26700 psi",
    design_factor: Value = 2.0,
    d1: Value = "1.8 in",
    d2: Value = "3.4 in",
    d3: Value = "95 mm",
    d4: Value = "5 in",
    d5: Value = "4.4 in",
    d6: Value = "80 mm",
    twist_limit: Value = "0.25 °/m",
    deflection_limit: Value = "0.13 mm",
    required_life: Value = "20000 h",
) -> None:
    """From the left: gear A, bearing B, gear C, bearing D. Torque passes from A to C."""
    s.credit(PAPER)
    P, n = s.given("power", power, labels.POWER), s.given("speed", speed, labels.SPEED)
    D_A = s.given("gear_a", gear_a, k.LENGTH("D_A", _("Pitch diameter of gear A")))
    D_C = s.given("gear_c", gear_c, k.LENGTH("D_C", _("Pitch diameter of gear C")))
    phi = s.given("pressure_angle", pressure_angle, PRESSURE_ANGLE)
    a = s.given("overhang", overhang, k.LENGTH("a", _("Gear A to bearing B")))
    b = s.given("b_to_c", b_to_c, k.LENGTH("b", _("Bearing B to gear C")))
    l = s.given("span", span, labels.SPAN)
    steel = Steel(s, material, yield_strength=yield_strength)
    s_y, stiff_steel = steel["yield_strength"], steel.as_material()
    s.given("endurance_strength", endurance_strength, fatigue_mott.ENDURANCE_STRENGTH)
    N = s.given("design_factor", design_factor, labels.SAFETY_FACTOR)
    seats = (
        _("At gear A"),
        _("Left of bearing B"),
        _("At bearing B"),
        _("Between B and C"),
        _("At gear C"),
        _("At bearing D"),
    )
    D = [
        s.given(f"d{i}", size, k.LENGTH(f"D_{i}", title))
        for i, (size, title) in enumerate(zip((d1, d2, d3, d4, d5, d6), seats, strict=True), 1)
    ]
    lengths = _step_lengths(a, b, l)
    s.assume(_("The positions are recovered from the paper's reactions, as its figures are lost."))
    s.assume(_("The endurance strength is the paper's own figure, and does not follow the material."))

    s.heading(_("Gear forces"))
    T = s.step("torque", torque_in_inch_pounds, P, n)
    for gear, pitch_diameter in (("A", D_A), ("C", D_C)):
        title = _("Tangential force, gear {name}").format(name=gear)
        F_t = s.step(
            f"tangential_{gear.lower()}",
            tangential_force,
            T,
            pitch_diameter,
            symbol=f"F_t{gear}",
            title=title,
        )
        title = _("Radial force, gear {name}").format(name=gear)
        s.step(f"radial_{gear.lower()}", radial_force, F_t, phi, symbol=f"F_r{gear}", title=title)
    _two_planes(s, a, b, l)
    _fatigue(s, D)

    s.heading(_("Stiffness and critical speed"))
    s.assume(_("The step lengths are lost. Here A's seat is 3 in, B's is 2 in, and C is 2 in from D4."))
    x_A, x_B, x_C, x_D = (Amount(END + x, k.LENGTH) for x in (0, a.si, a.si + b.si, a.si + l.si))
    forces = [
        Force(x_A, -s["tangential_a"], -s["radial_a"], name=_("Gear A")),
        Force(x_C, -s["tangential_c"], s["radial_c"], name=_("Gear C")),
    ]
    segments = list(zip(lengths, D, strict=True))
    shaft = Shaft(segments, [x_B, x_D], [*forces, Torque(x_A, T), Torque(x_C, -T)], stiff_steel)
    _stiffness(s, shaft, x_A.si, x_C.si, twist_limit, deflection_limit)
    s.assume(_("For the critical speed alone, each gear is a solid steel disc 2 in wide."))
    discs = [
        Mass(at, Amount(s["density"].si * math.pi / 4 * gear.si**2 * GEAR_WIDTH, k.MASS))
        for at, gear in ((x_A, D_A), (x_C, D_C))
    ]
    N_c = analysis.critical_speed(s, Shaft(segments, [x_B, x_D], discs, stiff_steel))
    stiffness.check_critical_speed(s, n, N_c)
    s.part(
        diameters.SHAFT,
        _("{material}, {length} long").format(
            material=steel.material.name, length=Amount(shaft.length, k.LENGTH)
        ),
    )

    s.heading(_("Keys"))
    s.assume(_("The keys are of the shaft's steel, and keep its design factor against yield."))
    tau_a = s.step("key_allowable_shear", strength.shear_from_yield, s_y, N)
    p_a = s.step("key_allowable_pressure", statics.allowable_stress, s_y, N, symbol="p_a")
    keyseats: list[tuple[float, KeySection]] = []
    for prefix, name, seat, at in (
        ("key_a", _("Key at gear A"), D[0], x_A),
        ("key_c", _("Key at gear C"), D[4], x_C),
    ):
        if keys.in_table(s, seat, key=prefix):
            key = s.scope(prefix).run(
                keys.parallel,
                torque=T,
                diameter=seat,
                allowable_shear=tau_a,
                allowable_pressure=p_a,
                name=name,
            )
            keyseats.append((at.si, key.model("section")))

    s.heading(_("Bearings"))
    life = s.given("required_life", required_life, labels.REQUIRED_LIFE)
    bearings.select_or_rate(s.scope("bearing_b"), D[2], s["reaction_b"], n, life, _("Bearing B"))
    bearings.select_or_rate(s.scope("bearing_d"), D[5], s["shear_d"], n, life, _("Bearing D"))
    places = {
        "d1_min": x_A.si,
        "d1_min_shoulder": 2 * END,
        "d2_min": x_B.si - 1.5 * INCH,
        "d3_min": x_B.si,
        "d5_min": x_C.si,
        "d6_min": x_D.si,
    }
    required = tuple((at, s[key].si) for key, at in places.items())
    line = s["deflection_max"].key
    s.attach("shaft", ShaftLayout(diameters.SHAFT, shaft, tuple(keyseats), required, ("B", "D"), line=line))


def _step_lengths(a: Entry, b: Entry, l: Entry) -> list[Amount]:
    lengths = [2 * END, a.si - END - INCH, 2 * INCH, b.si - 3 * INCH, l.si - b.si + INCH, INCH + END]
    if min(lengths) <= 0 or l.si - b.si < 2 * INCH:
        raise InputError(
            _("Gears and bearings need room: overhang over 2.5 in, b_to_c over 3 in, span 2 in more.")
        )
    return [Amount(length, k.LENGTH) for length in lengths]


def _two_planes(s: Sheet, a: Entry, b: Entry, l: Entry) -> None:
    s.heading(_("Reactions and moments in two planes"))
    F_tA, F_rA, F_tC, F_rC = s["tangential_a"], s["radial_a"], s["tangential_c"], s["radial_c"]
    M_By = s.step(
        "moment_b_y", statics.moment, F_tA, a, symbol="M_By", title=_("Moment at B, vertical plane")
    )
    M_Bz = s.step(
        "moment_b_z", statics.moment, F_rA, a, symbol="M_Bz", title=_("Moment at B, horizontal plane")
    )
    s.step("moment_b", statics.resultant_moment, M_By, M_Bz, symbol="M_B", title=_("Resultant moment at B"))
    R_Dy = s.step("reaction_d_y", vertical_reaction_d, F_tC, b, M_By, l)
    R_Dz = s.step("reaction_d_z", horizontal_reaction_d, F_rC, b, M_Bz, l)
    s.step("shear_d", statics.resultant_force, R_Dy, R_Dz, symbol="V_D", title=_("Resultant shear at D"))
    R_By = s.step("reaction_b_y", vertical_reaction_b, F_tA, F_tC, R_Dy)
    R_Bz = s.step("reaction_b_z", horizontal_reaction_b, F_rA, R_Dz, F_rC)
    s.step("reaction_b", statics.resultant_force, R_By, R_Bz, symbol="R_B", title=_("Reaction at B"))
    M_Cy = s.step(
        "moment_c_y", moment_at_c, R_Dy, l, b, symbol="M_Cy", title=_("Moment at C, vertical plane")
    )
    M_Cz = s.step(
        "moment_c_z", moment_at_c, R_Dz, l, b, symbol="M_Cz", title=_("Moment at C, horizontal plane")
    )
    s.step("moment_c", statics.resultant_moment, M_Cy, M_Cz, symbol="M_C", title=_("Resultant moment at C"))


def _fatigue(s: Sheet, D: list[Entry]) -> None:
    T, s_n, N = s["torque"], s["endurance_strength"], s["design_factor"]

    def section(
        prefix: str, key: str, name: Text, size: Entry, feature: str, M: Value, torque: Value
    ) -> None:
        s.heading(name)
        s.scope(prefix, diameter_min=key, diameter_groove="d5_min_groove").run(
            shafts.mott,
            moment=M,
            torque=torque,
            yield_strength=s["yield_strength"],
            endurance_strength=s_n,
            design_factor=N,
            feature=feature,
            diameter=size,
            name=name,
        )

    section("d1", "d1_min", _("D1 at gear A"), D[0], "keyseat", "0 N·m", T)
    F_A = s.step("force_a", statics.resultant_force, s["tangential_a"], s["radial_a"], symbol="F_A")
    lever = s.found(
        "shoulder_lever",
        END,
        k.LENGTH("e", _("Gear A to its shoulder")),
        _("Assumed; the paper leaves this moment out."),
    )
    M_s = s.step("moment_shoulder", statics.moment, F_A, lever, title=_("Moment at the shoulder"))
    section("d1_shoulder", "d1_min_shoulder", _("D1 at its shoulder"), D[0], "sharp fillet", M_s, T)
    section("d2", "d2_min", _("D2 left of B"), D[1], "round fillet", s["moment_b"], T)
    section("d3", "d3_min", _("D3 at bearing B"), D[2], "sharp fillet", s["moment_b"], T)
    section("d5_keyseat", "d5_min_keyseat", _("D5 at the keyseat"), D[4], "keyseat", s["moment_c"], T)
    section("d5", "d5_min", _("D5 at the ring groove"), D[4], "ring groove", s["moment_c"], "0 N·m")
    s.heading(name := _("D6 at bearing D"))
    s.scope("d6", diameter_min="d6_min").run(
        shafts.mott_shear,
        shear=s["shear_d"],
        endurance_strength=s_n,
        design_factor=N,
        feature="sharp fillet",
        diameter=D[5],
        name=name,
    )
    largest_seat = s.step(
        "d4_min", diameters.larger, D[2], D[4], symbol="D_4,min", title=_("Least size of the collar D4")
    )
    s.fit("d4_collar", _("D4 stands above both seats"), largest_seat, D[3])
    s.fit("assembly_b", _("Bearing B slides on over D1 and D2"), max(D[:2], key=lambda size: size.si), D[2])
    s.fit("assembly_c", _("Gear C slides on over D6"), D[5], D[4])


def _stiffness(
    s: Sheet, shaft: Shaft, x_A: float, x_C: float, twist_limit: Value, deflection_limit: Value
) -> None:
    mean, how = shaft.twist_si(x_A, x_C) / (x_C - x_A), _("The average from A to C.")
    rate = s.found("twist_rate", mean, stiffness.twist_per_metre.label, how, source=SOLVER)
    limit = s.given("twist_limit", twist_limit, labels.TWIST_LIMIT)
    s.check("twist", _("{name}: twist").format(name=diameters.SHAFT), rate, limit)
    analysis.check_deflection(s, shaft, deflection_limit)
    for key, title, element, places in (
        ("slope_bearings", analysis.AT_BEARINGS, "deep_groove_ball", shaft.bearings),
        ("slope_gears", analysis.AT_GEARS, "uncrowned_spur_gear", (x_A, x_C)),
    ):
        analysis.check_slope(s, key, analysis.largest_slope(s, key, title, shaft, places), element)


CASE = Case(
    blower,
    PAPER,
    {
        "published": {},
        "recommended": {
            "d1": "55 mm",
            "d2": "85 mm",
            "d3": "90 mm",
            "d4": "110 mm",
            "d5": "90 mm",
            "d6": "50 mm",
        },
    },
)
