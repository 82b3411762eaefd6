"""Shaft diameter for reversed bending and steady torque, by Mott's form of ASME B106.1M."""

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.errors import InputError
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.maths import cbrt, pi, pow, sqrt
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels
from mechcalc.elements.shafts import concentration, endurance
from mechcalc.elements.shafts.diameters import SHAFT, moment_and_torque, safety_of_diameter, size_or_check
from mechcalc.tables.sources import ASME_SHAFTS, MOTT

ENDURANCE_STRENGTH = k.STRESS("s_n'", _("Corrected endurance strength"))
KT = k.NUMBER("K_t", _("Stress concentration factor"), usual=(1, 5))


@formula("D_min", _("Minimum diameter for fatigue"), ASME_SHAFTS)
def diameter_for_fatigue(
    N: u.SafetyFactor, K_t: u.Concentration, M: u.Moment, s_n: u.Stress, T: u.Moment, s_y: u.Stress
) -> u.Length:
    """Reversed bending against the endurance strength, and steady torque against yield.

    >>> round(diameter_for_fatigue(2, 1.5, 11173, 26700, 10500, 87000), 2)
    2.35
    """
    return cbrt(32 * N / pi * sqrt((K_t * M / s_n) ** 2 + 3 / 4 * (T / s_y) ** 2))


@formula("D_min", _("Minimum diameter outside the groove"), MOTT)
def groove_allowance(D_g: u.Length) -> u.Length:
    """The ring groove is cut about 3 % deep on each side.

    >>> round(groove_allowance(2.88), 2)
    3.05
    """
    return 1.06 * D_g


@formula("D_min", _("Minimum diameter for shear alone"), MOTT)
def diameter_for_transverse_shear(
    K_t: u.Concentration, V: u.Force, N: u.SafetyFactor, s_n: u.Stress
) -> u.Length:
    """2.94 is 16 / (3π × 0.577).

    >>> round(diameter_for_transverse_shear(2.5, 1039, 2, 26700), 3)
    0.756
    """
    return sqrt(2.94 * K_t * V * N / s_n)


@formula("C_s", _("Size factor"), MOTT, constants={7.62: "mm"})
def small_size_factor(D: u.mm) -> u.Number:
    """Up to 50 mm; 1 below 7.62 mm.

    >>> round(small_size_factor(50), 2)
    0.81
    """
    return min(1, pow(D / 7.62, -0.11))


@formula("C_s", _("Size factor"), MOTT, valid={"D": (50, 250)}, constants={0.000837: "1/mm"})
def large_size_factor(D: u.mm) -> u.Number:
    """Above 50 mm.

    >>> round(large_size_factor(100), 4)
    0.7753
    """
    return 0.859 - 0.000837 * D


@formula("s_n'", _("Corrected endurance strength"), MOTT)
def corrected_endurance(s_n: u.Stress, C_s: u.Number, C_R: u.Number) -> u.Stress:
    """For wrought steel in bending, where the material and stress-type factors are 1.

    >>> round(corrected_endurance(42000, 0.75, 0.81))
    25515
    """
    return s_n * C_s * C_R


@formula("s_n", _("Endurance strength of the surface"), MOTT)
def surface_endurance(k_a: u.Number, S_e: u.Stress) -> u.Stress:
    """A test bar's endurance limit, lowered for the finish.

    >>> surface_endurance(0.75, 400)
    300.0
    """
    return k_a * S_e


