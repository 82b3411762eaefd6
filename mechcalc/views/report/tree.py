"""The nodes of pandoc's document tree. Text goes in as data, so nothing in it is ever read as markup."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from mechcalc.views.destination import one_line

Node = dict[str, Any]
Inlines = list[Node]
API_VERSION = [1, 23]
SPACE: Node = {"t": "Space"}


def node(kind: str, *content: Any) -> Node:
    return {"t": kind, "c": content[0] if len(content) == 1 else content} if content else {"t": kind}


def text(words: object) -> Inlines:
    return [SPACE if word == " " else node("Str", word) for word in re.findall(" |[^ ]+", one_line(words))]


def joined(*parts: Inlines) -> Inlines:
    """The parts that are not empty, with a space between them."""
    return [inline for part in parts if part for inline in (SPACE, *part)][1:]


def strong(words: object) -> Inlines:
    return [node("Strong", text(words))]


def subscript(words: object) -> Inlines:
    return [node("Subscript", text(words))]


def maths(latex: str, *, display: bool = False) -> Inlines:
    return [node("Math", node("DisplayMath" if display else "InlineMath"), latex)]


def heading(words: object, level: int = 1, *, numbered: bool = True) -> Node:
    return node("Header", level, _attributes(*([] if numbered else ["unnumbered"])), text(words))


def paragraph(*parts: Inlines) -> Node:
    return node("Para", joined(*parts))


def styled(style: str, *blocks: Node) -> Node:
    """Word knows `style` as a paragraph style, HTML as a class, and Typst as a label."""
    return node("Div", ["", [style.lower()], [["custom-style", style]]], list(blocks))


def table(
    caption: Inlines, header: Iterable[object], rows: Iterable[Sequence[Inlines]], shares: Sequence[float]
) -> Node:
    """`shares` are the columns' parts of the page's width."""

    def row(cells: Iterable[Inlines]) -> list[Any]:
        plain = ([node("Plain", cell)] for cell in cells)
        return [_attributes(), [[_attributes(), node("AlignDefault"), 1, 1, blocks] for blocks in plain]]

    return node(
        "Table",
        _attributes(),
        _caption(caption),
        [[node("AlignLeft"), node("ColWidth", share)] for share in shares],
        [_attributes(), [row(map(text, header))]],
        [[_attributes(), 0, [], [row(cells) for cells in rows]]],
        [_attributes(), []],
    )


def figure(caption: Inlines, file: str, width_mm: float) -> Node:
    image = node("Image", _attributes(width=f"{width_mm:.0f}mm"), caption, [file, ""])
    return node("Figure", _attributes(), _caption(caption), [node("Plain", [image])])


def document(blocks: Iterable[Node], **metadata: str) -> Node:
    meta = {name: node("MetaInlines", text(value)) for name, value in metadata.items() if value}
    return {"pandoc-api-version": API_VERSION, "meta": meta, "blocks": list(blocks)}


def _caption(caption: Inlines) -> list[Any]:
    return [None, [node("Plain", caption)]]


def _attributes(*classes: str, **pairs: str) -> list[Any]:
    return ["", classes, list(pairs.items())]
