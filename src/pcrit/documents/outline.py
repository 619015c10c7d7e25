"""What each kind of document says, and in which order. Every engine prints from this."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from pcrit.documents import blocks as b
from pcrit.documents.answer_spaces import AnswerSpaces, how_to_answer
from pcrit.documents.cover import cover_blocks
from pcrit.documents.handout import Handout, Kind, PartFeedback, RenderOptions
from pcrit.documents.images import logo_picture, qr_picture, scanned_picture
from pcrit.documents.layout import PageShape
from pcrit.documents.marked_work import cut, printable
from pcrit.documents.problem_blocks import (
    feedback_blocks,
    paper_blocks,
    passage_blocks,
    solution_blocks,
    step_block,
    working,
)
from pcrit.documents.unfolding import unfolding
from pcrit.errors import PcritError, quoted
from pcrit.notation.prose import plain
from pcrit.notation.wording import Wording
from pcrit.phrases import counted, listing, number_text
from pcrit.problems.write_up.rewording import reworded
from pcrit.templates.chapter import Chapter, in_order, title_for
from pcrit.templates.formula_sheet import FormulaSheet, on_pages

__all__ = ["formulas_outline", "outline", "step_block", "working"]

_SUBTITLES = {"paper": "", "solution": "Worked solutions", "feedback": "Marks and feedback"}
_AROUND_A_SCAN = 90  # points, for the heading over it and its caption


def outline(sheet: Handout, kind: Kind, look: RenderOptions, *, printed: bool = False) -> b.Document:
    """A printed solution is seen whole, and any other one step at a time."""
    if kind not in _SUBTITLES:
        raise PcritError(f"{quoted(kind)} is not a kind of document. Choose from: {', '.join(_SUBTITLES)}.")
    if kind == "feedback" and len(sheet.feedback) != len(sheet.problems):
        raise PcritError("a feedback sheet needs the marks of each of its problems.")
    texts = ("title", "student", "student_id", "version", "deadline")
    sheet = replace(sheet, **{name: printable(getattr(sheet, name)) for name in texts})  # type: ignore[arg-type]
    # A reader of tagged PDF needs a first heading.
    sheet = replace(sheet, title=sheet.title if sheet.title.strip() else "Problems")
    is_paper = kind == "paper"
    if not is_paper and not printed:
        sheet = replace(sheet, problems=tuple(map(unfolding, sheet.problems)))
    shape = _shape(look, is_paper and sheet.layout == "compact", is_paper and sheet.scan)
    version = f"Version {sheet.version}" if sheet.version else ""
    wording = sheet.problems[0].wording if sheet.problems else "british"
    sections = {"paper": _asked, "solution": _solved, "feedback": _marked}[kind](sheet, shape)
    # A loose page with no code that reads is placed by its footer, and two students may share a name.
    is_loose = sheet.scan and kind == "paper" and sheet.student
    whose = cut(sheet.student or sheet.student_id, 40), cut(sheet.student_id, 24) if is_loose else ""
    return b.Document(
        title=sheet.title,
        footer=_listed(cut(sheet.title, 24 if is_loose else 50), _SUBTITLES[kind], version, *whose),
        subtitle=_listed(_SUBTITLES[kind], version, *_particulars(sheet, kind)),
        logo=logo_picture(look.logo) if look.logo else None,
        fields=_fields(sheet, kind),
        instructions=_instructions(sheet, kind, shape),
        hand_in=_hand_in(sheet.hand_in_url) if is_paper and sheet.hand_in_url else None,
        sections=tuple(sections),
        formula_sheets=_formula_sheets(
            (p.chapter for p in sheet.problems if is_paper and sheet.formula_sheet), wording
        ),
        has_cover=is_paper and sheet.style == "exam",
        shape=shape,
        wording=wording,
    )


def formulas_outline(
    chapters: Sequence[Chapter], look: RenderOptions, wording: Wording = "british"
) -> b.Document:
    if not (sheets := _formula_sheets(chapters, wording)):
        raise PcritError(f"{listing([chapter.name for chapter in chapters])} has no formula sheet.")
    footer, shape = f"{title_for(chapters)}: formulas", _shape(look)
    return b.Document(title="", footer=footer, formula_sheets=sheets, shape=shape, wording=wording)


def _shape(look: RenderOptions, compact: bool = False, scan: bool = False) -> PageShape:
    if look.large_type:
        return PageShape(look.paper, "large", scan)
    # Boxes and bubbles keep their size.
    return PageShape(look.paper, "small" if compact and not scan else "usual", scan)


def _asked(sheet: Handout, shape: PageShape) -> Iterator[b.Section]:
    pairs = zip(sheet.problems, AnswerSpaces(sheet, shape).blanks(), strict=True)
    for number, (problem, blanks) in enumerate(pairs, 1):
        yield b.Section(
            f"Problem {number}",
            "" if sheet.style == "exam" else problem.title,  # a title may give the method away
            counted(problem.points, "point"),
            paper_blocks(problem, blanks, shape.width, sheet.layout == "compact" and not shape.large),
            place=str(number) if sheet.scan else "",
        )


def _solved(sheet: Handout, shape: PageShape) -> Iterator[b.Section]:
    for number, problem in enumerate(sheet.problems, 1):
        body = solution_blocks(problem, shape.width)
        yield b.Section(f"Problem {number}", problem.title, counted(problem.points, "point"), body)


def _marked(sheet: Handout, shape: PageShape) -> Iterator[b.Section]:
    for number, (problem, marks) in enumerate(zip(sheet.problems, sheet.feedback, strict=True), 1):
        body = feedback_blocks(problem, marks, sheet.workings.get(number, ()), shape.width)
        yield b.Section(f"Problem {number}", problem.title, _score([marks]), body)
    room = shape.width, shape.height - _AROUND_A_SCAN
    scans = [scanned_picture(page, cut(printable(page.caption), 120), *room) for page in sheet.scanned_pages]
    if scans:
        yield b.Section("Your pages", "", "", tuple(b.Pictures((each,)) for each in scans), new_page=True)


def _instructions(sheet: Handout, kind: Kind, shape: PageShape) -> tuple[b.Block, ...]:
    if kind != "paper":
        return passage_blocks(plain(printable(" ".join(sheet.remarks))) if kind == "feedback" else ())
    blocks = passage_blocks(sheet.instructions)
    if sheet.scan:
        blocks += (b.Paragraph(how_to_answer(sheet.problems)),)
    return cover_blocks(sheet.problems, blocks, shape.width) if sheet.style == "exam" else blocks


def _formula_sheets(chapters: Iterable[Chapter | None], wording: Wording) -> tuple[FormulaSheet, ...]:
    sheets = [each.formula_sheet for each in in_order(filter(None, chapters)) if each.formula_sheet]
    return reworded(on_pages(sheets), wording)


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
    if sheet.style == "exam":
        return (*who, ("Signature", ""))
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
    so_far = " so far" if any(mark.verdict == "waiting" for mark in marks) else ""
    return f"{number_text(score if total is None else total)} / {number_text(points)}{so_far}"


def _listed(*texts: str) -> str:
    return " · ".join(filter(None, texts))
