import re

import pytest
import segno

from pcrit.documents.images import qr_picture, read_logo
from pcrit.errors import PcritError
from tests.documents.samples import BEAM


def test_a_logo_is_known_by_its_content(tmp_path):
    (tmp_path / "logo.png").write_bytes(BEAM.data)
    assert read_logo(tmp_path / "logo.png") == BEAM


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"GIF89a", "PNG, JPEG or SVG"),
        (b"\x89PNG cut short", "not a readable PNG"),
        (b"0" * 2_000_001, "2 MB"),
    ],
    ids=["gif", "damaged", "large"],
)
def test_a_bad_logo_is_refused_by_name(tmp_path, data, said):
    (tmp_path / "crest").write_bytes(data)
    with pytest.raises(PcritError, match=f"crest: .*{said}"):
        read_logo(tmp_path / "crest")


def test_the_qr_code_has_every_dark_module_inside_a_quiet_zone():
    url = "https://example.edu/h/Zk3jd92Kdke"
    strokes = [map(int, stroke) for stroke in re.findall(r"M(\d+) (\d+)h(\d+)v1h-", qr_picture(url).svg)]
    drawn = {(x + n, y) for x, y, length in strokes for n in range(length)}
    rows = segno.make_qr(url, error="m").matrix_iter(border=4)
    assert drawn == {(x, y) for y, row in enumerate(rows) for x, dark in enumerate(row) if dark}
