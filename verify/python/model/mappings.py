"""Dicts and sets. Neither can be changed, so each is the list of its entries."""

from dynnikov.verify.python.model.iteration import OpenRange
from dynnikov.verify.python.model.sequences import Listed, Sequence
from dynnikov.verify.python.model.values import (
    Instance,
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
    """Like a range, it can be iterated over again and again."""

    kind = "a view of a dict"


class Table(OpenRange):
    """Keys may be unknown, and so may turn out to be equal."""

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


def check_keys(*keys: Value) -> None:
    """Each can be hashed, so that a set or a dict finds it just as == would."""
    for _, key in (option for each in keys for option in options_of(each)):
        if isinstance(key, tuple | Instance):
            check_keys(*(key.fields.values() if isinstance(key, Instance) else key))
        elif not isinstance(key, Term | int | str | Member | None):
            raise Unsupported(f"{kind_of(key)} as a key; use integers, strings or tuples of them")


def as_keywords(value: Value) -> dict[str, Value]:
    """What ** makes of a value."""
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
