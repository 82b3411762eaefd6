"""A frame: checked with its given section, or with the lightest that passes."""

import math
from collections.abc import Iterable, Sequence

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives import formulas
from mechcalc.drives.file.table import Table
from mechcalc.drives.frame import fields
from mechcalc.drives.frame.loads import Bought, Seat, bearing_seat, bought_seat
from mechcalc.drives.frame.members import FRAME, check_members
from mechcalc.drives.shaft.layout import Layout, named
from mechcalc.drives.trial import FailedError, Probe
from mechcalc.elements import joints, statics
from mechcalc.elements.shafts.strength import shear_from_yield
from mechcalc.elements.steel import Steel
from mechcalc.tables import designations, materials, sizes
from mechcalc.tables.loader import load, marked

USUAL_BOLT = "M10"


def write_frame(s: Sheet, table: Table, layouts: Sequence[Layout], bought: Iterable[Bought]) -> None:
    s.heading(FRAME)
    s.assume(
        _(
            "The frame is two side rails on upright legs, all of one section. Each bearing, the motor and "
            "each reducer sits at the middle of a cross member of its own, which rests on the rails."
        )
    )
    s.assume(_("The frame's design factor allows for twist of its members, fatigue and vibration."))
    material, givens = _givens(s, table)
    s.heading(named(FRAME, _("Loads and reactions")))
    seats = [bearing_seat(s, layout, support) for layout in layouts for support in layout.bearings]
    seats += [bought_seat(s, table, part) for part in bought]
    section, how = table["section"], None
    if section in fields.SHAPES:
        section, how = _lightest(section, seats, givens, material)
    check_members(s, section, material, seats, how or "")
    _bolts(s, table, [seat for seat in seats if seat.is_bearing])
    _room(s, layouts, seats)


def _givens(s: Sheet, table: Table) -> tuple[str, dict[str, Entry]]:
    """The material's name, and every line that the members are checked from."""
    keys = (
        "length",
        "width",
        "height",
        "legs",
        "other_mass",
        "side_force",
        "design_factor",
        "deflection_limit",
        "weld",
    )
    lines = {key: table.given(s, key) for key in keys if table.has(key) or table.fields[key].needed}
    if lines["legs"].si < 4 or lines["legs"].si % 2:
        raise table.refuse(_("The legs stand in pairs, and there are at least four."), "legs")
    steel = Steel(s, _material(table), yield_strength=table.get("yield_strength"))
    lines |= {key: steel[key] for key in ("yield_strength", "elastic_modulus", "density")}
    strength = lines["yield_strength"], lines["design_factor"]
    lines["allowable_stress"] = s.step("allowable_stress", statics.allowable_stress, *strength)
    lines["allowable_shear"] = s.step("allowable_shear", shear_from_yield, *strength)
    lines["other_weight"] = s.step("other_weight", formulas.weight, lines["other_mass"], symbol="W_o")
    if "other_mass" not in table:
        s.advise(
            _("The frame carries only the drive. Give other_mass for the casing, the hopper and their load.")
        )
    return steel.material.name, lines


def _material(table: Table) -> str | materials.Material:
    name: str = table["material"]
    if name in materials.materials():
        return name
    if "yield_strength" in table and designations.is_steel(name):
        return materials.Material(
            name, tensile_strength=table["yield_strength"], yield_strength=table["yield_strength"]
        )
    remedy = _("The frame must be of steel. For another steel, give its yield_strength.")
    with table.blamed("material"):
        raise designations.not_listed("material", name, materials.materials(), remedy)


def _lightest(
    shape: str, seats: Sequence[Seat], givens: dict[str, Entry], material: str
) -> tuple[str, Words]:
    listed = fields.sections(shape)
    status = {f"hollow {row['size']}": row["status"] for row in load("hollow_sections")}
    for section in listed:
        probe = Probe()
        for key, line in givens.items():
            probe.carry(key, line)
        try:
            check_members(probe, section, material, seats)
        except FailedError:
            continue
        return section, marked(_("The lightest of this shape that passes."), status.get(section, ""))
    return listed[-1], _(
        "None of this shape passes; this is the heaviest. Make the frame smaller, or add legs."
    )


def _bolts(s: Sheet, table: Table, seats: Sequence[Seat]) -> None:
    """Each size of bolt is checked at the bearing that loads it most."""
    if not seats:
        return
    s.heading(_("Bolts of the bearings"))
    s.assume(_("The motor and any reducer are bolted down as their makers say."))
    by_size: dict[str, list[Seat]] = {}
    for seat in seats:
        size = table.get("bolt") or (seat.housing.bolt if seat.housing else USUAL_BOLT)
        by_size.setdefault(size, []).append(seat)
    for number, (size, held) in enumerate(by_size.items(), 1):
        inner, worst = s.scope(f"bolts{number}" if number > 1 else "bolts"), max(held, key=_force)
        label = k.FORCE("F", _("Force on the bolts"))
        how = _("The whole load of {name}, taken both as tension and as shear.").format(name=worst.name)
        F = inner.found("force", _force(worst), label, how, worst.down, worst.along, worst.across)
        with table.blamed(*(["bolt"] if "bolt" in table else [])):
            inner.run(
                joints.bolt,
                size=size,
                tension=F,
                shear=F,
                bolts=min(_bolt_count(seat) for seat in held),
                property_class=table["bolt_class"],
                design_factor=s["design_factor"],
                name=named(FRAME, _("Bolts {size}").format(size=size)),
                count=sum(map(_bolt_count, held)),
            )
        if holes := [sizes.threads()[seat.housing.bolt][0] for seat in held if seat.housing]:
            label = k.LENGTH("d_h", _("Largest bolt that the housing takes"))
            hole = inner.found("hole", min(holes), label, _("From the table."))
            inner.fit("hole", _("The bolts fit the housings"), inner["diameter"], hole)


def _room(s: Sheet, layouts: Sequence[Layout], seats: Sequence[Seat]) -> None:
    s.heading(named(FRAME, _("Do the parts fit?")))
    if spreads := [each.supports[-1].si - each.supports[0].si for each in layouts if not each.is_upright]:
        label = k.LENGTH("l", _("Span between the bearings"))
        span = s.found("bearing_spread", max(spreads), label, _("From the layout."))
        s.fit("length", _("The bearings lie within the frame's length"), span, s["length"])
    if lengths := [seat.housing.length for seat in seats if seat.housing]:
        longest = s.found(
            "housing_length", max(lengths), k.LENGTH("l_u", _("Length of a housing")), _("From the table.")
        )
        s.fit("width", _("The housings lie within the frame's width"), longest, s["width"])


def _force(seat: Seat) -> float:
    return math.hypot(seat.down.si, seat.along.si, seat.across.si)


def _bolt_count(seat: Seat) -> int:
    return seat.housing.bolts if seat.housing else 2
