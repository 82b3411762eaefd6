"""Where released modules and steps live now. Programs and stored assignments still use the old names."""

import importlib
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType

MODULES = {
    "cases.design": "drives",
    "cases.design.belt_stage": "drives.stages.v_belt",
    "cases.design.drive": "drives.drive",
    "cases.design.fittings": "drives.shaft.fittings",
    "cases.design.formulas": "drives.formulas",
    "cases.design.gear_stage": "drives.stages.spur_gears",
    "cases.design.layout": "drives.shaft.layout",
    "cases.design.machine": "drives.file.machine",
    "cases.design.own_weight": "drives.shaft.own_weight",
    "cases.design.saving": "drives.file.saving",
    "cases.design.schema": "drives.file.schema",
    "cases.design.shaft": "drives.shaft.sizing",
    "cases.design.statics": "drives.shaft.statics",
    "cases.design.table": "drives.file.table",
    "cases.design.text": "core.files.toml_text",
    "cases.design.wheels": "drives.stages.wheels",
    "cases.findings": "checking.review",
    "cases.hand_check": "checking.hand_check",
    "cases.misconceptions": "checking.misconceptions",
    "cases.misconceptions.catalogue": "checking.misconceptions.catalogue",
    "cases.misconceptions.line": "checking.misconceptions.line",
    "cases.misconceptions.of_method": "checking.misconceptions.of_method",
    "cases.misconceptions.of_units": "checking.misconceptions.of_units",
    "cases.misconceptions.search": "checking.misconceptions.search",
    "cases.rounding": "checking.rounding",
    "core.audit": "checking.audit",
    "core.data": "core.plain_data",
    "core.shipped": "core.files.shipped",
    "core.spelling": "core.unit_spelling",
    "core.spreadsheet": "core.files.spreadsheet",
    "core.style": "core.preferences",
    "elements.beam": "elements.solver.beam",
    "elements.belts.whole": "elements.belts.complete_drive",
    "elements.loads": "elements.solver.loads",
    "elements.shaft": "elements.solver.shaft",
    "grading.autograded": "grading.records.autograded",
    "grading.download": "grading.receiving.download",
    "grading.filing": "grading.records.filing",
    "grading.gradebook": "grading.records.gradebook",
    "grading.grader": "grading.notebooks.grader",
    "grading.identity": "grading.notebooks.identity",
    "grading.intake": "grading.receiving.intake",
    "grading.lms": "grading.lms_files.sheet",
    "grading.marking": "grading.notebooks.marking",
    "grading.notebook": "grading.notebooks.cells",
    "grading.pages": "grading.reporting.pages",
    "grading.results": "grading.reporting.results",
    "grading.runner": "grading.running.runner",
    "grading.sandbox": "grading.running.sandbox",
    "grading.saved": "grading.notebooks.saved",
    "grading.summary": "grading.reporting.summary",
    "grading.worker": "grading.running.worker",
    "homework.answers": "homework.marking.answers",
    "homework.choices": "homework.marking.choices",
    "homework.draws": "homework.reading.draws",
    "homework.marks": "homework.marking.marks",
    "homework.planted": "homework.marking.planted",
    "homework.python_help": "homework.notebook.python_help",
    "homework.questions": "homework.reading.questions",
    "homework.recipe": "homework.reading.recipe",
    "homework.samples": "homework.marking.samples",
    "homework.screen": "homework.reading.conditions",
    "homework.setting": "homework.reading.setting",
    "homework.solution": "homework.marking.solution",
    "homework.standalone": "homework.marking.standalone",
    "homework.table": "homework.reading.table",
    "homework.verdicts": "homework.marking.verdicts",
    "homework.worksheet": "homework.notebook.worksheet",
    "views.explorer.screen": "views.explorer.dashboard",
    "views.present": "handout.present",
    "views.schematics.canvas": "views.schematics.board",
}
# A step as assignment.toml names it, whose formula has left that module, and its path in the package now.
STEPS: dict[str, str] = {
    "cases.hand_check.whole_belts": "elements.belts.capacity.whole_belts",
    "belts.capacity.belt_rating": "elements.belts.ratings.belt_rating",
    "cases.design.formulas.face_width": "elements.gears.layout.face_width",
    "cases.design.formulas.gear_centres": "elements.gears.layout.gear_centres",
    "cases.design.formulas.gear_diameter": "elements.gears.layout.gear_diameter",
    "cases.design.formulas.under_teeth": "elements.gears.layout.under_teeth",
    "power.radial_force": "elements.gears.tooth_forces.radial_force",
    "frames.sections.angle": "elements.frames.profiles.angle",
    "shafts.fatigue_shigley.specimen_endurance": "elements.shafts.endurance.specimen_endurance",
    "shafts.fatigue_shigley.surface_factor": "elements.shafts.endurance.surface_factor",
    "shafts.fatigue_shigley.small_size_factor": "elements.shafts.endurance.small_size_factor",
    "shafts.fatigue_shigley.large_size_factor": "elements.shafts.endurance.large_size_factor",
    "shafts.fatigue_shigley.marin_endurance": "elements.shafts.endurance.marin_endurance",
}


def members_of(module: str) -> Callable[[str], object]:
    """A `__getattr__` by which a module, named as in `STEPS`, still gives the formulas that have left it."""

    def member(name: str) -> object:
        if f"{module}.{name}" not in STEPS:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        home, _dot, last = STEPS[f"{module}.{name}"].rpartition(".")
        return getattr(importlib.import_module(f"mechcalc.{home}"), last)

    return member


class OldNames:
    """An import hook: a module's old name gives the members of the module that took its place."""

    def find_spec(
        self, name: str, _path: Sequence[str] | None, _target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _dot, inner = name.partition(".")
        if package != "mechcalc" or inner not in MODULES:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        home = importlib.import_module(f"mechcalc.{MODULES[module.__name__.partition('.')[2]]}")
        vars(module).update({name: each for name, each in vars(home).items() if not name.startswith("__")})
