"""The kinds of derived mistake. An id is the kind, the step and what was touched: 'factor-dropped:M:e'."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from pcrit.solver.expression import Expr

Sort = Literal["formula", "value", "units", "calculator"]


class Kind(NamedTuple):
    sort: Sort
    summary: str
    """For an id whose step is not to hand."""
    advice: str


class Edit(NamedTuple):
    """One way to get an expression wrong."""

    kind: str
    detail: str
    summary: str
    """Completes 'you ...'. It holds no value, and not the factor by which the result is off."""
    weight: float
    """How often people do it, where 1 is an everyday slip."""
    expr: Expr


_CANCEL = "Write the formula in symbols first, and then put each value in with its unit."

KINDS: Mapping[str, Kind] = {
    "factor-dropped": Kind("formula", "left a factor out", f"{_CANCEL} Is every factor there?"),
    "factor-inverted": Kind(
        "formula",
        "mixed up multiplying and dividing",
        "Should the result rise or fall as that quantity grows? Does it go above the line, or below?",
    ),
    "upside-down": Kind(
        "formula",
        "turned a fraction upside down",
        "Rearrange in symbols first. Should the result rise or fall as each quantity grows?",
    ),
    "factor-added": Kind(
        "formula",
        "put in a factor that does not belong",
        "Not every value in a question enters every formula. Does this one bear on what is asked?",
    ),
    "wrong-constant": Kind(
        "formula",
        "used the wrong numerical factor",
        "Formulas for like cases often differ only in their number. Which case is this one?",
    ),
    "wrong-power": Kind(
        "formula", "used a wrong power", "Check each power and root. Do the units come out as they should?"
    ),
    "power-misplaced": Kind(
        "calculator",
        "applied a power to the wrong thing",
        "What exactly does the power act on? Work out each bracket and each power by itself.",
    ),
    "brackets-dropped": Kind(
        "calculator",
        "left out a pair of brackets",
        "A factor outside a bracket acts on every term inside it. Work the bracket out first.",
    ),
    "term-dropped": Kind(
        "formula",
        "left a term out",
        "Make a sketch, and list everything that adds to this quantity or takes from it. Is each there?",
    ),
    "term-added": Kind(
        "formula",
        "counted a term that does not belong",
        "Mark on a sketch what this sum covers. Where does it start, and where does it end?",
    ),
    "term-sign": Kind(
        "formula",
        "gave a term the wrong sign",
        "Choose the positive sense first. Does each term act with it, or against it?",
    ),
    "wrong-function": Kind(
        "formula",
        "used the wrong function",
        "Try the formula on a case that you know, such as an angle of zero. Does it give what it should?",
    ),
    "wrong-extreme": Kind(
        "formula",
        "let the wrong case govern",
        "Work out every case, and set them side by side. Which of them governs, and why?",
    ),
    "angle-mode": Kind(
        "calculator",
        "mixed degrees and radians",
        "Is the angle in degrees or in radians, and is your calculator set to the same?",
    ),
    "wrong-value": Kind(
        "value",
        "put in another quantity of the same kind",
        "Both have the same unit, so only their meaning tells them apart. Which does the formula need?",
    ),
    "values-swapped": Kind(
        "value",
        "swapped two values",
        "Mark each symbol on a sketch before you put numbers in. Which value belongs to which?",
    ),
    "half-or-double": Kind(
        "value",
        "mixed up a whole and its half",
        "Mark it on a sketch. From where to where is it measured in this formula?",
    ),
    "wrong-distance": Kind(
        "value",
        "measured a distance between the wrong points",
        "Mark it on a sketch. Where does it start in this formula, and where does it end?",
    ),
    "shared-equally": Kind(
        "formula",
        "shared a load equally",
        "Shares are equal only where all is symmetric. Which equation settles them here?",
    ),
    "given-ignored": Kind(
        "value", "left a given out", "Tick off each value in the question as you use it. Is one left over?"
    ),
    "given-sign": Kind(
        "value",
        "put a value in with the wrong sign",
        "Choose the positive sense first, and put each value in with its own sign.",
    ),
    "unconverted": Kind(
        "units",
        "left a value in the wrong unit",
        "Put every value into one set of units first. Do your units cancel?",
    ),
    "other-formula": Kind(
        "formula",
        "used a neighbouring formula",
        "The two look alike, but answer different questions. What is each one for, and when does it hold?",
    ),
    "other-result": Kind(
        "formula",
        "gave another quantity than the one asked for",
        "Read the question again. Which quantity does it ask for, and what is still to do to reach it?",
    ),
}


def kind_of(mistake_id: str) -> Kind | None:
    """None unless the id is that of a derived mistake."""
    kind, colon, _ = mistake_id.partition(":")
    return KINDS.get(kind) if colon else None
