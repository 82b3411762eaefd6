"""What student code can reach, with bubblewrap and without."""

import os
import signal
import socket
import sys
import time
from contextlib import closing

import psutil
import pytest
from grading.classroom import FULL, NAME, ROOT, Course, solved

from mechcalc.core.errors import InputError
from mechcalc.grading.running import sandbox, worker
from mechcalc.grading.running.runner import Program, Runner
from mechcalc.grading.settings import Grading


def program(*sources):
    return Program(list(sources), [{"cell": index} for index in range(len(sources))], None)


def errors(run):
    return [event.error for _step, event in sorted(run.events.items())]


@pytest.fixture(scope="module")
def isolated(tmp_path_factory):
    private = sandbox.PACKAGE / "locale"  # stands for a course that lies inside a folder that Python needs
    found = sandbox.find_sandbox(tmp_path_factory.mktemp("files"), [private])
    if found.weakness:
        pytest.skip(str(found.weakness))
    with closing(Runner(found, ".", program("pass"), Grading(cell_seconds=5))) as runner:
        yield runner


def test_the_checkout_and_the_gradebook_are_hidden(isolated, tmp_path):
    (tmp_path / "gradebook.db").touch()
    paths = [
        ROOT / "solutions" / NAME / f"{NAME}.ipynb",
        ROOT / "nbgrader_config.py",
        tmp_path / "gradebook.db",
        sandbox.PACKAGE / "locale" / "id" / "grading.po",
    ]
    assert all(path.is_file() for path in paths)
    assert errors(isolated.run(program(*(f"open({str(p)!r})" for p in paths)))) == ["FileNotFoundError"] * 4


def test_only_the_scratch_folder_is_writable(isolated):
    places = [str(sandbox.PACKAGE), sys.prefix, "/", "/dev/shm", "."]
    run = isolated.run(program("import os", *(f"print(os.access({place!r}, os.W_OK))" for place in places)))
    assert "".join(event.output for event in run.events.values()).split() == ["False"] * 4 + ["True"]


def test_there_is_no_network(isolated):
    with socket.create_server(("127.0.0.1", 0)) as server:
        run = isolated.run(program(f"import socket; socket.create_connection({server.getsockname()}, 1)"))
    assert errors(run) == ["ConnectionRefusedError"]


def test_nothing_passes_from_one_student_to_the_next(isolated):
    leave = "import math, os; math.pi = 3; secret = 1; open(os.path.expanduser('~/note'), 'w').close()"
    assert errors(isolated.run(program(leave))) == [""]
    look = program(
        "secret", "import os; open(os.path.expanduser('~/note'))", "import math; assert math.pi > 3"
    )
    assert errors(isolated.run(look)) == ["NameError", "FileNotFoundError", ""]


def test_a_process_left_behind_is_ended(isolated):
    assert errors(isolated.run(program("import subprocess; subprocess.Popen(['sleep', '60'])"))) == [""]
    run = isolated.run(program("import os; print(sum(name.isdigit() for name in os.listdir('/proc')))"))
    assert run.events[0].output == "2\n"  # the worker and this copy of it


def test_the_lecturers_variables_stay_behind(tmp_path, monkeypatch):
    monkeypatch.setenv("LMS_TOKEN", "secret")
    assert "secret" not in sandbox.Sandbox(tmp_path, (), None).environment(tmp_path).values()


def test_without_bubblewrap_or_fork(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sandbox.shutil, "which", lambda name: None)
    monkeypatch.setattr(sandbox, "CAN_FORK", False)
    before = psutil.Process().children()
    rows = Course(tmp_path, "c.Grading.cell_seconds = 0.5", solutions=False).grade(
        {"1001": solved("1001").add("while True: pass", None).add("import os; os._exit(0)")}
    )
    assert rows["1001"]["status"] == "review"
    assert f"Provisional score: {FULL:g}." in rows["1001"]["note"]
    assert "stopped after 0.5 s" in rows["1001"]["note"]
    assert "".join(capsys.readouterr()).count("is not isolated") == 1
    assert psutil.Process().children() == before


@pytest.mark.skipif(os.name == "nt", reason="a shell script stands in for bubblewrap")
def test_with_a_bubblewrap_that_cannot_make_namespaces(tmp_path, monkeypatch, capsys):
    refuser = tmp_path / "bwrap"
    refuser.write_text(
        "#!/bin/sh\necho 'bwrap: No permissions to create new namespace' >&2\nexit 1\n", "utf-8"
    )
    refuser.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    rows = Course(tmp_path / "course").grade({id: solved(id) for id in ("1001", "1002")})
    assert [float(row["score"]) for row in rows.values()] == [FULL, FULL]
    assert "No permissions to create new namespace" in capsys.readouterr().err
    with pytest.raises(InputError, match="requires isolation"):
        Course(tmp_path / "strict", "c.Grading.require_isolation = True").grade({"1001": solved("1001")})


@pytest.fixture
def _own_interrupt():
    handler = signal.getsignal(signal.SIGINT)
    yield
    signal.signal(signal.SIGINT, handler)


@pytest.mark.usefixtures("_own_interrupt")
def test_interrupting_a_cell_as_on_windows(monkeypatch):
    monkeypatch.delattr(signal, "pthread_kill", raising=False)
    with worker._interrupt_after(0.05) as late:
        for _tick in range(1000):
            time.sleep(0.01)
    assert late == {"error": "time"}


@pytest.mark.usefixtures("_own_interrupt")
def test_a_slow_import_is_not_taken_for_a_students_loop(tmp_path, monkeypatch):
    (tmp_path / "slow_library.py").write_text("while True: pass", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    with worker._interrupt_after(0.2) as late:
        import slow_library  # noqa: F401
    assert late == {"error": "slow import"}


def test_a_notebook_that_runs_out_of_time_is_unfinished(tmp_path):
    limits = Grading(cell_seconds=0.3, notebook_seconds=1)
    with closing(Runner(sandbox.find_sandbox(tmp_path, []), ".", program("pass"), limits)) as runner:
        run = runner.run(program(*["while True: pass"] * 20))
    assert not run.finished
    assert errors(run)[0] == "time"
