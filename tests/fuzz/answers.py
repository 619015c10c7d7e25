"""Fuzzes the answer reader. Install atheris, then: python -m tests.fuzz.answers -max_total_time=60"""

import math
import sys

SHOWN = ("kN", "MPa", "mm^4", "ft", "mm", "", "%", "°C")
# Random bytes seldom spell a unit or a LaTeX command, so each byte of the input picks one of these.
PIECES = (
    *"0123456789" * 3,
    *" " * 12,
    *".,'\"+-*/^()[]{}=≈~:;<>±%°×·√π²³⁴⁻½₁_$#\\!?\n\u200b−ᴇ⁄∛Øσ",
    *"eEkKxNmP",
    *("62", "10", "000", "10^", "1/2", "e-", "e99", "**", "kN", "mm", "MPa", "ft", "in", "lb", "kg", "sq"),
    *("pi", "sqrt", " or ", " to ", " and ", " is ", " per ", " times", "about ", "not ", "Ans", "(a) "),
    *(" thousand", " lakh ", "half", "two ", "sixty", " point ", "twice", " sf", "(K=1)", " compression"),
    *(r"\frac{", r"\text{", r"\sqrt{", r"\times", r"\pi", r"\,", "}{", r"\SI{", " to the ", "th", " = "),
    *("<b>", "&nbsp;", "&#", "L = ", "≥", " by ", " into ", "pow(", "⁰", "TPa9", "%", " ok"),
)


def check(text, shown, decimal="point"):
    """Any text is refused with a message or read as a finite value, and the short cut changes nothing."""
    from pcrit.answers import Unreadable, is_blank, read_answer
    from pcrit.answers.decimal_marks import read_any
    from pcrit.units.unit import parse_unit

    def outcome(read):
        try:
            return read(text, parse_unit(shown), decimal)
        except Unreadable as refusal:
            return str(refusal)

    reading = outcome(read_answer)
    assert reading == outcome(read_any)
    if isinstance(reading, str):
        assert reading.endswith(".")
        assert reading.isprintable()
        return
    assert not is_blank(text)
    assert math.isfinite(reading.value)
    assert reading.read_as
    assert reading.read_as.isprintable()
    assert reading.other is None or reading.other.value != reading.value


def check_bytes(data):
    if not data:
        return
    choice, rest = data[0], data[1:]
    spelled = "".join(PIECES[byte % len(PIECES)] for byte in rest)
    text = rest.decode("utf-8", "replace") if choice >= 192 else spelled
    check(text, SHOWN[choice % len(SHOWN)], "comma" if choice & 8 else "point")


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["pcrit"]):
        import pcrit.answers  # noqa: F401
    atheris.Setup(sys.argv, check_bytes)
    atheris.Fuzz()
