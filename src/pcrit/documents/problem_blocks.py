"""One problem as blocks: asked, solved or marked. `width` is that of the page's text, in points."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pcrit.documents import blocks as b
from pcrit.documents.handout import PartFeedback, WorkingLine
from pcrit.documents.images import as_picture, compacted, picture_of
from pcrit.documents.layout import TEXT_WIDTH
from pcrit.documents.marked_work import checked_working, marked_answer
from pcrit.documents.placement.side_by_side import (
    answers,
    facts,
    in_columns,
    in_rows,
    is_narrow,
    with_pictures,
)
from pcrit.figures.values import Shown
from pcrit.notation import math
from pcrit.notation.prose import Passage, Prose, Table, Words, pieces, plain
from pcrit.phrases import counted
from pcrit.problems.write_up.writeup import Question, WorkedStep, Writeup

_UNITS_IN_WORDS = {"°": "degrees", "in": "inches", "%": "percent"}


def passage_blocks(passage: Passage) -> tuple[b.Block, ...]:
    return tuple(
        b.Table(*piece) if isinstance(piece, Table) else b.Paragraph(piece) for piece in pieces(passage)
    )


def paper_blocks(
    problem: Writeup, blanks: Sequence[b.Blank | None], width: float, compact: bool = False
) -> tuple[b.Block, ...]:
    """The question alone: nothing here may give away an answer."""
    parts = map(_to_answer, problem.questions, blanks)
    blocks = [*passage_blocks(problem.statement), *_shown_work(problem), *parts]
    pictures = _pictures(problem, False, ("both", "paper"))
    if compact:
        pictures = list(map(compacted, pictures))
    return tuple(with_pictures(blocks, pictures, not compact, width))


def solution_blocks(problem: Writeup, width: float) -> tuple[b.Block, ...]:
    find: list[b.Block] = [b.Heading("Find"), *map(_asked, problem.questions)] if problem.questions else []
    beside, closing = _solved_pictures(problem, width)
    return (*_stated(problem, beside, width, find), _working(problem, closing, width))


def feedback_blocks(
    problem: Writeup, marks: Mapping[str, PartFeedback], lines: Sequence[WorkingLine], width: float
) -> tuple[b.Block, ...]:
    marked: list[b.Block] = []
    for part in problem.questions:
        mark = marks.get(part.name)
        overlay = part.kind.solved_picture(part, mark.read_as) if mark and mark.read_as else None
        shown = [as_picture(overlay, plain(f"Your answer to ({part.letter})."))] if overlay else []
        marked += [_asked(part), marked_answer(mark), *in_rows(shown, width)]
    marked += checked_working(lines)
    beside, closing = _solved_pictures(problem, width)
    stated = _stated(problem, beside, width)
    return (*stated, b.Heading("Your answers"), *marked, _working(problem, closing, width))


def working(problem: Writeup) -> b.Working:
    """A solution for a page that shows the question already."""
    return _working(problem, _pictures(problem, True, ("solution",)), TEXT_WIDTH)


def _working(problem: Writeup, pictures: Sequence[b.Picture], width: float) -> b.Working:
    """Free bodies, the steps, why each option is right or wrong, other pictures, the answers and checks."""
    answered = {question.step or question.name: f"part ({question.letter})" for question in problem.questions}
    conclusion: list[b.Block] = []
    for question in problem.questions:
        if options := _options(question, solved=True):
            conclusion.append(
                in_columns(b.Part(f"({question.letter})", question.prompt, options=options), width)
            )
    leading = [picture_of(figure, True) for figure in problem.figures if figure.leads]
    first, last = (
        in_rows([p for p in pictures if (p in leading) == leads], width) for leads in (True, False)
    )
    # The answers never open a page, so a picture before them is never left above the next problem.
    conclusion = [*conclusion, *last] if problem.steps else [*last, *conclusion]
    conclusion += in_rows(_drawn_answers(problem), width)
    if rows := [(f"({question.letter})", question.answer) for question in problem.questions]:
        conclusion.append(answers("Answers" if len(rows) > 1 else "Answer", rows, width))
    for check in problem.checks:
        comparison = (check.comparison,) if check.comparison else ()
        conclusion.append(b.Note("good" if check.holds else "doubtful", "Check", check.sentence, comparison))
    steps = tuple(step_block(step, n, answered.get(step.name, "")) for n, step in enumerate(problem.steps, 1))
    return b.Working("Solution", (*passage_blocks(problem.explanation), *first), steps, tuple(conclusion))


def _drawn_answers(problem: Writeup) -> list[b.Picture]:
    drawn = ((q.letter, q.kind.solved_picture(q)) for q in problem.questions if not q.is_in_a_figure)
    return [as_picture(drawing, plain(f"The answer to ({letter}).")) for letter, drawing in drawn if drawing]


def step_block(step: WorkedStep, number: int, answered: str = "") -> b.Step:
    label, answered = (step.label, answered) if step.label else (answered, "")
    return b.Step(number, _capital(label), step.sentence, step.equations, answered)


def _stated(
    problem: Writeup, pictures: Sequence[b.Picture], width: float, then: Sequence[b.Block] = ()
) -> list[b.Block]:
    """How a solution opens: the question again, with its pictures and its data."""
    blocks = [*passage_blocks(problem.statement), *_shown_work(problem)]
    if problem.given:
        blocks += [b.Heading("Given"), facts(list(map(_given, problem.given)))]
    warnings = [b.Note("doubtful", "Warning", plain(warning)) for warning in problem.warnings]
    return [*with_pictures([*blocks, *then], pictures, False, width), *warnings]


def _given(shown: Shown) -> tuple[str, Prose]:
    if shown.typeset is not None:
        return _capital(shown.label), (math.joined([shown.symbol, shown.typeset], "="),)
    return _capital(shown.label), plain(shown.value) if isinstance(shown.value, str) else (shown.symbol,)


def _asked(question: Question) -> b.Part:
    return b.Part(f"({question.letter})", question.prompt, counted(question.points, "point"))


def _to_answer(question: Question, blank: b.Blank | None) -> b.Part:
    part = replace(_asked(question), options=_options(question, False), blank=blank)
    if blank is not None:
        return part
    # What would stand beside the box must be said in words.
    if question.unit and question.unit.text:
        unit = _UNITS_IN_WORDS.get(question.unit.text, question.unit.text)
        return replace(part, prompt=(*part.prompt, Words(f" Answer in\u00a0{unit}.")))
    if question.kind.cardinality != "single":
        return replace(part, prompt=(*part.prompt, Words(f" Give {question.kind.request.lower()}.")))
    return part


def _shown_work(problem: Writeup) -> list[b.Block]:
    steps = tuple(step_block(step, number) for number, step in enumerate(problem.shown_work, 1))
    return [b.ShownWork(steps)] if steps else []


def _pictures(problem: Writeup, solved: bool, wanted: Sequence[str]) -> list[b.Picture]:
    pictures = (picture_of(figure, solved) for figure in problem.figures if figure.where in wanted)
    return [picture for picture in pictures if picture]


def _solved_pictures(problem: Writeup, width: float) -> tuple[list[b.Picture], list[b.Picture]]:
    """Those to stand with the question, and those, such as a plot, to go with the steps."""
    asked, own = (_pictures(problem, True, (where,)) for where in ("both", "solution"))
    may_open = own and not asked and not any(figure.stage for figure in problem.figures)
    return (own[:1], own[1:]) if may_open and is_narrow(own[0], width) else (asked, own)


def _options(question: Question, solved: bool) -> tuple[b.Option, ...]:
    choices = question.kind.solved_choices(question) if solved else question.choices
    return tuple(
        b.Option(
            choice.letter,
            choice.text,
            picture_of(choice.figure, solved) if choice.figure else None,
            right=solved and choice.right,
            why=choice.why if solved else (),
        )
        for choice in choices
    )


def _capital(text: str) -> str:
    """A Greek letter or a lone Latin one is a symbol, whose case matters."""
    is_word = text[:2].isascii() and text[:2].isalpha()
    return text[0].upper() + text[1:] if is_word else text
