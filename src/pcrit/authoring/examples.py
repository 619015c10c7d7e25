"""Holds a template against the worked examples that it carries."""

import re
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation

from pcrit.authoring.findings import Finding
from pcrit.errors import PcritError, quoted, suggest
from pcrit.grading.grader import is_right
from pcrit.problems.problem import Problem
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.givens import pinned_value
from pcrit.templates.structures import every_structure
from pcrit.templates.template import Example, Template
from pcrit.units.quantity import Quantity
from pcrit.units.unit import UnitSystem, system_of


def example_findings(template: Template) -> Iterator[Finding]:
    for number, example in enumerate(template.examples, 1):
        key = f"example[{number}].given"
        try:
            problem = draw(template, 0, example.units or _units(template, example), example.given)
            for name, expected in example.expect.items():
                key = f"example[{number}].expect.{name}"
                if (found := _instead(problem, name, expected, example)) is not None:
                    message = f"the template gives {found}, not {quoted(expected)}."
                    yield Finding("error", key, message + _unpinned(problem, example, name))
        except PcritError as error:
            yield Finding("error", key, str(error).removeprefix(f"{template.source.place}: "))


def _units(template: Template, example: Example) -> UnitSystem:
    """An example in inches is a US problem, so its material brings ksi."""
    givens = {name: v for each in every_structure(template) for name, v in each.solution.given.items()}
    values = [pinned_value(givens[name], text) for name, text in example.given.items() if name in givens]
    customary = any(isinstance(value, Quantity) and system_of(value.unit) == "us" for value in values)
    return "us" if customary and "us" in template.unit_systems else template.unit_systems[0]


def _instead(problem: Problem, name: str, expected: str, example: Example) -> str | None:
    """What the template gives, if it is not what the example expects."""
    part = next((part for part in problem.parts if part.name == name), None)
    if part is not None and not part.spec.kind.is_number:
        return None if is_right(problem, part, expected) else part.key_text
    name, variables = (part and part.spec.target) or name, problem.template.solution.variables
    if name not in variables:
        raise PcritError(f"nothing is named {quoted(name)}. {suggest(name, variables)}")
    value, wanted = (
        problem.values.get(name),
        pinned_value(variables[name], expected),
    )
    if not isinstance(wanted, Quantity) or not isinstance(value, float):
        return None if value == wanted else str(value or "no value")
    value = variables[name].nearest(value, wanted.value)
    if example.tolerance is not None:
        holds = example.tolerance.accepts(value, wanted.value, wanted.unit)
    else:
        holds = abs(value - wanted.value) <= 0.5000001 * _last_digit(wanted, expected) * wanted.unit.scale
    return None if holds else Quantity.rounded(value, wanted.unit, 6).text


def _last_digit(quantity: Quantity, written: str) -> float:
    scientific = re.match(r"\s*[-−+]?([0-9.]+[eE][-+]?[0-9]+)", written)
    try:
        digits = scientific[1] if scientific else quantity.source.partition(" ")[0]
        return 10.0 ** int(Decimal(digits).as_tuple().exponent)
    except InvalidOperation:  # A fraction is exact.
        return abs(quantity.value) * 1e-9


def _unpinned(problem: Problem, example: Example, name: str) -> str:
    template = problem.template
    upstream = template.solution.upstream.get(name, frozenset())
    loose = [
        given.name
        for given in template.givens
        if len(given.picks[problem.units]) > 1
        and given.name not in example.given
        and any(v.name in upstream and v.name not in example.given for v in (given.variable, *given.brought))
    ]
    return (
        f" The example leaves {', '.join(loose)} to chance."
        if loose
        else " Check the steps, and the example."
    )
