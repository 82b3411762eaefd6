import ast
import graphlib
import re
import subprocess
import sys
import tomllib
from functools import cache

from browser import ROOT

LAYERS = [
    "moved",
    "core",
    "tables",
    "elements",
    "checking",
    "drives",
    "cases",
    "views",
    "homework",
    "grading",
    "handout",
    "cli",
    "__main__",
]
UNIX_ONLY = {"fcntl", "grp", "pwd", "resource", "termios"}


def imports(nodes):
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@cache
def tree_of(path):
    return ast.parse(path.read_text(encoding="utf-8"))


def modules():
    for path in sorted((ROOT / "mechcalc").rglob("*.py")):
        layer = path.relative_to(ROOT / "mechcalc").parts[0].removesuffix(".py")
        if layer != "__init__":
            yield path, layer, tree_of(path)


def test_a_layer_imports_only_from_those_before_it():
    for path, layer, tree in modules():
        used = {name.split(".")[1] for name in imports(ast.walk(tree)) if name.startswith("mechcalc.")}
        assert used & set(LAYERS[LAYERS.index(layer) + 1 :]) == set(), path


def test_no_module_needs_unix_to_be_imported():
    for path, _layer, tree in modules():
        assert {name.split(".")[0] for name in imports(tree.body)} & UNIX_ONLY == set(), path


def test_a_calculation_loads_no_plotting_widgets_or_nbgrader():
    code = "import sys, mechcalc as mc; mc.cases.crusher()._repr_html_(); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert {"matplotlib", "ipywidgets", "nbgrader"} & set(loaded) == set()


def test_both_routes_ask_for_the_same_libraries():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    conda = re.findall(
        r"^ +- (\S+>=\S+)$", (ROOT / "environment.yml").read_text(encoding="utf-8"), re.MULTILINE
    )
    renamed = {re.sub("-base|-py", "", line) for line in conda} - {f"python{project['requires-python']}"}
    assert renamed == {
        line.replace("-binary", "")
        for line in project["dependencies"] + project["optional-dependencies"]["report"]
    }


def test_no_modules_import_each_other_in_a_circle():
    """Imports for typing, and those inside functions, count too."""
    trees = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): tree
        for path, _layer, tree in modules()
    }
    needs = {
        module: {name if name in trees else name.rpartition(".")[0] for name in imports(ast.walk(tree))}
        for module, tree in trees.items()
    }
    order = list(graphlib.TopologicalSorter(needs).static_order())
    assert set(trees) <= set(order)
