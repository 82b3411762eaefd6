"""The kinds of value that a design file holds. A field says enough to read its value, or to draw its form."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from mechcalc.core.i18n import Words, _
from mechcalc.core.kinds import Label

FORMAT = 2
FORMATS = {spelt: number for number in range(1, FORMAT + 1) for spelt in (f"{number}", f"{number}.0")}
Default = str | float | None

# Degrees from the right, anticlockwise, seen from the shafts' left end.
DIRECTIONS = {"down": 270, "up": 90, "left": 180, "right": 0, "below": 270, "above": 90}
DIRECTION_WORDS = {"atas": "up", "bawah": "down", "kiri": "left", "kanan": "right"}
DIRECTION_CAPTIONS = {
    "down": _("down"),
    "up": _("up"),
    "left": _("left"),
    "right": _("right"),
    "below": _("below"),
    "above": _("above"),
    "balanced": _("balanced"),
}
ROTATIONS = {"clockwise": _("clockwise"), "anticlockwise": _("anticlockwise")}
ROTATION_WORDS = {
    **dict.fromkeys(("cw", "searah jarum jam"), "clockwise"),
    **dict.fromkeys(("ccw", "counterclockwise", "berlawanan jarum jam"), "anticlockwise"),
}


@dataclass(frozen=True, eq=False, kw_only=True)
class _Described:
    about: Words = ""  # a sentence beside its box in a form
    hint: Words = ""  # said after any refusal of its value
    needed: bool = False  # a form must ask for it
    # Stored files rely on a default. To change one, keep the old here; None says that there was none.
    format_1: Default | Literal[False] = False
    # Turns a shop's spelling into the value meant, before that is checked. It may raise `InputError`.
    respell: Callable[[Any], Any] | None = None


@dataclass(frozen=True, eq=False)
class Quantity(_Described):
    label: Label
    default: Default = None

    @property
    def title(self) -> Words:
        return self.label.title


@dataclass(frozen=True, eq=False)
class Name(_Described):
    title: Words
    options: Callable[[], Iterable[str]]
    default: str | None = None
    _: KW_ONLY
    is_open: bool = False  # any other name is the user's own
    other_words: Mapping[str, str] = field(default_factory=dict)  # each with the option that it stands for
    # What a form calls its options. One that is not here, such as a steel or an author, is its own name.
    captions: Mapping[str, Words] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Direction(_Described):
    """One of `DIRECTIONS` or `others`, or an angle."""

    title: Words
    default: str
    others: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Free(_Described):
    """The user's own words."""

    title: Words
    default: str | None = None


@dataclass(frozen=True, eq=False)
class Many(_Described):
    """A list of values, or of inline tables."""

    title: Words
    each: "Quantity | Name | Fields"
    most: int
    default: None = None


Field = Quantity | Name | Direction | Free | Many
Fields = Mapping[str, Field]


def as_share(value: Any) -> Any:
    """
    >>> as_share("72,5 %"), as_share(0.7)
    (0.725, 0.7)
    """
    percent = re.fullmatch(r"\s*(\d{1,3})(?:[.,](\d{1,2}))?\s*(?:%|persen)\s*", str(value))
    return float(f"{percent[1]}.{percent[2] or 0}e-2") if percent else value


def default_in(version: int, of: Field) -> Default:
    """What a file of this format means by leaving the key out."""
    return of.format_1 if version == 1 and of.format_1 is not False else of.default
