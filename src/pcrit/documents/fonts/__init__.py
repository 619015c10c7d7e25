"""The documents' font."""
