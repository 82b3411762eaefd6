"""Every control of every explorer, moved as a browser moves it."""

import gc
import re
import sys
from itertools import combinations, cycle
from pathlib import Path
from xml.etree import ElementTree

import ipywidgets as widgets
import numpy as np
import psutil
import pytest

import mechcalc as mc
from mechcalc.core import kinds as k
from mechcalc.views.explorer import Choice, Explorer, Slider
from mechcalc.views.explorer.dashboard import Dashboard
from mechcalc.views.explorer.machines import PANELS
from mechcalc.views.figures.catalogue import subjects
from mechcalc.views.figures.lettering import shortened, text_width
from mechcalc.views.figures.standing import check_rows

DESIGNS = sorted(Path(__file__).parents[2].glob("notebooks/designs/*.toml"))
STYLES = [("si", "en"), ("kgf", "id"), ("us", "en"), ("si", "id"), ("kgf", "en"), ("us", "id")]


def faults(canvas):
    found = [f"{text} has no room" for text in canvas.left_out]
    for label in canvas.labels:
        if re.search(r"\S…", label.text):
            found.append(f"{label.text} is cut")
        if min(label.box) < 0 or label.box.right > canvas.box.right or label.box.bottom > canvas.box.bottom:
            found.append(f"{label.text} leaves the picture")
    for one, other in combinations(canvas.labels, 2):
        a, b = one.box, other.box
        if a.left < b.right and b.left < a.right and a.top < b.bottom - 0.1 and b.top < a.bottom - 0.1:
            found.append(f"{one.text} meets {other.text}")
    return found


def ends(knob):
    """The trait that a browser sets, and its first and last values."""
    if isinstance(knob.input, widgets.Dropdown):
        return "index", (0, len(knob.input.options) - 1)
    return "value", (0, knob.input.max)


def words(widget):
    if isinstance(widget, widgets.Box):
        return " ".join(map(words, widget.children))
    return " ".join(re.sub("<[^>]*>", " ", widget.value).split()) if isinstance(widget, widgets.HTML) else ""


def slide(explorer, name, millimetres):
    low = next(control.low for control in PANELS["mixer"].controls if control.name == name)
    explorer.knobs[name].input.value = millimetres - low


@pytest.mark.parametrize("name", PANELS)
def test_every_control_reaches_both_ends_with_tidy_labels_in_every_view(name):
    explorer, panel = mc.explore(name, "published"), PANELS[name]
    screens, styles, found = {style: Dashboard(panel.parts) for style in STYLES}, cycle(STYLES), []
    for key, knob in explorer.knobs.items():
        trait, stops = ends(knob)
        start, seen = getattr(knob.input, trait), set()
        for stop in stops:
            setattr(knob.input, trait, stop)
            seen.add((explorer.picture.value, explorer.bars.value, explorer.verdict.value))
            if explorer.calc is None:
                assert "cannot be worked out" in words(explorer.verdict) and explorer.error
                continue
            assert ("passes" in words(explorer.verdict)[:25]) == (explorer.calc.outcome == "passes")
            found += [(key, stop, fault) for fault in faults(explorer.screen.canvas)]
            style = next(styles)
            for view in panel.views:
                with mc.showing(*style):
                    screens[style].draw(explorer.calc, view)
                found += [(key, stop, view, style, fault) for fault in faults(screens[style].canvas)]
        assert len(seen) == 2, f"{key} changes nothing"
        setattr(knob.input, trait, start)
    assert found == []


@pytest.mark.parametrize("name", PANELS)
def test_the_presets_are_the_cases_own_and_have_every_view(name):
    explorer, case = mc.explore(name), mc.cases.CASES[name]
    assert {"published", "recommended"} <= set(case.presets)
    for preset in case.presets:
        explorer.load(preset)
        assert explorer.calc.as_dict() == case.preset(preset).as_dict()
    assert explorer.preset == "recommended" and explorer.calc.ok
    assert set(PANELS[name].views) <= set(subjects(explorer.calc))


def test_every_check_of_the_rotating_mixer_belongs_to_one_part():
    parts = PANELS["rotating_mixer"].parts.values()
    for preset in mc.cases.CASES["rotating_mixer"].presets:
        for row in check_rows(mc.cases.CASES["rotating_mixer"].preset(preset)):
            assert sum(row.check.key in part for part in parts) == 1, row.check.key


def test_the_governing_check_is_marked_in_words_and_signs():
    explorer = mc.explore("mixer")
    slide(explorer, "diameter", 25)
    assert words(explorer.verdict).startswith("✗ The design fails. ▶ Shaft: twist")
    assert "▶ Shaft: twist 329 % ✗" in words(explorer.bars)  # 0.214 °/m at 35 mm, times (35/25)⁴, over 0.25
    slide(explorer, "diameter", 35)
    assert words(explorer.verdict).startswith("✓ Every check passes. Nearest its limit ▶ Shaft: twist")


def test_a_life_reads_the_right_way_round():
    assert "Bearing: life, has 4056 h, needs 14600 h" in words(
        mc.explore("rotating_mixer", "published").verdict
    )


def test_a_long_title_keeps_both_its_ends():
    cut = shortened("Key of the driven pulley on the countershaft: side pressure", 200, 12)
    assert cut.startswith("Key of") and cut.endswith("pressure") and 180 < text_width(cut, 12) <= 200


