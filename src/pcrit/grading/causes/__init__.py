"""Mistakes that nobody listed, derived from each formula's own tree and the problem's givens."""
