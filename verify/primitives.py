"""What an obligation can say besides plain Python. Each also works on ordinary integers."""

from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")


class AssumptionFailed(Exception):
    """The inputs are not ones that the obligation speaks of."""


def assume(condition: bool) -> None:
    """Go on only with inputs for which the condition holds."""
    if not condition:
        raise AssumptionFailed


def agree(actual: object, expected: object) -> bool:
    """Equality, written so that a counterexample can show both sides."""
    return actual == expected


def inspected(judge: Callable[..., bool], function: Callable[..., object]) -> bool:
    """Ask about a function's code. The judge is not translated, but called, and so is trusted."""
    return judge(function)


def within_bits(bits: int, function: Callable[..., Result], *args: int) -> Result:
    """Call a function. It is an error if any integer in it outgrows a signed machine word."""

    class Word(int):
        def __new__(cls, value: int) -> "Word":
            if not -(1 << (bits - 1)) <= value < 1 << (bits - 1):
                raise OverflowError(f"{value} does not fit in {bits} bits")
            return super().__new__(cls, value)

    def checked(method: str) -> Callable[..., Word]:
        return lambda *operands: Word(getattr(int, method)(*operands))

    binary = ("add", "sub", "mul", "floordiv", "mod", "lshift", "rshift")
    for name in ("neg", "abs", *binary, *(f"r{name}" for name in binary)):
        setattr(Word, f"__{name}__", checked(f"__{name}__"))
    return function(*map(Word, args))
