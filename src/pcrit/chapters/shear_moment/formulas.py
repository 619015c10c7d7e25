"""The greatest moments of the usual beams."""

from pcrit.chapters.shear_moment import mistakes as m
from pcrit.chapters.shear_moment.variables import formula
from pcrit.solver.definitions import made

FORMULAS = (
    formula(
        "simple_uniform_moment",
        "M_max = w*L^2/8",
        "By symmetry each reaction is $w L/2$, and $V$ is zero at midspan.",
        made(m.WRONG_CASE, "M_max = w*L^2/4", "M_max = w*L^2/2", "M_max = w*L^2/12"),
    ),
    formula(
        "simple_central_moment",
        "M_max = P*L/4",
        "Each reaction is $P/2$, and it lies $L/2$ from the load.",
        made(m.WRONG_CASE, "M_max = P*L/2", "M_max = P*L/8", "M_max = P*L"),
    ),
    formula(
        "simple_offset_moment",
        "M_max = P*a*(L - a)/L",
        "The moment is greatest under the load.",
        made(m.WRONG_CASE, "M_max = P*L/4"),
    ),
    formula("cantilever_tip_moment", "M_max = P*L", "The moment is greatest at the wall, where it hogs."),
    formula(
        "cantilever_uniform_moment",
        "M_max = w*L^2/2",
        "The resultant $w L$ acts $L/2$ from the wall, where the beam hogs.",
        made(m.ARM_HALF_LOST, "M_max = w*L^2"),
        made(m.WRONG_CASE, "M_max = w*L^2/8"),
    ),
)
