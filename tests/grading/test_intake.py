"""Whose file is it? No notebook is run here."""

import json
from datetime import datetime

import pytest
from grading.classroom import KEYS, LAST, NAME, ROOT, Notebook, solved, write_download, zipped

from mechcalc.core.errors import InputError
from mechcalc.grading.course import find_assignment
from mechcalc.grading.lms_files.sheet import read_sheet
from mechcalc.grading.notebooks.cells import read_cells
from mechcalc.grading.receiving import download
from mechcalc.grading.receiving.intake import Intake
from mechcalc.grading.roster import Roster, Student

ONE, TWO, THREE = "0021101", "0021102", "0021103"
CLASS = [Student(ONE, "Student One"), Student(TWO, "Student Two"), Student(THREE, "Student Two")]
WORK = bytes(solved(ONE))


@pytest.fixture(scope="module")
def assignment():
    return find_assignment(ROOT / "assignments" / NAME)


@pytest.fixture
def sort(assignment, tmp_path):
    def sort(files, students=CLASS, sheet=None, name="download.zip"):
        if sheet:
            (tmp_path / "sheet.csv").write_text(sheet, encoding="utf-8")
            sheet = read_sheet(tmp_path / "sheet.csv")
        with download.open_download(write_download(tmp_path / name, files)) as found:
            return Intake(found, assignment, Roster(students), sheet)

    return sort


def faults(intake):
    return {id: str(submission.fault or "") for id, submission in intake.submissions.items()}


@pytest.mark.parametrize("name", ["download.zip", "folder"])
@pytest.mark.parametrize(
    "path",
    [
        "Student One_12_assignsubmission_file/hw1.ipynb",
        "Tugas 1/STUDENT ONE_12_assignsubmission_file_/my_work (2).ipynb",
        "Student One_12_assignsubmission_file_hw1.ipynb.txt",
        f"{ONE} S. One_12_assignsubmission_file/tugas",
        "onestudent_77_901_hw1-1.ipynb",
        "onestudent_LATE_77_901_hw1.ipynb",
        f"{ONE}/{NAME}/hw1.ipynb",
        f"hw1_{ONE}(1).ipynb",
        "Student One/hw1.ipynb",
    ],
)
def test_the_download_says_who_whatever_the_notebook_says(sort, path, name):
    intake = sort({path: solved(TWO)}, name=name)
    assert (faults(intake), intake.strays) == ({ONE: ""}, [])


@pytest.mark.parametrize("path", ["Copy of hw1 (1).ipynb", "Participant_12_assignsubmission_file/hw1.ipynb"])
def test_the_notebooks_id_stands_in_where_the_download_has_no_name(sort, path):
    assert faults(sort({path: WORK})) == {ONE: ""}


def test_a_students_file_name_is_not_taken_for_canvas(sort):
    files = {"tugas_1_2026_final.ipynb": WORK, "a.ipynb": solved(TWO), "b.ipynb": solved(THREE)}
    assert faults(sort(files)) == {ONE: "", TWO: "", THREE: ""}


def test_namesakes_are_listed_until_something_tells_them_apart(sort):
    files = {"Student Two_12_assignsubmission_file/hw1.ipynb": solved(TWO)}
    intake = sort(files)
    assert faults(intake).keys() == {TWO, THREE}
    assert all("fits several students" in fault for fault in faults(intake).values())
    assert len(intake.strays) == 1

    assert faults(sort(files, [CLASS[1], Student(THREE, "Student Two", lms_id="12")])) == {THREE: ""}
    sheet = f"Identifier,Full name,ID number,Grade\nParticipant 12,Student Two,{TWO},"
    assert faults(sort(files, sheet=sheet)) == {TWO: ""}


def test_a_worksheet_of_another_assignment_is_not_believed(sort):
    sheet = f"Identifier,Full name,ID number,Grade\nParticipant 12,Student Two,{TWO},"
    intake = sort({"Student One_12_assignsubmission_file/hw1.ipynb": WORK}, sheet=sheet)
    assert faults(intake) == {ONE: ""}
    assert intake.account(intake.submissions[ONE].sender) is None


def test_a_name_that_is_not_on_the_roster_is_a_lead_only(sort):
    intake = sort({"S. One_12_assignsubmission_file/hw1.ipynb": WORK})
    assert "The name S. One is not on the roster" in faults(intake)[ONE]
    assert intake.submissions[ONE].files == []


def test_two_accounts_for_one_student(sort):
    files = {f"Student One_{number}_assignsubmission_file/hw1.ipynb": WORK for number in (12, 13)}
    assert "Several LMS accounts" in faults(sort(files))[ONE]


def test_lost_leading_zeros_are_a_lead_only(sort):
    assert "The id 21101 is not on the roster" in faults(sort({"hw1.ipynb": solved("21101")}))[ONE]


def test_files_that_are_nobodys_are_listed(sort):
    intake = sort(
        {"a.ipynb": solved(""), "b.ipynb": solved("999"), "c.ipynb": b"", "d.pdf": b"%PDF"}
        | {"assignment(1).toml": b""}
    )
    assert intake.submissions == {}
    assert [stray.path.name for stray in intake.strays] == ["a.ipynb", "b.ipynb", "c.ipynb", "d.pdf"]


