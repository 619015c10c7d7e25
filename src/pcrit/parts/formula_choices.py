"""A formula part as a choice between formulas, of which the wrong ones are what known mistakes give."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache

from pcrit.errors import PcritError
from pcrit.notation.math import Math
from pcrit.notation.to_text import to_text
from pcrit.parts.polynomial_answers import polynomial_candidates, polynomials_of
from pcrit.problems.problem import Part
from pcrit.seeded_random import SeededRandom
from pcrit.solver.exact import Exact, from_sympy, rational, solve_exactly, symbol
from pcrit.solver.expression import walk
from pcrit.solver.expression_math import typeset
from pcrit.solver.solution import Solution
from pcrit.templates.givens import GivenValue, value_of
from pcrit.templates.template import Template
from pcrit.units.unit import UnitSystem

_WRONG_OPTIONS = 4
_FACTORS = tuple(map(Fraction, ("2", "4", "8", "3", "1/2", "1/4", "1/8", "1/3")))

Given = tuple[tuple[str, GivenValue], ...]


def formula_choices(part: Part, is_wrong: Callable[[str], bool]) -> list[Math]:
    """The key and some formulas that pcrit itself marks wrong, shuffled."""
    problem, template = part.problem, part.problem.template
    if forms := polynomials_of(part):
        key, mistaken, fillers = polynomial_candidates(part, forms)
    else:
        given = tuple(problem.given.items())
        key, mistaken, fillers = _candidates(template, problem.units, given, part.spec.target or "")
    rng = SeededRandom(template.id, problem.seed, part.name)
    chosen = [key]
    for formula in (*rng.shuffled("mistakes", mistaken), *rng.shuffled("fillers", fillers)):
        if len(chosen) <= _WRONG_OPTIONS and formula not in chosen:
            chosen += [formula] * is_wrong(to_text(formula))
    return rng.shuffled("places", chosen)


@lru_cache(maxsize=256)
def _candidates(
    template: Template, units: UnitSystem, given: Given, target: str
) -> tuple[Math, list[Math], list[Math]]:
    """The key, each mistake's formula, and others to fill up with."""

    def solved(solution: Solution) -> Exact:
        values = solution.evaluate({name: value_of(value) for name, value in given})
        return solve_exactly(solution, dict(given), values, template.symbols).get(target)

    def written(results: list[Exact]) -> Iterator[Math]:
        variables = template.solution.variables
        for result in results:
            try:
                yield typeset(from_sympy(result, variables), lambda name: variables[name].symbol)
            except PcritError:  # too long to print
                continue

    key = solved(template.solution)
    # A slip of the wrong dimension carries a factor that belongs to its units, and is no formula to offer.
    slips = [
        slip
        for slip in template.slips[units]
        if target in slip.reaches and slip.mistake.system is None
        if not any(n.op == "scaled" for step in slip.swaps for c in step.cases for n in walk(c.expression))
    ]
    mistaken = [solved(template.solution.swap(*slip.swaps)) for slip in slips]
    bases = [key] if key != 0 else [symbol(name) for name in template.symbols]
    fillers = [base * rational(factor) for base in bases for factor in _FACTORS]
    return (
        next(written([key])),
        list(written([result for result in mistaken if result is not None])),
        list(written(fillers)),
    )
