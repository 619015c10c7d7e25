import subprocess
import sys

import pytest

from pcrit.errors import PcritError
from pcrit.templates.catalogue import find_template, listings
from pcrit.templates.listing import listing_json, listing_of

TEXT = find_template("euler-load").source.text


@pytest.mark.parametrize("listed", listings(), ids=lambda listed: listed.id)
def test_a_listing_says_what_the_built_template_does(listed):
    assert listing_json(listed) == listing_json(listed.template)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("level = 1", 'Level = "3"'),
        ("level = 1", "find_error = true"),
        ('statement = """', 'statement = """\nlevel = 4\n[given]'),
        ("\n", "\r\n"),
        (', us = "4 to 12 ft by 0.5" }', " }"),
    ],
)
def test_so_does_that_of_an_untidy_file(tmp_path, old, new):
    (path := tmp_path / "own.toml").write_bytes(TEXT.replace(old, new).encode())
    assert listing_json(listing_of(path)) == listing_json(find_template(str(path)))


def test_an_unknown_chapter_is_refused(tmp_path):
    (path := tmp_path / "own.toml").write_text(TEXT.replace('"columns"', '"colums"'))
    with pytest.raises(PcritError, match=r"own\.toml.*Did you mean 'columns'"):
        listing_of(path)


def test_a_list_builds_no_template_and_loads_no_theory():
    code = "import sys, pcrit.templates.catalogue as c; [t.unit_systems for t in c.listings()]"
    code += "; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "pcrit.chapters.columns" in loaded
    assert [name for name in loaded.split() if name.endswith(("theory", "assembly", "pydantic"))] == []