@procedure(_("Shaft by Mott's method"))
def mott(
    s: Sheet,
    *,
    moment: Value,
    torque: Value,
    yield_strength: Value,
    endurance_strength: Value,
    design_factor: Value,
    kt: Value | None = None,
    feature: str | Pick | None = None,
    q: Value | None = None,
    diameter: Value | None = None,
    name: Words = SHAFT,
) -> None:
    """Gives `diameter_min`. `endurance_strength` is the corrected one.

    Give `kt`, or a `feature`: "round fillet", "sharp fillet", "keyseat", "sled runner keyseat" or
    "ring groove". A ring groove adds its 6 % allowance to `diameter_groove`. A notch sensitivity `q`
    softens `kt`. With a `diameter`, it also gives that size's `safety_factor`.

    >>> steel = {"yield_strength": "87000 psi", "endurance_strength": "26700 psi"}
    >>> calc = mott(moment="11173 lbf·in", torque="10500 lbf·in", kt=1.5, design_factor=2, **steel)
    >>> round(calc["diameter_min"].to("in"), 2)
    2.35
    """
    M, T = moment_and_torque(s, moment, torque)
    s_y = s.given("yield_strength", yield_strength, labels.YIELD_STRENGTH)
    s_n = s.given("endurance_strength", endurance_strength, ENDURANCE_STRENGTH)
    N = s.given("design_factor", design_factor, labels.SAFETY_FACTOR)
    K_t = _concentration(s, kt, feature)
    if q is not None:
        K_t = s.step("kf", concentration.fatigue_factor, s.given("q", q, concentration.SENSITIVITY), K_t)
    if feature is not None and s.picks["feature"].name == "ring groove":
        title = _("Minimum diameter at the root of the groove")
        root = s.step(
            "diameter_groove", diameter_for_fatigue, N, K_t, M, s_n, T, s_y, symbol="D_g", title=title
        )
        least = s.step("diameter_min", groove_allowance, root)
    else:
        least = s.step("diameter_min", diameter_for_fatigue, N, K_t, M, s_n, T, s_y)
    size_or_check(s, least, diameter, name)
    if diameter is not None:
        s.step("safety_factor", safety_of_diameter, N, s["diameter"], least)


@procedure(_("Bearing seat in shear alone (Mott)"))
def mott_shear(
    s: Sheet,
    *,
    shear: Value,
    endurance_strength: Value,
    design_factor: Value,
    kt: Value | None = None,
    feature: str | Pick | None = None,
    diameter: Value | None = None,
    name: Words = SHAFT,
) -> None:
    """Gives `diameter_min` for an end seat that carries no moment and no torque.

    >>> calc = mott_shear(shear="1039 lbf", endurance_strength="26700 psi", design_factor=2, kt=2.5)
    >>> round(calc["diameter_min"].to("in"), 3)
    0.756
    """
    V = s.given("shear", shear, k.FORCE("V", _("Shear force")))
    s_n = s.given("endurance_strength", endurance_strength, ENDURANCE_STRENGTH)
    N = s.given("design_factor", design_factor, labels.SAFETY_FACTOR)
    least = s.step("diameter_min", diameter_for_transverse_shear, _concentration(s, kt, feature), V, N, s_n)
    size_or_check(s, least, diameter, name)


@procedure(_("Corrected endurance strength (Mott)"))
def mott_endurance(
    s: Sheet,
    *,
    diameter: Value,
    basic_endurance: Value | None = None,
    tensile_strength: Value | None = None,
    finish: str = "machined",
    reliability: Value = 0.99,
) -> None:
    """Gives `endurance_strength`, from Mott's chart reading `basic_endurance` or from `tensile_strength`.

    >>> round(mott_endurance(diameter="100 mm", basic_endurance="300 MPa")["endurance_strength"].to("MPa"))
    188
    """
    if (basic_endurance is None) == (tensile_strength is None):
        raise InputError(_("Give either basic_endurance or tensile_strength."))
    D = s.given("diameter", diameter, labels.DIAMETER)
    if tensile_strength is None:
        s_n = s.given("basic_endurance", basic_endurance, surface_endurance.label)
    else:
        S_ut = s.given("tensile_strength", tensile_strength, labels.TENSILE_STRENGTH)
        s.assume(_("Shigley's surface factor stands in for Mott's chart of endurance strength."))
        s_n = s.step("basic_endurance", surface_endurance, *endurance.surface(s, S_ut, finish, "10"))
    C_s = s.step("size_factor", small_size_factor if D.si <= 0.05 else large_size_factor, D)
    C_R = endurance.reliability_factor(s, reliability, "CR_mott", "C_R", MOTT)
    if doubt := s.step("endurance_strength", corrected_endurance, s_n, C_s, C_R).doubt:
        s.unchecked("endurance_strength", ENDURANCE_STRENGTH.title, doubt)


def _concentration(s: Sheet, kt: Value | None, feature: str | Pick | None) -> Entry:
    if kt is None and feature is None:
        raise InputError(_("Give kt, or the feature that raises the stress."))
    row = None if feature is None else concentration.notch(s, feature)
    if kt is not None or row is None:
        return s.given("kt", kt, KT)
    return s.found("kt", float(row["kt_mott"]), KT, concentration.FIRST_ESTIMATE, source=MOTT)
