"""The machine's parts, the form of one of them, and the schematic."""

import io
from typing import Any

import ipywidgets as widgets
from PIL import Image, ImageOps

from mechcalc.core.calc import Calc
from mechcalc.core.files.toml_text import Place
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import block, escape, row, table
from mechcalc.core.outline import PART_COLUMNS
from mechcalc.core.preferences import current_units
from mechcalc.drives.file.draft import Draft, Part
from mechcalc.drives.file.editing import as_list, value_at
from mechcalc.drives.file.fields import Many
from mechcalc.views.designer import form
from mechcalc.views.designer.page import Act, Page, offer
from mechcalc.views.designer.record import Record
from mechcalc.views.designer.words import capitalised
from mechcalc.views.figures.catalogue import figure
from mechcalc.views.updating import mark, refill, reveal

ENLARGED = 1.15  # as a figure is in a notebook


class MachinePage(Page):
    title = _("Machine")

    def __init__(self, record: Record, act: Act) -> None:
        super().__init__(record, act)
        self.part, self._is_unfolded = "load", False  # the table whose form is shown
        self.rows: dict[Place, Any] = {}
        self.chips: dict[str, Any] = {}
        self._first: set[str] | None = None  # the keys above the fold
        self._shape: object = None
        self._drawn: tuple[Calc | None, str] | None = None
        self.adder = self.on_input(widgets.Dropdown(), self._add).add_class("mc-adder")
        self.remove = self.button(_("Remove this part"), self._remove)
        self.confirm = self.button(_("Keep the first guesses"), self._confirm)
        self.more = self.button("", self._fold, "mc-more-button")
        self._chips, self._main, self._rest = widgets.HBox(), widgets.VBox(), widgets.VBox()
        self.picture = widgets.Image(format="png").add_class("mc-schematic")
        self._parts = widgets.HTML().add_class("mc-parts")
        self._ending = widgets.HBox([self.more, self.confirm, self.remove]).add_class("mc-line")
        self._result = widgets.VBox([self.picture, self._parts]).add_class("mc-beside")
        self._columns = widgets.Box().add_class("mc-columns")
        bar = widgets.HBox([self._chips.add_class("mc-chips"), self.adder]).add_class("mc-partbar")
        self.children = (bar, self._columns)

    def choose(self, part: str) -> None:
        self.part, self._is_unfolded, self._first = part, False, None

    def show(self) -> None:
        if (draft := self.record.draft) is None:
            return
        parts = draft.parts()
        if self.part not in parts:
            self.choose(draft.loads[0])
        self._show_chips(parts)
        additions = [(capitalised(title), name) for name, title in draft.additions().items()]
        offer(self.adder, [(str(_("Add…")), ""), *additions], "")
        self._show_form(draft, parts[self.part])
        self._show_result()

    def _show_chips(self, parts: dict[str, Part]) -> None:
        if list(parts) != list(self.chips):
            self.chips = {name: self.button("", lambda name=name: self.choose(name)) for name in parts}  # type: ignore[misc]
            refill(self._chips, list(self.chips.values()))
        for name, chip in self.chips.items():
            chip.description = chip.tooltip = str(parts[name].title)
            mark(chip, "mc-chosen", name == self.part)
            mark(chip, "mc-wrong", self.record.wrong[:1] == (name,))

    def _show_form(self, draft: Draft, part: Part) -> None:
        """A box stays where it is while its part is shown, so that the cursor is not lost."""
        fields, wrong = form.fields_of(part, draft), self.record.wrong[:2]
        places = {key: form.place_of(part, key) for key in fields}
        if self._first is None:
            self._scroll_to_top()
        first = self._first or set()
        for key, field in fields.items():
            is_in_use = value_at(draft.data, places[key]) is not None or places[key] == wrong
            is_below = self._is_unfolded and places[key] in self.rows
            if form.is_first(part, key, field) or (is_in_use and not is_below):
                first.add(key)
        self._first = first
        main, rest = [key for key in fields if key in first], [key for key in fields if key not in first]
        lists = [
            len(as_list(value_at(draft.data, places[key]))) for key in fields if isinstance(fields[key], Many)
        ]
        shape = (part.table, [fields[key].title for key in main], rest, lists, self._is_unfolded)
        new = {}
        if shape != self._shape:
            for box, keys in ((self._main, main), (self._rest, rest if self._is_unfolded else [])):
                new[box] = [each for key in keys for each in form.rows(self, draft, places[key], fields[key])]
            self._shape, self.rows = shape, {each.place: each for made in new.values() for each in made}
        for each in self.rows.values():
            each.show(draft)
        for box, made in new.items():  # filled in before anyone can type in them
            refill(box, made)
        self.more.description = f"{'▾' if self._is_unfolded else '▸'} {_('More')} ({len(rest)})"
        reveal(self.more, rest)
        reveal(self.confirm, any(place[0] == part.table for place in draft.guesses()))
        reveal(self.remove, part.is_removable)

    def _scroll_to_top(self) -> None:
        """Only a new box starts there."""
        old = self._columns.children[:1]
        fresh = widgets.VBox([self._main, self._ending, self._rest]).add_class("mc-form")
        self._columns.children = (fresh, self._result)
        for box in old:
            box.close()

    def _show_result(self) -> None:
        calc = self.record.calc
        if self._drawn and self._drawn[0] is calc and self._drawn[1] == current_units():
            return
        self._drawn = calc, current_units()
        if calc is None:
            self._parts.value = block(
                "mc-waiting", escape(_("The machine is drawn once it can be worked out."))
            )
        else:
            self.picture.value, width = _schematic(calc)
            self.picture.layout.max_width = f"{width}px"
            lines = (row(*map(escape, (each.name, each.specification, each.count))) for each in calc.parts)
            self._parts.value = table(lines, PART_COLUMNS)
        mark(self.picture, "mc-stale", calc is None)
        reveal(self.picture, self.picture.value)

    def _fold(self) -> None:
        self._is_unfolded = not self._is_unfolded

    def _add(self, what: str) -> None:
        if what and self.record.draft:
            draft, part = self.record.draft.added(what)
            self.record.write(draft.text)
            self.choose(part)

    def _confirm(self) -> None:
        self.record.change(lambda draft: draft.confirmed(self.part))

    def _remove(self) -> Words:
        self.record.change(lambda draft: draft.removed(self.part))
        self.choose("motor")
        return _("The part is removed. Undo brings it back.")


def _schematic(calc: Calc) -> tuple[bytes, int]:
    """Without its margins, so that it can be read in half a window; and its natural width."""
    picture = Image.open(io.BytesIO(figure(calc, "drive").png())).convert("RGB")
    trimmed, file = picture.crop(ImageOps.invert(picture).getbbox()), io.BytesIO()
    ImageOps.expand(trimmed, border=12, fill="white").save(file, "png", compress_level=3)
    return file.getvalue(), round(ENLARGED * trimmed.width / 2)
