"""XML and HTML as text. Whatever is not marked as markup is escaped."""

import re
from collections.abc import Iterable

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_VOID = frozenset({"br", "img"})


class Markup(str):
    """Already escaped. `str(markup)` is plain text again, which is how HTML goes inside XML."""

    __slots__ = ()


Content = str | Iterable["Content"]


def escaped(text: str) -> Markup:
    """Unlike `html.escape`, it leaves quotation marks, whose numeric entities Canvas mangles."""
    return Markup(_NOT_XML.sub(" ", text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))


def joined(*content: Content) -> Markup:
    return Markup(
        "".join(
            piece
            if isinstance(piece, Markup)
            else escaped(piece)
            if isinstance(piece, str)
            else joined(*piece)
            for piece in content
        )
    )


def tag(name: str, /, *content: Content, **attributes: object) -> Markup:
    """An attribute that is None is left out."""
    written = "".join(
        f' {key}="{escaped(str(value)).replace(chr(34), "&quot;")}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{name}{written}/>" if name in _VOID else f"<{name}{written}>{joined(*content)}</{name}>")


def document(root: Markup) -> bytes:
    return f"{DECLARATION}{root}\n".encode()
