"""What the explorer lets a user change on a shaft."""

from collections.abc import Iterator

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.drives.control import Control
from mechcalc.drives.model import ShaftModel
from mechcalc.drives.shaft.fields import OUTPUTS, PROPERTIES
from mechcalc.tables.catalogue import bores, current
from mechcalc.tables.materials import materials

FACTOR_CONTROLS = (Control("twist_limit", None, span=(0.1, 2.0, 0.05, "°/m")),)


def shaft_controls(calc: Calc, shaft: ShaftModel) -> Iterator[Control]:
    if f"{shaft.table}_diameter" in calc:
        yield Control("diameter", _("Shaft {number}, Ø"), _seats)
    # Typed properties would stay, under the name of another steel.
    if not any(f"{shaft.table}_{key}" in calc.inputs for key in PROPERTIES):
        yield Control("material", _("Steel {number}"), materials, may_be_open=False)
    length = (shaft.length or 0) * 1000
    for seat in ("input", *OUTPUTS):
        yield Control(f"{seat}_at", None, span=(0, length, 5 if 50 <= length <= 5000 else length / 100, "mm"))


def _seats() -> Iterator[str]:
    return (Amount(size, k.LENGTH).text("mm") for size in bores(current()))
