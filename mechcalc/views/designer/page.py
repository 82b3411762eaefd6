"""What the pages of the design explorer share."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as widgets

from mechcalc.core.i18n import Words
from mechcalc.views.designer.record import Record

Action = Callable[[], Words | None]  # it may return something to tell the student
Act = Callable[[Action], None]  # does it to the file as it now is, and shows the result


class Page(widgets.VBox):  # type: ignore[misc]
    """A page shows the record, and changes it only through `act`."""

    title: Words

    def __init__(self, record: Record, act: Act) -> None:
        super().__init__()
        self.record, self.act, self._is_filling = record, act, False
        self.add_class("mc-page")

    def show(self) -> None:
        raise NotImplementedError

    def button(self, title: Words, action: Action, style: str = "mc-plain") -> Any:
        button = widgets.Button(description=str(title), tooltip=str(title)).add_class(style)
        button.on_click(lambda _button: self.act(action))
        return button

    def on_input(self, widget: Any, action: Callable[[Any], Words | None]) -> Any:
        """Act on what the user enters, but not on what the page fills in."""

        def entered(change: Any) -> None:
            if not self._is_filling:
                self.act(lambda: action(change["new"]))

        widget.observe(entered, "value")
        return widget

    @contextmanager
    def filling(self) -> Iterator[None]:
        self._is_filling = True
        try:
            yield
        finally:
            self._is_filling = False


def columns(form: Sequence[Any], beside: Sequence[Any]) -> Any:
    both = [widgets.VBox(form).add_class("mc-form"), widgets.VBox(beside).add_class("mc-beside")]
    return widgets.Box(both).add_class("mc-columns")


def offer(chooser: Any, options: Sequence[tuple[str, Any]], value: Any) -> None:
    """No option may be None, for which a browser shows an empty list."""
    if list(chooser.options) != list(options):
        chooser.options = options
    chooser.index = [each for _title, each in options].index(value)
