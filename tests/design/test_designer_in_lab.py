"""A student designs a machine in Chromium, over two sittings with the server stopped between them."""

import os
import shutil
import time
from pathlib import Path

import nbformat
import pytest
from browser import PATIENCE, ROOT, course_server, offline_page
from lessons.sittings import SCROLL_TO
from playwright.sync_api import expect

import mechcalc as mc
from mechcalc.handout.course import OWN_COURSE, RECORD

pytestmark = pytest.mark.browser
expect.set_options(timeout=PATIENCE * 1000)

LESSON, DESIGN = "06-your-machine.ipynb", "notebooks/my-design/machine.toml"
# What is cut off at the side of its box.
CUT = """designer => [...designer.querySelectorAll("button, .mc-name, .mc-entry, .mc-tabs, .mc-page")]
    .filter(each => each.checkVisibility() && each.scrollWidth > each.clientWidth + 1)
    .map(each => each.textContent)"""


def small_course(folder):
    """Lesson 6 without its examples, and a copy of it where a translation would be."""
    shutil.copytree(ROOT / "notebooks" / "designs", folder / "notebooks" / "designs")
    (folder / "notebooks" / "id").mkdir()
    (folder / RECORD).write_text(OWN_COURSE, encoding="utf-8")
    lesson = nbformat.read(ROOT / "notebooks" / LESSON, as_version=4)
    lesson.cells = [cell for cell in lesson.cells if cell.id in ("set-up", "explorer", "questions")]
    for place in ("notebooks", "notebooks/id"):
        nbformat.write(lesson, folder / place / LESSON)
    return folder


class Student:
    def __init__(self, page, lab, start):
        self.page, self.lab = page, lab
        page.goto(lab.url(""))
        self.start = page.locator(".mc-wake:visible").get_by_role("button", name=start)
        self.designer = page.locator(".mc-designer:visible:not(.mc-still *)")
        self.verdict, self.said = self.designer.locator(".mc-judgement"), self.designer.locator(".mc-said")
        expect(self.start).to_be_visible()

    def button(self, name):
        return self.designer.get_by_role("button", name=name, exact=True)

    def part(self, name):
        """The page of sliders has buttons of the same names, and may not have been left yet."""
        return self.designer.locator(".mc-chips").get_by_role("button", name=name, exact=True)

    def box(self, place):
        return self.designer.locator(f".mc-at-{place} input")

    def type(self, values):
        for place, text in values.items():
            self.box(place).fill(text)
            self.box(place).press("Enter")

    def choose(self, style, label):
        self.designer.locator(f".{style} select").select_option(label=label)

    def looks(self, name):
        """Set MECHCALC_SCREENSHOTS to a folder to see what the student sees."""
        if folder := os.environ.get("MECHCALC_SCREENSHOTS"):
            self.page.evaluate(SCROLL_TO, "explorer")
            self.page.wait_for_timeout(1000)
            self.page.screenshot(path=Path(folder, f"{name}.png"))
        assert self.designer.evaluate(CUT) == []

    def waits_until_saved(self, folder, line):
        deadline = time.monotonic() + PATIENCE
        while line not in (folder / DESIGN).read_text(encoding="utf-8"):
            assert time.monotonic() < deadline
            self.page.wait_for_timeout(100)

    def opens_the_file(self):
        self.lab.command(self.page, "docmanager:open", path=DESIGN)
        expect(self.page.locator(".jp-FileEditor")).to_contain_text("[load]")

    def goes_to(self, tab):
        self.page.locator(".lm-DockPanel-tabBar .lm-TabBar-tabLabel", has_text=tab).last.click()

    def adds_to_the_file(self, line):
        self.goes_to("machine.toml")
        self.page.locator(".jp-FileEditor .cm-content", has_text="[load]").click()
        self.page.keyboard.press("Control+End")
        self.page.keyboard.insert_text(line)
        self.page.keyboard.press("Control+s")


def is_kept(folder, ending):
    copies = (folder / DESIGN).with_name("earlier-versions").iterdir()
    return any(copy.read_text(encoding="utf-8").endswith(ending) for copy in copies)


def builds_the_cutter(student):
    expect(student.button("Start from nothing")).to_be_visible()
    student.looks("start")
    student.button("Start from nothing").click()
    expect(student.verdict).to_contain_text("Fill in the load and the motor")
    student.type({"load-speed": "580", "load-force": "8 kg", "load-radius": "15 cm", "load-mass": "9 kg"})
    expect(student.box("load-speed")).to_have_value("580 rpm")
    student.choose("mc-at-load-direction", "up")
    student.looks("load")
    student.choose("mc-adder", "V-belt")
    expect(student.verdict).to_contain_text("Still needed: Motor · Motor speed")
    student.type({"stage1-centres": "450 mm"})
    student.button("Show me").click()
    student.type({"motor-speed": "1.450 rpm"})
    expect(student.designer.locator(".mc-at-motor-speed")).to_contain_text("thousands or for decimals")
    student.looks("refused")
    student.type({"motor-speed": "1450 rpm"})
    expect(student.verdict).to_contain_text("Still a first guess: Shaft 1")
    student.part("Shaft 1").click()
    expect(student.box("shaft1-length")).to_have_value("600 mm")
    student.looks("shaft")
    layout = {"bearings-0": "110", "bearings-1": "470", "input_at": "40", "output_at": "290", "length": "500"}
    student.type({f"shaft1-{key}": value for key, value in layout.items()})
    expect(student.designer.locator(".mc-parts")).to_contain_text("S45C, Ø25 mm × 500 mm")
    expect(student.designer.get_by_text("25 mm (choose for me)")).to_be_visible()


