"""What `prove` and `mutate` share: options, the checkout, progress, and reports for CI."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from dynnikov.cli.reports.ci import Case, junit_xml
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.output import note, write_text
from dynnikov.cli.terminal.progress import status_line
from dynnikov.errors import InputError
from dynnikov.proofs.checking.proving import DEFAULT_TIMEOUT
from dynnikov.proofs.checking.sources.checkout import Tree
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
    parser.add_argument(
        "--installed", action="store_true", help="check the installed copy, even inside a checkout"
    )
    parser.add_argument("--solver", choices=SMT_SOLVERS, default="z3", help="default: z3")
    parser.add_argument(
        "--timeout",
        type=float,
        default=DEFAULT_TIMEOUT,
        metavar="S",
        help=f"seconds for each obligation (default {DEFAULT_TIMEOUT:g})",
    )


def run_in(tree: Tree | None, command: str, arguments: argparse.Namespace) -> int | None:
    """Have a checkout run the command, and return its exit code.

    Returns None if it is for this process to go on, after naming the code that it checks.
    """
    tree = None if arguments.installed else tree
    if tree and not tree.is_running():
        return int(tree.run("cli.main", [command, *_words(arguments)]))
    if not arguments.list:
        which = "working tree" if tree else "installed copy"
        line = f"Reading the {which} in {Tree.running().root}"
        print(line, file=sys.stderr if arguments.json else sys.stdout, flush=True)
    return None


def _words(arguments: argparse.Namespace) -> Iterator[str]:
    """Yield the options again, for the checkout's own command."""
    for name, values in vars(arguments).items():
        for value in values if isinstance(values, list) else [values]:
            if value is not None and value is not False:
                yield f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")


@contextmanager
def progress(total: int, unit: str) -> Iterator[Callable[[object], object]]:
    """Show a count on a terminal. In a log, write a dot for every fortieth of the work."""
    title = f"Checking {total} {unit if total != 1 else unit.split()[-1].removesuffix('s')} "
    done, is_log = 0, not sys.stderr.isatty()

    def advance(_: object) -> None:
        nonlocal done
        done += 1
        if not is_log:
            status_line.draw(f"{title}({min(done, total)} done)")
        elif done <= total and 40 * done // total > 40 * (done - 1) // total:
            note(".", end="")

    note(title * is_log, end="")
    try:
        yield advance
    finally:
        status_line.clear()
        note("", end="\n" * is_log)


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
