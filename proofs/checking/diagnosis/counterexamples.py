"""Turn the inputs that refute an obligation into a counterexample that a person can read."""

import inspect
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from dynnikov import Lamination, algorithm, braid, moves
from dynnikov.action import generator_powers
from dynnikov.counting import band_layout, default, stacks, sweep
from dynnikov.extended import Coordinates, is_central
from dynnikov.proofs.checking.diagnosis.laminations import (
    laminations_around,
    laminations_with,
)
from dynnikov.proofs.checking.diagnosis.search import Evidence, Finder, wrong_power
from dynnikov.proofs.checking.sources.checkout import LAYERS, PACKAGE, Tree
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.claims import plain
from dynnikov.proofs.paper.untwist import by_generator
from dynnikov.proofs.specification import CASES, can_untwist, in_case
from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.patching.call_graph import functions_in, functions_under
from dynnikov.verify.python.libraries import is_library
from dynnikov.verify.testing.replay import Call, Line, Replay, attempt, replay, unshared

GENERATORS: dict[Function, int] = {
    braid.sigma: 2,
    braid.sigma_inverse: -2,
    braid.sigma_first: 1,
    braid.sigma_first_inverse: -1,
    braid.sigma_last: 3,
    braid.sigma_last_inverse: -3,
}
"""The generator that uses each rule, on four punctures."""
WATCHED: tuple[Function, ...] = (moves.untwist, moves.erase, moves.fill, *GENERATORS)
WHOLES: tuple[Function, ...] = (
    *(algorithm.count_as_printed, default.count, stacks.simplify_all),
    *(sweep.count_by_bands, band_layout.columns, generator_powers.power, generator_powers.leap),
)
"""Each is blamed when its own contract fails, and no call inside it can be."""


@dataclass
class Counterexample:
    inputs: dict[str, Any]
    """The obligation's own arguments, on which it was seen to fail in plain Python."""
    function: str | None = None
    """The function at fault, where one can be singled out. Its call is described next."""
    arguments: tuple[Any, ...] = ()
    case: str | None = None
    lines: list[Line] = field(default_factory=list)
    expected: Any = None
    actual: Any = None
    compared: tuple[str, str] | None = None
    """The source text of `actual` and `expected`, if they are what the claim gave to `agree`."""
    error: str | None = None
    differs: bool = False
    """The expected value is another version's result on the same call."""
    evidence: Evidence | None = None
    word: str | None = None
    """For an update rule, the braid that goes wrong on the lamination."""
    question: str | None = None
    """For a test, what was asked about the lamination."""
    ran: set[str] = field(default_factory=set)
    """The functions that could be blamed, and that were called."""

    def explains(self, other: "Counterexample") -> bool:
        """Return whether the other is likely to be the same fault, seen from further away."""
        if self.differs and other.differs:
            return (self.function, self.lines[:1]) == (other.function, other.lines[:1])
        if self.function and self.function in (other.function, *other.ran):
            return not other.differs
        miscounts = self.evidence is not None and self.evidence.miscounts
        is_alike = other.question is not None or other.lines == self.lines
        return miscounts and is_alike and not other.function

    def to_json(self) -> dict[str, Any]:
        evidence, line = self.evidence, self.lines[0] if self.lines else None
        a, b = evidence.coordinates if evidence else (None, None)
        return {
            "a": a,
            "b": b,
            "inputs": self.inputs,
            "function": self.function,
            "arguments": self.arguments,
            "case": self.case,
            "file": line and line.file,
            "line": line and line.number,
            "source": line and line.text,
            "expected": self.expected,
            "actual": self.actual,
            "error": self.error,
            "move": evidence and evidence.move,
            "word": self.word,
            "question": self.question,
            "count": evidence and evidence.count,
            "faulty_count": evidence and evidence.faulty_count,
            "method": evidence and evidence.method,
            "image": evidence and evidence.image,
            "faulty_image": evidence and evidence.faulty_image,
        }


def explain(
    obligation: Obligation,
    inputs: dict[str, Any],
    replacements: Mapping[Function, Function],
    references: Mapping[Function, Function],
) -> Counterexample:
    """Replay a failure, blame a call if possible, and find a lamination that shows the fault.

    `references` holds what the replacements should agree with, if not the shipped functions.
    """
    watched = *WATCHED, *WHOLES, *replacements
    shipped = {_watchable(replacements.get(old, old)): old for old in watched}
    record = replay(obligation, inputs, [new for new in shipped if hasattr(new, "__code__")])
    found = Counterexample(inputs, error=record.error)
    found.ran = {shipped[call.function].__name__ for call in record.calls}
    suspect = None
    for call in record.calls:
        old = shipped[call.function]
        call.arguments = call.arguments[: old.__code__.co_argcount]
        if (reference := _reference(old, references)) is call.function:
            continue
        expected, _ = plain(attempt(reference, *unshared(call.arguments)))
        actual, error = plain(attempt(call.function, *unshared(call.arguments)))
        # A move may call itself with arguments that are no window at all.
        is_specified = old is not moves.untwist or attempt(can_untwist, *call.arguments)[0]
        if is_specified and expected is not None and (error or actual != expected):
            suspect, found.differs = old, True
            _describe(found, old, call)
            found.expected, found.actual, found.error = expected, actual, error
            break
    else:
        suspect = _describe_failure(found, record, shipped, obligation.contract)
    if suspect in GENERATORS:
        found.word = str(GENERATORS[suspect])
        found.evidence = Evidence(_under_generator(suspect, found.arguments))
    elif any(x.__module__ == generator_powers.__name__ for x in functions_in(obligation, PACKAGE)):
        found.word, found.evidence = wrong_power(inputs, replacements)
    else:
        found.evidence = _find_evidence(found, obligation, suspect, replacements)
    return found


