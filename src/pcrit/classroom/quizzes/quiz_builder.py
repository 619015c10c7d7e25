"""From a quiz file to a quiz: finds and picks the templates, and settles each part's points."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import inf
from pathlib import Path
from typing import TypeVar

from pcrit.classroom.quizzes.homework_rules import HomeworkRules
from pcrit.classroom.quizzes.quiz import Quiz, QuizPart, QuizProblem, Settings
from pcrit.classroom.quizzes.quiz_file import Entry, QuizFile
from pcrit.classroom.quizzes.reserved_variants import (
    FEW_FOR_A_QUIZ,
    FEW_FOR_HOMEWORK,
    is_unvarying,
    is_worth_reserving,
)
from pcrit.classroom.quizzes.tolerance_checks import check_tolerance
from pcrit.errors import PcritError, quoted, suggest
from pcrit.grading.marks import Rules
from pcrit.problems.problem import Problem
from pcrit.seeded_random import derive_seed, is_secret, secret_seed
from pcrit.templates.catalogue import find_template, listings
from pcrit.templates.chapter import DEFAULT_CHAPTER, find_chapter, title_for
from pcrit.templates.exam_variant import as_exam
from pcrit.templates.listing import Listing
from pcrit.templates.template import Template
from pcrit.units.tolerance import Tolerance

T = TypeVar("T")


def choose_quiz(
    quiz_file: QuizFile, seed: int | None = None, folders: Sequence[Path] = (), picks_from: Quiz | None = None
) -> Quiz:
    """With no seed here or in the file, a secret one is drawn. The whole class meets the same picks.

    `picks_from` is an earlier quiz, such as a trial, whose picks are taken whatever the seed.
    """
    seed = quiz_file.seed if seed is None else seed
    if seed is None:
        seed = secret_seed()
    home = quiz_file.path.parent if quiz_file.path else Path()
    folders = [*(home / folder for folder in quiz_file.template_folders), *folders]
    entries = quiz_file.entries
    problems: list[QuizProblem] = []
    index = 0
    try:
        named = {}
        for index, entry in enumerate(entries):
            if (name := entry.template) is not None:
                named[index] = find_template(str(home / name) if name.endswith(".toml") else name, folders)
        taken = {template.id for template in named.values()}
        for index, entry in enumerate(entries):
            templates = (
                [named[index]]
                if index in named
                else _pick(entry, quiz_file, folders, taken, seed, picks_from)
            )
            for template in templates:
                taken.add(template.id)
                problems.append(_quiz_problem(len(problems) + 1, template, entry, quiz_file, seed))
    except PcritError as error:
        if quiz_file.path is None:
            raise
        raise PcritError(f"{quiz_file.path}: problem {index + 1}: {error}") from None
    settings = Settings(**{name: getattr(quiz_file, name) for name in Settings.__dataclass_fields__})
    # In an exam, a chapter's name would give the method away.
    title = settings.title or (
        "Exam" if settings.style == "exam" else title_for(p.template.chapter for p in problems)
    )
    credit, homework = quiz_file.marking.method_credit, HomeworkRules(**dict(quiz_file.homework))
    return Quiz(replace(settings, title=title), seed, tuple(problems), credit, homework)


def _pick(
    entry: Entry, quiz_file: QuizFile, folders: list[Path], taken: set[str], seed: int, earlier: Quiz | None
) -> list[Template]:
    catalogue = _pool(entry, folders)
    skills = sorted({skill for template in catalogue for skill in template.skills})
    for skill in entry.skill:
        if skill not in skills:
            raise PcritError(f"there is no skill {quoted(skill)}. {suggest(skill, skills)}")
    fitting = [
        template
        for template in catalogue
        if template.id not in taken
        and (not entry.skill or set(entry.skill) & set(template.skills))
        and (not entry.level or template.level in entry.level)
        and (entry.units or quiz_file.units or "si") in template.unit_systems
    ]
    count = entry.pick or 1
    if earlier:
        return _picked_before(earlier, fitting, count)
    if len(fitting) < count:
        raise PcritError(
            f"it picks {count}, but only {len(fitting)} templates fit and are not in the quiz already. "
            "`pcrit list` shows their skills and levels."
        )
    # Newer templates come last and the rest go by hash, so that no release moves a seed's picks.
    ranked = sorted(fitting, key=lambda each: (_age(each, entry, seed), derive_seed(seed, "pick", each.id)))
    return [each.template for each in sorted(ranked[:count], key=lambda each: each.level)]


def _pool(entry: Entry, folders: list[Path]) -> list[Listing]:
    """With no chapter named: columns and the user's own, and the rest only for a skill that those lack."""
    every = listings(folders, list(map(find_chapter, entry.chapter)))
    if entry.chapter:
        return every
    usual = [each for each in every if each.chapter.name == DEFAULT_CHAPTER or _is_own(each)]
    lacking = set(entry.skill).difference(*(each.skills for each in usual))
    if lacking.difference(*(each.skills for each in every)):
        return every  # so that a misspelt skill is compared with them all
    return [each for each in every if each in usual or lacking & set(each.skills)]