def changes_it(student):
    student.type({"shaft1-diameter": "15 mm"})
    expect(student.designer.locator(".mc-at-shaft1-diameter .mc-if-empty")).to_be_hidden()
    expect(student.verdict).to_contain_text("The design fails")
    student.looks("fails")
    student.designer.locator(".mc-at-shaft1-diameter button").click()
    expect(student.verdict.locator(".mc-pass")).to_be_visible()
    one_stage = student.designer.locator(".mc-schematic").screenshot()
    student.choose("mc-adder", "Roller chain")
    expect(student.designer.locator(".mc-parts")).to_contain_text("Chain 2")
    assert student.designer.locator(".mc-schematic").screenshot() != one_stage
    student.looks("chain")
    student.button("Remove this part").click()
    expect(student.part("Shaft 2")).to_be_hidden()
    student.type({"motor-power": "1,5 PK"})
    expect(student.designer.locator(".mc-parts")).to_contain_text("1.103 kW")

    student.button("Hand check").click()
    student.choose("mc-section", "Stage 1: V-belt")
    student.type({"hand-shaft1_torque": "842 kg.mm"})
    expect(student.designer.locator(".mc-hand")).to_contain_text("The first wrong line is")
    student.looks("hand")


def saves_a_stale_tab(student, folder):
    student.opens_the_file()
    student.goes_to(LESSON)
    student.button("Sliders").click()
    student.choose("mc-control-shaft1_diameter", "35 mm")
    student.button("File").click()
    expect(student.designer.locator(".mc-versions")).to_contain_text("→ 35 mm")
    student.adds_to_the_file("# from the tab\n")
    student.page.get_by_role("button", name="Overwrite").click()
    student.goes_to(LESSON)
    expect(student.said).to_contain_text("changed elsewhere")
    student.looks("file")
    student.button("Undo").click()
    expect(student.said).to_contain_text("→ 35 mm")
    assert is_kept(folder, "# from the tab\n")


def breaks_the_file(student, folder):
    student.button("Report").click()
    student.type({"author": "Student 01"})
    student.choose("mc-at-report", "HTML")
    (folder / DESIGN).write_bytes((folder / DESIGN).read_bytes() + b"mass = 9 kg\n")
    expect(student.verdict).to_contain_text("needs quotes")
    expect(student.button("Write the report")).to_be_disabled()
    student.looks("broken")
    student.button("Undo").click()
    expect(student.button("Write the report")).to_be_enabled()
    student.button("Sliders").click()
    expect(student.designer.locator(".mc-explorer")).to_be_visible()
    student.choose("mc-control-shaft1_diameter", "40 mm")  # and nothing is pressed after it
    student.waits_until_saved(folder, 'diameter = "40 mm"')
    student.looks("sliders")


def test_a_machine_is_built_from_nothing_and_no_work_is_lost(browser, tmp_path):
    folder, account = small_course(tmp_path / "course"), tmp_path / "account"
    with course_server(folder, account) as lab, offline_page(browser) as page:
        student = Student(page, lab, "Start")
        student.start.click()
        builds_the_cutter(student)
        changes_it(student)
        saves_a_stale_tab(student, folder)
        breaks_the_file(student, folder)

    (folder / DESIGN).write_bytes((folder / DESIGN).read_bytes() + b"# typed at night\n")
    with course_server(folder, account, "--language", "id") as lab, offline_page(browser) as page:
        student = Student(page, lab, "Mulai")
        expect(page.locator(".lm-DockPanel-tabBar .lm-TabBar-tabLabel")).to_have_text(
            [LESSON, "machine.toml"]
        )
        student.adds_to_the_file("# and in the morning\n")  # no explorer is running yet
        student.waits_until_saved(folder, "# and in the morning")
        student.goes_to(LESSON)
        student.start.click()
        student.button("Mesin").click()
        student.part("Poros 1").click()
        expect(student.box("shaft1-diameter")).to_have_value("40 mm")
        student.looks("indonesian")
        page.evaluate("() => window.jupyterapp.shell.collapseLeft()")
        page.set_viewport_size({"width": 720, "height": 900})
        page.wait_for_function("box => box.clientWidth < 620", arg=student.designer.element_handle())
        student.looks("narrow")
        student.button("Laporan").click()
        expect(student.box("author")).to_have_value("Student 01")
        student.button("Buat laporan").click()
        expect(student.said).to_contain_text("machine-report.html")
        student.looks("report")
        assert page.blocked == []

    report = (folder / DESIGN).with_name("machine-report.html").read_text(encoding="utf-8")
    assert all(words in report for words in ('lang="id"', "Student 01", "Ø40 mm"))
    assert mc.design(folder / DESIGN)["motor_power"].si == pytest.approx(1.5 * 735.5, rel=1e-4)
    assert is_kept(folder, "# typed at night\n") and is_kept(folder, "# and in the morning\n")
    assert not (folder / "notebooks" / "id" / "my-design").exists()
