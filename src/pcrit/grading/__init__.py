"""Typed answers as marks."""
