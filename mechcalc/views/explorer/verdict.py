"""The two lines under an explorer's picture."""

import html

from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import block, escape
from mechcalc.views.figures.checks import comparison


def verdict_html(calc: Calc) -> str:
    """The outcome and the check that governs; under them the other failures, or else the advice."""
    worst = calc.governing
    if calc.stopped:
        return impossible_html(calc.stopped)
    advice = " ".join(map(str, calc.advice))
    if worst is None:
        return _lines("", calc.title, "", advice)
    governs = f"{worst.title}, {comparison(worst)}"
    if calc.ok:
        detail = _("Nearest to its limit: {check}").format(check=governs)
        return _lines("mc-pass", _("✓ Every check passes."), detail, advice)
    others = "; ".join(str(check.title) for check in calc.failed if check is not worst)
    also = _("Also failing: {checks}.").format(checks=others) if others else advice
    return _lines("mc-fail", _("✗ The design fails."), governs, also)


def impossible_html(reason: Words) -> str:
    return block("mc-impossible", f"<b>{escape(_('⚠ This cannot be worked out.'))}</b> {escape(reason)}")


def _lines(style: str, outcome: Words, detail: Words, more: Words) -> str:
    """A line that is too long is cut, and shows in full under the pointer."""
    first = f'<p title="{html.escape(str(detail))}"><b>{escape(outcome)}</b> {escape(detail)}</p>'
    return block(style, f'{first}<p class="mc-more" title="{html.escape(str(more))}">{escape(more)}</p>')
