"""Step 5 gives the number of closed paths.

The moves go on working on three strips, and lower the complexity. Step 5's formula falls by just
what they erase. Once some b is zero, filling and one more erasing leave nothing.
"""

from dynnikov.algorithm import three_puncture_count
from dynnikov.extended import Vector, complexity, is_central
from dynnikov.moves import fill
from dynnikov.proofs.laws import empty, euclid
from dynnikov.proofs.picture import advance, closed_paths, is_crossing, picture
from dynnikov.proofs.registry import THREE, obligation
from dynnikov.proofs.specification import Triple, after_move, without_strip
from dynnikov.proofs.strands.either_move import move_keeps_central
from dynnikov.proofs.strands.whole_states import filling_keeps_paths, move_keeps_paths
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import invariant, show, use

STEP_FIVE = "Step 5, on strands"


def pivot(b: Vector) -> int:
    return 1 if b[1] > 0 else 2


def triple(numbers: Vector) -> Triple:
    return numbers[0], numbers[1], numbers[2]


@obligation("strands.three.moves_keep_the_formula", cites=STEP_FIVE, scope=THREE)
def moves_keep_the_formula(a: Triple, b: Triple) -> bool:
    """While no b is zero a move applies. It keeps the state central, lowers the complexity, and
    lowers Step 5's formula by the number of curves that it erases."""
    assume(is_central(a, b) and 0 not in b)
    i = pivot(b)
    if not b[i - 1] < 0 < b[i]:
        return False
    new_a, new_b, erased = after_move(a, b, 1) if i == 1 else after_move(a, b, 2)
    if not (is_central(new_a, new_b) and complexity(new_b) < complexity(b)):
        return False
    use(euclid, a[1], b[1], new_a[1], new_b[1])
    use(euclid, new_a[1], new_b[1], a[1], b[1])
    return agree(three_puncture_count(new_a, new_b) + erased, three_puncture_count(a, b))


@obligation("strands.three.formula_at_the_end", cites=STEP_FIVE, scope=THREE)
def formula_at_the_end(a: Triple, b: Triple, i: int) -> bool:
    """If some b is zero, filling leaves (0,0; -m,m), where m is the value of Step 5's formula."""
    assume(is_central(a, b) and 0 <= i < 3 and b[i] == 0)
    use(euclid, a[1], b[1], a[1], b[1])
    m = three_puncture_count(a, b)
    return m >= 0 and agree(fill(a, b, i), ((0, 0), (-m, m)))


@obligation("strands.three.two_strips", cites=STEP_FIVE, scope="all integers, n = 2")
def two_strips(m: int, arc: int, x: int) -> bool:
    """The 2m crossings of (0,0; -m,m) pair off, x with -1-x, into m closed paths."""
    a, b = (0, 0), (-m, m)
    assume(m >= 0 and is_crossing(b, arc, x))
    partner = advance(a, b, (arc, x, True))
    return -m <= x < m and partner == (1, -1 - x, False) and advance(a, b, partner) == (1, x, True)


def three_central_strips(a: Vector, b: Vector) -> bool:
    return len(a) == len(b) == 3 and is_central(a, b)


def excess(a: Vector, b: Vector) -> int:
    return three_puncture_count(triple(a), triple(b)) - closed_paths(a, b)


def excess_is_kept(a: Vector, b: Vector, initial_a: Vector, initial_b: Vector) -> bool:
    """Step 5's formula and the number of closed paths differ as they did."""
    return three_central_strips(a, b) and excess(a, b) == excess(initial_a, initial_b)


def complexity_of_three(b: Vector) -> Triple:
    return complexity(triple(b))


def _formula_is_right(a: Vector, b: Vector) -> bool:
    initial_a, initial_b = a, b
    while 0 not in triple(b):
        use(moves_keep_the_formula, triple(a), triple(b))
        use(move_keeps_central, a, b, pivot(b))
        use(move_keeps_paths, a, b, pivot(b))
        a, b, _ = after_move(a, b, pivot(b))
    i = triple(b).index(0)
    use(formula_at_the_end, triple(a), triple(b), i)
    use(filling_keeps_paths, a, b, i)
    two_a, two_b = without_strip(a, b, i)
    if two_b[1] > 0:
        use(move_keeps_paths, two_a, two_b, 1)
        use(empty, picture(*after_move(two_a, two_b, 1)[:2]))
    else:
        use(empty, picture(two_a, two_b))
    return excess(initial_a, initial_b) == 0


@obligation(
    "strands.three.counts_the_paths",
    cites=STEP_FIVE,
    scope=THREE,
    examples=(((0, 4, 0), (-10, 6, 4)),),
)
def step_five_counts_the_paths(a: Vector, b: Vector) -> bool:
    """On three strips, Step 5's formula is the number of closed paths."""
    invariant(excess_is_kept, of=_formula_is_right, measure=complexity_of_three)
    assume(three_central_strips(a, b))
    show(_formula_is_right, a, b)
    return agree(three_puncture_count(triple(a), triple(b)), closed_paths(a, b))
