"""AGMA's check of spur gear teeth: the stress at the root, and the pressure on the flank."""

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, one_of
from mechcalc.elements.gears import agma_formulas as f
from mechcalc.elements.gears import teeth
from mechcalc.elements.gears.layout import GEARS, WHEELS, WIDTH, given_mesh, of_wheel, wheel_step, wheel_title
from mechcalc.elements.gears.tooth_forces import PITCH_SPEED, TANGENTIAL_FORCE
from mechcalc.elements.table_values import typed_or_listed
from mechcalc.tables import gears as table
from mechcalc.tables.loader import INCH
from mechcalc.tables.sources import MOTT, SHIGLEY

QUALITY = k.NUMBER("Q_v", _("AGMA quality number"), whole=True, most=12)
RELIABILITY = k.NUMBER("R", _("Reliability"), most=0.9999)
GEOMETRY_FACTOR = k.NUMBER("J", _("Geometry factor for bending"), most=1)
BENDING_STRENGTH = f.bending_strength.label
CONTACT_STRENGTH = f.contact_strength.label
CYCLES = of_wheel("pinion", f.load_cycles.label)
WIDEST_FACE = 15 * INCH
ENCLOSURES = {
    "open": _("For open gears."),
    "commercial": _("For an ordinary gearbox."),
    "precision": _("For a precision gearbox."),
    "extra precision": _("For an extra-precision gearbox."),
}


@procedure(_("Tooth strength, by AGMA"))
def agma(
    s: Sheet,
    *,
    module: Value,
    pinion_teeth: Value,
    gear_teeth: Value,
    width: Value,
    tangential_force: Value,
    pitch_speed: Value,
    pressure_angle: Value = "20°",
    pinion_material: str | Pick = "S45C",
    gear_material: str | Pick = "S45C",
    pinion_hardness: Value | None = None,
    gear_hardness: Value | None = None,
    pinion_cycles: Value = 1e8,
    quality: Value = 6,
    enclosure: str = "open",
    reliability: Value = 0.99,
    pinion_geometry_factor: Value | None = None,
    gear_geometry_factor: Value | None = None,
    pinion_bending_strength: Value | None = None,
    gear_bending_strength: Value | None = None,
    pinion_contact_strength: Value | None = None,
    gear_contact_strength: Value | None = None,
    name: Words = GEARS,
) -> None:
    """Gives `bending_capacity` and `surface_capacity`, and checks the stresses in both wheels.

    Those are `pinion_root_stress` and `pinion_contact_stress`, and the same for `gear_`.
    `tangential_force` is at the design power, so it holds AGMA's overload factor. `enclosure` is "open",
    "commercial", "precision" or "extra precision". Each argument that is None takes its table's figure.

    >>> mesh = dict(module="4 mm", pinion_teeth=20, gear_teeth=60, width="40 mm", pitch_speed="3 m/s")
    >>> agma(**mesh, tangential_force="150 kgf").governing.key
    'pinion_surface'
    """
    m, z_1, z_2, phi = given_mesh(s, module, pinion_teeth, gear_teeth, pressure_angle)
    b, F_t = s.given("width", width, WIDTH), s.given("tangential_force", tangential_force, TANGENTIAL_FORCE)
    K_v = _dynamic_factor(
        s, s.given("pitch_speed", pitch_speed, PITCH_SPEED), s.given("quality", quality, QUALITY)
    )
    K_m = _distribution_factor(s, b, m, z_1, enclosure, teeth.mesh_doubt(m, z_1, z_2, phi, b))
    K_R = _reliability_factor(s, s.given("reliability", reliability, RELIABILITY))
    N_1 = s.given("pinion_cycles", pinion_cycles, CYCLES)
    N_2 = wheel_step(s, "gear", "cycles", f.mate_cycles, N_1, z_1, z_2)
    materials = [
        teeth.wheel_material(s, "pinion", pinion_material, pinion_hardness),
        teeth.wheel_material(s, "gear", gear_material, gear_hardness),
    ]
    C_p = s.found(
        "elastic_coefficient",
        table.elastic_coefficient(*(material.family for material, _hardness in materials)),
        k.NUMBER("C_p", _("Elastic coefficient")),
        _("From the table, in √MPa."),
        source=MOTT,
    )
    I = s.step("pitting_geometry", f.pitting_geometry, phi, z_1, z_2)
    roots: list[Entry] = []
    flanks: list[Entry] = []
    for wheel, (z, mate), N, (material, HB), typed_J, typed_strengths in zip(
        WHEELS,
        ((z_1, z_2), (z_2, z_1)),
        (N_1, N_2),
        materials,
        (pinion_geometry_factor, gear_geometry_factor),
        ((pinion_bending_strength, pinion_contact_strength), (gear_bending_strength, gear_contact_strength)),
        strict=True,
    ):
        K_s = _size_factor(s, wheel, b, m, z)
        J = _geometry_factor(s, wheel, typed_J, z, mate, phi)
        S_t, S_c = _strengths(s, wheel, material, HB, typed_strengths)
        sigma_F = wheel_step(s, wheel, "root_stress", f.root_stress, F_t, K_v, K_s, K_m, b, m, J)
        Y_N = wheel_step(s, wheel, "bending_life_factor", f.bending_life_factor, N)
        allowed = wheel_step(s, wheel, "allowed_root_stress", f.allowed_root_stress, S_t, Y_N, K_R)
        title = wheel_title(wheel, _("{name}: bending, by AGMA").format(name=name))
        s.check(f"{wheel}_bending", title, sigma_F, allowed)
        roots += [allowed, sigma_F]
        sigma_H = wheel_step(
            s, wheel, "contact_stress", f.contact_stress, C_p, F_t, K_v, K_s, K_m, m, z_1, b, I
        )
        Z_N = wheel_step(s, wheel, "pitting_life_factor", f.pitting_life_factor, N)
        allowed = wheel_step(s, wheel, "allowed_contact_stress", f.allowed_contact_stress, S_c, Z_N, K_R)
        title = wheel_title(wheel, _("{name}: pitting, by AGMA").format(name=name))
        s.check(f"{wheel}_surface", title, sigma_H, allowed)
        flanks += [allowed, sigma_H]
    s.step("bending_capacity", f.force_in_bending, F_t, *roots)
    s.step("surface_capacity", f.force_in_pitting, F_t, *flanks)
    s.assume(_("The teeth are lubricated, uncrowned, loaded one way, and near the middle of their bearings."))


