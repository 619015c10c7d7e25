"""The inputs of `pcrit solve` for a member of segments, and why one can be impossible."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pcrit.chapters.common.segments import ENDS, MOST_SEGMENTS, segment_count
from pcrit.chapters.common.solving import MATERIAL_INPUT, Inputs, read_inputs
from pcrit.errors import PcritError, quoted
from pcrit.templates.variables import Variables, word
from pcrit.units.unit import UnitSystem


def read_segments(
    method: str,
    texts: Mapping[str, object],
    variables: Variables,
    families: Sequence[str],
    others: Sequence[str],
    find: str | None,
    units: UnitSystem | None,
) -> tuple[Inputs, int]:
    """With the number of segments. A name of `families` takes a segment's number, or holds for them all."""
    if segment_count(texts, families) > MOST_SEGMENTS:
        raise PcritError(f"a {method} may have up to {MOST_SEGMENTS} segments. Join some that are alike.")
    _require_support(method, str(texts.get("ends", "")).strip().lower())
    plain = [*(variables[name] for name in families), MATERIAL_INPUT]
    numbered = (variables.suffixed(each, str(n + 1)) for n in range(MOST_SEGMENTS) for each in plain)
    known = [*plain, *numbered, *(variables[name] for name in others), word("ends", "Ends", ENDS)]
    inputs = read_inputs(method, texts, {each.name: each for each in known}, find, units)
    return inputs, segment_count(inputs.given, [*families, "material"])


def _require_support(method: str, ends: str) -> None:
    if ends == "free-free":
        raise PcritError(
            f"a {method} with no fixed end is unstable: nothing stops it from moving as a whole. "
            "Use ends=fixed-free, which measures every movement from the left end."
        )
    if ends == "free-fixed":
        raise PcritError(f"ends={quoted(ends)}: number the segments from the fixed end, and use fixed-free.")


def own(inputs: Inputs, name: str, segment: int) -> str | None:
    return next((each for each in (f"{name}_{segment}", name) if each in inputs), None)


def at_right_end(inputs: Inputs, variables: Variables, name: str, count: int) -> None:
    """A load with no number acts at the right end."""
    if name in inputs:
        if f"{name}_{count}" in inputs:
            raise PcritError(f"{name} and {name}_{count} both act at the right end. Give their sum, once.")
        inputs.add(variables.suffixed(variables[name], str(count)), inputs.remove(name))


def require_for_each(inputs: Inputs, count: int, name: str, what: str, *, needed: bool) -> None:
    """Every segment has it, or, where it is not needed, none has."""
    lacking = [n for n in range(1, count + 1) if not own(inputs, name, n)]
    if lacking and (needed or len(lacking) < count):
        raise PcritError(f"segment {lacking[0]} has no {what}. Give {name}_{lacking[0]}, or {name} for all.")


def require_round_section(inputs: Inputs, segment: int, instead: str) -> None:
    """One diameter or two, or else the property `instead` of them."""
    outside, inside = own(inputs, "D", segment), own(inputs, "d", segment)
    sizes = [name for name in (outside, inside) if name]
    direct = own(inputs, instead, segment) if instead else None
    if not sizes and not direct:
        ways = f"d_{segment} if it is solid, or D_{segment} and d_{segment} for a tube"
        raise PcritError(
            f"segment {segment} has no section. Give {ways}{f', or {instead}_{segment}' * bool(instead)}."
        )
    if direct and any(("_" in name) == ("_" in direct) for name in sizes):
        raise PcritError(
            f"{direct} and {sizes[0]} both give the section of segment {segment}. Leave one out."
        )
    if outside and inside:
        if inputs.number(inside) >= inputs.number(outside):
            raise PcritError(
                f"segment {segment} has no wall: its bore, {inputs.written(inside)}, "
                f"must be smaller than its outside diameter, {inputs.written(outside)}."
            )
        inputs.variables[inside] = replace(inputs.variables[inside], label="Inside diameter")
