"""A lecturer's own formulas. The expected numbers are worked by hand from fixed givens."""

import math
import re

import pytest
from browser import ROOT
from latex2mathml.converter import convert

import mechcalc as mc
from mechcalc.core.files.writing import write_file
from mechcalc.core.typeset import LATEX
from mechcalc.core.working import working

PAGE = (ROOT / "docs" / "assignments.md").read_text(encoding="utf-8")
RIVETS = re.search(r"hw7-rivets/assignment.toml`:\s*```toml\n(.*?)```", PAGE, re.DOTALL)[1]
GIVENS = """\
format = 2
name = "topic"
seed = "s"
[givens]
load = "400 N"
coil = { value = 36, unit = "mm", symbol = "D" }
angle = "30 °"
air = "30 °C"
steel = { options = ["S45C"] }
safety = { value = 2, role = "safety" }
power = "1,5 PK"
speed = "1450 rpm"
[steps]
"""
FIRST_STEP = len(GIVENS.splitlines()) + 1
SPRING = """\
strength = { table = [["S30C", 1000], ["S45C", 1200]], at = "steel", unit = "MPa" }
allowed = { formula = "strength / safety", unit = "MPa" }
index = { formula = "coil / wire" }
stress = { formula = "8 * load * coil / (pi * wire**3)", unit = "MPa" }
strong = { check = "stress <= allowed" }
windable = { check = "4 <= index <= 12" }
"""
WIRE = 'wire = { kind = "choice", options = [3, 3.5, 4, 5, 10, 11, 12, 14, 16], unit = "mm", checks = ["strong", "windable"] }'  # noqa: E501


@pytest.fixture
def solved(tmp_path):
    def problem(steps, questions="x = {}", text=None):
        text = text or f"{GIVENS}{steps}\n[questions]\n{questions}\n"
        write_file(tmp_path / "topic" / "assignment.toml", text, replace=True)
        return mc.homework.load(tmp_path / "topic").variant("1")

    return problem


@pytest.mark.parametrize(
    ("formula", "unit", "expected", "substituted"),
    [
        ("load * coil / 1000", "J", 14.4, "400 × 36 / 1000"),
        ("load / coil", "N/mm", 100 / 9, "400 / 36"),
        ("power * 0.7355", "kW", 1.10325, "1.5 × 0.7355"),
        ("speed / 60", "rps", 145 / 6, "1450 / 60"),
        ("load * sin(radians(angle))", "N", 200, "400 × sin(30°)"),
        ("degrees(acos(0.5))", "°", 60, "acos(0.5)"),
        ("cos(pi / 3) + atan(1)", "rad", 0.5 + math.pi / 4, "cos((π / 3) rad) + atan(1)"),
        ("exp(0.3 * radians(angle))", "", 1.170089, "exp(0.3 × 30 × π / 180)"),
        ("log10(load / 4) + log(1)", "cP", 2, "log10(400 / 4) + ln(1)"),
        ("-coil**2 + max(1, +2, 3)", "mm^2", -1293, "-36² + max(1; 2; 3)"),
        ("100 * floor(coil / 5) / 28", "%", 25, "100 × ⌊36 / 5⌋ / 28"),
    ],
)
def test_numbers_go_in_as_stated(solved, formula, unit, expected, substituted):
    problem = solved(f'x = {{ formula = "{formula}", unit = "{unit}" }}')
    assert problem.key()["x"] == pytest.approx(expected)
    with mc.showing(units="us"):
        line = working(problem.calc["x"])
        assert (line.substituted, len(line.results)) == (substituted, 1)
    assert "\\" not in convert(" = ".join(working(problem.calc["x"], LATEX).chain))


