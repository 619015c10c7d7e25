"""A problem as a form to fill in."""

from collections.abc import Mapping
from dataclasses import dataclass

from pcrit.documents.blocks import Option, Picture, ShownWork
from pcrit.documents.images import picture_of
from pcrit.documents.outline import step_block
from pcrit.grading.marks import Rules
from pcrit.practice.readback import Readback, read_back
from pcrit.problems.problem import Problem
from pcrit.problems.writeup import Question, Writeup

Readbacks = dict[str, dict[str, str]]
_USUAL = Rules()


@dataclass(frozen=True)
class Box:
    """Where one part is answered."""

    field: str
    question: Question
    options: tuple[Option, ...]
    text: str
    readback: Readback


@dataclass(frozen=True)
class ProblemView:
    writeup: Writeup
    pictures: tuple[Picture, ...]
    shown_work: ShownWork
    boxes: tuple[Box, ...]


def problem_view(
    problem: Problem,
    writeup: Writeup,
    answers: Mapping[str, str],
    prefix: str = "",
    rules: Rules = _USUAL,
    *,
    solved: bool = False,
) -> ProblemView:
    """`answers` is by the part's letter. Each box is named by the prefix and that letter."""
    wanted = ("both", "solution" if solved else "paper")
    pictures = (picture_of(figure, solved) for figure in writeup.figures if figure.where in wanted)
    boxes = []
    for part, question in zip(problem.parts, writeup.questions, strict=True):
        options = tuple(
            Option(choice.letter, choice.text, picture_of(choice.figure, False) if choice.figure else None)
            for choice in question.choices
        )
        text = answers.get(part.letter, "")
        boxes.append(Box(prefix + part.letter, question, options, text, read_back(part, text, rules)))
    steps = tuple(step_block(step, number) for number, step in enumerate(writeup.shown_work, 1))
    return ProblemView(writeup, tuple(filter(None, pictures)), ShownWork(steps), tuple(boxes))


def by_name(problem: Problem, by_letter: Mapping[str, str]) -> dict[str, str]:
    return {part.name: by_letter[part.letter] for part in problem.parts if part.letter in by_letter}


def by_letter(problem: Problem, by_name: Mapping[str, str]) -> dict[str, str]:
    return {part.letter: by_name[part.name] for part in problem.parts if part.name in by_name}


def readbacks_json(
    problem: Problem, answers: Mapping[str, str], prefix: str = "", rules: Rules = _USUAL
) -> Readbacks:
    """For the script, by box. `answers` is by the part's letter."""
    parts = (part for part in problem.parts if part.letter in answers)
    read = {prefix + part.letter: read_back(part, answers[part.letter], rules) for part in parts}
    return {field: {"state": each.state, "message": each.message} for field, each in read.items()}
