"""What a lecturer runs: from the LMS download to the grade upload. `commands.py` is the place to start."""

from mechcalc.grading.settings import configure

__all__ = ["configure"]
