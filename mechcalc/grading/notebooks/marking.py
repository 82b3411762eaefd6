"""Marking one notebook. Its code has run elsewhere; here its answers are only data."""

import json
import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

from mechcalc import homework
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.preferences import showing
from mechcalc.grading.course import Assignment
from mechcalc.grading.notebooks.cells import (
    ANSWER_PREFIX,
    ID_CELL,
    Cell,
    assignment_names,
    digest,
    language_set,
)
from mechcalc.grading.notebooks.elsewhere import work_near, written_answer
from mechcalc.grading.notebooks.identity import better_for, nearly_same
from mechcalc.grading.notebooks.rebuilding import rebuild
from mechcalc.grading.notebooks.saved import saved_scores, saw_other_numbers
from mechcalc.grading.records.record import Result, value_digest
from mechcalc.grading.running.program import is_stub, program_of
from mechcalc.grading.running.runner import Event, Run
from mechcalc.grading.running.troubles import LIMITS, describe, failure, stands_alone
from mechcalc.homework.marking.answers import read_answer
from mechcalc.homework.reading.draws import practice_number

_MAX_PRACTICES = 20  # each costs a calculation
_ALLOWED = "homework|quantity|InputError|set_language|set_units|tables"


class Paper:
    """A student's notebook, rebuilt on the released one for the id that the roster gives.

    `attached` holds the digest of each other file that came with it, by name.
    """

    def __init__(
        self, assignment: Assignment, student_id: str, cells: list[Cell], attached: dict[str, str]
    ) -> None:
        self._attached = attached
        self.assignment, self.student_id = assignment, student_id
        self._ids = assignment.ids_in(cells)
        self._handed_in = cells
        self._rebuilt = rebuild(cells, assignment.cells)
        self.cells = self._rebuilt.cells
        self.problem = assignment.problem(student_id)
        self.program = program_of(self.cells, assignment, student_id, self.problem.answer_request())

    def for_id(self, typed: str) -> "Paper":
        return Paper(self.assignment, typed, self._handed_in, self._attached)

    def cell_events(self, run: Run) -> dict[int, Event]:
        """How each cell ended, the last time that it ran. Locked cells show the student's numbers."""
        steps = self.program.steps
        events = {steps[n]["cell"]: event for n, event in sorted(run.events.items()) if "cell" in steps[n]}
        for index, cell in enumerate(self.cells):
            if index in events and cell.id and not cell.editable and (numbers := self._numbers_in(cell)):
                events[index] = replace(events[index], output=numbers)
        return events

    def mark(self, run: Run) -> Result:
        chosen = language_set(self._handed_in)
        result = Result(language="" if chosen == language_set(self.assignment.cells) else chosen)
        with showing(language=result.language or None):  # hints are for the student, notes for the lecturer
            answers, changed_later = self._mark_automatic(run, result)
            self._collect_written(result)
        if changed_later:
            doubt = _("A later cell changes {keys} to a better answer than its check cell saw.")
            result.doubt(doubt.format(keys=", ".join(changed_later)))
        self._check_id(answers, result)
        self._check_run(run, result)
        self._check_saved(result)
        self._check_elsewhere(result)
        if self._rebuilt.absent:
            result.note(_("Cells not found: {ids}.").format(ids=", ".join(self._rebuilt.absent)))
        elif self._rebuilt.repaired:
            result.remark(_("Cells were copied, moved, deleted or unlabelled; the notebook was rebuilt."))
        own = [index for index, cell in enumerate(self.cells) if cell.editable or not cell.id]
        engine = _engine_pattern("\n".join(self.program.sources))
        if places := [
            self._place(i) for i in own if engine.search(re.sub("#.*", "", self.program.sources[i]))
        ]:
            note = _("Calls the calculation engine, without penalty: {cells}.")
            result.remark(note.format(cells=", ".join(dict.fromkeys(places))))
        return result

    def _numbers_in(self, cell: Cell) -> str:
        if assignment_names([cell]):
            return repr(self.problem.givens)
        planted = self.problem.planted
        return "".join(str(planted[key]) for key in planted if f'problem.show("{key}")' in cell.code)

    def _check_id(self, answers: dict[str, Any], result: Result) -> None:
        """Practice beside the student's own id, or a lost zero, needs no review if it cost nothing."""
        own = homework.normalise_id(self.student_id)
        others = [text for text in self._ids if homework.normalise_id(text) != own]
        has_own = len(others) < len(self._ids)
        for count, typed in enumerate(others, 1):
            better = better_for(typed, self.assignment, answers, self._scores(result))
            if has_own and practice_number(typed) is not None and not better and count <= _MAX_PRACTICES:
                continue
            words = _("The id in the notebook is {typed}, not {id}.").format(typed=typed, id=self.student_id)
            is_near = nearly_same(typed, self.student_id)
            if is_near and not self._lost_marks(result):
                result.note(words)
                continue
            result.doubt(words)
            if better or not has_own:
                result.other_id = typed
            if is_near:
                result.note(_("Only zeros or punctuation differ: check the roster too."))
            if better:
                note = _("These answers fit the numbers of {typed} instead: {keys}.")
                result.note(note.format(typed=typed, keys=", ".join(better)))
            break
        if not self._ids:
            result.note(_("The notebook has no id; it was marked for {id}.").format(id=self.student_id))

    def _mark_automatic(self, run: Run, result: Result) -> tuple[dict[str, Any], list[str]]:
        """An answer counts as its check cell saw it or, if it was not there yet, as it is at the end.

        Returns the answers, and those that a later cell made better.
        """
        better: list[str] = []
        first: dict[str, Any] = {}
        last: dict[str, Any] = {}
        for number, event in sorted(run.events.items()):
            if (key := self.program.steps[number].get("key")) and not event.error:
                last[key] = event.answer
                first.setdefault(key, event.answer)
        marks = self.problem.mark_exported(first)
        if first != last:
            first |= {key: last[key] for key in last if marks[key].status == "missing"}
            marks, at_end = self.problem.mark_exported(first), self.problem.mark_exported(last)
            better = [key for key in last if first[key] != last[key] and at_end[key].score > marks[key].score]
        events = self.cell_events(run)
        sources = {cell.grade_id: (cell, events.get(index)) for index, cell in enumerate(self.cells)}
        calls = {self.program.steps[n].get("key"): event for n, event in run.events.items() if event.error}
        for key in self.assignment.automatic:
            mark, (cell, ending) = marks[key], sources[ANSWER_PREFIX + key]
            ending = calls.get(key, ending)
            answer = result.answers[key] = self.assignment.answer(self.problem, key, mark)
            if mark.status == "missing" and ending and ending.error not in ("", "NotImplementedError"):
                reason = describe(ending, self.assignment.settings)
                answer.hint = str(_("Your cell stopped before it gave one. {reason}").format(reason=reason))
            answer.context = digest(cell.words, first.get(key))
            answer.content = self._content(key, cell, first.get(key), answer.given)
        return first, better

    def _content(self, key: str, cell: Cell, exported: Any, given: str) -> str:
        """What a hand mark belongs to: the value or, where there is none, whatever the lecturer read."""
        if isinstance(exported, dict) and "results" in exported:  # a function's
            return digest(json.loads(json.dumps(exported), parse_float=lambda text: f"{float(text):.5g}"))
        if planted := self.problem.planted.get(key):  # its `given` is the text as typed
            with suppress(InputError):
                stated = read_answer(exported, planted.unit, planted.right)
                return value_digest(f"{stated.to(planted.unit):.5g}")
        if given and self.problem.questions[key].kind != "function":
            return value_digest(given)
        if exported:
            return digest(cell.code)
        near = [(other.words, other.pictures) for other in work_near(self.cells, key)]
        # Beside the three dots, a comment is all that the student wrote.
        typed = cell.source if is_stub(cell) else cell.code
        return digest("".join(typed.split()), near, sorted(self._attached.values()))

    def _collect_written(self, result: Result) -> None:
        stubs = {cell.grade_id: cell for cell in self.assignment.cells}
        attached = "".join(sorted(self._attached.values()))
        for index, cell in enumerate(self.cells):
            if cell.grade_id in self.assignment.points and cell.grade_id not in result.answers:
                result.answers[cell.grade_id] = written_answer(
                    self.cells, index, stubs[cell.grade_id], attached
                )

    def _check_elsewhere(self, result: Result) -> None:
        """An empty answer is no sure 0 while there is work that only a person can read."""
        missing = [key for key in self.assignment.automatic if result.answers[key].status == "missing"]
        files = ", ".join(list(self._attached)[:20])
        if missing and files:
            doubt = _("Questions have no answer ({count}), and the work may be in: {files}.")
            result.doubt(doubt.format(count=len(missing), files=files))
        elif files:
            result.note(_("Also handed in, and not marked: {files}.").format(files=files))
        if keys := [key for key in missing if work_near(self.cells, key)]:
            doubt = _("The answer to {keys} may be in a photo or a text cell.")
            result.doubt(doubt.format(keys=", ".join(keys)))

    def _check_run(self, run: Run, result: Result) -> None:
        settings, lost_marks = self.assignment.settings, self._lost_marks(result)
        if not run.finished:
            doubt = _("The notebook could not be run to its end within {seconds} s.")
            result.doubt(doubt.format(seconds=settings.notebook_seconds))
            result.hit_a_limit = True
        ran_before = {cell.words for cell in self._handed_in if cell.ran}
        for number, event in sorted(run.events.items()):
            step = self.program.steps[number]
            index = step.get("cell", len(self.cells))  # the roster's id is set by a source after the cells
            cell = self.cells[index] if index < len(self.cells) else None
            is_locked = cell and cell.id and not cell.editable
            failed = failure(event, cell, ran_before) or (event if event.error and is_locked else None)
            if failed is None:
                continue
            place = self._place(index) if cell else step.get("key", ID_CELL)
            trouble = _("In {cell}: {what}").format(cell=place, what=describe(failed, settings))
            if failed.error in ("crash", "stuck") or (
                lost_marks and not (cell and stands_alone(cell, self.cells, self.assignment.automatic))
            ):
                result.doubt(trouble)
                result.hit_a_limit |= failed.error in LIMITS
            elif (lost_marks or failed.error in LIMITS) and str(trouble) not in result.notes:
                result.note(trouble)

    def _check_saved(self, result: Result) -> None:
        if result.doubts or not self._lost_marks(result):
            return
        scores, saved = self._scores(result), saved_scores(self._handed_in)
        if saw_other_numbers(self._handed_in, self.problem):
            doubt = _("The notebook shows other givens than {id} gets from the released assignment.toml.")
            result.doubt(doubt.format(id=self.student_id))
            result.other_givens = True
        elif self.assignment.homework.gives_hints and (
            keys := [key for key, score in scores.items() if saved.get(key, 0) > score]
        ):
            note = _("The student's saved checks show more points than a fresh run gives: {keys}.")
            result.note(note.format(keys=", ".join(keys)))
            result.looked_better = True

    def _scores(self, result: Result) -> dict[str, float]:
        return {key: result.answers[key].score or 0 for key in self.assignment.automatic}

    def _lost_marks(self, result: Result) -> bool:
        return any(score < self.assignment.points[key] for key, score in self._scores(result).items())

    def _place(self, index: int) -> str:
        """A cell's name for the lecturer."""
        cell = self.cells[index]
        return cell.variable or cell.grade_id or str(_("cell {number}").format(number=index + 1))


def _engine_pattern(code: str) -> re.Pattern[str]:
    aliases = "|".join({"mechcalc", *re.findall(r"import mechcalc as (\w+)", code)})
    return re.compile(
        rf"\b({aliases})\.(?!({_ALLOWED})\b)\w|from mechcalc import (?!({_ALLOWED}|[ ,])+$)"
        r"|\bproblem\._problem\b|\.(variant|sample_answers)\(",
        re.MULTILINE,
    )
