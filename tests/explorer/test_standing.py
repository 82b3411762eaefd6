"""Checks that could not be made, the worked lines behind a check, and presets without a widget."""

import base64
import re
from dataclasses import replace

import pytest

import mechcalc as mc
from mechcalc.core.items import Check, Unchecked
from mechcalc.views.explorer.dashboard import Dashboard
from mechcalc.views.figures.canvas import GREEN, RED
from mechcalc.views.figures.standing import check_rows, part_rows, worst_rows


def rows(bars):
    """Each row's words, by its style."""
    found = re.findall(r'class="mc-row mc-(\w+)[^>]*><p>(.*?)</p>', bars)
    return {re.sub("<[^>]*>", "", words): style for style, words in found}


def lettering(figure):
    return {label.text: label.colour for label in figure.canvas.labels}


def test_a_check_that_was_not_made_is_neither_green_nor_red():
    explorer = mc.explore("mixer", "recommended")
    explorer.set(diameter="36 mm")  # no bearing has this bore
    assert rows(explorer.bars.value)["Bearing: life not checked ?"] == "unchecked"
    for only in ((), "bearing_life"):
        assert lettering(mc.figure(explorer.calc, "checks", only=only))["not checked ?"] not in (GREEN, RED)


def test_a_part_with_a_check_that_was_not_made_is_not_kept():
    calc = mc.cases.mixer(diameter="36 mm")
    assert calc.checks["twist"].ok
    parts = {"Sure": ["twist"], "Unsure": ["twist", "bearing_life"]}
    assert [row.result for row in part_rows(calc, parts)[:2]] == ["keep ✓", "not checked ?"]
    assert "Bearing: life" in [str(row.title) for row in part_rows(calc, {"Sure": ["twist"]})]


def test_rows_left_out_are_counted_as_passing_only_if_they_all_pass():
    passing = check_rows(mc.cases.CASES["mixer"].preset("recommended"))
    unsure = [row._replace(check=Unchecked("key", "Title", "Reason")) for row in passing[:3]]
    assert worst_rows([*passing, *unsure], 2)[1].startswith("?")
    shown, rest = worst_rows([*passing, *unsure], 3)
    assert shown == unsure and rest == f"✓ {len(passing)} more pass"


def test_a_life_outside_its_formulas_range_gets_no_tick():
    calc = mc.bearings.life(dynamic_rating="10 kN", radial_load="15 kN", speed="1 rpm", required_life="100 h")
    assert calc.outcome == "unchecked"
    labels = lettering(mc.figure(calc))
    assert GREEN not in labels.values() and any(text.startswith("? ") for text in labels)


@pytest.mark.parametrize("name", ["mixer", "blower"])
def test_figures_do_not_depend_on_what_a_check_is_called(name):
    calc = mc.cases.CASES[name].preset("recommended")
    items = [replace(x, key=f"k{i}") if isinstance(x, Check) else x for i, x in enumerate(calc.items)]
    shown = []
    for each in (calc, replace(calc, items=tuple(items))):
        screen = Dashboard()
        screen.draw(each, "shaft")
        picture = screen.svg()
        screen.draw(each, "checks")
        shown.append((picture, screen.bars))
    assert shown[0] == shown[1]
    assert b">limit " in shown[0][0] if name == "mixer" else " mm, needs " in shown[0][1]


def test_the_working_of_a_check_follows_the_controls():
    explorer = mc.explore("mixer", "recommended")
    lines = explorer.working.lines
    assert lines.value == ""
    explorer.working.menu.value = "twist"
    assert "Design torque" in lines.value and "0.214" in lines.value and "Bearing" not in lines.value
    explorer.set(diameter="25 mm")
    assert "0.82" in lines.value and "FAILS" in lines.value  # 0.214 × (35/25)⁴
    explorer.working.menu.value = "bearing_life"
    explorer.set(diameter="36 mm")
    assert "no 36 mm bore" in lines.value
    explorer.set(span="100 mm")
    assert lines.value == ""


def test_presets_as_static_states_leave_the_explorer_as_it_is():
    explorer = mc.explore("mixer")
    explorer.set(diameter="25 mm")
    before = explorer.picture.value, explorer.values
    states = {state.preset: state.html for state in explorer.static_states()}
    assert "Every check passes" in states["recommended"] and "Every check passes" not in states["published"]
    picture = base64.b64decode(re.search('base64,([^"]*)', states["recommended"])[1]).decode()
    assert "Ø35 mm" in picture and "<script" not in states["recommended"]
    assert (explorer.picture.value, explorer.values) == before
    with pytest.raises(mc.InputError, match="shaft, bearing_life"):
        explorer.static_states("belt")
