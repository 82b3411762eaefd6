"""What a design file may say about a shaft, and the factors that all its shafts share."""

from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives.file.fields import Direction, Fields, Free, Many, Name, Quantity
from mechcalc.drives.file.table import Table
from mechcalc.elements import bearings, keys, labels
from mechcalc.elements.bearings.loading import RELIABILITY
from mechcalc.elements.shafts.analysis import DEFLECTION_LIMIT, SLOPE_LIMIT
from mechcalc.elements.shafts.stiffness import SPEED_RATIO_LIMIT
from mechcalc.elements.steel import Steel
from mechcalc.tables import catalogue, materials, sizes
from mechcalc.tables.designations import bearing_number, not_listed

POSITION = k.LENGTH("x", _("Position"), sign="not negative")
HUB = k.LENGTH("l_h", _("Hub length"))
# Where the power leaves: to the working parts first, then to the stages by their numbers.
OUTPUTS = ("output", "output2", "output3", "output4")
USUAL_TWIST = "0.25 °/m"
SERIES = {"metric": _("metric"), "inch": _("inch sizes")}
KEY_STRENGTH = k.STRESS("sigma_Bk", _("Tensile strength of the key"))


def shaft_title(number: int) -> Words:
    return _("Shaft {number}").format(number=number)


def steel_name(typed: object) -> object:
    """The table's name for a shop's spelling. Any other name stays as it is."""
    found = materials.listed(typed)
    return found.name if found else typed


def listed_steel(typed: object) -> str:
    if (found := materials.listed(typed)) and not found.is_brittle:
        return found.name
    raise not_listed(_("Material"), typed, materials.materials())


def _bearing_names() -> list[str]:
    listed = (each.designation for family in catalogue.FAMILIES for each in catalogue.current(family))
    return [*catalogue.FAMILIES[1:], *sorted(listed)]


def _listed_bearing(typed: object) -> str:
    if (number := bearing_number(typed)) in _bearing_names():
        return number
    remedy = _("For another ball bearing, name one of its bore and give dynamic_rating and static_rating.")
    raise not_listed("bearing", typed, (name for name in _bearing_names() if "-" not in name), remedy)


# A shaft may set any of these for itself.
SHAFT_FACTORS: Fields = {
    "sf1": Quantity(labels.SF1, 6.0),
    "sf2": Quantity(labels.SF2, 2.0),
    "km": Quantity(labels.KM, 1.5),
    "kt": Quantity(labels.KT, 1.5),
    "cb": Quantity(
        labels.CB, about=_("Adds Sularso's check in torsion alone, beside the one with the real moment.")
    ),
    "twist_limit": Quantity(
        labels.TWIST_LIMIT, format_1=USUAL_TWIST, about=_("Without it, twist is only advice.")
    ),
    "gear_slope_limit": Quantity(SLOPE_LIMIT.called("phi_a", _("Allowed slope at a gear"))),
    "bearing_slope_limit": Quantity(SLOPE_LIMIT.called("phi_a", _("Allowed slope at a bearing"))),
    "deflection_limit": Quantity(DEFLECTION_LIMIT, "0.15 mm"),
    "speed_ratio_limit": Quantity(SPEED_RATIO_LIMIT, 0.6),
    "required_life": Quantity(labels.REQUIRED_LIFE, "20000 h"),
    "fw": Quantity(bearings.SERVICE_FACTOR, 1.0),
    "reliability": Quantity(
        RELIABILITY, about=_("Of the bearings. Without it, nine in ten reach their life.")
    ),
    "sfk1": Quantity(k.NUMBER("Sf_k1", _("Safety factor for the key's material")), 6.0),
    "sfk2": Quantity(k.NUMBER("Sf_k2", _("Safety factor for shock on the key"), usual=(1, 5)), 1.5),
    "key_pressure": Quantity(k.STRESS("p_a", _("Allowable side pressure")), "8 kgf/mm²"),
}
SHAFT_OPTIONS: Fields = {
    "bar": Name(
        _("Sizes of bar"),
        lambda: sizes.SERIES,
        "metric",
        other_words={"mm": "metric", "metrik": "metric", "in": "inch", "inci": "inch"},
        captions=SERIES,
        about=_("Where an open diameter is chosen from. Inch bar gets pillow blocks."),
    ),
    "key_series": Name(
        _("Sizes of key"),
        lambda: sizes.SERIES,
        "metric",
        other_words={"metrik": "metric", "inci": "inch"},
        captions=SERIES,
    ),
    "bearing_table": Name(
        _("Bearing ratings"),
        lambda: ("current", "old"),
        "current",
        format_1="old",
        captions={"current": _("today's catalogue"), "old": _("the old table")},
        about=_("Today's catalogue, or the old JIS table that Sularso prints."),
    ),
    "slope_and_thrust": Name(
        _("Slope, and stress from thrust"),
        lambda: ("check", "advice"),
        "check",
        format_1="advice",
        captions={"check": _("as a check"), "advice": _("as advice")},
        about=_("As advice, they do not decide an open diameter."),
    ),
}
SHARED_FACTORS: Fields = {
    **SHAFT_FACTORS,
    **SHAFT_OPTIONS,
    "key_material": Name(_("Material of the keys"), materials.materials, "S30C", respell=listed_steel),
    "key_tensile_strength": Quantity(KEY_STRENGTH),
}

