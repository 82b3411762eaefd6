"""The verdict under an explorer's picture."""

from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import block, escape
from mechcalc.views.figures.checks import comparison

MOST_NAMED = 4
IMPOSSIBLE = _("⚠ This cannot be worked out.")


def verdict_html(calc: Calc) -> str:
    """The outcome and the check that governs; under them the other failures, or else the advice."""
    worst = calc.governing
    if calc.stopped:
        return impossible_html(calc.stopped)
    advice = " ".join(map(str, calc.advice))
    if worst is None:
        return _lines("", calc.title, "", advice)
    governs = f"▶ {worst.title}, {comparison(worst)}"
    if calc.ok:
        nearest = _("Nearest its limit {check}").format(check=governs)
        return _lines("mc-pass", _("✓ Every check passes."), nearest, advice)
    others = sorted((each for each in calc.failed if each is not worst), key=lambda each: -each.utilisation)
    names = [str(check.title) for check in others]
    if len(names) > MOST_NAMED:
        names[MOST_NAMED - 1 :] = [str(_("and {count} more").format(count=len(names) - MOST_NAMED + 1))]
    also = _("Also failing: {checks}.").format(checks="; ".join(names)) if names else advice
    return _lines("mc-fail", _("✗ The design fails."), governs, also)


def impossible_html(reason: Words) -> str:
    return _lines("mc-impossible", IMPOSSIBLE, "", reason)


def _lines(style: str, outcome: Words, detail: Words, more: Words) -> str:
    first = f"<p><b>{escape(outcome)}</b> {escape(detail)}</p>"
    return block(style, f'{first}<p class="mc-more">{escape(more)}</p>')
