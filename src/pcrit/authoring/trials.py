"""Tries a template over many seeds, in one system of units."""

import re
from collections import Counter
from collections.abc import Iterator

from pcrit.authoring.findings import Finding
from pcrit.documents.handout import Handout
from pcrit.documents.html_and_pdf import render_html
from pcrit.errors import PcritError, quoted
from pcrit.grading.grader import grade
from pcrit.grading.judge import Judge
from pcrit.grading.marks import Rules
from pcrit.notation.prose import prose_text
from pcrit.problems.problem import LETTERS, Problem
from pcrit.problems.sampling.sampler import MAX_ATTEMPTS, Sampler, draw
from pcrit.problems.write_up.builder import write_up
from pcrit.problems.write_up.writeup import Writeup
from pcrit.solver.expression import Values
from pcrit.solver.float_compiler import holds
from pcrit.solver.solution import run
from pcrit.templates.chapter import DEFAULT_CHAPTER
from pcrit.templates.givens import Given, given_text
from pcrit.templates.sentences import mentions
from pcrit.templates.template import Template
from pcrit.units.quantity import Quantity
from pcrit.units.unit import NUMBER, UnitSystem

RARE = 0.01
FEW_VARIANTS = 10
_RENDERED = 3


def condition_findings(template: Template, units: UnitSystem) -> Iterator[Finding]:
    throws, met = [], 0
    for attempt in Sampler(template, units, {}, None).throws(0):
        throws.append(attempt)
        met += not attempt.broken
        if met >= RARE * MAX_ATTEMPTS:
            return
    if met >= RARE * len(throws):
        return
    broken = Counter(requirement for attempt in throws for requirement in attempt.broken)
    worst, count = broken.most_common(1)[0]
    message = f"{quoted(worst.text, 200)} is " + ("never met" if count == len(throws) else "rarely met")
    message += f": it holds in {len(throws) - count} of {len(throws)} draws"
    if len(broken) > 1:
        message += f", and all conditions together in {met}"
    key = f"require[{template.requirements.index(worst) + 1}]"
    yield Finding("warning" if met else "error", key, f"{message}. Widen the givens, or loosen it.", 0, units)


