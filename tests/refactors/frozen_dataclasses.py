"""Each strip as a frozen dataclass that checks itself."""

from dataclasses import astuple, dataclass, replace


@dataclass(frozen=True, slots=True)
class Strip:
    a: int
    b: int

    def reflected(self, sign):
        return replace(self, a=sign * self.a)


@dataclass(frozen=True)
class Loops:
    left: int
    right: int
    erased: int = 0

    def __post_init__(self):
        if self.erased < 0:
            raise ValueError(f"cannot erase {self.erased} curves")

    @classmethod
    def after_erasing(cls, left, right):
        erased = min(-left, right)
        return cls(left + erased, right - erased, erased)


def erase(b0, b1):
    return astuple(Loops.after_erasing(b0, b1))


def untwist(a0, a1, b0, b1):
    sign = 1 if a0 > a1 else -1
    left, right = Strip(a0, b0).reflected(sign), Strip(a1, b1).reflected(sign)
    twist = min(left.a - right.a, right.b - left.b)
    left, right = (
        Strip(min(right.a - left.b, left.a), left.b + twist).reflected(sign),
        Strip(max(left.a - right.b, right.a), right.b - twist).reflected(sign),
    )
    return left.a, right.a, left.b, right.b
