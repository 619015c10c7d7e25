"""Moodle's banks, and its reports of responses."""
