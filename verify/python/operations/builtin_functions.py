"""The built-in functions of the subset, found by identity and so never by a shadowed name."""

import ast
import dataclasses
import inspect
import itertools
import logging
import math
import operator
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.iteration import (
    OpenRange,
    Stream,
    collect,
    every,
    passive,
    search,
    sequence_of,
    without_effects,
)
from dynnikov.verify.python.model.mappings import VIEWS, Table
from dynnikov.verify.python.model.reindexing import Indices
from dynnikov.verify.python.model.sequences import Formula, Sequence, backwards, word
from dynnikov.verify.python.model.values import (
    UNBOUND,
    Instance,
    ListValue,
    Unsupported,
    Value,
    as_int,
    is_int,
    is_number,
    merge,
    options_of,
    select,
    unwrapped,
)
from dynnikov.verify.python.operations import lists, operators, ordering, printing
from dynnikov.verify.python.operations.arithmetic import divide
from dynnikov.verify.python.operations.operators import number, truth, zipped
from dynnikov.verify.python.operations.type_tests import is_instance, type_of
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Term, not_


def _sum(execution: Execution, iterable: Value, /, start: Value = 0) -> Value:
    def plain(items: Value) -> Value:
        if isinstance(items, Sequence):
            if execution.bits is not None or not is_int(start):
                raise Unsupported(
                    "a sum of any length in machine integers, or from a boolean; start from an int"
                )
            return terms.add(as_int(start), items.total(items.length, execution))
        total = start
        for item in items:
            total = execution.computed(terms.add(as_int(total), number(execution, item)))
        return total

    as_int(start)
    return execution.distribute(plain, collect(execution, iterable, is_stored=False))


def _divmod(execution: Execution, x: Value, y: Value, /) -> Value:
    quotient, rest = divide(execution, number(execution, x), number(execution, y))
    return execution.computed(quotient), rest


def _map(execution: Execution, function: Value, first: Value, /, *others: Value) -> Value:
    rows = zipped(*(passive(execution, each) for each in (first, *others)))
    return Stream(rows, lambda row: (True, execution.call(function, row, {})))


def _operator(
    model: Callable[..., Value], op: ast.AST, execution: Execution, x: Value, y: Value, /
) -> Value:
    return model(execution, op, x, y)


def _range(execution: Execution, *args: Value) -> Value:
    if 1 <= len(args) <= 2 and any(isinstance(arg, Term) for arg in args):
        start, stop = map(as_int, (0, *args)[-2:])
        length = terms.maximum(terms.sub(stop, start), 0)
        return OpenRange(Indices(length, None, partial(terms.add, start)))
    if not 1 <= len(args) <= 3 or not all(isinstance(arg, int) for arg in args):
        raise Unsupported("a range with a step, unless it is constant; multiply the index instead")
    execution.fail_if(args[2:] == (0,))
    return range(*args)


def _zip(execution: Execution, first: Value, /, *others: Value, strict: Value = False) -> Value:
    sequences = [passive(execution, each) for each in (first, *others)]
    uneven = (not_(terms.equal(each.length, sequences[0].length)) for each in sequences)
    # Python raises this only at the end. Raising it early can only hinder a proof.
    execution.fail_if(terms.and_(truth(execution, strict), terms.or_(*uneven)))
    return Stream(zipped(*sequences))


def _enumerate(execution: Execution, iterable: Value, start: Value = 0) -> Value:
    items, first = passive(execution, iterable), as_int(start)
    return Stream(
        Formula(items.length, items.capacity, lambda j: (terms.add(first, j), items.at(j)))
    )


def _reversed(execution: Execution, value: Value, /) -> Value:
    if isinstance(value, range):
        return Stream(passive(execution, value[::-1]))
    items = backwards(forwards := _sized(execution, value))
    return Stream(Indices(items.length, None, items.at) if type(forwards) is Indices else items)


def _sized(execution: Execution, value: Value) -> Sequence:
    return value.items if isinstance(value, OpenRange) else sequence_of(execution, value)


def _len(execution: Execution, value: Value, /) -> Value:
    length = _sized(execution, value).length
    return word(execution, length) if isinstance(value, OpenRange) else length


def _accumulate(execution: Execution, iterable: Value, *, initial: Value) -> Value:
    if not is_int(initial) or execution.bits is not None:
        raise Unsupported("this use of accumulate; give an integer as initial=")
    items = passive(execution, iterable)
    items.total(items.length, execution)  # refuses an item that is no number, even if none is read
    capacity = None if items.capacity is None else items.capacity + 1
    length = terms.add(items.length, 1)
    return Stream(
        Formula(length, capacity, lambda j: terms.add(initial, items.total(j, execution)))
    )


def _next(execution: Execution, iterator: Value, default: Value = UNBOUND, /) -> Value:
    if not isinstance(iterator, Stream):
        raise Unsupported("next() on anything but a generator; use a subscript")
    found, _, item = search(execution, iterator, lambda _: True)
    if default is UNBOUND:
        execution.fail_if(not_(found))
        return item
    return merge(found, item, default)


def _any(execution: Execution, iterable: Value, /) -> Value:
    return not_(every(execution, iterable, lambda item: not_(truth(execution, item))))


def _all(execution: Execution, iterable: Value, /) -> Value:
    return every(execution, iterable, partial(truth, execution))


def _gcd(execution: Execution, x: Value, y: Value, /) -> Value:
    x, y = number(execution, x), number(execution, y)
    return (
        terms.apply(terms.GCD, x, y)
        if isinstance(x, Term) or isinstance(y, Term)
        else math.gcd(x, y)
    )


