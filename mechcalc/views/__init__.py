"""Figures, explorers, reports and drawings: everything that reads a `Calc` to show it."""
