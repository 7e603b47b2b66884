from collections import Counter

from hypothesis import given

from dynnikov.proofs.operations import references

import oracle
from strategies import laminations


@given(laminations(bound=8))
def test_the_walk_agrees_with_the_oracle(lamination):
    a, b = lamination.a, lamination.b
    assert references.walked_count(a, b) == oracle.count(a, b)
    assert Counter(x.coordinates for x in references.curves(a, b)) == oracle.components(a, b)


def test_a_word_is_written_out():
    assert references.written_out("(1 -2^2)^-2 3^0 -3^-1") == [2, 2, -1, 2, 2, -1, 3]
