"""A PP-OCR recogniser in ONNX form, which the user supplies."""

from collections import Counter
from pathlib import Path
from typing import Any

import cv2
import numpy as np

from pcrit.errors import PcritError
from pcrit.scans.greyscale import Array
from pcrit.scans.libraries import require_libraries
from pcrit.scans.number_grammar import SYMBOLS, likely_numbers, meaning

_HEIGHT = 48
_WIDEST = 960
_MOST_BYTES = 500 * 10**6
_VIEWS = ((0.2, 1.0), (0.35, 1.25), (0.1, 0.85))  # the margin as a share of the height, and a stretch
_BEYOND_DOUBT = 0.97
_WHERE = "docs/scanning.md says where to get one."


class Recogniser:
    """Several threads may use it at once."""

    def __init__(self, path: Path) -> None:
        require_libraries("onnxruntime", "yaml")
        self._session = _session(path)
        try:
            (self._input,) = (each.name for each in self._session.get_inputs())
            _, classes = self._run(np.zeros((_HEIGHT, 2 * _HEIGHT), np.float32)).shape
        except Exception:  # ONNX Runtime's errors share no other base
            raise PcritError(
                f"{path} is not a PP-OCR recogniser, whose name has 'rec' in it. {_WHERE}"
            ) from None
        listed = self._session.get_modelmeta().custom_metadata_map.get("character")
        characters = listed.removesuffix("\n").split("\n") if listed else _characters_beside(path)
        if classes - len(characters) not in (1, 2) or not {*"0123456789"} <= {*characters}:
            raise PcritError(
                f"{path} tells {classes:,} characters apart, and its list has {len(characters):,} or lacks "
                "the digits. Use the inference.yml that was published with it."
            )
        # The model's own order is 'nothing', the list, and perhaps a space, which counts as nothing here.
        rows = [{"": 1.0, " ": 1.0}, *SYMBOLS.values()]
        known = {character for row in rows for character in row}
        used = [(n, c) for n, c in enumerate(["", *characters, " "][:classes]) if c in known]
        self._columns = [n for n, _ in used]
        self._to_symbols = np.array([[row.get(c, 0) for row in rows] for _, c in used], np.float32)

    def read(self, darkness: Array) -> tuple[str, float]:
        """The spelling of the number in a close cut of one line of ink, and its probability."""
        spellings: Counter[str] = Counter()
        views = 0
        for margin, stretch in _VIEWS:
            frames = self._run(_view(darkness, margin, stretch))[:, self._columns] @ self._to_symbols
            spellings.update(likely_numbers(frames))
            views += 1
            if max(spellings.values(), default=0) > _BEYOND_DOUBT * views:
                break
        meanings: Counter[str] = Counter()
        for spelling, weight in spellings.items():
            meanings[meaning(spelling)] += weight
        if not meanings:
            return "", 0
        best, weight = meanings.most_common(1)[0]
        return next(text for text, _ in spellings.most_common() if meaning(text) == best), weight / views

    def _run(self, darkness: Array) -> Array:
        batch = np.repeat((1 - 2 * darkness)[None, None], 3, axis=1)
        return np.asarray(self._session.run(None, {self._input: batch})[0][0])


def _view(darkness: Array, margin: float, stretch: float) -> Array:
    rim = round(margin * len(darkness))
    padded = np.pad(darkness, ((rim, rim), (rim + len(darkness) // 4,) * 2))
    width = round(padded.shape[1] * _HEIGHT / len(padded) * stretch)
    return cv2.resize(padded, (min(max(width, _HEIGHT), _WIDEST), _HEIGHT), interpolation=cv2.INTER_AREA)


def _session(path: Path) -> Any:
    import onnxruntime

    if not path.is_file():
        raise PcritError(f"{path} is not a file. --model takes a PP-OCR recogniser's .onnx file. {_WHERE}")
    if path.stat().st_size > _MOST_BYTES:
        raise PcritError(f"{path} is too large for a recogniser: the limit is {_MOST_BYTES // 10**6} MB.")
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # each core has a page of its own
    options.enable_mem_pattern = False  # it would keep a plan for every width
    options.log_severity_level = 4
    try:
        return onnxruntime.InferenceSession(path.read_bytes(), options, ["CPUExecutionProvider"])
    except Exception:
        raise PcritError(f"{path} is damaged, or is not an ONNX model. {_WHERE}") from None


def _characters_beside(model: Path) -> list[str]:
    """The publisher keeps them in a file of their own."""
    import yaml

    path = next(filter(Path.is_file, (model.with_suffix(".yml"), model.with_name("inference.yml"))), None)
    if path is None:
        raise PcritError(
            f"{model} does not list its characters. Put the inference.yml that was published with it "
            "in the same folder."
        )
    try:
        # Every value stays text, whatever it looks like.
        settings = yaml.load(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        return [str(character) for character in settings["PostProcess"]["character_dict"]]
    except (yaml.YAMLError, LookupError, TypeError):
        raise PcritError(f"{path} has no character_dict under PostProcess. Fetch it again.") from None
