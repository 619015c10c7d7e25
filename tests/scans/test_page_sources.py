"""The files that are opened, and those that are refused."""

import io
import struct
import zlib
from pathlib import Path

import tests.scans.needs  # noqa: F401

# isort: split
import numpy as np
import pytest
from PIL import Image
from pypdf import PdfWriter

from pcrit.errors import PcritError
from pcrit.scans.page_sources import open_source
from tests.scans.filled_papers import FilledPaper, write_pdf
from tests.scans.printed_quiz import ANN, pcrit

GRAIN = np.random.default_rng(0).integers(0, 256, (300, 200), np.uint8)
HALVES = np.repeat(np.uint8([[0, 255]]), 32, axis=1).repeat(48, axis=0)


def saved(kind, frames=1, picture=None, **options):
    picture = picture or Image.fromarray(GRAIN)
    more = {"save_all": True, "append_images": [picture] * (frames - 1)} if frames > 1 else {}
    picture.save(buffer := io.BytesIO(), kind, **more, **options)
    return buffer.getvalue()


def blank_pdf(pages=1, side=600, password=None):
    writer = PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(side, side)
    if password:
        writer.encrypt(password)
    writer.write(buffer := io.BytesIO())
    return buffer.getvalue()


def claiming_png(side):
    data = saved("PNG")
    head = b"IHDR" + struct.pack(">II", side, side) + data[24:29]
    return data[:12] + head + struct.pack(">I", zlib.crc32(head)) + data[33:]


def overwritten(data, mark):
    at = data.index(mark)
    return data[:at] + bytes(400) + data[at + 400 :]


REFUSED = {
    "empty": (lambda: b"", "is empty"),
    "text": (lambda: b"student,1a\n", "not a scan"),
    "cut-pdf": (lambda: saved("PDF")[:9000], "end is missing"),
    "junk-pdf": (lambda: b"%PDF-1.7\nnothing\n%%EOF", "damaged"),
    "no-pages": (lambda: blank_pdf(0), "damaged or empty"),
    "bad-picture-in-pdf": (lambda: overwritten(saved("PDF"), b"\xff\xd8"), "page 1, is damaged"),
    "encrypted": (lambda: blank_pdf(password="sample"), "is encrypted"),
    "poster": (lambda: blank_pdf(side=14400), "200 inches"),
    "endless": (lambda: blank_pdf(5001), "too many pages"),
    "pdf-bomb": (
        lambda: saved("PDF").replace(b"/Width 200\n/Height 300", b"/Width 9999/Height 9999"),
        "million pixels",
    ),
    "png-bomb": (lambda: claiming_png(10_000), "million pixels"),
    "huge-png-bomb": (lambda: claiming_png(60_000), "million pixels"),
    "cut-jpeg": (lambda: saved("JPEG")[:9000], "damaged"),
    "cut-png": (lambda: saved("PNG")[:9000], "damaged"),
    "cut-tiff": (lambda: saved("TIFF", 3)[:100_000], "damaged"),
    "cut-packed-tiff": (lambda: saved("TIFF", 3, compression="tiff_lzw")[:-30_000], "damaged"),
    "cut-heic": (lambda: Path(__file__).with_name("halves.heic").read_bytes()[:-20], "damaged"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_bad_file_is_refused_by_name(tmp_path, monkeypatch, name):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)  # as WeasyPrint leaves it
    content, message = REFUSED[name]
    (tmp_path / name).write_bytes(content())

    def read_all():
        source = open_source(tmp_path / name, name)
        return [source.picture(index + 1) for index in range(source.count)]

    with pytest.raises(PcritError, match=f"^{name}.*{message}"):
        read_all()


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big.pdf").open("wb") as file:
        file.truncate(10**9 + 10**6)
    with pytest.raises(PcritError, match="1,001 MB"):
        open_source(tmp_path / "big.pdf", "big.pdf")


@pytest.mark.parametrize("name", ["cut-pdf", "cut-jpeg"], ids=["when opened", "when decoded"])
def test_one_bad_file_stores_nothing_of_its_batch(folder, tmp_path, name):
    good = write_pdf(tmp_path / "good.pdf", FilledPaper(folder, ANN).pages[:1])
    (tmp_path / name).write_bytes(REFUSED[name][0]())
    before = set(folder.rglob("*"))
    result = pcrit("scan", folder, good, tmp_path / name)
    assert (result.exit_code, name in result.output, "Nothing was stored" in result.output) == (1, True, True)
    assert set(folder.rglob("*")) == before


def turned_by_exif():
    exif = Image.Exif()
    exif[0x0112] = 3
    return saved("JPEG", picture=Image.fromarray(HALVES[:, ::-1].copy()), exif=exif)


PICTURES = {
    "16 bits": lambda: saved("PNG", picture=Image.fromarray(HALVES.astype(np.uint16) * 250 + 1000)),
    "clear paper": lambda: saved("PNG", picture=Image.fromarray(np.dstack([HALVES * 0, 255 - HALVES]))),
    "CMYK": lambda: saved("JPEG", picture=Image.fromarray(HALVES).convert("CMYK")),
    "a preview too": lambda: saved("MPO", 2, Image.fromarray(HALVES).convert("RGB")),
    "a fax": lambda: saved("TIFF", picture=Image.fromarray(HALVES[::2] > 0), dpi=(200, 100)),
    "WebP": lambda: saved("WEBP", picture=Image.fromarray(HALVES)),
    "EXIF": turned_by_exif,
    "HEIC": Path(__file__).with_name("halves.heic").read_bytes,
}


@pytest.mark.parametrize("name", PICTURES)
def test_a_picture_is_opened_whatever_its_name(tmp_path, name):
    (tmp_path / "scan.pdf").write_bytes(PICTURES[name]())
    source = open_source(tmp_path / "scan.pdf", "scan.pdf")
    assert source.count == 1
    assert np.abs(source.picture(1).astype(int) - HALVES).mean() < 6
