"""A coffee grinder: one motor, two belt drives, two shafts with keys and bearings, and a welded frame."""

from typing import NamedTuple

from mechcalc.cases import grinder_frame
from mechcalc.cases.case import Case
from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import GRAVITY, Amount
from mechcalc.core.formula import Source, formula
from mechcalc.core.i18n import Text, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import bearings, belts, keys, labels, pulleys, shafts, solids, statics
from mechcalc.elements.belts import capacity, complete_drive, forces, layout
from mechcalc.elements.models import ShaftLayout
from mechcalc.elements.power import driven_diameter, driven_speed, speed_ratio
from mechcalc.elements.shafts import analysis, diameters, stiffness
from mechcalc.elements.solver.loads import Force, Mass, Torque
from mechcalc.elements.solver.shaft import Shaft
from mechcalc.elements.steel import Steel
from mechcalc.tables.materials import Material
from mechcalc.tables.sources import MECHANICS, SULARSO

PAPER = Source("R. Hartono", "Rudi Hartono (2005). Perencanaan Alat Penggiling Biji Kopi.")
SHAFT_END = Amount(0.020, k.LENGTH)  # outside each bearing


class Line(NamedTuple):
    """What one of the two lines, from belt to bearings, is called."""

    drive: str
    number: int
    belt: Text
    pulley: Text
    shaft: Text
    key: Text
    bearing: Text


FIRST = Line("drive_a", 1, _("Belt A"), _("Pulley I"), _("Shaft I"), _("Key I"), _("Bearing I"))
SECOND = Line("drive_b", 2, _("Belt B"), _("Pulley II"), _("Shaft II"), _("Key II"), _("Bearing II"))


@formula("C_0", _("Trial centre distance"), SULARSO)
def trial_centres(D: u.Length) -> u.Length:
    """Sularso advises 1.5 to 2 times the large pulley.

    >>> trial_centres(250)
    500
    """
    return 2 * D


@formula("W_b", _("Weight of the belts"), MECHANICS, constants={9.80665: "m/s**2"})
def belt_weight(z: u.Number, m: u.kg_m, L: u.m) -> u.N:
    """The length is in metres.

    >>> round(belt_weight(1, 0.119, 1.245), 2)
    1.45
    """
    return z * m * L * 9.80665


