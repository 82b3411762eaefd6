"""A lecturer follows docs/assignments.md."""

import json
import math
import re
import shutil

import pytest
from browser import ROOT

import mechcalc as mc
from mechcalc.checking.misconceptions import MISCONCEPTIONS
from mechcalc.cli import main
from mechcalc.core.files.writing import write_file

PAGE = (ROOT / "docs" / "assignments.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"```toml\n(.*?)```", PAGE, re.DOTALL)[1]


@pytest.fixture
def source(tmp_path, monkeypatch):
    """In a course folder with nothing else in it."""
    monkeypatch.chdir(tmp_path)
    write_file(path := tmp_path / "solutions" / "hw6-belt" / "assignment.toml", EXAMPLE)
    return path


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_write_release_change_and_release_again(source, tmp_path, capsys):
    assert len(EXAMPLE.splitlines()) <= 20
    assert main(["release", "hw6-belt", "--students", "20"]) == 0
    problem = mc.homework.load("assignments/hw6-belt").variant("2110123")
    d, D, C, n = (problem.givens[name] for name in ("small_pulley", "large_pulley", "centres", "speed"))
    answers = {
        "belt_speed": 3.14 * d * n / 60000,
        "belt_length": 2 * C + 1.57 * (d + D) + (D - d) ** 2 / (4 * C),
        "wrap_angle": 180 - 2 * math.degrees(math.asin((D - d) / (2 * C))),
    }
    assert problem.mark(answers).score == 5

    released = tmp_path / "assignments" / "hw6-belt" / "hw6-belt.ipynb"
    before = released.read_bytes()
    edit(source.with_name("hw6-belt.ipynb"), "# Your own working", "belt_speed = 1  # Mine")
    edit(source, "points = 2, tolerance", "points = 7, tolerance")
    edit(source, "even semester", "odd semester")
    capsys.readouterr()
    assert main(["release", "hw6-belt", "--students", "20"]) == 2
    told = capsys.readouterr()
    assert "other numbers" in told.out
    assert "--replace" in told.err
    assert released.read_bytes() == before

    assert main(["release", "hw6-belt", "--students", "20", "--replace"]) == 0
    cells = json.loads(released.read_bytes())["cells"]
    assert [cell["metadata"]["nbgrader"]["points"] for cell in cells if cell["id"] == "belt_length"] == [7]
    assert "# Mine" in source.with_name("hw6-belt.ipynb").read_text(encoding="utf-8")
    assert b"# Mine" not in released.read_bytes()


def test_a_function_takes_a_procedure_whose_screen_names_a_choice(source):
    added = """
belt = { kind = "choice", options = [1400, 1700, 2000], unit = "mm", at_least = "belt_length" }
speed_for = { kind = "function", line = "belt_speed", unit = "m/s" }
[screen]
clear_of_sizes = "clear(2 * centres + 1.57 * (small_pulley + large_pulley), belt, 0.02)"
"""
    write_file(source, EXAMPLE + added, replace=True)
    problem = mc.homework.load(source).variant("1")
    assert problem.mark({"speed_for": lambda d, D, C, n: math.pi * d * n / 60000}).score == 1


def test_a_variant_near_a_boundary_stops_the_release(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "solutions" / "hw2-blower", folder := tmp_path / "solutions" / "hw2-blower")
    edit(folder / "assignment.toml", "clear(25.4 * at_b, bore, 0.015)", "clear(25.4 * at_b, bore, 0)")
    assert main(["release", "hw2-blower"]) == 2
    assert "bore is so near a boundary" in capsys.readouterr().out
    assert not (tmp_path / "assignments").exists()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format = 2", "format = 3", "newer"),
        ("belts.geometry", "belts.geometri", "belts.geometry"),
        ("belts.geometry", "os.system", "no calculation called"),
        ("small_pulley =", "smal_pulley =", "small_pulley"),
        ('unit = "m/s"', 'unit = "kW"', "Give a velocity"),
        ('unit = "m/s"', 'units = "m/s"', "questions.belt_speed.units"),
        ("belt_speed =", "belt_sped =", "questions.belt_sped"),
        ("belt_speed =", "given =", "needs this name"),
        ('step = 10, unit = "mm"', 'step = 0, unit = "mm"', "givens.large_pulley.step"),
        ("tolerance = 0.005", "tolerance = 5", "from 0 to 0.2"),
        ("tolerance = 0.005", 'tolerance = "0,5 %"', "must be a number"),
        ("[questions]", '[screen]\nfar = "centres > 9000"\n[questions]', "Most fail on far"),
        ("[questions]", '[screen]\nodd = "open(centres)"\n[questions]', "screen.odd"),
        ("[givens]", "[givens", "Did you mean: [givens]"),
    ],
)
def test_a_mistake_in_the_file_is_named(source, old, new, words):
    edit(source, old, new)
    with pytest.raises(mc.InputError, match=re.escape(words)) as error:
        mc.homework.load(source.parent).variant("1")
    assert "assignment.toml" in str(error.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_file_as_notepad_saves_it(source, encoding):
    clean = mc.homework.load(source.parent).variant("1").key()
    source.write_bytes(EXAMPLE.replace("\n", "\r\n").encode(encoding))
    assert mc.homework.load(source.parent).variant("1").key() == clean


def test_the_page_lists_every_misconception():
    assert [name for name in MISCONCEPTIONS if f"`{name}`" not in PAGE] == []


def test_a_planted_line_in_another_unit_than_its_formula_is_refused(tmp_path):
    shutil.copy(ROOT / "solutions" / "hw4-coffee-grinder" / "assignment.toml", tmp_path)
    edit(tmp_path / "assignment.toml", 'belt_weight = "N"', 'belt_weight = "kgf"')
    with pytest.raises(mc.InputError, match="print belt_weight in N"):
        mc.homework.load(tmp_path).variant("1")
