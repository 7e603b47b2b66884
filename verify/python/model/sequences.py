"""Tuples whose length is a term, so that one query can cover every length.

A sequence with a `capacity` is no longer than that, and loops over it are unrolled. One without
can be of any length; `dynnikov.verify.python.model.iteration` deals with those.
"""

import sys
from abc import abstractmethod
from collections.abc import Callable
from functools import cache, partial

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.values import Mergeable, Unsupported, Value, as_int, merge, select
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, Term, add, less, sub

Mapper = Callable[[Value], Value]
ANY_INDEX = terms.variable("index!")
LENGTH = terms.variable("length!")
"""The length of a claim's tuples. The name of every other unknown length ends with its name."""
LONGEST = sys.maxsize // 8
"""No tuple in memory is longer, since each item takes 8 bytes."""


class Sequence(Mergeable):
    """A tuple whose length is a term. It is negative only on a path that has already failed."""

    length: Int
    capacity: int | None
    kind = "a tuple whose length is not constant"

    @abstractmethod
    def at(self, index: Int) -> Value:
        """Return the item at 0 ≤ index < length.

        Elsewhere it is some value, but the same for a constant as for a term equal to it.
        Otherwise the facts about a loop could contradict each other, and prove anything.
        """

    @abstractmethod
    def map(self, mapper: Mapper) -> "Sequence": ...

    def total(self, stop: Int, execution: Execution) -> Int:
        """Return the sum of the first `stop` items, for 0 ≤ stop ≤ length."""
        assert self.capacity is not None
        indices = range(self.capacity)
        return add(*(terms.if_int(less(j, stop), as_int(self.at(j)), 0) for j in indices))

    def merged(self, condition: Bool, other: "Sequence") -> "Sequence":
        return Either(condition, self, other)


class Listed(Sequence):
    def __init__(self, items: tuple[Value, ...]) -> None:
        self.items = items
        self.length = self.capacity = len(items)

    def at(self, index: Int) -> Value:
        if not self.items:
            return 0
        if not isinstance(index, Term):
            return self.items[index if 0 <= index < len(self.items) else -1]
        return select([(terms.equal(index, j), item) for j, item in enumerate(self.items)])

    def map(self, mapper: Mapper) -> Sequence:
        return Listed(tuple(map(mapper, self.items)))


class Formula(Sequence):
    """Item j is `item(j)`."""

    def __init__(self, length: Int, capacity: int | None, item: Callable[[Int], Value]) -> None:
        self.length, self.capacity, self.item = length, capacity, cache(item)

    def at(self, index: Int) -> Value:
        return self.item(index)

    def map(self, mapper: Mapper) -> Sequence:
        return Formula(self.length, self.capacity, lambda index: mapper(self.item(index)))

    def total(self, stop: Int, execution: Execution) -> Int:
        if self.capacity is not None:
            return super().total(stop, execution)
        # One function for each formula, so that equal sums are known to be equal.
        template = as_int(self.item(ANY_INDEX))
        name = execution.named(("total", template), "total")
        total = partial(terms.apply, name)
        execution.define(
            name,
            terms.equal(total(0), 0),
            lambda j: terms.equal(total(add(j, 1)), add(total(j), as_int(self.item(j)))),
        )
        return total(stop)


class Sliced(Sequence):
    def __init__(self, whole: Sequence, start: Int, length: Int) -> None:
        self.whole, self.start, self.length, self.capacity = whole, start, length, whole.capacity

    def at(self, index: Int) -> Value:
        return self.whole.at(add(self.start, index))

    def map(self, mapper: Mapper) -> Sequence:
        return Sliced(self.whole.map(mapper), self.start, self.length)

    def total(self, stop: Int, execution: Execution) -> Int:
        whole = self.whole
        return sub(
            whole.total(add(self.start, stop), execution), whole.total(self.start, execution)
        )


class Joined(Sequence):
    def __init__(self, head: Sequence, tail: Sequence) -> None:
        self.head, self.tail, self.length = head, tail, add(head.length, tail.length)
        self.capacity = None
        if head.capacity is not None and tail.capacity is not None:
            self.capacity = head.capacity + tail.capacity

    def at(self, index: Int) -> Value:
        beyond = sub(index, self.head.length)
        return merge(less(beyond, 0), self.head.at(index), self.tail.at(beyond))

    def map(self, mapper: Mapper) -> Sequence:
        return Joined(self.head.map(mapper), self.tail.map(mapper))

    def total(self, stop: Int, execution: Execution) -> Int:
        beyond = sub(stop, self.head.length)
        whole_head = self.head.total(self.head.length, execution)
        return terms.if_int(
            terms.at_most(beyond, 0),
            self.head.total(stop, execution),
            add(whole_head, self.tail.total(beyond, execution)),
        )


