"""The feedback page and the class report: single HTML files that need no network."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from markupsafe import Markup, escape

from mechcalc import homework
from mechcalc.checking.misconceptions import MISCONCEPTIONS
from mechcalc.core.i18n import Words, _
from mechcalc.core.numbers import localised
from mechcalc.core.preferences import current_language, showing
from mechcalc.grading.csv_text import score_text
from mechcalc.grading.notebooks.cells import digest
from mechcalc.grading.questions import Questions
from mechcalc.grading.records.autograded import STATUS_WORDS, verdict
from mechcalc.grading.records.standing import Line, Standing
from mechcalc.grading.reporting.comments import comment_html
from mechcalc.grading.reporting.folding import with_folded_copies
from mechcalc.grading.roster import Student

_BANDS = 10
_MISCONCEPTIONS_SHOWN, _EXPLAINED = 5, 3
_LEGEND = {
    "right": _("Right"),
    "carried": _("Right method"),
    "partly": _("Partly right"),
    "wrong": _("Not right"),
    "missing": _("No answer"),
}
_YOUR_SOLUTION = _("The worked solution, with your numbers")
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def _tag(name: str, *content: object, **attributes: object) -> Markup:
    """An element. All content is escaped unless it is Markup already; `kind` is the class."""
    pairs = (f' {"class" if key == "kind" else key}="{escape(value)}"' for key, value in attributes.items())
    return Markup(f"<{name}{''.join(pairs)}>{''.join(map(escape, content))}</{name}>")


def _document(title: str, body: Iterable[Markup], kind: str = "feedback") -> str:
    head = Markup(
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    )
    head = _tag("head", head, _tag("title", title), _tag("style", _style()))
    page = _tag("html", head, _tag("body", Markup("\n").join(body), kind=kind), lang=current_language())
    return f"<!DOCTYPE html>\n{page}\n"


@cache
def _style() -> Markup:
    return Markup(Path(__file__).with_name("page.css").read_text(encoding="utf-8"))


def points(score: float) -> str:
    return localised(score_text(score))


def feedback_page(assignment: Questions, student: Student, standing: Standing, earlier: str = "") -> str:
    """Work in review shows neither marks nor solution: the student may yet be asked to hand it in again.

    The worked solution, which takes most of the time, is taken from the `earlier` page if it still holds.
    """
    with showing(language=standing.result.language or None):
        return _feedback_page(assignment, student, standing, earlier)


def _feedback_page(assignment: Questions, student: Student, standing: Standing, earlier: str) -> str:
    title = assignment.title
    body = [_tag("h1", title), _tag("p", " · ".join(filter(None, (student.name, student.id))), kind="lead")]
    if standing.needs_review:
        body.append(_tag("p", _("This submission has no mark yet. Your lecturer will look at it.")))
        return _document(title, body)
    body.append(_tag("p", f"{points(standing.score)} / {points(assignment.max_score)}", kind="total"))
    if standing.penalty:
        body.append(
            _tag("p", _("Handed in late: {points} points taken off.").format(points=points(standing.penalty)))
        )
    if waiting := sum(assignment.points[key] for key in standing.pending):
        body.append(
            _tag("p", _("Up to {points} more points are still to be marked.").format(points=points(waiting)))
        )
    whose, heading = _numbers_used(student, standing)
    body += [_tag("p", whose)] if whose else []
    body.append(_tag("h2", _("Your answers")))
    for number, (key, line) in enumerate(standing.decided(assignment).items(), 1):
        body.append(_question(f"{number}. {assignment.question_title(key)}", line, assignment.points[key]))
    body += [_tag("h2", heading), _solution(assignment, standing.accepted_id or student.id, earlier)]
    return _document(title, body)


def _numbers_used(student: Student, standing: Standing) -> tuple[Words, Words]:
    """What to say if the student saw other numbers than their id gets, and the solution's heading."""
    ids = {"typed": standing.result.other_id, "id": student.id}
    if standing.accepted_id:
        words = _(
            "Your notebook has the id {typed}, not {id}. This page shows the numbers that you saw there."
        )
        return words.format(**ids), _YOUR_SOLUTION
    if standing.result.other_id:
        words = _("Your notebook has the id {typed}. It was marked on the numbers of your own id, {id}.")
    elif standing.result.other_givens:
        words = _("Your notebook showed other numbers than your id, {id}, gets now.")
    else:
        return "", _YOUR_SOLUTION
    return words.format(**ids), _("The worked solution, with the numbers of {id}").format(id=student.id)


def _solution(assignment: Questions, typed_id: str, earlier: str) -> Markup:
    stamp = f"<!-- {digest(assignment.version, typed_id, current_language())} -->"
    parts = earlier.split(stamp)
    html = parts[1] if len(parts) == 3 else with_folded_copies(assignment.problem(typed_id).solution_html())
    return _tag("div", Markup(stamp + html + stamp), kind="solution")


