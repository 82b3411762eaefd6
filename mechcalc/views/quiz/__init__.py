"""What a lesson asks its reader: a prediction, an exercise, a small experiment."""

from mechcalc.views.quiz.controls import slider
from mechcalc.views.quiz.experiment import try_it
from mechcalc.views.quiz.questions import exercise, predict

__all__ = ["exercise", "predict", "slider", "try_it"]
