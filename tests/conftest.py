import os
import sys
from pathlib import Path

import browser as real_browser
import hypothesis
import nbgrader  # noqa: F401 (before Pynite, whose import of pip breaks nbgrader 0.9.5's of setuptools)
import pytest

import mechcalc as mc

# nbgrader and Jupyter start their own programs by name.
os.environ["PATH"] = str(Path(sys.executable).parent) + os.pathsep + os.environ["PATH"]
hypothesis.settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, database=None
)
hypothesis.settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _default_style():
    yield
    mc.set_units("si")
    mc.set_language("en")


@pytest.fixture(scope="module")
def browser():
    if real_browser.find_chromium() is None:
        reason = "No Chromium on PATH. Install it, or set MECHCALC_CHROMIUM to a Chrome or Edge program."
        (pytest.fail if os.environ.get("MECHCALC_REQUIRE_BROWSER") else pytest.skip)(reason)
    with real_browser.chromium() as running:
        yield running


@pytest.fixture
def page(browser):
    with real_browser.offline_page(browser) as opened:
        yield opened
