import math
import re

import pytest

from pcrit.errors import PcritError
from pcrit.grading.narrowing import MOST_QUESTIONS, narrow
from tests.samples import pinned, strut

TUBE = {"D": "88.9 mm", "t": "5 mm", "L": "3.5 m", "P": "60 kN", "e": "20 mm"}
PROP = pinned("secant-stress", **TUBE, material="steel", ends="pinned-pinned")


def work(**slips):
    """The prop by hand, in the units that are shown. Each slip multiplies one value."""
    found = {}

    def put(name, value):
        found[name] = value * slips.get(name, 1)
        return found[name]

    area = put("A", math.pi * 5 * 83.9)
    inertia = put("I", math.pi * (88.9**4 - 78.9**4) / 64)
    load = put("P_cr", math.pi**2 * 200 * inertia / (put("L_e", 3.5) * 1000) ** 2)
    angle = put("theta", math.pi / 2 * math.sqrt(60 / load))
    ratio = put("e_ratio", 20 * put("c", 44.45) / put("r", math.sqrt(inertia / area)) ** 2)
    put("sigma_max", 60e3 / area * (1 + ratio / math.cos(angle)))
    return {name: f"{value:.4g}" for name, value in found.items()}


def talk(values, skipped=()):
    answers, replies = {"sigma_max": values["sigma_max"]}, {}
    while (state := narrow(PROP, "sigma_max", answers, replies)).probe:
        replies[state.probe.name] = "" if state.probe.name in skipped else values[state.probe.name]
    return state


@pytest.mark.parametrize(
    ("step", "factor"), [("r", 0.83), ("c", 1.37), ("theta", 1.29), ("e_ratio", 1.37), ("sigma_max", 1.19)]
)
def test_the_replies_lead_to_the_step(step, factor):
    state = talk(work(**{step: factor}))
    assert step in state.finding.steps
    assert len(state.finding.steps) <= 2
    assert 1 <= len(state.replies) <= MOST_QUESTIONS


@pytest.mark.parametrize("step", ["r", "c", "theta", "e_ratio", "sigma_max"])
def test_no_answer_is_asked_for_and_no_value_told(step):
    state = talk(work(**{step: 1.29}))
    assert {reply.probe.name for reply in state.replies}.isdisjoint(part.name for part in PROP.parts)
    assert not re.search(
        r"\d\d|\d\.\d", " ".join([state.finding.feedback, *(r.probe.prompt for r in state.replies)])
    )


def test_a_cause_is_named_once_a_reply_sets_it_apart():
    # Two slips, which no one cause explains.
    state = talk(work(r=1 / math.sqrt(2), sigma_max=1.19) | {"r": work()["I"]})
    assert state.finding.steps == ("r",)
    assert "I" in state.finding.feedback
    assert state.finding.mistakes


def test_skipping_every_question_leaves_the_steps_in_doubt():
    values = work(c=1.37)
    state = talk(values, skipped=values)
    assert {reply.verdict for reply in state.replies} == {"skipped"}
    assert {"c", "sigma_max"} <= set(state.finding.steps)


@pytest.mark.parametrize("text", ["no idea why", "3 kg"])
def test_a_reply_that_cannot_be_used_is_asked_for_again(text):
    answers = {"sigma_max": work(c=1.37)["sigma_max"]}
    first = narrow(PROP, "d", answers).probe
    again = narrow(PROP, "d", answers, {first.name: text}).probe
    assert again.name == first.name
    assert again.trouble
    assert not first.trouble


def test_a_reply_that_was_not_asked_for_is_ignored():
    answers = {"sigma_max": work(c=1.37)["sigma_max"]}
    assert narrow(PROP, "d", answers, {"P_cr": work()["P_cr"], "nothing": "1"}) == narrow(PROP, "d", answers)


def test_what_lies_behind_a_right_answer_is_not_asked_for():
    state = narrow(strut(), "P_cr", {"I": "125664", "P_cr": "83"})
    assert state.probe.name == "L_e"
    found = narrow(strut(), "P_cr", {"I": "125664", "P_cr": "83"}, {"L_e": "2000 mm"})
    assert (found.replies[0].verdict, found.finding.steps) == ("right", ("P_cr",))


@pytest.mark.parametrize(
    "answers", [{"P_cr": "62"}, {"P_cr": "19.7"}, {}, {"P_cr": "what"}, {"P_cr": "62 MPa"}]
)
def test_nothing_is_asked_of_an_answer_that_is_right_explained_or_no_number(answers):
    assert narrow(strut(), "P_cr", answers) is None


def test_nothing_is_asked_where_there_is_no_value_on_the_way():
    assert narrow(strut(), "I", {"I": "170000"}) is None


def test_an_unknown_part_is_refused():
    with pytest.raises(PcritError, match="no part"):
        narrow(strut(), "z", {})
