"""A mock exam in a terminal."""

from contextlib import suppress
from math import ceil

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
from pcrit.practice.coach import Coach
from pcrit.practice.exam_review import weak_skills
from pcrit.practice.exams import Examiner, Sitting, TimeUp
from pcrit.practice.readback import read_back
from pcrit.problems.write_up.builder import write_up


def sit_exam(coach: Coach, sitting: Sitting) -> None:
    examiner = Examiner(coach)
    printing.print_wrapped(
        "Mock exam: marks come at the end. Enter alone leaves an answer as it is. Type working to write "
        "yours, finish to hand in early, or quit to leave with the clock running."
    )
    with suppress(TimeUp):
        while _go_through(coach, examiner.sitting(sitting.exam.id)):
            _print_blanks(coach, examiner.sitting(sitting.exam.id))
            if word_of(ask("\nEnter to finish, or: review (your answers)")) != "review":
                break
    sitting = examiner.finish(sitting.exam.id)
    if sitting.exam.finished == sitting.exam.ends:
        click.secho("\nTime is up.", bold=True)
    _print_results(coach, sitting)


def _go_through(coach: Coach, sitting: Sitting) -> bool:
    """Whether the student reached the end without asking to finish."""
    examiner, exam = Examiner(coach), sitting.exam
    for number, exercise in enumerate(sitting.exercises, 1):
        problem = coach.problem(exercise)
        writeup = write_up(problem)
        heading = f"Problem {number} of {len(sitting.exercises)}: {writeup.title}"
        print_problem(writeup, click.style(heading, bold=True))
        for part, question in zip(problem.parts, writeup.questions, strict=True):
            print_question(question)
            if saved := exercise.answers.get(part.name):
                printing.print_wrapped(f"Your answer so far: {saved}", "    ")
            while text := ask(f"[{ceil(examiner.seconds_left(exam) / 60)} min left] {prompt_for(part)}"):
                if word_of(text) == "finish":
                    return False
                if word_of(text) == "working":
                    _take_working(examiner, sitting, exercise.id)
                    continue
                if word_of(text) in ("skip", "hint", "solution", "why", "back"):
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


def _take_working(examiner: Examiner, sitting: Sitting, number: int) -> None:
    def keep(text: str) -> None:
        examiner.save(sitting.exam.id, {}, {number: text})

    take_working(next(e.working for e in examiner.sitting(sitting.exam.id).exercises if e.id == number), keep)


def _print_blanks(coach: Coach, sitting: Sitting) -> None:
    blanks = [
        f"{number}{part.letter}"
        for number, exercise in enumerate(sitting.exercises, 1)
        for part in coach.problem(exercise).parts
        if not exercise.answers.get(part.name)
    ]
    if blanks:
        click.echo()
        printing.print_wrapped(f"{', '.join(blanks)}.", "Still blank: ")


def _print_results(coach: Coach, sitting: Sitting) -> None:
    for number, exercise in enumerate(sitting.exercises, 1):
        problem = coach.problem(exercise)
        writeup = write_up(problem)
        print_problem(
            writeup, click.style(f"Problem {number}: {exercise.title}, {out_of(exercise)}", bold=True)
        )
        for part, question in zip(problem.parts, writeup.questions, strict=True):
            print_question(question)
            print_part_mark(exercise, part, blank=True)
            if not exercise.is_right(part.name):
                printing.print_wrapped(prose_text(question.answer), "    Right answer: ")
        print_marked_working(exercise, problem)
        if not exercise.solved:
            print_worked_solution(coach, exercise)
    click.secho(f"\nExam score: {out_of(sitting)}", bold=True)
    if weak := weak_skills(coach, sitting):
        click.secho("\nWhat to work on", bold=True)
    for skill in weak:
        lesson = f" pcrit lesson --chapter {skill.lesson.chapter.name} {skill.id}" if skill.lesson else ""
        printing.print_wrapped(f"{skill.name}, {out_of(skill)}.{lesson}", "- ")
    if sitting.missed:
        click.echo("\n`pcrit drill --missed` sets what you missed again, with new numbers.")
