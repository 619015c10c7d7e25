"""A student's homework at their own link. The right answers are worked by Euler's formula."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.classroom.samples import SLIPPED_WORKING, WORKING, run
from tests.web.homework_samples import DUE, RIGHT, STRUT, StudentAtWork, by_euler, homework_site, words
from tests.web.samples import boxes, instructor_path

POLAR = {"a": "251327", "b": "124 kN", "c": "98.7"}


@pytest.fixture
def ann(tmp_path):
    return StudentAtWork(homework_site(tmp_path, DUE))


@pytest.fixture
def drawing(tmp_path):
    return StudentAtWork(homework_site(tmp_path, rules="variants = 3", problems=STRUT))


def test_marks_and_the_mistake_come_at_once_and_the_best_check_counts(ann):
    assert ann.score is None
    said = words(ann.answer(POLAR))
    assert ("polar moment" in said, said.count("2 tries left"), "Your score 3 of 10" in said) == (
        True,
        3,
        True,
    )
    said = words(ann.answer(POLAR | {"a": RIGHT["a"]}))
    assert ("Redo (b)" in said, ann.tries("P_cr"), ann.score) == (True, [["124 kN"]], 3)
    assert "Solved. 4 of 4 points" in words(ann.answer(RIGHT))
    assert (ann.score, ann.served.scores(["012"])["012"].earned) == (4, None)
    assert "Problem 2 · 6 points" in words(ann.get(ann.path))


def test_no_try_is_taken_after_the_last(ann):
    for wrong in "123":
        said = words(ann.answer({"a": wrong}))
    assert "No tries left" in said
    ann.answer(RIGHT)
    assert (ann.tries(), ann.score) == ([["1", "2", "3"]], 3)


@pytest.mark.parametrize(
    ("text", "told"),
    [("about so much", "cost you no try"), ("125,664,0", "cost you no try"), ("  ", "no try was used")],
)
def test_what_cannot_be_read_costs_no_try(ann, text, told):
    said = words(ann.answer({"a": text}))
    assert (told in said, said.count("3 tries left"), ann.score) == (True, 3, None)


def test_nor_does_what_can_be_read_in_two_ways_but_typing_it_tells_nothing(ann):
    ann.post(f"{ann.path}/problem/1/1/save", data=boxes({"a": RIGHT["a"], "b": "62,01"}))
    assert ("Correct" in ann.sees(), ann.score) == (False, None)
    assert "Can be read in two ways" in words(ann.answer({"b": "62,013"}))
    assert (ann.tries("P_cr"), ann.score) == ([[]], 1)


def test_the_same_answer_sent_again_or_at_once_is_one_try(ann):
    form = {"revision:a": "", "was:answer:a": ""}
    with ThreadPoolExecutor(6) as tabs:
        replies = list(tabs.map(lambda _: ann.answer({"a": "7"}, **form), range(6)))
    assert {("2 tries left" in words(each), "no new answer" in each.text) for each in replies} == {
        (True, False)
    }
    ann.answer({"a": "8"})
    ann.answer({"a": "7"})
    assert ann.tries() == [["7", "8"]]


def test_racing_guesses_get_no_more_than_the_tries(ann):
    with ThreadPoolExecutor(8) as tabs:
        list(tabs.map(lambda guess: ann.answer({"a": str(guess)}), range(1, 9)))
    assert len(ann.tries()[0]) == 3


def test_an_old_tab_is_asked_before_it_uses_a_try(ann):
    ann.answer({"a": "7"})
    reply = ann.answer({"a": "8"}, **{"revision:a": ""})
    assert (reply.status_code, "no try was used" in reply.text, ann.tries()) == (409, True, [["7"]])


def test_a_hint_is_paid_for_once_and_only_by_later_checks(ann):
    ann.answer(POLAR)
    for wanted in ("b1", "b1", "b3", "b2", "b99"):
        said = words(ann.answer(hint=wanted))
    assert ("2 hints taken" in said, "Effective length" in said, ann.score) == (True, True, 3)
    assert not re.search(r"\b62\.0", said)
    ann.answer(RIGHT)
    assert ann.score == 4 - 2 * 0.2


def test_hints_can_be_turned_off(tmp_path):
    ann = StudentAtWork(homework_site(tmp_path, rules="hints = false"))
    assert ("Hint" in words(ann.answer(hint="b1")), "Effective length" in ann.sees()) == (False, False)


def test_new_numbers_after_the_solution_and_the_best_variant_counts(drawing):
    first = by_euler(drawing.sees())
    assert drawing.answer(do="again").status_code == 409
    assert "Worked solution" in words(drawing.answer({"a": first["a"]}, do="solution"))
    drawing.answer(first)
    assert drawing.score == 1
    for _ in ("click", "double click"):
        second = by_euler(said := words(drawing.answer(do="again")))
    assert ("Variant 2" in said, "Variant 3" in said, "Worked solution" in said) == (True, False, False)
    assert (drawing.answer(second).status_code, drawing.tries()) == (409, [[first["a"]], []])
    drawing.answer(second, variant=2)
    third = by_euler(drawing.start_again(2))
    drawing.answer({"a": "1"}, variant=3)
    assert "no other numbers" in drawing.start_again(3)
    assert (len({each["b"] for each in (first, second, third)}), drawing.score) == (3, 4)


@pytest.mark.parametrize(
    "options",
    [
        {"rules": "new_numbers = false", "problems": STRUT},
        {},
        {"problems": '[[problem]]\ntemplate = "rules-of-diagrams"'},
    ],
)
def test_no_solution_without_leave_or_where_all_have_the_same(tmp_path, options):
    ann = StudentAtWork(homework_site(tmp_path, **options))
    assert "See the solution" not in ann.sees()
    reply = ann.answer(do="solution")
    assert (reply.status_code, "Worked solution" in reply.text + ann.sees()) == (409, False)


def test_the_last_option_cannot_be_had_by_elimination(tmp_path):
    ann = StudentAtWork(
        homework_site(tmp_path, rules="tries = 9", problems='[[problem]]\ntemplate = "buckle-or-crush"')
    )
    options = ann.get(ann.path).text.count('type="radio"')
    assert re.findall(r"(\d) tr\w+ left", ann.sees()) == ["9", "9", str(options - 1), "9"]


def test_working_is_marked_with_a_try_and_earns_method_marks(tmp_path):
    ann = StudentAtWork(homework_site(tmp_path, rules='[marking]\nmethod_credit = "50%"'))
    assert "Wrong formula" not in words(ann.answer(working=SLIPPED_WORKING))
    assert "Wrong" not in ann.post(f"{ann.path}/problem/1/1/save", data={"working": SLIPPED_WORKING}).text
    assert "Wrong formula" in words(ann.answer({"a": POLAR["a"]}))
    ann.answer({"a": "1"}, working=WORKING)
    assert ann.score == 4 * 0.5


def test_working_is_no_list_of_free_guesses(ann):
    guesses = "\n".join(f"I = pi*40^4/{below} = {8042477 / below:.0f} mm^4" for below in (4, 12, 16, 32, 64))
    marks = re.findall(r'class="is-(\w+)" data-line', ann.answer({"c": "1"}, working=guesses).text)
    assert (len(marks), "right" in marks) == (5, False)


def test_it_closes_at_the_deadline_but_for_an_extension(ann):
    ann.answer({"a": RIGHT["a"]})
    ann.site.course.clock.advance(days=5)
    reply = ann.answer(RIGHT)
    assert (reply.status_code, "has closed" in reply.text, ">Check<" in reply.text) == (403, True, False)
    assert ann.post(f"{ann.path}/problem/1/1/save", data=boxes(RIGHT)).json()["closed"]
    ann.submit(instructor_path(ann.site), extend="007", until="2027-03-08T12:00+00:00")
    assert "Your extension ends Mon 8 Mar, 12:00" in words(ann.answer(RIGHT))
    assert (ann.score, StudentAtWork(ann.site, "012").answer(RIGHT).status_code) == (4, 403)


def test_a_late_try_counts_only_if_it_gains_more_than_its_penalty(tmp_path):
    ann = StudentAtWork(homework_site(tmp_path, f'{DUE}\nlate = "10% per day"'))
    ann.answer({"a": RIGHT["a"]})
    ann.site.course.clock.advance(days=6)  # into the second day: 2 of the 10 points
    assert "earlier ones count" in words(ann.answer({"c": RIGHT["c"]}))
    assert ann.score == 1
    assert "2 points off" in words(ann.answer(RIGHT))
    assert ann.score == 2
    for stage, status in (("closed", 403), ("open", 200)):
        ann.submit(instructor_path(ann.site), stage=stage)
        assert ann.answer({"a": "7854"}, problem=2).status_code == status
    assert ann.score == 3
    run("adjust", ann.served.folder, "--late", "refuse")
    assert (ann.score, ann.answer({"b": "1"}, problem=2).status_code) == (1, 403)
    run("adjust", ann.served.folder, "--student", "007", "--deadline", "2027-03-20T00:00:00Z")
    assert (ann.score, ann.answer({"b": "1"}, problem=2).status_code) == (5, 200)


def test_tries_are_not_late_once_it_has_been_opened_again(tmp_path):
    ann = StudentAtWork(homework_site(tmp_path, f'{DUE}\nlate = "refuse"'))
    ann.site.course.clock.advance(days=9)
    ann.submit(instructor_path(ann.site), stage="open")
    ann.answer(RIGHT)
    assert ann.score == 4


def test_release_shows_the_variant_that_counts(drawing):
    answers = by_euler(drawing.start_again())
    drawing.answer(answers, variant=2)
    drawing.submit(instructor_path(drawing.site), stage="released")
    said = drawing.sees()
    assert ("4 of 4 points" in said, by_euler(said), "Try 1 of variant 2" in said) == (True, answers, True)


def test_the_instructor_sees_every_try_with_its_givens(ann):
    ann.answer({"a": "<script>", "b": "124 kN"}, working="<script>")
    ann.answer(RIGHT)
    path = instructor_path(ann.site)
    assert "Ann Lee (007) 4 of 10 4 tries" in words(ann.get(path))
    history = ann.get(f"{path}/history?student=007")
    assert re.search(r"d = 40 mm.* 1b, try 1 124 kN Incorrect.* 1b, try 2 62013 N Correct", words(history))
    assert "<script>" not in history.text + ann.get(f"{ann.path}/problem/1").text


def test_what_the_page_never_sends_is_refused(ann):
    replies = [
        ann.post(ann.path, data=boxes({"1a": RIGHT["a"]})),
        ann.post(f"{ann.path}/save", data=boxes({"1a": RIGHT["a"]})),
        ann.answer({"a": "1" * 1001}),
        ann.answer(hint="z1"),
        ann.answer(do="win"),
        ann.answer(RIGHT, problem=3),
        ann.get(f"{ann.path}/problem/1/2"),
        ann.get("/q/nobody/problem/1"),
        ann.answer(RIGHT, variant=2),
    ]
    assert ([each.status_code for each in replies], ann.score) == ([400] * 5 + [404] * 3 + [409], None)
