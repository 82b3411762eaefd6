"""A lecturer's own course as a zip for students. Only what is known to be theirs to see goes in."""

import json
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from mechcalc.core.errors import InputError
from mechcalc.core.files.spreadsheet import decode
from mechcalc.core.files.writing import atomically
from mechcalc.core.i18n import Text, _
from mechcalc.core.study.place import HOMEWORK, LESSONS, homework_notebooks
from mechcalc.handout.course import OWN_COURSE, RECORD, TOP_FOLDER, course_files
from mechcalc.tables.catalogue import read_catalogue

SAFE_SUFFIXES = (".ipynb", ".toml", ".png", ".jpg", ".jpeg", ".svg", ".gif")
KIT_FILES = ("start.py", "pyproject.toml", "environment.yml", "README*.md", "LICENSE")
KIT_FOLDERS = ("mechcalc", "docs")
RECORD_SUFFIXES = (".csv", ".xlsx", ".db", ".zip", ".ipynb")  # a class's records, should one stray in there
_EXAM_PART = re.compile(r"""(?:^|\r)[\s\["']*parts["' ]*[.\]=]""", re.MULTILINE)
_SOLUTION_MARK = re.compile(r"(BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME)")


def write_student_zip(course: Path, out: Path, *, replace: bool = False) -> list[Text]:
    """Pack `notebooks/` and `assignments/` and, from a checkout, the kit itself. Returns what to tell."""
    if out.suffix.lower() != ".zip":
        raise InputError(_("{path} should end in .zip.").format(path=out))
    if not (course / LESSONS).is_dir():
        raise InputError(
            _("{path} has no notebooks folder. Name your course with --course.").format(path=course.resolve())
        )
    _require_generated(course)
    files = list(course_files(course))
    left_out = [path for path in files if not _is_for_students(path, course)]
    contents = {path: _content(path) for path in files if path not in left_out}
    contents |= {path: path.read_bytes() for path in _kit(course)}
    with (
        atomically(out, replace=replace) as scratch,
        zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        archive.writestr(f"{TOP_FOLDER}/{RECORD}", OWN_COURSE)
        for path, content in contents.items():
            archive.writestr(f"{TOP_FOLDER}/{path.relative_to(course).as_posix()}", content)
    start = "python start.py" if course / "start.py" in contents else "mechcalc lab"
    told = [
        _("Wrote {path}. Students unpack it and run, in its folder: {command}").format(
            path=out, command=start
        )
    ]
    if left_out:
        names = ", ".join(path.relative_to(course).as_posix() for path in left_out)
        told.append(_("Left out, as they might hold answers or records: {names}").format(names=names))
    return told


def _is_for_students(path: Path, course: Path) -> bool:
    if path.resolve() != course.resolve() / path.relative_to(course):  # a link may lead to the solutions
        return False
    if path.relative_to(course).parts[0] == HOMEWORK and path.suffix.lower() == ".ipynb":
        return path in homework_notebooks(path.parent)  # not a copy that the lecturer filled in
    if path.suffix.lower() in (".csv", ".xlsx"):  # a bearing catalogue, but never a roster
        try:
            return bool(read_catalogue(path))
        except InputError:
            return False
    return path.suffix.lower() in SAFE_SUFFIXES and not _is_an_exam(path)


def _is_an_exam(path: Path) -> bool:
    """By its text, so that one with a mistake in it, or under another name, stays behind too."""
    return path.suffix.lower() == ".toml" and bool(_EXAM_PART.search(decode(path.read_bytes())))


def _kit(course: Path) -> Iterator[Path]:
    if (course / "start.py").is_file() and (course / "mechcalc").is_dir():
        yield from (path for name in KIT_FILES for path in sorted(course.glob(name)) if path.is_file())
        data = (course / "mechcalc" / "tables" / "data", course / "mechcalc" / "locale")
        yield from (
            p
            for p in course_files(course, KIT_FOLDERS)
            if (p.suffix not in RECORD_SUFFIXES or p.parent in data) and not _is_an_exam(p)
        )


def _require_generated(course: Path) -> None:
    """Line ends do not count, as `mechcalc release` would not write a file anew for them."""
    for source in sorted(course.glob("solutions/*/assignment.toml")):
        released = course / HOMEWORK / source.parent.name / source.name
        if released.is_file() and released.read_bytes().splitlines() != source.read_bytes().splitlines():
            raise _generate_again(
                _("{path} differs from the one in solutions.").format(path=released), released
            )


def _content(path: Path) -> bytes:
    """A notebook goes without its outputs, which may show the lecturer's answers."""
    if path.suffix.lower() != ".ipynb":
        return path.read_bytes()
    try:
        notebook = json.loads(path.read_text(encoding="utf-8-sig"))
        cells = [(cell, "".join(cell["source"])) for cell in notebook["cells"]]
    except (ValueError, KeyError, TypeError):
        raise InputError(_("{path} is not a notebook that Jupyter can open.").format(path=path)) from None
    for cell, source in cells:
        if _SOLUTION_MARK.search(source):
            raise InputError(_("{path} holds a solution. Move it to the solutions folder.").format(path=path))
        if _is_answered(cell, source):
            raise _generate_again(_("An answer is filled in, in {path}.").format(path=path), path)
        if cell.get("cell_type") == "code":
            cell.update(outputs=[], execution_count=None)
    notebook.get("metadata", {}).pop("widgets", None)
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode("utf-8")


def _is_answered(cell: dict[str, Any], source: str) -> bool:
    """nbgrader stores a checksum of each answer cell as it was released."""
    from nbformat import from_dict
    from nbgrader.utils import compute_checksum

    marks = cell.get("metadata", {}).get("nbgrader", {})
    if not marks.get("solution") or marks.get("grade_id") == "student_id":
        return False
    as_node = from_dict(cell | {"source": source})  # type: ignore[no-untyped-call]
    return bool(marks.get("checksum") != compute_checksum(as_node))


def _generate_again(reason: Text, path: Path) -> InputError:
    message = _("{reason} Make the assignment anew with: mechcalc release {name} --replace")
    return InputError(message.format(reason=reason, name=path.parent.name))
