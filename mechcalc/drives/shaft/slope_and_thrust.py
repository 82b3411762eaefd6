"""The slope of a shaft at its gears and bearings, and what a thrust does to the shaft itself."""

from collections.abc import Sequence

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.maths import sqrt
from mechcalc.core.sheet import Sheet
from mechcalc.drives.shaft.layout import Layout, named
from mechcalc.drives.shaft.statics import Point
from mechcalc.elements import labels, statics
from mechcalc.elements.bearings.choice import fitting
from mechcalc.elements.frames import columns
from mechcalc.elements.frames.sections import SECOND_MOMENT
from mechcalc.elements.shafts import analysis
from mechcalc.elements.solver.shaft import Shaft
from mechcalc.tables import catalogue, sizes
from mechcalc.tables.sources import KHURMI, SHIGLEY

COLUMN_FACTOR = 3.0


@formula("tau_max", _("Largest shear stress with the thrust"), KHURMI)
def shear_with_thrust(
    d: u.mm, K_m: u.ShockFactor, M: u.kgf_mm, K_t: u.ShockFactor, T: u.kgf_mm, F_a: u.kgf
) -> u.kgf_mm2:
    """A thrust stresses the shaft as much as a moment of F d / 8 does.

    >>> round(shear_with_thrust(20, 1, 500, 1, 4000, 1000), 2)
    3.19
    """
    return 5.1 / d**3 * sqrt((K_m * M + F_a * d / 8) ** 2 + (K_t * T) ** 2)


def whole_thrust(s: Sheet, layout: Layout, own: Sequence[Point]) -> Entry | None:
    """The file's thrust, to which an upright shaft adds all its weights."""
    given = [layout.thrust] if layout.thrust and layout.thrust.si else []
    if not layout.is_upright:
        return next(iter(given), None)
    weights = [*(force.size for force in layout.forces if force.is_weight), *(W for W, _at in own)]
    title = _("Thrust, with the weights")
    return s.step("thrust_total", statics.total_load, [*given, *weights], symbol="F_a", title=title)


def stress(
    s: Sheet, layout: Layout, name: Words, d: Entry, loading: Sequence[Entry], thrust: Entry, tau_a: Entry
) -> None:
    tau = s.step("shear_with_thrust", shear_with_thrust, d, *loading, thrust)
    _judge(
        s, layout, "strength_with_thrust", _("{name}: strength with the thrust").format(name=name), tau, tau_a
    )


def column(s: Sheet, layout: Layout, model: Shaft, thrust: Entry) -> None:
    """Euler's load is enough, as the strength check keeps the stress far below yield."""
    first, *others = model.bearings
    reach = max(2 * first, others[-1] - first + 2 * (model.length - others[-1]))
    inner, thinnest = s.scope("column"), min(segment.second_moment for segment in model.segments)
    l = inner.found("length", reach, k.LENGTH("l_c", _("Length as a column")), _("An overhang counts twice."))
    K = inner.found("length_factor", 1, k.NUMBER("K", _("Effective length factor")), _("Pinned ends."))
    I = inner.found("second_moment", thinnest, SECOND_MOMENT, _("Of the thinnest step."))
    N = inner.found("design_factor", COLUMN_FACTOR, labels.SAFETY_FACTOR, _("Default value."))
    F_cr = inner.step("buckling_load", columns.euler_load, layout.elastic_modulus, I, K, l)
    allowed = inner.step("allowable_load", columns.allowable_load, F_cr, N)
    _judge(s, layout, "buckling", named(layout.name, _("Buckling")), thrust, allowed)


def slopes(s: Sheet, layout: Layout, model: Shaft, seats: Sequence[float]) -> None:
    """`seats` are the diameters at the bearings."""

    def slope_at(
        key: str, title: Words, places: Sequence[float], typed: str, element: str, end: str
    ) -> Entry:
        slope = analysis.largest_slope(s, key, named(layout.name, title), model, places)
        if limit := layout.factors.get(typed):
            s.check(key, slope.title, slope, limit)
        else:
            allowed = sizes.stiffness_limit(element, end)
            limit = s.found(
                f"{key}_limit", allowed, analysis.SLOPE_LIMIT, _("From the table."), source=SHIGLEY
            )
            _judge(s, layout, key, slope.title, slope, limit)
        return slope

    if gears := [seat.at.si for seat in layout.seats if seat.wheel.is_gear]:
        slope_at("slope_gears", analysis.AT_GEARS, gears, "gear_slope_limit", "uncrowned_spur_gear", "low")
    rigid = [at for index, at in enumerate(model.bearings) if not _is_unit(layout, index, seats[index])]
    if not rigid:
        element = "spherical_or_self_aligning_ball"
        slope_at(
            "slope_bearings", analysis.AT_BEARINGS, model.bearings, "bearing_slope_limit", element, "low"
        )
        return
    slope = slope_at(
        "slope_bearings", analysis.AT_BEARINGS, rigid, "bearing_slope_limit", "deep_groove_ball", "high"
    )
    strict = Amount(sizes.stiffness_limit("deep_groove_ball"), k.SLOPE)
    if "slope_bearings" in s.checks and s.checks["slope_bearings"].ok and slope.si > strict.si:
        message = _(
            '{title} is {slope}, and some makers allow only {limit}. A pillow block ("UCP") aligns itself.'
        )
        s.advise(message.format(title=slope.title, slope=slope, limit=strict))


def _is_unit(layout: Layout, index: int, seat: float) -> bool:
    """A unit's insert swivels in its housing. An open bearing on inch bar is one."""
    if designation := layout.designation(index):
        return catalogue.family_of(designation) != "ball"
    return not fitting(catalogue.current(), seat) and bool(fitting(catalogue.current("UCP"), seat))


def _judge(s: Sheet, layout: Layout, key: str, title: Words, demand: Entry, limit: Entry) -> None:
    if layout.options["slope_and_thrust"] == "check":
        s.check(key, title, demand, limit)
    elif demand.si > limit.si:
        message = _("{title}: {value} is above the usual limit of {limit}.")
        s.advise(message.format(title=title, value=demand, limit=limit))
        reason = _(
            'It is past its limit, but only advice here. To size for it, set slope_and_thrust = "check".'
        )
        s.unchecked(key, title, reason)
