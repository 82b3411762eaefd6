"""What is remembered between sittings, with a stand-in for the kernel that says which cell is running."""

import itertools
import json
import math
import re
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import nbformat
import pytest
from lessons import course
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import mechcalc as mc
from mechcalc.cli import main
from mechcalc.core.files.writing import write_file
from mechcalc.core.preferences import showing
from mechcalc.core.study import place
from mechcalc.core.study.progress import Key, Progress, follow_chosen_language
from mechcalc.handout import lab
from mechcalc.handout.archive import write_student_zip
from mechcalc.handout.course import copy_into
from mechcalc.views.stills import still

MIXER = mc.cases.mixer(diameter="35 mm")
WAYS = {"Up": "No.", "Down": "A see-saw.", "Left": "Never."}
RUNS = itertools.count()


def write_lesson(path, title, text="", **cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    code = [new_code_cell(source, id=name) for name, source in cells.items()]
    nbformat.write(new_notebook(cells=[new_markdown_cell(f"# {title}\n{text}"), *code]), path)


@pytest.fixture
def home(tmp_path):
    folder = tmp_path / "notebooks"
    questions = {"guess": "mc.predict()", "torque": "mc.exercise()", "stress": "mc.exercise()"}
    write_lesson(folder / "01-a.ipynb", "Shafts", **questions)
    write_lesson(folder / "id/01-a.ipynb", "Poros", **questions)
    write_lesson(folder / "02-b.ipynb", "Belts", guess="mc.predict()")
    return folder


@pytest.fixture
def run(home, monkeypatch):
    """`run(cell, make)` gives what `make` returns in that cell."""

    def running(cell, make, notebook="01-a"):
        request = {"metadata": {"cellId": cell}, "header": {"msg_id": str(next(RUNS))}}
        monkeypatch.setenv("JPY_SESSION_NAME", str((home / f"{notebook}.ipynb").resolve()))
        monkeypatch.setattr(place, "_shell", lambda: SimpleNamespace(parent_header=request))
        return make()

    return running


def guess(options=WAYS, answer="Down"):
    return mc.predict("Which way?", options, answer=answer)


def torque(question="T?", hint="You left out fc.", calc=MIXER):
    slips = {hint: calc.but(fc=1)["design_torque"]}
    return mc.exercise(question, calc["design_torque"], "kgf·mm", slips=slips, solution=calc.show("design_*"))


def stress():
    return mc.exercise("What is 58 kg/mm² in MPa?", 568.8, "MPa")


def text(widget):
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]+>", " ", still(widget), flags=re.DOTALL).split())


def test_answers_come_back_in_another_language_and_in_other_words(run):
    run("guess", guess).buttons["Left"].click()
    first = run("torque", torque)
    first.box.value, first.reveal.value = "3044", True

    translated = {"Atas": "Bukan.", "Bawah": "Jungkat-jungkit.", "Kiri": "Tidak pernah."}
    assert "Not this one: Kiri" in text(run("guess", lambda: guess(translated, "Bawah"), "id/01-a"))
    again = run("torque", lambda: torque("Berapa T?", "fc terlewat."), "id/01-a")
    assert (again.box.value, again.reveal.value, "fc terlewat." in text(again)) == ("3044", True, True)
    assert "fc terlewat." in text(run("", mc.front_page, "index"))


def test_an_edited_lesson_loses_only_what_no_longer_applies(run, home):
    run("guess", guess).buttons["Left"].click()
    run("torque", torque).box.value = "4566"
    assert "Not this one: Left" in text(run("guess", lambda: guess(dict(reversed(WAYS.items())))))
    assert run("guess", lambda: guess({"Yes": "", "No": ""}, "No")).verdict.value == ""
    assert run("torque", lambda: torque(calc=MIXER.but(speed="120 rpm"))).box.value == ""
    assert run("twin", torque).box.value == ""  # the first is still in the notebook
    write_lesson(home / "01-a.ipynb", "Shafts", moved="mc.exercise()")
    assert run("moved", torque).box.value == "4566"


def test_two_questions_in_one_cell_are_kept_apart(run):
    run("both", lambda: (torque(), torque()))[1].box.value = "1"
    assert [each.box.value for each in run("both", lambda: (torque(), torque()))] == ["", "1"]