STEP: Fields = {
    "length": Quantity(k.LENGTH("l", _("Length")), needed=True),
    "diameter": Quantity(labels.DIAMETER),
    "plus": Quantity(k.LENGTH("Delta", _("Added to the diameter"), sign="any")),
}
EXTRA_LOAD: Fields = {
    "name": Free(_("Name")),
    "at": Quantity(POSITION, needed=True),
    "mass": Quantity(k.MASS("m", _("Mass"))),
    "force": Quantity(k.FORCE("F", _("Force"))),
    "direction": Direction(_("Direction"), "down"),
}
PROPERTIES: Fields = {
    "tensile_strength": Quantity(labels.TENSILE_STRENGTH),
    "elastic_modulus": Quantity(labels.ELASTIC_MODULUS),
    "shear_modulus": Quantity(labels.SHEAR_MODULUS),
    "density": Quantity(labels.DENSITY),
}


def _seat(key: str, symbol: str, title: Words, needed: bool = True) -> Fields:
    about = _("From the shaft's left end to the middle of the part.")
    return {
        f"{key}_at": Quantity(POSITION.called(symbol, title), about=about, needed=needed),
        f"{key}_key": Quantity(keys.LENGTH),
        f"{key}_hub": Quantity(HUB),
    }


_FURTHER = _("Where the power leaves, place {number}")
# The fields of each of `OUTPUTS`: its position, its key and its hub.
WAYS_OUT = (
    _seat(OUTPUTS[0], "x_out", _("Where the power leaves")),
    *(
        _seat(key, f"x_out{n}", _FURTHER.format(number=n), needed=False)
        for n, key in enumerate(OUTPUTS[1:], 2)
    ),
)
SHAFT: Fields = {
    "name": Free(_("Name")),
    "material": Name(_("Material"), materials.with_irons, is_open=True, needed=True, respell=steel_name),
    **PROPERTIES,
    "length": Quantity(k.LENGTH("L", _("Shaft length")), needed=True),
    "diameter": Quantity(labels.DIAMETER),
    "steps": Many(_("Steps"), STEP, 12, about=_("From left to right, in place of the length.")),
    "bearings": Many(_("Positions of the bearings"), Quantity(POSITION), 6, needed=True),
    "bearing": Many(
        _("Bearings"),
        Name(_("Bearing"), _bearing_names, respell=_listed_bearing),
        6,
        about=_("One name for all the places, or one for each. UCP or UCF alone leaves the size open."),
    ),
    "dynamic_rating": Quantity(bearings.DYNAMIC_RATING, about=_("In place of the table's figure.")),
    "static_rating": Quantity(bearings.STATIC_RATING, about=_("In place of the table's figure.")),
    "key_width": Quantity(keys.WIDTH),
    "key_height": Quantity(keys.HEIGHT),
    "axis": Name(
        _("Axis of the shaft"),
        lambda: ("level", "upright"),
        "level",
        other_words={
            "horizontal": "level",
            "mendatar": "level",
            "vertical": "upright",
            "vertikal": "upright",
            "tegak": "upright",
        },
        captions={"level": _("level"), "upright": _("upright")},
        about=_("On an upright shaft the weights are thrust, and the left end is the top."),
    ),
    **_seat("input", "x_in", _("Where the power enters")),
    **{key: field for seat in WAYS_OUT for key, field in seat.items()},
    "loads": Many(_("Other loads"), EXTRA_LOAD, 20),
    "thrust": Quantity(k.FORCE("F_a", _("Axial load"), sign="not negative")),
    **SHAFT_FACTORS,
    **SHAFT_OPTIONS,
}


class Shared(NamedTuple):
    """The shafts' share of [factors]."""

    factors: dict[str, Entry]
    options: dict[str, str]


def write_factors(s: Sheet, table: Table) -> Shared:
    factors = {key: table.given(s, key) for key in SHAFT_FACTORS if table.has(key)}
    typed = table.get("key_tensile_strength")
    key_steel = Steel(
        s.scope("key"), table["key_material"], _("Material of the keys"), tensile_strength=typed
    )
    factors["key_tensile_strength"] = key_steel["tensile_strength"]
    return Shared(factors, {key: table[key] for key in SHAFT_OPTIONS})


def write_assumptions(s: Sheet) -> None:
    s.assume(_("A shaft is level unless stated. Its positions and directions are taken from its left end."))
    s.assume(_("Each bearing is a simple support, and each load acts at one point."))
    s.assume(_("A safety factor allows for keyways and shoulders. There is no separate check of fatigue."))
