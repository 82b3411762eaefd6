"""Two sittings in Chromium at 1280 × 720, with the server stopped between them."""

import re
import time

import pytest
from browser import PATIENCE, course_server, offline_page
from lessons.sittings import HOMEWORK, LESSON, SCROLL_TO, small_course
from playwright.sync_api import expect

pytestmark = pytest.mark.browser
expect.set_options(timeout=PATIENCE * 1000)

# Marks the tab in front, and notes a dead widget that shows even for a moment.
WATCH = """setInterval(() => {
    for (const tab of document.querySelectorAll(".jp-NotebookPanel")) {
        tab.toggleAttribute("data-in-front", tab === window.jupyterapp?.shell.currentWidget?.node);
    }
    const shown = [...document.querySelectorAll(".jp-OutputArea-output")].filter(each =>
        /model not found/.test(each.textContent) && each.checkVisibility({visibilityProperty: true}));
    window.saw_a_dead_widget ||= shown.length > 0;
}, 100)"""


class Student:
    def __init__(self, page, lab):
        self.page = page
        page.add_init_script(WATCH)
        page.goto(lab.url(""))
        self.tab = page.locator(".jp-NotebookPanel[data-in-front]")
        self.banner = self.tab.locator(".mc-wake")
        self.guess = self.tab.locator(".mc-card", has_text="Which shaft must be thicker")
        self.experiment = self.tab.locator(".mc-card", has_text="Drag the speed down")
        self.exercise = self.tab.locator(".mc-card", has_text="A 1.1 kW motor")
        self.explorer = self.tab.locator(".mc-explorer")

    def scroll_to(self, cell):
        self.page.evaluate(SCROLL_TO, cell)

    def type(self, box, text):
        box.fill(text)
        box.press("Enter")

    def wake(self, button):
        self.banner.get_by_role("button", name=button).click()
        expect(self.banner).to_be_hidden()

    def finds_the_work(self):
        expect(self.guess).to_contain_text("Not this one: The motor's")
        expect(self.experiment).to_contain_text("9.947 N·m")  # 1500 W at 1440 rpm
        expect(self.exercise).to_contain_text("That is the motor's torque")
        expect(self.explorer.locator(".mc-verdict .mc-fail")).to_be_attached()

    def met_nothing_wrong(self):
        assert not self.page.evaluate("() => window.saw_a_dead_widget")
        assert self.page.locator(".Toastify__toast").all_inner_texts() == []
        assert self.page.blocked == []


def until(condition, step):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        step()


def test_a_students_work_survives_the_night(browser, tmp_path):
    course, account = small_course(tmp_path / "my course"), tmp_path / "account"
    with course_server(course, account) as lab, offline_page(browser) as page:
        first_day(Student(page, lab), course)
    with course_server(course, account) as lab, offline_page(browser) as page:
        student = Student(page, lab)
        next_day(student)
        front_page(student)
        in_indonesian(student, lab)


def first_day(student, course):
    page, tab = student.page, student.tab
    expect(student.banner).to_contain_text("Start")
    student.scroll_to("scratch")
    tab.locator(".cm-content", has_text="Type your working").fill("25 * 9,81 x")
    tab.locator(".jp-InputPlaceholder", has_text="Exercise 4").locator(".jp-Placeholder-content").click()
    expect(student.banner).to_be_hidden()
    expect(tab).to_contain_text("SyntaxError")
    expect(student.exercise).to_be_in_viewport()
    expect(tab.locator(".cm-content:visible", has_text="mc.exercise")).to_have_count(0)

    student.type(student.exercise.get_by_role("textbox"), "7,5")
    student.scroll_to("explorer")
    student.explorer.locator(".mc-control-diameter .noUi-handle").press("Home")
    student.scroll_to("try-torque")
    student.type(student.experiment.get_by_role("textbox").last, "1,5")
    student.scroll_to("predict-shaft")
    student.guess.get_by_role("button", name="The motor's").click()
    student.finds_the_work()

    before = student.guess.element_handle()
    tab.locator(".jp-InputPlaceholder", has_text="which shaft").locator(".jp-Placeholder-content").click()
    page.keyboard.press("Shift+Enter")
    page.wait_for_function("card => !card.isConnected", arg=before)
    student.finds_the_work()

    student.scroll_to("exercise-4")
    bookmarks = course / ".mechcalc-workspaces"

    def is_saved():
        saved = (course / LESSON).read_text(encoding="utf-8")
        marked = any(b"exercise-4" in path.read_bytes() for path in bookmarks.glob("*"))
        return marked and all(text in saved for text in ("Not this one", "is not right yet", "9.947"))

    until(is_saved, lambda: (page.keyboard.press("Control+s"), page.wait_for_timeout(1500)))
    assert "raises-exception" not in (course / LESSON).read_text(encoding="utf-8")
    student.met_nothing_wrong()


