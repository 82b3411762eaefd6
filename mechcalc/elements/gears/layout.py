"""The circles of two spur gears, and whether their teeth mesh."""

import math
from typing import Any

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.formula import Formula, formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.maths import cos, pi, sin, sqrt
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements.power import tooth_ratio
from mechcalc.elements.refusals import require_no_larger
from mechcalc.tables.sources import GEOMETRY, MOTT, SHIGLEY

GEARS = _("Gears")
INTERFERENCE = _("The gear's tips dig into the pinion. Use more teeth, or a larger pressure angle.")
WHEELS = ("pinion", "gear")
MODULE = k.LENGTH("m", _("Module"))
PINION_TEETH = k.NUMBER("z_1", _("Teeth on the pinion"), whole=True)
GEAR_TEETH = k.NUMBER("z_2", _("Teeth on the gear"), whole=True)
PRESSURE_ANGLE = k.ANGLE("phi", _("Pressure angle"), most=math.radians(45))
WIDTH = k.LENGTH("b", _("Face width"))
FEWEST_TEETH = 8
LEAST_CONTACT_RATIO = 1.2
USUAL_ANGLES = (math.radians(14), math.radians(30))  # at a steeper angle the teeth come to a point


@formula("d", _("Pitch diameter"), GEOMETRY)
def gear_diameter(m: u.Length, z: u.Count) -> u.Length:
    """The module is the pitch diameter per tooth.

    >>> gear_diameter(3, 20)
    60
    """
    return m * z


@formula("d_k", _("Tip diameter"), SHIGLEY)
def tip_diameter(m: u.Length, z: u.Count) -> u.Length:
    """A tooth stands one module above the pitch circle.

    >>> tip_diameter(3, 20)
    66
    """
    return m * (z + 2)


@formula("d_f", _("Root diameter"), SHIGLEY)
def root_diameter(m: u.Length, z: u.Count) -> u.Length:
    """The gap is 1.25 modules deep, which leaves the mate's tip a clearance.

    >>> root_diameter(3, 20)
    52.5
    """
    return m * (z - 2.5)


@formula("d_b", _("Base diameter"), SHIGLEY)
def base_diameter(d: u.Length, phi: u.deg) -> u.Length:
    """The circle from which the involute unwinds.

    >>> round(base_diameter(60, 20), 2)
    56.38
    """
    return d * cos(phi)


@formula("C", _("Centre distance"), GEOMETRY)
def gear_centres(d_1: u.Length, d_2: u.Length) -> u.Length:
    """The pitch circles touch.

    >>> gear_centres(60, 180)
    120.0
    """
    return (d_1 + d_2) / 2


@formula("p_b", _("Base pitch"), SHIGLEY)
def base_pitch(m: u.Length, phi: u.deg) -> u.Length:
    """From one tooth to the next, along the line of action.

    >>> round(base_pitch(3, 20), 3)
    8.856
    """
    return pi * m * cos(phi)


@formula("L_c", _("Length of the path of contact"), SHIGLEY)
def contact_path(
    d_k1: u.Length, d_b1: u.Length, d_k2: u.Length, d_b2: u.Length, C: u.Length, phi: u.deg
) -> u.Length:
    """The part of the line of action that lies inside both tip circles.

    >>> round(contact_path(66, 56.38, 186, 169.14, 120, 20), 1)
    14.8
    """
    return (sqrt(d_k1**2 - d_b1**2) + sqrt(d_k2**2 - d_b2**2)) / 2 - C * sin(phi)


@formula("m_c", _("Contact ratio"), SHIGLEY)
def contact_ratio(L_c: u.Length, p_b: u.Length) -> u.Number:
    """The mean number of pairs of teeth in contact. Below 1, one pair lets go before the next meets.

    >>> round(contact_ratio(14.8, 8.856), 2)
    1.67
    """
    return L_c / p_b


@formula("z_u", _("Fewest teeth without undercut"), SHIGLEY)
def undercut_teeth(phi: u.deg) -> u.Number:
    """With fewer, a rack or hob cuts into the foot of the tooth.

    >>> round(undercut_teeth(20), 1)
    17.1
    """
    return 2 / sin(phi) ** 2


@formula("z_i", _("Fewest teeth without interference"), SHIGLEY)
def interference_teeth(i: u.Number, phi: u.deg) -> u.Number:
    """With fewer, the gear's tips reach below the pinion's involute.

    >>> round(interference_teeth(1, 20), 1), round(interference_teeth(4, 20), 1)
    (12.3, 15.4)
    """
    return 2 * (i + sqrt(i**2 + (1 + 2 * i) * sin(phi) ** 2)) / ((1 + 2 * i) * sin(phi) ** 2)


