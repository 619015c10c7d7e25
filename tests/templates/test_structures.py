import pytest

import pcrit
from pcrit.templates.structures import every_structure
from tests.samples import template_of

CHAIN = """
version = 2
chapter = "axial"
title = "Springs in a row"
statement = '''
A load of {{ P }} {% if way == "pull" %}pulls{% else %}pushes{% endif %} on these springs:

- <i:letter><i+1:letter>: {{ k_<i> }}'''
[structure]
n = [2, 3, 4]
i = "each 1 to n"
way = ["pull", "push"]
[given]
P = "12 kN"
"k_<i>" = "1 to 6 kN/mm by 1"
[formula.delta]
unit = "mm"
cases = [
    { if = 'way == "pull"', expr = "P*sum(1/k_<i>)" },
    { if = 'way == "push"', expr = "-P*sum(1/k_<i>)" },
]
[ask]
delta = "Find the movement of <n+1:letter>."
"""


def test_seeds_draw_every_structure_and_each_has_its_own_key():
    template, seen = template_of(CHAIN), set()
    assert len(every_structure(template)) == 6
    for seed in range(60):
        shown = pcrit.problem_json(pcrit.draw(template, seed))
        springs = [given["value"] for name, given in shown["given"].items() if name.startswith("k_")]
        sign = 1 if "pulls" in shown["statement"] else -1
        assert shown["parts"][0]["answer"]["value"] == pytest.approx(sign * sum(12e3 / k for k in springs))
        assert shown["parts"][0]["prompt"].startswith(f"Find the movement of {'ABCDE'[len(springs)]}")
        seen.add((len(springs), sign))
    assert len(seen) == 6


def test_pinning_a_given_picks_a_structure_that_has_it():
    for seed in range(8):
        assert pcrit.draw(template_of(CHAIN), seed, pinned={"k_4": "2 kN/mm"}).values["n"] == 4


def test_a_structure_that_is_not_on_offer_is_refused():
    with pytest.raises(pcrit.PcritError, match="Choose from: 2, 3, 4"):
        pcrit.draw(template_of(CHAIN), pinned={"n": "5"})


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("each 1 to n", "each 1 to m", "not a whole number that stands earlier"),
        ("each 1 to n", "each 1 to 99", "more than 12"),
        ("n = [2, 3, 4]", 'n = [2, 3]\na = "1 to 9"\nb = "1 to 9"', "1 to 64 structures"),
        ('delta = "Find', '"u_<i>" = { prompt = "And?", of = "delta" }\ndelta = "Find', "same parts"),
    ],
)
def test_a_faulty_structure_is_refused(old, new, message):
    with pytest.raises(pcrit.PcritError, match=message):
        every_structure(template_of(CHAIN.replace(old, new)))


def test_a_pinned_structure_is_not_stated_again():
    problem = pcrit.draw(pcrit.load_template("safe-load-on-a-tube"), 1, "si", {"left": "fixed"})
    assert "Take fixed" not in pcrit.problem_json(problem)["statement"]
