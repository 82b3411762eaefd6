"""The slips that a calculation's own formulas and lines allow. None needs an entry in the catalogue."""

import ast
import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

from mechcalc.checking.graph import Graph, Values, governing_input, is_beside, numbers_of, worked
from mechcalc.checking.misconceptions import facts
from mechcalc.checking.misconceptions import general as g
from mechcalc.checking.misconceptions.algebra import substituted
from mechcalc.checking.misconceptions.catalogue import Misconception
from mechcalc.checking.misconceptions.general import Slip
from mechcalc.checking.misconceptions.rewrites import rewrites_of
from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.formula import unit_size
from mechcalc.core.items import Entry
from mechcalc.core.preferences import current_units, showing
from mechcalc.core.units import Slot

Slips = Iterator[Slip]
Lines = tuple[Entry, ...]

MOST_LOOKALIKES = 24  # of one kind; in a long sheet, the nearest before the line in question
_UNITS = {
    k.LENGTH: ("mm", "cm", "m", "in"),
    k.FORCE: ("N", "kgf", "lbf"),
    k.TORQUE: ("N·mm", "N·m", "kgf·mm", "kgf·m", "kgf·cm", "lbf·in", "lbf·ft"),
    k.STRESS: ("MPa", "kgf/mm²", "kgf/cm²", "psi"),
    k.POWER: ("kW", "W", "PS", "hp"),
    k.SPEED: ("rpm", "rad/s", "rev/s"),
    k.VELOCITY: ("m/s", "m/min", "ft/min"),
    k.MASS: ("kg", "g"),
    k.TIME: ("s", "min"),
    k.LIFE: ("h", "min"),
    k.ANGLE: ("°", "rad"),
    k.TWIST_RATE: ("°/m", "rad/m"),
}


def derived_slips(graph: Graph, unit: str) -> Slips:
    """`unit` is the one that the answer was asked in."""
    steps = [line for line in graph.lines if line.formula and not graph.is_taken(line)]
    for lines in _alone_and_together(steps, lambda line: [line.formula]):
        yield from _misremembered(lines)
    for line in steps:
        yield from _items_miscounted(line)
        yield from _given_for_constant(graph, line)
    yield from _mixed_up(graph, steps)
    for line in graph.lines:
        yield from _rescaled(graph, line, unit if line is graph.target else _usual_unit(graph, line))
        if not graph.is_taken(line) and governing_input(line):
            yield from _not_the_largest(graph, line)


def _alone_and_together(
    lines: Sequence[Entry], shared: Callable[[Entry], Sequence[object]]
) -> Iterator[Lines]:
    """Each line, and each group of lines that have something in common."""
    groups: dict[object, list[Entry]] = defaultdict(list)
    for line in lines:
        yield (line,)
        for feature in shared(line):
            groups[feature].append(line)
    yield from (tuple(group) for group in groups.values() if len(group) > 1)


@cache
def _written_size(units: str, slot: Slot) -> float:
    with showing(units):
        return unit_size(slot) if slot.unit is not None else slot.kind.reading(slot.kind.unit).factor


def _by_expression(size: Callable[[Slot], float], expression: ast.expr, line: Entry, values: Values) -> float:
    """A wrong formula has wrong dimensions, so it is worked in the units that the student writes."""
    assert line.formula
    return line.formula.evaluate(numbers_of(line, values, size), expression) * size(line.formula.result)


def _misremembered(lines: Lines) -> Slips:
    formula, size = lines[0].formula, partial(_written_size, current_units())
    assert formula
    for kind, weight, expression in rewrites_of(formula):
        rework, fact = partial(_by_expression, size, expression), partial(facts.formula, lines, expression)
        yield Slip(kind, lines, rework, weight, expression, fact)


def _by_constant(constant: ast.Constant, given: Entry, line: Entry, values: Values) -> float:
    assert line.formula
    number = Amount(values.get(given.key, given.si), given.kind).to(given.unit)
    expression = substituted(line.formula.expression, constant, ast.Constant(number))
    return _by_expression(partial(_written_size, current_units()), expression, line, values)


