"""The manual's examples run, in a scratch copy of the course, and its links lead somewhere."""

import pydoc
import re
import runpy
import shlex
import shutil
from types import SimpleNamespace

import pytest
from browser import ROOT

import mechcalc as mc
from mechcalc.cli import main
from mechcalc.core.files.writing import write_file

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SERVERS = ("lab", "present")  # they run until stopped, so the browser tests start them
BULK = ("release", "sample-class")  # they work through a whole class
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@every_page
@pytest.mark.parametrize("in_full", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_examples_run(page, in_full, tmp_path, monkeypatch):
    for name in ("notebooks", "assignments", "solutions"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "nbgrader_config.py", tmp_path)
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "example"}
    text = page.read_text(encoding="utf-8")
    for path, content in re.findall(
        r"Save this as `(.*?)`:\s*```toml\n(.*?)^```", text, re.DOTALL | re.MULTILINE
    ):
        write_file(tmp_path / path, content)
    blocks = re.findall(r"^```(python|sh)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    for number, (language, code) in enumerate(blocks):
        if language == "python":
            (script := tmp_path / f"example_{number}.py").write_text(code, encoding="utf-8")
            exec(compile(code, script, "exec"), names)  # from a file, as a formula's source is read
            continue
        for line in code.replace("\\\n", " ").splitlines():
            words = shlex.split(line.replace("python start.py", "mechcalc"), comments=True)
            serves = len(words) > 1 and words[1] in SERVERS and "--no-open" not in words
            if words[:1] == ["mechcalc"] and words[1:2] not in ([], ["test"]) and not serves:
                smaller = ["--students", "3"] if words[1] in BULK and not in_full else []
                assert main([*words[1:], *smaller]) == 0, line


@every_page
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target


@pytest.fixture(scope="module")
def generate():
    return SimpleNamespace(**runpy.run_path(str(ROOT / "docs" / "generate.py")))


def test_the_generated_tables_are_current(generate):
    stale = [path.name for path, text in generate.pages() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run: python docs/generate.py"


def test_every_formula_has_words_and_an_example(generate):
    formulas = [formula for each in generate.formulas().values() for formula in each]
    assert [f.__name__ for f in formulas if not (generate.first_paragraph(f) and ">>>" in f.__doc__)] == []


def test_help_gives_each_argument_its_kind_and_default_and_an_example(generate):
    shown = pydoc.render_doc(mc.bearings.select, renderer=pydoc.plaintext)
    assert re.search(r"radial_load +a force; needed", shown)
    assert re.search(r"service_factor +a plain number; default 1", shown)
    assert [name for name, each in generate.procedures().items() if ">>>" not in each.__doc__] == []


def test_a_type_checker_sees_the_public_names():
    stub = (ROOT / "mechcalc" / "__init__.pyi").read_text(encoding="utf-8")
    assert "__getattr__" not in stub and "Any" not in stub
    assert [name for name in mc.__all__ if f" as {name}\n" not in stub or getattr(mc, name) is None] == []
