"""The chapter's figures, and the values that each is drawn from."""

from pcrit.chapters.energy.figures import bars, frames, impact, springs
from pcrit.figures.figure import FigureKind
from pcrit.figures.values import VIEWS

FIGURES = (
    FigureKind("work-line", bars.draw_work_line, (), ("P", "delta"), where="solution"),
    FigureKind("necked-bars", bars.draw_necked_bars, (), ("L", "a", "d", "D")),
    FigureKind("falling-weight", impact.draw_falling_weight, (), ("W", "h", "L", "d")),
    FigureKind(
        "struck-beam",
        impact.draw_struck_beam,
        ("support",),
        ("W", "h", "L"),
        {"support": impact.BEAM_SUPPORTS},
    ),
    FigureKind("struck-post", impact.draw_struck_post, (), ("W", "v", "L", "d")),
    FigureKind("buffer", impact.draw_buffer, (), ("W", "v")),
    FigureKind("wall-truss", frames.draw_wall_truss, (), ("a", "h", "P", "view"), {"view": VIEWS}),
    FigureKind("l-frame", frames.draw_l_frame, (), ("a", "h", "P")),
    FigureKind("curved-bar", frames.draw_curved_bar, ("sweep",), ("R", "P"), {"sweep": frames.SWEEPS}),
    FigureKind(
        "end-piece",
        frames.draw_end_piece,
        ("added",),
        ("spread", "P"),
        {"added": frames.END_LOADS, "spread": frames.SPREADS},
        where="solution",
        leads=True,
    ),
    FigureKind("helical-spring", springs.draw_helical_spring, (), ("P", "d", "D_m", "D")),
    FigureKind(
        "spring-set", springs.draw_spring_set, ("layout",), ("k_1", "k_2", "P"), {"layout": springs.LAYOUTS}
    ),
)
