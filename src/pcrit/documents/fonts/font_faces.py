"""A small text family cut from STIX Two Math.

That font has one face, but its mathematical alphabets hold italic and bold letters. Giving those the ordinary
code points makes true italic and bold faces, whose text reads back from a PDF as ordinary letters.
"""

import io
import json
import logging
import string
import unicodedata
from collections.abc import Collection, Iterable
from pathlib import Path

from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont

from pcrit.documents.fonts.font_family import COMMON_CHARACTERS, FAMILY, UNSEEN, UNSEEN_SET


def _span(first: str, last: str) -> set[int]:
    return set(range(ord(first), ord(last) + 1))


_SIGNS = "‐‚„†‰‴€₹ℓ℃←↑↓↔⇔∂∆∑∓∗∘∙∠∣∥∫∴∼≃≅≡⊥⋯⌀⌈⌉⌊⌋⟨⟩■□○●ϑϕϵ‾\ufffd"
_COMMON = set(map(ord, COMMON_CHARACTERS))
_EVERYDAY = _COMMON | _span(" ", "ſ") | _span("⁰", "₉") | _span("⅓", "⅞") | set(map(ord, _SIGNS))
_FOR_NAMES = (
    _span("ƀ", "ɏ") | _span("Ά", "ӿ") | set(map(ord, "əʻʼ\u0300\u0301\u0303\u0308\u0323")) | _span("Ḁ", "ỹ")
)
_ALPHABETS = {
    "Italic": _span("𝐴", "𝑧") | _span("𝛢", "𝜛") | {ord("ℎ")},
    "Bold": _span("𝐀", "𝐳") | _span("𝚨", "𝛡") | _span("𝟎", "𝟗"),
}
_TOO_WIDE_FOR_WORDS = {"f": (130, 260), "j": (130, 150), "p": (45, 55)}
_GROWING = "()[]{}√"
_SIZES = 9


def cut_faces(source: Path) -> dict[str, bytes]:
    """The files of the font cache, by name."""
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    font = _opened(source.read_bytes())
    del font["GSUB"]
    _subset(font, _EVERYDAY | _FOR_NAMES | _ALPHABETS["Italic"] | _ALPHABETS["Bold"])
    for figure in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻":
        _move(font, figure, up=80)  # from the height of a footnote mark to that of an exponent
    for table in font["cmap"].tables:  # so that a search of a PDF finds '40 mm' with its no-break space
        table.cmap = {**table.cmap, 0xA0: table.cmap[0x20]}
    base = _saved(_name(font, "Regular"))
    # A browser lays out MathML from the regular face, so there it keeps its mathematical tables and letters.
    _add_features(font)
    files = _for_browsers(font, "Regular", _ALPHABETS["Italic"])
    metrics: dict[str, object] = {}
    for style in ("Regular", "Italic", "Bold"):
        font = _opened(base)
        sizes = _sizes(font) if style == "Regular" else {}
        if sizes:
            metrics["grown"] = {sign: [_extent(font, glyph) for glyph in sizes[sign]] for sign in sizes}
        else:
            _restyle(font, _ALPHABETS[style])
        if style == "Italic":
            for letter, (left, narrower) in _TOO_WIDE_FOR_WORDS.items():
                _move(font, letter, left=left, narrower=narrower)
        del font["MATH"]
        _add_features(font, sizes.values())
        _name(_subset(font, _EVERYDAY | _FOR_NAMES), style)
        metrics[style] = {chr(code): _extent(font, glyph) for code, glyph in font.getBestCmap().items()}
        files[f"{style}.ttf"] = _saved(font)
        if style != "Regular":
            files |= _for_browsers(font, style, set())
    return files | {"metrics.json": json.dumps(metrics).encode()}


def _for_browsers(font: TTFont, style: str, more: set[int]) -> dict[str, bytes]:
    return {
        f"{style}.woff2": _saved(_subset(font, _EVERYDAY | more), "woff2"),
        f"{style}-common.woff2": _saved(_subset(font, _COMMON | more), "woff2"),
    }


def _subset(font: TTFont, codes: Iterable[int]) -> TTFont:
    notices = [0, 1, 2, 3, 4, 6, 13, 14]  # with the copyright and the licence
    options = Options(hinting=False, notdef_outline=True, glyph_names=True, name_IDs=notices)
    options.layout_features = ["kern", "ccmp", *map(_feature, range(1, _SIZES)), _feature(UNSEEN_SET)]
    subsetter = Subsetter(options)
    subsetter.populate(unicodes=codes)
    subsetter.subset(font)
    return font


def _feature(size: int) -> str:
    return f"ss{size:02}"


def _sizes(font: TTFont) -> dict[str, list[str]]:
    """The glyphs of each bracket and radical, from the smallest up."""
    variants = font["MATH"].table.MathVariants
    grown = dict(zip(variants.VertGlyphCoverage.glyphs, variants.VertGlyphConstruction, strict=True))
    records = {sign: grown[font.getBestCmap()[ord(sign)]].MathGlyphVariantRecord for sign in _GROWING}
    return {sign: [record.VariantGlyph for record in records[sign][:_SIZES]] for sign in _GROWING}


