"""Each way to read one plain formula: EI/4L² has two, and so has sin θ/2."""

import re
from collections import deque
from itertools import islice
from typing import NamedTuple, NoReturn

from pcrit.answers import Unreadable
from pcrit.errors import PcritError, quoted
from pcrit.parts.typed_formulas.symbol_names import CIRCULAR, INVERTIBLE, Meaning, Names, unknown
from pcrit.solver.dimensions import constant
from pcrit.solver.expression import Expr, walk
from pcrit.solver.expression_parser import MAX_DEPTH, MAX_TOKENS, parse
from pcrit.units.quantity import parse_quantity

_MAX_TRIES = 64
_MAX_NODES = 240
_NUMBER = re.compile(
    r"([0-9]+(?:[.,][0-9]+)?|\.[0-9]+)((?:e[-+]?|E[-+])[0-9]{1,2}(?![0-9]))?( ?°| ?deg(?:rees?)?)?"
)
_NAME = re.compile(r"[^\W\d_](?:_\w+)?")
_SIGNS = tuple("+-*/^()⟨⟩|")
_CLOSING = {"(": ")", "⟨": "⟩", "|": "|"}
_ONE = parse("1")
_RECIPROCALS = {"sech": "cosh", "csch": "sinh", "coth": "tanh"}
_RECIPROCALS |= {
    "asec": "acos",
    "acsc": "asin",
    "acot": "atan",
    "asech": "acosh",
    "acsch": "asinh",
    "acoth": "atanh",
}
# These usually hold one term and no more: √3/2 is half of √3.
_TIGHT = ("sqrt", "cbrt", "fourth root", "e^")


class Way(NamedTuple):
    expr: Expr
    strained: bool
    """Whether convention is against this reading, as it is against √(F/A) for √F/A."""


class _Token(NamedTuple):
    meaning: Meaning
    spaced: bool


def ways_to_read(text: str, names: Names) -> list[Way]:
    """The likeliest first. Raises Unreadable if there is none."""
    ways: dict[Way, None] = {}
    faults: list[Unreadable] = []
    waiting: deque[tuple[int, ...]] = deque([()])
    for _ in range(_MAX_TRIES):
        choices = _Choices(waiting.popleft())
        try:
            expr = _Reader(_tokens(text, names, choices), choices).whole()
            ways[Way(expr, choices.strained)] = None
        except Unreadable as fault:
            faults.append(fault)
        waiting += choices.others
        if not waiting:
            break
    if not ways:
        raise faults[0]
    return list(ways)


class _Choices:
    """Wherever the text is ambiguous: follows a plan, then takes the first way and notes the rest."""

    def __init__(self, plan: tuple[int, ...]) -> None:
        self._plan, self._made = plan, list[int]()
        self.others: list[tuple[int, ...]] = []
        self.strained = False

    def among(self, count: int) -> int:
        planned = len(self._made) < len(self._plan)
        if not planned:
            self.others += [(*self._made, other) for other in range(1, count)]
        self._made.append(self._plan[len(self._made)] if planned else 0)
        return self._made[-1]

    def otherwise(self, strained: bool = False) -> bool:
        other = self.among(2) == 1
        self.strained |= other and strained
        return other


def _tokens(text: str, names: Names, choices: _Choices) -> list[_Token]:
    tokens: list[_Token] = []
    at = 0
    while at < len(text):
        spaced = text[at] == " "
        at += spaced
        last = tokens[-1].meaning if tokens and not spaced else None
        after_operand = last in (")", "⟩") or (isinstance(last, Expr) and last.op != "number")
        number = None if after_operand and text[at] == "." else _NUMBER.match(text, at)
        if number:
            # π2EI/L2 is what superscripts become when pasted as plain text, but E2I may be E times 2I.
            if after_operand and len(number[0]) == 1 and not choices.otherwise():
                tokens.append(_Token("^", False))
            options: list[tuple[str, Meaning]] = [(number[0], _number(number))]
        else:
            options = _words(text, at, names)
        word, meaning = options[choices.among(len(options))]
        tokens.append(_Token(meaning, spaced))
        at += len(word)
    if len(tokens) > MAX_TOKENS:
        raise Unreadable(f"The formula has over {MAX_TOKENS} symbols and signs. Give only the result.")
    return tokens


def _words(text: str, at: int, names: Names) -> list[tuple[str, Meaning]]:
    options = [option for option in names.at(text, at) if not text.startswith("_", at + len(option[0]))]
    if power := re.match(r"[eE] ?\^", text[at : at + 3]):
        options.append((power[0], "e^"))
    if options:
        return options
    if text[at] in _SIGNS:
        return [(text[at], text[at])]
    if text[at] in "xX.":
        return [(text[at], "*")]
    if word := _NAME.match(text, at):
        return [(word[0], unknown(word[0]))]
    raise Unreadable(
        f"The sign {quoted(text[at])} has no meaning here. Write one formula, as in 3*a^2/(4*b)."
    )


def _number(number: re.Match[str]) -> Expr:
    try:
        written = number[1].replace(",", ".") + (number[2] or "") + (" deg" if number[3] else "")
        return Expr("number", quantity=parse_quantity(written))
    except PcritError:
        raise Unreadable(f"The number {quoted(number[0], 12)} is too long.") from None


