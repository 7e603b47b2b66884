"""`max`, `min` and `sorted`. Among items that tie, each prefers the first, as Python does."""

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.iteration import collect, extremum
from dynnikov.verify.python.model.sequences import Sequence
from dynnikov.verify.python.model.values import (
    UNBOUND,
    ListValue,
    Unsupported,
    Value,
    is_bool,
    is_int,
    is_number,
    merge,
    options_of,
)
from dynnikov.verify.python.operations import operators
from dynnikov.verify.solving import terms

Ranked = tuple[Value, Value]
"""An item's key, and the item."""


def extreme(
    largest: bool, execution: Execution, *args: Value, key: Value = None, default: Value = UNBOUND
) -> Value:
    def plain(items: Value) -> Value:
        if isinstance(items, Sequence):
            if key is not None or default is not UNBOUND:
                raise Unsupported("key= or default= for a sequence of any length; leave them out")
            return extremum(execution, items, largest)
        if not items:
            execution.fail_if(default is UNBOUND)
            return default
        best, *others = _ranked(execution, items, key)
        for other in others:
            best = _in_order(execution, best, other, largest)[0]
        return best[1]

    execution.fail_if(len(args) != 1 and (not args or default is not UNBOUND))
    items = collect(execution, args[0], is_stored=False) if len(args) == 1 else args
    return execution.distribute(plain, items)


def sort(
    execution: Execution, iterable: Value, /, *, key: Value = None, reverse: Value = False
) -> Value:
    def in_order(items: tuple[Value, ...], descending: bool) -> ListValue:
        ranked = _ranked(execution, items, key)
        # With other keys, whether Python raises would depend on which pairs it compares.
        if not _comparable([rank for rank, _ in ranked]):
            raise Unsupported(
                "sorting by these keys; sort by integers, or by tuples of them of one length"
            )
        for end in range(1, len(ranked)):
            for j in range(end, 0, -1):
                execution.tick()
                ranked[j - 1 : j + 1] = _in_order(execution, ranked[j - 1], ranked[j], descending)
        return ListValue(tuple(item for _, item in ranked))

    def plain(items: Value) -> Value:
        if isinstance(items, Sequence):
            raise Unsupported("sorting a sequence whose length is not constant; use min or max")
        return execution.branch(
            [
                (reverse, lambda: in_order(items, True)),
                (terms.not_(reverse), lambda: in_order(items, False)),
            ]
        )

    if not is_bool(reverse):
        raise Unsupported("reverse= that is not a boolean; use a comparison")
    return execution.distribute(plain, collect(execution, iterable))


def _ranked(execution: Execution, items: tuple[Value, ...], key: Value) -> list[Ranked]:
    def rank(key: Value, item: Value) -> Value:
        return item if key is None else execution.call(key, (item,), {})

    return [(execution.distribute(lambda key, x=item: rank(key, x), key), item) for item in items]


def _comparable(ranks: list[Value]) -> bool:
    if ranks and all(isinstance(rank, tuple) and len(rank) == len(ranks[0]) for rank in ranks):
        return all(_comparable(list(column)) for column in zip(*ranks, strict=True))
    return all(is_number(each) for rank in ranks for _, each in options_of(rank))


def _in_order(
    execution: Execution, first: Ranked, second: Ranked, descending: bool
) -> tuple[Ranked, Ranked]:
    """Return the two, exchanged only if they are strictly out of order."""
    if all(is_int(rank) and rank is item for rank, item in (first, second)):
        low, high = terms.minimum(first[0], second[0]), terms.maximum(first[0], second[0])
        return ((high, high), (low, low)) if descending else ((low, low), (high, high))
    low, high = (first[0], second[0]) if descending else (second[0], first[0])
    exchange = operators.less(execution, low, high)
    return merge(exchange, second, first), merge(exchange, first, second)
