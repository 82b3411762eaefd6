"""What both methods of rating need to know of the teeth: their materials, and the tables' limits."""

import math

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import Value
from mechcalc.elements.gears.layout import INTERFERENCE, interference_teeth, of_wheel
from mechcalc.elements.table_values import typed_or_listed
from mechcalc.tables import gears as table
from mechcalc.tables.sources import SULARSO

HARDNESS = k.NUMBER("HB", _("Brinell hardness"), most=750)
FORM_FACTOR = k.NUMBER("Y", _("Lewis form factor"), most=1)
FROM_TENSILE = _("Estimated from the tensile strength, as the gear table does not list this steel.")
BENDING_CAPACITY = _("Force that the teeth carry in bending")
SURFACE_CAPACITY = _("Force that the flanks carry without pitting")
WIDEST = 16  # modules


def wheel_material(
    s: Sheet, wheel: str, name: str | Pick, hardness: Value | None
) -> tuple[table.GearMaterial, Entry]:
    """The material of the pinion or the gear, and its hardness."""
    known = table.gear_material(name).name
    title = _("Material of the pinion") if wheel == "pinion" else _("Material of the gear")
    options = dict.fromkeys([*table.gear_materials(), known])
    pick = s.pick(f"{wheel}_material", name if isinstance(name, Pick) else known, title, options)
    material = table.gear_material(pick.name)
    return material, typed_or_listed(
        s,
        f"{wheel}_hardness",
        hardness,
        material.hardness,
        of_wheel(wheel, HARDNESS),
        source=SULARSO,
        status=material.status,
        how=FROM_TENSILE if material.status == "estimated" else _("The middle of the table's range."),
    )


def form_factor(s: Sheet, wheel: str, typed: Value | None, z: Entry, phi: Entry) -> Entry:
    Y, listed = table.form_factor(z.si)
    label, doubt = of_wheel(wheel, FORM_FACTOR), off_table(phi, listed)
    return typed_or_listed(
        s, f"{wheel}_form_factor", typed, Y, label, z, source=SULARSO, status="recalled", doubt=doubt
    )


def off_table(phi: Entry, listed: bool) -> Words:
    if not math.isclose(phi.si, math.radians(20), rel_tol=1e-3):
        return _("The tables of tooth strength are for a pressure angle of 20°.")
    return "" if listed else _("The tables of tooth strength do not reach so few teeth.")


def mesh_doubt(m: Entry, z_1: Entry, z_2: Entry, phi: Entry, b: Entry) -> Words:
    """Why neither method holds for these teeth, if so."""
    if z_1.si < interference_teeth(z_2.si / z_1.si, math.degrees(phi.si)):
        return INTERFERENCE
    if b.si > WIDEST * m.si * (1 + 1e-9):
        return _("A face of more than 16 modules does not carry its load evenly. Use a larger module.")
    return ""
