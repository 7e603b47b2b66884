"""The results of `prove` and `mutate`, as text for people."""

import os
import re
import textwrap
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any, get_args

from dynnikov.cli.reports.ci import text_table
from dynnikov.proofs.checking.coverage import Covered, Standing
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.proofs.checking.results import Report, Result
from dynnikov.proofs.checking.sources.moves_file import SHIPPED
from dynnikov.support.formatting import format_coordinates
from dynnikov.verify import Status
from dynnikov.verify.verdicts import overall

LEMMA_COLUMNS = ("lemma", "proved", "scope", "engine", "time", "")
SHOWN_COUNTEREXAMPLES = 3
SHOWN_NAMES = 8
TESTING = "; in testing, "
UNPROVED = (
    "Not proved, only tested: the kernel's loops, which count large batches, components(), and\n"
    "input and output. --coverage lists every function."
)


def report_text(report: Report, verbose: bool, covered: list[Covered] | None = None) -> str:
    table = _obligation_table(report) if verbose else text_table(LEMMA_COLUMNS, lemma_rows(report))
    sections = [_preamble(report), table]
    if verbose:
        sections += [_working(result) for result in report.results if result.verdict.argument]
    sections += [_coverage(covered)] if covered else []
    sections += [*consequences(report, verbose), tally(report), _theorems(report, verbose)]
    # What the reader must act on comes last, where a terminal or a log leaves off.
    sections += [*caveats(report), *obstacles(report, verbose), *counterexamples(report, verbose)]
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
    lines = [f"{listed} in {report.seconds:.1f} s"]
    if report.skipped:
        lines.append(f"Stopped at the first refutation, with {report.skipped} left unchecked.")
    if report.tested:
        names = [f"{name} ({size} inputs)" for name, size in report.tested.items()]
        lines.append(_listing("Tested, not proved:", names))
    return "\n".join(lines)


def caveats(report: Report) -> Iterator[str]:
    """What the verdict does not speak of."""
    source = report.source
    if any(x.verdict.same_length and x.status == Status.PROVED for x in report.results):
        yield "Where an obligation takes several tuples, such as a and b, their lengths are equal."
    if source.unchecked:
        yield _listing("Changed, but not checked by this run:", source.unchecked)
    if source.other_checkout:
        heading = (
            f"This verdict is about the code in {source.folder},\n"
            f"NOT the checkout in {source.other_checkout}. `dynnikov prove --against HEAD` proves "
            "that. They differ in:"
        )
        yield _listing(heading, _some(source.differing))


def consequences(report: Report, verbose: bool) -> Iterator[str]:
    """The failures that need not be read, since the ones that are shown account for them."""
    fallen = [x for x in report.results if x.verdict.fell_with]
    if fallen and verbose:
        yield "\n".join(f"{x.name} is undecided: {x.verdict.reason}" for x in fallen)
    elif fallen:
        heading = "Undecided only because a lemma failed (--verbose shows which):"
        yield _listing(heading, _some([x.name for x in fallen]))
    shown = {result.name for result in _shown(report, verbose)}
    if others := [x.name for x in report.results if x.counterexample and x.name not in shown]:
        yield _listing("Also refuted (--verbose shows each counterexample):", _some(others))
    if stopped := _stopped_tests(report, verbose):
        yield _listing("Tests that did not finish (--verbose shows where):", stopped)


def _stopped_tests(report: Report, verbose: bool) -> list[str]:
    """Beside a refutation, which is the likely cause, they are only named."""
    if verbose or report.status != Status.REFUTED:
        return []
    undecided = (x.name for x in report.results if x.status == Status.UNDECIDED)
    return [name for name in undecided if name.startswith("tested.")]


def obstacles(report: Report, verbose: bool) -> Iterator[str]:
    """Each distinct reason for "undecided"."""
    stopped = _stopped_tests(report, verbose)
    causes = (x for x in report.results if not x.verdict.fell_with and x.name not in stopped)
    undecided = [result for result in causes if result.status == Status.UNDECIDED]
    for obstacle, group in groupby(sorted(undecided, key=_obstacle), key=_obstacle):
        results = list(group)
        if len({_reason(result) for result in results}) == 1:
            yield _listing(f"UNDECIDED: {_reason(results[0])}", [x.name for x in results])
        else:
            names = [f"{x.name} ({_reason(x).partition(TESTING)[2] or 'not run'})" for x in results]
            yield _listing(f"UNDECIDED: {obstacle}; in testing:", names)


