"""Documents through Typst. They travel as JSON to a fixed program, so no text of a user's is ever code."""
