"""What a design file may say about its frame."""

from mechcalc.core import kinds as k
from mechcalc.core.i18n import _
from mechcalc.drives.file.fields import Fields, Name, Quantity
from mechcalc.drives.shaft.fields import steel_name
from mechcalc.elements import joints, labels
from mechcalc.elements.frames.profiles import designation
from mechcalc.elements.shafts.analysis import DEFLECTION_LIMIT
from mechcalc.tables import designations, materials, sizes
from mechcalc.tables.loader import load

SHAPES = ("angle", "hollow")


def sections(shape: str) -> list[str]:
    """The sizes that an open section is chosen from, lightest first."""
    if shape == "hollow":
        return [f"hollow {row['size']}" for row in load("hollow_sections")]
    rows = sorted(load("angles"), key=lambda row: float(row["area_cm2"]))
    return [f"L{row['leg_mm']}x{row['leg_mm']}x{row['t_mm']}" for row in rows]


def _section(typed: object) -> str:
    if not any(map(str.isdigit, str(typed))) and (shape := designations.shape_named(str(typed))):
        return shape
    return designation(designations.profile(typed, "section"))


FRAME: Fields = {
    "section": Name(
        _("Section"),
        lambda: (*SHAPES, *sections("angle"), *sections("hollow")),
        "angle",
        is_open=True,
        respell=_section,
        captions={"angle": _("angle section"), "hollow": _("hollow section")},
        about=_('Such as "siku 40x40x4" or "hollow 40x40x2". The shape alone leaves the size open.'),
    ),
    "material": Name(_("Material"), materials.materials, "SS400", is_open=True, respell=steel_name),
    "yield_strength": Quantity(labels.YIELD_STRENGTH, about=_("In place of the table's figure.")),
    "length": Quantity(
        k.LENGTH("L_f", _("Length of the frame")),
        needed=True,
        about=_("Along the shafts, between the end legs."),
    ),
    "width": Quantity(
        k.LENGTH("B_f", _("Width of the frame")),
        needed=True,
        about=_("The span of the members under the bearings."),
    ),
    "height": Quantity(k.LENGTH("H_f", _("Height of the legs")), needed=True),
    "legs": Quantity(k.NUMBER("z_l", _("Number of legs"), whole=True, most=20), 4),
    "motor_mass": Quantity(k.MASS("m_m", _("Mass of the motor"))),
    "reducer_mass": Quantity(k.MASS("m_g", _("Mass of a reducer"))),
    "other_mass": Quantity(
        k.MASS("m_o", _("Other mass on the frame"), sign="not negative"),
        "0 kg",
        about=_("The casing, the hopper and what they hold."),
    ),
    "side_force": Quantity(
        k.FORCE("F_h", _("Side force on the frame")),
        "200 N",
        about=_("At the top, as from someone who leans on it."),
    ),
    "design_factor": Quantity(labels.SAFETY_FACTOR, 2.5),
    "deflection_limit": Quantity(DEFLECTION_LIMIT, about=_("Without it, a thousandth of each span.")),
    "weld": Quantity(k.LENGTH("t", _("Leg of the weld")), about=_("Without it, the section's wall.")),
    "bolt": Name(
        _("Bolts of the bearings"),
        sizes.threads,
        is_open=True,
        about=_("Without it, the size that the housing takes."),
    ),
    "bolt_class": Name(
        _("Property class"),
        lambda: joints.PROPERTY_CLASSES,
        "4.6",
        respell=lambda typed: str(typed).replace(",", "."),
    ),
}
