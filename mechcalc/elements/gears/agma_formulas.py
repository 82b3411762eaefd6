"""AGMA's stresses and factors for spur gears, as Shigley gives them."""

from mechcalc.core import units as u
from mechcalc.core.formula import formula
from mechcalc.core.i18n import _
from mechcalc.core.maths import cos, pow, sin, sqrt
from mechcalc.elements.gears.teeth import BENDING_CAPACITY, SURFACE_CAPACITY
from mechcalc.tables.sources import SHIGLEY

THROUGH_HARDENED = {"HB": (180, 400)}
LONGEST_LIFE = {"N": (0, 1e10)}


@formula("B", _("Exponent of the dynamic factor"), SHIGLEY, valid={"Q_v": (6, 11)}, empirical=True)
def quality_exponent(Q_v: u.Number) -> u.Number:
    """A higher quality number means more accurate teeth.

    >>> round(quality_exponent(6), 4)
    0.8255
    """
    return 0.25 * pow(12 - Q_v, 2 / 3)


@formula("A", _("Constant of the dynamic factor"), SHIGLEY, empirical=True)
def quality_constant(B: u.Number) -> u.Number:
    """It follows from the exponent.

    >>> round(quality_constant(0.8255), 2)
    59.77
    """
    return 50 + 56 * (1 - B)


@formula("K_v", _("Dynamic factor"), SHIGLEY, empirical=True)
def dynamic_factor(A: u.Number, B: u.Number, v: u.m_s) -> u.Number:
    """It multiplies the load, where Sularso's velocity factor multiplies the capacity.

    >>> round(dynamic_factor(59.77, 0.8255, 2), 2)
    1.27
    """
    return pow((A + sqrt(200 * v)) / A, B)


@formula("C_pf", _("Pinion proportion factor"), SHIGLEY, valid={"b": (0, 15)}, empirical=True)
def proportion_factor(b: u.inch, m: u.inch, z_1: u.Count) -> u.Number:
    """A wide, slender pinion twists, and loads one end of its teeth.

    >>> round(proportion_factor(2, 0.1, 20), 4)
    0.0875
    """
    return max(b / (10 * m * z_1), 0.05) - 0.0375 + 0.0125 * max(b, 1)


@formula("K_m", _("Load distribution factor"), SHIGLEY)
def distribution_factor(C_pf: u.Number, C_ma: u.Number) -> u.Number:
    """For uncrowned teeth, near the middle of their bearings.

    >>> round(distribution_factor(0.07, 0.15), 2)
    1.22
    """
    return 1 + C_pf + C_ma


@formula("K_s", _("Tooth size factor"), SHIGLEY, empirical=True)
def size_factor(b: u.inch, m: u.inch, Y: u.Number) -> u.Number:
    """A large tooth is a little weaker for its size.

    >>> round(size_factor(2, 0.2, 0.36), 3)
    1.104
    """
    return max(1, 1.192 * pow(b * m * sqrt(Y), 0.0535))


@formula("I", _("Geometry factor for pitting"), SHIGLEY)
def pitting_geometry(phi: u.deg, z_1: u.Count, z_2: u.Count) -> u.Number:
    """It holds the curvature of the two flanks at the pitch point.

    >>> round(pitting_geometry(20, 20, 60), 4)
    0.1205
    """
    return sin(phi) * cos(phi) / 2 * z_2 / (z_1 + z_2)


@formula("sigma_F", _("Bending stress at the root"), SHIGLEY)
def root_stress(
    F_t: u.Force, K_v: u.Number, K_s: u.Number, K_m: u.Number, b: u.Length, m: u.Length, J: u.Number
) -> u.Stress:
    """The force already holds the overload factor, and the rim is taken as thick.

    >>> root_stress(1200, 1.25, 1, 1.2, 30, 3, 0.4)
    50.0
    """
    return F_t * K_v * K_s * K_m / (b * m * J)


