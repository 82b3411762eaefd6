import csv
import html
import io
from datetime import UTC, datetime
from pathlib import PurePosixPath
from types import SimpleNamespace

import pytest
from grading.moodle import Moodle

from mechcalc.core.errors import InputError
from mechcalc.grading.csv_text import csv_text
from mechcalc.grading.lms_files import sheet as lms
from mechcalc.grading.lms_files.filling import (
    Entry,
    canvas_column,
    fill_canvas,
    fill_moodle,
    has_maximum,
)
from mechcalc.grading.lms_files.upload import Upload
from mechcalc.grading.receiving.download import File, Sender, senders
from mechcalc.grading.reporting.results import ResultsFolder
from mechcalc.grading.roster import Student, read_roster

MOODLE = """\
Identifier,Full name,Grade,Maximum Grade,Last modified (submission),Last modified (grade),Feedback comments
Participant 12,Student 01,,100.00,"Monday, 7 September 2026, 9:05 PM",-,
Participant 13,Student 02,55.00,100.00,-,-,
"""
INDONESIAN = """\
Pengenal;Nama lengkap;Nilai;Nilai maksimum;Terakhir diubah (ajuan);Komentar umpan balik
Peserta12;Student 01;;100,00;Senin, 7 September 2026, 21:05;Bagus
"""
CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz (4),HW 1: the mixer (5),HW 10 (6),Current Score
    Points Possible,,,,,10.00,50.00,5.00,(read only)
