"""Measurements of marking and of speed. Run them from the top of a checkout."""