def _call(function: str, argument: Expr) -> Expr:
    if function in _RECIPROCALS:
        if function.startswith("a"):
            return _call(_RECIPROCALS[function], Expr("/", (_ONE, argument)))
        return Expr("/", (_ONE, _call(_RECIPROCALS[function], argument)))
    if function == "fourth root":
        return Expr("^", (argument, parse("1/4")))
    if function == "radians":
        return Expr("*", (argument, parse("pi/180")))
    return Expr("call", (argument,), "exp" if function == "e^" else function)


class _Reader:
    def __init__(self, tokens: list[_Token], choices: _Choices) -> None:
        self._tokens, self._choices = tokens, choices
        self._at = self._depth = 0
        self._open: list[str] = []
        self._binding: int | None = None

    def whole(self) -> Expr:
        expr = self._sum()
        if self._next() is not None:
            self._fail("A ')' has no '(' before it.")
        if any(islice(walk(expr), _MAX_NODES, None)):
            raise Unreadable("The formula is too long. Give only the result.")
        return expr

    def _fail(self, reason: str) -> NoReturn:
        raise Unreadable(f"{reason} Write the formula as in 3*a^2/(4*b).")

    def _next(self, ahead: int = 0) -> Meaning | None:
        return self._tokens[self._at + ahead].meaning if self._at + ahead < len(self._tokens) else None

    def _take(self, *signs: str) -> str | None:
        sign = self._next()
        if isinstance(sign, str) and sign in signs:
            self._at += 1
            return sign
        return None

    def _factor_follows(self) -> bool:
        token = self._next()
        return self._open[-1:] != ["|"] if token == "|" else token not in (None, *"+-*/^)⟩")

    def _binds(self) -> bool:
        """Whether the next factor joins a divisor: always, only with no space between, or never."""
        if self._binding is None:
            self._binding = self._choices.among(3)
        return (True, not self._tokens[self._at].spaced, False)[self._binding]

    def _sum(self) -> Expr:
        expr = self._product()
        while sign := self._take("+", "-"):
            expr = Expr(sign, (expr, self._product()))
        return expr

    def _product(self) -> Expr:
        expr = self._signed()
        while (sign := self._take("*", "/")) or self._factor_follows():
            factor = self._signed()
            while sign == "/" and self._factor_follows() and self._binds():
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
                expr = Expr("^", (expr, self._exponent()))
        self._depth -= 1
        return expr

    def _exponent(self) -> Expr:
        """x^1/2 is a root, and x^3/2 may be one."""
        bracketed, exponent = self._next() == "(", self._signed()
        below = self._next(1)
        if bracketed or self._next() != "/" or not isinstance(below, Expr):
            return exponent
        top, bottom = constant(exponent), constant(below)
        if top and bottom in (2, 3, 4) and top % bottom and not self._choices.otherwise():
            self._choices.strained |= abs(top) != 1
            self._at += 2
            return Expr("/", (exponent, below))
        return exponent

    def _atom(self) -> Expr:
        token = self._next()
        if token is None:
            self._fail("The formula ends too soon.")
        if token != "|" and not self._factor_follows():
            self._fail(f"The sign {quoted(token)} is out of place.")
        self._at += 1
        if isinstance(token, Expr):
            is_exponent = self._at > 1 and self._tokens[self._at - 2].meaning == "^"
            if token.op == "number" and getattr(self._next(), "op", "") == "number" and not is_exponent:
                self._fail("Two numbers stand side by side.")
            return token
        if token not in _CLOSING:
            return self._function(token)
        self._open.append(token)
        inner = self._sum()
        if not self._take(_CLOSING[self._open.pop()]):
            self._fail("A '|' is missing." if token == "|" else "A ')' is missing.")
        return _call("abs", inner) if token == "|" else inner

    def _function(self, function: str) -> Expr:
        power = None
        if self._take("^"):
            minus, power = self._take("-"), self._bare_power()
            power = Expr("neg", (power,)) if minus else power
            if constant(power) == -1 and function in INVERTIBLE:
                function, power = f"a{function}", None
        argument = self._atom() if self._next() == "(" else self._bare_argument(function)
        in_degrees = function in CIRCULAR and argument.quantity and not argument.quantity.unit.symbol
        if in_degrees and not self._choices.otherwise():
            argument = Expr("*", (argument, parse("pi/180")))
        return _call(function, argument) if power is None else Expr("^", (_call(function, argument), power))

    def _bare_power(self) -> Expr:
        """The 2 of sin^2 2x, which a number may follow."""
        if isinstance(power := self._next(), Expr):
            self._at += 1
            return power
        return self._atom()

    def _bare_argument(self, function: str) -> Expr:
        """With no brackets, it may end at any factor, and does end at the next function."""
        above, below = self._signed(), None
        while True:
            sign = self._next() if self._next() in ("*", "/") else None
            factor = self._next(sign is not None)
            if (isinstance(factor, str) and factor not in _SIGNS) or not (sign or self._factor_follows()):
                break
            if sign and not self._choices.otherwise(strained=function in _TIGHT):
                break
            close = not sign and (not self._tokens[self._at].spaced or above.op == "number")
            if not sign and self._choices.otherwise(strained=close and function not in _TIGHT):
                break
            self._at += sign is not None
            if below is not None:
                below = Expr("*", (below, self._signed()))
            elif sign == "/":
                below = self._signed()
            else:
                above = Expr("*", (above, self._signed()))
        return above if below is None else Expr("/", (above, below))
