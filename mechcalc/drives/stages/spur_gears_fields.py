"""The keys of a stage of spur gears."""

from functools import partial

from mechcalc.core import kinds as k
from mechcalc.core.i18n import _
from mechcalc.drives.file.fields import Fields, Name, Quantity
from mechcalc.drives.stages.choosing import OWN_FIGURE
from mechcalc.drives.stages.stage import TWO_WHEELS, efficiency
from mechcalc.elements.gears import complete_drive, layout, strength_agma, strength_sularso, teeth
from mechcalc.tables import gears as listed

_OF_EACH_WHEEL = {
    "allowable": strength_sularso.ALLOWED_STRESS,
    "form_factor": teeth.FORM_FACTOR,
    "geometry_factor": strength_agma.GEOMETRY_FACTOR,
    "bending_strength": strength_agma.BENDING_STRENGTH,
    "contact_strength": strength_agma.CONTACT_STRENGTH,
}
FACTORS: Fields = {
    "quality": Quantity(strength_agma.QUALITY, about=_("6, unless the teeth are cut more accurately.")),
    "enclosure": Name(
        _("Enclosure of the gears"),
        lambda: strength_agma.ENCLOSURES,
        captions={
            "open": _("open to the air"),
            "commercial": _("commercial gearbox"),
            "precision": _("precision gearbox"),
            "extra precision": _("extra-precision gearbox"),
        },
        about=_("Open, unless given."),
    ),
    "reliability": Quantity(strength_agma.RELIABILITY, about=_("Of the teeth: 0.99, unless given.")),
    "velocity_factor": Quantity(strength_sularso.VELOCITY_FACTOR, about=OWN_FIGURE),
    "contact_factor": Quantity(strength_sularso.CONTACT_FACTOR, about=OWN_FIGURE),
    **{
        f"{wheel}_{key}": Quantity(layout.of_wheel(wheel, label), about=OWN_FIGURE)
        for key, label in _OF_EACH_WHEEL.items()
        for wheel in layout.WHEELS
    },
}
_material = partial(
    Name, options=listed.gear_materials, is_open=True, respell=lambda name: listed.gear_material(name).name
)
FIELDS: Fields = {
    "module": Quantity(layout.MODULE),
    "driver_teeth": Quantity(k.NUMBER("z_1", _("Teeth on the driver"), whole=True)),
    "driven_teeth": Quantity(k.NUMBER("z_2", _("Teeth on the driven gear"), whole=True)),
    "centres": Quantity(
        k.LENGTH("C_0", _("Centre distance wanted")),
        about=_("Give it where the shafts are fixed, as twin rolls are."),
    ),
    "width": Quantity(layout.WIDTH.called("B")),
    "pressure_angle": Quantity(layout.PRESSURE_ANGLE, "20°"),
    "method": Name(
        _("Check of the teeth"),
        lambda: (*complete_drive.METHODS, "none"),
        "both",
        format_1="none",
        captions={"both": _("both"), "none": _("no check")},
        about=_("By Sularso, by AGMA, or by both."),
    ),
    "material": _material(_("Material of both gears"), default="S45C"),
    "pinion_material": _material(
        _("Material of the pinion"), about=_("The pinion is the smaller of the two.")
    ),
    "gear_material": _material(_("Material of the gear")),
    **{
        f"{wheel}_hardness": Quantity(layout.of_wheel(wheel, teeth.HARDNESS), about=OWN_FIGURE)
        for wheel in layout.WHEELS
    },
    "life": Quantity(complete_drive.LIFE, "20000 h"),
    **FACTORS,
    "efficiency": efficiency(0.97),
    **TWO_WHEELS,
}
