"""One shaft on one sheet: the choice of paper and scale, the frame, the notes and the title block."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple

from mechcalc.core.amount import Amount
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.kinds import LENGTH, MASS
from mechcalc.elements.models import ShaftLayout
from mechcalc.views.drawing import sections
from mechcalc.views.drawing.elevation import Elevation
from mechcalc.views.drawing.shapes import (
    FRAME,
    OUTLINE,
    SCALES,
    SMALL_TEXT,
    THIN,
    Page,
    Point,
    Shape,
    fitted,
    rectangle,
    scale_text,
)

PAPERS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
MARGIN, FILING_MARGIN, PADDING = 10, 20, 3
BLOCK_WIDTH, BLOCK_HEIGHT = 170, 33


class TitleBlock(NamedTuple):
    """What the title block says, beyond the shaft itself."""

    title: str
    author: str
    sheet: str  # such as "1 / 2"
    warning: Words


def page(layout: ShaftLayout, heading: TitleBlock) -> Page:
    """The smallest paper that holds everything. A4 gives way to A3 where that shows the shaft larger."""
    scales = {paper: _scales(layout, paper) for paper in PAPERS}
    if scales["A4"] and scales["A4"][0] < min(1, scales["A3"][0]):
        del scales["A4"]
    for paper, choices in scales.items():
        for scale in choices[: 1 if paper == "A4" else 2]:
            if views := _views(layout, paper, scale):
                frame = list(_frame(layout, heading, paper, scale))
                return Page(*PAPERS[paper], scale, (*views, (0, frame)))
    message = _("{name} is too large, or has too many steps and keyseats, for one sheet.")
    raise InputError(message.format(name=layout.title))


def _inside(paper: str) -> tuple[float, float]:
    width, height = PAPERS[paper]
    return width - FILING_MARGIN - MARGIN, height - 2 * MARGIN


def _scales(layout: ShaftLayout, paper: str) -> list[float]:
    width, height = _inside(paper)
    diameter = max(segment.diameter for segment in layout.shaft.segments)
    largest = min((width - 16) / layout.shaft.length, height / 4 / diameter) / 1000
    return [scale for scale in SCALES if scale <= largest]


def _views(layout: ShaftLayout, paper: str, scale: float) -> list[tuple[Point, list[Shape]]]:
    """The main view above rows of sections, evenly spaced; nothing if they do not fit."""
    width, height = _inside(paper)
    elevation, keyseats = Elevation(layout, scale), sections.lettered(layout)
    largest = 40 if paper == "A4" else 60
    pitch = largest + 2 * sections.BESIDE
    across = int(width // pitch)
    rows = [keyseats[first : first + across] for first in range(0, len(keyseats), across)]
    radius = max(
        (key.diameter * 500 * sections.scale_of(key, largest) for *_place, key in keyseats), default=0
    )
    above, below = radius + sections.ABOVE, radius + sections.BELOW
    used = elevation.top - elevation.bottom + len(rows) * (above + below)
    gap = (height - BLOCK_HEIGHT - used) / (len(rows) + 2)
    if gap < 2 or elevation.right - elevation.left > width - 2:
        return []
    middle, y = FILING_MARGIN + width / 2, MARGIN + height - gap - elevation.top
    views = [(complex(middle - (elevation.left + elevation.right) / 2, y), elevation.shapes)]
    y += elevation.bottom
    for row in rows:
        y -= gap + above
        for index, (letter, at, key) in enumerate(row):
            x = middle + (index - (len(row) - 1) / 2) * pitch
            bore = layout.shaft.segment_at(min(max(at, 0), layout.shaft.length)).bore
            views.append((complex(x, y), list(sections.section(letter, key, bore, largest))))
        y -= below
    return views


def _frame(layout: ShaftLayout, heading: TitleBlock, paper: str, scale: float) -> Iterator[Shape]:
    width, height = _inside(paper)
    corner = complex(FILING_MARGIN, MARGIN)
    yield rectangle(corner, width, height, FRAME)
    yield from _title_block(corner + width - BLOCK_WIDTH, layout, heading, paper, scale)
    notes = [
        heading.warning,
        _(
            "Usual values, for the designer to confirm: bearing seats k6, hub seats h7, keyseat widths N9, "
            "others ISO 2768-m. Seats Ra 0.8 µm."
        ),
        _(
            "Round each shoulder less than the corner of its part. A keyseat's round ends come on top of its "
            "length. Sizes in brackets are for reference."
        ),
    ]
    room, y = min(width - BLOCK_WIDTH, 170) - 2 * PADDING, 1.0
    for note, tall in reversed(list(zip(notes, (7, 12, 12), strict=True))):
        yield from fitted(str(note), corner + complex(PADDING, y + tall / 2), room, tall)
        y += tall + 0.5


def _title_block(
    corner: Point, layout: ShaftLayout, heading: TitleBlock, paper: str, scale: float
) -> Iterator[Shape]:
    mass = Amount(layout.shaft.mass_si(), MASS).text(digits=3)
    # From the bottom row up: its height, then each cell's width, name and content.
    rows: list[tuple[float, list[tuple[float, Words, Words]]]] = [
        (
            9,
            [
                (70, _("Drawn by"), heading.author),
                (45, _("Checked by"), ""),
                (27, _("Date"), datetime.date.today().isoformat()),
                (14, _("Paper size"), paper),
                (14, _("Sheet no."), heading.sheet),
            ],
        ),
        (
            9,
            [
                (70, _("Part"), layout.title),
                (45, _("Material"), layout.shaft.material.name),
                (27, _("Mass"), mass),
                (14, _("Scale"), scale_text(scale)),
                (14, _("Units"), LENGTH.unit),
            ],
        ),
        (BLOCK_HEIGHT - 18, [(BLOCK_WIDTH, _("Title"), heading.title)]),
    ]
    yield rectangle(corner, BLOCK_WIDTH, BLOCK_HEIGHT, OUTLINE)
    for height, cells in rows:
        at, room = corner, height - 3
        for width, name, content in cells:
            yield rectangle(at, width, height, THIN)
            yield from fitted(str(name), at + complex(1, height - 1.8), width - 2, 3, SMALL_TEXT)
            yield from fitted(str(content), at + complex(1, room / 2), width - 2, room, min(0.42 * room, 4.5))
            at += width
        corner += height * 1j
