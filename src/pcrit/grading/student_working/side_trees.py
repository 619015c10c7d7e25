"""One side of an equation as trees: one for each way in which its writer may have meant it."""

import math
from collections.abc import Callable, Sequence
from itertools import combinations

from pcrit.grading.student_working.calculation import CIRCULAR, INVERSE_CIRCULAR, Node, literal_in, walk
from pcrit.grading.student_working.tokens import Token
from pcrit.grading.student_working.unit_words import DEGREE, is_angle

FUNCTIONS = {
    **{name: name for name in (*CIRCULAR, *INVERSE_CIRCULAR)},
    **{
        name: name
        for name in ["sqrt", "cbrt", "abs", "ln", "exp", "min", "max", "radians", "degrees", "hypot"]
    },
    **{f"arc{name}": f"a{name}" for name in CIRCULAR[:3]},
    "√": "sqrt",
    "sqr": "sqrt",
    "∛": "cbrt",
    "cuberoot": "cbrt",
    "∜": "fourth_root",
    "log": "log10",
    "sen": "sin",
    "tg": "tan",
    "arctg": "atan",
    "cosec": "csc",
    "macaulay": "macaulay",
}
Split = Callable[[str], Sequence[str]]
"""A word as the symbols that it is a product of."""
_MOST_TOKENS = 160
_MOST_DOUBTS = 4
_DEEPEST = 12
_END = Token("break", "")


class _NotArithmetic(Exception):
    pass


def trees_of(tokens: Sequence[Token], split: Split) -> list[Node]:
    """The likeliest first. Empty if the tokens are not arithmetic."""
    if not 0 < len(tokens) <= _MOST_TOKENS:
        return []
    pieces = [
        token._replace(text=piece, spaced=token.spaced and not place)
        for token in tokens
        for place, piece in enumerate(
            split(token.text)
            if token.kind == "word" and token.text.lower() not in FUNCTIONS
            else [token.text]
        )
    ]
    try:
        first = _Parser(pieces, ())
        trees = [first.whole()]
        doubts = list(first.doubts)[:_MOST_DOUBTS]
        for count in range(1, len(doubts) + 1):
            trees += [_Parser(pieces, chosen).whole() for chosen in combinations(doubts, count)]
    except _NotArithmetic:
        return []
    return list(dict.fromkeys(trees))


