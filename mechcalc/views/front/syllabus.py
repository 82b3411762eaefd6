"""The lessons and homework that a course folder holds, and how far its student has come in each."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from mechcalc.core.i18n import _, in_every_language
from mechcalc.core.study.place import FRONT_PAGE, HOMEWORK, Place, homework_in, homework_notebooks
from mechcalc.core.study.progress import Key, State

_QUESTION = re.compile(r"^[^#\n]*?\bmc\.(predict|exercise)\(", re.MULTILINE)
_KINDS = {"predict": "prediction", "exercise": "exercise"}
_HOMEWORK_LINK = re.compile(rf"/{HOMEWORK}/([^/()\s]+)/")
_DOTS = re.compile(r"(=|return)\s*\.\.\.")
_STUB = _("YOUR ANSWER HERE")
_NOT_A_LESSON = re.compile(r"Untitled\d*|.*-Copy\d+|\..*")


@dataclass(frozen=True)
class Homework:
    path: Path
    title: str
    answered: int
    questions: int

    @property
    def is_begun(self) -> bool:
        return self.answered > 0

    @property
    def is_done(self) -> bool:
        return self.answered == self.questions


@dataclass(frozen=True)
class Lesson:
    name: str
    path: Path
    title: str
    questions: Mapping[Key, State]  # in the lesson's order; empty where it has not been tried
    is_begun: bool
    homework: Homework | None = None

    @property
    def left(self) -> list[Key]:
        """A prediction is done once it is guessed, and an exercise once it is right."""
        return [
            key
            for key, state in self.questions.items()
            if not (state if key.kind == "prediction" else state.get("solved"))
        ]

    @property
    def done(self) -> int:
        return len(self.questions) - len(self.left)

    @property
    def is_done(self) -> bool:
        return self.is_begun and not self.left


def lessons(home: Path, language: str, records: Mapping[Key, State]) -> list[Lesson]:
    """In the order of their files' names. A homework belongs to the last lesson that links to it."""
    paths = [
        p
        for p in sorted(home.glob("*.ipynb"))
        if p.name != FRONT_PAGE and not _NOT_A_LESSON.fullmatch(p.stem)
    ]
    copies = {path.stem: Place.of(path).copy_in(language) for path in paths}
    cells = {name: _cells(path) for name, path in copies.items()}
    links = {name: set(_HOMEWORK_LINK.findall(_text(each, "markdown"))) for name, each in cells.items()}
    owners = {linked: name for name in copies for linked in sorted(links[name])}
    sets = {name: each for each in homework(home, language) if (name := owners.get(each.path.parent.name))}
    begun = {key.lesson for key in records}
    return [
        Lesson(
            name,
            path,
            _title(cells[name], name),
            {key: records.get(key, {}) for key in _questions(name, cells[name])},
            name in begun,
            sets.get(name),
        )
        for name, path in copies.items()
    ]


def homework(home: Path, language: str = "en") -> list[Homework]:
    """Each in the copy for `language`, unless the student has come further in another."""
    found = []
    for folder in sorted(home.parent.glob(f"{HOMEWORK}/*/")):
        paths = sorted(homework_notebooks(folder), key=lambda path: path != homework_in(folder, language))
        if copies := [_homework(path) for path in paths]:
            furthest = max(copies, key=lambda copy: copy.answered)
            found.append(replace(furthest, title=copies[0].title))
    return found


def _homework(path: Path) -> Homework:
    """An answer counts once it is typed and saved, right or wrong."""
    cells = _cells(path)
    answers = [cell["source"] for cell in cells if _is_answer(cell)]
    typed = sum(bool(answer.strip()) and not _is_blank(answer) for answer in answers)
    return Homework(path, _title(cells, path.parent.name), typed, len(answers))


def _is_blank(answer: str) -> bool:
    return bool(_DOTS.search(answer)) or any(stub in answer for stub in in_every_language(_STUB))


def drills(home: Path, language: str) -> dict[Path, str]:
    """The title of each notebook of drills."""
    copies = [Place.of(path).copy_in(language) for path in sorted(home.glob("drills/*.ipynb"))]
    return {
        path: _title(_cells(path), str(_("Drills")) if path.stem == "drills" else path.stem)
        for path in copies
        if not _NOT_A_LESSON.fullmatch(path.stem)
    }


def _cells(path: Path) -> list[dict[str, Any]]:
    """A notebook that cannot be read is still listed, under its file's name."""
    try:
        cells = json.loads(path.read_text(encoding="utf-8-sig"))["cells"]
        return [cell | {"source": "".join(cell["source"])} for cell in cells]
    except (OSError, ValueError, KeyError, TypeError):
        return []


def _text(cells: list[dict[str, Any]], cell_type: str) -> str:
    return "\n".join(cell["source"] for cell in cells if cell.get("cell_type") == cell_type)


def _title(cells: list[dict[str, Any]], otherwise: str) -> str:
    heading = re.search(r"^# +(.+)", _text(cells, "markdown"), re.MULTILINE)
    return heading[1].strip() if heading else otherwise


def _questions(lesson: str, cells: list[dict[str, Any]]) -> Iterator[Key]:
    for cell in cells:
        if cell.get("cell_type") == "code":
            for call, count in Counter(_QUESTION.findall(cell["source"])).items():
                yield from (Key(lesson, str(cell.get("id")), _KINDS[call], n) for n in range(count))


def _is_answer(cell: dict[str, Any]) -> bool:
    marks = cell.get("metadata", {}).get("nbgrader", {})
    return bool(marks.get("solution")) and marks.get("grade_id") != "student_id"
