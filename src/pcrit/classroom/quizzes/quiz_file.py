"""The quiz file: what an instructor may write in it."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    PrivateAttr,
    ValidationError,
    model_validator,
)

from pcrit.classroom.quizzes.homework_rules import MOST_TRIES, MOST_VARIANTS, HomeworkRules
from pcrit.classroom.quizzes.late_rule import LateRule, parse_late_rule
from pcrit.classroom.quizzes.tolerance_checks import refuse_bare_number
from pcrit.classroom.students.identity import one_line
from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.markdown import parse_passage
from pcrit.notation.wording import Wording
from pcrit.spreadsheets.table_reader import TABLE_ENDINGS, read_bytes
from pcrit.templates.catalogue import template_index
from pcrit.templates.chapter import DEFAULT_CHAPTER, find_chapter
from pcrit.toml_text import parse_toml, standard_toml
from pcrit.toml_values import fitted
from pcrit.units.tolerance import Tolerance, parse_tolerance

MAX_QUIZ_FILE_BYTES = 1_000_000
MAX_PROBLEMS = 200
MAX_POINTS = 1000
MAX_VERSIONS = 500


Place = tuple[str | int, ...]


class QuizFileFaults(PcritError):
    """Each fault with the keys that lead to it, so that a form can put it beside its field."""

    def __init__(self, path: Path | None, faults: list[tuple[Place, str]]) -> None:
        super().__init__("\n".join(f"{path}: {_at(place)}{reason}" for place, reason in faults))
        self.path, self.faults = path, faults

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return QuizFileFaults, (self.path, self.faults)


def _at(place: Place) -> str:
    steps = "".join(f" {step + 1}" if isinstance(step, int) else f", {step}" for step in place)
    return f"{steps[2:]}: " if steps else ""


def _tolerance(value: object, *, whole_quiz: bool = False) -> Tolerance:
    if not isinstance(value, str):
        raise ValueError('write it in quotes with its unit, such as "2%" or "0.5 kN"')
    try:
        tolerance = parse_tolerance(value)
        if whole_quiz:
            refuse_bare_number(tolerance)
    except PcritError as error:
        raise ValueError(str(error)) from None
    return tolerance


def _tolerances(value: object) -> Tolerance | dict[str, Tolerance]:
    return {k: _tolerance(v) for k, v in value.items()} if isinstance(value, dict) else _tolerance(value)


def _number(value: object, most: int, wanted: str) -> Fraction:
    match = re.fullmatch(r"(\d{1,9}(?:\.\d{1,20}|/[1-9]\d{0,5})?) ?(%?)", str(value).strip())
    if match is None or (number := Fraction(match[1]) / (100 if match[2] else 1)) > most:
        raise ValueError(f"{quoted(value)} is not {wanted}")
    return number


def parse_share(value: object) -> Fraction:
    number = int(value) if isinstance(value, bool) else value
    return _number(number, 1, 'a share from 0 to 1, such as 0.5 or "50%"')


def _points(value: object) -> Fraction | dict[str, Fraction]:
    wanted = f"a number of points from 0 to {MAX_POINTS}"
    if isinstance(value, dict):
        return {name: _number(points, MAX_POINTS, wanted) for name, points in value.items()}
    return _number(value, MAX_POINTS, wanted)


def _late(value: object) -> LateRule:
    try:
        return parse_late_rule(str(value))
    except PcritError as error:
        raise ValueError(str(error)) from None


def parse_deadline(value: object) -> datetime:
    """A date means the end of that day, and a time with no zone is this computer's."""
    if isinstance(value, str):
        try:
            value = date.fromisoformat(value) if len(value) <= 10 else datetime.fromisoformat(value)
        except ValueError:
            value = None
    if not isinstance(value, date) or not 1971 < value.year < 3000:
        raise ValueError("write a date and time such as 2027-03-05T17:00:00+01:00")
    moment = value if isinstance(value, datetime) else datetime.combine(value, time(23, 59, 59))
    return moment if moment.tzinfo else moment.astimezone()


def _base_url(value: str) -> str:
    if value and not re.fullmatch(r"https?://[^\s/?#<>\"]+(/[^\s?#<>\"]*)?", value):
        raise ValueError('write an address such as "https://quiz.example.edu"')
    return value.rstrip("/")


