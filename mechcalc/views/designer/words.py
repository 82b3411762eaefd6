"""A design file's names and values in the student's words, and typed values as the file holds them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from mechcalc.core import kinds as k
from mechcalc.core.amount import with_unit
from mechcalc.core.errors import InputError
from mechcalc.core.files.toml_text import Place
from mechcalc.core.i18n import Words, _
from mechcalc.core.preferences import current_language
from mechcalc.core.typed import Plain, split_typed
from mechcalc.drives.file.draft import Draft
from mechcalc.drives.file.editing import value_at
from mechcalc.drives.file.fields import DIRECTION_CAPTIONS, Direction, Field, Name

OPEN = _("choose for me")
MOST_NAMED = 3
_QUOTES = "\"'“”‘’"


def option_name(field: Field, option: str) -> str:
    if isinstance(field, Direction):
        return str(DIRECTION_CAPTIONS.get(option, option))
    return str(field.captions.get(option, option)) if isinstance(field, Name) else option


def capitalised(words: Words) -> str:
    return str(words)[:1].upper() + str(words)[1:]


def box_text(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(map(box_text, value))
    if isinstance(value, dict):
        return ", ".join(map(box_text, value.values()))
    if isinstance(value, float) and current_language() == "id":
        return str(value).replace(".", ",")
    return "" if value is None else str(value)


def unquoted(typed: str) -> str:
    """The file and the manual put quotes round a value, so a student may type them into its box too.

    >>> unquoted(' "8  kg" '), unquoted("“S45C”"), unquoted('"A" or "B"'), unquoted('1"')
    ('8 kg', 'S45C', '"A" or "B"', '1"')
    """
    typed = " ".join(typed.split())
    quoted = re.fullmatch(f"[{_QUOTES}]([^{_QUOTES}]*)[{_QUOTES}]", typed)
    return quoted[1].strip() if quoted else typed


def as_stored(typed: str, kind: k.Kind, before: Any = None) -> str | float | None:
    """A bare number takes the unit that its box had, or else the usual one, and the box then shows it.

    >>> as_stored("1,5", k.POWER, "1 PK"), as_stored("450", k.LENGTH), as_stored("20", k.NUMBER)
    ('1,5 PK', '450 mm', 20)
    """
    typed = unquoted(typed)
    if kind is k.NUMBER:
        if re.fullmatch(r"\d{1,9}", typed):
            return int(typed)
        return float(typed.replace(",", ".")) if re.fullmatch(r"\d{1,9}[.,]\d{1,2}", typed) else typed or None
    if not re.fullmatch(r"[-+−]?\d[\d.,/ ]*", typed):
        return typed or None
    unit = ""
    with suppress(InputError):
        unit = split_typed(Plain(before), kind).unit if isinstance(before, str) else ""
        kind.reading(unit)
        return with_unit(typed, unit or kind.unit)
    return with_unit(typed, kind.unit)


def place_name(draft: Draft, place: Place) -> str:
    """Such as "Shaft 1 · Material"."""
    if place[:1] == ("hand",):
        return " · ".join([str(_("Hand check")), *map(str, place[1:2])])
    parts = draft.parts()
    if not place or place[0] not in parts:
        return str(parts[""].title) if place == ("title",) else ".".join(map(str, place))
    part = parts[str(place[0])]
    keys = [str(part.fields[key].title if key in part.fields else key) for key in map(str, place[1:2])]
    return " · ".join([str(part.title), *keys])


def differences(before: Draft, after: Draft) -> str:
    """What changed, in a line."""
    found = list(_differences(before, after))
    more = [str(_("and {count} more").format(count=len(found) - MOST_NAMED))] if found[MOST_NAMED:] else []
    return "; ".join([*found[:MOST_NAMED], *more]) or str(_("Only comments or spacing changed"))


def _differences(before: Draft, after: Draft) -> Iterator[str]:
    for name in {**before.data, **after.data}:
        old, new = before.data.get(name), after.data.get(name)
        places: list[Place] = [(name,)]
        if isinstance(old, dict) and new is None:
            yield f"− {place_name(before, (name,))}"
            continue
        if isinstance(new, dict) and old is None and name != "hand":
            yield f"+ {place_name(after, (name,))}"
            continue
        if isinstance(new, dict):
            places = [(name, key) for key in {**(old if isinstance(old, dict) else {}), **new}]
        for place in places:
            was, now = (box_text(value_at(each.data, place)) or "–" for each in (before, after))
            if was != now:
                yield f"{place_name(after, place)}: {was[:60]} → {now[:60]}"
