"""Stress concentration at keyseats and shoulders."""

import math

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.errors import InputError
from mechcalc.core.formula import formula
from mechcalc.core.i18n import _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements import labels
from mechcalc.elements.refusals import require_smaller
from mechcalc.tables.loader import Row, load
from mechcalc.tables.sources import GEOMETRY, PETERSON

FIRST_ESTIMATE = _("The book's first estimate for this feature.")
FILLET = k.LENGTH("r", _("Fillet radius"))
KT_BENDING = k.NUMBER("K_t", _("Stress concentration in bending"))
KT_TORSION = k.NUMBER("K_ts", _("Stress concentration in torsion"))
SENSITIVITY = k.NUMBER("q", _("Notch sensitivity"), sign="not negative", most=1)
SHARPEST_KEYSEAT = 0.003  # below this r/d the fitted parabola turns over, toward the unsafe side


@formula("q", _("Ratio"), GEOMETRY)
def ratio(a: u.Length, b: u.Length) -> u.Number:
    """One length over another.

    >>> ratio(8, 25)
    0.32
    """
    return a / b


@formula("q", _("Step height over fillet radius"), GEOMETRY)
def step_sharpness(D: u.Length, d: u.Length, r: u.Length) -> u.Number:
    """The larger it is, the sharper the shoulder.

    >>> step_sharpness(40, 36, 1)
    2.0
    """
    return (D - d) / (2 * r)


@formula("K_t", KT_BENDING.title, PETERSON, valid={"q": (0.005, 0.04)})
def keyseat_in_bending(q: u.Number) -> u.Number:
    """q is r/d.

    >>> round(keyseat_in_bending(0.02), 2)
    2.2
    """
    return 1.426 + 0.1643 * (0.1 / q) - 0.0019 * (0.1 / q) ** 2


@formula("K_ts", KT_TORSION.title, PETERSON, valid={"q": (0.005, 0.04)})
def keyseat_in_torsion(q: u.Number) -> u.Number:
    """q is r/d.

    >>> round(keyseat_in_torsion(0.02), 2)
    2.62
    """
    return 1.953 + 0.1434 * (0.1 / q) - 0.0021 * (0.1 / q) ** 2


@formula("K_f", _("Fatigue factor in bending"), PETERSON)
def fatigue_factor(q: u.Number, K_t: u.Number) -> u.Number:
    """A steel feels only the share q of a notch's stress concentration.

    >>> round(fatigue_factor(0.85, 1.68), 2)
    1.58
    """
    return 1 + q * (K_t - 1)


@procedure(_("Stress concentration at a keyseat"))
def keyseat_factor(s: Sheet, *, diameter: Value, fillet: Value) -> None:
    """Gives `kt_bending` and `kt_torsion` for an end-milled keyseat.

    >>> round(keyseat_factor(diameter="40 mm", fillet="0.8 mm")["kt_bending"].to(), 1)
    2.2
    """
    d, r = s.given("diameter", diameter, labels.DIAMETER), s.given("fillet", fillet, FILLET)
    q = s.step("fillet_ratio", ratio, r, d, title=_("Fillet radius over diameter"))
    if q.si < SHARPEST_KEYSEAT:
        raise refusal(
            r.key, r, _("This is too sharp for the curve fit, which holds from r/d = 0.005 to 0.04.")
        )
    s.step("kt_bending", keyseat_in_bending, q)
    if doubt := s.step("kt_torsion", keyseat_in_torsion, q).doubt:
        s.unchecked("fit", _("Stress concentration at a keyseat"), doubt)


@procedure(_("Stress concentration at a shoulder"))
def shoulder_factor(s: Sheet, *, large_diameter: Value, small_diameter: Value, fillet: Value) -> None:
    """Gives `kt_bending`, and `kt_torsion` where its narrower fit holds.

    >>> calc = shoulder_factor(large_diameter="60 mm", small_diameter="40 mm", fillet="4 mm")
    >>> round(calc["kt_bending"].to(), 1)
    1.7
    """
    D = s.given("large_diameter", large_diameter, k.LENGTH("D", _("Larger diameter")))
    d = s.given("small_diameter", small_diameter, k.LENGTH("d", _("Smaller diameter")))
    require_smaller(d, D)
    q = s.step("sharpness", step_sharpness, D, d, s.given("fillet", fillet, FILLET))
    outside = _("Step height over fillet radius is {value}; the fit for {title} holds from {low} to {high}.")
    if not _shoulder(s, "bending", KT_BENDING, D, d, q):
        raise InputError(outside.format(value=q, title="Kt", low=0.1, high=20))
    if not _shoulder(s, "torsion", KT_TORSION, D, d, q):
        s.advise(outside.format(value=q, title="Kts", low=0.25, high=4))


def notch(s: Sheet, feature: str | Pick) -> Row:
    """Write the feature's name, and return its row of first estimates."""
    table = {row["feature"]: row for row in load("notches")}
    return table[s.pick("feature", feature, _("Stress raiser"), table).name]


def _shoulder(s: Sheet, load_type: str, label: k.Label, D: Entry, d: Entry, q: Entry) -> Entry | None:
    sharpness = round(q.si, 9)
    rows = [
        row
        for row in load("kt_shoulder")
        if row["load"] == load_type and float(row["h_over_r_min"]) <= sharpness <= float(row["h_over_r_max"])
    ]
    if not rows:
        return None
    factor = sum(
        (
            float(row["const"])
            + float(row["times_sqrt_h_over_r"]) * math.sqrt(q.si)
            + float(row["times_h_over_r"]) * q.si
        )
        * (1 - d.si / D.si) ** exponent
        for exponent, row in enumerate(rows[:4])
    )
    return s.found(
        f"kt_{load_type}", factor, label, _("From the curve fit to the chart."), D, d, q, source=PETERSON
    )
