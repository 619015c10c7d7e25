"""What holds for every format."""

import json
import re
from html.parser import HTMLParser

import pytest

from pcrit.lms.moodle.bank_record import read_bank
from tests.lms.readers import label_of, unzipped, words
from tests.lms.samples import EVERY_KIND, STRUT, TARGETS, exported

every_target = pytest.mark.parametrize("target", TARGETS)
OWN = 'problems = ["own.toml"]\n'
HOSTILE = [
    "<script>alert(1)</script> & &amp; &#125; ]]> --> 'single' \"double\"",
    "} ~ # \\} \\# \\~ %100% =right",
    "{1:SHORTANSWER:=planted} {:NM:=1} { #1} @@PLUGINFILE@@/x \\(x\\) \\[y\\]",
    "李明 Zoë; part 2: ends in \\",
]


@every_target
def test_the_textbook_strut_is_marked_within_two_percent(target, tmp_path):
    boxes = exported(tmp_path, target).boxes
    assert [box.points for box in boxes.values()] == [1, 2, 1]
    assert [boxes["b"].mark(typed)[0] for typed in (60.7, 60.78, 62.0, 63.25, 63.3)] == [0, 1, 1, 1, 0]
    assert (boxes["a"].mark(125664)[0], boxes["c"].mark(49.3)[0]) == (1, 1)


@every_target
def test_a_mistake_is_named(target, tmp_path):
    credit, feedback = exported(tmp_path, target).boxes["b"].mark(124)
    assert credit == 0
    assert "polar moment" in feedback


@pytest.mark.parametrize("target", ["moodle", "qti21"])
def test_wrong_numbers_get_pcrits_own_advice_and_credit(target, tmp_path):
    mark = exported(tmp_path, target, f'[marking]\nmistake_credit = "1/4"\n{STRUT}').boxes["b"].mark
    assert mark(124)[0] == 0.25
    assert mark(64.5) == (
        0,
        "Close, but outside the tolerance. If you rounded on the way, keep more figures.",
    )
    assert "power of ten" in mark(6201)[1]
    assert mark(77) == (0, "That is not right.")


@every_target
@pytest.mark.parametrize(
    ("tolerance", "right", "wrong"),
    [
        ("0.5 kN", (61.52, 62.51), (61.5, 62.52)),
        ("2 sf", (61.5, 62, 62.5), (61.4, 62.6)),
        ("0.01%", (62.007, 62.018), (62, 62.02)),
        ("exact", (62.0125533606,), (62.01255, 62.0126)),
    ],
)
def test_the_quizs_tolerance_is_kept(target, tolerance, right, wrong, tmp_path):
    mark = exported(tmp_path, target, f'{STRUT}tolerance = {{ b = "{tolerance}" }}').boxes["b"].mark
    assert [mark(typed)[0] for typed in (*right, *wrong)] == [1] * len(right) + [0] * len(wrong)


@every_target
def test_each_courses_factor_is_right_but_not_the_gap_between(target, tmp_path):
    quiz = STRUT.replace("pinned-pinned", "fixed-pinned") + 'tolerance = "0.1%"'
    mark = exported(tmp_path, target, quiz).boxes["b"].mark
    assert [mark(62.0126 / K**2)[0] for K in (0.7, 0.699, 0.5**0.5, 0.7035)] == [1, 1, 1, 0]


@every_target
def test_a_formula_becomes_a_choice_with_its_mistakes(target, tmp_path):
    bank = exported(tmp_path, target, OWN, template=EVERY_KIND)
    box = bank.boxes["a"]
    marks = {label_of(option): box.mark(label_of(option)) for option in box.options}
    (right,) = [option for option in box.options if marks[label_of(option)][0]]
    assert re.sub(r"\\[a-z]+|[\s\\^{}()]", "", words(right).replace(r"\pi", "π")).endswith("=π2EI4L2")
    assert sum("It looks as if" in feedback for _, feedback in marks.values()) >= 2
    assert "A formula part becomes a choice between formulas: 1a." in bank.notes


@every_target
def test_lists_are_all_or_nothing(target, tmp_path):
    bank = exported(tmp_path, target, OWN, template=EVERY_KIND)
    some, rank = bank.boxes["c"], bank.boxes["d"]
    assert [some.mark(picks)[0] for picks in ("A, C", "A", "C", "A, B, C")] == [1, 0, 0, 0]
    page = words(bank.questions[-1].html)
    order = [re.search(rf"([ABC])\. {size}", page)[1] for size in ("Small", "Middling", "Large")]
    assert (rank.mark(", ".join(order))[0], rank.mark(", ".join(order[::-1]))[0]) == (1, 0)
    assert any("An ordering becomes" in note for note in bank.notes) == (target != "qti21")


