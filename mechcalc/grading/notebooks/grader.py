"""Grading submissions into the course folder and its gradebook. Every way of grading comes through here."""

import hashlib
import queue
import tempfile
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Text, _
from mechcalc.grading.course import Assignment
from mechcalc.grading.notebooks.cells import digest, read_cells
from mechcalc.grading.notebooks.marking import Paper
from mechcalc.grading.questions import ANY_ID
from mechcalc.grading.receiving.choosing import Submission
from mechcalc.grading.receiving.download import File
from mechcalc.grading.records.autograded import marked_notebook
from mechcalc.grading.records.gradebook import Gradebook
from mechcalc.grading.records.record import Answer, Record, Result
from mechcalc.grading.running.program import warm_up
from mechcalc.grading.running.runner import Program, Run, Runner
from mechcalc.grading.running.sandbox import find_sandbox


@dataclass(frozen=True)
class Marked:
    """The record that was saved, and a notebook for Formgrader. Both are None if the earlier ones stand."""

    submission: Submission
    record: Record | None = None
    notebook: str | None = None


@dataclass
class _Task:
    submission: Submission
    record: Record | None = None
    paper: Paper | None = None
    run: Future[Run] | None = None


class Grader:
    """Notebooks run side by side; marking, and all writing, stay in the calling thread."""

    def __init__(self, assignment: Assignment, gradebook: Gradebook, jobs: int = 1) -> None:
        self._assignment, self._gradebook, self._jobs = assignment, gradebook, jobs
        with ExitStack() as stack:
            files = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="mechcalc-")))
            folder = assignment.copy_for_students(files)
            sandbox = find_sandbox(files, assignment.private_paths())
            self.warning = _isolation_warning(sandbox.weakness, assignment)
            program = warm_up(assignment, ANY_ID)
            self._idle: queue.LifoQueue[Runner] = queue.LifoQueue()
            runners = [Runner(sandbox, folder, program, assignment.settings) for _job in range(jobs)]
            self._first_runner = runners[-1]
            for runner in runners:
                self._idle.put(runner)
                stack.callback(runner.close)
            self._threads = ThreadPoolExecutor(jobs)
            stack.callback(self._threads.shutdown, cancel_futures=True)
            for runner in runners:
                stack.callback(runner.cancel)
            self.close = stack.pop_all().close

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.close()

    def start(self) -> None:
        """Raise `InputError` now if no notebook can be run."""
        self._first_runner.start()

    def mark(self, submissions: Iterable[Submission], *, again: bool = False) -> Iterator[Marked]:
        """Mark and save, in order, and with only a few in memory at a time."""
        waiting: deque[_Task] = deque()
        for submission in submissions:
            waiting.append(self._start(submission, again))
            if len(waiting) > 4 * self._jobs:
                yield self._finish(waiting.popleft(), waiting)
        while waiting:
            yield self._finish(waiting.popleft(), waiting)

    def _start(self, submission: Submission, again: bool) -> _Task:
        assignment, student_id, fault = self._assignment, submission.student_id, submission.fault
        attached = {file.path.name: _hash(file) for file in submission.attached}
        files, beside = digest(sorted(map(_hash, submission.files))), "".join(sorted(attached.values()))
        fingerprint = digest(files, beside, str(fault), assignment.fingerprint)
        record = Record(Result(), files, fingerprint, attached=digest(beside))
        if not again and self._is_current(student_id, record.fingerprint):
            return _Task(submission)
        task = _Task(submission, record)
        if fault is None:
            try:
                task.paper = Paper(assignment, student_id, read_cells(submission.files[0].read()), attached)
                task.run = self._threads.submit(self._run, task.paper.program)
            except Exception as error:  # one submission must never stop the class
                fault = _failure(error)
        if fault is not None:
            record.result.doubt(fault)
        return task

    def _run(self, program: Program) -> Run:
        runner = self._idle.get()
        try:
            return runner.run(program)
        finally:
            self._idle.put(runner)

    def _finish(self, task: _Task, others: Iterable[_Task]) -> Marked:
        assignment, record, paper = self._assignment, task.record, task.paper
        if record is None:
            return Marked(task.submission)
        cells, events = assignment.cells, {}
        if paper and task.run:
            run = task.run.result()
            record.result = _mark(paper, run)
            if record.result.hit_a_limit:  # perhaps only for the company it had
                wait([other.run for other in others if other.run])
                run = self._threads.submit(self._run, paper.program).result()
                record.result = _mark(paper, run)
            if record.result.other_id:
                record.result.as_seen = self._as_seen(paper, record.result.other_id)
            cells, events = paper.cells, paper.cell_events(run)
        for key in assignment.points:
            unmarked = Answer("unmarked", None, digest(record.files, record.attached), context=record.files)
            record.result.answers.setdefault(key, unmarked)
        self._gradebook.save(task.submission.student_id, record)
        return Marked(task.submission, record, marked_notebook(assignment, cells, events, record))

    def _as_seen(self, paper: Paper, typed_id: str) -> dict[str, Answer]:
        """The answers on the numbers that the student saw, in case the lecturer accepts those."""
        with suppress(InputError):  # no numbers can be drawn for that id
            other = paper.for_id(typed_id)
            answers = _mark(other, self._threads.submit(self._run, other.program).result()).answers
            return {key: answers[key] for key in self._assignment.automatic if key in answers}
        return {}

    def _is_current(self, student_id: str, fingerprint: str) -> bool:
        """Whether an earlier run got as far as both the gradebook and Formgrader's notebook."""
        record = self._gradebook.record(student_id)
        path = self._assignment.marked_path(student_id)
        return (
            record is not None
            and record.fingerprint == fingerprint
            and path.is_file()
            and fingerprint.encode() in path.read_bytes()
        )


def _hash(file: File) -> str:
    try:
        return hashlib.sha256(file.read()).hexdigest()
    except InputError:  # too large or unreadable
        return str(file.size)


def _mark(paper: Paper, run: Run) -> Result:
    try:
        return paper.mark(run)
    except Exception as error:  # one submission must never stop the class
        result = Result()
        result.doubt(_failure(error))
        return result


def _failure(error: Exception) -> Text:
    return _("Marking failed: {error}").format(error=f"{type(error).__name__}: {error}"[:300])


def _isolation_warning(weakness: Text | None, assignment: Assignment) -> Text | None:
    if weakness is None:
        return None
    if assignment.settings.require_isolation:
        raise InputError(_("nbgrader_config.py requires isolation, but {reason}.").format(reason=weakness))
    return _(
        "Students' code is not isolated ({reason}). It runs in a process and folder of its own, but could "
        "read or change your files, the solutions and the gradebook among them, and use the network."
    ).format(reason=weakness)
