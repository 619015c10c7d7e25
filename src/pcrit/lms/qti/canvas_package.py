"""A Canvas quiz as a QTI 1.2 package: for each part, a group from which Canvas picks one item."""

from collections import defaultdict
from datetime import UTC
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.lms.bank import Bank
from pcrit.lms.content.dialect import Files
from pcrit.lms.content.tags import Markup, document, joined, tag
from pcrit.lms.qti.canvas_items import DIALECT, IMAGES, canvas_items, points_text
from pcrit.lms.qti.content_package import QTI_12_QUIZ, identifier_of, manifest, resource, write_package
from pcrit.notation.markdown import parse_passage

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_PACKAGE = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_SETTINGS = "http://canvas.instructure.com/xsd/cccv1p0"
_SETTINGS_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


def write_canvas(bank: Bank, path: Path, workers: ProcessPool) -> list[str]:
    """Returns notes for the instructor."""
    quiz, name = bank.quiz, identifier_of(bank)
    items = defaultdict[str, list[Markup]](list)
    pictures: Files = {}
    notes: list[str] = []
    for written in workers.map("Writing", canvas_items, quiz, bank.variants):
        for label, item in written.items.items():
            items[label].append(item)
        pictures |= {f"{IMAGES}/{file}": data for file, data in written.pictures.items()}
        notes += written.notes
    groups = (
        _group(f"{name}_{part.label}", f"{part.label}. {slot.title}", part.points, items[part.label])
        for slot in quiz.problems
        for part in slot.parts
    )
    root = tag("section", groups, ident="root_section")
    assessment = tag("assessment", root, ident=name, title=quiz.settings.title)
    # Canvas finds the settings only in a folder that is named after the assessment.
    quiz_file, settings_file = f"{name}/{name}.xml", f"{name}/assessment_meta.xml"
    files = {
        quiz_file: document(tag("questestinterop", assessment, xmlns=_QTI)),
        settings_file: document(_settings(quiz, name)),
    }
    resources = [
        resource(name, QTI_12_QUIZ, [quiz_file], [f"{name}_settings"]),
        resource(f"{name}_settings", _SETTINGS_TYPE, [settings_file]),
        *(resource(f"{name}_{Path(file).stem}", "webcontent", [file]) for file in pictures),
    ]
    write_package(path, manifest(name, _PACKAGE, ("IMS Content", "1.1.3"), resources), files | pictures)
    return list(dict.fromkeys(notes))


def _group(ident: str, title: str, points: Fraction, items: list[Markup]) -> Markup:
    worth = tag("selection_extension", tag("points_per_item", points_text(points)))
    selection = tag("selection_ordering", tag("selection", tag("selection_number", "1"), worth))
    return tag("section", selection, (("\n", item) for item in items), ident=ident, title=title[:250])


def _settings(quiz: Quiz, name: str) -> Markup:
    settings = quiz.settings
    description = joined(
        DIALECT.passage(parse_passage(settings.instructions)),
        tag("p", "Each question stands alone and has its own numbers, so read each one afresh."),
    )
    due = settings.deadline and f"{settings.deadline.astimezone(UTC):%Y-%m-%dT%H:%M:%S}Z"
    return tag(
        "quiz",
        tag("title", settings.title),
        tag("description", str(description)),
        tag("due_at", due) if due else (),
        # The options carry the letters that the solutions speak of.
        tag("shuffle_answers", "false"),
        tag("scoring_policy", "keep_highest"),
        tag("quiz_type", "assignment"),
        tag("points_possible", points_text(quiz.points)),
        tag("show_correct_answers", "true"),
        tag("allowed_attempts", "1"),
        xmlns=_SETTINGS,
        identifier=name,
    )
