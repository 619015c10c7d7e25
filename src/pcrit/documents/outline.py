"""What each kind of document says, and in which order. Every engine prints from this."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from pcrit.documents import blocks as b
from pcrit.documents.handout import Handout, Kind, PartFeedback, RenderOptions, WorkingLine
from pcrit.documents.images import as_picture, logo_picture, picture_of, qr_picture
from pcrit.documents.marked_work import checked_working, cut, marked_answer, printable
from pcrit.documents.placement.side_by_side import (
    answers,
    facts,
    in_columns,
    in_rows,
    is_narrow,
    with_pictures,
)
from pcrit.documents.unfolding import unfolding
from pcrit.errors import PcritError, quoted
from pcrit.figures.values import Shown
from pcrit.notation import math
from pcrit.notation.prose import Passage, Prose, Table, Words, pieces, plain
from pcrit.notation.wording import Wording
from pcrit.phrases import counted, listing, number_text
from pcrit.problems.write_up.rewording import reworded
from pcrit.problems.write_up.writeup import Question, WorkedStep, Writeup
from pcrit.templates.chapter import Chapter, in_order, title_for
from pcrit.templates.formula_sheet import FormulaSheet, on_pages

_SUBTITLES = {"paper": "", "solution": "Worked solutions", "feedback": "Marks and feedback"}


def outline(sheet: Handout, kind: Kind, look: RenderOptions, *, printed: bool = False) -> b.Document:
    """A printed solution is seen whole, and any other one step at a time."""
    if kind not in _SUBTITLES:
        raise PcritError(f"{quoted(kind)} is not a kind of document. Choose from: {', '.join(_SUBTITLES)}.")
    if kind == "feedback" and len(sheet.feedback) != len(sheet.problems):
        raise PcritError("a feedback sheet needs the marks of each of its problems.")
    texts = ("title", "student", "student_id", "version", "deadline")
    sheet = replace(sheet, **{name: printable(getattr(sheet, name)) for name in texts})  # type: ignore[arg-type]
    if kind != "paper" and not printed:
        sheet = replace(sheet, problems=tuple(map(unfolding, sheet.problems)))
    sections = []
    for index, problem in enumerate(sheet.problems):
        points = counted(problem.points, "point")
        if kind == "paper":
            body = paper_blocks(problem)
        elif kind == "solution":
            body = solution_blocks(problem)
        else:
            body, points = (
                feedback_blocks(problem, sheet.feedback[index], sheet.workings.get(index + 1, ())),
                _score(sheet.feedback[index : index + 1]),
            )
        sections.append(b.Section(f"Problem {index + 1}", problem.title, points, body))
    version = f"Version {sheet.version}" if sheet.version else ""
    is_paper = kind == "paper"
    remarks = plain(printable(" ".join(sheet.remarks))) if kind == "feedback" else ()
    return b.Document(
        title=sheet.title,
        footer=_listed(
            cut(sheet.title, 50), _SUBTITLES[kind], version, cut(sheet.student or sheet.student_id, 40)
        ),
        subtitle=_listed(_SUBTITLES[kind], version, *_particulars(sheet, kind)),
        logo=logo_picture(look.logo) if look.logo else None,
        fields=_fields(sheet, kind),
        instructions=passage_blocks(sheet.instructions if is_paper else remarks),
        hand_in=_hand_in(sheet.hand_in_url) if is_paper and sheet.hand_in_url else None,
        sections=tuple(sections),
        formula_sheets=_formula_sheets(
            (p.chapter for p in sheet.problems if is_paper and sheet.formula_sheet),
            sheet.problems[0].wording if sheet.problems else "british",
        ),
    )


def formulas_outline(chapters: Sequence[Chapter], wording: Wording = "british") -> b.Document:
    if not (sheets := _formula_sheets(chapters, wording)):
        raise PcritError(f"{listing([chapter.name for chapter in chapters])} has no formula sheet.")
    return b.Document(title="", footer=f"{title_for(chapters)}: formulas", formula_sheets=sheets)


def _formula_sheets(chapters: Iterable[Chapter | None], wording: Wording) -> tuple[FormulaSheet, ...]:
    sheets = [each.formula_sheet for each in in_order(filter(None, chapters)) if each.formula_sheet]
    return reworded(on_pages(sheets), wording)


def passage_blocks(passage: Passage) -> tuple[b.Block, ...]:
    return tuple(
        b.Table(*piece) if isinstance(piece, Table) else b.Paragraph(piece) for piece in pieces(passage)
    )


def paper_blocks(problem: Writeup) -> tuple[b.Block, ...]:
    """The question alone: nothing here may give away an answer."""
    rooms = _rooms(problem)
    parts = (_to_answer(question, rooms[question.name]) for question in problem.questions)
    blocks = [*passage_blocks(problem.statement), *_shown_work(problem), *parts]
    return tuple(with_pictures(blocks, _pictures(problem, False, ("both", "paper")), stacked=True))


def solution_blocks(problem: Writeup) -> tuple[b.Block, ...]:
    find: list[b.Block] = [b.Heading("Find"), *map(_asked, problem.questions)] if problem.questions else []
    beside, closing = _solved_pictures(problem)
    return (*_stated(problem, beside, find), _working(problem, closing))


def feedback_blocks(
    problem: Writeup, marks: Mapping[str, PartFeedback], lines: Sequence[WorkingLine] = ()
) -> tuple[b.Block, ...]:
    marked: list[b.Block] = []
    for part in problem.questions:
        mark = marks.get(part.name)
        overlay = part.kind.solved_picture(part, mark.read_as) if mark and mark.read_as else None
        shown = [as_picture(overlay, plain(f"Your answer to ({part.letter})."))] if overlay else []
        marked += [_asked(part), marked_answer(mark), *in_rows(shown)]
    marked += checked_working(lines)
    beside, closing = _solved_pictures(problem)
    return (*_stated(problem, beside), b.Heading("Your answers"), *marked, _working(problem, closing))


def working(problem: Writeup) -> b.Working:
    """A solution for a page that shows the question already."""
    return _working(problem, _pictures(problem, True, ("solution",)))


def _working(problem: Writeup, pictures: Sequence[b.Picture]) -> b.Working:
    """Free bodies, the steps, why each option is right or wrong, other pictures, the answers and checks."""
    answered = {question.step or question.name: f"part ({question.letter})" for question in problem.questions}
    conclusion: list[b.Block] = []
    for question in problem.questions:
        if options := _options(question, solved=True):
            conclusion.append(in_columns(b.Part(f"({question.letter})", question.prompt, options=options)))
    leading = [picture_of(figure, True) for figure in problem.figures if figure.leads]
    first, last = (in_rows([p for p in pictures if (p in leading) == leads]) for leads in (True, False))
    # The answers never open a page, so a picture before them is never left above the next problem.
    conclusion = [*conclusion, *last] if problem.steps else [*last, *conclusion]
    conclusion += in_rows(_drawn_answers(problem))
    if rows := [(f"({question.letter})", question.answer) for question in problem.questions]:
        conclusion.append(answers("Answers" if len(rows) > 1 else "Answer", rows))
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


def _stated(problem: Writeup, pictures: Sequence[b.Picture], then: Sequence[b.Block] = ()) -> list[b.Block]:
    """How a solution opens: the question again, with its pictures and its data."""
    blocks = [*passage_blocks(problem.statement), *_shown_work(problem)]
    if problem.given:
        blocks += [b.Heading("Given"), facts(list(map(_given, problem.given)))]
    warnings = [b.Note("doubtful", "Warning", plain(warning)) for warning in problem.warnings]
    return [*with_pictures([*blocks, *then], pictures, stacked=False), *warnings]


def _given(shown: Shown) -> tuple[str, Prose]:
    if shown.typeset is not None:
        return _capital(shown.label), (math.joined([shown.symbol, shown.typeset], "="),)
    return _capital(shown.label), plain(shown.value) if isinstance(shown.value, str) else (shown.symbol,)


def _asked(question: Question) -> b.Part:
    return b.Part(f"({question.letter})", question.prompt, counted(question.points, "point"))


def _shown_work(problem: Writeup) -> list[b.Block]:
    steps = tuple(step_block(step, number) for number, step in enumerate(problem.shown_work, 1))
    return [b.ShownWork(steps)] if steps else []


def _pictures(problem: Writeup, solved: bool, wanted: Sequence[str]) -> list[b.Picture]:
    pictures = (picture_of(figure, solved) for figure in problem.figures if figure.where in wanted)
    return [picture for picture in pictures if picture]


def _solved_pictures(problem: Writeup) -> tuple[list[b.Picture], list[b.Picture]]:
    """Those to stand with the question, and those, such as a plot, to go with the steps."""
    asked, own = (_pictures(problem, True, (where,)) for where in ("both", "solution"))
    may_open = own and not asked and not any(figure.stage for figure in problem.figures)
    return (own[:1], own[1:]) if may_open and is_narrow(own[0]) else (asked, own)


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


def _rooms(problem: Writeup) -> dict[str, float]:
    """The room to work that each part needs, going by the steps that lead to it."""
    reached = {step.name: count for count, step in enumerate(problem.steps, 1)}
    rooms: dict[str, float] = {}
    done = 0
    for question in problem.questions:
        names = question.drawn_from or (question.step or question.name,)
        steps = max(max(reached.get(name, 0) for name in names) - done, 0)
        done += steps
        is_worked = not question.choices
        rooms[question.name] = min(24 + 20 * max(steps, 1), 144) if is_worked else min(20 * steps, 80)
    return rooms


def _to_answer(question: Question, room: float) -> b.Part:
    if grid := question.kind.blank_picture(question):
        # There is room to work beside the grid too.
        return replace(
            _asked(question), blank=b.Blank((), "", grid.width, room / 3, picture=as_picture(grid))
        )
    return replace(_asked(question), options=_options(question, False), blank=_blank(question, room))


def _blank(question: Question, room: float) -> b.Blank:
    before: Prose = (
        (question.symbol, Words(" =")) if question.symbol else (Words(question.kind.request, "italic"),)
    )
    return b.Blank(before, question.unit.text if question.unit else "", question.kind.box_width, room)


def _particulars(sheet: Handout, kind: Kind) -> tuple[str, ...]:
    if kind == "solution":
        return sheet.student, sheet.student_id
    return (f"Due {sheet.deadline}",) if kind == "paper" and sheet.deadline else ()


def _fields(sheet: Handout, kind: Kind) -> tuple[tuple[str, str], ...]:
    if kind == "solution":
        return ()
    who = [("Name", sheet.student), ("ID", sheet.student_id)]
    if kind == "feedback" or sheet.student:
        who = [(label, value) for label, value in who if value]
    if kind == "feedback":
        return (*who, ("Score", _score(sheet.feedback, sheet.score)))
    return (*who, ("Total", counted(sum(problem.points for problem in sheet.problems), "point")))


def _hand_in(url: str) -> b.HandIn:
    if not url.lower().startswith(("http://", "https://")):
        raise PcritError(f"the hand-in link {quoted(url)} must start with http:// or https://.")
    return b.HandIn(
        "Hand in your answers at this link. It is yours alone: do not share it.", url, qr_picture(url)
    )


def _score(problems: Sequence[Mapping[str, PartFeedback]], total: Fraction | None = None) -> str:
    marks = [mark for problem in problems for mark in problem.values()]
    if not marks:
        return "not counted"
    score, points = sum(mark.score for mark in marks), sum(mark.points for mark in marks)
    return f"{number_text(score if total is None else total)} / {number_text(points)}"


def _capital(text: str) -> str:
    """A Greek letter or a lone Latin one is a symbol, whose case matters."""
    is_word = text[:2].isascii() and text[:2].isalpha()
    return text[0].upper() + text[1:] if is_word else text


def _listed(*texts: str) -> str:
    return " · ".join(filter(None, texts))
