"""Reads what a student typed as a quantity. Judging it is left to `pcrit.grading`."""

from pcrit.answers.plain_characters import clean_text, is_blank
from pcrit.answers.reading import DecimalMark, Reading, Unreadable
from pcrit.answers.typed_answer import read_answer

__all__ = ["DecimalMark", "Reading", "Unreadable", "clean_text", "is_blank", "read_answer"]
