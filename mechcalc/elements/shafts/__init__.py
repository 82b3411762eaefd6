"""Sizing and checking shafts."""

from mechcalc.elements.shafts.analysis import analyse
from mechcalc.elements.shafts.comparison import compare
from mechcalc.elements.shafts.concentration import keyseat_factor, shoulder_factor
from mechcalc.elements.shafts.diameters import standard_diameter
from mechcalc.elements.shafts.fatigue_mott import mott, mott_endurance, mott_shear
from mechcalc.elements.shafts.fatigue_shigley import shigley
from mechcalc.elements.shafts.stiffness import dunkerley, twist
from mechcalc.elements.shafts.strength import khurmi, sularso, sularso_section, sularso_torque

__all__ = [
    "analyse",
    "compare",
    "dunkerley",
    "keyseat_factor",
    "khurmi",
    "mott",
    "mott_endurance",
    "mott_shear",
    "shigley",
    "shoulder_factor",
    "standard_diameter",
    "sularso",
    "sularso_section",
    "sularso_torque",
    "twist",
]
