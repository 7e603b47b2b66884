"""Algorithm 9, as printed. Its time is linear in the size of the coordinates."""

from collections.abc import Iterator
from math import gcd
from typing import Literal, NamedTuple

from dynnikov.extended import Vector, extend, first_right_loop, window_at, with_window
from dynnikov.moves import erase, fill, untwist, untwist_case

Kind = Literal["extend", "fill", "erase", "Ia", "Ib", "IIa", "IIb"]
State = tuple[Kind, int, Vector, Vector, int]
"""The fields of a `Move`."""


class Move(NamedTuple):
    """One line of a run of Algorithm 9: what was done, and the state after it.

    >>> from dynnikov import Lamination
    >>> next(Lamination([2], [4]).trace())
    Move(kind='extend', i=0, a=(0, 2, 0), b=(-6, 4, 2), erased=0)
    """

    kind: Kind
    """Untwisting goes by the names of its four cases."""
    i: int
    """Filling drops strip i; erasing and untwisting change strips i-1 and i."""
    a: Vector
    b: Vector
    erased: int
    """The curves erased so far: the paper's Y."""


def start(a: Vector, b: Vector) -> State:
    """Step 1: extend the coordinates, and set Y = 0."""
    return "extend", 0, *extend(a, b), 0


def step(previous: Kind, a: Vector, b: Vector, total: int) -> State:
    """Steps 2 to 4: make one move."""
    # Cases Ia and IIa only exchange two b's, so they go straight back to Step 3.
    if previous not in ("Ia", "IIa") and 0 in b:
        i = b.index(0)
        return "fill", i, *fill(a, b, i), total
    i = first_right_loop(b)
    a0, a1, b0, b1 = window = window_at(a, b, i)
    if a0 == a1:
        b0, b1, erased = erase(b0, b1)
        return "erase", i, *with_window(a, b, i, (a0, a1, b0, b1)), total + erased
    return untwist_case(*window), i, *with_window(a, b, i, untwist(*window)), total


def is_finished(b: Vector) -> bool:
    """Whether it is time for Step 5."""
    return len(b) == 3


def three_puncture_count(a: Vector, b: Vector) -> int:
    """Step 5: count the curves about two punctures (Lemma 4), and those about all three."""
    b0, b1, b2 = b
    return gcd(a[1], b1) + min(-b0, b2, -abs(a[1]) - b0 - max(b1, 0))


def final_count(last: State) -> int:
    """The number of components, from the last line of a run."""
    _, _, a, b, erased = last
    return erased + three_puncture_count(a, b)


def run(a: Vector, b: Vector) -> Iterator[Move]:
    """Steps 1 to 4: extend, then move until three punctures are left."""
    move = Move(*start(a, b))
    yield move
    while not is_finished(move.b):
        move = Move(*step(move.kind, move.a, move.b, move.erased))
        yield move


def count_as_printed(a: Vector, b: Vector) -> int:
    """The number of components, by Algorithm 9."""
    kind, i, a, b, total = start(a, b)
    while not is_finished(b):
        kind, i, a, b, total = step(kind, a, b, total)
    return final_count((kind, i, a, b, total))
