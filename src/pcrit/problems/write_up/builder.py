"""A problem in words: its question, its worked solution and its figures."""

from pcrit.figures.figure import Figure
from pcrit.figures.values import Shown
from pcrit.notation.symbols import symbol_for
from pcrit.problems.conventions import reminders
from pcrit.problems.find_the_error import flawed_steps
from pcrit.problems.problem import LETTERS, Part, Problem
from pcrit.problems.write_up.rewording import reworded
from pcrit.problems.write_up.working import Working
from pcrit.problems.write_up.writeup import Choice, Question, Writeup
from pcrit.solver.expression_math import typeset_quantity
from pcrit.templates.template import FigureSpec, OptionSpec
from pcrit.units.quantity import Quantity


def working_of(problem: Problem) -> Working:
    template = problem.template
    also = (name for part in problem.parts for name in part.kind.also_reads(part))
    wanted = (*template.wanted, *also, *template.always_shown)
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
    writeup = Writeup(
        title="" if template.guided else template.title,  # an exam does not name the method
        units=problem.units,
        statement=working.passage(template.statement + _addition(problem)),
        given=tuple(_given(problem, working)),
        questions=tuple(_question(part, working) for part in problem.parts),
        steps=working.steps,
        figures=tuple(_figure(spec, problem, working) for spec in template.figures),
        checks=working.checks,
        explanation=working.passage(template.explanation),
        shown_work=flawed_steps(problem),
        warnings=problem.warnings,
        chapter=template.chapter,
        wording=problem.wording,
    )
    return reworded(writeup, problem.wording)


def _addition(problem: Problem) -> str:
    """Values that were set by hand must be on the paper, or nobody could reach the key."""
    told = [
        f"{{{{ {name} }}}}" if isinstance(problem.given[name], str) else f"{{{{ {name} | named }}}}"
        for name in problem.added
    ]
    sentences = [f"Take {' and '.join(told)}."] if told else []
    sentences += dict.fromkeys(reminders(problem.template, problem.given, problem.stated))
    after_table = "\n\n" * problem.template.statement.rstrip().endswith("|")
    return after_table + "".join(f" {sentence}" for sentence in sentences if sentence)


def _given(problem: Problem, working: Working) -> list[Shown]:
    """The numbers that the question states and the solution uses, with the words that bring some."""
    template, stated = problem.template, problem.stated
    rows = []
    for given in template.givens:
        names = [name for name in (given.name, *(v.name for v in given.brought)) if name in working.names]
        lookup, is_fixed = given.lookup, len(given.picks[problem.units]) == 1
        # Numbered supports that are the same in every draw are cases that the parts go through, and no data.
        is_case = lookup and lookup.implied and given.name[-1].isdigit() and is_fixed
        if lookup and (names or lookup.implied) and given.name in stated and not is_case:
            rows.append(working.shown(given.name))
        numbers = [name for name in names if name in stated and not isinstance(problem.given[name], str)]
        rows += [working.shown(name) for name in numbers if name not in template.symbols]
    return rows if any(row.typeset for row in rows) else []


def _question(part: Part, working: Working) -> Question:
    choices = tuple(_choice(part, place, option, working) for place, option in enumerate(part.options))
    variable = None if part.options else part.variable
    return Question(
        name=part.name,
        letter=part.letter,
        kind=part.kind,
        prompt=working.prose(part.prompt),
        points=part.points,
        answer=part.kind.answer(part, choices, working),
        answer_text=part.key_text,
        symbol=variable.symbol if variable else None,
        unit=part.unit if part.kind.is_number else None,
        choices=choices,
        step=part.spec.target,
        details=part.kind.details(part),
        drawn_from=(*part.spec.reads, *part.kind.also_reads(part)) if part.kind.has_pieces else (),
        is_in_a_figure=any(
            figure.kind.whole and set(part.spec.reads) <= set(figure.names.values())
            for figure in part.problem.template.figures
        ),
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
        if name in problem.given or name in working.names or (spec.kind.whole and name in problem.values):
            values[role] = working.shown(name, stated=name in stated)
    for role, value in spec.fixed.items():
        written = typeset_quantity(value) if isinstance(value, Quantity) else None
        values[role] = Shown(role, "", symbol_for(role), value, written)
    labels = tuple(map(working.prose, spec.labels))
    caption, description = working.prose(spec.caption), working.prose(spec.description)
    return Figure(spec.kind, values, caption, spec.where, spec.image, labels, description=description)
