"""Find-the-error problems: a worked solution with one known mistake in it, from any numeric template."""

import re
from collections.abc import Iterator
from dataclasses import replace
from math import isclose

from pcrit.notation.math import Math
from pcrit.notation.prose import Prose
from pcrit.problems.problem import Offer, Problem
from pcrit.problems.write_up.display_precision import WORKING_FIGURES, printed
from pcrit.problems.write_up.working import Working
from pcrit.problems.write_up.writeup import WorkedStep
from pcrit.solver.expression import Expr, Values
from pcrit.solver.expression_math import typeset, typeset_number
from pcrit.solver.float_compiler import compile_expression
from pcrit.solver.linear import normalised
from pcrit.solver.slips import Slip
from pcrit.solver.solution import Unsolvable, run
from pcrit.solver.step import Step
from pcrit.templates.chapter import DEFAULT_CHAPTER
from pcrit.templates.template import OptionSpec, Template
from pcrit.units.unit import FORCE, LENGTH, ONE, UnitSystem, working_unit

_CLEARLY_WRONG = 0.05


def flaws(template: Template, units: UnitSystem, values: Values) -> Iterator[Slip]:
    """The mistakes that spoil the result from a single step, and that look like honest work on the page."""
    solution, target = template.solution, template.parts[-1].reads[0]
    for slip in template.screening_slips[units]:
        if len(slip.swaps) == 1 and slip.mistake.system is None:
            step, wrong = slip.swaps[0], run(slip.plan, values.copy())
            try:
                names = solution.swap(step).working(wrong, [target])
            except Unsolvable:
                continue
            spoils = all(_differs(values.get(name), wrong.get(name)) for name in (step.name, target))
            shown = sum(name in solution.step for name in names)
            if step.name in names and spoils and 2 <= shown <= 26 and _in_working_units(step, wrong, units):
                yield slip


def _differs(right: object, wrong: object) -> bool:
    if isinstance(right, tuple) and isinstance(wrong, tuple):
        return any(map(_differs, normalised(right), normalised(wrong)))
    return (
        isinstance(right, float)
        and isinstance(wrong, float)
        and not isclose(right, wrong, rel_tol=_CLEARLY_WRONG)
    )


def _in_working_units(step: Step, values: Values, units: UnitSystem) -> bool:
    """A formula with the wrong dimension gives the printed number only in the units of the page."""
    expr = step.case_for(values).expression
    if expr.op != "scaled" or expr.quantity is None:
        return True
    lost = expr.quantity.unit.dimension
    force, length = (working_unit(base, units).scale for base in (FORCE, LENGTH))
    return isclose(expr.quantity.value, force ** float(lost.force) * length ** float(lost.length))


def step_offer(template: Template, values: Values, flaw: Slip) -> Offer:
    flawed = template.solution.swap(*flaw.swaps)
    names = flawed.working(run(flaw.plan, values.copy()), template.parts[-1].reads)
    steps = [step.name for step in flawed.steps if step.name in names]
    place, mistake = steps.index(flaw.swaps[0].name), flaw.mistake
    # The question that ends a piece of advice is for the student who made the mistake.
    advice = re.sub(r"(?<=\.) [^.]*\?$", "", mistake.advice)
    whys = (
        *["This step is right."] * place,
        f"Here the student {mistake.summary}. {advice}" if mistake.summary else advice,
        *["Its method is right; at most it inherits the mistake."] * (len(steps) - place - 1),
    )
    return Offer(tuple(OptionSpec(f"Step {n + 1}", n == place, why) for n, why in enumerate(whys)), (place,))


def flawed_steps(problem: Problem) -> tuple[WorkedStep, ...]:
    """The working to be checked. It has no sentences, which would say what each step should have been."""
    template, flaw = problem.template, problem.flaw
    if flaw is None:
        return ()
    wrong = run(flaw.plan, problem.values.copy())
    flawed = template.solution.swap(*flaw.swaps)
    # This working is part of what a seed draws, and the first release set it in one set of units.
    usual = template.chapter.name == DEFAULT_CHAPTER
    working = Working(
        flawed,
        problem.given,
        wrong,
        problem.units,
        template.parts[-1].reads,
        in_usual_units=usual,
        to_check=True,
    )
    steps = []
    for worked in working.bare_steps:
        sentence: Prose = () if worked.sides or worked.lines else worked.sentence
        if worked.name == flaw.swaps[0].name and worked.sides:
            worked = replace(worked, sides=_disguised(worked, template.solution.step[worked.name], working))
        steps.append(
            replace(worked, sentence=sentence, comparison=None if worked.sides else worked.comparison)
        )
    return tuple(steps)


def _disguised(worked: WorkedStep, original: Step, working: Working) -> tuple[Math, ...]:
    """Where the formula is right and a wrong value went into it, print it so: πd⁴/64 = π(80 mm)⁴/64."""
    right = original.case_for(working.values).expression
    put_in: dict[str, Expr] = {}
    if original.picks_from or not _same_form(
        right, working.solution.step[worked.name].case_for(working.values).expression, put_in
    ):
        return worked.sides
    variables = working.solution.variables

    def number(name: str) -> Math:
        if name not in put_in or put_in[name].op == "name":
            return working.result(put_in[name].text if name in put_in else name, worked.name)
        unit = working.unit(name, worked.name)
        unit = ONE if unit.symbol == "rad" else unit
        return typeset_number(
            printed(compile_expression(put_in[name])(working.values), unit, WORKING_FIGURES + 2).text, unit
        )

    formula = typeset(right, lambda name: variables[name].symbol)
    results = worked.sides[worked.sides.index(working.result(worked.name)) :]
    return tuple(dict.fromkeys((worked.sides[0], formula, typeset(right, number), *results)))


def _same_form(right: Expr, wrong: Expr, put_in: dict[str, Expr]) -> bool:
    if right.op == "name":
        return put_in.setdefault(right.text, wrong) == wrong
    if right._replace(args=()) != wrong._replace(args=()) or len(right.args) != len(wrong.args):
        return False
    return all(_same_form(*pair, put_in) for pair in zip(right.args, wrong.args, strict=True))
