"""A figure as a bitmap, for places that take no SVG."""

from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory

from pcrit.documents.figures.sketch import Drawing

PIXELS_PER_INCH = 216
_PAGE = b"""#set page(width: auto, height: auto, margin: 0pt, fill: white)
#image(bytes(sys.inputs.svg), format: "svg", width: float(sys.inputs.width) * 1pt)"""


@lru_cache(maxsize=256)
def to_png(drawing: Drawing) -> bytes:
    """On white, at three pixels to the point."""
    import typst

    with TemporaryDirectory() as folder:
        source = Path(folder) / "figure.typ"
        source.write_bytes(_PAGE)
        return typst.compile(
            source,
            format="png",
            ppi=PIXELS_PER_INCH,
            ignore_system_fonts=True,
            sys_inputs={"svg": drawing.svg, "width": str(drawing.width)},
        )
