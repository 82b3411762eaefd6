"""The five explorers in real JupyterLab at 1280 × 720, in Indonesian, whose words are the longer."""

import nbformat
import pytest
from browser import PATIENCE, jupyterlab
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

import mechcalc as mc

pytestmark = pytest.mark.browser
expect.set_options(timeout=PATIENCE * 1000)

CLIPPED = """explorer => [explorer, ...explorer.querySelectorAll(
        "button, .mc-side, .mc-controls, .mc-bar, .mc-label span, .mc-verdict .widget-html-content > div")]
    .filter(each => each.scrollWidth > each.clientWidth + 1 || each.scrollHeight > each.clientHeight + 1)
    .map(each => each.innerText)"""
# In every frame that the browser paints: is the picture the same element and whole, and where is the verdict?
# While the next one loads it has no natural width, but Chromium goes on painting the last.
WATCH = """explorer => {
    window.frames_seen = new Set();
    const picture = explorer.querySelector(".mc-picture");
    const look = () => {
        const is_lost = !picture.isConnected || (picture.complete && !picture.naturalWidth);
        const verdict = explorer.querySelector(".mc-verdict").getBoundingClientRect();
        frames_seen.add([is_lost, picture.height, verdict.top, verdict.height].join());
        requestAnimationFrame(look);
    };
    look();
}"""


def test_each_explorer_fits_the_window_and_holds_still(page, tmp_path):
    code = ["import mechcalc as mc\nmc.set_language('id')", *(f"mc.explore('{n}')" for n in mc.cases.CASES)]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(new_notebook(cells=[*map(new_code_cell, code)], metadata=kernel), tmp_path / "all.ipynb")
    with jupyterlab(tmp_path) as lab:
        lab.open(page, "all.ipynb")
        assert lab.run_all(page) == []
        expect(page.locator(".mc-verdict p b")).to_have_count(5)
        window = page.locator(".jp-WindowedPanel-outer").bounding_box()
        for explorer in page.locator(".mc-explorer").all():
            box = explorer.bounding_box()
            assert box["height"] <= window["height"]
            assert box["x"] + box["width"] <= window["x"] + window["width"]
            assert explorer.locator(".mc-picture").bounding_box()["width"] == 820  # not shrunk
            assert explorer.evaluate(CLIPPED) == []

        mixer = page.locator(".mc-explorer").first
        handle = mixer.locator(".mc-control-diameter .noUi-handle")
        handle.focus()
        mixer.evaluate(WATCH)
        for key, outcome in (("Home", "fail"), ("End", "pass")) * 2:
            handle.press(key)
            expect(mixer.locator(f".mc-verdict .mc-{outcome}")).to_be_visible()
        seen = page.evaluate("() => [...frames_seen]")
        assert len(seen) == 1 and seen[0].startswith("false,"), seen

        expect(mixer.locator(".mc-picture")).to_have_css("filter", "none")
        lab.dark(page)
        expect(mixer.locator(".mc-picture")).not_to_have_css("filter", "none")
    assert page.blocked == []
