"""Which problem to set next."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import chain, count, islice
from math import isclose
from random import Random

from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.wording import Wording
from pcrit.practice.progress import Habit, Progress, Skill
from pcrit.practice.records import Exercise, Purpose
from pcrit.practice.spare_numbers import spare_givens
from pcrit.problems.problem import Problem
from pcrit.problems.sampling.preferred import preferred
from pcrit.problems.sampling.sampler import draw
from pcrit.solver.solution import run
from pcrit.templates.chapter import in_order
from pcrit.templates.listing import Listed
from pcrit.units.unit import UnitSystem

Choice = tuple[Problem, Purpose]
Withheld = Callable[[Problem], bool]
"""Whether solving a problem would give away an answer to a quiz."""

_DRAWS = 12
RECENT = 4
"""A chooser needs no more of the history than the last so many."""
_CLEARLY_OFF = 0.05
_READY = 0.5
_EXAM_LEVELS = 3


class Unavailable(PcritError):
    """The problem is held back for now."""


class Chooser:
    def __init__(
        self,
        templates: Sequence[Listed],
        history: Sequence[Exercise],
        progress: Progress,
        units: UnitSystem,
        withheld: Withheld,
        random: Random,
        wording: Wording = "british",
    ) -> None:
        self._templates, self._history, self._progress = templates, history, progress
        self._units, self._withheld, self._random, self._wording = units, withheld, random, wording
        chapters = in_order(template.chapter for template in templates)
        started = {chapter.name for chapter in progress.chapters if chapter.tried}
        self._underway = [chapter for chapter in chapters if chapter.name in started] or chapters[:1]

    def recommended(self) -> Choice:
        """In order: a recurring mistake, a skill just missed, one that is due, a new one, the weakest."""
        return _first(self._recommendations())

    def for_skill(self, name: str) -> Choice:
        skills = {skill.id: skill for skill in self._progress.skills}
        if name not in skills:
            raise PcritError(f"no template has the skill {quoted(name)}. {suggest(name, sorted(skills))}")
        skill = skills[name]
        return _first(self._practising(skill, skill.level, Purpose(skill.name, skill=name)))

    def for_mistake(self, mistake: str) -> Choice:
        habit = next((habit for habit in self._progress.habits if habit.id == mistake), None)
        return _first(self._testing(habit)) if habit else self.recommended()

    def of_template(self, template: Listed, purpose: Purpose, unlike: Problem | None = None) -> Choice:
        """With other numbers than `unlike`, where the template has any."""
        spares = []
        for problem in self._draws([template]):
            is_new = unlike is None or problem.given != unlike.given
            if is_new and (not purpose.mistake or matters(problem, purpose.mistake)):
                return problem, purpose
            spares.append(problem)
        return _first((problem, replace(purpose, reason="", mistake="")) for problem in spares)

    def exam(self, size: int, top: int) -> list[Problem]:
        """From easy up to the level `top`, and beyond it only when nothing else is left.

        Each is from a chapter that has had the fewest, and has new skills if it can.
        """
        levels = range(max(top - _EXAM_LEVELS + 1, 1), top + 1)
        problems: list[Problem] = []
        for place in range(size):
            used = {problem.template.id for problem in problems}
            covered = {skill for problem in problems for skill in problem.template.skills}
            asked = Counter(problem.template.chapter for problem in problems)
            level = levels[-1 - place * len(levels) // size]
            ranks = {
                t: (
                    t.id in used,
                    self._units not in t.unit_systems,
                    max(t.level - top, 0),
                    asked[t.chapter],
                    abs(t.level - level),
                    covered >= {*t.skills},
                )
                for t in self._shuffled(self._templates)
            }
            drawn = self._draws(sorted(ranks, key=ranks.__getitem__))
            problems.append(_first((problem, Purpose()) for problem in drawn)[0])
        return sorted(problems, key=lambda problem: problem.template.level)

    def _recommendations(self) -> Iterator[Choice]:
        progress = self._progress
        if not any(each.template == t.id for each in self._history for t in self._templates):
            first = (t for t in self._templates if t.chapter in self._underway and t.id not in progress.seen)
            opening = self._draws(t for t in first if (t.id,) == t.chapter.samples[:1])
            yield from ((problem, Purpose("A good place to start")) for problem in opening)
        # Two in a row on one mistake would be nagging.
        if not (self._history and self._history[-1].purpose.mistake):
            for habit in progress.habits:
                yield from () if habit.beaten else self._testing(habit)
        places = self._places_of_skills()
        own = sorted((skill for skill in progress.skills if skill.id in places), key=lambda s: places[s.id])
        open_to = [skill for skill in own if skill.levels[0] <= progress.level or skill.done]
        skipped = {skill for each in self._history[-RECENT:] if not each.counts for skill in each.skills}
        missed = [name for each in self._history[-1:] if each.missed for name in each.skills]
        weakest_first = sorted(open_to, key=lambda s: (bool(places[s.id]) and not s.done, s.mastery))
        # A new chapter waits until those under way are half mastered.
        underway = [skill for skill in open_to if not places[skill.id]]
        to_start = open_to if all(skill.mastery >= _READY for skill in underway) else underway
        queue = [
            *((skill, "Another go") for skill in weakest_first if skill.id in missed),
            *((skill, "Due for review") for skill in progress.due if skill.id in places),
            *((skill, "New skill") for skill in to_start if not skill.done),
            *((skill, "Building up") for skill in weakest_first),
        ]
        for skill, why in sorted(queue, key=lambda entry: entry[0].id in skipped):
            level = min(skill.level, progress.level) if skill.done else skill.level
            yield from self._practising(skill, level, Purpose(f"{why}: {skill.name}"))
        yield from ((problem, Purpose()) for problem in self._draws(self._ranked(self._templates, 1)))

    def _places_of_skills(self) -> dict[str, int]:
        """0 for a skill of a chapter under way. The others follow in the order of the course."""
        places: dict[str, int] = {}
        for template in self._templates:
            place = 0 if template.chapter in self._underway else 1 + template.chapter.order
            places |= {skill: min(place, places.get(skill, place)) for skill in template.skills}
        return places

    def _practising(self, skill: Skill, level: int, purpose: Purpose) -> Iterator[Choice]:
        templates = [template for template in self._templates if skill.id in template.skills]
        return ((problem, purpose) for problem in self._draws(self._ranked(templates, level)))

    def _testing(self, habit: Habit) -> Iterator[Choice]:
        purpose = Purpose(f"Take care: in {habit.count} problems you {habit.summary}", mistake=habit.id)
        scene = [t for t in self._templates if t.id == habit.template]
        chapters = {t.chapter for t in scene} or self._underway
        for listed in self._ranked(
            (t for t in self._templates if t.chapter in chapters), self._progress.level
        ):
            with suppress(PcritError):
                if habit.id in listed.template.mistakes and not listed.template.finds_error:
                    scene = []
                    yield from ((each, purpose) for each in self._draws([listed]) if matters(each, habit.id))
        # A slip such as a wrong power of ten belongs to no formula: it can be made where it was made before.
        yield from ((problem, purpose) for problem in self._draws(scene))

    def _ranked(self, templates: Iterable[Listed], level: int) -> list[Listed]:
        """In the learner's units and chapters, not above the level, not just seen, at it, least seen."""
        recent = {exercise.template for exercise in self._history[-RECENT:]}
        return sorted(
            self._shuffled(templates),
            key=lambda t: (
                self._units not in t.unit_systems,
                t.chapter not in self._underway,
                max(t.level - level, 0),
                t.id in recent,
                level - t.level,
                self._progress.seen.get(t.id, 0),
            ),
        )

    def _shuffled(self, templates: Iterable[Listed]) -> list[Listed]:
        listed = list(templates)
        return self._random.sample(listed, len(listed))

    def _draws(self, templates: Iterable[Listed]) -> Iterator[Problem]:
        seeds = (self._random.randrange(10**9) for _ in count())
        for listed in templates:
            with suppress(PcritError):  # one template that cannot be drawn must not stop all practice
                units = self._units if self._units in listed.unit_systems else None
                drawn = cache(partial(draw, listed.template, units=units, wording=self._wording))
                held = []
                for seed in islice(seeds, _DRAWS):
                    # Preferring costs many draws, which would be wasted on a template that a quiz holds back.
                    if self._withheld(drawn(seed)):
                        held.append(drawn(seed))
                        continue
                    problem = preferred(drawn, chain([seed], seeds))
                    yield drawn(seed) if self._withheld(problem) else problem
                yield from self._with_spare_numbers(listed, held[0], seeds) if held else ()

    def _with_spare_numbers(self, listed: Listed, held: Problem, seeds: Iterator[int]) -> Iterator[Problem]:
        for pinned in spare_givens(held.template, held.units, self._random)[:_DRAWS]:
            with suppress(PcritError):
                problem = draw(listed.template, next(seeds), held.units, pinned, wording=self._wording)
                if not (problem.warnings or problem.added or self._withheld(problem)):
                    yield problem


def matters(problem: Problem, mistake: str) -> bool:
    """Whether making the mistake would spoil an answer. With pinned ends, leaving out K does not."""
    targets = [part.spec.target for part in problem.parts if part.spec.target]
    for slip in problem.template.slips[problem.units]:
        if slip.mistake.id == mistake:
            wrong = run(slip.plan, problem.values.copy())
            if any(name in wrong and _differ(problem.values[name], wrong[name]) for name in targets):
                return True
    return False


def _differ(right: object, wrong: object) -> bool:
    if isinstance(right, float) and isinstance(wrong, float):
        return not isclose(right, wrong, rel_tol=_CLEARLY_OFF)
    return right != wrong


def _first(choices: Iterable[Choice]) -> Choice:
    for choice in choices:
        return choice
    raise Unavailable("No such problem can be set now. It may be part of a quiz that is not yet marked.")
