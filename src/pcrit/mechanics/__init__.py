"""Sections, supports, materials and column formulas, each with its mistakes."""
