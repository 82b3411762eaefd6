"""What a student meets in the notebook."""

import shutil
import subprocess

import pytest
from browser import ROOT
from students import assignment, fill_in, solve

import mechcalc as mc
from mechcalc.handout import quick_start
from mechcalc.homework.notebook.python_help import advice_for

NAME, ID = "hw1-mixer", "2110123"
ANSWERS = solve(assignment(NAME).variant(ID))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A download, renamed as browsers do."""
    shutil.copytree(ROOT / "assignments" / NAME, copy := tmp_path / "tugas é (1)")
    monkeypatch.chdir(copy)
    return copy


def in_cell(code, student_id=ID, **names):
    return eval(code, {"problem": mc.homework.start(NAME, student_id), "student_id": student_id, **names})


def test_a_check_shows_the_hint_and_gives_nbgrader_the_score(folder):
    right = in_cell("problem.check('design_power')", **ANSWERS)
    wrong = in_cell("problem.check('design_power')", design_power=ANSWERS["design_power"] * 1000)
    assert (repr(right), repr(wrong)) == ("1.0", "0.0")
    assert "factor of 1000" in wrong._repr_html_()


def test_readable_feedback_tells_right_from_wrong_in_no_way(folder):
    settings = folder / "assignment.toml"
    settings.write_bytes(settings.read_bytes().replace(b'feedback = "hints"', b'feedback = "readable"'))
    right, wrong = (in_cell("problem.check('diameter')", diameter=size) for size in (ANSWERS["diameter"], 20))
    assert repr(right) == repr(wrong)
    assert right._repr_html_().replace(f"{ANSWERS['diameter']} mm", "20 mm") == wrong._repr_html_()
    assert "cannot read" in in_cell("problem.check('diameter')", diameter="besar")._repr_html_()
    with pytest.raises(mc.InputError, match="after you hand it in"):
        in_cell("problem.mark({})")


def test_with_no_id_every_cell_asks_for_it(folder):
    for code in ("problem.check('diameter')", "problem.show('corrected')", "problem.summary()"):
        assert "Type your student id" in in_cell(code, "")._repr_html_()


def test_a_changed_id_is_noticed(folder):
    names = {"problem": mc.homework.start(NAME, ID), "student_id": "2110124", **ANSWERS}
    assert "changed the id" in eval("problem.check('design_power')", names)._repr_html_()


def test_typed_text_stays_text(folder):
    assert "<img" not in in_cell("problem.check('diameter')", diameter="1 <img src=x>")._repr_html_()


def test_the_worked_solution_is_for_practice_only(folder):
    assert "Dunkerley" in repr(in_cell("problem.solution()", "Latihan 3"))
    with pytest.raises(mc.InputError, match="for practice"):
        in_cell("problem.solution()")


def test_practice_needs_no_course_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, again, other = (dict(mc.homework.practice("hw2-blower", n).givens) for n in (1, 1, 2))
    assert first == again != other


def test_a_notebook_on_its_own_says_what_is_missing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(mc.InputError, match="Download the whole folder"):
        mc.homework.start(NAME, ID)


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("a = ...; b = 2 * a", "three dots"),
        ("2.5 ^ 2", "not ^"),
        ("a = 1,5; b = a / 2", "has a comma"),
        ("a = '1,5 kW'; b = 1.2 * a", "text in quotes"),
        ("a = 1,05", "decimal point"),
        ("a = 2(3 + 4)", "before a bracket"),
        ("a = dayaa", "spelling"),
        ("  a = 1", "margin"),
        ("a = 12.5 mm", "unit needs quotes"),
        ("a = 3 × 4", "* for times"),
        ("import math; math.asin(30)", "arcsine"),
        ("import math; math.sqrt(-1)", "root"),
    ],
)
def test_a_python_error_is_explained(code, words):
    with pytest.raises(Exception) as error:
        exec(code, {})
    assert words in str(advice_for(error.value))


@pytest.mark.parametrize("typed", ["02110123", "D021211001"])
def test_an_id_without_its_quotes_is_explained(typed):
    with pytest.raises(Exception) as error:
        exec(cell := f"student_id = {typed}  # NIM", {})
    assert f'student_id = "{typed}"' in str(advice_for(error.value, cell))


@pytest.mark.parametrize("feedback", [b"hints", b"readable"])
def test_the_summary_says_whether_the_written_answer_is_blank(folder, feedback):
    settings, notebook = folder / "assignment.toml", folder / f"{NAME}.ipynb"
    settings.write_bytes(settings.read_bytes().replace(b'= "hints"', b'= "' + feedback + b'"'))
    assert "Still blank" in in_cell("problem.summary()", **ANSWERS)._repr_html_()
    notebook.write_bytes(notebook.read_bytes().replace(b"YOUR ANSWER HERE", b"Twist governs."))
    assert "✎ Written" in repr(in_cell("problem.summary()", **ANSWERS))
    shutil.copy(notebook, folder / "copy.ipynb")  # which of the two is running is not known
    assert "Not checked" in repr(in_cell("problem.summary()", **ANSWERS))


def test_practice_in_the_homework_notebook_calls_no_right_answer_wrong(folder, monkeypatch):
    names = {"mc": mc, "problem": mc.homework.start(NAME, ID), "student_id": ID, **ANSWERS}
    exec(f"other = mc.homework.practice({NAME!r}, 1)", names)
    assert repr(eval("problem.check('design_power')", names)) == "1.0"
    assert "Not right yet" in eval("other.check('design_torque')", names)._repr_html_()
    for _run in range(2):
        exec(f"problem = mc.homework.practice({NAME!r})", names)
        for code in ("problem.check('design_torque')", "problem.summary()"):
            assert "taken the place of your homework" in eval(code, names)._repr_html_()
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert repr(eval("problem.check('design_torque')", names)) == "1.0"


def test_find_the_slip_is_only_for_a_wrong_answer_with_hints(folder):
    assert "Right" in in_cell("problem.find_slip('design_torque')", **ANSWERS)._repr_html_()
    assert (
        in_cell("problem.find_slip('design_torque')", design_torque=1234).finder.asking.key == "design_power"
    )
    with pytest.raises(mc.InputError, match="asks for a number"):
        in_cell("problem.find_slip('diameter')", diameter=20)
    settings = folder / "assignment.toml"
    settings.write_bytes(settings.read_bytes().replace(b'= "hints"', b'= "readable"'))
    for answer in (1234, ANSWERS["design_torque"]):
        with pytest.raises(mc.InputError, match="after you hand it in"):
            in_cell("problem.find_slip('design_torque')", design_torque=answer)


def test_validate(folder):
    def validate():
        command = [*quick_start.COMMAND, "nbgrader", "validate", f"{NAME}.ipynb"]
        return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout

    fill_in(folder / f"{NAME}.ipynb", ID, ANSWERS | {"reaction_a": -ANSWERS["reaction_a"]})
    assert "Check the sign" in " ".join(validate().split())
    fill_in(folder / f"{NAME}.ipynb", ID, ANSWERS)
    notebook = folder / f"{NAME}.ipynb"
    notebook.write_bytes(notebook.read_bytes().replace(b"YOUR ANSWER HERE", b"Twist governs."))
    assert "Success" in validate()
