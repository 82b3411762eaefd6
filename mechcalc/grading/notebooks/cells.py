"""Reading a student's notebook, in whichever language it was handed out."""

import ast
import hashlib
import json
import re
import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from nbformat import NotebookNode
from nbgrader.utils import compute_checksum

from mechcalc.core.errors import InputError
from mechcalc.core.files.spreadsheet import decode
from mechcalc.core.i18n import _
from mechcalc.core.preferences import LANGUAGES

MAX_CELLS = 1000
MAX_CHARACTERS = 1_000_000

ID_CELL = "student_id"
ANSWER_PREFIX = "answer_"
_LANGUAGE_CELL = re.compile(r"importmechcalcasmc|mc\.set_language\(.*?\)|mc\.homework\.explain_errors\(\)")
_ID_LINE = re.compile(
    r"""^student_id[ \t]*(?::[ \t]*str[ \t]*)?=(?!=)[ \t]*(?:["'“‘]([^"'”’\n]*)["'”’]|([^\n#;]*))""",
    re.MULTILINE,
)
_START = re.compile(r"""homework\.start\(\s*["']([^"'\n]+)""")
_SET_LANGUAGE = re.compile(r"""^mc\.set_language\( *["'](\w+)["']""", re.MULTILINE)
_TYPES = {"code": "code", "markdown": "markdown", "raw": "markdown"}
_MAX_SHOWN = 20_000
_Fields: Any = NotebookNode  # which has no type hints
_PICTURE = re.compile(r"[A-Za-z0-9+/=\s]+")
_PICTURE_TYPES = ("image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp")
_PICTURE_NAMED = re.compile(r"!\[|<img\b|\.(png|jpe?g|gif|webp|bmp|heic|pdf)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Cell:
    type: str
    source: str
    id: str = ""
    grade_id: str = ""
    editable: bool = False
    pictures: dict[str, dict[str, str]] = field(default_factory=dict)
    shown: str = ""  # the text of its saved results
    ran: bool = False  # it was saved as having run without an error
    as_issued: bool = False  # text that matches its own checksum, in whatever language or edition
    is_own: bool = False  # the student added it, for certain

    @cached_property
    def words(self) -> str:
        """The source, whatever an editor did to its spaces and line ends."""
        return " ".join(self.source.split())

    @cached_property
    def code(self) -> str:
        """Code without its comments and spaces, which is the same in every language."""
        return "".join(re.sub("#.*", "", self.source).split())

    @property
    def has_picture(self) -> bool:
        """Whether the student has put a picture here, or named one. A plot that is saved does not count."""
        is_theirs = self.editable or self.is_own
        return is_theirs and bool(
            self.pictures or (_PICTURE_NAMED.search(self.source) and "savefig" not in self.source)
        )

    def is_blank(self, released: "Cell") -> bool:
        return not self.pictures and (self.as_issued or self.words in ("", released.words))

    @property
    def variable(self) -> str:
        """The name that a released code cell asks the student to set."""
        return self.grade_id.removeprefix(ANSWER_PREFIX) if self.editable and self.type == "code" else ""

    def sets(self, name: str) -> bool:
        pattern = rf"^(def +{re.escape(name)}\b|{re.escape(name)} *(:.*)?=(?!=))"
        return self.type == "code" and name in self.source and bool(re.search(pattern, self.source, re.M))


def read_cells(data: bytes) -> list[Cell]:
    """The cells of a notebook, however loosely it keeps to the format."""
    try:
        cells = [_cell(raw) for raw in json.loads(decode(data), strict=False)["cells"][: MAX_CELLS + 1]]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(_("The file is damaged, or is not a notebook.")) from error
    if len(cells) > MAX_CELLS or sum(len(cell.source) for cell in cells) > MAX_CHARACTERS:
        message = _("The notebook is over the limit of {cells} cells and {characters} typed characters.")
        raise InputError(message.format(cells=MAX_CELLS, characters=MAX_CHARACTERS))
    return cells


def _cell(raw: dict[str, Any]) -> Cell:
    metadata = _mapping(raw.get("metadata"))
    nbgrader = _mapping(metadata.get("nbgrader"))
    grade_id = str(nbgrader.get("grade_id") or "")
    pictures = {
        name: {kind: data}
        for name, bundle in _mapping(raw.get("attachments")).items()
        for kind in _PICTURE_TYPES
        if name.isprintable() and _PICTURE.fullmatch(data := "".join(_mapping(bundle).get(kind, "")))
    }
    source = "".join(raw.get("source") or "").replace("\r\n", "\n").encode(errors="replace").decode()
    outputs = raw["outputs"] if isinstance(raw.get("outputs"), list) else []
    failed = any(_mapping(output).get("output_type") == "error" for output in outputs)
    return Cell(
        type=_TYPES[raw["cell_type"]],
        source=source,
        id=str(raw.get("id") or metadata.get("id") or ""),  # Colab keeps it in the metadata
        grade_id=grade_id,
        editable=bool(nbgrader.get("solution")) or grade_id == ID_CELL,
        pictures=pictures,
        shown=_results(outputs),
        ran=bool(raw.get("execution_count")) and not failed,
        as_issued=raw["cell_type"] == "markdown" and _matches_checksum(source, nbgrader),
    )


def _matches_checksum(source: str, nbgrader: dict[str, Any]) -> bool:
    metadata = _Fields(nbgrader=nbgrader)
    cell = _Fields(cell_type="markdown", source=source, metadata=metadata)
    with suppress(ValueError, LookupError, TypeError):
        return bool(nbgrader["checksum"] == compute_checksum(cell))
    return False


def _results(outputs: list[object]) -> str:
    parts = []
    for output in outputs:
        text = _mapping(_mapping(output).get("data")).get("text/plain", "")
        parts += text if isinstance(text, list) else [text]
    return "".join(map(str, parts))[:_MAX_SHOWN]


def _mapping(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def digest(*content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()[:32]


def typed_ids(cells: Sequence[Cell]) -> list[str]:
    """The ids that a notebook sets, in order."""
    found = (m[1] or m[2] or "" for c in cells if c.type == "code" for m in _ID_LINE.finditer(c.source))
    return list(dict.fromkeys(text.strip()[:60] for text in found if re.fullmatch(r"[^()]*\w[^()]*", text)))


def assignment_names(cells: Iterable[Cell]) -> set[str]:
    """The assignments that these cells ask for their numbers."""
    return {name for cell in cells if cell.type == "code" for name in _START.findall(cell.source)}


def language_set(cells: Iterable[Cell]) -> str:
    """The language that a notebook ends up in, if it sets one."""
    found = [name for cell in cells if cell.type == "code" for name in _SET_LANGUAGE.findall(cell.source)]
    return next((name for name in map(str.lower, reversed(found)) if name in LANGUAGES), "")


def parsed(source: str) -> ast.Module | None:
    """A cell's code without its magics. None if this Python cannot read it."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(re.sub(r"(?m)^(!|%(pip|cd|matplotlib)\b|%%).*|^%time ", "", source))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def names_set(source: str) -> set[str] | None:
    """The names that code may set or change. None if that cannot be told."""
    if (tree := parsed(source)) is None:
        return None
    names: set[str] = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.alias):
            names.add(node.asname or node.name.split(".")[0])
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.Attribute | ast.Subscript) and isinstance(node.value, ast.Name):
            names.add(node.value.id)  # as in loads.append(2)
    return None if "*" in names else names


def id_in_wreck(data: bytes) -> list[str]:
    """The id in a file that no longer reads as a notebook."""
    return re.findall(r"""student_id *= *\\?["']([\w ./-]{1,60})""", decode(data))[:1]


def with_id(source: str, student_id: str) -> str:
    return _ID_LINE.sub(lambda _match: f"student_id = {json.dumps(student_id, ensure_ascii=False)}", source)


def likeness(cells: Sequence[Cell], released: Sequence[Cell]) -> float:
    """From 0 to 1: the mean of the shares of the released code and answers that these cells hold.

    Prose does not count, as a class may have it in several languages.
    """
    code, grade_ids = {c.code for c in cells if c.type == "code"}, {cell.grade_id for cell in cells}
    fixed = [slot.code in code for slot in released if slot.type == "code" and not slot.editable]
    answers = [
        slot.grade_id in grade_ids or bool(slot.variable and any(cell.sets(slot.variable) for cell in cells))
        for slot in released
        if slot.editable
    ]
    return sum(sum(found) / len(found) for found in (fixed, answers) if found) / 2


def is_untouched(cells: Sequence[Cell], released: Sequence[Cell]) -> bool:
    """Whether these are only the released cells, in any language."""
    words = {"", *(slot.words for slot in released)}
    code = {slot.code for slot in released if slot.type == "code"}
    prose = {slot.id for slot in released if slot.type == "markdown" and not slot.editable}
    return all(
        cell.code in code or not _LANGUAGE_CELL.sub("", cell.code)
        if cell.type == "code"
        else cell.words in words or cell.as_issued or (cell.id in prose and not cell.pictures)
        for cell in cells
    )
