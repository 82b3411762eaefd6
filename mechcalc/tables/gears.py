"""Modules, materials and strength factors of spur gears, in SI base units."""

from functools import cache
from typing import NamedTuple

import numpy as np

from mechcalc.core.amount import GRAVITY
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.typed import one_of, refusal
from mechcalc.tables.loader import MM, column, load
from mechcalc.tables.materials import Material, material
from mechcalc.tables.sources import teaching_table

MODULES = tuple(m * MM for m in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20))
MODULE_SERIES = teaching_table("ISO 54")
MPA, KGF_MM2 = 1e6, GRAVITY * 1e6
HARDNESS_SLACK = 1.05  # a steel of 198 HB reads the row for 200
# For a steel that the gear table does not list. The table's own carbon steels allow 47 to 52 %.
TENSILE_PER_BRINELL, ALLOWED_SHARE = 3.45 * MPA, 0.45
STAINLESS = "JIS G 4303"  # it galls, so the contact factors of carbon steel do not hold


class GearMaterial(NamedTuple):
    name: str
    family: str  # steel, stainless, cast_iron or bronze
    hardness: float
    allowed_stress: float  # in bending, for Sularso's check
    agma_strengths: tuple[float, float] | None  # bending and contact, where hardness does not give them
    status: str


@cache
def gear_materials() -> dict[str, GearMaterial]:
    return {
        row["name"]: GearMaterial(
            row["name"],
            row["family"],
            float(row["HB"]),
            float(row["allowed_kgf_mm2"]) * KGF_MM2,
            (float(row["agma_bending_MPa"]) * MPA, float(row["agma_contact_MPa"]) * MPA)
            if row["agma_bending_MPa"]
            else None,
            row["status"],
        )
        for row in load("gear_materials")
    }


def gear_material(name: object) -> GearMaterial:
    """A row of the gear table, or else any of the kit's steels, estimated from its tensile strength."""
    listed = {
        row[key]: row["name"] for row in load("gear_materials") for key in ("name", "also_called") if row[key]
    }
    try:
        return gear_materials()[listed[one_of(name, listed, "material")]]
    except InputError:
        steel = _other_steel(name)
    if steel.name in listed:
        return gear_materials()[listed[steel.name]]
    tensile = steel.amounts["tensile_strength"].si
    family = "stainless" if steel.standard == STAINLESS else "steel"
    hardness = round(tensile / TENSILE_PER_BRINELL)
    return GearMaterial(steel.name, family, hardness, ALLOWED_SHARE * tensile, None, "estimated")


def _other_steel(name: object) -> Material:
    try:
        return material(str(name))
    except InputError:
        reason = _("Gear teeth can be rated in {names}, or in any steel of mc.materials().")
        raise refusal("material", name, reason.format(names=", ".join(gear_materials()))) from None


def form_factor(teeth: float) -> tuple[float, bool]:
    """Lewis's Y for 20° full-depth teeth, and whether the table reaches so few."""
    listed = column("gear_form_factor", "teeth")
    return float(np.interp(teeth, listed, column("gear_form_factor", "Y"))), teeth >= listed[0]


def geometry_factor(teeth: float, mate: float) -> tuple[float, bool]:
    """AGMA's J for 20° full-depth teeth, and whether the chart reaches so few."""
    table, mates = "gear_geometry_factor", (17, 25, 35, 50, 85, 170, 1000)
    listed = column(table, "teeth")
    curves = [np.interp(teeth, listed, column(table, f"mate_{each}")) for each in mates]
    return float(np.interp(mate, mates, curves)), min(teeth, mate) >= listed[0]


def contact_factor(pinion: tuple[str, float], gear: tuple[str, float]) -> tuple[float, bool] | None:
    """k_H for two (family, hardness) pairs, and whether they are as hard as any row; None if unlisted."""
    if pinion[0] != "steel" and gear[0] == "steel":
        pinion, gear = gear, pinion
    rows = [
        row for row in load("gear_contact_factor") if (row["pinion"], row["gear"]) == (pinion[0], gear[0])
    ]
    if not rows:
        return None
    reached = [
        row
        for row in rows
        if float(row["pinion_HB"]) <= HARDNESS_SLACK * pinion[1]
        and float(row["gear_HB"]) <= HARDNESS_SLACK * gear[1]
    ]
    return max(float(row["kH_kgf_mm2"]) for row in reached or rows[:1]) * KGF_MM2, bool(reached)


def elastic_coefficient(pinion: str, gear: str) -> float:
    """In √MPa, for two families."""
    pinion, gear = ("steel" if family == "stainless" else family for family in (pinion, gear))
    return next(float(row[gear]) for row in load("gear_elastic_coefficient") if row["pinion"] == pinion)


def mesh_alignments() -> dict[str, tuple[float, ...]]:
    """For each enclosure, the constants of a + b F + c F², with the face width F in inches."""
    return {
        row["enclosure"]: tuple(float(row[name]) for name in ("a", "b_per_in", "c_per_in2"))
        for row in load("gear_mesh_alignment")
    }


def reliability_factors() -> dict[float, float]:
    return {float(row["reliability"]): float(row["KR"]) for row in load("gear_reliability")}
