"""Nothing is lost and nothing is stale, however often a class is graded."""

import re
import sqlite3
import subprocess
import sys
import threading
import time
import zipfile

import openpyxl
import pytest
from filelock import FileLock
from grading.classroom import (
    FIRST,
    FULL,
    LAST,
    MOST,
    NAME,
    POINTS,
    WRITTEN,
    Course,
    Notebook,
    contents,
    read_csv,
    solved,
    write_download,
    wrong,
)

from mechcalc.core.errors import InputError
from mechcalc.grading.course import find_assignment
from mechcalc.grading.running import runner
from mechcalc.homework import Problem


def scores(rows):
    return {id: float(row["score"]) if row["score"] else row["status"] for id, row in rows.items()}


def forbid_running(monkeypatch):
    monkeypatch.setattr(runner.Runner, "run", lambda *args: pytest.fail("a notebook was run again"))


def test_resubmissions(tmp_path):
    course = Course(tmp_path)
    first = {id: solved(id) for id in ("same", "corrupt", "worse", "reworded", "other-change", "gone")}
    course.grade(first)
    assert "Do not upload yet" in str(course.summary)
    for id in first:
        course.mark_by_hand(id, WRITTEN, 1, "Say why.")
    course.mark_by_hand("worse", FIRST, POINTS[FIRST])

    second = {
        "same": first["same"],
        "corrupt": b"{",
        "worse": wrong("worse").delete(FIRST, LAST),
        "reworded": solved("reworded").type(WRITTEN, "Other words."),
        "other-change": solved("other-change").answer(LAST, ""),
    }
    rows = course.grade(second, absent=["gone"], again=True)
    assert scores(rows) == {
        "same": FULL + 1,
        "corrupt": "review",
        "worse": 0,
        "reworded": FULL,
        "other-change": FULL - POINTS[LAST] + 1,
        "gone": "missing",
    }
    assert "pending" in rows["reworded"]["note"]
    assert "Say why." in course.feedback("same")
    assert "Say why." not in course.feedback("reworded")
    assert not (course.out / "feedback" / "gone.html").exists()
    assert course.marks()["corrupt"] == (dict.fromkeys(POINTS), True)
    assert bytes(first["corrupt"]) in contents(tmp_path / "submitted" / "corrupt").values()

    # The lecturer's marks come back with the answers that they were given for.
    assert scores(course.grade(first)) == dict.fromkeys(first, FULL + 1)
    assert "Say why." in course.feedback("corrupt")
    assert "Do not upload yet" not in str(course.summary)


def test_marks_by_hand_follow_a_change_of_points(tmp_path):
    course = Course(tmp_path, solutions=False)
    notebooks = {"0071": solved("0071")}
    course.grade(notebooks)
    course.mark_by_hand("0071", WRITTEN, POINTS[WRITTEN] / 2)
    released = Notebook("")
    released.cell(WRITTEN)["metadata"]["nbgrader"]["points"] = 1
    (course.assignment / f"{NAME}.ipynb").write_bytes(bytes(released))
    toml = course.assignment / "assignment.toml"
    toml.write_bytes(re.sub(rb"points = \d+(\s+rubric)", rb"points = 1\1", toml.read_bytes()))
    [row] = course.grade(notebooks).values()
    assert (float(row["score"]), float(row["max_score"])) == (FULL + 0.5, FULL + 1)
    assert "was scaled" in row["note"]
    assert scores(course.grade(notebooks, again=True)) == {"0071": FULL + 0.5}


def test_a_friends_unchanged_copy_is_pointed_out(graded, tmp_path):
    files = dict.fromkeys(("hw1.ipynb", "hw1(1).ipynb"), graded.work["0071"])
    (roster := tmp_path / "roster.csv").write_text("NIM\n0071\n0072\n", encoding="utf-8")
    rows = graded.grade_download(write_download(tmp_path / "a.zip", files), roster)
    assert scores(rows) == {"0071": FULL, "0072": "missing"}
    assert "perhaps from a missing student: 0071." in str(graded.summary)


def test_review_ends_when_the_lecturer_clears_the_flag(tmp_path):
    course = Course(tmp_path)
    notebooks = {"typo": solved("typ0"), "damaged": b"{", "fine": solved("fine")}
    assert scores(course.grade(notebooks)) == {"typo": "review", "damaged": "review", "fine": FULL}
    for id, flagged in (("typo", False), ("damaged", False), ("fine", True)):
        course.flag(id, flagged)
    rows = course.grade(notebooks, again=True)
    assert scores(rows) == {"typo": FULL, "damaged": "review", "fine": "review"}
    assert "Released by the lecturer" in rows["typo"]["note"]
    assert f"The flag is cleared, but these questions have no mark yet: {FIRST}, " in str(course.summary)
    for key in POINTS:
        course.mark_by_hand("damaged", key, 0.5)
    assert scores(course.grade(notebooks))["damaged"] == 0.5 * len(POINTS)


