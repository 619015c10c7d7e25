"""One variant as Canvas items. An item holds one answer, so each part makes one that stands alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.grading.feedback import mistake_summary
from pcrit.lms.bank import Variant
from pcrit.lms.content.bands import mistake_bands, plain_decimal, right_bands, right_ranges
from pcrit.lms.content.dialect import Dialect, Files, feedback_text, latex
from pcrit.lms.content.item import Item
from pcrit.lms.content.passages import BY_SIGN, NOT_RIGHT, Passages
from pcrit.lms.content.tags import Content, Markup, joined, tag
from pcrit.notation.markdown import parse_prose
from pcrit.notation.prose import prose_text
from pcrit.problems.problem import Part
from pcrit.problems.write_up.writeup import Question
from pcrit.solver.formula import Mistake
from pcrit.units.rounding import write_number
from pcrit.units.unit import SUPERSCRIPTS

IMAGES = "images"
DIALECT = Dialect(latex, f"%24IMS-CC-FILEBASE%24/{IMAGES}/", png=True)
MOST_IN_A_LIST = 8
# Canvas refuses to save a longer field. Some room is kept, since it rewrites the HTML as it imports.
_LONGEST_FEEDBACK = 5120 - 200
_LONGEST_QUESTION = 16384 - 1000
_TYPED_DECIMALS = 4
_SMALLEST_KEY = Decimal("0.1")
_FIRST_OPTION = 101
_RESPONSE = "response1"


@dataclass(frozen=True)
class Written:
    items: dict[str, Markup]
    """By part label."""
    pictures: Files
    notes: list[str]


@dataclass(frozen=True)
class _Answering:
    """All of an item that depends on its kind."""

    kind: str
    request: str
    entry: Markup
    right_tests: list[Content]
    if_wrong: Markup
    if_picked: dict[str, Markup]


def points_text(points: Fraction) -> str:
    return plain_decimal(Decimal(f"{float(points):.4f}"))


def canvas_items(quiz: Quiz, variant: Variant) -> Written:
    item = Item(quiz, variant)
    passages = Passages(item, DIALECT)
    opening, items, notes = passages.opening(), {}, []
    for index, (part, question) in enumerate(item.parts):
        label = item.slot.parts[index].label
        answering = _number(item, part) if part.kind.is_number else _choice(item, passages, part, question)
        text = joined(opening, _asking(passages, item.writeup.questions[: index + 1], answering.request))
        if len(text) > _LONGEST_QUESTION:
            notes.append(f"Part {label} is too long for Canvas's editor to save. Shorten its template.")
        solution, *shorter = _solutions(item, passages, part, question)
        if len(solution) > _LONGEST_FEEDBACK:
            solution = next((each for each in shorter if len(each) <= _LONGEST_FEEDBACK), shorter[-1])
            notes.append(f"Part {label}: the solution is shortened to fit Canvas's limit on feedback.")
        items[label] = tag(
            "item",
            _metadata(question_type=answering.kind, points_possible=points_text(question.points)),
            tag("presentation", _material(text), answering.entry),
            _marking(answering, solution),
            ident=f"pcrit_{variant.code.replace('-', '')}_{part.letter}",
            title=f"{label}. {item.slot.title[:200]} ({variant.code})",
        )
    return Written(items, passages.files, notes)


def _asking(passages: Passages, questions: Sequence[Question], request: str) -> Iterator[Content]:
    """A part may lean on those before it ('with those ends'), so they are shown too."""
    *earlier, asked = questions
    if earlier:
        context = (
            (passages.prompt(each, points=False, asked=False), passages.listed(each)) for each in earlier
        )
        yield tag("p", tag("em", "These steps lead up to the question. They are not marked here."))
        yield tag("div", context, style="margin-left:1.5em;color:#555")
        yield tag("p", tag("em", "Answer this:"))
    yield passages.prompt(asked, points=False), passages.listed(asked)
    yield tag("p", request) if request else ()
    yield passages.code()


def _solutions(item: Item, passages: Passages, part: Part, question: Question) -> list[Markup]:
    """The steps that lead to this part: in full, and then ever more briefly.

    They have no pictures, since students may be able to open a course's files before they answer.
    """
    problem = item.problem
    reads = (*part.spec.reads, *part.kind.also_reads(part))
    needed = problem.template.solution.working(problem.values, reads or problem.template.wanted)
    steps = [step for step in item.writeup.steps if step.name in needed]
    wordless = [replace(step, sentence=()) if step.sides else step for step in steps]
    bare = [
        replace(step, sides=(*step.sides[:-1][:2], *step.sides[-1:]), lines=step.lines[:1])
        for step in wordless
    ]
    results = [
        replace(step, sides=(*step.sides[:-1][:1], *step.sides[-1:]), lines=step.lines[-1:])
        for step in wordless
    ]
    answer = passages.answer(question)
    return [
        *(joined(passages.explanation(), passages.steps(way), answer) for way in (steps, wordless, bare)),
        joined(passages.steps(results), answer),
        passages.answer(replace(question, choices=())),
    ]


def _number(item: Item, part: Part) -> _Answering:
    """Canvas takes every range that it is given for a right one, so mistakes are told in words."""
    assert part.unit is not None
    key = right_bands(item.judge, part)[0]
    power = 0
    while key.value and not _survives_typing(
        *(each.scaleb(power) for each in (key.value, key.low, key.high))
    ):
        power += 3
    unit = (
        f"units of 10{str(-power).translate(SUPERSCRIPTS)} {part.unit.text}".strip()
        if power
        else part.unit.text
    )
    tests: list[Content] = [
        (
            tag("vargte", plain_decimal(low.scaleb(power)), respident=_RESPONSE),
            tag("varlte", plain_decimal(high.scaleb(power)), respident=_RESPONSE),
        )
        for low, high in right_ranges(item.judge, part)
    ]
    box = tag("render_fib", tag("response_label", ident="answer1"), fibtype="Decimal")
    entry = tag("response_str", box, ident=_RESPONSE, rcardinality="Single")
    request = f"Type a number only, in {unit}." if unit else "Type a number only."
    request += f" {BY_SIGN}" if part.positive else ""
    return _Answering("numerical_question", request, entry, tests, _mistakes(item, part, power), {})


def _survives_typing(key: Decimal, low: Decimal, high: Decimal) -> bool:
    """Some versions of Canvas round what is typed to four decimals."""
    return abs(key) >= _SMALLEST_KEY and low <= Decimal(f"{key:.{_TYPED_DECIMALS}f}") <= high


def _mistakes(item: Item, part: Part, power: int) -> Markup:
    """As many as fit, the common ones first; then in order of size, for a student to find their number."""
    lines, room = [], _LONGEST_FEEDBACK - 200
    for band in sorted(mistake_bands(item.judge, part), key=lambda band: not band.mistakes[0].common):
        said = ", or else ".join(_summary(item, each) for each in band.mistakes[:3])
        numbers = dict.fromkeys(write_number(result * 10**power) for result in band.results)
        line = tag("li", f"About {' to '.join(numbers)}: ", feedback_text(f"you {said}."))
        if (room := room - len(line)) >= 0:
            lines.append((band.value, line))
    if not lines:
        return tag("p", NOT_RIGHT)
    heading = tag("p", f"{NOT_RIGHT} If your number is below, that is the likely cause.")
    return joined(heading, tag("ul", (line for _, line in sorted(lines))))


def _summary(item: Item, mistake: Mistake) -> str:
    """A step may word a mistake in its own way."""
    return prose_text(parse_prose(mistake.summary)) or mistake_summary(item.slot.template, mistake.id)


def _choice(item: Item, passages: Passages, part: Part, question: Question) -> _Answering:
    options = {
        str(n): each for n, each in enumerate(item.options(part, question, MOST_IN_A_LIST), _FIRST_OPTION)
    }
    labels = (tag("response_label", _material(passages.option(each)), ident=n) for n, each in options.items())
    return _Answering(
        "multiple_choice_question",
        passages.how_to_pick(question),
        tag("response_lid", tag("render_choice", labels), ident=_RESPONSE, rcardinality="Single"),
        [_picked(ident) for ident, option in options.items() if option.right],
        Markup(),
        {
            ident: tag("p", feedback_text(option.feedback))
            for ident, option in options.items()
            if not option.right
        },
    )


def _marking(answering: _Answering, solution: Markup) -> Iterator[Content]:
    """Canvas sorts feedback by these very names."""
    full_marks = tag("setvar", "100", action="Set", varname="SCORE")
    conditions = [
        _condition(tag("other"), "general_fb"),
        *(_condition(_picked(ident), f"{ident}_fb") for ident in answering.if_picked),
        *(_condition(test, "correct_fb", full_marks) for test in answering.right_tests),
    ]
    feedback = {f"{ident}_fb": html for ident, html in answering.if_picked.items()}
    feedback |= {"general_fb": solution, "correct_fb": tag("p", "Correct.")}
    if answering.if_wrong:
        conditions.append(_condition(tag("other"), "general_incorrect_fb"))
        feedback["general_incorrect_fb"] = answering.if_wrong
    score = tag("decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    yield tag("resprocessing", tag("outcomes", score), conditions)
    for ident, html in feedback.items():
        yield tag("itemfeedback", tag("flow_mat", _material(html)), ident=ident)


def _condition(test: Content, feedback: str, score: str = "") -> Markup:
    shown = tag("displayfeedback", feedbacktype="Response", linkrefid=feedback)
    return tag(
        "respcondition", tag("conditionvar", test), score, shown, **{"continue": "No" if score else "Yes"}
    )


def _picked(ident: str) -> Markup:
    return tag("varequal", ident, respident=_RESPONSE)


def _material(html: Markup) -> Markup:
    return tag("material", tag("mattext", str(html), texttype="text/html"))


def _metadata(**fields: str) -> Markup:
    entries = (
        tag("qtimetadatafield", tag("fieldlabel", label), tag("fieldentry", entry))
        for label, entry in fields.items()
    )
    return tag("itemmetadata", tag("qtimetadata", entries))
