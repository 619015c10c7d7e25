"""A stored page's picture, as feedback and the instructor's pages need it."""

from io import BytesIO
from pathlib import Path

from pcrit.errors import PcritError

_QUALITY = 80


def as_jpeg(path: Path, longest: int | None = None) -> bytes:
    """Shrunk, if a longest side is given in pixels."""
    try:
        if path.suffix == ".jpg" and not longest:
            return path.read_bytes()
        from PIL import Image

        with Image.open(path) as picture:
            picture.thumbnail((longest, longest) if longest else picture.size)
            (picture if picture.mode == "L" else picture.convert("RGB")).save(
                out := BytesIO(), "JPEG", quality=_QUALITY
            )
        return out.getvalue()
    except OSError:
        raise PcritError(
            f"{path}, a scanned page, is missing or damaged. Restore it from a backup, "
            "or delete it and scan its file again."
        ) from None
