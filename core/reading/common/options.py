"""Options for reading input, and warnings about ambiguous input."""

from collections.abc import Iterable
from typing import Any

from dynnikov.errors import InputError, warn
from dynnikov.support.messages import error_at
from dynnikov.support.validation import check_order


class Options:
    """The settings of one reading. Each warning is given once in it."""

    def __init__(
        self,
        order: str = "halves",
        rows: bool = False,
        columns: tuple[str, ...] = (),
        in_python: bool = False,
        table: str = "",
    ) -> None:
        check_order(order)
        self.order, self.columns, self.in_python = order, columns, in_python
        self.rows = rows
        """Whether `[r1; r2]` and `[r1, r2]` are two laminations, and not a and b."""
        self.table = table
        """The name of the sheet or array to read, until it has been found."""
        self.place = ""
        """Where the reader is."""
        self._given: set[str] = set()

    def but(self, **settings: Any) -> "Options":
        """Return a copy with some settings changed, for a part of the same input."""
        changed = object.__new__(Options)
        vars(changed).update(vars(self), **settings)
        return changed

    def warn(self, message: str, place: str | None = None) -> None:
        """Give an InputWarning that names its place, unless the same one was given before."""
        if message not in self._given:
            self._given.add(message)
            warn(str(error_at(self.place if place is None else place, message)))

    def flag(self, name: str, value: str = "") -> str:
        """A setting, as its user would write it."""
        if self.in_python:
            return f'{name}="{value}"' if value else f"{name}="
        return f"--{name} {value}".strip()


def asked_columns(columns: Iterable[Any] | None) -> tuple[str, ...]:
    """The names that the user has given, in a list or as the command takes them."""
    if columns is None:
        return ()
    if isinstance(columns, str):
        columns = [name.strip() for name in columns.split(",") if name.strip()]
    if not isinstance(columns, Iterable) or not (names := tuple(map(str, columns))):
        raise InputError("the columns must be a list of names, and not an empty one")
    return names
