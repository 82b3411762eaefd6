"""The files in a download, and who the LMS says sent them.

Nothing is ever unpacked: an entry is read into memory, so its path cannot lead anywhere.
"""

import io
import os
import re
import zipfile
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO, Literal

from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _

MAX_DOWNLOAD_MEGABYTES = 4000
MAX_FILE_MEGABYTES = 50
MAX_FILES = 20_000
MAX_FILES_IN_STUDENT_ZIP = 500

Lms = Literal["moodle", "canvas"]

_CLUTTER = {"__MACOSX", ".ipynb_checkpoints", "__pycache__", ".git", ".venv", ".earlier"}
_CLUTTER |= {".virtual_documents", ".jupyter", ".ipython", ".vscode", ".idea", "anaconda_projects"}
_CLUTTER_FILES = re.compile(r"\._.*|\..*\.part\.\w+|\.DS_Store|Thumbs\.db|desktop\.ini|~\$.*", re.IGNORECASE)
# Those who are in no group share a folder with no id.
_MOODLE = re.compile(r"(?P<name>.*?)(?:_(?P<id>\d+))?_assignsubmission_")
_CANVAS = re.compile(
    r"(?!(?:LATE_)?anon_)(?P<name>[^_ A-Z]*)_(?P<late>LATE_|late_)?(?P<id>\d+)_(\d+_|text\.|link\.)"
)


@dataclass(frozen=True)
class Sender:
    """An account in the LMS. Its id is not the student number."""

    lms: Lms
    id: str
    name: str


@dataclass(frozen=True)
class File:
    path: PurePosixPath
    size: int
    open: Callable[[], IO[bytes]]

    def read(self) -> bytes:
        if self.size > MAX_FILE_MEGABYTES * 2**20:
            raise InputError(_("The file is over the limit of {limit} MB.").format(limit=MAX_FILE_MEGABYTES))
        return self.start(self.size)

    def start(self, size: int) -> bytes:
        try:
            with self.open() as stream:
                return stream.read(size)
        except Exception as error:  # each kind of compression has its own
            raise InputError(_("The file cannot be read: {reason}.").format(reason=error)) from error

    def contents(self) -> Iterator["File"]:
        """The file itself or, if a student zipped the work, what is in that zip."""
        if self.path.suffix.lower() != ".zip":
            yield self
            return
        inner = _unzipped(self)
        _check_size(inner, self.path.name, MAX_FILES_IN_STUDENT_ZIP, 2 * MAX_FILE_MEGABYTES)
        for index, file in enumerate(inner):
            yield File(self.path / file.path, file.size, partial(self._open_inner, index))

    def _open_inner(self, index: int) -> IO[bytes]:
        return _unzipped(self)[index].open()


@lru_cache(maxsize=1)  # one student's zip in memory at a time
def _unzipped(file: File) -> list[File]:
    return _zipped(_open_zip(io.BytesIO(file.read()), file.path.name))


@contextmanager
def open_download(path: Path, *, skip: Collection[Path] = ()) -> Iterator[list[File]]:
    """The files of a zip, a folder or a single notebook. Folders in `skip` are not entered."""
    if not path.exists():
        raise InputError(_("{path} does not exist.").format(path=path))
    with ExitStack() as stack:
        if path.is_dir():
            files = list(islice(folder_files(path, skip), MAX_FILES + 1))
        elif path.suffix.lower() == ".ipynb":
            files = [_on_disk(path, path.parent)]
        else:
            files = _zipped(stack.enter_context(_open_zip(path, path)))
        _check_size(files, path, MAX_FILES, MAX_DOWNLOAD_MEGABYTES)
        if not files:
            raise InputError(_("{path} is empty.").format(path=path))
        yield sorted(files, key=lambda file: file.path)


def folder_files(folder: Path, skip: Collection[Path] = ()) -> Iterator[File]:
    """Links are not followed: one could point at the solutions."""
    for parent, folders, names in os.walk(folder):
        folders[:] = [
            n for n in sorted(folders) if n not in _CLUTTER and Path(parent, n).resolve() not in skip
        ]
        for path in (Path(parent, name) for name in sorted(names) if not _CLUTTER_FILES.fullmatch(name)):
            if path.is_file() and not path.is_symlink():
                yield _on_disk(path, folder)


def senders(files: list[File]) -> dict[PurePosixPath, Sender]:
    """Who sent each file, where its path says so."""
    found = {}
    for file in files:
        if match := next(filter(None, map(_MOODLE.match, file.path.parts)), None):
            found[file.path] = Sender("moodle", match["id"] or "", match["name"])
    if found:
        return found
    for file in files:
        if match := _CANVAS.match(file.path.name):
            found[file.path] = Sender("canvas", match["id"], match["name"])
    # A student's own name for a file can look like Canvas's by chance; most of a class's cannot.
    return found if len(found) >= len(files) / 2 else {}


def marked_late(file: File) -> bool:
    return any((match := _CANVAS.match(part)) and match["late"] for part in file.path.parts)


def _on_disk(path: Path, root: Path) -> File:
    return File(
        PurePosixPath(path.relative_to(root).as_posix()), path.stat().st_size, lambda: path.open("rb")
    )


def _open_zip(source: Path | IO[bytes], name: object) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(source)
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile) as error:
        raise InputError(_("{path} is not a zip file, or is damaged.").format(path=name)) from error


def _zipped(archive: zipfile.ZipFile) -> list[File]:
    entries = (entry for entry in archive.infolist() if not entry.filename.endswith(("/", "\\")))
    files = (File(_entry_path(entry), entry.file_size, partial(archive.open, entry)) for entry in entries)
    return [
        f for f in files if _CLUTTER.isdisjoint(f.path.parts) and not _CLUTTER_FILES.fullmatch(f.path.name)
    ]


def _entry_path(entry: zipfile.ZipInfo) -> PurePosixPath:
    name = entry.filename
    if not entry.flag_bits & 0x800:  # many programs write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return PurePosixPath(*(part for part in re.split(r"[/\\]", name) if part != ".."))


def _check_size(files: list[File], name: object, most: int, megabytes: int) -> None:
    if len(files) > most or sum(file.size for file in files) > megabytes * 2**20:
        message = _("{path} is too large: the limit is {files} files and {megabytes} MB, unpacked.")
        raise InputError(message.format(path=name, files=most, megabytes=megabytes))
