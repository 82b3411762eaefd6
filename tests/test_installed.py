"""The wheel, installed outside the checkout, in a path with a space and a non-ASCII letter."""

import os
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest
from browser import ROOT, Lab, free_port, offline_page, serving, write_settings
from hatchling.builders.wheel import WheelBuilder
from students import fill_in


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed") / "kuliah émbé"
    folder.mkdir()
    return folder


@pytest.fixture(scope="module")
def wheel(home):
    return Path(next(WheelBuilder(str(ROOT)).build(directory=str(home), versions=["standard"])))


@pytest.fixture(scope="module")
def python(home, wheel):
    """A new environment with the wheel in it. It borrows this one's libraries, so it needs no network."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", home / "env"], check=True)
    paths = sysconfig.get_paths("venv", vars={"base": home / "env", "platbase": home / "env"})
    python = Path(paths["scripts"], "python")
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "--quiet", "--no-deps", "--no-index"]
    subprocess.run([*pip, wheel], check=True)
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
    return python


def run(python, folder, *arguments):
    done = subprocess.run([python, *arguments], cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_wheel_holds_the_course_and_no_solution(wheel):
    with zipfile.ZipFile(wheel) as archive:
        notebooks = [name for name in archive.namelist() if name.endswith(".ipynb")]
        shipped = [
            path for folder in ("notebooks", "assignments") for path in (ROOT / folder).rglob("*.ipynb")
        ]
        assert sorted(notebooks) == sorted(
            f"mechcalc/course/{path.relative_to(ROOT).as_posix()}"
            for path in shipped
            if ".ipynb_checkpoints" not in path.parts
        )
        assert not any("solutions" in name or b"BEGIN SOLUTION" in archive.read(name) for name in notebooks)


def test_lab_copies_the_course_and_never_overwrites(python, home):
    assert "site-packages" in run(python, home, "-c", "import mechcalc; print(ascii(mechcalc.__file__))")
    assert "Copied" in run(python, home, "-m", "mechcalc", "lab", "first", "--no-open")
    (homework := home / "first/assignments/hw1-mixer/hw1-mixer.ipynb").write_text("my work", encoding="utf-8")
    (home / "first/notebooks/01-mixer.ipynb").unlink()
    assert "notebooks/01-mixer.ipynb" in run(python, home, "-m", "mechcalc", "lab", "first", "--no-open")
    assert homework.read_text(encoding="utf-8") == "my work"


def test_practice_and_reports_need_no_course_folder(python, home):
    code = "import mechcalc as mc; print(ascii(mc.homework.practice('hw5-crusher').solution()))"
    assert "key_length =" in run(python, home, "-c", code)
    run(python, home, "-m", "mechcalc", "case", "mixer", "--language", "id", "--report", "poros.docx")
    assert zipfile.is_zipfile(home / "poros.docx")


@pytest.fixture(scope="module")
def lab(python, home):
    port = free_port()
    lab = Lab(f"http://127.0.0.1:{port}", os.urandom(16).hex())
    options = [
        "--no-browser",
        "--expose-app-in-browser",
        f"--port={port}",
        f"--IdentityProvider.token={lab.token}",
    ]
    shared = Path(sys.prefix, "share", "jupyter")
    environment = {
        "JUPYTERLAB_DIR": str(shared / "lab"),
        "JUPYTER_PATH": str(shared),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
        "JUPYTERLAB_SETTINGS_DIR": str(write_settings(home / "settings")),
    }
    command = [python, "-m", "mechcalc", "lab", "my course", *options]
    with serving(command, lab.url("api/status"), home, environment):
        yield lab


@pytest.fixture(scope="module")
def page(browser, lab):
    """One page for both tests, as loading JupyterLab costs more than either."""
    with offline_page(browser) as opened:
        opened.goto(lab.url(""))
        lab.wait_for_kernel(opened)
        yield opened


@pytest.mark.browser
def test_lab_opens_the_first_lesson(lab, page):
    path = page.evaluate("() => window.jupyterapp.shell.currentWidget.context.path")
    assert path == "notebooks/00-start.ipynb"
    assert lab.run_all(page) == []
    experiment = page.locator(".mc-card", has_text="Drag the speed down")
    experiment.locator(".noUi-handle").first.press("Home")
    experiment.get_by_text("179 N·m").first.wait_for()  # 750 W at 40 rpm
    assert page.blocked == []


@pytest.mark.browser
def test_a_student_answers_homework(lab, page, home):
    homework, student_id = "assignments/hw1-mixer/hw1-mixer.ipynb", "2110123"
    answers = {"design_power": "9,9 kW", "diameter": 60, "critical_speed": 4321}
    fill_in(home / "my course" / homework, student_id, answers)
    page.evaluate("() => window.jupyterapp.shell.currentWidget.dispose()")
    lab.command(page, "docmanager:open", path=homework)
    lab.wait_for_kernel(page)
    assert lab.run_all(page) == []
    page.get_by_text(f"These are the numbers for student {student_id}").wait_for()
    assert page.locator(".jp-OutputArea img").count() == 2
    page.get_by_role("button", name="Find the slip").last.click()
    page.get_by_placeholder("Your value").fill("123")
    page.keyboard.press("Enter")
    page.get_by_text("The slip is in this line.").wait_for()
    for key, code, replies in (
        ("design_power", "given.fc * given.power * 0.7355", ("✓ Right", "Safe, but wasteful")),
        ("design_torque", "design_power ^ 2", ("In Python a power is **",)),
    ):
        editor = page.locator(".cm-content", has_text=f"{key} =").first
        editor.click()
        editor.fill(f"{key} = {code}")
        lab.run_all(page)
        for reply in replies:
            page.get_by_text(reply).first.wait_for()
    assert page.blocked == []
