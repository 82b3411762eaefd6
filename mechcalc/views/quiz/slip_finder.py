"""Find the slip, under a wrong answer. It shows formulas in symbols, and never a line's number."""

import re
from collections.abc import Iterator

import ipywidgets as widgets

from mechcalc.checking.finder import Found, SlipFinder
from mechcalc.checking.graph import Graph
from mechcalc.checking.misconceptions import explanation
from mechcalc.core.amount import Amount
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.markup import STYLE, block, escape, maths, row, subscripted, table
from mechcalc.core.preferences import current_language, current_units, showing
from mechcalc.core.typeset import LATEX, TEXT
from mechcalc.core.working import working
from mechcalc.views.quiz.card import CARD_STYLE, banner
from mechcalc.views.stills import WithStill


class FindTheSlip(WithStill, widgets.VBox):  # type: ignore[misc]
    """One button at first. It keeps the unit system and the language in which it was made."""

    def __init__(self, graph: Graph, stated: Amount, unit: str, *, framed: bool = True) -> None:
        self._case, self._style_shown = (graph, stated, unit), (current_units(), current_language())
        self.finder = SlipFinder(*self._case)
        self.start = widgets.Button(description=str(_("Find the slip")))
        self.box = widgets.Text(
            placeholder=str(_("Your value")), continuous_update=False, layout={"width": "12em"}
        )
        self.next = widgets.Button(description=str(_("Compare")))
        self.skip = widgets.Button(description=str(_("I have no such line")))
        self.unit = widgets.Label(layout={"margin": "4px 14px 0 2px"})
        self.line = widgets.HBox(
            [self.box, self.unit, self.next, self.skip], layout={"flex_flow": "row wrap"}
        )
        self.story, self.notice = widgets.HTML(), widgets.HTML()
        self._steps: list[str] = []
        self._style = widgets.HTML(STYLE + CARD_STYLE, layout={"display": "none"})
        self.start.on_click(self._begin)
        self.box.observe(self._compare, "value")
        self.next.on_click(self._remind)
        self.skip.on_click(self._skip)
        super().__init__([self._style, widgets.HBox([self.start])])
        if framed:
            self.add_class("mc-card")

    def _begin(self, _event: object) -> None:
        self.finder, self._steps = SlipFinder(*self._case), []
        self._show()

    def _compare(self, _event: object) -> None:
        """The value arrives on Enter, or on leaving the box for the button."""
        if not self.box.value or (line := self.finder.asking) is None:
            return
        with showing(*self._style_shown):
            try:
                agrees = self.finder.answer(self.box.value)
            except InputError as error:
                self.notice.value = banner("advice", error)
                return
            self._tell(line, _("✓ agrees") if agrees else _("✗ wrong here, or before"), self.box.value)

    def _remind(self, _event: object) -> None:
        if not self._steps and not self.box.value:
            with showing(*self._style_shown):
                self.notice.value = banner("advice", _("Type a number first."))

    def _skip(self, _event: object) -> None:
        if (line := self.finder.asking) is not None:
            self.finder.skip()
            with showing(*self._style_shown):
                self._tell(line, _("skipped"), "–")

    def _tell(self, line: Entry, verdict: Words, typed: str) -> None:
        self._steps.append(row(_name(line), escape(typed), escape(verdict)))
        self._show()

    def _show(self) -> None:
        with showing(*self._style_shown):
            line, found = self.finder.asking, self.finder.found
            parts = [
                block("mc-kicker", escape(_("Find the slip"))),
                table(self._steps) if self._steps else "",
            ]
            if line is not None:
                if not self._steps:
                    parts.append(
                        block("", escape(_("Copy each value from your own paper. No mark changes.")))
                    )
                parts.append(
                    block("", f"{escape(_('What did you get for this line?'))} <b>{_name(line)}</b>")
                )
                self.unit.value = self.finder.unit_of(line)
            self.story.value = block("mc", "".join([*parts, *(_conclusion(found) if found else ())]))
            self.start.description = str(_("Start again"))
        self.box.value = self.notice.value = ""
        last = [self.line, self.notice] if line else [widgets.HBox([self.start])] * bool(self._steps)
        self.children = [self._style, self.story, *last]

    def __repr__(self) -> str:
        return str(_("Run this cell again to use “Find the slip”."))


def _name(line: Entry) -> str:
    return subscripted(f"{line.title}, {TEXT.symbol(line.symbol)}")


def _conclusion(found: Found) -> Iterator[str]:
    if found.is_rounding:
        words = _(
            "Each step follows from your values, but their rounding adds up. Keep four figures or more."
        )
        yield block("mc-box mc-advice", escape(words))
        return
    heading = (
        _("The slip is in this line.") if len(found.lines) == 1 else _("The slip is in one of these lines.")
    )
    yield block("mc-box mc-advice", f"<b>{escape(heading)}</b>" + "".join(map(_in_symbols, found.lines)))
    if found.causes:
        yield block("", subscripted(explanation(found.causes)))
    else:
        yield block(
            "", escape(_("Compare your formula with this, then each number that you put in, with its unit."))
        )


def _in_symbols(line: Entry) -> str:
    """The formula, and what each symbol stands for, with the unit that the formula needs."""
    if line.formula is None:
        how = "" if re.search(r"\d", str(line.how)) else line.how  # it may hold the very number
        return block("", f"{_name(line)}. {escape(how)}")
    shown, meanings = working(line, LATEX), []
    for argument, (name, slot) in zip(line.arguments, line.formula.slots.items(), strict=True):
        if isinstance(argument, Entry):
            symbol, title = argument.symbol, str(argument.title)
        else:
            symbol, title = f"{name}_i", "; ".join(dict.fromkeys(str(each.title) for each in argument))
        meanings.append(row(maths(LATEX.symbol(symbol), mathml=True), escape(title), escape(slot.shown_unit)))
    result = line.formula.result.shown_unit
    formula = block("mc-tall", maths(f"{shown.symbol} = {shown.formula}", mathml=True))
    heading = f"{line.title} ({result})" if result else line.title
    return block("", escape(heading)) + block("mc-work", formula) + table(dict.fromkeys(meanings))
