"""One variant as a QTI 2.1 item, with every part, its scoring and its feedback."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.lms.bank import Variant
from pcrit.lms.content.bands import plain_decimal, right_bands, right_ranges, wrong_bands
from pcrit.lms.content.dialect import Dialect, Files, feedback_text, mathml
from pcrit.lms.content.item import Item
from pcrit.lms.content.passages import NOT_RIGHT, Passages
from pcrit.lms.content.tags import Content, Markup, document, tag
from pcrit.problems.problem import LETTERS, Part
from pcrit.problems.write_up.writeup import Question

NAMESPACE = "http://www.imsglobal.org/xsd/imsqti_v2p1"
DIALECT = Dialect(mathml, "images/", styled=False)
_FULL = Fraction(1)


class _Branch(NamedTuple):
    test: Markup
    credit: Fraction
    feedback: str


@dataclass(frozen=True)
class _Asked:
    """One part. The first branch whose test holds is taken."""

    declaration: Markup
    interaction: Content
    branches: list[_Branch]


def item_identifier(variant: Variant) -> str:
    return f"item_{variant.problem}_{variant.code.replace('-', '')}"


def score_declaration(identifier: str, value: Fraction | int) -> Markup:
    default = tag("defaultValue", tag("value", repr(float(value))))
    return tag("outcomeDeclaration", default, identifier=identifier, cardinality="single", baseType="float")


def qti_item(quiz: Quiz, variant: Variant) -> tuple[bytes, Files]:
    item = Item(quiz, variant)
    passages = Passages(item, DIALECT)
    body: list[Content] = [passages.opening()]
    responses, outcomes, rules = [], [], [_set("SCORE", _float("0"))]
    for part, question in item.parts:
        ask = _number if part.kind.is_number else _one_choice if part.kind.cardinality == "single" else _list
        asked, outcome = ask(item, passages, part, question), f"FEEDBACK_{part.letter}"
        messages = dict.fromkeys([*(branch.feedback for branch in asked.branches), NOT_RIGHT])
        # In alphabetical order and numbered, so that an identifier tells nothing.
        names = {message: f"message_{part.letter}{n}" for n, message in enumerate(sorted(messages), 1)}
        shown = (
            tag(
                "feedbackInline",
                feedback_text(said),
                outcomeIdentifier=outcome,
                identifier=name,
                showHide="show",
            )
            for said, name in names.items()
        )
        body += [passages.prompt(question), asked.interaction, tag("p", shown)]
        responses.append(asked.declaration)
        outcomes.append(outcome)
        rules.append(_condition(asked.branches, question.points, outcome, names))
    root = tag(
        "assessmentItem",
        responses,
        score_declaration("SCORE", 0),
        score_declaration("MAXSCORE", item.writeup.points),
        (
            tag("outcomeDeclaration", identifier=name, cardinality="single", baseType="identifier")
            for name in (*outcomes, "SOLUTION")
        ),
        tag("itemBody", body, passages.closing()),
        tag("responseProcessing", rules, _set("SOLUTION", _identifier("shown"))),
        tag(
            "modalFeedback",
            passages.solution(),
            outcomeIdentifier="SOLUTION",
            identifier="shown",
            showHide="show",
        ),
        xmlns=NAMESPACE,
        identifier=item_identifier(variant),
        title=f"{item.writeup.title or f'Problem {item.slot.number}'} ({variant.code})",
        adaptive="false",
        timeDependent="false",
    )
    return document(root), passages.files


def _number(item: Item, passages: Passages, part: Part, question: Question) -> _Asked:
    """Limits, and not a tolerance, which some players ignore."""

    def between(low: Decimal, high: Decimal) -> Markup:
        limits = (("gte", low), ("lte", high))
        return tag(
            "and", (tag(sign, _response(part), _float(plain_decimal(limit))) for sign, limit in limits)
        )

    judge = item.judge
    box = tag("textEntryInteraction", responseIdentifier=_name(part), expectedLength="12")
    return _Asked(
        _declaration(part, "single", "float", [plain_decimal(right_bands(judge, part)[0].value)]),
        passages.boxed(question, box),
        [_Branch(between(low, high), _FULL, "Correct.") for low, high in right_ranges(judge, part)]
        + [
            _Branch(between(band.low, band.high), band.credit, band.feedback)
            for band in wrong_bands(judge, part)
        ],
    )


def _one_choice(item: Item, passages: Passages, part: Part, question: Question) -> _Asked:
    options = item.options(part, question, len(LETTERS))
    labels = list(map(passages.choice, question.choices)) or list(map(passages.option, options))
    names = _option_names(part, range(len(options)))
    right = [name for name, option in zip(names, options, strict=True) if option.right]
    return _Asked(
        _declaration(part, "single", "identifier", right[:1]),
        _interaction("choiceInteraction", part, labels, maxChoices="1"),
        [
            _Branch(tag("match", _response(part), _identifier(name)), Fraction(option.right), option.feedback)
            for name, option in zip(names, options, strict=True)
        ],
    )


def _list(item: Item, passages: Passages, part: Part, question: Question) -> _Asked:
    labels, ordered = list(map(passages.choice, question.choices)), part.kind.cardinality == "ordered"
    matches = tag("match", _response(part), tag("correct", identifier=_name(part)))
    return _Asked(
        _declaration(part, part.kind.cardinality, "identifier", _option_names(part, part.right)),
        _interaction("orderInteraction", part, labels)
        if ordered
        else _interaction("choiceInteraction", part, labels, maxChoices="0"),
        [_Branch(matches, _FULL, "Correct.")],
    )


def _interaction(kind: str, part: Part, labels: Sequence[Markup], **attributes: str) -> Markup:
    names = _option_names(part, range(len(labels)))
    choices = (tag("simpleChoice", label, identifier=name) for name, label in zip(names, labels, strict=True))
    return tag(kind, choices, responseIdentifier=_name(part), shuffle="false", **attributes)


def _condition(branches: Sequence[_Branch], points: Fraction, outcome: str, names: dict[str, str]) -> Markup:
    def taken(branch: _Branch) -> Content:
        earned = _float(repr(float(points * branch.credit)))
        score = (
            _set("SCORE", tag("sum", tag("variable", identifier="SCORE"), earned)) if branch.credit else ()
        )
        return branch.test, score, _set(outcome, _identifier(names[branch.feedback]))

    return tag(
        "responseCondition",
        tag("responseIf", taken(branches[0])),
        (tag("responseElseIf", taken(branch)) for branch in branches[1:]),
        tag("responseElse", _set(outcome, _identifier(names[NOT_RIGHT]))),
    )


def _declaration(part: Part, cardinality: str, base_type: str, right: Sequence[str]) -> Markup:
    correct = tag("correctResponse", (tag("value", value) for value in right))
    return tag(
        "responseDeclaration", correct, identifier=_name(part), cardinality=cardinality, baseType=base_type
    )


def _name(part: Part) -> str:
    return f"RESPONSE_{part.letter}"


def _option_names(part: Part, places: Sequence[int]) -> list[str]:
    """No two options of an item may share one."""
    return [f"option_{part.letter}{LETTERS[place]}" for place in places]


def _response(part: Part) -> Markup:
    return tag("variable", identifier=_name(part))


def _float(number: str) -> Markup:
    return tag("baseValue", number, baseType="float")


def _identifier(name: str) -> Markup:
    return tag("baseValue", name, baseType="identifier")


def _set(outcome: str, value: Markup) -> Markup:
    return tag("setOutcomeValue", value, identifier=outcome)
