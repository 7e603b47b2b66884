"""From a fault to a real lamination on which it happens, and what that does to the count."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from typing import Any

from dynnikov import Lamination, algorithm
from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.checking.diagnosis.laminations import (
    long_spirals,
    small_laminations,
    with_a_long_spiral,
    wound_laminations,
)
from dynnikov.proofs.checking.diagnosis.reference_count import central_state, paths_walked
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify.obligations import Function
from dynnikov.verify.patching.call_graph import functions_under
from dynnikov.verify.patching.substitution import Substitution
from dynnikov.verify.testing.replay import attempt

MAX_MOVES = 1000
MAX_MOVES_IN_ALL = 10_000
MAX_GROWTH_BITS = 2000
STATES_FOR_THE_BANDS = 3


@dataclass(frozen=True)
class Lifted:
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
    def shows_harm(self) -> bool:
        return self.miscounts or self.image != self.faulty_image


def outcome(function: Function, *arguments: Any) -> Any:
    """What faulty code returns, or else in words what it does."""
    result, error = attempt(function, *arguments)
    if error is None:
        return result
    stopped = error.removeprefix("Overrun: ")
    return f"raises {error}" if stopped == error else f"does not end: {stopped}"


class Lifter:
    """Runs each count with the faulty code, and Algorithm 9 move by move."""

    def __init__(
        self,
        replacements: Mapping[Function, Function],
        suspect: Function | None = None,
        arguments: tuple[Any, ...] = (),
        doubts_the_bands: bool = True,
    ) -> None:
        """Bands give the true count where the picture is too large, unless they are doubted."""
        self.moves = self.all_moves = 0
        self.reached: int | None = None
        self.doubts_the_bands = doubts_the_bands
        self.is_in_a_run = suspect in functions_under(algorithm.run, PACKAGE)
        watched = dict(replacements)
        if suspect and self.is_in_a_run:
            faulty_call = _essence(suspect, arguments)

            def spy(*given: Any) -> Any:
                if self.reached is None and _essence(suspect, given) == faulty_call:
                    self.reached = self.moves
                return replacements.get(suspect, suspect)(*given)

            watched[suspect] = spy
        self.faulty = Substitution(watched, PACKAGE)

    def lift(self, candidates: Iterable[Coordinates]) -> Lifted | None:
        """The first candidate that reaches the faulty call and comes to harm. Failing that, the
        first that reaches it, then the first that comes to harm, then the first."""
        best = None
        for a, b in candidates:
            if any((*a, *b)):
                lifted = self.run((a, b))
                if lifted.shows_harm and (lifted.move is not None or not self.is_in_a_run):
                    return lifted
                if best is None or _merit(lifted) > _merit(best):
                    best = lifted
                if self.all_moves > MAX_MOVES_IN_ALL:
                    break
        return best

    def first_harmed(self, candidates: Iterable[Coordinates], *methods: str) -> Lifted | None:
        return next((x for each in candidates if (x := self.run(each, *methods)).shows_harm), None)

    def in_the_bands(self, states: Iterable[Coordinates]) -> Lifted | None:
        """Try laminations that outlast the moves, and leave states that the bands miscount."""
        missed = islice(miscounted(self.faulty(count_by_bands), states), STATES_FOR_THE_BANDS)
        behind = (with_a_long_spiral(after=state) for state in missed)
        return self.first_harmed(chain(long_spirals(), behind), "auto")

    def run(self, coordinates: Coordinates, *methods: str) -> Lifted:
        self.moves, self.reached = 0, None
        count = self._true_count(central_state(*coordinates))
        move = None
        for method in methods or (("paper", "auto") if self.is_in_a_run else ("auto", "paper")):
            if method == "paper":
                faulty, move = self._as_printed(coordinates, count), self.reached
            else:
                faulty = self._count(coordinates)
            if (lifted := Lifted(coordinates, move, count, faulty, method)).shows_harm:
                return lifted
        return Lifted(coordinates, move, count, count)

    def _true_count(self, state: Coordinates) -> int | None:
        if (count := paths_walked(*state)) is None and self._trusts_the_bands:
            count, _ = attempt(count_by_bands, *state)
        return count

    @cached_property
    def _trusts_the_bands(self) -> bool:
        """A second fault could lie in them."""
        return not self.doubts_the_bands and not any(miscounted(count_by_bands))

    def _count(self, coordinates: Coordinates, *method: str) -> int | str:
        count = self.faulty(Lamination.count)
        return _shown(outcome(lambda: count(Lamination(*coordinates), *method)))

    def _as_printed(self, coordinates: Coordinates, count: int | None) -> int | str | None:
        """Move by move first: that finds the faulty call, and tells a long run from a wrong one."""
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


def miscounted(bands: Function, first: Iterable[Coordinates] = ()) -> Iterator[Coordinates]:
    """Central states on which a version of `count_by_bands` goes wrong."""
    seeded = (central_state(*each) for each in (*small_laminations(), *wound_laminations()))
    for state in chain(first, seeded):
        if (paths := paths_walked(*state)) is not None and outcome(bands, *state) != paths:
            yield state


def _merit(lifted: Lifted) -> tuple[bool, bool]:
    return lifted.move is not None, lifted.shows_harm


def _essence(function: Function, arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    """Of its history, a step heeds only whether the last move let it skip the scan."""
    if function is algorithm.step:
        previous, a, b, _ = arguments
        return previous in ("Ia", "IIa"), a, b
    return arguments


def _bits(a: Vector, b: Vector) -> int:
    return sum(number.bit_length() + 1 for number in (*a, *b))
