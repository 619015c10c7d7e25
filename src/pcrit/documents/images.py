"""Pictures for a document: figures, a logo and a QR code."""

import base64
import re
from dataclasses import replace
from io import BytesIO
from pathlib import Path

from pcrit.documents.blocks import Picture
from pcrit.documents.handout import ScannedPage
from pcrit.errors import PcritError, quoted
from pcrit.figures.enlarged import enlarged
from pcrit.figures.figure import Figure, draw_figure
from pcrit.figures.own_picture import Image, draw_picture
from pcrit.figures.sketch import Drawing, framed
from pcrit.notation.prose import Prose, plain

MAX_LOGO_BYTES = 2_000_000
MAX_LINK_LENGTH = 300
_LOGO_SIZE = (130, 42)
_COMPACT_HEIGHT, _LEAST_LINES, _LEAST_LABELS = 100, 0.68, 0.85
_QUIET_ZONE = 4  # modules of white that a scanner needs around a code


def picture_of(figure: Figure, solved: bool) -> Picture | None:
    """None where the figure has nothing to draw."""
    drawing = draw_figure(figure, solved)
    return None if drawing is None else as_picture(drawing, figure.caption)


def as_picture(drawing: Drawing, caption: Prose = ()) -> Picture:
    return Picture(drawing.svg, drawing.width, drawing.height, drawing.description, caption, drawing)


def logo_picture(logo: Image) -> Picture:
    drawing = draw_picture(logo, "Logo")
    scale = min(_LOGO_SIZE[0] / drawing.width, _LOGO_SIZE[1] / drawing.height)
    return scaled(as_picture(drawing), scale)


def scaled(picture: Picture, scale: float) -> Picture:
    width, height = round(picture.width * scale, 2), round(picture.height * scale, 2)
    svg = re.sub(
        r'width="[^"]*" height="[^"]*"', f'width="{width}pt" height="{height}pt"', picture.svg, count=1
    )
    return replace(picture, svg=svg, width=width, height=height)


def no_wider(picture: Picture, width: float) -> Picture:
    """Its labels keep as much of their size as they have room for."""
    if picture.width <= width:
        return picture
    if picture.drawing is None:
        return scaled(picture, width / picture.width)
    return as_picture(enlarged(picture.drawing, 1, width), picture.caption)


def compacted(picture: Picture) -> Picture:
    """A tall picture shrinks. Its labels stop shrinking before its lines do."""
    scale = min(max(_COMPACT_HEIGHT / picture.height, _LEAST_LINES), 1)
    if scale >= _LEAST_LABELS or picture.drawing is None or picture.drawing.sketch is None:
        return scaled(picture, max(scale, _LEAST_LABELS))
    return as_picture(
        enlarged(picture.drawing, _LEAST_LABELS, height=picture.height * scale), picture.caption
    )


def scanned_picture(page: ScannedPage, caption: str, width: float, height: float) -> Picture:
    """As large as fits, in a frame, since it is white to its edges."""
    from PIL import Image as Pillow

    try:
        with Pillow.open(BytesIO(page.jpeg), formats=["JPEG"]) as photograph:
            scale = min(width / photograph.width, height / photograph.height)
            across, down = (max(int(side * scale), 1) for side in photograph.size)
    except (OSError, Pillow.DecompressionBombError):
        raise PcritError(f"the scan of {quoted(caption)} is damaged. Scan that page again.") from None
    source = f"data:image/jpeg;base64,{base64.b64encode(page.jpeg).decode()}"
    size = f'width="{across}" height="{down}"'
    content = f'<image {size} href="{source}"/><rect {size} fill="none" stroke="#888"/>'
    return as_picture(framed(content, across, down, f"A scan of what you wrote. {caption}"), plain(caption))


def read_logo(path: Path) -> Image:
    with path.open("rb") as file:
        data = file.read(MAX_LOGO_BYTES + 1)
    if len(data) > MAX_LOGO_BYTES:
        raise PcritError(f"{path}: a logo may be up to {MAX_LOGO_BYTES // 10**6} MB. Save it smaller.")
    if data.startswith((b"\x89PNG", b"\xff\xd8\xff")):
        logo = Image("image/png" if data[0] == 0x89 else "image/jpeg", data)
    elif b"svg" in data:
        logo = Image("image/svg+xml", data)
    else:
        raise PcritError(f"{path}: a logo must be a PNG, JPEG or SVG file.")
    try:
        logo_picture(logo)
    except PcritError as error:
        raise PcritError(f"{path}: {error}") from None
    return logo


def qr_picture(url: str) -> Picture:
    import segno

    if len(url) > MAX_LINK_LENGTH:
        raise PcritError(f"the link {quoted(url)} is over {MAX_LINK_LENGTH} characters. Shorten it.")
    rows = segno.make_qr(url, error="m").matrix
    size = len(rows) + 2 * _QUIET_ZONE
    dark = "".join(
        f"M{run.start() + _QUIET_ZONE} {y}h{len(run[0])}v1h-{len(run[0])}z"
        for y, row in enumerate(rows, _QUIET_ZONE)
        for run in re.finditer(b"\x01+", row)
    )
    code = framed(f'<path d="M0 0h{size}v{size}H0z" fill="#fff"/><path d="{dark}"/>', size, size, "QR code")
    return scaled(Picture(code.svg, size, size, code.description), max(1.5, 68 / size))
