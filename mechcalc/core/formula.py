"""A formula is written once, as a function of one expression. Its typeset form is read from that."""

import ast
import functools
import inspect
import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, ParamSpec, get_type_hints

import numpy as np

from mechcalc.core import maths
from mechcalc.core.amount import Amount
from mechcalc.core.arithmetic import Functions, calculate
from mechcalc.core.i18n import Words
from mechcalc.core.kinds import Label
from mechcalc.core.units import Slot

P = ParamSpec("P")
Numbers = float | Sequence[float]


class Source(NamedTuple):
    short: Words
    full: Words
    is_reference: bool = True  # common knowledge, such as geometry, is not cited in a report


class Formula(Generic[P]):
    """Call it with plain numbers in the units of its annotations, or hand it to `Sheet.step`."""

    functions: Functions = maths.FUNCTIONS  # those that its expression may call
    source: Source | None
    remark: Words = ""  # shown beside the working

    def __init__(
        self,
        function: Callable[P, float],
        symbol: str,
        title: Words,
        source: Source,
        valid: Mapping[str, tuple[float, float]],
        constants: Mapping[float, str],
        empirical: bool,
    ) -> None:
        self.function, self.symbol, self.title, self.source = function, symbol, title, source
        self.valid, self.constants, self.empirical = valid, constants, empirical
        hints = get_type_hints(function, include_extras=True)
        self.result: Slot = hints.pop("return").__metadata__[0]
        self.slots: dict[str, Slot] = {name: hint.__metadata__[0] for name, hint in hints.items()}
        functools.update_wrapper(self, function)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> float:
        return self.function(*args, **kwargs)

    @functools.cached_property
    def expression(self) -> ast.expr:
        definition = ast.parse(textwrap.dedent(inspect.getsource(self.function))).body[0]
        assert isinstance(definition, ast.FunctionDef)
        match definition.body[1:] if ast.get_docstring(definition) else definition.body:
            case [ast.Return(value=ast.expr() as expression)]:
                return expression
        raise TypeError(f"{definition.name}: a formula is a single return statement")

    @functools.cached_property
    def printed(self) -> ast.expr:
        """The expression as it is typeset, where the angles of sin, cos and tan are in degrees."""
        return self.expression

    @functools.cached_property
    def label(self) -> Label:
        return self.result.kind(self.symbol, self.title)

    @functools.cached_property
    def _takes_lists(self) -> bool:
        return any(slot.many for slot in self.slots.values())

    def evaluate(self, numbers: Sequence[Numbers], expression: ast.expr | None = None) -> float:
        """The result for these plain numbers; NaN where the formula has none.

        `expression` is worked in place of the formula's own: a changed copy, with the same names.
        """
        function: Callable[..., Any] = self.function
        if expression is not None:
            function = functools.partial(self._calculate, expression)
        try:
            if not self._takes_lists:
                return float(function(*numbers))
            with np.errstate(all="raise"):
                return float(function(*(np.array(n) if isinstance(n, Sequence) else n for n in numbers)))
        except (ArithmeticError, ValueError, TypeError):  # a negative base gives a complex number
            return math.nan

    def _calculate(self, expression: ast.expr, *numbers: object) -> Any:
        return calculate(expression, dict(zip(self.slots, numbers, strict=True)), self.functions)

    def apply(self, arguments: Sequence[Amount | Sequence[Amount]]) -> Amount:
        numbers = [in_slot(a, slot) for a, slot in zip(arguments, self.slots.values(), strict=True)]
        return Amount(self.evaluate(numbers) * unit_size(self.result), self.result.kind)

    def __repr__(self) -> str:
        return f"{self.title}: {self.symbol} = {ast.unparse(self.expression)}"


def formula(
    symbol: str,
    title: Words,
    source: Source,
    *,
    valid: Mapping[str, tuple[float, float]] | None = None,
    constants: Mapping[float, str] | None = None,
    empirical: bool = False,
) -> Callable[[Callable[P, float]], Formula[P]]:
    """Declare a formula. Annotate its arguments and result from `mechcalc.core.units`.

    `valid` gives an argument's range; outside it no check on the result passes. `constants` gives the unit
    that a literal number carries, so that the formula's dimensions can be checked. An `empirical`
    formula is a curve fit with no dimensions of its own, so all its units must be fixed.
    """
    return lambda function: Formula(function, symbol, title, source, valid or {}, constants or {}, empirical)


def in_slot(argument: Amount | Sequence[Amount], slot: Slot) -> Numbers:
    """The number that a formula computes with: in its fixed unit, or else in SI base units."""
    if not isinstance(argument, Amount):
        return [amount.si / unit_size(slot) for amount in argument]
    if argument.kind is not slot.kind and argument.kind.dimension != slot.kind.dimension:
        raise TypeError(f"{argument!r} is no {slot.kind.name}")
    return argument.si / unit_size(slot)


@functools.cache
def unit_size(slot: Slot) -> float:
    """What a 1 in this slot is worth in SI base units."""
    return 1.0 if slot.unit is None else slot.kind.reading(slot.unit).factor