def _question(heading: str, line: Line, most: float) -> Markup:
    answer, outcome = line.answer, _outcome(line, most)
    if line.score is None:
        status, score = STATUS_WORDS["unmarked"], "–"
    else:
        status, score = STATUS_WORDS["written"] if line.overruled else verdict(answer), points(line.score)
    parts = [_tag("h3", _tag("span", heading), _tag("span", f"{score} / {points(most)}"))]
    said = [_tag("b", status, ". "), answer.hint]
    facts = [_("Your answer: {answer}").format(answer=answer.given)] if answer.given else []
    if answer.right and outcome != "right":
        facts.append(_("Right answer: {answer}").format(answer=answer.right))
    compared = _tag("span", " · ".join(map(str, facts)), kind="typed quiet")
    parts += [_tag("p", *said), _tag("p", compared)] if answer.hint else [_tag("p", *said, compared)]
    if line.comment:
        label = _tag("b", _("Lecturer's comment:"))
        parts.append(_tag("div", label, Markup(comment_html(line.comment)), kind="comment"))
    return _tag("section", *parts, kind=f"question {outcome}")


def _outcome(line: Line, most: float) -> str:
    if line.score is None:
        return "unmarked"
    if 0 < line.score < most:
        return "partly"
    if line.overruled:
        return "right" if line.score >= most else "wrong"
    return line.answer.status


class ClassReport:
    """Names no student, so that it can go on the projector."""

    def __init__(self, assignment: Questions) -> None:
        self._assignment = assignment
        self._scores: list[float] = []
        self._outcomes: dict[str, Counter[str]] = defaultdict(Counter)
        self._earned: dict[str, float] = defaultdict(float)
        self._misconceptions: Counter[str] = Counter()
        self._where: dict[str, set[str]] = defaultdict(set)

    def add(self, standing: Standing) -> None:
        self._scores.append(standing.score)
        lines = standing.decided(self._assignment)
        held = {key: line.answer.misconception for key, line in lines.items()}
        self._misconceptions.update(sorted(set(filter(None, held.values()))))
        for key, line in lines.items():
            self._outcomes[key][_outcome(line, self._assignment.points[key])] += 1
            self._earned[key] += line.score or 0
            if misconception := held[key]:
                self._where[misconception].add(key)

    def page(self, counts: object) -> str:
        title = str(_("Class report: {title}").format(title=self._assignment.title))
        body = [_tag("h1", title), _tag("p", counts, kind="lead")]
        if self._scores:
            parts = {"spread": self._spread(), "questions": self._questions(), "mistakes": self._mistakes()}
            body.append(_tag("main", *(_tag("section", *part, kind=name) for name, part in parts.items())))
        return _document(title, body, "report")

    def _spread(self) -> Iterator[Markup]:
        scores, most = self._scores, self._assignment.max_score
        yield _tag("h2", _("Scores, in per cent"))
        bands = Counter(min(int(_BANDS * score / most + 1e-9), _BANDS - 1) for score in scores)
        columns = []
        for band in range(_BANDS):
            bar = _tag("i", style=f"height: {5 * bands[band] / max(bands.values()):.2f}em")
            label = f"{band * 10}–{100 if band == _BANDS - 1 else band * 10 + 9}"
            columns.append(
                _tag("div", _tag("div", bands[band] or "", bar, kind="column"), _tag("small", label))
            )
        yield _tag("div", *columns, kind="histogram")
        figures = {"median": statistics.median(scores), "mean": statistics.fmean(scores), "most": most}
        figures |= {"lowest": min(scores), "highest": max(scores)}
        words = _("Out of {most} points: median {median}, mean {mean}, lowest {lowest}, highest {highest}.")
        yield _tag(
            "p", words.format(**{name: points(round(v, 1)) for name, v in figures.items()}), kind="quiet"
        )
        if any(outcomes["unmarked"] for outcomes in self._outcomes.values()):
            yield _tag("p", _("Written answers that are not marked yet count as 0 here."), kind="quiet")

    def _questions(self) -> Iterator[Markup]:
        yield _tag("h2", _("Share of the points earned, by question"))
        rows = []
        for number, (key, most) in enumerate(self._assignment.points.items(), 1):
            outcomes = self._outcomes[key]
            if outcomes["unmarked"]:
                bar, share = _tag("span", STATUS_WORDS["unmarked"], kind="quiet"), ""
            else:
                parts = (_tag("i", kind=k, style=f"flex: {outcomes[k]}") for k in _LEGEND if outcomes[k])
                bar = _tag("div", *parts, kind="bar")
                share = f"{self._earned[key] / most / len(self._scores):.0%}" if most else "–"
            heading = _tag("th", f"{number}. {self._assignment.question_title(key)}")
            rows.append(_tag("tr", heading, _tag("td", bar), _tag("td", share)))
        yield _tag("table", *rows, kind="bars")
        yield _tag(
            "p",
            *(_tag("span", _tag("i", kind=kind), words) for kind, words in _LEGEND.items()),
            kind="legend quiet",
        )

    def _mistakes(self) -> Iterator[Markup]:
        yield _tag("h2", _("The commonest misconceptions"))
        items: list[Markup] = []
        for misconception, count in self._misconceptions.most_common(_MISCONCEPTIONS_SHOWN):
            numbers = [
                str(n)
                for n, key in enumerate(self._assignment.points, 1)
                if key in self._where[misconception]
            ]
            where = _("{count} of {total} (question {numbers})")
            where = where.format(count=count, total=len(self._scores), numbers=", ".join(numbers))
            known = MISCONCEPTIONS.get(misconception)
            advice = _tag("small", known.hint, kind="quiet") if known and len(items) < _EXPLAINED else ""
            items.append(
                _tag("li", _tag("b", homework.misconception_title(misconception)), " – ", where, advice)
            )
        yield _tag("ol", *items) if items else _tag("p", _("None was recognised."))
