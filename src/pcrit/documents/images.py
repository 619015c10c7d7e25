"""Pictures: our drawings, a template's own image, a logo and a QR code."""

import io
import re
from functools import lru_cache
from pathlib import Path
from xml.etree import ElementTree

from pcrit.documents.blocks import Picture
from pcrit.errors import PcritError, quoted
from pcrit.notation.prose import prose_text
from pcrit.problems.writeup import Figure, Image

MAX_LOGO_BYTES = 2_000_000
MAX_PIXELS = 40_000_000
MAX_LINK_LENGTH = 300
_POINTS_PER = {"": 0.75, "px": 0.75, "pt": 1, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}
_LENGTH = re.compile(r"\s*(\d*\.?\d+)\s*(px|pt|pc|in|cm|mm|)\s*")
_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"


def picture_of(figure: Figure, solved: bool) -> Picture | None:
    """None where the figure has nothing to draw."""
    if figure.image is not None:
        description = prose_text(figure.caption) or "Figure for this problem"
        return Picture(figure.image, *_fitted(figure.image, 400, 220), description, figure.caption)
    from pcrit.documents.figures import draw_figure

    drawing = draw_figure(figure, solved)
    if drawing is None:
        return None
    return Picture(drawing.svg, drawing.width, drawing.height, drawing.description, figure.caption)


def logo_picture(logo: Image) -> Picture:
    return Picture(logo, *_fitted(logo, 130, 42, enlarge=True), "Logo")


def read_logo(path: Path) -> Image:
    with path.open("rb") as file:
        data = file.read(MAX_LOGO_BYTES + 1)
    if len(data) > MAX_LOGO_BYTES:
        raise PcritError(f"{path}: a logo may be up to {MAX_LOGO_BYTES // 10**6} MB. Save it smaller.")
    logo = Image(
        "image/png" if data.startswith(_PNG) else "image/jpeg" if data.startswith(_JPEG) else "image/svg+xml",
        data,
    )
    try:
        _size(logo)
    except PcritError as error:
        raise PcritError(f"{path}: {error}") from None
    return logo


def qr_picture(url: str) -> Picture:
    import segno

    if len(url) > MAX_LINK_LENGTH:
        raise PcritError(
            f"the link {quoted(url)} is over {MAX_LINK_LENGTH} characters. Use a shorter address."
        )
    code = segno.make_qr(url, error="m")
    size = max(68, round(1.5 * code.symbol_size()[0]))
    svg = code.svg_inline(omitsize=True, light="#fff", svgclass=None, lineclass=None)
    svg = svg.replace(
        "<svg", f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}pt" height="{size}pt"', 1
    )
    return Picture(svg, size, size, "QR code of the link")


def _fitted(image: Image, width: float, height: float, enlarge: bool = False) -> tuple[float, float]:
    natural = _size(image)
    scale = min(width / natural[0], height / natural[1])
    scale = scale if enlarge else min(scale, 1)
    return round(natural[0] * scale, 2), round(natural[1] * scale, 2)


@lru_cache(maxsize=64)
def _size(image: Image) -> tuple[float, float]:
    """In points."""
    try:
        width, height = (
            _svg_size(image.data) if image.media_type == "image/svg+xml" else _raster_size(image.data)
        )
    except (OSError, ValueError, SyntaxError, LookupError):
        width = height = 0
    if not (0 < width < 1e9 and 0 < height < 1e9):
        raise PcritError("the image is damaged or of another kind. Save it as PNG, JPEG or SVG.")
    return width, height


def _raster_size(data: bytes) -> tuple[float, float]:
    from PIL import JpegImagePlugin, PngImagePlugin

    reader = PngImagePlugin.PngImageFile if data.startswith(_PNG) else JpegImagePlugin.JpegImageFile
    with reader(io.BytesIO(data)) as picture:
        width, height = picture.size
        if width * height > MAX_PIXELS:
            raise PcritError(f"the image has over {MAX_PIXELS // 10**6} million pixels. Save it smaller.")
        picture.load()
        is_turned = picture.getexif().get(0x0112, 1) > 4  # a photograph taken with the camera on its side
    return (0.75 * height, 0.75 * width) if is_turned else (0.75 * width, 0.75 * height)


def _svg_size(data: bytes) -> tuple[float, float]:
    root = ElementTree.fromstring(data)
    if root.tag.rpartition("}")[2] != "svg":
        raise ValueError
    width, height = (_LENGTH.fullmatch(root.get(side, "")) for side in ("width", "height"))
    if width and height:
        return float(width[1]) * _POINTS_PER[width[2]], float(height[1]) * _POINTS_PER[height[2]]
    _, _, across, down = root.get("viewBox", "0 0 300 150").replace(",", " ").split()
    return 0.75 * float(across), 0.75 * float(down)
