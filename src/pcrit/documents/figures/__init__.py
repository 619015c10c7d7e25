"""Figures as SVG, drawn from a problem's own values."""

from pcrit.documents.figures.converting import to_pdf, to_png
from pcrit.documents.figures.kinds import draw_figure
from pcrit.documents.figures.sketch import Drawing

__all__ = ["Drawing", "draw_figure", "to_pdf", "to_png"]