def _add_features(font: TTFont, sizes: Collection[list[str]] = ()) -> None:
    """An apostrophe inside a word curls, and stylistic set n picks the nth larger of each of `sizes`."""
    glyph = font.getBestCmap()
    letters = f"[{' '.join(glyph[ord(letter)] for letter in string.ascii_letters)}]"
    rules = [
        "languagesystem DFLT dflt; languagesystem latn dflt; languagesystem grek dflt;",
        f"feature ccmp {{ sub {letters} {glyph[0x27]}' {letters} by {glyph[0x2019]}; }} ccmp;",
    ]
    for size in range(1, _SIZES):
        if swaps := "".join(f"sub {glyphs[0]} by {glyphs[size]};" for glyphs in sizes if size < len(glyphs)):
            rules.append(f"feature {_feature(size)} {{ {swaps} }} {_feature(size)};")
    if sizes:
        swaps = "".join(f"sub {glyph[ord(sign)]} by {_add_blank(font, sign)};" for sign in UNSEEN)
        rules.append(f"feature {_feature(UNSEEN_SET)} {{ {swaps} }} {_feature(UNSEEN_SET)};")
    addOpenTypeFeaturesFromString(font, "\n".join(rules), tables=["GSUB"])


def _add_blank(font: TTFont, sign: str) -> str:
    """Each sign has a glyph of its own, since a PDF gives each glyph one meaning."""
    name = f"unseen{ord(sign)}"
    font["hmtx"][name], font["glyf"][name] = (0, 0), TTGlyphPen(None).glyph()
    font.setGlyphOrder(font["glyf"].glyphOrder)
    return name


def _restyle(font: TTFont, alphabet: set[int]) -> None:
    upright = dict(font.getBestCmap())
    styled: dict[int, str] = {}
    for code in sorted(alphabet & upright.keys()):
        plain = unicodedata.decomposition(chr(code)).removeprefix("<font> ")
        styled[int(plain, 16)] = upright[code]
    for code in upright.keys() - styled.keys():
        letter, *accents = list(unicodedata.normalize("NFD", chr(code)))
        if accents and ord(letter) in styled:
            _restyle_accented(font, upright[code], upright[ord(letter)], styled[ord(letter)])
    for table in font["cmap"].tables:
        table.cmap = {**table.cmap, **styled}
    del font["GPOS"]  # it kerns the upright letters alone


def _restyle_accented(font: TTFont, accented: str, letter: str, styled: str) -> None:
    """Swap the letter under an accent, where the font builds the glyph from the two."""
    glyph, widths = font["glyf"][accented], font["hmtx"]
    parts = glyph.components if glyph.isComposite() else []
    if letter not in (part.glyphName for part in parts):
        return
    pen = TTGlyphPen(font.getGlyphSet())
    shift = (widths[styled][0] - widths[letter][0]) // 2
    for part in parts:
        if part.glyphName == letter:
            pen.addComponent(styled, (1, 0, 0, 1, 0, 0))
        else:
            TransformPen(pen, (1, 0, 0, 1, shift, 0)).addComponent(*part.getComponentInfo())
    _replace(font, accented, pen, widths[styled][0])


def _move(font: TTFont, character: str, left: int = 0, up: int = 0, narrower: int = 0) -> None:
    name = font.getBestCmap()[ord(character)]
    outline, pen = DecomposingRecordingPen(font.getGlyphSet()), TTGlyphPen(None)
    font.getGlyphSet()[name].draw(outline)
    outline.replay(TransformPen(pen, (1, 0, 0, 1, -left, up)))
    _replace(font, name, pen, font["hmtx"][name][0] - narrower)


def _replace(font: TTFont, name: str, pen: TTGlyphPen, advance: int) -> None:
    glyph = font["glyf"][name] = pen.glyph()
    glyph.recalcBounds(font["glyf"])
    font["hmtx"][name] = (advance, glyph.xMin)


def _name(font: TTFont, style: str) -> TTFont:
    postscript = f"{FAMILY.replace(' ', '')}-{style}"
    for name_id, text in {1: FAMILY, 2: style, 3: postscript, 4: f"{FAMILY} {style}", 6: postscript}.items():
        font["name"].removeNames(nameID=name_id)
        font["name"].setName(text, name_id, 3, 1, 0x409)
    selection, mac_style = {"Regular": (0x40, 0), "Italic": (0x01, 2), "Bold": (0x20, 1)}[style]
    font["OS/2"].fsSelection = font["OS/2"].fsSelection & ~0x61 | selection
    font["OS/2"].usWeightClass = 700 if style == "Bold" else 400
    font["head"].macStyle = mac_style
    return font


def _extent(font: TTFont, name: str) -> list[float]:
    """Advance, height, depth, and the left and right edges of the ink, in ems."""
    glyph = font["glyf"][name]
    ink = (glyph.yMax, -glyph.yMin, glyph.xMin, glyph.xMax) if glyph.numberOfContours else (0,) * 4
    return [length / font["head"].unitsPerEm for length in (font["hmtx"][name][0], *ink)]


def _opened(data: bytes) -> TTFont:
    return TTFont(io.BytesIO(data), recalcBBoxes=False, recalcTimestamp=False)


def _saved(font: TTFont, flavor: str | None = None) -> bytes:
    font.flavor = flavor
    font.save(buffer := io.BytesIO())
    return buffer.getvalue()
