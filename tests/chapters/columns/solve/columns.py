"""A short way to describe a column in a test."""

from pcrit.problems.solving import Solved, solve

STEEL = "E=200GPa sigma_y=250MPa"
ROD = f"shape=circle d=40mm L=2m ends=pinned-pinned {STEEL}"
SHAPES = {
    "circle": {"d": 50},
    "tube": {"D": 80, "d": 68},
    "square": {"a": 45},
    "rectangle": {"b": 40, "h": 70},
    "box": {"b": 90, "h": 60, "t": 5},
    "i": {"b": 100, "h": 150, "t_f": 10, "t_w": 6},
    "tee": {"b": 120, "h": 90, "t_f": 12, "t_w": 8},
}
EXTRAS = {
    "euler": "",
    "johnson": "",
    "rankine": "sigma_c=320MPa a_R=1/7500",
    "secant": "e=8mm",
    "perry": "",
    "aisc360": "",
    "ec3": "curve=b",
    "is800": "curve=c",
}
"""What each method needs besides a steel column."""


def solved(method: str, written: str, find: str | None = None) -> Solved:
    """A later NAME=VALUE replaces an earlier one, and NAME= removes it."""
    pairs = dict(pair.split("=") for pair in written.split())
    return solve(method, {name: value for name, value in pairs.items() if value}, find)


def numbers(method: str, written: str, find: str | None = None) -> dict[str, float]:
    return {name: quantity.value for name, quantity in solved(method, written, find).values.items()}


def section(shape: str, scale: float = 1) -> str:
    return " ".join([f"shape={shape}", *(f"{name}={size * scale}mm" for name, size in SHAPES[shape].items())])
