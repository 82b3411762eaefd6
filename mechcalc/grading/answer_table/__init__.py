"""Answers that come in a table, typed from paper or exported from a web form."""

from mechcalc.grading.answer_table.marking import write_answer_table

__all__ = ["write_answer_table"]
