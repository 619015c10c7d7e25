"""A pasted formula as one line of plain signs: from LaTeX, MathML, Word, Excel, Wolfram or a program.

A group that its writer did not see as brackets, such as a built-up fraction, comes out between ⟨ and ⟩.
"""

import html
import re
import unicodedata
from collections.abc import Iterator
from xml.etree import ElementTree

from pcrit.answers import Unreadable, clean_text
from pcrit.errors import quoted
from pcrit.notation.symbols import GREEK

MAX_MARKUP_LENGTH = 3000

_RAISED = re.compile("[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱʰʲʳʷʸˡˢˣᴬ-ᵡᶜᶠᶻᶿ]+")
_LOWERED = re.compile("[₀-₉ₐ-ₜᵢ-ᵪ]+")
_LOOKALIKES = str.maketrans("∏ΠпПᴨ∆⁄×·〖〗【】ΑΕΙΚΜΝΡΤАЕІКМРТаехр", "πππππΔ/**()()AEIKMNPTAEIKMPTaexp")
_SIGNS = {
    sign: commands.split()
    for sign, commands in {
        "*": "times cdot cdotp ast bullet",
        "/": "div slash",
        "=": "approx simeq cong sim equiv doteq coloneqq",
        "<": "le leq lt ge geq gt ne neq",
        "±": "pm mp",
        "°": "circ degree",
        "|": "vert lvert rvert mid",
        "(": "{ lbrace lbrack lparen",
        ")": "} rbrace rbrack rparen",
        "π": "prod",
        "; ": "\\ quad qquad Rightarrow rightarrow Longrightarrow implies to therefore because",
        " ": ", ; : thinspace enspace space",
        "": "! ( ) [ ] left right middle displaystyle textstyle rm bf it big Big bigg Bigg "
        "bigl bigr Bigl Bigr biggl biggr limits nolimits",
    }.items()
}
_COMMANDS = {command: sign for sign, commands in _SIGNS.items() for command in commands} | GREEK
_STYLE = re.compile(r"text\w*|math\w+|operatorname|mbox|boxed|underline|boldsymbol|bm")
_FUNCTION = r"(?:arc)?(?:sin|cos|tan|sec|csc|cot)h?|exp|ln|lg|log|min|max"
_NEEDS_NO_BRACKETS = re.compile(rf"[^\W\d](?:_\w+)?|[\d.,]|(?:{_FUNCTION})(?: ?[_^]\S+)?|.*=.*|")
_MATHML = {
    "mfrac": r"\frac{{{}}}{{{}}}",
    "msup": "{{{}}}^{{{}}}",
    "msub": "{}_{{{}}}",
    "msubsup": "{}_{{{}}}^{{{}}}",
    "mroot": r"\sqrt[{1}]{{{0}}}",
}
_TWO_ARGUMENTS = re.compile(r"(?<![A-Za-z])(pow|power|rational|subscript|surd)\(", re.IGNORECASE)
_OF_TWO = {"rational": "(({})/({}))", "subscript": "{}_{}", "surd": "(({})^(1/({})))"}


def _rules(*rules: tuple[str, str]) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in rules]


_MARKUP = _rules(
    (r"(?m)^%.*$|^```\w*$", ""),  # MathType's own record of an equation, and code fences
    (r"<sup>([^<]*)</sup>", r"^(\1)"),
    (r"<sub>([^<]*)</sub>", r"_\1"),
    (r"</?(?:[bip]|em|strong)>", ""),
    (r"(?<![^\s])\*\*(?! )([^*]+)(?<! )\*\*(?![^\s.])", r"\1"),
    (r"(?<=[-+*/=(,])\s*\n|\n\s*(?=[=≈])", " "),
    (r"(?<=\S)\s*\n\s*(?=\S)", "; "),
)
_BEFORE_LATEX = _rules(
    (r"^([\"'$]+|\*\*?(?=.*\*$))(.+)\1$", r"\2"),
    (r"\\\[([A-Z]\w+)\]", r" \1 "),  # Wolfram's \[Pi]
    (r"√\((\d)&", r"√[\1]("),  # Word's nth root
    (r"\\(?:begin|end|hspace|tag)\{[^{}]*\}|\\(?:left|right)\.|[$&]", ""),
    (r"\{([,.])\}", r"\1"),
    (r"\^ ?(?:\\circ|\{\\circ\})", "°"),
    (r"\\var(?=phi|theta|epsilon|rho)", r"\\"),
    (r"(?<=\S)~(?=\S)(?=.*\\)", " "),
)
_LAST = _rules(
    (r"√\[(\d)\]", r"√\1√"),
    (r"\[", "("),
    (r"\]", ")"),
    (r"\b(?:math|Math|np|numpy|sp|sym|sympy)\.(?=[A-Za-z])", ""),
    (r"(?i)(?<![a-z])pi ?\( ?\)|%pi|M_PI", "π"),
    (r"\.?\*\*|\.\^", "^"),
    (r"\.(?=[*/])", ""),
    (r"=+>|-+>|[→⇒⟹⟶⇔∴∵#]|//", ";"),
    (r"[<>]=|[>≤≥≠]|!=", "<"),
    (r"[:~]?[=≈≃≅≡~]+", "="),
    (r" ?_ ?\(([\w, ]+)\)", r"_\1"),
    (r"(?<![\d.^])(\d+)([½¼¾⅓⅔⅛])", r"(\1+\2)"),
)


