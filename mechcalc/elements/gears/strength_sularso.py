"""Sularso's check of spur gear teeth: the load that each millimetre of face can carry."""

import math

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.maths import sqrt
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements.gears import teeth
from mechcalc.elements.gears.layout import GEARS, WHEELS, WIDTH, given_mesh, of_wheel, wheel_step
from mechcalc.elements.gears.tooth_forces import PITCH_SPEED, TANGENTIAL_FORCE
from mechcalc.elements.table_values import recalled, typed_or_listed
from mechcalc.tables import gears as table
from mechcalc.tables.sources import SULARSO

VELOCITY_FACTOR = k.NUMBER("f_v", _("Velocity factor"), most=1)
ALLOWED_STRESS = k.STRESS("sigma_a", _("Allowable bending stress"))
CONTACT_FACTOR = k.STRESS("k_H", _("Contact stress factor"))
USUAL_WIDTHS = (6, 10)  # modules


@formula("f_v", VELOCITY_FACTOR.title, SULARSO, empirical=True)
def slow_velocity_factor(v: u.m_s) -> u.Number:
    """For ordinary teeth, up to 10 m/s. It multiplies the capacity.

    >>> slow_velocity_factor(3)
    0.5
    """
    return 3 / (3 + v)


@formula("f_v", VELOCITY_FACTOR.title, SULARSO, empirical=True)
def medium_velocity_factor(v: u.m_s) -> u.Number:
    """For accurately cut teeth, up to 20 m/s.

    >>> medium_velocity_factor(14)
    0.3
    """
    return 6 / (6 + v)


@formula("f_v", VELOCITY_FACTOR.title, SULARSO, valid={"v": (20, 50)}, empirical=True)
def fast_velocity_factor(v: u.m_s) -> u.Number:
    """For ground teeth.

    >>> round(fast_velocity_factor(25), 3)
    0.524
    """
    return 5.5 / (5.5 + sqrt(v))


@formula("F_b'", _("Allowed bending load per width"), SULARSO)
def bending_load(sigma_a: u.Stress, m: u.Length, Y: u.Number, f_v: u.Number) -> u.LineLoad:
    """Lewis's formula: the tooth is a cantilever, loaded at its tip.

    >>> round(bending_load(30, 4, 0.32, 0.5), 1)
    19.2
    """
    return sigma_a * m * Y * f_v


@formula("F_H'", _("Allowed surface load per width"), SULARSO)
def surface_load(f_v: u.Number, k_H: u.Stress, m: u.Length, z_1: u.Count, z_2: u.Count) -> u.LineLoad:
    """It grows with the pinion's diameter, m z₁, and not with the size of its teeth.

    >>> round(surface_load(0.5, 0.053, 4, 20, 60), 2)
    3.18
    """
    return f_v * k_H * m * z_1 * 2 * z_2 / (z_1 + z_2)


@formula("b_min", _("Face width needed"), SULARSO)
def width_needed(F_t: u.Force, F_1: u.LineLoad, F_2: u.LineLoad, F_H: u.LineLoad) -> u.Length:
    """The least of the three allowed loads governs.

    >>> width_needed(120, 19.2, 25, 3)
    40.0
    """
    return F_t / min(F_1, min(F_2, F_H))


@formula("F_b", teeth.BENDING_CAPACITY, SULARSO)
def bending_capacity(b: u.Length, F_1: u.LineLoad, F_2: u.LineLoad) -> u.Force:
    """The weaker of the two wheels, which need not be the pinion.

    >>> bending_capacity(40, 19, 12)
    480
    """
    return b * min(F_1, F_2)


@formula("F_H", teeth.SURFACE_CAPACITY, SULARSO)
def surface_capacity(b: u.Length, F_H: u.LineLoad) -> u.Force:
    """Over the whole face.

    >>> surface_capacity(40, 3)
    120
    """
    return b * F_H