def _given_for_constant(graph: Graph, line: Entry) -> Slips:
    """A length of about its size for a formula's 1000, which may stand for one metre."""
    assert line.formula
    lengths = [each for each in graph.others if each.role == "given" and each.kind is k.LENGTH]
    for node in ast.walk(line.formula.expression):
        if isinstance(node, ast.Constant) and node.value == 1000:
            for given in (each for each in lengths if 200 < each.to(each.unit) < 5000):
                fact = partial(facts.for_constant, line, given, 1000.0)
                rework = partial(_by_constant, node, given)
                yield Slip(g.OTHER_VALUE, (line,), rework, 2.0, (node, given.key), fact)


def _by_items(kept: Sequence[int], line: Entry, values: Values) -> float:
    assert line.formula
    numbers = [[n[i] for i in kept] if isinstance(n, Sequence) else n for n in numbers_of(line, values)]
    return line.formula.evaluate(numbers) * unit_size(line.formula.result)


def _items_miscounted(line: Entry) -> Slips:
    """In a sum over a list: one item left out, equal ones left out or counted once, or one alone."""
    items = next((each for each in line.arguments if isinstance(each, tuple)), ())
    places = range(len(items))
    gaps: dict[tuple[int, ...], float] = {tuple(j for j in places if j != i): 0.7 for i in places}
    for item in items:
        equal = tuple(i for i in places if items[i].si == item.si)
        gaps |= dict.fromkeys(itertools.combinations(equal, len(equal) - 1), 1.0) | {equal: 2.0}
    gaps |= {(i,): 1.5 for i in places}
    for gap, weight in gaps.items():
        if 0 < len(gap) < len(items):
            left_out = [items[i] for i in gap]
            rework = partial(_by_items, [i for i in places if i not in gap])
            fact = partial(facts.left_out, line, left_out, items)
            yield Slip(g.TERM_DROPPED, (line,), rework, weight, frozenset(e.key for e in left_out), fact)


def _by_input(needed: Entry, parts: Sequence[tuple[Entry, int]], line: Entry, values: Values) -> float:
    used = sum(sign * values.get(each.key, each.si) for each, sign in parts)
    return worked(line, {**values, needed.key: used})


def _mixed_up(graph: Graph, steps: Sequence[Entry]) -> Slips:
    """Another quantity of the same kind for an input, or a distance measured from another point."""
    for needed in {each.key: each for line in steps for each in line.inputs}.values():
        users = [line for line in steps if any(each is needed for each in line.inputs)]
        groups = dict.fromkeys(_alone_and_together(users, lambda line: [line.formula, None]))
        alike = _lookalikes(graph, needed)
        ways: list[tuple[float, list[tuple[Entry, int]]]] = [
            (_likeness(needed, other, len(alike)), [(other, 1)]) for other in alike
        ]
        givens = [other for other in alike if other.role == "given"]
        for other in givens if needed.kind is k.LENGTH and needed.role == "given" else ():
            long, short = sorted((needed, other), key=lambda each: -each.si)
            ways += [(1 / len(givens), [(long, 1), (short, sign)]) for sign in (-1, 1)]
        for lines, (weight, parts) in itertools.product(groups, ways):
            if all(line is not each for line in lines for each, _sign in parts):
                kind = g.OTHER_VALUE if len(parts) == 1 else g.OTHER_ARM
                habit = (needed.key, *((each.key, sign) for each, sign in parts))
                fact = partial(facts.in_place_of, lines, needed, parts)
                yield Slip(kind, lines, partial(_by_input, needed, parts), weight, habit, fact)


def _lookalikes(graph: Graph, needed: Entry) -> list[Entry]:
    alike = [
        other
        for other in graph.others
        if other.kind is needed.kind
        and other.si not in (0, needed.si)
        and not _is_one(other)
        and other is not graph.target
    ]
    return alike[-MOST_LOOKALIKES:]


def _is_one(line: Entry) -> bool:
    return line.kind is k.NUMBER and line.si == 1


def _likeness(needed: Entry, other: Entry, among: int) -> float:
    """A number that the student has seen or written is the more easily taken."""
    if other.symbol == needed.symbol or (other.formula and other.formula is needed.formula):
        return 4
    if is_beside(needed, other):
        return 4
    return (3 if other.pinned or not other.inputs else 1.5) / math.sqrt(max(among, 3))


def _scaled(factor: float | Entry, power: int, taken: bool, line: Entry, values: Values) -> float:
    number = values.get(factor.key, factor.si) if isinstance(factor, Entry) else factor
    return (worked(line, values) if line.formula and not taken else values[line.key]) * number**power


