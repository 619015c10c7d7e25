"""Values that courses teach differently, of which a student may use any."""

from collections.abc import Collection

from pcrit.mechanics.supports import SUPPORTS
from pcrit.problems.template import Template
from pcrit.solver.expression import Values


def conventions(template: Template, values: Values, stated: Collection[str]) -> list[Values]:
    """For each other course, the factors K that it would use, unless the question gives them."""
    courses: dict[int, Values] = {}
    for factor, ends in template.implied_factors:
        support = SUPPORTS.get(str(values[ends]))
        if support and support.also_taught and factor not in stated and values[factor] == float(support.K):
            for course, taught in enumerate(support.also_taught):
                courses.setdefault(course, {})[factor] = taught
    return list(courses.values())


def accepted_range(keys: Collection[tuple[float, float]]) -> tuple[float, float]:
    return min(low for low, _ in keys), max(high for _, high in keys)
