"""Exam-practice problems and an autograder for column buckling."""
