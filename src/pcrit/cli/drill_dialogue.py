"""The conversation of `pcrit drill`."""

import sys
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import ceil

import click

from pcrit.cli import terminal_text as printing
from pcrit.documents.images import picture_of
from pcrit.errors import PcritError
from pcrit.figures.figure import Figure
from pcrit.grading.marks import Mark
from pcrit.notation.prose import plain
from pcrit.phrases import number_text
from pcrit.practice.coach import Coach
from pcrit.practice.exams import Examiner, Sitting, TimeUp
from pcrit.practice.hints import after_next_hint, hints
from pcrit.practice.readback import kept_text, read_back
from pcrit.practice.records import JUDGED, Exercise
from pcrit.problems.problem import Part
from pcrit.problems.write_up.builder import write_up
from pcrit.problems.write_up.writeup import Question, Writeup
from pcrit.templates.chapter import Chapter

HELP = "Type an answer, or: hint, solution, new (numbers), skip, quit. Enter alone goes on to the next part."
_TRIES_A_PART = 3
_WORDS = {"?": "hint", "again": "new", "next": "skip", "exit": "quit"}


class Stopped(Exception):
    """The student has left."""


def practise(coach: Coach, first: Exercise, count: int | None, same_template: bool) -> None:
    exercise, done = first, 0
    while True:
        wish = _work_on(coach, exercise)
        done += wish is None
        if done == count:
            return
        while wish in (None, "solution"):
            wish = _word(_ask("\nEnter for the next problem, or: new (numbers), solution, quit"))
            if wish == "solution":
                _print_solution(coach, exercise)
        is_same = wish == "new" or same_template
        exercise = coach.again(exercise) if is_same else coach.next(exercise.purpose.skill)


def _work_on(coach: Coach, exercise: Exercise) -> str | None:
    """Returns 'new' or 'skip' if the student asks for that before the end."""
    problem = coach.problem(exercise)
    writeup = write_up(problem)
    notes = ", ".join(filter(None, (f"level {exercise.level}", exercise.purpose.reason)))
    _print_statement(writeup, f"{click.style(writeup.title, bold=True)} ({notes})")
    _print_lessons(problem.template.chapter, exercise)
    for number, step in enumerate(hints(problem, exercise.hints), 1):
        printing.print_step(step, number)
    for part, question in zip(problem.parts, writeup.questions, strict=True):
        _print_question(question)
        _print_mark(exercise, part)
        wish = _answer(coach, exercise.id, part)
        if wish in ("new", "skip"):
            return wish
        if (exercise := coach.exercise(exercise.id)).finished:
            break
    exercise = coach.reveal(exercise.id)
    if not exercise.solved:
        _print_solution(coach, exercise)
    praise = "Right the first time. " if exercise.clean else "Solved. " if exercise.solved else ""
    click.secho(f"\n{praise}Score: {_out_of(exercise)}", bold=True)
    return None


def _print_lessons(chapter: Chapter, exercise: Exercise) -> None:
    if skills := [lesson.skill for lesson in chapter.lessons_on(exercise.skills)]:
        others = f" (or {', '.join(skills[1:])})" if skills[1:] else ""
        printing.print_wrapped(f"pcrit lesson --chapter {chapter.name} {skills[0]}{others}", "Lesson: ")


def _answer(coach: Coach, number: int, part: Part) -> str | None:
    """Asks until the part is settled, or the student wants something else."""
    misses = 0
    while not (exercise := coach.exercise(number)).finished and not exercise.is_right(part.name):
        text = _ask(_prompt(part))
        match _word(text):
            case "" | "new" | "skip" as wish:
                return wish
            case "solution":
                coach.reveal(number)
            case "help":
                printing.print_wrapped(HELP)
            case "hint" if after_next_hint(part.problem, exercise) == exercise.hints:
                lack = "There are no more hints" if exercise.hints else "There is no hint for this one"
                click.echo(f"{lack}. Type solution to see it all.")
            case "hint":
                for n, step in list(enumerate(hints(part.problem, coach.hint(number).hints), 1))[-2:]:
                    printing.print_step(step, n)
            case _:
                exercise = coach.check(number, {part.name: text})
                _print_mark(exercise, part)
                verdict = mark.verdict if (mark := exercise.mark(part.name)) else "blank"
                misses += verdict in JUDGED
                if verdict in ("follow-through", "blank") or misses == _TRIES_A_PART:
                    break
                if verdict == "incorrect":
                    click.secho(
                        "    Try again, type hint, or press Enter to go on with this answer.", dim=True
                    )
    return None


