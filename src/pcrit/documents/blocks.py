"""The pieces that a document is built from. They hold all of its wording, and no markup."""

from dataclasses import dataclass, field
from typing import Literal

from pcrit.documents.layout import BOX_HEIGHT, PageShape
from pcrit.figures.sketch import Drawing
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose
from pcrit.notation.wording import Wording
from pcrit.templates.formula_sheet import FormulaSheet

Tone = Literal["good", "doubtful", "bad", "plain"]


@dataclass(frozen=True, slots=True)
class Picture:
    """`width` and `height` are in points."""

    svg: str
    width: float
    height: float
    description: str
    caption: Prose = ()
    drawing: Drawing | None = field(default=None, compare=False)
    """What it was made from, so that it can be made narrower with labels of the same size."""


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: Prose


@dataclass(frozen=True, slots=True)
class Table:
    """The first row holds the headings."""

    rows: tuple[tuple[Prose, ...], ...]
    aligns: tuple[str, ...]
    to_fill_in: bool = False
    """Whether it is ruled, with room to write in its empty cells."""
    may_split: bool = False


@dataclass(frozen=True, slots=True)
class Heading:
    text: str
    level: int = 3
    """A document's title is 1, and a problem's 2."""


@dataclass(frozen=True, slots=True)
class Pictures:
    """A centred row."""

    pictures: tuple[Picture, ...]


@dataclass(frozen=True, slots=True)
class Beside:
    """Blocks with rows of pictures to their right, in a column so many points wide."""

    blocks: "tuple[Block, ...]"
    rows: tuple[Pictures, ...]
    width: float


@dataclass(frozen=True, slots=True)
class Facts:
    """Labels, each with its value. The labels take a column so many ems wide."""

    rows: tuple[tuple[str, Prose], ...]
    label_width: float
    columns: int = 1


@dataclass(frozen=True, slots=True)
class Option:
    letter: str
    text: Prose
    picture: Picture | None = None
    right: bool = False
    why: Prose = ()


@dataclass(frozen=True, slots=True)
class Blank:
    """Room to work, then a box to answer in. Lengths are in points."""

    before: Prose
    unit: str
    width: float
    room: float
    inset: float = 0
    """From the right margin, so that it lines up with the boxes that stand beside a picture."""
    picture: Picture | None = None
    """To draw the answer on. It takes the place of the box."""
    height: float = BOX_HEIGHT
    cells: int = 1
    """How many the box is ruled into."""
    bubbles: tuple[tuple[str, ...], ...] = ()
    """Rows of letters, each with a ring to fill in. They take the place of the box."""
    place: str = ""
    """The label of its `Place`, on a paper that will be scanned."""


@dataclass(frozen=True, slots=True)
class Part:
    label: str
    prompt: Prose
    points: str = ""
    options: tuple[Option, ...] = ()
    columns: int = 1
    """How many options stand side by side."""
    blank: Blank | None = None
    why_indent: float = 0
    """Where options are short, each has its reason on the same line, so many ems along."""


@dataclass(frozen=True, slots=True)
class Step:
    number: int
    label: str
    sentence: Prose
    equations: tuple[Math, ...]
    answers: str = ""
    """The parts that this step answers, such as 'part (a)'."""


@dataclass(frozen=True, slots=True)
class ShownWork:
    """Someone's working, set as part of a question."""

    steps: tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Working:
    """Steps and then their conclusion, which a screen shows one at a time."""

    title: str
    opening: "tuple[Block, ...]"
    steps: tuple[Step, ...]
    conclusion: "tuple[Block, ...]"


@dataclass(frozen=True, slots=True)
class Answers:
    title: str
    rows: tuple[tuple[str, Prose], ...]
    columns: int = 1


@dataclass(frozen=True, slots=True)
class Note:
    tone: Tone
    label: str
    text: Prose
    equations: tuple[Math, ...] = ()


@dataclass(frozen=True, slots=True)
class Marked:
    """What a student answered, and how it was marked."""

    tone: Tone
    verdict: str
    score: str
    facts: Facts


@dataclass(frozen=True, slots=True)
class CheckedLine:
    """A line of a student's own working, and what was found of it."""

    number: int
    text: Prose
    tone: Tone
    verdict: str
    comment: Prose = ()


Block = (
    Paragraph
    | Table
    | Heading
    | Pictures
    | Beside
    | Facts
    | Part
    | ShownWork
    | Working
    | Answers
    | Note
    | Marked
    | CheckedLine
)


@dataclass(frozen=True, slots=True)
class Section:
    label: str
    title: str
    points: str
    blocks: tuple[Block, ...]
    whole: bool = False
    """Whether it should move to a new page rather than be split."""
    new_page: bool = False
    continued: bool = False
    """Whether it is the rest of the section before it."""
    place: str = ""
    """The label of its `Place`, on a paper that will be scanned."""


@dataclass(frozen=True, slots=True)
class HandIn:
    invitation: str
    url: str
    code: Picture


@dataclass(frozen=True, slots=True)
class Document:
    title: str
    footer: str
    subtitle: str = ""
    logo: Picture | None = None
    fields: tuple[tuple[str, str], ...] = ()
    """The name line. An empty value is a gap to write in."""
    instructions: tuple[Block, ...] = ()
    hand_in: HandIn | None = None
    sections: tuple[Section, ...] = ()
    formula_sheets: tuple[FormulaSheet, ...] = ()
    has_cover: bool = False
    """Whether all that comes before the sections has a page to itself."""
    shape: PageShape = field(default_factory=PageShape)
    wording: Wording = "british"
    """For the spoken form of its mathematics."""

    @property
    def stacks_fields(self) -> bool:
        return self.has_cover or self.shape.large