@procedure(_("Coffee grinder"))
def coffee_grinder(
    s: Sheet,
    *,
    power: Value = "0.735 kW",
    motor_speed: Value = "1425 rpm",
    motor_pulley: Value = "95 mm",
    section: str = "A",
    belt_count: Value = 1,
    belt_line_mass: Value = "0.119 kg/m",
    friction: Value = 0.3,
    drive_a_pulley: Value = "250 mm",
    drive_a_fc: Value = 1.5,
    drive_a_trial_centres: Value | None = None,
    drive_a_listed_belt: Value | None = 39,
    drive_b_speed: Value = "900 rpm",
    drive_b_fc: Value = 1.0,
    drive_b_trial_centres: Value | None = None,
    material: str | Material = "S30C",
    key_material: str | Material = "S35C",
    density: Value = "7200 kg/m³",
    sf1: Value = 6.0,
    sf2: Value = 1.3,
    km: Value = 1.5,
    kt: Value = 1.0,
    twist_limit: Value = "0.25 °/m",
    deflection_limit: Value = "0.15 mm",
    required_life: Value = "20000 h",
    cylinder_diameter: Value = "150 mm",
    cylinder_bore: Value = "144 mm",
    cylinder_length: Value = "200 mm",
    screw_weight: Value = "3.42 kgf",
    shaft1_span: Value = "450 mm",
    shaft1_diameter: Value = "30 mm",
    bearing1: str | int | None = "6207",
    shaft2_span: Value = "200 mm",
    shaft2_diameter: Value = "25 mm",
    bearing2: str | int | None = "6305",
    frame_load: Value = "69.35 kgf",
    frame_span: Value = "55 cm",
    frame_section_modulus: Value = "3.05 cm³",
    frame_strength: Value = "3700 kgf/cm²",
    frame_factor: Value = 8.0,
    weld_leg: Value = "5 mm",
    bolt: str = "M14",
    weld_type: str = "fillet",
) -> None:
    """Drive A turns shaft I with the grinding cylinder; drive B turns shaft II with the feed screw.

    None for a bearing or for `drive_a_listed_belt` lets the engine choose. The thesis works its mitre as a
    "butt" weld, through the plate's thickness `weld_leg`; the default `weld_type` is the weaker "fillet".

    >>> round(coffee_grinder(weld_type="butt")["weld_total_stress"].to("kgf/cm²"))
    229
    """
    s.credit(PAPER)
    s.given("power", power, labels.POWER)
    n_1 = s.given("motor_speed", motor_speed, k.SPEED("n_1", _("Motor speed")))
    d_p = s.given("motor_pulley", motor_pulley, layout.SMALL_PULLEY)
    capacity.belt_section(s, section)
    s.given("belt_count", belt_count, capacity.BELTS)
    s.given("belt_line_mass", belt_line_mass, forces.LINE_MASS)
    s.given("friction", friction, forces.FRICTION)
    rho = s.given("density", density, labels.DENSITY.called("rho", _("Density of pulleys and cylinder")))
    steel = Steel(s.scope("shaft", material="material"), material, _("Material of the shafts"))
    stiff_steel = steel.write("tensile_strength").as_material()
    Steel(s.scope("key"), key_material, _("Material of the keys")).write("tensile_strength")
    for key, value, label in (
        ("sf1", sf1, labels.SF1),
        ("sf2", sf2, labels.SF2),
        ("km", km, labels.KM),
        ("kt", kt, labels.KT),
        ("twist_limit", twist_limit, labels.TWIST_LIMIT),
        ("deflection_limit", deflection_limit, analysis.DEFLECTION_LIMIT),
        ("required_life", required_life, labels.REQUIRED_LIFE),
    ):
        s.given(key, value, label)
    s.assume(_("The thesis splices three belt drives into two. Here the motor has a pulley for each shaft."))
    s.assume(
        _("As in the thesis, every load acts at mid-span and one bearing takes it all. There is no thrust.")
    )

    s.heading(_("Drive A"))
    D_a = s.given("drive_a_pulley", drive_a_pulley, layout.LARGE_PULLEY)
    n_a = s.step("drive_a_speed", driven_speed, n_1, s.step("drive_a_ratio", speed_ratio, D_a, d_p))
    drive = _drive(s, FIRST, D_a, n_a, drive_a_fc, drive_a_trial_centres, drive_a_listed_belt)
    s.heading(FIRST.shaft)
    cylinder = s.scope("cylinder").run(
        solids.cylinder, diameter=cylinder_diameter, bore=cylinder_bore, length=cylinder_length, density=rho
    )
    _shaft(s, FIRST, drive, n_a, cylinder["weight"], shaft1_span, shaft1_diameter, bearing1, stiff_steel)

    s.heading(_("Drive B"))
    n_b = s.given("drive_b_speed", drive_b_speed, k.SPEED("n_2", _("Driven speed")))
    D_b = s.step("drive_b_pulley_diameter", driven_diameter, d_p, n_1, n_b, symbol="D_p")
    drive = _drive(s, SECOND, D_b, n_b, drive_b_fc, drive_b_trial_centres, None)
    s.heading(SECOND.shaft)
    screw = s.given("screw_weight", screw_weight, k.FORCE("W_s", _("Weight of the screw")))
    _shaft(s, SECOND, drive, n_b, screw, shaft2_span, shaft2_diameter, bearing2, stiff_steel)

    s.heading(_("Hopper"))
    s.scope("hopper").run(
        solids.hopper,
        top_length="340 mm",
        top_width="240 mm",
        bottom_length="80 mm",
        bottom_width="60 mm",
        height="205 mm",
    )
    grinder_frame.check(s, frame_load, frame_span, frame_section_modulus, frame_strength, frame_factor)
    grinder_frame.check_joints(s, weld_type, weld_leg, bolt)


def _drive(
    s: Sheet, line: Line, D: Entry, n: Entry, fc: Value, centres: Value | None, listed: Value | None
) -> Sheet:
    d, section, count = s["motor_pulley"], s.picks["section"], s["belt_count"]
    drive = s.scope(line.drive, design_torque=f"{line.drive}_torque")
    T = drive.run(shafts.sularso_torque, power=s["power"], speed=n, fc=fc)["design_torque"]
    trial = (
        drive.step("trial_centres", trial_centres, D)
        if centres is None
        else drive.given("trial_centres", centres, layout.CENTRES)
    )
    drive.run(belts.geometry, small_pulley=d, large_pulley=D, centres=trial, speed=s["motor_speed"])
    drive.run(belts.smallest_pulley, section=section, small_pulley=d, name=line.belt)
    v = drive["belt_speed"]
    drive.run(
        belts.tensions,
        torque=T,
        pulley=D,
        wrap=drive["wrap"],
        friction=s["friction"],
        belt_speed=v,
        line_mass=s["belt_line_mass"],
    )
    drive.run(
        belts.count_by_stress,
        section=section,
        tight_tension=drive["tight_tension"],
        centrifugal_tension=drive["centrifugal_tension"],
        half_angle=drive["half_angle"],
        belts=count,
        name=line.belt,
    )
    drive.scope("table").run(
        belts.count_by_rating,
        section=section,
        design_power=drive["design_power"],
        small_pulley=d,
        belt_speed=v,
        belt_length=drive["standard_length"],
        wrap_factor=drive["wrap_factor"],
        belts=count,
        as_advice=True,
    )
    number = drive["belt_number"]
    if listed is not None:
        bought = drive.scope("listed", belt_number="listed_belt")
        bought.run(
            belts.fit,
            belt_number=listed,
            small_pulley=d,
            large_pulley=D,
            centres=drive["centres"],
            name=line.belt,
        )
        number = bought["belt_number"]
    complete_drive.record(drive, line.belt, section, number, count, drive["centres"], drive["wrap"])
    return drive


