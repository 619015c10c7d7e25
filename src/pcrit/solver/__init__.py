"""Formulas, their mistakes, and chains of them."""
