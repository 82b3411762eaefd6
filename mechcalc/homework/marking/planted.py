"""A find-the-error question: someone's short calculation, with one slip that the later lines carry."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from mechcalc.checking.misconceptions import MISCONCEPTIONS, Cause, Misconception, slips
from mechcalc.checking.misconceptions.catalogue import Values, either_way
from mechcalc.checking.misconceptions.line import Line
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.core.items import Entry
from mechcalc.core.markup import block, escape, maths, row, table, text_table
from mechcalc.core.preferences import UNIT_SYSTEMS
from mechcalc.core.typeset import LATEX, TEXT, PlainText
from mechcalc.core.working import working
from mechcalc.homework.reading.draws import Dice
from mechcalc.homework.reading.questions import FindTheError
from mechcalc.homework.reading.setting import Givens


@dataclass(frozen=True)
class Planted:
    question: FindTheError
    givens: Givens
    calc: Calc  # worked rightly
    line: str
    cause: Cause
    printed: Mapping[str, Amount]

    @staticmethod
    def draw(question: FindTheError, dice: Dice) -> "Planted":
        values = question.setting.draw(dice)
        calc = question.setting.work(values)
        for key, unit in question.lines.items():
            if (formula := calc[key].formula) and formula.result.unit not in (None, unit):
                message = _(
                    "{question}: print {line} in {unit}, as its formula gives it, or it will look wrong."
                )
                raise InputError(message.format(question=question.key, line=key, unit=formula.result.unit))
        line, misconception = dice.pick("slip", question.slips)
        keys = list(question.lines)
        earlier = calc.replay({key: calc[key] for key in keys[: keys.index(line)]})
        known = _as_in_format_1(misconception) if question.is_format_1 else MISCONCEPTIONS[misconception]
        cause = next(slips(earlier, line, [known]), None)
        if cause is None:
            message = _("{question}: the slip {slip} cannot be made in the line {line}.")
            raise InputError(message.format(question=question.key, slip=misconception, line=line))
        carried = calc.replay({line: cause.result})
        printed = {key: carried[key] for key in keys}
        return Planted(question, Givens(question.setting, values, calc), calc, line, cause, printed)

    @property
    def right(self) -> Entry:
        return self.calc[self.line]

    @property
    def unit(self) -> str:
        return self.question.lines[self.line]

    @property
    def units(self) -> str | None:
        """The unit system that the lines are printed in, if they keep to one."""
        lines = [(self.calc[line].kind, unit) for line, unit in self.question.lines.items()]
        fitting = (
            name for i, name in enumerate(UNIT_SYSTEMS) if all(kind.units[i] == unit for kind, unit in lines)
        )
        return next(fitting, None)

    @property
    def number(self) -> int:
        return list(self.printed).index(self.line) + 1

    @property
    def results(self) -> list[float]:
        """The printed numbers, each in its line's unit."""
        return [self.printed[line].to(unit) for line, unit in self.question.lines.items()]

    def html(self, *, mathml: bool = False) -> str:
        rows = (
            row(escape(name), block("mc-tall", maths(text, mathml=mathml)))
            for name, text in self._lines(LATEX)
        )
        return self.givens._html(names=False, mathml=mathml) + block("mc-box", table(rows))

    def __str__(self) -> str:
        return "\n".join([repr(self.givens), "", *text_table(self._lines(TEXT))])

    def _lines(self, notation: PlainText) -> Iterator[tuple[str, str]]:
        for number, (key, unit) in enumerate(self.question.lines.items(), 1):
            entry = self.calc[key]
            symbol, formula, *_rest = working(entry, notation)
            result = notation.quantity(self.printed[key].to(unit), unit)
            yield f"{number}. {entry.title}", " = ".join(filter(None, (symbol, formula, result)))


def _as_in_format_1(name: str) -> Misconception:
    """Format 1 also plants `diameter_for_radius` in any number whose name ends in radius.

    Such a file states no roles, so nothing but the name can keep its questions as they were.
    """
    known = MISCONCEPTIONS[name]

    def wrong_values(line: Line) -> Values:
        yield from known.wrong_values(line)
        if line.formula is None and line.entry.key.endswith("radius"):
            yield from either_way(line, 2)

    return replace(known, wrong_values=wrong_values) if name == "diameter_for_radius" else known
