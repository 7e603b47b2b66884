"""From a faulty call to a real lamination on which it happens, and what that does to the count."""

import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from dynnikov import algorithm
from dynnikov.counting import BUDGET_PER_PUNCTURE
from dynnikov.extended import Coordinates, Vector, Window, extend, is_central
from dynnikov.proofs.checking.catalogue import PACKAGE
from dynnikov.proofs.specification import size
from dynnikov.stacks import simplify_all
from dynnikov.sweep import count_by_bands
from dynnikov.verify.obligations import Function
from dynnikov.verify.replay import attempt
from dynnikov.verify.running.substitution import Substitution

CONTEXTS = 300
MAX_MOVES = 1000
MAX_MOVES_IN_ALL = 10_000
MAX_GROWTH_BITS = 2000


@dataclass(frozen=True)
class Lifted:
    coordinates: Coordinates
    move: int | None = None
    """The move of Algorithm 9, counted from 1, that makes the faulty call."""
    count: int | None = None
    faulty_count: int | str | None = None
    """What the faulty code counts, or what it does instead."""

    @property
    def shows_harm(self) -> bool:
        return self.faulty_count not in (None, self.count)


def laminations_around(window: Window) -> Iterator[Coordinates]:
    """Laminations whose first untwisting or erasing is at this window, the simplest first."""
    a0, a1, b0, b1 = window
    yield (a0, a1), (b0, b1)
    yield (a0, a1, 0), (b0, b1, 1)
    room = max(abs(a0), abs(a1) + b0 + b1) + 1
    yield (0, a0, a1, 0), (-room, b0, b1, room - b0 - b1)
    generator = random.Random(0)
    for tried in range(CONTEXTS):

        def number(spread: int = 2 + tried // 40) -> int:
            near = generator.choice((0, 0, 0, *window)) * generator.choice((1, -1))
            return near + generator.randint(-spread, spread)

        # Only left loops come before the window, so that no earlier move disturbs it.
        before, after = (range(generator.randint(0, 1 + tried // 60)) for _ in range(2))
        yield (
            (*(number() for _ in before), a0, a1, *(number() for _ in after)),
            (*(-abs(number()) or -1 for _ in before), b0, b1, *(number() for _ in after)),
        )


def laminations_with(a: Vector, b: Vector) -> Iterator[Coordinates]:
    """Laminations whose run begins with this state, or comes to it after filling the dummies."""
    if is_central(a, b):
        yield a[1:-1], b[1:-1]
    yield a, b
    yield (*a, 0), (*b, 1)


def lift(
    candidates: Iterator[Coordinates],
    replacements: Mapping[Function, Function],
    suspect: Function | None,
    arguments: tuple[Any, ...],
) -> Lifted | None:
    """The first candidate that reaches the faulty call and comes to harm. Failing that, the
    first that reaches it, then the first that comes to harm, then the first."""
    trial, best = _Trial(replacements, suspect, arguments), None
    for a, b in candidates:
        if any((*a, *b)):
            lifted = trial.run((a, b))
            if lifted.shows_harm and (lifted.move is not None or suspect is None):
                return lifted
            if best is None or _merit(lifted) > _merit(best):
                best = lifted
            if trial.all_moves > MAX_MOVES_IN_ALL:
                break
    return best


def _merit(lifted: Lifted) -> tuple[bool, bool]:
    return lifted.move is not None, lifted.shows_harm


class _Trial:
    """Runs Algorithm 9 with the faulty code, and watches for the faulty call."""

    def __init__(
        self,
        replacements: Mapping[Function, Function],
        suspect: Function | None,
        arguments: tuple[Any, ...],
    ) -> None:
        self.moves = self.all_moves = 0
        self.reached: int | None = None
        watched = dict(replacements)
        if suspect:

            def spy(*given: Any) -> Any:
                if self.reached is None and _essence(suspect, given) == _essence(
                    suspect, arguments
                ):
                    self.reached = self.moves
                return replacements.get(suspect, suspect)(*given)

            watched[suspect] = spy
        self.faulty = Substitution(watched, PACKAGE)

    def run(self, coordinates: Coordinates) -> Lifted:
        self.moves, self.reached = 0, None
        outcome, error = attempt(self._outcome, coordinates)
        self.all_moves += self.moves
        # Bands make no move, so they give the true count, unless the extension is at fault.
        count, _ = attempt(lambda: count_by_bands(*extend(*coordinates)))
        return Lifted(coordinates, self.reached, count, f"raises {error}" if error else outcome)

    def _outcome(self, coordinates: Coordinates) -> int | str | None:
        seen: set[object] = set()
        most_bits = 2 * _bits(*coordinates) + MAX_GROWTH_BITS
        for move in self.faulty(algorithm.run)(*coordinates):
            state, self.moves = (move.kind, move.a, move.b), self.moves + 1
            if state in seen:
                return "never ends: it returns to an earlier state"
            if _bits(move.a, move.b) > most_bits:
                return "runs away: its state keeps growing"
            if self.moves > MAX_MOVES:
                return self._long_run(coordinates)
            seen.add(state)
        return self.faulty(algorithm.final_count)(move)

    def _long_run(self, coordinates: Coordinates) -> int | str | None:
        """A long run is a fault only if the input is small. Otherwise, ask the default method."""
        a, b = extend(*coordinates)
        if len(b) * (size(b) + 2) < MAX_MOVES:  # Lemma 10
            return f"has not ended after {MAX_MOVES:,} moves"
        a, b, erased = self.faulty(simplify_all)(a, b, BUDGET_PER_PUNCTURE * len(b))
        return erased + count_by_bands(a, b) if is_central(a, b) else None


def _essence(function: Function, arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    """Of its history, a step heeds only whether the last move let it skip the scan."""
    if function is algorithm.step:
        previous, a, b, _ = arguments
        return previous in ("Ia", "IIa"), a, b
    return arguments


def _bits(a: Vector, b: Vector) -> int:
    return sum(number.bit_length() + 1 for number in (*a, *b))
