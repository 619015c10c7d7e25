"""Values that courses teach differently, of which a student may use any."""

from collections.abc import Collection, Iterator, Mapping

from pcrit.solver.expression import Values
from pcrit.templates.template import Template


def conventions(template: Template, values: Values, stated: Collection[str]) -> list[Values]:
    """For each other course, the values that it would use, unless the question gives them."""
    courses: dict[int, Values] = {}
    for given, lookup, ending in template.looked_up:
        word = str(values[given.name])
        for course, taught in enumerate(lookup.also_taught.get(word, ())):
            for base, value in taught.items():
                is_open = (name := base + ending) in given.implied and name not in stated
                if is_open and values[name] == lookup.brings(word, "si")[base].value:
                    courses.setdefault(course, {})[name] = value
    return list(courses.values())


def reminders(template: Template, drawn: Mapping[str, object], stated: Collection[str]) -> Iterator[str]:
    """What the question must add, so that a student knows which value a word stands for."""
    used = frozenset().union(*(template.solution.upstream[name] for name in template.wanted))
    question = " ".join((template.statement, *(part.prompt for part in template.parts)))
    for given, lookup, _ in template.looked_up:
        if used.intersection(given.implied).difference(stated):
            # All variants read alike, whichever word they draw.
            words = [drawn[given.name], *(pick.value for picks in given.picks.values() for pick in picks)]
            yield lookup.reminder(list(map(str, words)), question) or ""


def accepted_range(keys: Collection[tuple[float, float]]) -> tuple[float, float]:
    return min(low for low, _ in keys), max(high for _, high in keys)
