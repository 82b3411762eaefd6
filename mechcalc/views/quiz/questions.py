"""Questions with instant feedback. They never wait for input, so Run All passes through them."""

from collections.abc import Mapping, Sequence

import ipywidgets as widgets

from mechcalc.core.amount import Amount
from mechcalc.core.i18n import _
from mechcalc.core.show import Shown
from mechcalc.core.typed import refusal, suggestion
from mechcalc.views.quiz.card import Card, Prose, banner
from mechcalc.views.quiz.feedback import TOLERANCE, Answer, as_amount

_BANNERS = {"right": "pass", "wrong": "fail", "unread": "advice"}


class Prediction(Card):
    def __init__(self, question: str, options: Mapping[str, str], answer: str) -> None:
        if answer not in options:
            raise refusal("answer", answer, suggestion(answer, options))
        self.options, self.answer = options, answer
        self.buttons = {option: widgets.Button(description=option) for option in options}
        for option, button in self.buttons.items():
            button.on_click(lambda _button, option=option: self.choose(option))
        self.verdict, self.reply = widgets.HTML(), Prose()
        choices = widgets.HBox(list(self.buttons.values()), layout={"flex_flow": "row wrap"})
        super().__init__(_("Predict"), question, [choices, self.verdict, self.reply])

    def choose(self, option: str) -> None:
        for button in self.buttons.values():
            button.remove_class("mc-wrong")
        self.buttons[self.answer].add_class("mc-right").description = f"✓ {self.answer}"
        if option == self.answer:
            self.verdict.value = banner("pass", _("✓ Yes."))
            self.reply.say(self.options[option])
        else:
            self.buttons[option].add_class("mc-wrong")
            self.verdict.value = banner("fail", _("✗ Not this one: {option}").format(option=option))
            right = _("The answer: {option}").format(option=self.answer)
            self.reply.say(self.options[option], f"**{right}**", self.options[self.answer])


class Exercise(Card):
    def __init__(self, question: str, answer: Answer, solution: Sequence[str | Shown]) -> None:
        self.answer, self.solution = answer, solution
        # The value arrives on Enter, or on leaving the box, and not at each key.
        self.box = widgets.Text(
            placeholder=str(_("Your answer")), continuous_update=False, layout={"width": "12em"}
        )
        self.check = widgets.Button(description=str(_("Check my answer")))
        self.reveal = widgets.ToggleButton(description=str(_("Worked answer")))
        self.verdict, self.hint, self.working = widgets.HTML(), Prose(), Prose()
        self.box.observe(self._judge, "value")
        self.check.on_click(self._judge)
        self.reveal.observe(self._show_working, "value")
        unit = widgets.Label(answer.unit, layout={"margin": "4px 14px 0 2px"})
        line = widgets.HBox([self.box, unit, self.check, self.reveal], layout={"flex_flow": "row wrap"})
        super().__init__(_("Your turn"), question, [line, self.verdict, self.hint, self.working])

    def _judge(self, _event: object) -> None:
        feedback = self.answer.judge(self.box.value)
        self.verdict.value = banner(_BANNERS[feedback.status], feedback.message)
        self.hint.say(feedback.hint)

    def _show_working(self, _event: object) -> None:
        result = _("The answer: {option}").format(option=self.answer.value.text(self.answer.unit))
        self.working.say(*([*self.solution, f"**{result}**"] if self.reveal.value else []))


def predict(question: str, options: Mapping[str, str], *, answer: str) -> Prediction:
    """Ask for a guess. `options` maps each button's text to its reply; `answer` is the right button.

    The question and the replies are Markdown, with `$…$` for mathematics.
    """
    return Prediction(question, options, answer)


def exercise(
    question: str,
    answer: Amount | float,
    unit: str = "",
    *,
    hint: str = "",
    slips: Mapping[str, Amount | float] | None = None,
    solution: str | Shown | Sequence[str | Shown] = (),
    tolerance: float = TOLERANCE,
) -> Exercise:
    """Ask for a number. It may be typed bare, in `unit`, or with any unit of the same kind.

    `answer` is a line of a sheet, such as `calc["diameter_min"]`, or a number in `unit`. `slips` maps a
    hint to the wrong value that calls for it, and `hint` follows any other wrong value. `solution` is
    the worked answer: Markdown, `calc.show(…)`, or a list of these.
    """
    right = as_amount(answer, unit)
    right.to(unit)  # refuses a unit of another kind now, and not at the student's first try
    wrong = {text: as_amount(value, unit, right.kind) for text, value in (slips or {}).items()}
    pieces = [solution] if isinstance(solution, str | Shown) else solution
    return Exercise(question, Answer(right, unit, wrong, hint, tolerance), pieces)
