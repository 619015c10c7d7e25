"""What a caller hands over to have a document made."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, get_args

from pcrit.errors import PcritError, quoted
from pcrit.figures.own_picture import Image
from pcrit.notation.prose import Passage
from pcrit.problems.write_up.writeup import Writeup

Kind = Literal["paper", "solution", "feedback"]
PaperSize = Literal["a4", "letter"]
Engine = Literal["weasyprint", "typst"]
Style = Literal["guided", "exam"]
Layout = Literal["roomy", "compact"]


class PdfUnavailable(PcritError):
    """The PDF engine cannot load on this machine. The message says how to install it."""


@dataclass(frozen=True, slots=True)
class PartFeedback:
    """How one answer was marked. Every string is shown as plain text."""

    typed: str
    read_as: str
    verdict: str
    """One of the verdicts of marking, such as 'follow-through'."""
    score: Fraction
    points: Fraction
    comment: str = ""
    override: str = ""
    """The instructor's reason, where they set the score themselves."""
    method: str = ""
    """Why the score is what the working earns, where it is."""
    remark: str = ""
    """What a grader wrote."""
    tries: str = ""
    """In homework: which try counts, and what hints cost."""


@dataclass(frozen=True, slots=True)
class WorkingLine:
    """One line of a student's own working. Every string is shown as plain text."""

    number: int
    text: str
    status: str = "unchecked"
    """Or 'right', 'wrong' or 'follows'."""
    comment: str = ""


@dataclass(frozen=True, slots=True)
class ScannedPage:
    """A page that the student wrote on."""

    jpeg: bytes
    caption: str
    """Plain text, such as 'Page 2: problems 1 and 2'."""


@dataclass(frozen=True, slots=True)
class Handout:
    """One student's problems. With no `student`, a paper has a line to write a name on."""

    title: str
    problems: tuple[Writeup, ...]
    student: str = ""
    student_id: str = ""
    instructions: Passage = ()
    version: str = ""
    """'B' is printed as 'Version B'."""
    hand_in_url: str = ""
    """Printed on the paper, with its QR code."""
    deadline: str = ""
    """Printed on the paper after the word 'Due'."""
    formula_sheet: bool = False
    """Whether the paper ends with the page of formulas."""
    feedback: tuple[Mapping[str, PartFeedback], ...] = ()
    """For a feedback sheet: each problem's marks, by part name. A part left out is shown as not counted."""
    score: Fraction | None = None
    """For a feedback sheet: the total, where a bonus or a penalty makes it other than the marks' sum."""
    remarks: tuple[str, ...] = ()
    """For a feedback sheet: plain sentences under the score."""
    workings: Mapping[int, tuple[WorkingLine, ...]] = field(default_factory=dict)
    """For a feedback sheet: the student's working, by the problem's number."""
    style: Style = "guided"
    """An exam's paper has a cover page, no titles on its problems, and more room."""
    layout: Layout = "roomy"
    """A compact paper has no room to work, and answer boxes only if it is to be scanned."""
    scan: bool = False
    """Whether the paper has clear corners for page codes, boxes for handwriting, and bubbles."""
    scanned_pages: tuple[ScannedPage, ...] = ()
    """For a feedback sheet, which ends with them."""


@dataclass(frozen=True, slots=True)
class RenderOptions:
    paper: PaperSize = "a4"
    engine: Engine = "weasyprint"
    css: str = ""
    """The user's own rules, applied after ours in HTML and by WeasyPrint."""
    logo: Image | None = None
    large_type: bool = False
    """18-point text, with figures enlarged to match."""

    def __post_init__(self) -> None:
        for name, value, kind in (("paper size", self.paper, PaperSize), ("PDF engine", self.engine, Engine)):
            if value not in get_args(kind):
                raise PcritError(
                    f"{quoted(value)} is not a {name}. Choose from: {', '.join(get_args(kind))}."
                )
