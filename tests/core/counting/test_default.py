import random
from itertools import pairwise
from math import gcd

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import Lamination
from dynnikov.counting.components import closed_bands
from dynnikov.counting.stacks import simplify_all
from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import complexity, is_central
from dynnikov.proofs.operations.references import by_letters, round_twist, twisted

import oracle
from strategies import PAPER_EXAMPLE, box, laminations, words

BOXES = [(3, 12), (4, 4), (5, 2), (6, 1)]


def check_against_the_oracle(lamination):
    curves = oracle.components(lamination.a, lamination.b)
    assert lamination.count() == curves.total()
    assert lamination.count("paper") == curves.total()
    assert count_by_bands(*lamination.extended()) == curves.total()
    assert {(c.a, c.b): copies for c, copies in lamination.components().items()} == curves


@pytest.mark.parametrize(("punctures", "bound"), BOXES)
def test_every_path_agrees_with_the_oracle_on_a_box(punctures, bound):
    for lamination in box(punctures, bound):
        check_against_the_oracle(lamination)


@given(laminations(bound=200, max_punctures=12))
def test_every_path_agrees_with_the_oracle_beyond(lamination):
    check_against_the_oracle(lamination)


@given(laminations(), st.integers(0, 30))
def test_moves_can_hand_over_to_bands_at_any_point(lamination, budget):
    a, b, erased = simplify_all(*lamination.extended(), budget)
    assert is_central(a, b)
    assert erased + count_by_bands(a, b) == oracle.count(lamination.a, lamination.b)


@given(laminations(bound=10**60, max_punctures=3))
def test_three_punctures_give_the_gcd(lamination):
    assert lamination.count() == gcd(*lamination.a, *lamination.b)


@given(laminations(bound=9), st.data())
def test_high_twists_close_in_few_steps(lamination, data):
    n = lamination.punctures
    i = data.draw(st.integers(1, n - 1))
    j = data.draw(st.integers(i + 1, n))
    spiral = twisted((lamination.a, lamination.b), round_twist(i, j), 10**50)
    image = Lamination(*by_letters(spiral, data.draw(words(n))))
    passages = []
    closed = sum(width for _, width in closed_bands(*image.extended(), passages))
    assert closed == image.count() == lamination.count()
    assert len(passages) < 100 * n * n


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ((1, 0), (-(10**30), 10**30), 1),
        ((6 * 10**20, 1, 0), (4, -(10**21), 9), 4),
        ((-573147844013817084100, 1), (-354224848179261915076, 927372692193078999174), 2),
    ],
)
def test_known_values(a, b, expected):
    assert Lamination(a, b).count() == expected


def test_scaling_multiplies_the_count_at_a_thousand_digits():
    generator = random.Random(0)
    a, b = ([generator.randint(-(10**1000), 10**1000) for _ in range(3)] for _ in "ab")
    scaled = Lamination([77 * x for x in a], [77 * x for x in b])
    assert scaled.count() == 77 * Lamination(a, b).count()


def test_the_trace_shows_the_states_of_the_paper():
    assert [tuple(move) for move in PAPER_EXAMPLE.trace()] == [
        ("extend", 0, (0, -1, -2, -2, 1, 0), (-3, -1, 2, -2, 2, 2), 0),
        ("Ib", 2, (0, -1, -2, -2, 1, 0), (-3, 0, 1, -2, 2, 2), 0),
        ("fill", 1, (0, -2, -2, 1, 0), (-3, 1, -2, 2, 2), 0),
        ("Ib", 1, (0, -1, -2, 1, 0), (-1, -1, -2, 2, 2), 0),
        ("IIb", 3, (0, -1, -1, 0, 0), (-1, -1, 1, -1, 2), 0),
        ("erase", 2, (0, -1, -1, 0, 0), (-1, 0, 0, -1, 2), 1),
        ("fill", 1, (0, -1, 0, 0), (-1, 0, -1, 2), 1),
        ("fill", 1, (0, 0, 0), (-1, -1, 2), 1),
    ]


@given(laminations())
def test_a_run_stays_central_and_gets_simpler(lamination):
    moves = list(lamination.trace())
    assert all(is_central(move.a, move.b) for move in moves)
    assert all(complexity(new.b) < complexity(old.b) for old, new in pairwise(moves))


def test_the_components_of_the_example():
    assert PAPER_EXAMPLE.components() == {
        Lamination((0, -1, -1, 0), (-1, 2, -1, 1)): 1,
        Lamination((0, 0, 0, 1), (0, 0, -1, 0)): 1,
        Lamination((-1, -1, -1, 0), (0, 0, 0, 1)): 1,
    }
