"""Figures over usual and extreme values."""

from xml.etree import ElementTree

from pcrit.chapters.columns import CHAPTER
from pcrit.figures.figure import Figure
from pcrit.figures.values import Shown
from pcrit.notation.math import SPACE, number, row, symbol, upright
from pcrit.notation.symbols import symbol_for
from pcrit.units.quantity import parse_quantity

ENDS = ("pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed", "fixed-guided")


def shown(name, text):
    """'2 m' is stated, '?2 m' is for the student to find, and '$2 m' stays a symbol."""
    stated, symbolic, text = not text.startswith("?"), text.startswith("$"), text.lstrip("?$")
    if text[0].isalpha():
        return Shown(name, name, symbol_for(name), text, None, stated)
    value = parse_quantity(text)
    typeset = row(number(value.number), *([SPACE, upright(value.unit.text)] if value.unit.text else []))
    letter = symbol("λ") if name == "slenderness" else symbol_for(name)
    return Shown(name, name, letter, value, None if symbolic else typeset, stated)


def figure(kind, **values):
    return Figure(CHAPTER.figures[kind], {name: shown(name, text) for name, text in values.items()})


COLUMNS = [
    *(
        figure("column", ends=ends, L="2 m", K=f"?{K}", L_e=f"?{2 * K} m", P_cr="?62.0 kN")
        for ends, K in zip(ENDS, (1, 2, 0.7, 0.5, 1), strict=True)
    ),
    *(figure("column", K=K, L="12.5 ft", P="150 kip", P_cr="?375 kip") for K in ("0.7", "0.8", "1.2", "2.1")),
    figure(
        "column", ends="fixed-fixed", L="?123456 mm", K="0.5", L_e="?61728 mm", P="1.25e6 N", P_cr="?2e6 N"
    ),
    figure("column", ends="fixed-pinned", L="$1 m"),
    figure("column", L_e="3 m"),
    *(figure("column", ends=ends, L="6 m", braces="1", L_e="?3 m") for ends in ENDS),
    figure("column", ends="pinned-pinned", L="6 m", braces="9"),
    *(
        figure(
            "column",
            ends="pinned-pinned",
            L="6 m",
            L_brace=height,
            K="?1",
            L_e="?4 m",
            P="1 kN",
            P_cr="?9 kN",
        )
        for height in ("0.1 m", "4 m", "5.9 m")
    ),
    *(figure("column", ends="pinned-pinned", L="6 m", mode=mode) for mode in "239"),
]
SECTIONS = [
    *(figure("pair", g=gap, x_bar="19.4 mm", offset="?69.4 mm") for gap in ("10 mm", "100 mm", "900 mm")),
    figure("section", shape="i"),
    figure("section", shape="circle", d="40 mm"),
    figure("section", shape="square", a="?47.9 mm"),
    figure("section", shape="tube", D="60 mm", d="48 mm"),
    figure("section", shape="tube", D="600 mm", d="?598 mm", t="1 mm"),
    figure("section", shape="tube", D="2.375 in", d="0.125 in"),
    *(
        figure("section", shape="rectangle", b=b, h=h)
        for b, h in (("30 mm", "60 mm"), ("1 mm", "300 mm"), ("11.25 in", "0.125 in"), ("?20 mm", "50 mm"))
    ),
    *(
        figure("section", shape="box", b=b, h=h, t=t)
        for b, h, t in (("60 mm", "100 mm", "6 mm"), ("300 mm", "20 mm", "9 mm"), ("20 mm", "300 mm", "1 mm"))
    ),
    *(
        figure("section", shape=shape, b=b, h=h, t_f=t_f, t_w=t_w)
        for shape in ("i", "tee")
        for b, h, t_f, t_w in (
            ("150 mm", "200 mm", "12 mm", "8 mm"),
            ("400 mm", "50 mm", "20 mm", "90 mm"),
            ("20 mm", "900 mm", "1 mm", "1 mm"),
            ("400 mm", "100 mm", "5 mm", "1 mm"),
        )
    ),
    *(
        figure("section", shape="tee", b="100 mm", h="120 mm", t_f="20 mm", t_w="20 mm", y_bar=y_bar)
        for y_bar in ("?80 mm", "?40 mm")
    ),
    figure("sections", shape_1="circle", d_1="50 mm", shape_2="square", a_2="?44.3 mm"),
    figure(
        "sections",
        shape_1="circle",
        d_1="40 mm",
        shape_2="tube",
        D_2="50 mm",
        d_2="30 mm",
        shape_3="box",
        b_3="30 mm",
        h_3="20 mm",
        t_3="2 mm",
    ),
]
COMPARISONS = [
    figure("end-conditions"),
    figure("end-conditions", L="4 m", L_2="1 m", ends_1=ENDS[3], ends_2=ENDS[0]),
    figure("end-conditions", L="3 m", ends_1=ENDS[0], ends_2=ENDS[4], P_cr_1="?1077 kN", P_cr_2="?1077 kN"),
]
STEEL = {"E": "200 GPa", "sigma_y": "250 MPa"}
CURVES = [
    figure("buckling-curve", **STEEL, slenderness="60", sigma_cr="?222 MPa"),
    figure("buckling-curve", **STEEL, slenderness="600", sigma_cr="?5.48 MPa"),
    figure("buckling-curve", **STEEL, slenderness="150", sigma_cr="?87.7 MPa", method="euler"),
    figure("buckling-curve", **STEEL, slenderness="20", method="euler"),
    figure("buckling-curve", **STEEL, slenderness="70", sigma_cr="?403 MPa", method="euler"),
    figure("buckling-curve", E="10000 ksi", slenderness="120"),
    figure(
        "buckling-curve", E="200 GPa", slenderness="90", method="rankine", sigma_c="320 MPa", a_R="1/7500"
    ),
    figure("buckling-curve", **STEEL, slenderness="90", method="secant", e_ratio="0.4", sigma_avg="?70 MPa"),
    figure("buckling-curve", **STEEL, slenderness="10", method="perry"),
    figure("buckling-curve", **STEEL, slenderness="80", method="ec3", curve="b"),
    figure("buckling-curve", E="29000 ksi", sigma_y="50 ksi", slenderness="130", method="aisc360"),
]
LOADINGS = [
    *(
        figure("column", ends=ends, L="3 m", P="200 kN", e="25 mm", P_cr="?900 kN", deflection="?8.9 mm")
        for ends in ENDS[:2]
    ),
    figure("column", ends=ENDS[2], L="3 m", e="?25 mm", K="?0.7", L_e="?2.1 m"),
    *(figure("column", ends=ends, L="3 m", Delta_T="?35.2 °C", K="?1") for ends in (ENDS[0], *ENDS[2:4])),
]
TWO_AXES = [
    figure("two-axes", ends=ENDS[0], L="6 m", braces_y="1", L_e_x="?6 m", L_e_y="?3 m", P_cr_y="?410 kN"),
    figure("two-axes", ends_x=ENDS[1], ends_y=ENDS[2], L="6 m", P="100 kN", K_x="?2", K_y="?0.7"),
    figure("two-axes", K_x="1", K_y="0.8"),
]
SHAPES = [
    *(figure("buckled-shape", ends=ends) for ends in ENDS),
    figure("buckled-shape", ends=ENDS[0], mode="3"),
]
STRUCTURES = [
    *(figure("free-body", ends=ends) for ends in ENDS),
    *(
        figure("bracket", strut=strut, W="12 kN", L="?2.50 m", P="?20.0 kN", **sizes)
        for strut in ("horizontal", "inclined")
        for sizes in ({"a": "2 m", "h": "1.5 m"}, {"a": "2 m", "theta": "20°"}, {"theta": "70°"})
    ),
    figure("truss", span="4 m", rise="1.5 m", W="30 kN", L="?2.50 m", P="?25.0 kN"),
    *(figure("truss", theta=theta, L="2 m", W="?30 kN") for theta in ("15°", "75°")),
    *(
        figure(kind, view="free-body", W="12 kN", P="?20.0 kN", L="?2.50 m", theta=theta, **more)
        for kind, more in (
            ("truss", {}),
            ("bracket", {"strut": "inclined"}),
            ("bracket", {"strut": "horizontal"}),
        )
        for theta in ("20 deg", "40 deg", "70 deg")
    ),
    *(
        figure("rigid-bar", view="free-body", L="2 m", **spring)
        for spring in ({"k": "40 kN/m"}, {"k": "40 kN/m", "a": "0.6 m"}, {"k_r": "40 kN*m"})
    ),
    figure("rigid-bar", L="2 m", k="40 kN/m", P_cr="?80.0 kN"),
    figure("rigid-bar", L="2 m", k="40 kN/m", a="1.2 m", P_cr="?28.8 kN"),
    figure("rigid-bar", L="2 m", k_r="40 kN*m", P_cr="?20.0 kN"),
    *(
        figure("beam", support=support, L="3 m", delta="12 mm", **load)
        for support in ("simple", "cantilever")
        for load in ({"W": "2 kN"}, {"w": "3 kN/m"})
    ),
    figure("beam", support="simple", W="2 kN", w="3 kN/m", delta="?12 mm"),
]
SAMPLES = [*COLUMNS, *SECTIONS, *COMPARISONS, *CURVES, *LOADINGS, *TWO_AXES, *SHAPES, *STRUCTURES]


def outlines(drawing, **attributes):
    """The corners of each line or shape that has these attributes. Lettering is left out."""
    return [
        [tuple(map(float, point.split())) for point in outline.rstrip("z").split("L")]
        for path in ElementTree.fromstring(drawing.svg).iter("{http://www.w3.org/2000/svg}path")
        if attributes.items() <= path.attrib.items() and "transform" not in path.attrib
        for outline in path.get("d").split("M")[1:]
    ]