def test_a_damaged_file_is_traced_by_the_id_in_it(sort):
    assert "damaged" in faults(sort({"hw1.ipynb": WORK[:-99]}))[ONE]


LESSON = json.dumps({"cells": [{"cell_type": "code", "source": f"{LAST} = 1"}]}).encode()


@pytest.mark.parametrize(
    ("files", "fault"),
    [
        ({"a.ipynb": WORK, "a (1).ipynb": WORK}, ""),
        ({"a.ipynb": WORK, "blank.ipynb": (ROOT / "assignments" / NAME / f"{NAME}.ipynb").read_bytes()}, ""),
        ({"a.ipynb": WORK, ".ipynb_checkpoints/a.ipynb": Notebook(ONE), "._a.ipynb": b"\0"}, ""),
        ({"a.ipynb": WORK, "lesson.ipynb": LESSON, "a.ipynb.pdf": b"%PDF", "pint.py": b""}, ""),
        ({"a.ipynb": WORK, "a-Copy1.ipynb": solved("Practice 2")}, ""),
        ({"a.ipynb": WORK, "kosong.ipynb": Notebook("").in_indonesian()}, ""),
        ({"a.ipynb": solved(ONE).in_indonesian(False).delete(*KEYS)}, ""),
        ({"work.zip": zipped("hw1/a.ipynb", WORK)}, ""),
        ({"a.ipynb": WORK.decode().encode("utf-16")}, ""),
        ({"a.ipynb": b"\xef\xbb\xbf" + WORK.replace(b"\n", b"\r\n")}, ""),
        ({"a.ipynb": WORK, "b.ipynb": solved(ONE).answer(LAST, "")}, "Several different notebooks"),
        ({"a.ipynb": WORK, "b.ipynb": WORK[:99]}, "Several different notebooks"),
        ({"a.pdf": b"%PDF"}, "not a notebook"),
        ({"a.ipynb": LESSON}, f"is not {NAME}"),
        ({"a.ipynb": b"[" * 100_000}, "damaged"),
        ({"a.ipynb": b'{"cells": [1, null]}'}, "damaged"),
        ({"a.ipynb": WORK.replace(b'"code"', b'"Code"')}, "damaged"),
        ({"a.zip": b"PK"}, "damaged"),
        ({"a.ipynb": solved(ONE).add("#" * 1_000_001)}, "over the limit of 1000 cells"),
    ],
)
def test_choosing_among_a_students_files(sort, files, fault):
    found = faults(
        sort({f"Student One_12_assignsubmission_file/{name}": data for name, data in files.items()})
    )
    assert fault in found[ONE]
    assert bool(fault) == bool(found[ONE])


def test_each_assignment_knows_its_own_notebook_only():
    folders = sorted(path.parent for path in ROOT.glob("assignments/*/assignment.toml"))
    notebooks = [*ROOT.glob("assignments/*/*.ipynb"), *ROOT.glob("notebooks/*.ipynb")]
    cells = {path.stem: read_cells(path.read_bytes()) for path in notebooks}
    for assignment in map(find_assignment, folders):
        assignment.siblings = {}  # as in a course that has only this one
        known = {name for name in cells if assignment.recognises(cells[name])}
        assert known == {assignment.name, f"{assignment.name}.id"}


def test_paths_in_a_zip_lead_nowhere(sort, tmp_path):
    intake = sort({"../../a.ipynb": WORK, f"{tmp_path}/b.ipynb": solved(TWO), "..\\c.ipynb": solved(THREE)})
    assert faults(intake) == {ONE: "", TWO: "", THREE: ""}
    assert [path.name for path in tmp_path.iterdir()] == ["download.zip"]


def test_limits(sort, monkeypatch):
    monkeypatch.setattr(download, "MAX_FILE_MEGABYTES", 1)
    large = WORK + b" " * 2**20
    assert "over the limit of 1 MB" in faults(sort({f"{ONE}.ipynb": large}))[ONE]
    monkeypatch.setattr(download, "MAX_DOWNLOAD_MEGABYTES", 1)
    with pytest.raises(InputError, match="20000 files and 1 MB"):
        sort({f"{ONE}.ipynb": large})


@pytest.mark.parametrize(("content", "cause"), [(None, "does not exist"), (b"Rar!", "not a zip")])
def test_unusable_downloads(tmp_path, content, cause):
    if content:
        (tmp_path / "a.zip").write_bytes(content)
    with pytest.raises(InputError, match=cause), download.open_download(tmp_path / "a.zip"):
        pass


def test_only_nbgraders_own_timestamp_counts(sort):
    files = {"a.ipynb": WORK, "timestamp.txt": b"2026-09-07 21:00:00+07:00"}
    for folder, time in ((ONE, datetime(2026, 9, 7, 14)), ("Student One_1_assignsubmission_file", None)):
        assert sort({f"{folder}/{name}": data for name, data in files.items()}).submissions[ONE].time == time
