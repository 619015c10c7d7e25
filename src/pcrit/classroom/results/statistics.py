"""How the class did. Absentees and parts worth nothing are left out."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from pcrit.classroom.marks.class_results import ClassResults
from pcrit.grading.causes.kinds import kind_of
from pcrit.grading.feedback import mistake_summary
from pcrit.notation.wording import worded
from pcrit.problems.problem import Part
from pcrit.templates.template import Template

BANDS = 10
FEWEST_FOR_DISCRIMINATION = 5


@dataclass(frozen=True)
class PartStatistics:
    asks: str
    """Such as 'Critical load'."""
    facility: float
    """The share of the points that the class earned: the lower, the harder."""
    discrimination: float | None
    """The correlation with the score on the other parts. None if there are too few scores, or no spread."""
    verdicts: Counter[str]
    """Ambiguous and unreadable answers count together, as 'unjudged'."""


@dataclass(frozen=True)
class CommonMistake:
    id: str
    summary: str
    students: int
    labels: tuple[str, ...]

    def describe(self, class_size: int) -> str:
        return f"{self.students:,} of {class_size:,} {self.summary}"


@dataclass(frozen=True)
class ClassStatistics:
    scores: tuple[float, ...]
    bands: tuple[int, ...]
    """Students in each tenth of the points. Full marks count in the last."""
    parts: dict[str, PartStatistics]
    """By label."""
    skills: dict[str, float]
    """The share of the points earned in problems with that skill, weakest first."""
    mistakes: tuple[CommonMistake, ...]
    chapters: dict[str, float] = field(default_factory=dict)
    """The share of the points earned in each chapter, by its name, weakest first."""

    @property
    def mean(self) -> float:
        return statistics.fmean(self.scores)

    @property
    def median(self) -> float:
        return statistics.median(self.scores)


def class_statistics(results: ClassResults) -> ClassStatistics:
    quiz, marked = results.quiz, results.marked
    totals = [float(result.score) for result in marked]
    # A bonus or a penalty says nothing of how well a part tells students apart.
    earned = [float(result.score - result.bonus + result.penalty) for result in marked]
    bands = Counter(min(BANDS * result.score // (quiz.points or 1), BANDS - 1) for result in marked)
    parts = {}
    drawn = [part for each in marked[:1] for problem in each.paper.problems(quiz) for part in problem.parts]
    for index, part in enumerate(quiz.parts):
        if part.points and marked:
            marks = [result.marks[index] for result in marked]
            scores = [float(mark.score) for mark in marks]
            verdicts = Counter("unjudged" if mark.needs_review else mark.verdict for mark in marks)
            facility = statistics.fmean(scores) / float(part.points)
            parts[part.label] = PartStatistics(
                what_it_asks(drawn[index]), facility, _discrimination(scores, earned), verdicts
            )
    return ClassStatistics(
        tuple(totals),
        tuple(bands[band] for band in range(BANDS)),
        parts,
        _shares(results, parts, lambda template: template.skills),
        _common_mistakes(results),
        _shares(results, parts, lambda template: [template.chapter.name]),
    )


def what_it_asks(part: Part) -> str:
    """A part with no value to find has only its name."""
    return part.label if part.variable else part.name.replace("_", " ").capitalize()


def _discrimination(scores: list[float], totals: list[float]) -> float | None:
    rest = [round(total - score, 9) for total, score in zip(totals, scores, strict=True)]
    if len(scores) < FEWEST_FOR_DISCRIMINATION or len(set(scores)) < 2 or len(set(rest)) < 2:
        return None
    return statistics.correlation(scores, rest)


def _shares(
    results: ClassResults, parts: dict[str, PartStatistics], topics: Callable[[Template], Iterable[str]]
) -> dict[str, float]:
    earned, offered = defaultdict[str, float](float), defaultdict[str, float](float)
    for problem in results.quiz.problems:
        for part in problem.parts:
            for topic in topics(problem.template) if part.label in parts else ():
                earned[topic] += parts[part.label].facility * part.points
                offered[topic] += part.points
    return dict(
        sorted(((topic, earned[topic] / offered[topic]) for topic in offered), key=lambda pair: pair[1])
    )


def _common_mistakes(results: ClassResults) -> tuple[CommonMistake, ...]:
    """Commonest first. A student counts once for a mistake, however often they made it."""
    made = defaultdict[tuple[str, str], set[str]](set)
    counts = {part.label for part in results.quiz.parts if part.points}
    for result in results.marked:
        for label, mark in zip(results.quiz.labels, result.marks, strict=True):
            if mark.mistakes and mark.points and mark.verdict == "incorrect":
                # A slip in one step, and the same in every step like it, are one misunderstanding.
                made[label, mark.mistakes[0].removesuffix(":each")].add(result.student.id)
        for label, names in result.effort.mistakes.items() if result.effort else ():
            for name in names if label in counts else ():
                made[label, name.removesuffix(":each")].add(result.student.id)
    problems = {part.label: problem for problem in results.quiz.problems for part in problem.parts}
    places = {label: place for place, label in enumerate(problems)}
    groups = defaultdict[str, list[tuple[str, str, str]]](list)
    for label, name in sorted(made, key=lambda pair: (places[pair[0]], pair[1])):
        summary = worded(mistake_summary(problems[label].template, name), problems[label].wording)
        # A derived id names a step, which may be another quantity in another template. Its words decide.
        groups[summary if kind_of(name) else name].append((label, name, summary))
    mistakes = []
    for group in groups.values():
        who = set[str]().union(*(made[label, name] for label, name, _ in group))
        where = tuple(dict.fromkeys(label for label, _, _ in group))
        mistakes.append(CommonMistake(*group[0][1:], len(who), where))
    return tuple(sorted(mistakes, key=lambda mistake: (-mistake.students, mistake.id)))
