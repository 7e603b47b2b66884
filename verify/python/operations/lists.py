"""Lists that change in place.

All paths run at once, so a change is recorded with the condition for reaching it. A list is one
object here as it is in Python, so its aliases see the change too.
"""

from collections.abc import Callable
from functools import partial

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.iteration import collect, sequence_of
from dynnikov.verify.python.model.sequences import (
    Formula,
    Sequence,
    Sliced,
    as_tuple,
    concatenate,
    slice_of,
    word,
)
from dynnikov.verify.python.model.values import ListValue, Unsupported, Value, kind_of, merge
from dynnikov.verify.python.operations import operators
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Int


def store(execution: Execution, container: Value, key: Value, item: Value) -> None:
    """container[key] = item."""

    def changed(old: Sequence) -> Sequence:
        index = operators.index_into(execution, old, key)
        return Formula(
            old.length, old.capacity, lambda j: merge(terms.equal(j, index), item, old.at(j))
        )

    if isinstance(key, slice):
        splice(execution, container, key.start, key.stop, item)
    else:
        if execution.bits is not None:
            execution.computed(operators.number(execution, item))
        _change(execution, container, changed)


def splice(execution: Execution, container: Value, start: Value, stop: Value, new: Value) -> None:
    """container[start:stop] = new."""

    def changed(start: Value, stop: Value, new: Value, old: Sequence) -> Sequence:
        if start is None and stop is None:
            return sequence_of(execution, new)
        start, stop = (x if x is None else operators.number(execution, x) for x in (start, stop))
        first = 0 if start is None else slice_of(execution, old, None, start, None).length
        last = terms.add(first, slice_of(execution, old, start, stop, None).length)
        return _replaced(old, first, last, sequence_of(execution, new))

    items = execution.distribute(partial(collect, execution), new)
    execution.distribute(
        lambda *plain: _change(execution, container, partial(changed, *plain)), start, stop, items
    )


def pop(execution: Execution, container: Value, key: Value = -1, /) -> Value:
    def changed(old: Sequence) -> Sequence:
        index = operators.index_into(execution, old, key)
        return _replaced(old, index, terms.add(index, 1), sequence_of(execution, ()))

    item = operators.item_at(execution, container, key)
    _change(execution, container, changed)
    return item


def extend(execution: Execution, container: Value, more: Value, /) -> None:
    """container.extend(more). An iterator is refused: Python would read it as the list grows."""
    _change(execution, container, lambda old: concatenate(old, sequence_of(execution, more)))


def _insert(execution: Execution, container: Value, key: Value, item: Value, /) -> None:
    length = sequence_of(execution, container).length
    index = word(execution, operators.number(execution, key), length)
    splice(execution, container, index, index, (item,))


METHODS: dict[str, Callable[..., Value]] = {
    "append": lambda execution, container, item, /: extend(execution, container, (item,)),
    "extend": extend,
    "insert": _insert,
    "pop": pop,
}


def _replaced(old: Sequence, first: Int, last: Int, new: Sequence) -> Sequence:
    head = concatenate(Sliced(old, 0, first), new)
    rest = terms.sub(old.length, last)
    return head if rest == 0 else concatenate(head, Sliced(old, last, rest))


def _change(execution: Execution, container: Value, change: Callable[[Sequence], Sequence]) -> None:
    def changed(items: Value) -> Value:
        return as_tuple(change(sequence_of(execution, items)))

    def plain(container: Value) -> None:
        if not isinstance(container, ListValue):
            raise Unsupported(f"changing {kind_of(container)} in place; build a new one")
        if container.is_shared:
            raise Unsupported("changing a list that outlives the call; change a copy")
        items = execution.distribute(changed, container.items(execution.guard))
        execution.write(container, items)

    execution.distribute(plain, container)
