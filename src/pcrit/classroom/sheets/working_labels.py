"""A student's working is kept among their answers, under a label such as '1 working'.

So it is saved, dated and chosen between just as they are, and no stored format needs a new field.
"""

from collections.abc import Mapping

from pcrit.classroom.quizzes.quiz import QuizProblem

_ENDING = " working"


def working_label(owner: int | str) -> str:
    """Of a problem, by its number. A sheet may also give a part's by itself, as '1a working'."""
    return f"{owner}{_ENDING}"


def is_working(label: str) -> bool:
    return label.endswith(_ENDING)


def is_only_working(answers: Mapping[str, str]) -> bool:
    return bool(answers) and all(map(is_working, answers))


def working_for(problem: QuizProblem, answers: Mapping[str, str]) -> str:
    """The problem's own, and then its parts', as one text."""
    owners = (str(problem.number), *(part.label for part in problem.parts))
    return "\n".join(dict.fromkeys(filter(None, (answers.get(working_label(each)) for each in owners))))
