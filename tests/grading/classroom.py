"""Builds courses, notebooks and downloads for the grading tests."""

import copy
import csv
import io
import json
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import nbformat
from nbgrader.api import Gradebook
from nbgrader.apps import NbGraderAPI
from nbgrader.utils import compute_checksum

from mechcalc.grading.commands import grade
from mechcalc.grading.course import find_assignment
from mechcalc.handout import quick_start

ROOT = Path(__file__).parents[2]
NAME = "hw1-mixer"
PHOTO = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
RELEASED = json.loads((ROOT / "assignments" / NAME / f"{NAME}.ipynb").read_text(encoding="utf-8"))
SOLUTION = json.loads((ROOT / "solutions" / NAME / f"{NAME}.ipynb").read_text(encoding="utf-8"))


def label(cell):
    return cell["metadata"].get("nbgrader", {}).get("grade_id", "")


POINTS = {
    label(c): c["metadata"]["nbgrader"]["points"]
    for c in RELEASED["cells"]
    if "points" in c["metadata"].get("nbgrader", {})
}
KEYS = [
    label(cell).removeprefix("answer_") for cell in RELEASED["cells"] if label(cell).startswith("answer_")
]
[WRITTEN] = set(POINTS) - set(KEYS)
FULL = sum(POINTS[key] for key in KEYS)
MOST = sum(POINTS.values())
FIRST, LAST = KEYS[0], KEYS[-1]


class Notebook:
    """A student's notebook. Each method changes it and returns it."""

    def __init__(self, student_id, start=RELEASED):
        self.json = copy.deepcopy(start)
        self.cells = self.json["cells"]
        self.type("student_id", f'student_id = "{student_id}"')

    def cell(self, grade_id):
        return next(cell for cell in self.cells if label(cell) == grade_id)

    def source(self, grade_id):
        return "".join(self.cell(grade_id)["source"])

    def type(self, grade_id, source):
        self.cell(grade_id)["source"] = source
        return self

    def answer(self, key, source):
        return self.type(f"answer_{key}", source)

    def add(self, source, after="student_id", kind="code"):
        cell = {"cell_type": kind, "metadata": {}, "source": source, "id": f"mine-{len(self.cells)}"}
        cell |= {"outputs": [], "execution_count": None} if kind == "code" else {}
        self.cells.insert(self.cells.index(self.cell(after)) + 1 if after else len(self.cells), cell)
        return self

    def duplicate(self, grade_id):
        cell = self.cell(grade_id)
        self.cells.insert(self.cells.index(cell) + 1, {**copy.deepcopy(cell), "id": "copy"})
        return self

    def delete(self, *grade_ids):
        self.cells[:] = [cell for cell in self.cells if label(cell) not in grade_ids]
        return self

    def shows(self, grade_id, text):
        """Save a result with a cell, as Jupyter does."""
        result = {"output_type": "execute_result", "execution_count": 1, "metadata": {}}
        self.cell(grade_id)["outputs"] = [{**result, "data": {"text/plain": text.splitlines(keepends=True)}}]
        return self

    def ran(self, grade_id):
        self.cell(grade_id)["execution_count"] = 1
        return self

    def paste(self, grade_id):
        """A photo, as JupyterLab keeps it."""
        self.cell(grade_id)["attachments"] = {"image.png": {"image/png": PHOTO}}
        return self.type(grade_id, self.source(grade_id) + "![image.png](attachment:image.png)")

    def in_indonesian(self, checksums=True):
        """The same cells and ids with other prose, as a translated release has."""
        for number, cell in enumerate(self.cells):
            text = "".join(cell["source"])
            if cell["cell_type"] == "code":
                cell["source"] = text.replace("Complete the line above", "Lengkapi").replace(
                    '("en")', '("id")'
                )
            elif label(cell) != WRITTEN or text == "YOUR ANSWER HERE":
                cell["source"] = f"### Bagian {number}\n\nHitunglah dengan data Anda."
                if checksums:
                    cell["metadata"]["nbgrader"]["checksum"] = compute_checksum(nbformat.from_dict(cell))
        return self

    def each(self, **changes):
        for cell in self.cells:
            cell.update(changes)
        return self

    def reverse(self):
        self.cells.reverse()
        return self

    def __bytes__(self):
        return json.dumps(self.json, indent=1).encode()


