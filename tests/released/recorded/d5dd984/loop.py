# loop.py
from dynnikov.verify import assume
from dynnikov.verify.steps import by_contract, invariant


def halve(x: int) -> int:
    return x // 2


def halvings(x: int) -> int:
    count = 0
    while x > 0:
        x, count = halve(x), count + 1
    return count


def halve_shrinks(x: int) -> bool:
    assume(x > 0)
    return 0 <= halve(x) < x


def paid_for(x: int, initial_x: int, count: int) -> bool:
    """Each turn has taken at least 1 from x."""
    return x >= 0 and count <= initial_x - x


def size(x: int) -> int:
    return x


def few_halvings(x: int) -> bool:
    assume(x >= 0)
    by_contract(halve, halve_shrinks)
    invariant(paid_for, measure=size)
    return halvings(x) <= x
