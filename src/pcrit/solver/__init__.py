"""Formulas, their mistakes, and chains of them. Knows nothing of columns."""
