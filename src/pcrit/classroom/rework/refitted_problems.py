"""Puts each student's stored problem onto a mended template. What was on their paper never changes."""

import json
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from pcrit.classroom.quizzes.quiz import QuizProblem
from pcrit.classroom.storage.json_files import compact_json
from pcrit.classroom.storage.key import Key, pack_variants
from pcrit.errors import PcritError, quoted
from pcrit.grading.judge import tolerance_of
from pcrit.notation.prose import prose_text
from pcrit.notation.to_text import to_text
from pcrit.phrases import listing
from pcrit.problems.problem import Offer, Part, Problem
from pcrit.problems.stored_problem import problem_from_record, problem_record
from pcrit.problems.write_up.builder import write_up
from pcrit.problems.write_up.writeup import Writeup
from pcrit.solver.dimensions import Stock, Word
from pcrit.solver.float_compiler import holds
from pcrit.templates.givens import GivenValue, given_text, value_of
from pcrit.templates.structures import structured_as
from pcrit.templates.template import PartSpec, Template
from pcrit.units.quantity import Quantity

_NUMBER = re.compile(r"\d+(?:\.\d+)?")


def refitted_key(
    key: Key,
    mended: Mapping[int, Template],
    excused: Collection[str] = (),
    later: Iterable[tuple[int, str]] = (),
) -> tuple[Key, list[str]]:
    """With warnings. `mended` is by problem, and `excused` are the parts whose answers no longer count.

    `later` has the problem and the stored record of each of a homework's variants that is on no paper.
    """
    slots = tuple(
        replace(slot, template=mended.get(slot.number, slot.template)) for slot in key.quiz.problems
    )
    variants: dict[str, str] = {}
    warnings: dict[str, None] = {}

    def refitted(number: int, old: Problem, who: str) -> Problem:
        refit, template = _Refit(slots[number - 1], old, excused), mended[number]
        try:
            problem = refit.problem()
        except PcritError as error:
            raise PcritError(
                f"{template.source.place or template.id} does not fit problem {number} as "
                f"{who} saw it: {error} Nothing was changed. If the question itself was "
                "wrong, give everyone the marks with --credit, or leave it out with --drop."
            ) from None
        warnings.update(dict.fromkeys(f"Problem {number}: {warning}" for warning in refit.warnings))
        return problem

    for paper in key.papers:
        if paper.variants not in variants:
            problems = paper.problems(key.quiz)
            for number in mended:
                problems[number - 1] = refitted(number, problems[number - 1], paper.student.label)
            variants[paper.variants] = pack_variants(problems)
    records = dict(key.refitted)
    for number, record in later:
        if number in mended:
            template = key.quiz.problems[number - 1].template
            old = problem_from_record(template, json.loads(records.get(record, record)))
            records[record] = compact_json(
                problem_record(refitted(number, old, "a student with new numbers"))
            )
    papers = tuple(replace(paper, variants=variants[paper.variants]) for paper in key.papers)
    return replace(key, quiz=replace(key.quiz, problems=slots), papers=papers, refitted=records), list(
        warnings
    )