def _find_evidence(
    found: Counterexample,
    obligation: Obligation,
    suspect: Function | None,
    replacements: Mapping[Function, Function],
) -> Evidence | None:
    # The fault is in what was replaced, or else in something that the claim runs.
    replaced = {old for old, new in replacements.items() if old is not new}
    suspected = replaced or set(functions_in(obligation, PACKAGE))
    suspects_the_bands = not replaced and not suspected.isdisjoint(_under(sweep.count_by_bands))
    finder = Finder(replacements, suspect, found.arguments, suspects_the_bands)
    evidence = finder.best_of(_candidates(found, suspect))
    if evidence and (evidence.is_wrong or evidence.move is not None):
        return evidence
    if suspected.isdisjoint(_under(Lamination.count)):
        return evidence
    a, b = found.inputs.get("a"), found.inputs.get("b")
    states = [(a, b)] if isinstance(a, tuple) and isinstance(b, tuple) and is_central(a, b) else []
    return finder.first_wrong(samples.small()) or finder.in_the_bands(states) or evidence


def _under(function: Function) -> dict[Function, None]:
    return functions_under(function, PACKAGE)


def _watchable(function: Function) -> Function:
    """Return the function under any wrappers, and empty its cache, which would hide calls."""
    getattr(function, "cache_clear", lambda: None)()
    inner: Function = inspect.unwrap(function, stop=lambda each: hasattr(each, "__code__"))
    return inner


def _reference(old: Function, references: Mapping[Function, Function]) -> Function:
    """Return what a function should agree with.

    The bug may be in the shipped `untwist` too, so that is compared with the update rules.
    """
    if old is moves.untwist and old not in references:
        return lambda *window: by_generator(_case_of(window) or "", *window)
    return references.get(old, old)


def _case_of(window: tuple[int, ...]) -> str | None:
    return next((case for case in CASES if in_case(case, *window)), None)


def _describe(found: Counterexample, shipped: Function, call: Call) -> None:
    found.function, found.lines = shipped.__name__, call.lines[-1:]
    found.arguments = plain(call.arguments)
    # The helpers that it called, in its file or in a user's, may hold the fault instead.
    helpers = [x for x in call.lines[:-1] if x.file == call.lines[-1].file or _is_a_users(x.file)]
    found.lines += [line for line in dict.fromkeys(helpers) if line not in found.lines][-3:]
    if shipped is moves.untwist:
        found.case = _case_of(found.arguments)


def _is_a_users(file: str) -> bool:
    ours = any(Path(file).resolve().is_relative_to(Tree.running().folder(x)) for x in LAYERS)
    return os.path.isfile(file) and not ours and not is_library(file)


def _describe_failure(
    found: Counterexample, record: Replay, shipped: Mapping[Function, Function], is_contract: bool
) -> Function | None:
    """Record what the claim itself compared, for when no call differs from another version."""
    found.actual, found.expected = plain(record.disagreement) or (None, None)
    found.compared = record.compared
    suspect = shipped[record.calls[0].function] if record.calls else None
    if suspect in WHOLES and not is_contract:
        suspect = None
    if suspect:
        _describe(found, suspect, record.calls[0])
    if suspect in WHOLES:  # of all that it ran, no line is likelier than another
        code = record.calls[0].function.__code__
        found.lines = [Line.at(code.co_filename, code.co_firstlineno)]
    if record.error_line:
        found.lines = [record.error_line]
    return suspect


def _candidates(found: Counterexample, suspect: Function | None) -> Iterator[Coordinates]:
    inputs = found.inputs
    a, b = inputs.get("a"), inputs.get("b")
    if isinstance(a, tuple) and isinstance(b, tuple):
        yield from laminations_with(a, b)
    centre = a if isinstance(a, int) else 0
    if suspect is moves.erase:
        b0, b1 = found.arguments
        yield from laminations_around((centre, centre, b0, b1))
    elif suspect is moves.untwist:
        yield from laminations_around(found.arguments)
    elif inputs.keys() >= {"b0", "b1"}:
        a0, a1 = inputs.get("a0", centre), inputs.get("a1", centre)
        yield from laminations_around((a0, a1, inputs["b0"], inputs["b1"]))
    elif isinstance(a, int) and isinstance(b, int):
        yield from laminations_with((a,), (b,))


def _under_generator(rule: Function, arguments: tuple[int, ...]) -> Coordinates:
    """Return a lamination on which the rule's generator gives it these arguments."""
    if len(arguments) == 4:
        a, b = arguments[:2], arguments[2:]
        return (a, b) if any(arguments) else ((*a, 0), (*b, 1))
    x, y = arguments
    return ((x, 0), (y, 1)) if abs(GENERATORS[rule]) == 1 else ((0, x), (-1, y))
