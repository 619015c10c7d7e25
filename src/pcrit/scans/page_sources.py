"""Opens a copier's PDF, a TIFF or a photograph, a page at a time. It goes by content, not by name."""

import hashlib
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from threading import RLock
from typing import Any

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageFile, ImageOps, UnidentifiedImageError

from pcrit.errors import PcritError
from pcrit.scans.greyscale import Array, shrunk
from pcrit.scans.scan_limits import LONGEST_SIDE, MOST_BYTES, MOST_PAGES, MOST_PIXELS

PDFIUM = RLock()
"""It must never be in two threads at once, even for two documents."""
_PILLOW = RLock()
_PDF_PIXELS = 2500  # along a page: 214 dpi for A4
_PHOTO_PIXELS = 3200  # more, since the page fills only part of it
_PAGES_AT_ONCE = 25  # PDFium keeps whatever it has read until the file is closed
_AGAIN = "Scan it again, or fetch it again from the copier or phone."


@dataclass(frozen=True)
class PageSource:
    path: Path
    name: str
    digest: str
    count: int
    is_pdf: bool

    def picture(self, index: int) -> Array:
        """Pages count from 1. The file is opened anew for each, so that memory does not grow."""
        if self.is_pdf:
            return _pdf_page(self, index)
        with _opened_picture(self.path, self.name) as image:
            image.seek(index - 1)
            image.draft("L", (_PHOTO_PIXELS // 2, _PHOTO_PIXELS // 2))
            _load_whole(image)
            return _grey(image)


def open_source(path: Path, name: str) -> PageSource:
    """Refuses what can be refused without decoding a page."""
    if not path.is_file():
        raise PcritError(f"{name} is not a file." if path.exists() else f"{name} does not exist.")
    size = path.stat().st_size
    if not size:
        raise PcritError(f"{name} is empty. {_AGAIN}")
    if size > MOST_BYTES:
        raise PcritError(
            f"{name} is too large: {size / 1e6:,.0f} MB, where the limit is {MOST_BYTES / 1e6:,.0f} MB. "
            "Scan in smaller batches, in grey, at 200 dpi."
        )
    with path.open("rb") as file:
        start = file.read(1024)
        file.seek(max(0, size - 65536))
        is_pdf = b"%PDF-" in start
        if is_pdf and b"%%EOF" not in file.read():
            raise PcritError(f"{name} is damaged: its end is missing. {_AGAIN}")
        if start[4:8] == b"ftyp":
            _learn_heic(name)
        count = _count_pdf(path, name) if is_pdf else _count_pictures(path, name)
        file.seek(0)
        return PageSource(path, name, hashlib.file_digest(file, "sha256").hexdigest(), count, is_pdf)


def _check_count(count: int, name: str) -> None:
    if count > MOST_PAGES:
        raise PcritError(f"{name} has too many pages: the limit is {MOST_PAGES:,} a file. Split it.")


def _too_many_pixels(place: str) -> PcritError:
    return PcritError(
        f"{place} is too large: the limit is {MOST_PIXELS // 10**6} million pixels a picture. "
        "Scan at 200 or 300 dpi, or set the camera to a lower resolution."
    )


@contextmanager
def opened_pdf(path: Path, name: str, advice: str = _AGAIN) -> Iterator[Any]:
    try:
        with PDFIUM, closing(pdfium.PdfDocument(path)) as document:
            yield document
    except pdfium.PdfiumError as error:
        if "password" in str(error).lower() or "security" in str(error).lower():
            raise PcritError(
                f"{name} is encrypted. Open it with its password, and save a copy that has none."
            ) from None
        raise PcritError(f"{name} is damaged or empty. {advice}") from None


def _count_pdf(path: Path, name: str) -> int:
    with opened_pdf(path, name) as document:
        count = len(document)
    _check_count(count, name)
    for first in range(0, count, _PAGES_AT_ONCE):
        with opened_pdf(path, name) as document:
            for index in range(first, min(count, first + _PAGES_AT_ONCE)):
                with closing(document[index]) as page:
                    _check_size(page, f"{name}, page {index + 1},")
    return count


def _check_size(page: Any, place: str) -> None:
    if (longest := max(page.get_size())) > LONGEST_SIDE:
        raise PcritError(
            f"{place} is too large: {longest / 72:,.0f} inches long, where the limit is "
            f"{LONGEST_SIDE // 72}. Scan it at the paper's own size."
        )
    areas = [width * height for width, height in (image.get_px_size() for image in _images(page))]
    # A copier's compact PDF lays a few pictures over one another.
    if max(areas, default=0) > MOST_PIXELS or sum(areas) > 4 * MOST_PIXELS:
        raise _too_many_pixels(place)


def _images(page: Any) -> list[Any]:
    return list(page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]))


