"""A small experiment: a few sliders over a calculation, with a live curve on steady axes."""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import ipywidgets as widgets

from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.formula import Formula
from mechcalc.core.i18n import _
from mechcalc.core.markup import block, escape
from mechcalc.core.preferences import current_language, current_units, showing
from mechcalc.core.study.memory import Memory
from mechcalc.core.typed import refusal
from mechcalc.core.working import percent
from mechcalc.views.quiz import chart
from mechcalc.views.quiz.card import Card, banner
from mechcalc.views.quiz.controls import Control, SliderRange, SliderRow, control, titled
from mechcalc.views.quiz.readout import Readout, no_result, read_calc, read_numbers

Setting = tuple[Any, ...]


class Experiment(Card):
    """The first slider runs along the chart's x axis; the others move the curve."""

    def __init__(
        self,
        prompt: str,
        measure: Callable[[Setting], Readout],
        controls: Mapping[str, Control],
        y_label: str,
        y_range: tuple[float, float] | None,
        log: bool,
    ) -> None:
        self.measure = lru_cache(maxsize=1024)(measure)
        self._language = current_language()
        self.controls = {name: each.widget() for name, each in controls.items()}
        if problem := self.measure(self.setting).problem:
            raise InputError(problem)
        first = next(iter(controls.values()))
        self._axes = None
        if isinstance(first, SliderRange) and self.measure(self.setting).curves:
            self._samples = first.samples()
            x = chart.Axis(first.title, first.low, first.high)
            self._axes = x, self._steady_axis(list(controls.values()), y_label, y_range, log)
        self._ranges, self._start = controls, self.setting
        self.picture, self.readout = widgets.HTML(), widgets.HTML(layout={"flex": "1 1 200px"})
        self.rows = {
            name: SliderRow(each, self.controls[name])
            if isinstance(each, SliderRange)
            else self.controls[name]
            for name, each in controls.items()
        }
        results = widgets.HBox([self.picture, self.readout], layout={"flex_flow": "row wrap"})
        memory = Memory.of_this_cell("experiment")
        super().__init__(_("Try it"), prompt, [*self.rows.values(), results], memory)
        with memory.recalling() as state:
            for (name, each), start in zip(controls.items(), self._start, strict=True):
                began, value = state.get(name, (None, None))
                if began == start and each.allows(value):  # a start that was edited in the cell wins
                    self.controls[name].value = value
        self.picture.value, self.readout.value = self.render(self.setting)
        for widget in self.controls.values():
            widget.observe(self._update, "value")

    @property
    def setting(self) -> Setting:
        return tuple(each.value for each in self.controls.values())

    def render(self, setting: Sequence[Any]) -> tuple[str, str]:
        """The chart, which may be empty, and the readings as HTML, for one value of each control."""
        now = self.measure(tuple(setting))
        with showing(language=self._language):
            picture = self._chart(*self._axes, tuple(setting)) if self._axes else ""
            return picture, block("mc", "".join(_lines(now)))

    def as_dict(self) -> dict[str, Any]:
        """The prompt, and the values that each control can take, as plain data."""
        controls = [
            {
                "name": name,
                "kind": "slider" if isinstance(each, SliderRange) else "menu",
                "label": each.label,
                "unit": each.unit if isinstance(each, SliderRange) else "",
                "start": start,
                "values": list(each.stops()),
            }
            for (name, each), start in zip(self._ranges.items(), self._start, strict=True)
        ]
        return {"kind": "experiment", "prompt": self.prompt, "controls": controls}

    def _sweep(self, setting: Setting) -> list[tuple[float, Readout]]:
        return [(x, self.measure((x, *setting[1:]))) for x in self._samples]

    def _steady_axis(
        self, controls: Sequence[Control], label: str, given: tuple[float, float] | None, log: bool
    ) -> chart.Axis:
        """Wide enough for the first curve and for every slider at its ends, unless a range is given."""
        start = self.measure(self.setting)
        title = titled(label or (next(iter(start.curves)) if len(start.curves) == 1 else ""), start.unit)
        if given:
            return chart.Axis(title, *given, log)
        corners = itertools.product(*(each.extremes for each in controls))
        readouts = [*(readout for _x, readout in self._sweep(self.setting)), *map(self.measure, corners)]
        values = [v for each in readouts for v in (*each.curves.values(), each.limit) if math.isfinite(v)]
        if log:
            powers = [math.log10(value) for value in values if value > 0] or [0.0]
            return chart.Axis(
                title, 10.0 ** math.floor(min(powers)), 10.0 ** (math.floor(max(powers)) + 1), log
            )
        return chart.Axis(title, 1.05 * min(0, *values), 1.05 * max(0, *values) or 1.0)

    def _update(self, _event: object) -> None:
        self.picture.value, self.readout.value = self.render(self.setting)
        self.remember(dict(zip(self.controls, zip(self._start, self.setting, strict=True), strict=True)))

    def _chart(self, x_axis: chart.Axis, y_axis: chart.Axis, setting: Setting) -> str:
        x, now = setting[0], self.measure(setting)
        sweep = sorted([*self._sweep(setting), (x, now)], key=lambda pair: pair[0])
        names = dict.fromkeys(name for _x, each in sweep for name in each.curves)
        curves = {name: [(at, each.curves.get(name, math.nan)) for at, each in sweep] for name in names}
        limit = [(at, each.limit) for at, each in sweep]
        dots = [(x, value) for value in now.curves.values()]
        return chart.chart(x_axis, y_axis, curves, limit, dots)


