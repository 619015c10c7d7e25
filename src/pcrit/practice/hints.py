"""The solution a step at a time."""

from dataclasses import replace

from pcrit.notation.prose import plain
from pcrit.practice.records import Exercise
from pcrit.problems.problem import Problem
from pcrit.problems.write_up.builder import working_of, write_up
from pcrit.problems.write_up.writeup import WorkedStep
from pcrit.solver.expression import is_call

_YOUR_TURN = plain("Find this next, from what you have so far.")


def hints(problem: Problem, count: int) -> tuple[WorkedStep, ...]:
    """The newest hint says how to take its step and leaves the working to the student."""
    steps = [step for group in _by_part(problem) for step in group][:count]
    return (*steps[:-1], _method(steps[-1], problem)) if steps else ()


def after_next_hint(problem: Problem, exercise: Exercise) -> int:
    """How many steps are then on show. It passes over those of the parts that are already right.

    There is no hint where it could only repeat the question.
    """
    groups = _by_part(problem)
    stuck = next((n for n, part in enumerate(problem.parts) if not exercise.is_right(part.name)), 0)
    count = max(exercise.hints, sum(map(len, groups[:stuck]))) + 1
    steps = [step for group in groups for step in group]
    if count > len(steps) or (count == 1 and _method(steps[0], problem).sentence == _YOUR_TURN):
        return exercise.hints
    return count


def _by_part(problem: Problem) -> list[list[WorkedStep]]:
    """The steps that each part is the first to need, so that no hint is beside the point."""
    steps, upstream = write_up(problem).steps, working_of(problem).solution.upstream
    groups: list[list[WorkedStep]] = []
    given_out: set[str] = set()
    for part in problem.parts:
        reads = (*part.spec.reads, *part.kind.also_reads(part))
        needed = {name for read in reads for name in upstream[read]} - given_out
        groups.append([step for step in steps if step.name in needed])
        given_out |= needed
    return groups


def _method(step: WorkedStep, problem: Problem) -> WorkedStep:
    asked = next((part.kind for part in problem.parts if part.spec.target == step.name), None)
    if not step.sides and step.lines:
        return replace(step, lines=step.lines[:1], comparison=None)
    expression = problem.template.solution.step[step.name].case_for(problem.values).expression
    if expression.op == "solved" or is_call(expression, "solve"):
        return replace(step, sides=(), lines=())
    if len(step.sides) > 2 and not (asked and asked.is_symbolic):
        return replace(step, sides=step.sides[:2], comparison=None)
    if asked is None:
        return step
    # Here the formula, or the sentence that decides, is itself the answer.
    return replace(step, sentence=_YOUR_TURN, sides=(), lines=(), comparison=None)
