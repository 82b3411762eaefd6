"""The one explorer: controls, a picture and a verdict, for any function that returns a `Calc`."""

import zlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import ipywidgets as widgets

from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import block
from mechcalc.core.preferences import current_language, current_units, showing
from mechcalc.core.study.memory import Memory
from mechcalc.core.study.progress import State
from mechcalc.core.typed import one_of, refusal
from mechcalc.views.explorer.controls import Choice, Knob, Slider, knob
from mechcalc.views.explorer.dashboard import WIDTH, Dashboard
from mechcalc.views.explorer.verdict import impossible_html, verdict_html
from mechcalc.views.explorer.working import WorkingMenu
from mechcalc.views.figures.catalogue import main_figure, short_title, subjects
from mechcalc.views.figures.standing import Parts
from mechcalc.views.stills import WithStill
from mechcalc.views.theme import THEME_STYLE, themed_image
from mechcalc.views.updating import mark, refill

STYLE = Path(__file__).with_name("explorer.css").read_text(encoding="utf-8") + THEME_STYLE
UNITS = (("N, mm", "si"), ("kgf, mm", "kgf"), ("lbf, in", "us"))
MOST_TABS = 7  # more views than this go in a list
START_AGAIN = _("Start again")

Presets = Mapping[Any, Mapping[str, Any]]


class StaticState(NamedTuple):
    """A preset as HTML that needs no kernel or script: its figure, bars and verdict, with their style."""

    preset: str
    title: str
    html: str


