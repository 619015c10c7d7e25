"""Reads a student's working, line by line, against a problem's chain of steps. It knows no mechanics.

Text becomes `tokens`, then `chains` of equal sides, then `claims`, which `verdicts` judges. `reader` is the way in.
"""
