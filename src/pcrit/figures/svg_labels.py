"""The texts of an author's SVG that hold values. They are drawn as outlines, like every figure's labels."""

import re
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element, SubElement

from pcrit.figures.glyphs import EM
from pcrit.figures.lettering import letter
from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose

_NUMBER = re.compile(r"\s*([-+]?(?:\d{1,9}\.?\d*|\.\d+))\s*(pt|em|%)?")
_INHERITED = ("font-size", "text-anchor", "dominant-baseline", "x", "y")
_KEPT = ("transform", "fill", "opacity", "class", "id")
_USUAL_SIZE = 16.0


def label_texts(root: Element) -> list[str]:
    return ["".join(line.itertext()).strip() for _, line, _ in _labels(root, {})]


def fill_labels(root: Element, labels: Sequence[Prose]) -> None:
    """In the order of `label_texts`."""
    groups: dict[Element, list[tuple[Element, dict[str, str], Prose]]] = {}
    for (text, line, looks), label in zip(list(_labels(root, {})), labels, strict=True):
        groups.setdefault(text, []).append((line, looks, label))
    for text, lines in groups.items():
        fills, tail = [_looks(line).get("fill") for line, _, _ in lines], text.tail
        kept = {name: value for name, value in _looks(text).items() if name in _KEPT}
        text.clear()
        text.tag, text.attrib, text.tail = "g", kept, tail
        for (_, looks, label), fill in zip(lines, fills, strict=True):
            SubElement(text, "path", _outline(label, looks) | ({"fill": fill} if fill else {}))


def _labels(element: Element, above: dict[str, str]) -> Iterator[tuple[Element, Element, dict[str, str]]]:
    """Each text that holds a value, with each of its lines, and how that line is set."""
    own = {name: value for name, value in _looks(element).items() if name in _INHERITED}
    if element.tag != "text":
        for child in element:
            yield from _labels(child, above | {n: v for n, v in own.items() if n not in ("x", "y")})
    elif re.search(r"\{[{%]", "".join(element.itertext())):
        # Editors put each line of a text into a tspan with a place of its own.
        is_split = len(element) and not (element.text or "").strip() and all("y" in e.attrib for e in element)
        for line in element if is_split else (element,):
            yield element, line, above | own | _looks(line)


def _looks(element: Element) -> dict[str, str]:
    styles = (rule.partition(":") for rule in element.get("style", "").split(";"))
    return element.attrib | {name.strip(): value.strip() for name, _, value in styles if value}


def _length(text: str, usual: float) -> float:
    match = _NUMBER.match(text)
    return float(match[1]) * {"pt": 4 / 3, "em": usual, "%": usual / 100}.get(match[2], 1) if match else usual


def _outline(label: Prose, looks: dict[str, str]) -> dict[str, str]:
    spans = (span if isinstance(span, Math) else math.upright(span.text) for span in label)
    lettering, size = letter(math.row(*spans)), _length(looks.get("font-size", ""), _USUAL_SIZE)
    x, y = (_length(looks.get(name, ""), 0) for name in "xy")
    x -= lettering.width * size / EM * {"middle": 0.5, "end": 1}.get(looks.get("text-anchor", ""), 0)
    y += size * {"middle": 0.25, "central": 0.3, "hanging": 0.7}.get(looks.get("dominant-baseline", ""), 0)
    scale = f"{size / EM:g}"
    return {"d": lettering.path, "stroke": "none", "transform": f"matrix({scale} 0 0 {scale} {x:g} {y:g})"}
