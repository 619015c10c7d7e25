"""Whether the libraries of the extra `scan` are here. This module needs none of them."""

import importlib

from pcrit.errors import PcritError

_MODULES = ("numpy", "cv2", "zxingcpp", "pypdfium2")


def require_libraries(*others: str) -> None:
    for name in (*_MODULES, *others):
        try:
            importlib.import_module(name)
        except ImportError as error:
            raise PcritError(
                f"reading scans needs the extra `scan` ({error}). "
                'In a clone of pcrit, run: pip install ".[scan]"'
            ) from None
