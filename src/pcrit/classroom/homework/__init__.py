"""Homework: tries that are marked at once, on one variant after another."""
