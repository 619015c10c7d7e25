"""The ways to type a diagram, and what is said of those that cannot be read."""

import json
import random
import re

import pytest

from pcrit import Rules, draw, grade, load_template, problem_json
from pcrit.practice.readback import read_back
from tests.parts.diagrams.beams import GIVENS, beam, marks
from tests.samples import pcrit

SHEARS = [
    "AB: 17 to 7; BC: 7 to -23; CD: 12",
    "AB 17 to 7, BC 7 to −23, CD 12",
    "AB: 17 to 7\nBC: 7 to -23\nCD: 12",
    "AB: 17 to 7 BC: 7 to -23 CD: 12",
    "ab = 17->7 | bc = 7 → -23 | cd = 12 constant",
    "V: A-B: from 17 kN to 7 kN (linear); B to C: 7..-23 kN; C-D: +12 kN.",
    "V_AB = 17, 7; V_BC = 7, -23; V_CD = 12, 12",
    "AB: 17 7; BC: 7 -23; CD: 12 12",
    "AB: (17, 7); BC: [7, -23]; CD: 12",
    "CD: 12; CB: -23 to 7; AB: 17000 to 7000 N",
    "17 to 7; 7 to -23; 12",
    "17 to 7, 7 to -23, 12",
    "A: 0, 17; B: 7; C: -23, 12; D: 12, 0",
    "A: 17; B: 7; C: -23 to 12; D: 12",
    "A right: 17; B: 7; C left: -23; C right: 12; D left: 12",
    "V(A+) = 17; V(B) = 7; V(C-) = -23; V(C+) = 12; V(D-) = 12",
    "V_A = 17, V_B = 7, V_C_left = -23, V_C_right = 12, V_D = 12",
    "AB: 17,0 to 7,0; BC: 7,0 to -23,0; CD: 1.2e1",
    "AB: 3.82 kip to 7 kN; BC: 7 to -23; CD: 24/2",
]
MOMENTS = [
    "AB: 0 to 24 curve; BC: 24 to -24 curve, peak 28.9 at 3.4; CD: -24 to 0 straight",
    "AB: 0 to 24 ∩; BC: 24 to -24 ∩ max 28.9 @ 3.4 m; CD: -24 to 0 line",
    "AB: parabola from 0 to 24; BC: 24 to -24 with a maximum of 28.9 kN m at x = 3.4 m; CD: -24 to 0",
    "AB: 0 to 24, concave down; BC: 24 to -24 (peak 28.9 kNm at 3400 mm); CD: -24 to 0",
    "AB: 0 to 24 quadratic; BC: 24 to -24; peak: 28.9 at 1.4 from B; CD: -24 to 0",
    "AB: 0 to 24 curved; BC: 24 to -24, M_max = 28.9 at 4.6 m from C; CD: -24 to 0",
    "AB: 0 to 24 arch; BC: 24 to -24, peak 28.9 at 1.4; CD: -24 to 0",
    "AB: 0 to 24 arch, peak 24 at B; BC: 24 sagging to 24 hogging, peak 28.9 at 3.4; CD: 24 hogging to 0",
    "A: 0; B: 24; C: -24; D: 0; AB: arch; BC: peak 28.9 at 3.4",
]


@pytest.mark.parametrize(("name", "text"), [*(("V", t) for t in SHEARS), *(("M", t) for t in MOMENTS)])
def test_an_honest_answer_is_right(name, text):
    mark = marks("overhang", **{name: text})[name]
    assert mark.verdict == "correct", mark
    assert marks("overhang", **{name: mark.read_as})[name].read_as == mark.read_as


