"""One student's sheet, as calls of the functions in layout.typ."""

from collections.abc import Iterator

from mechcalc.core.i18n import Words, _
from mechcalc.grading.roster import Student
from mechcalc.handout.paper.material import Material
from mechcalc.handout.paper.notation import TYPST, array, call, string, together
from mechcalc.homework import Problem
from mechcalc.homework.marking.planted import Planted
from mechcalc.homework.notebook.layout import options_text, rubric_text, worth
from mechcalc.homework.reading.own_tables import Row
from mechcalc.homework.reading.questions import Choice, FindTheError, Function, Question, Written
from mechcalc.homework.reading.setting import Givens, option_text

# The height of the room for working, in mm.
LEAST_ROOM, ROOM_PER_SHARE, MOST_ROOM = 12, 11, 70
_HOW_TO = _(
    "Show your working, keep four significant figures, and write each answer in its box. "
    "A right step on an earlier wrong answer still earns its marks."
)


def sheet(problem: Problem, student: Student, material: Material) -> str:
    body = together(_body(problem, material))
    total = sum(question.points for question in problem.questions.values())
    labels = array(map(string, (_("Name"), _("Student ID"), _("Mark"))))
    heading = call(
        "heading-block", string(problem.assignment.title), labels, *_whose(student), string(worth(total))
    )
    return call(
        "student", *_whose(student), string(problem.stamp), together([heading, body]), duplex="duplex"
    )


def givens_table(givens: Givens) -> str:
    rows = (
        array((string(title), f"${TYPST.symbol(symbol)}$" if symbol else "[]", string(value)))
        for _name, title, symbol, value in givens._rows()
    )
    lists = (
        call("listed", string(caption), array(map(_row, listed)))
        for caption, listed in givens._setting.lists()
    )
    return together([call("givens", array(rows)), *lists])


def classmate(planted: Planted) -> str:
    lines = (array((string(name), f"$display({working})$")) for name, working in planted._lines(TYPST))
    return together([givens_table(planted.givens), call("classmate", array(lines))])


def _whose(student: Student) -> tuple[str, str]:
    return string(student.name), string(student.id)


def _row(row: Row) -> str:
    heading = f"[${TYPST.symbol(row.symbol)}$ #{string(row.bracketed_unit)}]"
    return array((heading, *(string(option_text(value, "")) for value in row.values)))


def _body(problem: Problem, material: Material) -> Iterator[str]:
    assignment, numbers = problem.assignment, {key: n for n, key in enumerate(problem.questions, 1)}
    yield call("block", material.prose(assignment.statement))
    yield call("how-to", string(_HOW_TO))
    smallest = min((q.points for q in problem.questions.values() if q.points), default=1)
    for index, part in enumerate(assignment.sections):
        yield from ["pagebreak()"] * bool(index)
        opening = [call("part", string(part.heading)), call("block", material.prose(part.statement))]
        yield from opening * bool(part.name)
        yield material.figures(part)
        yield givens_table(problem.givens._of(part.setting))
        for question in (problem.questions[key] for key in part.questions):
            room = min(LEAST_ROOM + ROOM_PER_SHARE * question.points / smallest, MOST_ROOM)
            yield _question(problem, question, numbers[question.key], room, material)


def _question(problem: Problem, question: Question, number: int, room: float, material: Material) -> str:
    asked = [call("block", material.prose(question.prompt))] * bool(str(question.prompt))
    asked += [material.picture(question.picture)] if question.picture else []
    asked += [
        call("block", material.prose(text))
        for text in (_instruction(question), rubric_text(question))
        if str(text)
    ]
    asked += [classmate(problem.planted[question.key])] if question.key in problem.planted else []
    if isinstance(question, Written | Function):
        answer = call("ruled", f"{room:.0f}mm")
    else:
        unit = "" if isinstance(question, FindTheError) else question.unit
        answer = call("boxed", f"{room:.0f}mm", string(number), string(unit))
    heading = string(f"{number}. {question.title}"), string(worth(question.points))
    return call("question", *heading, together(asked) if asked else "[]", answer)


def _instruction(question: Question) -> Words:
    if isinstance(question, Choice):
        return _("Choose one of: {options}.").format(options=options_text(question))
    if isinstance(question, FindTheError):
        return _(
            "The formulas below are right, but one result is wrong, and later lines carry its error. "
            "Give the **corrected value of the first wrong line**, in that line's unit."
        )
    if isinstance(question, Function):
        givens = question.setting.givens
        names = ", ".join(
            f"`{n}`" + f" ({givens[n].unit})" * bool(givens[n].unit) for n in question.arguments
        )
        result = _("a number in **{unit}**").format(unit=question.unit) if question.unit else _("a number")
        return _("Write the formulas that give {result} from any {names}.").format(result=result, names=names)
    return ""
