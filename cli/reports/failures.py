"""Checks that were refuted or left undecided, as text for people."""

import os
import re
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.proofs.checking.results import Report, Result
from dynnikov.support.formatting import format_coordinates
from dynnikov.verify import Status
from dynnikov.verify.verdicts import Reason

SHOWN_COUNTEREXAMPLES = 3
SHOWN_NAMES = 8


def paragraphs(report: Report, verbose: bool) -> Iterator[str]:
    """Yield the failures, with the most telling last, where a terminal or a log leaves off."""
    refuted = [x for x in report.results if x.counterexample]
    shown = _distinct(refuted) if not verbose else refuted
    by_cause: dict[object, list[Result]] = {}
    fallen = []
    for result in report.results:
        if result.verdict.fell_with and not verbose:
            fallen.append(result)
        elif why := result.verdict.why:
            by_cause.setdefault((why.place, why.cause), []).append(result)
    causes = list(by_cause.values())
    # A refutation is the likely cause of whatever is undecided beside it.
    room = len(causes) if verbose else 0 if report.status == Status.REFUTED else SHOWN_NAMES
    for heading, results in (
        ("Undecided only because another obligation failed", fallen),
        ("Also undecided", [result for group in causes[room:] for result in group]),
        ("Also refuted", [result for result in refuted if result not in shown]),
    ):
        if results:
            yield listing(f"{heading} (--verbose shows why):", some([x.name for x in results]))
    yield from map(_undecided_text, causes[:room])
    yield from map(result_text, sorted(shown, key=_lacks_a_wrong_answer)[::-1])


def _distinct(refuted: list[Result]) -> list[Result]:
    shown: list[Result] = []
    for result in sorted(refuted, key=_lacks_a_wrong_answer):
        found = result.counterexample
        if not any(found and x.counterexample and x.counterexample.explains(found) for x in shown):
            shown.append(result)
    return shown[:SHOWN_COUNTEREXAMPLES]


def _lacks_a_wrong_answer(result: Result) -> bool:
    evidence = result.counterexample and result.counterexample.evidence
    return not (evidence and evidence.is_wrong)


def result_text(result: Result) -> str:
    if not result.counterexample:
        return _undecided_text([result])
    heading = f"REFUTED {result.name}: {result.check.statement}"
    return f"{heading}\n{counterexample_text(result.counterexample)}"


def _undecided_text(results: list[Result]) -> str:
    """Describe checks that are undecided for one cause."""
    why = results[0].verdict.why or Reason("")
    rows = {
        "check": ", ".join(some([result.name for result in results])),
        "proof": why.step,
        "values": ", ".join(f"{name} = {value}" for name, value in why.values.items()),
        "tested": why.tested and f"no input was seen to fail: {why.tested}",
        "remedy": why.remedy,
    }
    details = _labelled((label, text) for label, text in rows.items() if text)
    return shortened(f"UNDECIDED: {Reason(why.cause, why.place)}\n{details}")


def counterexample_text(found: Counterexample) -> str:
    rows = [("inputs", ", ".join(f"{name} = {value!r}" for name, value in found.inputs.items()))]
    got, wanted = "the result of this call", "the result of the reference version"
    if found.question:
        rows.append(("asked", found.question))
        got, wanted = "the answer of this code", "the answer of the reference"
    elif found.function:
        call = f"{found.function}({', '.join(map(repr, found.arguments))})"
        rows.append(("call", f"{call}, case {found.case}" if found.case else call))
    if found.compared and not found.differs:
        got, wanted = (f"the value of {expression}" for expression in found.compared)
    rows += [("line", f"{shortened(x.file)}:{x.number}: {x.text}") for x in found.lines]
    if found.expected is not None:
        rows.append(("expected", f"{found.expected!r}, {wanted}"))
    if found.error or found.expected is not None:
        actual = f"raises {found.error}" if found.error else f"{found.actual!r}, {got}"
        rows.append(("actual", actual))
    if evidence := found.evidence:
        where = f", reached at move {evidence.move}" if evidence.move else ""
        where = f', under the braid "{found.word}"' if found.word else where
        rows.append(("lamination", format_coordinates(*evidence.coordinates) + where))
        if evidence.miscounts:
            # A move's number already says that this is about Algorithm 9.
            code = (
                'method "paper"'
                if evidence.method == "paper" and not evidence.move
                else "this code"
            )
            rows.append(("count", _contrast(evidence.count, code, evidence.faulty_count)))
        elif evidence.is_wrong:
            rows.append(("image", _contrast(evidence.image, "this code", evidence.faulty_image)))
    return _labelled(rows)


def _contrast(true: Any, code: str, faulty: Any) -> str:
    def show(value: Any) -> str:
        return format_coordinates(*value) if isinstance(value, tuple) else str(value)

    return f"{show(true)}, but {code} {'gives ' * (not isinstance(faulty, str))}{show(faulty)}"


def _labelled(rows: Iterable[tuple[str, object]]) -> str:
    return "\n".join(f"  {label:<11}{text}" for label, text in rows)


def shortened(text: str) -> str:
    """Return the text with its paths from the working folder, where they lie under that."""
    return re.sub(rf"(?<![^\s(]){re.escape(f'{Path.cwd()}{os.sep}')}", "", text)


def some(names: list[str]) -> list[str]:
    more = len(names) - SHOWN_NAMES
    return names[:SHOWN_NAMES] + [f"and {more} more"] * (more > 0)


def listing(heading: str, names: Iterable[str]) -> str:
    lines = textwrap.wrap(", ".join(names), 100, initial_indent="  ", subsequent_indent="  ")
    return "\n".join([heading, *lines])
