"""Direction words, and the sign that each gives."""

import pytest

from pcrit import PcritError, check_value
from pcrit.answers.signs import parse_positive, sign_convention
from pcrit.grading.requests import check_request

# (key, what is positive): what is right, split at " | " and at line ends. For the opposite key each is wrong.
RIGHT = {
    ("-50 MPa", "tension"): """
        -50 | 50 (C) | 50 C | 50(c) | 50 MPa (C) | 50MPa [C] | 50 MPa C | -50 MPa compressive
        50 in compression
        compressive 50 MPa | 50 MPa, comp. | compressive stress = 50 MPa | σ = -50 MPa = 50 MPa (C) | -50 (T)
        -50 MPa (50 MPa compression) | 50 MPa (compression, not tension) | 50 N/mm2 Druck | 5e7 Pa (C)
        -50 MPa (tension positive) | 50 MPa (compression +ve) | -50, taking compression as negative
        Tension in AB = 50 MPa (C) | 50 MPa, so the bar is in compression | 50 MPa (C) (3 s.f.)
        -50 MPa at C | (c) -50 | 50\\,\\text{MPa (C)} | 50,0 MPa compressive | 100/2 (C) | σ = (C) 50 MPa
    """,
    ("50 kN", "tension"): "50 (T) | 50 kN T | 50 kN (t) | (T) 50 kN | 50 tensile | 50 kN at C | +50 kN (T)",
    ("135 MPa", "compression"): "135 | -135 MPa (compression) | 135 (C) | -135 (tension positive)",
    ("-135 MPa", "compression"): "135 tensile | -135 MPa (T)",
    ("56.7 kN", "up"): """
        56.7 up | 56.7↑ | 56.7 kN↑ | ↑ 56.7 kN | 56.7 kN (upwards) | 56.7 kN acting vertically upward | → 56.7
        56.7 kN at the left support | right reaction = 56.7 kN | 56.7 kN (rounded down) | 56.7 kN ← Ans
        56.7\\ \\text{kN}\\uparrow | 56.7 kN up (compression) | tension in the cable = 56.7 kN | 56.7 ⬆️
    """,
    (
        "-10 kN",
        "up",
    ): "10 kN down | 10↓ | -10 kN ↓ | -10 kN ↑ | downward 10 kN | 10 in the downward direction",
    ("0.5 in", "down"): '0.5 in down | -0.5 in (downward) | 12.7 mm ↓ | 1/2" down',
    (
        "-8 kN",
        "right",
    ): "8 kN left | 8 ← | ← 8 kN | 8 kN to the left | 8 kN <- | 8 (leftwards) | 8 kN acting left",
    ("-8 kN", "left"): "8 kN → | 8 kN (→) | 8 -> | 8 towards the right | 8 kN, right",
    ("-12 kN*m", "sagging"): "12 kNm hogging | -12 (hogging) | hogging moment = 12 kN·m",
    ("12 kip*in", "sagging"): "12 kip in sagging | 1 kip-ft sagging (tension at the bottom)",
    ("30 deg", "counter-clockwise"): """
        30° ccw | 30 CCW | 30° anticlockwise | 30 anti-clockwise | 30° counter clockwise | 30↺ | 30° c.c.w.
    """,
    ("-30 deg", "counter-clockwise"): "30° cw | 30 degrees clockwise | -30° (clock-wise) | 30° ↻",
    ("-0.4 mm", "tension"): "0.4 mm shortening | 0.4 (contraction) | 0.4 mm shorter | a decrease of 0.4 mm",
    ("0.4 mm", "tension"): "0.4 mm elongation | extension = 0.4 mm | 0.4 mm (increase)",
}


@pytest.mark.parametrize(
    ("key", "positive", "text"),
    [
        (key, positive, text)
        for (key, positive), block in RIGHT.items()
        for line in block.strip().splitlines()
        for text in line.strip().split(" | ")
    ],
)
def test_direction_gives_the_sign(key, positive, text):
    assert check_value(key, text, positive=positive).verdict == "correct"
    opposite = check_value(key[1:] if key[0] == "-" else f"-{key}", text, positive=positive)
    assert (opposite.verdict, opposite.mistake) == ("incorrect", "wrong-sign")
    assert opposite.feedback.endswith(sign_convention(positive))


@pytest.mark.parametrize(
    ("key", "text", "verdict"),
    [
        ("62 kN", "62 kN (compression)", "correct"),
        ("62 kN", "-62 kN (compression)", "correct"),
        ("62 kN", "-62 kN (tension)", "incorrect"),
        ("62 kN", "-62 kN", "incorrect"),
        ("-50 MPa", "50 MPa compressive", "correct"),
        ("-50 MPa", "50 MPa tensile", "incorrect"),
        ("-3 mm", "3 mm down", "correct"),
        ("-3 kN*m", "3 clockwise", "correct"),
        ("-30 °C", "30 °C drop", "correct"),
        ("-30 °C", "30 C", "incorrect"),
        ("0 kN", "0 kN (T)", "correct"),
    ],
)
def test_with_nothing_declared(key, text, verdict):
    assert check_value(key, text).verdict == verdict


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("5 kN to the left", "'left' is neither up nor down"),
        ("5 kN (C)", "Take upward as positive"),
        ("5 kN up and to the left", "neither up nor down"),
        ("5 kN ↑↓", "opposite signs"),
    ],
)
def test_a_direction_that_settles_nothing_is_asked_again(text, message):
    mark = check_value("5 kN", text, positive="up")
    assert mark.verdict == "unreadable"
    assert message in mark.feedback


@pytest.mark.parametrize(
    ("positive", "text", "read_as"),
    [
        ("tension", "50 (C)", "50 MPa compression, taken as −50 MPa"),
        ("compression", "σ = -50 compressive", "−50 MPa compressive, taken as +50 MPa (set aside: 'σ =')"),
        (None, "50 MPa in compression", "50 MPa compression, taken as the magnitude 50 MPa"),
    ],
)
def test_read_as_shows_the_sign(positive, text, read_as):
    assert check_value("50 MPa", text, positive=positive).read_as == read_as


def test_both_decimal_readings_are_signed():
    assert check_value("-1.25 kN", "1,250 kN (C)", positive="tension").verdict == "ambiguous"


def test_a_request_declares_it():
    assert check_request({"expected": "5 kN", "answer": "5 ↓", "positive": "up"})["mistake"] == "wrong-sign"


@pytest.mark.parametrize("name", ["tensoin", "", 1, ["up"], True])
def test_an_unknown_direction_is_refused(name):
    with pytest.raises(PcritError, match="'positive' must name a direction"):
        parse_positive(name)