def sit_exam(coach: Coach, sitting: Sitting) -> None:
    examiner = Examiner(coach)
    printing.print_wrapped(
        "Mock exam: marks come at the end. Enter alone leaves an answer as it is. Type finish to hand in "
        "early, or quit to leave with the clock running."
    )
    with suppress(TimeUp):
        while _go_through(coach, examiner.sitting(sitting.exam.id)):
            if _word(_ask("\nEnter to finish, or: review (your answers)")) != "review":
                break
    sitting = examiner.finish(sitting.exam.id)
    if sitting.exam.finished == sitting.exam.ends:
        click.secho("\nTime is up.", bold=True)
    for number, exercise in enumerate(sitting.exercises, 1):
        click.secho(f"\nProblem {number}: {exercise.title}, {_out_of(exercise)}", bold=True)
        for part in coach.problem(exercise).parts:
            _print_mark(exercise, part, blank=True)
        if not exercise.solved:
            _print_solution(coach, exercise)
    click.secho(f"\nExam score: {_out_of(sitting)}", bold=True)


def _go_through(coach: Coach, sitting: Sitting) -> bool:
    """Whether the student reached the end without asking to finish."""
    examiner, exam = Examiner(coach), sitting.exam
    for number, exercise in enumerate(sitting.exercises, 1):
        problem = coach.problem(exercise)
        writeup = write_up(problem)
        heading = f"Problem {number} of {len(sitting.exercises)}: {writeup.title}"
        _print_statement(writeup, click.style(heading, bold=True))
        for part, question in zip(problem.parts, writeup.questions, strict=True):
            _print_question(question)
            if saved := exercise.answers.get(part.name):
                printing.print_wrapped(f"Your answer so far: {saved}", "    ")
            while text := _ask(f"[{ceil(examiner.seconds_left(exam) / 60)} min left] {_prompt(part)}"):
                if _word(text) == "finish":
                    return False
                if _word(text) in ("skip", "hint", "solution"):
                    click.echo("    Not in an exam. Press Enter to go on.")
                    continue
                examiner.save(exam.id, {exercise.id: {part.name: text}})
                readback = read_back(part, text)
                printing.print_wrapped(readback.message, "    ")
                if readback.state != "unreadable":
                    break
            if not examiner.seconds_left(exam):
                return False
    return True


def _out_of(work: Exercise | Sitting) -> str:
    return f"{number_text(work.score)} of {number_text(work.total)}"


def _ask(prompt: str) -> str:
    while True:
        try:
            text = kept_text(input(f"{prompt}> "))
        except EOFError:
            raise Stopped from None
        except PcritError as error:
            click.echo(str(error))
            continue
        if not sys.stdin.isatty():
            click.echo("".join(filter(str.isprintable, text)))
        if _word(text) == "quit":
            raise Stopped
        return text


def _word(text: str) -> str:
    return _WORDS.get(text.casefold(), text.casefold())


def _prompt(part: Part) -> str:
    how = part.unit.text if part.kind.is_number and part.unit else part.kind.request.lower()
    return f"({part.letter}) {how}".strip()


def _print_statement(writeup: Writeup, heading: str) -> None:
    click.echo(f"\n{heading}\n")
    printing.print_statement(writeup)
    # A figure can hold a given that the words leave out.
    for figure in writeup.figures:
        if figure.where != "solution" and (description := _description(figure)):
            printing.print_wrapped(description, "Figure: ")


def _print_question(question: Question) -> None:
    choices = tuple(
        replace(choice, text=choice.text or plain(_description(choice.figure))) for choice in question.choices
    )
    click.echo()
    printing.print_question(replace(question, choices=choices))


def _description(figure: Figure | None) -> str:
    picture = figure and picture_of(figure, solved=False)
    return picture.description if picture else ""


def _print_mark(exercise: Exercise, part: Part, *, blank: bool = False) -> None:
    if made := exercise.mark(part.name):
        mark = Mark(made.verdict, Fraction(made.score), part.points, made.read_as, made.feedback)
        printing.print_mark(f"({part.letter}) {part.name}", mark)
    elif blank:
        click.echo(f"({part.letter}) {part.name}: not answered")


def _print_solution(coach: Coach, exercise: Exercise) -> None:
    click.echo()
    printing.print_solution(write_up(coach.problem(exercise)))
