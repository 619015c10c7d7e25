"""Writes the list in docs/units.md from the table: `python -m tests.units.units_page`."""

from pcrit.units.unit import named_unit
from pcrit.units.unit_table import PREFIXES, ROWS, TAKE_PREFIXES
from tests.samples import TOP

PAGE = TOP / "docs/units.md"
HEADING = "## Every unit\n"


def coded(names):
    return " ".join(f"`{name}`" for name in names)


def listing():
    kinds = {}
    for row in ROWS:
        kind = named_unit(row.symbol).dimension.describe()
        kinds.setdefault(kind.split(" ", 1)[1].capitalize(), []).append(row)
    lines = [
        HEADING,
        f"The SI prefixes {coded(PREFIXES)} go with {coded(TAKE_PREFIXES)}, as symbols or spelt out.\n",
        "| Measures | Unit | Equals | Also typed as |",
        "|---|---|---|---|",
    ]
    for kind, rows in kinds.items():
        for row in rows:
            first = kind.replace("n·s", "N·s") if row is rows[0] else ""
            equals = row.equals.replace("*", "·").replace("1 1/s", "1/s")
            lines.append(f"| {first} | `{row.symbol}` | {equals} | {coded(row.names + row.doubtful_names)} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(PAGE.read_text().partition(HEADING)[0] + listing())
