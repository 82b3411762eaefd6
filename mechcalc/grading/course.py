"""An assignment in its course folder: the released notebook, the questions, and where records are kept."""

import json
import re
import shutil
from contextlib import suppress
from pathlib import Path

import nbformat
from jupyter_core.paths import jupyter_config_path
from nbgrader.coursedir import CourseDirectory
from traitlets import TraitError
from traitlets.config.loader import Config, PyFileConfigLoader

from mechcalc import homework
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _
from mechcalc.grading.course_paths import allow_any_folder
from mechcalc.grading.notebooks.cells import (
    ANSWER_PREFIX,
    Cell,
    assignment_names,
    digest,
    likeness,
    read_cells,
    typed_ids,
)
from mechcalc.grading.questions import Questions, folder_digest
from mechcalc.grading.receiving.download import folder_files
from mechcalc.grading.settings import CONFIG_FILE, RELEASE, SOURCE, Grading
from mechcalc.homework.reading.assignment_file import FILE as QUESTIONS_FILE

_UNFIT = re.compile(r'^[. ]|[. ]\Z|[\x00-\x1f/\\:*?"<>|%#~\[\]]')


class Assignment(Questions):
    """Students are graded on what they were given, so everything is read from the released folder."""

    def __init__(
        self, name: str, course: CourseDirectory, config: Config, folder: Path | None = None
    ) -> None:
        self.name, self.course, self.config = name, course, config
        self.root = Path(course.root)
        self.folder = folder or self.path(course.release_directory)
        path = self.folder / f"{name}.ipynb"
        if not (path.is_file() and (self.folder / QUESTIONS_FILE).is_file()):
            raise self._not_released()
        try:
            self.settings = Grading(config=config)
        except TraitError as error:
            raise InputError(f"{CONFIG_FILE}: {error}") from error
        try:
            self.notebook = nbformat.v4.reads(path.read_bytes())  # type: ignore[no-untyped-call]
        except (ValueError, AttributeError) as error:
            raise self._not_released() from error
        for number, cell in enumerate(self.notebook.cells):
            cell.setdefault("id", f"released-{number}")
        self.cells = read_cells(json.dumps(self.notebook).encode())
        if any("BEGIN SOLUTION" in cell.source for cell in self.cells):
            raise self._not_released()
        released = self.folder
        super().__init__(homework.load(released))
        self.name, self.folder = name, released  # nbgrader knows an assignment by its folder
        self.points = self._points()
        self.handed_out = {(file.path.name, file.size) for file in folder_files(self.folder)}
        self.siblings = _other_assignments(self.folder)
        limits = self.settings.trait_values(config=True)
        self.fingerprint = digest(self.version, folder_digest(self.folder), limits)

    def path(self, step: str, student_id: str | None = None) -> Path:
        """One of nbgrader's folders, such as submitted/<student>/<assignment>."""
        return Path(self.course.format_path(step, folder_name(student_id) if student_id else ".", self.name))

    def marked_path(self, student_id: str) -> Path:
        """Where Formgrader looks for the student's marked notebook."""
        return self.path(self.course.autograded_directory, student_id) / f"{self.name}.ipynb"

    def private_paths(self) -> list[Path]:
        course = self.course
        steps = (course.source_directory, course.submitted_directory, course.autograded_directory)
        return [
            self.root,
            *(self.root / step for step in (*steps, course.feedback_directory, "gradebook.db")),
        ]

    def recognises(self, cells: list[Cell]) -> bool:
        """Whether a notebook is this assignment, however it was changed, and not another one."""
        if (names := assignment_names(cells)) and self.homework.name not in names:
            return False
        own = likeness(cells, self.cells)
        return own >= 0.5 and all(own >= likeness(cells, other) for other in self.siblings.values())

    def ids_in(self, cells: list[Cell]) -> list[str]:
        """Those that a student typed, and not the released notebook's example."""
        return [text for text in typed_ids(cells) if text not in typed_ids(self.cells)]

    def copy_for_students(self, target: Path) -> str:
        """Copy what the notebook needs to run. Returns the folder to run in, relative to `target`."""
        shutil.copytree(self.folder, target / self.name, ignore=shutil.ignore_patterns(".*", "*.ipynb"))
        return self.name

    def unreleased_changes(self) -> bool:
        return self.differs_from(self.path(self.course.source_directory) / QUESTIONS_FILE)

    def _points(self) -> dict[str, float]:
        """Points by grade id. assignment.toml overrules the notebook, which is brought into line."""
        questions = self.example.questions
        graded = {}
        for cell in self.notebook.cells:
            marks = cell.metadata.get("nbgrader", {})
            if marks.get("grade") or marks.get("task"):
                if marks.grade_id in questions:
                    marks.points = questions[marks.grade_id].points
                graded[marks.grade_id] = float(marks.points)
        needed = {*questions, *(ANSWER_PREFIX + key for key in self.automatic)}
        if lacking := needed - {cell.grade_id for cell in self.cells if cell.editable} - set(graded):
            message = _("The released notebook of {name} has no cell with the grade id {ids}.")
            raise InputError(message.format(name=self.name, ids=", ".join(sorted(lacking))))
        return graded

    def _not_released(self) -> InputError:
        if (self.path(self.course.source_directory) / QUESTIONS_FILE).is_file() or self.folder.is_dir():
            message = _("{folder} holds no released assignment. Run: mechcalc release {name}")
            return InputError(message.format(folder=self.folder, name=self.name))
        message = _("There is no assignment {name} in {folder}. Found there: {names}.")
        names = ", ".join(_other_assignments(self.folder)) or "-"
        return InputError(message.format(name=self.name, folder=self.folder.parent, names=names))


