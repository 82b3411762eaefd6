"""Putting a submission in nbgrader's submitted/ and autograded/ folders, where Formgrader looks for it."""

import hashlib
import itertools
import re
from collections.abc import Collection
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from nbgrader.utils import remove

from mechcalc.core.errors import InputError
from mechcalc.core.files.writing import write_file
from mechcalc.grading.course import Assignment
from mechcalc.grading.receiving.choosing import Submission
from mechcalc.grading.receiving.download import File, folder_files
from mechcalc.grading.receiving.intake import TIMESTAMP_FILE, read_time


def file_submission(assignment: Assignment, submission: Submission, download: Path) -> datetime | None:
    """Copy the student's files, and return their time. What they replace moves to .earlier/."""
    folder = assignment.path(assignment.course.submitted_directory, submission.student_id)
    in_place = download.resolve().is_relative_to(
        (assignment.root / assignment.course.submitted_directory).resolve()
    )
    if not (in_place and folder.exists()):
        wanted = {}
        for number, file in enumerate(submission.files, 1):
            with suppress(InputError):  # too large or unreadable: it is in review for that
                suffix = file.path.suffix.lower()
                suffix = suffix if submission.fault and re.fullmatch(r"\.\w{1,8}", suffix) else ".ipynb"
                wanted[assignment.name + f"-{number}" * (number > 1) + suffix] = file.read()
        for file in submission.attached:
            with suppress(InputError):
                wanted[_free_name(file, wanted)] = file.read()
        _replace_contents(folder, wanted)
        if submission.time:
            _write(folder / TIMESTAMP_FILE, f"{submission.time} UTC".encode())
    return submitted_time(folder)


def submitted_time(folder: Path) -> datetime | None:
    return next((read_time(file) for file in folder_files(folder) if str(file.path) == TIMESTAMP_FILE), None)


def file_marked(assignment: Assignment, student_id: str, notebook: str) -> None:
    _write(assignment.marked_path(student_id), notebook.encode())


def _free_name(file: File, taken: Collection[str]) -> str:
    """A name that any file system takes, in a folder where nbgrader does not take it for the notebook."""
    name = re.sub(r"[^\w ().-]", "_", file.path.name)[-60:].strip(". ") or "file"
    paths = (f"other-files/{f'{number}-' * (number > 1)}{name}" for number in itertools.count(1))
    return next(path for path in paths if path.casefold() not in map(str.casefold, taken))


def _replace_contents(folder: Path, wanted: dict[str, bytes]) -> None:
    present = {str(file.path): (folder / file.path).read_bytes() for file in folder_files(folder)}
    outdated = [name for name, content in present.items() if wanted.get(name) != content]
    # A time that the lecturer gave stays for as long as the notebook does.
    if outdated == [TIMESTAMP_FILE]:
        outdated = []
    for name in sorted(outdated, key=lambda name: name != TIMESTAMP_FILE):
        version = hashlib.sha256(present[name]).hexdigest()[:8]
        _write(folder / ".earlier" / f"{version}-{Path(name).name}", present[name])
        remove(str(folder / name))
    for name, content in wanted.items():
        _write(folder / name, content)


def _write(path: Path, content: bytes) -> None:
    if path.is_file():
        if path.read_bytes() == content:
            return
        path.chmod(0o644)  # nbgrader leaves its files read-only, and Windows will not replace those
    write_file(path, content, replace=True)
