"""Make every slip in the working of a line, and see which of them gives a stated number."""

import ast
import functools
import itertools
import math
from collections.abc import Container, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mechcalc.checking.graph import Graph, Values, held_at
from mechcalc.checking.misconceptions import chance
from mechcalc.checking.misconceptions.catalogue import MISCONCEPTIONS, Misconception
from mechcalc.checking.misconceptions.derived import derived_slips
from mechcalc.checking.misconceptions.general import Slip
from mechcalc.checking.misconceptions.named import named_slips, plantable
from mechcalc.core.amount import Amount
from mechcalc.core.calc import Calc
from mechcalc.core.i18n import Text, Words, _
from mechcalc.core.items import Entry
from mechcalc.core.kinds import NUMBER
from mechcalc.core.own_formula import called

RIVAL = 1 / 8  # a slip that fits with this share of the best one's strength is named beside it
SAME = 5e-4  # as 9.81 is to 9.80665
MOST_NAMED, MOST_WAYS = 4, 3
USUAL = 1.1  # the least weight of a second way to a named misconception's number
FURTHER = (1, 0.75, 0.6, 0.4, 0.2, 0.1)  # a slip's weight, by the lines between it and the answer
_OR = _("{one}, or {other}")


@dataclass(frozen=True)
class Cause:
    misconception: Misconception
    line: Entry  # where the slip is made
    result: Amount  # what it gives for the line in question
    fact: Words = ""  # completes "Your number is what you get …"
    slip: Slip | None = None

    @property
    def hint(self) -> Text:
        message = _("Your number is what you get {fact}. {hint}")
        return message.format(fact=self._fact, hint=self.misconception.hint)

    @property
    def _fact(self) -> Words:
        message = _("with this slip in “{title}”: {slip}")
        return self.fact or message.format(title=self.line.title, slip=self.misconception.title)


class Fit(NamedTuple):
    slip: Slip
    result: float
    weight: float
    strength: float


class Search:
    """`fits` are all the slips that come near the number. `causes` are those that can be believed."""

    def __init__(self, graph: Graph, stated: Amount, unit: str | None = None) -> None:
        self.graph, self.stated = graph, stated
        self._unit = stated.kind.unit if unit is None else unit
        self._rounding = chance.last_place(stated, self._unit)
        self._scale = chance.Scale(graph.right, self._rounding, _drift(graph))
        self._tried = list(self._try_all()) if graph.right and math.isfinite(graph.right) else []
        fits = (fit for fit in self._tried if fit.strength and not self._hides_a_term(fit))
        self.fits = sorted(fits, key=lambda fit: -fit.strength)

    @property
    def habits(self) -> set[Hashable]:
        return {fit.slip.habit for fit in self.fits}

    @property
    def needs_more_figures(self) -> bool:
        """Some slip fits, but the number is too short to tell that from luck."""
        return bool(self.fits) and self._rounding > chance.FOUR_FIGURES and not self._tells_too_little()

    def causes(self) -> list[Cause]:
        """The likeliest first; often none."""
        if not self.fits or self._tells_too_little():
            return []
        weights = chance.pooled((fit.result, fit.weight) for fit in self._tried)
        strength = max(fit.strength * weights[chance.place(fit.result)] / fit.weight for fit in self.fits)
        return self.told_apart(self.fits) if self._scale.luck(strength, weights) <= chance.MOST_LUCK else []

    def told_apart(self, fits: Sequence[Fit]) -> list[Cause]:
        """One cause for slips that give the same for any givens, as they are one slip in other words."""
        shaken = self.graph.shaken()
        groups: list[tuple[float, list[Fit]]] = []
        for fit in fits:
            change = self.graph.result(fit.slip.reworks, shaken) / fit.result
            alike = (each for other, each in groups if math.isclose(other, change, rel_tol=5e-5))
            group = next(
                (each for each in alike if math.isclose(each[0].result, fit.result, rel_tol=SAME)), None
            )
            if group is not None:
                group.append(fit)
            elif self._is_rival(fit, fits[0]):
                groups.append((change, [fit]))
        return [cause for _result, group in groups for cause in self._causes_of(group)]

    def _is_rival(self, fit: Fit, best: Fit) -> bool:
        """Three-figure work cannot rule out a slip that is as usual as the best, and nearly fits."""
        is_rough = self._rounding > chance.FOUR_FIGURES
        return fit.strength >= RIVAL * best.strength or (is_rough and fit.weight >= best.weight)

    def _causes_of(self, twins: list[Fit]) -> Iterator[Cause]:
        """A named misconception brings its teaching, and its derived twins the facts."""
        named = {fit.slip.misconception.id: fit for fit in reversed(twins) if fit.slip.fact is None}
        exact = [fit for fit in named.values() if not fit.slip.misconception.is_anywhere]  # these say more
        for fit in sorted(exact or named.values(), key=twins.index) or twins[:1]:
            result = Amount(fit.result, self.stated.kind)
            is_negated = math.isclose(fit.result, -self.graph.right)
            fact = _("with the opposite sign") if is_negated else _facts(fit, twins)
            yield Cause(fit.slip.misconception, fit.slip.lines[0], result, fact, fit.slip)

    def _try_all(self) -> Iterator[Fit]:
        graph = self.graph
        distance = {graph.target.key: 0}
        for line in reversed(graph.lines):
            for each in graph.inputs(line):
                distance[each.key] = min(distance[line.key] + 1, distance.get(each.key, len(graph.lines)))
        for slip in itertools.chain(named_slips(graph), derived_slips(graph, self._unit)):
            result = graph.result(slip.reworks)
            if 1e-100 < abs(result / graph.right) < 1e100 and abs(result / graph.right - 1) > chance.ROUGH:
                weight = (
                    slip.weight * FURTHER[min(len(FURTHER) - 1, *(distance[each.key] for each in slip.lines))]
                )
                yield Fit(slip, result, weight, self._scale.strength(result, weight, self.stated.si))

    def _hides_a_term(self, fit: Fit) -> bool:
        """Shrinking one term of a sum to nothing looks like leaving it out, which is far likelier."""
        values = self.graph.values
        ratios = {
            line.key: abs(fit.slip.rework(line, values) / values[line.key])
            for line in fit.slip.lines
            if line is not self.graph.target and values[line.key]
        }
        if not ratios or any(not ratio or 0.2 < ratio < 5 for ratio in ratios.values()):
            return False
        again = self.graph.result({key: held_at(values[key] * ratio**2) for key, ratio in ratios.items()})
        return math.isclose(again, fit.result, rel_tol=chance.ROUGH)

    def _tells_too_little(self) -> bool:
        """A count, or a number such as 3, is what many slips give, and many guesses."""
        target = self.graph.target
        is_whole = target.kind is NUMBER and float(self.stated.si).is_integer()
        return (is_size(target) and is_whole) or chance.is_small_whole(self.stated.to(self._unit))


