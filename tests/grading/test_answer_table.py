"""Grading from a table of answers."""

import datetime
import shutil

import openpyxl
import pytest
from grading.classroom import (
    FIRST,
    FULL,
    KEYS,
    MOST,
    NAME,
    POINTS,
    ROOT,
    WRITTEN,
    Course,
    Notebook,
    contents,
    read_csv,
)

import mechcalc as mc
from mechcalc.cli import main
from mechcalc.core.errors import InputError
from mechcalc.core.files.writing import write_file
from mechcalc.core.preferences import showing
from mechcalc.grading.answer_table import write_answer_table
from mechcalc.grading.commands import grade
from mechcalc.grading.csv_text import csv_text
from mechcalc.grading.roster import Student

HOMEWORK = mc.homework.load(ROOT / "assignments" / NAME)
ONE, TWO = "0071", "0072"
RIGHT = {key: f"{value:.5g}" for key, value in HOMEWORK.variant(ONE).key().items()}
HEADER, ROW = ["NIM", *KEYS, WRITTEN], [ONE, *RIGHT.values(), "2"]
TITLES = [str(question.title) for question in HOMEWORK.questions.values()]
SHEET = "Identifier,Full name,ID number,Grade,Maximum Grade,Feedback comments\n" + "".join(
    f"Participant {id},Student {id},{id},,100,\n" for id in (ONE, TWO)
)


@pytest.fixture
def exam(tmp_path):
    """Only an assignment.toml, in no course."""
    (folder := tmp_path / "UTS [2026]?").mkdir()
    shutil.copy(HOMEWORK.folder / "assignment.toml", folder)
    (tmp_path / "roster.csv").write_text(f"NIM,Nama\n{ONE},Student {ONE}\n{TWO},Student {TWO}\n", "utf-8")

    def run(rows, name="answers.csv"):
        if rows:
            (tmp_path / name).write_text(rows if isinstance(rows, str) else csv_text(rows), encoding="utf-8")
        summary = grade(folder, tmp_path / name, tmp_path / "roster.csv", tmp_path / "out")
        assert [path.name for path in folder.iterdir()] == ["assignment.toml"]
        run.console = str(summary)
        return [row.score if row.status == "graded" else row.status for row in summary.rows]

    return run


def with_cell(key, text):
    return [HEADER, [text if name == key else cell for name, cell in zip(HEADER, ROW, strict=True)]]


def test_a_table_gives_the_same_files_as_notebooks(tmp_path):
    course = Course(tmp_path)
    (sheet := tmp_path / "sheet.csv").write_text(SHEET, encoding="utf-8")
    notebooks, rows = {}, [["NIM", *KEYS, WRITTEN, f"{WRITTEN} mark", f"{WRITTEN} comment"]]
    for id, slip in ((ONE, None), (TWO, "correction_dropped")):
        sources = HOMEWORK.variant(id).sample_answers(slip)
        notebooks[id] = Notebook(id).type(WRITTEN, "Twist.")
        for key, source in sources.items():
            notebooks[id].answer(key, source)
        rows.append([id, *(source.split(" = ")[1] for source in sources.values()), "Twist.", "1,5", "*Why?*"])
    course.grade(notebooks, sheet=sheet)
    for id in notebooks:
        course.mark_by_hand(id, WRITTEN, 1.5, "*Why?*")
    assert [float(row["score"]) for row in course.grade(notebooks, sheet=sheet).values()] == [
        FULL + 1.5,
        FULL + 1.5 - POINTS[FIRST],
    ]
    (table := tmp_path / "answers.csv").write_text(csv_text(rows), encoding="utf-8")
    options = ["--roster", tmp_path / "roster.csv", "--sheet", sheet, "--out", tmp_path / "table"]
    assert main(["grade", str(course.assignment), str(table), *map(str, options)]) == 0
    assert "moodle-feedback.zip" in contents(course.out)
    assert contents(tmp_path / "table") == contents(course.out)


@pytest.mark.parametrize(
    "rows",
    [
        [["Student ID", *map(str, range(1, 13))], ROW],
        [["NPM", *(f"Soal {n}" for n in range(1, 13))], ROW],
        [["Timestamp", "NIM", *(title.upper() for title in TITLES)], ["9/7/2026 21:05:00", *ROW]],
        [["NIM", *(f"Q{n}. {title} (2 points)" for n, title in enumerate(TITLES, 1))], ROW],
        [["UTS Elemen Mesin"], [], HEADER[::-1], ROW[::-1], []],
        [HEADER, [ONE, *[""] * 12], ROW],
        [HEADER, [cell.replace(".", ",") for cell in ROW]],
        with_cell(FIRST, f"{float(RIGHT[FIRST]) * 1000:.1f} W"),
        [["NIM", f"{FIRST} (W)", *HEADER[2:]], with_cell(FIRST, f"{float(RIGHT[FIRST]) * 1000:.1f}")[1]],
        [[*HEADER, f"Nilai {FIRST}"], [*with_cell(FIRST, "1-Jan")[1], "1"]],
    ],
)
def test_tables_as_people_make_them(exam, rows):
    assert exam(rows) == [FULL + 2, "missing"]


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ([HEADER, ROW, ROW], "several rows for this student: 2, 3"),
        (with_cell("NIM", "71"), "row 2: The id 71 is not on the roster"),
        *((with_cell(FIRST, text), "into a date") for text in ("01-Mei", "Jan-05", "1/5/2026", "01.05.2026")),
        (with_cell(FIRST, "#VALUE!"), "formula or error"),
        *((with_cell(FIRST, text), "cannot read one number") for text in ("1,2,3", "1.5-", "(1.5)", "2 kVV")),
        (with_cell(WRITTEN, "15"), "from 0 to 3"),
        (with_cell(WRITTEN, "1-May"), "into a date"),
        ([HEADER, [ONE, "1", "5", *ROW[2:]]], "decimal comma"),
    ],
)
def test_what_is_unclear_is_named_and_goes_to_review(exam, rows, named):
    assert exam(rows) == ["review", "missing"]
    assert named in exam.console


