"""Every reader of pasted text passes over the same invisible characters."""

import pytest

import mechcalc as mc
from mechcalc.core.files.spreadsheet import read_rows
from mechcalc.core.files.toml_text import TomlText
from mechcalc.tables.designations import bearing_number

MARKS = "\ufeff\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u2060\u2066\u2069\u00ad\x1a"
SPACES = "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000"


@pytest.mark.parametrize(
    ("mark", "space"), [*((mark, " ") for mark in MARKS), *(("", space) for space in SPACES)], ids=ascii
)
def test_pasted_text_reads_as_it_looks(tmp_path, mark, space):
    table, settings = tmp_path / "roster.csv", tmp_path / "design.toml"
    table.write_text(f"NIM{mark},Nama\n{mark}007,Student{space}01\n", encoding="utf-8")
    settings.write_text(f"format = 2\n{mark}teeth{space}= 17{mark}\n", encoding="utf-8")
    assert read_rows(table) == [["NIM", "Nama"], ["007", "Student 01"]]
    assert TomlText.open(settings).parse() == {"format": 2, "teeth": 17}
    assert mc.quantity(f"{mark}35{space}m{mark}m", "length").to("mm").magnitude == 35
    assert bearing_number(f"62{mark}05{space}ZZ") == "6205"