@pytest.mark.parametrize(
    ("formula", "unit", "right", "wrong"),
    [
        ("load * coil / 1000", "J", ["0,0144 kJ", "14.4 N.m"], ["14.4 kJ", "14.4 W"]),
        ("load / 10", "cP", ["40 mPa·s", "0.04 Pa.s"], ["40 Pa.s"]),
        ("air + 10", "°C", [40, "40°C", "313.15 K", "104 °F"], ["40 K", 41]),
        ("load / 10", "°C", ["40 °C", "40 K", "72 °F"], ["313.15 K"]),
        ("air + 10", "Δ°C", ["40 K"], ["313.15 K"]),
        ("load / 10", "L/min", ["2.4 m3/h"], ["40 L/s"]),
    ],
)
def test_an_answer_may_be_in_any_unit_that_fits(solved, formula, unit, right, wrong):
    problem = solved(f'x = {{ formula = "{formula}", unit = "{unit}" }}')
    scores = [problem.mark({"x": answer}).score for answer in (*right, *wrong)]
    assert scores == [1] * len(right) + [0] * len(wrong)
    assert problem.mark({"x": problem.calc["x"].quantity}).score == 1


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ('table = [[30, 1.0], [40, 1.5]], at = "coil"', 1.3),
        ('table = [[40, 1.5], [30, 1.0]], at = "coil", between = "up"', 1.5),
        ('table = [[30, 1.0], [40, 1.5]], at = "coil", between = "down"', 1.0),
        ('table = [[36, 7], [40, 8]], at = "coil"', 7),
        ('round_up = "coil", sizes = [30, 35, 40]', 40),
        ('round_up = "coil", sizes = [36, 40]', 36),
        ('round_up = "coil", sizes = [1.25, 1.5], unit = "in"', 1.5),
        ('round_down = "coil", sizes = [30, 35, 40]', 35),
        ('round_nearest = "coil", sizes = [30, 38, 40]', 38),
        ('convert = "power", unit = "W"', 1103.248),
        ('convert = "air", unit = "K"', 303.15),
    ],
)
def test_tables_sizes_and_conversions(solved, step, expected):
    assert solved(f"x = {{ {step} }}").key()["x"] == pytest.approx(expected)


def test_students_see_the_table_and_must_give_a_size_exactly(solved):
    problem = solved('x = { round_up = "load", sizes = [390, 401, 403] }')
    assert "390  401  403" in repr(problem.givens)
    assert [problem.mark({"x": size}).score for size in (401, 403)] == [1, 0]


def test_the_engines_lines_mix_with_the_lecturers(solved):
    torque = 1.5 * 735.49875 / (1450 * math.tau / 60)
    steps = """\
watts = { formula = "735.49875 * power", unit = "W" }
stated = { call = "power.torque(watts, speed)", unit = "N·m" }
unstated = "power.torque(watts, speed)"
x = { formula = "2000 * stated / coil", unit = "N" }
y = { formula = "2 * unstated / coil", unit = "N" }"""
    assert solved(steps, "x = {}\ny = {}").key() == pytest.approx(dict.fromkeys("xy", torque / 0.018), 1e-3)
    with pytest.raises(mc.InputError, match="would take unstated in N·mm"):
        solved(steps, 'unstated = { unit = "N·m" }')


def test_a_choice_is_the_smallest_that_passes_though_larger_ones_fail(solved):
    problem = solved(SPRING, f"allowed = {{}}\n{WIRE}\nstress = {{}}")
    assert problem.key() == pytest.approx({"allowed": 600, "wire": 4, "stress": 1800 / math.pi})
    assert [problem.mark({"wire": size}).score for size in (3.5, 4, 5, 10)] == [0, 1, 0.5, 0]
    marks = problem.mark({"allowed": 1200, "wire": 3.5, "stress": 115200 / (math.pi * 3.5**3)})
    assert [mark.status for mark in marks.values()] == ["wrong", "carried", "carried"]
    assert marks["allowed"].misconception == "safety_dropped"
    assert "855.3 MPa" in repr(problem.solution())


@pytest.mark.parametrize(
    ("check", "passes"),
    [("coil <= 36", True), ("coil < 36", False), ("37 > coil >= 30", True), ("load >= 12 * coil", False)],
)
def test_checks(solved, check, passes):
    assert solved(f'x = {{ formula = "1" }}\nok = {{ check = "{check}" }}').calc.ok is passes


