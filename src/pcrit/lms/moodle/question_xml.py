"""Moodle XML: a category for each problem, and a cloze question for each variant."""

from base64 import b64encode
from collections.abc import Iterator
from pathlib import Path

from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.lms.bank import Bank, Variant, named
from pcrit.lms.content.bands import right_bands, wrong_bands
from pcrit.lms.content.dialect import Dialect, Files, latex
from pcrit.lms.content.item import Item
from pcrit.lms.content.passages import Passages
from pcrit.lms.content.tags import DECLARATION, Markup, escaped, joined, tag
from pcrit.lms.moodle import cloze
from pcrit.lms.moodle.bank_record import Meanings, bank_comments
from pcrit.phrases import number_text

MOST_IN_A_MENU = 120
_DIALECT = Dialect(latex, "@@PLUGINFILE@@/")
_LONGEST_NAME = 200
_PENALTY = "0.3333333"
_GAP = Markup("\0")
"""Holds a gap's place while the text round it is made safe. No escaped text has this sign."""


def write_moodle(bank: Bank, path: Path, workers: ProcessPool) -> list[str]:
    """Returns notes for the instructor."""
    quiz = bank.quiz
    questions = zip(bank.variants, workers.map("Writing", _question, quiz, bank.variants), strict=True)
    meanings: dict[str, Meanings] = {}
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write(f"{DECLARATION}<quiz>\n")
        for variant, (question, formulas) in questions:
            if variant.number == 1:
                file.write(_category(quiz, variant.problem))
            file.write(question)
            meanings[variant.code] = formulas
        file.writelines(bank_comments(bank, meanings))
        file.write("</quiz>\n")
    return list(_weight_notes(quiz))


def _weight_notes(quiz: Quiz) -> Iterator[str]:
    for slot in quiz.problems:
        points = [part.points for part in slot.parts]
        if (weights := cloze.weights(points)) != points:
            yield (
                f"{named(slot)}: Moodle takes whole weights, so its parts weigh "
                f"{', '.join(map(str, weights))}. Set its maximum mark to {number_text(sum(points))}."
            )


def _category(quiz: Quiz, number: int) -> str:
    names = (quiz.settings.title, f"{number:02}. {quiz.problems[number - 1].title}")
    # A slash in a name is doubled; at either end of one, it would run into the slash between names.
    levels = (_name(name).replace("/", "//") for name in names)
    padded = (f" {level} " if level.strip("/") != level else level for level in levels)
    path = "/".join(("$course$", "top", *padded))
    return tag("question", tag("category", tag("text", path)), type="category") + "\n"


def _name(title: str) -> str:
    """Moodle strips tags from a name, but shows entities as the signs that they stand for."""
    name = ""
    for sign in " ".join(title.split()):
        if len(name) < _LONGEST_NAME:
            name += escaped(sign) if sign in "<>" else sign
    return name or "Untitled"


def _question(quiz: Quiz, variant: Variant) -> tuple[str, Meanings]:
    item = Item(quiz, variant)
    passages = Passages(item, _DIALECT)
    body, meanings = _body(item, passages)
    name = f"{_name(item.slot.title)}, variant {variant.number:03} ({variant.code})"
    fields = [
        tag("name", tag("text", name)),
        _field("questiontext", body, passages.take_files()),
        _field("generalfeedback", passages.solution(), passages.take_files()),
        tag("penalty", _PENALTY),
        tag("hidden", "0"),
        tag("idnumber", variant.code),
        *(
            tag("hint", tag("text", str(hint)), tag("shownumcorrect"), tag("clearwrong"), format="html")
            for hint in passages.hints()
        ),
        tag("tags", (tag("tag", tag("text", label)) for label in ("pcrit", *item.slot.template.skills))),
    ]
    return tag("question", (("\n", field) for field in fields), "\n", type="cloze") + "\n", meanings


def _field(name: str, html: str, files: Files) -> Markup:
    attached = (
        tag("file", Markup(b64encode(data).decode()), name=file, path="/", encoding="base64")
        for file, data in files.items()
    )
    return tag(name, tag("text", str(html)), attached, format="html")


def _how_to_type(item: Item) -> str:
    """Moodle refuses a unit. It drops its language's thousands mark, so in English 33,5 is 335."""
    mark = "comma" if item.slot.rules.decimal == "comma" else "point"
    examples = "1250.5 or 1.2505e3".replace(".", "," if mark == "comma" else ".")
    return f"Leave the unit out, and use a decimal {mark} with no thousands separator, as in {examples}."


def _body(item: Item, passages: Passages) -> tuple[str, Meanings]:
    blocks, gaps = [passages.opening()], []
    meanings: Meanings = {}
    weights = cloze.weights([question.points for _, question in item.parts])
    for (part, question), weight in zip(item.parts, weights, strict=True):
        blocks += [passages.prompt(question), passages.listed(question)]
        if part.kind.is_number:
            blocks.append(passages.boxed(question, _GAP))
            gaps.append(
                cloze.number_gap(weight, right_bands(item.judge, part), wrong_bands(item.judge, part))
            )
            continue
        options, how = item.options(part, question, MOST_IN_A_MENU), passages.how_to_pick(question)
        # Moodle does not carry a picture into a gap when it imports one.
        blocks.append(passages.pictured(options))
        options = [option._replace(picture=None) for option in options]
        # Buttons are blocks, which a paragraph cannot hold.
        blocks.append(tag("p", how, " ", _GAP) if how else tag("div", _GAP, style="margin-bottom:1em"))
        marked = ((passages.option(option), option.right, option.feedback) for option in options)
        gaps.append(cloze.choice_gap(weight, marked, menu=bool(how)))
        if any(option.means for option in options):
            meanings[part.name] = {option.label: option.means for option in options}
    pieces = cloze.outside_gaps(joined(blocks, passages.closing(_how_to_type(item)))).split(_GAP)
    return "".join(piece + gap for piece, gap in zip(pieces, [*gaps, ""], strict=True)), meanings
