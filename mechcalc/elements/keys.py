"""Parallel keys, and Sularso's check of the shaft at its keyway."""

import math
from contextlib import suppress

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.errors import InputError
from mechcalc.core.formula import Source, formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, one_of, refusal
from mechcalc.elements import labels
from mechcalc.elements.models import KeySection
from mechcalc.elements.power import tangential_force
from mechcalc.elements.refusals import require_smaller
from mechcalc.elements.shafts import strength
from mechcalc.elements.shafts.concentration import keyseat_factor, ratio
from mechcalc.tables import sizes
from mechcalc.tables.loader import marked
from mechcalc.tables.sources import KEYS, SULARSO, teaching_table

OUTSIDE_TABLE = _("The table of keys covers shafts over 6 mm and up to 130 mm.")
OUTSIDE_SERIES = {
    "metric": OUTSIDE_TABLE,
    "inch": _("The table of inch keys covers shafts over 5/16 in and up to 5 1/2 in."),
}
WIDTH, LENGTH = k.LENGTH("b", _("Key width")), k.LENGTH("l_k", _("Key length"))
HEIGHT = k.LENGTH("h", _("Key height"))
SHAFT_DEPTH, HUB_DEPTH = k.LENGTH("t_1", _("Depth in the shaft")), k.LENGTH("t_2", _("Depth in the hub"))
INCH_KEYS = teaching_table("ANSI B17.1")
ALPHA = k.NUMBER("alpha", _("Stress concentration at the keyway"), usual=(1, 5))
USUAL_WIDTH, USUAL_LENGTH = (0.25, 0.35), (0.75, 1.5)  # over the shaft diameter


@formula("l_1", _("Key length needed for shear"), SULARSO)
def length_for_shear(F: u.Force, b: u.Length, tau_a: u.Stress) -> u.Length:
    """The key is cut through across its width.

    >>> length_for_shear(400, 10, 5)
    8.0
    """
    return F / (b * tau_a)


@formula("l_2", _("Key length needed for side pressure"), SULARSO)
def length_for_pressure(F: u.Force, t_2: u.Length, p_a: u.Stress) -> u.Length:
    """The key's side crushes the seat in the hub.

    >>> round(length_for_pressure(437, 3.3, 8))
    17
    """
    return F / (t_2 * p_a)


@formula("tau_k", _("Shear stress in the key"), SULARSO)
def key_shear(F: u.Force, b: u.Length, l: u.Length) -> u.Stress:
    """On the plane between shaft and hub.

    >>> round(key_shear(63.63, 8, 20), 3)
    0.398
    """
    return F / (b * l)


@formula("p", _("Side pressure on the key"), SULARSO)
def side_pressure(F: u.Force, l: u.Length, t_2: u.Length) -> u.Stress:
    """On the shallower seat, which is the one in the hub.

    >>> round(side_pressure(63.63, 20, 3.3), 2)
    0.96
    """
    return F / (l * t_2)


@formula("tau_ak", _("Allowed stress at the keyway"), SULARSO)
def keyway_capacity(tau_a: u.Stress, Sf_2: u.SafetyFactor, alpha: u.Concentration) -> u.Stress:
    """Takes back the guess Sf2, and puts the real concentration α in its place.

    >>> round(keyway_capacity(4.967, 2, 3.1), 4)
    3.2045
    """
    return tau_a * Sf_2 / alpha


