"""Running a rebuilt notebook in a worker, within limits, to get its answers out as data."""

import json
import queue
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypedDict

import psutil

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.grading.running.clock import Clock
from mechcalc.grading.running.sandbox import Sandbox
from mechcalc.grading.settings import Grading

MAX_OUTPUT = 2000  # characters kept of what a cell prints
MAX_LINE = 2**18  # bytes in one event, which holds at most one answer
_START_SECONDS = 180
_POLL_SECONDS = 0.2


class Step(TypedDict, total=False):
    """Run a cell, or export the answer called `key`. A retry runs only if a name it lacked now exists."""

    cell: int
    retry: bool
    key: str


class Job(TypedDict):
    files: str
    folder: str
    sources: list[str]
    steps: list[Step]
    skip: list[int]
    request: Any
    seconds: float
    total_seconds: float
    megabytes: int


@dataclass(frozen=True)
class Event:
    """How a step ended. `error` is an exception's name, or "time", "slow import", "stuck" or "crash"."""

    output: str = ""
    error: str = ""
    message: str = ""
    answer: Any = None


@dataclass
class Run:
    events: dict[int, Event] = field(default_factory=dict)
    finished: bool = False


@dataclass(frozen=True)
class Program:
    sources: list[str]
    steps: list[Step]
    request: Any


class _Stopped(Exception):
    """The worker had to be ended. The argument is the `Event.error` to report."""


class Runner:
    """Runs one program at a time, and keeps its worker for the next."""

    def __init__(self, sandbox: Sandbox, folder: str, warm_up: Program, limits: Grading) -> None:
        self._sandbox, self._folder, self._warm_up, self._limits = sandbox, folder, warm_up, limits
        self._worker: _Worker | None = None
        self._cancelled = threading.Event()

    def run(self, program: Program) -> Run:
        """A step that ends the process, or cannot be interrupted, is left out of the next attempt."""
        lost: dict[int, Event] = {}
        seconds_left = self._limits.notebook_seconds
        while True:
            worker = self._ready_worker()
            job = self._job(program, list(lost), self._limits.cell_seconds, seconds_left)
            events, stop = worker.attempt(job)
            if stop is None:
                return Run(events | lost, finished=True)
            step, error = stop
            seconds_left -= worker.seconds
            if step is None or step in lost or seconds_left <= 0 or len(lost) >= 5:
                return Run(events | lost)
            lost[step] = Event(error=error)

    def start(self) -> None:
        """Find out now, not at the first notebook, whether anything can be run."""
        self._ready_worker()

    def cancel(self) -> None:
        """End the present run, from any thread."""
        self._cancelled.set()
        if worker := self._worker:
            worker.kill()

    def close(self) -> None:
        if self._worker:
            self._worker.close()
            self._worker = None

    def _ready_worker(self) -> "_Worker":
        if self._cancelled.is_set():
            raise InterruptedError
        if self._worker is None or not self._worker.ready:
            self.close()
            worker = self._worker = _Worker(self._sandbox, self._cancelled)
            events, _stop = worker.attempt(self._job(self._warm_up, [], _START_SECONDS, _START_SECONDS))
            errors = [f"{event.error}: {event.message}" for event in events.values() if event.error]
            if errors or not worker.ready:
                message = _(
                    "The assignment's own locked cells do not run, so nothing can be graded. {reason}"
                )
                raise InputError(message.format(reason=errors[0] if errors else worker.last_words()))
        return self._worker

    def _job(self, program: Program, skip: Sequence[int], seconds: float, total_seconds: float) -> Job:
        return Job(
            files=str(self._sandbox.files),
            folder=self._folder,
            sources=program.sources,
            steps=program.steps,
            skip=list(skip),
            request=program.request,
            seconds=seconds,
            total_seconds=total_seconds,
            megabytes=self._limits.memory_megabytes,
        )


