"""The problem that a new visitor is shown. It waits in their cookie, and is stored when that comes back."""

from base64 import urlsafe_b64decode, urlsafe_b64encode
from contextlib import suppress
from dataclasses import dataclass
from secrets import randbelow
from typing import Annotated

from pydantic import Field, TypeAdapter

from pcrit.errors import PcritError
from pcrit.practice.coach import Coach
from pcrit.practice.records import Purpose
from pcrit.problems.problem import Problem
from pcrit.problems.sampling.sampler import draw
from pcrit.units.unit import UnitSystem

_FIRST_ALIAS = 10**15  # beyond any row's own id


@dataclass(frozen=True)
class FirstProblem:
    alias: Annotated[int, Field(ge=_FIRST_ALIAS, lt=2 * _FIRST_ALIAS)]
    """The number that its form is sent to."""
    template: str
    seed: Annotated[int, Field(ge=0, lt=2**63)]
    units: UnitSystem
    purpose: Purpose

    @classmethod
    def of(cls, problem: Problem, purpose: Purpose) -> "FirstProblem":
        alias = _FIRST_ALIAS + randbelow(_FIRST_ALIAS)
        return cls(alias, problem.template.id, problem.seed, problem.units, purpose)

    def to_text(self) -> str:
        return urlsafe_b64encode(_JSON.dump_json(self)).decode().rstrip("=")

    @staticmethod
    def from_text(text: str) -> "FirstProblem | None":
        with suppress(ValueError):
            return _JSON.validate_json(urlsafe_b64decode(f"{text}==")) if text else None
        return None

    def store(self, coach: Coach) -> None:
        """Once, however often the cookie is sent."""
        store = coach.course.store
        template = next((each for each in coach.course.templates if each.id == self.template), None)
        with store.database.transaction():
            if template and not store.exercise(coach.learner, self.alias):
                try:
                    problem = draw(template.template, self.seed, self.units)
                except PcritError:  # the template has been edited since
                    return
                store.set_alias(coach.start((problem, self.purpose)), self.alias)


_JSON = TypeAdapter(FirstProblem)
