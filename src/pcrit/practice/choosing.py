"""Which problem to set next."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from math import isclose
from random import Random

from pcrit.errors import PcritError, quoted, suggest
from pcrit.practice.progress import Habit, Progress, Skill
from pcrit.practice.records import Exercise, Purpose
from pcrit.problems.drawing import draw
from pcrit.problems.problem import Problem
from pcrit.problems.template import Template
from pcrit.quantities.units import UnitSystem
from pcrit.solver.solution import run

Choice = tuple[Problem, Purpose]
Withheld = Callable[[Problem], bool]
"""Whether solving a problem would give away an answer to a quiz."""

_FIRST = "euler-load"
_DRAWS = 12
_RECENT = 4
_CLEARLY_OFF = 0.05


class Unavailable(PcritError):
    """The problem is held back for now."""


class Chooser:
    def __init__(
        self,
        templates: Sequence[Template],
        history: Sequence[Exercise],
        progress: Progress,
        units: UnitSystem,
        withheld: Withheld,
        random: Random,
    ) -> None:
        self._templates, self._history, self._progress = templates, history, progress
        self._units, self._withheld, self._random = units, withheld, random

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

    def of_template(self, template: Template, purpose: Purpose, unlike: Problem | None = None) -> Choice:
        """With other numbers than `unlike`, where the template has any."""
        spares = []
        for problem in self._draws([template]):
            is_new = unlike is None or problem.given != unlike.given
            if is_new and (not purpose.mistake or matters(problem, purpose.mistake)):
                return problem, purpose
            spares.append(problem)
        return _first((problem, Purpose(skill=purpose.skill)) for problem in spares)

    def exam(self, count: int) -> list[Problem]:
        """From easy to hard, each bringing as many new skills as it can."""
        levels = sorted({template.level for template in self._templates})
        problems: list[Problem] = []
        for place in range(count):
            used = [problem.template for problem in problems]
            covered = {skill for template in used for skill in template.skills}
            level = levels[place * len(levels) // count]
            ranks = {
                t: (
                    t in used,
                    self._units not in t.unit_systems,
                    abs(t.level - level),
                    covered >= {*t.skills},
                )
                for t in self._shuffled(self._templates)
            }
            drawn = self._draws(sorted(ranks, key=ranks.__getitem__))
            problems.append(_first((problem, Purpose()) for problem in drawn)[0])
        return problems

    def _recommendations(self) -> Iterator[Choice]:
        progress = self._progress
        if not self._history:
            opening = self._draws(template for template in self._templates if template.id == _FIRST)
            yield from ((problem, Purpose("A good place to start")) for problem in opening)
        # Two in a row on one mistake would be nagging.
        if not (self._history and self._history[-1].purpose.mistake):
            for habit in progress.habits:
                yield from () if habit.beaten else self._testing(habit)
        open_to = [skill for skill in progress.skills if skill.levels[0] <= progress.level or skill.done]
        skipped = {skill for each in self._history[-_RECENT:] if not each.counts for skill in each.skills}
        missed = [name for each in self._history[-1:] if each.missed for name in each.skills]
        weakest_first = sorted(open_to, key=lambda skill: skill.mastery)
        queue = [
            *((skill, "Another go") for skill in weakest_first if skill.id in missed),
            *((skill, "Due for review") for skill in progress.due),
            *((skill, "New skill") for skill in open_to if not skill.done),
            *((skill, "Building up") for skill in weakest_first),
        ]
        for skill, why in sorted(queue, key=lambda entry: entry[0].id in skipped):
            level = min(skill.level, progress.level) if skill.done else skill.level
            yield from self._practising(skill, level, Purpose(f"{why}: {skill.name}"))
        yield from ((problem, Purpose()) for problem in self._draws(self._ranked(self._templates, 1)))

    def _practising(self, skill: Skill, level: int, purpose: Purpose) -> Iterator[Choice]:
        templates = [template for template in self._templates if skill.id in template.skills]
        return ((problem, purpose) for problem in self._draws(self._ranked(templates, level)))

    def _testing(self, habit: Habit) -> Iterator[Choice]:
        purpose = Purpose(f"Take care: in {habit.count} problems you {habit.summary}", mistake=habit.id)
        prone = [t for t in self._templates if habit.id in t.mistakes and not t.finds_error]
        for problem in self._draws(self._ranked(prone, self._progress.level)):
            if matters(problem, habit.id):
                yield problem, purpose
        # A slip such as a wrong power of ten belongs to no formula: it can be made where it was made before.
        scene = [] if prone else [t for t in self._templates if t.id == habit.template]
        yield from ((problem, purpose) for problem in self._draws(scene))

    def _ranked(self, templates: Iterable[Template], level: int) -> list[Template]:
        """In the learner's units, not above the level, not just seen, at the level, and least often seen."""
        seen = Counter(exercise.template for exercise in self._history)
        recent = {exercise.template for exercise in self._history[-_RECENT:]}
        return sorted(
            self._shuffled(templates),
            key=lambda t: (
                self._units not in t.unit_systems,
                max(t.level - level, 0),
                t.id in recent,
                level - t.level,
                seen[t.id],
            ),
        )

    def _shuffled(self, templates: Iterable[Template]) -> list[Template]:
        listed = list(templates)
        return self._random.sample(listed, len(listed))

    def _draws(self, templates: Iterable[Template]) -> Iterator[Problem]:
        for template in templates:
            units = self._units if self._units in template.unit_systems else None
            with suppress(PcritError):  # one template that cannot be drawn must not stop all practice
                drawn = (draw(template, self._random.randrange(10**9), units) for _ in range(_DRAWS))
                yield from (problem for problem in drawn if not self._withheld(problem))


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
