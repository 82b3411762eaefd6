"""A hand mark belongs to the answer's value or text. It leaves with that answer, and returns with it."""

from typing import Any

from mechcalc.core.i18n import _
from mechcalc.grading.csv_text import score_text
from mechcalc.grading.records.record import Record


def carry_over(key: str, grade: Any, comment: Any, before: Record, record: Record) -> None:
    """Bring nbgrader's `grade` and `comment` rows from the earlier submission to this one."""
    old, new = before.result.answers[key], record.result.answers[key]
    kept = record.set_aside[key] = before.set_aside.get(key, {})
    if old.most and old.most != new.most:
        if grade.manual_score is not None:
            note = _("Your mark for {key} was scaled from {old} to {new} points.")
            points = {"old": score_text(old.most), "new": score_text(new.most)}
            record.result.note(note.format(key=key, **points))
        _scale(grade, kept, new.most / old.most)
    if before.is_of_same_files(record):
        return
    if old.content != new.content and not (before.format == 1 and old.context == new.context):
        if has_hand_mark(grade, comment):
            kept[old.content] = [grade.manual_score, grade.extra_credit, comment and comment.manual_comment]
        earlier = kept.pop(new.content, None) or kept.pop(new.context, None)
        if earlier:
            note = _("The earlier answer to {key} is back, and your mark for it replaces any later one.")
            record.result.note(note.format(key=key))
        grade.manual_score, grade.extra_credit, words = earlier or [None] * 3
        if comment:
            comment.manual_comment = words
    elif new.status == "written" and old.context != new.context and grade.manual_score is not None:
        note = _("Your mark for {key} stands: the answer is the same, though a cell beside it changed.")
        record.result.note(note.format(key=key))


def has_hand_mark(grade: Any, comment: Any) -> bool:
    return grade.manual_score is not None or bool(grade.extra_credit or (comment and comment.manual_comment))


def _scale(grade: Any, kept: dict[str, list[Any]], factor: float) -> None:
    """When a question's points change, the lecturer's marks keep their share of them."""
    if grade.manual_score is not None:
        grade.manual_score *= factor
    for manual in kept.values():
        if manual[0] is not None:
            manual[0] *= factor