def counterexamples(report: Report, verbose: bool) -> list[str]:
    """Each distinct one, the most telling last."""
    return [result_text(result) for result in reversed(_shown(report, verbose))]


def _shown(report: Report, verbose: bool) -> list[Result]:
    shown: list[Result] = []
    for result in sorted(report.results, key=_harmlessness):
        if (found := result.counterexample) and (
            verbose or not any(x.counterexample and x.counterexample.explains(found) for x in shown)
        ):
            shown.append(result)
    return shown[: None if verbose else SHOWN_COUNTEREXAMPLES]


def result_text(result: Result) -> str:
    if not result.counterexample:
        return f"UNDECIDED {result.name}: {_reason(result)}"
    heading = f"REFUTED {result.name}: {result.obligation.statement}"
    return f"{heading}\n{counterexample_text(result.counterexample)}"


def counterexample_text(found: Counterexample) -> str:
    rows = [("inputs", ", ".join(f"{name} = {value!r}" for name, value in found.inputs.items()))]
    if found.question:
        rows.append(("asked", found.question))
    elif found.function:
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
        if lifted.miscounts:
            # A move's number already says that this is about Algorithm 9.
            code = 'method "paper"' if lifted.method == "paper" and not lifted.move else "this code"
            rows.append(("count", _contrast(lifted.count, code, lifted.faulty_count)))
        elif lifted.shows_harm:
            rows.append(("image", _contrast(lifted.image, "this code", lifted.faulty_image)))
    return "\n".join(f"  {label:<11}{text}" for label, text in rows)


def _contrast(true: Any, code: str, faulty: Any) -> str:
    def show(value: Any) -> str:
        return format_coordinates(*value) if isinstance(value, tuple) else str(value)

    return f"{show(true)}, but {code} {'gives ' * (not isinstance(faulty, str))}{show(faulty)}"


def _harmlessness(result: Result) -> bool:
    lifted = result.counterexample and result.counterexample.lifted
    return not (lifted and lifted.shows_harm)


def _reason(result: Result) -> str:
    """With its paths from the working folder."""
    folder = re.escape(f"{Path.cwd()}{os.sep}")
    return re.sub(rf"(?<![^\s(]){folder}", "", result.verdict.reason or "")


def _obstacle(result: Result) -> str:
    return _reason(result).partition(TESTING)[0]


def _some(names: list[str]) -> list[str]:
    more = len(names) - SHOWN_NAMES
    return names[:SHOWN_NAMES] + [f"and {more} more"] * (more > 0)


def _coverage(covered: list[Covered]) -> str:
    sections = []
    for status in get_args(Standing):
        chosen = [each for each in covered if each.status == status]
        lines = [f"Functions {status} ({len(chosen)}):"]
        for file, group in groupby(chosen, key=lambda each: each.file):
            names = f"{file}: {', '.join(each.function for each in group)}"
            lines += textwrap.wrap(names, 100, initial_indent="  ", subsequent_indent="      ")
        sections += ["\n".join(lines)] * bool(chosen)
    return "\n\n".join(sections)


def _listing(heading: str, names: list[str]) -> str:
    return "\n".join(
        [
            heading,
            *textwrap.wrap(", ".join(names), 100, initial_indent="  ", subsequent_indent="  "),
        ]
    )


def _preamble(report: Report) -> str:
    candidates, source = report.candidates, report.source
    lines = [f"Reading the working tree in {source.folder}"] * source.is_checkout
    if candidates.functions and candidates.functions != SHIPPED:
        files = ", ".join(dict.fromkeys(candidates.files.values()))
        lines.append(f"Checking {', '.join(candidates.functions)} from {files}")
    return "\n".join([*lines, *candidates.notes])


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
        lines += [f"  {x.name:<11} {x.statement}" for x in main.trusted]
        lines.append(UNPROVED)
    return "\n".join(lines)
