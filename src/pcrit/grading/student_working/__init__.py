"""Reads a student's working, line by line, against a problem's chain of steps. It knows no mechanics.

Text becomes `tokens`, then `chains` of equal sides, then claims, which are looked up in `known_values`.
`verdicts` judges each on the `suspicions` against it. `working_reader` is the way in.
"""
