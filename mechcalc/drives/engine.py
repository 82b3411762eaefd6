"""A petrol or diesel engine: its power at the speed used, and the part of that which it can keep up."""

import re
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives import formulas
from mechcalc.drives.file.fields import Fields, Name, Quantity
from mechcalc.drives.file.table import Table
from mechcalc.tables.engines import ENGINES, Engine, engines
from mechcalc.tables.loader import marked

NAMES = {"petrol": _("Petrol engine"), "diesel": _("Diesel engine")}
PETROL_SPEED = Amount.of(3600, "rpm", k.SPEED)
# A GX160 is sold as 5.5 hp, gives 4.8 hp net, and is run at 80 % of that.
# An L40 gives 3.1 kW, or 2.8 kW for long.
STEADY_SHARES = {
    "petrol": {"advertised": 0.7, "net": 0.8, "continuous": 1.0},
    "diesel": {"advertised": 0.85, "net": 0.9, "continuous": 1.0},
}
RATED_POWER = k.POWER("P_r", _("Rated power of the engine"))
FIELDS: Fields = {
    "model": Name(
        _("Engine model"),
        engines,
        respell=lambda name: re.sub(r"(?i)^\s*(honda|yanmar|kubota)", "", str(name)),
        about=_("An engine from the table, in place of its power."),
        hint=_("For any other, give its type, power and rated_speed."),
    ),
    "rated_speed": Quantity(
        k.SPEED("n_r", _("Speed at the rated power")), about=_("For an engine: the speed on its label.")
    ),
    "rating": Name(
        _("Kind of rating"),
        lambda: STEADY_SHARES["petrol"],
        other_words={"maximum": "advertised", "gross": "advertised", "kontinu": "continuous"},
        captions={
            "advertised": _("as advertised"),
            "net": _("net power"),
            "continuous": _("continuous power"),
        },
        about=_("For an engine: whether its power is the advertised, net or continuous one."),
    ),
    "continuous_share": Quantity(
        k.NUMBER("x_c", _("Share for steady running"), most=1),
        about=_("For an engine: the share of its power that it can give for hours."),
    ),
}


class Running(NamedTuple):
    power: Entry  # the most that it can put into the drive
    name: Words
    size: Words


def fuel_of(motor: Table) -> str | None:
    """None for an electric motor."""
    listed = engines()[motor["model"]].fuel if "model" in motor else None
    if listed and motor.get("type", listed) != listed:
        reason = _('{model} has type = "{fuel}".').format(model=motor["model"], fuel=listed)
        raise motor.refuse(reason, "type")
    fuel = listed or (motor["type"] if motor["type"] in NAMES else None)
    if not fuel and (key := next((key for key in FIELDS if key in motor), None)):
        raise motor.refuse(_('This is for an engine. Add type = "petrol" or type = "diesel".'), key)
    return fuel


def write_engine(s: Sheet, motor: Table, fuel: str, n: Entry, needed: Entry | None) -> Running:
    """Checks the continuous power against `needed`, under the key `motor`."""
    inner = s.scope("motor")
    row = _listed(inner, motor, fuel, n, needed)
    if row and "power" not in motor:
        how = marked(_("From the table."), row.status)
        rated = inner.found("power", row.power, RATED_POWER, how, source=ENGINES)
    else:
        rated = motor.given(inner, "power", RATED_POWER.symbol, RATED_POWER.title)
    n_r = _rated_speed(inner, motor, fuel, row, n)
    inner.fit("speed", _("Engine within its rated speed"), n, n_r)
    P = inner.step("running_power", formulas.engine_power, rated, n, n_r)
    s.assume(_("Below its rated speed the engine keeps its rated torque, so its power falls with the speed."))
    rating = _rating(motor, None if "power" in motor else row)
    if "continuous_share" in motor:
        share = motor.given(inner, "continuous_share")
    else:
        how = _("A rule of thumb, unverified. Give continuous_share if the maker states one.")
        how = _("The rating is the continuous one.") if rating == "continuous" else how
        share = inner.found(
            "continuous_share", STEADY_SHARES[fuel][rating], motor.label("continuous_share"), how
        )
    steady = inner.step("continuous_power", formulas.continuous_power, share, P)
    if share.si < 1:
        message = _(
            "An engine's advertised power is a brief peak at {rated}. At {speed}, count on {steady} of "
            "continuous power. The drive is still sized for all that the engine can give."
        )
        s.advise(message.format(rated=n_r, speed=n, steady=steady))
    if n.si < n_r.si / 2:
        reason = _("Below half its rated speed an engine is near idling, and its power is not known.")
        inner.unchecked("idling", _("Engine power at this speed"), reason)
    if needed:
        s.check("motor", _("Continuous power of the engine"), needed, steady)
    size = _("{power} at {rated}, run at {speed}").format(power=rated, rated=n_r, speed=n)
    if "model" in inner.picks:
        size = _("{size}; {more}").format(size=inner.picks["model"].name, more=size)
    return Running(P, NAMES[fuel], size)


def _rating(motor: Table, row: Engine | None) -> str:
    return str(motor.get("rating", row.rating if row else "advertised"))


def _listed(s: Sheet, motor: Table, fuel: str, n: Entry, needed: Entry | None) -> Engine | None:
    """The file's model or, where its power is open too, the smallest that can keep up the power needed."""
    title = motor.fields["model"].title
    if "model" in motor:
        return engines()[s.pick("model", motor["model"], title, engines(), source=ENGINES).name]
    if "power" in motor or needed is None:
        return None
    for name, row in engines().items():
        if row.fuel != fuel or not row.speed / 2 <= n.si <= row.speed * (1 + 1e-9):
            continue
        share = STEADY_SHARES[fuel][_rating(motor, row)]
        share = motor.si("continuous_share") if "continuous_share" in motor else share
        if needed.si <= share * row.power * n.si / row.speed:
            how = _("The smallest that can keep up the power needed.")
            return engines()[s.pick("model", name, title, engines(), how=how, source=ENGINES).name]
    reason = _("No engine in the table keeps up {power} at {speed}. Give the power and rated_speed of yours.")
    raise motor.refuse(reason.format(power=needed, speed=n))


def _rated_speed(s: Sheet, motor: Table, fuel: str, row: Engine | None, n: Entry) -> Entry:
    label = motor.label("rated_speed")
    if "rated_speed" in motor:
        return motor.given(s, "rated_speed")
    if row:
        return s.found(
            "rated_speed", row.speed, label, marked(_("From the table."), row.status), source=ENGINES
        )
    if fuel == "petrol":
        return s.found("rated_speed", PETROL_SPEED.si, label, _("Usual for a small petrol engine."))
    reason = _("Diesels are rated at different speeds. Give rated_speed, from the engine's label.")
    s.unchecked("rated_speed", label.title, reason)
    return s.found("rated_speed", n.si, label, _("Taken to be the speed used."), n)
