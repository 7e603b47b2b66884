"""Iteration: generators, and the loops inside `any`, `next`, `in`, `max` and `tuple`.

Over a sequence of any length, a loop becomes a fresh index with facts that define it, such as
"the first item that passes". The facts about every index are later stated for each index that
the query mentions. That loses knowledge but adds nothing false, so a proof is still a proof.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import ClassVar

from dynnikov.verify.python.execution import Execution
from dynnikov.verify.python.sequences import Listed, Mapper, Sequence, Sliced, as_tuple
from dynnikov.verify.python.values import (
    ListValue,
    Unsupported,
    Value,
    as_int,
    is_int,
    is_number,
    kind_of,
    merge,
    select,
)
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, Term, and_, implies, in_range, less, not_

MAX_ITEMS = 10_000
_clock = count()

Producer = Callable[[Value], tuple[Bool, Value]]
"""Runs a generator's body on one item. Gives whether the item passes its filter, and the value."""


@dataclass(eq=False)
class Stream:
    """An iterator. Python's can be used up, so ours can be read only once."""

    source: Sequence
    produce: Producer | None = None
    used: bool = False
    created: int = field(default_factory=_clock.__next__)
    kind: ClassVar = "an iterator"


@dataclass(eq=False)
class OpenRange:
    """A range whose ends are terms."""

    items: Sequence
    kind: ClassVar = "a range"


def opened(execution: Execution, value: Value) -> Stream:
    """Start iterating over a value."""
    if isinstance(value, Stream):
        # The body of an unbounded loop runs once here, but many times in Python.
        if value.used or value.created < (execution.unbounded_loop or 0):
            raise Unsupported("an iterator that is read twice")
        value.used = True
        return value
    if isinstance(value, OpenRange):
        return Stream(value.items)
    return Stream(sequence_of(execution, value))


def sequence_of(execution: Execution, value: Value) -> Sequence:
    if isinstance(value, Sequence):
        return value
    if isinstance(value, range) and value[MAX_ITEMS:]:
        raise Unsupported(f"a range of more than {MAX_ITEMS:,} items")
    if isinstance(value, tuple | range | ListValue):
        return Listed(value.items if isinstance(value, ListValue) else tuple(value))
    if value is None or is_number(value):
        execution.fail()
    raise Unsupported(f"{kind_of(value)} used as a sequence")


def passive(execution: Execution, value: Value) -> Sequence:
    """The items of an iterable that runs no code, so that it cannot matter when they are read."""
    stream = opened(execution, value)
    if stream.produce:
        raise Unsupported("a generator that is read bit by bit; make it a list")
    return stream.source


def collect(execution: Execution, value: Value) -> Value:
    """Python's tuple(value)."""
    stream = opened(execution, value)
    source, produce = stream.source, stream.produce
    if produce is None:
        return as_tuple(source)
    if source.capacity is None:
        body = _generalize(execution, source, produce, source.length)
        if body(source.at(execution.fresh("any")))[0] is not True:
            raise Unsupported("a filter on a sequence of any length")
        return source.map(lambda item: body(item)[1])
    entries = [
        (present, passes, item)
        for j in range(source.capacity)
        for present, (passes, item) in _visit(execution, source, produce, j, True)
    ]
    if len(entries) == source.capacity and all(passes is True for _, passes, _ in entries):
        return as_tuple(Sliced(Listed(tuple(item for *_, item in entries)), 0, source.length))
    items: Value = ()
    for present, passes, item in entries:
        longer = execution.distribute(lambda old, new=item: (*old, new), items)
        items = merge(and_(present, passes), longer, items)
    return items


