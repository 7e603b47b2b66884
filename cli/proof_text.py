"""The results of `prove` and `mutate`, as text for people."""

import os
import textwrap
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from dynnikov.formatting import format_coordinates
from dynnikov.proofs.checking.counterexamples import Counterexample
from dynnikov.proofs.checking.results import Report, Result
from dynnikov.verify import Status
from dynnikov.verify.running.reports import text_table
from dynnikov.verify.verdicts import overall

LEMMA_COLUMNS = ("lemma", "proved", "scope", "engine", "time", "")
SHOWN_COUNTEREXAMPLES = 3


def report_text(report: Report, verbose: bool) -> str:
    table = _obligation_table(report) if verbose else text_table(LEMMA_COLUMNS, lemma_rows(report))
    sections = [_preamble(report), table]
    if verbose:
        sections += [_working(result) for result in report.results if result.verdict.argument]
    sections += [*problems(report, verbose), tally(report), _theorems(report, verbose)]
    return "\n\n".join(filter(None, sections))


def short_path(file: str) -> str:
    """A path from the working folder, if it lies under that."""
    inside = os.path.isabs(file) and Path(file).is_relative_to(Path.cwd())
    return os.path.relpath(file) if inside else file


def lemma_rows(report: Report) -> list[list[str]]:
    groups: dict[tuple[str, str, str], list[Result]] = {}
    for result in report.results:
        key = result.obligation.cites, result.obligation.scope, result.verdict.engine
        groups.setdefault(key, []).append(result)
    rows = []
    for (cites, scope, engine), results in groups.items():
        proved = sum(result.status == Status.PROVED for result in results)
        status = overall(result.status for result in results)
        seconds = f"{sum(result.verdict.seconds for result in results):.2f} s"
        flag = "" if status == Status.PROVED else status.upper()
        rows.append([cites, f"{proved}/{len(results)}", scope, engine, seconds, flag])
    return rows


def tally(report: Report) -> str:
    counts = Counter(result.status for result in report.results)
    listed = ", ".join(f"{counts[status]} {status}" for status in Status)
    return f"{listed} in {report.seconds:.1f} s"


def problems(report: Report, verbose: bool) -> Iterator[str]:
    """Each distinct counterexample, the most telling first, and each distinct obstacle."""
    refuted = [result for result in report.results if result.counterexample]
    shown: dict[object, Result] = {}
    for result in sorted(refuted, key=_harmlessness):
        assert result.counterexample
        found = result.counterexample
        same_fault = (found.function, *found.lines[:1]) if found.differs else result.name
        shown.setdefault(result.name if verbose else same_fault, result)
    chosen = list(shown.values())[: None if verbose else SHOWN_COUNTEREXAMPLES]
    yield from map(result_text, chosen)
    if others := [result.name for result in refuted if not any(result is x for x in chosen)]:
        yield _listing("Also refuted (--verbose shows each counterexample):", others)
    undecided = [result for result in report.results if result.status == Status.UNDECIDED]
    for reason, results in groupby(sorted(undecided, key=_reason), key=_reason):
        yield _listing(f"UNDECIDED: {reason}", [result.name for result in results])


def result_text(result: Result) -> str:
    if not result.counterexample:
        return f"UNDECIDED {result.name}: {_reason(result)}"
    heading = f"REFUTED {result.name}: {result.obligation.statement}"
    return f"{heading}\n{counterexample_text(result.counterexample)}"


def counterexample_text(found: Counterexample) -> str:
    rows = [("inputs", ", ".join(f"{name} = {value!r}" for name, value in found.inputs.items()))]
    if found.function:
        call = f"{found.function}({', '.join(map(repr, found.arguments))})"
        rows.append(("call", f"{call}, case {found.case}" if found.case else call))
    rows += [("line", f"{short_path(x.file)}:{x.number}: {x.text}") for x in found.lines]
    if found.expected is not None:
        rows.append(("expected", repr(found.expected)))
    if found.error or found.expected is not None:
        rows.append(("actual", f"raises {found.error}" if found.error else repr(found.actual)))
    if lifted := found.lifted:
        where = f", reached at move {lifted.move}" if lifted.move else ""
        where = f', under the braid "{found.word}"' if found.word else where
        rows.append(("lamination", format_coordinates(*lifted.coordinates) + where))
        if lifted.shows_harm:
            gives = "gives " if isinstance(lifted.faulty_count, int) else ""
            rows.append(("count", f"{lifted.count}, but this code {gives}{lifted.faulty_count}"))
    return "\n".join(f"  {label:<11}{text}" for label, text in rows)


def _harmlessness(result: Result) -> bool:
    lifted = result.counterexample and result.counterexample.lifted
    return not (lifted and lifted.shows_harm)


def _reason(result: Result) -> str:
    return (result.verdict.reason or "").removeprefix(f"{Path.cwd()}{os.sep}")


def _listing(heading: str, names: list[str]) -> str:
    return "\n".join(
        [
            heading,
            *textwrap.wrap(", ".join(names), 100, initial_indent="  ", subsequent_indent="  "),
        ]
    )


def _preamble(report: Report) -> str:
    candidates = report.candidates
    if not candidates.functions:
        return ""
    files = ", ".join(dict.fromkeys(candidates.files.values()))
    return "\n".join(
        [f"Checking {', '.join(candidates.functions)} from {files}", *candidates.notes]
    )


def _obligation_table(report: Report) -> str:
    rows = (
        (
            x.obligation.cites,
            x.name,
            x.status,
            x.obligation.scope,
            x.verdict.engine,
            f"{x.verdict.seconds:.2f} s",
        )
        for x in report.results
    )
    return text_table(("lemma", "obligation", "status", "scope", "engine", "time"), rows)


def _working(result: Result) -> str:
    return "\n".join([f"{result.name}, by SymPy:", *(f"  {x}" for x in result.verdict.argument)])


def _theorems(report: Report, verbose: bool) -> str:
    *others, main = report.conclusions
    lines = []
    for status in ("proved", "not proved"):
        chosen = [each.theorem for each in others if each.status == status]
        if verbose:
            lines += [f"Theorem ({x.name}), {status}: {x.statement}." for x in chosen]
        elif chosen:
            lines.append(f"Theorems {status}: {', '.join(x.name for x in chosen)}.")
    if main.status == "not checked":
        return "\n".join([*lines, "The main theorem was not checked: only some obligations ran."])
    lines += [f"Main theorem, {main.status}:", f"  {main.theorem.statement}."]
    if main.status == "proved":
        lines.append("Trusted base:")
        lines += [f"  {x.name:<11} {x.statement}" for x in main.theorem.trusted_base()]
    return "\n".join(lines)