class Either(Sequence):
    def __init__(self, condition: Bool, yes: Sequence, no: Sequence) -> None:
        self.condition, self.yes, self.no = condition, yes, no
        self.length = terms.if_int(condition, yes.length, no.length)
        self.capacity = None
        self._items: dict[Int, Value] = {}
        if yes.capacity is not None and no.capacity is not None:
            self.capacity = max(yes.capacity, no.capacity)

    def at(self, index: Int) -> Value:
        if 0 in (self.yes.capacity, self.no.capacity):
            return (self.yes if self.no.capacity == 0 else self.no).at(index)
        if index not in self._items:
            self._items[index] = merge(self.condition, self.yes.at(index), self.no.at(index))
        return self._items[index]

    def map(self, mapper: Mapper) -> Sequence:
        return Either(self.condition, self.yes.map(mapper), self.no.map(mapper))

    def total(self, stop: Int, execution: Execution) -> Int:
        yes, no = self.yes.total(stop, execution), self.no.total(stop, execution)
        return terms.if_int(self.condition, yes, no)


def as_tuple(sequence: Sequence) -> Value:
    """Return a sequence as a plain tuple if its length is constant."""
    if not isinstance(sequence.length, Term):
        return tuple(map(sequence.at, range(sequence.length)))
    if sequence.capacity is None:
        return sequence
    return Sliced(Listed(tuple(map(sequence.at, range(sequence.capacity)))), 0, sequence.length)


def concatenate(head: Sequence, tail: Sequence) -> Sequence:
    if head.capacity == 0 or tail.capacity == 0:
        return tail if head.capacity == 0 else head
    if isinstance(head, Listed) and isinstance(tail, Listed):
        return Listed(head.items + tail.items)
    return Joined(head, tail)


def backwards(items: Sequence) -> Sequence:
    last = sub(items.length, 1)
    return Formula(items.length, items.capacity, lambda j: items.at(sub(last, j)))


def word(execution: Execution, x: Int, length: Int = 0) -> Int:
    """Return a size or an index, which raises OverflowError unless it fits a machine word.

    `6 * len(a)` fits, since `a` is in memory. That bound only excuses this one error, and is never
    known as a fact: a proof may speak of tuples that Python does not build.
    """
    inputs = LENGTH if terms.at_most(0, LENGTH) in execution.known else 0
    lengths = (t for t in terms.subterms(x, length, inputs) if str(t.label).endswith(LENGTH.label))
    overflows = terms.not_(terms.in_range(x, -sys.maxsize - 1, sys.maxsize + 1))
    execution.fail_if(terms.and_(overflows, *(terms.at_most(t, LONGEST) for t in lengths)))
    return x


def position(execution: Execution, whole: Sequence, index: Int) -> Int:
    """Return where a subscript points, given that negative ones count from the end."""
    if whole.capacity is None and isinstance(index, Term):
        execution.exclude(less(index, 0))
        return index
    return terms.if_int(less(index, 0), add(index, whole.length), index)


def slice_of(
    execution: Execution, whole: Sequence, start: Value, stop: Value, step: Value
) -> Sequence:
    """Python's whole[start:stop:step]."""
    if isinstance(whole, Listed) and not any(isinstance(x, Term) for x in (start, stop, step)):
        return Listed(whole.items[start:stop:step])
    if (start, stop, step) == (None, None, -1):
        return backwards(whole)
    if step is not None:
        raise Unsupported("a slice with a step, unless all is constant; leave out the step")
    first = 0 if start is None else position(execution, whole, start)
    last = whole.length if stop is None else position(execution, whole, stop)
    if whole.capacity is None:
        execution.exclude(terms.or_(less(first, 0), less(last, first), less(whole.length, last)))
    else:
        first = terms.minimum(terms.maximum(first, 0), whole.length)
        last = last if stop is None else terms.minimum(terms.maximum(last, first), whole.length)
    return Sliced(whole, first, sub(last, first))
