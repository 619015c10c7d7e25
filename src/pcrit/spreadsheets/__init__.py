"""Spreadsheets in every form that people save them. Knows nothing of quizzes."""
