import pytest
from browser import jupyterlab
from grading.classroom import (
    FIRST,
    FULL,
    NAME,
    POINTS,
    ROOT,
    WRITTEN,
    Course,
    contents,
    solved,
    write_download,
)
from playwright.sync_api import expect

import mechcalc as mc
from mechcalc.grading.questions import Questions
from mechcalc.grading.records.record import Result
from mechcalc.grading.records.standing import Standing
from mechcalc.grading.reporting.pages import feedback_page
from mechcalc.grading.roster import Student


def saved(kind):
    return lambda response: f"/{kind}" in response.url and response.request.method != "GET" and response.ok


@pytest.mark.browser
def test_autograde_and_mark_the_written_answer_in_formgrader(page, tmp_path):
    course = Course(tmp_path / "Tugas [2026]")
    notebook = solved("0017").type(WRITTEN, "974000*P/n and d = 2*r <img src=x onerror='window.ran = true'>")
    submitted = write_download(course.root / "submitted", {f"0071/{NAME}/hw1 (1).ipynb": notebook})
    with jupyterlab(course.root) as lab:
        page.goto(lab.url("lab"), wait_until="commit")  # signs in
        page.goto(f"{lab.base}/formgrader/manage_submissions/{NAME}")
        page.click("td.autograde a")
        assert "Successfully autograded" in page.inner_text(".modal")
        with course.gradebook() as book:
            submission = book.find_submission_notebook(NAME, NAME, "0071").id

        page.goto(f"{lab.base}/formgrader/submissions/{submission}/")
        expect(page.locator(".alert-danger")).to_contain_text("The id in the notebook is 0017, not 0071")
        page.wait_for_function("() => window.formgrader?.grades?.loaded && formgrader.comments?.loaded")
        assert float(page.get_attribute(f"input#{FIRST}", "placeholder")) == POINTS[FIRST]
        expect(page.locator(".output_stdout").first).to_contain_text("Belt pull")
        expect(page.locator("#unmarked")).to_have_text(f"Not marked yet: {WRITTEN}")
        expect(page.get_by_text("974000*P/n and d = 2*r <img")).to_be_visible()
        page.get_by_text("Go to the written answer").click()
        expect(page.locator(f"input#{WRITTEN}")).to_be_in_viewport()
        for field, text, kind in ((WRITTEN, "1,5", "grade/"), (f"{WRITTEN}-comment", "Say why.", "comment/")):
            with page.expect_response(saved(kind)):
                page.locator(f"#{field}").press_sequentially(text)
                page.locator(f"#{field}").blur()
        with page.expect_response(saved("flag")):
            page.click("#review-flag")
        assert page.evaluate("() => window.ran") is None
        for _visit in range(2):
            expect(page.locator(".alert-success #is-cleared")).to_be_visible(timeout=60_000)
            expect(page.locator("#is-flagged, #unmarked").locator("visible=true")).to_have_count(0)
            page.reload()

    before = contents(submitted)
    [row] = course.grade_download(submitted, course.roster(["0071"])).values()
    assert (row["status"], float(row["score"])) == ("graded", FULL + 1.5)
    assert "pending" not in row["note"]
    assert "Say why." in course.feedback("0071")
    assert contents(submitted) == before


CUT_OFF = """() => [...document.querySelectorAll("html, .solution, .mc-work")]
    .filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.textContent.slice(-80))"""
CHANGED = """() => [...document.querySelectorAll(".whole")]
    .filter(whole => whole.textContent !== whole.nextSibling.textContent).length"""


@pytest.mark.browser
@pytest.mark.parametrize("folder", sorted(ROOT.glob("assignments/hw*")), ids=lambda folder: folder.name)
def test_no_line_of_a_worked_solution_is_cut_off_on_a_phone(page, folder):
    page.set_viewport_size({"width": 360, "height": 740})
    questions = Questions(mc.homework.load(folder))
    page.set_content(feedback_page(questions, Student("0071"), Standing(Result(), {}, flagged=False)))
    assert page.locator("math").count() > 20
    assert (page.evaluate(CUT_OFF), page.evaluate(CHANGED)) == ([], 0)
