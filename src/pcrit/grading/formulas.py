"""Reads a formula as a student writes one: π²EI/(2L)², pi^2 E I/4L^2, or LaTeX. It is never run as code."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NoReturn

from pcrit.errors import PcritError, quoted
from pcrit.notation.to_text import to_text
from pcrit.problems.problem import Part
from pcrit.problems.template import Template
from pcrit.quantities.quantity import parse_quantity
from pcrit.quantities.reading import Unreadable, clean_text
from pcrit.quantities.reading.markup import without_markup
from pcrit.solver.compiling import Compiled, compile_expression
from pcrit.solver.expression import Expr, name
from pcrit.solver.parsing import MAX_DEPTH, MAX_TOKENS, parse
from pcrit.solver.typesetting import typeset

_FUNCTIONS = {"sqrt": "sqrt", "root": "sqrt", "√": "sqrt", "cbrt": "cbrt", "∛": "cbrt"}
_FUNCTIONS |= {function: function for function in ("sin", "cos", "tan", "sec", "exp", "ln")}
_SIGNS = str.maketrans("×·[]{}₀₁₂₃₄₅₆₇₈₉", "**()()0123456789")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_VULGAR = {"½": "(1/2)", "¼": "(1/4)", "¾": "(3/4)", "⅓": "(1/3)", "⅛": "(1/8)"}
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)?(?:e-?[0-9]{1,2}(?![0-9]))?|\.[0-9]+")
_LABEL = re.compile(r"^[^\W\d][\w,() ]{0,24}[=≈] ?|^= ?")

Token = tuple[Expr | str, bool]
"""An operand, or a sign or function; and whether a space stands before it."""


def read_formula(text: str, part: Part) -> list[tuple[str, Compiled]]:
    """Each way to read it, as text and as a function: EI/4L² has two. Raises Unreadable."""
    plain = _LABEL.sub("", without_markup(clean_text(text))).rstrip(". ")
    template = part.problem.template
    variables, upstream = template.solution.variables, template.solution.upstream[part.spec.reads[0]]
    allowed = ", ".join(
        to_text(variables[symbol].symbol) for symbol in template.symbols if symbol in upstream
    )
    tokens = _tokens(plain, _spellings(template), allowed or "π")
    readings = dict.fromkeys(_Reader(tokens, binds).whole() for binds in (_always, _unspaced, _never))
    return [
        (to_text(typeset(expr, lambda n: variables[n].symbol)), compile_expression(expr)) for expr in readings
    ]


def _always(spaced: bool) -> bool:
    return True


def _unspaced(spaced: bool) -> bool:
    return not spaced


def _never(spaced: bool) -> bool:
    return False


@lru_cache(maxsize=256)
def _spellings(template: Template) -> Mapping[str, Expr | str]:
    """Longest first. Another letter case counts only where it names nothing else."""
    exact: dict[str, Expr | str] = {"pi": Expr("pi"), "π": Expr("pi"), "Π": Expr("pi"), **_FUNCTIONS}
    for symbol in template.symbols:
        for spelling in (symbol, to_text(template.solution.variables[symbol].symbol)):
            exact |= dict.fromkeys(
                (spelling, spelling.replace("_", ""), re.sub("_(.+)", r"_(\1)", spelling)), name(symbol)
            )
    cased = {
        other: meaning
        for word, meaning in exact.items()
        for other in (word.lower(), word.upper(), word.title())
    }
    return dict(sorted((cased | exact).items(), key=lambda item: (-len(item[0]), item[0] not in exact)))


def _tokens(text: str, spellings: Mapping[str, Expr | str], allowed: str) -> list[Token]:
    text = re.sub(
        "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda raised: f"^({raised[0].translate(_RAISED)})", text.replace("**", "^")
    )
    text = re.sub(f"[{''.join(_VULGAR)}]", lambda vulgar: _VULGAR[vulgar[0]], text).translate(_SIGNS)
    tokens: list[Token] = []
    at = 0
    while at < len(text):
        spaced = text[at] == " "
        at += spaced
        word = next((word for word in spellings if text.startswith(word, at)), None)
        if word is not None:
            tokens.append((spellings[word], spaced))
        elif number := _NUMBER.match(text, at):
            word = number[0]
            # π2EI/L2 is what a superscript becomes when it is pasted as plain text.
            if tokens and not spaced and isinstance(last := tokens[-1][0], Expr) and last.op != "number":
                tokens.append(("^", False))
            tokens.append((_number(word), spaced))
        elif (word := text[at]) in "+-*/^()xX.":
            tokens.append(("*" if word in "xX." else word, spaced))
        else:
            raise Unreadable(
                f"{quoted(word)} has no meaning here. Write one formula in {allowed} and numbers."
            )
        at += len(word)
    if len(tokens) > MAX_TOKENS:
        raise Unreadable(f"The formula has over {MAX_TOKENS} symbols and signs. Give only the result.")
    return tokens


def _number(digits: str) -> Expr:
    try:
        return Expr("number", quantity=parse_quantity(digits.replace(",", ".")))
    except PcritError:
        raise Unreadable(f"The number {quoted(digits, 12)} is too long.") from None


class _Reader:
    def __init__(self, tokens: list[Token], binds: Callable[[bool], bool]) -> None:
        """`binds` says whether factors side by side are joined before a division is done."""
        self._tokens, self._binds = tokens, binds
        self._at = self._depth = 0

    def whole(self) -> Expr:
        expr = self._sum()
        if self._next() is not None:
            self._fail("A ')' has no '(' before it.")
        return expr

    def _fail(self, reason: str) -> NoReturn:
        raise Unreadable(f"{reason} Write the formula as in 3*a^2/(4*b).")

    def _next(self) -> Expr | str | None:
        return self._tokens[self._at][0] if self._at < len(self._tokens) else None

    def _take(self, *signs: str) -> str | None:
        sign = self._next()
        if isinstance(sign, str) and sign in signs:
            self._at += 1
            return sign
        return None

    def _factor_follows(self) -> bool:
        token = self._next()
        return token is not None and token not in tuple("+-*/^)")

    def _sum(self) -> Expr:
        expr = self._product()
        while sign := self._take("+", "-"):
            expr = Expr(sign, (expr, self._product()))
        return expr

    def _product(self) -> Expr:
        expr = self._signed()
        while (sign := self._take("*", "/")) or self._factor_follows():
            factor = self._signed()
            while sign == "/" and self._factor_follows() and self._binds(self._tokens[self._at][1]):
                factor = Expr("*", (factor, self._signed()))
            expr = Expr(sign or "*", (expr, factor))
        return expr

    def _signed(self) -> Expr:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            self._fail(f"The formula is nested over {MAX_DEPTH} deep.")
        if sign := self._take("+", "-"):
            expr = Expr("neg", (self._signed(),)) if sign == "-" else self._signed()
        else:
            expr = self._atom()
            if self._take("^"):
                expr = Expr("^", (expr, self._signed()))
        self._depth -= 1
        return expr

    def _atom(self) -> Expr:
        token = self._next()
        if token is None or not self._factor_follows():
            self._fail(
                "The formula ends too soon."
                if token is None
                else f"The sign {quoted(token)} is out of place."
            )
        self._at += 1
        if isinstance(token, Expr):
            after = self._next()
            if (
                token.op == "number"
                and isinstance(after, Expr)
                and after.op == "number"
                and self._bare_number()
            ):
                self._fail("Two numbers stand side by side.")
            return token
        if token != "(":
            return parse(f"{token}(1)")._replace(
                args=(self._atom() if self._next() == "(" else self._signed(),)
            )
        inner = self._sum()
        if not self._take(")"):
            self._fail("A ')' is missing.")
        return inner

    def _bare_number(self) -> bool:
        """Whether the number just taken is a factor, and no exponent as in pi^2 4."""
        return self._at < 2 or self._tokens[self._at - 2][0] != "^"
