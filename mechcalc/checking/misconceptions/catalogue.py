"""A misconception has a name, a hint with no answer in it, and the wrong values that it gives a line.

Where two explain a number equally well, the one registered first is named. The ids are stored in gradebooks.
"""

from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass

from mechcalc.checking.misconceptions.line import Line
from mechcalc.core.i18n import Text
from mechcalc.elements.shafts import fatigue_mott

Values = Iterator[float]  # in SI base units
Rule = Callable[[Line], Values]
FATIGUE = (fatigue_mott.diameter_for_fatigue, fatigue_mott.diameter_for_transverse_shear)


@dataclass(frozen=True)
class Misconception:
    id: str
    title: Text
    hint: Text
    wrong_values: Rule
    _: KW_ONLY
    is_anywhere: bool = False  # it belongs to no one formula
    is_scale: bool = False  # in one term of a sum, it looks like leaving the term out
    is_slight: bool = False  # it never changes a result by much


MISCONCEPTIONS: dict[str, Misconception] = {}


def misconception(title: Text, hint: Text, **traits: bool) -> Callable[[Rule], Rule]:
    def register(rule: Rule) -> Rule:
        MISCONCEPTIONS[rule.__name__] = Misconception(rule.__name__, title, hint, rule, **traits)
        return rule

    return register


def either_way(line: Line, factor: float) -> Values:
    yield from (line.si * factor, line.si / factor)
