"""A line that comes from a table, unless the user types the figure from their own book."""

from mechcalc.core.formula import Source
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.kinds import Label
from mechcalc.core.sheet import Sheet
from mechcalc.core.typed import Value


def typed_or_listed(
    s: Sheet,
    key: str,
    typed: Value | None,
    listed: float,
    label: Label,
    *inputs: Entry,
    source: Source | None = None,
    status: str = "",
    how: Words = _("From the table."),
    doubt: Words = "",
) -> Entry:
    """`key` is also the name of the argument, which a recalled row tells the reader to give."""
    if typed is not None:
        return s.given(key, typed, label)
    how = recalled(how, key) if status == "recalled" else how
    return s.found(key, listed, label, how, *inputs, source=source, doubt=doubt)


def recalled(how: Words, argument: str) -> Words:
    message = _("{how} This figure is recalled, not seen in the source: give {argument} from your own book.")
    return message.format(how=how, argument=argument)
