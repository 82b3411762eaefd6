"""Engineering figures, drawn from the models of a calculation."""

from mechcalc.views.figures.catalogue import Picture, figure, figures

__all__ = ["Picture", "figure", "figures"]
