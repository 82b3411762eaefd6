"""Changing a widget that is already on the screen."""

from collections.abc import Sequence
from typing import Any

import ipywidgets as widgets


def mark(widget: Any, style: str, is_on: object) -> None:
    (widget.add_class if is_on else widget.remove_class)(style)


def reveal(widget: Any, is_shown: object) -> None:
    widget.layout.display = None if is_shown else "none"


def refill(box: Any, children: Sequence[Any]) -> None:
    """A widget lives until it is closed, and so do its layout and style."""
    old, box.children = box.children, children
    for child in old:
        if isinstance(child, widgets.Box):
            refill(child, ())
        for each in (child, child.layout, getattr(child, "style", child)):
            each.close()
