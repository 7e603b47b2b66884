"""What `prove` and `mutate` share: their options, their progress, and their reports for CI."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from tqdm import tqdm

from dynnikov.cli.reports.ci import Case, junit_xml
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.output import note, write_text
from dynnikov.errors import InputError
from dynnikov.proofs.checking.proving import DEFAULT_TIMEOUT
from dynnikov.support.formatting import format_json
from dynnikov.verify import Status
from dynnikov.verify.solving.solvers import SMT_SOLVERS

EXIT_CODES = {
    Status.PROVED: exit_codes.FINE,
    Status.REFUTED: exit_codes.REFUTED,
    Status.UNDECIDED: exit_codes.UNDECIDED,
}


def add_solving_arguments(parser: argparse.ArgumentParser, items: str) -> None:
    parser.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="PREFIX",
        help=f"only the {items} whose names begin so; may be repeated",
    )
    parser.add_argument("--list", action="store_true", help=f"list the {items}, and check nothing")
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    parser.add_argument("--junit", metavar="PATH", help="also write the results as JUnit XML")
    parser.add_argument("--solver", choices=SMT_SOLVERS, default="z3", help="default: z3")
    parser.add_argument(
        "--timeout",
        type=float,
        default=DEFAULT_TIMEOUT,
        metavar="S",
        help=f"seconds for each obligation (default {DEFAULT_TIMEOUT:g})",
    )


@contextmanager
def progress(total: int, unit: str) -> Iterator[Callable[[object], object]]:
    """A bar on a terminal. In a log, one line with a dot for every fortieth of the work."""
    if sys.stderr.isatty():
        tqdm.monitor_interval = 0  # no thread, since the workers are forked
        with tqdm(total=total, unit=f" {unit}", leave=False) as bar:

            def update(_: object) -> None:
                bar.total = max(total, bar.n + 1)  # a proof may call for further lemmas
                bar.update()

            yield update
        return
    done = 0

    def advance(_: object) -> None:
        nonlocal done
        done += 1
        if done <= total and 40 * done // total > 40 * (done - 1) // total:
            note(".", end="")

    note(f"Checking {total} {unit if total != 1 else unit.split()[-1].removesuffix('s')} ", end="")
    try:
        yield advance
    finally:
        note("")


@dataclass
class Findings:
    """One run's results, in each of the forms that may be asked for."""

    status: Status
    text: str
    json: object
    cases: list[Case]
    annotations: list[str]
    markdown: str


def check_destination(path: str | None) -> None:
    """Refuse at once what could only fail after the whole run."""
    if path and os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    if path and not os.path.isdir(folder := os.path.dirname(path) or os.curdir):
        raise InputError(f"cannot write {path}: there is no folder {folder}")


def publish(findings: Findings, arguments: argparse.Namespace, suite: str) -> int:
    if os.environ.get("GITHUB_ACTIONS") == "true":
        for annotation in findings.annotations:
            (note if arguments.json else print)(annotation)
    print(format_json(findings.json) if arguments.json else findings.text, flush=True)
    if arguments.junit:
        write_text(arguments.junit, junit_xml(suite, findings.cases))
    if path := os.environ.get("GITHUB_STEP_SUMMARY"):
        with open(path, "a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"## {suite}\n\n{findings.markdown}\n\n")
    return EXIT_CODES[findings.status]
