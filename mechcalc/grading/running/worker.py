"""The process in which students' code runs. It only yields answers: marking happens elsewhere.

It reads a job a line, as JSON. It writes "+" and JSON for each event, and "." when it is ready for more.
The first job is the lecturer's own code, and loads the imports. With --fork each later job runs in a copy
of this process; with --once the process runs one more job and ends.
"""

import ctypes
import gc
import importlib
import io
import json
import os
import re
import shutil
import signal
import sys
import tempfile
import threading
import time
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from types import FrameType
from typing import IO, Any

from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from mechcalc.grading.running.clock import Clock
from mechcalc.grading.running.runner import MAX_LINE, MAX_OUTPUT, Job
from mechcalc.homework import export_answer

# These change the computer or the display, never an answer.
_IGNORED_MAGICS = ("pip", "conda", "mamba", "uv", "matplotlib", "load_ext", "autoreload", "config", "gui")
_SLOW_IMPORTS = {"matplotlib": "matplotlib.pyplot", "ipywidgets": "ipywidgets"}
_PR_SET_DUMPABLE = 4
_WATCH_SECONDS = 0.05


def _quiet_shell() -> Any:
    """IPython, so that magics work, but with nothing to show and no system commands."""

    def ignore(*_args: object, **_options: object) -> None:
        pass

    shell: Any = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    shell.magics_manager.magics["line"].update(dict.fromkeys(_IGNORED_MAGICS, ignore))
    shell.system = shell.showtraceback = shell.showsyntaxerror = shell.ask_exit = ignore
    shell.display_formatter.format = lambda *_args, **_options: ({}, {})
    return shell


class Output(io.StringIO):
    """Keeps the start of what a cell prints."""

    def write(self, text: str) -> int:
        super().write(text[: max(0, MAX_OUTPUT - self.tell())])
        return len(text)


@contextmanager
def _interrupt_after(seconds: float) -> Iterator[dict[str, str]]:
    """Do what Jupyter's stop button does. If time ran out, what is yielded then holds the error."""
    late: dict[str, str] = {}

    def interrupt(_signal: int, frame: FrameType | None) -> None:
        # A library that loads slowly on this computer is not the student's fault.
        callers = (caller.f_code.co_filename for caller, _line in traceback.walk_stack(frame))
        late["error"] = "slow import" if "<frozen importlib._bootstrap>" in callers else "time"
        raise KeyboardInterrupt

    def watch() -> None:
        clock = Clock(lambda: time.process_time() - time.thread_time())
        while not over.wait(_WATCH_SECONDS):
            if clock.seconds() > seconds:
                if hasattr(signal, "pthread_kill"):  # only a signal to the main thread wakes it from sleep
                    signal.pthread_kill(main_thread, signal.SIGINT)
                else:
                    signal.raise_signal(signal.SIGINT)
                return

    over, main_thread = threading.Event(), threading.get_ident()
    signal.signal(signal.SIGINT, interrupt)
    watcher = threading.Thread(target=watch, daemon=True)
    with suppress(KeyboardInterrupt):
        watcher.start()
        try:
            yield late
        finally:
            over.set()
            watcher.join()


def _names(shell: Any) -> set[str]:
    return {name for name, value in shell.user_ns.items() if value is not ...}


def _run(job: Job, shell: Any, send: Callable[[bytes], object]) -> None:
    folder = Path(tempfile.mkdtemp(), "course")
    shutil.copytree(job["files"], folder)
    os.chdir(folder / job["folder"])
    sys.path.append(str(Path.cwd()))
    # For each cell that failed, the names that it uses and that had no value then.
    lacking: dict[int, set[str]] = {}
    for number, step in enumerate(job["steps"]):
        cell = step.get("cell", -1)
        if number in job["skip"] or (step.get("retry") and not lacking.get(cell, set()) & _names(shell)):
            continue
        send(json.dumps({"start": number}).encode() + b"\n")
        event: dict[str, object] = {"end": number}
        output = Output()
        with _interrupt_after(job["seconds"]) as late, redirect_stdout(output), redirect_stderr(output):
            if "key" in step:
                event["answer"] = export_answer(job["request"], step["key"], shell.user_ns)
            else:
                result = shell.run_cell(job["sources"][cell], silent=True)
                error = result.error_before_exec or result.error_in_exec
                lacking.pop(cell, None)
                if isinstance(error, NameError):
                    lacking[cell] = {str(error.name)}
                elif isinstance(error, TypeError):  # arithmetic on an answer's three dots
                    lacking[cell] = set(re.findall(r"\w+", job["sources"][cell])) - _names(shell)
                if error is not None:
                    event["error"] = "MemoryError" if isinstance(error, MemoryError) else type(error).__name__
                    event["message"] = str(error)[:300]
        event |= late
        event["output"] = "" if output.closed else output.getvalue()
        send(json.dumps(event).encode() + b"\n")


def _limit(job: Job) -> None:
    if sys.platform == "linux":
        import resource

        mapped = int(Path("/proc/self/statm").read_bytes().split()[0]) * resource.getpagesize()
        for kind, most in (
            (resource.RLIMIT_AS, mapped + job["megabytes"] * 2**20),
            (resource.RLIMIT_FSIZE, 50 * 2**20),
            (resource.RLIMIT_CPU, int(job["total_seconds"]) + 10),  # in case the grader itself is killed
            (resource.RLIMIT_CORE, 0),
        ):
            with suppress(ValueError):  # already lower
                resource.setrlimit(kind, (most, most))


def _run_in_copy(job: Job, shell: Any, jobs: IO[bytes], events: IO[bytes]) -> bool:
    """Run a job in a fork, which can reach neither pipe. False if it left something behind."""
    for word, module in _SLOW_IMPORTS.items():
        if any(word in source for source in job["sources"]):
            importlib.import_module(module)
    reader, writer = os.pipe()
    if os.fork() == 0:
        try:
            for descriptor in (reader, jobs.fileno(), events.fileno()):
                os.close(descriptor)
            _limit(job)
            _run(job, shell, os.fdopen(writer, "wb", buffering=0).write)
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader, "rb") as lines:
        while line := lines.readline(MAX_LINE):
            events.write(b"+" + line.rstrip(b"\n") + b"\n")
    os.wait()
    with suppress(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)
        return False
    return _empty_scratch()


def _empty_scratch() -> bool:
    scratch = Path(tempfile.gettempdir())
    os.chdir(scratch)
    with suppress(OSError):
        for path in scratch.iterdir():
            shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
    return not any(scratch.iterdir())


def main() -> None:
    fork = "--fork" in sys.argv
    # Only a folder made for this process may ever be emptied.
    tempfile.tempdir = os.environ["MECHCALC_SCRATCH"]
    jobs, events = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb", buffering=0)
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    warnings.simplefilter("ignore")
    shell = _quiet_shell()

    def send(line: bytes) -> None:
        events.write(b"+" + line)

    _run(json.loads(jobs.readline()), shell, send)
    shell.reset()
    os.dup2(nowhere, 2)
    if fork:
        # So that a copy cannot open this process's pipes or memory.
        ctypes.CDLL(None).prctl(_PR_SET_DUMPABLE, 0, 0, 0, 0)
        gc.freeze()
        _empty_scratch()
    events.write(b".\n")
    for line in jobs:
        job = json.loads(line)
        if not fork:
            _limit(job)
            _run(job, shell, send)
        if not (fork and _run_in_copy(job, shell, jobs, events)):
            break
        events.write(b".\n")
    os._exit(0)


if __name__ == "__main__":
    main()
