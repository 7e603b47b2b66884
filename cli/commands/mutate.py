"""`dynnikov mutate`: inject bugs, and check that the proofs catch every one."""

import argparse
import time
from collections import Counter
from dataclasses import replace
from itertools import chain
from typing import Any

from dynnikov.cli.reports import ci
from dynnikov.cli.reports.failures import counterexample_text
from dynnikov.cli.reports.publish import (
    Findings,
    add_solving_arguments,
    check_destination,
    progress,
    publish,
    run_in,
)
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.output import note
from dynnikov.errors import InputError
from dynnikov.proofs.checking.mutation_testing import MutantResult, all_mutants, judge_all, watchers
from dynnikov.proofs.checking.proving import make_settings
from dynnikov.proofs.checking.sources.checkout import Tree
from dynnikov.proofs.checking.tested_mutants import judge_tested, tested_mutants
from dynnikov.support.formatting import format_json
from dynnikov.verify import Status
from dynnikov.verify.patching.mutants import Mutant
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.verdicts import overall

EXAMPLES = """\
  dynnikov mutate
  dynnikov mutate --only untwist. --list
  dynnikov mutate --show erase.3
  dynnikov mutate --tested --only geometry.
"""
STATUSES = {
    "killed": Status.PROVED,
    "equivalent": Status.PROVED,
    "survived": Status.REFUTED,
    "undecided": Status.UNDECIDED,
}
MOST_SURVIVORS = 0.05
"""The share of the bugs in tested code that may survive. Some change no answer at all."""
Judged = list[tuple[Mutant, MutantResult]]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_solving_arguments(parser, "mutants")
    parser.add_argument("--show", metavar="ID", help="show one mutant's diff and counterexample")
    parser.add_argument(
        "--tested",
        action="store_true",
        help="also inject bugs into the code that is only tested; up to 5%% of those may survive",
    )


def run(arguments: argparse.Namespace) -> int:
    started = time.monotonic()
    check_destination(arguments.junit)
    settings = make_settings(arguments.solver, arguments.timeout, None)
    if (code := run_in(Tree.around("."), "mutate", arguments)) is not None:
        return code
    settings = replace(settings, shrink_time=2.0 if arguments.show else 0.05)
    try:
        mutants = _choose(all_mutants() + (tested_mutants() if arguments.tested else []), arguments)
    except Unsupported as refusal:
        note(f"dynnikov: {refusal}")
        return exit_codes.UNDECIDED
    if arguments.list:
        print(_listing(mutants, arguments.json))
        return exit_codes.FINE
    proved = [mutant for mutant in mutants if mutant.original in watchers()]
    tested = mutants[len(proved) :]
    results = chain(
        judge_all(proved, settings, in_full=bool(arguments.show)),
        ((len(proved) + k, result) for k, result in judge_tested(tested, settings.timeout)),
    )
    by_index: dict[int, MutantResult] = {}
    with progress(len(mutants), "mutants") as advance:
        for index, result in results:
            by_index[index] = result
            advance(result)
    judged = [(mutant, by_index[index]) for index, mutant in enumerate(mutants)]
    findings = _findings(judged, time.monotonic() - started)
    if arguments.show:
        findings.text = _detail(*judged[0])
    return publish(findings, arguments, "dynnikov mutate")


def _choose(mutants: list[Mutant], arguments: argparse.Namespace) -> list[Mutant]:
    if arguments.show is not None:
        if chosen := [mutant for mutant in mutants if mutant.id == arguments.show]:
            return chosen
        raise InputError(f"there is no mutant {arguments.show!r}: --list shows them all")
    for prefix in arguments.only:
        if not any(mutant.id.startswith(prefix) for mutant in mutants):
            raise InputError(f"no mutant's name begins with {prefix!r}: --list shows them all")
    return [mutant for mutant in mutants if mutant.id.startswith(tuple(arguments.only or [""]))]


