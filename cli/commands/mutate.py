"""`dynnikov mutate`: inject bugs, and check that the proofs catch every one."""

import argparse
import time
from collections import Counter
from dataclasses import replace
from typing import Any

from dynnikov.cli.reports import ci
from dynnikov.cli.reports.publish import (
    Findings,
    add_solving_arguments,
    check_destination,
    progress,
    publish,
)
from dynnikov.cli.reports.text import counterexample_text
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.output import note
from dynnikov.errors import InputError
from dynnikov.proofs.checking.mutation_testing import Fate, all_mutants, judge_all
from dynnikov.proofs.checking.proving import make_settings
from dynnikov.support.formatting import format_json
from dynnikov.verify import Status
from dynnikov.verify.patching.mutants import Mutant
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.verdicts import overall

EXAMPLES = """\
  dynnikov mutate
  dynnikov mutate --only untwist. --list
  dynnikov mutate --show erase.3
"""
STATUSES = {
    "killed": Status.PROVED,
    "equivalent": Status.PROVED,
    "survived": Status.REFUTED,
    "undecided": Status.UNDECIDED,
}
Judged = list[tuple[Mutant, Fate]]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_solving_arguments(parser, "mutants")
    parser.add_argument("--show", metavar="ID", help="show one mutant's diff and counterexample")


def run(arguments: argparse.Namespace) -> int:
    started = time.monotonic()
    check_destination(arguments.junit)
    settings = make_settings(arguments.solver, arguments.timeout, None)
    settings = replace(settings, shrink_time=2.0 if arguments.show else 0.05)
    try:
        mutants = _choose(all_mutants(), arguments)
    except Unsupported as refusal:
        note(f"dynnikov: {refusal}")
        return exit_codes.UNDECIDED
    if arguments.list:
        print(_listing(mutants, arguments.json))
        return exit_codes.FINE
    fates: dict[int, Fate] = {}
    with progress(len(mutants), "mutants") as advance:
        for index, fate in judge_all(mutants, settings, in_full=bool(arguments.show)):
            fates[index] = fate
            advance(fate)
    judged = [(mutant, fates[index]) for index, mutant in enumerate(mutants)]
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
    """Where the function lies in the repository."""
    return "/".join(["core", *mutant.original.__module__.split(".")[1:]]) + ".py"


def _describe(mutant: Mutant) -> dict[str, Any]:
    return {
        "id": mutant.id,
        "function": mutant.original.__qualname__,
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


def _detail(mutant: Mutant, fate: Fate) -> str:
    if fate.counterexample:
        outcome = f"killed by {fate.killed_by}\n{counterexample_text(fate.counterexample)}"
    elif fate.status == "equivalent":
        same = "proved to agree with the original wherever its precondition holds"
        outcome = f"equivalent: {fate.reason or same}"
    else:
        outcome = f"{fate.status.upper()}: {fate.reason}"
    return f"{mutant.diff(_file(mutant))}\n\n{mutant.id} {outcome}"


def _findings(judged: Judged, seconds: float) -> Findings:
    status = overall(STATUSES[fate.status] for _, fate in judged)
    by_function: dict[str, Counter[str]] = {}
    for mutant, fate in judged:
        by_function.setdefault(mutant.original.__qualname__, Counter())[fate.status] += 1
    totals = sum(by_function.values(), Counter[str]())
    header = "function", *STATUSES
    rows = [[name, *(str(counts[x]) for x in STATUSES)] for name, counts in by_function.items()]
    tally = f"{len(judged)} mutants: {', '.join(f'{totals[x]} {x}' for x in STATUSES)}"
    tally += f" in {seconds:.1f} s"
    if harmless := sum(fate.status == "equivalent" and bool(fate.reason) for _, fate in judged):
        tally += f"\n{harmless} of the equivalent may work differently, but are proved harmless"
    failed = [(m, fate) for m, fate in judged if STATUSES[fate.status] != Status.PROVED]
    details = {mutant.id: _detail(mutant, fate) for mutant, fate in failed}
    return Findings(
        status,
        text="\n\n".join([ci.text_table(header, rows), *details.values(), tally]),
        json={
            "status": status.value,
            "seconds": round(seconds, 3),
            "totals": {name: totals[name] for name in STATUSES},
            "mutants": [_describe(mutant) | fate.to_json() for mutant, fate in judged],
        },
        cases=[
            ci.Case(_file(m), m.id, STATUSES[fate.status], fate.seconds, details.get(m.id, ""))
            for m, fate in judged
        ],
        annotations=[
            ci.github_annotation(f"{m.id} {fate.status}", details[m.id], _file(m), m.line)
            for m, fate in failed
        ],
        markdown="\n\n".join(
            [
                tally,
                ci.markdown_table(header, rows),
                *map(ci.markdown_block, details.values()),
            ]
        ),
    )
