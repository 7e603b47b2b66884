from itertools import product

import z3
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov.verify.solving.omega import integer_point

SIZE = 3
ROW = st.tuples(st.integers(-30, 30), *[st.integers(-9, 9)] * SIZE)


@st.composite
def systems(draw):
    """Half-spaces, and thin slabs, which can hold rational points but no integer one."""
    rows = draw(st.lists(ROW, max_size=3))
    for constant, *weights in draw(st.lists(ROW, min_size=1, max_size=3)):
        width = draw(st.integers(0, 5))
        rows += [(constant, *weights), (width - constant, *(-weight for weight in weights))]
    return rows


def satisfies(rows, point):
    return all(sum(w * x for w, x in zip(row, point, strict=True)) >= 0 for row in rows)


def is_solvable(rows):
    point = integer_point(rows, SIZE, lambda: None)
    assert point is None or (point[0] == 1 and satisfies(rows, point))
    return point is not None


@settings(max_examples=300)
@given(systems())
def test_agrees_with_brute_force_in_a_box(rows):
    box = [(4, *(sign * (j == k) for j in range(SIZE))) for k in range(SIZE) for sign in (1, -1)]
    points = product([1], *[range(-4, 5)] * SIZE)
    assert is_solvable(rows + box) == any(satisfies(rows, point) for point in points)


@settings(max_examples=150)
@given(systems())
def test_agrees_with_z3_without_bounds(rows):
    # The older simplex that the proofs use can wander for ever along a thin slab.
    solver, point = z3.SimpleSolver(), [1, *z3.Ints("x y z")]
    solver.set(timeout=60_000)
    solver.add(*(sum(w * x for w, x in zip(row, point, strict=True)) >= 0 for row in rows))
    assert solver.check() == (z3.sat if is_solvable(rows) else z3.unsat)


def test_a_region_with_rational_points_only():
    # 27 ≤ 11x + 13y ≤ 45 and -10 ≤ 7x - 9y ≤ 4
    rows = [(-27, 11, 13, 0), (45, -11, -13, 0), (10, 7, -9, 0), (4, -7, 9, 0)]
    assert satisfies(rows, (1, 1.5, 1.5, 0))
    assert not is_solvable(rows)
