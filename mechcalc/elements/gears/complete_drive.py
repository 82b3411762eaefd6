"""A whole pair of spur gears, rated by both books."""

from collections.abc import Mapping
from typing import Any

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.sheet import Procedure, Sheet, procedure
from mechcalc.core.typed import Value, one_of, refusal, suggestion
from mechcalc.elements import labels
from mechcalc.elements.gears import agma_formulas, layout, teeth
from mechcalc.elements.gears.strength_agma import agma
from mechcalc.elements.gears.strength_sularso import sularso
from mechcalc.elements.gears.tooth_forces import forces
from mechcalc.elements.power import design_power

BOOKS: dict[str, Procedure[Any]] = {"sularso": sularso, "agma": agma}
METHODS = ("both", *BOOKS)
LIFE = k.LIFE("L", _("Required life of the gears"))
_BY_BOOK = {"sularso": (_("{title}, by Sularso"), "S"), "agma": (_("{title}, by AGMA"), "A")}


@procedure(_("Spur gear drive"))
def drive(
    s: Sheet,
    *,
    power: Value,
    speed: Value,
    module: Value,
    pinion_teeth: Value,
    gear_teeth: Value,
    width: Value,
    fc: Value = 1.0,
    pressure_angle: Value = "20°",
    pinion_material: str | Pick = "S45C",
    gear_material: str | Pick = "S45C",
    pinion_hardness: Value | None = None,
    gear_hardness: Value | None = None,
    life: Value = "20000 h",
    method: str = "both",
    factors: Mapping[str, Value] | None = None,
    name: Words = layout.GEARS,
) -> None:
    """`geometry`, `forces`, `sularso` and `agma` in one, at the design power and the pinion's `speed`.

    The books' lines start with `sularso_` and `agma_`, and their capacities end the sheet side by side.
    `method` is "both", "sularso" or "agma". `factors` holds any other argument of either, such as
    `{"quality": 8, "pinion_allowable": "26 kgf/mm²"}`.

    >>> sizes = dict(module="4 mm", pinion_teeth=20, gear_teeth=60, width="40 mm")
    >>> pair = drive(power="2 kW", speed="700 rpm", **sizes)
    >>> [round(pair[f"surface_by_{book}"].to("kN"), 1) for book in ("sularso", "agma")]
    [1.3, 1.9]
    """
    P, f_c = s.given("power", power, labels.POWER), s.given("fc", fc, labels.FC)
    n = s.given("speed", speed, k.SPEED("n_1", _("Speed of the pinion")))
    P_d = s.step("design_power", design_power, f_c, P)
    s.heading(layout.geometry.title)
    s.run(
        layout.geometry,
        module=module,
        pinion_teeth=pinion_teeth,
        gear_teeth=gear_teeth,
        pressure_angle=pressure_angle,
        name=name,
    )
    s.given("width", width, layout.WIDTH)
    s.heading(forces.title)
    s.run(forces, power=P_d, speed=n, pitch_diameter=s["pinion_diameter"], pressure_angle=s["pressure_angle"])
    wheels = {"pinion": (pinion_material, pinion_hardness), "gear": (gear_material, gear_hardness)}
    rate(s, n, wheels, life, method, factors or {}, name)


def rate(
    s: Sheet,
    speed: Entry,
    wheels: Mapping[str, tuple[str | Pick, Value | None]],
    life: Value,
    method: str,
    factors: Mapping[str, Value],
    name: Words,
    headings: bool = True,
) -> None:
    """Check the teeth on a sheet that holds the geometry, `width` and forces.

    `wheels` gives the material and the hardness of the pinion and the gear.
    """
    method = one_of(method, METHODS, "method")
    books = list(BOOKS) if method == "both" else [method]
    keys = (
        "module",
        "pinion_teeth",
        "gear_teeth",
        "width",
        "tangential_force",
        "pitch_speed",
        "pressure_angle",
    )
    shared: dict[str, Any] = {key: s[key] for key in keys} | {"name": name}
    if headings:
        s.heading(_("Materials of the gears"))
    for wheel, (material, hardness) in wheels.items():
        shared[f"{wheel}_hardness"] = teeth.wheel_material(s, wheel, material, hardness)[1]
        shared[f"{wheel}_material"] = s.picks[f"{wheel}_material"]
    takes = {
        book: [key for key in BOOKS[book].__signature__.parameters if key not in shared] for book in books
    }
    for key, value in factors.items():
        if not any(key in each for each in takes.values()):
            raise refusal(key, value, suggestion(key, [each for book in books for each in takes[book]]))
    sheets = {}
    for book in books:
        if headings:
            s.heading(BOOKS[book].title)
        own: dict[str, Any] = {key: value for key, value in factors.items() if key in takes[book]}
        if book == "agma" and "pinion_cycles" not in own:
            hours = s.given("life", life, LIFE)
            own["pinion_cycles"] = layout.wheel_step(
                s, "pinion", "cycles", agma_formulas.load_cycles, hours, speed
            )
        sheets[book] = s.scope(book).run(BOOKS[book], **shared, **own)
    if method == "both":
        if headings:
            s.heading(_("Sularso beside AGMA"))
        _side_by_side(s, sheets)


def _side_by_side(s: Sheet, sheets: Mapping[str, Sheet]) -> None:
    for kind, key in (("bending", "bending_capacity"), ("surface", "surface_capacity")):
        for book, (title, letter) in _BY_BOOK.items():
            if key in sheets[book]:
                line = sheets[book][key]
                s.carry(f"{kind}_by_{book}", line, line.symbol + letter, title.format(title=line.title))
