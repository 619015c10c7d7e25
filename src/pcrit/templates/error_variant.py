"""A numeric template turned into one that asks for the mistake in a worked solution."""

from dataclasses import replace
from fractions import Fraction

from pcrit.errors import PcritError
from pcrit.parts.registry import kind_named
from pcrit.solver.expression import names_in
from pcrit.templates.template import PartSpec, Template

STEP_PART = "step"


def finding_error(template: Template, *, retitle: bool) -> Template:
    """The longest numeric part, worked wrongly. The student names the step and gives the right value."""
    numeric = [
        part for part in template.parts if part.kind.is_number and part.target in template.solution.step
    ]
    if not numeric or template.symbols:
        raise PcritError("a find-the-error problem needs a numeric part that is worked out from numbers.")
    solution = template.solution
    task = max(reversed(numeric), key=lambda part: len(solution.upstream[part.reads[0]]))
    if sum(name in solution.step for name in solution.upstream[task.reads[0]]) < 2:
        raise PcritError("a find-the-error problem needs a solution of at least two steps.")
    step = PartSpec(STEP_PART, kind_named("choice"), "Which step holds the mistake?", Fraction(1), None, ())
    # Earlier prompts can hold what the task builds on: "Both ends are now fixed."
    earlier = template.parts[: template.parts.index(task) + 1]
    asked = " ".join(p.prompt.strip() for p in earlier if p.target in solution.upstream[task.reads[0]])
    request = "A student's working is shown below. It has one mistake."
    # "Step 2" must mean one step in both workings, so nothing may add a step to the right one.
    worked = solution.upstream[task.reads[0]].union(solution.given)
    return replace(
        template,
        title=f"Find the error: {template.title}" if retitle else template.title,
        skills=tuple(dict.fromkeys((*template.skills, "find-the-error"))),
        statement=f"{template.statement.strip()}\n\n{asked}\n\n{request}",
        parts=(step, replace(task, prompt=f"Give the right value of {{{{ {task.target} | symbol }}}}.")),
        checks=tuple(entry for entry in template.checks if worked.issuperset(names_in(entry[1].condition))),
        always_shown=(),
        examples=() if retitle else template.examples,
        finds_error=True,
    )
