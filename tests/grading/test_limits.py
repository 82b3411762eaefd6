"""A busy computer costs nobody marks, and nothing runs for ever."""

import sys
import tempfile

import psutil
import pytest
from grading.classroom import FULL, LAST, Course, solved

from mechcalc.grading.reporting.summary import Summary
from mechcalc.grading.running.clock import Clock
from mechcalc.grading.running.newer_python import is_newer_syntax
from mechcalc.grading.running.runner import Event, Runner
from mechcalc.grading.running.troubles import failure


@pytest.mark.parametrize(("share", "counted"), [(1, 60), (1 / 7, 60 / 7), (0, 60), (0.001, 60), (0.03, 3)])
def test_a_minute_counts_as_its_processor_time_unless_it_was_spent_waiting(share, counted):
    now = 0
    clock = Clock(lambda: share * now, lambda: now)
    readings = []
    while now < 60:
        now += 0.25
        readings.append(clock.seconds())
    assert readings[-1] == pytest.approx(counted)


def slow_but_right(student_id, seconds):
    work = f"import time\nend = time.thread_time() + {seconds}\nwhile time.thread_time() < end: pass\n"
    return solved(student_id).answer(LAST, work + solved(student_id).source(f"answer_{LAST}"))


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "darwin", reason="a process cannot be held to one core")
def test_six_slow_notebooks_on_one_core(tmp_path):
    cores = psutil.Process().cpu_affinity()
    psutil.Process().cpu_affinity(cores[:1])
    try:
        rows = Course(tmp_path).grade({str(id): slow_but_right(id, 2.3) for id in range(11, 17)}, jobs=6)
    finally:
        psutil.Process().cpu_affinity(cores)
    assert [float(row["score"]) for row in rows.values()] == [FULL] * 6


def test_marks_lost_to_a_limit_mean_a_retry_alone(tmp_path, monkeypatch):
    real, running, company = Runner.run, [], []

    def unlucky_once(runner, program):
        is_unlucky = 'student_id = "1001"' in program.sources
        company.extend([len(running)] * is_unlucky)
        running.append(program)
        run = real(runner, program)
        running.pop()
        if is_unlucky and len(company) == 1:
            run.events |= {
                n: Event(error="time") for n, s in enumerate(program.steps) if s.get("key") == LAST
            }
        return run

    monkeypatch.setattr(Runner, "run", unlucky_once)
    rows = Course(tmp_path).grade({"1001": solved("1001"), "1002": slow_but_right("1002", 0.5)}, jobs=2)
    assert [float(row["score"]) for row in rows.values()] == [FULL, FULL]
    assert company[1:] == [0]


def test_ctrl_c_leaves_no_process_and_no_scratch_folder(tmp_path, monkeypatch):
    def interrupt(*_arguments):
        raise KeyboardInterrupt

    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    monkeypatch.setattr(Summary, "add", interrupt)
    before = psutil.Process().children(recursive=True)
    course = Course(tmp_path / "course", "c.Grading.cell_seconds = c.Grading.notebook_seconds = 9999")
    with pytest.raises(KeyboardInterrupt):
        course.grade({"1001": b"{", "1002": solved("1002").add("import time; time.sleep(9999)")})
    assert psutil.Process().children(recursive=True) == before
    assert list(scratch.iterdir()) == []


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="these run here")
@pytest.mark.parametrize(
    "source",
    [
        'x = f"{d["a"]}"',
        "print(f'{d['a']:.2f} mm', f'{{ {d['b']!r:>{w}} }}')  # it's done",
        'x = f"{"\\n".join(lines)}"',
        "x = f\"{'\\n'.join(lines)}\"",
        'x = f"{f"{d}" = }"',
        'x = f"{a +\n b}"',
        '%pip install x\nx = rf"\\d{d["a"] != 2}"',
        "type Load = float",
        "def first[T](loads: list[T]) -> T:\n    return loads[0]",
        'x = t"{d}"',
        "try:\n    pass\nexcept KeyError, ValueError:\n    pass",
    ],
)
def test_newer_syntax(source):
    assert is_newer_syntax(source)


@pytest.mark.parametrize(
    "source",
    ['f"{d["a"]"', 'f"{d["a"] +}"', 'x = f"{d["a"]}" *', 'f"{}"', 'f"a}"', 'x = "a', "x = 2 mm", "x = 1"],
)
def test_a_typing_mistake_is_not_newer_syntax(source):
    assert not is_newer_syntax(source)


@pytest.mark.parametrize(
    ("event", "is_ours"),
    [
        (Event(error="AttributeError", message="module 'math' has no attribute 'sumprod'"), True),
        (Event(error="AttributeError", message="module 'math' has no attribute 'sqr'"), False),
        (Event(answer={"error": "ModuleNotFoundError: No module named 'scipy'"}), True),
        (Event(answer={"error": "ZeroDivisionError: division by zero"}), False),
    ],
)
def test_errors_that_the_student_may_not_have_had(event, is_ours):
    assert (failure(event, None, ()) is not None) == is_ours