def test_tension_and_compression_are_signs():
    given = {"n": "3", "A": "500 mm^2", "P_1": "70 kN", "P_2": "-65 kN", "P_3": "25 kN"}
    problem = draw(load_template("draw-axial-force"), 0, "si", given)
    for text in (
        "AB: 30 kN (T); BC: 40 kN (C); CD: 25 tension",
        "30, -40, 25",
        "AB: 30 T; BC: 40 C; CD: 25 T",
    ):
        assert grade(problem, {"force": text}).parts["force"].verdict == "correct", text


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("a triangle", "Give each piece of the diagram (AB, BC, CD)"),
        ("17 to 7; 12", "by name"),
        ("AB: 17; XY: 3", "'XY' names none of the pieces"),
        ("DE: 3", "'DE' names none of the pieces"),
        ("AB: 17 to 7 to 3", "AB: Give its value at each end"),
        ("AB: 17 m", "AB: '17 m' is a length. Give it in kN"),
        ("AB: 17 to 7; B: 8", "The end of AB is given twice"),
        ("AB: 1 to 2 straight arch", "two shapes"),
        ("AC: 17 to -23", "Only a level line may pass a point"),
        ("AB: 1 to 2 peak", "Give the peak's value"),
        ("B: 7", "No piece has a value at both of its ends"),
        ("AB: 1e40", "too large"),
        ("AB: 1;" * 200, "up to 1000 characters"),
        ('{"AB": true}', "must be a number or text"),
        ('{"AB": {"begin": 1}}', "a piece has no 'begin'"),
        ('{"AB": {"start": 1}}', "'start' and 'end' go together"),
        ('{"AB": 1', "not valid JSON"),
    ],
)
def test_what_cannot_be_read_is_explained(text, complaint):
    mark = marks("overhang", V=text)["V"]
    assert (mark.verdict, mark.score) == ("unreadable", 0)
    assert complaint in mark.feedback


def test_what_is_missing_is_pointed_out_while_typing():
    moment = beam("overhang").part("M")
    assert read_back(moment, "AB: 0 to 24").message.endswith("Still to give: BC, CD.")
    assert read_back(moment, "0 to 1; 1 to 0 peak 3; 0").message.endswith("peak in BC is from A.")


def test_a_number_with_two_meanings_is_not_guessed():
    text = "AB: 17,000 to 7; BC: 7 to -23; CD: 12"
    assert marks("overhang", V=text)["V"].verdict == "ambiguous"
    assert marks("overhang", Rules(decimal="comma"), V=text)["V"].verdict == "correct"


@pytest.mark.parametrize("name", GIVENS)
@pytest.mark.parametrize("decimal", ["point", "comma"])
def test_the_key_in_json_earns_full_marks_as_text_and_as_an_object(name, decimal):
    parts = json.loads(json.dumps(problem_json(beam(name))))["parts"][1:3]
    for form in ("text", "pieces"):
        found = marks(name, Rules(decimal=decimal), **{part["name"]: part["answer"][form] for part in parts})
        assert found["V"].verdict == found["M"].verdict == "correct"


def test_a_program_is_told_the_frame_and_nothing_of_the_key():
    asked = problem_json(beam("overhang"), solved=False)["parts"][2]
    frame = asked["diagram"]
    assert (frame["points"], frame["places"], frame["unit"]) == (list("ABCD"), [0, 2, 8, 10], "kN·m")
    assert asked["prompt"].endswith("Take sagging as positive.")
    # The supports change the key, and nothing that the student is told.
    other = beam(GIVENS["overhang"].replace("support_C", "support_D"))
    assert problem_json(other, solved=False)["parts"][2] == asked


def test_the_terminal_shows_the_form_and_a_batch_takes_an_object():
    assert "Give each piece (AB, BC, CD" in pcrit("show", "draw-torque", "--seed", 1).stdout
    given = {"n": 3, "d": "40 mm", "T_1": "-800 N*m", "T_2": "350 N*m", "T_3": "200 N*m"}
    answers = {"torque": {"AB": -250, "BC": ["0.55 kN m", 550], "CD": {"start": 300, "end": 300}}}
    request = {"template": "draw-torque", "seed": 0, "set": given, "answers": answers}
    mark = json.loads(pcrit("check", "--batch", stdin=json.dumps(request)).stdout)["parts"]["torque"]
    assert (mark["score"], mark["pieces"]) == (2, {"AB": "correct", "BC": "correct", "CD": "incorrect"})


def test_any_jumble_is_marked_and_whatever_is_read_can_be_drawn():
    rng, part = random.Random(1), beam("overhang").part("M")
    labels = ["AB:", "BC:", "; CD ", "B:", "A-C=", ""]
    words = re.findall(
        r"\S+", "0 0 5 -3 1e25 1e-9 2,500 to to , ; arch bowl peak peak at from B kN m ( ) { x="
    )
    read = 0
    for _ in range(1500):
        text = rng.choice(labels) + " ".join(rng.choices(words, k=rng.randint(1, 6)))
        mark = marks("overhang", V=text, M=text, M_max="5")["M"]
        assert 0 <= mark.score <= 6
        if mark.read_as:
            read += 1
            assert part.kind.own_picture(part, mark.read_as).height < 400
    assert read > 30
