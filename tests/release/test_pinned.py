"""Release c5c0127 keeps working. `surface.py` printed `c5c0127.json` under that release: never edit it."""

import importlib
import json
from functools import cache, reduce

import pytest
from release import surface

import mechcalc as mc
from mechcalc.core.formula import Formula
from mechcalc.core.sheet import Procedure
from mechcalc.homework.reading.engine_calls import find
from mechcalc.homework.reading.table import Table
from mechcalc.moved import MODULES

RELEASED = json.loads((surface.HERE / "c5c0127.json").read_text(encoding="utf-8"))


@cache
def calculations():
    return dict(surface.calculations())


def member(path):
    module = next((name for name in surface.DOCUMENTED_MODULES if path.startswith(f"{name}.")), "")
    start = importlib.import_module(f"mechcalc.{module}") if module else mc
    return reduce(getattr, path.removeprefix(module).strip(".").split("."), start)


def takes_released_calls(now, released):
    """Each argument is still there and no more needed than it was, in its place; new ones are optional."""
    bare = {name.strip("*="): name for name in now}
    positional = [name.strip("=") for name in released if not name.startswith("*")]
    return (
        all(name.strip("*=") in bare for name in released)
        and all(bare[name.strip("*=")].endswith("=") for name in released if name.endswith("="))
        and [name.strip("=") for name in now[: len(positional)]] == positional
        and all(name.endswith("=") or name in released or name.strip("*") in str(released) for name in now)
    )


def test_public_names_take_their_released_arguments():
    broken = [
        name
        for name, released in RELEASED["names"].items()
        for now in [surface.arguments(member(name))]
        if released and not takes_released_calls(now, released)
    ]
    assert broken == []


def test_commands_keep_their_flags():
    now = surface.flags()
    assert {
        name: lost for name, words in RELEASED["flags"].items() if (lost := set(words) - set(now[name]))
    } == {}


def test_every_step_name_is_found_with_its_arguments():
    broken = [
        name
        for name, released in RELEASED["steps"].items()
        if not takes_released_calls(
            surface.arguments(find(Table({}), name, name, Formula, Procedure)), released
        )
    ]
    assert broken == []


def test_the_elements_formulas_and_procedures_import_from_their_released_modules():
    homes = (name.rpartition(".") for name in RELEASED["steps"] if not name.startswith("cases."))
    assert [
        f"{module}.{name}"
        for module, _dot, name in homes
        if not hasattr(importlib.import_module(f"mechcalc.elements.{module}"), name)
    ] == []


def test_moved_modules_import_by_their_old_names():
    for old, new in MODULES.items():
        members = vars(importlib.import_module(f"mechcalc.{old}"))
        home = vars(importlib.import_module(f"mechcalc.{new}"))
        ours = {name for name, each in home.items() if surface.is_ours(each) and not name.startswith("__")}
        assert ours <= set(members)


def test_every_function_and_class_still_imports_from_its_released_module():
    """But for seven undocumented inner parts, whose mechanisms were replaced."""
    lines = (surface.HERE / "c5c0127-members.txt").read_text(encoding="utf-8").splitlines()
    lost = {
        f"{module}.{name}"
        for module, *names in map(str.split, lines)
        for name in names
        if not surface.is_ours(getattr(importlib.import_module(f"mechcalc.{module}"), name, None))
    }
    assert lost == {
        "cases.design.drive.write_drive",
        "cases.design.fittings.supported",
        "cases.design.gear_stage.gears",
        "cases.rounding.with_input",
        "homework.recipe.read_recipe",
        "views.figures.checks.PartsFigure",
        "views.figures.checks.used",
    }


@pytest.mark.parametrize("name", RELEASED["keys"])
def test_line_keys_stay(name):
    calc = calculations()[name]
    now = surface.line_keys(calc)
    now["checks"] += [check.key for check in calc.unchecked]
    assert {
        part: lost for part, keys in RELEASED["keys"][name].items() if (lost := set(keys) - set(now[part]))
    } == {}


@pytest.mark.parametrize("name", [name for name in RELEASED["sizes"] if "recommended" not in name])
def test_papers_and_format_1_designs_keep_their_sizes(name):
    now = surface.sizes(calculations()[name])
    assert {key: now.get(key) for key in RELEASED["sizes"][name]} == pytest.approx(RELEASED["sizes"][name])


def test_stored_assignments_keep_their_numbers_and_answers():
    for name, now in surface.variants().items():
        assert now["stamp"] == RELEASED["variants"][name]["stamp"], name
        assert now["key"] == pytest.approx(RELEASED["variants"][name]["key"], rel=1e-6), name
