"""A QTI 2.1 package: an item for each variant, and a test that picks one for each problem."""

from collections import defaultdict
from pathlib import Path

from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.lms.bank import Bank
from pcrit.lms.content.dialect import Files
from pcrit.lms.content.tags import Markup, document, tag
from pcrit.lms.qti.content_package import identifier_of, manifest, resource, write_package
from pcrit.lms.qti.qti21_items import DIALECT, NAMESPACE, item_identifier, qti_item, score_declaration
from pcrit.notation.markdown import parse_passage

_PACKAGE = "http://www.imsglobal.org/xsd/imscp_v1p1"
_TEST_FILE = "test.xml"


def write_qti21(bank: Bank, path: Path, workers: ProcessPool) -> list[str]:
    """Returns notes for the instructor."""
    name, resources = identifier_of(bank), []
    files: Files = {}
    references = defaultdict[int, list[Markup]](list)
    items = workers.map("Writing", qti_item, bank.quiz, bank.variants)
    for variant, (item, pictures) in zip(bank.variants, items, strict=True):
        identifier = item_identifier(variant)
        own = {f"{identifier}.xml": item} | {DIALECT.picture_folder + n: data for n, data in pictures.items()}
        files |= own
        resources.append(resource(identifier, "imsqti_item_xmlv2p1", own))
        references[variant.problem].append(
            tag("assessmentItemRef", identifier=identifier, href=next(iter(own)))
        )
    files[_TEST_FILE] = document(_test(bank.quiz, name, references))
    test = resource(name, "imsqti_test_xmlv2p1", [_TEST_FILE], map(item_identifier, bank.variants))
    write_package(path, manifest(name, _PACKAGE, ("QTIv2.1 Package", "1.0.0"), [test, resources]), files)
    return []


def _test(quiz: Quiz, name: str, references: dict[int, list[Markup]]) -> Markup:
    instructions = DIALECT.passage(parse_passage(quiz.settings.instructions))
    sections = (
        tag(
            "assessmentSection",
            tag("selection", select="1"),
            tag("rubricBlock", instructions, view="candidate") if instructions and slot.number == 1 else (),
            references[slot.number],
            identifier=f"problem_{slot.number}",
            title=f"Problem {slot.number}" if slot.template.guided else f"{slot.number}. {slot.title}",
            visible="true",
        )
        for slot in quiz.problems
    )
    total = tag(
        "setOutcomeValue", tag("sum", tag("testVariables", variableIdentifier="SCORE")), identifier="SCORE"
    )
    return tag(
        "assessmentTest",
        score_declaration("SCORE", 0),
        score_declaration("MAXSCORE", quiz.points),
        tag(
            "testPart",
            sections,
            identifier="problems",
            navigationMode="nonlinear",
            submissionMode="individual",
        ),
        tag("outcomeProcessing", total),
        xmlns=NAMESPACE,
        identifier=name,
        title=quiz.settings.title,
    )
