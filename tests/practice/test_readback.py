import pytest

from pcrit.grading.marks import Rules
from pcrit.practice.readback import kept_text, read_back
from tests.samples import strut


@pytest.mark.parametrize(
    ("text", "rules", "state", "said"),
    [
        ("", Rules(), "blank", ""),
        ("62", Rules(), "read", "Read as 62 kN"),
        ("1.723", Rules(), "read", "Read as 1.723 kN"),
        ("62,010", Rules(), "doubtful", "could also mean 62.010 kN"),
        ("1,723", Rules(decimal="comma"), "read", "Read as 1.723 kN"),
        ("1.723", Rules(decimal="comma"), "doubtful", "could also mean 1.723 kN"),
        ("62 MPa", Rules(), "doubtful", "asks for a force"),
        ("62", Rules(require_units=True), "doubtful", "type the unit"),
        ("banana", Rules(), "unreadable", "banana"),
    ],
)
def test_it_tells_how_text_is_read_whatever_the_key_is(text, rules, state, said):
    readback = read_back(strut().part("P_cr"), text, rules)
    assert readback.state == state
    assert said in " ".join(readback.message.split())
    assert readback == read_back(strut(L="3.5 m").part("P_cr"), text, rules)


def test_kept_text_is_one_line_that_can_be_stored():
    assert kept_text(" 6\x002\r\nkN\ud800 ") == "6 2 kN?"


@pytest.mark.parametrize("text", [*(f"{10 ** (n / 4):g} mN" for n in range(-12, 24)), "50 kN compressive"])
def test_no_text_reveals_the_size_or_sign_of_the_key(text):
    parts = [strut().part("P_cr") for _ in range(3)]
    for part, key in zip(parts, (62e3, 2e3, -62e3), strict=True):
        part.key = key
    assert len({read_back(part, text) for part in parts}) == 1
