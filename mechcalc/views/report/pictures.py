"""A calculation's figures, saved as files at the size at which they are printed."""

from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure

from mechcalc.cases import CASES
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Words, _
from mechcalc.views.figures import figures
from mechcalc.views.report.chapter import Picture
from mechcalc.views.schematics import schematic

WIDEST, TALLEST = 160, 190  # mm
MM_PER_INCH = 25.4
DOTS_PER_INCH = 220


def pictures(calc: Calc, folder: Path, suffix: str) -> tuple[list[Picture], list[Picture]]:
    """The sketch of the machine, if it is one of the five cases, and the diagrams of its parts."""
    caption = _("The machine, in outline")
    machine = [
        _saved(caption, schematic(name, calc).figure, folder / f"machine{suffix}")
        for name, case in CASES.items()
        if case.procedure.title == calc.title and not calc.stopped
    ]
    drawn = enumerate(figures(calc))
    return machine, [_saved(caption, figure, folder / f"{i}{suffix}") for i, (caption, figure) in drawn]


def _saved(caption: Words, figure: Figure, file: Path) -> Picture:
    width, height = figure.get_size_inches() * MM_PER_INCH
    shrink = min(1, WIDEST / width, TALLEST / height)
    # Letters as outlines look the same on a machine that lacks the font.
    with mpl.rc_context({"svg.fonttype": "path", "savefig.bbox": "standard"}):
        figure.savefig(file, dpi=DOTS_PER_INCH * shrink, facecolor="white")
    return Picture(caption, file.name, width * shrink)
