import json
import shutil
import zipfile

import pytest
from browser import ROOT

import mechcalc as mc
from mechcalc.handout.archive import write_student_zip
from mechcalc.handout.course import copy_into


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def told(copied):
    return " ".join(map(str, copied.summary()))


def test_copying_again_keeps_work_and_says_what_is_new(tmp_path):
    kit, mine = tmp_path / "kit", tmp_path / "mine"
    for name in ("notebooks/a.ipynb", "notebooks/b.ipynb", "notebooks/.ipynb_checkpoints/a.ipynb"):
        write(kit / name, "first")
    assert copy_into(mine, kit).new == ["notebooks/a.ipynb", "notebooks/b.ipynb"]

    write(mine / "notebooks/a.ipynb", "my work")
    assert "Nothing new" in told(copy_into(mine, kit))

    write(kit / "notebooks/a.ipynb", "second")
    write(kit / "assignments/hw/hw.ipynb", "new")
    copied = copy_into(mine, kit)
    assert "assignments/hw/hw.ipynb" in told(copied) and "notebooks/a.ipynb. Yours is untouched" in told(
        copied
    )
    assert (mine / "notebooks/a.ipynb").read_text(encoding="utf-8") == "my work"
    assert (copied.updates / "notebooks/a.ipynb").read_text(encoding="utf-8") == "second"


@pytest.fixture
def course(tmp_path):
    for name in ("notebooks", "assignments", "solutions", "mechcalc"):
        shutil.copytree(
            ROOT / name, tmp_path / "course" / name, ignore=shutil.ignore_patterns(".*", "__pycache__")
        )
    for name in ("start.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path / "course")
    return tmp_path / "course"


def edit_notebook(path, change):
    notebook = json.loads(path.read_text(encoding="utf-8"))
    change(notebook["cells"])
    write(path, json.dumps(notebook))


def test_the_student_zip_has_the_edited_course_and_no_secrets(course, tmp_path):
    for name in (
        "gradebook.db",
        "roster.csv",
        "notebooks/roster.csv",
        "submitted/01/hw1/hw1.ipynb",
        "docs/grades.csv",
    ):
        write(course / name, "NIM,Nama\n01,SECRET\n")
    write(course / "assignments/hw1-mixer/hw1-mixer-Copy1.ipynb", "SECRET")
    shutil.rmtree(course / "assignments/hw5-crusher")

    def teach(cells):
        cells[0]["source"] = "# My own title"
        next(cell for cell in cells if cell["cell_type"] == "code")["outputs"] = [{"text": "SECRET"}]

    edit_notebook(course / "notebooks/01-mixer.ipynb", teach)
    messages = write_student_zip(course, tmp_path / "students.zip")
    assert "notebooks/roster.csv" in str(messages[1])
    with zipfile.ZipFile(tmp_path / "students.zip") as archive:
        assert not any(
            "/solutions/" in name or b"SECRET" in archive.read(name) for name in archive.namelist()
        )
        archive.extractall(tmp_path / "unpacked")
    unpacked = tmp_path / "unpacked" / "mechcalc-course"
    assert "My own title" in (unpacked / "notebooks/01-mixer.ipynb").read_text(encoding="utf-8")
    package = [{p.relative_to(top) for p in (top / "mechcalc").rglob("*")} for top in (course, unpacked)]
    assert package[0] == package[1]
    assert copy_into(unpacked).new == []  # the kit does not put back what the lecturer took out


def test_a_solution_in_the_wrong_place_stops_the_zip(course, tmp_path):
    shutil.copy(course / "solutions/hw1-mixer/hw1-mixer.ipynb", course / "notebooks/demo.ipynb")
    with pytest.raises(mc.InputError, match=r"demo\.ipynb"):
        write_student_zip(course, tmp_path / "students.zip")
    assert not (tmp_path / "students.zip").exists()


def test_a_filled_in_assignment_stops_the_zip(course, tmp_path):
    def answer(cells):
        cell = next(
            c for c in cells if c["metadata"].get("nbgrader", {}).get("grade_id") == "answer_design_power"
        )
        cell["source"] = "design_power = fc * power"

    edit_notebook(course / "assignments/hw1-mixer/hw1-mixer.ipynb", answer)
    with pytest.raises(mc.InputError, match="mechcalc release hw1-mixer"):
        write_student_zip(course, tmp_path / "students.zip")


def test_an_assignment_that_lags_its_source_stops_the_zip(course, tmp_path):
    source = course / "solutions/hw2-blower/assignment.toml"
    write(source, source.read_text(encoding="utf-8") + "\n# edited\n")
    with pytest.raises(mc.InputError, match="mechcalc release hw2-blower"):
        write_student_zip(course, tmp_path / "students.zip")


def test_other_line_ends_in_a_source_do_not_stop_the_zip(course, tmp_path):
    """Releasing again leaves the released file's line ends as they are, so that advice could not help."""
    source = course / "solutions/hw2-blower/assignment.toml"
    lines = source.read_bytes().splitlines()
    source.write_bytes(b"\r\n".join(lines))
    (course / "assignments/hw2-blower/assignment.toml").write_bytes(b"\n".join(lines))
    write_student_zip(course, tmp_path / "students.zip")
    assert (tmp_path / "students.zip").is_file()


def test_a_notebook_with_a_suffix_in_capitals_is_searched_for_solutions_too(course, tmp_path):
    shutil.copy(course / "solutions/hw1-mixer/hw1-mixer.ipynb", course / "notebooks/DEMO.IPYNB")
    with pytest.raises(mc.InputError, match=r"DEMO\.IPYNB"):
        write_student_zip(course, tmp_path / "students.zip")