def _is_own(listed: Listing) -> bool:
    return not listed.path.is_relative_to(listed.chapter.templates)


def _age(listed: Listing, entry: Entry, seed: int) -> float:
    """Which release added it. The user's own, and all under a secret seed, come first."""
    if _is_own(listed) or is_secret(seed):
        return 0
    for place, release in enumerate(listed.chapter.releases):
        if listed.id in release["templates"]:
            # Named chapters start level. Unnamed, a later one must not push in; releases 1 and 2 rank as one.
            return place if entry.chapter else max(int(release["number"]) - 2, 0)
    return inf


def _picked_before(earlier: Quiz, fitting: list[Listing], count: int) -> list[Template]:
    # An older key does not say which of its problems were picked.
    picks = [problem for problem in earlier.problems if problem.picked] or earlier.problems
    by_id = {template.id: template for template in fitting}
    found = [by_id[name] for name in dict.fromkeys(each.template.id for each in picks) if name in by_id]
    if len(found) < count:
        raise PcritError(
            f"it picks {count}, but only {len(found)} of the earlier quiz's picks fit it. "
            'Name the ones to keep with template = "ID", and leave out --picks-from.'
        )
    return [each.template for each in found[:count]]


def _quiz_problem(
    number: int, template: Template, entry: Entry, quiz_file: QuizFile, seed: int
) -> QuizProblem:
    template = as_exam(template) if quiz_file.style == "exam" else template
    marking = quiz_file.marking
    rules = Rules(
        tolerance=entry.tolerance if isinstance(entry.tolerance, Tolerance) else marking.tolerance,
        require_units=marking.require_units,
        decimal=marking.decimal,
        follow_through_credit=marking.follow_through_credit,
        mistake_credit=marking.mistake_credit,
    )
    multiple_choice = quiz_file.multiple_choice if entry.multiple_choice is None else entry.multiple_choice
    units = entry.units or quiz_file.units or template.unit_systems[0]
    problem = QuizProblem(
        number, template, units, entry.set, multiple_choice, rules, (), wording=quiz_file.wording
    )
    sample = problem.draw(derive_seed(seed, "sample", number))
    if isinstance(entry.tolerance, dict):
        rules = replace(rules, part_tolerances=_by_part_name(entry.tolerance, sample))
    if isinstance(entry.tolerance, Tolerance):
        check_tolerance(entry.tolerance, sample.parts)
    for part in sample.parts:
        if part.name in rules.part_tolerances:
            check_tolerance(rules.part_tolerances[part.name], [part])
    points = _points(entry.points, sample)
    parts = (
        QuizPart(f"{number}{part.letter}", part.name, part.kind, points[part.name]) for part in sample.parts
    )
    problem = replace(problem, rules=rules, parts=tuple(parts), picked=entry.template is None)
    return _with_pool(problem, quiz_file, seed)


def _with_pool(problem: QuizProblem, quiz_file: QuizFile, seed: int) -> QuizProblem:
    """A quiz whose seed the user chose must draw what it always did."""
    is_homework = quiz_file.mode == "homework"
    if not is_homework and (quiz_file.versions or not is_secret(seed)):
        return problem
    few = FEW_FOR_HOMEWORK if is_homework else FEW_FOR_A_QUIZ
    if not is_unvarying(problem.template) and is_worth_reserving(problem.draw, few):
        return replace(problem, pool="reserved")
    return replace(problem, pool="preferred") if is_homework else problem


def _points(asked: Fraction | Mapping[str, Fraction] | None, sample: Problem) -> dict[str, Fraction]:
    own = {part.name: part.points for part in sample.parts}
    if isinstance(asked, Fraction):
        return {name: asked * points / sample.points for name, points in own.items()}
    return own | _by_part_name(asked or {}, sample)


def _by_part_name(values: Mapping[str, T], sample: Problem) -> dict[str, T]:
    """A part goes by its name or its letter."""
    names = {part.letter: part.name for part in sample.parts} | {
        part.name: part.name for part in sample.parts
    }
    for key in values:
        if key not in names:
            if sample.template.guided:
                sample.part(key)  # says so, if an exam leaves the part out
            raise PcritError(f"{sample.template.id} has no part {quoted(key)}. {suggest(key, names)}")
    return {names[key]: value for key, value in values.items()}
