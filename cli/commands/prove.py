"""`dynnikov prove`: check the checkout or the installed copy, with its moves or a user's."""

import argparse
import os
from functools import partial
from pathlib import Path

from dynnikov.cli.reports import ci, failures, text
from dynnikov.cli.reports.publish import (
    Findings,
    add_solving_arguments,
    check_destination,
    progress,
    publish,
    run_in,
)
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.output import note, write_text
from dynnikov.errors import InputError
from dynnikov.proofs.checking import emit_test
from dynnikov.proofs.checking.checks import Check
from dynnikov.proofs.checking.coverage import Covered, coverage
from dynnikov.proofs.checking.load import home, load
from dynnikov.proofs.checking.plan import Plan
from dynnikov.proofs.checking.proving import make_settings
from dynnikov.proofs.checking.results import Report, Result
from dynnikov.proofs.checking.run import run as run_checks
from dynnikov.proofs.checking.sources.checkout import Tree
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
        help="show each lemma, obligation and counterexample, and SymPy's working",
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
    moves, only, against = arguments.moves, arguments.only, arguments.against
    if arguments.coverage and arguments.list:
        raise InputError("--coverage needs the proofs to run, so leave out --list")
    if arguments.installed and against is not None:
        raise InputError("--against checks the working tree, so leave out --installed")
    _check_destinations(arguments)
    settings = make_settings(arguments.solver, arguments.timeout, arguments.smtlib)
    tree = home(moves, against) or Tree.around(os.curdir, whole=moves is not None)
    if (code := run_in(tree, "prove", arguments)) is not None:
        return code
    bounds = arguments.bound, arguments.punctures
    if arguments.list:
        print(_listing(Plan(load(moves, against), only, *bounds).checks, arguments.json))
        return exit_codes.FINE
    options = *bounds, arguments.exit_first, tree is not None and not arguments.installed
    report = run_checks(settings, moves, only, against, *options, partial(progress, unit="claims"))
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


def _listing(checks: list[Check], as_json: bool) -> str:
    if as_json:
        obligations = [x.to_json() for x in checks if not x.is_test]
        tests = [x.to_json() for x in checks if x.is_test]
        return format_json({"obligations": obligations, "tests": tests})
    rows = ((x.name, x.cites, x.scope, x.statement) for x in checks)
    return ci.text_table(("obligation", "lemma", "scope", "statement"), rows)


def _findings(report: Report, verbose: bool, covered: list[Covered] | None) -> Findings:
    failed = [result for result in report.results if result.status != Status.PROVED]
    details = {result.name: failures.result_text(result) for result in failed}
    cases = [
        ci.Case(x.check.cites, x.name, x.status, x.verdict.seconds, details.get(x.name, ""))
        for x in report.results
    ]
    annotations = [
        ci.github_annotation(f"{x.name} is {x.status}", details[x.name], *_place(x))
        for x in failed
        if not x.verdict.fell_with
    ]
    markdown = [
        f"**{report.status}**: {text.tally(report)}",
        *map(ci.markdown_text, text.caveats(report)),
        ci.markdown_table(text.LEMMA_COLUMNS, text.lemma_rows(report)),
        *map(ci.markdown_block, failures.paragraphs(report, verbose=False)),
    ]
    written, data = text.report_text(report, verbose, covered), report.to_json()
    if covered:
        data["coverage"] = [each._asdict() for each in covered]
    return Findings(report.status, written, data, cases, annotations, "\n\n".join(markdown))


def _place(result: Result) -> tuple[str | None, int | None]:
    found, why = result.counterexample, result.verdict.why
    if found and found.lines:
        return failures.shortened(found.lines[0].file), found.lines[0].number
    if why and why.place:
        return failures.shortened(why.place.file), why.place.line
    return None, None
