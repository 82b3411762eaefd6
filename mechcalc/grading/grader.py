"""Grading submissions into the course folder and its gradebook. Every way of grading comes through here."""

import hashlib
import queue
import tempfile
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Text, _
from mechcalc.grading.autograded import marked_notebook
from mechcalc.grading.course import ANY_ID, Assignment
from mechcalc.grading.gradebook import Gradebook, Record
from mechcalc.grading.intake import Submission
from mechcalc.grading.marking import Answer, Paper, Result, warm_up
from mechcalc.grading.notebook import digest, read_cells
from mechcalc.grading.runner import Program, Run, Runner
from mechcalc.grading.sandbox import find_sandbox


@dataclass(frozen=True)
class Marked:
    """A record for the gradebook and a notebook for Formgrader. Both are None if the earlier ones stand."""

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
        """In order, and with only a few in memory at a time."""
        waiting: deque[_Task] = deque()
        for submission in submissions:
            waiting.append(self._start(submission, again))
            if len(waiting) > 4 * self._jobs:
                yield self._finish(waiting.popleft())
        while waiting:
            yield self._finish(waiting.popleft())

    def _start(self, submission: Submission, again: bool) -> _Task:
        assignment, student_id, fault = self._assignment, submission.student_id, submission.fault
        hashes = []
        for file in submission.files:
            try:
                hashes.append(hashlib.sha256(file.read()).hexdigest())
            except InputError:  # too large or unreadable, which `fault` says
                hashes.append(str(file.size))
        files = digest(sorted(hashes))
        record = Record(Result(), files, digest(files, str(fault), assignment.fingerprint))
        if not again and self._is_current(student_id, record.fingerprint):
            return _Task(submission)
        task = _Task(submission, record)
        if fault is None:
            try:
                task.paper = Paper(assignment, student_id, read_cells(submission.files[0].read()))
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

    def _finish(self, task: _Task) -> Marked:
        assignment, record = self._assignment, task.record
        if record is None:
            return Marked(task.submission)
        cells, events = assignment.cells, {}
        if task.paper and task.run:
            run = task.run.result()
            cells, events = task.paper.cells, task.paper.cell_events(run)
            try:
                record.result = task.paper.mark(run)
            except Exception as error:
                record.result.doubt(_failure(error))
        for key in assignment.points:
            record.result.answers.setdefault(key, Answer("unmarked", None, content=record.files))
        notebook = marked_notebook(assignment, cells, events, record.result, record.fingerprint)
        return Marked(task.submission, record, notebook)

    def _is_current(self, student_id: str, fingerprint: str) -> bool:
        """Whether an earlier run got as far as both the gradebook and Formgrader's notebook."""
        assignment = self._assignment
        record = self._gradebook.record(student_id)
        path = (
            assignment.path(assignment.course.autograded_directory, student_id) / f"{assignment.name}.ipynb"
        )
        return (
            record is not None
            and record.fingerprint == fingerprint
            and path.is_file()
            and fingerprint.encode() in path.read_bytes()
        )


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