@procedure(_("Tooth strength, by Sularso"))
def sularso(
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
    pinion_allowable: Value | None = None,
    gear_allowable: Value | None = None,
    pinion_form_factor: Value | None = None,
    gear_form_factor: Value | None = None,
    velocity_factor: Value | None = None,
    contact_factor: Value | None = None,
    name: Words = GEARS,
) -> None:
    """Gives `width_needed`, and checks the force against `bending_capacity` and `surface_capacity`.

    `tangential_force` is at the design power. Each argument that is None takes its table's figure.

    >>> mesh = dict(module="4 mm", pinion_teeth=20, gear_teeth=60, width="40 mm", pitch_speed="3 m/s")
    >>> [check.key for check in sularso(**mesh, tangential_force="200 kgf").failed]
    ['surface']
    """
    m, z_1, z_2, phi = given_mesh(s, module, pinion_teeth, gear_teeth, pressure_angle)
    b, F_t = s.given("width", width, WIDTH), s.given("tangential_force", tangential_force, TANGENTIAL_FORCE)
    f_v = _velocity_factor(s, s.given("pitch_speed", pitch_speed, PITCH_SPEED), velocity_factor)
    loads, surfaces = [], []
    for wheel, z, made_of, hardness, allowable, typed_Y in zip(
        WHEELS,
        (z_1, z_2),
        (pinion_material, gear_material),
        (pinion_hardness, gear_hardness),
        (pinion_allowable, gear_allowable),
        (pinion_form_factor, gear_form_factor),
        strict=True,
    ):
        material, HB = teeth.wheel_material(s, wheel, made_of, hardness)
        sigma_a = typed_or_listed(
            s,
            f"{wheel}_allowable",
            allowable,
            material.allowed_stress,
            of_wheel(wheel, ALLOWED_STRESS),
            source=SULARSO,
            status=material.status,
            how=teeth.FROM_TENSILE if material.status == "estimated" else _("From the table."),
        )
        Y = teeth.form_factor(s, wheel, typed_Y, z, phi)
        loads.append(wheel_step(s, wheel, "bending_load", bending_load, sigma_a, m, Y, f_v))
        surfaces.append((material.family, HB))
    doubt = teeth.mesh_doubt(m, z_1, z_2, phi, b)
    bending = s.step("bending_capacity", bending_capacity, b, *loads, doubt=doubt)
    s.check("bending", _("{name}: bending, by Sularso").format(name=name), F_t, bending)
    title = _("{name}: pitting, by Sularso").format(name=name)
    k_H = _contact_factor(s, surfaces, phi, contact_factor)
    if k_H is None:
        s.unchecked(
            "surface", title, _("The table does not list this pair of materials. Give contact_factor.")
        )
        return
    F_H = s.step("surface_load", surface_load, f_v, k_H, m, z_1, z_2)
    s.check("surface", title, F_t, s.step("surface_capacity", surface_capacity, b, F_H, doubt=doubt))
    s.step("width_needed", width_needed, F_t, *loads, F_H)
    if not USUAL_WIDTHS[0] <= round(b.si / m.si, 6) <= USUAL_WIDTHS[1]:
        message = _("The face is {ratio} modules wide; Sularso advises 6 to 10.")
        s.advise(message.format(ratio=round(b.si / m.si, 1)))


def _velocity_factor(s: Sheet, v: Entry, typed: Value | None) -> Entry:
    if typed is not None:
        return s.given("velocity_factor", typed, VELOCITY_FACTOR)
    bands = {
        10: (slow_velocity_factor, _("The velocity factor is that of ordinary teeth.")),
        20: (medium_velocity_factor, _("At this speed the teeth must be accurately cut.")),
        math.inf: (fast_velocity_factor, _("At this speed the teeth must be ground.")),
    }
    factor, words = next(band for fastest, band in bands.items() if v.si <= fastest)
    f_v = s.step("velocity_factor", factor, v)
    s.note(recalled(words, "velocity_factor"))
    return f_v


def _contact_factor(
    s: Sheet, surfaces: list[tuple[str, Entry]], phi: Entry, typed: Value | None
) -> Entry | None:
    if typed is not None:
        return s.given("contact_factor", typed, CONTACT_FACTOR)
    (pinion, HB_1), (gear, HB_2) = surfaces
    row = table.contact_factor((pinion, HB_1.si), (gear, HB_2.si))
    if row is None:
        return None
    k_H, hard_enough = row
    too_soft = _("The table of contact factors starts at 150 HB, and this steel is softer.")
    how = _("From the hardest row of the table that the two wheels reach, within 5 %.")
    doubt = teeth.off_table(phi, True) if hard_enough else too_soft
    return s.found("contact_factor", k_H, CONTACT_FACTOR, how, HB_1, HB_2, source=SULARSO, doubt=doubt)
