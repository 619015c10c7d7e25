"""The whole chain for one column: section, slenderness, the method's own steps, and the load against them."""

from pcrit.chapters.columns.solve.chain import Chain
from pcrit.chapters.columns.solve.inputs import Column
from pcrit.chapters.columns.solve.methods import Method
from pcrit.chapters.columns.solve.section_steps import add_section, add_slenderness
from pcrit.errors import PcritError
from pcrit.solver.definitions import check
from pcrit.solver.formula import Check


def add_steps(chain: Chain, method: Method, column: Column) -> None:
    add_section(chain, column)
    add_slenderness(chain, column)
    method.add_steps(chain, column)
    if not chain.first("P_cr", "sigma_cr"):
        if "A" in chain and "E" not in chain:
            raise PcritError("this method needs the slenderness, which EI alone does not give. Give E too.")
        raise PcritError("this method needs the area of the section too. Give A.")
    chain.offer("axis_by_slenderness", shown=False)
    chain.offer("elastic_stress", shown=False)
    chain.offer("load_from_stress", gives="P_E", using={"sigma_cr": "sigma_E"}, shown=False)
    _add_allowable_loads(chain)
    if column.unknown is None:
        _add_margins(chain)
    if carried := carrying(chain, method):
        chain.close_with(carried)


def _add_allowable_loads(chain: Chain) -> None:
    chain.offer("required_load", label="Strength needed")
    chain.offer("allowable_load", label="Allowable load against buckling" if "P_yield" in chain else None)
    chain.offer("secant_allowable_load", gives="P_allow_yield", label="Allowable load against first yield")


def _add_margins(chain: Chain) -> None:
    chain.offer("secant_safety_factor", gives="FS_yield", label="Factor of safety against first yield")
    if "P_design" in chain:
        chain.offer("utilisation", using={"P": demand(chain)})
    else:
        chain.offer("safety_factor", gives="FS_actual", label="Factor of safety against buckling")


def demand(chain: Chain) -> str:
    """The name of the load to be carried."""
    return "P_req" if "FS" in chain else "P"


def carrying(chain: Chain, method: Method) -> Check | None:
    """That the column carries its load; None where there is no load, or no strength to set against it."""
    limits = [name for name in method.limits if name in chain]
    if "P" not in chain or not limits:
        return None
    load = "the load times the factor of safety" if "FS" in chain else "the load"
    least = f"min({', '.join(limits)})" if len(limits) > 1 else limits[0]
    return check(
        f"{demand(chain)} <= {least}", f"The column carries {load}.", f"The column cannot carry {load}."
    )
