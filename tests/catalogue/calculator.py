"""Works out printed mathematics as a student with a calculator would, with no help from the solver."""

import math
import re
from functools import cache

import pint

_UNITS = pint.UnitRegistry()
_FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan", "exp")}
_FUNCTIONS |= {"sec": lambda x: 1 / math.cos(x), "ln": math.log, "min": min, "max": max, "abs": abs}
_FUNCTIONS |= {"floor": math.floor, "ceil": math.ceil, "atan2": math.atan2}


@cache
def unit_size(text):
    text = (
        text.replace("°C", "delta_degC")
        .replace("°F", "delta_degF")
        .replace("°", "degree")
        .replace("%", "percent")
    )
    text = text.replace("µε", "ppm").replace("rev", "turn").replace("psf", "lbf/ft**2")
    text = re.sub(r"\blb\b", "lbf", text)
    text = text.replace("lbf", "force_pound").replace("lbm", "pound").replace("·", "*")
    return _UNITS.Quantity(1, "1" + text if text.startswith("/") else text).to_base_units().magnitude


def _python(node):
    inner = [_python(child) for child in node.children] if node.kind != "row" else []
    match node.kind:
        case "number":
            return repr(float(node.text.replace(" ", "").replace("−", "-")))
        case "symbol":
            return {"π": repr(math.pi)}[node.text]
        case "text":
            return node.text if node.text in _FUNCTIONS else repr(unit_size(node.text))
        case "operator":
            return {"×": "*", "−": "-"}.get(node.text, node.text)
        case "fraction":
            return f"(({inner[0]})/({inner[1]}))"
        case "power":
            return f"(({inner[0]})**({inner[1]}))"
        case "root":
            return f"(({inner[0]})**(1/{node.text or 2}))"
        case "brackets":
            return f"(abs({inner[0]}))" if node.text == "||" else f"({inner[0]})"
    source, joins = "", False
    for child in (child for child in node.children if child.kind != "space"):
        source += "*" * (joins and child.kind != "operator") + _python(child)
        joins = child.kind != "operator" and child.text not in _FUNCTIONS
    return source


def worked_out(node):
    """In coherent SI."""
    return eval(_python(node), {"__builtins__": {}}, _FUNCTIONS)


def last_digit(result):
    """The size of the last printed digit of '62.01 × 10³ N'."""
    digits = next(child for child in result.children or (result,) if child.kind == "number").text.replace(
        " ", ""
    )
    places = len(digits.partition(".")[2])
    return abs(worked_out(result)) / float(digits) * 10**-places if float(digits) else 1e-9
