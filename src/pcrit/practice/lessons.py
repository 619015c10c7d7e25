"""A lesson made ready to read. Its formulas, traps, figure and example come from what the key comes from."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial
from itertools import count
from pathlib import Path

from pcrit.documents.blocks import Picture
from pcrit.documents.images import picture_of
from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.markdown import parse_passage, parse_prose
from pcrit.notation.math import Math
from pcrit.notation.prose import Passage, Prose
from pcrit.notation.wording import Wording, worded
from pcrit.practice.chooser import RECENT, Withheld
from pcrit.practice.coach import Coach
from pcrit.practice.exams import Examiner
from pcrit.practice.records import Exercise
from pcrit.problems.problem import Problem
from pcrit.problems.sampling.preferred import preferred
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.problems.write_up.rewording import reworded
from pcrit.solver.expression import names_in
from pcrit.solver.formula import Mistake, Variable
from pcrit.templates.catalogue import template_files
from pcrit.templates.chapter import Chapter
from pcrit.templates.formula_sheet import formula_group, legend_of
from pcrit.templates.lesson import Lesson
from pcrit.templates.listing import Listing, listing_of
from pcrit.units.unit import UnitSystem

_DRAWS = 6
"""Of one template, before a guard is taken to hold all of it back."""
_SEEDS_APART = 1000


@dataclass(frozen=True, slots=True)
class LessonContent:
    title: str
    idea: tuple[Passage, ...]
    """Its paragraphs."""
    picture: Picture | None
    formulas: tuple[tuple[str, tuple[Math, ...]], ...]
    legend: Prose
    traps: tuple[tuple[str, str], ...]
    """What completes 'you ...', and the advice."""
    example: Problem | None
    """None if the lesson names none, or if all that could serve is held back."""


def lesson_content(
    lesson: Lesson,
    units: UnitSystem = "si",
    wording: Wording = "british",
    withheld: Withheld = lambda problem: False,
) -> LessonContent:
    """The same for everyone, but for a draw that is withheld: the next that is free takes its place."""
    try:
        paragraphs = tuple(map(parse_passage, lesson.idea.strip().split("\n\n")))
        traps = tuple({mistake.summary: mistake.advice for mistake in _traps(lesson, units)}.items())
        return LessonContent(
            worded(lesson.title, wording),
            reworded(paragraphs, wording),
            _picture(lesson, units, wording, withheld),
            reworded(tuple(_formulas(lesson)), wording),
            reworded(_legend(lesson), wording),
            reworded(traps, wording),
            next((each for each in _examples(lesson, units, wording) if not withheld(each)), None),
        )
    except PcritError as error:
        raise PcritError(f"{lesson.chapter.name}'s lessons.toml, [{lesson.skill}]: {error}") from None


def open_problems(coach: Coach, also: Exercise | None = None) -> list[Problem]:
    """What the learner has yet to finish: a running mock exam, and the last few problems that were set."""
    store, sitting, problems = coach.course.store, Examiner(coach).running(), []
    practice = filter(
        None, (also, store.latest_practice(coach.learner), *store.latest(coach.learner, RECENT))
    )
    for exercise in {each.id: each for each in (*practice, *(sitting.exercises if sitting else ()))}.values():
        with suppress(PcritError):  # one that can no longer be read cannot be on show either
            problems += [] if exercise.finished else [store.problem(exercise)]
    return problems


def _formulas(lesson: Lesson) -> Iterator[tuple[str, tuple[Math, ...]]]:
    for label, source in lesson.formulas.items():
        if "$" in source:
            spans = parse_prose(source)
        else:
            try:
                [(_, spans)] = formula_group(lesson.chapter.theory, "", {label: source}).formulas
            except (LookupError, ValueError):
                fix = "`pcrit formulas` lists their ids; LaTeX goes between $ signs."
                raise PcritError(f"{quoted(source)} names a formula that the chapter lacks. {fix}") from None
        yield label, tuple(span for span in spans if isinstance(span, Math))


def _legend(lesson: Lesson) -> Prose:
    theory = lesson.chapter.theory
    named = {label: source for label, source in lesson.formulas.items() if "$" not in source}
    variables: dict[str, Variable] = {}
    for formula in formula_group(theory, "", named).printed_from:
        inputs = map(theory.variable, names_in(*(case.expression for case in formula.cases)))
        for variable in (formula.result, *inputs):
            variables.setdefault(variable.name, variable)
    return legend_of(theory, variables.values())


def _traps(lesson: Lesson, units: UnitSystem) -> Iterator[Mistake]:
    """Those that it names, and then the likeliest mix-up of the learner's own units in its example."""
    worded_once = lesson.chapter.theory.mistakes
    for name in lesson.traps:
        # A mistake that only one template can make is worded in that template.
        own = (listed.template.mistakes.get(name) for listed in _of_the_skill(lesson))
        if (mistake := worded_once.get(name) or next(filter(None, own), None)) is None:
            raise PcritError(f"no mistake is named {quoted(name)}. {suggest(name, worded_once)}")
        yield mistake
    if lesson.example and units in (example := _named(lesson.chapter, lesson.example)).unit_systems:
        yield from [slip.mistake for slip in example.template.slips[units] if slip.mistake.system][:1]


