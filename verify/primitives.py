"""What an obligation can say besides plain Python. Each also works on ordinary integers."""

from collections.abc import Callable
from typing import Any, TypeVar

Result = TypeVar("Result")


class AssumptionFailed(Exception):
    """The inputs are not ones that the obligation speaks of."""


def assume(condition: bool) -> None:
    """Go on only with inputs for which the condition holds."""
    if not condition:
        raise AssumptionFailed


def agree(actual: object, expected: object) -> bool:
    """Return actual == expected. A counterexample then shows both sides."""
    return actual == expected


def inspected(judge: Callable[..., bool], function: Callable[..., object]) -> bool:
    """Return judge(function). The verifier calls the judge instead of translating it."""
    return judge(function)


def with_slots(cls: type[Result], /, **slots: object) -> Result:
    """Return an instance of a class with these values in its slots, without calling `__init__`.

    The verifier lets code read the slots and call the methods, and refuses every other use.
    """
    instance = object.__new__(cls)
    for name, value in slots.items():
        object.__setattr__(instance, name, value)
    return instance


def within_bits(bits: int, function: Callable[..., Result], *args: int | list[int]) -> Result:
    """Call a function. Raise OverflowError if an integer in it outgrows a signed machine word."""

    class Word(int):
        """An integer whose arithmetic is checked."""

    def fitted(value: int) -> Word:
        if value is not NotImplemented and not -(1 << (bits - 1)) <= value < 1 << (bits - 1):
            raise OverflowError(f"{value} does not fit in {bits} bits")
        return value if value is NotImplemented else Word(value)

    def checked(method: str) -> Callable[..., Word]:
        return lambda *operands: fitted(getattr(int, method)(*operands))

    def plain(value: Any) -> Any:
        if type(value) is tuple:
            return tuple(map(plain, value))
        return int(value) if type(value) is Word else value

    binary = ("add", "sub", "mul", "floordiv", "mod", "lshift", "rshift")
    for name in ("neg", "abs", *binary, *(f"r{name}" for name in binary)):
        setattr(Word, f"__{name}__", checked(f"__{name}__"))
    lists = [x for x in args if isinstance(x, list)]
    for items in lists:
        items[:] = map(Word, items)
    try:
        result: Result = plain(function(*(x if isinstance(x, list) else fitted(x) for x in args)))
    finally:
        for items in lists:
            items[:] = map(plain, items)
    return result