class _Refit:
    def __init__(self, slot: QuizProblem, old: Problem, excused: Collection[str]) -> None:
        self._slot, self._template, self._old, self._excused = slot, slot.template, old, excused
        self.warnings: list[str] = []

    def problem(self) -> Problem:
        old = self._old
        template = self._template = structured_as(self._template, old.given)
        asked, now = ([f"{p.name} ({p.kind})" for p in each.parts] for each in (old.template, template))
        if asked != now:
            raise PcritError(f"the paper asked for {listing(asked)}, and it now asks for {listing(now)}.")
        if old.units not in template.unit_systems:
            raise PcritError(f"it no longer has {old.units.upper()} units.")
        given = self._givens()
        values = template.solution.evaluate({name: value_of(value) for name, value in given.items()})
        if lost := [name for name in template.wanted if name not in values]:
            raise PcritError(f"{listing(lost)} cannot be worked out from their givens.")
        for needed in () if old.warnings else template.requirements:
            if not holds(needed.condition, values):
                raise PcritError(f"their givens break the condition {quoted(needed.text, 200)}. Loosen it.")
        record = problem_record(replace(old, given=given))
        for part, spec in zip(old.parts, template.parts, strict=True):
            if part.spec.options and part.name in record.get("options", ()):
                record["options"][part.name] = [_place(part, spec, at) for at in record["options"][part.name]]
        try:
            new = problem_from_record(template, record)
        except PcritError:
            raise PcritError("the options on their paper no longer have one right answer.") from None
        self._check_wording(write_up(old), write_up(new))
        offers = {now.name: self._offer(was, now) for was, now in zip(old.parts, new.parts, strict=True)}
        return replace(new, offers=offers)

    def _givens(self) -> dict[str, GivenValue]:
        """A constant that the paper never showed is part of the key, and so follows the template."""
        template, old = self._template, self._old
        seen = {*old.stated, *self._slot.pinned} & old.given.keys()
        if gone := sorted(seen - template.solution.given.keys()):
            raise PcritError(f"the paper gave {listing(gone)}, which it no longer has.")
        if unseen := sorted((template.stated & template.solution.given.keys()) - old.stated):
            raise PcritError(f"it states {listing(unseen)}, which the paper did not.")
        given: dict[str, GivenValue] = {}
        for each in template.givens:
            picks, stored = each.picks[old.units], old.given.get(each.name)
            if len(picks) == 1 and each.name not in seen:
                stored = picks[0].value
            if stored is None:
                raise PcritError(f"it draws {each.name}, which the paper did not give.")
            matching = [
                pick for pick in (*picks, *each.table.get(old.units, {}).values()) if pick.value == stored
            ]
            if not matching and each.name not in self._slot.pinned:
                self.warnings.append(
                    f"{each.name} stays as on the papers, though the template now has other values."
                )
            brought = matching[0].brings if matching else {}
            given[each.name] = stored
            for name in (variable.name for variable in each.brought):
                if name in brought and name not in seen:
                    given[name] = brought[name]
                elif name in old.given:
                    given[name] = old.given[name]
                    if brought.get(name, given[name]) != given[name] and name not in self._slot.pinned:
                        self.warnings.append(
                            f"{name} stays as on the papers, though the template has another value."
                        )
        for name, value in given.items():
            if not _suits(template, name, value):
                raise PcritError(f"{name} was {quoted(given_text(value))}, which it can no longer be.")
        return given

    def _check_wording(self, old: Writeup, new: Writeup) -> None:
        before, after = _asking(old), _asking(new)
        if gone := list(Counter(_NUMBER.findall(before)) - Counter(_NUMBER.findall(after))):
            raise PcritError(f"the question no longer has the number {gone[0]}, which the paper showed.")
        if before != after:
            self.warnings.append(
                "its wording has changed. The solutions have the new words, and the papers the old."
            )
        if _shown_work(old) != _shown_work(new):
            raise PcritError("the working that the paper showed would be different.")
        for was, now in zip(old.questions, new.questions, strict=True):
            if was.unit and now.unit and was.unit.text != now.unit.text:
                raise PcritError(
                    f"the paper asked for ({was.letter}) in {was.unit.text or 'no unit'}, "
                    f"and it now asks in {now.unit.text or 'no unit'}."
                )
            if [prose_text(c.text) for c in was.choices] != [prose_text(c.text) for c in now.choices]:
                raise PcritError(f"the options of ({was.letter}) would read differently.")

    def _offer(self, old: Part, new: Part) -> Offer:
        """The options of a numeric part were made round the old key, and may not hold the new one."""
        if not new.spec.kind.is_number or not new.options or old.key == new.key:
            return Offer(new.options, new.right)
        label, nearest = self._slot.parts[new.problem.parts.index(new)].label, new.options[new.right[0]].value
        assert isinstance(nearest, float)
        assert isinstance(new.key, float)
        assert new.unit is not None
        if not tolerance_of(new, self._slot.rules).accepts(nearest, new.key, new.unit):
            if label not in self._excused:
                raise PcritError(
                    f"none of the options of {label} is the new answer. "
                    f"The rest can be reworked once {label} is credited or dropped."
                )
            self.warnings.append(f"where no option of {label} is right, its solution ticks the nearest.")
        return Offer(tuple(replace(option, mistake=None) for option in new.options), new.right)


def _place(part: Part, mended: PartSpec, place: int) -> int:
    """Of an option in the mended list, which may be in another order."""
    option = part.spec.options[place]
    same = [
        at
        for at, each in enumerate(mended.options)
        if (each.text, each.figure) == (option.text, option.figure)
    ]
    if not same:
        raise PcritError(f"({part.letter}) offered {quoted(option.text)}, which it no longer has.")
    return place if place in same else same[0]


def _suits(template: Template, name: str, value: GivenValue) -> bool:
    variable = template.solution.given[name]
    if isinstance(value, Quantity):
        return variable.type == value.unit.dimension
    if isinstance(value, str):
        return isinstance(variable.type, Word) and (not variable.words or value in variable.words)
    return isinstance(variable.type, Stock) and variable.type.dimension == value[0].unit.dimension


def _asking(writeup: Writeup) -> str:
    return " ".join(map(prose_text, (writeup.statement, *(each.prompt for each in writeup.questions))))


def _shown_work(writeup: Writeup) -> list[list[str]]:
    return [list(map(to_text, (*step.lines, *step.sides))) for step in writeup.shown_work]
