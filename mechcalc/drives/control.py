"""What the explorer lets a user change in a design, as data."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from mechcalc.core.i18n import Words


class Control(NamedTuple):
    """With `options` a list; otherwise a slider, over `span` or else around the present value."""

    key: str  # in its table of the file
    label: Words | None  # it may hold {number}, that of its stage or shaft; None takes the title of its line
    options: Callable[[], Iterable[str]] | None = None
    span: tuple[float, float, float, str] | None = None  # low, high, step and their unit
    may_be_open: bool = True  # a list then starts with "choose for me"
