"""The template file's format: what its TOML may hold."""

from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from pcrit.answers.signs import Positive, usual_spelling
from pcrit.parts.registry import KINDS
from pcrit.templates.chapter import DEFAULT_CHAPTER
from pcrit.units.unit import UnitSystem

FORMAT_VERSION = 2

Text = Annotated[str, Field(max_length=4000)]
Scalar = str | int | float
Row = dict[str, Scalar]
Choices = Scalar | Annotated[list[Scalar | Row], Field(min_length=1, max_length=500)]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, defer_build=True, allow_inf_nan=False)


class Entry(Table):
    if_: Text | None = Field(default=None, alias="if", description="Only in the structures where this holds.")


Convention = Annotated[
    Positive | None, BeforeValidator(usual_spelling), Field(description="What a positive value means.")
]
Modulo = Annotated[
    str | int | None, Field(description='For an angle: "180°" or "360°", after which it is the same.')
]


class Units(Table):
    si: str
    us: str


class GivenTable(Entry):
    si: Choices | None = Field(default=None, description="The values to draw from in SI units.")
    us: Choices | None = Field(default=None, description="The values to draw from in US units.")
    value: Choices | None = Field(default=None, description="The values to draw from in either system.")
    kind: Literal["drawn", "stock", "symbol"] = Field(
        default="drawn", description="'stock' keeps the whole list of sizes; 'symbol' stays a letter."
    )
    label: Text | None = None
    symbol: Text | None = Field(default=None, description="LaTeX.")


class MistakeTable(Entry):
    id: Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9_-]{0,59}$")]
    gives: Text | Annotated[list[Text], Field(min_length=1, max_length=8)] = Field(
        description="The wrong formula, or 'input = wrong value'; or a list of them."
    )
    summary: Text | None = Field(
        default=None, description="Completes 'you ...', as in 'used the strong axis'."
    )
    feedback: Text | None = Field(
        default=None, description="A sentence that teaches, and gives no number away."
    )
    when: Text | None = None
    units: UnitSystem | None = Field(
        default=None, description="For a mix-up of units: the system that it happens in."
    )
    common: bool = False


Mistakes = Annotated[list[MistakeTable], Field(max_length=20)]


Derivation = Annotated[
    list[Text], Field(max_length=8, description="Lines of LaTeX that are displayed before the working.")
]


class CaseTable(Entry):
    when: Text | None = None
    expr: Text
    sentence: Text = ""
    derivation: Derivation = []
    quiet: bool = Field(default=False, description="Do not show the comparison that chose this case.")


class NeedTable(Table):
    condition: Text
    message: Text


class UnknownTable(Entry):
    unit: str | Units = Field(
        default="", description="The unit of the result; none for a pure number or a word."
    )
    label: Text | None = None
    symbol: Text | None = Field(default=None, description="LaTeX.")
    sentence: Text = ""
    sign: Literal["positive", "non-negative", "any"] = "any"
    positive: Convention = None
    modulo: Modulo = None


class EquationTable(Entry):
    expr: Text | None = Field(default=None, description="An equation that is linear in the unknowns.")
    cases: Annotated[list[CaseTable], Field(max_length=12)] = []
    label: Text | None = None
    sentence: Text = ""
    derivation: Derivation = []
    mistake: Mistakes = []


class FormulaTable(UnknownTable):
    expr: Text | None = None
    cases: Annotated[list[CaseTable], Field(max_length=12)] = []
    derivation: Derivation = []
    words: dict[str, Text] = Field(default={}, description="For a result that is a word: how each one reads.")
    routes: Annotated[list[Text], Field(max_length=8)] = Field(
        default=[], description="Other ways to the same result."
    )
    needs: Annotated[list[NeedTable], Field(max_length=8)] = []
    mistake: Mistakes = []


class StepTable(Entry):
    use: str = Field(description="A formula or shape, perhaps with a suffix: 'euler_load:x'.")
    as_: str | None = Field(default=None, alias="as", description="Another name for the result.")
    with_: dict[str, str] = Field(
        default={}, alias="with", description="From the formula's names to the template's."
    )
    label: Text | None = None
    symbol: Text | None = Field(default=None, description="LaTeX.")
    sentence: Text | None = None
    derivation: Derivation = []
    unit: str | Units | None = None
    positive: Convention = None
    modulo: Modulo = None
    check: bool = Field(default=True, description="Whether the formula's closing check is shown.")
    show: bool = Field(default=False, description="Show the step even if no part needs it.")
    mistake: Mistakes = []
    without: list[str] = Field(
        default=[], description="Ids of the formula's mistakes that make no sense here."
    )


