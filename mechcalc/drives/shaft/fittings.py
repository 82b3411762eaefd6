"""The keys and hubs on a shaft, and whether they and the bearings all fit it and each other."""

from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives import formulas
from mechcalc.drives.shaft import fields
from mechcalc.drives.shaft.layout import Layout, Seat, length, named
from mechcalc.drives.stages.wheels import Wheel
from mechcalc.elements import bearings, keys, pulleys
from mechcalc.elements.models import KeySection
from mechcalc.elements.solver.shaft import Shaft
from mechcalc.tables import sizes

ROOM = k.LENGTH("l_r", _("Room along the shaft"))


class Fitted(NamedTuple):
    """A hub or bearing, which takes up `width` around the position `at`."""

    sheet: Sheet
    name: Words
    at: float
    width: Entry
    bore: Entry


def keyed(s: Sheet, layout: Layout, seat: Seat, d: Entry) -> tuple[Fitted | None, KeySection | None]:
    """The key and hub of one wheel."""
    table, factors, wheel = layout.table, layout.factors, seat.wheel
    s.heading(named(layout.name, _("Key and hub of {name}").format(name=wheel.name)))
    key, section, lengths = s.scope(f"{seat.key}_key", length=f"{seat.key}_key"), None, []
    if keys.in_table(s, d, layout.options["key_series"], f"{seat.key}_key"):
        key.run(
            keys.parallel,
            torque=seat.torque,
            diameter=d,
            tensile_strength=factors["key_tensile_strength"],
            sfk1=factors["sfk1"],
            sfk2=factors["sfk2"],
            allowable_pressure=factors["key_pressure"],
            length=table.get(f"{seat.key}_key"),
            width=table.get("key_width"),
            height=table.get("key_height"),
            series=layout.options["key_series"],
            name=_("Key of {name}").format(name=wheel.name),
        )
        section, lengths = key.model("section"), [key["length"]]
    inner, hub_key = s.scope(seat.key), f"{seat.key}_hub"
    bore(inner, wheel, d)
    if hub_key in table:
        hub = table.given(s, hub_key)
        for key_length in lengths:
            inner.fit("key_in_hub", _("{name}: key fits the hub").format(name=wheel.name), key_length, hub)
    lengths += [wheel.width] if wheel.width else []
    if hub_key not in table:
        if not lengths:
            return None, None
        how = _("As long as the key, and at least as wide as the wheel.")
        hub = s.choose(hub_key, max(each.si for each in lengths), fields.HUB, how, *lengths)
    size = _("bore {bore}, hub {hub} long").format(bore=d, hub=hub)
    s.part(wheel.name, _("{size}; {more}").format(size=wheel.size, more=size) if wheel.size else size)
    widest = max(hub, wheel.width or hub, key=lambda each: each.si)
    return Fitted(inner, wheel.name, seat.at.si, widest, d), section


def bore(s: Sheet, wheel: Wheel, d: Entry) -> None:
    """Check that a pulley has room for its hub, or a gear for its bore and keyway."""
    if wheel.room is None:
        return
    if wheel.is_gear:
        key = sizes.key_size(d.si)
        label = k.LENGTH("t_2", _("Depth in the hub"))
        depth = s.found("keyway_depth", key.hub_depth if key else 0, label, _("From the table."), d)
        needed = s.step("hub_diameter", formulas.over_keyway, d, depth)
    else:
        needed = s.step("hub_diameter", pulleys.hub_diameter, d)
    s.fit("hub_room", _("{name}: room for the hub").format(name=wheel.name), needed, wheel.room)


def check_room(parts: list[Fitted], model: Shaft) -> None:
    """Each part must lie on one step, clear of the others, and be able to slide to its seat."""
    edges: list[tuple[float, float, Words]] = [(x, 0, _("the end of the shaft")) for x in (0, model.length)]
    edges += [(segment.end, 0, _("a shoulder")) for segment in model.segments[:-1]]
    for part in parts:
        others = [(other.at, other.width.si, other.name) for other in parts if other is not part]
        rooms = ((2 * abs(x - part.at) - width, name) for x, width, name in (*edges, *others))
        room, neighbour = min(rooms, key=lambda each: each[0])
        s, label = part.sheet, ROOM.called("l_r", named(part.name, ROOM.title))
        how = _("Twice the distance from its middle to {neighbour}.").format(neighbour=neighbour)
        title = _("{name}: clear of {neighbour}").format(name=part.name, neighbour=neighbour)
        s.fit("room", title, part.width, s.found("room", max(room, 0), label, how))
        from_left = max(segment.diameter for segment in model.segments if segment.start <= part.at)
        from_right = max(segment.diameter for segment in model.segments if segment.end >= part.at)
        if min(from_left, from_right) > part.bore.si + bearings.BORE_TOLERANCE:
            label = k.LENGTH("d_o", _("Step on the way to the seat"))
            step = s.given("step_in_the_way", length(min(from_left, from_right)), label)
            s.fit("assembly", _("{name}: can slide to its seat").format(name=part.name), step, part.bore)
