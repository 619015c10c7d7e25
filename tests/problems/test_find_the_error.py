from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import find_template


def test_a_closing_check_adds_no_step_that_would_shift_the_numbers_of_the_right_working():
    """The check against yield needs the area, which the allowable load does not."""
    writeup = write_up(draw(find_template("find-error-scaffold-tube"), 1))
    assert [step.name for step in writeup.steps] == ["I", "L_e", "P_cr", "P_allow"]


def test_a_closing_check_that_needs_no_further_step_is_kept():
    assert write_up(draw(find_template("find-error-short-link"), 1)).checks
