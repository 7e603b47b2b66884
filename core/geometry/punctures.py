"""Punctures that ride along the axis with the strands beside them, and the braid that they trace.

A puncture lies in a *gap*: gap x has x crossings of the axis to its left. Those in one gap move
as one, so a curve that has closed around some of them stays round.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from dynnikov.action.braid_steps import Step, Twist
from dynnikov.errors import InputError
from dynnikov.support.limits import MAX_WORD_LENGTH

ABOVE, BELOW = 1, -1
"""The sides of the axis. A puncture that moves left on a side traces generators of that sign."""

Group = tuple[int, int]
"""A gap, and the number of punctures in it."""


class Passage(NamedTuple):
    """The `size` punctures after the first `start` move left past `distance` others."""

    start: int
    size: int
    distance: int
    side: int

    def letters(self) -> Iterator[int]:
        """Yield the signed generators that they trace."""
        for i in range(self.start, self.start + self.size):
            yield from range(self.side * i, self.side * (i - self.distance), -self.side)


def carried(gap: int, cut: int, far: int, wide: int, straight: bool) -> int:
    """Return where a gap in a band's end at the cut comes out, at the band's far end."""
    return far - (cut - gap) if straight else far - wide + (cut - gap)


def turns_alone(cut: int, period: int, gap: int, turns: int) -> int:
    """Return how many of a spiral's turns take the top period down to this lower gap."""
    return min(turns, (cut - gap) // period)


class Punctures:
    """The punctures below the cut, which are the first ones of the disk."""

    def __init__(self, gaps: Iterable[int]) -> None:
        groups = Counter(gaps)
        self.gaps, self.sizes = list(groups), list(groups.values())
        self.number = groups.total()
        self._motions: list[Twist | Passage] = []
        self._letters = 0

    def braid(self) -> list[Step]:
        """Write out the braid so far. Its length has been checked by now, which is far quicker."""
        steps: list[Step] = []
        for motion in self._motions:
            for step in [motion] if isinstance(motion, Twist) else motion.letters():
                if steps and isinstance(step, int) and steps[-1] == -step:
                    steps.pop()
                else:
                    steps.append(step)
        return steps

    def take(self, gap: int) -> list[Group]:
        """Lift off the groups beyond this gap, and return them, lowest first."""
        k = bisect_right(self.gaps, gap)
        taken = list(zip(self.gaps[k:], self.sizes[k:], strict=True))
        self.number -= sum(self.sizes[k:])
        del self.gaps[k:], self.sizes[k:]
        return taken

    def put(self, gap: int, size: int, side: int = ABOVE) -> None:
        """Bring the next `size` punctures to a gap, passing on this side of any beyond it."""
        if not size:
            return
        k = bisect_right(self.gaps, gap)
        if distance := sum(self.sizes[k:]):
            self._record(Passage(self.number, size, distance, side), size * distance)
        if k and self.gaps[k - 1] == gap:
            self.sizes[k - 1] += size
        else:
            self.gaps.insert(k, gap)
            self.sizes.insert(k, size)
        self.number += size

    def turn_back(self, cut: int, far: int, wide: int, narrow: int, side: int) -> None:
        """Carry those in the top `narrow` gaps along a U-turn, which reverses their order."""
        for gap, size in self.take(cut - narrow):
            self.put(carried(gap, cut, far, wide, False), size, side)

    def go_round(self, cut: int, far: int, narrow: int, turns: int, side: int) -> None:
        """Carry them along a straight band that leaves on this side, this many times.

        Such a band goes round the cut and comes back on the other side, so they turn right round.
        """
        groups = self.take(cut - narrow)
        if len(groups) > 1:
            last = self.number + sum(size for _, size in groups)
            twist = Twist(self.number + 1, last, -side * turns)
            self._record(twist, twist.letters)
        for gap, size in groups:
            self.put(carried(gap, cut, cut - turns * (cut - far), narrow, True), size, -side)

    def spiral(self, cut: int, period: int, turns: int, side: int) -> None:
        """Carry them down a spiral, in one go from each group that they pick up to the next."""
        while turns:
            lower = (gap for gap in reversed(self.gaps) if gap <= cut - period)
            alone = turns_alone(cut, period, next(lower, 0), turns)
            self.go_round(cut, cut - period, period, alone, side)
            cut, turns = cut - alone * period, turns - alone

    def _record(self, motion: Twist | Passage, letters: int) -> None:
        self._motions.append(motion)
        self._letters += letters
        if self._letters > MAX_WORD_LENGTH:
            raise InputError(
                f"relaxing takes more than {MAX_WORD_LENGTH:,} letters, which is the limit"
            )
