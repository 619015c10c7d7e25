"""The mistakes that show in a drawing itself, whatever chain it came from."""

from pcrit.parts.diagrams.comparison import Fault
from pcrit.parts.diagrams.curve import Curve, ends
from pcrit.parts.diagrams.gauge import Gauge
from pcrit.solver.formula import Mistake
from pcrit.units.unit import FORCE

_WORDS = {
    "upside-down": (
        "drew the diagram upside down",
        "{convention} Which sign does that give your first piece?",
    ),
    "wrong-scale": (
        "drew the right diagram in the wrong unit",
        "The axis is in {unit}. Did you convert every force and length?",
    ),
    "jump-missed": (
        "missed a jump",
        "The diagram jumps wherever {jump} acts, be it a load or a reaction. What acts at {point}?",
    ),
    "jump-reversed": (
        "made a jump the wrong way",
        "Cut just before {point} and just after it. Which way does what acts there change the {title}?",
    ),
    "jump-invented": (
        "drew a jump where there is none",
        "Only {jump} makes this diagram jump. Is one at {point}?",
    ),
    "slope-for-level": (
        "drew a slope where the diagram is level",
        "Between points, the diagram changes only where there is {slope}. Is there any along {piece}?",
    ),
    "level-for-slope": (
        "drew a level line where the diagram slopes",
        "Between points, the diagram changes by the area under the {slope}. What is that along {piece}?",
    ),
    "slope-reversed": (
        "sloped a piece the wrong way",
        "The diagram's slope comes from the {slope}. Which sign does that give it along {piece}?",
    ),
    "line-for-curve": (
        "drew a straight line where the diagram curves",
        "The diagram's slope comes from the {slope}. Is that the same all along {piece}?",
    ),
    "curve-for-line": (
        "drew a curve where the diagram is straight",
        "The diagram curves only where the {slope} varies. Does it vary along {piece}?",
    ),
    "curved-wrong-way": (
        "curved a piece the wrong way",
        "The diagram is steepest where the {slope} is greatest in size. At which end of {piece} is that?",
    ),
    "peak-missed": (
        "missed a peak inside a piece",
        "The diagram turns wherever the {slope} passes through zero. Does it do so inside {piece}?",
    ),
    "peak-misplaced": (
        "put a peak where the {slope} is not zero",
        "A peak lies where the {slope} is zero, which need not be midway. How far from {origin} is that?",
    ),
    "peak-invented": (
        "drew a peak where there is none",
        "The diagram turns only where the {slope} passes through zero. Does it do so inside {piece}?",
    ),
    "peak-height": (
        "put a peak in the right place, with the wrong value",
        "Up to the peak, the diagram changes by the area under the {slope}. What shape is that area?",
    ),
}
SUMMARIES = {name: summary.format(slope="slope") for name, (summary, _) in _WORDS.items()}


def worded(name: str, gauge: Gauge, fault: Fault) -> Mistake:
    frame = gauge.frame
    words = {
        "point": frame.points[(fault.place + 1) // 2],
        "piece": frame.pieces[fault.piece],
        "origin": frame.points[0],
        "unit": frame.unit.text,
        "jump": "a point force" if frame.unit.dimension == FORCE else "a couple",
    }
    summary, advice = (text.format_map(vars(frame.diagram) | words) for text in _WORDS[name])
    return Mistake(name, summary, advice)


def symptom(gauge: Gauge, drawn: Curve, key: Curve, fault: Fault) -> str | None:
    """`key` is the true curve, or the one that the student's earlier answers give."""
    piece, true = drawn[fault.piece], key[fault.piece]
    if piece is None or true is None or fault.what == "missing":
        return None
    if fault.what == "shape":
        if "straight" in (piece.shape, true.shape):
            return "line-for-curve" if piece.shape == "straight" else "curve-for-line"
        return "curved-wrong-way"
    if fault.what == "peak":
        if piece.peak is None or true.peak is None:
            return "peak-missed" if piece.peak is None else "peak-invented"
        if piece.at is None:
            return None
        return "peak-height" if gauge.has_peak_place(piece, true, fault.piece) else "peak-misplaced"
    # The last value of a piece may be wrong because it was drawn to meet the first of the next.
    onward = _change(gauge, drawn, key, fault.place + 1) if fault.what == "end" else None
    if onward == "jump-missed" and 0 < fault.place + 1 < 2 * len(key):
        return "slope-for-level" if true.start == true.end else onward
    return _change(gauge, drawn, key, fault.place)


def _change(gauge: Gauge, drawn: Curve, key: Curve, place: int) -> str | None:
    """What is amiss with the jump or the rise that leads to this place."""
    own, true = ([0.0, *ends(curve), 0.0][place : place + 2] for curve in (drawn, key))
    if own[0] is None or own[1] is None or true[0] is None or true[1] is None:
        return None
    made, wanted, near = own[1] - own[0], true[1] - true[0], min(place, 2 * len(key) - 1)
    is_jump, is_wanted = place % 2 == 0, not gauge.is_near(wanted, 0.0, key, near)
    if not made:
        return None if not is_wanted else "jump-missed" if is_jump else "level-for-slope"
    if not is_wanted:
        if is_jump:
            return "jump-invented"
        piece = key[place // 2]
        return "slope-for-level" if piece and piece.shape == "straight" else None
    if gauge.is_near(made, -wanted, key, near):
        return "jump-reversed" if is_jump else "slope-reversed"
    return None
