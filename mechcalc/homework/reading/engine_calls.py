"""The steps that call one of the engine's formulas or procedures."""

import ast
import importlib
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from mechcalc.cases import CASES
from mechcalc.core.errors import InputError
from mechcalc.core.formula import Formula
from mechcalc.core.i18n import Text, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Procedure
from mechcalc.core.typed import Plain, suggestion
from mechcalc.homework.reading.expression import names_in, parse
from mechcalc.homework.reading.step import Page, Stated, Step
from mechcalc.homework.reading.table import Table


class EngineCall(Step):
    """A formula writes the line `key`. A procedure writes its lines with `key_` in front."""

    form = "call"
    is_own = False

    def __init__(self, table: Table, key: str, earlier: Mapping[str, Stated]) -> None:
        super().__init__(table, key, earlier)
        call = parse(table, "call")
        if not isinstance(call, ast.Call):
            raise table.error("", _("Write a step as a call, such as statics.moment(load, lever)."))
        self.call, self.needs = call, names_in(call)
        self.work: Formula[Any] | Procedure[Any] = find(table, "", ast.unparse(call.func), Formula, Procedure)
        if isinstance(self.work, Procedure):
            table.allow("call")
        if "unit" not in table:
            self.stated = self.stated._replace(unit=None)
        elif isinstance(self.work, Formula) and self.label.kind.dimension != self.work.result.kind.dimension:
            raise table.error("unit", self.work.result.kind.advice())

    def write(self, page: Page) -> None:
        arguments = [self._value(node, page) for node in self.call.args]
        named = {str(word.arg): self._value(word.value, page) for word in self.call.keywords}
        try:
            if isinstance(self.work, Procedure):
                page.sheet.scope(self.key).run(self.work, *arguments, **named)
            else:
                title = Text(named.pop("title")) if "title" in named else None
                named |= {"symbol": self.symbol} if "symbol" in self.table else {}
                title = self.title if "title" in self.table else title
                page.sheet.step(self.key, self.work, *arguments, title=title, **named)
        except InputError:
            raise
        except (TypeError, ValueError, AttributeError) as error:
            reason = _("The arguments do not fit {signature}").format(signature=self._signature())
            raise self.table.error("", reason) from error

    def _signature(self) -> str:
        if isinstance(self.work, Procedure):
            return repr(self.work)
        slots = ", ".join(f"{name}: {slot.kind.name}" for name, slot in self.work.slots.items())
        return f"{ast.unparse(self.call.func)}({slots})"

    def _value(self, node: ast.expr, page: Page) -> Any:
        match node:
            case ast.Name(id=name) if name in page.sheet:
                return page.sheet[name]
            case ast.Name(id=name) if name in page.inputs:
                return page.inputs[name]
            case ast.List(elts=items) | ast.Tuple(elts=items):
                return [self._value(item, page) for item in items]
            case ast.Constant(value=value):
                return Plain(value) if isinstance(value, str) else value
        known = [*page.inputs, *(item.key for item in page.sheet.items if isinstance(item, Entry))]
        raise self.table.error("", f"{ast.unparse(node)}? {suggestion(ast.unparse(node), known)}")


class Conversion(Step):
    """An earlier line again, in the unit in which later formulas take it."""

    form = "convert"

    def __init__(self, table: Table, key: str, earlier: Mapping[str, Stated]) -> None:
        super().__init__(table, key, earlier)
        self.needs = [self.read_name("convert")]
        self.stated = self.stated._replace(converted_from=self.needs[0])

    def write(self, page: Page) -> None:
        line, label = page.line(self.needs[0], self), self.label
        label = label if "symbol" in self.table else replace(label, symbol=line.symbol)
        label = label if "title" in self.table else replace(label, title=line.title)
        number = self.number_of(line)
        # A difference of temperatures stays one, and kg stays a force.
        label = label if line.kind.zero is not None else replace(label, kind=line.kind)
        how = _("Converted from {value}.").format(value=line)
        page.sheet.found(self.key, label.kind.to_si(number, self.unit), label, how, line)


def find(table: Table, key: str, name: str, *kinds: type) -> Any:
    """A case by its name, or a formula or procedure by its path, such as "shafts.sularso"."""
    path = name.removeprefix("mc.")
    if path.removeprefix("cases.") in CASES:
        return CASES[path.removeprefix("cases.")].procedure
    members: dict[str, Any] = dict(CASES)
    module, _dot, last = path.rpartition(".")
    if re.fullmatch(r"[a-z]\w*(\.[a-z]\w*)*", module):
        try:
            home = module if module.startswith("cases.") else f"elements.{module}"
            found = importlib.import_module(f"mechcalc.{home}")
            if isinstance(member := getattr(found, last, None), kinds):  # also one that has moved away
                return member
            members = {
                f"{module}.{n}": each for n, each in vars(found).items() if isinstance(each, kinds)
            } or members
        except ModuleNotFoundError:
            pass
    if path not in members:
        reason = _("The engine has no calculation called {name}. {suggestion}")
        raise table.error(key, reason.format(name=name, suggestion=suggestion(path, members)))
    return members[path]