class FigureTable(Entry):
    kind: str = Field(default="image", description="A kind of figure, perhaps with a suffix: 'section:2'.")
    with_: dict[str, Scalar | bool] = Field(
        default={}, alias="with", description="A name, a fixed value, or false."
    )
    file: str | None = Field(default=None, description="A PNG, JPEG or SVG file in the template's folder.")
    caption: Text = ""
    description: Text = Field(
        default="", description="What a file's picture shows, for one who cannot see it."
    )
    where: Literal["both", "paper", "solution"] | None = None


class OptionTable(Entry):
    text: Text = ""
    right: bool | Text = Field(default=False, description="true, or a condition.")
    value: str | None = Field(default=None, description="The word that this option stands for.")
    rank: Text | None = Field(default=None, description="For ordering: the expression to sort by.")
    why: Text = Field(default="", description="Why the option is right or wrong.")
    when: Text | None = Field(default=None, description="Offer the option only when this holds.")
    figure: str | FigureTable | None = None


class AskTable(Table):
    prompt: Text
    points: Annotated[int | float, Field(gt=0, le=1000)] = 1
    kind: str | None = Field(default=None, json_schema_extra={"enum": [*KINDS, None]})
    of: str | None = Field(default=None, description="The value asked for, where the part has another name.")
    unit: str | Units | None = None
    positive: Convention = None
    modulo: Modulo = None
    tolerance: str | None = None
    multiple_choice: bool = Field(
        default=False, description="Always set this numeric part as multiple choice."
    )
    options: Annotated[list[Text | OptionTable], Field(max_length=26)] = []
    pick: Annotated[int, Field(ge=2)] | None = Field(
        default=None, description="Offer only so many of the options."
    )
    shuffle: bool | None = None
    hint: Text | Annotated[list[Text], Field(max_length=10)] = Field(
        default=[], description="What practice shows first when a student asks for a hint."
    )


class PreferTable(Table):
    condition: Text
    share: Annotated[int | float, Field(ge=0, le=1)] = Field(
        description="In what share of problems it holds."
    )


class CheckTable(Entry):
    condition: Text | None = None
    holds: Text
    fails: Text = ""


class ExampleTable(Table):
    given: dict[str, Scalar | list[Scalar]] = {}
    expect: Annotated[dict[str, Scalar], Field(min_length=1)]
    units: UnitSystem | None = None
    tolerance: str | None = Field(
        default=None, description="By default, each value must hold to its last printed digit."
    )
    source: Text = ""


class TemplateFile(Table):
    """A pcrit problem template."""

    version: Literal[1, 2] = Field(default=1, description="The version of this format.")
    chapter: str = Field(default=DEFAULT_CHAPTER, description="Whose formulas, names and figures it uses.")
    title: Annotated[str, Field(min_length=1, max_length=200)]
    skills: Annotated[list[Annotated[str, Field(max_length=60)]], Field(max_length=12)] = []
    level: Annotated[int, Field(ge=1, le=5)] = 1
    statement: Text
    explanation: Text = Field(default="", description="Reasoning that opens the solution.")
    figure: str | FigureTable | Annotated[list[str | FigureTable], Field(max_length=6)] = []
    image: str | None = Field(default=None, description="A PNG, JPEG or SVG file in the template's folder.")
    steps: Annotated[list[str | StepTable], Field(max_length=60)] = []
    require: Annotated[list[Text], Field(max_length=40)] = []
    prefer: Annotated[list[Text | PreferTable], Field(max_length=20)] = Field(
        default=[], description="Conditions that pcrit looks for when it picks the seed itself."
    )
    tolerance: str | None = None
    find_error: bool = Field(default=False, description="Show a flawed solution, and ask for its mistake.")
    structure: dict[str, int | str | list[int | str]] = Field(
        default={}, description='Choices, such as n = [2, 3, 4], and counters, such as i = "each 1 to n".'
    )
    given: Annotated[dict[str, Choices | GivenTable], Field(max_length=40)] = {}
    formula: Annotated[dict[str, FormulaTable], Field(max_length=40)] = {}
    unknown: Annotated[dict[str, UnknownTable], Field(max_length=8)] = {}
    equation: Annotated[dict[str, Text | EquationTable], Field(max_length=8)] = {}
    ask: Annotated[dict[str, Text | AskTable], Field(min_length=1, max_length=20)]
    exam: Annotated[dict[str, bool | Text], Field(max_length=20)] = Field(
        default={}, description="By part: true if an exam asks it, false if not, or its prompt in an exam."
    )
    check: Annotated[list[CheckTable], Field(max_length=8)] = []
    example: Annotated[list[ExampleTable], Field(max_length=40)] = []
