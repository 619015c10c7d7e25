"""A formula part whose answer has numbers for coefficients, such as M = 19x − 2x² in kN·m with x in m."""

from collections.abc import Iterator
from dataclasses import replace

from pcrit.notation.math import Math
from pcrit.parts.response import Response
from pcrit.parts.typed_formulas.beam_habits import without_units
from pcrit.parts.typed_formulas.reader import read_formula
from pcrit.problems.problem import Part
from pcrit.problems.write_up.polynomials import Polynomials
from pcrit.solver.expression import Values
from pcrit.solver.float_compiler import Compiled
from pcrit.solver.polynomial import polynomial
from pcrit.solver.solution import run

_FACTORS = (-1.0, 2.0, 0.5, -2.0)


def polynomials_of(part: Part) -> Polynomials | None:
    problem = part.problem
    return Polynomials.of(problem.template.solution, problem.values, problem.units, problem.template.symbols)


def read_polynomial(text: str, part: Part, forms: Polynomials) -> Iterator[tuple[str, Compiled]]:
    x, length, unit = forms.position, forms.unit(forms.position), forms.unit(part.spec.reads[0])
    bare, scale = without_units(text, length, unit)

    def in_si(formula: Compiled) -> Compiled:
        def value(world: Values) -> float:
            place = world[x]
            assert isinstance(place, float)
            return float(scale * formula({x: place / length.scale}))

        return value

    times = "" if scale == unit.scale else f" × {scale / unit.scale:.4g}"
    for read_as, formula in read_formula(bare, part, has_dimensions=False):
        yield f"({read_as}){times} {unit.text}", in_si(formula)


def share_astray(part: Part, response: Response, world: Values, forms: Polynomials) -> float:
    """As a share of its terms, and not of their sum: rounded coefficients shift where that passes zero."""
    name, x = part.spec.reads[0], world[forms.position]
    key, value = world.get(name), response.value_in(world)
    if not (isinstance(key, float) and isinstance(value, float) and isinstance(x, float)):
        return float("inf")
    terms = polynomial(forms.solution, forms.values, name, forms.position)
    size = max(abs(key), sum(abs(each) * x**power for power, each in enumerate(terms)) / 2)
    return abs(value - key) / size if size else float("inf") if value else 0.0


def polynomial_candidates(part: Part, forms: Polynomials) -> tuple[Math, list[Math], list[Math]]:
    """The key, what each mistake gives, and others to fill up with."""
    name, problem, mistaken = part.spec.reads[0], part.problem, []
    for slip in problem.template.slips[problem.units]:
        if name in slip.reaches and name in (values := run(slip.plan, forms.values.copy())):
            mistaken.append(
                replace(forms, solution=forms.solution.swap(*slip.swaps), values=values).bare(name)
            )
    return forms.bare(name), mistaken, [forms.bare(name, factor) for factor in _FACTORS]
