"""Reads a formula as a student writes one."""