def _facts(fit: Fit, twins: list[Fit]) -> Words:
    """The likeliest way to it in each line, as halving a radius and losing a 2 later give the same."""
    worded = sorted((each for each in twins if each.slip.fact), key=lambda each: each.slip.is_vague)
    in_line = [each for each in worded if each.slip.lines[0] in fit.slip.lines]
    in_line = sorted(in_line, key=lambda each: not math.isclose(each.result, fit.result))[:1]
    if fit.slip.fact is None and not in_line and not fit.slip.misconception.is_anywhere:
        return ""
    least = max(worded[0].weight / 2, 0 if fit.slip.fact else USUAL) if worded else 0
    best: dict[Entry, Fit] = {}
    for each in (*in_line, *worded):
        if not best or (not each.slip.is_vague and each.weight >= least):
            best.setdefault(each.slip.lines[0], each)
    ways = [each.slip.fact() for each in best.values() if each.slip.fact][:MOST_WAYS]
    return functools.reduce(lambda one, other: _OR.format(one=one, other=other), ways) if ways else ""


def is_size(line: Entry) -> bool:
    """Something that the designer picks: a standard size, or a count that is rounded up."""
    parts = ast.walk(line.formula.expression) if line.formula else ()
    return line.role == "choice" or any(called(part) in ("ceil", "floor") for part in parts)


def graph_of(calc: Calc, key: str, known: Values | None = None, seen: Container[str] | None = None) -> Graph:
    """The givens, and every line before this one, could be taken for one of its inputs if they are `seen`."""
    target = calc[key]
    earlier = list(itertools.takewhile(lambda line: line is not target, calc.entries.values()))
    later = (line for line in calc.entries.values() if not line.inputs and line not in earlier)
    return Graph(target, (line for line in (*later, *earlier) if seen is None or line.key in seen), known)


def likely_causes(calc: Calc, key: str, stated: Amount, unit: str | None = None) -> list[Cause]:
    """The slips that turn line `key` into `stated`, the likeliest first; none unless it is hardly luck.

    Pinned lines are taken as they stand, so pass a replay on the writer's own earlier numbers.

    >>> from mechcalc.cases import mixer
    >>> calc = mixer()
    >>> stated = Amount.of(3044, "kgf·mm", calc["design_torque"].kind)
    >>> likely_causes(calc, "design_torque", stated)[0].misconception.id
    'correction_dropped'
    """
    return Search(graph_of(calc, key), stated, unit).causes()


def slips(calc: Calc, key: str, misconceptions: Iterable[Misconception] | None = None) -> Iterator[Cause]:
    """Every named slip that would change line `key`: by the catalogue's order, then the nearest first."""
    for misconception, line, result in plantable(calc[key], misconceptions or MISCONCEPTIONS.values()):
        yield Cause(misconception, line, Amount(result, calc[key].kind))


def explanation(causes: Sequence[Cause]) -> Words:
    """The one cause, or each of several that the number cannot tell apart."""
    if len(causes) == 1:
        return causes[0].hint
    ways = [
        str(_("({number}) {fact}. {hint}").format(number=number, fact=cause._fact, hint=_teaching(cause)))
        for number, cause in enumerate(causes[:MOST_NAMED], 1)
    ]
    message = _("More than one slip gives your number, so see which is yours. You get it {ways}")
    return message.format(ways=" ".join(way.strip() for way in ways))


def certain(causes: Sequence[Cause]) -> Misconception | None:
    """The misconception, if every cause is of the same one."""
    return causes[0].misconception if len({cause.misconception.id for cause in causes}) == 1 else None


def _teaching(cause: Cause) -> Words:
    return cause.misconception.hint if cause.misconception.id in MISCONCEPTIONS else ""


def _drift(graph: Graph) -> float:
    shares = (abs(line.si / line.computed - 1) for line in graph.upstream[:-1] if line.computed)
    return sum(share for share in shares if share < chance.ROUGH)
