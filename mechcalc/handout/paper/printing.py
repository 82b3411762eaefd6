"""From an assignment and a roster to files. Nothing is written until all of them have been made."""

import inspect
import itertools
import tempfile
import uuid
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from pathlib import Path
from typing import Any

from tqdm import tqdm

from mechcalc import homework
from mechcalc.core.errors import InputError
from mechcalc.core.files.writing import write_file
from mechcalc.core.i18n import Words, _
from mechcalc.core.preferences import current_language
from mechcalc.grading.answer_table import write_answer_table
from mechcalc.grading.answer_table.printed import write_stamps
from mechcalc.grading.course import folder_name
from mechcalc.grading.roster import Student, read_roster
from mechcalc.handout.paper import keys
from mechcalc.handout.paper.material import Material
from mechcalc.handout.paper.notation import string
from mechcalc.handout.paper.sheets import sheet
from mechcalc.homework.survey import MOST_SHOWN, faults_of, file_faults
from mechcalc.homework.unit_notes import unit_notes
from mechcalc.views.destination import require

MOST_STUDENTS = 500  # the file to print takes about a megabyte of memory for each page
SHIPPED_SEED = "mechcalc"
TO_PRINT, SINGLY, KEYS = Path("sheets.pdf"), Path("sheets"), Path("keys")
OVERVIEW, ANSWERS = "all-answers.pdf", "answers.xlsx"


def write_papers(
    assignment: str | Path, roster: Path, out: Path, *, replace: bool = False
) -> Iterator[Words]:
    """Yields what to tell the lecturer. `replace` writes over sheets and keys, but never over the answers."""
    require("pypandoc", "typst")
    found, listed = homework.load(assignment), read_roster(roster)
    if len(listed.students) > MOST_STUDENTS:
        raise InputError(_("Print at most {limit} sheets at a time.").format(limit=MOST_STUDENTS))
    if not replace and any((out / name).exists() for name in (TO_PRINT, SINGLY, KEYS)):
        message = _("{folder} holds another version. Add --replace to write over it.")
        raise InputError(message.format(folder=out))
    if faults := list(file_faults(found)):
        raise InputError("\n".join(faults))
    yield from listed.warnings
    problems = {student: found.variant(student.id) for student in listed.students}
    yield from _warnings(problems)
    with tempfile.TemporaryDirectory() as scratch:
        made = _pdfs(problems, Path(scratch))
        for name, path in made.items():
            write_file(out / name, path.read_bytes(), replace=True)
    write_stamps(out, found.name, {student.id: problem.stamp for student, problem in problems.items()})
    message = _(
        "Print {path}, on one side or on both. The same sheets are in {folder}, one for each student."
    )
    yield message.format(path=out / TO_PRINT, folder=out / SINGLY)
    yield _("The keys are in {folder}. Keep them to yourself.").format(folder=out / KEYS)
    others = (path for part in (SINGLY, KEYS) for path in sorted((out / part).glob("*.pdf")))
    if stale := [path.name for path in others if path.relative_to(out) not in made]:
        message = _("These are from an earlier roster, and were not made again: {names}")
        yield message.format(names=", ".join(list(dict.fromkeys(stale))[:MOST_SHOWN]))
    if (out / ANSWERS).exists():
        message = _(
            "{path} may hold answers, so it is left as it is. For an empty one, delete it and print again."
        )
        yield message.format(path=out / ANSWERS)
        return
    write_answer_table(found, listed.students, out / ANSWERS)
    yield _("Type the answers into {path}, and give that to: mechcalc grade").format(path=out / ANSWERS)


def _pdfs(problems: dict[Student, homework.Problem], scratch: Path) -> dict[Path, Path]:
    """Each file in `scratch`, by the name that it is to have."""
    material, title = Material(scratch), next(iter(problems.values())).assignment.title
    names = {student: f"{folder_name(student.id)}.pdf" for student in problems}
    sheets = {SINGLY / names[s]: sheet(problem, s, material) for s, problem in problems.items()}
    worked = {KEYS / names[s]: keys.key(problem, s) for s, problem in problems.items()}
    presses = [Press(scratch, title) for _job in range(2)]
    # Typst works outside Python's lock, so the sheets and the keys are made side by side.
    with ThreadPoolExecutor() as pool:
        singly = pool.submit(copy_context().run, lambda: {n: presses[0].pdf([c]) for n, c in sheets.items()})
        counted = tqdm(worked.items(), disable=None, leave=False)  # on a terminal only
        made = {name: presses[1].pdf([code]) for name, code in counted}
        made[KEYS / OVERVIEW] = presses[1].pdf(keys.overview(problems))
        made |= singly.result()
    # Last and alone: each small file clears Typst's one cache, so this large one would lose its work.
    return made | {TO_PRINT: presses[0].pdf(sheets.values(), duplex=True)}


def _warnings(problems: dict[Student, homework.Problem]) -> Iterator[Words]:
    first = next(iter(problems.values()))
    if first.assignment.parts and first.assignment.seed == SHIPPED_SEED:
        yield _(
            "This exam has the kit's own seed, so anyone can work out its key. Give it a seed of your own."
        )
    yield from unit_notes(first)
    faults = [
        f"{student.id}: {fault}" for student, problem in problems.items() for fault in faults_of(problem)
    ]
    yield from faults[:MOST_SHOWN]
    if len(faults) > MOST_SHOWN:
        yield _("And {count} more of these.").format(count=len(faults) - MOST_SHOWN)


class Press:
    """One compiler for many files, as it remembers the fonts, the pictures and what it has laid out."""

    def __init__(self, folder: Path, title: Words) -> None:
        import matplotlib
        import typst

        (folder / "layout.typ").write_bytes(Path(__file__).with_name("layout.typ").read_bytes())
        self._start = f'#import "layout.typ": *\n#show: paper.with({string(title)}, "{current_language()}")\n'
        self._source = folder / f"{uuid.uuid4().hex}.typ"
        self._source.touch()
        self._numbers = itertools.count()
        fonts = Path(matplotlib.get_data_path(), "fonts", "ttf")
        self._compiler = typst.Compiler(str(self._source), font_paths=[str(fonts)])
        # Where Typst can tag a PDF, that takes most of its time and memory.
        can_tag = "pdf_tags" in inspect.signature(self._compiler.compile).parameters
        self._options: dict[str, Any] = {"pdf_tags": False} if can_tag else {}

    def pdf(self, contents: Iterable[str], *, duplex: bool = False) -> Path:
        body = "".join(f"#{content}\n" for content in contents)
        self._source.write_text(f"{self._start}#let duplex = {str(duplex).lower()}\n{body}", encoding="utf-8")
        path = self._source.with_name(f"{self._source.stem}-{next(self._numbers)}.pdf")
        try:
            self._compiler.compile(output=str(path), format="pdf", **self._options)
        except RuntimeError as error:
            message = _(
                "The sheets cannot be printed. Check the pictures and the LaTeX. Typst says: {reason}"
            )
            raise InputError(message.format(reason=str(error)[:400])) from error
        return path
