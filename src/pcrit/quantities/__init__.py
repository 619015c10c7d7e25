"""Units, and reading and writing numbers."""
