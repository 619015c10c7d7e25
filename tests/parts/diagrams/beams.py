"""Beams with fixed numbers, whose diagrams are worked out in the comments by cuts."""

from functools import cache

from pcrit import Rules, draw, grade
from pcrit.templates.building.assembly import build_template
from pcrit.templates.template import Source

_TEMPLATE = """
version = 2
chapter = "shear-moment"
title = "A beam"
statement = "A beam is loaded as shown."
figure = "loaded-beam"
steps = ["beam"]

[given]
{given}

[ask]
R_1 = "Find the first reaction."
V = {{ kind = "diagram", prompt = "Draw the shear.", points = 6 }}
M = {{ kind = "diagram", prompt = "Draw the moment.", points = 6 }}
M_max = "Find the greatest moment."
"""
GIVENS = {
    # R_A = (40*4 - 12*2)/8 = 17, R_C = 35. V = 17 - 5x is zero at 3.4 m, where M = 28.9.
    "overhang": "L_1=2 m; L_2=6 m; L_3=2 m; support_A=pin; support_C=roller; w_AC=5 kN/m; P_D=12 kN",
    # R_A = (30*2 + 12)/6 = 12, R_D = 18. M is 24 just left of B, and 12 just right of it.
    "couple": "L_1=2 m; L_2=2 m; L_3=2 m; support_A=pin; support_D=roller; C_B=12 kN*m; P_C=30 kN",
    # R_A = 36/3 = 12. V = 12 - x^2 is zero at 3.464 m, where M = 12x - x^3/3 = 27.71.
    "triangle": "L=6 m; support_A=pin; support_B=roller; rise_AB=12 kN/m",
}
SHEAR = {
    "overhang": "AB: 17 to 7; BC: 7 to -23; CD: 12",
    "couple": "AC: 12; CD: -18",
    "triangle": "12 to -24 arch",
}
MOMENT = {
    "overhang": "AB: 0 to 24 arch; BC: 24 to -24 arch, peak 28.9 at 3.4; CD: -24 to 0",
    "couple": "AB: 0 to 24; BC: 12 to 36; CD: 36 to 0",
    "triangle": "0 to 0, peak 27.7 at 3.46",
}


def template_text(name):
    lines = ('{} = "{}"'.format(*given.split("=")) for given in GIVENS.get(name, name).split("; "))
    return _TEMPLATE.format(given="\n".join(lines))


@cache
def beam(name):
    """One of GIVENS, or givens written as they are."""
    return draw(build_template(Source("beam", template_text(name))), 0, "si")


def marks(name, rules=None, **answers):
    return grade(beam(name), answers, rules or Rules()).parts
