"""Copy the kit's lessons and assignments into a student's folder, and never over their work."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from mechcalc import __version__
from mechcalc.core.errors import InputError
from mechcalc.core.files.shipped import course_folder
from mechcalc.core.files.writing import write_file
from mechcalc.core.i18n import Text, _
from mechcalc.core.study.place import HOMEWORK, LESSONS

PARTS = (LESSONS, HOMEWORK)
TOP_FOLDER = "mechcalc-course"  # of a student's copy, unless they name another
RECORD, RECORD_FORMAT = ".mechcalc-course.json", 1
# In a lecturer's zip: the kit's own lessons and assignments must not be mixed into theirs.
OWN_COURSE = json.dumps({"format": RECORD_FORMAT, "own": True})
MOST_NAMES = 8


@dataclass
class Copied:
    folder: Path
    new: list[str] = field(default_factory=list)
    newer: list[str] = field(default_factory=list)

    @property
    def updates(self) -> Path:
        return self.folder / "updates" / __version__

    def summary(self) -> Iterator[Text]:
        if len(self.new) > MOST_NAMES:
            yield _("Copied {count} new files into {folder}.").format(count=len(self.new), folder=self.folder)
        elif self.new:
            yield _("New in {folder}: {names}").format(folder=self.folder, names=", ".join(self.new))
        if self.newer:
            message = _(
                "The kit has another version of {names}. Yours is untouched; the kit's is in {folder}."
            )
            yield message.format(names=", ".join(self.newer), folder=self.updates)
        if not self.new and not self.newer:
            yield _("Nothing new for {folder}.").format(folder=self.folder.resolve())


def default_folder() -> Path:
    """The present folder if it is a course, or else a new one inside it."""
    is_course = Path(RECORD).exists() or all(Path(part).is_dir() for part in PARTS)
    return Path() if is_course else Path(TOP_FOLDER)


def copy_into(folder: Path, source: Path | None = None) -> Copied:
    """Add what `folder` lacks. A record of what was copied tells a newer kit from a student's edits."""
    if folder.exists() and not folder.is_dir():
        raise InputError(_("{path} is a file. Name a folder for the course.").format(path=folder))
    source, copied, record = source or course_folder(), Copied(folder), _read_record(folder)
    if record.get("own") or (folder / "solutions").is_dir() or folder.resolve() == source.resolve():
        return copied
    known = record.get("files")
    digests = dict(known) if isinstance(known, dict) else {}
    for path in course_files(source):
        name, content = path.relative_to(source).as_posix(), path.read_bytes()
        digest, target = hashlib.sha256(content).hexdigest(), folder / name
        if not target.exists():
            write_file(target, content)
            copied.new.append(name)
        elif digests.get(name) != digest and not (target.is_file() and target.read_bytes() == content):
            if not (copied.updates / name).exists():
                write_file(copied.updates / name, content)
            copied.newer.append(name)
        digests[name] = digest
    write_file(
        folder / RECORD, json.dumps({"format": RECORD_FORMAT, "files": digests}, indent=1), replace=True
    )
    return copied


def course_files(course: Path, parts: tuple[str, ...] = PARTS) -> Iterator[Path]:
    """Without checkpoints, caches, other hidden files, and what the last lesson wrote."""
    for part in parts:
        for path in sorted((course / part).rglob("*")):
            names = path.relative_to(course).parts
            if path.is_file() and not any(
                name.startswith((".", "__pycache__", "my-design")) for name in names
            ):
                yield path


def _read_record(folder: Path) -> dict[str, object]:
    try:
        record = json.loads((folder / RECORD).read_text(encoding="utf-8"))
    except (OSError, ValueError):  # without a record, a changed file is only reported
        return {}
    return record if isinstance(record, dict) else {}