def test_the_manuals_topic_with_each_kind_of_question(solved):
    kinds = [
        re.search(rf"\[questions\.{name}\].*?(?=```)", PAGE, re.DOTALL)[0]
        for name in ("corrected", "diameter_for", "why")
    ]
    assignment = solved("", text=RIVETS + "".join(kinds)).assignment
    assert len(RIVETS.splitlines()) <= 20

    def diameter_for(load, rivets, strength, safety):
        return math.sqrt(4000 * load / rivets / (math.pi * strength / safety))

    for student in range(20):
        problem = assignment.variant(student)
        needed, planted = diameter_for(**problem.givens), problem.planted["corrected"]
        assert all(abs(needed / size - 1) > 0.019 for size in range(8, 24, 2))
        other = planted.givens
        corrected = {"share": 1000 * other.load / other.rivets, "allowed": other.strength / other.safety}
        answers = {"needed": needed, "rivet": max(8, 2 * math.ceil(needed / 2)), "diameter_for": diameter_for}
        assert problem.mark(answers | {"corrected": corrected[planted.line]}).score == 5


def test_the_numbers_of_format_2_never_change(solved):
    loads = [
        37.5,
        38.5,
        21.5,
        55.5,
        43.5,
        60.0,
        42.5,
        32.0,
        29.0,
        47.5,
        60.0,
        21.0,
    ]  # by SHA-256, apart from the kit
    assignment = solved("", text=RIVETS).assignment
    assert [assignment.variant(student).givens.load for student in range(12)] == loads


@pytest.mark.parametrize(
    ("steps", "loads"),
    [
        ('x = { formula = "load / 10", unit = "mm" }', {450}),
        ('y = { formula = "load / 100", unit = "cm" }\nx = { convert = "y", unit = "mm" }', {450}),
        ('x = { table = [[300, 30], [500, 50]], at = "load", unit = "mm" }', {450}),
        ('x = { table = [[399, 39.9], [450, 45]], at = "load", between = "up", unit = "mm" }', {399, 450}),
        (
            'y = { round_up = "coil", sizes = [3.99], unit = "cm" }\nx = { convert = "y", unit = "mm" }',
            {399, 450},
        ),
    ],
    ids=["worked", "converted", "interpolated", "read as it stands", "a size converted"],
)
def test_the_margin_holds_for_any_number_that_a_student_may_round(solved, steps, loads):
    """399 N gives 39.9 mm, which is within 2 % of the 40 mm size."""
    text = "margin = 0.02\n" + GIVENS.replace('"400 N"', '{ options = [399, 450], unit = "N" }')
    text += f'{steps}\nsize = {{ round_up = "x", sizes = [40, 50] }}\n[questions]\nsize = {{}}\n'
    assignment = solved("", text=text).assignment
    assert {assignment.variant(student).givens.load for student in range(12)} == loads


def test_a_converted_given_is_exact_and_needs_no_margin(solved):
    text = "margin = 0.02\n" + GIVENS.replace('"400 N"', '"1 in"') + 'x = { convert = "load", unit = "mm" }\n'
    text += 'size = { round_up = "x", sizes = [25, 30] }\n[questions]\nsize = {}\n'
    assert solved("", text=text).key()["size"] == pytest.approx(30)


