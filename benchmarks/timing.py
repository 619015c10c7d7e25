"""Runs a command as a user would, and says what it cost."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

PCRIT = (sys.executable, "-m", "pcrit")
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    """The peak of the largest process."""


@dataclass(frozen=True)
class Row:
    work: str
    measured: str
    baseline: str = ""
    target: str = ""


def cost_of(*command: object, folder: Path, stdin: Path | None = None, repeats: int = 1) -> Cost:
    """The quickest of some runs, start-up included."""
    costs = []
    for _ in range(repeats):
        with open(stdin or os.devnull, "rb") as source, open(folder / "errors.log", "w+b") as errors:
            start = time.perf_counter()
            arguments = [str(word) for word in command]
            process = subprocess.Popen(
                arguments, cwd=folder, stdin=source, stdout=subprocess.DEVNULL, stderr=errors
            )
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode:
                errors.seek(0)
                raise SystemExit(f"{' '.join(arguments)} failed:\n{errors.read().decode()}")
        costs.append(Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)))
    return min(costs, key=lambda cost: cost.seconds)
