import re

import pytest

from pcrit.errors import PcritError
from pcrit.notation.prose import prose_text
from pcrit.notation.to_text import to_text
from pcrit.practice.hints import HintLadders, hints_of
from pcrit.practice.records import Purpose
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import find_template, load_template
from pcrit.templates.chapter import BUILT_IN
from tests.practice.samples import RIGHT, coach_in, start_strut, templates
from tests.samples import strut


@pytest.fixture
def coach(tmp_path):
    return coach_in(tmp_path)


def text_of(hint):
    if hint.step is None:
        return prose_text(hint.words)
    return " ".join([prose_text(hint.step.sentence), *map(to_text, hint.step.equations)])


def texts(problem, letter, count=99, right=()):
    return list(map(text_of, HintLadders(problem, right).first(problem.part(f"({letter})"), count)))


def test_the_newest_hint_gives_the_formula_and_works_out_the_one_before():
    problem = strut(ends="fixed-free")
    assert texts(problem, "b", 1)[0].endswith("L_e = KL")
    first, second = texts(problem, "b", 2)
    assert re.search(r"= 4(.?000 mm| m)", first)
    assert second.endswith("π²EI/L_e²")


def test_a_hint_is_for_the_part_that_was_asked_about_and_halves_later_credit(coach):
    number = coach.check(start_strut(coach).id, {"I": RIGHT["I"]}).id
    assert coach.hint(number, "sigma_cr").hinted == {"sigma_cr": 1}
    assert coach.hint(number).hinted == {"sigma_cr": 1, "P_cr": 1}
    assert coach.hint(number, "I").hints == 2
    solved = coach.check(number, RIGHT)
    assert (solved.credit, solved.shortfall) == ((1 + 3 / 2) / 4, "hints")


def test_hints_run_out(coach):
    number = start_strut(coach).id
    assert [coach.hint(number).hints for _ in range(7)] == [1, 2, 3, 4, 5, 5, 5]
    assert not any(each.has_more for each in hints_of(strut(), coach.exercise(number)).values())


@pytest.mark.parametrize("template", templates(), ids=lambda template: template.id)
def test_every_part_has_a_hint_and_none_holds_an_open_answer(template):
    problem = draw(template, 1)
    writeup, names = write_up(problem), [part.name for part in problem.parts]
    asked = " ".join(prose_text(text) for text in (writeup.statement, *(q.prompt for q in writeup.questions)))
    results = {step.name: to_text(step.sides[-1]) for step in writeup.steps if len(step.sides) > 2}
    for place in range(len(names)):
        ladders = HintLadders(problem, names[:place])
        secrets = [
            results[name] for part in problem.parts[place:] for name in part.spec.reads if name in results
        ]
        for part, question in list(zip(problem.parts, writeup.questions, strict=True))[place:]:
            hints = list(map(text_of, ladders.first(part, 99)))
            assert hints, part
            assert all(map(str.strip, hints)), part
            secrets += [
                prose_text(choice.text)
                for choice in question.choices
                if choice.right and part.kind != "order"
            ]
            # A short one, such as 0 or 2, turns up in any formula.
            for secret in (text for text in secrets if len(text) > 4 and text not in asked):
                assert not re.search(rf"(?<![\w.]){re.escape(secret)}(?![\w·/²³⁴])", " ".join(hints)), part


def test_a_decision_is_hinted_alike_whichever_way_it_goes():
    problems = [draw(find_template("slenderness-class"), seed) for seed in range(12)]
    assert len({problem.parts[-1].key for problem in problems}) == 3
    assert len({tuple(texts(problem, "c")) for problem in problems}) == 1


def test_a_formula_that_would_settle_an_open_choice_waits_for_it():
    problem = draw(find_template("failure-stress"), 1)
    assert "builds on (b)" in texts(problem, "c")[0]
    assert "σ_cr = " in texts(problem, "c", right=["regime"])[-1]


def test_hints_on_flawed_working_leave_at_least_two_suspects_and_the_right_one_among_them():
    ranges = []
    for seed in range(8):
        problem = draw(find_template("find-error:weak-axis"), seed)
        for first, last in re.findall(r"steps (\d+) to (\d+)", " ".join(texts(problem, "a"))):
            ranges.append(int(first) <= problem.parts[0].right[0] + 1 <= int(last) and first != last)
        assert "=" not in " ".join(texts(problem, "b"))
    assert set(ranges) == {True}


def own_template(folder, hint):
    text = next(BUILT_IN.rglob("scaling-a-rod.toml")).read_text(encoding="utf-8")
    (folder / "mine.toml").write_text(re.sub(r"(?m)^hint = .*$", hint, text), encoding="utf-8")
    return load_template(folder / "mine.toml")


@pytest.mark.parametrize(
    ("hint", "first"),
    [("hint = ['Think of $E$.', 'And again.']", "Think of E."), ("", "Decide what you expect")],
)
def test_an_authors_hints_come_first_and_a_choice_without_any_still_has_one(coach, tmp_path, hint, first):
    problem = draw(own_template(tmp_path, hint), 1)
    exercise = coach.hint(coach.start((problem, Purpose())).id, "modulus")
    [shown] = hints_of(coach.problem(exercise), exercise)["modulus"].shown
    assert text_of(shown).startswith(first)


def test_an_authors_hint_may_not_print_a_result(tmp_path):
    result = find_template("scaling-a-rod").parts[0].target
    with pytest.raises(PcritError, match="a hint cannot print it"):
        own_template(tmp_path, f"hint = 'It is {{{{ {result} }}}}.'")
