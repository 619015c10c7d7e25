"""A chapter's named quantities. Names are the chapter's own: sigma_y need not be a yield strength."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from pcrit.answers.signs import Positive
from pcrit.notation.math import symbol
from pcrit.notation.symbols import symbol_for, with_subscripts
from pcrit.solver.definitions import case, define
from pcrit.solver.dimensions import Word
from pcrit.solver.formula import Case, Check, Formula, Mistake, Need, Variable
from pcrit.units.unit import Unit, parse_unit


def number(name: str, label: str, si: str = "", us: str = "", *, letter: str = "") -> Variable:
    unit, sign = parse_unit(si), symbol(letter) if letter else symbol_for(name)
    return Variable(name, label, unit.dimension, sign, {"si": unit, "us": parse_unit(us or si)})


def numbers(si: str, us: str, **labels: str) -> list[Variable]:
    return [number(name, label, si, us) for name, label in labels.items()]


def signed(variables: Iterable[Variable], positive: Positive | None = None) -> list[Variable]:
    return [replace(variable, sign="any", positive=positive) for variable in variables]


def word(name: str, label: str, words: dict[str, str]) -> Variable:
    return Variable(name, label, Word(frozenset(words)), symbol_for(name), words=words)


class Variables(dict[str, Variable]):
    """A suffix in `axes` reads 'about x'. A name in `whole` only looks as if it had a suffix.

    With `numbered`, the label of L_2 is 'Length (2)'.
    """

    def __init__(
        self,
        variables: Iterable[Variable] = (),
        *,
        axes: Collection[str] = (),
        whole: Collection[str] = (),
        numbered: bool = False,
    ) -> None:
        super().__init__((variable.name, variable) for variable in variables)
        self._axes, self._whole, self._numbered = axes, whole, numbered

    def extended(self, *variables: Variable) -> "Variables":
        """For a chapter that builds on this one."""
        return Variables(
            [*self.values(), *variables], axes=self._axes, whole=self._whole, numbered=self._numbered
        )

    def suffixed(self, variable: Variable, suffix: str) -> Variable:
        """The same quantity for another axis, case or member: P_cr_x."""
        if not suffix:
            return variable
        label = f"{variable.label} about {suffix}" if suffix in self._axes else variable.label
        label += f" ({suffix})" if self._numbered and suffix.isdecimal() and label else ""
        below = with_subscripts(variable.symbol, suffix.split("_"))
        return replace(variable, name=f"{variable.name}_{suffix}", label=label, symbol=below)

    def add_suffixed(self, names: str, suffixes: str) -> None:
        for variable in (self.suffixed(self[n], s) for s in suffixes.split() for n in names.split()):
            self[variable.name] = variable

    def known(self, name: str) -> Variable | None:
        """The variable of this name, or the one that it adds a suffix to: L_x is a length."""
        stem = name
        while stem and stem not in self:
            stem = stem.rpartition("_")[0]
        return self.suffixed(self[stem], name[len(stem) + 1 :].rstrip("_")) if stem else None

    def known_in(self, name: str, units: Collection[Unit]) -> Variable | None:
        """The known variable, if it is measured so: a phi in degrees is no resistance factor."""
        known = self.known(name)
        if known is None or any(unit.dimension != known.type for unit in units):
            return None
        return None if _has_angle(units) and not _has_angle(known.units.values()) else known

    def suffix_binding(self, suffix: str, names: Collection[str]) -> dict[str, str]:
        """With the suffix x, I stands for I_x where there is one; E stays E where there is no E_x."""
        ending = f"_{suffix}"
        return {
            n.removesuffix(ending): n for n in names if suffix and n.endswith(ending) and n not in self._whole
        }

    def formula(
        self,
        formula_id: str,
        written: str,
        sentence: str = "",
        *mistakes: Mistake,
        cases: Iterable[Case] = (),
        needs: Iterable[Need] = (),
        routes: Iterable[str] = (),
        checks: Iterable[Check] = (),
    ) -> Formula:
        """`written` is 'result = expression', or the result's name alone where there are `cases`."""
        result, _, expression = written.partition(" = ")
        branches = (case(None, expression, sentence),) if expression else cases
        return define(
            formula_id,
            self[result],
            branches,
            self,
            mistakes=mistakes,
            needs=needs,
            routes=routes,
            checks=checks,
        )


def _has_angle(units: Collection[Unit]) -> bool:
    return any(unit.symbol in ("deg", "rad") for unit in units)
