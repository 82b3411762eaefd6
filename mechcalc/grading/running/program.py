"""The steps that a worker runs for a rebuilt notebook."""

from typing import Any

from mechcalc.grading.course import Assignment
from mechcalc.grading.notebooks.cells import ID_CELL, Cell, with_id
from mechcalc.grading.running.runner import Program, Step


def warm_up(assignment: Assignment, student_id: str) -> Program:
    """The lecturer's own cells alone."""
    cells = [cell for cell in assignment.cells if cell.grade_id == ID_CELL or not cell.editable]
    return program_of(cells, assignment, student_id, assignment.example.answer_request())


def program_of(cells: list[Cell], assignment: Assignment, student_id: str, request: Any) -> Program:
    """Each check cell gives way to the export of its answer. All answers are exported again at the end."""
    sources = [with_id(cell.source, student_id) if cell.type == "code" else "" for cell in cells]
    steps: list[Step] = []
    last_check = max((i for i, cell in enumerate(cells) if cell.grade_id in assignment.automatic), default=0)
    for index, cell in enumerate(cells):
        # No answer depends on the closing summary, and it would call the student's functions again.
        if index > last_check and cell.id and not cell.editable:
            continue
        if cell.grade_id == ID_CELL:  # also if the line was deleted, or the rest of the cell is broken
            sources.append(with_id("student_id = ", student_id))
            steps += [{"cell": index}, {"cell": len(sources) - 1}]
        elif cell.grade_id in assignment.automatic:
            steps.append({"key": cell.grade_id})
        elif sources[index].strip() and not is_stub(cell):
            steps.append({"cell": index})
    # In Jupyter a cell may use a name from a cell below it.
    retries: list[Step] = [{"cell": step["cell"], "retry": True} for step in steps if "cell" in step]
    exports: list[Step] = [{"key": key} for key in assignment.automatic]
    return Program(sources, steps + retries * 2 + exports, request)


def is_stub(cell: Cell) -> bool:
    """Such a cell is not run: its three dots would wipe out an answer that was given in a cell above."""
    return cell.code == f"{cell.variable}=..."