class _Worker:
    """A worker process. Nothing that it says is trusted."""

    def __init__(self, sandbox: Sandbox, cancelled: threading.Event) -> None:
        self.ready = False
        self.seconds = 0.0  # that the present job has taken, by its clock
        self._cancelled = cancelled
        self._clock: Clock | None = None
        self._looked = 0.0
        self._scratch = tempfile.TemporaryDirectory(prefix="mechcalc-", ignore_cleanup_errors=True)
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = psutil.Popen(
            sandbox.command(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            cwd=self._scratch.name,
            env=sandbox.environment(Path(self._scratch.name)),
        )
        self._lines: queue.Queue[bytes] = queue.Queue(maxsize=16)
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def attempt(self, job: Job) -> tuple[dict[int, Event], tuple[int | None, str] | None]:
        """The steps that ended and, if the job did not, the step that was running and what became of it."""
        events: dict[int, Event] = {}
        running: int | None = None
        error = "crash"
        try:
            for message in self._messages(job):
                if message.get("start") in range(len(job["steps"])):
                    running = int(message["start"])
                elif running is not None and message.get("end") == running:
                    texts = {
                        name: _printable(message.get(name, "")) for name in ("output", "error", "message")
                    }
                    events[running], running = Event(**texts, answer=message.get("answer")), None
        except _Stopped as stop:
            error = stop.args[0]
            self.kill()
        last = max(set(range(len(job["steps"]))).difference(job["skip"]), default=None)
        return events, None if last is None or last in events else (running, error)

    def _messages(self, job: Job) -> Iterator[dict[str, Any]]:
        self.ready = False
        with suppress(OSError):  # a dead worker shows as the end of its output
            self._process.stdin.write(json.dumps(job).encode() + b"\n")
            self._process.stdin.flush()
        self.seconds, self._clock, self._looked = 0.0, None, time.monotonic()
        deadline = job["total_seconds"]
        patience = 1.2 * job["seconds"] + 1  # time for the worker's own interrupt to work
        for count in range(2 * len(job["steps"]) + 1):
            # Before its first step, a worker may be loading a library for this job.
            step_deadline = min(deadline, self.seconds + patience) if count else deadline
            line = self._next_line(step_deadline, job["megabytes"])
            if not line.startswith(b"+"):
                self.ready = line == b".\n"
                return
            try:
                yield dict(json.loads(line[1:]))
            except (ValueError, TypeError, RecursionError):
                break
        raise _Stopped("crash")

    def _next_line(self, deadline: float, megabytes: int) -> bytes:
        while True:
            if time.monotonic() - self._looked >= _POLL_SECONDS:  # most jobs are over before the first look
                self._clock = self._clock or Clock(self._processor_seconds)
                self.seconds, self._looked = self._clock.seconds(), time.monotonic()
                if self.seconds > deadline or self._cancelled.is_set():
                    raise _Stopped("stuck")
                # Linux enforces the limit by itself, but only for each process.
                if self._total(lambda process: process.memory_info().rss) > (megabytes + 400) * 2**20:
                    raise _Stopped("MemoryError")
            with suppress(queue.Empty):
                return self._lines.get(timeout=_POLL_SECONDS)

    def _processor_seconds(self) -> float:
        return self._total(lambda process: sum(process.cpu_times()[:4]))  # with the children that ended

    def _family(self) -> list[psutil.Process]:
        with suppress(psutil.Error):
            return [self._process, *self._process.children(recursive=True)]
        return []

    def _total(self, measure: Callable[[psutil.Process], float]) -> float:
        total = 0.0
        for process in self._family():
            with suppress(psutil.Error):
                total += measure(process)
        return total

    def _read(self) -> None:
        with self._process.stdout as stream:
            while line := stream.readline(MAX_LINE + 2):
                self._lines.put(line)
        self._lines.put(b"")

    def last_words(self) -> str:
        self._log.seek(0)
        return self._log.read().decode(errors="replace").strip()[-500:]

    def kill(self) -> None:
        self.ready = False
        for process in self._family():
            with suppress(psutil.Error):
                process.kill()

    def close(self) -> None:
        self.kill()
        self._process.wait()
        with suppress(OSError):
            self._process.stdin.close()
        with suppress(queue.Empty):
            while self._reader.is_alive() and self._lines.get(timeout=1):
                pass  # lets the reader reach the end
        self._log.close()
        self._scratch.cleanup()


def _printable(value: object) -> str:
    return str(value)[:MAX_OUTPUT].encode(errors="replace").decode()
