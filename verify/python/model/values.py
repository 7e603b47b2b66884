"""What a Python value becomes while a function runs on terms.

Integers and booleans are terms. None, strings, tuples, functions and classes stand for themselves.
Where two branches give values of different shapes, a `Choice` keeps both.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import Enum
from itertools import count
from typing import Any, ClassVar, Self

from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, Term
from dynnikov.verify.verdicts import Place, Reason

Value = Any


class Unsupported(Exception):
    """A construct outside the subset. It makes a verdict undecided, never proved."""

    def __init__(self, construct: str, place: Place | str | None = None) -> None:
        super().__init__(construct)
        self.construct, self.place = construct, place
        self.function: tuple[str, str] | None = None
        """The file and the qualified name of the function that holds it."""

    @property
    def reason(self) -> Reason:
        cause = f"unsupported: {self.construct} (see docs/subset.md)"
        if isinstance(self.place, str):
            return Reason(f"{self.place}: {cause}")
        return Reason(cause, self.place, unreadable=self.function)

    def __str__(self) -> str:
        return str(self.reason)


class _Unbound:
    """The value of a local variable on a path that has not assigned it."""


UNBOUND = _Unbound()
FORGOTTEN = _Unbound()
"""The value of a variable that a loop changes, and of which its invariant says nothing."""
clock = count(1).__next__


class ListValue:
    """A list, as the tuples that it has held, each with the condition for having been written."""

    kind = "a list"

    def __init__(self, items: Value, is_shared: bool = False) -> None:
        self.is_shared = is_shared
        self.history: list[tuple[Bool, Value]] = [(True, items)]
        self.created = clock()

    def items(self, guard: Bool) -> Value:
        """Return what it holds now, on a path that meets the guard."""
        versions: list[tuple[Bool, Value]] = []
        for written, items in reversed(self.history):
            if (applies := terms.given(guard, written)) is not False:
                versions.append((applies, items))
            if applies is True:
                break
        return select(versions or self.history[:1])


class Record(tuple[Value, ...]):
    """A named tuple. To all but attributes and type tests it is the tuple that it is in Python."""

    cls: type
    kind = "a named tuple"

    @staticmethod
    def of(cls: type, items: Value) -> "Record":
        record = Record(items)
        record.cls = cls
        return record


@dataclass(frozen=True, eq=False)
class Instance:
    """An instance of a frozen dataclass."""

    cls: type
    fields: dict[str, Value]
    kind: ClassVar = "a dataclass"


@dataclass(frozen=True, eq=False)
class Slotted:
    """What `with_slots` returns. No operator knows it, since its class may redefine them all."""

    cls: type
    fields: dict[str, Value]
    kind: ClassVar = "an instance of a class"


@dataclass(frozen=True, eq=False)
class Member:
    """A member of an enum, wrapped so that one of an IntEnum cannot pass for a plain integer."""

    member: Enum
    kind: ClassVar = "an enum member"


class Text:
    """A string whose characters are not known. It can be joined to others, and printed."""

    kind = "a formatted string"


@dataclass(frozen=True, eq=False)
class Choice:
    """One of several values of different shapes. Exactly one condition holds."""

    options: tuple[tuple[Bool, Value], ...]
    kind: ClassVar = "a value whose type or length depends on the input"


class Mergeable(ABC):
    """A kind of value that can stand for either of two of its kind, with no need for a choice."""

    @abstractmethod
    def merged(self, condition: Bool, other: Self) -> Self: ...


def is_bool(value: Value) -> bool:
    return value.is_bool if isinstance(value, Term) else type(value) is bool


def is_int(value: Value) -> bool:
    return not value.is_bool if isinstance(value, Term) else type(value) is int


def is_number(value: Value) -> bool:
    return isinstance(value, Term | int)


def unwrapped(value: Value) -> Value:
    """Return the value of a member of an IntEnum or a StrEnum, and anything else unchanged."""
    is_mixed = isinstance(value, Member) and isinstance(value.member, int | str)
    return value.member._value_ if is_mixed else value


def as_int(value: Value) -> Int:
    """Return an integer unchanged, and a boolean as 0 or 1."""
    if not is_number(value := unwrapped(value)):
        raise Unsupported(f"{kind_of(value)} where an integer belongs; use an int or a bool")
    number: Int = terms.if_int(value, 1, 0) if is_bool(value) else value
    return number


def kind_of(value: Value) -> str:
    """Name a value's type in plain words. Each of the translator's own classes has a `kind`."""
    if is_number(value):
        return "a bool" if is_bool(value) else "an int"
    if value is None:
        return "None"
    if isinstance(value, type):
        return f"the class {value.__name__}"
    name = "function" if callable(value) else type(value).__name__
    return getattr(type(value), "kind", f"a {name}")


def options_of(value: Value) -> tuple[tuple[Bool, Value], ...]:
    return value.options if isinstance(value, Choice) else ((True, value),)


def merge(condition: Bool, x: Value, y: Value) -> Value:
    """Return x if the condition holds, and y if not."""
    if not isinstance(condition, Term):
        return x if condition else y
    if x is y:
        return x
    if _same_shape(x, y):
        if is_number(x):
            return (terms.if_bool if is_bool(x) else terms.if_int)(condition, x, y)
        if isinstance(x, Mergeable):
            return x.merged(condition, y)
        if isinstance(x, tuple):
            items = tuple(merge(condition, *pair) for pair in zip(x, y, strict=True))
            return Record.of(x.cls, items) if isinstance(x, Record) else items
        if isinstance(x, Instance):
            return Instance(x.cls, merge_variables(condition, x.fields, y.fields))
        return x
    options = [(terms.and_(condition, when), value) for when, value in options_of(x)]
    for when, value in options_of(y):
        when = terms.and_(terms.not_(condition), when)
        for index, (other_when, other) in enumerate(options):
            if other is value or _same_shape(other, value):
                options[index] = terms.or_(other_when, when), merge(other_when, other, value)
                break
        else:
            options.append((when, value))
    possible = tuple(option for option in options if option[0] is not False)
    return Choice(possible) if len(possible) > 1 else possible[0][1]


def select(options: list[tuple[Bool, Value]]) -> Value:
    """Return the value of the first option whose condition holds, or else of the last."""
    value = options[-1][1]
    for condition, earlier in reversed(options[:-1]):
        value = merge(condition, earlier, value)
    return value


def merge_variables(condition: Bool, x: dict[str, Value], y: dict[str, Value]) -> dict[str, Value]:
    return {name: merge(condition, x.get(name, UNBOUND), y.get(name, UNBOUND)) for name in x | y}


def _same_shape(x: Value, y: Value) -> bool:
    if is_number(x) and is_number(y):
        return is_bool(x) == is_bool(y)
    if any(isinstance(x, kind) and isinstance(y, kind) for kind in (Mergeable, Text)):
        return True
    if isinstance(x, tuple) and isinstance(y, tuple):
        return len(x) == len(y) and getattr(x, "cls", None) is getattr(y, "cls", None)
    if isinstance(x, Instance) and isinstance(y, Instance):
        return x.cls is y.cls
    if isinstance(x, Member) and isinstance(y, Member):
        return x.member is y.member
    return isinstance(x, str) and isinstance(y, str) and x == y
