"""Whole commands, as a user runs them."""

import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from bench.errors import BenchmarkError
from bench.page import ROOT, duration, megabytes, table
from bench.processes import Run, run
from dynnikov.support.digits import unlimited_digits

DYNNIKOV = str(Path(sys.executable).with_name("dynnikov"))
STARTS = 7
FIRST_ARRAY = "import dynnikov, numpy; print(*dynnikov.count_many(numpy.array([[3, 6]])))"

FILE_ROWS, FILE_PUNCTURES, FILE_BOUND = 500_000, 10, 1000
LOADERS = {"rows.csv": "loadtxt(sys.argv[1], int, delimiter=',')", "rows.npy": "load(sys.argv[1])"}
SCRIPT = """\
import sys, numpy, dynnikov
counts = dynnikov.count_many(numpy.{load})
print("\\n".join(map(str, counts)))
"""

PROOF_RUNS = 3
# Each command, and its exit code.
PROOFS = {
    "prove": 0,
    "prove --moves bench/moves/refactor.py": 0,
    "prove --moves bench/moves/refactor.py --only same": 0,
    "prove --moves bench/moves/bug.py -x": 1,
}
# Correct edits: the exit code of `prove`, a file, a text in it, and what replaces that text.
EDITS = {
    "a `for` loop rewritten as `while`": (
        0,
        "core/counting/stacks.py",
        "for _ in range(budget):\n        if not unread:\n            break\n",
        "while unread and budget > 0:\n        budget -= 1\n",
    ),
    "`erase` rewritten as a loop": (
        3,
        "core/moves.py",
        "erased = min(-b0, b1)",
        "erased = 0\n    while erased < min(-b0, b1):\n        erased += 1",
    ),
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
    run([sys.executable, "-c", FIRST_ARRAY])  # compiling the kernel is a start-up cost
    rows = [_proof_row(words, code, ROOT) for words, code in PROOFS.items()]
    bug = (ROOT / "bench" / "moves" / "bug.py").read_text(encoding="utf-8")
    with _edited_clone("core/moves.py", "def untwist_case", f"{bug}\ndef untwist_case") as clone:
        rows.append(_proof_row("prove --against HEAD -x", 1, clone))
    rows.append(_proof_row("prove --solver cvc5", 0, ROOT, times=1))
    for name, (code, *edit) in EDITS.items():
        with _edited_clone(*edit) as clone:
            rows.append((f"`prove`, with {name}", *_proof_row("prove", code, clone, times=1)[1:]))
    return table(("command", "verdict", "obligations", "wall time", "peak memory"), rows, labels=2)


@contextmanager
def _edited_clone(file: str, old: str, new: str) -> Iterator[Path]:
    with TemporaryDirectory() as clone:
        run(["git", "clone", "--quiet", ".", clone])
        text = Path(clone, file).read_text(encoding="utf-8")
        if old not in text:
            raise BenchmarkError(f"{file} does not contain {old!r}")
        Path(clone, file).write_text(text.replace(old, new, 1), encoding="utf-8")
        yield Path(clone)


def _proof_row(words: str, code: int, folder: Path, times: int = PROOF_RUNS) -> tuple[str, ...]:
    command = [DYNNIKOV, *words.split(), "--json"]
    runs = [run(command, codes=[code], folder=folder) for _ in range(times)]
    report, (seconds, memory) = _report(runs[0].output), _time_and_peak(runs)
    verdict, checked = report["status"], str(len(report["obligations"]))
    return f"`dynnikov {words}`", verdict, checked, duration(seconds), megabytes(memory)


@unlimited_digits()
def _report(output: str) -> Any:
    """Parse a JSON report, whose counterexamples may have thousands of digits."""
    return json.loads(output)


def _time_and_peak(runs: Sequence[Run]) -> tuple[float, int | None]:
    """The median time, and the most memory that was seen."""
    return median(each.seconds for each in runs), max(each.memory or 0 for each in runs) or None


def mutants_section() -> str:
    return _mutants_table("mutate", codes=[0])


def tested_section() -> str:
    """Measure the specifications. Survivors are the figure here, and so do not stop the run."""
    return _mutants_table("mutate --tested --timeout 10", codes=[0, 1, 3])


def _mutants_table(words: str, codes: Sequence[int]) -> str:
    output, seconds, memory = run([DYNNIKOV, *words.split(), "--json"], codes=codes)
    totals = _report(output)["totals"]
    counts = (f"{number:,}" for number in totals.values())
    row = f"`dynnikov {words}`", *counts, duration(seconds), megabytes(memory)
    return table(("command", *totals, "wall time", "peak memory"), [row], labels=1)


def files_section() -> str:
    import numpy as np

    shape = FILE_ROWS, 2 * FILE_PUNCTURES - 4
    array = np.random.default_rng(0).integers(-FILE_BOUND, FILE_BOUND + 1, shape)
    rows = []
    with TemporaryDirectory() as folder:
        np.savetxt(Path(folder, "rows.csv"), array, "%d", ",")
        np.save(Path(folder, "rows.npy"), array)
        for name, load in LOADERS.items():
            path = str(Path(folder, name))
            script = [sys.executable, "-c", SCRIPT.format(load=load), path]
            expected = run(script).output  # this also fills the kernel's cache
            pairs = [(run([DYNNIKOV, "count", "--file", path]), run(script)) for _ in range(STARTS)]
            if any(each.output != expected for pair in pairs for each in pair):
                raise BenchmarkError(f"the command and the script disagree on {name}")
            times, peaks = zip(*map(_time_and_peak, zip(*pairs, strict=True)), strict=True)
            ratio = f"{times[0] / times[1]:.2f}"
            rows.append((f"`{name}`", *map(duration, times), ratio, *map(megabytes, peaks)))
    header = "file", "`count --file`", "script", "ratio", "command's memory", "script's memory"
    return (
        f"{table(header, rows, labels=1)}\n\n"
        f"Whole processes on {FILE_ROWS:,} random rows with n = {FILE_PUNCTURES} and coordinates "
        f"within ±{FILE_BOUND:,}. The script calls `numpy.loadtxt` or `numpy.load`, then "
        f"`count_many`, and prints the counts. Times are medians of {STARTS} alternating runs."
    )
