"""Work that is not where it was asked for: in another cell, in a photo or in another file."""

from collections.abc import Sequence

from mechcalc.grading.notebooks.cells import ANSWER_PREFIX, Cell, digest
from mechcalc.grading.records.record import Answer, value_digest


def written_answer(cells: Sequence[Cell], index: int, stub: Cell, attached: str) -> Answer:
    """A blank one gets 0 only if nothing else could be it. `attached` is a digest of any other files."""
    cell = cells[index]
    is_blank = cell.editable and cell.is_blank(stub)
    added = [(abs(place - index) == 1, other) for place, other in enumerate(cells) if not other.id]
    near = [(c.words, c.pictures) for is_next, c in added if is_next or (is_blank and c.type == "markdown")]
    context = digest(cell.words, cell.pictures, near)
    if cell.editable and not is_blank:
        content = digest(cell.words, cell.pictures) if cell.pictures else value_digest(cell.source)
        return Answer("written", None, content, cell.source, context=context)
    photos = [(other.words, other.pictures) for other in cells if other.has_picture]
    content = digest(near, photos, attached)
    if is_blank and not (near or photos or attached):
        return Answer("missing", 0.0, content, context=context)
    return Answer("written", None, content, context=context)


def work_near(cells: Sequence[Cell], key: str) -> list[Cell]:
    """What may hold a calculated answer whose cell is empty: text under its question, or any photo."""
    index = next(place for place, cell in enumerate(cells) if cell.grade_id == ANSWER_PREFIX + key)
    prompts = [place for place, cell in enumerate(cells) if cell.id and cell.type == "markdown"]
    start = max((place for place in prompts if place < index), default=0)
    end = min((place for place in prompts if place > index), default=len(cells))
    return [
        cell
        for place, cell in enumerate(cells)
        if cell.has_picture or (start < place < end and cell.type == "markdown" and cell.is_own)
    ]
