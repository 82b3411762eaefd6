"""The verdict on the design file, or the error in its place."""

from collections.abc import Iterable

from mechcalc.core.i18n import Words, _
from mechcalc.core.markup import block, escape
from mechcalc.core.outline import BANNER_STYLES, verdict
from mechcalc.drives.file.editing import value_at
from mechcalc.drives.file.table import PlacedError
from mechcalc.views.designer.record import Record
from mechcalc.views.designer.words import place_name

FIRST_STEPS = _("Fill in the load and the motor. Then choose the first stage under Add…")


def verdict_html(record: Record) -> str:
    calc, draft, error = record.calc, record.draft, record.error
    if calc is not None and draft is not None:
        guesses = ", ".join(dict.fromkeys(place_name(draft, place[:1]) for place in draft.guesses()))
        notes: list[object] = [_("Still a first guess: {parts}.").format(parts=guesses)] if guesses else []
        notes += [*calc.failed, *calc.unchecked, *calc.advice]
        return _box(BANNER_STYLES[calc.outcome], verdict(calc) or "", notes)
    if draft is None or not isinstance(error, PlacedError) or (draft.count and not error.place):
        return _box("mc-error", _("⚠ This cannot be worked out."), [error])
    if not error.place:
        return _box("mc-advice", FIRST_STEPS, [])
    is_missing = len(error.place) > 1 and value_at(draft.data, error.place) in (None, "")
    heading = _("⚠ Still needed: {place}") if is_missing else _("⚠ This cannot be worked out. See {place}")
    return _box("mc-error", heading.format(place=place_name(draft, error.place)), [error.reason])


def _box(style: str, heading: Words, notes: Iterable[object]) -> str:
    lines = "".join(block("mc-more", escape(note)) for note in notes)
    return block(style, f"<b>{escape(heading)}</b>{lines}")