def _index(execution: Execution, container: Value, item: Value, /) -> Value:
    """container.index(item)."""
    items = sequence_of(execution, container)
    found, index, _ = search(execution, items, lambda x: operators.equal(execution, x, item))
    execution.fail_if(not_(found))
    return index


def _tuple(execution: Execution, iterable: Value, /) -> Value:
    """Python's tuple(). Drop the impossible lengths of a list that was built under conditions."""
    *options, last = options_of(collect(execution, iterable))
    possible = [option for option in options if not execution.rules_out(option[0])]
    return select(possible if possible and execution.rules_out(last[0]) else [*possible, last])


def _get(execution: Execution, table: Table, key: Value, default: Value = None, /) -> Value:
    return operators.value_for(execution, table, key, default)


def _has_affix(name: str, execution: Execution, label: str, affix: Value, /) -> Value:
    """label.startswith(affix), or endswith."""
    if not all(type(each) is str for each in (affix if type(affix) is tuple else [affix])):
        raise Unsupported(f"{name}() with this argument; give a string or a tuple of strings")
    return getattr(label, name)(affix)


def _type(execution: Execution, value: Value, /) -> Value:
    if execution.bits is not None:
        raise Unsupported("type() in machine integers; use isinstance")
    return type_of(value)


def _astuple(execution: Execution, instance: Value, /) -> Value:
    if not isinstance(instance, Instance) or not all(map(is_number, instance.fields.values())):
        raise Unsupported("astuple() on anything but a dataclass of integers; list the fields")
    return tuple(instance.fields.values())


def _replace(execution: Execution, instance: Value, /, **changes: Value) -> Value:
    if not isinstance(instance, Instance):
        raise Unsupported("replace() on anything but a dataclass; call the class")
    return execution.call(instance.cls, (), instance.fields | changes)


_MODELS: dict[object, Callable[..., Value]] = {
    abs: lambda execution, x, /: execution.computed(terms.absolute(number(execution, x))),
    all: _all,
    any: _any,
    bool: lambda execution, x, /: truth(execution, x),
    divmod: _divmod,
    enumerate: _enumerate,
    int: lambda execution, x, /: number(execution, x),
    isinstance: is_instance,
    len: _len,
    list: lambda execution, x, /: ListValue(collect(execution, x)),
    map: _map,
    max: partial(ordering.extreme, True),
    min: partial(ordering.extreme, False),
    next: _next,
    print: printing.print_,
    range: _range,
    repr: lambda execution, x, /: printing.formatted(execution, x, is_verbatim=False),
    str: lambda execution, x, /: printing.formatted(execution, x, is_verbatim=True),
    reversed: _reversed,
    sorted: ordering.sort,
    sum: _sum,
    tuple: _tuple,
    type: _type,
    zip: _zip,
    dataclasses.astuple: _astuple,
    dataclasses.replace: _replace,
    **{getattr(logging, level): printing.log_to_root for level in printing.LEVELS},
    itertools.accumulate: _accumulate,
    math.gcd: _gcd,
    operator.neg: lambda execution, x, /: operators.unary(execution, ast.USub(), x),
    operator.add: partial(_operator, operators.binary, ast.Add()),
    operator.sub: partial(_operator, operators.binary, ast.Sub()),
    operator.mul: partial(_operator, operators.binary, ast.Mult()),
    operator.lt: partial(_operator, operators.compare, ast.Lt()),
    operator.le: partial(_operator, operators.compare, ast.LtE()),
    operator.gt: partial(_operator, operators.compare, ast.Gt()),
    operator.ge: partial(_operator, operators.compare, ast.GtE()),
}
# By id, since hashing or comparing an unknown object would run its code.
_BY_IDENTITY = {
    id(builtin): (model, inspect.signature(model)) for builtin, model in _MODELS.items()
}


def is_builtin(value: object) -> bool:
    return id(value) in _BY_IDENTITY


@dataclass(frozen=True, eq=False)
class Method:
    """A method of a built-in type, bound to its object."""

    name: str
    model: Callable[..., Value]
    owner: Value
    kind: ClassVar = "a method"


def method_of(owner: Value, name: str) -> Method | None:
    if name == "index" and isinstance(owner, (*operators.TUPLES, ListValue, range)):
        return Method(name, _index, owner)
    if name in lists.METHODS and isinstance(owner, ListValue):
        return Method(name, lists.METHODS[name], owner)
    if name in ("startswith", "endswith") and type(label := unwrapped(owner)) is str:
        return Method(name, partial(_has_affix, name), label)
    if name in printing.LEVELS and printing.is_logger(owner) and name not in vars(owner):
        return Method(name, printing.log, owner)
    if name in ("get", *VIEWS) and isinstance(owner, Table) and owner.is_dict:
        return Method(name, _get if name == "get" else lambda _, x, /: x.view(name), owner)
    return None


def call_builtin(
    execution: Execution, builtin: Value, args: tuple[Value, ...], keywords: dict[str, Value]
) -> Value:
    if isinstance(builtin, Method):
        name, model, args = builtin.name, builtin.model, (builtin.owner, *args)
        signature = inspect.signature(model)
    else:
        name, (model, signature) = builtin.__name__, _BY_IDENTITY[id(builtin)]
    try:
        signature.bind(execution, *args, **keywords)
    except TypeError:
        raise Unsupported(f"{name}() with these arguments; use its plainest form") from None

    def call(*plain: Value) -> Value:
        # A key function runs here on all the items first, and in Python between comparisons.
        with without_effects(execution) if keywords else nullcontext():
            result = model(execution, *plain, **keywords)
        return result.reading(*plain, *keywords.values()) if isinstance(result, Stream) else result

    return execution.distribute(call, *args)
