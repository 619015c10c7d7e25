"""A problem in words: its question, its worked solution and its figures."""

from pcrit.notation import math
from pcrit.notation.prose import Prose, Words
from pcrit.notation.symbols import symbol_for
from pcrit.problems.flaws import flawed_steps
from pcrit.problems.givens import family_of
from pcrit.problems.problem import LETTERS, Part, Problem
from pcrit.problems.template import FigureSpec, OptionSpec
from pcrit.problems.working import Working
from pcrit.problems.writeup import Choice, Figure, Question, Shown, Writeup
from pcrit.quantities.quantity import Quantity
from pcrit.solver.typesetting import typeset_quantity


def working_of(problem: Problem) -> Working:
    template = problem.template
    wanted = (*template.wanted, *template.always_shown)
    return Working(
        template.solution,
        problem.given,
        problem.values,
        problem.units,
        wanted,
        template.checks,
        template.symbols,
    )


def write_up(problem: Problem) -> Writeup:
    template, working = problem.template, working_of(problem)
    return Writeup(
        title=template.title,
        units=problem.units,
        statement=working.prose(template.statement + _addition(problem)),
        given=tuple(_given(problem, working)),
        questions=tuple(_question(part, working) for part in problem.parts),
        steps=working.steps,
        figures=tuple(_figure(spec, problem, working) for spec in template.figures),
        checks=working.checks,
        explanation=working.prose(template.explanation),
        shown_work=flawed_steps(problem),
        warnings=problem.warnings,
    )


def _addition(problem: Problem) -> str:
    """Values that were set by hand must be on the paper, or nobody could reach the key."""
    told = [
        f"{{{{ {name} }}}}" if isinstance(problem.given[name], str) else f"{{{{ {name} | named }}}}"
        for name in problem.added
    ]
    return f" Take {' and '.join(told)}." if told else ""


def _given(problem: Problem, working: Working) -> list[Shown]:
    """The numbers that the question states and the solution uses, with the ends and the material."""
    template, stated = problem.template, problem.stated
    rows = []
    for given in template.givens:
        names = [name for name in (given.name, *(v.name for v in given.brought)) if name in working.names]
        is_named = any(family_of(given.name, family) is not None for family in ("ends", "material"))
        # Ends that are the same in every draw are cases that the parts go through, and no data.
        is_case = given.name.startswith("ends_") and len(given.picks[problem.units]) == 1
        if names and is_named and given.name in stated and not is_case:
            rows.append(working.shown(given.name))
        numbers = [name for name in names if name in stated and not isinstance(problem.given[name], str)]
        rows += [working.shown(name) for name in numbers if name not in template.symbols]
    return rows if any(row.typeset for row in rows) else []


def _question(part: Part, working: Working) -> Question:
    choices = tuple(_choice(part, place, option, working) for place, option in enumerate(part.options))
    variable = part.variable if part.kind in ("numeric", "formula") else None
    answer: Prose
    if variable is not None:
        quantity = part.key_quantity
        value = typeset_quantity(quantity) if quantity else working.result(variable.name)
        answer = (math.joined([variable.symbol, value], "="),)
    elif part.kind == "choice":
        right = choices[part.right[0]]
        answer = (Words(f"{right.letter}: " if right.text else right.letter), *right.text)
    else:
        answer = (Words(part.key_text),)
    return Question(
        name=part.name,
        letter=part.letter,
        kind=part.kind,
        prompt=working.prose(part.spec.prompt),
        points=part.points,
        answer=answer,
        answer_text=part.key_text,
        symbol=variable.symbol if variable else None,
        unit=part.unit if part.kind == "numeric" else None,
        choices=choices,
    )


def _choice(part: Part, place: int, option: OptionSpec, working: Working) -> Choice:
    why = working.prose(option.why)
    mistake = part.problem.template.mistakes.get(option.mistake or "")
    if mistake and mistake.summary:
        why = working.prose(f"You get this if you {mistake.summary}.")
    figure = _figure(option.figure, part.problem, working) if option.figure else None
    return Choice(LETTERS[place], working.prose(option.text), place in part.right, why, figure)


def _figure(spec: FigureSpec, problem: Problem, working: Working) -> Figure:
    values = {}
    stated = problem.stated
    for role, name in spec.names.items():
        # A result is drawn only if the solution works it out.
        if name in problem.given or name in working.names:
            values[role] = working.shown(name, stated=name in stated)
    for role, value in spec.fixed.items():
        written = typeset_quantity(value) if isinstance(value, Quantity) else None
        values[role] = Shown(role, "", symbol_for(role), value, written)
    return Figure(spec.kind, values, working.prose(spec.caption), spec.where, spec.image)