@procedure(_("Parallel key"))
def parallel(
    s: Sheet,
    *,
    torque: Value,
    diameter: Value,
    tensile_strength: Value | None = None,
    sfk1: Value = 6.0,
    sfk2: Value = 1.5,
    allowable_shear: Value | None = None,
    allowable_pressure: Value = "8 kgf/mm²",
    width: Value | None = None,
    length: Value | None = None,
    height: Value | None = None,
    hub_depth: Value | None = None,
    series: str = "metric",
    name: Words = _("Key"),
) -> None:
    """Chooses `width`, `height` and `length` unless given, then checks `shear` and `pressure`.

    Give the key's `tensile_strength`, or its `allowable_shear`. `series` is "metric" or "inch". A section
    that is in no table needs its `height`, and then sits half in the shaft unless you give `hub_depth`.

    >>> calc = parallel(torque="50 N·m", diameter="1 in", tensile_strength="52 kgf/mm²", series="inch")
    >>> calc["width"].to("in"), calc.ok
    (0.25, True)
    """
    if (tensile_strength is None) == (allowable_shear is None):
        raise InputError(_("Give either tensile_strength or allowable_shear."))
    T, d = s.given("torque", torque, labels.TORQUE), s.given("diameter", diameter, labels.DIAMETER)
    b, size = _section(s, d, width, height, one_of(series, sizes.SERIES, "series"))
    h, t_1, t_2 = _depths(s, d, b, size, height, hub_depth)
    shallower = t_1 if hub_depth is not None and t_1.si < t_2.si else t_2
    F = s.step("force", tangential_force, T, d)
    if allowable_shear is None:
        sigma_B = s.given(
            "tensile_strength", tensile_strength, k.STRESS("sigma_Bk", _("Tensile strength of the key"))
        )
        Sf_1 = s.given("sfk1", sfk1, k.NUMBER("Sf_k1", _("Safety factor for the key's material")))
        Sf_2 = s.given("sfk2", sfk2, k.NUMBER("Sf_k2", _("Safety factor for shock on the key"), usual=(1, 5)))
        tau_a = s.step("allowable_shear", strength.allowable_shear, sigma_B, Sf_1, Sf_2, symbol="tau_ka")
    else:
        tau_a = s.given("allowable_shear", allowable_shear, labels.ALLOWABLE_SHEAR)
    p_a = s.given("allowable_pressure", allowable_pressure, k.STRESS("p_a", _("Allowable side pressure")))
    l_1 = s.step("length_shear", length_for_shear, F, b, tau_a)
    l_2 = s.step("length_pressure", length_for_pressure, F, shallower, p_a)
    l = _standard_length(s, d, size, l_1, l_2) if length is None else s.given("length", length, LENGTH)
    s.note(_("The key's whole length bears. One with round ends must be longer by its width."))
    doubt: Words = ""
    if l.si > size.longest * (1 + 1e-9):
        doubt = _("A key of this section is at most {most} long. A longer one does not bear evenly.")
        doubt = doubt.format(most=Amount(size.longest, k.LENGTH))
    shear = s.step("shear", key_shear, F, b, l, doubt=doubt)
    s.check("shear", _("{name}: shear").format(name=name), shear, tau_a)
    pressure = s.step("pressure", side_pressure, F, l, shallower, doubt=doubt)
    s.check("pressure", _("{name}: side pressure").format(name=name), pressure, p_a)
    _proportion(s, s.step("width_ratio", ratio, b, d, title=_("Key width over diameter")), USUAL_WIDTH)
    _proportion(s, s.step("length_ratio", ratio, l, d, title=_("Key length over diameter")), USUAL_LENGTH)
    s.part(name, _("{b} × {h} × {l}").format(b=b, h=h, l=l))
    section = KeySection(name, d.si, b.si, h.si, t_1.si, t_2.si, l.si, size.fillet, F.si, line=F.key)
    s.attach("section", section)


@procedure(_("Shaft at its keyway (Sularso)"))
def keyway(
    s: Sheet,
    *,
    shear_stress: Value,
    allowable_shear: Value,
    sf2: Value,
    kt: Value,
    cb: Value,
    alpha: Value | None = None,
    diameter: Value | None = None,
    fillet: Value | None = None,
) -> None:
    """Checks `keyway_demand` against `keyway_capacity`.

    `alpha` is read from Sularso's chart. Without it, Peterson's fit for `diameter` and `fillet` stands in.

    >>> stresses = {"shear_stress": "0.86 kgf/mm²", "allowable_shear": "4.97 kgf/mm²"}
    >>> keyway(**stresses, sf2=2, kt=2, cb=2, alpha=3.1).ok
    False
    """
    tau = s.given("shear_stress", shear_stress, k.STRESS("tau", _("Shear stress")))
    tau_a = s.given("allowable_shear", allowable_shear, labels.ALLOWABLE_SHEAR)
    if alpha is None:
        if diameter is None or fillet is None:
            raise InputError(_("Give alpha, or both diameter and fillet."))
        alpha = s.scope("keyseat").run(keyseat_factor, diameter=diameter, fillet=fillet)["kt_torsion"]
    factors = s.given("sf2", sf2, labels.SF2), s.given("alpha", alpha, ALPHA)
    capacity = s.step("keyway_capacity", keyway_capacity, tau_a, *factors)
    K_t, C_b = s.given("kt", kt, labels.KT), s.given("cb", cb, labels.CB)
    demand = s.step(
        "keyway_demand", strength.factored_shear, K_t, C_b, tau, title=_("Working stress at the keyway")
    )
    s.check("keyway", _("Shaft at the keyway"), demand, capacity)


