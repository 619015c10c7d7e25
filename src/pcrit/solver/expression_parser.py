"""The whitelist parser: arithmetic, comparisons and a fixed set of functions. Nothing is ever run as code."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from typing import NoReturn

from pcrit.errors import PcritError, quoted, suggest
from pcrit.solver.expression import COMPARISONS, Expr, is_call, name, walk
from pcrit.solver.functions import ARGUMENT_COUNTS, FUNCTIONS, UNRESERVED
from pcrit.units.quantity import parse_quantity
from pcrit.units.unit import LISTED

MAX_LENGTH = 400
MAX_TOKENS = 160
MAX_DEPTH = 20
NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,39}")
RESERVED = frozenset({"pi", "and", "or", "not", *FUNCTIONS}).difference(UNRESERVED, ["atan2"])

_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?"
# "2 L" and "2 t" are more likely a product that lacks its sign. In brackets, any unit will do.
_UNIT = "|".join(re.escape(unit) for unit in (*LISTED, "degC", "degF") if unit not in ("%", "L", "t"))
_TOKEN = re.compile(
    rf"""\s*(?:(?P<number>{_NUMBER}(?:\s+(?:{_UNIT})(?!\w)(?:\^[1-9])?|\s*\[[^\]]*\])?)
    |(?P<name>{NAME.pattern})|(?P<word>"[^"]*"|'[^']*')|(?P<sign>\*\*|[<>=!]=|[-+*/^<>(),]))""",
    re.VERBOSE,
)


_LIMITED = ContextVar("limited", default=True)


@contextmanager
def without_length_limits() -> Iterator[None]:
    """For text that a member writes itself, which grows with its loads."""
    token = _LIMITED.set(False)
    try:
        yield
    finally:
        _LIMITED.reset(token)


@lru_cache(maxsize=4096)
def parse(text: str) -> Expr:
    """An expression such as `pi^2*E*I/L_e^2` or `ends == "fixed-free" and L > 2 m`."""
    if len(text) > MAX_LENGTH and _LIMITED.get():
        raise PcritError(f"{quoted(text)} is over {MAX_LENGTH} characters long. Split it into steps.")
    return _Parser(text).whole()


def parse_assignment(text: str) -> tuple[str, Expr]:
    """`name = expression`."""
    target, sign, rest = text.partition("=")
    if not sign or rest.startswith("=") or not NAME.fullmatch(target.strip()):
        raise PcritError(f"{quoted(text)} must have the form 'name = expression'.")
    return target.strip(), parse(rest.strip())


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens: list[tuple[str, str]] = []
        self.position = self.depth = 0
        offset = 0
        while text[offset:].strip():
            match = _TOKEN.match(text, offset)
            if match is None or match.lastgroup is None:
                self.fail(f"{quoted(text[offset:].strip(), 12)} is not allowed here")
            self.tokens.append((match.lastgroup, match[match.lastgroup].replace("**", "^")))
            offset = match.end()
        if len(self.tokens) > MAX_TOKENS and _LIMITED.get():
            self.fail(f"it has over {MAX_TOKENS} numbers, names and signs. Split it into steps")

    def fail(self, reason: str) -> NoReturn:
        raise PcritError(
            f"cannot read {quoted(self.text)}: {reason.rstrip('.')}{'' if '?' in reason else '.'}"
        )

    def take(self, *wanted: str) -> str | None:
        if self.position < len(self.tokens) and self.tokens[self.position][1] in wanted:
            self.position += 1
            return self.tokens[self.position - 1][1]
        return None

    def whole(self) -> Expr:
        expr = self.condition()
        if self.position < len(self.tokens):
            self.fail(f"{quoted(self.tokens[self.position][1])} is out of place. Write * for every product")
        return expr

    def chain(self, operand: Callable[[], Expr], *signs: str) -> Expr:
        expr = operand()
        while sign := self.take(*signs):
            expr = Expr(sign, (expr, operand()))
        return expr

    def nested(self, inner: Callable[[], Expr]) -> Expr:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            self.fail(f"it is nested over {MAX_DEPTH} deep")
        expr = inner()
        self.depth -= 1
        return expr

    def condition(self) -> Expr:
        return self.chain(lambda: self.chain(self.comparison, "and"), "or")

    def comparison(self) -> Expr:
        if self.take("not"):
            return Expr("not", (self.nested(self.comparison),))
        left, whole = self.sum(), None
        while sign := self.take(*COMPARISONS):
            if whole and any(node.op == "and" for node in walk(left)):
                self.fail("a condition cannot be compared")
            right = self.sum()
            link = Expr(sign, (left, right))
            whole, left = link if whole is None else Expr("and", (whole, link)), right
        return whole or left

    def sum(self) -> Expr:
        return self.chain(lambda: self.chain(self.signed, "*", "/"), "+", "-")

    def signed(self) -> Expr:
        if sign := self.take("-", "+"):
            operand = self.nested(self.signed)
            return Expr("neg", (operand,)) if sign == "-" else operand
        base = self.atom()
        return Expr("^", (base, self.nested(self.signed))) if self.take("^") else base

    def atom(self) -> Expr:
        if self.position == len(self.tokens):
            self.fail("it ends too soon")
        kind, text = self.tokens[self.position]
        self.position += 1
        if kind == "number":
            if re.search(r"\s[^\]]+$", text) and self.take("^"):
                self.fail(f"the power after {quoted(text)} is unclear. Write (2 m)^2 or 2 [m^2]")
            return Expr("number", quantity=parse_quantity(text.replace("[", " ").replace("]", "")))
        if kind == "word":
            return Expr("word", text=text[1:-1])
        if text == "(":
            return self.closed(self.nested(self.condition))
        if text == "pi":
            return Expr("pi")
        if kind == "name" and self.take("("):
            return self.closed(self.call(text))
        if kind != "name" or text in RESERVED:
            self.fail(f"{quoted(text)} is out of place")
        return name(text)

    def closed(self, expr: Expr) -> Expr:
        if not self.take(")"):
            self.fail("a ')' or a '*' is missing")
        return expr

    def call(self, function: str) -> Expr:
        if function not in FUNCTIONS:
            self.fail(f"{quoted(function)} is not a function. {suggest(function, FUNCTIONS)}")
        args = [self.nested(self.condition)]
        while self.take(","):
            args.append(self.nested(self.condition))
        if len(args) not in ARGUMENT_COUNTS[function] and _LIMITED.get():
            self.fail(f"{function} cannot take {len(args)} argument(s)")
        if function == "solve":
            if args[0].op != "name" or args[1].op != "==":
                self.fail("write solve(unknown, left == right, lowest, highest)")
            if any(is_call(inner, "solve") for arg in args for inner in walk(arg)):
                self.fail("one solve cannot hold another")
        return Expr("call", tuple(args), function)
