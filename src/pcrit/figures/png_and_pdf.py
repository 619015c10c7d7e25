"""A figure as a file of its own, for places that take no SVG."""

from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from pcrit.figures.sketch import Drawing

PIXELS_PER_INCH = 216
_PAGE = b"""#set document(date: none)
#set page(width: auto, height: auto, margin: 0pt, fill: white)
#image(bytes(sys.inputs.svg), format: "svg", width: float(sys.inputs.width) * 1pt, alt: sys.inputs.alt)"""


@lru_cache(maxsize=256)
def to_png(drawing: Drawing) -> bytes:
    """On white, at three pixels to the point."""
    return _compiled(drawing, "png")


def to_pdf(drawing: Drawing) -> bytes:
    """One page, the size of the figure."""
    return _compiled(drawing, "pdf")


def _compiled(drawing: Drawing, kind: Literal["png", "pdf"]) -> bytes:
    import typst

    with TemporaryDirectory() as folder:
        source = Path(folder) / "figure.typ"
        source.write_bytes(_PAGE)
        return typst.compile(
            source,
            format=kind,
            ppi=PIXELS_PER_INCH,
            ignore_system_fonts=True,
            sys_inputs={"svg": drawing.svg, "width": str(drawing.width), "alt": drawing.description},
        )
