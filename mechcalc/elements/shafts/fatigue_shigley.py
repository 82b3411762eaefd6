"""Shaft diameter for reversed bending and steady torque, by Shigley's DE-Goodman line."""

import math

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.errors import InputError
from mechcalc.core.formula import Formula, Source, formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.maths import cbrt, pi, pow, sqrt
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements import labels
from mechcalc.elements.shafts import concentration
from mechcalc.elements.shafts.diameters import SHAFT, larger, moment_and_torque, size_or_check
from mechcalc.tables.loader import MM, load
from mechcalc.tables.materials import require_yield_below_tensile
from mechcalc.tables.sources import SHIGLEY

KF = k.NUMBER("K_f", _("Fatigue factor in bending"), usual=(1, 5))
KFS = k.NUMBER("K_fs", _("Fatigue factor in torsion"), usual=(1, 5))


@formula("S_e'", _("Endurance limit of a test bar"), SHIGLEY, constants={700: "MPa"})
def specimen_endurance(S_ut: u.MPa) -> u.MPa:
    """
    >>> specimen_endurance(690), specimen_endurance(1500)
    (345.0, 700)
    """
    return min(0.5 * S_ut, 700)


@formula("k_a", _("Surface factor"), SHIGLEY, empirical=True)
def surface_factor(a: u.Number, S_ut: u.MPa, b: u.Number) -> u.Number:
    """
    >>> round(surface_factor(4.51, 520, -0.265), 2)
    0.86
    """
    return a * pow(S_ut, b)


@formula("k_b", _("Size factor"), SHIGLEY, valid={"d": (2.79, 51)}, empirical=True)
def small_size_factor(d: u.mm) -> u.Number:
    """
    >>> round(small_size_factor(32), 2)
    0.86
    """
    return 1.24 * pow(d, -0.107)


@formula("k_b", _("Size factor"), SHIGLEY, valid={"d": (51, 254)}, empirical=True)
def large_size_factor(d: u.mm) -> u.Number:
    """
    >>> round(large_size_factor(100), 2)
    0.73
    """
    return 1.51 * pow(d, -0.157)


@formula("S_e", _("Corrected endurance limit"), SHIGLEY)
def marin_endurance(k_a: u.Number, k_b: u.Number, k_e: u.Number, S_e: u.Stress) -> u.Stress:
    """In bending at room temperature, where the load and temperature factors are 1.

    >>> round(marin_endurance(0.8, 0.9, 0.814, 300), 1)
    175.8
    """
    return k_a * k_b * k_e * S_e


@formula("d_min", _("Minimum diameter for fatigue"), SHIGLEY)
def goodman_diameter(
    n: u.Number, K_f: u.Number, M: u.Moment, S_e: u.Stress, K_fs: u.Number, T: u.Moment, S_ut: u.Stress
) -> u.Length:
    """
    >>> round(goodman_diameter(1.5, 1.7, 3651, 27000, 1.5, 3240, 68000), 2)
    1.65
    """
    return cbrt(16 * n / pi * (2 * K_f * M / S_e + sqrt(3) * K_fs * T / S_ut))


@formula("d_y", _("Minimum diameter against first-cycle yield"), SHIGLEY)
def yield_diameter(
    n: u.Number, S_y: u.Stress, K_f: u.Number, M: u.Moment, K_fs: u.Number, T: u.Moment
) -> u.Length:
    """By von Mises.

    >>> round(yield_diameter(1, 286, 1, 163244, 1, 221039), 1)
    20.8
    """
    return cbrt(16 * n / (pi * S_y) * sqrt(4 * (K_f * M) ** 2 + 3 * (K_fs * T) ** 2))