@pytest.mark.parametrize("target", ["moodle", "canvas"])
def test_a_long_ordering_offers_a_sample_with_the_right_one(target, tmp_path):
    extra = ", ".join(f'{{ text = "Size {n}" }}' for n in range(12))
    template = EVERY_KIND.replace('{ text = "Large" }', f'{{ text = "Large" }}, {extra}')
    rank = exported(tmp_path, target, OWN, template=template).boxes["d"]
    assert 8 <= len(rank.options) <= 120
    assert sum(rank.mark(label_of(option))[0] for option in rank.options) == 1


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.names, self.runs = set(), []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.names.add(tag)

    def handle_data(self, data):
        self.runs.append(data)


@every_target
@pytest.mark.parametrize("text", HOSTILE)
def test_hostile_text_stays_text(target, text, tmp_path):
    template = EVERY_KIND.replace('"Every kind"', json.dumps(text))
    for plain in ("Oak is a timber.", "Oak", "Iron", "Tin", "Which is a metal?"):
        template = template.replace(f'"{plain}"', json.dumps(f"{plain} {text}"), 1)
    bank = exported(tmp_path, target, f"title = {json.dumps(text)}\n{OWN}", template=template)
    assert list(bank.boxes) == ["a", "b", "c", "d"]
    one = bank.boxes["b"]
    assert [words(option) for option in one.options] == [f"A. Oak {text}", f"B. Iron {text}"]
    assert one.mark("A") == (0, f"That is not the right option. Oak is a timber. {text}")
    assert one.mark("B")[0] == 1
    page = "".join(question.html + question.solution for question in bank.questions)
    assert f"Which is a metal? {text}" in words(page)
    assert "script" not in Tags(page).names
    assert not [run for run in Tags(page).runs if re.search(r"\\\(x|\\\[y|@@", run)]
    shown = words(bank.questions[0].title) if target == "moodle" and "<" in text else bank.questions[0].title
    assert text[:25] in shown


@every_target
def test_control_characters_leave_the_file_well_formed(target, tmp_path):
    bank = exported(tmp_path, target, f'title = "a\\u0000b\\u000b\\uffff"\ninstructions = "\\u0001"\n{STRUT}')
    assert bank.boxes["b"].mark(62)[0] == 1


@every_target
def test_the_same_seed_gives_the_same_bytes(target, tmp_path):
    quiz = 'problems = ["euler-load", "own.toml"]'
    first, again, other = (
        exported(tmp_path, target, quiz, 2, EVERY_KIND, seed).path.read_bytes() for seed in (5, 5, 6)
    )
    assert first == again != other


@every_target
def test_nothing_seen_before_answering_tells_the_key_or_the_seed(target, tmp_path):
    bank = exported(tmp_path, target, seed=None)
    names = list(unzipped(bank.path)) if target != "moodle" else []
    seen = "".join([*names, *(q.title + q.html + "".join(q.files) for q in bank.questions)])
    seeds = (str(bank.bank.quiz.seed), bank.bank.variants[0].record["seed"])
    for secret in ("62.0", "49.3", "125664", "125 664", "Correct", *seeds):
        assert secret not in seen.replace("\u00a0", " ")


def test_a_bank_with_a_secret_seed_is_never_overwritten(tmp_path):
    first = exported(tmp_path, "moodle", seed=None)
    second = exported(tmp_path, "moodle", seed=None)
    assert read_bank(tmp_path / "moodle-replaced-1.xml").bank.variants == first.bank.variants
    assert "moodle-replaced-1.xml" in second.notes[-1]


@every_target
def test_what_is_left_out_is_said(target, tmp_path):
    head = 'instructions = "Be brief."\nformula_sheet = true\ndeadline = 2027-03-05T17:00:00+01:00\n'
    quiz = f"{head}[marking]\nrequire_units = true\nmistake_credit = 0.5\n{STRUT}"
    notes = " ".join(exported(tmp_path, target, quiz).notes)
    for always in ("follow-through", "require_units", "formula sheet"):
        assert always in notes
    assert ("mistake_credit" in notes, "deadline" in notes) == (target == "canvas", target != "canvas")
    assert ("instructions" in notes) == (target == "moodle")
