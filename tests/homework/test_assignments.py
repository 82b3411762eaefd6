"""The shipped assignments."""

import json
import shutil
import subprocess
import sys

import pytest
from browser import ROOT
from students import NAMES, assignment, cells, solve

import mechcalc as mc

every_assignment = pytest.mark.parametrize("name", NAMES)
IDS = [f"22{number:05d}" for number in range(5)]  # and 2,000 in a slow test


def files(folder):
    return {path.relative_to(folder): path.read_text(encoding="utf-8") for path in folder.glob("*/[!.]*")}


def test_assignments_are_what_nbgrader_generates(tmp_path):
    shutil.copytree(ROOT / "solutions", tmp_path / "solutions")
    shutil.copy(ROOT / "nbgrader_config.py", tmp_path)
    for name in NAMES:  # a lecturer's refresh changes nothing either
        mc.homework.write_notebook(tmp_path / "solutions" / name, replace=True)
    assert files(tmp_path / "solutions") == files(ROOT / "solutions")
    command = [sys.executable, "-m", "nbgrader", "generate_assignment", "*", "--no-db"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)

    def content(folder):
        return {
            p: json.loads(text)["cells"] if p.suffix == ".ipynb" else text
            for p, text in files(folder).items()
            if not p.name.endswith(".id.ipynb")  # which mechcalc release adds: see test_two_languages.py
        }

    assert content(tmp_path / "assignments") == content(ROOT / "assignments")


@every_assignment
def test_the_release_holds_no_solution(name):
    source, released = cells("solutions", name), cells("assignments", name)
    text = "\n".join(released.values())
    working = [
        code.split("BEGIN SOLUTION")[1].split("###")[0]
        for key, code in source.items()
        if key.startswith("answer_")
    ]
    lines = [line.strip() for code in [*working, source["explanation"]] for line in code.splitlines()]
    assert [line for line in lines if len(line) > 12 and line in text] == []
    assert "SOLUTION" not in text
    assert released["student_id"].startswith('student_id = ""')
    assert not any("mc." in code or "problem.key" in code for code in working)


def test_each_has_its_questions_and_together_they_use_every_kind():
    kinds = {name: [question.kind for question in assignment(name).questions.values()] for name in NAMES}
    assert all(8 <= len(each) <= 12 and each.count("written") == 1 for each in kinds.values())
    assert {kind for each in kinds.values() for kind in each} == {
        "number",
        "choice",
        "error",
        "function",
        "written",
    }


@every_assignment
@pytest.mark.parametrize("by_calculator", [False, True], ids=["exactly", "to three figures"])
def test_plain_arithmetic_earns_full_marks(name, by_calculator):
    for student_id in IDS:
        problem = assignment(name).variant(student_id)
        marks = problem.mark(solve(problem, by_calculator))
        assert {mark.status for mark in marks.values()} == {"right"}, f"{student_id}\n{marks}"
        assert marks.score == marks.max_score > 15


@every_assignment
def test_the_key_is_the_plain_arithmetic(name):
    problem = assignment(name).variant("2110123")
    answers, key = solve(problem), problem.key()
    assert key == pytest.approx({each: float(answers[each]) for each in key}, rel=5e-4)


@every_assignment
@pytest.mark.parametrize("answer", [None, ..., "", " ... "])
def test_blanks_earn_nothing(name, answer):
    marks = assignment(name).variant("2110123").mark(dict.fromkeys(assignment(name).questions, answer))
    assert marks.score == 0
    assert {mark.status for mark in marks.values()} == {"missing"}


@every_assignment
@pytest.mark.parametrize("students", [12, pytest.param(200, marks=pytest.mark.slow)])
def test_a_class_has_sound_variants_of_its_own(name, students):
    survey = mc.homework.survey(ROOT / "assignments" / name, students)
    assert (survey.faults, survey.sharing) == ([], 0)


@every_assignment
@pytest.mark.slow
def test_2000_variants_are_solvable_and_survive_rounding(name):
    assert mc.homework.survey(ROOT / "assignments" / name, 2000).faults == []
    for number in range(2000):
        problem = assignment(name).variant(f"23{number:05d}")
        marks = problem.mark(solve(problem, by_calculator=True))
        assert {mark.status for mark in marks.values()} == {"right"}, f"{problem.label}\n{marks}"
        assert marks.score == marks.max_score
        assert problem.calc.ok


@every_assignment
def test_the_chosen_sizes_pass_every_check_of_the_engine(name):
    assert all(assignment(name).variant(student_id).calc.ok for student_id in IDS)


@every_assignment
@pytest.mark.parametrize("language", ["en", "id"])
def test_the_worked_solution_answers_every_question(name, language):
    mc.set_language(language)
    problem = assignment(name).variant("2110123")
    text, html = repr(problem.solution()), problem.solution_html()
    assert all(
        f"→ {key}" in text for key, question in problem.questions.items() if question.kind != "written"
    )
    assert "<math" in html
    assert "<script" not in html
