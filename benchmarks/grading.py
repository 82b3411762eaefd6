"""`mechcalc grade` beside stock `nbgrader autograde` on the same notebooks, and how it scales.

Every student hands in the solution of homework 1, with an id of their own. Both tools must give full
automatic marks. Times are of the whole command, start-up included; mechcalc's also cover the feedback pages
and the report. Stock nbgrader grades one notebook after another, so its time for the class is drawn as a
straight line through its times for one notebook and for a sample. `--sample 200` times the whole class.

Grading again is timed with nothing changed, and after a hand mark for every student. On a busy computer, go
by the processor time, which covers the command and all its children.
"""

import argparse
import csv
import json
import platform
import shutil
import sqlite3
import sys
import tempfile
import time
from contextlib import closing, suppress
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import psutil

from mechcalc import homework
from mechcalc.grading.notebooks.cells import with_id

ROOT = Path(__file__).parents[1]
NAME = "hw1-mixer"
FULL = homework.load(ROOT / "assignments" / NAME).variant(1).mark({}).max_score
STOCK_CONFIG = """
c = get_config()
c.CourseDirectory.source_directory = "solutions"
c.CourseDirectory.release_directory = "assignments"
"""
GRADE = ("mechcalc", "grade", NAME, "download", "--roster", "roster.csv", "--out", "results")


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float  # the peak of the resident memory of the command and its children, summed
    processor_seconds: float


def make_course(root: Path, students: int, inbox: str, config: str) -> None:
    for folder in ("assignments", "solutions"):
        shutil.copytree(ROOT / folder / NAME, root / folder / NAME)
    (root / "nbgrader_config.py").write_text(config, encoding="utf-8")
    notebook = json.loads((ROOT / "solutions" / NAME / f"{NAME}.ipynb").read_bytes())
    ids = [str(2110000 + number) for number in range(students)]
    for student_id in ids:
        for cell in notebook["cells"]:
            cell["source"] = with_id("".join(cell["source"]), student_id)
        path = root / inbox / student_id / NAME / f"{NAME}.ipynb"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(notebook), encoding="utf-8")
    (root / "roster.csv").write_text("\n".join(["NIM", *ids]), encoding="utf-8")


def measure(root: Path, *command: str) -> Cost:
    started, peak = time.perf_counter(), 0
    used: dict[int, float] = {}
    log = root / "log.txt"
    with (
        log.open("wb") as output,
        psutil.Popen([sys.executable, "-m", *command], cwd=root, stdout=output, stderr=output) as process,
    ):
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
                # A worker's short-lived copies are counted when it has waited for them.
                used[process.pid] = sum(process.cpu_times()[:2])
                used |= {m.pid: sum(m.cpu_times()[:4]) for m in family[1:] if _is_worker(m)}
            time.sleep(0.1)
        if process.returncode:
            sys.exit(f"{' '.join(command)} failed:\n{log.read_text(encoding='utf-8')[-2000:]}")
    return Cost(time.perf_counter() - started, peak / 2**20, sum(used.values()))


def _is_worker(process: psutil.Process) -> bool:
    parent = process.parent()
    return parent is not None and parent.name() == "bwrap"


def report(what: str, students: int, cost: Cost) -> Cost:
    each = f"{cost.seconds / students:.3f} s each"
    print(
        f"{what:<32}{students:>5} notebooks {cost.seconds:7.1f} s {each:>15} {cost.megabytes:5.0f} MB", end=""
    )
    print(f" {cost.processor_seconds:7.1f} s of processor time")
    sys.stdout.flush()
    return cost


def ours(root: Path, students: int) -> Cost:
    config = (ROOT / "nbgrader_config.py").read_text(encoding="utf-8") + "c.Grading.require_isolation = True"
    make_course(root, students, "download", config)
    cost = measure(root, *GRADE)
    with (root / "results" / "grades.csv").open(encoding="utf-8") as file:
        assert [float(row["score"]) for row in csv.DictReader(file)] == [FULL] * students
    return report("mechcalc grade, in bubblewrap", students, cost)


def again(root: Path, students: int, first: Cost) -> None:
    for what in ("with nothing changed", "after marking by hand"):
        cost = report(f"  again, {what}", students, measure(root, *GRADE))
        wall, processor = first.seconds / cost.seconds, first.processor_seconds / cost.processor_seconds
        print(f"  Times as fast as the first run: {wall:.1f}; by processor time {processor:.1f} (goal: 5)")
        with closing(sqlite3.connect(root / "gradebook.db")) as book, book:
            book.execute("update grade set manual_score = 1 where auto_score is null")


def stock(root: Path, students: int) -> Cost:
    make_course(root, students, "submitted", STOCK_CONFIG)
    measure(root, "nbgrader", "generate_assignment", NAME, "--force")
    cost = measure(root, "nbgrader", "autograde", NAME)
    with closing(sqlite3.connect(root / "gradebook.db")) as book:
        assert book.execute("select sum(auto_score) from grade").fetchone() == (FULL * students,)
    return report("stock nbgrader autograde", students, cost)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=200, help="the class")
    parser.add_argument("--sample", type=int, default=25, help="how many stock nbgrader gets; 0 for none")
    parser.add_argument("--large", type=int, default=2000, help="a class for mechcalc alone; 0 for none")
    options = parser.parse_args()
    students, sample = options.students, min(options.sample, options.students)
    if sample == 1 or sample < 0:
        parser.error("--students and --sample must be at least 2")
    print(
        f"{psutil.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, "
        f"nbgrader {version('nbgrader')}, load {psutil.getloadavg()[0]:.1f}"
    )
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        small = ours(root / "small", students)
        again(root / "small", students, small)
        if sample:
            one, several = (stock(root / f"stock-{size}", size).seconds for size in (1, sample))
            whole = one + (several - one) * (students - 1) / (sample - 1)
            method = "measured" if sample == students else f"drawn from 1 and {sample}"
            print(f"Stock for {students}: {whole:.0f} s, {method}.")
            print(f"Times as fast as stock: {whole / small.seconds:.1f} (goal: 3)", flush=True)
        if options.large:
            large = ours(root / "large", options.large)
            each = large.seconds / options.large / (small.seconds / students)
            memory = large.megabytes / small.megabytes
            print(
                f"{options.large} over {students}: time per submission {each:.2f}, peak memory {memory:.2f}"
            )


if __name__ == "__main__":
    main()
