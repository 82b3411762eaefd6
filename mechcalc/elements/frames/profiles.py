"""Angles and hollow sections, by the names that a shop gives them."""

import math

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.i18n import Words, _
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import refusal
from mechcalc.elements.frames.sections import (
    AREA,
    OUTER_FIBRE,
    SECOND_MOMENT,
    SECTION_MODULUS,
    section_modulus,
)
from mechcalc.tables.designations import Profile, as_picked, profile
from mechcalc.tables.loader import MM, load
from mechcalc.tables.sources import ANGLES, GEOMETRY

CM = 0.01
WEAKEST = SECOND_MOMENT.called("I_min", _("Least second moment of area"))
SIDEWAYS = SECTION_MODULUS.called("Z_y", _("Section modulus, sideways"))
# Side over wall, past which mild steel wrinkles before it yields.
THINNEST = {"angle": 20, "hollow": 43}


@procedure(_("Equal angle"))
def angle(s: Sheet, *, size: str) -> None:
    """A rolled angle such as "L50x50x5" or "siku 40x40x4 mm". Buckling takes `second_moment_min`.

    A size that the table lacks is worked from its shape, with square corners.

    >>> angle(size="siku 40x40x4 mm")["area"].to("mm²")
    308.0
    """
    shape = profile(size, "size", "angle")
    if not math.isclose(shape.height, shape.width):
        raise refusal("size", size, _("Only equal angles are known. Give an unequal one to frames.built_up."))
    table = {f"L{row['leg_mm']}x{row['leg_mm']}x{row['t_mm']}": row for row in load("angles")}
    name = designation(shape)
    name = s.pick("size", as_picked(size, name), _("Equal angle"), {**table, name: None}).name
    doubt: Words
    if row := table.get(name):
        A, Z = float(row["area_cm2"]) * CM**2, float(row["Zx_cm3"]) * CM**3
        I, I_min = float(row["Ix_cm4"]) * CM**4, float(row["Iv_min_cm4"]) * CM**4
        how, source, doubt = _("From the table."), ANGLES, ""
    else:
        A, I, I_min, Z = _square_angle(shape.height, shape.wall)
        how, source, doubt = _("From its sizes, with square corners."), GEOMETRY, _too_thin(shape)
    s.found("area", A, AREA, how, source=source, doubt=doubt)
    s.found("second_moment", I, SECOND_MOMENT, how, source=source)
    s.found("second_moment_min", I_min, WEAKEST, how, source=source)
    s.found("section_modulus", Z, SECTION_MODULUS, how, source=source, doubt=doubt)
    if doubt:
        s.unchecked("wall", _("Thin wall"), doubt)


@procedure(_("Hollow section"))
def hollow(s: Sheet, *, size: str) -> None:
    """A square or oblong tube such as "hollow 40x40x2": height, width and wall. It bends about its height.

    Give the wall as measured: it is often thinner than the shop's name says.

    >>> round(hollow(size="hollow 40x40x2")["second_moment"].to("cm⁴"), 2)
    6.94
    """
    shape = profile(size, "size", "hollow")
    s.pick("size", designation(shape), _("Hollow section"), [designation(shape)])
    h = s.given("height", Amount(shape.height, k.LENGTH), k.LENGTH("h", _("Height")))
    b = s.given("width", Amount(shape.width, k.LENGTH), k.LENGTH("b", _("Width")))
    t = s.given("wall", Amount(shape.wall, k.LENGTH), k.LENGTH("t", _("Wall thickness")))
    how, doubt = _("From its sizes, with corners rounded to 2 t outside and t inside."), _too_thin(shape)
    (A, upright), (_A, flat) = _tube(h.si, b.si, t.si), _tube(b.si, h.si, t.si)
    s.found("area", A, AREA, how, h, b, t, source=GEOMETRY, doubt=doubt)
    I = s.found("second_moment", upright, SECOND_MOMENT, how, h, b, t, source=GEOMETRY)
    s.found("second_moment_min", min(upright, flat), WEAKEST, how, h, b, t, source=GEOMETRY)
    c = s.found("outer_fibre", h.si / 2, OUTER_FIBRE, _("From the centroid."), h)
    s.step("section_modulus", section_modulus, I, c, doubt=doubt)
    s.found("section_modulus_sideways", 2 * flat / b.si, SIDEWAYS, how, h, b, t, source=GEOMETRY, doubt=doubt)
    if doubt:
        s.unchecked("wall", _("Thin wall"), doubt)


def designation(shape: Profile) -> str:
    sizes = "x".join(f"{size / MM:.6g}" for size in shape[1:] if isinstance(size, float))
    return f"L{sizes}" if shape.shape == "angle" else f"hollow {sizes}"


def _too_thin(shape: Profile) -> Words:
    if max(shape.height, shape.width) <= THINNEST[shape.shape] * shape.wall * (1 + 1e-9):
        return ""
    return _("So thin a wall may wrinkle before it yields, and that is not worked out.")


def _square_angle(a: float, t: float) -> tuple[float, float, float, float]:
    """Area, second moments about a leg's axis and the weak axis, and modulus: a square less a square."""
    A, inner = a**2 - (a - t) ** 2, a - t
    shift = inner**2 * t / 2 / A  # of the centroid from the large square's middle
    transfer = a**2 * shift**2 - inner**2 * (shift + t / 2) ** 2
    I = (a**4 - inner**4) / 12 + transfer
    return A, I, I + transfer, I / (a / 2 + shift)


def _tube(h: float, b: float, t: float) -> tuple[float, float]:
    outer, inner = _rounded(h, b, 2 * t), _rounded(h - 2 * t, b - 2 * t, t)
    return outer[0] - inner[0], outer[1] - inner[1]


def _rounded(h: float, b: float, r: float) -> tuple[float, float]:
    """Area and second moment of a solid rectangle with round corners: two rectangles, four quarter discs."""
    arm = h / 2 - r
    corners = math.pi * r**4 / 4 + 8 / 3 * r**3 * arm + math.pi * r**2 * arm**2
    return b * h - (4 - math.pi) * r**2, (b - 2 * r) * h**3 / 12 + 2 * r * (2 * arm) ** 3 / 12 + corners
