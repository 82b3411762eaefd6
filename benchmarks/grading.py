"""`mechcalc grade` beside stock `nbgrader autograde` on the same notebooks, and how it scales.

python benchmarks/grading.py [--students 200] [--large 2000]
"""

import argparse
import csv
import json
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from mechcalc.grading.notebook import with_id
from mechcalc.grading.sandbox import find_sandbox

ROOT = Path(__file__).parents[1]
NAME = "hw1-mixer"
STOCK_CONFIG = """
c = get_config()
c.CourseDirectory.source_directory = "solutions"
c.CourseDirectory.release_directory = "assignments"
"""
GRADE = f"from mechcalc.grading.commands import grade; grade('{NAME}', 'download', 'roster.csv', 'results')"


def make_course(root: Path, students: int, inbox: str) -> None:
    """Every student hands in the solution, with an id of their own."""
    for folder in ("assignments", "solutions"):
        shutil.copytree(ROOT / folder / NAME, root / folder / NAME)
    notebook = json.loads((ROOT / "solutions" / NAME / f"{NAME}.ipynb").read_bytes())
    ids = [str(2110000 + number) for number in range(students)]
    for student_id in ids:
        for cell in notebook["cells"]:
            cell["source"] = with_id("".join(cell["source"]), student_id)
        path = root / inbox / student_id / NAME / f"{NAME}.ipynb"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(notebook), encoding="utf-8")
    (root / "roster.csv").write_text("\n".join(["NIM", *ids]), encoding="utf-8")


def measure(root: Path, *arguments: str) -> tuple[float, float]:
    """Seconds, and the most MB that the command and its children held."""
    started, peak = time.perf_counter(), 0
    quiet = subprocess.DEVNULL
    with psutil.Popen([sys.executable, *arguments], cwd=root, stdout=quiet, stderr=quiet) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.25)
        if process.returncode:
            raise RuntimeError(f"{arguments} failed")
    return time.perf_counter() - started, peak / 2**20


def ours(root: Path, students: int) -> float:
    make_course(root, students, "download")
    shutil.copy(ROOT / "nbgrader_config.py", root)
    seconds, megabytes = measure(root, "-c", GRADE)
    with (root / "results" / "grades.csv").open(encoding="utf-8") as file:
        outcomes = {(row["status"], row["score"]) for row in csv.DictReader(file)}
    print(
        f"mechcalc grade, {students} students: {seconds:.1f} s, {1000 * seconds / students:.0f} ms each, "
        f"peak {megabytes:.0f} MB; outcomes {outcomes}; second run {measure(root, '-c', GRADE)[0]:.1f} s"
    )
    return seconds


def stock(root: Path, students: int) -> float:
    make_course(root, students, "submitted")
    (root / "nbgrader_config.py").write_text(STOCK_CONFIG, encoding="utf-8")
    measure(root, "-m", "nbgrader", "generate_assignment", NAME, "--force")
    seconds, _megabytes = measure(root, "-m", "nbgrader", "autograde", NAME)
    print(f"stock nbgrader, {students} students: {seconds:.1f} s, {1000 * seconds / students:.0f} ms each")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=200, help="the class that both grade")
    parser.add_argument("--large", type=int, default=2000, help="a class for mechcalc alone; 0 for none")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        print("Isolation:", find_sandbox(root, []).weakness or "bubblewrap")
        seconds = ours(root / "ours", options.students)
        print(f"Times as fast as stock: {stock(root / 'stock', options.students) / seconds:.1f}")
        if options.large:
            each = ours(root / "large", options.large) / options.large
            print(f"Time per submission, large class over small: {each / (seconds / options.students):.2f}")


if __name__ == "__main__":
    main()
