"""Tuples rebuilt by index, as in `tuple(a[j + (j >= i)] for j in range(len(a) - 1))`.

To see that such a tuple has the sums of `a[:i] + a[i + 1:]` would take induction. So it is
recognised as the slices that it is.
"""

from functools import partial

from dynnikov.verify.python.model.sequences import (
    ANY_INDEX,
    Formula,
    Joined,
    Mapper,
    Sequence,
    Sliced,
)
from dynnikov.verify.python.model.values import is_int
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, Term, add, sub, subterms

MAX_CUTS = 3


class Indices(Formula):
    """The items of a range."""

    def map(self, mapper: Mapper) -> Sequence:
        mapped = super().map(mapper)
        item = mapped.at(ANY_INDEX)
        return (is_int(item) and _as_slices(item, 0, self.length, MAX_CUTS)) or mapped


def all_but_one(items: Sequence, is_kept: Bool) -> Sequence | None:
    """Return the items that pass the filter ANY_INDEX != c, or None for any other filter."""
    is_dropped = terms.not_(is_kept)
    if not isinstance(is_dropped, Term) or is_dropped.op != "zero":
        return None
    (gap,), length = is_dropped.args, items.length
    for index in (sub(ANY_INDEX, gap), add(ANY_INDEX, gap)):
        if ANY_INDEX not in subterms(index):
            cut = terms.if_int(terms.in_range(index, 0, length), index, length)
            rest = terms.minimum(add(cut, 1), length)
            return Joined(Sliced(items, 0, cut), Sliced(items, rest, sub(length, rest)))
    return None


def _as_slices(item: Int, start: Int, stop: Int, cuts: int) -> Sequence | None:
    """Return the items from start up to stop ≥ start as slices of unknown tuples, if they are."""
    if isinstance(item, Term) and item.op == "apply" and len(item.args) == 1:
        shift = sub(item.args[0], ANY_INDEX)
        if ANY_INDEX not in subterms(shift):
            whole = Formula(add(stop, shift), None, partial(terms.apply, item.label))
            return Sliced(whole, add(start, shift), sub(stop, start))
    for test in (each for each in subterms(item) if cuts and each.op == "nonpositive"):
        (gap,) = test.args
        # Either j + c ≤ 0, which holds just below 1 - c, or c - j ≤ 0, which fails just below c.
        for cut, below in ((sub(add(1, ANY_INDEX), gap), True), (add(gap, ANY_INDEX), False)):
            if ANY_INDEX not in subterms(cut):
                cut = terms.minimum(terms.maximum(cut, start), stop)
                head = _as_slices(terms.substitute(item, {test: below}), start, cut, cuts - 1)
                tail = _as_slices(terms.substitute(item, {test: not below}), cut, stop, cuts - 1)
                return head and tail and Joined(head, tail)
    return None
