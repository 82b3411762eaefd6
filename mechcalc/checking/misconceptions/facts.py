"""Words for what a slip works out. Each completes "Your number is what you get …", and holds no result."""

import ast
from collections.abc import Sequence

from mechcalc.core.i18n import Text, _
from mechcalc.core.items import Entry
from mechcalc.core.typeset import TEXT
from mechcalc.core.working import in_symbols


def formula(lines: Sequence[Entry], expression: ast.expr) -> Text:
    line = lines[0]
    written = f"{_symbol(line)} = {in_symbols(line, expression)}"
    if len(lines) > 1:
        return _("with {formula}, and likewise for {others}").format(
            formula=written, others=", ".join(map(_symbol, lines[1:]))
        )
    return _("with {formula} for “{title}”").format(formula=written, title=line.title)


def left_out(line: Entry, gone: Sequence[Entry], items: Sequence[Entry]) -> Text:
    kept = [each for each in items if each not in gone]
    if len(kept) == 1 and len(gone) == len(items) - 1 > 1:
        return _("when “{title}” counts only {name}").format(title=line.title, name=named(kept[0]))
    names = ", ".join(dict.fromkeys(map(named, gone)))
    equal = [each for each in items if each in gone]
    if len(equal) > len(gone):
        names = str(
            _("{count} of the {total} × {name}").format(count=len(gone), total=len(equal), name=names)
        )
    return _("when “{title}” leaves out {names}").format(title=line.title, names=names)


def in_place_of(lines: Sequence[Entry], needed: Entry, parts: Sequence[tuple[Entry, int]]) -> Text:
    (first, _sign), *rest = parts
    used, meant = named(first), named(needed)
    if rest:
        used = _symbol(first) + "".join(f" {'+' if sign > 0 else '-'} {_symbol(each)}" for each, sign in rest)
    elif not first.inputs:  # a given, or a factor from a table: it tells no result
        used = f"{_symbol(first)} = {first.text(first.kind.respelled(first.typed_unit))} ({first.title})"
    elif used == meant:
        used, meant = f"{used} [{first.key}]", f"{meant} [{needed.key}]"
    if not rest and not first.inputs and named(first) == meant:
        meant = str(_("the {symbol} that belongs here").format(symbol=_symbol(needed)))
    return _("with {used} in place of {needed}, in {lines}").format(
        used=used, needed=meant, lines=", ".join(dict.fromkeys(f"“{line.title}”" for line in lines))
    )


def for_constant(line: Entry, given: Entry, constant: float) -> Text:
    message = _("with {used} in place of {needed}, in {lines}")
    return message.format(used=named(given), needed=constant, lines=f"“{line.title}”")


def in_unit(line: Entry, used: str, needed: str) -> Text:
    message = _("when {name} in {used} is taken for a number in {needed}")
    return message.format(name=named(line), used=used, needed=needed)


def converted_back(line: Entry, given: str, needed: str) -> Text:
    message = _("when {name} is converted from {given} to {needed} the wrong way round")
    return message.format(name=named(line), given=given, needed=needed)


def scaled(line: Entry, factor: float | Entry, power: int) -> Text:
    message = (
        _("when {name} is multiplied by {factor}") if power > 0 else _("when {name} is divided by {factor}")
    )
    if isinstance(factor, Entry):
        return message.format(name=named(line), factor=_("an extra {name}").format(name=named(factor)))
    return message.format(name=named(line), factor=factor)


def product(line: Entry, parts: Sequence[Entry]) -> Text:
    written = f"{_symbol(line)} = {'·'.join(map(_symbol, parts))}"
    return _("with {formula} for “{title}”").format(formula=written, title=line.title)


def named(line: Entry) -> str:
    return f"{_symbol(line)} ({line.title})"


def _symbol(line: Entry) -> str:
    return TEXT.symbol(line.symbol)
