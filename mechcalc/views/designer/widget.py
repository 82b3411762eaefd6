"""The pages, the verdict under them, and the one way by which any of them changes the file."""

import asyncio
import functools
import threading
import weakref
from contextlib import suppress
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import escape
from mechcalc.core.preferences import current_language, current_units, showing
from mechcalc.core.study.memory import Memory
from mechcalc.core.study.progress import State
from mechcalc.drives.file.draft import Draft
from mechcalc.drives.file.saving import upgrade_design
from mechcalc.views.designer.file_page import FilePage, StartPage
from mechcalc.views.designer.hand_page import HandPage
from mechcalc.views.designer.machine_page import MachinePage
from mechcalc.views.designer.page import Action, Page
from mechcalc.views.designer.record import Record
from mechcalc.views.designer.report_page import UNITS, ReportPage
from mechcalc.views.designer.slider_page import SliderPage
from mechcalc.views.designer.verdict import verdict_html
from mechcalc.views.designer.words import differences
from mechcalc.views.explorer import Explorer
from mechcalc.views.stills import WithStill
from mechcalc.views.updating import mark, reveal

STYLE = Path(__file__).with_name("designer.css").read_text(encoding="utf-8")
REST = 0.7  # seconds between looks at the file, and from a slider's last move to its saving
OLD_FORMAT = _("This file has format 1, with its older defaults. Moving it to format 2 keeps every size.")
ELSEWHERE = _("This design is now open in another explorer.")
_in_use: "weakref.WeakValueDictionary[Path, Designer]" = weakref.WeakValueDictionary()
_lock = threading.RLock()  # a kernel may serve its widgets on another thread than its timers


