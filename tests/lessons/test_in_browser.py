"""Every lesson in real JupyterLab, with requests to the outside blocked."""

import pytest
from browser import PATIENCE, jupyterlab, offline_page
from lessons import course
from playwright.sync_api import expect

pytestmark = pytest.mark.browser
expect.set_options(timeout=PATIENCE * 1000)


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with jupyterlab(course.copy_course(tmp_path_factory.mktemp("course"))) as running:
        yield running


@pytest.fixture(scope="module")
def page(browser, lab):
    """One page for all the lessons, as loading JupyterLab costs more than running one."""
    with offline_page(browser) as opened:
        opened.goto(lab.url("lab"))
        opened.locator(".jp-Launcher").wait_for()
        yield opened


def run_all_unseen(lab, page):
    """Hidden, the page is not laid out and painted again for every output."""
    style = page.add_style_tag(content=".jp-Notebook { display: none !important }")
    try:
        return lab.run_all(page)
    finally:
        style.evaluate("style => style.remove()")


def lessons():
    """test_notebooks.py runs them all in a kernel. Here CI takes the one with every kind of widget."""
    for name in course.LESSONS:
        yield pytest.param(name, marks=() if name == "01-mixer" else pytest.mark.slow)


@pytest.mark.parametrize("name", list(lessons()))
def test_a_lesson_runs_offline_and_answers_to_its_reader(name, lab, page):
    lab.command(page, "docmanager:open", path=f"notebooks/{name}.ipynb")
    lab.wait_for_kernel(page)
    try:
        assert run_all_unseen(lab, page) == []
        questions = sum(
            cell.source.count(f"mc.{call}(")
            for cell in course.cells(name, "code")
            for call in ("predict", "exercise", "try_it")
        )
        expect(page.locator(".mc-card")).to_have_count(questions)
        if name == "01-mixer":
            answer_questions(page)
            fail_the_mixer(page.locator(".mc-explorer"))
        elif name == "00-start":
            slow_the_shaft(page.locator(".mc-card", has_text="Drag the speed down"))
        elif name == "06-your-machine":  # test_designer_in_lab.py works its forms
            page.get_by_role("button", name="Chaff cutter: one belt").first.click()
            expect(page.locator(".mc-designer").first).to_contain_text("Every check passes")
        else:
            move(page.locator(".mc-explorer").first, ".mc-control", "End")
        faults = "mjx-merror, .jupyter-widgets-error-widget, [data-mime-type$='.stderr']"
        assert page.locator(faults).all_inner_texts() == []
        assert page.blocked == []
    finally:
        lab.close(page)
        page.evaluate("() => window.jupyterapp.shell.currentWidget.dispose()")


def slow_the_shaft(experiment):
    """750 W at 40 rpm is 750 / 4.189 N·m."""
    experiment.locator(".noUi-handle").first.press("Home")
    expect(experiment).to_contain_text("179 N·m")


def answer_questions(page):
    prediction = page.locator(".mc-card", has_text="Which way does bearing A push")
    prediction.get_by_role("button", name="Up").click()
    expect(prediction).to_contain_text("see-saw")

    exercise = page.locator(".mc-card", has_text="Cut the shaft at B")
    for typed, feedback in (("117600", "Measure it from the cut"), ("78,3 N.m", "✓ Right")):
        exercise.get_by_role("textbox").fill(typed)
        exercise.get_by_role("textbox").press("Enter")
        expect(exercise).to_contain_text(feedback)
    exercise.get_by_role("button", name="Worked answer").click()
    expect(exercise.locator("mjx-container").first).to_be_visible()


def fail_the_mixer(explorer):
    expect(explorer.locator(".mc-verdict .mc-pass")).to_be_visible()
    move(explorer, ".mc-control-diameter", "Home")
    expect(explorer.locator(".mc-verdict .mc-fail")).to_be_visible()


def move(explorer, control, key):
    """Send a slider to one end, and wait for the new figure or bars."""
    expect(explorer.locator(".mc-verdict")).to_be_visible()
    results = "box => [...box.querySelectorAll('.mc-picture, .mc-bars')].map(part => part.outerHTML).join()"
    before = explorer.evaluate(results)
    explorer.locator(f"{control} .noUi-handle").first.press(key)
    explorer.page.wait_for_function(
        f"([box, old]) => ({results})(box) !== old", arg=[explorer.element_handle(), before]
    )
