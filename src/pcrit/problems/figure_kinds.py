"""The figures that a template can ask for, and the values that each is drawn from."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Literal


@dataclass(frozen=True, slots=True)
class FigureKind:
    """`required` and `optional` are the names in `Figure.values`; `where` is the default place."""

    required: tuple[str, ...]
    optional: tuple[str, ...]
    where: Literal["both", "solution"]
    summary: str


def _suffixed(names: tuple[str, ...], suffixes: str) -> tuple[str, ...]:
    return tuple(f"{name}_{suffix}" for suffix in suffixes for name in names)


_SIZES = ("d", "D", "a", "b", "h", "t", "t_f", "t_w")

FIGURE_KINDS: Mapping[str, FigureKind] = MappingProxyType(
    {
        "column": FigureKind(
            (),
            ("ends", "K", "L", "L_e", "P", "P_cr", "e", "braces", "L_brace", "mode", "Delta_T", "deflection"),
            "both",
            "A column with its supports, load and length. A solution adds the buckled shape.",
        ),
        "section": FigureKind(
            ("shape",),
            (*_SIZES, "y_bar"),
            "both",
            "A dimensioned cross-section, with its axes where they differ.",
        ),
        "image": FigureKind((), (), "both", "The template's own PNG, JPEG or SVG picture."),
        "end-conditions": FigureKind(
            (),
            ("L", *_suffixed(("ends", "K", "L", "P_cr"), "12345")),
            "both",
            "Supports side by side: ends_1, ends_2 and so on, or else the four usual ones.",
        ),
        "buckling-curve": FigureKind(
            ("E", "slenderness"),
            (
                "sigma_y",
                "sigma_cr",
                "method",
                "sigma_c",
                "a_R",
                "curve",
                "e_ratio",
                "sigma_avg",
                "chi",
                "lambda_c",
                "lambda_t",
            ),
            "solution",
            "Critical stress against slenderness, with this column marked.",
        ),
        "two-axes": FigureKind(
            (),
            ("ends", "K", "L", "P", *_suffixed(("ends", "K", "braces", "L_e", "slenderness", "P_cr"), "xy")),
            "both",
            "Two elevations of one column, for buckling about x and about y.",
        ),
        "buckled-shape": FigureKind(
            ("ends",),
            ("mode",),
            "both",
            "One small buckled shape. Only a solution shows its supports.",
        ),
        "free-body": FigureKind((), ("ends",), "both", "A buckled column and the free body cut from it."),
        "bracket": FigureKind(
            ("strut",),
            ("a", "h", "theta", "W", "L", "P"),
            "both",
            "A wall bracket of a strut and a tie, loaded at their joint.",
        ),
        "truss": FigureKind(
            (),
            ("span", "rise", "theta", "W", "L", "P"),
            "both",
            "Two equal struts that meet at a loaded apex.",
        ),
        "rigid-bar": FigureKind(
            (),
            ("L", "k", "a", "k_r", "P", "P_cr"),
            "both",
            "A rigid bar on a pin, held by a lateral spring or a rotational one.",
        ),
        "beam": FigureKind(
            ("support",),
            ("L", "W", "w", "delta"),
            "both",
            "A simply supported beam or a cantilever, with its load and deflection.",
        ),
        "pair": FigureKind((), ("g", "x_bar", "offset"), "both", "Two channels, back to back with a gap."),
        "sections": FigureKind(
            ("shape_1", "shape_2"),
            ("shape_3", *_suffixed(_SIZES, "123")),
            "both",
            "Two or three cross-sections side by side.",
        ),
    }
)
