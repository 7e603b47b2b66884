"""Iteration: generators, and the loops inside `any`, `next`, `in`, `max` and `tuple`.

Over a sequence of any length, `all` and `any` become "for all". Each other loop becomes a fresh
index with facts that define it, such as "the first item that passes".
"""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from functools import partial
from typing import ClassVar

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.reindexing import Indices, all_but_one
from dynnikov.verify.python.model.sequences import (
    ANY_INDEX,
    Listed,
    Mapper,
    Sequence,
    Sliced,
    as_tuple,
    word,
)
from dynnikov.verify.python.model.values import (
    ListValue,
    Unsupported,
    Value,
    as_int,
    clock,
    is_int,
    is_number,
    kind_of,
    merge,
    options_of,
    select,
)
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, Term, and_, implies, in_range, less, not_

MAX_ITEMS = 10_000

Producer = Callable[[Value], tuple[Bool, Value]]
"""Runs a generator's body on one item. Gives whether the item passes its filter, and the value."""


@dataclass(eq=False)
class Stream:
    """An iterator. Python's can be used up, so ours can be read only once."""

    source: Sequence
    produce: Producer | None = None
    used: bool = False
    created: int = field(default_factory=clock)
    lists: dict[ListValue, int] = field(default_factory=dict)
    """The lists that it reads, with how often each had been written when it was made."""
    kind: ClassVar = "an iterator"

    def reading(self, *sources: Value) -> "Stream":
        for _, source in (option for each in sources for option in options_of(each)):
            if isinstance(source, ListValue):
                self.lists[source] = len(source.history)
            elif isinstance(source, Stream):
                self.lists |= source.lists
        return self

    def check_unchanged(self) -> None:
        if any(len(each.history) != writes for each, writes in self.lists.items()):
            raise Unsupported("changing a list while iterating over it; iterate over a copy")


@dataclass(eq=False)
class OpenRange:
    """A range whose ends are terms."""

    items: Sequence
    kind: ClassVar = "a range"


def opened(execution: Execution, value: Value) -> Stream:
    """Start iterating over a value."""
    if isinstance(value, Stream):
        # The body of an unbounded loop runs once here, but many times in Python.
        if value.used or value.created < execution.repeated_since:
            raise Unsupported("an iterator that is read twice; make it a tuple")
        value.check_unchanged()
        value.used = True
        return value
    if isinstance(value, OpenRange):
        return Stream(value.items)
    return Stream(sequence_of(execution, value)).reading(value)


def sequence_of(execution: Execution, value: Value) -> Sequence:
    if isinstance(value, Sequence):
        return value
    if isinstance(value, range) and value[MAX_ITEMS:]:
        raise Unsupported(f"a range of more than {MAX_ITEMS:,} items; use a formula")
    if isinstance(value, tuple | range):
        return Listed(tuple(value))
    if isinstance(value, ListValue):
        versions = options_of(value.items(execution.guard))
        items: Sequence = select([(when, sequence_of(execution, x)) for when, x in versions])
        return items
    if value is None or is_number(value):
        execution.fail()
    raise Unsupported(f"{kind_of(value)} used as a sequence; use a tuple or a list")


def passive(execution: Execution, value: Value) -> Sequence:
    """Return the items of an iterable that runs no code, so that they may be read at any time."""
    stream = opened(execution, value)
    if stream.produce:
        raise Unsupported("a generator that is read bit by bit; make it a list")
    return stream.source


def collect(execution: Execution, value: Value, is_stored: bool = True) -> Value:
    """Return Python's tuple(value). `sum` and `max` read the items, but do not store them."""
    if isinstance(value, ListValue):
        return value.items(execution.guard)
    stream = opened(execution, value)
    source, produce = stream.source, stream.produce
    if produce is None:
        if is_stored and isinstance(source, Indices):  # Python asks a range for its length
            word(execution, source.length)
        return as_tuple(source)
    if source.capacity is None:
        body = _generalize(execution, source, produce, source.length)
        mapped, is_kept = source.map(lambda item: body(item)[1]), body(source.at(ANY_INDEX))[0]
        if kept := mapped if is_kept is True else all_but_one(mapped, is_kept):
            return kept
        raise Unsupported("a filter on a sequence of any length; join slices instead")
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


def every(execution: Execution, value: Value, holds: Callable[[Value], Bool]) -> Bool:
    """Return whether all the items pass a test."""
    stream = opened(execution, value)
    source, exception = stream.source, partial(_tested, execution, stream, lambda x: not_(holds(x)))
    if source.capacity is not None:
        return not_(_search(execution, source, exception)[0])
    # Python stops at the first exception. To rule out errors beyond it too can only hinder a proof.
    index, outer = execution.fresh("each"), len(execution.known)
    within = in_range(index, 0, source.length)
    with execution.scope():
        results = _run_repeatedly(execution, within, exception, source.at(index), index)
        # What defines a search is known while its steps are proved, so it must not rest on them.
        learned = execution.in_search or and_(*execution.known[outer:])
    passes = not_(results[0][1][0]) if results else True
    body, sample = implies(within, and_(learned, passes)), implies(and_(within, learned), passes)
    fact = terms.for_all(index, body, sample)
    return execution.facts.setdefault(terms.substitute(body, {index: ANY_INDEX}), fact)


