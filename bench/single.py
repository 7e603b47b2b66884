"""Time one lamination in a process of its own, so that the peak memory is its own too."""

import json
import os
import sys
import time
from random import Random

from bench.inputs import KINDS
from bench.memory import peak_memory


def main(task: str, kind: str, punctures: str, digits: str, seed: str) -> None:
    lamination, expected = KINDS[kind](Random(int(seed)), int(punctures), int(digits))
    start = time.perf_counter()
    count = lamination.count() if task == "count" else sum(lamination.components().values())
    seconds = time.perf_counter() - start
    if task == "components":
        expected = lamination.count()
    if expected not in (None, count):
        sys.exit("the count is wrong")
    print(json.dumps([seconds, peak_memory(os.getpid())]))


if __name__ == "__main__":
    main(*sys.argv[1:])
