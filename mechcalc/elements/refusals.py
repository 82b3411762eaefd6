"""Givens that are each allowed, but cannot stand together."""

from mechcalc.core.i18n import _
from mechcalc.core.items import Entry
from mechcalc.core.typed import refusal


def require_smaller(line: Entry, bound: Entry) -> None:
    if line.si >= bound.si:
        reason = _("It must be smaller than {name} = {value}.")
        raise refusal(line.key, line, reason.format(name=bound.key, value=bound))


def require_no_larger(line: Entry, bound: Entry) -> None:
    if line.si > bound.si * (1 + 1e-9):
        reason = _("It cannot be larger than {name} = {value}.")
        raise refusal(line.key, line, reason.format(name=bound.key, value=bound))