def next_day(student):
    expect(student.exercise).to_be_in_viewport()
    student.finds_the_work()
    assert student.explorer.locator("img.mc-picture").evaluate("picture => picture.naturalWidth") > 0
    expect(student.tab.locator(".mc-still")).to_have_count(4)

    student.wake("Continue")
    expect(student.tab.locator(".mc-still")).to_have_count(0)
    expect(student.exercise).to_be_in_viewport()
    expect(student.exercise.get_by_role("textbox")).to_have_value("7,5")
    student.finds_the_work()
    student.scroll_to("title")


def front_page(student):
    front = student.tab.locator(".mc-front")
    student.tab.get_by_text("⌂ Course").click()
    expect(front).to_contain_text("1 of 2")
    expect(front).to_contain_text("That is the motor's torque")
    practice = front.locator(".mc-card")
    expect(practice).to_contain_text("rpm")
    power, speed = (
        float(re.search(rf"= ([\d.]+) {unit}", practice.inner_text())[1]) for unit in ("kW", "rpm")
    )
    assert (power, speed) != (1.1, 1400)
    student.type(practice.get_by_role("textbox"), f"{9549.3 * power / speed * 4:.2f}")
    expect(practice).to_contain_text("✓ Right")

    front.get_by_role("link", name="Continue: Lesson 0").click()
    expect(student.exercise).to_be_in_viewport()
    student.type(student.exercise.get_by_role("textbox"), "30")
    expect(student.exercise).to_contain_text("✓ Right")
    student.tab.get_by_text("⌂ Course").click()
    expect(front).to_contain_text("2 of 2")
    expect(front.locator(".mc-card")).to_have_count(0)
    student.met_nothing_wrong()


def in_indonesian(student, lab):
    page, front = student.page, student.tab.locator(".mc-front:not(.mc-still *)")
    with page.expect_navigation():
        front.get_by_role("button", name="Bahasa Indonesia").click()
    expect(page.locator("html")).to_have_attribute("lang", re.compile("^id"))
    expect(front).to_be_visible()
    # Until then, JupyterLab 4.6 may yet bring the notebook in its address to the front.
    expect(page.locator(".jp-mod-restoring")).to_have_count(0)
    front.get_by_role("link", name="Pelajaran 0").click()
    # Shift+Enter in the middle of a lesson that has not been run.
    expect(student.banner).to_contain_text("Mulai")
    lab.wait_for_kernel(page)
    student.scroll_to("drive-sheet")
    student.tab.locator(".cm-content", has_text="drive = ").press("Shift+Enter")
    expect(student.guess).to_contain_text(re.compile("✗ .*: Poros motor"))
    expect(student.exercise).to_contain_text("✓ Benar")
    expect(student.banner).to_be_hidden()
    expect(student.tab).not_to_contain_text("NameError")

    student.tab.get_by_text("⌂ Beranda").click()
    front.get_by_role("button", name="Hapus jawaban saya").click()
    front.get_by_role("button", name="Ya, hapus").click()
    expect(front).to_contain_text("0 dari 2")

    lab.command(page, "docmanager:open", path=HOMEWORK)
    expect(student.tab).to_contain_text("Homework 1")
    expect(student.banner).to_contain_text("Lanjutkan")
    student.scroll_to("old")
    expect(student.tab).to_contain_text("Your turn: an old question")
    saved = page.evaluate("() => JSON.stringify(window.jupyterapp.shell.currentWidget.model.toJSON())")
    assert r"set_language(\"id\")" in saved
    assert "widget-view" not in saved
    student.met_nothing_wrong()