@procedure(_("Shaft by DE-Goodman (Shigley)"))
def shigley(
    s: Sheet,
    *,
    moment: Value,
    torque: Value,
    tensile_strength: Value,
    design_factor: Value,
    kf: Value | None = None,
    kfs: Value | None = None,
    feature: str | Pick | None = None,
    finish: str = "machined",
    reliability: Value = 0.99,
    edition: str | int = "10",
    endurance_strength: Value | None = None,
    yield_strength: Value | None = None,
    diameter: Value | None = None,
    name: Words = SHAFT,
) -> None:
    """Gives `diameter_min`. Give `kf` and `kfs`, or a `feature` as for `mott`.

    The endurance limit comes from the Marin factors of the 10th or 11th `edition`, unless
    `endurance_strength` is given. With `yield_strength`, first-cycle yield is covered too.
    """
    M, T = moment_and_torque(s, moment, torque)
    S_ut = s.given("tensile_strength", tensile_strength, labels.TENSILE_STRENGTH)
    n = s.given("design_factor", design_factor, labels.SAFETY_FACTOR)
    K_f, K_fs = _fatigue_factors(s, kf, kfs, feature)
    if endurance_strength is not None:
        S_e = s.given(
            "endurance_strength", endurance_strength, k.STRESS("S_e", _("Corrected endurance limit"))
        )
    else:
        k_a, specimen = surface(s, S_ut, finish, str(edition))
        k_e = reliability_factor(s, reliability, "ke_shigley", "k_e", SHIGLEY)
        trial = 25 * MM
        for _pass in range(12):  # the size factor changes so slowly with the diameter that this settles
            limit = k_a.si * _size_factor(trial)(trial / MM) * k_e.si * specimen.si
            trial = goodman_diameter(n.si, K_f.si, M.si, limit, K_fs.si, T.si, S_ut.si)
        how = _("Repeated until it equals the result below.")
        d = s.found("diameter_trial", trial, k.LENGTH("d_0", _("Diameter for the size factor")), how, M, T)
        k_b = s.step("size_factor", _size_factor(d.si), d)
        S_e = s.step("endurance_strength", marin_endurance, k_a, k_b, k_e, specimen)
    least = s.step("diameter_min", goodman_diameter, n, K_f, M, S_e, K_fs, T, S_ut)
    if yield_strength is not None:
        S_y = s.given("yield_strength", yield_strength, labels.YIELD_STRENGTH)
        require_yield_below_tensile(S_y, S_ut)
        against_yield = s.step("diameter_yield", yield_diameter, n, S_y, K_f, M, K_fs, T)
        least = s.step("diameter_required", larger, least, against_yield)
    size_or_check(s, least, diameter, name)


def surface(s: Sheet, tensile_strength: Entry, finish: str, edition: str) -> tuple[Entry, Entry]:
    """The surface factor, and the endurance limit of a polished test bar."""
    table = {(row["edition"], row["finish"]): row for row in load("marin_surface")}
    book = s.pick("edition", edition, _("Edition of Shigley"), ("10", "11")).name
    row = table[book, s.pick("finish", finish, _("Surface finish"), dict.fromkeys(f for _e, f in table)).name]
    how = _("For this finish, with the strength in MPa.")
    a = s.found("surface_a", float(row["a_MPa"]), k.NUMBER("a", _("Surface constant")), how, source=SHIGLEY)
    b = s.found("surface_b", float(row["b"]), k.NUMBER("b", _("Surface exponent")), how, source=SHIGLEY)
    k_a = s.step("surface_factor", surface_factor, a, tensile_strength, b)
    return k_a, s.step("specimen_endurance", specimen_endurance, tensile_strength)


def reliability_factor(s: Sheet, reliability: Value, column: str, symbol: str, source: Source) -> Entry:
    R = s.given("reliability", reliability, k.NUMBER("R", _("Reliability"), most=1))
    table = {row["reliability"]: float(row[column]) for row in load("reliability") if row[column]}
    for listed, factor in table.items():
        if math.isclose(float(listed), R.si):
            label = k.NUMBER(symbol, _("Reliability factor"))
            return s.found("reliability_factor", factor, label, _("From the table."), R, source=source)
    raise refusal(R.key, reliability, _("Choose from: {names}.").format(names=", ".join(table)))


def _size_factor(diameter: float) -> Formula[[float]]:
    return small_size_factor if diameter <= 51 * MM else large_size_factor


def _fatigue_factors(
    s: Sheet, kf: Value | None, kfs: Value | None, feature: str | Pick | None
) -> tuple[Entry, Entry]:
    row = {} if feature is None else concentration.notch(s, feature)
    if row and None in (kf, kfs):
        s.assume(_("The steel is fully notch-sensitive, so each fatigue factor equals its Kt."))

    def factor(key: str, value: Value | None, column: str, label: k.Label) -> Entry:
        if value is not None:
            return s.given(key, value, label)
        if not row.get(column):
            raise InputError(_("Give {name}, or a feature for which the table has it.").format(name=key))
        return s.found(key, float(row[column]), label, concentration.FIRST_ESTIMATE, source=SHIGLEY)

    return factor("kf", kf, "kt_shigley", KF), factor("kfs", kfs, "kts_shigley", KFS)
