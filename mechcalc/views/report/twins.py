"""Sections that are worked alike, such as four bearings. A short report works one and tabulates the rest."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from mechcalc.core.i18n import Words
from mechcalc.core.items import Entry, Pick
from mechcalc.core.outline import PART_COLUMNS, Section

FEWEST_FORMULAS = 3
LEAST_SHARED = 0.6  # of the formulas that two sections use between them


class Family(NamedTuple):
    governing: Section
    twins: list[Section]


def families(sections: Sequence[Section]) -> list[Family]:
    groups: list[list[Section]] = []
    for section in sections:
        if section.title:
            group = next((group for group in groups if _are_alike(group[0], section)), None)
            if group is None:
                groups.append(group := [])
            group.append(section)
    return [_family(group, sections) for group in groups if len(group) > 1]


def part_and_topic(title: Words) -> tuple[str, str]:
    """A section called "Shaft 1 · Strength" is the subsection "Strength" of "Shaft 1"."""
    part, _mark, topic = str(title).partition(" · ")
    return part, topic


def side_by_side(sections: Sequence[Section]) -> list[tuple[str, list[Entry | Pick | None]]]:
    """Each quantity's name, with its line in each section that has it."""
    columns = [_by_name(section) for section in sections]
    names: list[tuple[str, int]] = []
    for column in columns:
        place = 0
        for name in column:
            if name not in names:
                names.insert(place, name)
            place = names.index(name) + 1
    return [(name[0], [column.get(name) for column in columns]) for name in names]


def _by_name(section: Section) -> dict[tuple[str, int], Entry | Pick]:
    seen: Counter[str] = Counter()
    lines = {}
    for line in (*section.givens, *section.lines):
        if isinstance(line, Entry | Pick):
            name = str(line.title).removeprefix(str(section.title)).lstrip(" :·") or str(PART_COLUMNS[1])
            seen[name] += 1
            lines[name, seen[name]] = line
    return lines


def _family(group: list[Section], sections: Sequence[Section]) -> Family:
    """Where each part has one such section, the part governs as a whole, and its working stays whole."""
    is_one_to_a_part = len({_part(section) for section in group}) == len(group)

    def utilisation(section: Section) -> float:
        judged = (
            [each for each in sections if _part(each) == _part(section)] if is_one_to_a_part else [section]
        )
        return max((check.utilisation for each in judged for check in each.checks), default=0)

    governing = max(group, key=utilisation)
    return Family(governing, [section for section in group if section is not governing])


def _part(section: Section) -> str:
    return part_and_topic(section.title)[0]


def _formulas(section: Section) -> set[object]:
    return {line.formula for line in section.lines if isinstance(line, Entry) and line.formula}


def _are_alike(one: Section, other: Section) -> bool:
    topics = {part_and_topic(section.title)[1] for section in (one, other)}
    if len(topics) == 1 and all(topics):
        return True
    ours, theirs = _formulas(one), _formulas(other)
    return len(ours & theirs) >= max(FEWEST_FORMULAS, LEAST_SHARED * len(ours | theirs))
