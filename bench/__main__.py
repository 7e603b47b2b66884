"""Run the benchmarks, and write their figures into docs/performance.md."""

import argparse
import sys
import time

from bench import action, batches, commands, geometry, machine, page, sizes
from bench.errors import BenchmarkError

SECTIONS = {
    "batches": batches.section,
    "files": commands.files_section,
    "targets": sizes.targets_section,
    "three": sizes.three_section,
    "growth": sizes.growth_section,
    "action": action.section,
    "geometry": geometry.section,
    "start": commands.start_section,
    "proofs": commands.proofs_section,
    "mutants": commands.mutants_section,
    "tested": commands.tested_section,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)} (default: all)"
    )
    names = parser.parse_args().sections or list(SECTIONS)
    for name in names:
        if name not in SECTIONS:
            parser.error(f"no section {name!r}: choose from {', '.join(SECTIONS)}")
    try:
        for name in names:
            print(f"Measuring {name} ...", file=sys.stderr, flush=True)
            start = time.perf_counter()
            figures = SECTIONS[name]()
            print(f"{figures}\n\n({time.perf_counter() - start:.0f} s)\n", flush=True)
            page.rewrite({name: figures, "machine": machine.describe()})
    except BenchmarkError as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