def plain_formula(text: str) -> str:
    """Raises Unreadable."""
    if len(text) <= MAX_MARKUP_LENGTH:
        text = re.sub(r"&#?\w{2,8};", lambda entity: html.unescape(entity[0]), text.strip())
        text = _applied(_MARKUP, _from_mathml(text) if re.match(r"<(\w+:)?math\b", text) else text)
        text = _RAISED.sub(lambda run: f"^({unicodedata.normalize('NFKC', run[0])})", text)
        text = _LOWERED.sub(lambda run: f"_{unicodedata.normalize('NFKC', run[0])}", text)
    text = _applied(_BEFORE_LATEX, clean_text(text))
    if re.search(r"[\\{}]", text):
        text = _group(iter(re.findall(r"\\[A-Za-z]+|\\.|.", text)), outermost=True)
    text = _applied(_LAST, text.translate(_LOOKALIKES))
    text = re.sub("[¼-¾⅐-⅞]", lambda part: f"⟨{unicodedata.normalize('NFKC', part[0])}⟩", text)
    return " ".join(_without_commas(text.replace("⁄", "/")).split())


def _applied(rules: list[tuple[re.Pattern[str], str]], text: str) -> str:
    for pattern, replacement in rules:
        text = pattern.sub(replacement, text)
    return text


def _from_mathml(text: str) -> str:
    def latex(element: ElementTree.Element) -> str:
        tag, inner = element.tag.rpartition("}")[2], [latex(child) for child in element]
        if tag in _MATHML:
            return _MATHML[tag].format(*inner)
        whole = "" if tag.startswith("annotation") else (element.text or "").strip() + "".join(inner)
        return {"msqrt": rf"\sqrt{{{whole}}}", "mfenced": f"({whole})", "mtext": f" {whole} "}.get(tag, whole)

    try:
        return latex(ElementTree.fromstring(text))
    except (ElementTree.ParseError, IndexError, RecursionError, ValueError):
        raise Unreadable("The MathML was not understood. Type the formula as plain text instead.") from None


def _group(tokens: Iterator[str], closing: str = "}", outermost: bool = False) -> str:
    """LaTeX up to the end of the group that is open."""
    above, text = None, ""
    for token in tokens:
        if token == closing:
            if outermost:
                raise Unreadable("A '}' has no '{' before it.")
            break
        if token == r"\over":
            above, text = text, ""
        else:
            text += _piece(token, tokens)
    else:
        if not outermost:
            raise Unreadable(f"A '{closing}' is missing.")
    return text.strip() if above is None else f"⟨({above})/({text})⟩"


def _argument(tokens: Iterator[str], token: str = " ") -> str:
    while token == " ":
        token = next(tokens, "")
    return _group(tokens) if token == "{" else _piece(token, tokens)


def _piece(token: str, tokens: Iterator[str]) -> str:
    command = token[1:] if token.startswith("\\") else None
    if token == "{":
        inner = _group(tokens)
        return inner if _NEEDS_NO_BRACKETS.fullmatch(inner) and not inner.isdecimal() else f"⟨{inner}⟩"
    if token == "_":
        return "_" + re.sub(r"[, ]+", "_", re.sub("[⟨⟩]", "", _argument(tokens)).strip())
    if token == "^":
        first = next((token for token in tokens if token != " "), "")
        return f"^({_group(tokens)})" if first == "{" else "^" + _piece(first, tokens)
    if command is None:
        return token
    if command in ("frac", "dfrac", "tfrac", "cfrac", "nicefrac"):
        return f"⟨({_argument(tokens)})/({_argument(tokens)})⟩"
    if command == "sqrt":
        first = next(tokens, "")
        index = _group(tokens, "]") if first == "[" else ""
        inner = _argument(tokens, " " if index else first)
        return f"⟨({inner})^(1/({index}))⟩" if index else f"√({inner})"
    if command in ("bar", "overline"):
        return _argument(tokens) + "\u0304"
    if _STYLE.fullmatch(command):
        inner = _argument(tokens)
        return f" {inner} " if re.search("[a-z]{2}", inner) else inner
    if re.fullmatch(_FUNCTION, command):
        return f" {command}"
    if command not in _COMMANDS and token != "\\ ":
        raise Unreadable(
            f"The LaTeX {quoted(token)} was not understood. Type the formula as plain text instead."
        )
    return _COMMANDS.get(command, " ")


def _without_commas(text: str) -> str:
    """pow(L, 2) as (L)^(2), from the inside out."""
    for call in reversed(list(_TWO_ARGUMENTS.finditer(text))):
        depth, comma = 1, None
        for at in range(call.end(), len(text)):
            depth += (text[at] == "(") - (text[at] == ")")
            if depth == 1 and text[at] in ",;" and (comma is None or text[comma] == ","):
                comma = at
            if depth == 0:
                if comma is not None:
                    form = _OF_TWO.get(call[1].lower(), "(({})^({}))")
                    written = form.format(text[call.end() : comma].strip(), text[comma + 1 : at].strip())
                    text = text[: call.start()] + written + text[at + 1 :]
                break
    return text
