"""A whole V-belt drive."""

from typing import Any

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, one_of
from mechcalc.elements import labels
from mechcalc.elements.belts.capacity import count_by_rating, smallest_pulley
from mechcalc.elements.belts.forces import LINE_MASS, installed_tensions, tensions
from mechcalc.elements.belts.layout import BELT, FASTEST_BELT, TAKE_UP, belt_section, geometry
from mechcalc.elements.models import BeltLayout
from mechcalc.elements.power import design_power, torque
from mechcalc.tables.belts import read_belt
from mechcalc.tables.sources import SHIGLEY, SULARSO

TENSIONS = ("installed", "slip")


@procedure(_("V-belt drive"))
def drive(
    s: Sheet,
    *,
    power: Value,
    speed: Value,
    small_pulley: Value,
    large_pulley: Value,
    centres: Value,
    section: str | Pick,
    fc: Value = 1.0,
    belts: Value | None = None,
    friction: Value = 0.3,
    half_angle: Value = "20°",
    name: Words = BELT,
    belt_number: Value | None = None,
    rounding: str = "next",
    rating: Value = "shigley",
    length_factor: Value | None = None,
    tension: str = "slip",
) -> None:
    """`geometry`, `smallest_pulley`, `count_by_rating` and `tensions` in one, at the design power.

    `speed` is that of the small pulley. `section` may name the belt too, as in "A-52". A design file's
    defaults are `rating="maker"` and `tension="installed"`, which takes `installed_tensions`.

    >>> pulleys = dict(small_pulley="100 mm", large_pulley="250 mm", centres="500 mm", section="A")
    >>> calc = drive(power="3 kW", speed="1450 rpm", **pulleys)
    >>> calc["belts"].to(), calc.but(rating="maker")["belts"].to()
    (4.0, 2.0)
    """
    size = belt_section(s, section)
    P, f_c = s.given("power", power, labels.POWER), s.given("fc", fc, labels.FC)
    P_d = s.step("design_power", design_power, f_c, P)
    number: Any = read_belt(section, belt_number)[1]
    s.run(
        geometry,
        small_pulley=small_pulley,
        large_pulley=large_pulley,
        centres=centres,
        speed=speed,
        belt_number=number,
        section=s.picks["section"],
        rounding=rounding,
        name=name,
    )
    if number is not None:
        check_length(s, name, s["centres"], s["trial_centres"])
    d, v = s["small_pulley"], s["belt_speed"]
    s.run(smallest_pulley, section=s.picks["section"], small_pulley=d, name=name, rating=rating)
    check_speed(s, name, v)
    s.run(
        count_by_rating,
        section=s.picks["section"],
        design_power=P_d,
        small_pulley=d,
        belt_speed=v,
        belt_length=s["standard_length"],
        wrap_factor=s["wrap_factor"],
        belts=belts,
        name=name,
        rating=rating,
        large_pulley=s["large_pulley"],
        length_factor=length_factor,
    )
    T = s.step("torque", torque, P_d, s["speed"], title=_("Design torque on the small pulley"))
    if one_of(tension, TENSIONS, "tension") == "installed":
        s.run(installed_tensions, torque=T, pulley=d, wrap=s["wrap"], belts=s["belts"])
    else:
        s.run(
            tensions,
            torque=T,
            pulley=d,
            wrap=s["wrap"],
            friction=friction,
            half_angle=half_angle,
            belt_speed=v,
            line_mass=s.found("line_mass", size.line_mass, LINE_MASS, _("From the table."), source=SHIGLEY),
        )
    record(s, name, s.picks["section"], s["belt_number"], s["belts"], s["centres"], s["wrap"])


def check_speed(s: Sheet, name: Words, speed: Entry) -> None:
    label, how = k.VELOCITY("v_a", _("Highest belt speed")), _("For a classical V-belt.")
    fastest = s.found("speed_limit", FASTEST_BELT, label, how, source=SULARSO)
    s.check("belt_speed", _("{name}: speed").format(name=name), speed, fastest)


def check_length(s: Sheet, name: Words, centres: Entry, wanted: Entry) -> None:
    s.fit("fit", _("{name}: length fits the centres").format(name=name), centres, wanted, TAKE_UP)


def record(
    s: Sheet, name: Words, section: Pick, number: Entry, belts: Entry, centres: Entry, wrap: Entry
) -> None:
    """List the belts as a part and attach their layout, on a sheet that holds the geometry and tensions."""
    size = f"{section}{number.si:.0f}"
    s.part(name, size, round(belts.si))
    pulleys = s["small_pulley"].si, s["large_pulley"].si
    strands = s["tight_tension"].si, s["slack_tension"].si
    belt, line = f"{belts.si:.0f} × {size}", s["tight_tension"].key
    s.attach("layout", BeltLayout(name, *pulleys, centres.si, wrap.si, *strands, belt, line=line))
