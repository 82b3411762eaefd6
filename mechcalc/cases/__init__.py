"""The five published machines. A case's defaults are its paper's givens and sizes."""

from mechcalc.cases.blower_shaft import blower
from mechcalc.cases.grinder import coffee_grinder
from mechcalc.cases.machines import CASES, case, recommended, review
from mechcalc.cases.plastic_crusher import crusher
from mechcalc.cases.tile_mixer import mixer
from mechcalc.cases.uprated_mixer import rotating_mixer

__all__ = [
    "CASES",
    "blower",
    "case",
    "coffee_grinder",
    "crusher",
    "mixer",
    "recommended",
    "review",
    "rotating_mixer",
]
