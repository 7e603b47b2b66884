"""Run a command, and measure it."""

import shlex
import subprocess
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from bench.errors import BenchmarkError
from bench.memory import tree_memory
from bench.page import ROOT

SECONDS_BETWEEN_SAMPLES = 0.1


class Run(NamedTuple):
    output: str
    seconds: float
    memory: int | None
    """The peak of the whole process tree, if it lasted long enough to be sampled."""


def run(
    command: Sequence[str],
    environment: Mapping[str, str] | None = None,
    codes: Sequence[int] = (0,),
    folder: Path = ROOT,
) -> Run:
    """Run a command that must exit with one of these codes."""
    samples = []
    start = time.perf_counter()
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=pipe, stderr=pipe, encoding="utf-8"
    ) as process:
        while process.returncode is None:
            try:
                output, errors = process.communicate(timeout=SECONDS_BETWEEN_SAMPLES)
            except subprocess.TimeoutExpired:
                samples.append(tree_memory(process.pid))
    seconds = time.perf_counter() - start
    if process.returncode not in codes:
        raise BenchmarkError(
            f"`{shlex.join(command)}` exited with {process.returncode}:\n{errors[-2000:]}"
        )
    return Run(output, seconds, max(filter(None, samples), default=None))
