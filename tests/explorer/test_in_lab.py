"""Explorers in real JupyterLab at 1280 × 720: with the file browser open, and beside a second tab.

Set MECHCALC_SCREENSHOTS to a folder to keep a picture of each.
"""

import os
from pathlib import Path

import nbformat
import pytest
from browser import PATIENCE, ROOT, jupyterlab
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

import mechcalc as mc

pytestmark = pytest.mark.browser
expect.set_options(timeout=PATIENCE * 1000)

# Whatever holds more than it shows, or reaches out of the explorer. A long column of controls may scroll.
CUT = """explorer => {
    const edge = explorer.getBoundingClientRect(), pen = document.createElement("canvas").getContext("2d");
    const isCut = each => {
        const style = getComputedStyle(each), box = each.getBoundingClientRect();
        if (!box.width || each.closest(".widget-slider")) return false;
        if (each.matches("select")) {
            pen.font = style.font;
            const [chosen] = each.selectedOptions;
            return !chosen || pen.measureText(chosen.text).width > box.width - 16;
        }
        const tooWide = each.scrollWidth > each.clientWidth + 1;
        const tooHigh = each.scrollHeight > each.clientHeight + 1 && !each.matches(".mc-controls");
        return box.right > edge.right + 1 || (style.overflow !== "visible" && (tooWide || tooHigh));
    };
    return [explorer, ...explorer.querySelectorAll("*")].filter(isCut)
        .map(each => `${each.className}: ${each.innerText?.slice(0, 60)}`);
}"""
# In pixels on the screen, in the page and in the picture.
SMALLEST_LETTERING = """async explorer => {
    const hasWords = each => [...each.childNodes].some(node => node.nodeType === 3 && node.data.trim());
    const shown = [...explorer.querySelectorAll("*")].filter(each => each.offsetWidth);
    const sizes = shown.filter(each => hasWords(each) || each.matches("select"))
        .map(each => parseFloat(getComputedStyle(each).fontSize));
    const picture = explorer.querySelector(".mc-picture");
    const svg = new DOMParser().parseFromString(await (await fetch(picture.src)).text(), "image/svg+xml");
    const scale = picture.width / svg.documentElement.getAttribute("width");
    const drawn = [...svg.querySelectorAll("text")].map(each => each.getAttribute("font-size") * scale);
    return drawn.length ? Math.min(...sizes, ...drawn) : 0;
}"""
# In every frame that the browser paints: is the picture the same element and whole, and where is it?
# While the next one loads it has no natural width, but Chromium goes on painting the last.
WATCH = """explorer => {
    window.frames_seen = new Set();
    const picture = explorer.querySelector(".mc-picture"), slider = document.activeElement;
    const look = () => {
        const is_lost = !picture.isConnected || (picture.complete && !picture.naturalWidth);
        const tops = [picture, slider].map(each => Math.round(each.getBoundingClientRect().top));
        frames_seen.add([is_lost, picture.height, ...tops].join());
        requestAnimationFrame(look);
    };
    look();
}"""
DESIGN = f"""from mechcalc.views.explorer import Explorer
Explorer(lambda: mc.design({str(ROOT / "notebooks" / "designs" / "twin-rolls.toml")!r}), [],
         views={{"drive": "Drive"}})"""
MIXER = "import mechcalc as mc\nmc.explore('mixer', 'recommended')"
IN_INDONESIAN = "mc.set_language('id')\nmc.explore('{}')"  # which has the longer words
SOME = [MIXER, IN_INDONESIAN.format("rotating_mixer"), DESIGN]
EVERY = [MIXER, "mc.explore('rotating_mixer')", *map(IN_INDONESIAN.format, mc.cases.CASES), DESIGN]
STILLS = ["mc.figure(mc.cases.mixer(), 'checks')", "mc.schematic('mixer')", "mc.sketch('turning_section')"]


def keep_picture(element, name):
    if folder := os.environ.get("MECHCALC_SCREENSHOTS"):
        element.evaluate("each => each.scrollIntoView()")
        element.page.screenshot(path=Path(folder, f"{name}.png"))


def faults(page, layout):
    found = []
    for number, explorer in enumerate(page.locator(".mc-explorer").all()):
        keep_picture(explorer, f"{layout}-{number}")
        found += [f"{layout}, explorer {number}: {each} is cut" for each in explorer.evaluate(CUT)]
        if (size := explorer.evaluate(SMALLEST_LETTERING)) < 12:
            found.append(f"{layout}, explorer {number}: lettering of {size} px")
    return found


@pytest.mark.parametrize("explorers", [SOME, pytest.param(EVERY, marks=pytest.mark.slow)], ids=len)
def test_explorers_are_readable_at_every_width_and_pictures_follow_the_theme(explorers, page, tmp_path):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = [*map(new_code_cell, explorers + STILLS)]
    nbformat.write(new_notebook(cells=cells, metadata=kernel), tmp_path / "all.ipynb")
    (tmp_path / "notes.txt").write_text("A second tab", encoding="utf-8")
    with jupyterlab(tmp_path) as lab:
        lab.open(page, "all.ipynb")
        assert lab.run_all(page) == []
        expect(page.locator(".mc-verdict p b")).to_have_count(len(explorers))
        found = faults(page, "whole")

        page.evaluate("() => window.jupyterapp.shell.activateById('filebrowser')")
        expect(page.locator("#filebrowser")).to_be_visible()
        found += faults(page, "files")
        window = page.locator(".jp-WindowedPanel-outer").bounding_box()
        for explorer in page.locator(".mc-explorer").all()[:-1]:
            verdict = explorer.locator(".mc-verdict").bounding_box()
            if (down := verdict["y"] + verdict["height"] - explorer.bounding_box()["y"]) > window["height"]:
                found.append(f"A verdict ends {down} px down a window of {window['height']}")

        mixer = page.locator(".mc-explorer").first
        handle = mixer.locator(".mc-control-diameter .noUi-handle")
        handle.focus()
        mixer.evaluate(WATCH)
        for key, outcome in (("Home", "fail"), ("End", "impossible")) * 2:  # no bearing has a 120 mm bore
            handle.press(key)
            expect(mixer.locator(f".mc-verdict .mc-{outcome}")).to_be_visible()
        seen = page.evaluate("() => [...frames_seen]")
        assert len(seen) == 1 and seen[0].startswith("false,"), seen

        menu = mixer.locator(".mc-working select")
        menu.select_option(label="Shaft: twist")
        expect(mixer.locator(".mc-working .mc-step mjx-container").first).to_be_visible()
        keep_picture(menu, "working")
        menu.select_option(index=0)
        expect(mixer.locator(".mc-step")).to_have_count(0)

        pictures = page.locator(".mc-themed").all()
        assert len(pictures) == len(cells)
        for picture in pictures:
            expect(picture).to_have_css("filter", "none")
        lab.dark(page)
        for picture in pictures:
            expect(picture).not_to_have_css("filter", "none")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        for number, picture in enumerate(pictures[-3:]):
            keep_picture(picture, f"still-{number}")

        lab.command(page, "docmanager:open", path="notes.txt", options={"mode": "split-right"})
        expect(page.get_by_text("A second tab")).to_be_visible()
        found += faults(page, "files-and-tab")
        page.evaluate("() => window.jupyterapp.shell.collapseLeft()")
        expect(page.locator("#filebrowser")).to_be_hidden()
        found += faults(page, "tab")
    assert not found, "\n".join(found)
    assert page.blocked == []
