"""An explorer on the design. What its controls change goes into the file as soon as they rest."""

from collections.abc import Callable
from typing import Any

from mechcalc.core.calc import Calc
from mechcalc.core.files.toml_text import TomlText
from mechcalc.core.i18n import Words, _
from mechcalc.drives import work
from mechcalc.drives.controls import Placed, controls
from mechcalc.drives.file.editing import value_at
from mechcalc.drives.file.machine import Machine
from mechcalc.drives.file.saving import with_changes
from mechcalc.drives.model import DriveModel, ShaftModel, StageModel, drive_of
from mechcalc.elements.models import KeySection
from mechcalc.views.designer.page import Act, Page
from mechcalc.views.designer.record import Record
from mechcalc.views.designer.words import OPEN
from mechcalc.views.explorer import Choice, Explorer, Slider
from mechcalc.views.figures.beams import ShaftFigure
from mechcalc.views.figures.catalogue import short_title, subjects
from mechcalc.views.updating import reveal


class SliderPage(Page):
    title = _("Sliders")

    def __init__(self, record: Record, act: Act, on_move: Callable[[Explorer], None]) -> None:
        super().__init__(record, act)
        self.explorer: Explorer | None = None
        self._on_move = on_move
        self._saved: dict[str, Any] = {}  # the moves that are in the file
        self._draft = record.draft  # the file as the controls last left it
        self.add_class("mc-sliders")

    @property
    def is_current(self) -> bool:
        """Whether the controls stand for the file as it now is."""
        return self.explorer is not None and self._draft is not None and self._draft is self.record.draft

    @property
    def changes(self) -> dict[str, Any]:
        """The moves that are not yet in the file."""
        values = self.explorer.values if self.explorer else {}
        put_back = {name: self._calc.inputs.get(name) for name in self._saved if name not in values}
        moved = {name for name in values if name not in self._saved or self._saved[name] is not values[name]}
        return {name: value for name, value in values.items() if name in moved} | put_back

    def save(self) -> None:
        """An edit made meanwhile is kept too, and wins where both changed one value."""
        now, before = self.record.draft, self._draft
        if not (self.changes and self.explorer and now and before):
            return
        machine, was_current = Machine(self._file, self._file.parse()), self.is_current
        unedited = {}
        for name, value in self.changes.items():
            table, key = machine.places[name]
            place = (*table.place, key)
            is_still_there = table.name in now.data or table.name not in before.data
            if is_still_there and value_at(now.data, place) == value_at(before.data, place):
                unedited[name] = value
        # If the file cannot be written, the controls go back to what it holds.
        self._saved, self._draft = self.explorer.values, None
        self.record.write(with_changes(now.text, machine, unedited))
        if was_current:
            self._draft = self.record.draft

    def show(self) -> None:
        file, calc = self.record.file, self.record.calc
        if file and calc and not self.is_current:
            self._start_from(file, calc)
        if self.explorer:
            reveal(self.explorer, self.is_current)

    def _start_from(self, file: TomlText, calc: Calc) -> None:
        self._file, self._calc, self._saved, self._draft = file, calc, {}, self.record.draft
        listed = controls(calc, _drive(calc))
        self._numbers = {each.name: each.number for each in listed}
        knobs, views = [_control(calc, each) for each in listed], _views(calc)
        presets: dict[Words, dict[str, Any]] = {_("Put the controls back"): {}}
        if self.explorer is None:
            self.explorer = Explorer(self._work, knobs, presets=presets, views=views)
            if self.explorer.values:  # the file is the only memory of a design
                self.explorer.load(self.explorer.preset)
            self.explorer.on_change(self._follow)
            self.explorer.on_change(self._on_move)
            self.children = (self.explorer,)
        else:
            view = self.explorer.view.value
            self.explorer.reset(self._work, knobs, presets=presets, views=views)
            if view in views:
                self.explorer.view.value = view
        self._follow(self.explorer)

    def _work(self, **changes: Any) -> Calc:
        return work(self._file, changes) if changes else self._calc

    def _follow(self, explorer: Explorer) -> None:
        """One stage's controls fill a laptop's screen, so show those that belong to the figure."""
        drive, subject = _drive(self._calc), subjects(self._calc).get(explorer.view.value)
        parts: tuple[StageModel | ShaftModel, ...] = (*drive.stages, *drive.shafts)
        shown = next((part.number for part in parts if subject and subject.key in part.models), None)
        for name, knob in explorer.knobs.items():
            reveal(knob.widget, not shown or self._numbers.get(name) in (None, shown))


def _drive(calc: Calc) -> DriveModel:
    drive = drive_of(calc)
    assert drive
    return drive


def _control(calc: Calc, placed: Placed) -> Slider | Choice:
    name, control, _number = placed
    label = control.label or calc[name].title
    if control.options:
        options: dict[Words, str | None] = {OPEN: None} if control.may_be_open else {}
        return Choice(name, label, options | {each: each for each in control.options()})
    if control.span:
        return Slider(name, label, calc[name].kind, *control.span)
    return Slider.around(name, label, calc[name])


def _views(calc: Calc) -> dict[str, Words]:
    """The shafts first. The keys are on the drawing."""
    known = sorted(subjects(calc).items(), key=lambda item: item[1].drawing is not ShaftFigure)
    return {
        name: short_title(calc, subject)
        for name, subject in known
        if not isinstance(calc.models.get(subject.key), KeySection)
    }
