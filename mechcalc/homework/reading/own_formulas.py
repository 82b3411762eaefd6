"""The steps that a lecturer writes as arithmetic: a formula, and a check."""

import ast
import math
from collections.abc import Mapping
from dataclasses import replace

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.items import Check, Entry
from mechcalc.core.kinds import ANGLE, kind_of
from mechcalc.core.own_formula import OwnFormula, called
from mechcalc.core.unit_spelling import readings
from mechcalc.core.units import Slot
from mechcalc.homework.reading.expression import LARGEST, angle_mistake, names_in, read_arithmetic
from mechcalc.homework.reading.step import Page, Stated, Step
from mechcalc.homework.reading.table import Table

COUNTABLE = 25  # beyond this, every number is near a whole one


class _Arithmetic(Step):
    def __init__(self, table: Table, key: str, earlier: Mapping[str, Stated]) -> None:
        super().__init__(table, key, earlier)
        self.expression = read_arithmetic(table, self.form, compares=self.form == "check")
        self.needs = names_in(self.expression)
        self._formulas: dict[object, OwnFormula] = {}
        if named := next((name for name in self.needs if name in earlier and earlier[name].is_named), None):
            reason = _(
                "{name} is a name, not a number. Look it up in a table, drop its quotes, or mend its unit."
            )
            raise table.error(self.form, reason.format(name=named))

    def formula(self, page: Page, expression: ast.expr, unit: str, symbol: str) -> OwnFormula:
        """The same object in every replay, as marking knows a repeated slip by its formula."""
        slots = {name: page.slot(name) for name in names_in(expression) if page.line(name, self)}
        key = (expression, unit, *slots.values())
        if key not in self._formulas:
            in_degrees = [name for name, slot in slots.items() if _is_degrees(slot.unit or "")]
            if mistake := angle_mistake(expression, in_degrees, _is_degrees(unit)):
                raise self.table.error(self.form, mistake)
            result = Slot(kind_of(unit), unit)
            if result.kind.zero is not None and _is_a_difference(expression, slots):
                result = Slot(kind_of(f"Δ{unit}"), unit)
            self._formulas[key] = OwnFormula(expression, slots, result, symbol, self.title, self.source)
        return self._formulas[key]

    def worked(self, page: Page, key: str, formula: OwnFormula) -> Entry:
        arguments = [page.sheet[name] for name in formula.slots]
        try:
            line = page.sheet.step(key, formula, *arguments)
        except InputError as error:
            raise self.table.error(self.form, error) from None
        if abs(line.si) > LARGEST:
            raise self.table.error(self.form, _("The result is far outside the range of any machine."))
        return line


class FormulaStep(_Arithmetic):
    form = "formula"

    def __init__(self, table: Table, key: str, earlier: Mapping[str, Stated]) -> None:
        super().__init__(table, key, earlier)
        self._roundings = [
            node.args[0]
            for node in ast.walk(self.expression)
            if isinstance(node, ast.Call) and called(node) in ("ceil", "floor")
        ]
        self.is_exact = _is_whole(self.expression)

    def write(self, page: Page) -> None:
        self.worked(page, self.key, self.formula(page, self.expression, self.unit, self.symbol))

    def margin(self, page: Page) -> float:
        formula = self.formula(page, self.expression, self.unit, self.symbol)
        numbers = [page.sheet[name].to(page.unit(name)) for name in formula.slots]
        counts = (formula.evaluate(numbers, node) for node in self._roundings)
        shares = (abs(round(count) / count - 1) for count in counts if 0 < abs(count) < COUNTABLE)
        return min((share for share in shares if share > 1e-9), default=math.inf)


