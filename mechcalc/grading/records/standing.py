"""A student's marks as they stand, after the lecturer's decisions."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from mechcalc.grading.questions import Questions
from mechcalc.grading.records.record import Answer, Result


@dataclass(frozen=True)
class Line:
    """One question. `score`, which includes `extra` credit, is None until it is marked."""

    answer: Answer
    score: float | None
    comment: str = ""
    extra: float = 0.0

    @property
    def overruled(self) -> bool:
        """A hand mark that equals the automatic one only confirms it."""
        if self.score is None or self.answer.score is None:
            return self.score is not None
        return not math.isclose(self.score - self.extra, self.answer.score, abs_tol=1e-9)


@dataclass(frozen=True)
class Standing:
    """`set_aside` names the questions whose hand mark was for an earlier answer, and has no successor."""

    result: Result
    lines: dict[str, Line]
    flagged: bool
    late_seconds: float = 0.0
    penalty: float = 0.0
    set_aside: list[str] = field(default_factory=list)

    @property
    def score(self) -> float:
        return max(0.0, sum(line.score or 0 for line in self.lines.values()) - self.penalty)

    @property
    def pending(self) -> list[str]:
        return [key for key, line in self.lines.items() if line.score is None]

    @property
    def needs_review(self) -> bool:
        return self.flagged or any(self.lines[key].answer.status == "unmarked" for key in self.pending)

    @property
    def accepted_id(self) -> str:
        """The other id in the notebook, unless the marks as they stand fit the student's own id better."""
        seen, own = self.result.as_seen, self.result.answers
        return self.result.other_id if seen and self._distance(seen) <= self._distance(own) else ""

    def decided(self, questions: Questions) -> dict[str, Line]:
        """The lines, without any hint or misconception that the lecturer's marks contradict."""
        seen = self.result.as_seen if self.accepted_id else {}
        lines: dict[str, Line] = {}
        accepted: list[str] = []  # the titles of the answers so far that were given full marks by hand
        any_wrong = False
        for key, line in self.lines.items():
            line = replace(line, answer=seen.get(key, line.answer))
            answer = line.answer
            if self.result.other_givens:
                answer = replace(answer, hint="", misconception=None, right="")
            if line.overruled:
                answer = replace(answer, hint="", misconception=None)
            elif answer.status == "carried" and accepted and not any_wrong:
                answer = replace(answer, status="right", hint="", misconception=None)
            elif any(answer.hint.endswith(f": {title}.") for title in accepted):  # "Correct that first: …"
                answer = replace(answer, hint="")
            if answer.status in ("wrong", "carried"):
                if line.overruled and (line.score or 0) >= questions.points[key]:
                    accepted.append(questions.question_title(key))
                else:
                    any_wrong |= answer.status == "wrong"
            lines[key] = replace(line, answer=answer)
        return lines

    def _distance(self, answers: Mapping[str, Answer]) -> float:
        lines = ((key, self.lines[key]) for key in self.result.as_seen)
        return sum(abs((line.score or 0) - line.extra - (answers[key].score or 0)) for key, line in lines)