def _shaft(
    s: Sheet,
    line: Line,
    drive: Sheet,
    n: Entry,
    tool: Entry,
    span: Value,
    diameter: Value,
    bearing: str | int | None,
    steel: Material,
) -> None:
    """A shaft that carries its pulley and the weight of its `tool`, with its key and bearings."""
    shaft = s.scope(f"shaft{line.number}")
    l, d = shaft.given("span", span, labels.SPAN), shaft.given("diameter", diameter, labels.DIAMETER)
    W_p = s.scope(f"pulley{line.number}").run(
        pulleys.size,
        pitch_diameter=drive["large_pulley"],
        section=s.picks["section"],
        shaft_diameter=d,
        belts=s["belt_count"],
        density=s["density"],
        name=line.pulley,
    )["weight"]
    T = shaft.carry("torque", drive["design_torque"])
    F_1, F_2 = (shaft.carry(key, drive[key]) for key in ("tight_tension", "slack_tension"))
    W_b = shaft.step(
        "belt_weight", belt_weight, s["belt_count"], s["belt_line_mass"], drive["standard_length"]
    )
    W_p = shaft.carry("pulley_weight", W_p, "W_p", _("Weight of the pulley"))
    F = shaft.step("load", statics.total_load, [F_1, F_2, W_b, W_p, tool])
    shaft.run(
        shafts.sularso_section,
        torque=T,
        moment=shaft.step("moment", statics.midspan_moment, F, l),
        tensile_strength=s["shaft_tensile_strength"],
        sf1=s["sf1"],
        sf2=s["sf2"],
        km=s["km"],
        kt=s["kt"],
        diameter=d,
        name=line.shaft,
    )
    shaft.run(
        shafts.twist,
        torque=T,
        length=l,
        diameter=d,
        shear_modulus=s["shaft_shear_modulus"],
        twist_limit=s["twist_limit"],
        name=line.shaft,
    )
    middle, far, length = (Amount(x + SHAFT_END.si, k.LENGTH) for x in (l.si / 2, l.si, l.si + SHAFT_END.si))
    turning = W_p.si + tool.si
    loads = [
        Mass(middle, Amount(turning / GRAVITY, k.MASS), name=_("Weights")),
        Force(middle, Amount(turning - F.si, k.FORCE), name=_("Belt pull")),
        Torque(SHAFT_END, T),
        Torque(far, -T),
    ]
    model = Shaft([(length, d)], [SHAFT_END, far], loads, steel)
    analysis.check_deflection(shaft, model, s["deflection_limit"], line.shaft)
    stiffness.check_critical_speed(shaft, n, analysis.critical_speed(shaft, model), name=line.shaft)
    diameters.list_as_part(s, steel, d, length, line.shaft)

    s.heading(line.key)
    keyseats = []
    if keys.in_table(s, d):
        key = s.scope(f"key{line.number}")
        key.run(
            keys.parallel, torque=T, diameter=d, tensile_strength=s["key_tensile_strength"], name=line.key
        )
        keyseats.append((middle.si, key.model("section")))
    required = ((middle.si, shaft["diameter_min"].si),)
    layout = ShaftLayout(line.shaft, model, tuple(keyseats), required, line=shaft["deflection_max"].key)
    s.attach(f"shaft{line.number}", layout)

    s.heading(line.bearing)
    s.scope(prefix := f"bearing{line.number}", bearing=prefix).run(
        bearings.select,
        bore=d,
        radial_load=F,
        speed=n,
        required_life=s["required_life"],
        bearing=bearing,
        name=line.bearing,
        count=2,
    )


CASE = Case(
    coffee_grinder,
    PAPER,
    {"published": {}, "recommended": {"bearing1": "6206", "drive_a_listed_belt": 62}},
    as_printed={"weld_type": "butt"},
)
