"""What makes two sequences the coordinates of a lamination."""

import operator
import reprlib
from collections.abc import Iterable, Mapping, Set
from typing import SupportsIndex

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector
from dynnikov.support.digits import has_too_many_digits
from dynnikov.support.limits import MAX_DIGITS, MAX_PUNCTURES

# How a flat row is laid out: a1, a2, ..., b1, b2, ..., or a1, b1, a2, b2, ...
ORDERS = ("halves", "interleaved")


def integer(value: object, name: str) -> int:
    """The value as a Python integer. Floats are refused: they may already have been rounded."""
    try:
        if type(value).__name__ in ("bool", "bool_"):  # NumPy's too, without importing it
            raise TypeError
        number = operator.index(value)  # type: ignore[arg-type]
    except TypeError:
        raise InputError(f"{name} is not an integer: {_describe(value)}") from None
    if has_too_many_digits(number):
        raise InputError(f"{name} has more than {MAX_DIGITS:,} digits, which is the limit")
    return number


def integers(values: Iterable[SupportsIndex], name: str) -> Vector:
    """The values as Python integers, called name1, name2, ... in errors."""
    try:
        if isinstance(values, str | bytes | Set | Mapping):
            raise TypeError
        items = iter(values)
    except TypeError:
        raise InputError(f"{name} is not a sequence of integers: {_describe(values)}") from None
    numbers = []
    for index, value in enumerate(items, start=1):
        if index > 2 * MAX_PUNCTURES:
            raise _too_many_punctures()
        is_plain = type(value) is int and not has_too_many_digits(value)
        numbers.append(value if is_plain else integer(value, f"{name}{index}"))
    return tuple(numbers)  # type: ignore[arg-type]


def check_punctures(punctures: int) -> None:
    """Refuse a disk with too few punctures or too many."""
    if punctures < 3:
        raise InputError("a lamination needs at least 3 punctures, so at least one a and one b")
    if punctures > MAX_PUNCTURES:
        raise _too_many_punctures()


def checked(a: Iterable[SupportsIndex], b: Iterable[SupportsIndex]) -> Coordinates:
    """(a, b) as tuples of Python integers, if they are a lamination's coordinates."""
    a, b = integers(a, "a"), integers(b, "b")
    if len(a) != len(b):
        raise InputError(f"unequal halves: a has length {len(a)} but b has length {len(b)}")
    check_punctures(len(a) + 2)
    if not any(a) and not any(b):
        raise InputError("the zero vector is not a lamination: it has no curves")
    return a, b


def check_order(order: str) -> None:
    """Refuse a name that is none of the orders."""
    if not isinstance(order, str) or order not in ORDERS:
        raise InputError(f"unknown order {_describe(order)}: choose from {', '.join(ORDERS)}")


def halves(row: Iterable[SupportsIndex], order: str = "halves") -> Coordinates:
    """Check a flat row, and split it into a and b."""
    flat = integers(row, "coordinate ")
    if len(flat) % 2:
        raise InputError(f"odd length: {len(flat)} coordinates, but n punctures need 2n-4")
    return checked(*split(flat, order))


def split(row: Vector, order: str) -> Coordinates:
    """The a's and the b's of a flat row, unchecked."""
    if order == "interleaved":
        return row[::2], row[1::2]
    return row[: len(row) // 2], row[len(row) // 2 :]


def _too_many_punctures() -> InputError:
    return InputError(f"more than {MAX_PUNCTURES:,} punctures, which is the limit")


def _describe(value: object) -> str:
    try:
        return reprlib.repr(value)
    except ValueError:  # it holds an integer too long for repr
        return f"a value of type {type(value).__name__}"
