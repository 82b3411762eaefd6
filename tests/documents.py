"""What the tests of reports and drawings share."""

import shutil
import subprocess
from functools import cache
from pathlib import Path

import pytest

import mechcalc as mc

DESIGNS = Path(__file__).parents[1] / "notebooks" / "designs"
MACHINES = [*mc.cases.CASES, *sorted(path.name for path in DESIGNS.glob("*.toml"))]
AWKWARD = r'<b> $x$ #1 \alpha &amp; 5%%d ^J -- "a" ... *b* @c'


@cache
def machine(name):
    return mc.design(DESIGNS / name) if name.endswith(".toml") else mc.cases.CASES[name].procedure()


def pdf_text(path, *options):
    if not shutil.which("pdftotext"):
        pytest.skip("No pdftotext on PATH. Install Poppler.")
    command = ["pdftotext", "-enc", "UTF-8", *options, path, "-"]
    return " ".join(subprocess.run(command, capture_output=True, check=True).stdout.decode().split())
