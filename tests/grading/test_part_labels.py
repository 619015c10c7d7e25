import json

from pcrit.grading.grader import grade
from tests.samples import pcrit, pinned


def marked(answers):
    """Part (a) is I_req, and part (b) is the side a."""
    result = grade(pinned("size-square"), answers)
    return {
        name: mark.read_as.split()[0] for name, mark in result.parts.items() if mark.read_as
    }, result.warnings


def test_a_name_beats_a_letter_with_a_warning():
    read, (warning,) = marked({"a": "7"})
    assert read == {"a": "7"}
    assert "'(a)' or 'I_req'" in warning


def test_other_labels_or_brackets_leave_no_doubt():
    both = ({"I_req": "5", "a": "7"}, ())
    assert (
        marked({"a": "5", "b": "7"})
        == marked({"I_req": "5", "a": "7"})
        == marked({"(a)": "5", "a": "7"})
        == both
    )
    assert marked({"(a)": "5"}) == ({"I_req": "5"}, ())


def test_the_command_and_the_batch_pass_the_warning_on():
    assert "name of part (b)" in pcrit("check", "size-square", "--seed", 1, "a=7").stderr
    line = json.dumps({"template": "size-square", "seed": 1, "answers": {"a": "7"}})
    assert "name of part (b)" in json.loads(pcrit("check", "--batch", stdin=line).stdout)["warnings"][0]
