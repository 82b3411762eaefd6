"""Standard sizes, in SI base units. A look-up past the end of its table gives None."""

from typing import NamedTuple

from mechcalc.tables.loader import INCH, MM, column, load

_NOISE = 1 + 1e-9


class Size(NamedTuple):
    value: float
    status: str


class KeySize(NamedTuple):
    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    fillet: float  # the largest that the standard allows
    shortest: float
    longest: float


class BeltSection(NamedTuple):
    top_width: float
    height: float
    line_mass: float
    smallest_pulley: float
    pitch_minus_inside: float
    rating_constants: tuple[float, float, float]
    rated_pulleys: tuple[float, float]
    status: str


def shaft_diameters() -> list[float]:
    return [size * MM for size in column("shaft_diameters", "d_mm")]


def shaft_diameter(least: float) -> Size | None:
    return _next_size("shaft_diameters", "d_mm", MM, least)


def motor(least: float) -> Size | None:
    return _next_size("motors", "kW", 1000, least)


def key_length(least: float) -> Size | None:
    return _next_size("key_lengths", "l_mm", MM, least)


def key_sizes() -> dict[tuple[float, float], KeySize]:
    """By range of shaft diameter: over the first figure, up to and including the second."""
    headings = ("b_mm", "h_mm", "t1_mm", "t2_mm", "r_max_mm", "l_min_mm", "l_max_mm")
    return {
        (float(row["d_over_mm"]) * MM, float(row["d_to_mm"]) * MM): KeySize(
            *(float(row[h]) * MM for h in headings)
        )
        for row in load("keys")
    }


def key_size(diameter: float) -> KeySize | None:
    return next(
        (key for (low, high), key in key_sizes().items() if low * _NOISE < diameter <= high * _NOISE), None
    )


def threads() -> dict[str, tuple[float, float]]:
    """Diameter and pitch of the coarse metric threads."""
    return {row["size"]: (float(row["d_mm"]) * MM, float(row["pitch_mm"]) * MM) for row in load("threads")}


def belt_sections() -> dict[str, BeltSection]:
    return {
        row["section"]: BeltSection(
            float(row["top_width_mm"]) * MM,
            float(row["height_mm"]) * MM,
            float(row["mass_kg_per_m"]),
            float(row["min_pulley_mm"]) * MM,
            float(row["pitch_minus_inside_in"]) * INCH,
            (float(row["c1"]), float(row["c2"]), float(row["c3"])),
            (float(row["rated_from_in"]) * INCH, float(row["rated_to_in"]) * INCH),
            row["status"],
        )
        for row in load("vbelt_sections")
    }


def belt_length_factor(section: str, pitch_length: float) -> float:
    nominal = (pitch_length - belt_sections()[section].pitch_minus_inside) / INCH
    return next(
        float(row["K2"])
        for row in load("vbelt_length_factor")
        if row["section"] == section and nominal <= float(row["nominal_length_up_to_in"] or "inf") * _NOISE
    )


def stiffness_limit(element: str) -> float:
    """The slope in radians that a bearing or gear allows: the strict end of its range."""
    row = next(row for row in load("stiffness_limits") if row["element"] == element)
    return float(row["low"] or row["high"]) * (MM if row["unit"] == "mm" else 1)


def _next_size(table: str, heading: str, unit: float, least: float) -> Size | None:
    sizes = (Size(float(row[heading]) * unit, row["status"]) for row in load(table))
    return next((size for size in sizes if least <= size.value * _NOISE), None)
