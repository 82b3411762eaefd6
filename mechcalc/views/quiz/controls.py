"""The sliders and menus of an experiment."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import ipywidgets as widgets

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount, with_unit
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.numbers import localised, round_step
from mechcalc.core.preferences import current_language, showing
from mechcalc.core.typed import Plain, read, split_typed
from mechcalc.views.quiz.card import banner

SAMPLES = 32


@dataclass(frozen=True)
class SliderRange:
    low: float
    high: float
    unit: str
    start: float | None
    step: float
    label: str

    @property
    def title(self) -> str:
        return titled(self.label, self.unit)

    def typed(self, value: float) -> Plain:
        return Plain(f"{value:.12g} {self.unit}")

    @property
    def extremes(self) -> Sequence[float]:
        return self.low, self.high

    def samples(self) -> list[float]:
        """Positions that the slider can take, so that a count stays whole."""
        steps = round((self.high - self.low) / self.step)
        return [
            self.low + self.step * i for i in sorted({round(steps * j / SAMPLES) for j in range(SAMPLES + 1)})
        ]

    def widget(self) -> widgets.FloatSlider:
        return widgets.FloatSlider(
            self.low if self.start is None else self.start,
            min=self.low,
            max=self.high,
            step=self.step,
            description=self.title,
            readout=False,  # the slider's own box reads 1,5 as 1
            layout={"flex": "1 1 28em", "max_width": "620px"},
        )

    def stops(self) -> list[float]:
        steps = int((self.high - self.low) / self.step + 1e-9)
        return [float(f"{self.low + self.step * i:.12g}") for i in range(steps + 1)]

    def allows(self, value: object) -> bool:
        return isinstance(value, int | float) and self.low <= value <= self.high

    def read(self, text: str) -> float:
        """A bare number, or one with any fitting unit."""
        middle = (self.low + self.high) / 2
        try:
            kind = k.kind_of(self.unit)
        except InputError:  # a unit of the lesson's own, such as "teeth"
            value = read(text.removesuffix(self.unit), k.NUMBER, expected=middle).si
        else:
            whole = text if split_typed(Plain(text), kind).unit else f"{text} {self.unit}"
            value = read(whole, kind, expected=Amount.of(middle, self.unit, kind).si).to(self.unit)
        if not self.allows(value):
            message = _("This slider goes from {low} to {high}.")
            raise InputError(message.format(low=self.text(self.low), high=self.text(self.high, self.unit)))
        return value

    def nearest(self, value: float) -> float:
        return min(self.stops(), key=lambda stop: abs(stop - value))

    @staticmethod
    def text(value: float, unit: str = "") -> str:
        return with_unit(localised(f"{value:.8g}"), unit)


class SliderRow(widgets.HBox):  # type: ignore[misc]
    """A slider, and a box that shows its value and takes a typed one."""

    def __init__(self, control: SliderRange, slider: widgets.FloatSlider) -> None:
        self._control, self._slider, self._language = control, slider, current_language()
        self.box = widgets.Text(continuous_update=False, tooltip=control.title, layout={"width": "7em"})
        self.said = widgets.HTML(layout={"flex": "1 1 100%", "margin": "0"})
        super().__init__([slider, self.box, self.said])
        self.add_class("mc-control")
        self._show()
        slider.observe(lambda _change: self._show(), "value")
        self.box.observe(self._typed, "value")

    def _show(self, remark: Words = "") -> None:
        with showing(language=self._language):
            self._shown = self._control.text(self._slider.value)
            self.said.value = banner("advice", remark) if remark else ""
        self.box.value = self._shown

    def _typed(self, _change: object) -> None:
        if self.box.value == self._shown:
            return
        with showing(language=self._language):
            try:
                typed = self._control.read(self.box.value.strip())
            except InputError as error:
                self._show(str(error))
                return
            self._slider.value = stop = self._control.nearest(typed)
            remark = _("The nearest step is {value}.").format(
                value=self._control.text(stop, self._control.unit)
            )
            self._show("" if math.isclose(stop, typed) else remark)


@dataclass(frozen=True)
class Menu:
    extremes: Sequence[str]  # every option, since any of them may stretch the axis
    start: str
    label: str

    def typed(self, value: str) -> Plain:
        return Plain(value)

    def stops(self) -> Sequence[str]:
        return self.extremes

    def allows(self, value: object) -> bool:
        return value in self.extremes

    def widget(self) -> widgets.Dropdown:
        return widgets.Dropdown(
            options=self.extremes, value=self.start, description=self.label, layout={"width": "36em"}
        )


Control = SliderRange | Menu


def slider(
    low: float,
    high: float,
    unit: str = "",
    *,
    start: float | None = None,
    step: float | None = None,
    label: str = "",
) -> SliderRange:
    """A control for `try_it`. Over a Calc, the label and the start come from the sheet if left out."""
    if not low < high or (step is not None and step <= 0):
        raise InputError(_("A slider needs a low end below its high end, and a step above zero."))
    return SliderRange(low, high, unit, start, step or round_step((high - low) / 120), label)


def control(name: str, wish: SliderRange | list[str], model: object) -> Control:
    """Fill in the label and the start from the model's sheet, where it has this line."""
    line = model.entries.get(name) or model.picks.get(name) if isinstance(model, Calc) else None
    label = str(line.title) if line else name.replace("_", " ").capitalize()
    if isinstance(wish, list):
        return Menu(wish, str(line) if str(line) in wish else wish[0], label)
    start = line.to(wish.unit) if line and wish.start is None else wish.start
    return replace(wish, label=wish.label or label, start=start)


def titled(label: str, unit: str) -> str:
    return f"{label} ({unit})" if label and unit else label or unit
