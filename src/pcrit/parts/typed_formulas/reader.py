"""Finds the formula that a student means, among working and remarks. It is never run as code."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from pcrit.answers import Unreadable
from pcrit.errors import PcritError, quoted
from pcrit.notation.symbols import GREEK
from pcrit.notation.to_text import to_text
from pcrit.parts.typed_formulas.grammar import ways_to_read
from pcrit.parts.typed_formulas.pasted_notation import plain_formula
from pcrit.parts.typed_formulas.remarks import Passage, passages, stray
from pcrit.parts.typed_formulas.symbol_names import names_for, unknown, variable_names
from pcrit.problems.problem import Part
from pcrit.seeded_random import SeededRandom
from pcrit.solver.dimensions import dimension_of
from pcrit.solver.expression import Expr, names_in, walk
from pcrit.solver.expression_math import typeset
from pcrit.solver.expression_parser import parse
from pcrit.solver.float_compiler import FAILURES, Compiled, compile_expression
from pcrit.units.unit import parse_unit

MAX_STATEMENTS = 12
# Working is rounded, and 0.7 and 1/√2 are one K.
_ROUNDING = 0.025
_LABEL = re.compile(r"([^\W\d][\w']{0,24})(?: ?\([\w ]{1,9}\)| [a-z]{1,4}| ?\^\(?([2-4])\)?)?")
_OWN_NAME = re.compile(r"\b([^\W\d]\w{0,3}) ?=")
_UNIT_AT_END = re.compile(
    r"(?<=[\w)⟩]) (?:in )?([^ (),;]{1,9})(?=\.?$|[,;]| \()|(?<=[\w)⟩]) ?\((?:in )?([^ ()]{1,9})\)"
)

Forms = tuple[Expr, ...]
"""The ways to read one side of an equals sign, the likeliest first."""


def read_formula(text: str, part: Part, *, has_dimensions: bool = True) -> list[tuple[str, Compiled]]:
    """Each way to read it, as text and as a function: EI/4L² has two. Raises Unreadable."""
    variables = part.problem.template.solution.variables
    return [
        (to_text(typeset(expr, lambda n: variables[n].symbol)), compile_expression(expr))
        for expr in _Answer(part, has_dimensions).read(text)
    ]


@dataclass
class _Statement:
    """Such as P = π²EI/(KL)² = π²EI/L²."""

    passage: Passage
    label: str
    power: str
    """The 2 of r² = d²/16."""
    sides: list[str]
    forms: list[Forms] = field(default_factory=list)
    """Of the sides that can be worked out."""
    fault: Unreadable | None = None
    """Why the last side cannot be."""
    broken: bool = False
    """Whether that side is no formula at all, rather than a general one such as π²EI/(KL)²."""

    @classmethod
    def of(cls, passage: Passage) -> "_Statement":
        sides = [side.strip() for side in passage.text.split("=") if side.strip()]
        label = _LABEL.fullmatch(sides[0]) if len(sides) > 1 else None
        if label is None:
            return cls(passage, "", "", sides)
        return cls(passage, label[1], label[2] or "", sides[1:])


class _Answer:
    def __init__(self, part: Part, has_dimensions: bool) -> None:
        self._has_dimensions = has_dimensions
        self._part, self._template = part, part.problem.template
        self._solution, self._target = self._template.solution, part.spec.reads[0]
        upstream, variables = self._solution.upstream[self._target], self._solution.variables
        self._allowed = [s for s in self._template.symbols if s in upstream or variables[s].is_position]
        self._known = variable_names(self._template)
        self._defined: dict[str, Forms] = {}

    def read(self, text: str) -> Forms:
        text = self._trimmed(plain_formula(text))
        # Beside 'k = π/L', kx is a product and no longer a word.
        own = {word: (unknown(word),) for word in _OWN_NAME.findall(text) if text.count(word) > 1}
        found = passages(text, names_for(self._template, tuple(own.items())))
        statements = [_Statement.of(passage) for passage in found if passage.text.strip("= ")]
        if len(statements) > MAX_STATEMENTS:
            raise Unreadable(f"The answer has over {MAX_STATEMENTS} statements. Give only the result.")
        for _ in statements[:4]:  # One definition may rest on another.
            before = dict(self._defined)
            for statement in statements:
                self._work_out(statement)
                self._define(statement, statements)
            if self._defined == before:
                break
        claims = self._claims(statements)
        for claim in claims:
            if claim.passage.stray_word:
                raise stray(claim.passage.stray_word)
        # A step in symbols that were not asked for is left out, unless it is offered as an answer.
        every = [(forms, claim.passage.alternative) for claim in claims for forms in claim.forms]
        return self._agreed([f for f, offered in every if offered or self._in_scope(f)] or [every[-1][0]])

    def _trimmed(self, text: str) -> str:
        """Without the part's letter, a unit, and the commas that are part of a name."""
        letter = self._part.letter
        if letter not in self._known:
            text = re.sub(rf"^\({letter}\) ", "", text)
        text = re.sub(rf"^{letter}\) ?", "", text)
        text = re.sub(r"^([^\W\d]\w*),(\w{1,3} ?=)", r"\1_\2", text)
        text = re.sub(
            r"(_[^\W_]+), ?([^\W_]+)",
            lambda m: j if (j := f"{m[1]}_{m[2]}") in self._endings() else m[0],
            text,
        )
        text = re.sub(r"^([^\W\d](?:_\w+|cr)?) ?:", r"\1 =", text)
        return _UNIT_AT_END.sub(lambda m: "" if self._is_unit(m[1] or m[2]) else m[0], text)

    def _endings(self) -> set[str]:
        return {word[word.index("_") :] for word in self._known if "_" in word}

    def _is_unit(self, word: str) -> bool:
        if word in self._known or names_for(self._template).spell(word):
            return False
        with suppress(PcritError):
            return parse_unit(word, exact_case=True).dimension == self._solution.types[self._target]
        return False

    def _work_out(self, statement: _Statement) -> None:
        own = {label: forms for label, forms in self._defined.items() if label != statement.label}
        names = names_for(self._template, tuple(own.items()))
        statement.forms, statement.fault, statement.broken = [], None, False
        for side in statement.sides:
            statement.fault, statement.broken = None, False
            try:
                ways = ways_to_read(side, names)
            except Unreadable as fault:
                statement.fault, statement.broken = fault, True
                continue
            valued = [way for way in ways if not _unknowns(way.expr)]
            fitting = [way for way in valued if self._fits(way.expr)]
            # Le is the effective length, and is L times E only if that makes sense of the formula.
            missing = [word for word in _unknowns(ways[0].expr) if not (valued and self._is_product(word))]
            if missing and not fitting:
                statement.fault = Unreadable(f"{quoted(missing[0])} has no meaning here. {self._advice()}")
                continue
            if any(not way.strained for way in fitting):
                valued = [way for way in valued if not way.strained]
            valued.sort(key=lambda way: (way not in fitting, way.strained))
            statement.forms.append(tuple(dict.fromkeys(way.expr for way in valued)))

    def _is_product(self, word: str) -> bool:
        """EI is E times I, letter for letter, whatever the solution calls EI."""
        return set(word) <= set(self._template.symbols)

    def _define(self, statement: _Statement, statements: Sequence[_Statement]) -> None:
        """Takes up a side condition, such as K = 2, that the rest of the answer uses."""
        label, variable = statement.label, self._known.get(statement.label)
        if not label or not statement.forms or statement.broken or self._names_target(label):
            return
        if variable in self._allowed:
            if len(statements) > 1 and variable in names_in(statement.forms[-1][0]):
                self._agreed([(parse(variable),), statement.forms[-1]])
            return
        twins = [forms for other in statements if other.label == label for forms in other.forms]
        is_name = variable or label in GREEK or len(label) < 3 or not names_for(self._template).spell(label)
        if len(statements) > 1 and is_name:
            values = self._agreed([forms for forms in twins if self._in_scope(forms)] or twins[-1:])
            root = parse(f"1/{statement.power or 1}")
            self._defined[label] = tuple(Expr("^", (v, root)) if statement.power else v for v in values)

    def _claims(self, statements: Sequence[_Statement]) -> list[_Statement]:
        """The statements that say what the answer is."""
        claims, faults = [], []
        for statement in statements:
            passage, label = statement.passage, statement.label
            is_mention = not label and passage.after_prose and re.fullmatch(r"[^\W\d](_\w+)?", passage.text)
            if len(statements) > 1 and not passage.alternative and (is_mention or "<" in passage.text):
                continue
            is_used = label in self._defined and any(label in side for s in statements for side in s.sides)
            is_aside = (label in self._known or is_used) and not self._names_target(label)
            stands_alone = self._names_target(label) if label else not passage.in_prose
            if statement.fault and not is_aside:
                if statement.broken or passage.alternative:
                    raise statement.fault
                faults.append(statement.fault)
            could_be = statement.forms and self._fits(last := statement.forms[-1][0]) and names_in(last)
            if statement.forms and (passage.alternative or stands_alone or (could_be and not is_aside)):
                claims.append(statement)
        if faults and not any(self._fits(claim.forms[-1][0]) for claim in claims):
            raise faults[0]
        return claims or self._only_formula(statements)

    def _only_formula(self, statements: Sequence[_Statement]) -> list[_Statement]:
        """Where nothing is named as the answer or has its dimension, what is most like an answer."""
        formulas = [
            s for s in statements if s.forms and (names_in(*s.forms[-1]) or s.label not in self._known)
        ]
        if formulas:
            return [max(formulas, key=lambda statement: len(statement.sides[-1]))]
        faults = (statement.fault for statement in statements if statement.fault)
        raise next(faults, Unreadable(f"No formula was found. {self._advice()}"))

    def _agreed(self, sides: Sequence[Forms]) -> Forms:
        """The readings of the last that are equal to some reading of each of the others."""
        agreed = tuple(
            expr
            for expr in sides[-1]
            if all(any(self._equal(expr, e) for e in forms) for forms in sides[:-1])
        )
        if not agreed:
            raise Unreadable(
                "The answer holds two formulas that are not equal. Give only the one that you mean."
            )
        return agreed

    def _equal(self, first: Expr, second: Expr) -> bool:
        for sample in range(3):
            rng, sizes = SeededRandom("agreement", sample), self._part.problem.values
            values = {
                name: size * (0.6 + rng.below(name, 1000) / 1000)
                for name in self._template.symbols
                if isinstance(size := sizes[name], float)
            }
            results: list[float] = []
            for expr in (first, second):
                with suppress(*FAILURES):
                    results.append(compile_expression(expr)(dict(values)))
            if len(results) == 1 or (results and not math.isclose(*results, rel_tol=_ROUNDING)):
                return False
        return True

    def _names_target(self, label: str) -> bool:
        """P, Pc and P_crit all name P_cr, unless one is the name of something else."""
        if label in self._known:
            return self._known[label] == self._target
        own = [word for word, variable in self._known.items() if variable == self._target]
        return any(label.partition("_")[0] == word.partition("_")[0] for word in own)

    def _fits(self, expr: Expr) -> bool:
        if not self._has_dimensions:
            return True
        with suppress(PcritError, *FAILURES):
            return dimension_of(expr, self._solution.types) == self._solution.types[self._target]
        return False

    def _in_scope(self, forms: Forms) -> bool:
        return set(names_in(forms[0])) <= set(self._allowed)

    def _advice(self) -> str:
        symbols = ", ".join(to_text(self._solution.variables[name].symbol) for name in self._allowed)
        return f"Write one formula in {symbols or 'π'} and numbers."


def _unknowns(expr: Expr) -> list[str]:
    return [node.text for node in walk(expr) if node.op == "word"]
