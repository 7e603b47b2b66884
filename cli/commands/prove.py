"""`dynnikov prove`: check the obligations, with the shipped moves or with someone's own."""

import argparse
import os
import re
from collections.abc import Iterator
from pathlib import Path

from dynnikov.cli.dispatch import main
from dynnikov.cli.reports import ci
from dynnikov.cli.reports import text as proof_text
from dynnikov.cli.reports.publish import (
    Findings,
    add_solving_arguments,
    check_destination,
    progress,
    publish,
)
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.output import note, write_text
from dynnikov.errors import InputError
from dynnikov.proofs.checking import emit_test
from dynnikov.proofs.checking.coverage import Covered, coverage
from dynnikov.proofs.checking.plan import Plan, home, plan
from dynnikov.proofs.checking.proving import make_settings
from dynnikov.proofs.checking.results import Report, Result, describe
from dynnikov.proofs.checking.schedule import carry_out
from dynnikov.proofs.checking.sources.checkout import IS_FRESH, in_checkout
from dynnikov.proofs.paper import bounded
from dynnikov.support.digits import unlimited_digits
from dynnikov.support.formatting import format_json
from dynnikov.verify import Status

EXAMPLES = """\
  dynnikov prove
  dynnikov prove --coverage
  dynnikov prove --only untwist.formula --verbose
  dynnikov prove --bound 50 --punctures 6
  dynnikov prove --moves my_moves.py --emit-test test_bug.py
  dynnikov prove --against HEAD -x
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_solving_arguments(parser, "obligations")
    parser.add_argument(
        "--verbose",
        "-v",
        action="store_true",
        help="show each obligation and counterexample, and how SymPy resolved each max and min",
    )
    parser.add_argument(
        "--exit-first", "-x", action="store_true", help="stop at the first refutation"
    )
    parser.add_argument(
        "--coverage",
        action="store_true",
        help="also list each function of the library as proved or only tested",
    )
    parser.add_argument(
        "--moves",
        metavar="FILE.py",
        help="use this file's moves and update rules; it is imported, so it is trusted code",
    )
    parser.add_argument(
        "--against",
        metavar="GIT_REV",
        help="prove the working tree (or FILE.py) and compare it with a revision; both are trusted",
    )
    parser.add_argument(
        "--emit-test", metavar="PATH", help="write counterexamples as a pytest file"
    )
    parser.add_argument(
        "--bound",
        type=int,
        metavar="B",
        help="bounded mode: only the step function, on whole states with coordinates within ±B",
    )
    parser.add_argument(
        "--punctures",
        type=int,
        metavar="N",
        help=f"bounded mode: up to N punctures (default {bounded.DEFAULT_PUNCTURES})",
    )
    parser.add_argument("--smtlib", metavar="DIR", help="write the queries as SMT-LIB files")


@unlimited_digits()
def run(arguments: argparse.Namespace) -> int:
    if not IS_FRESH and (tree := home(arguments.moves, arguments.against)):
        return tree.run(main, ["prove", *_words(arguments)])
    if arguments.coverage and arguments.list:
        raise InputError("--coverage needs the proofs to run, so leave out --list")
    _check_destinations(arguments)
    settings = make_settings(arguments.solver, arguments.timeout, arguments.smtlib)
    chosen = plan(
        arguments.moves, arguments.only, arguments.against, arguments.bound, arguments.punctures
    )
    if arguments.list:
        print(_listing(chosen, arguments.json))
        return exit_codes.FINE
    unit = "obligations and tests" if chosen.trials else "obligations"
    with progress(len(chosen.obligations) + len(chosen.trials), unit) as advance:
        report = carry_out(chosen, settings, advance, arguments.exit_first)
    try:
        if (path := arguments.emit_test) and report.status == Status.REFUTED:
            write_text(path, emit_test.regression_tests(report, path))
            note(f"Wrote {path}")
        elif path:
            note(f"Nothing was refuted, so {path} was not written")
    finally:
        covered = coverage(report) if arguments.coverage else None
        code = publish(_findings(report, arguments.verbose, covered), arguments, "dynnikov prove")
    return code


def _words(arguments: argparse.Namespace) -> Iterator[str]:
    """The options again, for the checkout's own command."""
    for name, values in vars(arguments).items():
        for value in values if isinstance(values, list) else [values]:
            if value is not None and value is not False:
                yield f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")


def _check_destinations(arguments: argparse.Namespace) -> None:
    for path in filter(None, (arguments.junit, arguments.emit_test)):
        check_destination(path)
        if arguments.moves and os.path.realpath(path) == os.path.realpath(arguments.moves):
            raise InputError(f"will not overwrite {path}: it holds the moves")
    if arguments.emit_test and os.path.isfile(arguments.emit_test):
        old = Path(arguments.emit_test).read_bytes()
        if old and not old.startswith(emit_test.HEADER.encode()):
            raise InputError(
                f"will not overwrite {arguments.emit_test}: --emit-test did not write it"
            )


def _listing(chosen: Plan, as_json: bool) -> str:
    tests = [trial.obligation for trial in chosen.trials]
    if as_json:
        listed = {"obligations": chosen.obligations, "tests": tests}
        return format_json({key: list(map(describe, checks)) for key, checks in listed.items()})
    rows = ((x.name, x.cites, x.scope, x.statement) for x in (*chosen.obligations, *tests))
    return ci.text_table(("obligation", "lemma", "scope", "statement"), rows)


def _findings(report: Report, verbose: bool, covered: list[Covered] | None) -> Findings:
    failed = [result for result in report.results if result.status != Status.PROVED]
    details = {result.name: proof_text.result_text(result) for result in failed}
    cases = [
        ci.Case(x.obligation.cites, x.name, x.status, x.verdict.seconds, details.get(x.name, ""))
        for x in report.results
    ]
    annotations = [
        ci.github_annotation(f"{x.name} is {x.status}", details[x.name], *_place(x))
        for x in failed
        if not x.verdict.fell_with
    ]
    markdown = [
        f"**{report.status}**: {proof_text.tally(report)}",
        *map(ci.markdown_text, proof_text.caveats(report)),
        ci.markdown_table(proof_text.LEMMA_COLUMNS, proof_text.lemma_rows(report)),
        *map(ci.markdown_block, proof_text.consequences(report, verbose=False)),
        *map(ci.markdown_block, proof_text.obstacles(report, verbose=False)),
        *map(ci.markdown_block, proof_text.counterexamples(report, verbose=False)),
    ]
    text, data = proof_text.report_text(report, verbose, covered), report.to_json()
    if covered:
        data["coverage"] = [each._asdict() for each in covered]
    return Findings(report.status, text, data, cases, annotations, "\n\n".join(markdown))


def _place(result: Result) -> tuple[str | None, int | None]:
    if result.counterexample and result.counterexample.lines:
        line = result.counterexample.lines[0]
        return proof_text.short_path(in_checkout(line.file)), line.number
    if match := re.match(r"(.+?):(\d+): ", result.verdict.reason or ""):
        return proof_text.short_path(in_checkout(match[1])), int(match[2])
    return None, None
