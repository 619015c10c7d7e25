"""A student's next variant of a problem, whose answers no solution has shown them."""

from collections.abc import Sequence
from fractions import Fraction
from math import isclose

from pcrit.classroom.marks.remembered_marks import Memory
from pcrit.classroom.quizzes.quiz import Quiz, QuizProblem
from pcrit.problems.problem import Part, Problem

_ENOUGH = Fraction(1, 2)
"""At least this share of the points must be for new answers."""
_DRAWS_FOR_ALL_NEW = 6
_MOST_DRAWS = 40
_SAMPLES = 16
_ALIKE = 0.04
_VARIES = Memory()


def next_variant(quiz: Quiz, slot: QuizProblem, student: str, earlier: Sequence[Problem]) -> Problem | None:
    """None if the template has run out. It depends on the seed and the student, as a paper does."""
    best, best_share = None, Fraction(0)
    for attempt in range(_MOST_DRAWS):
        place = f"student {student}", slot.number, "variant", len(earlier) + 1, attempt
        problem = slot.students_variant(quiz.seed, *place)
        share = min(_new_share(problem, seen) for seen in earlier)
        if share >= _ENOUGH and share > best_share:
            best, best_share = problem, share
        if best and (best_share == 1 or attempt >= _DRAWS_FOR_ALL_NEW):
            break
    return best


def has_new_numbers(slot: QuizProblem) -> bool:
    """Not with every given set by hand, nor for a question whose answer is the same for all."""

    def varies() -> bool:
        first = slot.draw(0)
        return any(_new_share(slot.draw(seed), first) >= _ENOUGH for seed in range(1, _SAMPLES))

    return _VARIES.recall(slot.template, (slot.units, slot.pinned), varies)


def _new_share(problem: Problem, seen: Problem) -> Fraction:
    new = [part for part, old in zip(problem.parts, seen.parts, strict=True) if not _is_same(part, old)]
    if not problem.points:
        return Fraction(len(new), len(problem.parts))
    return sum(part.points for part in new) / problem.points


def _is_same(part: Part, old: Part) -> bool:
    if part.spec.kind.is_number and isinstance(part.key, float) and isinstance(old.key, float):
        return isclose(part.key, old.key, rel_tol=_ALIKE)
    if part.spec.options and not part.spec.reads:  # facts to recall, of which each paper has a few
        return True
    if not part.options:
        return part.key_text == old.key_text
    now, before = (
        [(each.options[at].text, each.options[at].figure) for at in each.right] for each in (part, old)
    )
    if part.kind.cardinality == "ordered":
        return now == before
    return all(each in before for each in now) and len(now) == len(before)
