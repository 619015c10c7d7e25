import pytest

from pcrit.authoring.finding_lines import line_of
from pcrit.authoring.findings import Finding

TEXT = b'''\
Title = "A strut"
statement = """
[given] is only a word here,
and {{ depth }} is unknown."""
steps = [
  "circle",
  # a comment, with a comma
  { use = "euler_load", with = { a = "b" } },
]

[given]
D = "1 m"
d = { si = "1 mm" }

[[example]]
given = {}

[[example]]
expect = {}
'''


@pytest.mark.parametrize(
    ("key", "line"),
    [
        ("title", 1),
        ("statement", 4),
        ("steps[1]", 6),
        ("steps[2].with", 8),
        ("steps[9]", 5),
        ("given", 11),
        ("given.d.si", 13),
        ("given.missing", 11),
        ("example[2].expect.P", 19),
        ("ask.P", None),
        ("", None),
    ],
)
def test_a_finding_is_placed_at_its_key(key, line):
    assert line_of(Finding("error", key, "nothing is named 'depth'."), TEXT) == line


@pytest.mark.parametrize(("text", "line"), [(b"a = 1\r\nb = 2 m\r\nc = 3\r\n", 2), (b"a = 1\nb = [\n", 2)])
def test_text_that_is_not_toml_is_placed_where_it_breaks(text, line):
    assert line_of(Finding("error", "", ""), text) == line
