"""Decoding, from made-up frames, and the model files that are refused."""

import shutil

from tests.scans.needs import MODEL

# isort: split
import numpy as np
import pytest
import yaml

from pcrit.errors import PcritError
from pcrit.scans.number_grammar import SYMBOLS, UNITS, as_typed, likely_numbers, meaning
from pcrit.scans.recogniser import Recogniser
from pcrit.units.quantity import parse_quantity
from tests.scans.handwriting import written


def frames(*columns):
    """Each is a symbol, '_' for nothing, or several with their probabilities."""
    order = ["_", *SYMBOLS]
    shares = ({each: 1} if isinstance(each, str) else each for each in columns)
    return np.array([[each.get(symbol, 0) for symbol in order] for each in shares], float)


def best(*columns):
    found = likely_numbers(frames(*columns))
    return max(
        ((as_typed(text), round(p, 2)) for text, p in found.items()),
        key=lambda each: each[1],
        default=("", 0),
    )


@pytest.mark.parametrize(
    ("seen", "typed"),
    [
        ("6622..0", "62.0"),
        ("1_1", "11"),
        ("-.5", "-.5"),
        ("1,250.5", "1,250.5"),
        ("1.26x10-5m_m4", "1.26×10^-5 mm^4"),
        ("6.2e4kn.m", "6.2e4 kN·m"),
    ],
)
def test_a_well_formed_number_is_read(seen, typed):
    assert best(*seen) == (typed, 1)


@pytest.mark.parametrize("seen", ["6.2.0", "6-2", "62kq", "62x", "kn", "62e"])
def test_anything_else_has_no_likely_reading(seen):
    assert (
        best(
            *[each if each in SYMBOLS else {} for each in seen[:-1]], seen[-1] if seen[-1] in SYMBOLS else "a"
        )[1]
        == 0
    )


def test_the_likeliest_symbol_gives_way_to_one_that_fits_at_its_own_probability():
    assert best("6", {"b": 0.7, "0": 0.3}, "2") == ("602", 0.3)


def test_every_way_of_spelling_it_over_the_frames_counts():
    assert best({"7": 0.6, "_": 0.4}, {"7": 0.5, "_": 0.5}) == ("7", round(1 - 0.4 * 0.5, 2))


def test_a_comma_is_a_point_unless_it_may_group_thousands():
    assert meaning("62,0") == meaning("62.0")
    assert meaning("62,010") != meaning("62.010")


def test_pcrit_knows_every_unit():
    assert all(parse_quantity(f"2 {unit}").unit.text for unit in UNITS)


def test_a_model_as_published_takes_its_characters_from_the_file_beside_it(tmp_path):
    import onnxruntime

    listed = onnxruntime.InferenceSession(MODEL).get_modelmeta().custom_metadata_map["character"]
    path = tmp_path / "inference.onnx"
    path.write_bytes(MODEL.read_bytes().replace(b"\tcharacter", b"\tunrelated"))
    with pytest.raises(PcritError, match=r"Put the inference\.yml"):
        Recogniser(path)
    settings = {"PostProcess": {"character_dict": list("0123456789")}}
    (tmp_path / "inference.yml").write_text(yaml.dump(settings))
    with pytest.raises(PcritError, match="its list has 10"):
        Recogniser(path)
    settings["PostProcess"]["character_dict"] = listed.removesuffix("\n").split("\n")
    (tmp_path / "inference.yml").write_text(yaml.dump(settings, allow_unicode=True), "utf-8")
    assert Recogniser(path).read(written("204.8", 30, np.random.default_rng(1)))[0] == "204.8"


def test_a_file_that_is_no_recogniser_is_refused(tmp_path):
    (tmp_path / "text.onnx").write_text("version https://git-lfs")
    shutil.copy(max(MODEL.parent.glob("*det*.onnx")), tmp_path / "finder.onnx")
    for name, message in (
        ("text", "not an ONNX model"),
        ("finder", "not a PP-OCR recogniser"),
        ("gone", "not a file"),
    ):
        with pytest.raises(PcritError, match=f"{name}.onnx.*{message}"):
            Recogniser(tmp_path / f"{name}.onnx")
