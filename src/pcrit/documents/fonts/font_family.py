"""The name of the documents' font, and the characters that every copy of it holds."""

FAMILY = "Pcrit Serif"
COMMON_CHARACTERS = (
    "".join(map(chr, [*range(ord(" "), ord("~") + 1), *range(ord("α"), ord("ω") + 1)]))
    + "ΓΔΘΛΠΣΦΨΩ⁰¹²³⁴⁵⁶⁷⁸⁹⁻°±·×÷¯½–—‘’“”•…′″→⇒−√∝∞≈≠≤≥≪≫⋅✓\u00a0\u0304\u2009\u202f"
)
"""Most pages need no others, and so carry fonts of half the size."""
UNSEEN, UNSEEN_SET = "/()^", 9
"""Signs that this stylistic set prints as nothing, so that a fraction's text can hold its slash."""
