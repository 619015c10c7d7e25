import pytest

from pcrit.answers import Unreadable, clean_text, is_blank


@pytest.mark.parametrize(
    "text", ["", " ", "\t\r\n", "\u00a0\u202f", "\u200b\ufeff\u2060", "\u3164\u2800\ufe0f"]
)
def test_blank(text):
    assert is_blank(text)
    assert clean_text(text) == ""


@pytest.mark.parametrize("text", ["0", "-", " .", "\u200b6", "²", " " * 1000 + "x"])
def test_not_blank(text):
    assert not is_blank(text)


@pytest.mark.parametrize(
    ("text", "cleaned"),
    [
        ("  62 \u00a0 kN\n", "62 kN"),
        ("\ufeff6\u200b2", "62"),
        ("−６２．０", "-62.0"),
        ("π²EI/L²", "π²EI/L²"),
        ("10⁻⁷", "10⁻⁷"),
        ("6½", "6½"),
        ("𝜋𝐸", "πE"),
        ("௬௨", "62"),
        ("2\u20623", "2 3"),
        ("62\r\n248", "62; 248"),
        ("e\u0301", "é"),
        ("\ud800", "\ufffd"),
    ],
)
def test_clean_text(text, cleaned):
    assert clean_text(text) == cleaned


@pytest.mark.parametrize(
    "text", ["9" * 301, "\u200b" * 10**6, "ﷺ" * 20], ids=["long", "invisible", "growing"]
)
def test_over_long_text_is_refused(text):
    with pytest.raises(Unreadable, match="longer than 300"):
        clean_text(text)
