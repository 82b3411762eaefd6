"""Reading a table from CSV or xlsx, as people really save it."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from mechcalc.core.characters import visible
from mechcalc.core.errors import InputError
from mechcalc.core.i18n import _

MAX_MEGABYTES = 10
MAX_CELLS = 1_000_000
Rows = list[list[str]]

# In order of preference: a comma is also a decimal mark, so it loses a tie.
_DELIMITERS = "\t;|,"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_rows(path: Path) -> Rows:
    """The cells of a CSV file or a one-sheet workbook, as stripped text.

    All rows have the same length. Empty rows stay, so that index + 1 is the row that the user sees.
    """
    sheets = read_sheets(path)
    if len(sheets) > 1:
        message = _("{path} has several sheets ({names}). Save the one you mean as a file of its own.")
        raise InputError(message.format(path=path, names=", ".join(sheets)))
    return next(iter(sheets.values()))


def read_sheets(path: Path) -> dict[str, Rows]:
    """Like `read_rows`, for each visible sheet that holds anything."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_MEGABYTES * 2**20 + 1)
    except OSError as error:
        message = _("Cannot read {path}: {reason}.")
        raise InputError(message.format(path=path, reason=error.strerror or error)) from error
    if len(data) > MAX_MEGABYTES * 2**20:
        raise _too_large(path)
    sheets = _workbook(data, path) if data.startswith(b"PK\x03\x04") else {"": _delimited(data, path)}
    filled = {name: rows for name, rows in sheets.items() if rows}
    if not filled:
        raise InputError(_("{path} is empty.").format(path=path))
    return filled


def decode(data: bytes) -> str:
    """Text from bytes saved by Excel, Notepad or a web site."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        high_bytes = data[start:200:2]
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def _too_large(path: Path) -> InputError:
    message = _("{path} is too large: the limit for a table is {megabytes} MB and {cells} cells.")
    return InputError(message.format(path=path, megabytes=MAX_MEGABYTES, cells=MAX_CELLS))


def _other_format(path: Path) -> InputError:
    message = _(
        "{path} is damaged, has a password, or is neither CSV nor xlsx. "
        "Open it in a spreadsheet program and save it as xlsx or CSV."
    )
    return InputError(message.format(path=path))


def _delimited(data: bytes, path: Path) -> Rows:
    text = decode(data).rstrip("\0")
    # Campus systems often send a web page and call it .xls.
    if "\0" in text or re.match(r"\s*(%PDF|<(!doctype|\?xml|html|table))", text, re.IGNORECASE):
        raise _other_format(path)
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(\r\n|\r|\n)', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _regular_rows(text[:50_000], candidate))
    try:
        rows = _tidy(_split(text, delimiter), path)
    except csv.Error as error:
        raise _other_format(path) from error
    for number, row in enumerate(rows, 1):
        # An unclosed quote swallows the rows below it.
        if text.count('"') % 2 and any(delimiter in cell.partition("\n")[2] for cell in row):
            message = _("{path}, row {row}: a quotation mark is opened and never closed.")
            raise InputError(message.format(path=path, row=number))
    return rows


def _split(text: str, delimiter: str) -> Iterable[list[str]]:
    return csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)


def _regular_rows(text: str, delimiter: str) -> int:
    """How many rows this delimiter splits into the same number of columns."""
    widths = Counter(len(row) for row in _split(text, delimiter) if len(row) > 1)
    return max(widths.values(), default=0)


def _workbook(data: bytes, path: Path) -> dict[str, Rows]:
    import openpyxl

    try:
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 100 * MAX_CELLS:
            raise _too_large(path)
        sheets = {}
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # some programs store a wrong size
                    rows = ([_shown(c.value, c.number_format) for c in row] for row in sheet.iter_rows())
                    sheets[sheet.title] = _tidy(rows, path)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise _other_format(path) from error
    return sheets


def _shown(value: object, number_format: str | None) -> str:
    """A cell as text, with the leading zeros that a format such as 0000000 shows."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if value != int(value):
            return f"{value:.15g}"
        width = len(number_format) if number_format and set(number_format) == {"0"} else 0
        return str(int(value)).zfill(width)
    return "" if value is None else str(value)


def _tidy(raw: Iterable[list[str]], path: Path) -> Rows:
    rows: Rows = []
    width = height = 0
    for cells in raw:
        row = [_clean(cell) for cell in cells]
        while row and not row[-1]:
            row.pop()
        rows.append(row)
        if row:
            width, height = max(width, len(row)), len(rows)
            if width * height > MAX_CELLS:
                raise _too_large(path)
    return [row + [""] * (width - len(row)) for row in rows[:height]]


def _clean(cell: str) -> str:
    cell = visible(unicodedata.normalize("NFC", cell)).strip()
    # ="007" is how exports keep Excel from dropping the zeros.
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell
