"""`mc.explore`: an explorer for one of the five machines, or for any calculation."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.typed import Plain, one_of, read, refusal, suggestion
from mechcalc.views.explorer.controls import Choice, Slider
from mechcalc.views.explorer.machines import machine_explorer
from mechcalc.views.explorer.widget import START_AGAIN, Explorer, Presets, calculated
from mechcalc.views.figures.catalogue import short_title, subjects
from mechcalc.views.figures.standing import Parts
from mechcalc.views.quiz.controls import SliderRange, titled
from mechcalc.views.quiz.experiment import changed

Views = Mapping[str, Words] | Sequence[str]
EMPTY = inspect.Parameter.empty


def explore(
    name: str | Calc | Callable[..., Calc],
    preset: str | None = None,
    *,
    presets: Presets | None = None,
    views: Views | None = None,
    parts: Parts | None = None,
    **inputs: Any,
) -> Explorer:
    """Controls, figures and a verdict for a case's name, a procedure, your own function, or a `Calc`.

    Each input is a `slider`, a list or a mapping for a menu, or a fixed value. A function gets a quantity
    from a slider that has a unit, and a number from one that has none. Over a `Calc`, an input may also
    name a line to pin. `presets` maps each button's words to its values, and `preset` names the first to
    show. `views` lists the figures, by the keys that `figure` takes, and may map each to its title.

    >>> import mechcalc as mc
    >>> load = mc.slider(1, 8, "kN", start=2)
    >>> bearing = mc.explore(mc.bearings.life, radial_load=load, dynamic_rating="20 kN", speed="1000 rpm")
    >>> round(bearing.calc["life_hours"].to("h"))
    16667
    """
    if isinstance(name, str):
        if presets or views or parts or inputs:
            reason = _("A case's explorer has its own controls. For yours, give mc.cases.mixer or the like.")
            raise refusal("name", name, reason)
        return machine_explorer(name, preset)
    if not (isinstance(name, Calc) or callable(name)):
        raise refusal("name", name, _("Give a calculation, such as mc.cases.mixer()."))
    wishes = {key: each for key, each in inputs.items() if _is_control(each)}
    if not wishes:
        raise InputError(_("Give at least one slider or menu, as in diameter=mc.slider(20, 50, 'mm')."))
    function = _with_quantities(name, wishes)
    fixed = {key: each for key, each in inputs.items() if key not in wishes} | _starts(name, wishes)
    named = {title: {**fixed, **values} for title, values in (presets or {START_AGAIN: {}}).items()}
    calc = calculated(function, next(iter(named.values())))
    controls = [_control(key, wish, calc) for key, wish in wishes.items()]
    return Explorer(function, controls, presets=named, start=preset, views=_views(calc, views), parts=parts)


def _is_control(value: object) -> bool:
    """A list of loads or of sizes along a shaft is a fixed value, so a menu of numbers is a mapping."""
    names = isinstance(value, list) and all(isinstance(each, str) for each in value)
    return isinstance(value, SliderRange) or bool((names or isinstance(value, Mapping)) and value)


def _starts(model: Calc | Callable[..., Calc], wishes: Mapping[str, Any]) -> dict[str, Any]:
    """A control with no start of its own begins at the model's value, or else in its middle."""
    if isinstance(model, Calc):
        defaults = dict.fromkeys([*model.inputs, *model.entries, *model.picks])
    else:
        parameters = inspect.signature(model).parameters
        takes_any = any(each.kind is each.VAR_KEYWORD for each in parameters.values())
        defaults = dict.fromkeys(wishes if takes_any else ())
        defaults |= {key: each.default for key, each in parameters.items()}
    starts = {}
    for key, wish in wishes.items():
        if key not in defaults:
            raise refusal(_("key"), key, suggestion(key, defaults))
        start = defaults[key]
        if isinstance(wish, SliderRange) and (wish.start is not None or start is EMPTY):
            number = wish.nearest((wish.low + wish.high) / 2) if wish.start is None else wish.start
            start = number if _kind(wish) is k.NUMBER else wish.typed(number)
        elif start is EMPTY:
            start = next(iter(wish.values() if isinstance(wish, Mapping) else wish))
        elif isinstance(start, str):  # a default is in the program's own notation, whatever the language
            start = Plain(start)
        if start is not None:
            starts[key] = start
    return starts


def _with_quantities(model: Calc | Callable[..., Calc], wishes: Mapping[str, Any]) -> Callable[..., Calc]:
    """A slider's value arrives in one form, whether it was moved there or typed in a preset."""

    lines: Mapping[str, Entry] = model.entries if isinstance(model, Calc) else {}

    def given(key: str, value: Any) -> Any:
        wish = wishes.get(key)
        if not isinstance(wish, SliderRange) or value is None:
            return Plain(value) if isinstance(value, str) and wish is not None else value
        amount = value if isinstance(value, Amount) else read(value, _kind(wish, lines.get(key)), key)
        if amount.kind is not k.NUMBER:
            return amount
        return int(amount.si) if amount.si.is_integer() else amount.si

    def function(**values: Any) -> Calc:
        values = {key: given(key, value) for key, value in values.items()}
        return changed(model, values) if isinstance(model, Calc) else model(**values)

    return function


def _kind(wish: SliderRange, line: Entry | None = None) -> k.Kind:
    """Only the sheet's line knows whether kg stands for a force."""
    try:
        kind = k.kind_of(wish.unit)
    except InputError:  # no unit, or one of the lesson's own, such as "teeth"
        return k.NUMBER
    if line is None or ((kind, line.kind) != (k.MASS, k.FORCE) and line.kind.dimension != kind.dimension):
        return kind
    return line.kind


def _control(key: str, wish: Any, calc: Calc) -> Slider | Choice:
    line = calc.entries.get(key)
    named = line if line is not None else calc.picks.get(key)
    label = key.replace("_", " ").capitalize() if named is None else named.title
    if not isinstance(wish, SliderRange):
        return Choice(key, label, wish)
    kind, unit, label = _kind(wish, line), wish.unit, wish.label or label
    if kind is k.NUMBER:
        unit, label = "", titled(str(label), unit) if unit else label
    return Slider(key, label, kind, wish.low, wish.high, wish.step, unit)


def _views(calc: Calc, views: Views | None) -> Mapping[str, Words] | None:
    if views is None or isinstance(views, Mapping):  # a figure may be there for other values only
        return views
    known = subjects(calc)
    keys = [one_of(key, known, "views") for key in ([views] if isinstance(views, str) else views)]
    return {key: short_title(calc, known[key]) for key in keys}
