"""Hypothesis strategies and examples that the tests share."""

from itertools import product

from hypothesis import strategies as st

from dynnikov import Lamination

PAPER_EXAMPLE = Lamination((-1, -2, -2, 1), (-1, 2, -2, 2))


@st.composite
def laminations(draw, bound=30, max_punctures=8):
    size = draw(st.integers(1, max_punctures - 2))
    numbers = st.lists(st.integers(-bound, bound), min_size=2 * size, max_size=2 * size)
    row = draw(numbers.filter(any))
    return Lamination(row[:size], row[size:])


def words(punctures, max_size=30):
    letters = [sign * i for i in range(1, punctures) for sign in (1, -1)]
    return st.lists(st.sampled_from(letters), max_size=max_size)


def box(punctures, bound):
    """Every lamination with coordinates within ±bound."""
    size = punctures - 2
    for row in product(range(-bound, bound + 1), repeat=2 * size):
        if any(row):
            yield Lamination(row[:size], row[size:])
