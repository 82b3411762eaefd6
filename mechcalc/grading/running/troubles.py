"""Telling a student's own errors, which cost their marks, from failures to grade."""

import re
from collections.abc import Collection, Sequence

from mechcalc.core.i18n import _
from mechcalc.grading.notebooks.cells import ID_CELL, Cell, names_set
from mechcalc.grading.running.newer_python import is_newer_name, is_newer_syntax
from mechcalc.grading.running.runner import Event
from mechcalc.grading.settings import Grading

LIMITS = {"time", "slow import", "stuck", "MemoryError"}
# Errors that the student may not have had on their own computer.
_LOCAL = {"ModuleNotFoundError", "ImportError", "FileNotFoundError", "PermissionError", "OSError", "EOFError"}
_NEWER, _OTHER = "newer Python", "other Python"


def failure(event: Event, cell: Cell | None, ran_before: Collection[str]) -> Event | None:
    """The event, if its error may not be the student's fault. `ran_before` is code that ran for them."""
    error, message = event.error, event.message
    if not error and isinstance(event.answer, dict):  # an error inside the student's function
        error, _colon, message = str(event.answer.get("error", ""))[:300].partition(": ")
    if error in (*LIMITS, *_LOCAL, "crash"):
        return Event(error=error, message=message)
    if is_newer_name(message) or (cell and error == "SyntaxError" and is_newer_syntax(cell.source)):
        return Event(error=_NEWER, message=f"{error}: {message}")
    if cell and error in ("SyntaxError", "AttributeError") and cell.words in ran_before:
        return Event(error=_OTHER, message=f"{error}: {message}")
    return None


def stands_alone(cell: Cell, cells: Sequence[Cell], keys: Sequence[str]) -> bool:
    """Whether no answer can depend on this cell, as with one that mounts Colab's drive."""
    if (cell.id and cell.grade_id != ID_CELL) or (names := names_set(cell.source)) is None:
        return False
    code = (other.source for other in cells if other is not cell and other.type == "code")
    return {*re.findall(r"\w+", "\n".join(code)), *keys}.isdisjoint(names - {ID_CELL})


def describe(event: Event, settings: Grading) -> str:
    seconds, megabytes = settings.cell_seconds, settings.memory_megabytes
    known = {
        "time": _("The code was stopped after {seconds} s.").format(seconds=seconds),
        "slow import": _("A library took over {seconds} s to load.").format(seconds=seconds),
        "stuck": _("The code ran too long and could not be interrupted."),
        "crash": _("The code ended its Python process."),
        "MemoryError": _("The code needed more than {limit} MB of memory.").format(limit=megabytes),
        _NEWER: _("A newer Python would run this code ({error}).").format(error=event.message),
        _OTHER: _("This code ran on the student's computer, but not here ({error}).").format(
            error=event.message
        ),
    }
    return str(known.get(event.error) or f"{event.error}: {event.message}".rstrip(".: ") + ".")
