"""The dimensioned drawing of a calculation's shafts, as DXF, PDF or SVG."""

import html
from dataclasses import dataclass
from pathlib import Path

from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.files.writing import write_file
from mechcalc.core.i18n import Words, _
from mechcalc.core.preferences import showing
from mechcalc.core.typed import refusal
from mechcalc.elements.models import ShaftLayout
from mechcalc.elements.solver.shaft import Shaft
from mechcalc.views.destination import Destination, checked_path, heading_text, require
from mechcalc.views.theme import data_url

__all__ = ["check_destination", "drawing", "show_drawing"]
SUFFIXES = (".dxf", ".pdf", ".svg")


def check_destination(path: Destination, replace: bool = False) -> Path:
    """Refuse a wrong suffix, an existing file or a missing package, before any work is done."""
    file = checked_path(path, SUFFIXES, replace)
    if file.suffix.lower() == ".dxf":
        require("ezdxf")
    return file


def drawing(
    calc: Calc | Shaft,
    path: Destination,
    *,
    title: str | None = None,
    author: str | None = None,
    units: str | None = None,
    language: str | None = None,
    replace: bool = False,
) -> Path:
    """Draw each shaft of `calc` on a sheet of its own, in the format that the suffix of `path` names."""
    with showing(units, language):
        file = check_destination(path, replace)
        content = _drawn(calc, file.suffix.lower(), title, author)
        write_file(file, content, replace=replace)
    return file


@dataclass(frozen=True, repr=False)
class Preview:
    """A drawing that shows itself in a notebook."""

    title: str
    svg: bytes

    def _repr_html_(self) -> str:
        source = data_url(self.svg, "svg+xml")
        return f'<img src="{source}" alt="{html.escape(self.title)}" style="width:100%">'

    def __repr__(self) -> str:
        return self.title


def show_drawing(calc: Calc | Shaft, *, units: str | None = None, language: str | None = None) -> Preview:
    """What `drawing` would save, to look at in a notebook. It writes no file."""
    with showing(units, language):
        return Preview(_title(calc), _drawn(calc, ".svg"))


def _title(calc: Calc | Shaft) -> str:
    return str(calc.title if isinstance(calc, Calc) else _("Shaft"))


def _layouts(calc: Calc | Shaft) -> list[ShaftLayout]:
    if isinstance(calc, Shaft):
        return [ShaftLayout(_("Shaft"), calc)]
    if not isinstance(calc, Calc):
        raise refusal("calc", calc, _("Give a calculation or a Shaft."))
    layouts = [model for model in calc.models.values() if isinstance(model, ShaftLayout)]
    if not layouts:
        message = _(
            "{title} lays out no shaft, so there is nothing to draw. Give a case, a design or a Shaft."
        )
        raise InputError(message.format(title=calc.title))
    return layouts


def _warning(calc: Calc | Shaft) -> Words:
    """A drawing travels without its calculation, so it must say when that fails or is incomplete."""
    if isinstance(calc, Calc) and not calc.ok:
        return _("NOT FOR MANUFACTURE: the design does not pass every check.")
    if isinstance(calc, Calc) and calc.unchecked:
        message = _("NOT FULLY CHECKED: see the calculation. Checks still open: {count}.")
        return message.format(count=len(calc.unchecked))
    return ""


def _drawn(calc: Calc | Shaft, suffix: str, title: str | None = None, author: str | None = None) -> bytes:
    # Imported here, so that checking a destination loads neither matplotlib nor ezdxf.
    from mechcalc.views.drawing import page, plotted

    layouts = _layouts(calc)
    title, author = heading_text(title, "title") or _title(calc), heading_text(author, "author")
    pages = [
        page.page(layout, page.TitleBlock(title, author, f"{number} / {len(layouts)}", _warning(calc)))
        for number, layout in enumerate(layouts, 1)
    ]
    if suffix == ".dxf":
        from mechcalc.views.drawing.dxf import dxf

        return dxf(pages)
    return plotted.pdf(pages) if suffix == ".pdf" else plotted.svg(pages)
