"""The conversation of `pcrit drill`."""

import click

from pcrit.cli import terminal_text as printing
from pcrit.cli.drill_prompts import (
    ask,
    out_of,
    print_marked_working,
    print_part_mark,
    print_problem,
    print_question,
    print_worked_solution,
    prompt_for,
    take_working,
    word_of,
)
from pcrit.notation.prose import prose_text
from pcrit.practice.checking import checked_working, narrowing, reminder
from pcrit.practice.coach import Coach
from pcrit.practice.exam_review import following
from pcrit.practice.hints import Hint, hints_of
from pcrit.practice.records import JUDGED, Exercise
from pcrit.problems.problem import Part, Problem
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.chapter import Chapter

HELP = (
    "Type an answer, or: hint, working (to have yours marked), back, solution, new (numbers), skip, quit. "
    "Enter alone goes on to the next part."
)
_TRIES_A_PART = 3


def practise(coach: Coach, first: Exercise, count: int | None, same_template: bool) -> None:
    exercise, done = first, 0
    while True:
        wish = _work_on(coach, exercise)
        done += wish is None
        if done == count:
            return
        while wish in (None, "solution"):
            wish = word_of(ask("\nEnter for the next problem, or: new (numbers), solution, quit"))
            if wish == "solution":
                print_worked_solution(coach, exercise)
        is_same = wish == "new" or same_template
        exercise = coach.again(exercise) if is_same else following(coach, exercise.purpose)


def _work_on(coach: Coach, exercise: Exercise) -> str | None:
    """Returns 'new' or 'skip' if the student asks for that before the end."""
    problem = coach.problem(exercise)
    writeup = write_up(problem)
    notes = ", ".join(filter(None, (f"level {exercise.level}", exercise.purpose.reason)))
    print_problem(writeup, f"{click.style(writeup.title, bold=True)} ({notes})")
    _print_lessons(problem.template.chapter, exercise)
    place = 0
    while place < len(problem.parts) and not exercise.finished:
        part = problem.parts[place]
        print_question(writeup.questions[place])
        for number, hint in enumerate(hints_of(problem, exercise)[part.name].shown, 1):
            _print_hint(hint, number)
        _print_tries(exercise, part)
        wish = _answer(coach, exercise.id, part)
        if wish in ("new", "skip"):
            return wish
        exercise = coach.exercise(exercise.id)
        earlier = [n for n in range(place) if not exercise.is_right(problem.parts[n].name)]
        place = max(earlier, default=place) if wish == "back" else place + 1
    exercise = coach.reveal(exercise.id)
    print_marked_working(exercise, problem)
    if not exercise.solved:
        print_worked_solution(coach, exercise)
    praise = "Right the first time. " if exercise.clean else "Solved. " if exercise.solved else ""
    click.secho(f"\n{praise}Score: {out_of(exercise)}", bold=True)
    if exercise.shortfall:
        click.echo(f"After {exercise.shortfall}, that is {exercise.credit:.0%} credit towards mastery.")
    return None


def _print_lessons(chapter: Chapter, exercise: Exercise) -> None:
    if skills := [lesson.skill for lesson in chapter.lessons_on(exercise.skills)]:
        others = f" (or {', '.join(skills[1:])})" if skills[1:] else ""
        printing.print_wrapped(f"pcrit lesson --chapter {chapter.name} {skills[0]}{others}", "Lesson: ")


def _answer(coach: Coach, number: int, part: Part) -> str | None:
    """Asks until the part is settled, or the student wants something else."""
    misses = 0
    while not (exercise := coach.exercise(number)).finished and not exercise.is_right(part.name):
        text = ask(prompt_for(part))
        match word_of(text):
            case "" | "new" | "skip" | "back" as wish:
                return wish
            case "solution":
                coach.reveal(number)
            case "help":
                printing.print_wrapped(HELP)
            case "hint":
                _give_hint(coach, exercise, part)
            case "working":
                _take_working(coach, exercise, part.problem)
            case "why":
                _narrow_down(coach, exercise, part)
            case _:
                exercise = coach.check(number, {part.name: text})
                print_part_mark(exercise, part)
                verdict = mark.verdict if (mark := exercise.mark(part.name)) else "blank"
                misses += verdict in JUDGED
                if verdict in ("follow-through", "blank") or misses == _TRIES_A_PART:
                    break
                if verdict == "incorrect":
                    _offer_more(exercise, part)
    return None


def _print_tries(exercise: Exercise, part: Part) -> None:
    """On coming back to a part."""
    redo, present = reminder(exercise, part), exercise.mark(part.name)
    for number, each in enumerate(exercise.tries_at(part.name), 1):
        if redo or not present or each.text != present.text:
            printing.print_wrapped(f"{each.read_as}, {each.verdict}", f"    Try {number}: ")
    if redo:
        printing.print_wrapped(f"Redo ({part.letter}). {redo}", "    ")
    else:
        print_part_mark(exercise, part)


def _print_hint(hint: Hint, number: int) -> None:
    if hint.step:
        printing.print_step(hint.step, number)
    else:
        printing.print_wrapped(prose_text(hint.words), f"{number:>2}. ")


def _give_hint(coach: Coach, exercise: Exercise, part: Part) -> None:
    """The one before it is printed again if it is now worked out."""
    before = hints_of(part.problem, exercise)[part.name]
    if not before.has_more:
        click.echo(f"There are no more hints for ({part.letter}). Type solution to see it all.")
    for number, hint in enumerate(
        hints_of(part.problem, coach.hint(exercise.id, part.name))[part.name].shown, 1
    ):
        if hint not in before.shown:
            _print_hint(hint, number)


def _take_working(coach: Coach, exercise: Exercise, problem: Problem) -> None:
    seen = list(checked_working(exercise, problem).lines)

    def keep(text: str) -> None:
        """A line may settle the one before it, as numbers do a formula."""
        lines = checked_working(coach.write(exercise.id, text), problem).lines
        for line in (line for line in lines if line not in seen):
            printing.print_wrapped(f"{line.status}. {line.feedback}", f"    line {line.line}: ")
        seen[:] = lines

    take_working(exercise.working, keep)


def _narrow_down(coach: Coach, exercise: Exercise, part: Part) -> None:
    state = narrowing(exercise, part.problem, part.name)
    if state is None:
        click.echo("    This is for a wrong number that no known mistake explains. Try hint, or working.")
    while state and (probe := state.probe):
        printing.print_wrapped(probe.trouble or f"{probe.prompt} Enter alone passes over it.", "    ")
        exercise = coach.reply(
            exercise.id, part.name, probe.name, ask(f"    {probe.symbol} {probe.unit}".rstrip())
        )
        known, state = len(state.replies), narrowing(exercise, part.problem, part.name)
        for reply in state.replies[known:] if state else ():
            click.echo(f"    {reply.probe.symbol}: {reply.verdict}")
    if state and state.finding:
        printing.print_wrapped(state.finding.feedback, "    ")


def _offer_more(exercise: Exercise, part: Part) -> None:
    state = narrowing(exercise, part.problem, part.name)
    if state and state.probe:
        offer = f"Type why to find where it went wrong, starting from your {state.probe.symbol}."
        printing.print_wrapped(offer, "    ")
    click.secho("    Try again, type hint, or press Enter to go on with this answer.", dim=True)
