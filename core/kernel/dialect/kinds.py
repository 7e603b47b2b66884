"""The operations that mean the same in numba as in Python, short of overflow, and what they give.

Anything that is not listed here is declined.
"""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import reduce
from math import inf

from dynnikov.kernel.dialect.definitions import Declined

SMALL = 2**31 - 1
"""Every word holds this, whereas numba reads 2**63 as unsigned."""
LONGEST_SHIFT = 31
"""The processor takes a longer count modulo the width of the word."""

Array = list[int]
"""A parameter that is a list to the verifier, and a NumPy array to numba."""


def unsigned(index: int) -> int:
    """Return an index that is not negative. numba gives it a type that spares a test for that."""
    assert index >= 0
    return index


class Misread(Declined):
    """Code to which numba gives another meaning, whatever the size of the numbers."""


@dataclass(frozen=True)
class Number:
    bound: float = inf
    """On its absolute value. It is infinite for anything as large as a coordinate."""
    may_be_bool: bool = False


class Special(Enum):
    """Values on which numba's arithmetic is not Python's. They serve only in `array[index]`."""

    ARRAY = "an array"
    INDEX = "an unsigned index"


Kind = Number | Special | tuple["Kind", ...]
WORD, BOOL = Number(), Number(1, may_be_bool=True)


def kind_of(constant: object) -> Kind:
    if type(constant) is tuple:
        return tuple(map(kind_of, constant))
    if type(constant) is bool:
        return BOOL
    if type(constant) is not int:
        raise Declined(f"a value of type {type(constant).__name__}")
    return _bounded(abs(constant))


def _bounded(bound: float, may_be_bool: bool = False) -> Number:
    if SMALL < bound < inf:
        raise Declined("a constant that needs more than 32 bits")
    return Number(bound, may_be_bool)


def number(kind: Kind) -> Number:
    if not isinstance(kind, Number):
        raise Declined(f"this use of {kind.value if isinstance(kind, Special) else 'a tuple'}")
    return kind


def item_of_array(index: Kind) -> Kind:
    if index is not Special.INDEX and number(index).may_be_bool:
        raise Declined("a bool as the index of an array")
    return WORD


def items(kind: Kind) -> tuple[Kind, ...]:
    if not isinstance(kind, tuple) or not kind:
        raise Declined("this use of a number, or of an empty tuple")
    return kind


def either(x: Kind, y: Kind) -> Kind:
    if x is y:
        return x
    if isinstance(x, Number) and isinstance(y, Number):
        return Number(max(x.bound, y.bound), x.may_be_bool or y.may_be_bool)
    if isinstance(x, tuple) and isinstance(y, tuple) and len(x) == len(y):
        return tuple(map(either, x, y))
    raise Declined("a value whose shape depends on the input")


def unary(op: ast.unaryop, x: Number) -> Number:
    if isinstance(op, ast.Not):
        return BOOL
    if isinstance(op, ast.Invert) and x.may_be_bool:
        raise Misread("~ on a bool, which numba reads as `not`; write ~int(...)")
    return _bounded(x.bound + isinstance(op, ast.Invert))


def binary(op: ast.operator, x: Number, y: Number) -> Number:
    match op:
        case ast.Add() | ast.Sub():
            return _bounded(x.bound + y.bound)
        case ast.Mult() if min(x.bound, y.bound) == inf:
            raise Declined("a product of two unbounded values, for which a word has no room")
        case ast.Mult():
            return _bounded(x.bound * y.bound if x.bound and y.bound else 0)
        case ast.FloorDiv():
            return Number(x.bound)
        case ast.Mod():
            return Number(y.bound)
        case ast.BitAnd() | ast.BitOr() | ast.BitXor():
            return _bounded(2 * max(x.bound, y.bound), x.may_be_bool and y.may_be_bool)
        case ast.LShift() | ast.RShift() if y.bound <= LONGEST_SHIFT:
            return _bounded(x.bound * 2**y.bound if isinstance(op, ast.LShift) else x.bound)
    is_shift = isinstance(op, ast.LShift | ast.RShift)
    raise Declined("a shift that may exceed 31 bits" if is_shift else "`**`, `/` or `@`")


def _extreme(*arguments: Kind) -> Kind:
    return number(reduce(either, arguments if len(arguments) > 1 else items(arguments[0])))


BUILT_INS: dict[object, Callable[..., Kind]] = {
    abs: lambda x: Number(number(x).bound),
    int: lambda x: Number(number(x).bound),
    bool: lambda x: unary(ast.Not(), number(x)),
    divmod: lambda x, y: (Number(number(x).bound), Number(number(y).bound)),
    min: _extreme,
    max: _extreme,
    unsigned: lambda x: number(x) and Special.INDEX,
}
