"""What stepped bars and shafts share: segments in a row from a fixed left end, and their statics."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase

from pcrit.chapters.common.step_list import StepList
from pcrit.errors import PcritError
from pcrit.notation.math import Math
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import case, made
from pcrit.solver.expression_parser import parse
from pcrit.solver.formula import Mistake, Variable
from pcrit.solver.simultaneous import Stated
from pcrit.templates.diagram_key import Diagram, Piece
from pcrit.templates.theory import Mistakes

MOST_SEGMENTS = 20
ENDS = {"fixed-free": "fixed at the left end only", "fixed-fixed": "fixed at both ends"}
_WRITTEN_OUT = 4
"""With more segments than this, sums of flexibilities get steps of their own."""

SEGMENT_MISTAKES = Mistakes()
_mistake = SEGMENT_MISTAKES.add
APPLIED_FOR_INTERNAL = _mistake(
    "applied-for-internal",
    "took the load applied at one point for what the segment carries",
    "Cut the segment, and draw all that lies to one side. Which loads act on that piece?",
    common=True,
)
SIGNS_IGNORED = _mistake(
    "signs-ignored",
    "added the sizes without their signs",
    "Effects that act in opposite senses take away from each other. Which way does each of yours act?",
    common=True,
)
SIGN_REVERSED = _mistake(
    "sign-reversed",
    "reversed a sign",
    "Draw each unknown in its positive sense on the free body. Do your equations keep to that sense?",
)
SHARED_EQUALLY = _mistake(
    "shared-equally",
    "shared the load equally, with no equation of compatibility",
    "Equilibrium alone cannot share out this load. How must the parts deform if they are to stay together?",
    common=True,
)
BY_LENGTH_ALONE = _mistake(
    "shared-by-length",
    "shared the load by the lengths alone",
    "A thicker segment is stiffer, and draws more of the load. Are the sections in your equation?",
)
SEGMENT_LEFT_OUT = _mistake(
    "segment-left-out",
    "counted only the last segment",
    "A point moves with all that lies between it and the support. Which segments is that?",
)
WHOLE_LENGTH = _mistake(
    "load-on-whole-length",
    "let a load act on the whole length",
    "A load is felt only between where it acts and the support. Which segments carry it?",
)
GAP_IGNORED = _mistake(
    "gap-ignored",
    "ignored the gap",
    "The end moves freely until it touches. How far has it moved once the wall holds it?",
    common=True,
)
ONE_MEMBER_CHECKED = _mistake(
    "one-member-checked",
    "checked only one member, or one limit",
    "Every member and every limit must be satisfied at once. Did you work out each before you chose?",
    common=True,
)


def point(number: int) -> str:
    """Segment 1 runs from A to B."""
    return ascii_uppercase[number]


def segment_count(names: Iterable[str], families: Sequence[str]) -> int:
    numbers = (re.fullmatch(rf"(?:{'|'.join(families)})_([1-9][0-9]?)", name) for name in names)
    return max((int(found[1]) for found in numbers if found), default=1)


def is_held_at_right(steps: StepList, words: Mapping[str, str]) -> bool:
    if "ends" in steps and words.get("ends") not in ENDS:
        raise PcritError(f"'ends' must be one of {', '.join(ENDS)}. To draw it, put it in [structure].")
    return words.get("ends") == "fixed-fixed" or "gap" in steps


def stepped(variables: Mapping[str, Variable], family: str, blank: Diagram) -> Diagram:
    """The diagram of a value that is constant along each segment. `blank` has its words."""
    numbers = range(1, segment_count(variables, (family,)) + 1)
    lengths = [next((name for name in (f"L_{n}", "L") if name in variables), "") for n in numbers]
    places = [parse(total(lengths[:n], "0 m")) for n in (0, *numbers)] if all(lengths) else []
    return replace(
        blank,
        points=tuple(map(point, (0, *numbers))),
        places=tuple(places),
        pieces=tuple(Piece(f"{family}_{n}", f"{family}_{n}") for n in numbers),
    )


def total(terms: Iterable[str], zero: str = "0") -> str:
    return " + ".join(terms) or zero


@dataclass(frozen=True)
class Segments:
    steps: StepList
    count: int
    load: str
    """P or T, which is also the word for it in `noun`."""
    noun: str
    zero: str
    """No load, with its unit."""

    @property
    def numbers(self) -> range:
        return range(1, self.count + 1)

    def loads(self, first: int = 1) -> list[str]:
        """Those at the right end of this segment, and beyond."""
        return [name for n in range(first, self.count + 1) if (name := f"{self.load}_{n}") in self.steps]

    def reaction(self, side: str) -> Variable:
        letter = point(0 if side == "left" else self.count)
        symbol = symbol_for(f"{'R' if self.load == 'P' else self.load}_{letter}")
        return self.steps.variable(f"R_{side}", f"Reaction at {letter}", symbol)

    def one_reaction(self) -> None:
        loads = total(self.loads(), self.zero)
        self.steps.write(
            self.reaction("left"), f"-({loads})", f"The wall balances every applied {self.noun}."
        )

    def free_movement(self) -> list[str]:
        """What each load adds to the movement of the right end, from the flexibilities f_1, f_2 and so on."""
        terms = []
        for n in self.numbers:
            if self.count > _WRITTEN_OUT:
                result = self.steps.variable(f"f_A{point(n)}", f"Flexibility from A to {point(n)}")
                before = f"f_A{point(n - 1)} + " if n > 1 else ""
                self.steps.write(result, f"{before}f_{n}", "Flexibilities in a row add.")
            terms += [f"{self.load}_{n}*{self.flexibility(n)}"] if f"{self.load}_{n}" in self.steps else []
        return terms

    def flexibility(self, last: int) -> str:
        return (
            f"f_A{point(last)}"
            if self.count > _WRITTEN_OUT
            else f"({total(f'f_{n + 1}' for n in range(last))})"
        )

    def over_whole_length(self, result: str, others: Sequence[str] = ()) -> list[Mistake]:
        wrong = total([f"({total(self.loads())})*{self.flexibility(self.count)}", *others])
        return [made(WHOLE_LENGTH, f"{result} = {wrong}")] if self.loads() and self.count > 1 else []

    def two_reactions(self, free: str, sense: str, held: str) -> None:
        """`free` names the movement that the right end would make, and `held` says why it cannot."""
        loads, right = self.loads(), point(self.count)
        balance = case(
            None,
            f"{total(['R_left', *loads, 'R_right'])} == 0",
            f"Take both reactions as positive {sense}. This one equation cannot give them both.",
        )
        flipped = made(SIGN_REVERSED, f"equilibrium = {total(['R_left', *loads])} - R_right == 0")
        movement = f"{free} + R_right*{self.flexibility(self.count)}"
        cases = [case(None, f"{movement} == 0", held)]
        mistakes = [made(SHARED_EQUALLY, "compatibility = R_left == R_right")] if loads else []
        lengths = [f"L_{n}" for n in self.numbers]
        if loads and 1 < self.count <= _WRITTEN_OUT and all(name in self.steps for name in lengths):
            terms = [f"{load}*({total(lengths[: int(load[2:])])})" for load in loads]
            mistakes.append(
                made(BY_LENGTH_ALONE, f"compatibility = {total(terms)} + R_right*({total(lengths)}) == 0")
            )
        if "gap" in self.steps:
            touches = f"The gap closes, and the wall then holds {right} where it touches."
            cases = [
                case(f"{free} > gap", f"{movement} == gap", touches),
                case(None, "R_right == 0", f"The gap stays open, so nothing acts at {right}."),
            ]
            mistakes = [made(GAP_IGNORED, f"compatibility = {movement} == 0")]
        equations = [
            Stated("equilibrium", "Equilibrium", (balance,), (flipped,)),
            Stated("compatibility", "Compatibility", tuple(cases), tuple(mistakes)),
        ]
        self.steps.solve(equations, [self.reaction("right"), self.reaction("left")])

    def internal(self, family: str, n: int, symbol: Math | None = None) -> None:
        """What segment n carries, from the piece to the right of a cut."""
        name, own = f"{family}_{n}", f"{self.load}_{n}"
        terms = self.loads(n) + ["R_right"] * ("R_right" in self.steps)
        mistakes = [made(SIGN_REVERSED, f"{name} = -({total(terms)})")] if terms else []
        if terms not in ([], [own]) and "R_right" not in terms:
            mistakes.append(made(APPLIED_FOR_INTERNAL, f"{name} = {own if own in terms else self.zero}"))
        if len(terms) > 1 and "R_right" not in terms:
            mistakes.append(made(SIGNS_IGNORED, f"{name} = {total(f'abs({term})' for term in terms)}"))
        before = self.loads()[: len(self.loads()) - len(self.loads(n))]
        routes = [f"-({total(['R_left', *before])})"]
        routes += [f"{family}_{n - 1}" + f" - {self.load}_{n - 1}" * (f"{self.load}_{n - 1}" in before)] * (
            n > 1
        )
        self.steps.write(
            self.steps.variable(name, f"Internal {self.noun} in {point(n - 1)}{point(n)}", symbol),
            total(terms, self.zero),
            f"Cut {point(n - 1)}{point(n)}, and balance the piece to the right of the cut.",
            *mistakes,
            routes=routes,
        )

    def summed(self, result: Variable, terms: Sequence[str], sentence: str, *others: Mistake) -> None:
        """The movement of a point, from what each segment before it adds."""
        name, mistakes = result.name, list(others)
        if len(terms) > 1 and "R_right" not in self.steps and len(terms) <= 2 * _WRITTEN_OUT:
            mistakes.append(made(SIGNS_IGNORED, f"{name} = {total(f'abs({term})' for term in terms)}"))
            mistakes.append(made(SEGMENT_LEFT_OUT, f"{name} = {terms[-1]}"))
        self.steps.write(result, total(terms), sentence, *mistakes)

    def greatest(self, result: Variable, terms: Sequence[str], sentence: str) -> None:
        """Of sizes, one for each segment."""
        mistakes = [made(ONE_MEMBER_CHECKED, *(f"{result.name} = {term}" for term in terms))] * (
            len(terms) > 1
        )
        self.steps.write(result, f"max({', '.join(terms)})" if terms[1:] else terms[0], sentence, *mistakes)