def find_assignment(given: str | Path) -> Assignment:
    """By its name, from within the course folder, or by the path of its source or its release."""
    path = Path(given).absolute()
    if path.is_file():
        path = path.parent
    is_folder = (path / QUESTIONS_FILE).is_file()
    is_name = not is_folder and len(Path(given).parts) == 1
    path = path.resolve()
    above = path.parents if is_name else path.parents[:2]
    fallback = path.parents[1] if path.parent.name in (SOURCE, RELEASE) else path.parent
    root = next((folder for folder in above if (folder / CONFIG_FILE).is_file()), fallback)
    allow_any_folder()
    config = _read_config(root)
    course = CourseDirectory(config=config, root=str(root))
    in_source = path.parent == (root / course.source_directory).resolve()
    return Assignment(path.name, course, config, None if is_name or in_source else path)


def folder_name(student_id: str) -> str:
    """The id as nbgrader keeps it. Ids such as 21/480123/TK/52901 must serve as folder names and in URLs."""
    return _UNFIT.sub(lambda match: f"~{ord(match[0]):02X}", student_id)


def id_of_folder(name: str) -> str:
    return re.sub("~([0-7][0-9A-F])", lambda match: chr(int(match[1], 16)), name)


def _read_config(root: Path) -> Config:
    """The same files as nbgrader reads."""
    config = Config({"CourseDirectory": {"source_directory": SOURCE, "release_directory": RELEASE}})
    for folder in (*map(Path, reversed(jupyter_config_path())), root):
        if (folder / CONFIG_FILE).is_file():
            try:
                config.merge(PyFileConfigLoader(CONFIG_FILE, str(folder)).load_config())
            except Exception as error:  # the lecturer's own Python
                raise InputError(f"{folder / CONFIG_FILE}: {type(error).__name__}: {error}") from error
    config.CourseDirectory.root = str(root)
    return config


def _other_assignments(folder: Path) -> dict[str, list[Cell]]:
    found = {}
    for questions in sorted(folder.parent.glob(f"*/{QUESTIONS_FILE}")):
        name = questions.parent.name
        if name != folder.name:
            with suppress(OSError, InputError):
                found[name] = read_cells(questions.with_name(f"{name}.ipynb").read_bytes())
    return found
