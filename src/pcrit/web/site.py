"""What one server serves."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

from fastapi import Depends, Request

from pcrit.practice.coach import Course
from pcrit.problems.problem import Problem
from pcrit.web.desk import Desk, ServedQuiz


@dataclass(frozen=True)
class Site:
    open_course: Course
    """Before anything is held back for a quiz."""
    folders: Sequence[Path] = ()
    desks: Sequence[Desk] = ()
    base_url: str = ""
    """The public address, where a proxy stands in front."""
    loopback: bool = True
    allow_solving: bool = False

    @cached_property
    def course(self) -> Course:
        return replace(self.open_course, withheld=self.withholds)

    @cached_property
    def root(self) -> str:
        """What every path starts with: '' or '/buckling'."""
        return urlsplit(self.base_url).path.rstrip("/")

    @property
    def serves_a_class(self) -> bool:
        return bool(self.desks or self.base_url)

    @property
    def guarded(self) -> list[ServedQuiz]:
        quizzes = [] if self.allow_solving else [desk.quiz for desk in self.desks]
        return [quiz for quiz in quizzes if quiz.hand_ins.stage != "released"]

    def withholds(self, problem: Problem) -> bool:
        return any(quiz.guard.gives_away(problem) for quiz in self.guarded)


async def _site(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


TheSite = Annotated[Site, Depends(_site)]
