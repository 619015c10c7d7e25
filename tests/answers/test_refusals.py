"""Text that is not one answer, and what the student is told."""

import pytest

from pcrit.answers import Unreadable, read_answer
from pcrit.units.unit import parse_unit

# Words that the message must hold: what is typed for a force, split at " | " and at line ends.
REFUSED = {
    "more than one value": """
        62 or 248 kN | 62 kN or 248 | 62 or 62.4 | 62 kN (248 kN) | 62 (248) | 62, 248 | 62; 248 | 6 2 | 62 62
        62 kN - 64 kN | 62 kN - 62 kN | 62 kN (63000 N) | 62 kN 4 | 62 kN (½) | 62 kN and 49 MPa
        four five
    """,
    "different values": """
        62 kN = 248 kN | 248 = 62 | 62~64 | 62 kN, σ = 49 MPa | 2*124 = 62 kN | 2*pi^3 N = 62 kN | 60-64 = 62
    """,
    "range": "62-64 | 62 – 64 kN | (62-64) kN | (62-64)×10³ N | 62 to 64 | 62...64",
    "spread": "62 ± 50 | 62 +/- 5 | 62+-5 | 62 \\pm 5 | ±62",
    "limit or a denial": """
        not 62 | >62 | ≤ 62 | P >= 62 | P != 62 | P is not 62 | at least 62 | less than 62 kN | 62 kN at most
        62 kN (not) | P \\neq 62 | 62 kN < 248 kN | ~~62~~
    """,
    "could change the value": """
        half of 124 | 62 kN (doubled) | 62 kN or more | 62 kN (in thousands) | 62 kN and a half | 62 kN (-ve)
        62 kN, or two hundred | 62 kN (a tenth of it) | log P = 62
    """,
    "not understood": """
        62 kilonewtn | 62000 (newtns) | 62 N (kN) | 62 kN kN | 62 kN (m) | 62 kN e3 | 62+ | 62e
        62 kN (-) | sin(30) | 62 kN P = 248 kN | P (×10^3) = 62 | 62₁ | \\input{x} 62 | 62 kN's
        __import__('os').system('1') | 62 kN banana | 62i | 62 A | 62 kN ❌ | 62 kN 🔟 | 62 kN %
        62 TPa9 TPa9 TPa9/µm9
    """,
    "do not make one number": "6.2.0 kN | 1,2,3 | 62,01,0 | 1,25.5 | 1.5*2,5",
    "no number": "sixty-ish | nan | inf | kN | P = | ? | - | ①62",
    "too large or too small": "9^9^9^9 | 1e999 | 1e-999 | 10^101 | 1e60*1e60 | 1e99999999999999999999",
    "divides by zero": "1/0 | 1/(2-2)",
    "Check its signs": "sqrt(-4) | (-8)^0.5 | 0^-1",
    "Add brackets": "1/2pi | 124/2(3)",
    "do not pair up": "(62 | 62) kN",
    "lost its superscript": "6.2×104 N | 6.201x104 | 6,2×104 N",
    "one ten too many": "6.2x10e4 N | 6.2*10E-4",
    "may be a decimal mark": ". 62",
}


@pytest.mark.parametrize(
    ("message", "text"),
    [
        (message, text)
        for message, block in REFUSED.items()
        for line in block.strip().splitlines()
        for text in line.strip().split(" | ")
    ],
)
def test_refused_with_the_reason(message, text):
    with pytest.raises(Unreadable, match=message):
        read_answer(text, parse_unit("kN"))


@pytest.mark.parametrize(
    ("shown", "text"),
    [
        ("", "4 times smaller"),
        ("", "decreases by a factor of 4"),
        ("", "3 to 4"),
        ("", "1/4 = 4"),
        ("", "1:0"),
        ("", "0.7 (K = 2)"),
        ("%", "increases by 300%"),
        ("%", "25% less"),
        ("mm", "95.3 mm ≈ 100 mm"),
        ("mm", "19.5 ≈ 20 mm"),
        ("mm", "48 mm, d = 50"),
        ("mm", "48 mm (L = 2 in)"),
        ("mm", "d > 48 mm"),
        ("mm", "40 ≤ d ≤ 48 mm"),
        ("mm", "d ≥ 40 and d ≤ 48"),
        ("", "120 (λ = 90)"),
        ("", "increases by 3"),
        ("ft", "6 ft 14 in"),
        ("ft", "6'-7'"),
        ("kN", "1:4"),
        ("kN", "62\n248"),
        ("kN", "62\t248"),
        ("kN", "6\x002"),
        ("kN", "\u200b"),
    ],
)
def test_refused_where_it_could_mean_another_value(shown, text):
    with pytest.raises(Unreadable):
        read_answer(text, parse_unit(shown))


def test_message_quotes_the_part_that_failed():
    with pytest.raises(Unreadable, match=r"'kilonewtn'.*such as kN"):
        read_answer("P = 62 kilonewtn", parse_unit("kN"))


@pytest.mark.parametrize(
    ("within", "beyond", "message"),
    [
        ("0" * 299 + "1", "0" * 300 + "1", "longer than 300"),
        ("(" * 12 + "1" + ")" * 12, "(" * 13 + "1" + ")" * 13, "more than 12 deep"),
        ("1^" * 12 + "1", "1^" * 13 + "1", "more than 12 deep"),
        ("√" * 12 + "1", "√" * 13 + "1", "more than 12 deep"),
        ("1e100/1e100", "1e101/1e101", "too large"),
    ],
)
def test_limits(within, beyond, message):
    assert read_answer(within, parse_unit("")).value == 1
    with pytest.raises(Unreadable, match=message):
        read_answer(beyond, parse_unit(""))
