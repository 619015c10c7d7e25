"""Whole pages, and the Jinja set-up that lets other pages use the same macros."""

import base64
import hashlib
import re
from collections.abc import Callable, Hashable
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NoReturn

from jinja2 import ChoiceLoader, Environment, PackageLoader, PrefixLoader, StrictUndefined
from markupsafe import Markup, escape

from pcrit.documents import layout
from pcrit.documents.blocks import Document, Working
from pcrit.documents.fonts.font_cache import font_css, is_common
from pcrit.documents.fonts.missing_glyphs import with_plain_spaces
from pcrit.documents.handout import RenderOptions
from pcrit.documents.layout import PageShape
from pcrit.documents.markup import mathml
from pcrit.documents.markup import placed_math as set_math
from pcrit.documents.placement.line_breaks import SLASHED_QUANTITY
from pcrit.documents.problem_blocks import passage_blocks
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words

# Where only the last space of a run of text overflows, WeasyPrint breaks the line after the run's first word.
_CLOSING_SPACE = re.compile(r'(?<!>) (?=<(?:span class="(?:set|tied|worth)"|em>|strong>))')
_HELD = re.compile(r"[^ \n]{1,20}(?![^ \n])")
_BROWSER_HEAD = """<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta http-equiv="Content-Security-Policy" content="{}">
"""


def install(environment: Environment, for_browser: bool = True) -> Environment:
    """Let an autoescaping environment import "documents/blocks.html", and use the filters that it needs."""
    ours = PrefixLoader({"documents": PackageLoader("pcrit.documents.markup")})
    environment.loader = ChoiceLoader([environment.loader, ours]) if environment.loader else ours
    mathematics = mathml if for_browser else set_math
    environment.filters.update(
        prose=lambda prose, display=False: prose_html(prose, for_browser, display),
        math=mathematics.inline,
        equation=mathematics.display,
        passage=passage_blocks,
        kind=lambda block: type(block).__name__,
    )
    environment.globals.update(
        for_browser=for_browser, layout=layout, reused=_reused, unknown_block=_unknown_block
    )
    return environment


@lru_cache(maxsize=4096)
def prose_html(prose: Prose, for_browser: bool = True, display: bool = False) -> Markup:
    """With `display`, fractions are full size."""
    inline = mathml.inline if for_browser else set_math.inline
    parts: list[str] = []
    for span in prose:
        if isinstance(span, Math):
            parts.append(inline(span, display))
        elif for_browser and parts and parts[-1].endswith("</math>") and (held := _HELD.match(span.text)):
            # A browser would start a line with the full stop, or the '= 200 GPa', that follows mathematics.
            before, opening, last = str(parts.pop()).rpartition("<math")
            tied = _words(Words(held[0], span.style))
            rest = _words(Words(span.text[held.end() :], span.style))
            parts.append(f'{before}<span class="tied">{opening}{last}{tied}</span>{rest}')
        else:
            parts.append(_words(span))
    return Markup("".join(parts))


def browser_css(fonts: str = ".woff2") -> str:
    """The fonts and every rule that the macros need in a browser."""
    return "\n".join([font_css(fonts), style_sheet("blocks"), style_sheet("screen")])


def page_css(shape: PageShape, zoom: float = 1) -> str:
    """The page around the blocks. WeasyPrint enlarges a page itself, and a browser is given the `zoom`."""
    # The user's rules may not bring anything into the corners that codes will take.
    firm = " !important" if shape.clear_corners else ""
    size, margins = (" ".join(f"{x * zoom:.3f}pt" for x in each) for each in (shape.size, shape.margins))
    inset = f"{shape.footer_inset:.1f}pt{firm}"
    footer = f"@bottom-left {{ margin-left: {inset} }} @bottom-right {{ margin-right: {inset} }}"
    page = f"@page {{ size: {size}{firm}; margin: {margins}{firm}; {footer} }}\n{style_sheet('page')}"
    return page if zoom == 1 else f"{page}\n@media print {{ main {{ zoom: {zoom:.4f} }} }}"


def browser_page(document: Document, look: RenderOptions) -> str:
    """One file that needs nothing else. Its policy stops even the user's own CSS from fetching anything."""
    body = _page(True).body(document)
    css = _whole_css(document.shape, look.css, is_common(body) and is_common(look.css))
    unfolds = any(isinstance(section.blocks[-1], Working) for section in document.sections)
    script = f"<script>{asset('unfold.js')}</script>" if unfolds else ""
    return _whole(document, f"{_BROWSER_HEAD.format(_policy())}<style>{css}</style>", f"{body}{script}")


def printed_page(document: Document) -> str:
    """For WeasyPrint, which is handed the style sheets apart so that it parses them once."""
    return _whole(document, "", _CLOSING_SPACE.sub("<span> </span>", _page(False).body(document)))


@cache
def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


@cache
def style_sheet(name: str) -> str:
    return (
        Environment(undefined=StrictUndefined)
        .from_string(asset(f"styles/{name}.css"))
        .render(vars(layout.LAYOUT))
    )


@lru_cache(maxsize=4096)
def _reused(macro: Callable[..., Markup], *arguments: Hashable) -> Markup:
    """Most parts and many steps come out the same for every student."""
    return macro(*arguments)


def _unknown_block(kind: str) -> NoReturn:
    raise TypeError(f"blocks.html has no macro for a {kind}")


def _whole(document: Document, head: str, body: str) -> str:
    opening = (
        f'<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<title>{escape(document.footer)}'
    )
    return f"{opening}</title>\n{head}\n</head>\n<body>\n{body}\n</body>\n</html>\n"


@cache
def _page(for_browser: bool) -> Any:
    return _environment(for_browser).get_template("documents/page.html").module


@lru_cache(maxsize=8)
def _whole_css(shape: PageShape, users_css: str, common: bool) -> str:
    ours = browser_css("-common.woff2" if common else ".woff2")
    return "\n".join([page_css(shape, shape.zoom), ours, users_css.replace("</", "<\\/")])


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


def _words(words: Words) -> str:
    text = str(escape(with_plain_spaces(words.text))).replace("\n", "<br>")
    text = SLASHED_QUANTITY.sub(r'<span class="tied">\1</span>', text) if "/" in text else text
    text = f"<em>{text}</em>" if "italic" in words.style else text
    return f"<strong>{text}</strong>" if "bold" in words.style else text
