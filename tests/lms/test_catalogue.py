"""Every template, in every format, is read back from the written file and marks as pcrit does."""

import re
from itertools import permutations
from zipfile import ZipFile

import pytest

from pcrit.grading.grader import is_right
from pcrit.grading.judge import Judge
from pcrit.notation.markdown import parse_prose
from pcrit.notation.prose import prose_text
from pcrit.problems.problem import LETTERS
from pcrit.templates.catalogue import list_templates
from tests.lms.readers import label_of, read_canvas, unzipped, words
from tests.lms.samples import TARGETS, exported, mistaken_values

CATALOGUE = list_templates()


def quizzes(template):
    """In each system of units, and once as multiple choice."""
    entry = f'[[problem]]\ntemplate = "{template.id}"\n'
    numeric = any(part.kind == "numeric" for part in template.parts)
    systems = "".join(f'{entry}units = "{units}"\n' for units in template.unit_systems)
    return systems + f"{entry}multiple_choice = true\n" * numeric


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("template", CATALOGUE, ids=lambda template: template.id)
def test_the_key_is_accepted_and_every_mistake_refused(template, target, tmp_path):
    bank = exported(tmp_path, target, quizzes(template))
    checked = 0
    for question, slot, problem in bank:
        assert question.solution
        assert not re.search(r"\{\{ |NUMERICAL|MULTICHOICE", question.html)
        for letter, box in question.boxes.items():
            (part,) = (each for each in problem.parts if each.letter == letter)
            checks = {"numeric": check_number, "formula": check_formula, "diagram": check_diagram}
            check = checks.get(part.kind, check_options)
            check(box, part, slot.rules, target)
            checked += 1
    assert checked == len(bank.bank.quiz.parts)


@pytest.mark.parametrize(
    ("pattern", "spoilt", "complaint"),
    [
        (r"&lt;ul&gt;.*?&lt;/ul&gt;", "", "is not named"),
        (r"About (?=\d)", "About 1", "is not named"),
        (r": you [^&]*", ": you slipped.", "is not named"),
        (r'(<varlte respident="response1">)', r"\g<1>9", "Part"),
    ],
    ids=["no list", "wrong numbers", "wrong causes", "wide range"],
)
def test_the_check_fails_for_a_spoilt_canvas_quiz(pattern, spoilt, complaint, tmp_path):
    bank = exported(tmp_path, "canvas")
    _, slot, problem = next(iter(bank))
    with ZipFile(tmp_path / "spoilt.zip", "w") as archive:
        for name, data in unzipped(bank.path).items():
            archive.writestr(name, re.sub(pattern, spoilt, data.decode()) if name.endswith(".xml") else data)
    check_number(bank.boxes["b"], problem.parts[1], slot.rules, "canvas")
    box = read_canvas(tmp_path / "spoilt.zip")[1].boxes["b"]
    with pytest.raises(AssertionError, match=complaint):
        check_number(box, problem.parts[1], slot.rules, "canvas")


def check_number(box, part, rules, target):
    key = part.key / part.unit.scale
    assert box.mark(key)[0] == box.mark(float(part.key_quantity.source.partition(" ")[0]))[0] == 1, part
    low, high = (limit / part.unit.scale for limit in Judge(part.problem, rules).accepted(part))
    for probe in (limit * nudge for limit in (low, high) for nudge in (0.999, 1.001)):
        assert box.mark(probe)[0] == is_right(part.problem, part, f"{probe:.9e}", rules), (part, probe)
    mistaken = list(mistaken_values(part.problem, part))
    for mistake, value in mistaken:
        credit, feedback = box.mark(value)
        assert credit == 0, (part, mistake.id)
        # Two steps may word one mistake in two ways; of mistakes that give one number, a message names three.
        wordings = [m.summary for m, v in mistaken if m.id == mistake.id and v == pytest.approx(value)]
        summaries = [prose_text(parse_prose(wording)).replace("_", "") for wording in wordings]
        named = any(summary in feedback.replace("_", "") for summary in summaries)
        crowded = len({m.id for m, v in mistaken if v == pytest.approx(value, rel=0.01)}) > 3
        assert named or (crowded and feedback.count("or else") >= 2), f"{mistake.id} is not named"


def check_options(box, part, rules, target):
    labels = [label_of(option) for option in box.options]
    if target == "qti21" and part.kind != "choice":
        sizes = [len(labels)] if part.kind == "order" else range(1, min(len(labels), 3) + 1)
        labels = [", ".join(picks) for size in sizes for picks in permutations(labels, size)][:200]
    right = ", ".join(LETTERS[place] for place in part.right)
    assert box.mark(right)[0] == 1
    assert len(labels) == len(set(labels)) > 1
    for label in labels:
        assert box.mark(label)[0] == is_right(part.problem, part, label, rules), (part, label)


def check_formula(box, part, rules, target):
    assert sorted(box.mark(label_of(option))[0] for option in box.options) == [0, 0, 0, 0, 1]
    assert len({words(option).partition(".")[2] for option in box.options}) == 5 or target == "qti21"


def check_diagram(box, part, rules, target):
    assert sorted(box.mark(label_of(option))[0] for option in box.options) == [0, 0, 0, 1]
