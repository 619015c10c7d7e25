"""An author's SVG, rewritten with only what draws. Anything that could run or fetch is refused."""

import math
import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, TreeBuilder, tostring
from xml.parsers import expat

from pcrit.errors import PcritError, quoted
from pcrit.figures.svg_labels import fill_labels, label_texts
from pcrit.notation.prose import Prose

MAX_SHAPES = 20_000
MAX_DEPTH = 40
_SVG = "http://www.w3.org/2000/svg"
_XLINK_HREF = "http://www.w3.org/1999/xlink href"
_XML_SPACE = "http://www.w3.org/XML/1998/namespace space"
_DRAWN = {
    *("svg", "g", "defs", "symbol", "use", "switch", "style", "image", "text", "tspan", "textPath"),
    *("path", "rect", "circle", "ellipse", "line", "polyline", "polygon"),
    *("marker", "pattern", "clipPath", "mask", "linearGradient", "radialGradient", "stop"),
}
_UNSEEN = {"metadata", "title", "desc"}
_EMBEDDED_BITMAP = re.compile(r"data:image/(?:png;base64,\s*iVBORw0KGgo|jpeg;base64,\s*/9j/)[\w\s+/=]*")
# A backslash can spell any CSS word, and these functions take an address without url().
_REACHES_OUT = re.compile(r"""\\|@|url\((?!\s*['"]?#)|(?:image|image-set|src)\(""", re.IGNORECASE)
_REFERENCE = re.compile(r"""url\(\s*['"]?#([^'")\s]+)""", re.IGNORECASE)
_LENGTH = re.compile(r"\s*(\d*\.?\d+(?:e[-+]?\d+)?)\s*(px|pt|pc|mm|cm|in)?\s*")
_PIXELS = {"px": 1.0, "pt": 4 / 3, "pc": 16.0, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96.0}


def svg_label_texts(data: bytes) -> list[str]:
    return label_texts(_parse(data)) if b"{{" in data or b"{%" in data else []


def plain_svg(data: bytes, labels: Sequence[Prose] = ()) -> tuple[bytes, float, float]:
    """The picture with its labels filled in, and its width and height in pixels."""
    root = _parse(data)
    _check_size(root)
    if labels:
        fill_labels(root, labels)
    width, height = _size(root)
    root.attrib.setdefault("viewBox", f"0 0 {width:g} {height:g}")
    root.attrib.update(xmlns=_SVG, width=f"{width:g}", height=f"{height:g}")
    return tostring(root, encoding="unicode").encode(), width, height


def _refusal(what: str) -> PcritError:
    return PcritError(f"the SVG picture {what}. Save it as plain SVG with nothing linked, or as PNG.")


class _Reader:
    """Builds the tree of what is drawn, leaving out the notes that editors add in their own namespaces."""

    def __init__(self) -> None:
        self.builder = TreeBuilder()
        self.depth = self.skipping = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        namespace, _, tag = name.rpartition(" ")
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise _refusal(f"nests over {MAX_DEPTH} deep")
        if self.depth == 1 and (tag != "svg" or namespace not in ("", _SVG)):
            raise _refusal("does not start with an svg element")
        if self.skipping or namespace not in ("", _SVG) or tag in _UNSEEN:
            self.skipping += 1
        elif tag in _DRAWN:
            self.builder.start(tag, _attributes(tag, attributes))
        else:
            raise _refusal(f"has a {quoted(tag)} element")

    def end(self, name: str) -> None:
        self.depth -= 1
        if self.skipping:
            self.skipping -= 1
            return
        element = self.builder.end(name.rpartition(" ")[2])
        if element.tag == "style" and (len(element) or _REACHES_OUT.search(element.text or "")):
            raise _refusal("has a style sheet that refers to something outside it")

    def text(self, text: str) -> None:
        if not self.skipping:
            self.builder.data(text)


def _attributes(tag: str, attributes: dict[str, str]) -> dict[str, str]:
    kept = {}
    for name, value in attributes.items():
        if name in ("href", _XLINK_HREF):
            if not (_EMBEDDED_BITMAP.fullmatch(value) if tag == "image" else value.startswith("#")):
                raise _refusal(f"links to {quoted(value)}")
            kept["href"] = value
        elif name == _XML_SPACE:
            kept["xml:space"] = value
        elif " " not in name and not name.startswith(("data-", "aria-")):
            if name.lower().startswith("on") or _REACHES_OUT.search(value):
                raise _refusal(f"has a script or a link in its {quoted(name)} attribute")
            kept[name] = value
    return kept


def _parse(data: bytes) -> Element:
    def refuse_entity(*_: object) -> None:
        raise _refusal("declares an entity")

    reader, parser = _Reader(), expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = reader.text, refuse_entity
    try:
        parser.Parse(data, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise _refusal(f"is not well-formed XML ({error})") from None
    return reader.builder.close()


def _check_size(root: Element) -> None:
    """Count shapes as they are drawn, since a few references to references can stand for millions."""
    by_id: dict[str, list[Element]] = {}
    for element in root.iter():
        if "id" in element.attrib:
            by_id.setdefault(element.attrib["id"], []).append(element)
    pending, count = [(root, 0)], 0
    while pending:
        element, depth = pending.pop()
        names = _REFERENCE.findall(" ".join(element.attrib.values()))
        if element.get("href", "").startswith("#"):
            names.append(element.attrib["href"][1:])
        inside = [*element, *(target for name in names for target in by_id.get(name, ()))]
        count += len(inside)
        if count > MAX_SHAPES or depth > MAX_DEPTH:
            raise _refusal(f"draws over {MAX_SHAPES} shapes or refers to itself")
        pending += [(each, depth + 1) for each in inside]


def _size(root: Element) -> tuple[float, float]:
    lengths = [_LENGTH.fullmatch(root.get(name, "")) for name in ("width", "height")]
    sizes = [float(length[1]) * _PIXELS[length[2] or "px"] for length in lengths if length]
    if len(sizes) < 2:
        try:
            sizes = [float(number) for number in root.get("viewBox", "").replace(",", " ").split()[2:]]
        except ValueError:
            sizes = []
    if len(sizes) != 2 or not all(0 < size < math.inf for size in sizes):
        raise PcritError("the SVG picture has no size. Give it a viewBox, or a width and a height.")
    return sizes[0], sizes[1]
