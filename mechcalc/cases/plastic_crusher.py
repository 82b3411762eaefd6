"""The rotor shaft and key of a plastic crusher: torsion, and the check at the keyway."""

import math

from mechcalc.cases.case import Case
from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import GRAVITY, Amount
from mechcalc.core.formula import Source, formula
from mechcalc.core.i18n import _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements import bearings, keys, labels, power, shafts, statics
from mechcalc.elements.models import ShaftLayout
from mechcalc.elements.shafts import analysis, diameters, stiffness, strength
from mechcalc.elements.solver.loads import Force, Mass, Torque
from mechcalc.elements.solver.shaft import Shaft
from mechcalc.elements.steel import Steel
from mechcalc.tables.loader import MM
from mechcalc.tables.materials import Material
from mechcalc.tables.sources import MECHANICS, SOLVER

PAPER = Source(
    "Kurniawan, Saleh, Dewi",
    "Akbar Kurniawan, Arif Rahman Saleh, Rany Puspita Dewi. Perancangan Poros dan Pasak Mesin Crusher "
    "Sampah Plastik untuk Pengolahan Refuse Derived Fuel.",
)
SEAT, OVERHANG, PULLEY_END = 50 * MM, 80 * MM, 40 * MM
ROTOR_SHARE, ROTOR_LUMPS = 0.75, 5


@formula("W", _("Weight"), MECHANICS)
def weight_of_parts(z: u.Number, m: u.kg, g: u.m_s2) -> u.N:
    """
    >>> round(weight_of_parts(30, 0.43, 9.8), 2)
    126.42
    """
    return z * m * g


@formula("P_m", _("Mean power"), MECHANICS)
def mean_power(c: u.Number, P: u.kW) -> u.kW:
    """The power P is drawn for the share c of the time.

    >>> mean_power(0.25, 8)
    2.0
    """
    return c * P


