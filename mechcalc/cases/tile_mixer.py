"""The shaft of a mixer for coconut-shell tiles: Sularso's whole procedure for torsion with bending."""

from mechcalc.cases.case import Case
from mechcalc.core import kinds as k
from mechcalc.core.amount import GRAVITY, Amount
from mechcalc.core.formula import Source
from mechcalc.core.i18n import _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements import bearings, labels, shafts, solids, statics
from mechcalc.elements.models import ShaftLayout
from mechcalc.elements.shafts import analysis, diameters, stiffness
from mechcalc.elements.solver.loads import Force, Load, Mass, Torque
from mechcalc.elements.solver.shaft import Shaft
from mechcalc.elements.steel import Steel
from mechcalc.tables.materials import Material
from mechcalc.tables.sources import SOLVER

PAPER = Source(
    "Gumilar", "Aji Gumilar (2017). Perencanaan Poros Pengaduk Bahan Baku Tegel Limbah Tempurung Kelapa."
)
SHAFT_END = 0.040  # m beyond the pulley: the part of the paper's 600 mm that it does not locate


@procedure(_("Tile mixer shaft"))
def mixer(
    s: Sheet,
    *,
    power: Value = "0.75 kW",
    speed: Value = "240 rpm",
    belt_pull: Value = "210 kgf",
    overhang: Value = "38 mm",
    diameter: Value = "120 mm",
    material: str | Material = "S55C",
    tensile_strength: Value | None = None,
    span: Value = "522 mm",
    trough_load: Value = "4 kgf",
    trough_offset: Value = "45 mm",
    paddle_weight: Value = "0.4 kgf",
    paddle_pitch: Value = "116 mm",
    fc: Value = 1.5,
    sf1: Value = 5.0,
    sf2: Value = 1.5,
    km: Value = 1.5,
    kt: Value = 1.2,
    twist_limit: Value = "0.25 °/m",
    deflection_limit: Value = "0.15 mm",
    speed_ratio_limit: Value = 0.6,
    required_life: Value = "20000 h",
) -> None:
    """Three paddles between bearings A and B, and a belt pulley outboard of B. All loads act downward."""
    s.credit(PAPER)
    P, n = s.given("power", power, labels.POWER), s.given("speed", speed, labels.SPEED)
    F_p = s.given("belt_pull", belt_pull, k.FORCE("F_p", _("Belt pull")))
    F_t = s.given("trough_load", trough_load, k.FORCE("F_t", _("Load from each end of the trough")))
    W_p = s.given("paddle_weight", paddle_weight, k.FORCE("W_p", _("Weight of one paddle")))
    l = s.given("span", span, labels.SPAN)
    a = s.given("overhang", overhang, k.LENGTH("a", _("Overhang of the pulley")))
    offset = s.given("trough_offset", trough_offset, k.LENGTH("e", _("Trough end to bearing")))
    pitch = s.given("paddle_pitch", paddle_pitch, k.LENGTH("p", _("Distance between paddles")))
    d = s.given("diameter", diameter, labels.DIAMETER)
    steel = Steel(s, material, tensile_strength=tensile_strength)
    sigma_B, G, rho = steel["tensile_strength"], steel["shear_modulus"], steel["density"]
    stiff_steel = steel.as_material()
    s.assume(_("The positions are recovered from the paper's moments, as its figure is lost."))
    s.assume(_("The shaft has one diameter throughout, and runs on for 40 mm past the pulley."))

    s.heading(_("Torque"))
    T = s.run(shafts.sularso_torque, power=P, speed=n, fc=fc)["design_torque"]

    s.heading(_("Reactions and bending moments"))
    x = _positions(s, l, a, offset, pitch)
    F = [F_t, W_p, W_p, W_p, F_t, F_p]
    R_A = s.step("reaction_a", statics.reaction_at_a, F, x, l)
    total = s.step("total_load", statics.total_load, F)
    R_B = s.step("reaction_b", statics.other_reaction, total, R_A, symbol="R_B", title=_("Reaction at B"))
    M = _moments(s, R_A, F, x, l)
    length = s.found(
        "length", x[-1].si + SHAFT_END, k.LENGTH("L", _("Shaft length")), _("From the layout."), l, a
    )
    shaft = Shaft([(length, d)], ["0 mm", l], _loads(F, x, T), stiff_steel)
    analysis.peak(s, shaft.beam, "shear", *F)

    s.heading(_("Strength"))
    s.run(
        shafts.sularso_section,
        torque=T,
        moment=M,
        tensile_strength=sigma_B,
        sf1=sf1,
        sf2=sf2,
        km=km,
        kt=kt,
        diameter=d,
    )

    s.heading(_("Stiffness"))
    s.assume(_("The paper's twist limit has no length. It is read as degrees per metre."))
    s.run(shafts.twist, torque=T, length=length, diameter=d, shear_modulus=G, twist_limit=twist_limit)
    required = s.step("diameter_required", diameters.larger, s["diameter_min"], s["diameter_twist"])
    s.run(shafts.standard_diameter, diameter_min=required)
    label, at_pulley = (
        k.LENGTH("y_p", _("Deflection at the pulley")),
        shaft.beam.resultant("deflection", x[-1].si),
    )
    s.found("deflection_pulley", at_pulley, label, analysis.where(x[-1].si), F_p, a, d, source=SOLVER)
    analysis.check_deflection(s, shaft, deflection_limit)

    s.heading(_("Critical speed"))
    s.assume(_("Only the paddles and half the shaft's weight, at mid-span, count. The trough does not turn."))
    W_s = s.scope("shaft").run(solids.cylinder, diameter=d, length=length, density=rho)["weight"]
    paddles = s.scope("paddles", critical_speed="critical_speed_paddles").run(
        shafts.dunkerley,
        diameter=d,
        span=l,
        weights=[(W_p, at) for at in x[1:4]],
        own_mass=False,
        symbol="N_p",
        title=_("Critical speed of the paddles, by Dunkerley"),
    )
    half = s.step(
        "shaft_half_weight", statics.half_load, W_s, symbol="W_h", title=_("Half the shaft's weight")
    )
    alone = s.step("critical_speed_shaft", stiffness.critical_speed_of_weight, d, x[2], l, half, symbol="N_s")
    N_c = s.step("critical_speed", stiffness.dunkerley_sum, [paddles["critical_speed"], alone])
    stiffness.check_critical_speed(s, n, N_c, speed_ratio_limit)
    analysis.critical_speed(s, shaft, "critical_speed_fe")
    diameters.advise_if_oversized(s, d, *s.checks.values())
    diameters.list_as_part(s, steel.material, d, length)
    s.attach("shaft", ShaftLayout(diameters.SHAFT, shaft, line=s["deflection_max"].key))

    s.heading(_("Bearings"))
    s.assume(_("The paper chooses no bearings. Both are sized here for the load at B."))
    life = s.given("required_life", required_life, labels.REQUIRED_LIFE)
    bearings.select_or_rate(s.scope("bearing", bearing="bearing"), d, R_B, n, life, _("Bearing"), 2)