def solved(student_id):
    """The released notebook with the solution's plain arithmetic typed in."""
    notebook, solution = Notebook(student_id), Notebook(student_id, SOLUTION)
    for key in KEYS:
        notebook.answer(key, re.sub(r".*(BEGIN|END) SOLUTION\n?", "", solution.source(f"answer_{key}")))
    return notebook.type(WRITTEN, "The twist governs.")


def wrong(student_id):
    notebook = Notebook(student_id)
    for key in KEYS:
        notebook.answer(key, f"{key} = -123456.0")
    return notebook


def write_download(path, files):
    """A zip or a folder, by the suffix."""
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, bytes(content))
    else:
        for name, content in files.items():
            (path / name).parent.mkdir(parents=True, exist_ok=True)
            (path / name).write_bytes(bytes(content))
    return path


def zipped(name, content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(name, content)
    return buffer.getvalue()


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


class Course:
    def __init__(self, root, settings="", solutions=True, names=(NAME,)):
        self.root, self.out = root, root / "results"
        for folder in ("assignments", "solutions")[: 1 + solutions]:
            for name in names:
                shutil.copytree(ROOT / folder / name, root / folder / name)
        config = (ROOT / "nbgrader_config.py").read_text(encoding="utf-8")
        (root / "nbgrader_config.py").write_text(config + settings, encoding="utf-8")
        self.assignment = root / "assignments" / NAME

    def roster(self, ids):
        path = self.root / "roster.csv"
        path.write_text("NIM;Nama\n" + "".join(f"{id};Student {id}\n" for id in ids), encoding="utf-8")
        return path

    def grade(self, notebooks, absent=(), **options):
        """Grade {id: notebook}, handed in as one folder per student. Returns grades.csv by id."""
        download = write_download(
            self.root / "download.zip", {f"{id}/work.ipynb": n for id, n in notebooks.items()}
        )
        return self.grade_download(download, self.roster([*notebooks, *absent]), **options)

    def grade_download(self, download, roster, **options):
        self.summary = grade(self.assignment, download, roster, self.out, **{"jobs": 1, **options})
        return {row["student_id"]: row for row in read_csv(self.out / "grades.csv")}

    def gradebook(self):
        return Gradebook(f"sqlite:///{self.root / 'gradebook.db'}")

    def marks(self, name=NAME):
        """Each student's automatic marks and flag, as nbgrader reads them."""
        with self.gradebook() as book:
            return {
                notebook.student.id: (
                    {grade.name: grade.auto_score for grade in notebook.grades},
                    notebook.flagged,
                )
                for notebook in book.notebook_submissions(name, name)
            }

    def mark_by_hand(self, student_id, key, score, comment=None):
        """What Formgrader saves."""
        with self.gradebook() as book:
            grade = book.find_grade(key, NAME, NAME, student_id)
            grade.manual_score, grade.needs_manual_grade = score, False
            if comment:
                cell = key if key == WRITTEN else f"answer_{key}"
                book.find_comment(cell, NAME, NAME, student_id).manual_comment = comment
            book.db.commit()

    def flag(self, student_id, flagged):
        with self.gradebook() as book:
            book.find_submission_notebook(NAME, NAME, student_id).flagged = flagged
            book.db.commit()

    def nbgrader(self, *arguments):
        done = subprocess.run(
            [*quick_start.COMMAND, "nbgrader", *arguments],
            cwd=self.root,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return done.stderr

    def buttons(self):
        """What Formgrader's buttons call."""
        assignment = find_assignment(self.assignment)
        return NbGraderAPI(assignment.course, config=assignment.config)

    def feedback(self, student_id):
        return (self.out / "feedback" / f"{student_id}.html").read_text(encoding="utf-8")