@procedure(_("Plastic crusher shaft"))
def crusher(
    s: Sheet,
    *,
    speed: Value = "1100 rpm",
    blades: Value = 30,
    blade_mass: Value = "2 kg",
    spacers: Value = 30,
    spacer_mass: Value = "0.43 kg",
    radius: Value = "90 mm",
    gravity: Value = "9.8 m/s²",
    cutting_force: Value | None = None,
    diameter: Value = "36 mm",
    material: str | Material = "AISI 1035",
    tensile_strength: Value | None = None,
    fc: Value = 1.2,
    sf1: Value = 6.0,
    sf2: Value = 2.0,
    kt: Value = 2.0,
    cb: Value = 2.0,
    alpha: Value = 3.1,
    key_length: Value | None = None,
    twist_limit: Value = "0.25 °/m",
    span: Value = "600 mm",
    belt_pull: Value = "1 kN",
    km: Value = 2.0,
    required_life: Value = "20000 h",
    cutting_share: Value = 1.0,
) -> None:
    """Blades and spacers between two bearings, driven by a pulley outboard of B.

    The paper takes the rotor's weight as the cutting force. Give `cutting_force` to replace that model.
    The force sizes the shaft. The motor needs only the mean power: the blades cut for `cutting_share` of
    the time, and the rotor's inertia carries them through each cut.

    >>> round(crusher(cutting_force="3000 N")["moment_max"].to("N·m"))
    479
    """
    s.credit(PAPER)
    n = s.given("speed", speed, labels.SPEED)
    z_b = s.given("blades", blades, k.NUMBER("z_b", _("Number of blades"), whole=True))
    m_b = s.given("blade_mass", blade_mass, k.MASS("m_b", _("Mass of a blade")))
    z_s = s.given("spacers", spacers, k.NUMBER("z_s", _("Number of spacers"), whole=True))
    m_s = s.given("spacer_mass", spacer_mass, k.MASS("m_s", _("Mass of a spacer")))
    r = s.given("radius", radius, k.LENGTH("r", _("Radius of the blades")))
    g = s.given("gravity", gravity, labels.GRAVITY)
    d = s.given("diameter", diameter, labels.DIAMETER)
    steel = Steel(s, material, tensile_strength=tensile_strength)
    sigma_B, stiff_steel = steel["tensile_strength"], steel.as_material()

    s.heading(_("Power"))
    W_b = s.step("blade_weight", weight_of_parts, z_b, m_b, g, symbol="W_b", title=_("Weight of the blades"))
    W_s = s.step(
        "spacer_weight", weight_of_parts, z_s, m_s, g, symbol="W_s", title=_("Weight of the spacers")
    )
    force = rotor = s.step("total_force", statics.two_loads, W_b, W_s, title=_("Weight of the rotor"))
    if cutting_force is None:
        s.assume(
            _("As in the paper, the rotor's weight stands for the cutting force. The plastic does not enter.")
        )
    else:
        force = s.given("cutting_force", cutting_force, k.FORCE("F_c", _("Cutting force")))
    P = s.run(power.from_force, force=force, radius=r, speed=n)["power"]

    s.heading(_("Shaft in torsion"))
    s.run(
        shafts.sularso,
        power=P,
        speed=n,
        tensile_strength=sigma_B,
        fc=fc,
        sf1=sf1,
        sf2=sf2,
        kt=kt,
        cb=cb,
        diameter=d,
    )
    T, tau_a = s["design_torque"], s["allowable_shear"]

    s.heading(_("Keyway and key"))
    s.assume(_("α is the paper's reading of a chart that is lost, and does not follow the diameter."))
    s.run(
        keys.keyway,
        shear_stress=s["shear_stress"],
        allowable_shear=tau_a,
        sf2=s["sf2"],
        kt=s["kt"],
        cb=s["cb"],
        alpha=alpha,
    )
    key = s.scope("key")
    if keys.in_table(s, d):
        s.assume(
            _("The paper does not check the key. It is taken to be of the shaft's steel, under heavy shock.")
        )
        key.run(keys.parallel, torque=T, diameter=d, tensile_strength=sigma_B, sfk2=3.0, length=key_length)

    s.heading(_("What the paper leaves out"))
    s.assume(_("The span and the belt pull are not given. The rotor fills three quarters of the span."))
    l, F_p = (
        s.given("span", span, labels.SPAN),
        s.given("belt_pull", belt_pull, k.FORCE("F_p", _("Belt pull"))),
    )
    how = _("The next bearing bore above the shaft.")
    size = (math.floor(round(d.si / (5 * MM), 6)) + 1) * 5 * MM
    seat = s.choose("seat", size, k.LENGTH("d_s", _("Diameter of the bearing seats")), how, d)
    s.note(_("Blades cannot slide over a larger seat: give one seat a sleeve, or split the blades."))
    s.assume(_("The cutting force also bends the shaft: at mid-span, and in the direction of the weight."))
    shaft = _shaft(l, d, seat, rotor, force, F_p, T, stiff_steel)
    M = analysis.peak(s, shaft.beam, "moment", rotor, force, F_p, l)
    tau = s.step(
        "combined_shear", strength.shear_with_bending, d, s.given("km", km, labels.KM), M, s["kt"], T
    )
    s.check("bending", _("Shaft: torsion with bending"), tau, tau_a)
    s.run(
        shafts.twist,
        torque=T,
        length=l,
        diameter=d,
        shear_modulus=s["shear_modulus"],
        twist_limit=twist_limit,
        as_advice=True,
    )
    analysis.peak(s, shaft.beam, "deflection", rotor, force, F_p, l, d)
    stiffness.check_critical_speed(s, n, analysis.critical_speed(s, shaft))
    diameters.advise_if_oversized(s, d, *s.checks.values())
    diameters.list_as_part(s, steel.material, d, Amount(shaft.length, k.LENGTH))
    pulley_at = shaft.length - PULLEY_END
    keyseats = ((pulley_at, key.model("section")),) if "length" in key else ()
    required = ((pulley_at, s["diameter_min"].si),)
    s.attach("shaft", ShaftLayout(diameters.SHAFT, shaft, keyseats, required, line=s["deflection_max"].key))

    s.heading(_("Bearings and motor"))
    label = k.FORCE("R", _("Larger reaction"))
    R = s.found(
        "reaction_max",
        abs(shaft.beam.reactions).max(),
        label,
        _("Both bearings are sized for it."),
        rotor,
        force,
        F_p,
        source=SOLVER,
    )
    life = s.given("required_life", required_life, labels.REQUIRED_LIFE)
    bearings.select_or_rate(s.scope("bearing", bearing="bearing"), seat, R, n, life, _("Bearing"), 2)
    share = s.given("cutting_share", cutting_share, k.NUMBER("c", _("Share of the time in a cut"), most=1))
    power.choose_motor(s, "standard_motor", s.step("mean_power", mean_power, share, s["design_power"]))


def _shaft(
    l: Entry, d: Entry, seat: Entry, rotor: Entry, cut: Entry, F_p: Entry, T: Entry, steel: Material
) -> Shaft:
    if l.si * (1 - ROTOR_SHARE) <= SEAT:
        raise refusal(l.key, l, _("The span must be more than 200 mm, to hold the rotor between its seats."))

    def length(x: float) -> Amount:
        return Amount(x, k.LENGTH)

    A, B = SEAT / 2, SEAT / 2 + l.si
    pitch = ROTOR_SHARE * l.si / ROTOR_LUMPS
    places = [length((A + B) / 2 + (i - (ROTOR_LUMPS - 1) / 2) * pitch) for i in range(ROTOR_LUMPS)]
    lump, taken = Amount(rotor.si / GRAVITY / ROTOR_LUMPS, k.MASS), Amount(-T.si / ROTOR_LUMPS, k.TORQUE)
    loads = [
        *(Mass(at, lump, name=_("Rotor")) for at in places),
        Force(length((A + B) / 2), -cut, name=_("Cutting force")),
        Force(length(B + OVERHANG), -F_p, name=_("Belt pull")),
        Torque(length(B + OVERHANG), T),
        *(Torque(at, taken) for at in places),
    ]
    steps = [(SEAT, seat), (l.si - SEAT, d), (SEAT, seat), (OVERHANG + PULLEY_END - SEAT / 2, d)]
    return Shaft([(length(x), size) for x, size in steps], [length(A), length(B)], loads, steel)


CASE = Case(crusher, PAPER, {"published": {}, "recommended": {"diameter": "40 mm"}})
