"""A calculation's figures, saved as files at the size at which they are printed."""

from collections.abc import Iterator
from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure

from mechcalc.cases import CASES
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Words, _
from mechcalc.drives.model import KEY as DRIVE
from mechcalc.drives.model import drive_of
from mechcalc.elements import models
from mechcalc.views.figures.catalogue import figure, subjects
from mechcalc.views.report.numbering import CHECKS, Illustration
from mechcalc.views.schematics import schematic

WIDEST, TALLEST = 160, 190  # mm
MM_PER_INCH = 25.4
DOTS_PER_INCH = 220
MOST_BARS = 20  # more checks than this are easier to read in their table
_WIDTHS: dict[type, float] = {
    models.BeltLayout: 130,
    models.KeySection: 110,
    models.BearingLife: 120,
    models.Trestle: 130,
}


def pictures(calc: Calc, folder: Path, suffix: str) -> tuple[list[Illustration], list[Illustration]]:
    """The sketch of a case or of a design's drive, and the diagrams of its parts."""
    caption = _("The machine, in outline")
    machine = [
        _saved(caption, schematic(name, calc).figure, folder / f"machine{suffix}")
        for name, case in CASES.items()
        if case.procedure.title == calc.title and not calc.stopped
    ]
    if drive_of(calc):
        drawn = figure(calc, DRIVE)
        machine.append(_saved(drawn.caption, drawn.figure, folder / f"machine{suffix}"))
    return machine, list(_diagrams(calc, folder, suffix))


def _diagrams(calc: Calc, folder: Path, suffix: str) -> Iterator[Illustration]:
    for index, (name, subject) in enumerate(subjects(calc).items()):
        if name == DRIVE or (name == CHECKS and len(calc.checks) > MOST_BARS):
            continue
        drawn, model = figure(calc, name), calc.models.get(subject.key)
        widest = _WIDTHS.get(type(model), WIDEST)
        saved = _saved(drawn.caption, drawn.figure, folder / f"{index}{suffix}", widest)
        line = model.line if isinstance(model, models.Model) else CHECKS
        yield saved._replace(line=line, is_essential=isinstance(model, models.ShaftLayout))


def _saved(caption: Words, drawn: Figure, file: Path, widest: float = WIDEST) -> Illustration:
    width, height = drawn.get_size_inches() * MM_PER_INCH
    shrink = min(1, widest / width, TALLEST / height)
    # Letters as outlines look the same on a machine that lacks the font.
    with mpl.rc_context({"svg.fonttype": "path", "savefig.bbox": "standard"}):
        drawn.savefig(file, dpi=DOTS_PER_INCH * shrink, facecolor="white")
    return Illustration(caption, file.name, width * shrink)
