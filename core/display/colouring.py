"""Choose a pen for each curve, and keep it from move to move.

Disjoint curves about the same punctures are parallel. So a curve is known by the punctures inside
it and by its depth among its parallel copies, and both are easy to follow through a move.
"""

from collections.abc import Mapping
from itertools import cycle
from typing import NamedTuple

from dynnikov.algorithm import Move
from dynnikov.display.tracing import Punctures

# Okabe and Ito's colour-blind-safe palette, less its yellow, which is too pale for a thin line.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
DASHES = ("", "9 3", "2 2", "9 2 2 2")


class Pen(NamedTuple):
    """A colour and a dash pattern."""

    colour: str
    dashes: str


PENS = [Pen(colour, dashes) for dashes in DASHES for colour in COLOURS]


class Colouring:
    """The pens of a lamination's curves, dealt once and then carried along."""

    def __init__(self) -> None:
        # The curves about each set of punctures, as (pen, copies), outermost first.
        self._layers: dict[Punctures, list[tuple[Pen, int]]] = {}

    def deal(self, parallel: Mapping[Punctures, int]) -> None:
        """Give pens to these numbers of parallel curves, unless an earlier picture has done so.

        Each curve gets its own colour if there are enough. If not, parallel copies share a pen.
        """
        if self._layers:
            return
        pens = cycle(PENS)
        enough = sum(parallel.values()) <= len(COLOURS)
        for inside, copies in parallel.items():
            layers = [1] * copies if enough else [copies]
            self._layers[inside] = [(next(pens), thickness) for thickness in layers]

    def pen(self, inside: Punctures, depth: int) -> Pen:
        """The pen for a curve about these punctures, with `depth` parallel copies outside it."""
        *outer, (innermost, _) = self._layers[inside]
        for pen, thickness in outer:
            if depth < thickness:
                return pen
            depth -= thickness
        return innermost

    def follow(self, move: Move) -> None:
        """Carry the pens over to the state after this move."""
        i, before = move.i, self._layers
        if move.kind == "erase":
            before.pop(frozenset((i, i + 1)), None)
        elif move.kind == "fill":
            self._layers = {}
            for inside in sorted(before, key=len, reverse=True):  # outer curves first
                after = frozenset(k - (k > i) for k in inside if k != i + 1)
                self._layers.setdefault(after, []).extend(before[inside])
        elif move.kind != "extend":
            swap = {i: i + 1, i + 1: i}
            self._layers = {
                frozenset(swap.get(k, k) for k in inside): layers
                for inside, layers in before.items()
            }
