"""Python's operators, comparisons and subscripts on symbolic values."""

import ast
from collections.abc import Callable
from functools import partial, reduce

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.iteration import MAX_ITEMS, Stream, search, sequence_of
from dynnikov.verify.python.model.mappings import Table, View, check_keys
from dynnikov.verify.python.model.sequences import (
    Formula,
    Sequence,
    as_tuple,
    concatenate,
    position,
    slice_of,
    word,
)
from dynnikov.verify.python.model.values import (
    UNBOUND,
    Instance,
    ListValue,
    Member,
    Text,
    Unsupported,
    Value,
    as_int,
    is_bool,
    is_number,
    kind_of,
    select,
    unwrapped,
)
from dynnikov.verify.python.operations.arithmetic import (
    MAX_BITS,
    bitwise_or_power,
    divide,
    multiply,
)
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, Term, and_, not_, or_

TUPLES = (tuple, Sequence)
DATA = (Term, int, str, type(None), ListValue, Instance, Member, type, *TUPLES)

_ARITHMETIC: dict[type, Callable[[Int, Int], Int]] = {
    ast.Add: terms.add,
    ast.Sub: terms.sub,
    ast.Mult: multiply,
}
_LOGICAL: dict[type, Callable[[Bool, Bool], Bool]] = {
    ast.BitAnd: and_,
    ast.BitOr: or_,
    ast.BitXor: lambda p, q: terms.if_bool(p, not_(q), q),
}


def truth(execution: Execution, value: Value) -> Bool:
    """Python's bool(value)."""

    def plain(value: Value) -> Bool:
        if is_number(value):
            return value if is_bool(value) else not_(terms.equal(value, 0))
        if value is None or isinstance(value, str | range):
            return bool(value)
        if isinstance(value, Member | Table):
            return bool(value.member if isinstance(value, Member) else value.entries)
        if isinstance(value, Instance):
            return True
        return terms.less(0, sequence_of(execution, value).length)

    result: Bool = execution.distribute(plain, value)
    return result


def number(execution: Execution, value: Value) -> Int:
    """Return an operand as an integer. None, a tuple or a list raises TypeError."""

    def plain(value: Value) -> Int:
        if value is None or isinstance(value, (*TUPLES, ListValue)):
            execution.fail()
        return as_int(value)

    result: Int = execution.distribute(plain, value)
    return result


def unary(execution: Execution, op: ast.unaryop, operand: Value) -> Value:
    if isinstance(op, ast.Not):
        return not_(truth(execution, operand))
    x = number(execution, operand)
    if isinstance(op, ast.Invert):
        return terms.sub(-1, x)
    return execution.computed(terms.neg(x)) if isinstance(op, ast.USub) else x


def binary(execution: Execution, op: ast.operator, x: Value, y: Value) -> Value:
    return execution.distribute(partial(_binary, execution, type(op)), x, y)


def _binary(execution: Execution, op: type, x: Value, y: Value) -> Value:
    if op is ast.Add and isinstance(x, TUPLES) and isinstance(y, TUPLES):
        return as_tuple(concatenate(sequence_of(execution, x), sequence_of(execution, y)))
    if op is ast.Add and isinstance(x, ListValue) and isinstance(y, ListValue):
        items = (each.items(execution.guard) for each in (x, y))
        return ListValue(execution.distribute(partial(_binary, execution, op), *items))
    if op is ast.Add and isinstance(x, str | Text) and isinstance(y, str | Text):
        return x + y if isinstance(x, str) and isinstance(y, str) else Text()
    if op is ast.Mod and isinstance(x, str):
        raise Unsupported("formatting with %; use an f-string")
    if op in _LOGICAL and is_bool(x) and is_bool(y):
        return _LOGICAL[op](x, y)
    if op is ast.Mult and isinstance(x, (*TUPLES, ListValue)):
        return _repeated(execution, x, number(execution, y))
    if op is ast.Mult and isinstance(y, (*TUPLES, ListValue)):
        return _repeated(execution, y, number(execution, x))
    x, y = number(execution, x), number(execution, y)
    if op in (ast.FloorDiv, ast.Mod):
        result = divide(execution, x, y)[op is ast.Mod]
    else:
        result = _ARITHMETIC[op](x, y) if op in _ARITHMETIC else bitwise_or_power(op, x, y)
    if not isinstance(result, Term) and result.bit_length() > MAX_BITS:
        raise Unsupported(f"a constant of more than {MAX_BITS:,} bits; use a smaller one")
    return execution.computed(result)


def _repeated(execution: Execution, items: Value, times: Int) -> Value:
    if isinstance(items, ListValue):
        repeat = partial(_repeated, execution, times=times)
        return ListValue(execution.distribute(repeat, items.items(execution.guard)))
    if isinstance(times, Term) and isinstance(items, tuple) and len(items) == 1:
        return Formula(terms.maximum(word(execution, times), 0), None, lambda _: items[0])
    if isinstance(items, Sequence) or isinstance(times, Term):
        raise Unsupported(
            "repeating several items to a length that is not constant; repeat one item"
        )
    if max(len(items), 1) * abs(times) > MAX_ITEMS:
        raise Unsupported(f"repeating a sequence to more than {MAX_ITEMS:,} items; use a formula")
    return items * times


def compare(execution: Execution, op: ast.cmpop, x: Value, y: Value) -> Bool:
    match op:
        case ast.Eq() | ast.NotEq():
            result = equal(execution, x, y)
        case ast.Is() | ast.IsNot():
            result = execution.distribute(_identical, x, y)
        case ast.In() | ast.NotIn():
            result = execution.distribute(partial(_contains, execution), y, x)
        case ast.Lt() | ast.LtE():
            return less(execution, x, y, or_equal=isinstance(op, ast.LtE))
        case _:
            return less(execution, y, x, or_equal=isinstance(op, ast.GtE))
    return not_(result) if isinstance(op, ast.NotEq | ast.IsNot | ast.NotIn) else result