def _prose(value: str) -> str:
    try:
        parse_passage(value)
    except PcritError as error:
        raise ValueError(f"{error} Write \\$ for a dollar sign.") from None
    return value


def _title(value: str) -> str:
    if not value.strip():
        raise ValueError("it is empty")
    return one_line(value)


def _ids(value: object) -> object:
    if isinstance(value, list) and any(isinstance(item, dict) for item in value):
        raise ValueError("this is a list of ids. Head each problem's table [[problem]], with no s")
    return value


def _as_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


_Lower = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
_Whole = BeforeValidator(lambda value: int(value) if re.fullmatch(r"[0-9]{1,99}", str(value)) else value)
_Units = Annotated[Literal["si", "us"], _Lower]
_Share = Annotated[Fraction, PlainValidator(parse_share)]
_Text = Annotated[str, BeforeValidator(lambda value: str(value) if type(value) in (int, float) else value)]


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, strict=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, value: Any) -> Any:
        for key in value if isinstance(value, dict) else ():
            if key not in cls.model_fields:
                if cls is not QuizFile and key in QuizFile.model_fields:
                    raise ValueError(f"{quoted(key)} belongs at the top of the file, above every [heading]")
                if cls is QuizFile and key in Marking.model_fields:
                    raise ValueError(f"{quoted(key)} belongs under [marking]")
                if cls is QuizFile and key in Homework.model_fields:
                    raise ValueError(f"{quoted(key)} belongs under [homework]")
                raise ValueError(f"{quoted(key)} is not a key here. {suggest(key, cls.model_fields)}")
        return value


class Marking(_Section):
    tolerance: Annotated[Tolerance | None, PlainValidator(lambda text: _tolerance(text, whole_quiz=True))] = (
        None
    )
    require_units: bool = False
    decimal: Annotated[Literal["point", "comma"], _Lower] = "point"
    follow_through_credit: _Share = Fraction(1)
    mistake_credit: _Share = Fraction(0)
    method_credit: _Share = Fraction(0)


class Homework(_Section):
    tries: Annotated[int, _Whole, Field(ge=1, le=MOST_TRIES)] = HomeworkRules.tries
    hints: bool = HomeworkRules.hints
    hint_cost: _Share = HomeworkRules.hint_cost
    new_numbers: bool = HomeworkRules.new_numbers
    variants: Annotated[int, _Whole, Field(ge=1, le=MOST_VARIANTS)] = HomeworkRules.variants


class Entry(_Section):
    """One [[problem]]: a template, or so many picked by chapter, skill and level."""

    template: str | None = None
    pick: Annotated[int, _Whole, Field(ge=1, le=MAX_PROBLEMS)] | None = None
    chapter: Annotated[list[str], BeforeValidator(_as_list)] = []
    skill: Annotated[list[str], BeforeValidator(_as_list)] = []
    level: Annotated[list[Annotated[int, _Whole]], BeforeValidator(_as_list)] = []
    set: dict[str, _Text] = {}
    points: Annotated[Fraction | dict[str, Fraction] | None, PlainValidator(_points)] = None
    tolerance: Annotated[Tolerance | dict[str, Tolerance] | None, PlainValidator(_tolerances)] = None
    units: _Units | None = None
    multiple_choice: bool | None = None

    @model_validator(mode="after")
    def _says_which(self) -> "Entry":
        if (self.template is not None) == bool(self.pick or self.chapter or self.skill or self.level):
            raise ValueError("give either 'template', or 'pick' with a 'chapter', a 'skill' or a 'level'")
        return self