class Designer(WithStill, widgets.VBox):  # type: ignore[misc]
    """It shows the design file, and nothing else: each change is written at once, and each edit is read."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path, self._language = path.resolve(), current_language()
        self._timer: object = None
        self._is_acting = False
        self._take_over()
        self.record = record = Record(self.path)
        self.machine, self.hand = MachinePage(record, self.act), HandPage(record, self.act)
        self.sliders = SliderPage(record, self.act, self._moved)
        self.writing, self.file = ReportPage(record, self.act), FilePage(record, self.act)
        self.start = StartPage(record, self.act)
        self.pages: dict[str, Page] = {
            "machine": self.machine,
            "sliders": self.sliders,
            "hand": self.hand,
            "report": self.writing,
            "file": self.file,
        }
        self.page = "machine"
        self._lay_out()
        settings = self.writing.settings
        self.author, self.report_format = settings["author"], settings["report"]
        self.drawing_format = settings["drawing"]
        self._first_settings = {name: each.value for name, each in self._settings().items()}
        self._memory, self._kept = Memory.of_this_cell("designer"), self._state()
        with self._memory.recalling() as state:
            self._recall(state)
        for setting in self._settings().values():
            setting.observe(lambda _change: self.save(), "value")
        self.save()
        if self._timer:
            record.keep()

    @property
    def calc(self) -> Calc:
        """The design as it now stands."""
        self.save()
        if self.record.calc is None:
            raise InputError(self.record.error)
        return self.record.calc

    @property
    def explorer(self) -> Explorer:
        """That of the page of sliders, which this opens."""
        if self.page != "sliders" or not self.sliders.is_current:
            self.show_page("sliders")
        if self.sliders.explorer is None:
            raise InputError(self.record.error)
        return self.sliders.explorer

    @property
    def changes(self) -> dict[str, Any]:
        """The sliders' moves that are about to be saved."""
        return self.sliders.changes

    def show_page(self, page: str) -> None:
        self.act(functools.partial(self._turn_to, page))

    def save(self) -> None:
        """Bring the file and the screen together now. In Jupyter this happens by itself."""
        self.act(lambda: None)

    reload = save

    def write_report(self) -> Words:
        self.save()
        return self.writing.write_report()

    def write_drawing(self) -> Words:
        self.save()
        return self.writing.write_drawing()

    def act(self, action: Action) -> None:
        """Do something to the file as it now is, and show the result."""
        with _lock, showing(self.units.value, self._language):
            if self._is_acting:
                return
            self._is_acting = True
            try:
                self._take_over()
                edited = self._read()
                self.sliders.save()
                self._say(action() or edited)
            except (InputError, OSError) as error:
                self._say(f"⚠ {error}")
            except Exception as error:  # in a widget's callback it would be seen nowhere
                self._say(f"⚠ {type(error).__name__}: {error}")
                raise
            finally:
                try:
                    self._show()
                finally:
                    self._is_acting = False
                    self._watch()

    def __repr__(self) -> str:
        return str(_("An explorer. Run this cell in JupyterLab to use it."))

    def _lay_out(self) -> None:
        button = self.start.button
        self.tabs = {
            name: button(page.title, functools.partial(self._turn_to, name), "mc-tab")
            for name, page in self.pages.items()
        }
        self.buttons = {
            "undo": button(_("Undo"), self._undo),
            "find": button(_("Show me"), self._find_error),
            "upgrade": button(_("Move to format 2"), self._upgrade),
            "resume": button(_("Use it here"), lambda: None),
            **self.writing.buttons,
        }
        undo, find, upgrade, resume, *_writing = self.buttons.values()
        self.units = widgets.Dropdown(options=UNITS, value=current_units(), tooltip=str(_("Units")))
        self.verdict = widgets.HTML().add_class("mc-judgement")
        self.said = widgets.HTML().add_class("mc-said")
        self._offer = widgets.HBox([widgets.HTML(escape(OLD_FORMAT)), upgrade]).add_class("mc-offer")
        self._paused = widgets.HBox([widgets.HTML(escape(ELSEWHERE)), resume]).add_class("mc-offer")
        self._banner = widgets.HBox([self.verdict, find]).add_class("mc-banner")
        bar = widgets.HBox([*self.tabs.values(), self.said, undo, self.units]).add_class("mc-tabs")
        self._body = widgets.VBox([bar, self._offer, self.start, *self.pages.values(), self._banner])
        self.children = (widgets.HTML(f"<style>{STYLE}</style>"), self._paused, self._body)
        self.add_class("mc-designer")

    def _show(self) -> None:
        record, page = self.record, self.pages[self.page]
        is_new = record.is_new
        if record.draft is None and page is not self.writing:
            page = self.file  # forms need a file that reads
        page = self.start if is_new else page
        self.verdict.value = "" if is_new else verdict_html(record)
        self.writing.show()
        with page.filling():
            page.show()  # before it is revealed, or a move of its outdated controls would be lost
        for each in (self.start, *self.pages.values()):
            reveal(each, each is page)
        for name, tab in self.tabs.items():
            mark(tab, "mc-chosen", self.pages[name] is page)
            tab.disabled = is_new or (record.draft is None and name not in ("file", "report"))
        self.buttons["undo"].disabled = record.version_before() is None
        reveal(self._offer, record.calc is not None and record.draft and record.draft.format == 1)
        reveal(self._paused, False)
        reveal(self._body, True)
        explorer = self.sliders.explorer if page is self.sliders and self.sliders.is_current else None
        if explorer:
            explorer.units.value = self.units.value
        reveal(self._banner, not is_new and not (explorer and (explorer.error or record.calc is not None)))
        is_in_sight = page is self.machine and record.wrong[:1] == (self.machine.part,)
        reveal(self.buttons["find"], record.wrong and not is_in_sight)
        if (state := self._state()) != self._kept:
            self._kept = state
            self._memory.keep(state)

    def _say(self, words: Words | None) -> None:
        saved = _("✓ Saved in {file}").format(file=self.path.name) if self.record.file else ""
        self.said.value = escape(words or saved)
        mark(self.said, "mc-news", words)

    def _read(self) -> Words | None:
        before = self.record.draft
        if not self.record.read():
            return None
        message = _("{file} was changed elsewhere. Undo takes that back. {changes}")
        return message.format(file=self.path.name, changes=self._changes_since(before))

    def _changes_since(self, before: Draft | None) -> str:
        return differences(before, self.record.draft) if before and self.record.draft else ""

    def _watch(self) -> None:
        """A script has no clock running: there, any action saves and reads."""
        with suppress(RuntimeError):
            timer = object()
            asyncio.get_running_loop().call_later(REST, self._look, timer)
            self._timer = timer

    def _look(self, timer: object) -> None:
        if timer is not self._timer or self.comm is None:
            return
        if self.record.is_edited or (self.changes and self.record.draft):
            self.save()
        else:
            self._watch()

    def _moved(self, explorer: Explorer) -> None:
        if not self._is_acting:
            self.units.value = explorer.units.value
            if self.changes:
                self._say(_("Saving…"))
                self._watch()

    def _take_over(self) -> None:
        """A cell that is run again leaves its old explorer alive. That one saves, and stands aside."""
        other = _in_use.get(self.path)
        if other is not None and other is not self and other.comm is not None:
            if other.changes:
                other.save()
            other._timer = None
            reveal(other._body, False)
            reveal(other._paused, True)
        _in_use[self.path] = self

    def _turn_to(self, page: str) -> None:
        self.page = page

    def _undo(self) -> Words | None:
        before = self.record.draft
        self.record.undo()
        return _("Undone. {changes}").format(changes=self._changes_since(before))

    def _find_error(self) -> None:
        table, draft = str(self.record.wrong[0]) if self.record.wrong else "", self.record.draft
        self.page = "hand" if table == "hand" else "file"
        if draft and table in draft.parts():
            self.page = "machine"
            self.machine.choose(table)

    def _upgrade(self) -> Words:
        upgrade_design(self.path)
        self.record.read()
        return _("Its old defaults are now written out. Empty one of those boxes to take today's.")

    def _settings(self) -> dict[str, Any]:
        return {**self.writing.settings, "shown in": self.units}

    def _state(self) -> State:
        """A setting that was left alone follows the notebook's language and units."""
        moved = {
            n: each.value for n, each in self._settings().items() if each.value != self._first_settings[n]
        }
        return {"page": self.page, "part": self.machine.part, "settings": moved}

    def _recall(self, state: State) -> None:
        self.page = state["page"] if state["page"] in self.pages else self.page
        self.machine.choose(str(state["part"]))
        for name, setting in self._settings().items():
            options = [value for _title, value in getattr(setting, "options", ())]
            kept = state["settings"].get(name)
            if kept in options or (not options and isinstance(kept, str)):
                setting.value = kept