def test_sliders_come_back_unless_the_cell_starts_elsewhere(run):
    def experiment(start=240):
        return mc.try_it("", MIXER, speed=mc.slider(120, 480, "rpm", start=start, step=120), check="twist")

    run("try", experiment).controls["speed"].value = 120
    again = run("try", experiment)
    assert (again.rows["speed"].box.value, "FAILS" in again.readout.value) == ("120", True)
    assert run("try", lambda: experiment(360)).setting == (360,)

    explorer = run("explore", lambda: mc.explore("mixer"))
    explorer.load("recommended")
    explorer.set(diameter="25 mm", material="S30C")
    explorer.units.value = "us"
    again = run("explore", lambda: mc.explore("mixer"))
    assert (again.preset, again.units.value, again.calc.picks["material"].name) == (
        "recommended",
        "us",
        "S30C",
    )
    assert again.calc["diameter"].to("mm") == 25
    assert run("explore", lambda: mc.explore("mixer", "recommended")).calc.ok


@pytest.mark.parametrize(
    "damage",
    [
        lambda whole: whole[:-30],
        lambda whole: whole[:-30] + b"\0" * 4000,
        lambda whole: whole[5:] + b"\xff\xfe[[[\n",
        lambda whole: whole[:-30].decode().replace("\n", "\r\n").encode("utf-16"),
        lambda whole: whole.replace(b'"options": [', b'"options": 7, "x": ['),
    ],
)
def test_damage_loses_only_the_lines_that_it_touches(run, home, damage):
    run("torque", torque).box.value = "4566"
    run("guess", guess).buttons["Up"].click()
    path = Progress(home).path
    path.write_bytes(damage(path.read_bytes()))
    run("guess", guess).buttons["Down"].click()
    assert run("torque", torque).box.value == "4566"
    assert "Shafts 2 of 3" in text(run("", mc.front_page, "index"))


def test_a_record_of_any_shape_stops_no_question(run, home):
    run("torque", torque).box.value = "1"
    progress, key = Progress(home), Key("01-a", "torque", "exercise")
    whole = progress.read()[key]
    for name, junk in itertools.product(whole, (None, "x", [[]], {"stated_in": 1})):
        progress.keep(key, whole | {name: junk})
        assert "Shafts" in text(run("", mc.front_page, "index"))
        assert "T?" in text(run("torque", torque))


def test_a_newer_file_is_left_alone_and_the_student_is_told(run, home):
    Progress(home).path.write_text('{"format": 2}\n{"new": 1}\n', encoding="utf-8")
    exercise = run("torque", torque)
    exercise.box.value = "4566"
    assert "✓ Right" in text(exercise) and "newer version" in text(exercise)
    assert Progress(home).path.read_text(encoding="utf-8") == '{"format": 2}\n{"new": 1}\n'


