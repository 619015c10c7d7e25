"""What one server serves."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Annotated
from urllib.parse import urlsplit

from fastapi import Depends, Request

from pcrit.practice.coach import Course
from pcrit.problems.problem import Problem
from pcrit.web.served_quiz import QuizReloader, ServedQuiz
from pcrit.web.server.rate_limit import RateLimit
from pcrit.web.server.worker import Workers


@dataclass(frozen=True)
class Site:
    open_course: Course
    """Before anything is held back for a quiz."""
    folders: Sequence[Path] = ()
    reloaders: Sequence[QuizReloader] = ()
    base_url: str = ""
    """The public address, where a proxy stands in front."""
    loopback: bool = True
    allow_solving: bool = False
    rate_limit: RateLimit = field(default_factory=RateLimit)
    workers: Workers | None = None
    """They answer all but the quizzes' own pages. Without them, this process answers everything."""

    @cached_property
    def course(self) -> Course:
        return replace(self.open_course, withheld=self.withholds)

    @cached_property
    def root(self) -> str:
        """What every path starts with: '' or '/buckling'."""
        return urlsplit(self.base_url).path.rstrip("/")

    @property
    def serves_a_class(self) -> bool:
        return bool(self.reloaders or self.base_url)

    @property
    def quizzes(self) -> list[ServedQuiz]:
        """It never waits for a key to be read: `Dispatch` has, for a request that needs to."""
        return [reloader.loaded for reloader in self.reloaders]

    @property
    def guarded(self) -> list[ServedQuiz]:
        quizzes = [] if self.allow_solving else [reloader.quiz for reloader in self.reloaders]
        return [quiz for quiz in quizzes if quiz.hand_ins.stage != "released"]

    def withholds(self, problem: Problem) -> bool:
        return any(quiz.guard.gives_away(problem) for quiz in self.guarded)


async def _site(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


TheSite = Annotated[Site, Depends(_site)]
