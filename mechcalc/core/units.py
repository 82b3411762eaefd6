"""Annotations for a formula's arguments and result. Import as `from mechcalc.core import units as u`.

A capitalised name takes any coherent set of units, and is shown in the reader's system. The others
fix the unit, for a formula whose constants depend on it.
"""

from typing import Annotated, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechcalc.core import kinds as k

FactorRole = Literal["service", "safety", "shock", "concentration", "count"]


class Slot(NamedTuple):
    kind: k.Kind
    unit: str | None = None
    many: bool = False
    role: FactorRole | None = None

    @property
    def shown_unit(self) -> str:
        """Its own unit, or else the reader's."""
        return self.kind.unit if self.unit is None else self.unit


Number = Annotated[float, Slot(k.NUMBER, "")]
# Plain numbers whose role lets a hint say which kind of factor was left out.
ServiceFactor = Annotated[float, Slot(k.NUMBER, "", role="service")]
SafetyFactor = Annotated[float, Slot(k.NUMBER, "", role="safety")]
ShockFactor = Annotated[float, Slot(k.NUMBER, "", role="shock")]
Concentration = Annotated[float, Slot(k.NUMBER, "", role="concentration")]
Count = Annotated[float, Slot(k.NUMBER, "", role="count")]

Length = Annotated[float, Slot(k.LENGTH)]
Area = Annotated[float, Slot(k.AREA)]
Volume = Annotated[float, Slot(k.VOLUME)]
SecondMoment = Annotated[float, Slot(k.SECOND_MOMENT)]
Force = Annotated[float, Slot(k.FORCE)]
LineLoad = Annotated[float, Slot(k.LINE_LOAD)]
Moment = Annotated[float, Slot(k.TORQUE)]
Stress = Annotated[float, Slot(k.STRESS)]

# Lists, for use inside total().
Array = NDArray[np.float64]
Lengths = Annotated[Array, Slot(k.LENGTH, many=True)]
Forces = Annotated[Array, Slot(k.FORCE, many=True)]
Speeds = Annotated[Array, Slot(k.SPEED, "rpm", many=True)]

mm = Annotated[float, Slot(k.LENGTH, "mm")]
m = Annotated[float, Slot(k.LENGTH, "m")]
inch = Annotated[float, Slot(k.LENGTH, "in")]
m3 = Annotated[float, Slot(k.VOLUME, "m³")]
N = Annotated[float, Slot(k.FORCE, "N")]
kgf = Annotated[float, Slot(k.FORCE, "kgf")]
N_m = Annotated[float, Slot(k.TORQUE, "N·m")]
kgf_mm = Annotated[float, Slot(k.TORQUE, "kgf·mm")]
lbf_in = Annotated[float, Slot(k.TORQUE, "lbf·in")]
Pa = Annotated[float, Slot(k.STRESS, "Pa")]
MPa = Annotated[float, Slot(k.STRESS, "MPa")]
kgf_mm2 = Annotated[float, Slot(k.STRESS, "kgf/mm²")]
W = Annotated[float, Slot(k.POWER, "W")]
kW = Annotated[float, Slot(k.POWER, "kW")]
hp = Annotated[float, Slot(k.POWER, "hp")]
rpm = Annotated[float, Slot(k.SPEED, "rpm")]
rad_s = Annotated[float, Slot(k.ANGULAR_SPEED, "rad/s")]
m_s = Annotated[float, Slot(k.VELOCITY, "m/s")]
ft_min = Annotated[float, Slot(k.VELOCITY, "ft/min")]
m_s2 = Annotated[float, Slot(k.ACCELERATION, "m/s²")]
kg = Annotated[float, Slot(k.MASS, "kg")]
kg_m = Annotated[float, Slot(k.LINE_MASS, "kg/m")]
kg_m3 = Annotated[float, Slot(k.DENSITY, "kg/m³")]
N_m3 = Annotated[float, Slot(k.SPECIFIC_WEIGHT, "N/m³")]
kg_m2 = Annotated[float, Slot(k.INERTIA, "kg·m²")]
kg_h = Annotated[float, Slot(k.THROUGHPUT, "kg/h")]
s = Annotated[float, Slot(k.TIME, "s")]
h = Annotated[float, Slot(k.LIFE, "h")]
deg = Annotated[float, Slot(k.ANGLE, "°")]
deg_m = Annotated[float, Slot(k.TWIST_RATE, "°/m")]
