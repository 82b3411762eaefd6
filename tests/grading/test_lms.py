import csv
from datetime import UTC, datetime

import pytest

from mechcalc.core.errors import InputError
from mechcalc.grading import lms
from mechcalc.grading.download import Sender
from mechcalc.grading.roster import Student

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
    return [lms.Entry(Sender(system, "12", "Student 01"), Student("0071", "Student 01"), 12.5, "a < b")]


def test_moodle_worksheet_is_filled_to_its_own_maximum(tmp_path):
    header, row = lms.fill_moodle(sheet(tmp_path, MOODLE), entries("moodle"), 20)
    assert ",".join(header) == MOODLE.splitlines()[0]
    assert row[:4] + row[5:] == ["Participant 12", "Student 01", "62.5", "100.00", "-", "a &lt; b"]


def test_indonesian_worksheet_keeps_its_decimal_comma_and_the_lecturers_comment(tmp_path):
    _header, row = lms.fill_moodle(sheet(tmp_path, INDONESIAN), entries("moodle"), 20)
    assert (row[0], row[2], row[-1]) == ("Peserta12", "62,5", "Bagus")


@pytest.mark.parametrize("text", [MOODLE, INDONESIAN])
def test_time_of_handing_in(tmp_path, text):
    expected = datetime(2026, 9, 7, 21, 5).astimezone(UTC).replace(tzinfo=None)
    assert sheet(tmp_path, text).accounts["12"].submitted == expected


def test_canvas_upload_holds_only_this_assignment(tmp_path):
    export = sheet(tmp_path, CANVAS)
    assert lms.fill_canvas(export, entries("canvas"), 20, lms.canvas_column(export, "hw1-mixer")) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "HW 1: the mixer (5)"],
        ["Points Possible", "", "", "", "", "50.00"],
        ["01, Student", "12", "0071", "s01", "A", "31.25"],
    ]


def test_canvas_column_is_not_guessed(tmp_path):
    export = sheet(tmp_path, CANVAS)
    assert lms.canvas_column(export, "hw2-blower") is None
    assert lms.canvas_column(export, "hw2-blower", "quiz") == 5
    with pytest.raises(InputError, match=r"no single column called Tugas. It has: Quiz \(4\)"):
        lms.canvas_column(export, "hw2-blower", "Tugas")
    only = "Student,ID,Section,Tugas (4)\nStudent 01,12,A,"
    assert lms.canvas_column(sheet(tmp_path, only), "hw1-mixer") == 3
    assert lms.canvas_column(sheet(tmp_path, only + "9"), "hw1-mixer") is None


def test_a_canvas_export_that_has_been_through_a_spreadsheet(tmp_path):
    export = sheet(tmp_path, 'section;id;STUDENT;hw1（5）\n;;points possible;"1.000,00"\nA;12.0;Student 01;')
    assert lms.fill_canvas(export, entries("canvas"), 20, lms.canvas_column(export, "hw1-mixer")) == [
        ["Student", "ID", "Section", "hw1（5）"],
        ["Points Possible", "", "", "1.000,00"],
        ["Student 01", "12", "A", "625"],
    ]


def test_canvas_points_are_not_made_up(tmp_path):
    export = sheet(tmp_path, "Student,ID,Section,hw1 (4)\nStudent 01,12,A,")
    assert not lms.has_maximum(export, 3)
    assert lms.fill_canvas(export, entries("canvas"), 20, 3)[1:] == [["Student 01", "12", "A", "12.5"]]


@pytest.mark.parametrize("maximum", ["", "n/a", "1E+02", "#VALUE!", "1.000"])
def test_a_maximum_that_cannot_be_read_is_refused(tmp_path, maximum):
    with pytest.raises(InputError, match="as the maximum grade"):
        lms.has_maximum(sheet(tmp_path, MOODLE.replace("55.00,100.00", f"55.00,{maximum}")))


def test_the_marks_of_an_earlier_upload_do_not_stay_in_the_comment(tmp_path):
    earlier = MOODLE.replace('PM",-,', 'PM",-,Marks by question: 1: 0.5/1; 2: ?/3')
    assert lms.fill_moodle(sheet(tmp_path, earlier), entries("moodle"), 20)[1][-1] == "a &lt; b"


def test_a_plain_roster_is_no_grade_sheet(tmp_path):
    assert sheet(tmp_path, "NIM,Nama,Nilai\n0071,Student 01,") is None


@pytest.mark.parametrize("cell", ["=1+1", "+1", "-1+1", "@SUM(A1)", " =1", "\t=1", "a;=1+1"])
def test_no_cell_runs_as_a_formula(cell):
    text = lms.csv_text([["12", cell]])
    for delimiter in ",;":  # a spreadsheet set to Indonesian splits at semicolons
        [row] = csv.reader([text], delimiter=delimiter)
        assert not any(found.strip().startswith(("=", "+", "-", "@")) for found in row)
