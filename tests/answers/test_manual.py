"""The examples in the tables of docs/answers.md do what the page says."""

import re
from pathlib import Path

import pytest

from pcrit.answers import Unreadable, read_answer
from pcrit.units.unit import parse_unit

PAGE = (Path(__file__).parents[2] / "docs" / "answers.md").read_text(encoding="utf-8")


def examples(heading):
    section = PAGE.split(f"## {heading}\n")[1].split("\n## ")[0]
    rows = [row for row in section.splitlines() if row.startswith("|")]
    return [(row.split("|")[1].strip(), text) for row in rows for text in re.findall("`([^`]+)`", row)]


@pytest.mark.parametrize(("kind", "text"), examples("What can be typed"))
def test_readable(kind, text):
    shown = parse_unit(
        "deg"
        if kind.startswith("Degrees")
        else {"Fractions and ratios": "", "Units, in any letter case": "MPa"}.get(kind, "kN")
    )
    assert read_answer(f"1 {text}" if kind.startswith("Units") else text, shown).value != 0


@pytest.mark.parametrize(("kind", "text"), examples("What is unreadable"))
def test_unreadable(kind, text):
    with pytest.raises(Unreadable):
        read_answer(text, parse_unit("kN"))