@formula("sigma_H", _("Contact stress"), SHIGLEY, empirical=True)
def contact_stress(
    C_p: u.Number,
    F_t: u.N,
    K_v: u.Number,
    K_s: u.Number,
    K_m: u.Number,
    m: u.mm,
    z_1: u.Count,
    b: u.mm,
    I: u.Number,
) -> u.MPa:
    """Hertz's pressure between two cylinders. It grows as the square root of the load.

    >>> round(contact_stress(191, 1200, 1.25, 1, 1.2, 3, 20, 30, 0.12))
    551
    """
    return C_p * sqrt(F_t * K_v * K_s * K_m / (m * z_1 * b * I))


@formula("S_t", _("Bending strength of the teeth"), SHIGLEY, valid=THROUGH_HARDENED, empirical=True)
def bending_strength(HB: u.Number) -> u.MPa:
    """Through-hardened steel of grade 1.

    >>> round(bending_strength(200))
    195
    """
    return 0.533 * HB + 88.3


@formula("S_c", _("Contact strength of the teeth"), SHIGLEY, valid=THROUGH_HARDENED, empirical=True)
def contact_strength(HB: u.Number) -> u.MPa:
    """Through-hardened steel of grade 1.

    >>> round(contact_strength(200))
    644
    """
    return 2.22 * HB + 200


@formula("N", _("Load cycles"), SHIGLEY, empirical=True)
def load_cycles(L: u.h, n: u.rpm) -> u.Number:
    """Each tooth is loaded once in a turn.

    >>> load_cycles(1000, 500)
    30000000
    """
    return 60 * L * n


@formula("N", load_cycles.title, SHIGLEY)
def mate_cycles(N: u.Number, z_1: u.Count, z_2: u.Count) -> u.Number:
    """The gear turns more slowly than its pinion.

    >>> mate_cycles(3e7, 20, 60)
    10000000.0
    """
    return N * z_1 / z_2


@formula("Y_N", _("Life factor for bending"), SHIGLEY, valid=LONGEST_LIFE, empirical=True)
def bending_life_factor(N: u.Number) -> u.Number:
    """A life under 10⁷ cycles is given no credit.

    >>> round(bending_life_factor(1e9), 3)
    0.938
    """
    return 1.3558 / pow(max(N, 10**7), 0.0178)


@formula("Z_N", _("Life factor for pitting"), SHIGLEY, valid=LONGEST_LIFE, empirical=True)
def pitting_life_factor(N: u.Number) -> u.Number:
    """A life under 10⁷ cycles is given no credit.

    >>> round(pitting_life_factor(1e9), 3)
    0.9
    """
    return 1.4488 / pow(max(N, 10**7), 0.023)


@formula("sigma_Fa", _("Allowable bending stress"), SHIGLEY)
def allowed_root_stress(S_t: u.Stress, Y_N: u.Number, K_R: u.Number) -> u.Stress:
    """For the life and the reliability wanted.

    >>> allowed_root_stress(200, 0.95, 1.25)
    152.0
    """
    return S_t * Y_N / K_R


@formula("sigma_Ha", _("Allowable contact stress"), SHIGLEY)
def allowed_contact_stress(S_c: u.Stress, Z_N: u.Number, K_R: u.Number) -> u.Stress:
    """For the life and the reliability wanted.

    >>> allowed_contact_stress(650, 0.9, 1.25)
    468.0
    """
    return S_c * Z_N / K_R


@formula("F_b", BENDING_CAPACITY, SHIGLEY)
def force_in_bending(
    F_t: u.Force, a_1: u.Stress, sigma_1: u.Stress, a_2: u.Stress, sigma_2: u.Stress
) -> u.Force:
    """The force at which the first root reaches its allowable stress a.

    >>> force_in_bending(1000, 150, 50, 160, 40)
    3000.0
    """
    return F_t * min(a_1 / sigma_1, a_2 / sigma_2)


@formula("F_H", SURFACE_CAPACITY, SHIGLEY)
def force_in_pitting(
    F_t: u.Force, a_1: u.Stress, sigma_1: u.Stress, a_2: u.Stress, sigma_2: u.Stress
) -> u.Force:
    """The force at which the first flank reaches its allowable stress a. The ratio is squared.

    >>> force_in_pitting(1000, 600, 400, 800, 400)
    2250.0
    """
    return F_t * min(a_1 / sigma_1, a_2 / sigma_2) ** 2