def search(
    execution: Execution, value: Value, wanted: Callable[[Value], Bool]
) -> tuple[Bool, Int, Value]:
    """Find the first wanted item. Return whether there is one, its index, and the item."""
    stream = opened(execution, value)
    return _search(execution, stream.source, partial(_tested, execution, stream, wanted))


def _tested(
    execution: Execution, stream: Stream, wanted: Callable[[Value], Bool], item: Value
) -> tuple[Bool, Value]:
    passes, item = stream.produce(item) if stream.produce else (True, item)
    return execution.branch([(passes, lambda: wanted(item)), (not_(passes), bool)]), item


def _search(execution: Execution, source: Sequence, test: Producer) -> tuple[Bool, Int, Value]:
    if source.capacity is None:
        stop = terms.variable(stop_name := execution.fresh_name("stop"))
        with execution.setting(in_search=True):
            body = _generalize(execution, source, test, terms.minimum(stop, source.length))
        # One index for each search, so that equal searches plainly agree.
        name = execution.named(("first", source.length, body(source.at(ANY_INDEX))[0]), "first")
        first = terms.variable(name)
        execution.definitions[stop_name] = terms.equal(stop, terms.add(first, 1))
        found, end = less(first, source.length), terms.maximum(source.length, 0)
        hit, item = body(source.at(first))
        execution.define(
            name,
            and_(in_range(first, 0, terms.add(end, 1)), implies(found, hit)),
            lambda j: implies(in_range(j, 0, first), not_(body(source.at(j))[0])),
        )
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
    """Return the max or min of a sequence of integers whose length is a term."""
    execution.fail_if(terms.equal(sequence.length, 0))

    def item(index: Int) -> Int:
        if not is_int(value := sequence.at(index)):
            raise Unsupported("max or min of a sequence of any length; give it only integers")
        return as_int(value)

    if sequence.capacity is not None:
        best = item(0)
        for j in range(1, sequence.capacity):
            better = (terms.maximum if largest else terms.minimum)(best, item(j))
            best = terms.if_int(less(j, sequence.length), better, best)
        return best
    where = terms.variable(
        name := execution.named((largest, sequence.length, item(ANY_INDEX)), "best")
    )
    best = item(where)
    execution.define(
        name,
        implies(less(0, sequence.length), in_range(where, 0, sequence.length)),
        lambda j: implies(
            in_range(j, 0, sequence.length),
            terms.at_most(item(j), best) if largest else terms.at_most(best, item(j)),
        ),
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
    with without_effects(execution):
        return execution.outcomes([(condition, lambda: produce(item))])


def without_effects(execution: Execution) -> AbstractContextManager[None]:
    """Refuse `assume` and changes to lists, in code that Python may run in another order."""
    return execution.setting(in_generator=True, frozen_since=clock(), writable=())


def _run_repeatedly(
    execution: Execution, condition: Bool, produce: Producer, item: Value, *varying: Term
) -> list[tuple[Bool, tuple[Bool, Value]]]:
    with execution.repeating(), execution.setting(varying=execution.varying + varying):
        return _run_body(execution, condition, produce, item)


def _generalize(execution: Execution, source: Sequence, produce: Producer, stop: Int) -> Mapper:
    """Run a loop's body once, on any item before `stop`, and return it as a formula."""
    index = execution.fresh("any")
    sample = source.at(index)
    holes = [execution.fresh("item") for _ in _leaves(sample)]
    is_sample = and_(in_range(index, 0, stop), *map(terms.equal, holes, _leaves(sample)))
    unfilled = iter(holes)
    generic = _map_leaves(lambda _: next(unfilled), sample)
    with execution.scope():
        results = _run_repeatedly(execution, is_sample, produce, generic, *holes)
    if not results:
        return lambda _: (True, 0)  # the body always raises, so no value of it is ever used

    def body(item: Value) -> Value:
        filled = dict(zip(holes, _leaves(item), strict=True))
        return _map_leaves(lambda leaf: terms.substitute(leaf, filled), results[0][1])

    return body


def _leaves(value: Value) -> list[Int]:
    if type(value) is tuple:
        return [leaf for item in value for leaf in _leaves(item)]
    if not is_int(value):
        raise Unsupported(f"{kind_of(value)} in a sequence of any length; use integers")
    return [value]


def _map_leaves(mapper: Mapper, value: Value) -> Value:
    if type(value) is tuple:
        return tuple(_map_leaves(mapper, item) for item in value)
    if value is not None and not isinstance(value, Term | int):
        raise Unsupported(f"{kind_of(value)} in a sequence of any length; use integers")
    return value if value is None else mapper(value)
