"""Find a lamination on which a fault happens, and the wrong result that it gives there."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, product
from typing import Any

from dynnikov import Lamination, algorithm
from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.action.generator_powers import powered
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.references import (
    by_letters,
    central_state,
    paths_walked,
    walked_count,
)
from dynnikov.verify.obligations import Function
from dynnikov.verify.patching.call_graph import functions_under
from dynnikov.verify.patching.substitution import Substitution
from dynnikov.verify.testing.budget import Overrun
from dynnikov.verify.testing.replay import attempt, call_guarded, describe_error

MAX_MOVES = 1000
MAX_MOVES_IN_ALL = 10_000
MAX_GROWTH_BITS = 2000
MAX_LETTERS = 10_000
STATES_FOR_THE_BANDS = 3

Arguments = tuple[Any, ...]


@dataclass(frozen=True)
class Evidence:
    """A lamination that shows a fault, with the right result and the wrong one."""

    coordinates: Coordinates
    move: int | None = None
    """The move of Algorithm 9, counted from 1, that makes the faulty call."""
    count: int | None = None
    faulty_count: int | str | None = None
    """What the faulty code counts, or what it does instead."""
    method: str | None = None
    """The method of `Lamination.count` that does so."""
    image: Coordinates | None = None
    faulty_image: Coordinates | str | None = None
    """The same for a fault in a power of a generator."""

    @property
    def miscounts(self) -> bool:
        return self.count is not None and self.faulty_count not in (None, self.count)

    @property
    def is_wrong(self) -> bool:
        return self.miscounts or self.image != self.faulty_image


def outcome(function: Function, *arguments: Any) -> Any:
    """Return what faulty code returns, or else say in words what it does."""
    result, error = call_guarded(function, *arguments)
    if isinstance(error, Overrun):
        return f"does not end: {error}"
    return result if error is None else f"raises {describe_error(error)}"


def wrong_results(
    faulty: Function, reference: Function, candidates: Iterable[Arguments]
) -> Iterator[tuple[Arguments, Any, Any]]:
    """Yield (arguments, right result, wrong result) wherever a function differs from a reference.

    A candidate is skipped if the reference returns None on it.
    """
    for arguments in candidates:
        right = reference(*arguments)
        if right is not None and (wrong := outcome(faulty, *arguments)) != right:
            yield arguments, right, wrong


def miscounted(bands: Function, first: Iterable[Coordinates] = ()) -> Iterator[Coordinates]:
    """Yield central states on which a version of `count_by_bands` goes wrong."""
    seeded = (central_state(*each) for each in (*samples.small(), *samples.wound()))
    return (state for state, _, _ in wrong_results(bands, paths_walked, chain(first, seeded)))


def seems_to_miscount(replacements: Mapping[Function, Function]) -> bool:
    """Return whether the default count, with these replacements, is wrong on a few samples."""
    count = Substitution(replacements, PACKAGE)(Lamination.count)
    laminations = [*samples.small(), *samples.wound()[::3]]
    return any(wrong_results(lambda *x: count(Lamination(*x)), walked_count, laminations))


def wrong_power(
    inputs: Mapping[str, Any], replacements: Mapping[Function, Function]
) -> tuple[str | None, Evidence | None]:
    """Find a power of a generator, and a lamination on which it differs from its letters."""
    powers = product(samples.small(), (1, 2), (2, -2, 7, -7))
    candidates = [(a, b, i, exponent) for (a, b), i, exponent in powers if len(a) <= 2]
    if inputs.keys() >= {"a", "b", "i"}:
        most = inputs.get("most", 0) * (-1 if inputs.get("inverse") else 1)
        candidates.insert(0, (inputs["a"], inputs["b"], inputs["i"], inputs.get("exponent", most)))
    faulty = Substitution(replacements, PACKAGE)(powered)
    for (a, b, i, exponent), right, wrong in wrong_results(faulty, _by_letters, candidates):
        return f"{i}^{exponent}", Evidence((a, b), image=right, faulty_image=wrong)
    return None, None


def _by_letters(a: Vector, b: Vector, i: int, exponent: int) -> Coordinates | None:
    if not any(a + b) or abs(exponent) > MAX_LETTERS:
        return None
    image: Coordinates | None = attempt(
        by_letters, (a, b), [i if exponent > 0 else -i] * abs(exponent)
    )[0]
    return image


class Finder:
    """Runs each count with the faulty code, and Algorithm 9 move by move."""

    def __init__(
        self,
        replacements: Mapping[Function, Function],
        suspect: Function | None = None,
        arguments: tuple[Any, ...] = (),
        suspects_the_bands: bool = True,
    ) -> None:
        """Where a picture is too large to walk, the bands give the true count, unless suspected."""
        self.moves = self.all_moves = 0
        self.reached: int | None = None
        self.suspects_the_bands = suspects_the_bands
        self.is_in_a_run = suspect in functions_under(algorithm.run, PACKAGE)
        watched = dict(replacements)
        if suspect and self.is_in_a_run:
            faulty_call = _call_key(suspect, arguments)

            def spy(*given: Any) -> Any:
                if self.reached is None and _call_key(suspect, given) == faulty_call:
                    self.reached = self.moves
                return replacements.get(suspect, suspect)(*given)

            watched[suspect] = spy
        self.faulty = Substitution(watched, PACKAGE)

    def best_of(self, candidates: Iterable[Coordinates]) -> Evidence | None:
        """Return the first candidate that makes the faulty call and gets a wrong result.

        Failing that, prefer one that makes the call, and then one that gets a wrong result.
        """
        best = None
        for a, b in candidates:
            if any((*a, *b)):
                evidence = self.run((a, b))
                if evidence.is_wrong and (evidence.move is not None or not self.is_in_a_run):
                    return evidence
                if best is None or _merit(evidence) > _merit(best):
                    best = evidence
                if self.all_moves > MAX_MOVES_IN_ALL:
                    break
        return best

    def first_wrong(self, candidates: Iterable[Coordinates], *methods: str) -> Evidence | None:
        return next((x for each in candidates if (x := self.run(each, *methods)).is_wrong), None)

    def in_the_bands(self, states: Iterable[Coordinates]) -> Evidence | None:
        """Try laminations that outlast the moves, and leave states that the bands miscount."""
        missed = islice(miscounted(self.faulty(count_by_bands), states), STATES_FOR_THE_BANDS)
        behind = (samples.with_a_long_spiral(after=state) for state in missed)
        return self.first_wrong(chain(samples.long_spirals(), behind), "auto")

    def run(self, coordinates: Coordinates, *methods: str) -> Evidence:
        self.moves, self.reached = 0, None
        count = self._true_count(central_state(*coordinates))
        move = None
        for method in methods or (("paper", "auto") if self.is_in_a_run else ("auto", "paper")):
            if method == "paper":
                faulty, move = self._as_printed(coordinates, count), self.reached
            else:
                faulty = self._count(coordinates)
            if (evidence := Evidence(coordinates, move, count, faulty, method)).is_wrong:
                return evidence
        return Evidence(coordinates, move, count, count)

    def _true_count(self, state: Coordinates) -> int | None:
        if (count := paths_walked(*state)) is None and self._trusts_the_bands:
            count, _ = attempt(count_by_bands, *state)
        return count

    @cached_property
    def _trusts_the_bands(self) -> bool:
        """Return whether the bands pass a test, since a second fault could lie in them."""
        return not self.suspects_the_bands and not any(miscounted(count_by_bands))

    def _count(self, coordinates: Coordinates, *method: str) -> int | str:
        count = self.faulty(Lamination.count)
        return _shown(outcome(lambda: count(Lamination(*coordinates), *method)))

    def _as_printed(self, coordinates: Coordinates, count: int | None) -> int | str | None:
        """Count by Algorithm 9, move by move first.

        That finds the faulty call, and tells a long run from a wrong one.
        """
        traced: int | str | None = outcome(self._trace, coordinates)
        self.all_moves += self.moves
        if traced is None or (self.is_in_a_run and traced == count):
            return traced
        return _shown(traced) if traced != count else self._count(coordinates, "paper")

    def _trace(self, coordinates: Coordinates) -> int | str | None:
        seen: set[object] = set()
        most_bits = 2 * _bits(*coordinates) + MAX_GROWTH_BITS
        _, b = central_state(*coordinates)
        is_short = len(b) * (sum(map(abs, b)) + 2) < MAX_MOVES  # Lemma 10
        for move in self.faulty(algorithm.run)(*coordinates):
            state, self.moves = (move.kind, move.a, move.b), self.moves + 1
            if state in seen:
                return "never ends: it returns to an earlier state"
            if _bits(move.a, move.b) > most_bits:
                return "runs away: its state keeps growing"
            if self.moves > MAX_MOVES:
                return f"has not ended after {MAX_MOVES:,} moves" if is_short else None
            seen.add(state)
        return self.faulty(algorithm.final_count)(move)


def _shown(result: object) -> int | str:
    if isinstance(result, int | str):
        return int(result) if isinstance(result, int) else str.__str__(result)
    return f"returns a value of type {type(result).__name__}"


def _merit(evidence: Evidence) -> tuple[bool, bool]:
    return evidence.move is not None, evidence.is_wrong


def _call_key(function: Function, arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    """Return the arguments that identify a call.

    For `step`, keep only whether the previous move was Ia or IIa.
    """
    if function is algorithm.step:
        previous, a, b, _ = arguments
        return previous in ("Ia", "IIa"), a, b
    return arguments


def _bits(a: Vector, b: Vector) -> int:
    return sum(number.bit_length() + 1 for number in (*a, *b))
