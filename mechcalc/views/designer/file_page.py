"""The design file's text and its versions, and the ways to start one."""

import datetime
import functools
from contextlib import suppress
from pathlib import Path

import ipywidgets as widgets

from mechcalc.core.errors import InputError
from mechcalc.core.files.toml_text import TomlText
from mechcalc.core.files.versions import EARLIER, versions
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import escape
from mechcalc.drives.file.draft import EMPTY, Draft
from mechcalc.drives.file.paths import examples
from mechcalc.views.designer.page import Act, Page, columns, offer
from mechcalc.views.designer.record import Record
from mechcalc.views.designer.words import differences

MOST_LISTED = 40
NOTHING = _("Start from nothing")
EXAMPLES = {
    "chaff-cutter": _("Chaff cutter: one belt"),
    "tile-mixer": _("Tile mixer: given sizes and a hand check"),
    "screw-conveyor": _("Screw conveyor: a belt and gears"),
    "engine-mixer": _("Feed mixer: engine, gearbox, chain and frame"),
    "twin-rolls": _("Twin rolls: two loads"),
}


def beginnings() -> dict[str, Words]:
    """By the name of the example; "" is none."""
    present = examples()
    return {
        "": NOTHING,
        **{name: EXAMPLES.get(name, name) for name in (*EXAMPLES, *present) if name in present},
    }


def begin(record: Record, example: str) -> None:
    record.write(TomlText.open(examples()[example]).text if example else EMPTY)


class StartPage(Page):
    """Shown while there is no file."""

    title = ""

    def __init__(self, record: Record, act: Act) -> None:
        super().__init__(record, act)
        self.buttons = {
            name: self.button(
                title, functools.partial(begin, record, name), "mc-plain" if name else "mc-primary"
            )
            for name, title in beginnings().items()
        }
        message = _("There is no {file} yet. Start from nothing, or from the example most like your machine.")
        self.children = (widgets.HTML(escape(message.format(file=record.path.name))), *self.buttons.values())
        self.add_class("mc-start")

    def show(self) -> None:
        pass


class FilePage(Page):
    title = _("File")

    def __init__(self, record: Record, act: Act) -> None:
        super().__init__(record, act)
        self.text = self.on_input(widgets.Textarea(continuous_update=False), record.write).add_class(
            "mc-text"
        )
        self.versions = widgets.Select().add_class("mc-versions")
        self.restore = self.button(_("Bring this version back"), self._restore)
        self.again = self.on_input(widgets.Dropdown(), self._begin).add_class("mc-again")
        self._lines: dict[Path, str] = {}
        editing = _("You may edit {file} here. It is saved when you click outside the box.")
        kept = _("Every version is kept, in the folder {folder}.")
        left = [widgets.HTML(escape(editing.format(file=record.path.name))), self.text]
        ending = widgets.HBox([self.restore, self.again]).add_class("mc-line")
        right = [widgets.HTML(escape(kept.format(folder=EARLIER))), self.versions, ending]
        self.children = (columns(left, right),)
        self.add_class("mc-file")

    def show(self) -> None:
        self.text.value = self.record.file.text if self.record.file else ""
        starts = [(str(title), name) for name, title in beginnings().items()]
        offer(self.again, [(str(_("Start another machine…")), False), *starts], False)
        kept = list(versions(self.record.path).items())
        copies = [None, *(copy for _number, copy in kept)]
        listed = list(zip(kept, copies, strict=False))[-MOST_LISTED:]
        for (number, copy), before in listed:
            if copy not in self._lines:
                time = datetime.datetime.fromtimestamp(copy.stat().st_mtime)
                self._lines[copy] = f"{number} · {time:%d/%m %H:%M} · {_summary(before, copy)}"
        options = tuple((self._lines[copy], number) for (number, copy), _before in reversed(listed))
        if options != self.versions.options:
            self.versions.options = options
            self.versions.index = 0 if options else None
        self.restore.disabled = not options

    def _restore(self) -> Words:
        self.record.restore(self.versions.value)
        return _("Version {number} is back.").format(number=self.versions.value)

    def _begin(self, example: str | bool) -> Words | None:
        if not isinstance(example, str):
            return None
        begin(self.record, example)
        return _("Your last machine is among the versions. Undo brings it back.")


def _summary(before: Path | None, copy: Path) -> Words:
    after = _draft(copy)
    if after is None:
        return _("It cannot be read")
    earlier = _draft(before) if before else None
    return differences(earlier, after) if earlier else str(after.data.get("title") or _("Your machine"))


def _draft(copy: Path) -> Draft | None:
    with suppress(InputError, ValueError, RecursionError):
        return Draft(TomlText.open(copy).text)
    return None
