"""A report's tables, figures and sources, each with the number by which the text refers to it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from mechcalc.core.formula import Source
from mechcalc.core.i18n import Text, Words, _
from mechcalc.views.report import tree
from mechcalc.views.report.tree import Inlines, Node, joined, paragraph, styled, text

CHECKS = "checks"


class Illustration(NamedTuple):
    caption: Words
    file: str
    width_mm: float
    line: str = ""  # the key of a line in the section where it belongs, or CHECKS
    is_essential: bool = False  # kept in the short form


class Numbering:
    """Word and Typst number captions themselves; for HTML, `number_captions` writes the numbers in."""

    def __init__(self, sources: Iterable[Source], number_captions: bool) -> None:
        self._tables, self._figures, self._number_captions = count(1), count(1), number_captions
        references = (source for source in sources if source.is_reference)
        self._sources = {source: f"[{number}]" for number, source in enumerate(references, 1)}

    def table(
        self,
        lead: Text,
        caption: Words,
        header: Sequence[Words],
        rows: list[list[Inlines]],
        shares: Sequence[float],
    ) -> Iterator[Node]:
        number = next(self._tables)
        yield styled("Lead", paragraph(text(lead.format(number=number))))
        label = _("Table {number}:").format(number=number)
        yield tree.table(self._caption(label, caption), header, rows, shares)

    def figure(self, picture: Illustration, lead: Text) -> Iterator[Node]:
        number = next(self._figures)
        yield styled("Finding", paragraph(text(lead.format(number=number))))
        label = _("Figure {number}:").format(number=number)
        yield tree.figure(self._caption(label, picture.caption), picture.file, picture.width_mm)

    def cite(self, source: Source | None) -> Inlines:
        return text(self._sources[source]) if source in self._sources else []

    def named(self, source: Source) -> str:
        """Common knowledge is not in the list of sources, so it has no number."""
        return f"{source.short} {self._sources[source]}" if source in self._sources else str(source.short)

    def bibliography(self) -> Iterator[Node]:
        if self._sources:
            yield tree.heading(_("Sources"), numbered=False)
            cited = (paragraph(self.cite(source), text(source.full)) for source in self._sources)
            yield styled("Bibliography", *cited)

    def _caption(self, label: Words, caption: Words) -> Inlines:
        return joined(text(label) if self._number_captions else [], text(caption))
