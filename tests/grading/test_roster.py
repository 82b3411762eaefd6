import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechcalc.core.errors import InputError
from mechcalc.grading.course import folder_name, id_of_folder
from mechcalc.grading.roster import Roster, Student, read_roster

CLASS = [("0071", "Student 01"), ("0072", "Student 02")]


def read(tmp_path, text):
    path = tmp_path / "roster.csv"
    path.write_text(text, encoding="utf-8")
    return read_roster(path)


def listed(roster):
    return [(student.id, student.name) for student in roster.students]


@pytest.mark.parametrize(
    "text",
    [
        "student_id,name\n0071,Student 01\n0072,Student 02",
        "DAFTAR HADIR\nKelas A;2026\n\nNo.;N.I.M.;NAMA MAHASISWA\n1;0071;Student 01\n2;0072;Student 02\n;;\n",
        "Nama / Name,NPM (Student ID)\nStudent  01,'0071\nStudent 02,00 72",
        "First name,Last name,ID number\nStudent,01,0071\nStudent,02,0072",
        "ID,NIM,Nama\n1,0071,Student 01\nID,NIM,Nama\n2,0072,Student 02\n2,0072,Student 02",
        "NIM,Nama\n0071.0,Student 01\n0072.0,Student 02",
        "Student,ID,SIS User ID,Section\n  Points Possible,,,\nStudent 01,5,0071,A\nStudent 02,6,0072,A\n"
        '"Student, Test",7,,A',
    ],
)
def test_rosters_as_people_save_them(tmp_path, text):
    roster = read(tmp_path, text)
    assert listed(roster) == CLASS
    assert not roster.warnings


def test_workbook_with_a_sheet_of_notes(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Kelas A")
    for row in (["Elemen Mesin"], ["NIM", "Nama"], [71, "Student 01"], ["0072", "Student 02"]):
        sheet.append(row)
    sheet["A3"].number_format = "0000"
    book.save(tmp_path / "roster.xlsx")
    assert listed(read_roster(tmp_path / "roster.xlsx")) == CLASS


@pytest.mark.parametrize(
    "row", ["Jumlah;2", ";Dosen pengampu", "Total: 2;", "-;Student 03", "NIP. 1980 01;Lecturer"]
)
def test_a_row_that_is_no_student_is_reported(tmp_path, row):
    roster = read(tmp_path, f"NIM;Nama\n0071;Student 01\n0072;Student 02\n{row}")
    assert listed(roster) == CLASS
    assert "row 4 has no student id" in str(*roster.warnings)


@pytest.mark.parametrize("student_id", ["D021211001", "21/480123/TK/52901", "student-03", "A11.2021.13333"])
def test_ids_without_names(tmp_path, student_id):
    assert listed(read(tmp_path, f"NIM\n0071\n{student_id}")) == [("0071", ""), (student_id, "")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0071,Student 01\n0072,Student 02", "no column of student ids"),
        ("NIM,Nama\n", "lists no student"),
        ("NIM;Nama\n2,11012E+11;Student 01", "row 2: a spreadsheet has shortened the id"),
        ("NIM,Nama\nab1,Student 01\nAB1,Student 02", "row 3: the id AB1 is given to both"),
        (f"NIM,Nama\n{'1' * 41},Student 01", "at most 40 characters"),
        ("NIM,Nama,NIM,Nama\n0071,Student 01,0072,Student 02", "two columns headed NIM"),
    ],
)
def test_refusals_name_the_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, text)


def test_names_as_an_lms_writes_them():
    one, other, single = Student("1", "Étudiant A B"), Student("2", "B Étudiant A"), Student("3", "Student03")
    roster = Roster([one, other, single])
    assert roster.with_name("ETUDIANT  A. B.") == [one]
    assert roster.with_name("betudianta", any_order=True) == [one, other]
    assert roster.with_name("Student03 Student03") == roster.with_name("Student03 -") == [single]
    assert roster.with_name("Étudiant A") == roster.with_name("") == []


@settings(derandomize=True, deadline=None)
@given(st.text(st.characters(codec="utf-8"), min_size=1))
def test_any_id_makes_a_plain_folder_name(student_id):
    name = folder_name(student_id)
    assert id_of_folder(name) == student_id
    assert not set(name) & set('/\\:*?"<>|%#')
    assert name.strip(". ") == name