def _dynamic_factor(s: Sheet, v: Entry, Q_v: Entry) -> Entry:
    B = s.step("quality_exponent", f.quality_exponent, Q_v)
    A = s.step("quality_constant", f.quality_constant, B)
    too_fast = v.si > (A.si + Q_v.si - 3) ** 2 / 200
    doubt = _("Teeth of quality {quality} may not run at {speed}.").format(quality=Q_v, speed=v)
    return s.step("dynamic_factor", f.dynamic_factor, A, B, v, doubt=doubt if too_fast else "")


def _distribution_factor(s: Sheet, b: Entry, m: Entry, z_1: Entry, enclosure: str, doubt: Words) -> Entry:
    enclosure = one_of(enclosure, ENCLOSURES, "enclosure")
    C_pf = s.step("proportion_factor", f.proportion_factor, b, m, z_1)
    inches = min(b.si, WIDEST_FACE) / INCH
    alignment = sum(c * inches**power for power, c in enumerate(table.mesh_alignments()[enclosure]))
    label = k.NUMBER("C_ma", _("Mesh alignment factor"))
    C_ma = s.found("alignment_factor", alignment, label, ENCLOSURES[enclosure], b, source=SHIGLEY)
    return s.step("distribution_factor", f.distribution_factor, C_pf, C_ma, doubt=doubt)


def _reliability_factor(s: Sheet, R: Entry) -> Entry:
    factors = table.reliability_factors()
    factor = next(
        (factor for listed, factor in factors.items() if R.si <= listed + 1e-9), max(factors.values())
    )
    how = _("From the first row of the table that is as reliable.")
    return s.found(
        "reliability_factor", factor, k.NUMBER("K_R", _("Reliability factor")), how, R, source=MOTT
    )


def _size_factor(s: Sheet, wheel: str, b: Entry, m: Entry, z: Entry) -> Entry:
    label = of_wheel(wheel, teeth.FORM_FACTOR)
    how = _("From the table. It counts only towards the size factor.")
    Y = s.found(f"{wheel}_form_factor", table.form_factor(z.si)[0], label, how, z, source=SHIGLEY)
    return wheel_step(s, wheel, "size_factor", f.size_factor, b, m, Y)


def _geometry_factor(s: Sheet, wheel: str, typed: Value | None, z: Entry, mate: Entry, phi: Entry) -> Entry:
    J, listed = table.geometry_factor(z.si, mate.si)
    key, label, how = f"{wheel}_geometry_factor", of_wheel(wheel, GEOMETRY_FACTOR), _("Read from the chart.")
    return typed_or_listed(
        s, key, typed, J, label, z, mate, source=SHIGLEY, how=how, doubt=teeth.off_table(phi, listed)
    )


def _strengths(
    s: Sheet, wheel: str, material: table.GearMaterial, HB: Entry, typed: tuple[Value | None, Value | None]
) -> list[Entry]:
    strengths = (
        ("bending_strength", BENDING_STRENGTH, f.bending_strength),
        ("contact_strength", CONTACT_STRENGTH, f.contact_strength),
    )
    lines = []
    for (key, label, by_hardness), own, listed in zip(
        strengths, typed, material.agma_strengths or (0, 0), strict=True
    ):
        if own is None and not listed:
            lines.append(wheel_step(s, wheel, key, by_hardness, HB))
        else:
            named = of_wheel(wheel, label)
            lines.append(
                typed_or_listed(
                    s, f"{wheel}_{key}", own, listed, named, source=SHIGLEY, status=material.status
                )
            )
    return lines
