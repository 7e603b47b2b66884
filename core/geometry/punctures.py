"""Punctures that ride along the axis with the strands beside them, and the braid that they trace.

A puncture lies in a *gap*: gap x has x crossings of the axis to its left. Those in one gap move
as one, so a curve that has closed around some of them stays round.
"""

from collections.abc import Iterable
from itertools import groupby

from dynnikov.action.braid_steps import Step, Twist
from dynnikov.errors import InputError
from dynnikov.support.limits import MAX_WORD_LENGTH

ABOVE, BELOW = 1, -1
"""The sides of the axis. A puncture that moves left on a side traces generators of that sign."""

Group = tuple[int, int]
"""A gap, and the number of punctures in it."""


def carried(gap: int, cut: int, far: int, wide: int, straight: bool) -> int:
    """Where a gap in a band's end at the cut comes out, at the band's far end."""
    return far - (cut - gap) if straight else far - wide + (cut - gap)


def turns_alone(cut: int, period: int, gap: int, turns: int) -> int:
    """How many of a spiral's turns take the top period down, until it holds this lower gap."""
    return min(turns, (cut - gap) // period)


class Punctures:
    """The punctures below the cut, which are the first ones of the disk."""

    def __init__(self, gaps: Iterable[int]) -> None:
        self.groups: list[Group] = [(gap, len(list(run))) for gap, run in groupby(gaps)]
        self.number = sum(size for _, size in self.groups)
        self.braid: list[Step] = []
        self._letters = 0

    def take(self, gap: int) -> list[Group]:
        """Lift off the groups beyond this gap, lowest first."""
        taken = []
        while self.groups and self.groups[-1][0] > gap:
            taken.append(self.groups.pop())
            self.number -= taken[-1][1]
        return taken[::-1]

    def put(self, gap: int, size: int, side: int = ABOVE) -> None:
        """Bring the next `size` punctures to a gap, passing on this side of any beyond it."""
        if not size:
            return
        start = self.number
        passed = self.take(gap)
        distance = start - self.number
        if distance:
            self._spend(size * distance)
            for i in range(start, start + size):
                self._trace(range(side * i, side * (i - distance), -side))
        here = self.groups.pop()[1] if self.groups and self.groups[-1][0] == gap else 0
        self.groups += (gap, here + size), *passed
        self.number = start + size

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
            self._spend(twist.letters)
            self.braid.append(twist)
        for gap, size in groups:
            self.put(carried(gap, cut, cut - turns * (cut - far), narrow, True), size, -side)

    def spiral(self, cut: int, period: int, turns: int, side: int) -> None:
        """Carry them down a spiral, in one go from each group that they pick up to the next."""
        while turns:
            lower = (gap for gap, _ in reversed(self.groups) if gap <= cut - period)
            alone = turns_alone(cut, period, next(lower, 0), turns)
            self.go_round(cut, cut - period, period, alone, side)
            cut, turns = cut - alone * period, turns - alone

    def _trace(self, letters: Iterable[int]) -> None:
        for letter in letters:
            if self.braid and self.braid[-1] == -letter:
                self.braid.pop()
            else:
                self.braid.append(letter)

    def _spend(self, letters: int) -> None:
        self._letters += letters
        if self._letters > MAX_WORD_LENGTH:
            raise InputError(
                f"relaxing takes more than {MAX_WORD_LENGTH:,} letters, which is the limit"
            )
