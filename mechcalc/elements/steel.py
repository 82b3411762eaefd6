"""A material's properties as lines on a sheet."""

from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import Value
from mechcalc.elements import labels
from mechcalc.tables.loader import marked
from mechcalc.tables.materials import Material, materials
from mechcalc.tables.sources import teaching_table

_LABELS = {
    "tensile_strength": labels.TENSILE_STRENGTH,
    "yield_strength": labels.YIELD_STRENGTH,
    "elastic_modulus": labels.ELASTIC_MODULUS,
    "shear_modulus": labels.SHEAR_MODULUS,
    "density": labels.DENSITY,
}


class Steel:
    """Writes the material's name, then each property the first time that it is asked for."""

    def __init__(self, s: Sheet, material: str | Material, title: Words | None = None, **given: Value | None):
        """A property in `given` takes the place of the table's."""
        known = materials() | ({material.name: material} if isinstance(material, Material) else {})
        name = material.name if isinstance(material, Material) else material
        self.material = known[s.pick("material", name, title or _("Material"), known).name]
        self._sheet, self._given = s, given

    def __getitem__(self, key: str) -> Entry:
        s, material = self._sheet, self.material
        if key in s:
            return s[key]
        if self._given.get(key) is not None:
            return s.given(key, self._given[key], _LABELS[key])
        how = marked(_("For {material}.").format(material=material.name), material.status)
        source = teaching_table(material.standard) if material.standard else None
        return s.given(key, material.amounts[key], _LABELS[key], how=how, source=source)

    def write(self, key: str) -> "Steel":
        """Put a property on the sheet now, among the givens, for use further down."""
        self[key]
        return self

    def as_material(self) -> Material:
        """The material for the beam solver, with the stiffness that the sheet shows, pinned or not."""
        stiffness = ("elastic_modulus", "shear_modulus", "density")
        amounts = self.material.amounts | {key: self[key] for key in stiffness}
        return Material(self.material.name, **amounts)  # type: ignore[arg-type]
