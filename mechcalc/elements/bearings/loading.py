"""What a bearing carries, and the one radial load that would wear it as fast."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from mechcalc.core import kinds as k
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import Value, one_of, refusal
from mechcalc.elements.bearings import formulas
from mechcalc.tables.loader import column
from mechcalc.tables.sources import ISO_281, SULARSO

SERVICE_FACTOR = k.NUMBER("f_w", _("Bearing service factor"), usual=(1, 3))
RELIABILITY = k.NUMBER("R", _("Reliability"), most=1)
RELIABILITY_FACTOR = k.NUMBER("a_1", _("Reliability factor"))
RADIAL_FACTOR = k.NUMBER("X", _("Radial factor"), most=1)
AXIAL_FACTOR = k.NUMBER("Y", _("Axial factor"), sign="not negative")
X_WITH_THRUST = 0.56
OUTER_RING = 1.2


class Loads(NamedTuple):
    radial: Entry
    axial: Entry
    service_factor: Entry
    turning: Entry  # the radial load, raised where the outer ring turns

    def equivalent(self, static_rating: float, f0: float | None) -> float:
        """A thrust below the table is raised to its first row, so this is never too low."""
        first, scale = thrust_range(f0)[0], (f0 or 1) / static_rating
        F_r, F_a = self.turning.si, self.axial.si and max(self.axial.si, first / scale)
        _e, X, Y = thrust_factors(F_r, F_a, F_a * scale, f0)
        return formulas.equivalent_load(self.service_factor.si, X, F_r, Y, F_a)


def loads(s: Sheet, radial: Value, axial: Value, service_factor: Value, ring: str = "inner") -> Loads:
    F_r = s.given("radial_load", radial, k.FORCE("F_r", _("Radial load"), sign="not negative"))
    F_a = s.given("axial_load", axial, k.FORCE("F_a", _("Axial load"), sign="not negative"))
    if F_r.si == F_a.si == 0:
        raise InputError(
            _("{name} and the axial load are both zero, so there is no life to find.").format(name=F_r.key)
        )
    f_w = s.given("service_factor", service_factor, SERVICE_FACTOR)
    if one_of(ring, ("inner", "outer"), "rotating_ring") == "inner":
        return Loads(F_r, F_a, f_w, F_r)
    label = k.NUMBER("V", _("Rotation factor"))
    V = s.found("rotation_factor", OUTER_RING, label, _("The outer ring turns."), source=SULARSO)
    return Loads(F_r, F_a, f_w, s.step("turning_load", formulas.turning_load, V, F_r))


def reliability_factor(s: Sheet, reliability: Value | None, factor: Value | None = None) -> Entry | None:
    """The books' table of a1 lies on a Weibull curve of slope 1.5, which also serves between its rows."""
    if factor is not None:
        return s.given("reliability_factor", factor, RELIABILITY_FACTOR)
    if reliability is None:
        return None
    R = s.given("reliability", reliability, RELIABILITY)
    if R.si >= 1:
        raise refusal(R.key, reliability, _("No life is certain. Give a reliability below 100 %."))
    a_1 = (math.log(R.si) / math.log(0.9)) ** (2 / 3)
    doubt = "" if 0.9 <= round(R.si, 9) <= 0.99 else _("The table of a1 runs from 90 to 99 % reliability.")
    how = _("From the table.")
    return s.found("reliability_factor", a_1, RELIABILITY_FACTOR, how, R, source=SULARSO, doubt=doubt)


def thrust_range(f0: float | None) -> tuple[float, float]:
    listed = _thrust_table(f0 is not None)[0]
    return listed[0], listed[-1]


def thrust_factors(F_r: float, F_a: float, relative: float, f0: float | None) -> tuple[float, float, float]:
    """e, X and Y, interpolated in the table."""
    listed, limits, factors = _thrust_table(f0 is not None)
    e, Y = float(np.interp(relative, listed, limits)), float(np.interp(relative, listed, factors))
    return (e, 1.0, 0.0) if F_a <= e * F_r else (e, X_WITH_THRUST, Y)


def from_table(s: Sheet, load: Loads, C_0: Entry | None, f_0: Entry | None) -> Entry:
    """Writes `x`, `y` and `equivalent_load` for a known bearing."""
    F_r, F_a = load.turning, load.axial
    if not F_a.si:
        return with_factors(s, load, 1.0, 0.0, _("The load is purely radial."))
    if C_0 is None:
        raise InputError(_("With an axial load, static_rating is needed to look up X and Y."))
    if f_0:
        q = s.step("relative_thrust", formulas.relative_thrust, f_0, F_a, C_0)
    else:
        q = s.step("relative_thrust", formulas.load_ratio, F_a, C_0, title=_("Axial load over static rating"))
    f0 = f_0.si if f_0 else None
    e, X, Y = thrust_factors(F_r.si, F_a.si, q.si, f0)
    s.found("e", e, k.NUMBER("e", _("Limit of Fa/Fr")), _("Interpolated in the table."), q, source=ISO_281)
    low, high = thrust_range(f0)
    outside = _("The relative thrust is {q}, outside the table ({low} to {high}). Its nearest row is used.")
    outside = outside.format(q=q, low=low, high=high)
    if q.si > high or (Y and q.si < low):
        s.advise(outside)
    how = _("Fa/Fr is above e.") if Y else _("Fa/Fr is not above e, so the axial load does not count.")
    return with_factors(s, load, X, Y, how, outside if q.si > high else "")


def for_any_bearing(s: Sheet, load: Loads) -> Entry:
    """The same where the bearing is not yet known: the table's largest Y is safe for all of them."""
    if not load.axial.si:
        return from_table(s, load, None, None)
    _e, X, Y = thrust_factors(load.turning.si, load.axial.si, 0, None)
    return with_factors(s, load, X, Y, _("The table's worst row, as the bearing is not yet known."))


def with_factors(s: Sheet, load: Loads, X: float, Y: float, how: Words, doubt: Words = "") -> Entry:
    F_r, F_a = load.turning, load.axial
    radial = s.found("x", X, RADIAL_FACTOR, how, F_r, F_a, source=ISO_281)
    axial = s.found("y", Y, AXIAL_FACTOR, how, F_r, F_a, source=ISO_281, doubt=doubt)
    return s.step("equivalent_load", formulas.equivalent_load, load.service_factor, radial, F_r, axial, F_a)


@cache
def _thrust_table(with_f0: bool) -> tuple[list[float], ...]:
    thrust = "f0_Fa_over_C0" if with_f0 else "Fa_over_C0"
    return tuple(column("bearing_factors", name) for name in (thrust, "e", "Y"))
