"""The instructor's pages for a course, behind its secret."""