class _Parser:
    def __init__(self, tokens: Sequence[Token], otherwise: Sequence[str]) -> None:
        self.tokens, self.otherwise, self.place, self.depth, self.in_bars = tokens, otherwise, 0, 0, False
        self.doubts: dict[str, None] = {}

    def doubt(self, name: str) -> bool:
        """Whether this reading takes the less usual side of the doubt."""
        self.doubts[name] = None
        return name in self.otherwise

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[self.place + ahead] if self.place + ahead < len(self.tokens) else _END

    def take(self, *texts: str) -> bool:
        found = all(self.peek(ahead).text == text for ahead, text in enumerate(texts))
        self.place += len(texts) * found
        return found

    def whole(self) -> Node:
        node = self.sum()
        if self.place < len(self.tokens):
            raise _NotArithmetic
        return node

    def sum(self) -> Node:
        node = self.product()
        while (op := self.peek().text) in ("+", "-", "±"):
            self.place += 1
            node = Node(op if op != "±" else "-" if self.doubt("minus") else "+", (node, self.product()))
        return node

    def product(self) -> Node:
        node, is_under = self.signed(), False
        while True:
            if self.take("/"):
                under = self.signed(is_under=True)
                while self.starts_factor() and not self.doubt("a/bc is (a/b)c"):
                    under = Node("*", (under, self.power()))
                node, is_under = Node("/", (node, under)), True
            elif self.take("*"):
                op = "/" if is_under and self.doubt("a/b*c is a/(bc)") else "*"
                node = Node(op, (node, self.signed(is_under)))
            elif self.starts_factor():
                node = Node("*", (node, self.power()))
            else:
                return node

    def starts_factor(self) -> bool:
        token = self.peek()
        if token.kind == "number":
            return self.tokens[self.place - 1].kind != "number" or self.tokens[self.place - 2].text == "^"
        return token.kind == "word" or token.text in ("(", "√", "∛", "∜")

    def signed(self, is_under: bool = False) -> Node:
        if self.take("-"):
            node = self.power(is_under)
            if node.op == "^" and node.args[0].op == "number" and self.doubt("-a^2 is (-a)^2"):
                return Node("^", (Node("neg", node.args[:1]), node.args[1]))
            return Node("neg", (node,))
        _ = self.take("+") or self.take("±")
        return self.power(is_under)

    def power(self, is_under: bool = False) -> Node:
        node = self.with_unit(self.atom(is_under))
        while self.take("^"):
            node = self.with_unit(Node("^", (node, self.exponent())))
        return node

    def with_unit(self, node: Node) -> Node:
        if (token := self.peek()).kind != "unit":
            return node
        self.place += 1
        return Node("unit", (node,), token.text, unit=token.unit)

    def exponent(self) -> Node:
        sign, token = -1 if self.take("-") else 1, self.peek()
        if token.kind != "number":
            node = _fixed(self.atom())
            return Node("neg", (node,)) if sign < 0 else node
        self.place += 1
        value, under = token.values[0][0], self.peek(1).text if self.peek().text == "/" else ""
        if (value == 1 and under in ("2", "3", "4")) or (value == 3 and under == "2" and self.doubt("^3/2")):
            self.place += 2
            value /= int(under)
        elif len(token.text) > 4:
            return Node("*", (Node("fixed", value=sign), Node("number", (), token.text, *token.values[0])))
        return Node("fixed", value=sign * value)

    def atom(self, is_under: bool = False) -> Node:
        token = self.peek()
        self.place += 1
        if token.kind == "number":
            return self.number(token, is_under)
        if token.text == "(" or (token.text == "|" and not self.in_bars):
            self.in_bars = self.in_bars or token.text == "|"
            node = self.inside(self.sum)
            if not self.take(")" if token.text == "(" else "|"):
                raise _NotArithmetic
            self.in_bars = self.in_bars and token.text == "("
            return node if token.text == "(" else Node("call", (node,), "abs")
        if token.text == "π":
            return Node("fixed", text="π", value=math.pi)
        if token.text.lower() in FUNCTIONS:
            return self.inside(lambda: self.call(FUNCTIONS[token.text.lower()]))
        if token.kind != "word":
            raise _NotArithmetic
        return Node("symbol", text=token.text)

    def inside(self, parse: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise _NotArithmetic
        node = parse()
        self.depth -= 1
        return node

    def number(self, token: Token, is_under: bool) -> Node:
        value, rounding = token.values[len(token.values) > 1 and self.doubt("the other decimal mark")]
        text, start = token.text, self.place
        top, slash, bottom = (self.peek(ahead) for ahead in range(3))
        if (
            text.isdecimal()
            and top.kind == "number"
            and slash.text == "/"
            and bottom.text in ("2", "4", "8", "16")
        ):
            self.place += 3
            return Node(
                "number", (), f"{text} {top.text}/{bottom.text}", value + top.values[0][0] / int(bottom.text)
            )
        if text == "10" and self.take("^"):
            power = self.power_of_ten()
            if power is not None and not 2 <= power <= 4:
                return Node("number", (), f"10^{power}", 10.0**power)
        elif self.take("*", "10", "^") or self.take("(", "10", ")", "^") or self.take("(", "10", "^"):
            is_open = self.tokens[start].text == "(" and self.tokens[start + 2].text == "^"
            power = self.power_of_ten()
            is_whole = power is not None and (not is_open or self.take(")"))
            if power and is_whole and not (is_under and self.doubt("a/b×10^n is (a/b)×10^n")):
                return Node("number", (), f"{text}×10^{power}", value * 10.0**power, rounding * 10.0**power)
        self.place = start
        return Node("number", (), text, value, rounding)

    def power_of_ten(self) -> int | None:
        is_open = self.take("(")
        sign = -1 if self.take("-") else 1
        self.take("+")
        digits = self.peek().text
        self.place += 1
        is_whole = digits.isdecimal() and len(digits) < 3 and (not is_open or self.take(")"))
        return sign * int(digits) if is_whole else None

    def call(self, name: str) -> Node:
        power = self.exponent() if name in CIRCULAR and self.take("^") else None
        if power and (power.value == -1 or power.op == "neg") and name in CIRCULAR[:3]:
            name, power = f"a{name}", None
        if self.take("("):
            args = [self.sum()]
            while self.take(",") or self.take(";"):
                args.append(self.sum())
            if not self.take(")"):
                raise _NotArithmetic
        elif name in CIRCULAR:
            args = [self.signed()]
            while self.starts_factor() and self.peek().text.lower() not in FUNCTIONS:
                if not literal_in(args[0]) or args[0].value != 2:
                    break
                args = [Node("*", (args[0], self.power()))]
        else:
            is_wide = self.peek(1) is not _END and self.doubt("a root covers all that follows")
            args = [self.sum() if is_wide else self.signed()]
        node = Node("call", tuple(args), name, self.angle_unit(name, args[0]))
        return Node("^", (node, power)) if power else node

    def angle_unit(self, name: str, argument: Node) -> float:
        if name not in (*CIRCULAR, *INVERSE_CIRCULAR):
            return 1.0
        marked = next((each.unit for each in walk(argument) if is_angle(each.unit)), None)
        if marked and name in CIRCULAR:
            return marked.scale
        return 1.0 if self.doubt("radians") else DEGREE


def _fixed(node: Node) -> Node:
    """A plain exponent is part of the formula, and no value that was put in."""
    is_plain = node.op == "number" and (node.value in (0.5, 0.25, 1.5) or node.text in "1234")
    return node._replace(op="fixed" if is_plain else node.op, args=tuple(map(_fixed, node.args)))
