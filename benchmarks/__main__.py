"""Measures each kind of work beside its baseline: `python -m benchmarks`."""

import argparse
import compileall
import platform
import tempfile
from pathlib import Path

import pcrit
from benchmarks import checking, crowding, documents, history, lti_rush, rush
from benchmarks.timing import CORES

MEASURES = {
    measure.__name__: measure
    for measure in (
        documents.typst,
        documents.weasyprint,
        documents.html,
        documents.moodle,
        checking.batch,
        checking.grading,
        checking.starting,
        rush.rush,
        lti_rush.lti,
        crowding.crowding,
        history.history,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", help=f"some of {', '.join(MEASURES)}; by default, all")
    parser.add_argument("--students", type=int, default=300, help="every size scales with this")
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(MEASURES):
        parser.error(f"there is no row {', '.join(unknown)}")
    compileall.compile_dir(Path(pcrit.__file__).parent, quiet=1)
    print(f"{CORES} cores, {platform.system()} {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Measured | Baseline | Target |\n|---|---|---|---|")
    for name in arguments.rows or MEASURES:
        with tempfile.TemporaryDirectory() as folder:
            for row in MEASURES[name](Path(folder), arguments.students):
                print(f"| {row.work} | {row.measured} | {row.baseline} | {row.target} |", flush=True)


if __name__ == "__main__":
    main()
