"""A rotating drum mixer, uprated from 50 to 65 kg a batch: every part from the motor to the floor."""

from mechcalc.cases import uprated_mixer_frame, uprated_mixer_loads, uprated_mixer_torque
from mechcalc.cases.case import Case
from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.formula import Source, formula
from mechcalc.core.i18n import _
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import bearings, belts, keys, labels, power, pulleys, shafts, solids, statics
from mechcalc.elements.belts import capacity, complete_drive, layout
from mechcalc.elements.models import ShaftLayout
from mechcalc.elements.shafts import analysis, diameters, strength
from mechcalc.tables.materials import Material
from mechcalc.tables.sources import MECHANICS

PAPER = Source("B. Hartono", "Budi Hartono. Modifikasi dan Desain Ulang Mesin Rotating Mixer.")
SHAFT_END = 0.0665  # m beyond the pulley
BELT_IN_SERVICE = 121


@formula("rho", _("Density"), MECHANICS)
def density(gamma: u.N_m3, g: u.m_s2) -> u.kg_m3:
    """
    >>> round(density(77400, 9.81))
    7890
    """
    return gamma / g


@formula("m_t", _("Rotating mass"), MECHANICS)
def rotating_mass(m_1: u.kg, m_2: u.kg, m_3: u.kg) -> u.kg:
    """
    >>> round(rotating_mass(65, 45.4, 3.96), 1)
    114.4
    """
    return m_1 + m_2 + m_3


