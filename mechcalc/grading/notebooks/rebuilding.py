"""Rebuilding a student's notebook on the released one."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from mechcalc.grading.notebooks.cells import Cell


@dataclass(frozen=True)
class Rebuilt:
    """The released cells in their order, with the student's work put in. Added cells have no id."""

    cells: list[Cell]
    absent: list[str]  # grade ids of the answer cells that were not found
    repaired: bool


def rebuild(cells: Sequence[Cell], released: Sequence[Cell]) -> Rebuilt:
    """Put each answer in its released place, and each added cell after the cell that it followed."""
    found = _match(cells, released)
    places = {index: place for place, index in found.items()}
    released_words = {slot.words for slot in released}
    added: dict[int, list[Cell]] = defaultdict(list)
    place = -1
    for index, cell in enumerate(cells):
        if index in places:
            place = places[index]
        elif cell.pictures or (cell.words and cell.words not in released_words and not cell.as_issued):
            added[place].append(cell)

    filled = {place: cells[index] for place, index in found.items()}
    prose = {p: slot for p, slot in enumerate(released) if slot.type == "markdown" and not slot.editable}
    # In a translation that has no checksums of its own, the student's words cannot be told from the prompt's.
    known = sum(p in filled and filled[p].is_blank(slot) for p, slot in prose.items()) >= len(prose) / 2
    for place, others in added.items():
        added[place] = [replace(c, is_own=known or c.type == "code" or bool(c.pictures)) for c in others]
    for place, slot in enumerate(released):
        if place in prose and place in filled:
            asks_for_words = any(c.editable and c.type == "markdown" for c in released[place + 1 : place + 2])
            added[place][:0] = _typed_into_prose(slot, filled[place], known, asks_for_words)
        elif slot.editable and slot.type == "markdown":
            filled[place] = _written_answer(slot, filled.get(place), added, place)

    result = [_unlabelled(cell) for cell in added[-1]]
    for place, slot in enumerate(released):
        result += _fill(slot, filled.get(place))
        result += map(_unlabelled, added[place])
    absent = [
        slot.grade_id
        for place, slot in enumerate(released)
        if slot.editable and place not in found and not (place in filled and filled[place].words)
    ]
    graded = [slot.grade_id for slot in released if slot.grade_id]
    return Rebuilt(result, absent, repaired=[cell.grade_id for cell in cells if cell.grade_id] != graded)


def _has_label(slot: Cell, cell: Cell) -> bool:
    return bool(slot.grade_id) and cell.grade_id == slot.grade_id


# Whether a student's cell belongs in a released one's slot, surest first.
_RULES: tuple[Callable[[Cell, Cell], object], ...] = (
    # Of several copies, the answer that is filled in, or the locked cell that is unchanged.
    lambda slot, cell: _has_label(slot, cell) and (cell.words != slot.words) == slot.editable,
    _has_label,
    lambda slot, cell: slot.id and cell.id == slot.id and not cell.grade_id,
    lambda slot, cell: slot.variable and cell.words != slot.words and cell.sets(slot.variable),
    lambda slot, cell: cell.words == slot.words,
    lambda slot, cell: slot.type == cell.type == "code" and slot.code == cell.code,
)


def _match(cells: Sequence[Cell], released: Sequence[Cell]) -> dict[int, int]:
    """Released place → submitted index: by grade id, then cell id, then content."""
    found: dict[int, int] = {}
    free = dict(enumerate(cells))
    for fits in _RULES:
        for place, slot in enumerate(released):
            if place in found:
                continue
            for index, cell in free.items():
                if fits(slot, cell):
                    found[place] = index
                    del free[index]
                    break
    return found


def _written_answer(slot: Cell, cell: Cell | None, added: dict[int, list[Cell]], place: int) -> Cell:
    """The answer, with its copies. If it was left blank, the text that was added next to it."""
    parts = [cell] if cell and not cell.is_blank(slot) else []
    beside = () if parts else (place - 1, place)
    for anchor, others in added.items():
        for other in list(others):
            if other.grade_id == slot.grade_id or (anchor in beside and other.type == "markdown"):
                parts.append(other)
                others.remove(other)
    if not parts:
        return replace(slot, source=slot.source if cell else "")
    pictures = {name: picture for part in parts for name, picture in part.pictures.items()}
    source = "\n\n".join(dict.fromkeys(part.source for part in parts))
    return replace(slot, source=source, pictures=pictures, as_issued=False)


def _fill(slot: Cell, cell: Cell | None) -> Iterator[Cell]:
    if slot.editable:
        source, pictures = (cell.source, cell.pictures) if cell else ("", {})
        yield replace(slot, source=source, pictures=pictures, as_issued=False)
        return
    yield slot
    if cell and slot.type == "code":
        yield from _typed_into(slot, cell)


def _typed_into(slot: Cell, cell: Cell) -> list[Cell]:
    """Some editors ignore locks. What was added to a locked cell is kept, in a cell of its own."""
    known = {line.strip() for line in slot.source.splitlines()}
    typed = "\n".join(line for line in cell.source.splitlines() if line.strip() not in known)
    return [Cell(slot.type, typed)] if typed.strip() and cell.code != slot.code else []


def _typed_into_prose(slot: Cell, cell: Cell, known: bool, asks_for_words: bool) -> list[Cell]:
    """The same for a prompt. If its wording is not `known`, it is kept only above a written answer."""
    pictures = {name: picture for name, picture in cell.pictures.items() if name not in slot.pictures}
    if not pictures and (cell.as_issued or cell.words == slot.words or not (known or asks_for_words)):
        return []
    typed = cell.source
    for line in filter(None, map(str.strip, slot.source.splitlines())):
        typed = typed.replace(line, "", 1)
    own = Cell("markdown", typed.strip(), pictures=pictures, is_own=known or bool(pictures))
    return [own] if own.source or pictures else []


def _unlabelled(cell: Cell) -> Cell:
    return Cell(cell.type, cell.source, pictures=cell.pictures, is_own=cell.is_own)
