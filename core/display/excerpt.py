"""The first moves of a run of Algorithm 9, up to a limit, and the count that the run gives."""

from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

from dynnikov import algorithm
from dynnikov.algorithm import Move
from dynnikov.counting import default
from dynnikov.extended import Vector

DEFAULT_MOVES = 1000
DEFAULT_CHARACTERS = 250_000


class LastStep(NamedTuple):
    """The terms of Step 5: the count is gcd + erased + min(bounds)."""

    pair: Vector
    """(a_1, b_1), of which `gcd` is the greatest common divisor."""
    gcd: int
    erased: int
    bounds: Vector


class Excerpt:
    """The start of a run. Iterate over it once for its moves, and then ask how the run ended."""

    def __init__(
        self,
        a: Vector,
        b: Vector,
        max_moves: int,
        max_characters: int | None,
        order: str = "halves",
    ) -> None:
        self.a, self.b = a, b
        self.order = order
        """The order in which its coordinates are printed."""
        self.max_moves, self._max_characters = max_moves, max_characters
        self.moves = 0
        """The moves shown so far. The extension is not a move."""
        self.last: Move | None = None

    def __iter__(self) -> Iterator[Move]:
        characters = 0
        for number, move in enumerate(algorithm.run(self.a, self.b)):
            if number > self.max_moves:
                return
            if self._max_characters is not None:
                # A digit holds over three bits. Measuring the text itself would be slow.
                characters += sum(x.bit_length() // 3 + 2 for x in (*move.a, *move.b))
                if characters > self._max_characters:
                    return
            self.moves, self.last = number, move
            yield move

    @property
    def final_move(self) -> Move | None:
        """The move that reached three punctures, or None if the run was cut short."""
        return self.last if self.last and algorithm.is_finished(self.last.b) else None

    def last_step(self) -> LastStep | None:
        """The terms of Step 5, or None if the run was cut short."""
        if self.final_move is None:
            return None
        _, _, (_, a1, _), (b0, b1, b2), erased = self.final_move
        return LastStep((a1, b1), gcd(a1, b1), erased, (-b0, b2, -abs(a1) - b0 - max(b1, 0)))

    def count(self) -> int:
        """The number of components: from Step 5, or by the fast method if that was not reached."""
        if self.final_move is None:
            return default.count(self.a, self.b)
        return algorithm.final_count(self.final_move)


def punctures_of(move: Move) -> Vector:
    """The punctures that a move works on, as they were numbered before it."""
    if move.kind == "extend":
        return ()
    return (move.i + 1,) if move.kind == "fill" else (move.i, move.i + 1)
