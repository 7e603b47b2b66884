"""Integers to and from text at any size.

Python refuses to convert long integers, and the setting that lifts the limit is global to the
process. Splitting in halves leaves that setting alone, and is faster than quadratic too.
"""

import decimal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from dynnikov.support.limits import MAX_DIGITS

# Python's limit can be set no lower than 640 digits.
SHORT_DIGITS = 600
SHORT_BITS = 1900


def parse_integer(text: str) -> int:
    """The value of ASCII digits with an optional sign."""
    if len(text) <= SHORT_DIGITS:
        return int(text)
    if text[0] == "-":
        return -parse_integer(text[1:])
    low = len(text) // 2
    scale: int = 10**low
    return parse_integer(text[:-low]) * scale + parse_integer(text[-low:])


def format_integer(value: int) -> str:
    """The decimal digits of an integer."""
    if value.bit_length() <= SHORT_BITS:
        return str(value)
    with decimal.localcontext(decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)):
        return str(_as_decimal(value))


def format_integers(values: Sequence[int]) -> list[str]:
    """`format_integer` of each value, with no call for each where all are short."""
    is_short = max(map(int.bit_length, values), default=0) <= SHORT_BITS
    return list(map(str, values)) if is_short else list(map(format_integer, values))


def has_too_many_digits(value: int) -> bool:
    """Whether an integer is past the limit."""
    return value.bit_length() > 3 * MAX_DIGITS and abs(value) >= _first_too_long()


@contextmanager
def unlimited_digits() -> Iterator[None]:
    """Lift the limit for a while, for libraries that convert integers themselves."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(limit)


def _as_decimal(value: int) -> decimal.Decimal:
    if value.bit_length() <= SHORT_BITS:
        return decimal.Decimal(value)
    low = value.bit_length() // 2
    high = value >> low
    return _as_decimal(high) * decimal.Decimal(2) ** low + _as_decimal(value - (high << low))


@cache
def _first_too_long() -> int:
    return int(10**MAX_DIGITS)
