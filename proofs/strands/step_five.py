"""Step 5 gives the number of closed paths.

The moves go on working on three strips, and lower the complexity. Step 5's formula falls by just
what they erase. Once some b is zero only two strips matter, and their paths can be seen directly.
"""

from dynnikov.algorithm import three_puncture_count
from dynnikov.extended import complexity, is_central, window_at, with_window
from dynnikov.moves import erase, fill, untwist
from dynnikov.proofs.paper.euclid import step_law, zero_law
from dynnikov.proofs.picture import advance, is_crossing
from dynnikov.proofs.registry import THREE, obligation
from dynnikov.proofs.specification import Triple
from dynnikov.verify import agree, assume

STEP_FIVE = "Step 5, on strands"


@obligation("strands.three.moves_keep_the_formula", cites=STEP_FIVE, scope=THREE)
def moves_keep_the_formula(a: Triple, b: Triple) -> bool:
    """While no b is zero a move applies. It keeps the state central, lowers the complexity, and
    lowers Step 5's formula by the number of curves that it erases."""
    assume(is_central(a, b) and 0 not in b)
    i = 1 if b[1] > 0 else 2
    a0, a1, b0, b1 = window_at(a, b, i)
    if not b0 < 0 < b1:
        return False
    a0, a1, b0, b1, erased = (a0, a1, *erase(b0, b1)) if a0 == a1 else (*untwist(a0, a1, b0, b1), 0)
    new_a, new_b = with_window(a, b, i, (a0, a1, b0, b1))
    if not (is_central(new_a, new_b) and complexity(new_b) < complexity(b)):
        return False
    old, new = (a[1], b[1]), (new_a[1], new_b[1])
    assume(step_law(*old, *new) and zero_law(*old) and zero_law(*new))
    return agree(three_puncture_count(new_a, new_b) + erased, three_puncture_count(a, b))


@obligation("strands.three.formula_at_the_end", cites=STEP_FIVE, scope=THREE)
def formula_at_the_end(a: Triple, b: Triple, i: int) -> bool:
    """If some b is zero, filling leaves (0,0; -m,m), where m is the value of Step 5's formula."""
    assume(is_central(a, b) and 0 <= i < 3 and b[i] == 0 and zero_law(a[1], b[1]))
    m = three_puncture_count(a, b)
    return m >= 0 and agree(fill(a, b, i), ((0, 0), (-m, m)))


@obligation("strands.three.two_strips", cites=STEP_FIVE, scope="all integers, n = 2")
def two_strips(m: int, arc: int, x: int) -> bool:
    """The 2m crossings of (0,0; -m,m) pair off, x with -1-x, into m closed paths."""
    a, b = (0, 0), (-m, m)
    assume(m >= 0 and is_crossing(b, arc, x))
    partner = advance(a, b, (arc, x, True))
    return -m <= x < m and partner == (1, -1 - x, False) and advance(a, b, partner) == (1, x, True)
