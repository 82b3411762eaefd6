import gc
import importlib
import os
import sys
from pathlib import Path

import browser as real_browser
import hypothesis
import pytest

import mechcalc as mc
from mechcalc.handout.quick_start import skip_iri_grammar

skip_iri_grammar()
importlib.import_module("nbgrader")  # first: Pynite imports pip, which breaks its import of setuptools
# nbgrader and Jupyter start their own programs by name.
os.environ["PATH"] = str(Path(sys.executable).parent) + os.pathsep + os.environ["PATH"]
hypothesis.settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, database=None
)
hypothesis.settings.load_profile("seeded")


def pytest_collection_finish():
    gc.freeze()  # modules and tests live to the end, so the collector need not walk them again and again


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
