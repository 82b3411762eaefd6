"""Marking as a good assistant does: follow the student's own numbers, and say what went wrong."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from mechcalc.checking.graph import Graph, working_of
from mechcalc.checking.misconceptions import MISCONCEPTIONS, Search, graph_of
from mechcalc.core.amount import Amount
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry
from mechcalc.core.kinds import kind_of
from mechcalc.core.preferences import showing
from mechcalc.core.typed import one_of
from mechcalc.homework.marking import choices
from mechcalc.homework.marking.answers import export_answer, is_blank, read_answer, read_name
from mechcalc.homework.marking.choices import Trail
from mechcalc.homework.marking.following import FAR, Charged, is_followed
from mechcalc.homework.marking.marks import OVERSIZED, Mark, Marks
from mechcalc.homework.marking.standalone import mark_error, mark_function
from mechcalc.homework.marking.variant import Variant
from mechcalc.homework.marking.verdicts import is_near, mark_as, wrong_because
from mechcalc.homework.reading.questions import Choice, FindTheError, Function, Number, Question, Written
from mechcalc.homework.reading.setting import option_text

NEARLY = 0.04
WASTEFUL_SHARE = 0.5
MOST_INPUTS = 5  # to name in a hint


def mark_answers(problem: Variant, answers: Mapping[str, object]) -> Marks:
    request = problem.answer_request()
    exported = {key: export_answer(request, problem.questions[key].key, answers) for key in answers}
    return Marker(problem).mark(exported)


def working_behind(problem: Variant, key: str, answers: Mapping[str, object]) -> tuple[Graph, Amount]:
    question, request, marker = problem.questions[key], problem.answer_request(), Marker(problem)
    if not isinstance(question, Number):
        raise InputError(_("Find the slip is for a question that asks for a number."))
    earlier = itertools.takewhile(lambda each: each != key, problem.questions)
    marker.mark({each: export_answer(request, each, answers) for each in earlier})
    graph, right = marker.graph(question), problem.calc[question.line]
    own = Amount(graph.right, right.kind)
    return graph, read_answer(export_answer(request, key, answers), question.unit, right, own)


class Marker:
    """Marks one set of answers, in the order of the questions."""

    def __init__(self, problem: Variant) -> None:
        self.problem = problem
        # `sound` holds the right answers as the student rounded them; `own` also the plausible wrong ones.
        self.sound = self.own = problem.trail
        self.charged: list[Charged] = []
        self.ignored: set[str] = set()
        self.astray: dict[str, Words] = {}  # the titles of the questions by which the two differ, by line
        self.last_rows: dict[str, Amount] = {}  # what tables give at the end of a list that a size is past

    def mark(self, answers: Mapping[str, object]) -> Marks:
        marks = {}
        for key, question in self.problem.questions.items():
            if not isinstance(question, Written):
                # A slip is worked in the units that the student uses, which an exam's parts need not share.
                with showing(self.problem.assignment.part_with(key).units):
                    marks[key] = self._mark(question, answers.get(key))
        return Marks(marks)

    def _mark(self, question: Question, data: object) -> Mark:
        if is_blank(data):
            hint = _("Put your answer in place of the three dots, and run that cell.")
            return mark_as(question, "missing", "", hint)
        try:
            if isinstance(question, Number):
                return self._number(question, data)
            if isinstance(question, Choice):
                return self._choice(question, data)
            if isinstance(question, FindTheError):
                return mark_error(self.problem, question, data)
            assert isinstance(question, Function)
            return mark_function(self.problem, question, data)
        except InputError as error:
            return mark_as(question, "wrong", "", str(error))

    def graph(self, question: Number) -> Graph:
        """The working of this question, on the answers marked so far."""
        return self._graph(question, self.own)

    def _graph(self, question: Number, trail: Trail) -> Graph:
        calc = self.problem.work(trail)
        seen = self.problem.lines_in_use[self.problem.assignment.part_with(question.key).name]
        if question.line in calc:
            return graph_of(calc, question.line, seen=seen)
        # These numbers stop the calculation earlier, perhaps in a part that this line does not need.
        known = {line: amount.si for line, amount in trail.pins.items() if line != question.line}
        return graph_of(self.problem.calc, question.line, known, seen)

    def _number(self, question: Number, data: object) -> Mark:
        line, right = question.line, self.problem.calc[question.line]
        own = Amount(self._worked(question, self.own), right.kind) if self.astray else right
        stated = read_answer(data, question.unit, right, own)
        given = stated.text(question.unit, 5)
        if is_near(stated, right.si, question) or self._follows(stated, question, self.sound):
            self.sound, self.own = self.sound.pinned(line, stated), self.own.pinned(line, stated)
            return mark_as(question, "right", given)
        if self.last_rows and not self._follows(stated, question, self.own):
            at_the_end = Trail(self.own.sizes, {**self.last_rows, **self.own.pins})
            self.own = at_the_end if self._follows(stated, question, at_the_end) else self.own
        if self.astray and self._follows(stated, question, self.own):
            mark = mark_as(question, "carried", given, self._carried_hint(right))
        else:
            search = Search(self.graph(question), stated, question.unit)
            mark = self._slipped(question, given, search)
            if not is_followed(search, right, self.ignored):
                self.ignored.add(line)
                return mark
            if mark.status == "wrong":
                self.charged.append(Charged(question.title, search))
        self.own = self.own.pinned(line, stated)
        self.astray[line] = question.title
        return mark

    def _slipped(self, question: Number, given: str, search: Search) -> Mark:
        if earlier := next(
            (each for each in self.charged if search.stated.si and each.explains(search)), None
        ):
            hint = _(
                "One slip explains this and an earlier answer, and costs marks once. Correct first: {title}."
            )
            return mark_as(question, "carried", given, hint.format(title=earlier.title))
        return wrong_because(question, given, search.causes(), _general_hint(question, search))

    def _follows(self, stated: Amount, question: Number, trail: Trail) -> bool:
        return bool(stated.si) and is_near(stated, self._worked(question, trail), question)

    def _worked(self, question: Number, trail: Trail) -> float:
        calc = self.problem.work(trail)
        return calc[question.line].computed if question.line in calc else self._graph(question, trail).right

    def _first_astray(self, lines: Iterable[Entry]) -> Words:
        """The title of the first wrong answer that these lines rest on, or else of the first of all."""
        used = {entry.key for line in lines for entry in working_of(line)}
        titles = [title for line, title in self.astray.items() if line in used] or [*self.astray.values()]
        return titles[0]

    def _carried_hint(self, *lines: Entry) -> Words:
        message = _(
            "This follows from your earlier answer, so it earns its marks. Correct that first: {title}."
        )
        return message.format(title=self._first_astray(lines))

    def _choice(self, question: Choice, data: object) -> Mark:
        problem, best = self.problem, self.problem.best[question.key]
        if not self.astray or choices.smallest(problem.work, question, self.own) is not None:
            return self._option(question, data)
        checks = choices.requirements(problem.work, question, best, problem.trail) or []
        title = self._first_astray(side for check in checks for side in (check.demand, check.limit))
        mark = self._option(question, data)
        if mark.score < mark.max_score:
            hint = _("By your earlier answers, nothing on the list is enough. Correct this first: {title}.")
            return replace(mark, hint=str(hint.format(title=title)), misconception=None)
        return mark

    def _option(self, question: Choice, data: object) -> Mark:
        problem, index = self.problem, _chosen(question, data)
        if not isinstance(index, int):
            return self._unlisted(question, index)
        option, truth = question.options[index], self.sound.unpinned
        given = option_text(option, question.unit)
        checks = choices.requirements(problem.work, question, option, truth) or []
        if self._is_economical(question, index, truth) or self._is_economical(question, index, self.sound):
            mark = mark_as(question, "right", given)
        elif self.astray and self._is_economical(question, index, self.own, choices.SLACK):
            mark = mark_as(
                question, "carried", given, self._carried_hint(*(check.demand for check in checks))
            )
        elif checks and all(checks):
            hint = _(
                "It passes, but so does a smaller one, which costs and weighs less. "
                "Choose the smallest that passes."
            )
            mark = Mark(
                "right", WASTEFUL_SHARE * question.points, question.points, str(hint), OVERSIZED, given
            )
        else:
            mark = self._too_small(question, index, given, checks)
        if problem.feeds_later_lines(question):
            self.own = self.own.sized(question, option)
            if mark.status == "right":
                self.sound = self.sound.sized(question, option)
            else:
                self.astray[question.input] = question.title
        return mark

    def _unlisted(self, question: Choice, size: Amount | str) -> Mark:
        problem, best = self.problem, self.problem.best[question.key]
        listed = ", ".join(option_text(option, "") for option in question.options)
        hint = _("This is not one of the sizes on offer: {options}.")
        given = size if isinstance(size, str) else size.text(question.unit, 5)
        mark = mark_as(question, "wrong", given, hint.format(options=f"{listed} {question.unit}".strip()))
        if isinstance(size, str):
            return mark
        number = size.to(question.unit)
        if self.astray and choices.continues_the_list(problem.work, question, best, number, self.own):
            needs = (problem.calc[line] for line in question.at_least)
            mark = mark_as(question, "carried", given, self._carried_hint(*needs))
        is_plausible = mark.status == "carried" or 1 / FAR < number / (float(best) or 1) < FAR
        if problem.feeds_later_lines(question) and is_plausible:
            self.last_rows |= choices.last_rows(problem.work, question, number, self.own)
            self.own = choices.with_unlisted(problem.work, question, best, number, self.own)
            self.astray[question.input] = question.title
        return mark

    def _is_economical(self, question: Choice, index: int, trail: Trail, slack: float = 0) -> bool:
        """Whether this option passes, and no more than `spare` smaller ones do."""
        if not choices.passes(self.problem.work, question, question.options[index], trail, slack):
            return False
        first = choices.smallest(self.problem.work, question, trail, -slack)
        return first is None or index - first <= question.spare

    def _too_small(self, question: Choice, index: int, given: str, checks: list[Check]) -> Mark:
        failed = "; ".join(str(check.title) for check in checks if not check.ok)
        hint = _("This choice does not meet: {checks}.").format(checks=failed or question.title)
        bests = (choices.smallest(self.problem.work, question, t) for t in (self.sound.unpinned, self.own))
        if question.at_least and not question.size and index + 1 in bests:
            return mark_as(
                question, "wrong", given, f"{MISCONCEPTIONS['rounded_down'].hint} {hint}", "rounded_down"
            )
        return mark_as(question, "wrong", given, f"{hint} {question.hint}".strip())


def _general_hint(question: Number, search: Search) -> Words:
    local, stated, right = search.graph.target, search.stated.si, search.graph.right
    titles = list(dict.fromkeys(str(entry.title) for entry in local.inputs))
    if not abs(right) / FAR < abs(stated) < abs(right) * FAR:
        reason = _("This is far from the right size. Check the formula and every unit in it.")
    elif abs(stated / right - 1) < NEARLY:
        reason = _("This is close. Look for a small term left out, a rough constant, or rounding too early.")
    elif local.formula and len(titles) <= MOST_INPUTS:
        message = _("Check the formula, and each number that goes in with its unit: {inputs}.")
        reason = message.format(inputs="; ".join(titles))
    else:
        reason = _("Check that every load and distance is in your working, each with its unit.")
    more = _("With one more figure in your number, the check may be able to name the slip.")
    return " ".join(str(each) for each in (reason, question.hint, search.needs_more_figures and more) if each)


def _chosen(question: Choice, data: object) -> int | Amount | str:
    """The index of the option, or the size or name that is none of them."""
    if isinstance(question.options[0], str):
        names, name = [str(option) for option in question.options], read_name(data)
        try:
            return names.index(one_of(name, names, question.key))
        except InputError:  # such as "SKF 6206 ZZ"
            mentioned = [word for word in re.findall(r"\d+", name) if word in names]
            return names.index(mentioned[0]) if len(mentioned) == 1 else name
    if not question.unit and (whole := re.fullmatch(r"(?!-)\D*(\d+)\D*", read_name(data))):
        data = {"text": whole[1]}  # such as "No. 59" or "2 buah"
    sizes = [Amount.of(float(option), question.unit, kind_of(question.unit)) for option in question.options]
    stated = read_answer(data, question.unit, sizes[len(sizes) // 2])
    # Loose enough for 1.378 in, too tight for an unrounded minimum.
    index = next((i for i, size in enumerate(sizes) if math.isclose(stated.si, size.si, rel_tol=1e-3)), None)
    return stated if index is None else index
