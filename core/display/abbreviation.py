"""Short text for labels and captions, however long the numbers are."""

import decimal
from collections.abc import Sequence

from dynnikov.extended import Vector
from dynnikov.support.formatting import flatten

LEADING_BITS = 128


def brief_integer(value: int, digits: int = 7) -> str:
    """The integer itself if it has at most this many digits, and otherwise like ≈1.23e45."""
    if abs(value) < 10**digits:
        return str(value)
    # Only the leading bits matter, and converting all of a million digits would be slow.
    shift = max(value.bit_length() - LEADING_BITS, 0)
    with decimal.localcontext(decimal.Context(prec=30, Emax=decimal.MAX_EMAX)):
        rounded = f"{(value >> shift) * decimal.Decimal(2) ** shift:.2e}"
    return "≈" + rounded.replace("e+", "e")


def brief_list(values: Sequence[int], separator: str = ",", items: int = 20) -> str:
    """The first few values."""
    shown = [brief_integer(value, digits=40) for value in values[:items]]
    return separator.join([*shown, "…"] if len(values) > items else shown)


def brief_coordinates(a: Vector, b: Vector, order: str = "halves") -> str:
    """The coordinates as commands print them, in full unless they are long."""
    if order != "halves":
        return f"({brief_list(flatten(a, b, order), items=40)})"
    return f"({brief_list(a)}; {brief_list(b)})"


def counted(number: int, noun: str) -> str:
    """Return a number with its noun, such as "1 move" or "2 moves"."""
    return f"{brief_integer(number, digits=40)} {noun}{'' if number == 1 else 's'}"
