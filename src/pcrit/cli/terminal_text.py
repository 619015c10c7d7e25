"""Problems, steps and marks as text in a terminal."""

import json
import shutil
import textwrap
from collections.abc import Sequence

import click

from pcrit.grading.marks import Mark
from pcrit.grading.student_working.results import CheckedWorking, lines_of
from pcrit.notation.prose import prose_text
from pcrit.notation.to_text import to_text
from pcrit.phrases import counted, number_text
from pcrit.problems.write_up.writeup import ClosingCheck, Question, WorkedStep, Writeup

_COLOURS = {"correct": "green", "follow-through": "green", "incorrect": "red", "blank": None}
_LINE_COLOURS = {"right": "green", "follows": "yellow", "wrong": "red", "unchecked": None}


def print_json(content: object) -> None:
    click.echo(json.dumps(content, ensure_ascii=False))


def print_wrapped(text: str, first: str = "", indent: int | None = None) -> None:
    """`first` opens the first line; the rest hang below its end."""
    width = min(shutil.get_terminal_size().columns, 100)
    hanging = " " * (len(first) if indent is None else indent)
    for number, line in enumerate(text.split("\n")):
        printable = "".join(character for character in line if character.isprintable() or character.isspace())
        opening = hanging if number else first
        lines = textwrap.wrap(
            printable, width, initial_indent=opening, subsequent_indent=hanging, break_on_hyphens=False
        )
        click.echo("\n".join(lines) or opening.rstrip())


def print_statement(writeup: Writeup) -> None:
    print_wrapped(prose_text(writeup.statement))
    if writeup.shown_work:
        click.echo()
        print_steps(writeup.shown_work)


def print_question(question: Question) -> None:
    unit = f"{question.unit.text}, " if question.unit and question.unit.text else ""
    notes = f"[{question.name}, {unit}{counted(question.points, 'point')}]"
    print_wrapped(f"{prose_text(question.prompt)} {notes}", f"({question.letter}) ")
    if how := question.kind.how_to_type(question):
        print_wrapped(how, "    ")
    for choice in question.choices:
        print_wrapped(
            prose_text(choice.text) or "(a figure: see the HTML or PDF paper)", f"    {choice.letter}. "
        )


def print_step(step: WorkedStep, number: int) -> None:
    label = step.label[:1].upper() + step.label[1:] if step.label.isascii() else step.label
    heading = " ".join(filter(None, (label and f"{label}.", prose_text(step.sentence))))
    print_wrapped(heading or (f"Find {to_text(step.sides[0])}." if step.sides else ""), f"{number:>2}. ")
    for line in filter(None, (step.comparison, *step.lines)):
        print_wrapped(to_text(line), " " * 6, 8)
    if step.sides:
        symbol, *sides = map(to_text, step.sides)
        whole = " = ".join((symbol, *sides))
        fits = len(whole) < min(shutil.get_terminal_size().columns, 100) - 6
        print_wrapped(whole if fits else f"{symbol} = " + "\n= ".join(sides), " " * 6, 7 + len(symbol))


def print_steps(steps: Sequence[WorkedStep], checks: Sequence[ClosingCheck] = ()) -> None:
    for number, step in enumerate(steps, 1):
        print_step(step, number)
    for check in checks:
        click.echo()
        print_wrapped(prose_text(check.sentence), "Check: ")
        if check.comparison:
            print_wrapped(to_text(check.comparison), " " * 7)


def print_solution(writeup: Writeup) -> None:
    click.secho("Solution", bold=True)
    if writeup.explanation:
        print_wrapped(prose_text(writeup.explanation))
    print_steps(writeup.steps, writeup.checks)
    click.secho("\nAnswers", bold=True)
    for question in writeup.questions:
        print_wrapped(prose_text(question.answer), f"({question.letter}) ")
        for choice in question.choices:
            if choice.why:
                print_wrapped(prose_text(choice.why), f"    {choice.letter}. ")


def print_checked_working(text: str, checked: CheckedWorking) -> None:
    for line, written in zip(checked.lines, lines_of(text), strict=False):
        if written.strip() or line.feedback:
            status = click.style(f"{line.status:<9}", fg=_LINE_COLOURS[line.status])
            click.echo(f"{line.line:>2} {status} {''.join(filter(str.isprintable, written.expandtabs(4)))}")
        if line.feedback and line.status != "follows":
            print_wrapped(line.feedback, " " * 13)
    first = checked.first_wrong
    click.echo(f"The first wrong line is line {first}." if first else "No wrong line was found.")


def print_mark(label: str, mark: Mark) -> None:
    verdict = click.style(mark.verdict, fg=_COLOURS.get(mark.verdict, "yellow"), bold=True)
    read = f", read as {mark.read_as}" if mark.read_as else ""
    click.echo(f"{label}: {verdict}, {number_text(mark.score)} of {number_text(mark.points)}{read}")
    if mark.verdict not in ("correct", "blank"):
        print_wrapped(mark.feedback, " " * 4)
