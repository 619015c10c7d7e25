"""Why one step, worked from known values, gave a wrong number. It words a wrong line of working."""

from collections.abc import Mapping
from dataclasses import dataclass

from pcrit.grading.causes.kinds import Sort, kind_of
from pcrit.grading.causes.landings import working_of
from pcrit.grading.causes.sifting import sieve
from pcrit.grading.causes.typed_precision import Typed
from pcrit.grading.causes.weighing import Fit, likeliest, weighed
from pcrit.notation.markdown import parse_prose
from pcrit.notation.prose import prose_text
from pcrit.problems.problem import Problem
from pcrit.solver.expression import Value
from pcrit.solver.float_compiler import FAILURES
from pcrit.solver.formula import Mistake

_LISTED_WINDOW = 0.01
_ODDS = 0.8


@dataclass(frozen=True, slots=True)
class Cause:
    id: str
    sort: Sort
    summary: str
    """Plain text that completes 'you ...'."""
    advice: str

    @classmethod
    def of(cls, mistake: Mistake) -> "Cause":
        kind = kind_of(mistake.id)
        sort: Sort = kind.sort if kind else "units" if mistake.system else "formula"
        return cls(mistake.id, sort, *(prose_text(parse_prose(t)) for t in (mistake.summary, mistake.advice)))

    @property
    def feedback(self) -> str:
        return f"It looks as if you {self.summary}. {self.advice}".strip() if self.summary else self.advice


def causes_in_step(
    problem: Problem,
    step: str,
    value: float,
    own: Mapping[str, Value] | None = None,
    *,
    scale: float | None = None,
) -> tuple[Cause, ...]:
    """The mistakes in this step alone that give `value`, the likeliest first. Listed ones beat derived.

    Values are in coherent SI. `own` holds the student's earlier values, where they are not the key's.
    `scale` is that of the unit that `value` was typed in, so that its figures can be counted.
    """
    template, solution = problem.template, problem.template.solution
    own = {name: each for name, each in (own or {}).items() if name != step}
    world = solution.override(problem.values, own)
    right = world.get(step)
    if step not in solution.step or not (isinstance(right, float) and 1e-60 < abs(value) < 1e60):
        return ()
    if abs(right / value - 1) <= _LISTED_WINDOW:
        return ()
    listed = {}
    for slip in template.slips[problem.units]:
        if slip.steps == {step}:
            try:
                landing = slip.swaps[0].run(world)
            except FAILURES:
                continue
            if abs(landing / value - 1) <= _LISTED_WINDOW:
                listed[slip.mistake.id] = slip.mistake
    if listed:
        return tuple(map(Cause.of, listed.values()))
    typed = Typed.of(value, scale or solution.variables[step].unit(problem.units).scale)
    working = working_of(solution, world, step)[-1:]
    fits: list[Fit] = []
    if working:
        fits = weighed(sieve(template, problem.units, working), [world], solution.variables[step], typed)
    return tuple(Cause.of(fit.trial.derived.mistake) for fit in likeliest(fits, _ODDS, solution, world))
