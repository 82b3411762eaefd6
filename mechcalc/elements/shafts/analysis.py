"""What the beam solver finds for a shaft, as lines on a sheet."""

from collections.abc import Iterable
from string import ascii_uppercase

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.items import Check, Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements import labels
from mechcalc.elements.models import ShaftLayout
from mechcalc.elements.shafts.diameters import SHAFT
from mechcalc.elements.shafts.stiffness import check_critical_speed
from mechcalc.elements.solver.beam import Beam, Result
from mechcalc.elements.solver.loads import Gear
from mechcalc.elements.solver.shaft import CRITICAL_SPEED_MODELS, Shaft
from mechcalc.elements.statics import resultant_force
from mechcalc.tables import sizes
from mechcalc.tables.sources import SHIGLEY, SOLVER

DEFLECTION_LIMIT = k.LENGTH("y_a", _("Allowed deflection"))
SLOPE_LIMIT = k.SLOPE("phi_a", _("Allowed slope"))
AT_BEARINGS, AT_GEARS = _("Slope at the bearings"), _("Slope at the gears")
_PEAKS: dict[Result, k.Label] = {
    "shear": k.FORCE("V_max", _("Largest shear force")),
    "moment": k.TORQUE("M_max", _("Largest bending moment")),
    "slope": k.SLOPE("phi_max", _("Largest slope")),
    "deflection": k.LENGTH("y_max", _("Largest deflection")),
}


@procedure(_("Shaft statics"))
def analyse(
    s: Sheet, shaft: Shaft, *, speed: Value | None = None, deflection_limit: Value | None = None
) -> None:
    """Reactions (`reaction_a`, `reaction_b`, … from the left), the peaks, twist and critical speeds.

    It also gives `slope_bearings` and `slope_gears`, and says when either is past the usual limit.

    >>> from mechcalc.elements.solver.loads import Force
    >>> shaft = Shaft([("400 mm", "30 mm")], ["0 mm", "400 mm"], [Force("100 mm", "-1 kN")])
    >>> round(analyse(shaft)["reaction_a"].to("N"))
    750
    """
    if not isinstance(shaft, Shaft):
        raise refusal("shaft", shaft, _("Give a Shaft."))
    bearings = sorted(zip(shaft.bearings, shaft.beam.reactions.tolist(), strict=True))
    for index, (at, (y, z)) in enumerate(bearings):
        name = ascii_uppercase[index] if len(bearings) <= 26 else str(index + 1)
        key, how = f"reaction_{name.lower()}", where(at)
        vertical = k.FORCE(f"R_{name}y", _("Reaction at {name}, vertical").format(name=name))
        horizontal = k.FORCE(f"R_{name}z", _("Reaction at {name}, horizontal").format(name=name))
        R_y = s.found(f"{key}_y", y, vertical, how, source=SOLVER)
        R_z = s.found(f"{key}_z", z, horizontal, how, source=SOLVER)
        s.step(
            key,
            resultant_force,
            R_y,
            R_z,
            symbol=f"R_{name}",
            title=_("Reaction at {name}").format(name=name),
        )
    peak(s, shaft.beam, "shear")
    peak(s, shaft.beam, "moment")
    if deflection_limit is None:
        peak(s, shaft.beam, "deflection")
    else:
        check_deflection(s, shaft, deflection_limit)
    largest = largest_slope(s, "slope_bearings", AT_BEARINGS, shaft, shaft.bearings)
    flag_slope(s, "slope_bearings", largest, sizes.stiffness_limit("deep_groove_ball", "high"))
    if gears := [load.at for load in shaft.loads if isinstance(load, Gear)]:
        largest = largest_slope(s, "slope_gears", AT_GEARS, shaft, gears)
        flag_slope(s, "slope_gears", largest, sizes.stiffness_limit("uncrowned_spur_gear"))
    angle = shaft.twist_si(0, shaft.length)
    s.found("twist", angle, k.ANGLE("theta", _("Angle of twist")), _("From end to end."), source=SOLVER)
    critical_speed(s, shaft, "critical_speed_dunkerley", "dunkerley")
    N_c = critical_speed(s, shaft)
    if speed is not None:
        check_critical_speed(s, s.given("speed", speed, labels.SPEED), N_c)
    s.attach("shaft", ShaftLayout(SHAFT, shaft, line=s["deflection_max"].key))


def peak(s: Sheet, beam: Beam, result: Result, *inputs: Entry) -> Entry:
    """Write the largest shear, moment, slope or deflection, under the key `<result>_max`."""
    at, size = beam.peak(result)
    return s.found(f"{result}_max", size, _PEAKS[result], where(at), *inputs, source=SOLVER)


def check_deflection(s: Sheet, shaft: Shaft, limit: Value, name: Words = SHAFT) -> Check:
    allowed = s.given("deflection_limit", limit, DEFLECTION_LIMIT)
    title = _("{name}: deflection").format(name=name)
    return s.check("deflection", title, peak(s, shaft.beam, "deflection"), allowed)


def largest_slope(s: Sheet, key: str, title: Words, shaft: Shaft, places: Iterable[float]) -> Entry:
    slope, at = max((shaft.beam.resultant("slope", at), at) for at in places)
    return s.found(key, slope, k.SLOPE("phi", title), where(at), source=SOLVER)


def check_slope(s: Sheet, key: str, slope: Entry, element: str) -> None:
    """Against the strict end of the range that the table gives for this kind of bearing or gear."""
    limit = sizes.stiffness_limit(element)
    allowed = s.found(f"{key}_limit", limit, SLOPE_LIMIT, _("From the table."), source=SHIGLEY)
    s.check(key, slope.title, slope, allowed)


def flag_slope(s: Sheet, key: str, slope: Entry, limit: float) -> None:
    """Where slope is not one of the checks, one past the usual limit still stands in the way of a pass."""
    if slope.si > limit:
        message = _("{title} is {slope}, above the usual limit of {limit}.")
        s.advise(message.format(title=slope.title, slope=slope, limit=Amount(limit, k.SLOPE)))
        s.unchecked(key, slope.title, _("Stiffen the shaft, or ask the part's maker what slope it allows."))


def critical_speed(
    s: Sheet, shaft: Shaft, key: str = "critical_speed", method: str = "finite elements"
) -> Entry:
    title = (
        _("Critical speed by Dunkerley") if method == "dunkerley" else _("Critical speed by finite elements")
    )
    speed = shaft.critical_speed_si(method)
    return s.found(key, speed, k.SPEED("N_c", title), CRITICAL_SPEED_MODELS[method], source=SOLVER)


def where(x: float) -> Text:
    return _("At x = {x}.").format(x=Amount(x, k.LENGTH))
