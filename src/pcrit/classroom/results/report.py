"""The class report: one page that needs nothing else, with no script."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from pcrit.classroom.marks.class_results import ClassResults
from pcrit.classroom.results.coincidences import Coincidence, find_coincidences
from pcrit.classroom.results.feedback_documents import working_lines
from pcrit.classroom.results.statistics import ClassStatistics, class_statistics
from pcrit.classroom.results.try_statistics import try_statistics
from pcrit.classroom.results.working_statistics import working_statistics
from pcrit.documents.fonts.font_cache import font_css
from pcrit.phrases import counted, listing, number_text
from pcrit.templates.chapter import find_chapter

_MOST_ROWS = 50
_VERDICTS = {
    "correct": "Correct",
    "follow-through": "Followed through",
    "incorrect": "Incorrect",
    "unjudged": "Not readable",
    "blank": "Blank",
}


def class_report(
    results: ClassResults,
    statistics: ClassStatistics | None = None,
    coincidences: Sequence[Coincidence] | None = None,
) -> str:
    """What is not passed in is worked out."""
    return _page().render(
        results=results,
        quiz=results.quiz,
        statistics=statistics or class_statistics(results),
        workings=list(working_statistics(results)),
        tries=list(try_statistics(results)),
        coincidences=find_coincidences(results) if coincidences is None else coincidences,
    )


@cache
def _page() -> Template:
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        number=number_text, counted=counted, listing=listing, percent=lambda share: f"{share:.0%}"
    )
    environment.filters.update(chapter_title=lambda name: find_chapter(name).title)
    environment.filters.update(lines=working_lines)
    css = font_css() + "\n" + files(__package__).joinpath("report.css").read_text(encoding="utf-8")
    return environment.get_template(
        "report.html", globals={"css": Markup(css), "verdicts": _VERDICTS, "most_rows": _MOST_ROWS}
    )
