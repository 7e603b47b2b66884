"""Dicts and sets. Neither can be changed, so each is the list of its entries."""

from collections.abc import Iterator

from dynnikov.verify.python.model.iteration import OpenRange
from dynnikov.verify.python.model.sequences import ANY_INDEX, Listed, Sequence
from dynnikov.verify.python.model.values import (
    Instance,
    ListValue,
    Member,
    Unsupported,
    Value,
    kind_of,
    options_of,
    unwrapped,
)
from dynnikov.verify.solving.terms import Term

VIEWS = ("keys", "values", "items")


class View(OpenRange):
    """The keys, values or items of a dict. Like a range, it can be read many times."""

    kind = "a view of a dict"


class Table(OpenRange):
    """A dict or a set. Its keys may be unknown, and so may turn out to be equal."""

    kind = "a dict or a set"

    def __init__(self, cls: type, entries: list[tuple[Value, Value]]) -> None:
        check_keys(*(key for key, _ in entries))
        self.cls, self.entries = cls, entries
        self.is_dict = cls not in (set, frozenset)

    @property
    def items(self) -> Sequence:  # type: ignore[override]
        return self.view("keys").items

    def view(self, name: str) -> View:
        keys = tuple(key for key, _ in self.entries)
        if not self.is_dict or len(set(map(_known, keys))) < len(keys):
            raise Unsupported("going through a set, or a dict with a repeated key; use a tuple")
        values = tuple(value for _, value in self.entries)
        return View(Listed({"keys": keys, "values": values}.get(name, tuple(self.entries))))


def contents(*values: Value) -> Iterator[Value]:
    """Yield each value that these can be, and everything that it holds."""
    for _, value in (option for each in values for option in options_of(each)):
        yield value
        if isinstance(value, tuple | Instance):
            yield from contents(*(value.fields.values() if isinstance(value, Instance) else value))
        elif isinstance(value, OpenRange):
            yield from contents(*value.entries if isinstance(value, Table) else [value.items])
        elif isinstance(value, ListValue):
            yield from contents(value.items(True))
        elif isinstance(value, Sequence):
            yield from contents(value.at(ANY_INDEX))


def check_keys(*keys: Value) -> None:
    """Refuse a key that a set or a dict might not find just as == would."""
    for key in contents(*keys):
        if not isinstance(key, tuple | Instance | Term | int | str | Member | None):
            raise Unsupported(f"{kind_of(key)} as a key; use integers, strings or tuples of them")


def as_keywords(value: Value) -> dict[str, Value]:
    """Return the keyword arguments that ** makes of a value."""
    is_dict = isinstance(value, Table) and value.is_dict
    if is_dict and all(type(key) is str for key, _ in value.entries):
        return dict(value.entries)
    raise Unsupported("** on anything but a dict with constant names; name each argument")


def _known(key: Value) -> object:
    if isinstance(key, tuple):
        return tuple(map(_known, key))
    if not isinstance(key := unwrapped(key), int | str | Member | None):
        raise Unsupported("going through a dict whose keys are not constant; use a tuple of pairs")
    return key.member if isinstance(key, Member) else key
