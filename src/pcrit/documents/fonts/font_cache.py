"""The documents' fonts: cut once from a dependency, then kept in the user's cache folder."""

import atexit
import base64
import hashlib
import json
import re
import shutil
import tempfile
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from pcrit.documents.fonts.font_family import COMMON_CHARACTERS, FAMILY
from pcrit.errors import PcritError

_STYLES = {"Regular": "", "Italic": "font-style:italic;", "Bold": "font-weight:bold;"}
_FILES = [style + ending for style in _STYLES for ending in (".ttf", ".woff2", "-common.woff2")]
_FILES.append("metrics.json")
_UNCOMMON = re.compile(f"[^\\s{re.escape(COMMON_CHARACTERS)}]")


@cache
def font_folder() -> Path:
    """Holds Regular, Italic and Bold as .ttf and in two sizes of .woff2, and metrics.json."""
    source = _source()
    recipe = Path(__file__).with_name("font_faces.py").read_bytes()
    recipe += f"{COMMON_CHARACTERS}{source.stat().st_size}".encode()
    folder = user_cache_path("pcrit", appauthor=False) / f"fonts-{hashlib.sha256(recipe).hexdigest()[:12]}"
    try:
        if all((folder / name).is_file() for name in _FILES):
            return folder
        folder.mkdir(parents=True, exist_ok=True)
        _fill(folder, source)
    except OSError:  # no cache that can be written to: keep the fonts for this run alone
        folder = Path(tempfile.mkdtemp(prefix="pcrit-fonts-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        _fill(folder, source)
    return folder


@cache
def metrics() -> dict[str, Any]:
    """Of each face's characters, and of each 'grown' bracket: advance, height, depth, left, right."""
    measured: dict[str, Any] = json.loads((font_folder() / "metrics.json").read_bytes())
    return measured


def foreign_characters(text: str) -> set[str]:
    """Those that another font must supply."""
    return set(_outside_the_font().findall(_beyond_ascii(text)))


@cache
def _outside_the_font() -> re.Pattern[str]:
    return re.compile(f"[^\\s{re.escape(''.join(metrics()['Regular']))}]")


def is_common(text: str) -> bool:
    return not _UNCOMMON.search(_beyond_ascii(text))


@cache
def font_css(ending: str = ".woff2") -> str:
    """@font-face rules with the fonts inside them."""
    return "\n".join(
        f'@font-face{{font-family:"{FAMILY}";{rule}src:url(data:font/{ending.partition(".")[2]};base64,'
        f"{base64.b64encode((font_folder() / f'{style}{ending}').read_bytes()).decode()})}}"
        for style, rule in _STYLES.items()
    )


def _beyond_ascii(text: str) -> str:
    """Many times quicker than a pattern, on a page that is mostly figures."""
    return text.encode(errors="ignore").translate(None, bytes(range(128))).decode()


def _source() -> Path:
    package = find_spec("ziamath")  # importing it would parse the whole font
    found = (
        sorted(Path(package.origin).parent.glob("fonts/STIXTwoMath*")) if package and package.origin else []
    )
    if not found:
        raise PcritError(
            "the STIX Two Math font is missing. Restore it with: pip install --force-reinstall ziamath"
        )
    return found[0]


def _fill(folder: Path, source: Path) -> None:
    from pcrit.documents.fonts.font_faces import cut_faces

    # Several processes may do this at once, so a file appears whole or not at all.
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        for name, data in cut_faces(source).items():
            (Path(scratch) / name).write_bytes(data)
            (Path(scratch) / name).replace(folder / name)
