"""What grading needs of an assignment.toml, whether the answers come in notebooks or in a table."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from mechcalc import homework
from mechcalc.core.preferences import current_language
from mechcalc.grading.notebooks.cells import digest
from mechcalc.grading.receiving.download import folder_files
from mechcalc.grading.records.record import Answer
from mechcalc.grading.running.sandbox import PACKAGE
from mechcalc.homework.reading.assignment_file import FILE as QUESTIONS_FILE
from mechcalc.homework.reading.draws import practice_number
from mechcalc.homework.reading.questions import Choice, Number
from mechcalc.homework.reading.setting import option_text

ANY_ID = "0000001"
_PICTURES = (".png", ".jpg", ".jpeg", ".svg")


class Questions:
    def __init__(self, assignment: homework.Assignment) -> None:
        self.homework, self.name, self.folder = assignment, assignment.name, assignment.folder
        self.example = assignment.variant(ANY_ID)
        questions = self.example.questions
        self.automatic = [key for key, question in questions.items() if question.kind != "written"]
        self.points = {key: float(question.points) for key, question in questions.items()}
        # Whatever could change a mark, a hint or a worked solution: when this changes, they are made anew.
        self.version = digest(
            _digest_files(self._files()), self.example.givens, current_language(), _package_digest()
        )

    @property
    def file(self) -> Path:
        return self.folder / QUESTIONS_FILE

    @property
    def title(self) -> str:
        return str(self.homework.title)

    @property
    def max_score(self) -> float:
        return sum(self.points.values())

    def question_title(self, key: str) -> str:
        question = self.example.questions.get(key)
        return str(question.title) if question else key

    def differs_from(self, other: Path) -> bool:
        """Whether there is another assignment.toml at this path, with more than its spacing changed."""
        return other.is_file() and other.read_bytes().split() != self.file.read_bytes().split()

    def problem(self, typed_id: str) -> homework.Problem:
        """What a notebook with this id shows."""
        number = practice_number(typed_id)
        return self.homework.variant(typed_id) if number is None else self.homework.practice(number)

    def answer(self, problem: homework.Problem, key: str, mark: homework.Mark) -> Answer:
        score = min(max(float(mark.score), 0.0), self.points[key])
        hint = "" if mark.status == "missing" else str(mark.hint)
        right = _right_answer(problem, key)
        return Answer(mark.status, score, "", str(mark.given), hint, mark.misconception, right)

    def _files(self) -> Iterable[Path]:
        """An exam's folder may be any folder, so only the pictures right beside its file count."""
        pictures = (path for path in self.folder.iterdir() if path.suffix.lower() in _PICTURES)
        return [self.file, *filter(Path.is_file, pictures)]


def folder_digest(folder: Path) -> str:
    return _digest_files(folder / file.path for file in folder_files(folder))


def _right_answer(problem: homework.Problem, key: str) -> str:
    question = problem.questions.get(key)
    if isinstance(question, Number):
        return problem.calc[question.line].text(question.unit)
    if isinstance(question, Choice):
        return option_text(problem.best[key], question.unit)
    planted = problem.planted.get(key)
    return planted.right.text(planted.unit) if planted else ""


def _digest_files(paths: Iterable[Path]) -> str:
    return digest([hashlib.sha256(path.read_bytes()).hexdigest() for path in sorted(paths)])


@cache
def _package_digest() -> str:
    return _digest_files(path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".csv", ".po"))