class QuizFile(_Section):
    title: Annotated[_Text, Field(max_length=200), AfterValidator(_title)] = ""
    instructions: Annotated[str, Field(max_length=10_000), AfterValidator(_prose)] = ""
    seed: Annotated[int, _Whole, Field(ge=0)] | None = None
    units: _Units | None = None
    wording: Annotated[Wording, _Lower] = "british"
    paper: Annotated[Literal["a4", "letter"], _Lower] = "a4"
    versions: Annotated[int, _Whole, Field(ge=1, le=MAX_VERSIONS)] | None = None
    multiple_choice: bool = False
    formula_sheet: bool = False
    base_url: Annotated[str, Field(max_length=300), AfterValidator(_base_url)] = ""
    deadline: Annotated[datetime | None, PlainValidator(parse_deadline)] = None
    late: Annotated[LateRule | None, PlainValidator(_late)] = None
    mode: Annotated[Literal["quiz", "homework"], _Lower] = "quiz"
    style: Annotated[Literal["guided", "exam"], _Lower] = "guided"
    layout: Annotated[Literal["roomy", "compact"], _Lower] = "roomy"
    scan: bool = False
    template_folders: Annotated[list[str], BeforeValidator(_as_list)] = []
    marking: Marking = Marking()
    homework: Homework = Homework()
    problems: Annotated[list[str], BeforeValidator(_ids)] = []
    problem: Annotated[list[Entry], BeforeValidator(_as_list)] = []
    _path: Path | None = PrivateAttr(None)

    @model_validator(mode="after")
    def _late_for_what(self) -> "QuizFile":
        if self.late and not self.deadline:
            raise ValueError("'late' needs a 'deadline', such as deadline = 2027-03-05T17:00:00+01:00")
        return self

    @model_validator(mode="after")
    def _fits_its_mode(self) -> "QuizFile":
        if self.mode == "quiz" and self.homework.model_fields_set:
            raise ValueError('[homework] needs mode = "homework" at the top of the file')
        if self.mode == "homework" and self.scan:
            raise ValueError("homework is answered online, so it cannot be scanned. Take out 'scan'")
        if self.mode == "homework" and self.versions:
            raise ValueError("homework gives each student numbers of their own. Take out 'versions'")
        return self

    @property
    def path(self) -> Path | None:
        return self._path

    @property
    def entries(self) -> list[Entry]:
        return [*(Entry(template=name) for name in self.problems), *self.problem]


def load_quiz_file(
    path: Path | None = None,
    templates: Sequence[str] = (),
    *,
    units: str | None = None,
    paper: str | None = None,
    wording: str | None = None,
) -> QuizFile:
    """The file with more templates at its end. With neither file nor template, the built-in mixed quiz."""
    content = (
        _read_toml(path)
        if path
        else {"problems": [] if templates else list(find_chapter(DEFAULT_CHAPTER).samples)}
    )
    content |= {
        key: value for key, value in (("units", units), ("paper", paper), ("wording", wording)) if value
    }
    quiz_file = quiz_file_of(content, path)
    # Paths on the command line start from the working folder, and those in the file from the file's own.
    added = [Entry(template=str(Path(t).resolve()) if path and Path(t).is_file() else t) for t in templates]
    quiz_file = quiz_file.model_copy(update={"problem": [*quiz_file.problem, *added]})
    count = sum(entry.pick or 1 for entry in quiz_file.entries)
    if not count:
        raise PcritError(f'{path} has no problems. Add one, such as: problems = ["euler-load"]')
    if count > MAX_PROBLEMS:
        raise PcritError(f"{path or 'the quiz'} has {count} problems, over the limit of {MAX_PROBLEMS}.")
    return quiz_file


def quiz_file_of(content: dict[str, Any], path: Path | None) -> QuizFile:
    """It may have no problems yet."""
    try:
        quiz_file = QuizFile.model_validate(content)
    except ValidationError as error:
        raise QuizFileFaults(path, [(each["loc"], _reason(each)) for each in error.errors()[:10]]) from None
    quiz_file._path = path
    return quiz_file


def _read_toml(path: Path) -> dict[str, Any]:
    if path.suffix.lower() in TABLE_ENDINGS:
        raise PcritError(f"{path} is not a quiz file, which is TOML. A roster goes after --roster.")
    if not path.exists() and str(path) in template_index(()):
        raise _template_as_quiz(path)
    return quiz_content(read_bytes(path, MAX_QUIZ_FILE_BYTES), path)


def quiz_content(data: bytes, path: Path) -> dict[str, Any]:
    """What is written in it, under the usual spelling of each key."""
    try:
        content = parse_toml(standard_toml(data))
    except PcritError as error:
        raise PcritError(f"{path}: {error}") from None
    if "statement" in content and "ask" in content:
        raise _template_as_quiz(path)
    return dict(fitted(content, QuizFile))


def _template_as_quiz(path: Path) -> PcritError:
    return PcritError(f"{path} is a template, not a quiz file. Write --template before it.")


def _reason(fault: Any) -> str:
    message: str = fault["msg"].removeprefix("Value error, ")
    if fault["type"] != "value_error":
        message = f"{message.replace('Input', 'it', 1)}, not {quoted(fault['input'])}"
    return message
