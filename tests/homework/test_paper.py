"""A lecturer follows docs/paper.md, from a new topic to printed sheets to marks."""

import csv
import math
import re
import shlex
import shutil
import zipfile

import openpyxl
import pytest
from browser import ROOT
from documents import AWKWARD, pdf_text

import mechcalc as mc
from mechcalc.cli import main
from mechcalc.core.files.writing import write_file

PAGE = (ROOT / "docs" / "paper.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r"Save this as `(.*?)`:\s*```toml\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE))
PRINT, GRADE = (shlex.split(line)[1:] for line in re.search(r"```text\n(.*?)```", PAGE, re.S)[1].splitlines())
TOPIC, EXAM = FILES
CLASS = {"2110001": "Student 01", "21/4801/TK": f"Student 02 {AWKWARD}", "0003": "Student 03"}
SKETCH = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">Fork</text></svg>'


@pytest.fixture
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for path, text in FILES.items():
        write_file(tmp_path / path, text)
    roster = openpyxl.Workbook()
    for row in (("NIM", "Nama"), *CLASS.items()):
        roster.active.append(row)
    roster.save(tmp_path / "ROSTER.xlsx")
    return tmp_path


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def by_hand(sheet, safety=None):
    """A student's answers, from the numbers that are printed on their sheet."""
    load, strength, printed_safety = (
        float(re.search(rf"{title}\D*([\d.]+)", sheet)[1])
        for title in ("Load", "Shear strength", "Safety factor")
    )
    allowed = strength / (safety or printed_safety)
    needed = math.sqrt(2000 * load / (math.pi * allowed))
    return [allowed, 500 * load / allowed, needed, min(d for d in (8, 10, 12, 14, 16, 20, 24) if d >= needed)]


def grades(course):
    with (course / "quiz" / "results" / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student_id"]: row for row in csv.DictReader(file)}


def test_from_a_new_topic_to_printed_sheets_to_marks(course, capsys):
    assert len(FILES[TOPIC].splitlines()) <= 20
    assert main(PRINT) == 0
    out = course / "quiz"
    files = dict(zip(CLASS, ("2110001.pdf", "21~2F4801~2FTK.pdf", "0003.pdf"), strict=True))
    sheets = {student: pdf_text(out / "sheets" / name, "-layout") for student, name in files.items()}
    answers = {student: by_hand(sheet) for student, sheet in sheets.items()}
    for leaf, (student, name) in enumerate(CLASS.items()):
        assert name in sheets[student]
        assert (
            pdf_text(out / "sheets.pdf", "-layout", "-f", f"{2 * leaf + 1}", "-l", f"{2 * leaf + 1}")
            == sheets[student]
        )
        needed = f"{answers[student][2]:.4g}"
        assert needed not in sheets[student]
        assert f"needed = {needed} mm" in pdf_text(out / "keys" / files[student])
        assert needed in pdf_text(out / "keys" / "all-answers.pdf")

    answers["0003"] = by_hand(sheets["0003"], safety=1)
    table = openpyxl.load_workbook(out / "answers.xlsx")
    for student, _name, *cells in table.active.iter_rows(min_row=2):
        assert {cell.value for cell in cells} <= {None, ""}
        for cell, value in zip(cells, [*answers[student.value], 1], strict=True):
            cell.value = f"{value:.5g}".replace(".", ",")
    table.save(out / "answers.xlsx")
    assert main(GRADE) == 0
    assert [float(row["score"]) for row in grades(course).values()] == [6, 6, 5]

    typed = (out / "answers.xlsx").read_bytes()
    edit(course / TOPIC, "week 5", "week 6")
    assert main(GRADE) == 0
    assert {row["status"] for row in grades(course).values()} == {"review"}
    assert "printed with other numbers" in capsys.readouterr().out
    assert main(PRINT) == 2
    assert main([*PRINT, "--replace"]) == 0
    assert (out / "answers.xlsx").read_bytes() == typed


def test_a_sheet_in_indonesian_has_the_picture_and_keeps_text_as_text(course):
    write_file(course / "solutions" / "quiz-pin" / "fork.svg", SKETCH)
    statement = 'Luas mm<sup>2</sup>, $\\tau_a$, $0{,}75 + 1,5$, #read("x") `a`{=typst} @b'
    words = f"picture = 'fork.svg'\nstatement.id = '{statement}'\nstatement.en"
    edit(course / TOPIC, "statement", words)
    assert main([*PRINT, "--language", "id"]) == 0
    sheet = pdf_text(course / "quiz" / "sheets" / "0003.pdf").replace("mm²", "mm2")  # by Typst's version
    assert all(
        words in sheet
        for words in ("Fork", "Luas mm2", "0,75", "1,5", '#read("x")', "@b", "Pilih salah satu", "2 poin")
    )


@pytest.mark.parametrize(
    ("words", "message"), [(r"$\frak{1}{2} \oops$", "cannot be printed"), ("![](a.png)", "picture =")]
)
def test_what_cannot_be_printed_is_named_and_nothing_is_written(course, capsys, words, message):
    edit(course / TOPIC, '"A pin joins a rod to a fork, and is sheared across two sections."', f"'{words}'")
    assert main(PRINT) == 2
    assert message in capsys.readouterr().err
    assert not (course / "quiz").exists()


def test_an_exam_has_numbers_of_its_own_and_carries_mistakes_within_each_part(course):
    exam = mc.homework.load("test-1").variant("2110123")
    given = exam.givens
    assert [given[f"A_{name}"] for name in mc.homework.load("hw1-mixer").setting.givens] != list(
        mc.homework.load("hw1-mixer").variant("2110123").givens.values()
    )
    torque = 974000 * given.A_fc * 0.7355 * given.A_power / given.A_speed
    moment = given.A_belt_pull * given.A_overhang
    shear = given.A_tensile_strength / given.A_sf1  # the second safety factor is left out
    needed = math.sqrt(2000 * given.B_load * given.B_safety / (math.pi * given.B_strength))
    marks = exam.mark(
        {
            "design_torque": torque,
            "allowable_shear": shear,
            "diameter_min": (5.1 / shear * math.hypot(given.A_km * moment, given.A_kt * torque)) ** (1 / 3),
            "needed": needed,
            "pin": min(d for d in (8, 10, 12, 14, 16, 20, 24) if d >= needed),
        }
    )
    assert [mark.status for mark in marks.values()] == ["right", "wrong", "carried", "right", "right"]
    assert (marks["allowable_shear"].misconception, marks.score) == ("safety_dropped", 8)
    assert all(words in repr(exam.solution()) for words in ("A. Homework 1", "kgf·mm", "B. Quiz"))


def test_an_exam_translates_a_new_title_by_its_unit(course):
    part = '[parts.C]\nfrom = "hw4-coffee-grinder"\nquestions.belt_speed.title = "Speed"\n'
    write_file(course / EXAM, FILES[EXAM] + part, replace=True)
    with mc.showing(language="id"):
        assert str(mc.homework.load("test-1").questions["belt_speed"].title) == "Kecepatan"


def gear_force_hint(diameter):
    """For a force that is worked with `diameter(givens)`. The midterm's part A is in kgf, and B in inches."""
    exam = mc.homework.load(ROOT / "exams" / "midterm").variant("1")
    torque = 63025 * exam.givens.B_power / exam.givens.B_speed
    return exam.mark({"tangential_a": f"{2 * torque / diameter(exam.givens):.4g}"})["tangential_a"].hint


def test_each_part_of_an_exam_is_marked_in_its_own_units():
    assert "lbf·ft" in gear_force_hint(lambda given: 12 * given.B_gear_a)


def test_no_hint_blames_a_number_of_another_part():
    assert "Overhang" not in gear_force_hint(lambda given: given.A_overhang / 25.4)


def test_two_parts_may_come_from_one_source(course):
    write_file(course / EXAM, FILES[EXAM] + '[parts.C]\nfrom = "quiz-pin"\n', replace=True)
    exam = mc.homework.load("test-1").variant("1")
    assert list(exam.questions)[3:] == ["B_needed", "B_pin", "allowed", "area", "C_needed", "C_pin", "why"]
    assert exam.key()["B_needed"] != exam.key()["C_needed"]
    assert exam.mark(exam.key()).score == 14


def test_one_slip_in_an_engine_formula_costs_marks_once_in_the_whole_exam(course):
    part = '[parts.C]\nfrom = "hw1-mixer"\nquestions = ["allowable_shear"]\n'
    write_file(course / EXAM, FILES[EXAM] + part, replace=True)
    exam = mc.homework.load("test-1").variant("1")
    given = exam.givens  # the second safety factor is left out both times
    unsafe = {f"{p}_allowable_shear": given[f"{p}_tensile_strength"] / given[f"{p}_sf1"] for p in "AC"}
    marks = exam.mark(unsafe)
    assert [marks[key].status for key in unsafe] == ["wrong", "carried"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"diameter_min"', '"critical_speed"', "line 9: .* rests on a size .* diameter"),
        ('"diameter_min"', '"diameter_mn"', "line 9: .* Did you mean diameter_min"),
        ('"hw1-mixer"', '"hw1-mixr"', "line 8: .* Did you mean hw1-mixer"),
        ('"hw1-mixer"', '"test-1"', "is an exam"),
        ("points = 4", 'unit = "cm"', "no such setting"),
    ],
)
def test_a_mistake_in_an_exam_is_named(course, old, new, words):
    edit(course / EXAM, old, new)
    with pytest.raises(mc.InputError, match=words):
        mc.homework.load("test-1")


def test_an_exam_never_reaches_students(course, capsys):
    for place in ("solutions/test-1", "assignments/test-1", "notebooks/drills/copy"):
        shutil.copytree(course / "exams" / "test-1", course / place)
    assert [main(["release", place]) for place in ("test-1", "exams/test-1")] == [2, 2]
    assert capsys.readouterr().err.count("is an exam") == 2
    assert main(["student-zip", "course.zip"]) == 0
    with zipfile.ZipFile(course / "course.zip") as archive:
        assert [name for name in archive.namelist() if b"only I know" in archive.read(name)] == []


@pytest.mark.parametrize("name", [path.name for path in sorted((ROOT / "exams").iterdir())])
def test_the_shipped_exams(name):
    exam = mc.homework.load(ROOT / "exams" / name)
    assert sum(question.points for question in exam.questions.values()) == 100
    assert mc.homework.survey(exam.folder, 5).faults == []
    questions = exam.questions.values()
    texts = [
        exam.title,
        exam.statement,
        *(words for part in exam.parts for words in (part.title, part.statement)),
    ]
    texts += [
        words for question in questions for words in (question.title, question.prompt, *question.rubric)
    ]
    english = [str(words) for words in texts]
    with mc.showing(language="id"):
        assert [text for text, words in zip(english, texts, strict=True) if text and text == str(words)] == []
