"""Homework with each student's own numbers, marked from the engine's record of the calculation."""

from mechcalc.homework.answers import export_answer
from mechcalc.homework.assignment import Assignment, load
from mechcalc.homework.draws import normalise_id
from mechcalc.homework.marks import Mark, Marks, misconception_title
from mechcalc.homework.notebook import write_notebook
from mechcalc.homework.problem import Problem
from mechcalc.homework.survey import survey
from mechcalc.homework.worksheet import practice, start

__all__ = [
    "Assignment",
    "Mark",
    "Marks",
    "Problem",
    "export_answer",
    "load",
    "misconception_title",
    "normalise_id",
    "practice",
    "start",
    "survey",
    "write_notebook",
]
