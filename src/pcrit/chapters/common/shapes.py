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
