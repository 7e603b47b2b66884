"""Whole commands, as a user runs them."""

import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from bench.errors import BenchmarkError
from bench.page import duration, megabytes, table
from bench.processes import run

DYNNIKOV = str(Path(sys.executable).with_name("dynnikov"))
STARTS = 7
FIRST_ARRAY = "import dynnikov, numpy; print(*dynnikov.count_many(numpy.array([[3, 6]])))"

# Each command, and the list in its JSON that says how much it checked.
PROOFS = {
    "prove": "obligations",
    "prove --solver cvc5": "obligations",
    "prove --moves core/moves.py": "obligations",
    "mutate": "mutants",
}


def start_section() -> str:
    first_array = [sys.executable, "-c", FIRST_ARRAY]
    with TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}

        def seconds(command: Sequence[str], times: int = STARTS) -> str:
            runs = [run(command, environment) for _ in range(times)]
            if any(each.output != "3\n" for each in runs):
                raise BenchmarkError(f"{command} did not print 3")
            return duration(median(each.seconds for each in runs))

        rows = [
            ("Python alone", seconds([sys.executable, "-c", "print(3)"])),
            ("`dynnikov count`", seconds([DYNNIKOV, "count", "-1,-2,-2,1;-1,2,-2,2"])),
            ("`count_many` of an array, compiling the kernel", seconds(first_array, times=1)),
            ("`count_many` of an array, with the kernel cached", seconds(first_array)),
        ]
    return (
        f"{table(('a new process, one lamination', 'wall time'), rows, labels=1)}\n\n"
        f"Compiling is timed once. The others are medians of {STARTS} runs."
    )


def proofs_section() -> str:
    rows = []
    for words, checked in PROOFS.items():
        output, seconds, memory = run([DYNNIKOV, *words.split(), "--json"])
        amount = f"{len(json.loads(output)[checked]):,} {checked}"
        rows.append((f"`dynnikov {words}`", amount, duration(seconds), megabytes(memory)))
    return table(("command", "checks", "wall time", "peak memory"), rows, labels=2)
