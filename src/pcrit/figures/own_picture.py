"""A template's own picture, wrapped as a figure."""

import base64
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
from typing import Literal

from pcrit.errors import PcritError
from pcrit.figures.plain_svg import plain_svg
from pcrit.figures.sketch import Drawing, framed
from pcrit.notation.prose import Prose

MAX_PIXELS = 25_000_000
_LARGEST = (320.0, 220.0)
_POINTS_PER_PIXEL = 0.75
_EXIF_ORIENTATION = 0x0112


@dataclass(frozen=True, slots=True)
class Image:
    """A template's own picture."""

    media_type: Literal["image/png", "image/jpeg", "image/svg+xml"]
    data: bytes


@lru_cache(maxsize=32)
def draw_picture(image: Image, description: str, labels: tuple[Prose, ...] = ()) -> Drawing:
    if image.media_type == "image/svg+xml":
        data, width, height = plain_svg(image.data, labels)
    else:
        data, width, height = _bitmap(image)
    scale = min(_POINTS_PER_PIXEL, _LARGEST[0] / width, _LARGEST[1] / height)
    across, down = max(round(width * scale), 1), max(round(height * scale), 1)
    source = f"data:{image.media_type};base64,{base64.b64encode(data).decode('ascii')}"
    return framed(f'<image width="{across}" height="{down}" href="{source}"/>', across, down, description)


def _bitmap(image: Image) -> tuple[bytes, float, float]:
    from PIL import Image as Pillow
    from PIL import ImageOps

    kind = "PNG" if image.media_type == "image/png" else "JPEG"
    too_large = PcritError(f"the picture has over {MAX_PIXELS // 10**6} million pixels. Scale it down.")
    try:
        with Pillow.open(BytesIO(image.data), formats=[kind]) as picture:
            if picture.width * picture.height > MAX_PIXELS:
                raise too_large
            picture.load()
            if picture.getexif().get(_EXIF_ORIENTATION, 1) == 1:
                return image.data, *picture.size
            # Renderers disagree about a camera's rotation tag, so turn the pixels themselves.
            upright, saved = ImageOps.exif_transpose(picture), BytesIO()
            upright.save(saved, kind, quality=92)
            return saved.getvalue(), *upright.size
    except Pillow.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise PcritError(f"the picture is not a readable {kind} file. Save it again as {kind}.") from None