def in_table(s: Sheet, diameter: Entry, series: str = "metric", key: str = "") -> bool:
    """Whether a standard key exists for this shaft. Where none does, the sheet lists it as unchecked."""
    if sizes.key_size(diameter.si, series):
        return True
    reason = _("No key is checked for {diameter}. {reason}").format(
        diameter=diameter, reason=OUTSIDE_SERIES[series]
    )
    with suppress(InputError):  # a seat that is asked about twice is listed once
        s.unchecked(key or f"{diameter.key}_key", _("Key"), reason)
    return False


def _section(
    s: Sheet, d: Entry, width: Value | None, height: Value | None, series: str
) -> tuple[Entry, sizes.KeySize]:
    standard = sizes.key_size(d.si, series)
    if standard is None:
        raise refusal(d.key, d, OUTSIDE_SERIES[series])
    if width is None:
        how = marked(_("The standard key for this diameter."), standard.status)
        b = s.choose("width", standard.width, WIDTH, how, d, source=_source(standard))
    else:
        b = s.given("width", width, WIDTH)
    size = next((size for size in sizes.every_key() if abs(size.width - b.si) < 1e-5), None)
    if size is None and height is None:
        widths = ", ".join(Amount(size.width, k.LENGTH).text("mm") for size in sizes.key_sizes().values())
        reason = _("Give the key's height too, or a standard width: 7 mm, an inch size, or {names}.")
        raise refusal(b.key, b, reason.format(names=widths))
    if size not in (standard, sizes.key_size(d.si, "inch")):
        message = _("The standard key for a {diameter} shaft is {standard} wide, not {width}.")
        s.advise(message.format(diameter=d, standard=Amount(standard.width, k.LENGTH), width=b))
    return b, size or standard._replace(height=math.nan)


def _depths(
    s: Sheet, d: Entry, b: Entry, size: sizes.KeySize, height: Value | None, hub_depth: Value | None
) -> tuple[Entry, Entry, Entry]:
    """The key's height, and how deep it sits in the shaft and in the hub."""
    how, source = marked(_("From the table."), size.status), _source(size)
    if height is None:
        h = s.choose("height", size.height, HEIGHT, how, b, source=source)
    else:
        h = s.given("height", height, HEIGHT)
    if hub_depth is not None:
        t_2 = s.given("hub_depth", hub_depth, HUB_DEPTH)
        require_smaller(t_2, h)
        t_1 = s.found("shaft_depth", h.si - t_2.si, SHAFT_DEPTH, _("The rest of the key's height."), h, t_2)
    elif height is None or abs(h.si - size.height) < 1e-5:
        t_1 = s.found("shaft_depth", size.shaft_depth, SHAFT_DEPTH, how, b, source=source)
        t_2 = s.found("hub_depth", size.hub_depth, HUB_DEPTH, how, b, source=source)
    else:
        t_1 = s.found("shaft_depth", h.si / 2, SHAFT_DEPTH, _("Half the key's height."), h)
        t_2 = s.found("hub_depth", h.si / 2, HUB_DEPTH, _("Half the key's height."), h)
    # The floor's corners must lie inside the shaft, or the seat has no sides.
    if t_1.si >= d.si / 2 or math.hypot(b.si / 2, d.si / 2 - t_1.si) >= d.si / 2:
        reason = _("A seat {width} wide and {depth} deep cannot be cut in this shaft.")
        raise refusal(d.key, d, reason.format(width=b, depth=t_1))
    return h, t_1, t_2


def _source(size: sizes.KeySize) -> Source:
    return INCH_KEYS if size in sizes.key_sizes("inch").values() else KEYS


def _standard_length(s: Sheet, d: Entry, size: sizes.KeySize, l_1: Entry, l_2: Entry) -> Entry:
    needed = max(l_1.si, l_2.si, USUAL_LENGTH[0] * d.si, size.shortest)
    standard = sizes.key_length(min(needed, size.longest))
    assert standard  # the table of lengths reaches past every section's longest key
    how = _("The next standard length, and at least 0.75 d.")
    if needed > size.longest:
        how = _("The longest standard key of this section.")
    return s.choose("length", min(standard.value, size.longest), LENGTH, how, l_1, l_2, d, source=KEYS)


def _proportion(s: Sheet, share: Entry, usual: tuple[float, float]) -> None:
    if not usual[0] <= round(share.si, 2) <= usual[1]:
        s.advise_outside(share, *usual)
