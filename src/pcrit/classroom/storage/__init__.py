"""The files in a quiz's folder."""
