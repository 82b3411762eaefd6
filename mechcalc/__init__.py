"""A Jupyter course kit for machine-element design. Start with `import mechcalc as mc`."""

import importlib
from typing import Any

from mechcalc.core.errors import InputError
from mechcalc.core.style import set_language, set_units, showing

__version__ = "0.1.0"

# Loaded on first use, so that a calculation never imports matplotlib, widgets or nbgrader.
_MODULES = {
    "cases": "cases",
    "homework": "homework",
    **{
        name: f"elements.{name}"
        for name in ("bearings", "belts", "frames", "joints", "keys", "power", "pulleys", "shafts", "solids")
    },
}
_NAMES = {
    "core.typed": ("quantity",),
    "core.calc": ("Calc",),
    "tables.materials": ("Material", "material", "materials"),
    "tables.catalogue": ("read_catalogue",),
    "elements.loads": ("Distributed", "Force", "Gear", "Mass", "Pulley", "Torque"),
    "elements.shaft": ("Shaft",),
    "cases.design": ("design",),
    "cases.design.saving": ("start_design",),
    "cases.hand_check": ("check_by_hand",),
    "views.designer": ("design_explorer",),
    "views.schematics": ("free_body", "schematic", "sketch"),
    "views.figures": ("figure",),
    "views.explorer": ("explore",),
    "views.drawing": ("drawing",),
    "views.report": ("report",),
    "views.quiz": ("exercise", "predict", "slider", "try_it"),
}
_HOMES = {name: module for module, names in _NAMES.items() for name in names}

__all__ = ["InputError", "set_language", "set_units", "showing"]
__all__ += [*_MODULES, *_HOMES]


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return importlib.import_module(f"mechcalc.{_MODULES[name]}")
    if name in _HOMES:
        return getattr(importlib.import_module(f"mechcalc.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'mechcalc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
