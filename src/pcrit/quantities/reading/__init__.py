"""Reads what a student typed as a quantity. Judging it is left to `pcrit.grading`."""

from pcrit.quantities.reading.answer import read_answer
from pcrit.quantities.reading.cleaning import clean_text, is_blank
from pcrit.quantities.reading.result import DecimalMark, Reading, Unreadable

__all__ = ["DecimalMark", "Reading", "Unreadable", "clean_text", "is_blank", "read_answer"]
