"""The shapes of cross-sections, and the sizes that each has."""

SHAPE_SIZES = {
    "circle": ("d",),
    "tube": ("D", "d"),
    "square": ("a",),
    "rectangle": ("b", "h"),
    "box": ("b", "h", "t"),
    "i": ("b", "h", "t_f", "t_w"),
    "tee": ("b", "h", "t_f", "t_w"),
}
SIZES = ("d", "D", "a", "b", "h", "t", "t_f", "t_w")
_ALSO_CALLED = {
    **dict.fromkeys(("round", "circular", "rod"), "circle"),
    **dict.fromkeys(("pipe", "chs"), "tube"),
    **dict.fromkeys(("rectangular", "rect"), "rectangle"),
    "rhs": "box",
    "t": "tee",
}


def shape_named(text: str) -> str:
    """Our word for what other books call a shape. Any other text is left as it is."""
    return _ALSO_CALLED.get(text.strip().casefold(), text)
