"""How a specification is written: the decorator that registers it, and what its claim can say."""

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from itertools import islice
from typing import Any, TypeVar

from dynnikov import InputError
from dynnikov.batch import has_kernel
from dynnikov.extended import Coordinates
from dynnikov.support.digits import unlimited_digits
from dynnikov.verify import Obligation
from dynnikov.verify.testing.replay import Replay, run_quickly

Claim = TypeVar("Claim", bound=Callable[..., bool])
Samples = Callable[[], Iterable[tuple[Any, ...]]]
CHAPTERS = ("coordinates", "counts", "braids", "geometry", "text", "batches")


@dataclass(frozen=True)
class Specification:
    obligation: Obligation
    """The claim. Its parameters are integers, strings and tuples of them."""
    operation: str
    """The operation that it speaks of: a key of `theorems.OPERATIONS`."""
    samples: Samples
    """Makes the arguments on which the claim is tested, the smallest first."""
    needs: str | None
    """An optional library, without which the claim is reported as not tested."""

    def inputs(self) -> Iterator[dict[str, Any]]:
        names = list(self.obligation.parameters)
        return (dict(zip(names, values, strict=True)) for values in self.samples())

    def run(self, inputs: dict[str, Any], seconds: float, retry: bool = True) -> Replay:
        """Run the claim as `run_quickly` does, under Python's strictest limit on digits.

        A run of the proofs lifts that limit, but a user's program does not.
        """
        with unlimited_digits():  # which puts the present limit back
            sys.set_int_max_str_digits(sys.int_info.str_digits_check_threshold)
            return run_quickly(self.obligation, inputs, seconds, retry)


_REGISTERED: list[Specification] = []


def specification(
    name: str, *, of: str, on: Samples, needs: str | None = None
) -> Callable[[Claim], Claim]:
    """Register a claim about the operation `of`, to be tested `on` some arguments."""

    def register(claim: Claim) -> Claim:
        _REGISTERED.append(Specification(Obligation(name, claim, "Spot check"), of, on, needs))
        return claim

    return register


def specifications() -> list[Specification]:
    modules = [import_module(f"{__package__}.{chapter}").__name__ for chapter in CHAPTERS]
    return sorted(_REGISTERED, key=lambda x: modules.index(x.obligation.claim.__module__))


class WrongAnswer(Exception):
    """What `matches` raises."""

    def __init__(self, actual: Any, expected: Any, asked: str | None, row: Coordinates | None):
        super().__init__()  # with no message, since its integers may be too long to print
        self.actual, self.expected, self.asked, self.row = actual, expected, asked, row


def matches(
    actual: object, expected: object, asked: str | None = None, row: Coordinates | None = None
) -> bool:
    """Return True if an answer is the expected one, and otherwise raise `WrongAnswer`.

    Unlike `agree`, it does not rely on `Lamination.__eq__`, and never takes 1.0 for 1. A report
    shows `asked`, or else the source text of the first argument. In a batch, `row` is the
    lamination that the answer is about.
    """
    if plain(actual) != plain(expected):
        raise WrongAnswer(plain(actual), plain(expected), asked, row)
    return True


def refuses(
    operation: Callable[..., object],
    *arguments: object,
    error: type[Exception] = InputError,
    **options: object,
) -> bool:
    """Return True if the call raises this error, and otherwise raise `WrongAnswer`."""
    try:
        answer = operation(*arguments, **options)
    except error:
        return True
    given = [*map(repr, arguments), *(f"{name}={x!r}" for name, x in options.items())]
    return matches(answer, f"an {error.__name__}", f"{operation.__name__}({', '.join(given):.200})")


def is_installed(library: str) -> bool:
    """Load an optional library, and return whether that worked. For numba, load the kernel."""
    try:
        return has_kernel() if library == "numba" else bool(import_module(library))
    except ImportError:
        return False


def plain(value: Any, lazily: int = 0) -> Any:
    """Return a result as data to store and show. Of an iterator, keep `lazily` items."""
    if isinstance(value, Iterator) and lazily:
        value = list(islice(value, lazily))
    if isinstance(value, dict):
        value = list(value.items())
    if type(value).__name__ == "Lamination":  # of any version, and perhaps half made
        value = getattr(value, "a", None), getattr(value, "b", None)
    if isinstance(value, tuple | list):
        return (tuple if isinstance(value, tuple) else list)(map(plain, value))
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, int) and not isinstance(value, bool):
        return int(value)
    return value if value is None or type(value) is bool else f"<{type(value).__name__}>"