@formula("B", _("Face width"), MOTT)
def face_width(m: u.Length) -> u.Length:
    """The nominal width, in the usual range of 8 to 16 modules.

    >>> face_width(3)
    36
    """
    return 12 * m


@formula("d_r", _("Largest bore, with its keyway"), MOTT)
def under_teeth(d: u.Length, m: u.Length) -> u.Length:
    """The root circle, d − 2.5 m, less a rim of 1.2 tooth heights on each side.

    >>> round(under_teeth(60, 3), 1)
    36.3
    """
    return d - 7.9 * m


@procedure(_("Spur gear geometry"))
def geometry(
    s: Sheet,
    *,
    module: Value,
    pinion_teeth: Value,
    gear_teeth: Value,
    pressure_angle: Value = "20°",
    name: Words = GEARS,
) -> None:
    """Gives `centres`, `tooth_ratio`, `contact_ratio`, `undercut_teeth` and `interference_teeth`.

    It checks that the teeth mesh. The circles are `pinion_diameter`, `pinion_tip`, `pinion_root` and
    `pinion_base`, and the same for `gear_`.

    >>> round(geometry(module="3 mm", pinion_teeth=20, gear_teeth=60)["contact_ratio"].to(), 2)
    1.67
    """
    m, z_1, z_2, phi = given_mesh(s, module, pinion_teeth, gear_teeth, pressure_angle)
    i = s.step("tooth_ratio", tooth_ratio, z_2, z_1)
    for wheel, z in zip(WHEELS, (z_1, z_2), strict=True):
        d = wheel_step(s, wheel, "diameter", gear_diameter, m, z)
        wheel_step(s, wheel, "tip", tip_diameter, m, z)
        wheel_step(s, wheel, "root", root_diameter, m, z)
        wheel_step(s, wheel, "base", base_diameter, d, phi)
    C = s.step("centres", gear_centres, s["pinion_diameter"], s["gear_diameter"])
    undercut = s.step("undercut_teeth", undercut_teeth, phi)
    if z_1.si < round(undercut.si):
        s.advise(_("With only {teeth} teeth, the small gear will be undercut.").format(teeth=z_1))
    fewest = s.step("interference_teeth", interference_teeth, i, phi)
    doubt: Words = ""
    if not s.fit("interference", _("{name}: no interference").format(name=name), fewest, z_1):
        doubt = INTERFERENCE
        s.advise(doubt)
    elif not USUAL_ANGLES[0] <= phi.si <= USUAL_ANGLES[1] + 1e-9:
        doubt = _("Full-depth teeth are cut with a pressure angle of 14.5° to 30°.")
    circles = (s[f"{wheel}_{circle}"] for wheel in WHEELS for circle in ("tip", "base"))
    path = s.step("contact_path", contact_path, *circles, C, phi, doubt=doubt)
    ratio = s.step("contact_ratio", contact_ratio, path, s.step("base_pitch", base_pitch, m, phi))
    label, how = k.NUMBER("m_cmin", _("Least contact ratio")), _("It leaves room for errors in mounting.")
    least = s.found("least_contact_ratio", LEAST_CONTACT_RATIO, label, how, source=SHIGLEY)
    s.fit("contact_ratio", _("{name}: contact ratio").format(name=name), least, ratio)


def given_mesh(
    s: Sheet, module: Value, pinion_teeth: Value, gear_teeth: Value, pressure_angle: Value
) -> tuple[Entry, Entry, Entry, Entry]:
    m = s.given("module", module, MODULE)
    z_1, z_2 = (
        s.given("pinion_teeth", pinion_teeth, PINION_TEETH),
        s.given("gear_teeth", gear_teeth, GEAR_TEETH),
    )
    require_no_larger(z_1, z_2)
    if z_1.si < FEWEST_TEETH:
        raise refusal(z_1.key, z_1, _("A spur gear needs at least {least} teeth.").format(least=FEWEST_TEETH))
    return m, z_1, z_2, s.given("pressure_angle", pressure_angle, PRESSURE_ANGLE)


def of_wheel(wheel: str, label: k.Label) -> k.Label:
    """The label for the pinion or the gear, whose symbols end in 1 and 2."""
    base, prime = label.symbol.rstrip("'"), "'" * label.symbol.endswith("'")
    symbol = f"{base}{'' if '_' in base else '_'}{WHEELS.index(wheel) + 1}{prime}"
    return label.called(symbol, wheel_title(wheel, label.title))


def wheel_title(wheel: str, title: Words) -> Words:
    return (_("{title}, pinion") if wheel == "pinion" else _("{title}, gear")).format(title=title)


def wheel_step(s: Sheet, wheel: str, key: str, work: Formula[Any], *arguments: Entry) -> Entry:
    label = of_wheel(wheel, work.label)
    return s.step(f"{wheel}_{key}", work, *arguments, symbol=label.symbol, title=label.title)
