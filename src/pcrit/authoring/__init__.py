"""Tools for people who write templates."""
