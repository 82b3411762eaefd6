"""The folder of results: it shows the last run and nothing older, and never loses what a person changed."""

import hashlib
import io
import itertools
import zipfile
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import IO

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from mechcalc.core.files.writing import atomically, write_file, writing_to

# One line for each file that was written: its hash and its name.
_LEDGER = ".written-by-mechcalc"


class ResultsFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.set_aside: list[Path] = []
        self._ledger = path / _LEDGER
        if not self._ledger.is_file():
            write_file(self._ledger, "")
        lines = self._ledger.read_text(encoding="utf-8", errors="replace").splitlines()
        self._known = {(line[:64], line[65:]) for line in lines}
        self._written: dict[str, str] = {}

    def write(self, name: str, content: str | bytes) -> None:
        data = content.encode(errors="replace") if isinstance(content, str) else content
        self._written[name] = hashlib.sha256(data).hexdigest()
        if self._hash(name) != self._written[name]:
            self._enter(name)
            write_file(self.path / name, data, replace=True)

    def earlier(self, name: str) -> str:
        """What an earlier run wrote, unless a person has changed it."""
        is_own = (self._hash(name), name) in self._known
        return (self.path / name).read_bytes().decode() if is_own else ""

    def write_zip(self, name: str, members: Iterable[tuple[str, bytes]]) -> None:
        with atomically(self.path / name, replace=True) as scratch:
            with scratch.open("wb") as file:
                _zip(file, members)
            self._written[name] = self._hash(scratch.name)
            self._enter(name)

    def remove(self, name: str) -> None:
        """A file that a person changed is renamed instead."""
        self._make_way(name)
        with writing_to(self.path / name):
            (self.path / name).unlink(missing_ok=True)

    def finish(self) -> None:
        """Remove what earlier runs wrote and this one did not."""
        for name in sorted({name for _hash, name in self._known}.difference(self._written)):
            if name and (self.path / name).resolve().is_relative_to(self.path.resolve()):
                self.remove(name)
        for scratch in (*self.path.glob(".*.part*"), *self.path.glob("feedback/.*.part*")):
            scratch.unlink()
        write_file(
            self._ledger, "".join(f"{h} {name}\n" for name, h in sorted(self._written.items())), replace=True
        )

    def _enter(self, name: str) -> None:
        """The ledger comes first, so that a run that is killed leaves no file of unknown origin."""
        self._make_way(name)
        self._known.add((self._written[name], name))
        with self._ledger.open("a", encoding="utf-8") as ledger:
            ledger.write(f"\n{self._written[name]} {name}")

    def _make_way(self, name: str) -> None:
        path = self.path / name
        if path.is_file() and (self._hash(name), name) not in self._known:
            names = (path.with_stem(f"{path.stem}.yours-{number}") for number in itertools.count(1))
            with writing_to(path):
                self.set_aside.append(path.rename(next(new for new in names if not new.exists())))

    def _hash(self, name: str) -> str:
        if not (self.path / name).is_file():
            return ""
        with writing_to(self.path / name), (self.path / name).open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()


def workbook(
    rows: Iterable[Sequence[str | float | None]], widths: Sequence[int], *, for_typing: bool = False
) -> bytes:
    """An xlsx file in which text stays text, so ids keep their zeros. The same rows give the same bytes."""
    book = openpyxl.Workbook()
    book.properties.created = book.properties.modified = datetime(2000, 1, 1)
    sheet = book.worksheets[0]
    for row, values in enumerate(rows, 1):
        for column, value in enumerate(values, 1):
            if isinstance(value, str):
                sheet.cell(row, column, ILLEGAL_CHARACTERS_RE.sub("", value)).data_type = "s"
            else:
                sheet.cell(row, column, value)
            if for_typing:
                sheet.cell(row, column).number_format = "@"
                sheet.cell(row, column).alignment = Alignment(wrap_text=row == 1, vertical="top")
    sheet.freeze_panes = "C2" if for_typing else "A2"
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    dated, undated = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as archive:
        _zip(undated, ((name, archive.read(name)) for name in archive.namelist()))
    return undated.getvalue()


def _zip(file: IO[bytes], members: Iterable[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members:
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
