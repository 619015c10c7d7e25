"""A class's answers as marks."""
