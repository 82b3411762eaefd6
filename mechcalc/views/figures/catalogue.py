"""Which figures a calculation has, and each on a page of its own."""

import io
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.style import showing
from mechcalc.core.typed import one_of, refusal
from mechcalc.elements import models
from mechcalc.views.figures.beams import MemberFigure, ShaftFigure
from mechcalc.views.figures.belt import BeltFigure
from mechcalc.views.figures.canvas import DPI, Canvas
from mechcalc.views.figures.checks import ChecksFigure
from mechcalc.views.figures.drawing import PAGE_WIDTH, Drawing
from mechcalc.views.figures.key import KeyFigure
from mechcalc.views.figures.life import LifeFigure
from mechcalc.views.figures.profile import ProfileFigure
from mechcalc.views.figures.trestle import TrestleFigure

_DRAWINGS: dict[type, type[Drawing]] = {
    models.ShaftLayout: ShaftFigure,
    models.BeltLayout: BeltFigure,
    models.KeySection: KeyFigure,
    models.BearingLife: LifeFigure,
    models.Member: MemberFigure,
    models.Trestle: TrestleFigure,
}


class Subject(NamedTuple):
    """A kind of drawing, and the key of the model that it draws."""

    drawing: type[Drawing]
    key: str


class Picture:
    """A finished figure. It shows itself in a notebook; `figure` is the matplotlib figure."""

    def __init__(self, calc: Calc, subject: Subject) -> None:
        self.caption = str(subject.drawing.caption(calc, subject.key))
        self.canvas = Canvas(PAGE_WIDTH, subject.drawing.height(calc))
        subject.drawing(subject.key, self.canvas, self.canvas.box.inset(4, 4, 4, 4)).draw(calc)
        self.figure = self.canvas.page

    def png(self, dpi: float = 2 * DPI) -> bytes:
        image = io.BytesIO()
        self.figure.savefig(image, format="png", dpi=dpi)
        return image.getvalue()

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        return self.png(), {"width": round(1.15 * PAGE_WIDTH)}

    def __repr__(self) -> str:
        return self.caption


def subjects(calc: Calc) -> dict[str, Subject]:
    """Every figure of `calc` by its name: each model's key, `<shaft>_profile`, and `checks`."""
    found = {}
    for key, model in calc.models.items():
        if type(model) in _DRAWINGS:
            found[key] = Subject(_DRAWINGS[type(model)], key)
        if isinstance(model, models.ShaftLayout) and model.required and len(model.shaft.segments) > 1:
            found[f"{key}_profile"] = Subject(ProfileFigure, key)
    if calc.checks:
        found["checks"] = Subject(ChecksFigure, "")
    return found


def figure(
    calc: Calc, key: str | None = None, *, units: str | None = None, language: str | None = None
) -> Picture:
    """One figure of a calculation: by default its shaft, or else its first."""
    if not isinstance(calc, Calc):
        raise refusal("calc", calc, _("Give a calculation, such as mc.cases.mixer()."))
    known = subjects(calc)
    if not known:
        raise InputError(_("This calculation has nothing to draw."))
    with showing(units, language):
        return Picture(calc, known[one_of(key, known, "key") if key else main_figure(known)])


def figures(calc: Calc) -> list[tuple[str, Figure]]:
    """Every figure with its caption, 169 mm wide, in the present unit system and language."""
    pictures = (Picture(calc, subject) for subject in subjects(calc).values())
    return [(picture.caption, picture.figure) for picture in pictures]


def main_figure(known: dict[str, Subject]) -> str:
    return min(known, key=lambda name: known[name].drawing is not ShaftFigure)
