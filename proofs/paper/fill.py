"""Lemma 6: filling in a puncture."""

from dynnikov.extended import Vector, is_central
from dynnikov.moves import fill
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import can_drop, size
from dynnikov.verify import agree, assume

FILLING = "Lemma 6"
PLACES = ("first", "interior", "last")


def can_fill(a: Vector, b: Vector, i: int) -> bool:
    return len(b) > 1 and can_drop(a, b, i)


@obligation("fill.keeps_central.{}", cites=FILLING, each={x: {"place": x} for x in PLACES})
def fill_keeps_central(a: Vector, b: Vector, i: int, *, place: str) -> bool:
    """Filling leaves a central state, whether it drops an end strip or an interior one."""
    assume(can_fill(a, b, i))
    assume(place == ("first" if i == 0 else "last" if i == len(b) - 1 else "interior"))
    return is_central(*fill(a, b, i))


@obligation("fill.decreases", cites=FILLING)
def fill_decreases(a: Vector, b: Vector, i: int) -> bool:
    """Filling lowers n, the first part of the complexity, and keeps Σ|b|."""
    assume(can_fill(a, b, i))
    new_a, new_b = fill(a, b, i)
    measures = len(new_a), len(new_b), size(new_b)
    return agree(measures, (len(a) - 1, len(b) - 1, size(b)))
