"""The marked notebook that Formgrader shows."""

import copy
import json
import re
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from mechcalc.core.i18n import Text, _
from mechcalc.grading.course import Assignment
from mechcalc.grading.notebooks.cells import Cell
from mechcalc.grading.records.record import Answer, Record
from mechcalc.grading.running.runner import Event
from mechcalc.grading.running.troubles import describe
from mechcalc.homework.marking.marks import OVERSIZED

STATUS_WORDS = {
    "right": _("Right"),
    "carried": _("Right method, on your earlier number"),
    "wrong": _("Not right"),
    "missing": _("No answer"),
    "written": _("Marked by the lecturer"),
    "unmarked": _("Not marked yet"),
}
SET_ASIDE = _("Your mark or comment for {keys} is set aside, as the student has changed that answer.")
_INLINE_PICTURE = re.compile(r"data:image/(?:png|jpeg|gif|webp);base64,[A-Za-z0-9+/=]+")  # Colab's way


def verdict(answer: Answer) -> Text:
    return _("Safe, but wasteful") if answer.misconception == OVERSIZED else STATUS_WORDS[answer.status]


def marked_notebook(
    assignment: Assignment, cells: list[Cell], events: dict[int, Event], record: Record
) -> str:
    """Each check cell's output is its score, for nbgrader, and its hint, for the reader."""
    released = {cell.get("id"): cell for cell in assignment.notebook.cells}
    nodes = [_banner(assignment, record)]
    for index, cell in enumerate(cells):
        node = copy.copy(released[cell.id]) if cell.id else {"id": f"added-{index}", "metadata": {}}
        node.update(cell_type=cell.type, source=cell.source)
        if cell.type == "code":
            is_check = cell.grade_id in assignment.automatic
            outputs = (
                [_mark(record.result.answers[cell.grade_id])]
                if is_check
                else _printed(events.get(index), assignment)
            )
            node.update(outputs=outputs, execution_count=None)
        elif cell.editable or not cell.id:
            node.update(source=_as_typed(cell))
        nodes.append(node)
    metadata = {**assignment.notebook.metadata, "mechcalc": {"fingerprint": record.fingerprint}}
    notebook = {"cells": nodes, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, indent=1) + "\n"


def _banner(assignment: Assignment, record: Record) -> dict[str, Any]:
    """formgrader.js shows one of the two states of the flag, and what is still unmarked."""
    result = record.result
    flagged = _("Check the marks. They are held back while the submission is flagged.")
    cleared = _("The flag is cleared. Run mechcalc grade again to release the marks.")
    lines = [f"<p><b>{escape(doubt)}</b></p>" for doubt in result.doubts.values()]
    # Formgrader's own way to the flag is a key that works only online.
    lines += [
        f'<p><span id="is-flagged" {"hidden" * (not result.doubts)}>{flagged}</span>',
        f'<span id="is-cleared" hidden>{cleared}</span>',
        f'<button id="review-flag" onclick="formgrader.flag()">{_("Clear or set the flag")}</button></p>',
        f'<p id="unmarked" hidden>{STATUS_WORDS["unmarked"]}: <b></b></p>',
    ]
    notes = [*result.notes, *result.remarks]
    if keys := [key for key, kept in record.set_aside.items() if kept]:
        notes.append(str(SET_ASIDE.format(keys=", ".join(keys))))
    lines += [f"<p>{escape(note)}</p>" for note in notes]
    for key in (key for key, answer in result.answers.items() if answer.status == "written"):
        link = _("Go to the written answer: {title}").format(title=assignment.question_title(key))
        lines.append(f'<p><a href="#{escape(key)}" target="_self">{escape(str(link))}</a></p>')
    kind = "danger" if result.doubts else "info"
    text = _inert(" ".join(" ".join(lines).split()))
    source = (
        f'<div id="grading-notes" class="alert alert-{kind}">{text}</div>\n\n<script>\n{_script()}</script>'
    )
    return {"id": "grading-notes", "cell_type": "markdown", "metadata": {}, "source": source}


@cache
def _script() -> str:
    return Path(__file__).with_name("formgrader.js").read_text(encoding="utf-8")


def _mark(answer: Answer) -> dict[str, Any]:
    words = f"<b>{verdict(answer)}.</b> <code>{escape(answer.given)}</code> {escape(answer.hint)}"
    if answer.right and answer.status != "right":
        words += "<br>" + escape(str(_("Right answer: {answer}").format(answer=answer.right)))
    data = {"text/plain": repr(answer.score or 0.0), "text/html": f"<p>{words}</p>"}
    return {"output_type": "execute_result", "execution_count": None, "metadata": {}, "data": data}


def _printed(event: Event | None, assignment: Assignment) -> list[dict[str, str]]:
    if event is None:
        return []
    streams = {"stdout": event.output, "stderr": describe(event, assignment.settings) if event.error else ""}
    return [{"output_type": "stream", "name": name, "text": text} for name, text in streams.items() if text]


def _as_typed(cell: Cell) -> str:
    """Not as Markdown, which would eat the stars of a product, and run tags in the lecturer's session."""
    pictures = _INLINE_PICTURE.findall(cell.source)
    for bundle in cell.pictures.values():
        pictures += [f"data:{kind};base64,{''.join(data.split())}" for kind, data in bundle.items()]
    text = _inert(escape(_INLINE_PICTURE.sub("…", cell.source)))
    style = "white-space: pre-wrap; word-break: normal; font: inherit; margin: 0"
    images = "".join(f'<img src="{picture}">' for picture in pictures)
    return f'<div><pre style="{style}">{text}</pre>{images}</div>'


def _inert(html: str) -> str:
    """On one line and without dollar signs, so that Markdown does not read into it."""
    return re.sub(r"[$\\\r\n]", lambda match: f"&#{ord(match[0])};", html)
