"""The drills' notebook: choose a topic, answer in boxes, and ask for new numbers."""

import secrets
from collections.abc import Callable, Iterator
from pathlib import Path

import ipywidgets as widgets

from mechcalc.core.errors import InputError
from mechcalc.core.files.shipped import course_folder
from mechcalc.core.i18n import _
from mechcalc.core.markup import STYLE, block, escape
from mechcalc.core.preferences import current_language, showing
from mechcalc.core.study.memory import Memory
from mechcalc.core.study.place import running_notebook
from mechcalc.core.study.progress import Key, Progress
from mechcalc.core.typed import MAX_CHARACTERS
from mechcalc.homework.assignment import DRILLS, Assignment, read
from mechcalc.homework.marking.marks import Mark
from mechcalc.homework.notebook.worksheet import diagrams, feedback
from mechcalc.homework.problem import Problem
from mechcalc.homework.reading.assignment_file import FILE
from mechcalc.homework.reading.questions import Choice, Function, Number, Question, Written
from mechcalc.homework.reading.setting import option_text
from mechcalc.views.quiz.card import CARD_STYLE, Card, Html, Prose, banner
from mechcalc.views.quiz.slip_finder import FindTheSlip
from mechcalc.views.stills import WithStill

_STYLE = """<style>
.mc-drills img{max-width:100%}
.mc-drills.mc-drills .mc-card .widget-dropdown select{font-size:15px}
</style>"""
_ROW = {"flex_flow": "row wrap", "align_items": "center"}


class AnswerBox(Card):
    """One question. `value` is what was typed, or the text of the option that was picked."""

    def __init__(self, problem: Problem, question: Question, number: int, judge: Callable[[], None]) -> None:
        self.problem, self.question = problem, question
        self.verdict, self.finder = widgets.HTML(), widgets.VBox()
        self._judged: dict[str, str] = {}
        planted = problem.planted.get(question.key)
        if isinstance(question, Choice):
            options = [(option_text(each, question.unit), str(each)) for each in question.options]
            self.box = widgets.Dropdown(options=[(str(_("Choose…")), ""), *options])
            line = [self.box]
        else:
            self.box = widgets.Text(placeholder=str(_("Your answer")), continuous_update=False)
            # Leaving the box for this button is what sends the answer.
            check = widgets.Button(description=str(_("Check my answer")))
            line = [self.box, widgets.Label(question.unit, layout={"margin": "4px 14px 0 2px"}), check]
        self.box.layout.width = "12em"
        self.box.observe(lambda _change: judge(), "value")
        pieces = [question.picture.markdown(embedded=True)] if question.picture else []
        if planted:
            task = _("One result is wrong. Give the corrected value of the first wrong line, in its unit.")
            pieces += [str(task), Html(STYLE + block("mc", planted.html()))]
        if isinstance(question, Function | Written):
            line = [widgets.Label(str(_("Work this one on paper, then compare with the worked solution.")))]
        children = [Prose(*pieces), widgets.HBox(line, layout=_ROW), self.verdict, self.finder]
        super().__init__(f"{number}. {question.title}", str(question.prompt), children)

    def show(self, mark: Mark, answers: dict[str, str]) -> None:
        """`answers` are those up to this one. While they stand, so does a search for the slip."""
        if answers == self._judged:
            return
        self._judged, self.finder.children = answers, ()
        self.verdict.value = "" if mark.status == "missing" else block("mc", feedback(mark))
        if mark.status == "wrong" and mark.given and isinstance(self.question, Number):
            working = self.problem.working_behind(self.question.key, answers)
            self.finder.children = (FindTheSlip(*working, self.question.unit, framed=False),)


