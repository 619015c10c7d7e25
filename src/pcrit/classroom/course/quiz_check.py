"""Tries a quiz file problem by problem, so that one fault does not hide the rest from its editor."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.course.confinement import check_template_name, confined_index, load_course_quiz
from pcrit.classroom.quizzes.quiz import QuizProblem
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import MAX_PROBLEMS, Entry, QuizFile
from pcrit.classroom.quizzes.quiz_record import quiz_record
from pcrit.classroom.storage.key import load_key
from pcrit.errors import PcritError
from pcrit.templates.givens import Given, given_text
from pcrit.templates.structures import every_structure
from pcrit.units.unit import UnitSystem

_PLACE = re.compile(r"problem (\d+): (.*)", re.DOTALL)


@dataclass(frozen=True)
class CheckedPart:
    letter: str
    name: str
    label: str
    points: Fraction
    is_number: bool


@dataclass(frozen=True)
class Pinnable:
    """A given, and what is drawn for it unless it is pinned."""

    name: str
    label: str
    drawn: str
    words: tuple[str, ...]


@dataclass(frozen=True)
class CheckedEntry:
    """Of a `pick`, or of a template that cannot be had, only the fault is known."""

    fault: str = ""
    title: str = ""
    chapter: str = ""
    level: int = 0
    template_id: str = ""
    points: Fraction | None = None
    parts: tuple[CheckedPart, ...] = ()
    givens: tuple[Pinnable, ...] = ()
    cautions: tuple[str, ...] = ()


@dataclass(frozen=True)
class CheckedQuiz:
    entries: list[CheckedEntry] = field(default_factory=list)
    fault: str = ""
    """One that belongs to no problem."""


def check_quiz(root: Path, quiz_file: QuizFile) -> CheckedQuiz:
    """It builds and draws every template, and reads nothing outside `root`."""
    entries = quiz_file.entries
    try:
        if (count := sum(entry.pick or 1 for entry in entries)) > MAX_PROBLEMS:
            raise PcritError(f"it has {count} problems, over the limit of {MAX_PROBLEMS}.")
        index = confined_index(root, quiz_file)
    except PcritError as error:
        return CheckedQuiz([CheckedEntry() for _ in entries], str(error))
    checked = [_check_entry(root, quiz_file, entry, index) for entry in entries]
    # Picks may each be possible, and yet not all together.
    if any(entry.template is None for entry in entries) and not any(each.fault for each in checked):
        try:
            choose_quiz(quiz_file, quiz_file.seed or 0)
        except PcritError as error:
            number, fault = _placed(error, quiz_file)
            checked[number - 1] = replace(checked[number - 1], fault=fault)
    return CheckedQuiz(checked)


def _check_entry(root: Path, quiz_file: QuizFile, entry: Entry, index: dict[str, Path]) -> CheckedEntry:
    try:
        if entry.template is not None:
            check_template_name(root, quiz_file, entry.template, index)
    except PcritError as error:
        return CheckedEntry(str(error))
    try:
        problem = _alone(quiz_file, entry)
        if entry.template is not None:
            return _described(problem)
        return CheckedEntry(
            points=entry.points * (entry.pick or 1) if isinstance(entry.points, Fraction) else None
        )
    except PcritError as error:
        fault = _placed(error, quiz_file)[1]
    with suppress(PcritError):
        if entry.template is not None:
            bare = _alone(quiz_file.model_copy(update={"units": None}), Entry(template=entry.template))
            return replace(_described(bare), fault=fault)
    return CheckedEntry(fault)


def _alone(quiz_file: QuizFile, entry: Entry) -> QuizProblem:
    # Homework would also count each problem's variants, which is slow and finds no fault.
    single = quiz_file.model_copy(update={"problems": [], "problem": [entry], "mode": "quiz"})
    return choose_quiz(single, quiz_file.seed or 0).problems[0]


def _placed(error: PcritError, quiz_file: QuizFile) -> tuple[int, str]:
    message = str(error).removeprefix(f"{quiz_file.path}: ")
    place = _PLACE.match(message)
    return (int(place[1]), place[2]) if place else (1, message)


def _described(problem: QuizProblem) -> CheckedEntry:
    sample, template = problem.draw(0), problem.template
    pairs = zip(sample.parts, problem.parts, strict=True)
    parts = tuple(CheckedPart(a.letter, a.name, a.label, b.points, a.kind.is_number) for a, b in pairs)
    givens: dict[str, Pinnable] = {}
    brought: dict[str, Pinnable] = {}
    used = sample.stated | sample.template.solution.working(sample.values, sample.template.wanted)
    for structure in (sample.template, *every_structure(template)):
        for given in (each for each in structure.givens if not each.symbolic):
            words = tuple(given.table.get(problem.units, ()))
            own = Pinnable(given.name, given.variable.label, _drawn(given, problem.units), words)
            givens.setdefault(given.name, own)
            for each in (variable for variable in given.brought if variable.name in used):
                brought.setdefault(each.name, Pinnable(each.name, each.label, f"from the {given.name}", ()))
    return CheckedEntry(
        "",
        problem.title,
        template.chapter.title,
        template.level,
        template.id,
        sum((part.points for part in parts), Fraction(0)),
        parts,
        tuple((givens | brought | givens).values()),
        sample.warnings,
    )


def _drawn(given: Given, units: UnitSystem) -> str:
    picks = given.picks.get(units, ())
    texts = list(dict.fromkeys(given_text(pick.value) for pick in picks))
    if len(texts) <= 3:
        return ", ".join(texts)
    return f"one of {len(texts)}" if isinstance(picks[0].value, str) else f"{texts[0]} to {texts[-1]}"


def papers_differ(root: Path, path: Path, folder: Path) -> bool:
    """Whether the file now asks for anything other than the papers in `folder`. Comments do not count."""
    made = load_key(folder).quiz
    try:
        quiz_file = load_course_quiz(root, path)
        now = choose_quiz(quiz_file, made.seed if quiz_file.seed is None else None, (), made)
    except PcritError:
        return True
    # The server's address may have been added as the papers were made.
    settings = replace(now.settings, base_url=now.settings.base_url or made.settings.base_url)
    return quiz_record(replace(now, settings=settings)) != quiz_record(made)
