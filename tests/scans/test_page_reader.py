"""One page at a time: finding it, and what is and is not read with confidence."""

from tests.scans.needs import MODEL

# isort: split
import cv2
import numpy as np
import pytest

from pcrit.classroom.storage.key import load_key
from pcrit.scans.page_reader import PageReader
from tests.scans.filled_papers import DPI, FilledPaper, copied, photographed
from tests.scans.handwriting import written
from tests.scans.printed_quiz import ANN, ZOE


@pytest.fixture(scope="module")
def reader(printed):
    return PageReader(printed, load_key(printed), MODEL)


@pytest.fixture
def paper(printed, reader):
    return FilledPaper(printed, ANN, 7, printings=reader.printings)


def read(reader, picture):
    (page,) = reader.read(cv2.imdecode(cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, 50])[1], 0))
    return [each.reading for each in page.cut_outs]


@pytest.mark.parametrize(("seed", "spoilt"), [(1, ()), (2, (0, 1)), (3, (0, 2, 3))])
def test_a_photograph_is_read_with_as_little_as_one_code(reader, paper, seed, spoilt):
    paper.fill({"2a": "D", "2b": "A, C"}).spoil_codes(2, spoilt)
    found = read(reader, photographed(paper.pages[1], seed, longest=2000))
    assert [(each.text, each.confident) for each in found] == [("D", True), ("A, C", True)]


def test_a_code_on_the_sheet_below_does_not_claim_the_sheet_on_top(printed, reader, paper):
    below = FilledPaper(printed, ZOE, printings=reader.printings).pages[0]
    pile = np.pad(below, ((0, 170), (0, 170)), constant_values=90)
    pile[170:, 170:] = paper.pages[0]
    assert [page.printing.student for page in reader.read(pile)] == [ANN]


def test_two_pages_side_by_side_are_both_placed(reader, paper):
    assert sorted(page.page for page in reader.read(np.hstack(paper.pages))) == [1, 2]


def test_signs_powers_and_units_are_read(reader, paper):
    paper.fill({"1a": "1.26x10^5", "1b": "62.0 N", "1c": "-4,93e1"})
    assert [each.text for each in read(reader, copied(paper.pages[0]))] == ["1.26×10^5", "62.0 N", "-4,93e1"]


def test_an_empty_box_is_told_from_a_faint_one_and_from_a_hidden_one(reader, paper):
    paper.write("1b", "62.0", darkness=0.16)
    cut = round((paper.place("1c").y + 10) * DPI / 72)
    empty, faint, hidden = read(reader, copied(paper.pages[0][:cut]))
    assert (empty.empty, faint.empty, hidden.empty) == (True, False, False)
    assert "faint" in faint.note
    assert "cannot be seen" in hidden.note
    assert not faint.confident


OTHER_INK = {
    "nothing": lambda paper, label: None,
    "a pale minus sign": lambda paper, label: paper.write(label, "-", darkness=0.2, at=6),
    "a minus sign before the box": lambda paper, label: paper.write(label, "-", at=-9, drop=-9),
    "a unit after the box": lambda paper, label: paper.write(label, "N", at=180),
    "a second number": lambda paper, label: paper.write(label, "1", at=125),
    "a power with no ten": lambda paper, label: paper.write(label, "^3", at=82, drop=-4),
    "a cross": lambda paper, label: paper.write(label, "xx", at=30),
}


@pytest.mark.parametrize("other", OTHER_INK)
def test_a_reading_that_leaves_out_ink_is_not_confident(reader, paper, other):
    for label in ("1a", "1b", "1c"):
        paper.write(label, "62.0", at=25)
        OTHER_INK[other](paper, label)
    sure = [each.text for each in read(reader, copied(paper.pages[0])) if each.confident]
    assert any(text.startswith("62.0") and "N" not in text for text in sure) == (other == "nothing")


def test_a_number_that_is_struck_through_is_not_confident(reader, paper):
    for label, text in (("1a", "125664"), ("1b", "62"), ("1c", "49.3")):
        paper.write(label, text, struck=True)
    assert [(each.confident, each.empty) for each in read(reader, copied(paper.pages[0]))] == [
        (False, False)
    ] * 3


@pytest.mark.parametrize(
    ("one", "several", "expected"),
    [
        ({"B": "ticked"}, {"A": "filled", "C": "cancelled"}, [("B", "ticked"), ("A", "C looks crossed out")]),
        (
            {"A": "filled", "B": "filled"},
            {"D": "circled"},
            [("", "More than one"), ("", "around or beside D")],
        ),
        ({"C": "cancelled"}, {"A": "faint", "B": "filled"}, [("", "crossed out"), ("B", "A is faint")]),
    ],
)
def test_an_unclear_bubble_is_left_to_a_person(reader, paper, one, several, expected):
    for label, marks in (("2a", one), ("2b", several)):
        for letter, how in marks.items():
            paper.mark(label, letter, how)
    for reading, (text, note) in zip(read(reader, copied(paper.pages[1])), expected, strict=True):
        assert (reading.text, reading.confident, reading.empty) == (text, False, False)
        assert note in reading.note


def test_a_decimal_point_on_the_line_of_the_box_is_not_lost(reader, paper):
    for label, low in (("1a", 0), ("1b", 1), ("1c", 2)):
        box, ink = paper.place(label), written("28.6", 45, paper.rng)
        point = np.flatnonzero(ink.max(axis=1))[-1] - 6
        paper.add(1, ink, (box.x + 20) * DPI / 72, (box.y + box.height - 2 + low) * DPI / 72 - point)
    found = read(reader, copied(paper.pages[0]))
    assert {each.text for each in found if each.confident} == {"28.6"}
