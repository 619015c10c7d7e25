"""A template's prose: Jinja's sandbox, cut down to names, a few filters and if/else. No loop, call or sum."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import lru_cache

from jinja2 import StrictUndefined, Template, TemplateError, TemplateSyntaxError, nodes
from jinja2.sandbox import ImmutableSandboxedEnvironment

from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.markdown import parse_prose
from pcrit.notation.prose import Prose
from pcrit.notation.to_latex import to_latex
from pcrit.solver.formula import Variable
from pcrit.templates.givens import GivenValue, given_text
from pcrit.units.quantity import Quantity


@dataclass(frozen=True, eq=False, slots=True)
class SentenceValue:
    """A value inside a sentence. It prints as a person would say it, and compares as its word or number."""

    variable: Variable
    value: GivenValue
    symbolic: bool = False

    def __str__(self) -> str:
        if self.symbolic:
            return _symbol(self)
        if isinstance(self.value, str):
            return self.variable.words.get(self.value, self.value)
        return given_text(self.value).replace(" ", "\u00a0").replace(",\u00a0", ", ")

    def _plain(self) -> object:
        return getattr(self.value, "value", self.value)

    def __eq__(self, other: object) -> bool:
        return self._plain() == (other._plain() if isinstance(other, SentenceValue) else other)

    def __hash__(self) -> int:
        return hash(self._plain())


def _symbol(value: SentenceValue) -> str:
    return f"${to_latex(value.variable.symbol)}$"


def _named(value: SentenceValue) -> str:
    return _symbol(value) if value.symbolic else f"{_symbol(value)}\u00a0=\u00a0{value}"


def _with_article(value: object) -> str:
    text = str(value)
    digits = text.partition("\u00a0")[0].partition(".")[0]
    return f"{'an' if text[:1].lower() in 'aeio8' or digits in ('11', '18') else 'a'} {text}"


def _size(value: SentenceValue) -> SentenceValue:
    number = value.value
    if not isinstance(number, Quantity):
        raise TypeError(f"{value.variable.name} is not a number")
    return replace(value, value=replace(number, value=abs(number.value), number=number.number.lstrip("−")))


_TESTS: dict[str, Callable[[SentenceValue], bool]] = {
    "positive": lambda value: isinstance(value.value, Quantity) and value.value.value > 0,
    "negative": lambda value: isinstance(value.value, Quantity) and value.value.value < 0,
    "zero": lambda value: isinstance(value.value, Quantity) and value.value.value == 0,
}
_FILTERS: dict[str, Callable[..., object]] = {
    "size": _size,
    "named": _named,
    "symbol": _symbol,
    "name": lambda value: given_text(value.value),
    "a": _with_article,
    "capitalize": lambda value: str(value)[:1].upper() + str(value)[1:],
    "lower": lambda value: str(value).lower(),
}
_ALLOWED = (
    *(nodes.Template, nodes.Output, nodes.TemplateData, nodes.Name, nodes.Const, nodes.If, nodes.CondExpr),
    *(nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not, nodes.Filter, nodes.Test, nodes.List),
)
# LaTeX such as \frac{#}{2} must not open a comment.
_ENVIRONMENT = ImmutableSandboxedEnvironment(
    undefined=StrictUndefined, comment_start_string="\0{", comment_end_string="}\0"
)
_ENVIRONMENT.globals.clear()
_ENVIRONMENT.filters = dict(_FILTERS)
_ENVIRONMENT.tests.update(_TESTS)


@dataclass(frozen=True)
class Mentions:
    used: frozenset[str] = frozenset()
    printed: frozenset[str] = frozenset()
    optional: frozenset[str] = frozenset()
    """Those tested with `is defined`."""


@lru_cache(maxsize=4096)
def mentions(source: str) -> Mentions:
    """The names in a piece of prose. Raises PcritError for anything that prose may not hold."""
    if "{{" not in source and "{%" not in source:
        return Mentions()
    try:
        tree = _ENVIRONMENT.parse(source)
        everything = list(tree.find_all(nodes.Node))
    except TemplateSyntaxError as error:
        raise PcritError(f"line {error.lineno} of this text: {error.message}. Check its braces.") from None
    except (RecursionError, ValueError):
        raise PcritError("this text is nested too deeply. Simplify it.") from None
    for node in everything:
        if isinstance(node, nodes.Filter) and (node.name not in _FILTERS or node.args or node.kwargs):
            raise PcritError(f"{quoted(node.name)} is not a filter. {suggest(node.name, _FILTERS)}")
        if (
            not isinstance(node, _ALLOWED)
            or (isinstance(node, nodes.Test) and node.name not in ("defined", *_TESTS))
            or (isinstance(node, nodes.Operand) and node.op not in ("eq", "ne", "in", "notin"))
        ):
            raise PcritError(
                "text may hold only {{ name }}, filters, and {% if %} with ==, != or 'is negative'. "
                "Work anything else out in a formula."
            )
    tested = [test.node for test in everything if isinstance(test, nodes.Test) and test.name == "defined"]
    printed = [_printed(item) for output in tree.find_all(nodes.Output) for item in output.nodes]
    return Mentions(
        frozenset(node.name for node in everything if isinstance(node, nodes.Name)),
        frozenset().union(*printed),
        frozenset(node.name for node in tested if isinstance(node, nodes.Name)),
    )


def _printed(node: nodes.Node | None) -> frozenset[str]:
    if isinstance(node, nodes.Filter) and node.name != "symbol":
        return _printed(node.node)
    if isinstance(node, nodes.CondExpr):
        return _printed(node.expr1) | _printed(node.expr2)
    return frozenset({node.name} if isinstance(node, nodes.Name) else ())


def check_names(source: str, known: Collection[str]) -> None:
    """Raises PcritError for an unknown name, and for faulty mathematics that every draw would print."""
    found = mentions(source)
    if "$" in source and "{%" not in source:
        parse_prose(re.sub(r"\{\{.*?\}\}", "1", source))
    for name in sorted(found.used - found.optional):
        if name not in known:
            raise PcritError(f"nothing is named {quoted(name)}. {suggest(name, known)}")


@lru_cache(maxsize=4096)
def _compiled(source: str) -> Template:
    return _ENVIRONMENT.from_string(source)


def filled_in(source: str, spoken: Callable[[str], SentenceValue | None]) -> str:
    """`spoken` gives the value of a name, or None if it has none."""
    if "{{" not in source and "{%" not in source:
        return source
    context = {name: value for name in mentions(source).used if (value := spoken(name)) is not None}
    try:
        return _compiled(source).render(context)
    except (TemplateError, TypeError, AttributeError, SyntaxError, RecursionError) as error:
        raise PcritError(f"cannot fill in {quoted(source)}: {error}") from None


def render(source: str, spoken: Callable[[str], SentenceValue | None]) -> Prose:
    return parse_prose(filled_in(source, spoken))
