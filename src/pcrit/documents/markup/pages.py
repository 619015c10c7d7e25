"""Whole pages, and the Jinja set-up that lets other pages use the same macros."""

import base64
import hashlib
import re
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, PrefixLoader, StrictUndefined
from markupsafe import Markup, escape

from pcrit.documents import fitting
from pcrit.documents.blocks import Document
from pcrit.documents.content import Look
from pcrit.documents.fonts import font_css
from pcrit.documents.markup import mathml, set_math
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words

_STYLE_TAGS = {"italic": "em", "bold": "strong"}
_TIED = re.compile(r"[^ \n\u00a0]*(?:\u00a0[^ \n\u00a0]*)+")


def install(environment: Environment, for_browser: bool = True) -> Environment:
    """Let an autoescaping environment import "documents/blocks.html", and use the filters that it needs."""
    ours = PrefixLoader({"documents": PackageLoader("pcrit.documents.markup")})
    environment.loader = ChoiceLoader([environment.loader, ours]) if environment.loader else ours
    mathematics = mathml if for_browser else set_math
    environment.filters.update(
        prose=lambda prose: prose_html(prose, for_browser),
        math=mathematics.inline,
        equation=mathematics.display,
        kind=lambda block: type(block).__name__,
    )
    environment.globals.update(
        for_browser=for_browser, TEXT_WIDTH=fitting.TEXT_WIDTH, PICTURE_GAP=fitting.PICTURE_GAP
    )
    return environment


def macros() -> Any:
    """The macros of blocks.html, to call from Python: `macros().step(...)`."""
    return _environment(True).get_template("documents/blocks.html").module


@lru_cache(maxsize=4096)
def prose_html(prose: Prose, for_browser: bool = True) -> Markup:
    inline = mathml.inline if for_browser else set_math.inline
    return Markup(
        "".join(inline(span) if isinstance(span, Math) else _words(span, for_browser) for span in prose)
    )


def browser_css() -> str:
    """The fonts and every rule that the macros need in a browser."""
    return "\n".join([font_css(), asset("styles/blocks.css"), asset("styles/screen.css")])


def page_css(look: Look) -> str:
    """The page around the blocks. Both sizes of paper have the same width of text."""
    size, width = ("letter", 612) if look.paper == "letter" else ("A4", 595.28)
    margins = f"50pt {(width - fitting.TEXT_WIDTH) / 2:.2f}pt 58pt"
    return f"@page {{ size: {size}; margin: {margins}; }}\n{asset('styles/page.css')}"


def browser_page(document: Document, look: Look) -> str:
    """One file that needs nothing else. Its policy stops even the user's own CSS from fetching anything."""
    template = _environment(True).get_template("documents/page.html")
    css = Markup(_whole_css(Look(look.paper, css=look.css)))
    return template.render(document=document, css=css, script=Markup(asset("unfold.js")), policy=_policy())


def printed_page(document: Document) -> str:
    """For WeasyPrint, which is handed the style sheets apart so that it parses them once."""
    return _environment(False).get_template("documents/page.html").render(document=document)


@cache
def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


@lru_cache(maxsize=8)
def _whole_css(look: Look) -> str:
    return "\n".join([page_css(look), browser_css(), look.css.replace("</", "<\\/")])


@cache
def _policy() -> str:
    digest = base64.b64encode(hashlib.sha256(asset("unfold.js").encode()).digest()).decode()
    inline = "img-src data:; font-src data:; style-src 'unsafe-inline'"
    return f"default-src 'none'; {inline}; script-src 'sha256-{digest}'"


@cache
def _environment(for_browser: bool) -> Environment:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, auto_reload=False
    )
    return install(environment, for_browser)


def _words(words: Words, for_browser: bool) -> str:
    text = str(escape(words.text))
    if not for_browser and "\u00a0" in text:  # so that '40 mm' is found by a search of the PDF
        text = _TIED.sub(lambda tied: f'<span class="tied">{tied[0].replace(chr(0xA0), " ")}</span>', text)
    text = text.replace("\n", "<br>")
    tag = _STYLE_TAGS.get(words.style)
    return f"<{tag}>{text}</{tag}>" if tag else text
