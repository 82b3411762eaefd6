"""Proportions, weight and strength of a belt pulley."""

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import GRAVITY
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.maths import cbrt, pi
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels, solids
from mechcalc.elements.belts.capacity import BELT_WIDTH
from mechcalc.elements.belts.forces import BELTS
from mechcalc.elements.belts.layout import belt_section, belt_speed
from mechcalc.elements.table_values import recalled
from mechcalc.tables.belts import Section
from mechcalc.tables.loader import MM
from mechcalc.tables.sources import KHURMI, SULARSO

PITCH_DIAMETER = k.LENGTH("D_p", _("Pitch diameter", "pulley"))
WIDTH = k.LENGTH("B", _("Pulley width"))
ARMS = k.NUMBER("z_a", _("Number of arms"), whole=True)
CAST_IRON = "7200 kg/m³"
PULLEY = _("Pulley")
FULL_WEB, ARMS_SHARE = 150 * MM, 0.4  # a larger pulley has holes in its web, and then arms


@formula("t", _("Rim thickness"), KHURMI, constants={3: "mm"})
def rim_thickness(D: u.mm) -> u.mm:
    """Of a cast-iron pulley.

    >>> rim_thickness(180)
    3.9
    """
    return D / 200 + 3


@formula("B", _("Pulley width"), KHURMI, constants={2: "mm"})
def pulley_width(z: u.Number, b: u.mm, t: u.mm) -> u.mm:
    """A flat-pulley rule, good enough for the weight of a grooved one.

    >>> pulley_width(1, 12.5, 3.9)
    21.525
    """
    return 1.25 * z * b + 2 + t


@formula("B", pulley_width.title, SULARSO)
def grooved_width(z: u.Count, e: u.Length, f: u.Length) -> u.Length:
    """Grooves e apart, with the outer ones f from the faces.

    >>> grooved_width(2, 15, 10)
    35
    """
    return (z - 1) * e + 2 * f


@formula("D_k", _("Outside diameter"), SULARSO, constants={11: "mm"})
def outside_diameter(D: u.mm) -> u.mm:
    """5.5 mm a side is the allowance of section B, taken here for every section.

    >>> outside_diameter(180)
    191
    """
    return D + 11


@formula("d_B", _("Hub diameter"), SULARSO, constants={10: "mm"})
def hub_diameter(d: u.mm) -> u.mm:
    """The least for a shaft of diameter d, with its keyway.

    >>> hub_diameter(30)
    60.0
    """
    return 5 * d / 3 + 10


@formula("sigma_r", _("Centrifugal stress in the rim"), KHURMI)
def rim_stress(rho: u.kg_m3, v: u.m_s) -> u.Pa:
    """A thin ring, held together by its own hoop stress.

    >>> round(rim_stress(7890, 1.634), -2)
    21100.0
    """
    return rho * v**2


@formula("M", _("Bending moment in one arm"), KHURMI)
def arm_moment(T: u.Moment, z: u.Number) -> u.Moment:
    """Only the half of the arms under the belt carry the torque.

    >>> arm_moment(221.04, 4)
    110.52
    """
    return 2 * T / z


@formula("b_min", _("Least minor axis of an arm"), KHURMI)
def arm_minor_axis(M: u.Moment, sigma_a: u.Stress) -> u.Length:
    """An ellipse with its major axis, twice the minor, in the plane of the pulley.

    >>> round(arm_minor_axis(110520, 178), 2)
    11.65
    """
    return cbrt(8 * M / (pi * sigma_a))


@formula("a_min", _("Least major axis of an arm"), KHURMI)
def arm_major_axis(b: u.Length) -> u.Length:
    """Twice the minor axis.

    >>> arm_major_axis(11.6)
    23.2
    """
    return 2 * b


@formula("sigma", _("Bending stress in an arm"), KHURMI)
def arm_stress(M: u.Moment, b: u.Length) -> u.Stress:
    """At the hub, where the moment is greatest.

    >>> round(arm_stress(110520, 11.65))
    178
    """
    return 8 * M / (pi * b**3)


@procedure(_("Pulley proportions"))
def size(
    s: Sheet,
    *,
    pitch_diameter: Value,
    section: str | Pick,
    shaft_diameter: Value,
    belts: Value = 1,
    density: Value = CAST_IRON,
    name: Words = PULLEY,
) -> None:
    """Gives `width`, `outside_diameter`, `hub_diameter`, and `weight` as a solid disc.

    >>> size(pitch_diameter="180 mm", section="A", shaft_diameter="30 mm")["hub_diameter"].to("mm")
    60.0
    """
    D = s.given("pitch_diameter", pitch_diameter, PITCH_DIAMETER)
    d, z = s.given("shaft_diameter", shaft_diameter, labels.DIAMETER), s.given("belts", belts, BELTS)
    belt = belt_section(s, section)
    b = s.found("belt_width", belt.top_width, BELT_WIDTH, _("From the table."), source=SULARSO)
    B = s.step("width", pulley_width, z, b, s.step("rim_thickness", rim_thickness, D))
    D_k = s.step("outside_diameter", outside_diameter, D)
    hub = s.step("hub_diameter", hub_diameter, d)
    under_grooves = D.si - 2 * belt.groove.below_pitch
    if hub.si > under_grooves:
        room = s.found("room", under_grooves, k.LENGTH("d_r", _("Diameter under the grooves")), "", D)
        s.fit("hub", _("{name}: room for the hub").format(name=name), hub, room)
    s.run(solids.cylinder, diameter=D_k, length=B, density=density)
    s.part(name, _("Ø{pitch}, {width} wide, bore {bore}").format(pitch=D, width=B, bore=d))


