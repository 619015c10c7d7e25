"""I, tee and built-up sections. The flanges are b wide and parallel to x; h is the overall depth."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.formulas.exposition import set_out
from pcrit.chapters.columns.variables import formula
from pcrit.solver.definitions import made, need

_WEB_FITS = need(
    "t_w <= b", "The web, {{ t_w | named }}, cannot be thicker than the flange is wide, {{ b | named }}."
)
_I_FITS = (
    need(
        "2*t_f < h", "The flanges, {{ t_f | named }}, must be thinner than half the depth, {{ h | named }}."
    ),
    _WEB_FITS,
)
_TEE_FITS = (
    need("t_f < h", "The flange, {{ t_f | named }}, must be thinner than the depth, {{ h | named }}."),
    _WEB_FITS,
)
_ON_THE_Y_AXIS = "The $y$ axis runs through the centre of every rectangle, so their second moments add."

FORMULAS = (
    formula(
        "i_area", "A = 2*b*t_f + (h - 2*t_f)*t_w", "Add the two flanges and the web between.", needs=_I_FITS
    ),
    formula(
        "i_inertia_x",
        "I_x = (b*h^3 - (b - t_w)*(h - 2*t_f)^3)/12",
        "Take the two spaces beside the web from the enclosing rectangle. All are centred on the $x$ axis.",
        made(m.PARALLEL_AXIS_LEFT_OUT, "I_x = (2*b*t_f^3 + t_w*(h - 2*t_f)^3)/12"),
        needs=_I_FITS,
    ),
    formula(
        "i_inertia_y",
        "I_y = (2*t_f*b^3 + (h - 2*t_f)*t_w^3)/12",
        _ON_THE_Y_AXIS,
        made(m.SPACES_AS_ONE_HOLE, "I_y = (h*b^3 - (h - 2*t_f)*(b - t_w)^3)/12"),
        needs=_I_FITS,
    ),
    set_out(
        formula(
            "tee_area", "A = b*t_f + (h - t_f)*t_w", "Add the flange and the web below it.", needs=_TEE_FITS
        ),
        "flange_area + web_area",
        "Add the two parts.",
    ),
    formula(
        "tee_flange_area",
        "flange_area = b*t_f",
        "Split the tee into two rectangles: the flange, and the web below it.",
    ),
    formula("tee_web_area", "web_area = t_w*(h - t_f)", "The web is as deep as the tee, less the flange."),
    formula("tee_flange_middle", "flange_middle = t_f/2", "Measure every depth from the top of the flange."),
    formula(
        "tee_web_middle", "web_middle = t_f + (h - t_f)/2", "It lies half the web's depth below the flange."
    ),
    set_out(
        formula(
            "tee_centroid",
            "y_bar = (b*t_f^2 + t_w*(h^2 - t_f^2))/(2*A)",
            "Take moments of the two areas about the top of the flange to find the depth of the centroid.",
            made(m.CENTROID_AT_MID_DEPTH, "y_bar = h/2"),
            made(m.CENTROID_FROM_OTHER_FACE, "y_bar = h - (b*t_f^2 + t_w*(h^2 - t_f^2))/(2*A)"),
            needs=_TEE_FITS,
        ),
        "(flange_area*flange_middle + web_area*web_middle)/(flange_area + web_area)",
        "The whole area has the same moment about the top of the flange as its parts have.",
        r"\bar{y} = \frac{\Sigma A y}{\Sigma A}",
    ),
    set_out(
        formula(
            "tee_flange_inertia",
            "I_f = b*t_f^3/12 + b*t_f*(y_bar - t_f/2)^2",
            "Move the flange's own second moment to the centroid, by the parallel-axis theorem.",
            made(m.PARALLEL_AXIS_LEFT_OUT, "I_f = b*t_f^3/12"),
        ),
        "b*t_f^3/12 + flange_area*(y_bar - flange_middle)^2",
        "By the parallel-axis theorem, add to its own second moment its area times the square of "
        "its distance from the tee's centroid.",
    ),
    set_out(
        formula(
            "tee_web_inertia",
            "I_w = t_w*(h - t_f)^3/12 + t_w*(h - t_f)*((h + t_f)/2 - y_bar)^2",
            "Do the same for the web.",
            made(m.PARALLEL_AXIS_LEFT_OUT, "I_w = t_w*(h - t_f)^3/12"),
        ),
        "t_w*(h - t_f)^3/12 + web_area*(web_middle - y_bar)^2",
        "Do the same for the web.",
    ),
    formula("tee_inertia_x", "I_x = I_f + I_w", "Both are now about the same axis, so they add."),
    formula("tee_inertia_y", "I_y = (t_f*b^3 + (h - t_f)*t_w^3)/12", _ON_THE_Y_AXIS, needs=_TEE_FITS),
    formula(
        "tee_fibre",
        "c = h - y_bar",
        "The fibre farthest from the centroid is at the tip of the web. Take the load to lie on that side.",
        made(m.CENTROID_AT_MID_DEPTH, "c = h/2"),
    ),
    formula("pair_area", "A = 2*A_part", "The section is two equal parts."),
    formula(
        "pair_inertia",
        "I = 2*(I_part + A_part*offset^2)",
        "Move each part's own second moment to the common axis, by the parallel-axis theorem.",
        made(m.PARALLEL_AXIS_LEFT_OUT, "I = 2*I_part"),
    ),
)
