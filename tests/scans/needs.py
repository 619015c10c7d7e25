"""Import this first. Without the extra `scan`, rapidocr's recogniser or mlxtend's digits, the tests skip."""

import os
from importlib.util import find_spec
from pathlib import Path

import pytest

_NEEDED = ("cv2", "zxingcpp", "pypdfium2", "onnxruntime", "yaml", "pi_heif", "rapidocr", "mlxtend")
if _lacking := [name for name in _NEEDED if not find_spec(name)]:
    _why = f'{", ".join(_lacking)}: pip install ".[scan]", and pip install --no-deps rapidocr mlxtend'
    if os.environ.get("PCRIT_CI") == "1":
        pytest.fail(_why)
    pytest.skip(_why, allow_module_level=True)

MODEL = max(Path(find_spec("rapidocr").origin).parent.glob("models/*rec*.onnx"))
