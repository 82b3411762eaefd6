"""A table of assignment.toml. Every mistake in it is reported with its place."""

from __future__ import annotations

import math
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from mechcalc.core.errors import InputError
from mechcalc.core.files.toml_text import TomlText
from mechcalc.core.i18n import Text, Translated, Words, _
from mechcalc.core.preferences import LANGUAGES
from mechcalc.core.typed import suggestion

T = TypeVar("T")
MOST_KILOBYTES = 200
FORMATS = (1, 2)
# What TOML makes of \tau, \frac, \beta and \rho between double quotes.
_SWALLOWED_BACKSLASH = re.compile(r"[\f\b\r]|\t(?:au|heta|imes|ext|an)\b")
# Nobody needs the last zero of 60.000 or 1.450 as a decimal, and an Indonesian writes thousands so.
_THOUSANDS = re.compile(r"(?<![\w.])([1-9]\d{0,2})(?:\.(\d\d0)|,(000))(?![\w.])")
_EXPECTED = {
    str: _("It must be text in quotes."),
    int: _("It must be a whole number, with no quotes."),
    float: _("It must be a number with a decimal point, and no quotes or unit."),
    bool: _("It must be true or false."),
    list: _("It must be a list in square brackets."),
    dict: _("It must be a table."),
}
_line_of = lru_cache(maxsize=256)(TomlText.line_of)  # a replay may meet the same mistake again and again


class Mistake(InputError):
    """One that already names its file and line."""


@dataclass(frozen=True, eq=False)
class Table:
    content: dict[str, Any]
    place: tuple[str, ...] = ()
    file: TomlText | None = None
    format: int = 1

    @staticmethod
    def read(path: Path) -> Table:
        file = TomlText(str(path), TomlText.open(path, MOST_KILOBYTES).text)
        table = Table(file.parse(bare_numbers=True), (), file)
        version = table.get("format", int)
        if version not in FORMATS:
            raise table.error("format", _("This mechcalc reads formats 1 and 2. Install a newer one."))
        if version > 1:
            as_typed = tomllib.loads(file.text, parse_float=lambda digits: (digits,))
            replace(table, content=as_typed)._refuse_thousands_with_units()
        return replace(table, format=version)

    @property
    def folder(self) -> Path:
        return Path(self.file.name).parent if self.file else Path()

    def __contains__(self, key: str) -> bool:
        return key in self.content

    def __iter__(self) -> Iterator[str]:
        return iter(self.content)

    def error(self, key: str, reason: Words | InputError) -> InputError:
        """With no key, the mistake is in the table as a whole."""
        place = (*self.place, key) if key else self.place
        message = f"{'.'.join(place)}: {reason}"
        return Mistake(self.file.refusal(_line_of(self.file, place), message) if self.file else message)

    def require_format_2(self, key: str) -> None:
        if self.format < 2:
            raise self.error(key, _("This needs format = 2 at the top of the file."))

    def refuse_thousands(self, key: str, text: str) -> None:
        if found := _THOUSANDS.search(text):
            large = int(found[1] + (found[2] or found[3]))
            reason = _("The mark in {number} may be for thousands. Write {large} or {small}.")
            raise self.error(key, reason.format(number=found[0], large=str(large), small=f"{large / 1000:g}"))

    def allow(self, *keys: str) -> None:
        for key in self.content:
            if key not in keys:
                reason = _("There is no such setting. {suggestion}").format(suggestion=suggestion(key, keys))
                raise self.error(key, reason)

    def get(self, key: str, kind: type[T], default: T | None = None) -> T:
        """With no default, the setting is needed."""
        value = self.content.get(key, default)
        if value is None:
            raise self.error(key, _("This setting is needed."))
        return self._checked(key, value, kind)

    def words(self, key: str, default: str = "") -> Words:
        """Text, or a table of it by language."""
        return self._words(key, self.content.get(key, default))

    def title(self, default: str = "") -> Text:
        """A plain title is translated if the kit has these very words."""
        title = self.words("title", default)
        return title if isinstance(title, Text) else Text(title)

    def sentences(self, key: str) -> tuple[Words, ...]:
        """A list of texts, or a table of such lists by language."""
        value = self.content.get(key, [])
        if not isinstance(value, dict):
            return tuple(self._words(key, each) for each in (value if isinstance(value, list) else [value]))
        lists = [self.table(key).items(language, str) for language in value]
        if len(set(map(len, lists))) > 1:
            raise self.error(key, _("Each language needs the same number of items."))
        return tuple(self._words(key, dict(zip(value, row, strict=True))) for row in zip(*lists, strict=True))

    def number(self, key: str, low: float, high: float, default: float | None = None) -> float:
        value = self.get(key, float, default)
        if not low <= value <= high:
            raise self.error(key, _("It must be from {low} to {high}.").format(low=low, high=high))
        return value

    def word(self, key: str, allowed: tuple[str, ...], default: str) -> str:
        value = self.get(key, str, default)
        if value not in allowed:
            raise self.error(key, suggestion(value, allowed))
        return value

    def items(self, key: str, kind: type[T]) -> tuple[T, ...]:
        """A list, which may be absent. One value may stand for a list of it."""
        values = self.content.get(key, [])
        return tuple(self._checked(key, v, kind) for v in (values if isinstance(values, list) else [values]))

    def options(self, key: str) -> tuple[float, ...] | tuple[str, ...]:
        """A list of numbers, or one of names."""
        values = self.get(key, list)
        if not values:
            raise self.error(key, _("This setting is needed."))
        return self.items(key, str) if isinstance(values[0], str) else self.items(key, float)

    def table(self, key: str) -> Table:
        return self.standing_for(key, self.get(key, dict, {}))

    def standing_for(self, key: str, content: dict[str, Any]) -> Table:
        """The table of which the value at `key` is a short form."""
        return replace(self, content=content, place=(*self.place, key))

    def _refuse_thousands_with_units(self) -> None:
        """Here each decimal is a tuple of its digits. A plain factor such as 1.250 is left alone."""
        for key, value in self.content.items():
            if isinstance(value, dict):
                self.table(key)._refuse_thousands_with_units()
            elif "unit" in self and key in ("from", "to", "step", "value", "options", "sizes", "table"):
                self.refuse_thousands(key, "" if isinstance(value, str) else str(value))

    def _words(self, key: str, value: object) -> Words:
        if not isinstance(value, dict):
            text = self._checked(key, value, str).strip()
            if self.format > 1 and _SWALLOWED_BACKSLASH.search(text):
                reason = _("Between double quotes a backslash is lost. Write LaTeX between single quotes.")
                raise self.error(key, reason)
            return text
        self.require_format_2(key)
        table = self.standing_for(key, value)
        table.allow(*LANGUAGES)
        if nested := next((language for language in table if isinstance(value[language], dict)), None):
            raise table.error(nested, _EXPECTED[str])
        versions = {name: text for name in LANGUAGES if name in table and (text := str(table.words(name)))}
        return Translated(next(iter(versions.values())), (), tuple(versions.items())) if versions else ""

    def _checked(self, key: str, value: Any, kind: type[T]) -> T:
        if kind is float and type(value) is int and abs(value) < 1e300:
            value = float(value)
        if type(value) is not kind or (isinstance(value, float) and not math.isfinite(value)):
            raise self.error(key, _EXPECTED[kind])
        return value