@pytest.mark.parametrize("text", ["tidak tahu", "2 mm"])
def test_a_students_own_unreadable_answer_gets_0_as_in_a_notebook(exam, text):
    assert exam(with_cell(FIRST, text)) == [FULL + 2 - POINTS[FIRST], "missing"]
    assert f'"{text}" for {FIRST} gets 0' in exam.console


def test_an_id_under_another_students_name_holds_both_back(exam):
    assert exam([["Nama", *HEADER], [f"Student {TWO}", *ROW]]) == ["review", "review"]


def test_an_unknown_id_is_listed(exam, tmp_path):
    assert exam([HEADER, ROW, ["9999", *ROW[1:]]]) == [FULL + 2, "missing"]
    [stray] = read_csv(tmp_path / "out" / "unmatched.csv")
    assert stray == {"file": "answers.csv, row 3", "reason": "The id 9999 is not on the roster."}


@pytest.mark.parametrize("text", ["", "The twist governs."])
def test_a_written_answer_waits_for_its_mark(exam, text):
    assert exam(with_cell(WRITTEN, text)) == [FULL, "missing"]
    assert "Do not upload yet" in exam.console


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["NIM", "Nama"], [ONE, "Student"]], "not a table of answers"),
        ([["NIM", "daya", *HEADER[2:]], ROW], f"no column for {FIRST}.*daya"),
        ([[*HEADER, "1"], [*ROW, "5"]], "Two columns"),
        ([["NIM", f"{FIRST} (mm)", *HEADER[2:]], ROW], "mm is not a unit of that answer"),
    ],
)
def test_unusable_tables(exam, rows, cause):
    with pytest.raises(InputError, match=cause):
        exam(rows)


@pytest.mark.parametrize("language", ["en", "id"])
def test_the_empty_table_filled_in(exam, tmp_path, language):
    path, students = tmp_path / "answers.xlsx", [Student(id, f"Student {id}") for id in (ONE, TWO)]
    with showing(language=language):
        write_answer_table(HOMEWORK, students, path)
        write_answer_table(HOMEWORK, students, path.with_suffix(".csv"))
    assert exam(None, path.name) == exam(None) == ["missing", "missing"]
    with pytest.raises(InputError, match="already exists"):
        write_answer_table(HOMEWORK, students, path)
    book = openpyxl.load_workbook(path)
    for cell, value in zip(book.active[2][2:], [*map(float, RIGHT.values()), 3], strict=True):
        assert cell.number_format == "@"
        cell.value = value
    book.active["C3"].number_format, book.active["C3"] = "d-mmm", datetime.date(2026, 5, 1)
    book.save(path)
    assert exam(None, path.name) == [MOST, "review"]
    assert "into a date" in exam.console


def with_points(tmp_path, *points):
    """Grade two right answers, 2 × 3 and 2 + 3, which are worth `points`."""
    text = (
        'format = 2\nname = "quiz"\nseed = "s"\n[givens]\na = 2\nb = 3\n'
        '[steps]\nproduct = { formula = "a * b" }\ntotal = { formula = "a + b" }\n'
        f"[questions]\nproduct.points = {points[0]}\ntotal.points = {points[1]}\n"
    )
    write_file(tmp_path / "quiz" / "assignment.toml", text)
    write_file(tmp_path / "roster.csv", f"NIM,Nama\n{ONE},Student {ONE}\n")
    write_file(tmp_path / "answers.csv", f"NIM,product,total\n{ONE},6,5\n")
    return grade(tmp_path / "quiz", tmp_path / "answers.csv", tmp_path / "roster.csv", tmp_path / "out")


def test_the_report_shows_how_a_question_without_points_was_answered(tmp_path):
    assert with_points(tmp_path, 0, 2).rows[0].score == 2
    report = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert "Not marked yet" not in report and report.count('class="bar"') == 2


def test_an_assignment_without_any_points_is_not_graded(tmp_path):
    with pytest.raises(InputError, match="worth 0 points"):
        with_points(tmp_path, 0, 0)
    assert not (tmp_path / "out").exists()