def test_two_kernels_lose_none_of_each_others_answers(home):
    code = (
        "import sys, pathlib; from mechcalc.core.study.progress import *\n"
        "print(flush=True); input()\n"
        "for n in range(40): Progress(pathlib.Path()).keep(Key(sys.argv[1], 'c', 'exercise', n), {})"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    kernels = [subprocess.Popen([sys.executable, "-c", code, name], cwd=home, **pipes) for name in "ab"]
    for step in (lambda k: k.stdout.readline(), lambda k: k.stdin.write(b"\n"), lambda k: k.communicate()):
        for kernel in kernels:
            step(kernel)
    assert len(Progress(home).read()) == 80


def test_the_projector_and_the_zip_use_no_progress(run, home, monkeypatch, tmp_path):
    run("torque", torque).box.value = "4566"
    write_lesson(home / "drills/clutch.ipynb", "Clutch")
    write_student_zip(tmp_path, tmp_path / "class.zip")
    with zipfile.ZipFile(tmp_path / "class.zip") as archive:
        names = sorted(name.partition("notebooks/")[2] for name in archive.namelist()[1:])
    assert names == ["01-a.ipynb", "02-b.ipynb", "drills/clutch.ipynb", "id/01-a.ipynb"]
    assert sorted(copy_into(tmp_path / "copy", tmp_path).new) == [f"notebooks/{name}" for name in names]
    monkeypatch.setenv("SERVER_SOFTWARE", "voila/0.5")
    before, shown = Progress(home).path.read_bytes(), run("torque", torque)
    assert shown.box.value == ""
    shown.box.value = "1"
    assert Progress(home).path.read_bytes() == before


def test_the_front_page_counts_advises_and_clears(run, home):
    def page():
        return run("", mc.front_page, "index")

    assert "Start: Shafts" in text(page())
    run("guess", guess).buttons["Up"].click()
    run("torque", torque).box.value = "44776"  # in N·mm
    run("stress", stress).box.value = "58"
    assert all(
        part in text(page()) for part in ("Continue: Shafts", "Shafts 1 of 3", "2× Check kgf against N")
    )
    run("torque", torque).box.value = "4566"
    run("stress", stress).box.value = "569"
    run("guess", guess, "02-b").buttons["Up"].click()
    assert "the whole course" in text(page())

    front = page()
    front.clear.click()
    assert "3 of 3" in text(page())  # not until it is confirmed
    front.confirm.click()
    assert "Shafts 0 of 3 Belts 1 of 1" in text(front)
    assert run("torque", torque).box.value == ""


def test_homework_follows_its_lesson(tmp_path, monkeypatch):
    home = course.copy_course(tmp_path) / "notebooks"
    for path in home.glob("0*.ipynb"):
        path.unlink()
    write_lesson(home / "01-a.ipynb", "Shafts", "[hw](../assignments/hw1-mixer/hw1-mixer.ipynb)")
    Progress(home).keep(Key("01-a", "x", "explorer"), {})
    monkeypatch.chdir(home)
    assert "Start: Homework 1" in text(mc.front_page())
    homework = tmp_path / "assignments/hw1-mixer/hw1-mixer.ipynb"
    homework.write_bytes(homework.read_bytes().replace(b"design_power = ...", b"design_power = 1.1"))
    assert re.search(r"Continue: Homework 1.* hw1-mixer 1 of \d+", text(mc.front_page()))


def test_practice_has_new_numbers_until_it_is_solved_unaided(run):
    run("torque", torque).box.value = "3044"
    run("stress", stress).box.value = "5.9"
    conversion, practice = run("", mc.front_page, "index").practice
    seen = set()
    for _round in range(4):
        power, speed = (
            float(re.search(rf"([\d.]+) {u}", practice.exercise.prompt)[1]) for u in ("kW", "rpm")
        )
        seen.add((power, speed))
        assert practice.exercise.answer.judge(f"{9.74e5 * 1.5 * power / speed:.1f}").status == "right"
        practice.again.click()
    assert len(seen - {(0.75, 240)}) > 2

    given = float(re.search(r"([\d.]+) kg", conversion.exercise.prompt)[1])
    assert not math.isclose(given, 58)
    conversion.exercise.box.value = f"{given * 9.81:.1f}"
    practice.exercise.reveal.value = True
    practice.exercise.box.value = practice.exercise.answer.value.text()
    [left] = run("", mc.front_page, "index").practice
    assert left.exercise.prompt == practice.exercise.prompt


def test_practice_names_a_pulley_as_its_lesson_does(run):
    belt = mc.belts.tensions(torque="20 Nm", pulley="100 mm", wrap="160 deg")
    run("torque", lambda: mc.exercise("Pull?", belt["effective_pull"], "N")).box.value = "123"
    with showing(language="id"):
        [practice] = run("", mc.front_page, "index").practice
    assert "Diameter nominal puli" in practice.exercise.prompt


def test_one_choice_of_language_is_remembered(run, home, tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(
        lab, "open_in_jupyterlab", lambda folder, _: opened.append(lab.notebook_to_open(folder))
    )
    (tmp_path / ".mechcalc-course.json").write_text(json.dumps({"format": 1, "own": True}), encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    for arguments in (["lab"], ["--language", "id"], ["lab"], ["lab", "--language", "en"], ["--language=id"]):
        assert main(arguments) == 0
    assert [path.parent.name for path in opened] == ["notebooks", "id", "id", "notebooks", "id"]

    (tmp_path / "assignments/hw").mkdir(parents=True)
    for notebook, kicker in (
        ("01-a", "Predict"),
        *((n, "Tebak") for n in ("id/01-a", "02-b", "../assignments/hw/hw")),
    ):
        mc.set_language("en")
        run("set-up", follow_chosen_language, notebook)
        assert repr(guess()).startswith(kicker), notebook


def test_jupyterlab_starts_in_the_chosen_language_and_keeps_its_other_settings(home, tmp_path, monkeypatch):
    started = []
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", lambda argv: started.extend(argv))
    monkeypatch.setenv("JUPYTERLAB_SETTINGS_DIR", str(tmp_path / "settings"))
    monkeypatch.setenv("PATH", "")
    monkeypatch.chdir(tmp_path)
    settings = tmp_path / "settings/@jupyterlab/translation-extension/plugin.jupyterlab-settings"
    write_file(settings, '{\n// a comment\n"stringsPrefix": "!"}')
    write_file(tmp_path / lab.WORKSPACES / "mechcalc-bookmarks-eff4.jupyterlab-workspace", '{"data": {"no')
    lab.choose_language(tmp_path, "id")
    lab.open_in_jupyterlab(tmp_path)
    assert json.loads(settings.read_text(encoding="utf-8")) == {"stringsPrefix": "!", "locale": "id_ID"}
    assert "--LabApp.default_url=/lab/tree/notebooks/id/01-a.ipynb" in started