def _identical(x: Value, y: Value) -> Bool:
    """Return `x is y`. Python defines it only for None, booleans, classes and members."""
    if isinstance(x, Member) and isinstance(y, Member):
        return x.member is y.member
    if any(each is None or isinstance(each, Member | type) for each in (x, y)):
        return x is y
    if is_bool(x) or is_bool(y):
        return terms.if_bool(x, y, not_(y)) if is_bool(x) and is_bool(y) else False
    raise Unsupported("`is` on anything but None, booleans and enum members; use ==")


def equal(execution: Execution, x: Value, y: Value) -> Bool:
    def plain(x: Value, y: Value) -> Bool:
        if any(isinstance(p, Stream) and isinstance(q, DATA) for p, q in ((x, y), (y, x))):
            return False
        if not isinstance(x, DATA) or not isinstance(y, DATA):
            raise Unsupported(
                f"comparing {kind_of(x)} with {kind_of(y)}; compare integers, labels or tuples"
            )
        x, y = unwrapped(x), unwrapped(y)
        if (is_bool(x) and is_bool(y)) or isinstance(x, Member | type):
            return _identical(x, y)
        if isinstance(x, Instance) and isinstance(y, Instance) and x.cls is y.cls:
            return equal(execution, tuple(x.fields.values()), tuple(y.fields.values()))
        if is_number(x) and is_number(y):
            return terms.equal(as_int(x), as_int(y))
        if not _alike(x, y):
            return x is y is None or (isinstance(x, str) and isinstance(y, str) and x == y)
        first, second = sequence_of(execution, x), sequence_of(execution, y)
        differ, _ = _first_difference(execution, first, second)
        return and_(terms.equal(first.length, second.length), not_(differ))

    result: Bool = execution.distribute(plain, x, y)
    return result


def less(execution: Execution, x: Value, y: Value, or_equal: bool = False) -> Bool:
    """x < y, where tuples and lists are ordered lexicographically."""

    def plain(x: Value, y: Value) -> Bool:
        ordered = terms.at_most if or_equal else terms.less
        if not _alike(x, y):
            return ordered(number(execution, x), number(execution, y))
        first, second = sequence_of(execution, x), sequence_of(execution, y)
        differ, pair = _first_difference(execution, first, second)
        by_length = partial(ordered, first.length, second.length)
        result: Bool = execution.branch(
            [(differ, lambda: less(execution, *pair)), (not_(differ), by_length)]
        )
        return result

    result: Bool = execution.distribute(plain, x, y)
    return result


def _first_difference(execution: Execution, x: Sequence, y: Sequence) -> tuple[Bool, Value]:
    """Return whether some pair of items differs, and the first such pair."""
    differ, _, pair = search(execution, zipped(x, y), lambda pair: not_(equal(execution, *pair)))
    return differ, pair


def _alike(x: Value, y: Value) -> bool:
    return any(isinstance(x, kind) and isinstance(y, kind) for kind in (TUPLES, ListValue))


def zipped(*sequences: Sequence) -> Sequence:
    capacities = [each.capacity for each in sequences if each.capacity is not None]
    return Formula(
        reduce(terms.minimum, (each.length for each in sequences)),
        min(capacities, default=None),
        lambda index: tuple(each.at(index) for each in sequences),
    )


def _contains(execution: Execution, container: Value, item: Value) -> Bool:
    if isinstance(container, range) and container.step == 1 and is_number(item):
        return terms.in_range(as_int(item), container.start, container.stop)
    if isinstance(container, Table | View):
        check_keys(item)
    if isinstance(container, Table):
        container = tuple(key for key, _ in container.entries)
    return search(execution, container, lambda other: equal(execution, other, item))[0]


def item_at(execution: Execution, container: Value, key: Value) -> Value:
    def plain(container: Value) -> Value:
        if isinstance(container, ListValue):
            return item_at(execution, container.items(execution.guard), key)
        if isinstance(container, Table) and container.is_dict:
            return value_for(execution, container, key)
        sequence = sequence_of(execution, container)
        return sequence.at(index_into(execution, sequence, key))

    return execution.distribute(plain, container)


def index_into(execution: Execution, sequence: Sequence, key: Value) -> Int:
    index, length = number(execution, key), sequence.length
    execution.fail_if(not_(terms.in_range(index, terms.neg(length), length)))
    return position(execution, sequence, index)


def value_for(execution: Execution, table: Table, key: Value, default: Value = UNBOUND) -> Value:
    """table[key], where the last of equal keys wins."""
    check_keys(key)
    hits = [(equal(execution, each, key), value) for each, value in reversed(table.entries)]
    if default is not UNBOUND:
        return select([*hits, (True, default)])
    execution.fail_if(not_(or_(*(hit for hit, _ in hits))))
    return select(hits)


def items_between(execution: Execution, container: Value, *bounds: Value) -> Value:
    def plain(container: Value, *bounds: Value) -> Value:
        start, stop, step = (None if bound is None else as_int(bound) for bound in bounds)
        execution.fail_if(step == 0)
        if isinstance(container, range):
            raise Unsupported("a slice of a range; make it a tuple first")
        items = as_tuple(slice_of(execution, sequence_of(execution, container), start, stop, step))
        return ListValue(items) if isinstance(container, ListValue) else items

    return execution.distribute(plain, container, *bounds)
