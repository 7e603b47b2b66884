"""What the user has said about an input, and the doubts that the reader says back."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from dynnikov.errors import InputError, warn
from dynnikov.reading.messages import error_at
from dynnikov.validation import check_order


@dataclass(eq=False)
class Options:
    """The settings of one reading. Each doubt is spoken once in it."""

    order: str = "halves"
    rows: bool = False
    """Whether `[r1; r2]` and `[r1, r2]` are two laminations, and not a and b."""
    columns: tuple[str, ...] = ()
    in_python: bool = False
    place: str = ""
    """Where the reader is."""
    spoken: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        check_order(self.order)

    def doubt(self, message: str, place: str | None = None) -> None:
        """Say which of two ordinary readings was taken, and how to ask for the other."""
        if message not in self.spoken:
            self.spoken.add(message)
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
