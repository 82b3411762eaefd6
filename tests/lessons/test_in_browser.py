"""Every lesson in real JupyterLab, with requests to the outside blocked."""

import pytest
from browser import PATIENCE, jupyterlab
from lessons import course
from playwright.sync_api import expect

pytestmark = pytest.mark.browser
expect.set_options(timeout=PATIENCE * 1000)


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with jupyterlab(course.copy_course(tmp_path_factory.mktemp("course"))) as running:
        yield running


@pytest.mark.parametrize("name", course.LESSONS)
def test_a_lesson_runs_offline_and_answers_to_its_reader(name, lab, page):
    lab.open(page, f"notebooks/{name}.ipynb")
    try:
        assert lab.run_all(page) == []
        questions = sum(
            cell.source.count(f"mc.{call}(")
            for cell in course.cells(name, "code")
            for call in ("predict", "exercise", "try_it")
        )
        expect(page.locator(".mc-card")).to_have_count(questions)
        if name == "01-mixer":
            answer_questions(page)
            fail_the_mixer(page)
        elif name != "00-start":
            move_a_slider(page.locator(".mc-explorer").first)
        faults = "mjx-merror, .jupyter-widgets-error-widget, [data-mime-type$='.stderr']"
        assert page.locator(faults).all_inner_texts() == []
        assert page.blocked == []
    finally:
        lab.close(page)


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
    expect(exercise.locator(".mc-step mjx-container").first).to_be_visible()


def fail_the_mixer(page):
    explorer = page.locator(".mc-explorer")
    expect(explorer.locator(".mc-verdict .mc-pass")).to_be_visible()
    picture = explorer.locator("img.mc-picture, .mc-picture img").first
    before = picture.get_attribute("src")
    explorer.locator(".mc-control-diameter .noUi-handle").press("Home")
    expect(explorer.locator(".mc-verdict .mc-fail")).to_be_visible()
    expect(picture).not_to_have_attribute("src", before)


def move_a_slider(explorer):
    verdict, picture = (
        explorer.locator(".mc-verdict"),
        explorer.locator("img.mc-picture, .mc-picture img").first,
    )
    expect(picture).to_be_visible()
    words, before = verdict.text_content(), picture.get_attribute("src")
    explorer.locator("[class*='mc-control-'][class*='diameter'] .noUi-handle").first.press("Home")
    expect(verdict).not_to_have_text(words)
    expect(picture).not_to_have_attribute("src", before)