def _positions(s: Sheet, l: Entry, a: Entry, offset: Entry, pitch: Entry) -> list[Entry]:
    """Distances from A of the trough's ends, the paddles and the pulley, from left to right."""
    if offset.si + pitch.si >= l.si / 2:
        reason = _("The paddles and the trough need a span of more than {least}.")
        raise refusal(l.key, l, reason.format(least=Amount(2 * (offset.si + pitch.si), k.LENGTH)))
    places = [offset.si, l.si / 2 - pitch.si, l.si / 2, l.si / 2 + pitch.si, l.si - offset.si, l.si + a.si]
    titles = [_("Trough end at"), *[_("Paddle at")] * 3, _("Trough end at"), _("Pulley at")]
    return [
        s.given(f"x{i}", Amount(at, k.LENGTH), k.LENGTH(f"x_{i}", title))
        for i, (at, title) in enumerate(zip(places, titles, strict=True), 1)
    ]


def _moments(s: Sheet, R_A: Entry, F: list[Entry], x: list[Entry], l: Entry) -> Entry:
    """The moment under each load and at B; returns the largest."""
    sagging = statics.moment_from_left.title
    moments = [s.step("moment_1", statics.moment, R_A, x[0], symbol="M_1", title=sagging)]
    moments += [
        s.step(f"moment_{i + 1}", statics.moment_from_left, R_A, x[i], F[:i], x[:i], symbol=f"M_{i + 1}")
        for i in range(1, 5)
    ]
    moments.append(s.step("moment_b", statics.moment_from_left, R_A, l, F[:5], x[:5], symbol="M_B"))
    largest = max(abs(moment.si) for moment in moments)
    label = k.TORQUE("M", _("Largest bending moment"))
    return s.found("moment_max", largest, label, _("The largest of these, without its sign."), *moments)


def _loads(F: list[Entry], x: list[Entry], T: Entry) -> list[Load]:
    paddle, taken = Amount(F[1].si / GRAVITY, k.MASS), Amount(-T.si / 3, k.TORQUE)
    return [
        *(Force(x[i], -F[i], name=_("Trough")) for i in (0, 4)),
        *(Mass(at, paddle, name=_("Paddle")) for at in x[1:4]),
        Force(x[5], -F[5], name=_("Belt pull")),
        Torque(x[5], T),
        *(Torque(at, taken) for at in x[1:4]),
    ]


CASE = Case(mixer, PAPER, {"published": {}, "recommended": {"diameter": "35 mm"}})
