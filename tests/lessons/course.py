"""The lessons, a scratch copy of the course, and a quick way to run one without a kernel."""

import ast
import io
import shutil
from contextlib import redirect_stdout
from pathlib import Path
from typing import NamedTuple

import nbformat

ROOT = Path(__file__).parents[2]
LESSONS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))
CASE_LESSONS = [name for name in LESSONS if "01" <= name[:2] <= "05"]


class Run(NamedTuple):
    namespace: dict
    results: list  # the value of each cell that ends in an expression
    printed: dict  # by cell id


def notebook(name):
    return nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", as_version=4)


def cells(name, cell_type):
    return [cell for cell in notebook(name).cells if cell.cell_type == cell_type]


def copy_course(folder):
    for part in ("notebooks", "assignments"):
        if (ROOT / part).exists():
            shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns(".*"))
    return folder


def run(name):
    namespace, results, printed = {}, [], {}
    for cell in cells(name, "code"):
        body, where = ast.parse(cell.source).body, f"{name}, cell {cell.id}"
        last = body.pop().value if body and isinstance(body[-1], ast.Expr) else None
        with redirect_stdout(io.StringIO()) as output:
            exec(compile(ast.Module(body, []), where, "exec"), namespace)
            if last:
                results.append(eval(compile(ast.Expression(last), where, "eval"), namespace))
        printed[cell.id] = output.getvalue()
    return Run(namespace, results, printed)
