"""What practice and a mock exam share in a terminal: asking, and showing a problem and its marks."""

import sys
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

import click

from pcrit.cli import terminal_text as printing
from pcrit.documents.images import picture_of
from pcrit.errors import PcritError
from pcrit.figures.figure import Figure
from pcrit.grading.marks import Mark
from pcrit.grading.student_working.results import lines_of
from pcrit.notation.prose import plain
from pcrit.phrases import number_text
from pcrit.practice.checking import checked_working
from pcrit.practice.coach import Coach
from pcrit.practice.exam_review import WeakSkill
from pcrit.practice.exams import Sitting
from pcrit.practice.readback import kept_text, kept_working
from pcrit.practice.records import Exercise
from pcrit.problems.problem import Part, Problem
from pcrit.problems.write_up.builder import write_up
from pcrit.problems.write_up.writeup import Question, Writeup

_WORDS = {"?": "hint", "again": "new", "next": "skip", "exit": "quit", "work": "working"}


class Stopped(Exception):
    """The student has left."""


def out_of(work: Exercise | Sitting | WeakSkill) -> str:
    return f"{number_text(work.score)} of {number_text(work.total)}"


def ask(prompt: str) -> str:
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
        if word_of(text) == "quit":
            raise Stopped
        return text


def word_of(text: str) -> str:
    return _WORDS.get(text.casefold(), text.casefold())


def prompt_for(part: Part) -> str:
    how = part.unit.text if part.kind.is_number and part.unit else part.kind.request.lower()
    return f"({part.letter}) {how}".strip()


def print_problem(writeup: Writeup, heading: str) -> None:
    click.echo(f"\n{heading}\n")
    printing.print_statement(writeup)
    # A figure can hold a given that the words leave out.
    for figure in writeup.figures:
        if figure.where != "solution" and (description := _description(figure)):
            printing.print_wrapped(description, "Figure: ")


def print_question(question: Question) -> None:
    choices = tuple(
        replace(choice, text=choice.text or plain(_description(choice.figure))) for choice in question.choices
    )
    click.echo()
    printing.print_question(replace(question, choices=choices))


def _description(figure: Figure | None) -> str:
    picture = figure and picture_of(figure, solved=False)
    return picture.description if picture else ""


def print_part_mark(exercise: Exercise, part: Part, *, blank: bool = False) -> None:
    if made := exercise.mark(part.name):
        mark = Mark(made.verdict, Fraction(made.score), part.points, made.read_as, made.feedback)
        printing.print_mark(f"({part.letter}) {part.name}", mark)
    elif blank:
        click.echo(f"({part.letter}) {part.name}: not answered")


def print_worked_solution(coach: Coach, exercise: Exercise) -> None:
    click.echo()
    printing.print_solution(write_up(coach.problem(exercise)))


def print_marked_working(exercise: Exercise, problem: Problem) -> None:
    if exercise.working:
        click.secho("\nYour working", bold=True)
        printing.print_checked_working(exercise.working, checked_working(exercise, problem))


def take_working(text: str, keep: Callable[[str], None]) -> None:
    """Adds lines until an empty one. `keep` is given the whole working after each change."""
    lines = lines_of(text)
    printing.print_wrapped(
        "A step on each line, with its numbers. undo drops the last. Enter alone ends.", "    "
    )
    for number, line in enumerate(lines, 1):
        printing.print_wrapped(line, f"    line {number}: ")
    while line := ask(f"    line {len(lines) + 1}"):
        changed = lines[:-1] if word_of(line) == "undo" else [*lines, line]
        try:
            text = kept_working("\n".join(changed))
        except PcritError as error:
            click.echo(str(error))
            continue
        lines = lines_of(text)
        keep(text)
