"""The tables of a design file. Each stage type, and the shaft, keep their own fields beside their working."""

from collections.abc import Mapping

from mechcalc.core import kinds as k
from mechcalc.core.files.toml_text import Place
from mechcalc.core.i18n import _
from mechcalc.drives import engine
from mechcalc.drives.file.fields import (
    ROTATION_WORDS,
    ROTATIONS,
    Direction,
    Fields,
    Free,
    Name,
    Quantity,
    as_share,
)
from mechcalc.drives.frame.fields import FRAME
from mechcalc.drives.shaft.fields import SHARED_FACTORS, shaft_title
from mechcalc.drives.stages import STAGE_TYPES
from mechcalc.elements import labels
from mechcalc.elements.power import STARTING_FACTOR

MOST_STAGES, MOST_LOADS = 12, 8
LOADS = ("load", *(f"load{number}" for number in range(1, MOST_LOADS + 1)))
SHAFT_NUMBERS = {"motor": 0} | {f"shaft{number}": number for number in range(1, MOST_STAGES + 1)}
_SHAFT_WORDS = {"engine": "motor"} | {f"poros{n}": name for name, n in SHAFT_NUMBERS.items() if n}
_SHAFTS = {name: shaft_title(n) if n else _("Motor") for name, n in SHAFT_NUMBERS.items()}

TOP: Fields = {"title": Free(_("Title"))}

LOAD: Fields = {
    "name": Free(_("Name")),
    "on": Name(
        _("Shaft that carries it"),
        lambda: list(SHAFT_NUMBERS)[1:],
        other_words=_SHAFT_WORDS,
        captions=_SHAFTS,
        about=_("Needed only where there are several loads."),
    ),
    "speed": Quantity(k.SPEED("n_w", _("Speed wanted"))),
    "speed_tolerance": Quantity(
        k.NUMBER("e_a", _("Allowed speed error, as a share"), most=1), 0.05, respell=as_share
    ),
    "power": Quantity(
        k.POWER("P_L", _("Power of the load")), about=_("Give one of the power, the torque and the force.")
    ),
    "torque": Quantity(k.TORQUE("T_L", _("Torque of the load"))),
    "force": Quantity(k.FORCE("F_L", _("Working force"))),
    "radius": Quantity(k.LENGTH("r", _("Radius of the working force"))),
    "direction": Direction(
        _("Direction"), "down", ("balanced",), about=_("The way in which the work pushes the shaft.")
    ),
    "mass": Quantity(k.MASS("m", _("Mass of the working part"))),
}

MOTOR: Fields = {
    "type": Name(
        _("Type"),
        lambda: ("electric", *engine.NAMES),
        "electric",
        other_words={
            **dict.fromkeys(("listrik", "motor listrik"), "electric"),
            **dict.fromkeys(("gasoline", "bensin", "motor bensin", "mesin bensin"), "petrol"),
            **dict.fromkeys(("solar", "disel", "motor diesel", "mesin diesel"), "diesel"),
        },
        captions={
            "electric": _("electric motor"),
            "petrol": _("petrol engine"),
            "diesel": _("diesel engine"),
        },
    ),
    "speed": Quantity(k.SPEED("n_0", _("Motor speed")), needed=True),
    "power": Quantity(
        k.POWER("P", _("Motor rating")), about=_("Leave it out to have it chosen for the load.")
    ),
    "starting_factor": Quantity(STARTING_FACTOR, 1.0),
    "rotation": Name(
        _("Rotation"),
        lambda: ROTATIONS,
        "clockwise",
        other_words=ROTATION_WORDS,
        captions=ROTATIONS,
        about=_("Seen from the shafts' left end."),
    ),
    "shaft": Quantity(
        k.LENGTH("d_m", _("Diameter of the motor's shaft")), about=_("To check the hub of its pulley.")
    ),
    **engine.FIELDS,
}

FACTORS: Fields = {"fc": Quantity(labels.FC, 1.2), **SHARED_FACTORS}

EVERY_STAGE: Fields = {
    "type": Name(
        _("Type"),
        lambda: STAGE_TYPES,
        needed=True,
        other_words={word: key for key, each in STAGE_TYPES.items() for word in each.other_words},
        captions={key: each.name for key, each in STAGE_TYPES.items()},
    ),
    "from": Name(
        _("Driven from"),
        lambda: SHAFT_NUMBERS,
        other_words=_SHAFT_WORDS,
        captions=_SHAFTS,
        about=_("Leave it out for the shaft before. A branch names the motor or an earlier shaft."),
    ),
}
STAGES: Mapping[str, Fields] = {key: {**EVERY_STAGE, **each.fields} for key, each in STAGE_TYPES.items()}

# Tables that a file may add for a part beyond the drive. `Machine.optional` holds those that it has.
OPTIONAL: Mapping[str, Fields] = {"frame": FRAME}
TITLES = {"frame": _("Frame")}

# Besides those that are needed, the keys that a form shows first, in whichever table has them.
FIRST = (
    *("title", "name", "type", "speed", "power", "torque", "force", "radius", "mass"),
    *("ratio", "driver_side", "efficiency", "diameter", "bearing", "loads", "section"),
)
# The fields that say which parts a machine has, and what drives each.
SHAPING = (EVERY_STAGE["type"], EVERY_STAGE["from"], LOAD["on"])

# Words that a student may well try, and the key that each stands for.
OTHER_WORDS = {
    "daya": "power",
    "putaran": "speed",
    "rpm": "speed",
    "torsi": "torque",
    "gaya": "force",
    "massa": "mass",
    "weight": "mass",
    "berat": "mass",
    "bahan": "material",
    "panjang": "length",
    "bantalan": "bearings",
    "beban": "load",
    "judul": "title",
    "nama": "name",
    "jenis": "type",
    "life": "required_life",
    "rasio": "ratio",
    "efisiensi": "efficiency",
    "dari": "from",
    "engine": "motor",
    "rangka": "frame",
}


def line_key(place: Place) -> str:
    """What a value of the file is called on the sheet. The factors have no prefix.

    >>> line_key(("shaft1", "diameter")), line_key(("factors", "fc"))
    ('shaft1_diameter', 'fc')
    """
    return "_".join(map(str, place[1:] if place[0] == "factors" else place))
