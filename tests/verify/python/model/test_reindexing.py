"""A tuple that is recognised as slices has the length and the items that Python gives it."""

from functools import partial
from itertools import product

import pytest

from dynnikov.verify.python.model.reindexing import Indices, all_but_one
from dynnikov.verify.python.model.sequences import ANY_INDEX, Formula
from dynnikov.verify.solving.terms import (
    add,
    and_,
    apply,
    at_most,
    equal,
    if_int,
    less,
    not_,
    sub,
    substitute,
    variable,
)

N, K = variable("n"), variable("k")
a, b = partial(apply, "a"), partial(apply, "b")
CASES = list(product(range(5), range(-2, 7)))


def items(sequence, n, k):
    model = {N: n, K: k}
    return [substitute(sequence.at(j), model) for j in range(substitute(sequence.length, model))]


@pytest.mark.parametrize(
    "item",
    [
        lambda j: a(add(j, K)),
        lambda j: if_int(less(j, K), a(j), a(add(j, 1))),
        lambda j: if_int(at_most(j, K), b(j), a(sub(j, 1))),
        lambda j: a(add(j, if_int(at_most(K, j), 1, 0))),
        lambda j: if_int(and_(less(0, j), less(j, K)), a(j), b(j)),
    ],
)
def test_a_tuple_rebuilt_by_index(item):
    sliced = Indices(N, None, partial(add, 1)).map(item)
    assert not isinstance(sliced, Formula)
    for n, k in CASES:
        assert items(sliced, n, k) == [substitute(item(j + 1), {K: k}) for j in range(n)]


@pytest.mark.parametrize("item", [lambda j: a(add(j, j)), lambda j: a(sub(K, j)), lambda j: a(K)])
def test_one_that_is_not_slices_is_left_alone(item):
    assert isinstance(Indices(N, None, add).map(item), Formula)


@pytest.mark.parametrize("sides", [(ANY_INDEX, K), (K, ANY_INDEX)])
def test_a_filter_that_drops_one_index(sides):
    kept = all_but_one(Formula(N, None, a), not_(equal(*sides)))
    for n, k in CASES:
        assert items(kept, n, k) == [a(j) for j in range(n) if j != k]


@pytest.mark.parametrize("is_kept", [equal(ANY_INDEX, K), not_(equal(a(ANY_INDEX), 0)), False])
def test_no_other_filter_is_recognised(is_kept):
    assert all_but_one(Formula(N, None, a), is_kept) is None