def search(
    execution: Execution, value: Value, wanted: Callable[[Value], Bool]
) -> tuple[Bool, Int, Value]:
    """Read up to the first wanted item. Gives whether there is one, its index, and the item."""
    stream = opened(execution, value)
    source = stream.source

    def test(item: Value) -> tuple[Bool, Value]:
        passes, item = stream.produce(item) if stream.produce else (True, item)
        return execution.branch([(passes, lambda: wanted(item)), (not_(passes), bool)]), item

    if source.capacity is None:
        first = execution.fresh("first")
        found = less(first, source.length)
        body = _generalize(
            execution, source, test, terms.minimum(terms.add(first, 1), source.length)
        )
        hit, item = body(source.at(first))
        end = terms.maximum(source.length, 0)
        execution.facts += [in_range(first, 0, terms.add(end, 1)), implies(found, hit)]
        execution.universals.append(
            lambda j: implies(in_range(j, 0, first), not_(body(source.at(j))[0]))
        )
        execution.indices.append(terms.sub(source.length, 1))
        return found, first, item
    found = False
    hits: list[tuple[Bool, Value]] = []
    for j in range(source.capacity):
        for _, (hit, item) in _visit(execution, source, test, j, not_(found)):
            hits.append((and_(less(j, source.length), hit), (j, item)))
            found = terms.or_(found, hits[-1][0])
    index, item = select(hits) if hits else (0, None)
    return found, index, item


def extremum(execution: Execution, sequence: Sequence, largest: bool) -> Int:
    """max or min of a sequence of integers whose length is a term."""
    execution.fail_if(terms.equal(sequence.length, 0))

    def item(index: Int) -> Int:
        if not is_int(value := sequence.at(index)):
            raise Unsupported("max or min of a sequence of any length that is not of integers")
        return as_int(value)

    if sequence.capacity is not None:
        best = item(0)
        for j in range(1, sequence.capacity):
            better = (terms.maximum if largest else terms.minimum)(best, item(j))
            best = terms.if_int(less(j, sequence.length), better, best)
        return best
    execution.refuse_nesting()
    where = execution.fresh("best")
    best = item(where)
    execution.facts.append(implies(less(0, sequence.length), in_range(where, 0, sequence.length)))
    execution.universals.append(
        lambda j: implies(
            in_range(j, 0, sequence.length),
            terms.at_most(item(j), best) if largest else terms.at_most(best, item(j)),
        )
    )
    return best


def _visit(
    execution: Execution, source: Sequence, produce: Producer, index: int, reached: Bool
) -> list[tuple[Bool, tuple[Bool, Value]]]:
    condition = and_(reached, less(index, source.length))
    return _run_body(execution, condition, produce, source.at(index))


def _run_body(
    execution: Execution, condition: Bool, produce: Producer, item: Value
) -> list[tuple[Bool, tuple[Bool, Value]]]:
    outer, execution.in_generator = execution.in_generator, True
    try:
        return execution.outcomes([(condition, lambda: produce(item))])
    finally:
        execution.in_generator = outer


def _generalize(execution: Execution, source: Sequence, produce: Producer, stop: Int) -> Mapper:
    """Run a loop's body once, on any item before `stop`, and return it as a formula."""
    execution.refuse_nesting()
    index = execution.fresh("any")
    sample = source.at(index)
    holes = [execution.fresh("item") for _ in _leaves(sample)]
    is_sample = and_(in_range(index, 0, stop), *map(terms.equal, holes, _leaves(sample)))
    unfilled = iter(holes)
    generic = _map_leaves(lambda _: next(unfilled), sample)
    execution.unbounded_loop = next(_clock)
    try:
        results = _run_body(execution, is_sample, produce, generic)
    finally:
        execution.unbounded_loop = None
    if not results:
        return lambda _: (True, 0)  # the body always raises, so no value of it is ever used

    def body(item: Value) -> Value:
        filled = dict(zip(holes, _leaves(item), strict=True))
        return _map_leaves(lambda leaf: terms.substitute(leaf, filled), results[0][1])

    return body


def _leaves(value: Value) -> list[Int]:
    if isinstance(value, tuple):
        return [leaf for item in value for leaf in _leaves(item)]
    if not is_int(value):
        raise Unsupported(f"{kind_of(value)} in a sequence of any length")
    return [value]


def _map_leaves(mapper: Mapper, value: Value) -> Value:
    if isinstance(value, tuple):
        return tuple(_map_leaves(mapper, item) for item in value)
    if value is not None and not isinstance(value, Term | int):
        raise Unsupported(f"{kind_of(value)} in a sequence of any length")
    return value if value is None else mapper(value)
