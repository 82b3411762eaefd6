"""What a user may change in an explorer: a `Slider` or a `Choice`, and the widget that each becomes."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import escape
from mechcalc.core.numbers import round_step
from mechcalc.core.typed import read
from mechcalc.views.figures.scales import number

MOST_STOPS = 2000
OnMove = Callable[[str, Any], None]


@dataclass(frozen=True)
class Slider:
    """`low`, `high` and `step` are in `unit`. The range widens to hold any value that it is given.

    `line` is the key of the line that shows this value, where that is not `name`.
    """

    name: str
    label: Words
    kind: k.Kind
    low: float
    high: float
    step: float
    unit: str = ""
    line: str | None = None

    def __post_init__(self) -> None:
        if not (self.step > 0 and 1 <= round((self.high - self.low) / self.step, 6) <= MOST_STOPS):
            message = _("{name}: a slider needs low below high, and from 1 to {most} steps between them.")
            raise InputError(message.format(name=self.name, most=MOST_STOPS))

    @staticmethod
    def around(name: str, label: Words, amount: Amount) -> Slider:
        """From about a third of `amount` to twice it, in round steps."""
        unit = amount.kind.unit
        size = abs(amount.to(unit)) or 1.0
        step = round_step(size / 50)
        near, far = math.floor(size / 3 / step) * step if amount.si else 0, math.ceil(2 * size / step) * step
        low, high = (-far, -near) if amount.si < 0 else (near, far)
        return Slider(name, label, amount.kind, low, high, step, unit)


@dataclass(frozen=True)
class Choice:
    """`options` are names, or a mapping from what is shown to what the function is given."""

    name: str
    label: Words
    options: Sequence[Any] | Mapping[Any, Any]


class Knob(ABC):
    """A control on the screen. It tells `on_move` what the user does, but not what `show` does."""

    widget: Any
    input: Any
    exact = False  # whether `value` is the very value that it was last shown

    def __init__(self, name: str, on_move: OnMove) -> None:
        self.name, self._on_move, self._showing = name, on_move, False
        self.widget.add_class("mc-control").add_class(f"mc-control-{name}")
        self.input.observe(self._moved, "index" if isinstance(self.input, widgets.Dropdown) else "value")

    def show(self, values: Mapping[str, Any], calc: Calc | None) -> None:
        self._showing, self.exact = True, False
        try:
            self._show({**(calc.inputs if calc is not None else {}), **values}.get(self.name), calc)
        finally:
            self._showing = False

    @property
    @abstractmethod
    def value(self) -> Any: ...

    @abstractmethod
    def plain(self) -> float | str:
        """The value as the progress file holds it."""

    @abstractmethod
    def from_plain(self, kept: Any) -> Any:
        """Raises `LookupError` if the control no longer offers it."""

    @abstractmethod
    def _show(self, value: Any, calc: Calc | None) -> None: ...

    def _moved(self, _change: object) -> None:
        if not self._showing:
            self._on_move(self.name, self.value)


class SliderKnob(Knob):
    """It slides over a list of stops, so that a browser cannot round 1.8 in to the nearest millimetre."""

    def __init__(self, slider: Slider, on_move: OnMove) -> None:
        self._slider = slider
        count = int(round((slider.high - slider.low) / slider.step, 6)) + 1
        numbers = (float(f"{slider.low + i * slider.step:.12g}") for i in range(count))
        self._stops = [Amount.of(each, slider.unit, slider.kind).si for each in numbers]
        self.input = widgets.IntSlider(max=count - 1, readout=False, tooltip=str(slider.label))
        self._heading, self._low, self._high = widgets.HTML(), widgets.HTML(), widgets.HTML()
        track = widgets.HBox([self._low, self.input, self._high]).add_class("mc-track")
        self.widget = widgets.VBox([self._heading.add_class("mc-label"), track])
        self._book: tuple[float, float] | None = None
        self._last: tuple[object, ...] = ()
        self._placed = False  # a value that the calculation finds gets a stop only the first time
        super().__init__(slider.name, on_move)

    @property
    def value(self) -> Amount:
        return Amount(self._stops[self.input.value], self._slider.kind)

    def plain(self) -> float:
        return self.value.si

    def from_plain(self, kept: Any) -> Amount:
        if not (self._stops[0] <= kept <= self._stops[-1]):
            raise LookupError(kept)
        return Amount(float(kept), self._slider.kind)

    def _show(self, value: Any, calc: Calc | None) -> None:
        slider = self._slider
        line = calc.entries.get(slider.line or slider.name) if calc is not None else None
        self._book = line.usual if line else self._book
        try:
            si = read(line if value is None else value, slider.kind, slider.name).si
        except InputError:  # the verdict says what is wrong with it
            self._label("?")
            self._last = ()
            return
        now = si, value is None, self._book, slider.kind.unit, self.input.value
        if now == self._last:  # a move leaves most sliders as they were
            self.exact = math.isclose(self._stops[self.input.value], si)
            return
        index = min(range(len(self._stops)), key=lambda i: abs(self._stops[i] - si))
        if not math.isclose(self._stops[index], si) and (value is not None or not self._placed):
            self._stops = sorted([*self._stops, si])
            self.input.max, index = len(self._stops) - 1, self._stops.index(si)
        self.input.value, self._placed = index, True
        self.exact = math.isclose(self._stops[index], si)
        self._label(Amount(si, slider.kind).text())
        self._last = (*now[:-1], index)

    def _label(self, value: str) -> None:
        def shown(si: float) -> str:
            return number(Amount(si, self._slider.kind).to(self._slider.kind.unit), 3)

        name, book = escape(self._slider.label), ""
        if self._book:
            ends = _("book {low}–{high}").format(low=shown(self._book[0]), high=shown(self._book[1]))
            book = f"<small>{escape(ends)}</small>"
        self._heading.value = f"<span>{name}</span>{book}<b>{escape(value)}</b>"
        self._low.value, self._high.value = shown(self._stops[0]), shown(self._stops[-1])


class ChoiceKnob(Knob):
    def __init__(self, choice: Choice, on_move: OnMove) -> None:
        options = choice.options
        pairs = options.items() if isinstance(options, Mapping) else zip(options, options, strict=True)
        self.input = widgets.Dropdown(options=[(str(shown), value) for shown, value in pairs])
        self.input.tooltip = str(choice.label)
        label = widgets.HTML(f"<span>{escape(choice.label)}</span>").add_class("mc-label")
        self.widget = widgets.HBox([label, self.input])
        super().__init__(choice.name, on_move)

    @property
    def value(self) -> Any:
        return self.input.value

    def plain(self) -> str:
        return str(self.value)

    def from_plain(self, kept: Any) -> Any:
        return {str(option): option for _shown, option in self.input.options}[kept]

    def _show(self, value: Any, calc: Calc | None) -> None:
        known = [str(option) for _shown, option in self.input.options]
        if value is None and "None" not in known:
            pick = calc.picks.get(self.name) if calc is not None else None
            if pick is None:
                return
            value = pick.name
        if str(value) not in known:
            self.input.options = [*self.input.options, (str(getattr(value, "name", value)), value)]
            known.append(str(value))
        self.input.index, self.exact = known.index(str(value)), True


def knob(control: Slider | Choice, on_move: OnMove) -> Knob:
    return SliderKnob(control, on_move) if isinstance(control, Slider) else ChoiceKnob(control, on_move)
