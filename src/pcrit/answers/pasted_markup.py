"""Turns pasted LaTeX, HTML, Markdown and quotation marks into plain text."""

import html
import re

from pcrit.answers.plain_characters import clean_text
from pcrit.answers.reading import Unreadable
from pcrit.errors import quoted

_SIGNS = {
    **dict.fromkeys(["times"], "×"),
    **dict.fromkeys(["cdot", "cdotp", "ast"], "·"),
    **dict.fromkeys(["approx", "simeq", "cong", "sim", "doteq"], "≈"),
    **dict.fromkeys(["Rightarrow", "implies", "to", "therefore"], "⇒"),
    **dict.fromkeys(["le", "leq", "lt"], "<"),
    **dict.fromkeys(["ge", "geq", "gt"], ">"),
    **dict.fromkeys(["ne", "neq"], "≠"),
    **dict.fromkeys(["pm", "mp"], "±"),
    **dict.fromkeys(["circ", "degree"], "°"),
    **dict.fromkeys(["quad", "qquad"], "; "),
    **dict.fromkeys(["thinspace", "enspace", "space"], " "),
    **dict.fromkeys(["left", "right", "displaystyle", "rm", "bf", "it", "big", "Big"], ""),
    **dict(zip(["pi", "sigma", "lambda", "delta", "Delta", "theta"], "πσλδΔθ", strict=True)),
    **dict(zip(["chi", "phi", "Phi", "alpha", "gamma", "eta", "mu"], "χφΦαγημ", strict=True)),
    **{word: word for word in ("kilo", "mega", "giga", "milli", "centi", "min", "max")},
    **{word: f"{word} " for word in ("newton", "pascal", "metre", "meter", "kelvin", "radian", "percent")},
    **{word: f"{word} " for word in ("per", "square", "squared", "cubic", "cubed", "kN", "MPa", "GPa", "mm")},
    **dict(zip(["uparrow", "downarrow", "leftarrow", "rightarrow"], "↑↓←→", strict=True)),
    **dict.fromkeys(["circlearrowright", "curvearrowright"], "↻"),
    **dict.fromkeys(["circlearrowleft", "curvearrowleft"], "↺"),
    "div": "/",
    "sqrt": "√",
    "degreeCelsius": "°C",
    "tothe": "^",
}
_STYLES = r"text(?:rm|bf|it|normal)?|math(?:rm|bf|it|sf)|mbox|operatorname|boxed|underline|bar|num|si|unit"
# An argument is innermost when it holds no braces, so the rules below work from the inside out.
_ARGUMENT = r" ?\{([^{}]*)\}"
_STYLED = re.compile(rf"\\(?:{_STYLES}){_ARGUMENT}")
_WITH_UNIT = re.compile(rf"\\(?:SI|qty){_ARGUMENT}{_ARGUMENT}")
_FRACTION = re.compile(rf" ?\\[dt]?frac{_ARGUMENT}{_ARGUMENT}")
_SCRIPT = re.compile(rf"(\^|_|\\sqrt|∛|∜){_ARGUMENT}")
_PLAIN_GROUP = re.compile(r"(?:^|(?<= ))\{((?:\\displaystyle)?[^{}]*[^\W\d] ?)\}(?= |\}|$)")
_SIMPLE = re.compile(r"[\d.,]+|(?:[^\W\d]+|\\pi)(?:\^\d)?")
_FIRST = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"\{([,.])\}", r"\1"),
        (r"\\[()\[\]!]|\$", ""),
        (r"\\[,;: ]|(?<=[\d}])~", " "),
        (r"\\%", "%"),
        (r"(?<=[A-Za-z])\\(?=(?:[cm]?m|in)\^?[2²])", "/"),  # N\mm2 is a slip of the finger
        (r"\^ ?(?:\\circ|\{\\circ\})", "°"),
        (r"\\sqrt\[3\]", "∛"),
        (r"\\sqrt\[4\]", "∜"),
        (r"\\[dt]?frac ?(\d)(\d)", r"\\frac{\1}{\2}"),
        (r"(?<![\d.,^])(\d+) ?\\[dt]?frac\{(\d\d?)\}\{(\d\d?)\}", r"\1 \2/\3"),
    ]
]
_WRAPPED = re.compile(r"(\*\*?|__?|[\"'$])(.+)\1")
_PASTED = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"<sup>([-+]?\d+)</sup>", r"^\1"),
        (r"<sub>(\w+)</sub>", r"_\1"),
        (r"</?(?:[bip]|em|strong)>", " "),
        (r"(?<![^ ])\*\*(?! )([^*]+)(?<! )\*\*(?![^ .])", r"\1"),
        (r"^· |^« ?| ?»$", ""),  # a bullet, or quotation marks
    ]
]
_ENTITY = re.compile(r"&#?\w{2,8};")


def _operand(text: str) -> str:
    text = text.strip()
    return text if _SIMPLE.fullmatch(text) else f"({text})"


def _script(match: re.Match[str]) -> str:
    return "_" + re.sub(r"[, ]+", "_", match[2]) if match[1] == "_" else f"{match[1]}({match[2]})"


def _sign(command: re.Match[str]) -> str:
    if command[1] not in _SIGNS:
        raise Unreadable(
            f"The LaTeX {quoted(command[0])} was not understood. Type the answer as plain text instead."
        )
    return _SIGNS[command[1]]


def _from_latex(text: str) -> str:
    for pattern, replacement in _FIRST:
        text = pattern.sub(replacement, text)
    before = None
    while text != before:
        before = text
        text = _WITH_UNIT.sub(r"\1 \2", _STYLED.sub(r" \1", _SCRIPT.sub(_script, text)))
        text = _PLAIN_GROUP.sub(r"\1", text)
        text = _FRACTION.sub(lambda match: f"({_operand(match[1])}/{_operand(match[2])})", text)
    return " ".join(re.sub(r"\\([A-Za-z]+|.?)", _sign, text).split())


def without_markup(text: str) -> str:
    if "&" in text:
        text = clean_text(_ENTITY.sub(lambda entity: html.unescape(entity[0]), text))
    for pattern, replacement in _PASTED:
        text = pattern.sub(replacement, text)
    text = " ".join(text.split())
    if wrapped := _WRAPPED.fullmatch(text):
        text = wrapped[2].strip()
    if "\\" in text or "{" in text or text.count("$") > 1:
        text = _from_latex(text)
    return text.removeprefix("'")  # a spreadsheet's mark for "keep as text"
