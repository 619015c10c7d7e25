"""Outlines of STIX Two Math, so that a figure needs no font wherever it is shown."""

from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple

from pcrit.errors import PcritError

EM = 250
"""Outlines are whole numbers on this grid, with y pointing down."""

_TOLERANCE = 0.005
"""Of an em: a twentieth of a point in a label."""
_FONT_LOCK = Lock()  # fontTools unpacks glyphs in place on first use


class Glyph(NamedTuple):
    contours: tuple[tuple[int, int, str], ...]
    """Where each contour starts, and the rest of it as relative path commands."""
    advance: int
    right: int
    top: int
    bottom: int


@cache
def _font() -> tuple[Any, dict[int, str], int]:
    from fontTools.ttLib import TTFont

    # Finding the package is enough; importing it would load the whole font a second time.
    package = find_spec("ziamath")
    if package is None or package.origin is None:
        raise PcritError("figures take their lettering from ziamath. Install it: pip install ziamath")
    path = Path(package.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf"
    font = TTFont(BytesIO(path.read_bytes()), lazy=True)
    return font.getGlyphSet(), font.getBestCmap(), font["head"].unitsPerEm


@lru_cache(maxsize=2048)
def glyph(character: str, size: float) -> Glyph:
    """`size` is 1 for ordinary letters and less for scripts."""
    from fontTools.pens.qu2cuPen import Qu2CuPen
    from fontTools.pens.recordingPen import DecomposingRecordingPen, RecordingPen

    with _FONT_LOCK:
        outlines, names, units_per_em = _font()
        outline = outlines[names.get(ord(character), ".notdef")]
        quadratic = DecomposingRecordingPen(outlines)
        outline.draw(quadratic)
    # Cubics need about half as many pieces, and a PDF engine pays for each piece.
    cubic = RecordingPen()
    quadratic.replay(Qu2CuPen(cubic, _TOLERANCE * units_per_em))
    scale = size * EM / units_per_em
    contours = _contours(cubic.value)
    on_grid = [
        [[(round(x * scale), round(-y * scale)) for x, y in segment] for segment in contour]
        for contour in contours
    ]
    corners = [segment[-1] for contour in on_grid for segment in contour] or [(0, 0)]
    return Glyph(
        tuple(map(_relative, on_grid)),
        round(outline.width * scale),
        max(x for x, _ in corners),
        min(y for _, y in corners),
        max(y for _, y in corners),
    )


def _contours(commands: list[tuple[str, Any]]) -> list[list[Sequence[tuple[float, float]]]]:
    """Each is its starting point, then its pieces: one point for a line, two or three for a curve."""
    from fontTools.pens.basePen import decomposeQuadraticSegment

    contours: list[list[Sequence[tuple[float, float]]]] = []
    for command, points in commands:
        if command == "moveTo":
            contours.append([points])
        elif command in ("lineTo", "curveTo"):
            contours[-1].append(points)
        elif command == "qCurveTo":
            if points[-1] is None:  # a closed curve with no point on it
                start = ((points[0][0] + points[-2][0]) / 2, (points[0][1] + points[-2][1]) / 2)
                contours.append([[start]])
                points = (*points[:-1], start)
            contours[-1].extend(decomposeQuadraticSegment(points))
    return contours


def _relative(contour: list[list[tuple[int, int]]]) -> tuple[int, int, str]:
    x, y = start = contour[0][0]
    commands = []
    for segment in contour[1:]:
        steps = " ".join(f"{to_x - x} {to_y - y}" for to_x, to_y in segment)
        commands.append("lqc"[len(segment) - 1] + steps)
        x, y = segment[-1]
    return *start, "".join(commands).replace(" -", "-") + "z"
