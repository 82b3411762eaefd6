"""A shaft section in fatigue, by Shigley's DE-Goodman line."""

from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Note, Pick
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels, statics
from mechcalc.elements.refusals import require_smaller
from mechcalc.elements.shafts import concentration, diameters, endurance
from mechcalc.elements.shafts.concentration import KT_BENDING, KT_TORSION, SENSITIVITY
from mechcalc.elements.shafts.diameters import SHAFT, larger
from mechcalc.elements.shafts.endurance import reliability_factor, surface
from mechcalc.elements.shafts.goodman import (
    goodman_diameter,
    goodman_general,
    goodman_safety,
    load_term,
    peak_load,
    von_mises_stress,
    yield_diameter,
)
from mechcalc.tables.loader import MM, Row
from mechcalc.tables.materials import require_yield_below_tensile
from mechcalc.tables.sources import SHIGLEY

KF = k.NUMBER("K_f", _("Fatigue factor in bending"), usual=(1, 5))
KFS = k.NUMBER("K_fs", _("Fatigue factor in torsion"), usual=(1, 5))
ENDURANCE_LIMIT = k.STRESS("S_e", _("Corrected endurance limit"))
SOFTEST = 0.4  # yield over tensile strength of annealed stainless steel, the lowest in the table
Moments = tuple[Entry, Entry, Entry, Entry]  # K_f, M, K_fs, T


class Notch(NamedTuple):
    """The lines that describe the notch, in bending or in torsion."""

    keys: tuple[str, str, str]  # of Kf, Kt and q, which are also the names of the arguments
    column: str  # of the table of first estimates
    fatigue: k.Label
    geometric: k.Label
    sensitivity: k.Label


IN_BENDING = Notch(("kf", "kt", "q"), "kt_shigley", KF, KT_BENDING, SENSITIVITY)
IN_TORSION = Notch(("kfs", "kts", "qs"), "kts_shigley", KFS, KT_TORSION, SENSITIVITY.called("q_s"))


@procedure(_("Shaft by DE-Goodman (Shigley)"))
def shigley(
    s: Sheet,
    *,
    moment: Value,
    torque: Value,
    tensile_strength: Value,
    design_factor: Value | None = None,
    kf: Value | None = None,
    kfs: Value | None = None,
    kt: Value | None = None,
    kts: Value | None = None,
    q: Value | None = None,
    qs: Value | None = None,
    feature: str | Pick | None = None,
    mean_moment: Value | None = None,
    alternating_torque: Value | None = None,
    finish: str = "machined",
    reliability: Value = 0.99,
    edition: str | int = "10",
    endurance_strength: Value | None = None,
    yield_strength: Value | None = None,
    diameter: Value | None = None,
    name: Words = SHAFT,
) -> None:
    """Gives `diameter_min` and, for a stated `diameter`, its `safety_factor`.

    `moment` alternates and `torque` is steady; `mean_moment` and `alternating_torque` add the other two.
    Give `kf` and `kfs`; or `kt` and `kts`, or a `feature` as for `mott`, with the sensitivities `q` and `qs`.
    The endurance limit comes from the Marin factors of the 10th or 11th `edition`, unless
    `endurance_strength` is given. With `yield_strength`, first-cycle yield is covered too.

    >>> loads = {"moment": "100 N·m", "torque": "0 N·m", "diameter": "25 mm"}
    >>> steel = {"tensile_strength": "600 MPa", "endurance_strength": "200 MPa"}
    >>> round(shigley(**loads, **steel, kt=2, q=0.8)["safety_factor"].to(), 2)
    1.7
    """
    M, T = s.given("moment", moment, labels.MOMENT), s.given("torque", torque, labels.TORQUE_OR_NONE)
    others = []
    if mean_moment is not None or alternating_torque is not None or diameter is not None:
        others = [
            s.given(key, "0 N·m" if value is None else value, labels.MOMENT.called(symbol, title))
            for key, value, symbol, title in (
                ("mean_moment", mean_moment, "M_m", _("Mean bending moment")),
                ("alternating_torque", alternating_torque, "T_a", _("Alternating torque")),
            )
        ]
    bending, torsion = (any(load.si for load in loads) for loads in ([M, *others[:1]], [T, *others[1:]]))
    if not (bending or torsion):
        raise InputError(diameters.UNLOADED)
    S_ut = s.given("tensile_strength", tensile_strength, labels.TENSILE_STRENGTH)
    if design_factor is None and diameter is not None:
        design_factor = 1.0  # the question is then the safety factor itself
    n = s.given("design_factor", design_factor, labels.SAFETY_FACTOR)
    row = {} if feature is None else concentration.notch(s, feature)
    K_f = _fatigue_factor(s, IN_BENDING, (kf, kt, q), row, bending)
    K_fs = _fatigue_factor(s, IN_TORSION, (kfs, kts, qs), row, torsion)
    alternating = mean = peak = (K_f, M, K_fs, T)
    if others:
        alternating, mean = (K_f, M, K_fs, others[1]), (K_f, others[0], K_fs, T)
    if is_general := any(load.si for load in others):
        A = s.step("alternating_term", load_term, *alternating)
        B = s.step("mean_term", load_term, *mean, symbol="B", title=_("Mean load term"))
        terms = A.si, B.si
        M_max = s.step("moment_max", peak_load, M, others[0])
        T_max = s.step("torque_max", peak_load, others[1], T, symbol="T_max", title=_("Largest torque"))
        peak = (K_f, M_max, K_fs, T_max)
    else:
        terms = load_term(K_f.si, M.si, 0, 0), load_term(0, 0, K_fs.si, T.si)
    if endurance_strength is not None:
        S_e = s.given("endurance_strength", endurance_strength, ENDURANCE_LIMIT)
        require_smaller(S_e, S_ut)
    else:
        S_e = _endurance_limit(s, terms, finish, reliability, str(edition))
    if is_general:
        least = s.step("diameter_min", goodman_general, n, A, S_e, B, S_ut)
    else:
        least = s.step("diameter_min", goodman_diameter, n, K_f, M, S_e, K_fs, T, S_ut)
    if yield_strength is not None:
        S_y = s.given("yield_strength", yield_strength, labels.YIELD_STRENGTH)
        require_yield_below_tensile(S_y, S_ut)
        least = s.step(
            "diameter_required", larger, least, s.step("diameter_yield", yield_diameter, n, S_y, *peak)
        )
    diameters.size_or_check(s, least, diameter, name)
    if diameter is not None:
        _safety_factors(s, alternating, mean, peak, endurance_strength is None, yield_strength is not None)
    size = s["diameter_standard" if diameter is None else "diameter"]
    if yield_strength is None and size.si < yield_diameter(
        n.si, SOFTEST * S_ut.si, *(each.si for each in peak)
    ):
        reason = _("A soft steel would yield here before it tires. Give yield_strength.")
        s.unchecked("yield", _("{name}: first-cycle yield").format(name=name), reason)


