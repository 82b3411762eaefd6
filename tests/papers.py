"""Each paper's chain of results, recomputed from its givens apart from the engine."""

import csv
from pathlib import Path

import pytest

import mechcalc as mc


def expected_results(case):
    with (Path(__file__).parent / "data" / "expected.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["case"] == case]
    return pytest.mark.parametrize(
        ("key", "unit", "expected"),
        [pytest.param(r["key"], r["unit"], float(r["expected"]), id=r["key"]) for r in rows],
    )


def verdicts(case, *keys):
    review = mc.cases.review(case)
    return [review[key].verdict for key in keys]


def failed(calc):
    return {check.key for check in calc.failed}
