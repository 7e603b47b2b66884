"""Close the bands of a lamination, in time polynomial in the number of digits.

`dynnikov.bands` holds the arithmetic. This module lays the ends out, keeps them in order, and
applies each step to them.
"""

from bisect import insort
from collections.abc import Iterator
from itertools import accumulate
from operator import attrgetter

from dynnikov.bands import slide, spirals, strip_widths, unwind
from dynnikov.extended import Vector

TOP = attrgetter("top")

Passage = tuple[int, list[int], int]
"""(wide, narrows, turns): each narrow band was drawn through the wide one, `turns` times."""


class End:
    """One end of a band. Its row holds all the ends on its side of the line, lowest first."""

    __slots__ = ("band", "row", "top", "twin")
    band: int
    row: list["End"]
    top: int
    twin: "End"


class Sweep:
    """The bands of a central state. Strip k has bands 3k (above), 3k+1 (loops), 3k+2 (below)."""

    def __init__(self, a: Vector, b: Vector) -> None:
        strips = zip(accumulate(b, initial=0), a, b, strict=False)
        self.widths = [width for strip in strips for width in strip_widths(*strip)]
        self.rows: tuple[list[End], list[End]] = [], []
        left, right = self.rows
        unpaired: dict[int, End] = {}
        for k, loops in enumerate(b):
            above, loop, below = 3 * k, 3 * k + 1, 3 * k + 2
            # Right loops end on the right side of the arc before them; left loops likewise.
            looped, plain = (right, left) if loops > 0 else (left, right)
            self._lay(looped, (above, loop, loop, below), unpaired)
            self._lay(plain, (above, below), unpaired)

    def _lay(self, row: list[End], bands: Vector, unpaired: dict[int, End]) -> None:
        for band in bands:
            if self.widths[band]:
                end = End()
                end.band, end.row = band, row
                end.top = (row[-1].top if row else 0) + self.widths[band]
                row.append(end)
                end.twin = unpaired.setdefault(band, end)
                end.twin.twin = end

    def closed_bands(self, passages: list[Passage] | None = None) -> Iterator[tuple[int, int]]:
        """Yield (band, width) as each band closes up, and note the moves in `passages`."""
        left, right = self.rows
        widths = self.widths
        while left:
            wide, narrow = left[-1], right[-1]
            if wide.twin is narrow:
                del left[-1], right[-1]
                yield wide.band, widths[wide.band]
                continue
            if widths[wide.band] < widths[narrow.band]:
                wide, narrow = narrow, wide
            band, far = wide.band, wide.twin
            straight = far.row is narrow.row
            if spirals(wide.top, far.top, widths[band], straight):
                drawn = far.row[far.row.index(far) + 1 :]
                wide.top, far.top, widths[band], turns, drop = unwind(
                    wide.top, far.top, widths[band]
                )
                for end in drawn:
                    end.top -= drop
            else:
                drawn, turns = [narrow.row.pop()], 1
                wide.top, far.top, widths[band], narrow.top = slide(
                    wide.top, far.top, widths[band], widths[narrow.band], straight
                )
                narrow.row = far.row
                insort(far.row, narrow, key=TOP)
            if not widths[band]:
                wide.row.remove(wide)
                far.row.remove(far)
            if passages is not None:
                passages.append((band, [end.band for end in drawn], turns))


def count_by_bands(a: Vector, b: Vector) -> int:
    """The number of components of a central state."""
    return sum(width for _, width in Sweep(a, b).closed_bands())
