"""The steps that pick the lightest rolled shape from a table."""

from collections.abc import Mapping
from itertools import count, takewhile
from string import ascii_uppercase

from pcrit.chapters.bending import mistakes as m
from pcrit.chapters.bending.variables import VARIABLES
from pcrit.chapters.common.step_list import StepList
from pcrit.errors import PcritError
from pcrit.solver.definitions import case, made
from pcrit.solver.formula import Variable
from pcrit.solver.step import Step
from pcrit.templates.variables import word

_MOST_ROWS = 12
_COLUMNS = {
    "S": ("S", "Its section modulus"),
    "w": ("w_self", "Its weight"),
    "h": ("h", "Its depth"),
    "t_w": ("t_w", "Its web thickness"),
}


def lightest_steps(known: Mapping[str, Variable], words: Mapping[str, str]) -> list[Step]:
    """`pick` is the letter of the row, A for S_1 and w_1. Its values follow as S, w_self, h and t_w."""
    rows = list(takewhile(lambda n: f"S_{n}" in known and f"w_{n}" in known, count(1)))
    if not 2 <= len(rows) <= _MOST_ROWS or "S_req" not in known:
        raise PcritError(f"lightest needs S_req, and 2 to {_MOST_ROWS} rows: S_1 and w_1, S_2 and w_2.")
    steps, letters = StepList(VARIABLES, known), dict(zip(rows, ascii_uppercase, strict=False))
    cases, mistakes = [], []
    for n, letter in letters.items():
        lightest = " and ".join(f"(w_{n} <= w_{other} or S_{other} < S_req)" for other in rows if other != n)
        name = f"{{{{ shape_{n} }}}}" if f"shape_{n}" in known else letter
        sentence = f"Set aside every shape whose modulus is too small. The lightest of the rest is {name}."
        cases.append(case(f"S_{n} >= S_req and {lightest}", f'"{letter}"', sentence, quiet=True))
        mistakes += [
            made(m.SHAPE_TOO_WEAK, f'pick = "{letter}"', when=f"S_{n} < S_req"),
            made(m.SHAPE_NOT_LIGHTEST, f'pick = "{letter}"', when=f"S_{n} >= S_req"),
        ]
    steps.write_cases(
        word("pick", "Lightest shape that will do", {x: x for x in letters.values()}), cases, *mistakes
    )
    for column, (name, label) in _COLUMNS.items():
        if all(f"{column}_{n}" in known for n in rows):
            read = [case(f'pick == "{x}"', f"{column}_{n}", "", quiet=True) for n, x in letters.items()]
            steps.write_cases(steps.variable(name, label), read)
    return steps.steps
