"""How an error quotes the user's text, and says where it stands."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from dynnikov.errors import InputError


def quoted(text: str) -> str:
    """The text in quotes, short enough for a message, with control characters escaped."""
    return repr(text if len(text) <= 50 else f"{text[:30]}...{text[-15:]}")


def listed(names: Sequence[str]) -> str:
    """The names in quotes, without the middle of a long list."""
    if len(names) > 8:
        return f"{listed(names[:4])}, ..., {listed(names[-2:])}"
    return ", ".join(map(quoted, names))


def within(outer: str, inner: str) -> str:
    """A place inside another, such as "rows.csv, line 3". Either may be empty."""
    return f"{outer}, {inner}" if outer and inner else outer or inner


def error_at(place: str, cause: object) -> InputError:
    """An error that names its place, if there is one."""
    return InputError(f"{place}: {cause}" if place else str(cause))


@contextmanager
def located(place: str) -> Iterator[None]:
    """Add the place to any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise error_at(place, error) from None
