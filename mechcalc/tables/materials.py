"""Steels by name, or a user's own material."""

from functools import cache
from typing import Any

from mechcalc.core.amount import Amount
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.kinds import DENSITY, STRESS
from mechcalc.core.typed import Plain, Value, one_of, read
from mechcalc.tables.loader import load


class Material:
    """Strengths and stiffnesses. What is left out is that of carbon steel."""

    def __init__(
        self,
        name: str,
        *,
        tensile_strength: Value,
        yield_strength: Value,
        elastic_modulus: Value = "21000 kgf/mm²",
        shear_modulus: Value = "8300 kgf/mm²",
        density: Value = "7860 kg/m³",
        standard: str = "",
        status: str = "",
    ) -> None:
        self.name, self.standard, self.status = name, standard, status
        self.amounts: dict[str, Amount] = {
            key: read(value, kind, key, "positive")
            for key, value, kind in (
                ("tensile_strength", tensile_strength, STRESS),
                ("yield_strength", yield_strength, STRESS),
                ("elastic_modulus", elastic_modulus, STRESS),
                ("shear_modulus", shear_modulus, STRESS),
                ("density", density, DENSITY),
            )
        }
        require_yield_below_tensile(self.amounts["yield_strength"], self.amounts["tensile_strength"])

    @property
    def tensile_strength(self) -> Any:
        return self.amounts["tensile_strength"].quantity

    @property
    def yield_strength(self) -> Any:
        return self.amounts["yield_strength"].quantity

    @property
    def elastic_modulus(self) -> Any:
        return self.amounts["elastic_modulus"].quantity

    @property
    def shear_modulus(self) -> Any:
        return self.amounts["shear_modulus"].quantity

    @property
    def density(self) -> Any:
        return self.amounts["density"].quantity

    def __repr__(self) -> str:
        return f"{self.name}: " + ", ".join(f"{key} = {amount}" for key, amount in self.amounts.items())


def require_yield_below_tensile(yield_strength: Amount, tensile_strength: Amount) -> None:
    if yield_strength.si > tensile_strength.si:
        message = _("yield_strength = {low} cannot be above tensile_strength = {high}.")
        raise InputError(message.format(low=yield_strength, high=tensile_strength))


@cache
def materials() -> dict[str, Material]:
    """The built-in steels. JIS grades are normalised, or quenched and tempered where marked QT."""
    return {
        row["name"]: Material(
            row["name"],
            tensile_strength=Plain(row["tensile"]),
            yield_strength=Plain(row["yield"]),
            elastic_modulus=Plain(row["E"]),
            shear_modulus=Plain(row["G"]),
            density=Plain(row["density"]),
            standard=row["standard"],
            status=row["status"],
        )
        for row in load("materials")
    }


def material(name: str | Material) -> Material:
    """A built-in steel such as "S45C"."""
    if isinstance(name, Material):
        return name
    return materials().get(str(name)) or materials()[one_of(name, materials(), "material")]
