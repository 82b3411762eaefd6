"""Trying an assignment on many ids before it is released."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import Text, _
from mechcalc.core.markup import text_table
from mechcalc.homework.assignment import Assignment, load
from mechcalc.homework.boundaries import choice_margins, step_margins
from mechcalc.homework.notebook.layout import read_cells
from mechcalc.homework.problem import Problem
from mechcalc.homework.reading.draws import Option, doubt_about
from mechcalc.homework.reading.questions import Choice, Question, Written
from mechcalc.homework.reading.setting import option_text
from mechcalc.homework.unit_notes import unit_notes

FIRST_ID = 2110001
MOST_SHOWN = 10
THREE_FIGURES = 0.005  # the most that rounding to them changes a number


@dataclass(repr=False)
class Survey:
    assignment: Assignment
    students: int
    answers: dict[str, list[Option]] = field(default_factory=dict)
    sharing: int = 0  # students whose givens are also another's
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # worth a look, but no reason to stop

    def __repr__(self) -> str:
        questions = self.assignment.questions
        rows = [
            (key, *(option_text(_short(end), questions[key].unit) for end in _ends(questions[key], values)))
            for key, values in self.answers.items()
        ]
        counts = _("{students} ids tried. Sharing their numbers: {sharing}. Faults: {faults}.")
        return "\n".join(
            [
                *text_table([(_("Question"), _("Smallest"), _("Largest")), *rows]),
                str(counts.format(students=self.students, sharing=self.sharing, faults=len(self.faults))),
                *[str(_("Many students share their numbers. Widen the ranges, or make their steps smaller."))]
                * (self.sharing > self.students / 20),
                *self.notes,
                *self.faults[:MOST_SHOWN],
            ]
        )


def survey(folder: str | Path, students: int = 200) -> Survey:
    """The range of each answer, and every variant that cannot be solved or that lies near a boundary."""
    assignment = load(folder)
    result = Survey(
        assignment, students, faults=[*file_faults(assignment), *map(str, _notebook_faults(assignment))]
    )
    givens: Counter[tuple[Option, ...]] = Counter()
    for student_id in range(FIRST_ID, FIRST_ID + students):
        try:
            problem = assignment.variant(student_id)
        except InputError as error:
            result.faults.append(f"{student_id}: {error}")
            continue
        if not givens:
            result.notes = [str(note) for note in unit_notes(problem)]
        givens[tuple(problem.givens.values())] += 1
        result.faults += [f"{student_id}: {fault}" for fault in faults_of(problem)]
        for key, answer in problem.key().items():
            if key not in problem.planted:
                result.answers.setdefault(key, []).append(answer)
    result.sharing = sum(count for count in givens.values() if count > 1)
    return result


def faults_of(problem: Problem) -> Iterator[Text]:
    near = [
        key for key, margin in choice_margins(problem).items() if margin < problem.questions[key].tolerance
    ]
    near += [key for key, margin in step_margins(problem).items() if margin < THREE_FIGURES]
    for key in dict.fromkeys(near):
        message = _("{question} is so near a boundary that rounding could change it.")
        if problem.assignment.setting.recipe.is_own:
            message = _(
                "{question} is so near a boundary that rounding could change it. Set margin = {margin}."
            )
        tolerance = getattr(problem.questions.get(key), "tolerance", 0)
        yield message.format(question=key, margin=f"{max(2 * tolerance, 0.01):g}")
    for key, planted in problem.planted.items():
        right = planted.right.to(planted.unit)
        if any(abs(number - right) <= planted.question.tolerance * abs(right) for number in planted.results):
            yield _("{question} shows its own answer.").format(question=key)


def file_faults(assignment: Assignment) -> Iterator[str]:
    """A format 1 file with "20.000 jam" in it still loads, as 20 hours, but is not released again."""
    cases = (getattr(question, "setting", assignment.setting) for question in assignment.questions.values())
    typed = {given.typed: name for setting in cases for name, given in setting.givens.items() if given.typed}
    yield from (f'{name} = "{text}": {doubt}' for text, name in typed.items() if (doubt := doubt_about(text)))


def _notebook_faults(assignment: Assignment) -> Iterator[Text]:
    path = assignment.folder / f"{assignment.name}.ipynb"
    if assignment.name != assignment.folder.name:
        yield _("name is {name}, but the folder is {folder}.").format(
            name=assignment.name, folder=assignment.folder.name
        )
    if not path.exists():
        return
    marks = (cell.get("metadata", {}).get("nbgrader", {}) for cell in read_cells(path))
    points = {each.get("grade_id"): each.get("points") for each in marks}
    stale = [
        key
        for key, question in assignment.questions.items()
        if points.get(key) != question.points or isinstance(question, Written) == (f"answer_{key}" in points)
    ]
    stale += [key for key in points if f"prompt_{key}" in points and key not in assignment.questions]
    for key in stale:
        yield _("The notebook is out of date for {question}. Run mechcalc release again.").format(
            question=key
        )


def _ends(question: Question, answers: list[Option]) -> tuple[Option, Option]:
    """Named parts, such as the chains 50 and 40-2, have no order but that of their list."""
    if isinstance(question, Choice) and isinstance(question.options[0], str):
        names = sorted(map(str, answers), key=question.options.index)
        return names[0], names[-1]
    return min(answers), max(answers)


def _short(value: Option) -> Option:
    return value if isinstance(value, str) else float(f"{value:.4g}")