def _rescaled(graph: Graph, line: Entry, unit: str) -> Slips:
    """A line in another unit, with its decimal mark moved, halved or doubled, or with a factor too many."""
    taken, lines = graph.is_taken(line), (line,)
    for other in _UNITS.get(line.kind, ()) if unit else ():
        ratio = Amount.of(1, unit, line.kind).to(other)
        for power, (used, needed) in ((1, (other, unit)), (-1, (unit, other))) if ratio != 1 else ():
            rework, fact = partial(_scaled, ratio, power, taken), partial(facts.in_unit, line, used, needed)
            yield Slip(g.UNIT, lines, rework, 0.7 if power > 0 else 0.4, (line.key, used, needed), fact)
    typed = line.kind.respelled(line.typed_unit)
    if typed and unit and (ratio := Amount.of(1, unit, line.kind).to(typed)) != 1:
        rework, fact = partial(_scaled, ratio, 2, taken), partial(facts.converted_back, line, typed, unit)
        yield Slip(g.UNIT, lines, rework, 1.5, (line.key, typed), fact)
    is_target = line is graph.target
    scales: list[tuple[Misconception, float | Entry, float]] = [
        (g.DECIMAL, 10.0, 1.5 if is_target else 3.0 if _ends_in_zeros(line, unit) else 0.5)
    ]
    if is_target:
        scales += [(g.DECIMAL, 10.0**exponent, 1.0) for exponent in (2, 3, 6)]
    if line.kind is k.LENGTH:
        scales.append((g.LENGTH_HALVED, 2.0, 1.5))
    elif line.kind is not k.NUMBER:
        scales.append((g.MISCOUNTED, 2.0, 1.0 if line.kind is k.FORCE else 0.4))
    if line.kind is not k.NUMBER and (line.formula or line.inputs):
        behind = {each.key for each in graph.upstream}
        plain = [each for each in graph.others if each.kind is k.NUMBER and not each.inputs and each.si > 0]
        scales += [
            (g.FACTOR_EXTRA, each, (0.8 if each.key in behind else 0.4) / (1 if is_target else 3))
            for each in plain[-MOST_LOOKALIKES:]
        ]
    for (kind, factor, weight), power in itertools.product(scales, (1, -1)):
        rework, fact = partial(_scaled, factor, power, taken), partial(facts.scaled, line, factor, power)
        habit = (line.key, factor.key if isinstance(factor, Entry) else factor, power)
        is_vague = kind.id == g.MISCOUNTED.id and bool(graph.inputs(line))
        is_rare = isinstance(factor, Entry) and power < 0
        yield Slip(kind, lines, rework, weight / 3 if is_rare else weight, habit, fact, is_vague)


def _ends_in_zeros(line: Entry, unit: str) -> bool:
    """A number that is copied, such as 8300, easily loses a zero or gains one."""
    return line.formula is None and round(line.to(unit or line.unit), 6) % 100 == 0


def _usual_unit(graph: Graph, line: Entry) -> str:
    """The unit in which a line is used, or else worked or given."""
    for user in graph.lines:
        for argument, slot in zip(
            user.arguments, user.formula.slots.values() if user.formula else (), strict=False
        ):
            if argument is line and slot.unit:
                return slot.unit
    return line.unit


def _by_product(parts: Sequence[Entry], _line: Entry, values: Values) -> float:
    return math.prod(abs(values.get(each.key, each.si)) for each in parts)


def _not_the_largest(graph: Graph, line: Entry) -> Slips:
    """Another of the candidates or, for a moment, one force on one arm."""
    ways: list[tuple[float, Lines]] = [(1.0, (each,)) for each in line.inputs]
    if line.kind is k.TORQUE:
        seen = [each for each in graph.others if each.pinned or each.role == "given"]
        forces, arms = ([e for e in seen if e.kind is kind][:MOST_LOOKALIKES] for kind in (k.FORCE, k.LENGTH))
        ways += [(0.8, pair) for pair in itertools.product(forces, arms)]
    for weight, parts in ways:
        habit, fact = (line.key, *(each.key for each in parts)), partial(facts.product, line, parts)
        kind = g.OTHER_VALUE if len(parts) == 1 else g.OTHER_ARM
        yield Slip(kind, (line,), partial(_by_product, parts), weight, habit, fact)
