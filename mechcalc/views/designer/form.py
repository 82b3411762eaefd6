"""The form of one part, made from its fields."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import ipywidgets as widgets

from mechcalc.core import kinds as k
from mechcalc.core.files.toml_text import Place
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.markup import escape
from mechcalc.drives.file import schema
from mechcalc.drives.file.draft import Draft, Part, meaning
from mechcalc.drives.file.editing import GUESS, as_list, is_guess, value_at
from mechcalc.drives.file.fields import Direction, Field, Free, Many, Name, Quantity, default_in
from mechcalc.drives.file.table import PlacedError
from mechcalc.views.designer.page import Page, offer
from mechcalc.views.designer.words import OPEN, as_stored, box_text, option_name, unquoted
from mechcalc.views.updating import mark, reveal

_OTHER = object()


class Row(widgets.Box):  # type: ignore[misc]
    """A row of a form, for one place in the file."""

    def __init__(self, page: Page, place: Place) -> None:
        super().__init__()
        self.page, self.place = page, place
        self.note = widgets.HTML().add_class("mc-note")
        style = re.sub(r"[^\w-]", "", "-".join(map(str, ("mc-at", *place))))
        self.add_class("mc-entry").add_class(style)

    def annotate(self, draft: Draft, about: Words) -> None:
        """An error at this place comes first, then the comment in the file, then `about`."""
        error, remark = self.page.record.error, draft.remarks.get(self.place, "")
        reason = error.reason if isinstance(error, PlacedError) and error.place == self.place else ""
        self.note.value = escape(reason or (GUESS if is_guess(remark) else remark or about))
        mark(self, "mc-wrong", reason)
        mark(self, "mc-guess", is_guess(remark))


class Box(Row):
    """One value: a list to choose from or a box to type in, and a line about it."""

    def __init__(self, page: Page, place: Place, field: Field, title: Words | None = None) -> None:
        super().__init__(page, place)
        self.field, self._is_typing = field, False
        title, is_item = title or field.title, isinstance(place[-1], int)
        self.text = page.on_input(widgets.Text(continuous_update=False, tooltip=str(title)), self._typed)
        self.menu = self.if_empty = None
        if isinstance(field, Name | Direction):
            self.menu = page.on_input(widgets.Dropdown(tooltip=str(title)), self._chosen)
        else:
            # Laid over the box, and not its placeholder: any change to a box wipes what is being typed in it.
            self.if_empty = widgets.HTML().add_class("mc-if-empty")
        self.clear = page.button("×", lambda: self._store(None), "mc-clear")
        self.clear.tooltip = str(_("Remove") if is_item else _("Leave it open"))
        inputs = widgets.VBox([each for each in (self.menu, self.text, self.if_empty) if each])
        inputs.add_class("mc-inputs")
        self.children = (_label(title, "" if is_item else str(place[-1])), inputs, self.clear, self.note)

    def show(self, draft: Draft) -> None:
        value, line = value_at(draft.data, self.place), self._line()
        empty = self._meaning_of_nothing(draft, line)
        self.text.value = box_text(value)
        if self.if_empty is not None:
            self.if_empty.value = escape(empty)
        if self.menu is not None:
            chosen = "" if value is None else str(meaning(self.field, value) or box_text(value))
            known = dict.fromkeys([*self._options(draft), *([chosen] if chosen else [])])
            options: list[tuple[str, Any]] = [(empty, "")]
            options += [(option_name(self.field, each), each) for each in known]
            if isinstance(self.field, Direction) or getattr(self.field, "is_open", False):
                options.append((str(_("another…")), _OTHER))
            offer(self.menu, options, _OTHER if self._is_typing else chosen)
            reveal(self.text, self._is_typing)
        mark(self.clear, "mc-unseen", value is None or (self.field.needed and len(self.place) < 3))
        why = line.how if value is None and line is not None and line.role == "choice" else ""
        self.annotate(draft, why or self.field.about)

    def _line(self) -> Any:
        """Its line on the sheet, if it has one."""
        calc, name = self.page.record.calc, schema.line_key(self.place)
        return None if calc is None else calc.entries.get(name) or calc.picks.get(name)

    def _meaning_of_nothing(self, draft: Draft, line: Any) -> str:
        if self.field.needed or isinstance(self.place[-1], int):
            return str(_("needed"))
        default = default_in(draft.format, self.field)
        if self.place[0] != "factors" and self.field is schema.FACTORS.get(str(self.place[-1])):
            default = value_at(draft.data, ("factors", self.place[-1])) or default
        if default is not None:
            return str(_("{value} (default)").format(value=option_name(self.field, box_text(default))))
        if line is not None and line.role != "given":
            return f"{line.text() if isinstance(line, Entry) else line.name} ({OPEN})"
        return str(OPEN if self._is_a_size(draft) else _("not given"))

    def _is_a_size(self, draft: Draft) -> bool:
        """Whether the kit will choose it, once the design can be worked out."""
        part = draft.parts().get(str(self.place[0]))
        return len(self.place) == 2 and part is not None and self.place[1] in part.sizes

    def _options(self, draft: Draft) -> list[str]:
        if isinstance(self.field, Direction):
            sides = ("below", "above") if self.field.default == "below" else ("down", "up")
            return [*sides, "left", "right", *self.field.others]
        assert isinstance(self.field, Name)
        return [each for each in self.field.options() if schema.SHAFT_NUMBERS.get(each, 0) <= draft.count]

    def _chosen(self, option: Any) -> None:
        self._is_typing = option is _OTHER
        if not self._is_typing:
            self._store(option or None)

    def _typed(self, typed: str) -> None:
        self._is_typing, draft = False, self.page.record.draft
        if isinstance(self.field, Quantity | Direction):
            kind = self.field.label.kind if isinstance(self.field, Quantity) else k.ANGLE
            self._store(as_stored(typed, kind, draft and value_at(draft.data, self.place)))
        else:
            is_own_words = isinstance(self.field, Free)
            self._store((" ".join(typed.split()) if is_own_words else unquoted(typed)) or None)

    def _store(self, value: Any) -> None:
        self.page.record.change(lambda draft: draft.changed(self.place, value))


class Heading(Row):
    """Above the items of a list, with the button that adds one; or above one item, to remove it."""

    def __init__(self, page: Page, place: Place, title: Words, about: Words, button: Any) -> None:
        super().__init__(page, place)
        self.about = about
        self.children = (_label(title, place[-1] if isinstance(place[-1], str) else ""), button, self.note)

    def show(self, draft: Draft) -> None:
        self.annotate(draft, self.about)


def place_of(part: Part, key: str) -> Place:
    return (part.table, key) if part.table else (key,)


def fields_of(part: Part, draft: Draft) -> dict[str, Field]:
    """With any key that was mistyped in the file, so that it can be taken out."""
    typed = draft.data.get(part.table)
    strays = [key for key in typed if key not in part.fields] if isinstance(typed, dict) else []
    return {**part.fields, **{key: Free(key) for key in strays}}


def is_first(part: Part, key: str, field: Field) -> bool:
    return field.needed or key in (*part.first, *part.sizes) or key in schema.FIRST


def rows(page: Page, draft: Draft, place: Place, field: Field) -> Iterator[Box | Heading]:
    if not isinstance(field, Many):
        yield Box(page, place, field)
        return

    def storing(item: int, value: Any) -> Any:
        return lambda: page.record.change(lambda now: now.changed((*place, item), value))

    each, count = field.each, min(len(as_list(value_at(draft.data, place))), field.most + 1)
    new = {} if isinstance(each, Mapping) else next(iter(each.options())) if isinstance(each, Name) else ""
    add = page.button(_("Add one"), storing(count, new), "mc-add")
    add.disabled = count >= field.most
    yield Heading(page, place, field.title, field.about, add)
    for item in range(count):
        if isinstance(each, Mapping):
            remove = page.button(_("Remove"), storing(item, None), "mc-add")
            yield Heading(page, (*place, item), f"{item + 1}.", "", remove).add_class("mc-item")
            for key, inner in each.items():
                yield Box(page, (*place, item, key), inner).add_class("mc-item")
        else:
            yield Box(page, (*place, item), each, f"{each.title} {item + 1}").add_class("mc-item")


def _label(title: Words, key: str) -> Any:
    """Messages name a value by its key, so that stands beside its title."""
    return widgets.HTML(f"{escape(title)} <small>{escape(key)}</small>").add_class("mc-name")