class Round(widgets.VBox):  # type: ignore[misc]
    """One drill with one set of numbers. It comes back as it was left, unless `number` asks for another."""

    def __init__(self, drill: Assignment, memory: Memory, number: int | None = None) -> None:
        self._memory, self._language = memory, current_language()
        self.solved, self._is_spent, self._is_ready = 0, False, False
        with memory.recalling() as state:
            self.solved = int(state["solved"])
            number = int(state["number"]) if number is None else number
        self.number = _new_number() if number is None else number
        self.problem = drill.practice(self.number)
        self.boxes = {
            key: AnswerBox(self.problem, question, place, self.judge)
            for place, (key, question) in enumerate(drill.questions.items(), 1)
        }
        with memory.recalling() as state:
            if (state["number"], state["stamp"]) == (self.number, self.problem.stamp):
                self._is_spent = bool(state["spent"])
                for key, box in self.boxes.items():
                    typed = str(state["typed"].get(key, ""))
                    if not isinstance(box.question, Choice) or typed in map(str, box.question.options):
                        box.box.value = typed
        self.reveal = widgets.ToggleButton(description=str(_("Worked solution")))
        self.again = widgets.Button(description=str(_("New numbers")))
        self.tally, self.solution = widgets.HTML(), Prose()
        self.reveal.observe(self._show_solution, "value")
        givens = Prose(Html(STYLE + block("mc", self.problem.givens._html(names=False))))
        ending = [self.tally, widgets.HBox([self.reveal, self.again], layout=_ROW), self.solution]
        heading = _("Your numbers: set {number}").format(number=str(self.number))
        top = Card(heading, "", [givens, widgets.HBox([self.again])])
        super().__init__([top, *self.boxes.values(), widgets.VBox(ending).add_class("mc-card")])
        self._is_ready = True
        self.judge()

    def judge(self) -> None:
        """Every answer anew, as a corrected one changes how the later ones are followed."""
        if not self._is_ready:
            return
        typed = {key: box.box.value[: 2 * MAX_CHARACTERS] for key, box in self.boxes.items()}
        answers = {key: self._answer(key, text) for key, text in typed.items() if text.strip()}
        with showing(self.problem.assignment.units, self._language):
            marks = self.problem.mark(answers)
            so_far: dict[str, str] = {}
            asked = {
                key: mark
                for key, mark in marks.items()
                if not isinstance(self.problem.questions[key], Function)
            }
            for key, mark in asked.items():
                so_far |= {key: answers[key]} if key in answers else {}
                self.boxes[key].show(mark, dict(so_far))
            right = sum(mark.status == "right" and mark.score == mark.max_score for mark in asked.values())
            if asked and right == len(asked) and not self._is_spent:
                self.solved, self._is_spent = self.solved + 1, True
            words = _("{right} of {all} right. Sets of this drill solved without the solution: {solved}.")
            words = words.format(right=right, all=len(asked), solved=self.solved)
            state = {"number": self.number, "stamp": self.problem.stamp, "typed": typed}
            title = str(self.problem.assignment.title)
            trouble = self._memory.keep(
                state | {"solved": self.solved, "spent": self._is_spent, "title": title}
            )
            tally = banner("pass", words) if right == len(asked) else block("", escape(words))
            self.tally.value = tally + (trouble and banner("advice", trouble))

    def _answer(self, key: str, text: str) -> str:
        """A picked size is written as the reader of this language would type it."""
        return str(self.boxes[key].box.label) if isinstance(self.boxes[key].question, Choice) else text

    def _show_solution(self, _change: object) -> None:
        with showing(language=self._language):
            self.solution.say(Html(self.problem.solution().html()) if self.reveal.value else "")
        self._is_spent = True
        self.judge()


class Drills(WithStill, widgets.VBox):  # type: ignore[misc]
    def __init__(self, folders: list[Path]) -> None:
        self._language, self._place = current_language(), running_notebook()
        self._folders = {folder.name: folder for folder in folders}
        self.round: Round | None = None
        titles = sorted((_title(folder), folder.name) for folder in folders)
        self.menu = widgets.Dropdown(options=titles, value=self._last() or titles[0][1])
        self.menu.layout.width, self.menu.layout.max_width = "26em", "95%"
        self.menu.observe(lambda _change: self.open_drill(), "value")
        advice = _(
            "Choose a topic, and work it with a calculator. Type a number in the unit shown, or with a unit "
            "of your own. Keep four figures as you go. Nothing here is graded."
        )
        self.lesson, self.body = Prose(), widgets.VBox()
        top = Card(_("Drills"), str(advice), [self.menu, self.lesson])
        super().__init__([widgets.HTML(CARD_STYLE + _STYLE, layout={"display": "none"}), top, self.body])
        self.add_class("mc-drills").open_drill()

    def open_drill(self, number: int | None = None) -> None:
        """The drill that the menu names. A lecturer's file with a mistake in it spoils no other."""
        name, place = self.menu.value, self._place
        memory = Memory(place, Key(place.lesson, name, "drill")) if place else Memory()
        with showing(language=self._language):
            try:
                drill = read(self._folders[name])
                self.round = Round(drill, memory, number)
            except InputError as error:
                self.round, self.body.children = None, (widgets.HTML(banner("advice", error)),)
                self.lesson.say()
                return
            self.lesson.say(*_introduction(drill))
            for diagram in diagrams(drill.diagrams):
                self.lesson.append_display_data(diagram)
        self.round.again.on_click(lambda _button: self.open_drill(_new_number()))
        self.body.children = (self.round,)

    def _last(self) -> str | None:
        records = Progress(self._place.home).read() if self._place else {}
        names = [key.cell for key in records if key.kind == "drill" and key.cell in self._folders]
        return names[-1] if names else None

    def __repr__(self) -> str:
        return "\n".join(title for title, _name in self.menu.options)


def drills(folder: str | Path | None = None) -> Drills:
    """Practice with answer boxes, on each assignment in a folder of `folder`.

    With no `folder`, those beside this notebook, or else the kit's own drills.
    """
    for parent in [Path.cwd(), course_folder() / DRILLS] if folder is None else [Path(folder)]:
        if found := [path.parent for path in parent.glob(f"[!.]*/{FILE}")]:
            return Drills(found)
    raise InputError(_("No folder in {folder} has an {file}.").format(folder=parent, file=FILE))


def _title(folder: Path) -> str:
    try:
        return str(read(folder).title)
    except InputError:
        return folder.name


def _introduction(drill: Assignment) -> Iterator[str]:
    yield f"## {drill.title}"
    yield drill.picture.markdown(embedded=True) if drill.picture else ""
    yield str(drill.statement)


def _new_number() -> int:
    return secrets.randbelow(999_999) + 1
