import json
import re

import pytest

from pcrit.errors import PcritError
from pcrit.templates.chapter import BUILT_IN
from pcrit.toml_text import parse_toml, standard_toml

TEXT = 'title = "Stäbe"\nlevel = 2\n[given]\nL = "2 m"\n'
CONTENT = {"title": "Stäbe", "level": 2, "given": {"L": "2 m"}}


def read(saved):
    return parse_toml(standard_toml(saved.encode() if isinstance(saved, str) else saved))


@pytest.mark.parametrize(
    "saved",
    [
        *(TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(TEXT.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n")),
        *(TEXT.replace(" = ", f"{space}={space}") for space in "\u00a0\u202f\u3000\u200b"),
        f"```toml\n{TEXT}```\n",
        f"\n  ~~~ TOML\n{TEXT}~~~",
        f"\x1b[1m{TEXT}\x1b[0m\x1a",
        f"\ufeff\ufeff{TEXT}\0\0",
    ],
)
def test_how_a_file_was_saved_changes_nothing(saved):
    assert read(saved) == CONTENT


@pytest.mark.parametrize("quotes", ['"', '"""', "'"])
@pytest.mark.parametrize(
    "latex",
    [
        r"$\nu$, $\theta$, $\beta$, $\rho$ and $\tau_{max}$",
        r"$\frac{\pi^2 E}{\lambda^2} \times 2$",
        r"$\left(a \ne b\right) \to \bar{x}\,\text{mm}\ \upsilon \tan x$",
        r"It costs $5. Take $\nu$, and \$6.",
        r"\theta",
        r"C:\Users\ana\new\templates",
        r"figures\truss.png",
    ],
)
def test_a_backslash_means_the_same_in_any_quotes(latex, quotes):
    assert read(f"a = {quotes}{latex}{quotes}") == {"a": latex}


def test_a_symbol_is_latex_without_dollars():
    assert read(r'n = { symbol = "\nu_1", label = "one\nup" }')["n"] == {
        "symbol": r"\nu_1",
        "label": "one\nup",
    }


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r'"$E$\nunder $\nu$\n\nnext\tthen"', "$E$\nunder $\\nu$\n\nnext\tthen"),
        (r'"$\\nu + \nu$"', r"$\nu + \nu$"),
        (r'"$P =\nEI \u03bd$ \"a\""', '$P =\nEI ν$ "a"'),
        (r'"$5\nnot $6"', "$5\nnot $6"),
        ('"""$a \\\n   b$"""', "$a b$"),
        ('"""\n```\n5\u00a0m = True"""', "```\n5\u00a0m = True"),
        ("True # it's \"\u00a0", True),
    ],
)
def test_what_toml_means_by_an_escape_is_kept(written, meant):
    assert read(f"a = {written}") == {"a": meant}


def test_standard_toml_is_left_as_it_is():
    texts = [path.read_text("utf-8") for path in BUILT_IN.rglob("*.toml")]
    texts.append("a = " + json.dumps("$\\nu$\n\\theta\\"))
    assert len(texts) > 60
    assert [standard_toml(text.encode()) for text in texts] == texts


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        (f"# Sample\n{TEXT}".encode("cp1252"), "line 2 is not UTF-8"),
        ("```\ntitle = “x”\n```", "line 2, column 9). Use straight quotes"),
        ("title: x", "not a colon"),
        ("FS = 2,5", "decimal point"),
        ("L = 2 m", "in quotes"),
        ("units = us", "in quotes"),
        ('a = "open\\', "not valid TOML"),
        ("{\\rtf1 a = 1}", "plain text"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_is_named(saved, message):
    with pytest.raises(PcritError, match=re.escape(message)):
        read(saved)


@pytest.mark.parametrize("text", ["KEY = 1", "[KEY]", "a = { KEY = 1 }"])
def test_an_endless_dotted_key_is_refused(text):
    with pytest.raises(PcritError, match="nested too deeply"):
        parse_toml(text.replace("KEY", 'a . "b".' * 100 + "c"))


def test_short_dotted_keys_cannot_add_up_to_an_endless_nest():
    with pytest.raises(PcritError, match="nested too deeply"):
        parse_toml("a = " + "{ a.a.a.a.a.a.a.a.a.a = " * 100 + "1" + " }" * 100)
