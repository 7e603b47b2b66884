"""The four cases as an Enum, and the direction of the twist as an IntEnum."""

from enum import Enum, IntEnum, auto


class Case(Enum):
    EXCHANGE = auto()
    SHIFT = auto()


class Side(IntEnum):
    ABOVE = 1
    BELOW = -1

    def inner(self, x, y):
        return min(x, y) if self is Side.ABOVE else max(x, y)

    def opposite(self):
        return Side(-self.value)


def untwist(a0, a1, b0, b1):
    side = Side.ABOVE if a0 > a1 else Side.BELOW
    twist = side * (a0 - a1)
    first, second = a1 - side * b0, a0 - side * b1
    match Case.EXCHANGE if b1 - b0 <= twist else Case.SHIFT:
        case Case.EXCHANGE:
            return first, second, b1, b0
        case Case.SHIFT:
            return side.inner(first, a0), side.opposite().inner(second, a1), b0 + twist, b1 - twist
