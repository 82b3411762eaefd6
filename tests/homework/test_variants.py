"""A student's numbers never change. If a pin here fails, mend the code and not the pin."""

import hashlib
import json

import pytest
from students import NAMES, assignment

import mechcalc as mc
from mechcalc.cli import main

FORMAT_1 = """
format = 1
name = "stored"
seed = "2026 ganjil"
procedure = "power.from_force"
[givens]
force = { from = 500, to = 990, step = 10, unit = "N" }
radius = { options = [80, 90, 100], unit = "mm" }
speed = "600 rpm"
[screen]
strong = "force * radius > 80000"
[questions.power]
unit = "kW"
"""
PINS = {
    "hw1-mixer": "e2670d5dfdedea87",
    "hw2-blower": "13c4a17ce73e9838",
    "hw3-rotating-mixer": "8cf70583089fedcc",
    "hw4-coffee-grinder": "60e00379d496c5a3",
    "hw5-crusher": "07b99ca1e033cd72",
    "hw6-chain": "706c0d8f5f92e275",
    "hw7-gears": "12fb1ddb4d40bd40",
}


def drawn_by_hand(student_id):
    for attempt in range(99):

        def throw(name, options, attempt=attempt):
            text = f"2026 ganjil\nstored\nstudent\n{student_id}\ngivens\n{attempt}\n{name}"
            return options[int(hashlib.sha256(text.encode()).hexdigest(), 16) % len(options)]

        force, radius = throw("force", range(500, 1000, 10)), throw("radius", [80, 90, 100])
        if force * radius > 80000:
            return {"force": force, "radius": radius, "speed": 600}


def test_a_stored_assignment_keeps_its_numbers(tmp_path):
    (tmp_path / "assignment.toml").write_text(FORMAT_1, encoding="utf-8")
    for student_id in ("2110123", "02110123", "21/480123/tk/52901"):
        assert dict(mc.homework.load(tmp_path).variant(student_id).givens) == drawn_by_hand(student_id)


def test_only_format_1_knows_a_radius_by_its_name(tmp_path):
    question = """
[questions.corrected]
kind = "error"
procedure = "power.from_force"
givens = { force = "500 N", radius = "80 mm", speed = "600 rpm" }
lines = { torque = "N·m" }
slips = { torque = "diameter_for_radius" }
"""
    path = tmp_path / "assignment.toml"
    path.write_text(FORMAT_1 + question, encoding="utf-8")
    assert mc.homework.load(tmp_path).variant("1").planted["corrected"].results == [500 * 0.16]
    path.write_text(FORMAT_1.replace("format = 1", "format = 2") + question, encoding="utf-8")
    with pytest.raises(mc.InputError, match="diameter_for_radius cannot be made"):
        mc.homework.load(tmp_path).variant("1")


def drawn(problem):
    planted = [
        (dict(each.givens), each.line, each.cause.misconception.id) for each in problem.planted.values()
    ]
    return dict(problem.givens), planted, problem.answer_request()


@pytest.mark.parametrize("name", NAMES)
def test_the_shipped_assignments_keep_their_numbers(name):
    numbers = json.dumps([drawn(assignment(name).variant(2110100 + n)) for n in range(12)], sort_keys=True)
    assert hashlib.sha256(numbers.encode()).hexdigest()[:16] == PINS[name]


def test_spaces_and_case_do_not_matter_but_zeros_do():
    def givens(student_id):
        return dict(assignment(NAMES[1]).variant(student_id).givens)

    assert givens("a11.2021") == givens(" A11. 2021\u00a0") == givens("Ａ11.2021\u200b")
    assert givens("2110123") == givens(2110123) != givens("02110123")


@pytest.mark.parametrize("student_id", ["", "  ", "…", None, 2110123.0])
def test_an_empty_id_gets_a_prompt(student_id):
    with pytest.raises(mc.InputError, match="Type your student id"):
        assignment(NAMES[0]).variant(student_id)


def test_practice_is_drawn_apart():
    blower = assignment(NAMES[1])
    assert all(dict(blower.practice(n).givens) != dict(blower.variant(n).givens) for n in range(20))


def test_the_key_command(capsys):
    assert main(["key", "hw1-mixer", "--student", "2110123", "--json"]) == 0
    given, key = assignment(NAMES[0]).variant("2110123").givens, json.loads(capsys.readouterr().out)
    assert key["moment_max"] == pytest.approx(given.belt_pull * given.overhang)
    assert main(["key", "hw4-coffee-grinder", "--student", "2110123", "--json"]) == 0
    assert all(isinstance(answer, int | float) for answer in json.loads(capsys.readouterr().out).values())