@procedure(_("Rotating mixer, uprated"))
def rotating_mixer(
    s: Sheet,
    *,
    batch: Value = "65 kg",
    old_batch: Value = "50 kg",
    cycle: Value = "6 min",
    demand: Value = "3000 kg/h",
    radius: Value = "0.3 m",
    drum_volume: Value = "5751 cm³",
    specific_weight: Value = "77400 N/m³",
    gravity: Value = "9.81 m/s²",
    motor_speed: Value = "300 rpm",
    run_up_time: Value = "0.2 s",
    starting_factor: Value = 1.75,
    motor_rating: Value | None = "2500 W",
    small_pulley: Value = "104 mm",
    large_pulley: Value = "507 mm",
    centres: Value = "972.5 mm",
    section: str = "C",
    belt_number: Value | None = 121,
    belt_count: Value | None = 2,
    friction: Value = 0.3,
    half_angle: Value = "20°",
    allowable_belt_stress: Value = "2.45 MPa",
    belt_specific_weight: Value = "11200 N/m³",
    span: Value = "823 mm",
    hub_offset: Value = "51.5 mm",
    overhang: Value = "132.5 mm",
    diameter: Value = "20 mm",
    yield_strength: Value = "286 MPa",
    elastic_modulus: Value = "200 GPa",
    design_factor: Value = 1.0,
    shock_factor: Value = 1.0,
    bearing: str | int | None = "6204",
    service_factor: Value = 2.0,
    required_life: Value = "14600 h",
    arm_count: Value = 4,
    arm_size: Value = "11.6 mm",
    frame_yield_strength: Value = "178 MPa",
    frame_top: Value = "272 mm",
    frame_foot: Value = "878 mm",
    frame_height: Value = "997 mm",
    leg_diameter: Value = "50 mm",
    leg_bore: Value = "40 mm",
    bolt: str = "M14",
    design_load: str = "run-up",
    arm_allowable_stress: Value | None = None,
) -> None:
    """A drum between bearings A and B, driven by V-belts on a pulley outboard of B.

    None for `motor_rating`, `belt_number`, `belt_count` or `bearing` lets the engine choose.
    `design_load` is what the parts are sized for: "run-up" as in the paper, "run-up and lifting", or the
    full power of the "motor". With no `arm_allowable_stress`, the pulley gets the frame's, as in the paper.

    >>> round(rotating_mixer(batch="50 kg")["lifting_torque"].to("N·m"))
    147
    """
    s.credit(PAPER)
    m = s.given("batch", batch, k.MASS("m", _("Batch")))
    r = s.given("radius", radius, k.LENGTH("r", _("Centre of the batch from the axis")))
    V_d = s.given("drum_volume", drum_volume, k.VOLUME("V_d", _("Volume of the drum's metal")))
    gamma = s.given(
        "specific_weight", specific_weight, k.SPECIFIC_WEIGHT("gamma", _("Specific weight of iron"))
    )
    g = s.given("gravity", gravity, labels.GRAVITY)
    n_1 = s.given("motor_speed", motor_speed, k.SPEED("n_1", _("Motor speed")))
    t = s.given("run_up_time", run_up_time, k.TIME("t", _("Run-up time")))
    d_p = s.given("small_pulley", small_pulley, layout.SMALL_PULLEY)
    D_p = s.given("large_pulley", large_pulley, layout.LARGE_PULLEY)
    C = s.given("centres", centres, layout.CENTRES)
    l = s.given("span", span, labels.SPAN)
    s.given("hub_offset", hub_offset, k.LENGTH("e", _("Drum hub to bearing")))
    a = s.given("overhang", overhang, k.LENGTH("a", _("Overhang of the pulley")))
    d = s.given("diameter", diameter, labels.DIAMETER)
    sigma_y = s.given("yield_strength", yield_strength, labels.YIELD_STRENGTH)
    E = s.given("elastic_modulus", elastic_modulus, labels.ELASTIC_MODULUS)
    N = s.given("design_factor", design_factor, labels.SAFETY_FACTOR)
    if N.si <= 1:
        s.advise(_("With a design factor of 1, a part that just passes is on the point of yielding."))
    s.assume(_("The positions are recovered from the paper's equations, as its figures are lost."))

    s.heading(_("Capacity"))
    old = s.scope(batch="old_batch", throughput="throughput_before", machines="machines_before")
    old.run(power.batch_capacity, batch=old_batch, cycle=cycle, demand=demand)
    new = s.scope(throughput="throughput_after", machines="machines_after")
    new.run(power.batch_capacity, batch=m, cycle=old["cycle"], demand=old["demand"])

    s.heading(_("Inertia and motor"))
    rho = s.step("density", density, gamma, g)
    m_d = s.step("drum_mass", solids.mass, rho, V_d, symbol="m_d", title=_("Mass of the drum"))
    L = s.found(
        "length", l.si + a.si + SHAFT_END, k.LENGTH("L", _("Shaft length")), _("From the layout."), l, a
    )
    label, how = (
        k.LENGTH("d_w", _("Diameter for the shaft's weight")),
        _("At least 25 mm, as the paper weighs it."),
    )
    A_s = s.step(
        "shaft_area", solids.circle_area, s.found("weighed_diameter", max(d.si, 0.025), label, how, d)
    )
    V_s = s.step("shaft_volume", solids.prism_volume, A_s, L)
    m_s = s.step("shaft_mass", solids.mass, rho, V_s, symbol="m_s", title=_("Mass of the shaft"))
    I = s.step("inertia", solids.shell_inertia, s.step("total_mass", rotating_mass, m, m_d, m_s), r)
    s.assume(_("The paper's model is kept: all that turns is one spherical shell of radius r."))
    i = s.step("speed_ratio", power.speed_ratio, D_p, d_p)
    n = s.step("drum_speed", power.driven_speed, n_1, i, symbol="n", title=_("Drum speed"))
    s.run(power.run_up, inertia=I, speed=n, time=t)
    T = uprated_mixer_torque.write(s, design_load, starting_factor, motor_rating)

    s.heading(_("V-belts"))
    drive = s.scope(
        centres="standard_centres",
        belt_number="standard_number",
        belts="belt_count",
        allowable_stress="allowable_belt_stress",
    )
    drive.run(belts.smallest_pulley, section=section, small_pulley=d_p)
    drive.run(belts.geometry, small_pulley=d_p, large_pulley=D_p, centres=C, speed=n_1)
    drive.run(
        belts.tensions,
        torque=T,
        pulley=D_p,
        wrap=drive["wrap_angle"],
        friction=friction,
        half_angle=half_angle,
    )
    drive.run(
        belts.count_by_stress,
        section=drive.picks["section"],
        tight_tension=drive["tight_tension"],
        allowable_stress=allowable_belt_stress,
        half_angle=drive["half_angle"],
        belts=belt_count,
    )
    unfactored = s.picks["design_load"].name != uprated_mixer_torque.MOTOR
    if unfactored and drive["belts_needed"].si * s["starting_factor"].si > drive["belts"].si:
        s.advise(_("The starting factor is applied to the motor alone. With it, these belts are too few."))
    number = drive["belt_number"]
    if belt_number is not None:
        listed = s.scope("listed_belt", belt_number="belt_number")
        number = listed.run(
            belts.fit, belt_number=belt_number, small_pulley=d_p, large_pulley=D_p, centres=C
        )["belt_number"]
        if number.si == BELT_IN_SERVICE and not listed.checks["fit"].ok:
            s.note(_("The old machine runs on belt No. 121, so doubt the centres before the belt."))
    complete_drive.record(
        drive, capacity.BELT, drive.picks["section"], number, drive["belts"], C, drive["wrap_angle"]
    )
    s.assume(_("Rubber weighs 11200 N/m³. The paper has ten times that, more than steel."))
    uprated_mixer_loads.write(s, belt_specific_weight)

    s.heading(_("Shaft and key"))
    s.assume(_("The whole torque passes through the section at B."))
    K = s.given("shock_factor", shock_factor, k.NUMBER("K", _("Shock factor"), usual=(1, 3)))
    steel = Material("steel", tensile_strength=sigma_y, yield_strength=sigma_y, elastic_modulus=E)
    shaft = uprated_mixer_loads.shaft(s, steel)
    at, peak = shaft.beam.peak("moment")
    largest = s["moment_b"].si if abs(at - l.si) < 1e-6 else peak
    M = s.found(
        "design_moment",
        largest,
        k.TORQUE("M", _("Largest bending moment")),
        analysis.where(at),
        s["moment_b"],
    )
    s.step(
        "diameter_bending",
        strength.diameter_for_bending,
        M,
        sigma_y,
        title=_("Diameter for bending alone, at yield"),
    )
    s.run(shafts.khurmi, moment=M, torque=T, yield_strength=sigma_y, design_factor=N, km=K, kt=K, diameter=d)
    s.run(shafts.twist, torque=T, length=L, diameter=d, as_advice=True)
    s.part(diameters.SHAFT, _("Ø{diameter} × {length}").format(diameter=d, length=L))
    keyseats = []
    if keys.in_table(s, d):
        s.assume(_("The paper has no key. One of S45C is tried here, at the pulley."))
        key = s.scope("key").run(keys.parallel, torque=T, diameter=d, tensile_strength="58 kgf/mm²")
        keyseats.append((s["pulley_position"].si, key.model("section")))
    required = ((at, s["diameter_min"].si),)
    s.attach("shaft", ShaftLayout(diameters.SHAFT, shaft, tuple(keyseats), required, line=s["moment_b"].key))

    s.heading(_("Bearings"))
    s.assume(_("The life required is the paper's claim: two years at 20 hours a day."))
    s.scope("bearing", bearing="bearing", service_factor="service_factor", required_life="required_life").run(
        bearings.select,
        bore=d,
        radial_load=s["reaction_b"],
        speed=n,
        required_life=required_life,
        service_factor=service_factor,
        bearing=bearing,
        count=2,
    )

    s.heading(_("Large pulley"))
    sigma_yf = s.given(
        "frame_yield_strength",
        frame_yield_strength,
        k.STRESS("sigma_yf", _("Yield strength of pulley and frame")),
    )
    allowed = s.step("frame_allowable_stress", statics.allowable_stress, sigma_yf, N)
    if arm_allowable_stress is None:
        s.advise(_("Cast iron is brittle, and does not yield. Arms of it are usually held to about 15 MPa."))
    else:
        label = k.STRESS("sigma_ap", _("Allowable stress in the pulley"))
        allowed = s.given("arm_allowable_stress", arm_allowable_stress, label)
    s.run(pulleys.rim, pitch_diameter=D_p, speed=n, density=rho, allowable_stress=allowed)
    s.scope(minor_axis="arm_size").run(
        pulleys.arms,
        torque=T,
        allowable_stress=allowed,
        minor_axis=arm_size,
        arms=s.given("arm_count", arm_count, pulleys.ARMS),
    )
    s.part(_("Small pulley"), _("Ø{pitch}").format(pitch=d_p))
    s.part(_("Large pulley"), _("Ø{pitch}").format(pitch=D_p))
    uprated_mixer_frame.check(s, frame_top, frame_foot, frame_height, leg_diameter, leg_bore, bolt)


CASE = Case(
    rotating_mixer,
    PAPER,
    {
        "existing": {
            "batch": "50 kg",
            "motor_rating": "2000 W",
            "section": "A",
            "belt_count": 3,
            "diameter": "17 mm",
            "bearing": "6203",
            "arm_count": 6,
            "arm_size": "6 mm",
        },
        "published": {},
        "recommended": {
            "design_load": "motor",
            "run_up_time": "1 s",
            "motor_rating": "3 kW",
            "section": "B",
            "small_pulley": "140 mm",
            "large_pulley": "682 mm",
            "belt_number": None,
            "belt_count": 5,
            "diameter": "50 mm",
            "design_factor": 2.0,
            "shock_factor": 1.5,
            "bearing": "6210",
            "arm_count": 6,
            "arm_size": "30 mm",
            "arm_allowable_stress": "15 MPa",
        },
    },
)
