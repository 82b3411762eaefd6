"""Where released modules and their members live now. Programs and assignments use the old names."""

import importlib
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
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


def _now_in(module: str, *names: str) -> dict[str, str]:
    return {name: f"{module}.{name}" for name in names}


# By released module: what has left it or has been renamed, and its path in the package now.
MEMBERS = {
    "cases.design.formulas": _now_in(
        "elements.gears.layout", "face_width", "gear_centres", "gear_diameter", "under_teeth"
    ),
    "cases.design.schema": _now_in("drives.file.fields", "Many"),
    "cases.design.text": {"DesignText": "core.files.toml_text.TomlText"},
    "cases.design.wheels": _now_in("drives.stages.stage", "Stage"),
    "cases.hand_check": _now_in("elements.belts.capacity", "whole_belts"),
    "cases.misconceptions.search": _now_in("checking.graph", "working_of"),
    "core.calc": _now_in("core.record", "Lines"),
    "elements.belts.capacity": _now_in("elements.belts.ratings", "belt_rating"),
    "elements.frames.sections": _now_in("elements.frames.profiles", "angle"),
    "elements.power": _now_in("elements.gears.tooth_forces", "radial_force"),
    "elements.shafts.fatigue_shigley": _now_in(
        "elements.shafts.endurance",
        "large_size_factor",
        "marin_endurance",
        "small_size_factor",
        "specimen_endurance",
        "surface_factor",
    ),
    "grading.lms": _now_in("grading.csv_text", "csv_text", "score_text")
    | _now_in(
        "grading.lms_files.filling",
        "Entry",
        "blank_sheet",
        "canvas_column",
        "feedback_name",
        "fill_canvas",
        "fill_moodle",
        "has_maximum",
    ),
    "grading.marking": _now_in("grading.records.record", "Answer")
    | _now_in("grading.running.program", "warm_up"),
    "grading.notebook": _now_in("grading.notebooks.rebuilding", "Rebuilt", "rebuild"),
    "homework.marking": _now_in("homework.marking.marker", "Marker"),
    "homework.notebook": _now_in("homework.notebook.layout", "question_text", "read_cells", "write_notebook"),
    "views.drawing.page": {"Heading": "views.drawing.page.TitleBlock"},
    "views.drawing.shapes": {"Label": "views.drawing.shapes.Callout"},
    "views.explorer.machines": _now_in("views.explorer.entry", "explore"),
    "views.explorer.screen": {"Screen": "views.explorer.dashboard.Dashboard"},
    "views.figures.canvas": {"Label": "views.figures.canvas.Caption"},
    "views.figures.catalogue": {"Picture": "views.figures.catalogue.CalcFigure"},
    "views.figures.checks": _now_in("views.figures.standing", "comparison"),
    "views.quiz.controls": {"Slider": "views.quiz.controls.SliderRange"},
    "views.quiz.feedback": _now_in("core.kinds", "kind_of"),
    "views.report.chapter": {"Picture": "views.report.numbering.Illustration"},
    "views.schematics.canvas": {"Canvas": "views.schematics.board.Board"},
    "views.schematics.picture": {"Picture": "views.schematics.picture.Schematic"},
}


class OldNames:
    """An import hook that keeps the old names out of the modules themselves."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, _target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _dot, inner = name.partition(".")
        if package != "mechcalc":
            return None
        if inner in MODULES:
            return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]
        if inner in MEMBERS and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _SourceWithOldMembers(name, spec.origin)
            return spec
        return None

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        home = importlib.import_module(f"mechcalc.{MODULES[module.__name__.partition('.')[2]]}")
        vars(module).update({name: each for name, each in vars(home).items() if not name.startswith("__")})
        _keep_old_members(module)


class _SourceWithOldMembers(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _keep_old_members(module)


def _keep_old_members(module: ModuleType) -> None:
    """They are imported on first use, as their new homes often import the old one."""
    paths = MEMBERS.get(module.__name__.partition(".")[2], {})

    def member(name: str) -> object:
        if name not in paths:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        home, _dot, last = paths[name].rpartition(".")
        return getattr(importlib.import_module(f"mechcalc.{home}"), last)

    vars(module)["__getattr__"] = member
