"""Which of a template's parts an exam asks: those that no later part builds on."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from pcrit.templates.sentences import mentions
from pcrit.templates.template import PartSpec, Template

_NAMES_A_PART = re.compile(
    r"\b(?:[Pp]arts? \(?([a-t])\b|(?:[Ii]n|[Ff]rom|[Oo]f|[Tt]o|and|[Uu]sing) \(([a-t])\))"
)
_LOOKS_BACK = re.compile(
    r"""\b(?:hence|thus|therefore|then|there|again|instead|now|your?|previous|preceding|earlier|this|these|those
    |same\ (?:terms|loads?)|with\ it|gives\ it|about\ it
    |(?:find|use|write|give|repeat)\ (?:it|that)|(?:found|value|result)\ above
    |(?:of|at|in|for|under|with|by|from|to|using)\ that(?!\ of)|as\ much
    |(?:other|lesser|greater|smaller|larger)\ one)\b""",
    re.IGNORECASE | re.VERBOSE,
)
_ASKS = re.compile(
    r"(?:Find|Give|Write|Choose|Draw|Estimate|Calculate|Compute|Determine|Evaluate|State|Classify|Select|Hence"
    r"|(?:\w+ )?(?:[Ww]hat|[Ww]hich|[Hh]ow|[Ww]here)|Is|Does|Will)\b"
)
_SETS_A_RULE = re.compile(r"[.?:;] (?!Do not round|Give\b|Answer\b)\S")


def final_parts(template: Template) -> tuple[str, ...]:
    """Where it cannot tell that a question stands alone, it keeps the part that the question may lean on."""
    parts, chosen = template.parts, template.exam
    if template.finds_error:
        return tuple(part.name for part in parts)
    asked: list[PartSpec] = []
    leant_on: set[str] = set()
    for place in reversed(range(len(parts))):
        part, later = parts[place], parts[place + 1 :]
        needed = part.name in leant_on or _is_final(template, part, later, asked)
        if chosen.get(part.name, needed) is not False:
            asked.append(part)
            if part.name not in chosen:
                leant_on |= _referred_to(template, part, parts[:place])
    return tuple(part.name for part in reversed(asked))


def _is_final(template: Template, part: PartSpec, later: Sequence[PartSpec], asked: list[PartSpec]) -> bool:
    step = template.solution.step.get(part.target or "")
    if part.kind.has_pieces or (step and step.picks_from):
        return True  # a diagram, and a size from stock, are what a designer hands on
    # A pick may be a guess, so the values that decide it are asked too.
    worked = [
        other for other in later if not can_be_guessed(other) and template.exam.get(other.name) is not False
    ]
    if not any(builds_on(template, other, part) for other in worked):
        return True
    prompt = " ".join(part.prompt.split())
    sets_the_scene = not _ASKS.match(prompt) or _SETS_A_RULE.search(re.sub(r"\$.*?\$|\{.*?\}", "x", prompt))
    return bool(sets_the_scene or told_by([part]) & untold(template, asked))


def can_be_guessed(part: PartSpec) -> bool:
    return bool(part.options) and part.kind.cardinality != "ordered"


def builds_on(template: Template, later: PartSpec, part: PartSpec) -> bool:
    solution = template.solution
    reach = rests_on(template, [later])
    found = {name for name in part.reads if name in solution.step}
    if part.options and part.target in found and part.target not in reach:
        # To take the lesser of two loads is to decide which of them governs.
        found = {name for name in solution.step[part.target].inputs if name in solution.step}
    return bool(found) and found <= reach and not set(later.reads) <= set(part.reads)


def rests_on(template: Template, parts: Collection[PartSpec]) -> frozenset[str]:
    return frozenset().union(*(template.solution.upstream[name] for part in parts for name in part.reads))


def told_by(parts: Collection[PartSpec]) -> set[str]:
    """The givens that these parts' prompts and options print."""
    texts = (text for part in parts for text in (part.prompt, *(option.text for option in part.options)))
    return {name for text in texts for name in mentions(text).printed}


def unstated(template: Template, asked: Collection[PartSpec]) -> set[str]:
    """The givens that the student is no longer told, if only these parts are asked."""
    on_paper = [figure for figure in template.figures if figure.where != "solution"]
    texts = (template.statement, *(text for figure in on_paper for text in (figure.caption, *figure.labels)))
    told = {name for text in texts for name in mentions(text).printed}
    told |= {name for figure in on_paper for name in figure.names.values()}
    return told_by(template.parts) - told - told_by([as_worded(template, p) for p in asked])


def untold(template: Template, asked: Collection[PartSpec]) -> set[str]:
    """Those of them that an answer needs."""
    needed = set(rests_on(template, asked))
    needed |= {given.name for given in template.givens if any(v.name in needed for v in given.brought)}
    return unstated(template, asked) & needed


def as_worded(template: Template, part: PartSpec) -> PartSpec:
    prompt = template.exam.get(part.name)
    return replace(part, prompt=prompt) if isinstance(prompt, str) else part


def _referred_to(template: Template, part: PartSpec, earlier: Sequence[PartSpec]) -> set[str]:
    prompt = " ".join(part.prompt.split())
    # A letter means the same part only while every part before it stays.
    if letters := [ord(max(found)) - ord("a") for found in _NAMES_A_PART.findall(prompt)]:
        return {other.name for other in earlier[: max(letters) + 1]}
    if not _LOOKS_BACK.search(prompt):
        return set()
    used = [other for other in earlier if builds_on(template, part, other)]
    return {other.name for other in (*earlier[-1:], *used[-1:])}
