import base64
import re
from io import BytesIO

import pytest
from PIL import Image as Pillow

from pcrit.chapters.columns import CHAPTER
from pcrit.errors import PcritError
from pcrit.figures.figure import Figure, draw_figure
from pcrit.figures.own_picture import Image
from pcrit.figures.png_and_pdf import to_png
from pcrit.notation.prose import plain

GREEN = (0, 128, 0)
SQUARE = '<rect id="a" width="80" height="40" fill="green"/>'


def svg(content, size='viewBox="0 0 80 40"', prologue=""):
    namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return Image("image/svg+xml", f"{prologue}<svg {namespaces} {size}>{content}</svg>".encode())


def bitmap(kind, size=(80, 40), **options):
    saved = BytesIO()
    Pillow.new("RGB", size, GREEN).save(saved, kind, **options)
    return Image(f"image/{kind.lower()}", saved.getvalue())


def draw(image):
    return draw_figure(Figure(CHAPTER.figures["image"], caption=plain("A beam"), image=image), solved=False)


@pytest.mark.parametrize(
    "image",
    [
        bitmap("PNG"),
        bitmap("JPEG"),
        svg(SQUARE),
        svg(SQUARE, size='width="60pt" height="30pt"'),
        svg(f'<defs>{SQUARE}</defs><use xlink:href="#a"/>'),
        svg('<style>.a{fill:green}</style><rect class="a" width="80" height="40"/>'),
    ],
)
def test_a_picture_keeps_its_size_and_colour(image):
    drawing = draw(image)
    assert (drawing.width, drawing.height, drawing.description) == (60, 30, "A beam")
    picture = Pillow.open(BytesIO(to_png(drawing))).convert("RGB")
    assert picture.size == (180, 90)
    assert picture.getpixel((170, 80)) == pytest.approx(GREEN, abs=3)


def test_a_large_picture_shrinks_in_proportion():
    drawing = draw(bitmap("PNG", (2000, 500)))
    assert (drawing.width, drawing.height) == (320, 80)


def test_a_photograph_is_turned_upright():
    exif = Pillow.Exif()
    exif[0x0112] = 6
    drawing = draw(bitmap("JPEG", exif=exif))
    assert (drawing.width, drawing.height) == (30, 60)


def test_editors_notes_are_left_out():
    notes = '<metadata>62 kN</metadata><e:view xmlns:e="urn:editor"><script/></e:view><!-- 62 kN -->'
    embedded = base64.b64decode(re.search(r'base64,([^"]+)', draw(svg(notes + SQUARE)).svg)[1]).decode()
    assert re.findall(r"<(\w+)", embedded) == ["svg", "rect"]
    assert "62" not in embedded


TENFOLD = "".join(f'<g id="g{n}">' + f'<use href="#g{n + 1}"/>' * 10 + "</g>" for n in range(9))


@pytest.mark.parametrize(
    ("image", "message"),
    [
        (svg("<script>1</script>"), "has a 'script' element"),
        (svg("<foreignObject/>"), "has a 'foreignObject' element"),
        (svg('<set attributeName="href" to="other.svg"/>'), "has a 'set' element"),
        (svg('<rect onclick="1"/>'), "in its 'onclick' attribute"),
        (svg('<image xlink:href="other.png"/>'), "links to 'other.png'"),
        (svg('<image href="data:image/png;base64,PHN2Zy8+"/>'), "links to"),
        (svg('<use href="other.svg#a"/>'), "links to"),
        (svg('<rect fill="URL( other.svg#a)"/>'), "in its 'fill' attribute"),
        (svg(r'<rect style="fill:\75rl(other.svg)"/>'), "in its 'style' attribute"),
        (svg("<style>@import 'other.css';</style>"), "style sheet"),
        (svg("<style>a{fill:ur<!-- -->l(other.svg)}</style>"), "style sheet"),
        (svg("&a;", prologue='<!DOCTYPE svg [<!ENTITY a "b">]>'), "declares an entity"),
        (svg(TENFOLD), "over 20000 shapes"),
        (svg('<g id="a"><use href="#a"/></g>'), "refers to itself"),
        (svg("<g>" * 50 + "</g>" * 50), "nests over"),
        (svg("<g>"), "not well-formed"),
        (svg(SQUARE, size='width="100%"'), "has no size"),
        (Image("image/svg+xml", b"<html/>"), "does not start with an svg"),
        (Image("image/png", bitmap("JPEG").data), "not a readable PNG"),
        (Image("image/jpeg", bitmap("JPEG").data[:200]), "not a readable JPEG"),
    ],
)
def test_a_picture_that_could_run_fetch_or_not_be_drawn_is_refused(image, message):
    with pytest.raises(PcritError, match=message):
        draw(image)
