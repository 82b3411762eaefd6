"""What several elements refuse, beyond the limits of a single given."""

from collections.abc import Collection
from typing import TypeGuard

from mechcalc.core.i18n import _
from mechcalc.core.items import Entry
from mechcalc.core.typed import refusal


def is_list_of_rows(rows: object, width: int) -> bool:
    """An iterator, such as a zip, is none: it is empty once read, and a replay reads it again."""
    return _is_list(rows) and all(_is_list(row) and len(row) == width for row in rows)


def _is_list(value: object) -> TypeGuard[Collection[object]]:
    return isinstance(value, Collection) and not isinstance(value, str)


def require_smaller(line: Entry, bound: Entry) -> None:
    if line.si >= bound.si:
        reason = _("It must be smaller than {name} = {value}.")
        raise refusal(line.key, line, reason.format(name=bound.key, value=bound))


def require_no_larger(line: Entry, bound: Entry) -> None:
    if line.si > bound.si * (1 + 1e-9):
        reason = _("It cannot be larger than {name} = {value}.")
        raise refusal(line.key, line, reason.format(name=bound.key, value=bound))
