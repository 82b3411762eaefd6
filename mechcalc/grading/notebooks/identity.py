"""What the ids typed in a notebook say about whose numbers its answers are for."""

from collections.abc import Mapping
from contextlib import suppress

from mechcalc.core.errors import InputError
from mechcalc.grading.questions import Questions
from mechcalc.grading.roster import loose_id


def nearly_same(typed: str, student_id: str) -> bool:
    """Whether they are one id but for leading zeros and punctuation."""
    return loose_id(typed) == loose_id(student_id)


def better_for(
    typed: str, questions: Questions, answers: Mapping[str, object], scores: Mapping[str, float]
) -> list[str]:
    """The questions whose answers would earn more than `scores` on the numbers of this id."""
    with suppress(InputError):  # no numbers can be drawn for it
        marks = questions.problem(typed).mark_exported(answers)
        return [key for key, score in scores.items() if marks[key].score > score]
    return []