def _endurance_limit(
    s: Sheet, terms: tuple[float, float], finish: str, reliability: Value, edition: str
) -> Entry:
    S_ut, n = s["tensile_strength"], s["design_factor"]
    k_a, specimen = surface(s, S_ut, finish, edition)
    k_e = reliability_factor(s, reliability, "ke_shigley", "k_e", SHIGLEY)
    trial = 25 * MM
    for _pass in range(12):  # the size factor changes so slowly with the diameter that this settles
        limit = k_a.si * endurance.size_factor(trial)(trial / MM) * k_e.si * specimen.si
        trial = goodman_general(n.si, terms[0], limit, terms[1], S_ut.si)
    label, how = (
        k.LENGTH("d_0", _("Diameter for the size factor")),
        _("Repeated until it equals the result below."),
    )
    d = s.found("diameter_trial", trial, label, how, s["moment"], s["torque"])
    k_b = s.step("size_factor", endurance.size_factor(d.si), d)
    return s.step("endurance_strength", endurance.marin_endurance, k_a, k_b, k_e, specimen)


def _safety_factors(
    s: Sheet, alternating: Moments, mean: Moments, peak: Moments, by_marin: bool, with_yield: bool
) -> None:
    d, S_e = s["diameter"], s["endurance_strength"]
    if by_marin:
        k_b = s.step(
            "stated_size_factor", endurance.size_factor(d.si), d, title=_("Size factor of this diameter")
        )
        factors = s["surface_factor"], k_b, s["reliability_factor"], s["specimen_endurance"]
        title = _("Endurance limit of this diameter")
        S_e = s.step("stated_endurance", endurance.marin_endurance, *factors, title=title)
    sigma_a = s.step("alternating_stress", von_mises_stress, *alternating, d)
    sigma_m = s.step(
        "mean_stress", von_mises_stress, *mean, d, symbol="sigma_m'", title=_("Mean von Mises stress")
    )
    s.step("safety_factor", goodman_safety, sigma_a, S_e, sigma_m, s["tensile_strength"])
    if with_yield:
        title = _("Largest von Mises stress")
        sigma = s.step("peak_stress", von_mises_stress, *peak, d, symbol="sigma_max'", title=title)
        title = _("Safety factor against yield")
        s.step(
            "safety_factor_yield",
            statics.safety_factor,
            s["yield_strength"],
            sigma,
            symbol="n_y",
            title=title,
        )


def _fatigue_factor(
    s: Sheet, notch: Notch, typed: tuple[Value | None, ...], row: Row, is_loaded: bool
) -> Entry:
    (kf, kt, q), (typed_kf, typed_kt, typed_q), label = notch.keys, typed, notch.fatigue
    if typed_kf is not None:
        if typed_kt is not None or typed_q is not None:
            raise InputError(_("Give either {kf}, or {kt} with {q}.").format(kf=kf, kt=kt, q=q))
        return s.given(kf, typed_kf, label)
    estimate = row.get(notch.column)
    if typed_kt is None and not estimate:
        if not is_loaded:
            return s.found(kf, 1, label, _("There is no such load."))
        raise InputError(
            _("Give {kf}, or {kt}, or a feature for which the table has it.").format(kf=kf, kt=kt)
        )
    key, label_now = (kf, label) if typed_q is None else (kt, notch.geometric.within(1, 5))
    if typed_kt is None:
        K = s.found(key, float(estimate or 1), label_now, concentration.FIRST_ESTIMATE, source=SHIGLEY)
    else:
        K = s.given(key, typed_kt, label_now, name=kt)
    if typed_q is None:
        assumed = Note(
            _("The steel is fully notch-sensitive, so each fatigue factor equals its Kt."), "assumption"
        )
        if assumed not in s.items:
            s.assume(assumed.text)
        return K
    sensitivity = s.given(q, typed_q, notch.sensitivity)
    return s.step(kf, concentration.fatigue_factor, sensitivity, K, symbol=label.symbol, title=label.title)
