"""A user's own proofs, which between them take every step of `dynnikov.verify.steps`."""

from dynnikov.verify import assume
from dynnikov.verify.steps import hide, identify, invariant, law, opaque, show, use


def double(x: int) -> int:
    return 2 * x


def double_grows(x: int) -> bool:
    assume(x >= 0)
    return double(x) >= x


def with_a_hidden_function(x: int) -> bool:
    assume(x >= 0)
    hide(double)
    use(double_grows, x)
    show(is_natural, double(x))
    return double(x) >= 0


def is_natural(x: int) -> bool:
    return x >= 0


@opaque
def weight(row: tuple[int, ...]) -> int:
    return sum(x * x for x in row)


@law
def weights_are_natural(row: tuple[int, ...]) -> bool:
    """No weight is negative."""
    return weight(row) >= 0


def with_a_law(row: tuple[int, ...]) -> bool:
    copy = tuple(x + 0 for x in row)
    use(weights_are_natural, row)
    identify(copy, row)
    return weight(copy) >= 0


def without_the_law(row: tuple[int, ...]) -> bool:
    return weight(row) >= 0


def steps_down(x: int) -> int:
    total = 0
    while x > 0:
        x, total = x - 1, total + 2
    return total


def two_a_step(x: int, initial_x: int, total: int, turns: int) -> bool:
    return x >= 0 and x + turns == initial_x and total == 2 * turns


def remaining(x: int) -> int:
    return x


def afterwards(new_total: int) -> None:
    use(double_grows, new_total)


def with_an_invariant(x: int) -> bool:
    assume(x >= 0)
    invariant(two_a_step, measure=remaining, hints=(afterwards,))
    return steps_down(x) == 2 * x
