"""The [ask] table."""

from dataclasses import dataclass
from fractions import Fraction

from pcrit.errors import PcritError, quoted, suggest
from pcrit.parts.registry import kind_named
from pcrit.solver.dimensions import Word, require_condition
from pcrit.solver.expression import Expr
from pcrit.solver.expression_parser import parse
from pcrit.solver.formula import Variable
from pcrit.solver.solution import Solution
from pcrit.templates.building.figure_table import ImageReader
from pcrit.templates.building.step_table import Chain
from pcrit.templates.building.template_error import at, check_name
from pcrit.templates.file_format import AskTable
from pcrit.templates.sentences import check_names, mentions
from pcrit.templates.template import PartSpec
from pcrit.units.tolerance import Tolerance


def condition_in(text: str, solution: Solution) -> Expr:
    condition = parse(text)
    require_condition(condition, solution.types)
    return condition


@dataclass(frozen=True)
class Ask:
    """One entry of the table, from which its kind builds a part."""

    spec: PartSpec
    """With its name, kind, prompt and points."""
    table: AskTable
    chain: Chain
    tolerance: Tolerance | None
    """The template's own."""
    read_image: ImageReader

    @property
    def variable(self) -> Variable | None:
        """The value asked for. None where options alone decide."""
        name, variables = self.table.of or self.spec.name, self.chain.solution.variables
        if name not in variables and (self.table.of or not self.table.options):
            raise PcritError(f"no step or given is named {quoted(name)}. {suggest(name, variables)}")
        return variables.get(name)


def build_part(
    name: str, entry: str | AskTable, chain: Chain, tolerance: Tolerance | None, read_image: ImageReader
) -> PartSpec:
    check_name(name)
    table = AskTable(prompt=entry) if isinstance(entry, str) else entry
    by_word = isinstance(chain.solution.types.get(table.of or name), Word)
    with at("kind"):
        kind = kind_named(
            (table.kind or "").strip().lower() or ("choice" if table.options or by_word else "numeric")
        )
    hints = tuple(filter(str.strip, [table.hint] if isinstance(table.hint, str) else table.hint))
    with at("hint"):
        for hint in hints:
            _check_hint(hint, chain.solution)
    spec = PartSpec(name, kind, table.prompt, Fraction(str(table.points)), None, (), hints=hints)
    return kind.build(Ask(spec, table, chain, tolerance, read_image))


def _check_hint(hint: str, solution: Solution) -> None:
    check_names(hint, solution.types)
    for name in sorted(mentions(hint).printed & solution.step.keys()):
        raise PcritError(
            f"{name} is worked out by a step, so a hint cannot print it. Write {{{{ {name} | symbol }}}}."
        )
