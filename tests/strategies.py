"""Hypothesis strategies and examples that the tests share."""

from hypothesis import strategies as st

from dynnikov import Lamination
from dynnikov.proofs.operations import samples

PAPER_EXAMPLE = Lamination((-1, -2, -2, 1), (-1, 2, -2, 2))
HUGE = st.integers(-(10**40), 10**40) | st.sampled_from([10**40, -(10**40)])
DISKS = st.integers(3, 9)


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
    return (Lamination(a, b) for a, b in samples.box(punctures, bound))


def twist_word(i, j, power):
    return f"({' '.join(map(str, range(i, j)))})^{(j - i + 1) * power}"


def spans(n):
    """(i, j) for each round curve."""
    return st.sampled_from(samples.spans(n))


def uniform(n, bound):
    rows = st.lists(st.integers(-bound, bound), min_size=2 * n - 4, max_size=2 * n - 4)
    return rows.filter(any).map(lambda row: Lamination(row[: n - 2], row[n - 2 :]))


@st.composite
def braids(draw, n, powers=HUGE):
    """Twists about round curves, with random letters between them."""
    parts = draw(st.lists(st.tuples(spans(n), powers, words(n, 8)), max_size=4))
    return " ".join(f"{twist_word(*span, power)} {letters}" for span, power, letters in parts)


def multicurves(n):
    twisted = st.builds(Lamination.act, uniform(n, 4), braids(n))
    return uniform(n, 3) | uniform(n, 10**12) | twisted


def curves(n, powers=HUGE):
    round_curves = spans(n).map(lambda span: Lamination.round_curve(*span, punctures=n))
    return st.builds(Lamination.act, round_curves, braids(n, powers))


def on_one_disk(*kinds, disks=DISKS):
    return disks.flatmap(lambda n: st.tuples(*(kind(n) for kind in kinds)))
