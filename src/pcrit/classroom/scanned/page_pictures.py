"""A stored page's picture, as feedback and the instructor's pages need it."""

from io import BytesIO
from pathlib import Path

from pcrit.errors import PcritError

_QUALITY = 80


def as_jpeg(path: Path, quarter_turns: int = 0, longest: int | None = None) -> bytes:
    """Turned clockwise, and shrunk to that many pixels."""
    try:
        if path.suffix == ".jpg" and not quarter_turns % 4 and not longest:
            return path.read_bytes()
        from PIL import Image

        with Image.open(path) as picture:
            picture.thumbnail((longest, longest) if longest else picture.size)
            turned, out = picture.rotate(-90 * quarter_turns, expand=True), BytesIO()
            (turned if turned.mode == "L" else turned.convert("RGB")).save(out, "JPEG", quality=_QUALITY)
        return out.getvalue()
    except OSError:
        raise PcritError(
            f"{path}, a scanned page, is missing or damaged. Restore it from a backup, "
            "or delete it and scan its file again."
        ) from None
