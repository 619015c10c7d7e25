"""Ports, limits and worker processes."""
