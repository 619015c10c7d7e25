"""A file becomes a template; and what a chapter is."""

FIND_ERROR = "find-error:"
"""Before a template's id, it asks for the mistake in a worked solution."""
