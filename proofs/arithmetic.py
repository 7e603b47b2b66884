"""A few facts about products and remainders.

Solvers are unreliable once they must multiply. So the proofs of the loops treat a product as an
unknown function, and cite these lemmas about it.
"""

from dynnikov.proofs.registry import obligation
from dynnikov.verify import assume
from dynnikov.verify.steps import use

ARITHMETIC = "Arithmetic"
INTEGERS = "all integers"


@obligation("arithmetic.division", cites=ARITHMETIC, scope=INTEGERS)
def division(x: int, y: int) -> bool:
    """x is its quotient times y, plus a remainder that is less than y."""
    assume(y > 0)
    return x == x // y * y + x % y and 0 <= x % y < y


@obligation("arithmetic.keeps_signs", cites=ARITHMETIC, scope=INTEGERS)
def keeps_signs(k: int, y: int) -> bool:
    """A product of natural numbers is natural."""
    return k < 0 or y < 0 or k * y >= 0


@obligation("arithmetic.distributes", cites=ARITHMETIC, scope=INTEGERS)
def distributes(j: int, k: int, y: int) -> bool:
    """Multiples of y add up, and change their sign with y."""
    return (j + k) * y == j * y + k * y and (j + k) * -y == -((j + k) * y) and j * -y == -(j * y)


@obligation("arithmetic.multiples_grow", cites=ARITHMETIC, scope=INTEGERS, examples=((2, 5, 3),))
def multiples_grow(j: int, k: int, y: int) -> bool:
    """A higher multiple of y is at least y more."""
    assume(y >= 0)
    use(keeps_signs, k - j - 1, y)
    use(distributes, j, 1, y)
    use(distributes, j + 1, k - j - 1, y)
    return j >= k or j * y + y <= k * y


@obligation("arithmetic.same_remainder", cites=ARITHMETIC, scope=INTEGERS, examples=((7, 5, 3),))
def same_remainder(x: int, k: int, y: int) -> bool:
    """Taking away a multiple of y keeps the remainder."""
    assume(y > 0)
    less = x - k * y
    use(division, x, y)
    use(division, less, y)
    use(distributes, less // y, k, y)
    use(multiples_grow, x // y, less // y + k, y)
    use(multiples_grow, less // y + k, x // y, y)
    return x % y == less % y