def _file(mutant: Mutant) -> str:
    """Return where the function lies in the repository."""
    return "/".join(["core", *mutant.original.__module__.split(".")[1:]]) + ".py"


def _describe(mutant: Mutant) -> dict[str, Any]:
    return {
        "id": mutant.id,
        "function": mutant.original.__code__.co_qualname,
        "file": _file(mutant),
        "line": mutant.line,
        "kind": mutant.kind,
        "before": mutant.before,
        "after": mutant.after,
    }


def _listing(mutants: list[Mutant], as_json: bool) -> str:
    if as_json:
        return format_json({"mutants": list(map(_describe, mutants))})
    rows = ((x.id, f"{_file(x)}:{x.line}", x.kind, f"{x.before}  ->  {x.after}") for x in mutants)
    return ci.text_table(("mutant", "place", "kind", "change"), rows)


def _detail(mutant: Mutant, result: MutantResult) -> str:
    if result.counterexample:
        outcome = f"killed by {result.killed_by}\n{counterexample_text(result.counterexample)}"
    elif result.status == "equivalent":
        same = "proved to agree with the original wherever its precondition holds"
        outcome = f"equivalent: {result.reason or same}"
    else:
        outcome = f"{result.status.upper()}: {result.reason}"
    return f"{mutant.diff(_file(mutant))}\n\n{mutant.id} {outcome}"


def _findings(judged: Judged, seconds: float) -> Findings:
    tested = {m.id: result.status for m, result in judged if m.original not in watchers()}
    survivors = [(m, result) for m, result in judged if tested.get(m.id) == "survived"]
    statuses = {mutant.id: STATUSES[result.status] for mutant, result in judged}
    if len(survivors) <= MOST_SURVIVORS * len(tested):
        statuses |= {mutant.id: Status.PROVED for mutant, _ in survivors}
    status = overall(statuses.values())
    by_function: dict[str, Counter[str]] = {}
    for mutant, result in judged:
        by_function.setdefault(mutant.id.rpartition(".")[0], Counter())[result.status] += 1
    totals = sum(by_function.values(), Counter[str]())
    header = "function", *STATUSES
    rows = [[name, *(str(counts[x]) for x in STATUSES)] for name, counts in by_function.items()]
    tally = f"{len(judged)} mutants: {', '.join(f'{totals[x]} {x}' for x in STATUSES)}"
    tally += f" in {seconds:.1f} s"
    if harmless := sum(
        result.status == "equivalent" and bool(result.reason) for _, result in judged
    ):
        tally += f"\n{harmless} of the equivalent may work differently, but are proved harmless"
    if tested:
        share = f"{len(survivors) / len(tested):.1%}, where {MOST_SURVIVORS:.0%} may"
        tally += (
            f"\n{len(survivors)} of the {len(tested)} in code that is only tested survived: {share}"
        )
    failed = [(m, result) for m, result in judged if statuses[m.id] != Status.PROVED]
    details = {mutant.id: _detail(mutant, result) for mutant, result in failed}
    # Survivors in tested code are many, so they get a line each.
    shown = [text for name, text in details.items() if tested.get(name) != "survived"]
    shown += [f"Survivors:\n{_listing([m for m, _ in survivors], False)}"] if survivors else []
    return Findings(
        status,
        text="\n\n".join([ci.text_table(header, rows), *shown, tally]),
        json={
            "status": status.value,
            "seconds": round(seconds, 3),
            "totals": {name: totals[name] for name in STATUSES},
            "mutants": [_describe(mutant) | result.to_json() for mutant, result in judged],
        },
        cases=[
            ci.Case(_file(m), m.id, statuses[m.id], result.seconds, details.get(m.id, ""))
            for m, result in judged
        ],
        annotations=[
            ci.github_annotation(f"{m.id} {result.status}", details[m.id], _file(m), m.line)
            for m, result in failed
        ],
        markdown="\n\n".join(
            [
                tally,
                ci.markdown_table(header, rows),
                *map(ci.markdown_block, shown),
            ]
        ),
    )