@procedure(_("Grooved pulley"))
def grooved(
    s: Sheet,
    *,
    pitch_diameter: Value,
    section: str | Pick,
    belts: Value = 1,
    width: Value | None = None,
    density: Value = CAST_IRON,
) -> None:
    """Gives `width` from the standard grooves, and `weight` as a casting with a web or arms.

    >>> round(grooved(pitch_diameter="13 in", section="A", belts=2)["weight"].to("kgf"))
    6
    """
    D, belt = s.given("pitch_diameter", pitch_diameter, PITCH_DIAMETER), belt_section(s, section)
    B = write_width(s, belt, s.given("belts", belts, BELTS), width)
    rho = s.given("density", density, labels.DENSITY)
    write_weight(s, "weight", k.FORCE("W", _("Weight")), belt, D, B, rho.si)


def write_width(s: Sheet, belt: Section, belts: Entry, width: Value | None = None) -> Entry:
    if width is not None:
        return s.given("width", width, WIDTH)
    how = recalled(_("From the table."), "width")
    e = s.found(
        "groove_spacing", belt.groove.spacing, k.LENGTH("e", _("Spacing of the grooves")), how, source=SULARSO
    )
    f = s.found(
        "groove_edge", belt.groove.edge, k.LENGTH("f", _("Last groove to the face")), how, source=SULARSO
    )
    return s.step("width", grooved_width, belts, e, f)


def write_weight(
    s: Sheet, key: str, label: k.Label, belt: Section, D: Entry, B: Entry, density: float
) -> Entry:
    """A grooved rim, a web and a hub in usual proportions, and never more than the solid disc."""
    rim = (belt.groove.above_pitch + belt.groove.below_pitch) / 2 + rim_thickness(D.si / MM) * MM
    web = (6 * MM + 0.12 * B.si) * max(ARMS_SHARE, min(1, FULL_WEB / D.si))
    disc, hub = solids.circle_area(D.si), solids.circle_area(30 * MM + D.si / 10)
    volume = min(pi * D.si * rim * B.si + disc * web + hub * B.si, disc * B.si)
    how = _("Estimated for a cast pulley with a web or arms.")
    return s.found(key, density * GRAVITY * volume, label, how, D, B)


@procedure(_("Pulley rim"))
def rim(
    s: Sheet,
    *,
    pitch_diameter: Value,
    speed: Value,
    density: Value = CAST_IRON,
    allowable_stress: Value | None = None,
) -> None:
    """Gives `rim_stress`, and checks it when `allowable_stress` is given.

    >>> round(rim(pitch_diameter="200 mm", speed="955 rpm")["rim_stress"].to("MPa"), 2)
    0.72
    """
    D, n = s.given("pitch_diameter", pitch_diameter, PITCH_DIAMETER), s.given("speed", speed, labels.SPEED)
    v = s.step("rim_speed", belt_speed, D, n, title=_("Rim speed"))
    stress = s.step("rim_stress", rim_stress, s.given("density", density, labels.DENSITY), v)
    if allowable_stress is not None:
        allowed = s.given("allowable_stress", allowable_stress, labels.ALLOWABLE_STRESS)
        s.check("rim", _("Pulley rim"), stress, allowed)


@procedure(_("Pulley arms"))
def arms(
    s: Sheet, *, torque: Value, allowable_stress: Value, arms: Value = 4, minor_axis: Value | None = None
) -> None:
    """Gives `arm_minor_axis` and `arm_major_axis` of elliptical arms; checks a given `minor_axis`.

    >>> round(arms(torque="221 N·m", allowable_stress="178 MPa")["arm_minor_axis"].to("mm"), 1)
    11.6
    """
    T = s.given("torque", torque, labels.TORQUE)
    sigma_a = s.given("allowable_stress", allowable_stress, labels.ALLOWABLE_STRESS)
    M = s.step("arm_moment", arm_moment, T, s.given("arms", arms, ARMS))
    s.step("arm_major_axis", arm_major_axis, s.step("arm_minor_axis", arm_minor_axis, M, sigma_a))
    if minor_axis is not None:
        b = s.given("minor_axis", minor_axis, k.LENGTH("b", _("Minor axis of an arm")))
        s.check("arms", _("Pulley arms"), s.step("arm_stress", arm_stress, M, b), sigma_a)
