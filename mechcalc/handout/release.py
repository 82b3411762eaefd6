"""From a lecturer's assignment.toml to the students' copy: lay out, try on a class, and generate."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from mechcalc import homework
from mechcalc.core.errors import InputError
from mechcalc.core.files.writing import write_file
from mechcalc.core.i18n import Translated, _
from mechcalc.core.preferences import LANGUAGES, showing
from mechcalc.core.study.place import homework_in, homework_notebooks
from mechcalc.grading.settings import CONFIG_FILE, CONFIG_TEXT, RELEASE, SOURCE
from mechcalc.handout import quick_start
from mechcalc.handout.course import course_files
from mechcalc.homework.assignment import DRILLS, EXAMS
from mechcalc.homework.notebook.layout import NOT_FOR_STUDENTS, notebook_language, set_aside_path
from mechcalc.homework.reading.assignment_file import FILE


def release(
    assignment: str | Path, *, students: int = 200, replace: bool = False, language: str | None = None
) -> Iterator[object]:
    """Yields what to tell the lecturer as it goes. An earlier release is written over only with `replace`.

    With no `language`, the notebook stays in the one that it is in. An assignment that is written in another
    language too gets a copy of the notebook in that one.
    """
    source = _source(Path(assignment))
    course, name = source.parents[1], source.name
    target = course / RELEASE / name
    kept = set_aside_path(source)
    kept_before = kept.stat().st_size if kept.exists() else 0
    notebook = homework.write_notebook(source, replace=True, language=language)
    if kept.exists() and kept.stat().st_size > kept_before:
        yield _("Your answers to questions that are gone, or now of another kind, are in {path}.").format(
            path=kept
        )
    yield (survey := homework.survey(source, students))
    if survey.faults:
        raise InputError(_("{name} is not released. Fix the faults above first.").format(name=name))
    if _changes_numbers(source, target):
        yield _(
            "Students get other numbers than in {folder}. If they have started, do not replace it."
        ).format(folder=target)
    language = notebook_language(notebook)
    files = _generated(course, name, language)
    for other in written_in(homework.load(source)):
        if other != language:
            files[homework_in(target, other)] = _translated(course, source, other)
    outdated = [path for path in homework_notebooks(target) if path not in files]
    changed = {
        path: new
        for path, new in files.items()
        if not path.is_file() or _lines(path.read_bytes()) != _lines(new)
    }
    if not replace and any(path.exists() for path in (*changed, *outdated)):
        raise InputError(
            _("{folder} holds another version. Add --replace to write over it.").format(folder=target)
        )
    for path, content in changed.items():
        write_file(path, content, replace=True)
    for path in outdated:
        path.unlink()
    yield _("Give your students the whole folder {folder}.").format(folder=target)


def written_in(assignment: homework.Assignment) -> list[str]:
    """The languages that its title, its statement or a prompt is given in by name."""
    texts = (assignment.title, assignment.statement, *(q.prompt for q in assignment.questions.values()))
    named = {name for text in texts if isinstance(text, Translated) for name, _words in text.versions}
    return [language for language in LANGUAGES if language in named]


def _source(given: Path) -> Path:
    for folder in (given, given.parent, SOURCE / given):
        if (folder / FILE).is_file() and folder.resolve().parent.name == SOURCE:
            return folder.resolve()
    if (exam := EXAMS / given.name / FILE).is_file() or given.parent.name == EXAMS.name:
        raise InputError(NOT_FOR_STUDENTS.format(name=exam.parent.name))
    if (drill := DRILLS / given.name).is_dir():
        message = _("Copy the folder {drill} into {source}, give it a seed of your own, and release that.")
        raise InputError(message.format(drill=drill, source=SOURCE))
    raise InputError(
        _("There is no {path}. Run this in your course folder.").format(path=Path(SOURCE, given.name, FILE))
    )


def _changes_numbers(source: Path, released: Path) -> bool:
    """A question that is added, dropped or renamed changes nobody's numbers."""
    with suppress(InputError):  # there is no earlier release, or none that students could use
        old, new = homework.load(released), homework.load(source)
        for student in range(100 if old.margin or new.margin else 20):  # a margin may move only a few
            before, after = old.variant(student), new.variant(student)
            answers = before.key()
            if dict(before.givens) != dict(after.givens) or any(
                answers.get(key, answer) != answer for key, answer in after.key().items()
            ):
                return True
    return False


def _translated(course: Path, source: Path, language: str) -> bytes:
    """From a scratch copy of the source: it gets the lecturer's own cells, and checksums of its own."""
    with tempfile.TemporaryDirectory(dir=course, prefix=".source-") as folder:
        copy = shutil.copytree(source, Path(folder, source.name))
        notebook = homework.write_notebook(copy, replace=True, language=language)
        option = f"--CourseDirectory.source_directory={copy.parent.name}"
        files = _generated(course, source.name, language, option)
        return files[course / RELEASE / source.name / notebook.name]


def _generated(course: Path, name: str, language: str, *options: str) -> dict[Path, bytes]:
    """nbgrader empties its target first, so it gets a scratch one."""
    if not (config := course / CONFIG_FILE).exists():
        write_file(config, CONFIG_TEXT)
    with tempfile.TemporaryDirectory(dir=course, prefix=".release-") as folder:
        scratch = Path(folder)
        command = [*quick_start.COMMAND, "nbgrader", "generate_assignment", name, "--no-db"]
        command += [f"--CourseDirectory.release_directory={scratch.name}", *options]
        if language != "en":
            with showing(language=language):
                command.append(f"--ClearSolutions.code_stub=# {_('Complete the line above.')}")
                command.append(f"--ClearSolutions.text_stub={_('YOUR ANSWER HERE')}")
        done = subprocess.run(
            command, cwd=course, capture_output=True, encoding="utf-8", errors="replace", check=False
        )
        if done.returncode:
            raise InputError(f"nbgrader generate_assignment {name}:\n{done.stderr.strip()[-1500:]}")
        return {
            course / RELEASE / p.relative_to(scratch): p.read_bytes() for p in course_files(scratch, (name,))
        }


def _lines(content: bytes) -> list[bytes]:
    """On Windows nbgrader ends its lines differently."""
    return content.splitlines()
