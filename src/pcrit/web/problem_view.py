"""A problem as a form to fill in."""

from collections.abc import Mapping
from dataclasses import dataclass

from pcrit.documents.blocks import Option, Picture, ShownWork
from pcrit.documents.images import as_picture, picture_of
from pcrit.documents.outline import step_block
from pcrit.grading.marks import Rules
from pcrit.practice.readback import Readback, read_back
from pcrit.problems.problem import Part, Problem
from pcrit.problems.write_up.writeup import Question, Writeup
from pcrit.web.edits import Edits, Saved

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
    saved: Saved
    refused_revision: str | None = None
    """Set if the text is not the saved one, but came with this revision and is in conflict."""
    is_news: bool = False
    """Whether the box was sent empty, and now shows an answer from another device."""
    form: Mapping[str, object] | None = None
    """What its widget's script needs."""
    picture: Picture | None = None
    """Its answer, drawn. It lies over the key only once the problem is solved."""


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
    saved: Mapping[str, Saved] | None = None,
    edits: Edits | None = None,
) -> ProblemView:
    """`answers` is by the part's letter. Each box is named by the prefix and that letter.

    `saved` is by that name, and `edits` are those of a form that is being sent back for its conflicts.
    """
    pictures = (picture_of(figure, False) for figure in writeup.figures if figure.where != "solution")
    boxes = []
    for part, question in zip(problem.parts, writeup.questions, strict=True):
        options = tuple(
            Option(choice.letter, choice.text, picture_of(choice.figure, False) if choice.figure else None)
            for choice in question.choices
        )
        name, text = prefix + part.letter, answers.get(part.letter, "")
        held, revision, is_news = (saved or {}).get(name, Saved(text, text)), None, False
        if edits and name in edits.conflicts({name: held} if saved is None else saved):
            is_news = not edits.answers[name] and name not in edits.typed
            if not is_news:
                text, revision = edits.answers[name], edits.revisions[name]
        readback, kind = read_back(part, text, rules), part.kind
        boxes.append(
            Box(
                name,
                question,
                options,
                text,
                readback,
                held,
                revision,
                is_news,
                kind.form_json(part),
                answer_picture(part, readback, question if solved else None),
            )
        )
    steps = tuple(step_block(step, number) for number, step in enumerate(writeup.shown_work, 1))
    return ProblemView(writeup, tuple(filter(None, pictures)), ShownWork(steps), tuple(boxes))


def answer_picture(part: Part, readback: Readback, solved: Question | None = None) -> Picture | None:
    """Only with `solved` does it show anything of the key."""
    if not readback.read_as:
        return None
    kind, read_as = part.kind, readback.read_as
    drawing = kind.solved_picture(solved, read_as) if solved else kind.own_picture(part, read_as)
    return as_picture(drawing) if drawing else None


def of_problem(answers: Mapping[str, str], prefix: str) -> dict[str, str]:
    """From boxes' names, such as '1a', to letters."""
    return {box[-1]: text for box, text in answers.items() if box and box[:-1] == prefix}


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