def try_it(
    prompt: str,
    model: Calc | Callable[..., Any],
    /,
    *,
    plot: str | Sequence[str] = (),
    check: str = "",
    show: str | Sequence[str] = (),
    limit: float | None = None,
    y_unit: str | None = None,
    y_label: str = "",
    y_range: tuple[float, float] | None = None,
    log: bool = False,
    units: str | None = None,
    **inputs: Any,
) -> Experiment:
    """Put sliders on a model. Each input is a `slider`, a list of names for a menu, or a fixed value.

    A slider that comes first is the x axis of a chart.
    Over a Calc, a slider names an argument, or a line to pin. `plot` names the lines to draw, `check` a
    check to draw against its limit, and `show` more lines or checks to read. A function or a formula
    gets plain numbers. It returns a Calc, a number, or a mapping of names to numbers (curves) and texts.
    """
    controls = {
        name: control(name, v, model) for name, v in inputs.items() if isinstance(v, SliderRange | list)
    }
    if not 1 <= len(controls) <= 3:
        raise InputError(_("Give one to three sliders, as in diameter=mc.slider(20, 50, 'mm')."))
    if y_range and (y_range[0] == y_range[1] or (log and min(y_range) <= 0)):
        raise refusal(
            "y_range", y_range, _("Give two different ends. On a log axis, both must be above zero.")
        )
    style = units or current_units(), current_language()
    name = y_label or str(model.title if isinstance(model, Formula) else _("Result"))
    if isinstance(model, Formula) and y_unit is None:
        y_unit = model.result.unit

    def measure(setting: Setting) -> Readout:
        values = dict(zip(controls, setting, strict=True))
        with showing(*style):
            try:
                if isinstance(model, Calc):
                    typed = {key: controls[key].typed(v) for key, v in values.items()}
                    result = changed(model, inputs | typed)
                else:
                    result = model(**inputs | values)
                if isinstance(result, Calc):
                    readout = read_calc(result, _listed(plot), check, _listed(show), y_unit)
                else:
                    readout = read_numbers(result, name, y_unit or "")
            except InputError as error:
                return Readout(problem=str(error))
            except (ArithmeticError, ValueError):
                return no_result()
        return readout if limit is None else replace(readout, limit=limit)

    return Experiment(prompt, measure, controls, y_label, y_range, log)


def changed(calc: Calc, values: Mapping[str, Any]) -> Calc:
    """Each value is for an argument or, where there is none of its name, for a line to pin."""
    pins = {key: value for key, value in values.items() if key not in calc.inputs}
    changes = {key: value for key, value in values.items() if key not in pins}
    result = calc.but(**changes) if changes else calc
    return result.replay(pins) if pins else result


def _lines(readout: Readout) -> Iterator[str]:
    if readout.problem:
        yield banner("advice", readout.problem)
    for index, (name, value) in enumerate(readout.curves.items()):
        yield _line(name, readout.text(value), chart.swatch(*chart.pen(index)))
    if readout.curves and math.isfinite(readout.limit):
        yield _line(
            readout.limit_name,
            readout.text(readout.limit),
            chart.swatch(chart.LIMIT_COLOUR, chart.LIMIT_DASH),
        )
    yield from itertools.starmap(_line, readout.others.items())
    for check in readout.checks:
        outcome = _("✓ {check}: passes") if check.ok else _("✗ {check}: FAILS")
        verdict = str(outcome.format(check=check.title))
        if not check.is_fit and math.isfinite(check.utilisation):
            share = percent(check.utilisation).replace(" ", "\N{NO-BREAK SPACE}")
            verdict += " " + str(_("({share} of the limit)").format(share=share))
        yield banner("pass" if check.ok else "fail", verdict)
    for each in readout.unchecked:
        yield banner(
            "advice", _("? {check}: not checked. {reason}").format(check=each.title, reason=each.reason)
        )
    if titles := "; ".join(map(str, readout.unchecked_elsewhere)):
        yield block("mc-small", escape(f"? {_('Not checked')}: {titles}"))


def _line(name: object, value: str, swatch: str = "") -> str:
    return block("mc-reading", f"{swatch}{escape(name)}: <b>{escape(value)}</b>")


def _listed(keys: str | Sequence[str]) -> Sequence[str]:
    return [keys] if isinstance(keys, str) else keys
