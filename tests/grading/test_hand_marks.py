"""The lecturer's decisions stay with the answers that they were made for, and the pages follow them."""

import json
import zipfile
from pathlib import Path

import pytest
from grading.classroom import (
    FIRST,
    FULL,
    KEYS,
    NAME,
    POINTS,
    ROOT,
    WRITTEN,
    Course,
    Notebook,
    contents,
    solved,
    write_download,
)

import mechcalc as mc
from mechcalc.grading.course import find_assignment
from mechcalc.grading.records.gradebook import Gradebook
from mechcalc.grading.reporting.comments import comment_html
from mechcalc.grading.reporting.folding import with_folded_copies

HOMEWORK = mc.homework.load(ROOT / "assignments" / NAME)
M = "moment_max"


def scores(rows):
    return {id: float(row["score"]) if row["score"] else row["status"] for id, row in rows.items()}


def typed(student_id, misconception=None):
    """Bare numbers, worked for this id."""
    notebook = Notebook(student_id)
    for key, source in HOMEWORK.variant(student_id).sample_answers(misconception).items():
        notebook.answer(key, source)
    return notebook


SAME = {
    "comment": lambda n: n.answer(M, f"# checked again\n{M}=6150   # kgf mm"),
    "unit": lambda n: n.answer(M, f'{M} = "6150 kgf·mm"'),
    "sum": lambda n: n.answer(M, f"{M} = 6000 + 150.0"),
    "scratch": lambda n: n.add("1 + 1", WRITTEN).add("To do.", WRITTEN, "markdown"),
    "language": lambda n: n.type(WRITTEN, "The twist\ngoverns. ").in_indonesian(),
}
# Chosen for a slip that is carried into a later answer.
SLIP, SLIPPED = "correction_dropped", FIRST


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    """Graded, marked by hand, partly resubmitted, and graded again."""
    course = Course(tmp_path_factory.mktemp("course"))
    first = {id: solved(id).answer(M, f"{M} = 6150") for id in (*SAME, "changed")}
    first |= {"overruled": typed("overruled", SLIP), "accepted": typed("9000"), "refused": typed("9000")}
    course.before = scores(course.grade(first))
    course.report_before = (course.out / "report.html").read_text(encoding="utf-8")
    course.page_before = course.feedback("overruled")
    for id in (*SAME, "changed"):
        course.mark_by_hand(id, M, 1.25, "**Bagus**, $\\theta$ <b>")
        course.mark_by_hand(id, WRITTEN, 2.5)
    course.mark_by_hand("overruled", SLIPPED, POINTS[SLIPPED])
    for key in KEYS:
        course.mark_by_hand("accepted", key, POINTS[key])
    for id in ("accepted", "refused"):
        course.flag(id, False)
    second = first | {id: change(first[id]) for id, change in SAME.items()}
    second["changed"].answer(M, f"{M} = 6151").type(WRITTEN, "Other words.")
    course.rows = course.grade(second)
    return course


@pytest.mark.parametrize("name", SAME)
def test_a_mark_stays_with_the_same_value_or_text(course, name):
    page = course.feedback(name)
    mark = "," if name == "language" else "."  # the page is in the student's language
    assert f"1{mark}25 / 2" in page
    assert f"2{mark}5 / 3" in page
    assert "<strong>Bagus</strong>, <math" in page
    assert "set aside" not in course.rows[name]["note"]


def test_what_became_of_a_mark_is_said_on_the_console(course):
    assert scores(course.rows)["changed"] == course.before["changed"]
    assert f"changed: Your mark or comment for {M}, {WRITTEN} is set aside" in str(course.summary)
    assert f"scratch: Your mark for {WRITTEN} stands" in str(course.summary)


def test_an_overruled_answer_leaves_no_trace_of_its_mistake(course):
    title = mc.homework.misconception_title(SLIP)
    assert title in course.report_before
    assert "Correct that first" in course.page_before
    assert scores(course.rows)["overruled"] == FULL
    assert "Correct that first" not in course.feedback("overruled")
    assert "earlier number" not in course.feedback("overruled")
    assert title not in (course.out / "report.html").read_text(encoding="utf-8")


def test_a_settled_id_shows_the_numbers_that_the_marks_are_for(course):
    accepted, refused = course.feedback("accepted"), course.feedback("refused")
    assert scores(course.rows)["accepted"] == FULL
    assert with_folded_copies(HOMEWORK.variant("9000").solution_html()) in accepted
    assert "the numbers that you saw" in accepted
    assert not any(words in accepted for words in ("Correct th", "Right answer", "Not right"))
    assert with_folded_copies(HOMEWORK.variant("refused").solution_html()) in refused
    assert "marked on the numbers of your own id" in refused


def test_formgrader_gets_both_parts_of_a_name(course):
    with course.gradebook() as book:
        student = book.find_student("refused")
        assert (student.first_name, student.last_name) == ("Student", "refused")


@pytest.mark.parametrize(
    ("comment", "html"),
    [
        ("<script>x</script>", "&lt;script&gt;x"),
        ("$5 or $6", "$5 or $6"),
        ("2**3 and a*b*c, *so*", "2**3 and a*b*c, <em>so</em>"),
        ("$a_1*b_1$", "<msub><mi>b</mi>"),
        ("$\\frac{$", "$\\frac{$"),
        ("one\ntwo", "one<br />"),
    ],
)
def test_comments(comment, html):
    assert html in comment_html(comment)


@pytest.fixture
def released(tmp_path):
    """A course that c5c0127 graded. 0072 has a mark set aside; 0073 and 0074 were settled after review."""
    course = Course(tmp_path, solutions=False)
    with zipfile.ZipFile(Path(__file__).with_name("course-c5c0127.zip")) as archive:
        archive.extractall(tmp_path)
    return course


# As c5c0127 itself gave them.
RELEASED_SCORES = {"0071": 20, "0072": 20.5, "0073": 21, "0074": 6}


def test_a_released_gradebook_opens_whole(released):
    with Gradebook(find_assignment(released.assignment)) as book:
        assert {id: book.standing(id).score for id in RELEASED_SCORES} == RELEASED_SCORES
    submitted = contents(released.root / "submitted")
    rows = released.grade_download(released.root / "submitted", released.root / "roster.csv")
    assert scores(rows) == RELEASED_SCORES
    assert "Right method." in released.feedback("0071")
    assert "Better." in released.feedback("0072")
    assert contents(released.root / "submitted") == submitted


def test_released_hand_marks_meet_a_resubmission(released, tmp_path):
    stored = contents(released.root / "submitted")
    work = {id: stored[f"{id}/{NAME}/{NAME}.ipynb"] for id in RELEASED_SCORES}
    work["0071"] = SAME["scratch"](SAME["comment"](Notebook("0071", json.loads(work["0071"]))))
    [work["0072"]] = (content for name, content in stored.items() if ".earlier" in name)
    scans = {f"{id}/scan.pdf": b"%PDF" for id in ("0073", "0074")}  # of which c5c0127 kept no trace
    download = write_download(tmp_path / "a.zip", {f"{id}/work.ipynb": n for id, n in work.items()} | scans)
    rows = released.grade_download(download, released.root / "roster.csv")
    assert scores(rows) == RELEASED_SCORES | {"0072": 19}
    assert "Say why." in released.feedback("0072")
