import pytest
from fontTools.ttLib import TTFont

from pcrit.documents.fonts import font_cache as fonts
from pcrit.documents.fonts import font_faces


def outline(style, character):
    font = TTFont(fonts.font_folder() / f"{style}.ttf")
    return list(font["glyf"][font.getBestCmap()[ord(character)]].getCoordinates(font["glyf"])[0])


@pytest.mark.parametrize("character", "PhσÜ")
def test_each_face_has_its_own_letters_at_the_ordinary_code_points(character):
    regular, italic, bold = (outline(style, character) for style in ("Regular", "Italic", "Bold"))
    assert regular != italic != bold != regular


@pytest.fixture
def cuts(monkeypatch):
    """A list that grows each time the fonts are cut."""
    ready = {file.name: file.read_bytes() for file in fonts.font_folder().iterdir() if file.is_file()}
    calls = []
    monkeypatch.setattr(font_faces, "cut_faces", lambda source: calls.append(source) or ready)
    return calls


def test_fonts_are_cut_once_and_again_if_a_file_is_lost(cuts, monkeypatch, tmp_path):
    monkeypatch.setattr(fonts, "user_cache_path", lambda *_, **__: tmp_path)
    folder = fonts.font_folder.__wrapped__()
    assert (fonts.font_folder.__wrapped__(), len(cuts)) == (folder, 1)
    (folder / "Bold.ttf").unlink()
    assert (fonts.font_folder.__wrapped__() / "Bold.ttf").is_file()


def test_a_cache_that_cannot_be_written_is_done_without(cuts, monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setattr(fonts, "user_cache_path", lambda *_, **__: tmp_path / "file")
    assert (fonts.font_folder.__wrapped__() / "Regular.ttf").is_file()