"01, Student",12,0071,s01,A,7.00,,,70
"02, Student",13,0072,s02,A,8.00,44.00,,80
"""


def sheet(tmp_path, text):
    (tmp_path / "sheet.csv").write_text(text, encoding="utf-8")
    return lms.read_sheet(tmp_path / "sheet.csv")


def entries(system):
    return [Entry(Sender(system, "12", "Student 01"), Student("0071", "Student 01"), 12.5, "a < b")]


def test_moodle_worksheet_is_filled_to_its_own_maximum(tmp_path):
    header, row = fill_moodle(sheet(tmp_path, MOODLE), entries("moodle"), 20)
    assert ",".join(header) == MOODLE.splitlines()[0]
    assert row[:4] + row[5:] == ["Participant 12", "Student 01", "62.5", "100.00", "-", "a &lt; b"]


def test_indonesian_worksheet_keeps_its_decimal_comma_and_the_lecturers_comment(tmp_path):
    _header, row = fill_moodle(sheet(tmp_path, INDONESIAN), entries("moodle"), 20)
    assert (row[0], row[2], row[-1]) == ("Peserta12", "62,5", "Bagus")


@pytest.mark.parametrize("text", [MOODLE, INDONESIAN])
def test_time_of_handing_in(tmp_path, text):
    expected = datetime(2026, 9, 7, 21, 5).astimezone(UTC).replace(tzinfo=None)
    assert sheet(tmp_path, text).accounts["12"].submitted == expected


def test_canvas_upload_holds_only_this_assignment(tmp_path):
    export = sheet(tmp_path, CANVAS)
    assert fill_canvas(export, entries("canvas"), 20, canvas_column(export, "hw1-mixer")) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "HW 1: the mixer (5)"],
        ["Points Possible", "", "", "", "", "50.00"],
        ["01, Student", "12", "0071", "s01", "A", "31.25"],
    ]


def test_canvas_column_is_not_guessed(tmp_path):
    export = sheet(tmp_path, CANVAS)
    assert canvas_column(export, "hw2-blower") is None
    assert canvas_column(export, "hw2-blower", "quiz") == 5
    with pytest.raises(InputError, match=r"no single column called Tugas. It has: Quiz \(4\)"):
        canvas_column(export, "hw2-blower", "Tugas")
    only = "Student,ID,Section,Tugas (4)\nStudent 01,12,A,"
    assert canvas_column(sheet(tmp_path, only), "hw1-mixer") == 3
    assert canvas_column(sheet(tmp_path, only + "9"), "hw1-mixer") is None


def test_a_canvas_export_that_has_been_through_a_spreadsheet(tmp_path):
    export = sheet(tmp_path, 'section;id;STUDENT;hw1（5）\n;;points possible;"1.000,00"\nA;12.0;Student 01;')
    assert fill_canvas(export, entries("canvas"), 20, canvas_column(export, "hw1-mixer")) == [
        ["Student", "ID", "Section", "hw1（5）"],
        ["Points Possible", "", "", "1.000,00"],
        ["Student 01", "12", "A", "625"],
    ]


def test_canvas_points_are_not_made_up(tmp_path):
    export = sheet(tmp_path, "Student,ID,Section,hw1 (4)\nStudent 01,12,A,")
    assert not has_maximum(export, 3)
    assert fill_canvas(export, entries("canvas"), 20, 3)[1:] == [["Student 01", "12", "A", "12.5"]]


@pytest.mark.parametrize("maximum", ["", "n/a", "1E+02", "#VALUE!", "1.000"])
def test_a_maximum_that_cannot_be_read_is_refused(tmp_path, maximum):
    with pytest.raises(InputError, match="as the maximum grade"):
        has_maximum(sheet(tmp_path, MOODLE.replace("55.00,100.00", f"55.00,{maximum}")))


def test_the_marks_of_an_earlier_upload_do_not_stay_in_the_comment(tmp_path):
    earlier = MOODLE.replace('PM",-,', 'PM",-,Marks by question: 1: 0.5/1; 2: ?/3')
    assert fill_moodle(sheet(tmp_path, earlier), entries("moodle"), 20)[1][-1] == "a &lt; b"


def test_a_plain_roster_is_no_grade_sheet(tmp_path):
    assert sheet(tmp_path, "NIM,Nama,Nilai\n0071,Student 01,") is None


@pytest.mark.parametrize("cell", ["=1+1", "+1", "-1+1", "@SUM(A1)", " =1", "\t=1", "a;=1+1"])
def test_no_cell_runs_as_a_formula(cell):
    text = csv_text([["12", cell]])
    for delimiter in ",;":  # a spreadsheet set to Indonesian splits at semicolons
        [row] = csv.reader([text], delimiter=delimiter)
        assert not any(found.strip().startswith(("=", "+", "-", "@")) for found in row)


def uploaded(tmp_path, text, score, sender=None, system="moodle"):
    """The instructions, the warnings and the folder of an upload of one grade out of 21."""
    student, found = Student("0071", "Student 01"), sheet(tmp_path, text) if text else None
    intake = SimpleNamespace(lms=system, sheet=found, account=lambda sender: found.accounts.get(sender.id))
    results, warnings = ResultsFolder(tmp_path / "out"), []
    results.write("feedback/0071.html", "page")
    entry = Entry(sender or Sender("moodle", "12", "Student 01"), student, score, "marks")
    upload = Upload(SimpleNamespace(name="hw1-mixer", max_score=21), intake, results, warnings)
    told = str(upload.write([entry], [student], None))
    return told, " ".join(map(str, warnings)), results.path


def test_moodle_takes_a_grade_and_its_correction_when_the_instructions_are_followed(tmp_path):
    site = Moodle(participants=["12", "13"])
    told, _warnings, out = uploaded(tmp_path, MOODLE, 10.5)
    assert told.index("moodle.csv") < told.index("Allow updating records") < told.index("moodle-feedback.zip")
    site.import_worksheet(out / "moodle.csv", allow_updating=True)
    assert site.import_feedback(out / "moodle-feedback.zip") == {"12": "feedback.html"}
    assert site.grades == {"12": 50}
    uploaded(tmp_path, MOODLE, 21)
    site.import_worksheet(out / "moodle.csv", allow_updating=False)
    assert site.grades == {"12": 50}
    site.import_worksheet(out / "moodle.csv", allow_updating=True)
    assert site.grades == {"12": 100}


@pytest.mark.parametrize(("score", "grade", "said"), [(22, 100, "Capped"), (0, 0, "as 0"), (-2, 0, "as 0")])
def test_a_score_at_either_end_reaches_moodle_and_is_named(tmp_path, score, grade, said):
    site = Moodle(participants=["12"])
    _told, warnings, out = uploaded(tmp_path, MOODLE, score)
    site.import_worksheet(out / "moodle.csv", allow_updating=True)
    assert site.grades == {"12": grade}
    assert said in warnings and "0071" in warnings


def test_of_two_columns_called_nilai_the_last_is_the_grade(tmp_path):
    text = "Pengenal,Nama lengkap,Nilai,Nilai,Nilai maksimum,Terakhir diubah (nilai)\n"
    _told, _warnings, out = uploaded(tmp_path, text + 'Peserta 12,Student 01,Marker 01,,"100,00",-', 10.5)
    site = Moodle(participants=["12"], words=("Pengenal", "Nilai", "Terakhir diubah (nilai)", "Peserta "))
    site.import_worksheet(out / "moodle.csv", allow_updating=True)
    assert site.grades == {"12": 50}
    assert "Marker 01" in (out / "moodle.csv").read_text(encoding="utf-8")


def test_a_scale_gets_no_numbers(tmp_path):
    text = "Identifier,Full name,Grade,Scale\nParticipant 12,Student 01,,Fail Pass"
    _told, warnings, out = uploaded(tmp_path, text, 10)
    assert "by a scale" in warnings and not (out / "moodle.csv").exists()


def test_no_upload_is_left_out_in_silence(tmp_path):
    files = [
        File(PurePosixPath(f"{start}_901_hw1.ipynb"), 1, None) for start in ("anon_12345", "LATE_anon_aB3")
    ]
    assert senders(files) == {}
    assert "no file to upload" in uploaded(tmp_path, "", 10, system=None)[0]
    _told, warnings, out = uploaded(tmp_path, "", 10, Sender("moodle", "3", "Garuda"))
    assert "not in the upload" in warnings and "Participant 3" not in (out / "moodle.csv").read_text("utf-8")


@pytest.mark.parametrize("folder", ["Kelompok 1_3", "Group A_3", "Default group", "Garuda_3"])
def test_group_work_is_refused(tmp_path, folder):
    found = senders([File(PurePosixPath(f"{folder}_assignsubmission_file/hw1.ipynb"), 1, None)])
    teams = sheet(tmp_path, "Identifier,Full name,Group,Grade\nParticipant 3,Student 01,Garuda,")
    with pytest.raises(InputError, match="group work"):
        lms.refuse_group_work(found.values(), teams)


@pytest.mark.parametrize(
    ("written", "hour"),
    [
        ("Monday, September 7, 2026, 9:05 PM", 21),
        ("Monday, 7 September 2026, 9:05 p.m.", 21),
        ("7 Sep 2026, 12:05\u202fa.m.", 0),
        ("Senin, 7 September 2026, 21.05", 21),
        ("2026-09-07 21:05:00", 21),
        ("7/9/2026 21:05", None),
    ],
)
def test_dates_as_sites_write_them(tmp_path, written, hour):
    text = MOODLE.replace("Monday, 7 September 2026, 9:05 PM", written)
    expected = None if hour is None else datetime(2026, 9, 7, hour, 5).astimezone(UTC).replace(tzinfo=None)
    assert sheet(tmp_path, text).accounts["12"].submitted == expected


@pytest.mark.parametrize("comment", ["- good work", "+1 for the sketch; - units", "=SUM(A1)"])
def test_the_lecturers_comment_reads_the_same_in_moodle(tmp_path, comment):
    rows = fill_moodle(sheet(tmp_path, MOODLE.replace('PM",-,', f'PM",-,"{comment}"')), entries("moodle"), 20)
    written = list(csv.reader(io.StringIO(csv_text(rows))))[1][-1]
    assert html.unescape(written) == comment and not written.startswith("=")


@pytest.mark.parametrize(
    "columns",
    [
        "HW1 reading quiz (4),Homework 1: mixer shaft (5)",
        "HW1 reading quiz (4),Exam (5)",
        "HW1 (4),Tugas 1 mixer (5)",
        "HW1 mixer quiz (4),Homework 1: mixer shaft (5)",
    ],
)
def test_a_doubt_between_canvas_columns_is_asked_about(tmp_path, columns):
    export = sheet(tmp_path, f"Student,ID,Section,{columns}\nStudent 01,12,A,9,")
    with pytest.raises(InputError, match="--column"):
        canvas_column(export, "hw1-mixer")


def test_a_canvas_export_with_last_and_first_names(tmp_path):
    text = "LastName,FirstName,ID,SIS User ID,Section,hw1-mixer (5)\n"
    text += "Points Possible,,,,,40\n01,Student,12,0071,A,"
    assert fill_canvas(sheet(tmp_path, text), entries("canvas"), 20, 5) == [
        ["LastName", "FirstName", "ID", "SIS User ID", "Section", "hw1-mixer (5)"],
        ["Points Possible", "", "", "", "", "40"],
        ["01", "Student", "12", "0071", "A", "25"],
    ]
    assert read_roster(tmp_path / "sheet.csv").students == [Student("0071", "Student 01")]


@pytest.mark.parametrize("row", ["1,2,3", "(1),(2),(3)", "-1,-2,-3", "I,II,III"])
def test_a_row_of_column_numbers_is_no_student(tmp_path, row):
    (tmp_path / "roster.csv").write_text(f"No,NIM,Nama\n{row}\n1,0071,Student 01", encoding="utf-8")
    roster = read_roster(tmp_path / "roster.csv")
    assert (roster.students, roster.warnings) == ([Student("0071", "Student 01")], [])