def test_the_screen_may_use_the_lecturers_lines(solved):
    text = RIVETS.replace("margin = 0.02", "") + '[screen]\nthick = "needed > 15"\n'
    assignment = solved("", text=text).assignment
    assert all(assignment.variant(student).key()["needed"] > 15 for student in range(10))


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ('formula = "lod * 2"', "Did you mean load"),
        ('formula = "x + 1"', "not worked yet"),
        ('formula = "coil^2"', "coil**2"),
        ('formula = "0,5 × load"', "0.5 * load"),
        ('formula = "max(1,5, load)"', "max(1.5, load)"),
        ('formula = "2 (load + 1)"', "Put * before"),
        ('formula = "2 load"', "Did you mean: 2 * load"),
        ('formula = "ln(load)"', "Did you mean log"),
        ('formula = "math.sqrt(load)"', "plain name"),
        ('formula = "sqrt(load, 2)"', "one number"),
        ("formula = \"__import__('os')\"", "no function __import__"),
        ('formula = "load.real"', "cannot hold"),
        ('formula = "1 if load else 2"', "cannot hold"),
        ('formula = "9**9**9"', "exponent"),
        ('formula = "load**load"', "no value"),
        ('formula = "1e999"', "at most"),
        (f'formula = "{"-" * 400}1"', "nests"),
        (f'formula = "{"1+" * 300}1"', "500 characters"),
        ('formula = "1 / (coil - 36)"', "no value"),
        ('formula = "(-load) ** 0.5"', "no value"),
        ('formula = "steel * 2"', "a name, not a number"),
        ('formula = "tan(angle / 2)"', "radians(angle)"),
        ('formula = "atan(1)", unit = "deg"', "degrees(atan"),
        ('formula = "1", unit = "mmm"', "not a unit"),
        ('formla = "1"', "Did you mean formula"),
        ('table = [[1, 2], [3, 4]], at = "coil"', "runs from 1 mm to 3 mm"),
        ('table = [[1, 2, 5]], at = "coil"', "decimal point"),
        ('table = [["S30C", 2]], at = "steel"', "no row for S45C"),
        ('round_up = "coil", sizes = [20, 30]', "runs from"),
        ('check = "coil <= load"', "cannot be compared"),
        ('check = "-coil <= 5"', "compares sizes"),
        ('formula = "1", title = "$\\tau$"', "backslash"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_mistake_is_refused_with_its_line(solved, step, words):
    with pytest.raises(mc.InputError, match=re.escape(words)) as error:
        solved(f"x = {{ {step} }}")
    assert f"assignment.toml, line {FIRST_STEP}: steps.x" in str(error.value)


@pytest.mark.parametrize(
    ("formula", "unit", "note"),
    [
        ("load / coil**2", "kPa", "factor of 1000"),
        ("load / coil", "MPa", "does not come out in MPa"),
        ("load + coil", "N", "different units"),
        ("4 * load / (pi * coil**2)", "MPa", None),
        ("pi * coil * speed / 60000", "m/s", None),
        ("3 / (3 + coil)", "", None),
    ],
)
def test_release_takes_a_second_look_at_units(solved, formula, unit, note):
    folder = solved(f'x = {{ formula = "{formula}", unit = "{unit}" }}').assignment.folder
    assert [note in each for each in mc.homework.survey(folder, 1).notes] == [True] * bool(note)


def test_a_list_that_is_too_short_is_blamed_on_an_answer_that_the_choice_rests_on(solved):
    steps = 'work = { formula = "load * coil" }\nneeded = { formula = "coil / 4", unit = "mm" }'
    pin = 'pin = { kind = "choice", options = [8, 10, 12], unit = "mm", at_least = "needed" }'
    marks = solved(steps, f"work = {{}}\nneeded = {{}}\n{pin}").mark({"work": 17000, "needed": 36, "pin": 8})
    assert marks["pin"].hint.endswith("nothing on the list is enough. Correct this first: Needed.")


@pytest.mark.parametrize(("small", "large"), [("50", "40-2"), ("M8", "M10")])
def test_the_survey_ranks_named_parts_as_they_are_listed(solved, small, large):
    text = GIVENS.replace('"400 N"', '{ options = [400, 800], unit = "N" }') + (
        f'rating = {{ table = [["{small}", 500], ["{large}", 900]], at = "part", unit = "N" }}\n'
        'strong = { check = "load <= rating" }\n'
        f'[questions.part]\nkind = "choice"\noptions = ["{small}", "{large}"]\nchecks = ["strong"]\n'
    )
    survey = mc.homework.survey(solved("", text=text).assignment.folder, 10)
    assert repr(survey).splitlines()[1].split() == ["part", small, large]
