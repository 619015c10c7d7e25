"""Quizzes for a class: rosters in, papers out, answer sheets in, results out."""
