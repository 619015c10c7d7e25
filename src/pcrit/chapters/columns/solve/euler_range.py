"""The length at which Euler's formula starts to hold."""

from functools import partial

from pcrit.chapters.columns.solve.chain import AXES, Chain
from pcrit.chapters.columns.solve.inputs import Column
from pcrit.chapters.columns.solve.section_steps import add_gyration, add_section, works_each_axis
from pcrit.errors import PcritError
from pcrit.solver.expression import Values

_SWITCHING = ("euler", "johnson")


def seeks_shortest_length(method: str, column: Column) -> bool:
    """With no load to carry, --for L asks where Euler's formula starts to hold."""
    one_length = not any(f"{family}_{axis}" in column for family in ("L", "L_e") for axis in AXES)
    return column.unknown in ("L", "L_e") and "P" not in column and one_length and method in _SWITCHING


def add_shortest_length(chain: Chain, method: str, column: Column) -> None:
    """Under Johnson's formula it lies at his transition; otherwise at the proportional limit, or at yield."""
    offer = partial(chain.offer, shown=False)
    if method == "johnson":
        offer("johnson_transition")
    else:
        offer("euler_limit_from_proportional")
        offer("euler_limit")
    limit = {"lambda_c": "lambda_t" if method == "johnson" else "lambda_c"}
    stress = {"sigma_pl": chain.first("sigma_pl") or "sigma_y"}
    for axis in AXES if works_each_axis(column) else ("",):
        offer("shortest_euler_length", axis, using=limit)
        if method != "johnson":
            offer("shortest_length_from_rigidity", axis, using=stress)
    if not chain.first("L_x", "L_y"):
        offer("governing_shortest_length")
    if not chain.first("K", "K_x", "K_y"):
        label = "Shortest effective length for Euler's formula"
        offer("shortest_effective_length", gives="L_e_min", label=label, using=limit)


def shortest_lengths(chain: Chain, method: str) -> list[str]:
    """Those that belong among the answers. The other methods hold at every length."""
    names = ("L_min",) if "L_min" in chain else ("L_min_x", "L_min_y", "L_e_min")
    return [name for name in names if name in chain and method in _SWITCHING]


def limit_matters(values: Values) -> bool:
    """Whether its working is worth printing: a proportional limit is given, or the column is too short."""
    stress, strength = values.get("sigma_cr"), values.get("sigma_y")
    yields = isinstance(stress, float) and isinstance(strength, float) and stress > strength
    return yields or "sigma_pl" in values or values.get("regime") == "johnson"


def add_length_at_limit(chain: Chain, method: str, column: Column, unknown: str) -> None:
    add_section(chain, column)
    add_gyration(chain, column)
    add_shortest_length(chain, method, column)
    if f"{unknown}_min" not in chain:
        raise PcritError(
            f"finding {unknown} needs the load to be carried. Give P, and FS if there is one. "
            "Or, for the length at which Euler's formula starts to hold, give E, the area, "
            "and sigma_y or sigma_pl."
        )
    chain.copy(f"{unknown}_min", unknown, "With no load to carry, work the column at that length.")
