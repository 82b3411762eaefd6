"""Fillet welds and bolts."""

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.errors import InputError
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.maths import pi, sqrt
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements import labels, statics
from mechcalc.elements.shafts.strength import shear_from_yield
from mechcalc.elements.table_values import typed_or_listed
from mechcalc.tables import designations, sizes
from mechcalc.tables.loader import MM, load, marked
from mechcalc.tables.sources import ISO_898, KHURMI, MECHANICS, SULARSO, THREADS

PROPERTY_CLASSES = ("4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "10.9", "12.9")
PITCH = k.LENGTH("p", _("Thread pitch"))
ENGAGEMENT = k.LENGTH("H", _("Engaged length of thread"))
SHORTEST_WELD = 4  # legs; the two ends of a run are never full size


@formula("A_w", _("Throat area of the welds"), KHURMI)
def throat_area(z: u.Number, t: u.Length, l: u.Length) -> u.Area:
    """A fillet weld fails across its throat, 0.707 of its leg t.

    >>> round(throat_area(2, 0.5, 7.07), 1)
    5.0
    """
    return 0.707 * z * t * l


@formula("Z_w", _("Section modulus of the welds"), KHURMI)
def weld_modulus(A: u.Area, l: u.Length) -> u.Volume:
    """Straight runs, bent in their own plane.

    >>> weld_modulus(5, 6)
    5.0
    """
    return A * l / 6


@formula("sigma_w", _("Combined weld stress"), MECHANICS)
def combined_weld_stress(sigma: u.Stress, tau: u.Stress) -> u.Stress:
    """The vector sum on the throat.

    >>> round(combined_weld_stress(229.22, 9.8), 2)
    229.43
    """
    return sqrt(sigma**2 + tau**2)


@formula("A_s", _("Tensile stress area"), ISO_898)
def stress_area(d: u.Length, p: u.Length) -> u.Area:
    """On the mean of the pitch and root diameters.

    >>> round(stress_area(14, 2))
    115
    """
    return pi / 4 * (d - 0.9382 * p) ** 2


@formula("A_3", _("Core area"), ISO_898)
def core_area(d: u.Length, p: u.Length) -> u.Area:
    """At the root of the thread.

    >>> round(core_area(14, 2), 1)
    104.7
    """
    return pi / 4 * (d - 1.2269 * p) ** 2


@formula("sigma", _("Stress in one bolt"), MECHANICS)
def bolt_stress(F: u.Force, z: u.Number, A: u.Area) -> u.Stress:
    """z bolts share the force equally.

    >>> round(bolt_stress(1118.35, 1, 104), 2)
    10.75
    """
    return F / (z * A)


@formula("sigma_e", _("Equivalent stress"), MECHANICS)
def von_mises(sigma: u.Stress, tau: u.Stress) -> u.Stress:
    """Tension and shear combined by distortion energy.

    >>> von_mises(10, 10)
    20.0
    """
    return sqrt(sigma**2 + 3 * tau**2)


@formula("tau_t", _("Shear stress at the thread root"), SULARSO)
def thread_shear(F: u.Force, z: u.Number, d: u.Length, p: u.Length, H: u.Length) -> u.Stress:
    """Over the engaged length H, at the minor diameter; 0.84 of each pitch is steel.

    >>> round(thread_shear(10000, 1, 14, 2, 11), 1)
    29.1
    """
    return F / (z * pi * (d - 1.0825 * p) * 0.84 * H)


@procedure(_("Fillet weld"))
def fillet_weld(
    s: Sheet,
    *,
    force: Value,
    leg: Value,
    length: Value,
    runs: Value = 2,
    lever: Value = "0 mm",
    allowable_stress: Value | None = None,
    name: Words = _("Weld"),
) -> None:
    """Parallel runs under a `force` along them, at `lever` from the joint.

    Gives `shear`, `bending_stress` and `total_stress`.

    >>> round(fillet_weld(force="20 kN", leg="5 mm", length="50 mm")["shear"].to("MPa"), 1)
    56.6
    """
    F = s.given("force", force, k.FORCE("F", _("Force")))
    t = s.given("leg", leg, k.LENGTH("t", _("Leg of the weld")))
    l = s.given("length", length, k.LENGTH("l_w", _("Length of one run")))
    z = s.given("runs", runs, k.NUMBER("z", _("Number of runs"), whole=True))
    e = s.given("lever", lever, k.LENGTH("e", _("Lever arm"), sign="not negative"))
    is_short = l.si < SHORTEST_WELD * t.si * (1 - 1e-9)
    doubt = _("A run shorter than four times its leg has no full throat.") if is_short else ""
    A = s.step("throat_area", throat_area, z, t, l, doubt=doubt)
    weld_stresses(s, F, e, l, A, allowable_stress, name)


def weld_stresses(
    s: Sheet, F: Entry, e: Entry, l: Entry, A: Entry, allowable_stress: Value | None, name: Words
) -> None:
    """Shear and bending on the throat area A of runs l long, from a force F at the lever e."""
    tau = s.step("shear", statics.direct_stress, F, A, symbol="tau", title=_("Shear stress in the weld"))
    M, Z = s.step("moment", statics.moment, F, e), s.step("modulus", weld_modulus, A, l)
    sigma = s.step("bending_stress", statics.bending_stress, M, Z)
    stress = s.step("total_stress", combined_weld_stress, sigma, tau)
    if allowable_stress is not None:
        s.check("weld", name, stress, s.given("allowable_stress", allowable_stress, labels.ALLOWABLE_STRESS))


@procedure(_("Bolts"))
def bolt(
    s: Sheet,
    *,
    size: str,
    tension: Value = "0 N",
    shear: Value = "0 N",
    bolts: Value = 1,
    property_class: str | float = "4.6",
    design_factor: Value = 2.0,
    engagement: Value | None = None,
    name: Words = _("Bolts"),
    count: int | None = None,
) -> None:
    """Metric `bolts` that share a tension and a single shear equally, with no preload.

    Gives `tensile_stress`, `shear_stress` and, under tension, `thread_shear` over the `engagement`,
    which is a standard nut's 0.8 d unless given. The nut is taken to be as strong as the bolt.
    "M12" is a coarse thread, and "M12 x 1,5" a fine one. `count` is for the parts list.

    >>> round(bolt(size="M12 x 1,5", tension="5 kN")["stress_area"].to("mm²"), 1)
    88.1
    """
    d, p, thread = _thread(s, size)
    grade = s.pick(
        "property_class", str(property_class).replace(",", "."), _("Property class"), PROPERTY_CLASSES
    )
    F_t = s.given("tension", tension, k.FORCE("F_t", _("Tension on the bolts"), sign="not negative"))
    F_s = s.given(
        "shear_force", shear, k.FORCE("F_s", _("Shear on the bolts"), sign="not negative"), name="shear"
    )
    if F_t.si == F_s.si == 0:
        raise InputError(_("Give a tension, a shear, or both."))
    z = s.given("bolts", bolts, k.NUMBER("z", _("Number of bolts"), whole=True))
    N = s.given("design_factor", design_factor, labels.SAFETY_FACTOR)
    hundreds, tenths = map(int, grade.name.split("."))
    how = _("The product of the class's two figures, times 10 MPa.")
    sigma_y = s.found("yield_strength", hundreds * tenths * 10e6, labels.YIELD_STRENGTH, how, source=ISO_898)
    sigma = s.step(
        "tensile_stress",
        bolt_stress,
        F_t,
        z,
        s.step("stress_area", stress_area, d, p),
        title=_("Tensile stress in a bolt"),
    )
    tau = s.step(
        "shear_stress",
        bolt_stress,
        F_s,
        z,
        s.step("core_area", core_area, d, p),
        symbol="tau",
        title=_("Shear stress in a bolt"),
    )
    allowed = s.step("allowable_stress", statics.allowable_stress, sigma_y, N)
    s.check("bolt", name, s.step("equivalent_stress", von_mises, sigma, tau), allowed)
    if F_t.si:
        how = _("A standard nut, 0.8 d high.")
        H = typed_or_listed(s, "engagement", engagement, 0.8 * d.si, ENGAGEMENT, d, how=how)
        stripping = s.step("thread_shear", thread_shear, F_t, z, d, p, H)
        tau_a = s.step("allowable_shear", shear_from_yield, sigma_y, N)
        s.check("stripping", _("Thread stripping"), stripping, tau_a)
    s.part(_("Bolt"), f"{thread}, {grade}", count or round(z.si))


def _thread(s: Sheet, size: str) -> tuple[Entry, Entry, str]:
    """Diameter, pitch, and the name for the parts list."""
    name, figures = designations.thread(size)
    rows = {row["size"]: row for row in load("threads")}
    if name not in rows:
        raise designations.not_listed("size", size, rows)
    name = s.pick("size", designations.as_picked(size, name), _("Thread"), rows).name
    (diameter, coarse), how = sizes.threads()[name], _("From the table.")
    d = s.found("diameter", diameter, k.LENGTH("d", _("Thread diameter")), how, source=THREADS)
    listed = " × ".join([name, *(f"{figure:g}" for figure in figures)])
    if figures and figures[-1] * MM >= max(diameter / 2, 2 * coarse):
        figures = figures[:-1]  # the bolt's length
    if not figures:
        return d, s.found("pitch", coarse, PITCH, marked(how, rows[name]["status"]), source=THREADS), listed
    if len(figures) > 1 or not 0.2 * MM <= figures[0] * MM <= coarse * (1 + 1e-9):
        reason = _("After {name} comes a pitch of at most {pitch}, or the bolt's length.")
        raise refusal("size", size, reason.format(name=name, pitch=Amount(coarse, k.LENGTH)))
    return d, s.given("pitch", Amount(figures[0] * MM, k.LENGTH), PITCH), listed
