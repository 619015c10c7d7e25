"""Which of a part's written options a draw offers, in what order, and which are right."""

from collections.abc import Sequence
from itertools import pairwise

from pcrit.problems.dice import Dice
from pcrit.problems.problem import Offer
from pcrit.problems.template import OptionSpec, PartSpec
from pcrit.solver.compiling import FAILURES, compile_expression, holds
from pcrit.solver.expression import Expr, Values
from pcrit.solver.functions import less


def is_right(option: OptionSpec, values: Values) -> bool:
    return holds(option.right, values) if isinstance(option.right, Expr) else option.right


def rank_of(option: OptionSpec, values: Values) -> float:
    return float(compile_expression(option.rank)(values) if isinstance(option.rank, Expr) else option.rank)


def right_places(spec: PartSpec, options: Sequence[OptionSpec], values: Values) -> tuple[int, ...] | None:
    """None if these values leave the part with no one answer."""
    if spec.kind != "order":
        right = tuple(place for place, option in enumerate(options) if is_right(option, values))
        return right if len(right) == 1 or (right and spec.kind == "several") else None
    try:
        ranks = [rank_of(option, values) for option in options]
    except FAILURES:
        return None
    if not all(less(lower, higher) for lower, higher in pairwise(sorted(ranks))):
        return None
    return tuple(sorted(range(len(ranks)), key=ranks.__getitem__))


def offer(spec: PartSpec, values: Values, dice: Dice) -> Offer | None:
    listed = [option for option in spec.options if option.when is None or holds(option.when, values)]
    mixed = dice.shuffled(f"options of {spec.name}", listed)
    if spec.pick is not None:
        right = [option for option in mixed if is_right(option, values)][:1]
        others = [o for o in mixed if o not in right and not (spec.kind == "choice" and is_right(o, values))]
        mixed = dice.shuffled(f"places of {spec.name}", [*right, *others][: spec.pick])
    options = tuple(mixed if spec.shuffle else (option for option in listed if option in mixed))
    places = right_places(spec, options, values)
    if len(options) < 2 or places is None:
        return None
    return Offer(options, places)