def test_controls_carry_units_and_the_books_range():
    explorer = mc.explore("mixer")
    for units, pull in (("si", "2059 N"), ("kgf", "210 kgf"), ("us", "463 lbf")):
        explorer.units.value = units
        assert pull in words(explorer.knobs["belt_pull"].widget)
        assert pull in [label.text for label in explorer.screen.canvas.labels]
    assert "book 1.5–3" in words(explorer.knobs["km"].widget)


@pytest.mark.parametrize("name", PANELS)
def test_an_explorer_made_in_indonesian_stays_so_with_decimal_commas(name):
    mc.set_language("id")
    explorer = mc.explore(name, "recommended")
    mc.set_language("en")
    explorer.units.value = "kgf"
    shown = [words(explorer.children[1]), words(explorer.verdict)]
    shown += [label.text for label in explorer.screen.canvas.labels]
    assert "▶ penentu" in words(explorer.bars) and "Semua syarat terpenuhi" in shown[1]
    assert re.findall(r"\d\.\d+", " ".join(shown)) == [] and re.search(r"\d,\d", shown[0])


def test_an_impossible_value_shows_its_reason_in_place_until_it_is_mended():
    explorer = mc.explore("mixer", "recommended")
    before = explorer.picture.value, explorer.verdict.value
    explorer.set(span="100 mm")
    assert "need a span of more than 322 mm" in words(explorer.verdict)
    assert explorer.calc is None and "mc-stale" in explorer.picture._dom_classes
    assert "0.75 kW" in words(explorer.knobs["power"].widget)
    explorer.set(span="522 mm")
    assert (explorer.picture.value, explorer.verdict.value) == before
    assert "mc-stale" not in explorer.picture._dom_classes


def test_a_missing_bearing_is_explained_where_its_figure_would_be():
    explorer = mc.explore("mixer", "published")
    explorer.view.value = "bearing_life"
    assert "The table has no 120 mm bore." in " ".join(label.text for label in explorer.screen.canvas.labels)


def test_what_a_user_typed_stays_text():
    explorer = mc.explore("mixer")
    explorer.set(material="<b>steel</b>")
    assert "&lt;b&gt;steel" in explorer.verdict.value


def test_a_slider_moved_back_gives_the_papers_exact_size():
    explorer = mc.explore("blower")
    slider = explorer.knobs["d1"].input
    slider.value += 1
    assert explorer.calc.as_dict() != mc.cases.blower().as_dict()
    slider.value -= 1
    assert explorer.calc.as_dict() == mc.cases.blower().as_dict()


def test_the_svg_holds_every_shape_and_label_that_is_printed():
    explorer = mc.explore("mixer")
    slide(explorer, "diameter", 30)
    canvas, (_ground, *elements) = explorer.screen.canvas, ElementTree.fromstring(explorer.picture.value)
    texts = [each.text for each in elements if each.tag.endswith("text")]
    assert "Ø30 mm" in texts and texts == [label.text for label in canvas.labels]
    assert len(elements) - len(texts) == len(canvas.shapes)


def test_wrong_names_and_ranges_are_refused():
    with pytest.raises(mc.InputError, match="Did you mean crusher"):
        mc.explore("crushr")
    with pytest.raises(mc.InputError, match="published, recommended"):
        mc.explore("mixer", "best")
    with pytest.raises(mc.InputError, match="low below high"):
        Slider("span", "Span", k.LENGTH, 10, 5, 1, "mm")


def test_a_thousand_moves_do_not_grow_memory():
    """On the lightest calculation with a figure. Each move has new numbers, so no cache can hide a leak."""

    def bearing(radial_load="1 kN", speed="900 rpm"):
        return mc.bearings.life(dynamic_rating="20 kN", radial_load=radial_load, speed=speed)

    controls = [Slider("radial_load", "Load", k.FORCE, 1000, 2400, 1, "N"), Choice("speed", "n", ["900 rpm"])]
    explorer = Explorer(bearing, controls)

    def after(moves):
        for move in moves:
            explorer.knobs["radial_load"].input.value = move
        gc.collect()
        return np.array([sys.getallocatedblocks(), psutil.Process().memory_info().rss])

    warm = after(range(1, 150))
    objects, resident = after(range(150, 1150)) - warm
    assert explorer.calc["equivalent_load"].to("N") == pytest.approx(2149)
    assert any("2149 N" in label.text for label in explorer.screen.canvas.labels)
    assert objects < 500 and resident < 5e6  # kept pictures would be 1,000 more objects


@pytest.mark.parametrize("name", PANELS)
def test_every_printed_figure_is_tidy(name):
    styles = cycle(STYLES)
    for preset in ("published", "recommended"):
        calc = mc.cases.CASES[name].preset(preset)
        for key, (units, language) in zip(subjects(calc), styles, strict=False):
            assert faults(mc.figure(calc, key, units=units, language=language).canvas) == [], key


@pytest.mark.parametrize("path", DESIGNS, ids=lambda path: path.stem)
def test_every_figure_of_a_design_file_is_tidy_in_an_explorer_and_in_print(path):
    calc = mc.design(path)
    assert "drive" in subjects(calc)
    for style in STYLES[:2]:
        with mc.showing(*style):
            for view in subjects(calc):
                screen = Dashboard()
                screen.draw(calc, view)
                assert faults(screen.canvas) + faults(mc.figure(calc, view).canvas) == [], (view, style)
                assert all(label.size >= 13 for label in screen.canvas.labels)
