"""A key worked again from mended templates."""