def _preference_findings(template: Template, units: UnitSystem, drawn: list[Values]) -> Iterator[Finding]:
    """pcrit passes over only so many seeds."""
    seeds = len(drawn)
    for number, wish in enumerate(template.preferences, 1):
        met = sum(holds(wish.condition, values) for values in drawn)
        if (wish.share > 0 and met < seeds // 20) or (wish.share < 1 and seeds - met < seeds // 20):
            message = f"{quoted(wish.text, 200)} holds for {met} of {seeds} seeds. Change it, or the givens."
            yield Finding("warning", f"prefer[{number}]", message, None, units)


def trial_findings(template: Template, units: UnitSystem, seeds: int) -> Iterator[Finding]:
    """Stops at the first seed that makes no problem."""
    variants, drawn = set(), []
    unfair: list[tuple[int, str]] = []
    for seed in range(seeds):
        try:
            problem = draw(template, seed, units)
            writeup = write_up(problem)
            if seed < _RENDERED:
                choices = write_up(draw(template, seed, units, multiple_choice=True))
                for kind in ("paper", "solution"):
                    render_html(Handout(template.title, (writeup, choices)), kind)
            for key, message in (
                *_unshown(problem, writeup),
                *_unmarked(problem, writeup),
                *_too_tight(problem),
            ):
                yield Finding("error", key, message, seed, units)
        except PcritError as error:
            yield Finding("error", "", str(error).removeprefix(f"{template.source.place}: "), seed, units)
            return
        for name in _unsigned(problem, writeup):
            message = "its key is negative, but no sign convention is given. Add 'positive'."
            yield Finding("warning", f"ask.{name}", message, seed, units)
        drawn.append(problem.values)
        variants.add(_variant(problem, writeup))
        unfair += [
            (seed, fault) for fault in Sampler(problem.template, units, {}, None).best(seed).faults[:1]
        ]
        if len(unfair) >= max(_RENDERED, seed):
            # Each of these tries every draw that it may, so a few are enough to tell.
            seeds = seed + 1
            break
    yield from _preference_findings(template, units, drawn)
    if unfair:
        message = f"{len(unfair)} of {seeds} seeds find no fair draw: {unfair[0][1]}."
        yield Finding("warning", "given", f"{message} Change the ranges of the givens.", unfair[0][0], units)
    if len(variants) < min(FEW_VARIANTS, seeds / 3):
        message = f"too few variants: {seeds} seeds give only {len(variants)}. Widen a range, or add a given."
        yield Finding("warning", "given", message, None, units)


def _variant(problem: Problem, writeup: Writeup) -> object:
    """What a student can tell apart. The order of options does not count."""
    asked = [(q.prompt, frozenset(choice.text for choice in q.choices)) for q in writeup.questions]
    stated = [problem.given[name] for name in sorted(problem.stated)]
    return writeup.statement, writeup.shown_work, *problem.template.structure.values(), *asked, *stated


def _unshown(problem: Problem, writeup: Writeup) -> Iterator[tuple[str, str]]:
    template = problem.template
    needed = (
        template.solution.working(problem.values, template.wanted) - problem.stated - set(template.symbols)
    )
    sources = [
        template.statement,
        *(text for p in problem.parts for text in (p.spec.prompt, *(o.text for o in p.options))),
    ]
    told = problem.stated.union(*(mentions(source).used for source in sources))
    page = " ".join(
        map(prose_text, (writeup.statement, *(question.prompt for question in writeup.questions)))
    )
    for given in template.givens:
        is_word = isinstance(problem.given[given.name], str)
        word_is_told = is_word and (given.name in told or len(given.picks[problem.units]) == 1)
        for name in (given.name, *(variable.name for variable in given.brought)):
            value = problem.given[name]
            # A support implies K, and "doubled" implies 2; but tables of materials and sections differ.
            implied = word_is_told and _needs_no_table(given, name, value)
            written_out = (
                not is_word and len(given.picks[problem.units]) == 1 and _on_page(given_text(value), page)
            )
            if name in needed and not implied and not written_out:
                missing = given.name if template.solution.given[name].implied and not word_is_told else name
                fix = f"Put {{{{ {missing} }}}} in the statement."
                yield (
                    f"given.{given.name}",
                    f"the solution needs {name}, but the problem never shows it. {fix}",
                )


def _unsigned(problem: Problem, writeup: Writeup) -> Iterator[str]:
    """Templates of the first release's chapter are left alone, so that `--strict` passes what it did."""
    for part, question in zip(problem.parts, writeup.questions, strict=True):
        told = re.search(r"positive|negative|\bsigns?\b", prose_text((*writeup.statement, *question.prompt)))
        is_negative = isinstance(part.key, float) and part.key < 0
        if is_negative and not told and problem.template.chapter.name != DEFAULT_CHAPTER:
            yield part.name


def _needs_no_table(given: Given, name: str, value: object) -> bool:
    if not isinstance(value, Quantity):
        return True
    return name in given.implied if given.lookup else value.unit.dimension == NUMBER


def _on_page(text: str, page: str) -> bool:
    return text.replace(" ", "") in page.replace(" ", "")


def _unmarked(problem: Problem, writeup: Writeup) -> Iterator[tuple[str, str]]:
    result = grade(problem, {part.name: part.key_text for part in problem.parts})
    for part, question in zip(problem.parts, writeup.questions, strict=True):
        if (mark := result.parts[part.name]).verdict != "correct":
            yield (
                f"ask.{part.name}",
                f"its own key {quoted(part.key_text)} is marked {mark.verdict}. {mark.feedback}",
            )
        texts = [prose_text(choice.text) for choice in question.choices if choice.figure is None]
        for letter, option in zip(LETTERS, part.options, strict=False):
            word = str(option.value or option.text).upper()
            if word != letter and word in list(LETTERS[: len(part.options)]):
                yield (
                    f"ask.{part.name}",
                    f"option {letter} is named {word}, as another is lettered. Rename it.",
                )
        if len(set(texts)) < len(texts):
            yield f"ask.{part.name}", "two of its options have the same text. Reword one."


def _too_tight(problem: Problem) -> Iterator[tuple[str, str]]:
    judge = Judge(problem, Rules())
    worked = [run(plan, problem.values.copy()) for plan in problem.template.hand_plans[problem.units]]
    for part in problem.parts:
        if part.kind.is_number and part.spec.tolerance is not None and part.spec.target:
            low, high = judge.accepted(part)
            values = [values.get(part.spec.target) for values in worked]
            if any(isinstance(value, float) and not low <= value <= high for value in values):
                tight = f"the tolerance {quoted(part.spec.tolerance.text)} is too tight"
                yield f"ask.{part.name}", f"{tight}: honest work to three figures fails it. Use 2%."
