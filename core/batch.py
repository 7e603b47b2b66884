"""Count many laminations at once."""

from collections.abc import Iterable, Sequence
from typing import Any

from dynnikov.counting import count
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.validation import checked, halves

__all__ = ["count_many"]


def count_many(rows: Iterable[Any]) -> list[int]:
    """The number of components of each row, in order."""
    valid = []
    for index, row in enumerate(rows):
        try:
            valid.append(checked(row.a, row.b) if hasattr(row, "a") else halves(row))
        except InputError as error:
            raise InputError(f"row {index}: {error}") from None
    return BatchCounter().count(valid)


class BatchCounter:
    """Counts a stream of valid rows, chunk after chunk."""

    def count(self, rows: Sequence[Coordinates]) -> list[int]:
        """The number of components of each row, in order."""
        return [count(a, b) for a, b in rows]