class Explorer(WithStill, widgets.Box):  # type: ignore[misc]
    """`function` is called with the values of a preset, and with those that the user has moved from it.

    `presets` are keyed by name, and `titles` may give each the words on its button. `views` gives the
    figures to offer, by their key, each with a short title. With `parts`, a mapping from each part to
    the keys of its checks, the bars say which parts to keep and which to replace.
    """

    def __init__(
        self,
        function: Callable[..., Calc],
        controls: Sequence[Slider | Choice],
        *,
        presets: Presets | None = None,
        titles: Mapping[str, Words] | None = None,
        start: str | None = None,
        views: Mapping[str, Words] | None = None,
        parts: Parts | None = None,
    ) -> None:
        super().__init__()
        self.calc: Calc | None = None  # None while the values are impossible
        self.error = ""
        self.knobs: dict[str, Knob] = {}
        self.screen, self._parts = Dashboard(parts), parts
        self.picture = widgets.Image(format="svg+xml").add_class("mc-picture").add_class("mc-themed")
        self.bars = widgets.HTML().add_class("mc-bars")
        self.working = WorkingMenu()
        self.working.menu.observe(lambda _change: self._show_working(), "value")
        self.verdict = widgets.HTML().add_class("mc-verdict")
        self.units = widgets.Dropdown(options=UNITS, value=current_units(), tooltip=str(_("Units")))
        self.units.add_class("mc-units").observe(lambda _change: self._refresh(), "value")
        self.footer = widgets.HBox().add_class("mc-footer")
        self._language = current_language()
        self._listeners: list[Callable[[Explorer], object]] = []
        self._buttons = widgets.HBox().add_class("mc-presets")
        self._column = widgets.VBox().add_class("mc-controls")
        self._bar = widgets.HBox().add_class("mc-bar")
        self.children = (
            widgets.HTML(f"<style>{STYLE}</style>").add_class("mc-style"),
            widgets.VBox([self._buttons, self._column, self.footer]).add_class("mc-side"),
            widgets.Box([self._bar, self.picture, self.bars, self.verdict, self.working]).add_class(
                "mc-main"
            ),
        )
        self.add_class("mc-explorer")
        self.reset(function, controls, presets=presets, titles=titles, start=start, views=views)
        memory, self._first_units = Memory.of_this_cell("explorer"), self.units.value
        with memory.recalling() as state:
            self._restore(state)
        self.on_change(lambda _explorer: memory.keep(self._state()))

    @property
    def values(self) -> dict[str, Any]:
        """What the function is being given."""
        return {**self._presets[self.preset], **self._moved}

    def set(self, **values: Any) -> None:
        """Change some values, as the controls would."""
        self._moved.update(values)
        self._refresh()

    def load(self, preset: str) -> None:
        """Go to a preset exactly, and fit the axes to it."""
        self.preset = one_of(preset, self._presets, "preset")
        self._moved: dict[str, Any] = {}
        self._preset_calc: Calc | None = None  # while values are impossible, it gives the others
        self.screen.rescale()
        self._refresh()
        self._preset_calc = self.calc
        self._at_rest = {name: each.value for name, each in self.knobs.items() if each.exact}

    def reset(
        self,
        function: Callable[..., Calc],
        controls: Sequence[Slider | Choice],
        *,
        presets: Presets | None = None,
        titles: Mapping[str, Words] | None = None,
        start: str | None = None,
        views: Mapping[str, Words] | None = None,
    ) -> None:
        """Explore another design in the same place."""
        with showing(self.units.value, self._language):
            named = {str(name): values for name, values in (presets or {START_AGAIN: {}}).items()}
            first = one_of(next(iter(named)) if start is None else start, named, "preset")
            self._function, self._presets, self._views = function, named, views
            self.knobs = {control.name: knob(control, self._move) for control in controls}
            refill(self._column, [each.widget for each in self.knobs.values()])
            refill(self._buttons, [self._button(name, (titles or {}).get(name, name)) for name in named])
        self.view: Any = None
        self.working.forget()
        self.load(first)
        lines = self.calc.entries.values() if self.calc is not None else ()
        givens = {line.key: f"{line.si:.6g}" for line in lines if line.key in self.knobs}
        self._origin = zlib.crc32(repr((list(named).index(first), sorted(givens.items()))).encode())

    def on_change(self, listener: Callable[["Explorer"], object]) -> None:
        """Call `listener` with this explorer after each change."""
        self._listeners.append(listener)

    def static_states(self, view: str | None = None) -> list[StaticState]:
        """Each preset, for a page without widgets, in `view` or else in the view that is open."""
        offered = [] if self.view is None else [key for _title, key in self.view.options]
        view = getattr(self.view, "value", None) if view is None else one_of(view, offered, "view")
        with showing(self.units.value, self._language):
            return [
                StaticState(name, button.description, self._static_html(values, view))
                for (name, values), button in zip(self._presets.items(), self._buttons.children, strict=True)
            ]

    def __repr__(self) -> str:
        return str(_("An explorer. Run this cell in JupyterLab to use it."))

    def _static_html(self, values: Mapping[str, Any], view: str | None) -> str:
        screen = Dashboard(self._parts)
        try:
            calc = calculated(self._function, values)
        except InputError as error:
            shown = block("mc-verdict", impossible_html(str(error)))
        else:
            screen.draw(calc, view)
            image = themed_image(screen.svg(), "svg+xml", screen.caption, WIDTH)
            shown = block("mc-picture", image) if screen.has_figure else ""
            shown += block("mc-bars", screen.bars) + block("mc-verdict", verdict_html(calc))
        return f"<style>{STYLE}</style>" + block("mc-explorer", block("mc-main", shown))

    def _show_working(self) -> None:
        with showing(self.units.value, self._language):
            self.working.show(self.calc)

    def _state(self) -> State:
        return {
            "origin": self._origin,
            "preset": list(self._presets).index(self.preset),
            "moved": {name: self.knobs[name].plain() for name in self._moved if name in self.knobs},
            "view": None if self.view is None else self.view.value,
            "units": None if self.units.value == self._first_units else self.units.value,
        }

    def _restore(self, state: State) -> None:
        """Settings belong to the design that they were moved from, and not to an edited cell or file."""
        if state["origin"] != self._origin:
            return
        if (preset := list(self._presets)[state["preset"]]) != self.preset:
            self.load(preset)
        moved = {}
        for name, kept in state["moved"].items():
            with suppress(LookupError):
                moved[name] = self.knobs[name].from_plain(kept)
        for chooser, kept in ((self.view, state["view"]), (self.units, state["units"])):
            if kept in [value for _title, value in chooser.options]:
                chooser.value = kept
        if moved:
            self.set(**moved)

    def _button(self, preset: str, title: Words) -> Any:
        button = widgets.Button(description=str(title), tooltip=str(title))
        button.on_click(lambda _button: self.load(preset))
        return button

    def _move(self, name: str, value: Any) -> None:
        self._moved[name] = value
        if name in self._at_rest and self._at_rest[name] == value:  # back where the preset has it
            del self._moved[name]
        self._refresh()

    def _refresh(self) -> None:
        with showing(self.units.value, self._language):
            try:
                self._work()
            except Exception as error:
                # An error in a widget's callback is seen nowhere, so an old picture would pass for new.
                expected = isinstance(error, InputError)
                self.calc, self.error = None, str(error) if expected else f"{type(error).__name__}: {error}"
                self.verdict.value = impossible_html(self.error)
                if not expected:
                    raise
            finally:
                mark(self.picture, "mc-stale", self.calc is None)
                mark(self.picture, "mc-absent", not self.screen.has_figure)
                mark(self.bars, "mc-stale", self.calc is None)
                self.working.show(self.calc)
                for each in self.knobs.values():
                    each.show(self.values, self._preset_calc if self.calc is None else self.calc)
                for name, button in zip(self._presets, self._buttons.children, strict=True):
                    mark(button, "mc-chosen", name == self.preset and not self._moved)
            for listener in self._listeners:
                listener(self)

    def _work(self) -> None:
        calc = calculated(self._function, self.values)
        if self.view is None:
            self._offer_views(calc)
        self.screen.draw(calc, self.view.value)
        self.calc, self.error = calc, ""
        self.picture.value, self.bars.value = self.screen.svg(), self.screen.bars
        self.verdict.value = verdict_html(calc)
        self.working.offer(calc)

    def _offer_views(self, calc: Calc) -> None:
        known = subjects(calc)
        views = self._views or {name: short_title(calc, subject) for name, subject in known.items()}
        first = next(iter(views), None) if self._views or not known else main_figure(known)
        chooser = widgets.ToggleButtons if len(views) <= MOST_TABS else widgets.Dropdown
        self.view = chooser(options=[(str(title), name) for name, title in views.items()], value=first)
        self.view.add_class("mc-views").observe(lambda _change: self._refresh(), "value")
        self._bar.children = (self.view, self.units)


def calculated(function: Callable[..., Calc], values: Mapping[str, Any]) -> Calc:
    calc = function(**values)
    if not isinstance(calc, Calc):
        raise refusal("function", calc, _("It must return a calculation."))
    return calc
