"""The givens that several elements share, each with its symbol and the book's range."""

from mechcalc.core import kinds as k
from mechcalc.core.i18n import _

POWER = k.POWER("P", _("Power"))
SPEED = k.SPEED("n", _("Speed"))
TORQUE = k.TORQUE("T", _("Torque"))
MOMENT = k.TORQUE("M", _("Bending moment"), sign="not negative")
TORQUE_OR_NONE = k.TORQUE("T", _("Torque"), sign="not negative")
DIAMETER = k.LENGTH("d", _("Shaft diameter"))
SPAN = k.LENGTH("l", _("Span between the bearings"))
GRAVITY = k.ACCELERATION("g", _("Gravity"))
EFFICIENCY = k.NUMBER("eta", _("Efficiency"), most=1)
SAFETY_FACTOR = k.NUMBER("N", _("Design factor"), usual=(1, 10))
ALLOWABLE_STRESS = k.STRESS("sigma_a", _("Allowable stress"))
ALLOWABLE_SHEAR = k.STRESS("tau_a", _("Allowable shear stress"))
REQUIRED_LIFE = k.LIFE("L_req", _("Required bearing life"))
TWIST_LIMIT = k.TWIST_RATE("theta_a'", _("Allowed twist per metre"))

TENSILE_STRENGTH = k.STRESS("sigma_B", _("Tensile strength"))
YIELD_STRENGTH = k.STRESS("sigma_y", _("Yield strength"))
ELASTIC_MODULUS = k.STRESS("E", _("Elastic modulus"))
SHEAR_MODULUS = k.STRESS("G", _("Shear modulus"))
DENSITY = k.DENSITY("rho", _("Density"))

# Sularso's factors.
FC = k.NUMBER("f_c", _("Power correction factor"), usual=(0.8, 2.0))
SF1 = k.NUMBER("Sf_1", _("Safety factor for the material"), usual=(5.0, 6.0))
SF2 = k.NUMBER("Sf_2", _("Safety factor for keyways and shoulders"), usual=(1.3, 3.0))
KT = k.NUMBER("K_t", _("Shock factor in torsion"), usual=(1.0, 3.0))
KM = k.NUMBER("K_m", _("Shock factor in bending"), usual=(1.5, 3.0))
CB = k.NUMBER("C_b", _("Allowance for bending"), usual=(1.0, 2.3))


def load(number: int, sign: k.Sign = "positive") -> k.Label:
    return k.FORCE(f"F_{number}", _("Load {number}").format(number=number), sign=sign)


def position(number: int, sign: k.Sign = "positive") -> k.Label:
    return k.LENGTH(f"x_{number}", _("Position {number}").format(number=number), sign=sign)