def _picture(lesson: Lesson, units: UnitSystem, wording: Wording, withheld: Withheld) -> Picture | None:
    """It is drawn as for a solution, with its results, so it is guarded as the example is."""
    if (wanted := lesson.figure) is None:
        return None
    for problem in _draws(_named(lesson.chapter, wanted.template), wanted.values, units, wording):
        figures = [each for each in write_up(problem).figures if each.kind.name == wanted.kind]
        if not figures:
            raise PcritError(f"{wanted.template} has no figure of the kind {quoted(wanted.kind)}.")
        if not withheld(problem) and (picture := picture_of(figures[-1], figures[-1].where != "paper")):
            return replace(picture, caption=reworded(parse_prose(wanted.caption), wording))
    return None


def _examples(lesson: Lesson, units: UnitSystem, wording: Wording) -> Iterator[Problem]:
    """Draws of its own template, and then of the skill's others. Those in the learner's units come first."""
    if not lesson.example:
        return
    for listed in sorted(_of_the_skill(lesson), key=lambda each: units not in each.unit_systems):
        yield from _draws(listed, lesson.values if listed.id == lesson.example else {}, units, wording)


def _of_the_skill(lesson: Lesson) -> list[Listing]:
    """Its example, and then the others from easy to hard."""
    own = (each for each in _templates(lesson.chapter).values() if lesson.skill in each.skills)
    named = [_named(lesson.chapter, lesson.example)] if lesson.example else []
    return list(dict.fromkeys([*named, *sorted(own, key=lambda each: (each.level, each.id))]))


def _named(chapter: Chapter, name: str) -> Listing:
    for found in (_templates(each)[name] for each in chapter.reach if name in _templates(each)):
        return found
    raise PcritError(f"the chapter has no template {quoted(name)}. {suggest(name, _templates(chapter))}")


@cache
def _templates(chapter: Chapter) -> dict[str, Listing]:
    """Its own files: an instructor's template of the same id need not fit the lesson."""
    return {name: listing_of(path) for name, path in template_files(chapter.templates).items()}


def _draws(
    listed: Listing, values: Mapping[str, str], units: UnitSystem, wording: Wording
) -> Iterator[Problem]:
    system = units if units in listed.unit_systems else None
    return (_draw(listed.path, tuple(values.items()), system, wording, turn) for turn in range(_DRAWS))


@lru_cache(maxsize=512)
def _draw(
    path: Path, values: tuple[tuple[str, str], ...], units: UnitSystem | None, wording: Wording, turn: int
) -> Problem:
    drawn = partial(draw, listing_of(path).template, units=units, pinned=dict(values), wording=wording)
    return preferred(drawn, count(1 + turn * _SEEDS_APART), is_pinned=bool(values))