class CheckStep(_Arithmetic):
    """Of a range such as 4 <= index <= 12, the sheet gets the end that is nearer to failing."""

    form = "check"

    def __init__(self, table: Table, key: str, earlier: Mapping[str, Stated]) -> None:
        super().__init__(table, key, earlier)
        comparison = self.expression
        if not isinstance(comparison, ast.Compare) or not all(
            isinstance(sign, ast.Lt | ast.LtE | ast.Gt | ast.GtE) for sign in comparison.ops
        ):
            raise table.error("check", _("Write a check with <= or >=, such as stress <= allowed."))
        self._sides, self._signs = [comparison.left, *comparison.comparators], comparison.ops

    def write(self, page: Page) -> None:
        lines = [self._side(page, number, side) for number, side in enumerate(self._sides, 1)]
        if len({(line.kind.dimension, line.kind.zero) for line in lines}) > 1:
            reason = _("These cannot be compared: {values}.").format(values="; ".join(map(str, lines)))
            raise self.table.error("check", reason)
        checks = []
        for left, sign, right in zip(lines, self._signs, lines[1:], strict=False):
            demand, limit = (left, right) if isinstance(sign, ast.Lt | ast.LtE) else (right, left)
            if demand.si < 0:
                reason = _("A check compares sizes, but {title} is {value}. Use abs(), or turn the sign.")
                raise self.table.error("check", reason.format(title=demand.title, value=demand))
            if isinstance(sign, ast.Lt | ast.Gt):  # so that an equal value fails
                limit = replace(limit, si=limit.si * (1 - 2e-9) - 1e-300)
            checks.append(Check(self.key, self.title, demand, limit))
        nearest = max(checks, key=lambda check: (not check.ok, check.utilisation))
        page.sheet.check(self.key, self.title, nearest.demand, nearest.limit)

    def _side(self, page: Page, number: int, side: ast.expr) -> Entry:
        if isinstance(side, ast.Name) and side.id != "pi":
            return page.line(side.id, self)
        formula = self.formula(page, side, self._unit(page, side), "")
        if not formula.slots:
            value = formula.apply([]).si
            return Entry(
                value, formula.result.kind, "", "", self.title, "given", value, own_unit=formula.result.unit
            )
        return self.worked(page, f"{self.key}_side{number}", formula)

    def _unit(self, page: Page, side: ast.expr) -> str:
        """Unless it is stated, arithmetic is in the unit of the line that it is compared with."""
        if "unit" in self.table:
            return self.unit
        lines = [each.id for each in self._sides if isinstance(each, ast.Name) and each.id != "pi"]
        unit = next((page.unit(name) for name in lines if page.line(name, self)), "")
        for name in names_in(side):
            kind = page.line(name, self).kind
            is_alike = (
                bool(lines) and kind.dimension and kind.dimension == page.sheet[lines[0]].kind.dimension
            )
            if is_alike and not math.isclose(kind.reading(page.unit(name)).factor, kind.reading(unit).factor):
                reason = _('{name} is in {other}. Say which unit its side is in, with unit = "…".')
                raise self.table.error("check", reason.format(name=name, other=page.unit(name)))
        return unit


def _is_degrees(unit: str) -> bool:
    return readings(unit)[0].pint_name == readings(ANGLE.units[0])[0].pint_name


def _is_whole(node: ast.expr) -> bool:
    """Such as ceil(x), and 2 * ceil(x / 2) for an even number."""
    if isinstance(node, ast.BinOp) and not isinstance(node.op, ast.Div | ast.Pow):
        sides = (node.left, node.right)
        return any(map(_is_whole, sides)) and any(isinstance(side, ast.Constant) for side in sides)
    return called(node) in ("ceil", "floor")


def _is_a_difference(expression: ast.expr, slots: Mapping[str, Slot]) -> bool:
    """One temperature less another, or a product with no temperature in it, such as heat / (k * area)."""
    scales = {name for name, slot in slots.items() if slot.kind.zero is not None}
    match expression:
        case ast.BinOp(left=ast.Name(id=first), op=ast.Sub(), right=ast.Name(id=second)):
            return {first, second} <= scales
        case ast.BinOp(op=ast.Mult() | ast.Div()):
            return not scales
    return False
