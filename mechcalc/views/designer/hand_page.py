"""A table for the student's own results, and the hand check of them."""

from typing import Any

import ipywidgets as widgets

from mechcalc.checking.hand_check import HandCheck, check_by_hand
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.items import Entry
from mechcalc.core.markup import block, escape, subscripted
from mechcalc.core.outline import sections
from mechcalc.core.typed import read
from mechcalc.core.typeset import TEXT
from mechcalc.views.designer.page import Act, Page, columns, offer
from mechcalc.views.designer.record import Record
from mechcalc.views.designer.words import as_stored, box_text, unquoted
from mechcalc.views.updating import mark, refill

HOW = _("Choose a part, and type your own results beside as many of its lines as you like.")
GONE = _("This design has no such line. Empty the box.")


class HandPage(Page):
    title = _("Hand check")

    def __init__(self, record: Record, act: Act) -> None:
        super().__init__(record, act)
        self.boxes: dict[str, Any] = {}
        self._notes: dict[str, Any] = {}
        self._refused: dict[str, tuple[str, str]] = {}  # what was typed, and why it cannot be read
        self._checked: tuple[Calc, HandCheck | None] | None = None
        self.section = self.on_input(widgets.Dropdown(), lambda _section: None).add_class("mc-section")
        self.result = widgets.HTMLMath()
        self._table = widgets.VBox()
        self.children = (self.section, columns([self._table], [self.result]))
        self.add_class("mc-hand")

    def show(self) -> None:
        calc, draft = self.record.calc or self.record.last_calc, self.record.draft
        stated = draft.data.get("hand") if draft else None
        stated = stated if isinstance(stated, dict) else {}
        worked = [
            (str(each.title or _("Factors")), lines)
            for each in (sections(calc.items) if calc else ())
            if (lines := [line for line in each.lines if isinstance(line, Entry)])
        ] or [("", [])]
        options = [(title, number) for number, (title, _lines) in enumerate(worked)]
        chosen = min(self.section.value or 0, len(worked) - 1)
        offer(self.section, options, chosen)
        self._refused = {key: each for key, each in self._refused.items() if key not in stated}  # undone
        lost = [
            key for key in stated if calc is None or key not in calc or self.record.wrong == ("hand", key)
        ]
        self._show_table({**dict.fromkeys(lost), **{line.key: line for line in worked[chosen][1]}}, stated)
        check = self._check()
        self.result.value = block("mc-waiting", escape(HOW)) if check is None else check._repr_html_()

    def _show_table(self, lines: dict[str, Entry | None], stated: dict[str, Any]) -> None:
        new = None
        if list(lines) != list(self.boxes):
            self.boxes, self._notes = {}, {}
            new = [self._row(key, line) for key, line in lines.items()]
        for key, line in lines.items():
            is_gone = self.record.wrong == ("hand", key) and line is None
            typed, reason = self._refused.get(key, (box_text(stated.get(key)), str(GONE) if is_gone else ""))
            self.boxes[key].value, self.boxes[key].placeholder = typed, line.kind.unit if line else ""
            self._notes[key].value = escape(reason)
            mark(self._notes[key], "mc-wrong", reason)
        if new is not None:  # filled in before anyone can type in them
            refill(self._table, new)

    def _row(self, key: str, line: Entry | None) -> Any:
        title = f"{escape(line.title)}, {subscripted(TEXT.symbol(line.symbol))}" if line else escape(key)
        box = widgets.Text(continuous_update=False, tooltip=key).add_class("mc-inputs")
        self.boxes[key] = self.on_input(box, lambda typed: self._store(key, typed))
        self._notes[key] = widgets.HTML().add_class("mc-note")
        row = widgets.Box([widgets.HTML(title).add_class("mc-name"), box, self._notes[key]])
        return row.add_class("mc-entry").add_class(f"mc-at-hand-{key if line else 'gone'}")

    def _store(self, key: str, typed: str) -> None:
        """A result that cannot be read stays out of the file, so that it does not stop the design."""
        calc, value = self.record.last_calc, None
        self._refused.pop(key, None)
        if unquoted(typed) and calc and key in calc:
            line = calc[key]
            value = as_stored(typed, line.kind)
            value = unquoted(typed) if isinstance(value, float) else value  # its last digits count
            try:
                read(value, line.kind, line.title, expected=line.si)
            except InputError as error:
                self._refused[key] = typed, str(error)
                value = None
        self.record.change(lambda draft: draft.changed(("hand", key), value))

    def _check(self) -> HandCheck | None:
        calc = self.record.calc
        if calc is None:
            return None
        if self._checked is None or self._checked[0] is not calc:
            result = check_by_hand(calc)
            self._checked = calc, result if isinstance(result, HandCheck) else None
        return self._checked[1]
