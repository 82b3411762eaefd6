"""The worked lines behind one check, under an explorer's verdict."""

import ipywidgets as widgets

from mechcalc.core.calc import Calc
from mechcalc.core.i18n import _
from mechcalc.core.items import Check, Entry, Unchecked
from mechcalc.core.markup import escape
from mechcalc.views.figures.standing import check_rows
from mechcalc.views.updating import reveal

NONE_CHOSEN = _("Show the working of a check…")


class WorkingMenu(widgets.VBox):  # type: ignore[misc]
    """A check stays on the menu once it has been there, so that a move cannot lose the reader's choice."""

    def __init__(self) -> None:
        self.menu = widgets.Dropdown(options=[(str(NONE_CHOSEN), "")], tooltip=str(NONE_CHOSEN))
        self.lines = widgets.HTMLMath()
        super().__init__([self.menu, self.lines])
        self.add_class("mc-working")

    def forget(self) -> None:
        """For another design, whose checks are others."""
        self.menu.options = self.menu.options[:1]
        self.menu.index = 0

    def offer(self, calc: Calc) -> None:
        known, chosen = {key for _title, key in self.menu.options}, self.menu.value
        if new := [(str(row.title), row.check.key) for row in check_rows(calc) if row.check.key not in known]:
            self.menu.options = [*self.menu.options, *new]
            self.menu.value = chosen
        reveal(self, len(self.menu.options) > 1)

    def show(self, calc: Calc | None) -> None:
        self.lines.value = working_html(calc, self.menu.value) if calc is not None and self.menu.value else ""


def working_html(calc: Calc, key: str) -> str:
    check = next((row.check for row in check_rows(calc) if row.check.key == key), None)
    if check is None:
        return escape(_("This check is not made for these values."))
    return calc.show(key, *lines_behind(calc, check)).html()


def lines_behind(calc: Calc, check: Check | Unchecked) -> set[str]:
    """The keys of the two lines compared, and of all that they are worked from."""
    compared = check if isinstance(check, Check) else check.comparison
    waiting: list[Entry] = [compared.demand, compared.limit] if compared is not None else []
    seen: set[Entry] = set()
    while waiting:
        if (line := waiting.pop()) not in seen:
            seen.add(line)
            waiting += line.inputs
    return {line.key for line in seen if line.key in calc.entries}