def test_marks_for_a_scan_do_not_pass_to_the_next_scan(tmp_path):
    course = Course(tmp_path)

    def grade(scan):
        download = write_download(tmp_path / "download.zip", {"0071/a.pdf": b"cover", "0071/b.pdf": scan})
        return scores(course.grade_download(download, course.roster(["0071"])))["0071"]

    assert grade(b"%PDF first") == "review"
    assert contents(tmp_path / "submitted" / "0071" / NAME) == {
        f"{NAME}.pdf": b"cover",
        "other-files/b.pdf": b"%PDF first",
    }
    course.flag("0071", False)
    for key in POINTS:
        course.mark_by_hand("0071", key, 1)
    assert grade(b"%PDF first") == len(POINTS)
    assert grade(b"%PDF second") == "review"
    assert "is set aside" in str(course.summary)


@pytest.mark.slow
def test_killed_part_way_it_resumes_to_the_same_result(tmp_path, monkeypatch):
    ids = [str(number) for number in range(1001, 1006)]
    notebooks = {id: solved(id) if int(id) % 2 else wrong(id) for id in ids}
    whole, killed = Course(tmp_path / "whole"), Course(tmp_path / "killed")
    whole.grade(notebooks)
    arguments = (killed.assignment, whole.root / "download.zip", whole.root / "roster.csv", killed.out)
    code = "import sys; from mechcalc.grading.commands import grade; grade(*sys.argv[1:], jobs=1)"
    with subprocess.Popen([sys.executable, "-c", code, *arguments], stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not (killed.out / "feedback" / "1002.html").exists():
            time.sleep(0.005)
        process.kill()
    assert not (killed.out / "grades.csv").exists()
    killed.grade(notebooks)
    assert contents(killed.out) == contents(whole.out)
    assert killed.marks() == whole.marks()

    forbid_running(monkeypatch)
    killed.grade(notebooks)
    assert contents(killed.out) == contents(whole.out)


@pytest.fixture(scope="module")
def moodle(tmp_path_factory):
    """A graded course. The tests below only grade the same two notebooks again."""
    course = Course(tmp_path_factory.mktemp("course"), "c.LateSubmissionPlugin.penalty_method = 'zero'")
    course.work = {"0071": solved("0071"), "21/48/TK": solved("21/48/TK")}
    course.students = course.root / "roster.csv"
    course.students.write_text("NIM,Nama\n0071,=Student 01\n21/48/TK,Student 02\n0073,Student 03\n", "utf-8")
    course.download = write_download(
        course.root / "moodle.zip",
        {
            f"Student 0{number}_1{number}_assignsubmission_file/hw1.ipynb": notebook
            for number, notebook in enumerate([*course.work.values(), b"{"], 1)
        },
    )
    course.grade_download(course.download, course.students)
    return course


@pytest.fixture
def graded(moodle, tmp_path, monkeypatch):
    forbid_running(monkeypatch)
    moodle.out = tmp_path / "results"
    return moodle


def test_moodle_files_leave_out_what_is_in_review(graded):
    graded.grade_download(graded.download, graded.students)
    upload = read_csv(graded.out / "moodle.csv")
    assert [(row["Identifier"], float(row["Grade"]), row["Last modified (grade)"]) for row in upload] == [
        ("Participant 11", FULL, "-"),
        ("Participant 12", FULL, "-"),
    ]
    with zipfile.ZipFile(graded.out / "moodle-feedback.zip") as archive:
        assert len(archive.namelist()) == 2
        assert archive.read("Student 01_11_assignsubmission_file_feedback.html").decode() == graded.feedback(
            "0071"
        )


def test_grading_again_works_no_solution_twice_and_gives_the_same_files(graded, monkeypatch):
    graded.grade_download(graded.download, graded.students)
    before = contents(graded.out)
    monkeypatch.setattr(Problem, "solution_html", lambda self: pytest.fail("a solution was worked again"))
    graded.grade_download(graded.download, graded.students)
    assert contents(graded.out) == before


def test_canvas_export_as_the_roster(graded, tmp_path):
    export = tmp_path / "export.csv"
    export.write_text(
        f'Student,ID,SIS User ID,Section,{NAME} (5)\nPoints Possible,,,,{2 * MOST}\n"One, S.",44,0071,A,\n',
        "utf-8",
    )
    download = write_download(tmp_path / "canvas.zip", {"ones_LATE_44_9_hw1.ipynb": graded.work["0071"]})
    rows = graded.grade_download(download, export)
    assert list(rows) == ["0071"]
    assert "Canvas marks this as late" in rows["0071"]["note"]
    [_points, row] = read_csv(graded.out / "canvas.csv")
    assert (row["Student"], row["ID"], float(row[f"{NAME} (5)"])) == ("One, S.", "44", 2 * FULL)
    assert list(contents(graded.out / "feedback")) == ["0071.html"]


def test_names_and_ids_stay_text(graded):
    assert graded.grade_download(graded.download, graded.students)["0071"]["name"] == "'=Student 01"
    id, name, _status, score, *_rest = openpyxl.load_workbook(graded.out / "grades.xlsx").active[2]
    assert (id.value, name.value, name.data_type, score.value) == ("0071", "=Student 01", "s", FULL)


def test_a_file_that_the_lecturer_changed_is_kept(graded):
    graded.grade_download(graded.download, graded.students)
    (graded.out / "grades.csv").write_text("my corrections", encoding="utf-8")
    assert len(graded.grade_download(graded.download, graded.students)) == 3
    assert (graded.out / "grades.yours-1.csv").read_text(encoding="utf-8") == "my corrections"


def test_late_penalties_are_nbgraders_own(graded, tmp_path):
    sheet = tmp_path / "worksheet.csv"
    sheet.write_text(
        "Identifier;Full name;Grade;Maximum Grade;Last modified (submission)\n"
        "Participant 11;Student 01;;100;Monday, 7 September 2026, 9:05 PM\n"
        "Participant 12;Student 02;;100;Friday, 11 September 2026, 9:05 AM\n",
        encoding="utf-8",
    )
    for due, late_score in (("2026-09-09 00:00:00 UTC", 0), (None, FULL)):
        with graded.gradebook() as book:
            book.update_or_create_assignment(NAME, duedate=due)
        rows = graded.grade_download(graded.download, graded.students, sheet=sheet)
        assert scores(rows) == {"0071": FULL, "21/48/TK": late_score, "0073": "review"}
        assert ("Late by" in rows["21/48/TK"]["note"]) == bool(due)


def test_one_run_at_a_time(graded):
    with FileLock(graded.root / "gradebook.db.lock"), pytest.raises(InputError, match="Another run"):
        graded.grade_download(graded.download, graded.students)


@pytest.mark.slow
def test_a_locked_gradebook_is_waited_for(graded):
    connection = sqlite3.connect(graded.root / "gradebook.db", check_same_thread=False)
    connection.execute("begin exclusive")
    threading.Timer(5.5, connection.close).start()  # nbgrader gives up after 5 s
    assert scores(graded.grade_download(graded.download, graded.students))["0071"] == FULL


def test_an_assignment_by_name_or_path(graded, monkeypatch):
    monkeypatch.chdir(graded.root)
    for given in (NAME, f"assignments/{NAME}", f"solutions/{NAME}/", f"solutions/{NAME}/{NAME}.ipynb"):
        assignment = find_assignment(given)
        assert (assignment.root, assignment.folder) == (graded.root, graded.assignment)
    monkeypatch.chdir(graded.root / "solutions")
    assert find_assignment(NAME).folder == graded.assignment
    with pytest.raises(InputError, match=f"no assignment hw9 .* Found there: {NAME}"):
        find_assignment("hw9")


@pytest.mark.parametrize(
    ("settings", "options", "cause"),
    [
        ("c.Grading.cell_seconds = 'long'", {}, "nbgrader_config.py: .*cell_seconds"),
        ("oops", {}, "nbgrader_config.py: NameError"),
        ("", {"jobs": 0}, "--jobs must be from 1"),
    ],
)
def test_bad_settings(tmp_path, settings, options, cause):
    with pytest.raises(InputError, match=cause):
        Course(tmp_path, settings).grade({"0071": b""}, **options)


def test_the_button_enters_no_zeros_when_it_cannot_grade(tmp_path):
    course = Course(tmp_path, solutions=False)
    write_download(tmp_path / "submitted", {f"{id}/{NAME}/a.ipynb": solved(id) for id in ("0071", "a%b")})
    assert "Rename the folder to a~25b" in course.buttons().autograde(NAME, "a%b")["log"]

    released = course.assignment / f"{NAME}.ipynb"
    released.write_bytes(released.read_bytes().replace(b"from math import", b"from nowhere import"))
    assert "own locked cells do not run" in course.buttons().autograde(NAME, "0071")["log"]
    assert course.marks() == {}


def test_a_damaged_gradebook(tmp_path):
    (tmp_path / "gradebook.db").write_bytes(b"not a database" * 100)
    with pytest.raises(InputError, match=r"The gradebook in .* cannot be used"):
        Course(tmp_path).grade({"0071": b""})