def _pdf_page(source: PageSource, index: int) -> Array:
    place = f"{source.name}, page {index},"
    with opened_pdf(source.path, place) as document, closing(document[index - 1]) as page:
        picture = rendered(page, _PDF_PIXELS / max(*page.get_size(), 1))
        if picture.min() == picture.max() and (images := _images(page)):
            # PDFium draws nothing for a picture that it cannot decode, which would pass for a blank back.
            images[0].get_bitmap().close()
        return picture


def rendered(page: Any, scale: float) -> Array:
    with closing(page.render(scale, grayscale=True)) as bitmap:
        return np.array(bitmap.to_numpy()).reshape(bitmap.height, bitmap.width)


def _learn_heic(name: str) -> None:
    try:
        import pi_heif
    except ImportError:
        raise PcritError(
            f'{name} looks like HEIC, which needs pi-heif: pip install ".[scan]". Or export it as JPEG.'
        ) from None
    pi_heif.register_heif_opener()


@contextmanager
def _opened_picture(path: Path, name: str) -> Iterator[Image.Image]:
    Image.init()
    formats: list[str] = [each for each in ("JPEG", "PNG", "TIFF", "WEBP", "HEIF") if each in Image.OPEN]
    try:
        with Image.open(path, formats=formats) as image:
            yield image
    except Image.DecompressionBombError:
        raise _too_many_pixels(name) from None
    except UnidentifiedImageError:
        raise PcritError(
            f"{name} is damaged, or is not a scan. Give a PDF, or a TIFF, JPEG, PNG or HEIC picture."
        ) from None
    except PcritError:
        raise
    except Exception:  # each of Pillow's decoders has errors of its own
        raise PcritError(f"{name} is damaged. {_AGAIN}") from None


def _count_pictures(path: Path, name: str) -> int:
    with warnings.catch_warnings(action="ignore"), _opened_picture(path, name) as image:
        count = 0
        with suppress(EOFError):
            while True:
                if image.width * image.height > MOST_PIXELS:
                    raise _too_many_pixels(name)
                count += 1
                _check_count(count, name)
                if image.format != "TIFF":  # a phone's further frames are depth maps and previews
                    break
                image.seek(count)
        return count


def _load_whole(image: Image.Image) -> None:
    """Importing WeasyPrint tells Pillow to pad a picture that is cut short, for the whole process."""
    with _PILLOW:
        lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
        try:
            image.load()
        finally:
            ImageFile.LOAD_TRUNCATED_IMAGES = lenient


def _grey(image: Image.Image) -> Array:
    across, down = (float(each) for each in image.info.get("dpi") or (1, 1))
    if image.mode.startswith(("I", "F")):
        deep = np.asarray(image, np.float32)
        image = Image.fromarray((deep.clip(0) * (255 / max(float(deep.max()), 1e-9))).astype(np.uint8))
    elif "A" in image.mode or "transparency" in image.info:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    image = image.convert("L")
    if down > 0 and 1.5 < across / down < 2.5:  # a fax's pixels are twice as tall as wide
        image = image.resize((image.width, round(image.height * across / down)))
    with suppress(Exception):  # codes show which way is up, so damaged EXIF data does no harm
        image = ImageOps.exif_transpose(image) or image
    return shrunk(np.asarray(image), _PHOTO_PIXELS)
