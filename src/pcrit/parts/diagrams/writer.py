"""A curve in the typed form, and as a JSON object. static/diagram_text.js reads and writes the same text."""

import re

from pcrit.parts.diagrams.curve import Curve, Frame, Stretch
from pcrit.units.rounding import round_figures
from pcrit.units.unit import Unit

AS_TYPED = 6
"""So many figures show whatever a student gave."""
_LIKE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")


def written(curve: Curve, frame: Frame, figures: int = AS_TYPED) -> str:
    """'AB: 10 kN; BC: 10 to -5 kN'."""
    pieces = zip(frame.pieces, curve, strict=True)
    return "; ".join(f"{name}: {_piece(piece, frame, figures)}" for name, piece in pieces if piece)


def as_json(curve: Curve, frame: Frame) -> dict[str, object]:
    """Numbers are in the units that the part shows."""
    report: dict[str, object] = {}
    for name, piece in zip(frame.pieces, curve, strict=True):
        if piece:
            values = {"start": piece.start, "end": piece.end, "peak": piece.peak}
            report[name] = (
                {key: value / frame.unit.scale for key, value in values.items() if value is not None}
                | ({} if piece.at is None else {"at": piece.at / frame.length_unit.scale})
                | {"shape": piece.shape}
            )
    return report


def unambiguous(number: str) -> str:
    """1.250 is 1250 where the decimal mark is a comma, and 1.2500 is not."""
    return f"{number}0" if _LIKE_THOUSANDS.fullmatch(number) else number


def _piece(piece: Stretch, frame: Frame, figures: int) -> str:
    start, end = (_number(value, frame.unit, figures) for value in (piece.start, piece.end))
    is_level = start == end and piece.shape == "straight"
    text = f"{start} {frame.unit.text}" if is_level else f"{start} to {end} {frame.unit.text}"
    text += "" if piece.shape == "straight" else f" {piece.shape}"
    if piece.peak is not None:
        text += f", peak {_number(piece.peak, frame.unit, figures)} {frame.unit.text}"
    if piece.at is not None:
        text += f" at {_number(piece.at, frame.length_unit, figures)} {frame.length_unit.text}"
    return text


def _number(value: float, unit: Unit, figures: int) -> str:
    whole_digits = len(f"{abs(value / unit.scale):.0f}")
    number = round_figures(value / unit.scale, max(figures, min(whole_digits, AS_TYPED))).normalize()
    return unambiguous(f"{number:f}" if -7 < number.adjusted() < 12 else f"{number:e}")
