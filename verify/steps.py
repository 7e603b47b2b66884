"""The steps of a proof. They guide the verifier, which checks them, and do nothing in Python."""

from collections.abc import Callable
from typing import Any, TypeVar

from dynnikov.verify.obligations import Function, Obligation

Marked = TypeVar("Marked", bound=Function)
LAW, OPAQUE, LEMMAS = "law", "opaque", "obligations"


def use(lemma: Callable[..., bool], /, *args: Any, **variant: Any) -> None:
    """Take a lemma or a law as known at these arguments, once its assumptions have been shown."""


def show(step: Callable[..., bool], /, *args: Any, **keywords: Any) -> None:
    """Prove that a function returns True here, and keep only that fact from its proof."""


def identify(x: tuple[Any, ...], y: tuple[Any, ...], /) -> None:
    """Prove two tuples equal, so that hidden and opaque functions agree on them."""


def hide(*functions: Function) -> None:
    """From here on, know of these functions only what lemmas say. They must never raise."""


def by_contract(function: Function, /, *lemmas: Callable[..., bool]) -> None:
    """From here on, replace each call of a function by these lemmas about it.

    They have its parameters. The first is a `contract` obligation.
    """


def invariant(
    *facts: Callable[..., bool],
    of: Function | None = None,
    measure: Function | None = None,
    hints: tuple[Function, ...] = (),
) -> None:
    """Declare facts that hold at the start of each iteration of a loop, and when it ends.

    The loop is in the function `of`, or in one that it calls. The parameters of each fact, measure
    and hint name the loop's variables, and their annotations give the types. `initial_x` is x
    before the loop, and `turns` counts the iterations so far.

    A `while` loop needs a measure: a natural number, or a tuple of them, that each iteration
    lowers. If none is given, one is guessed from the loop's test. Hints cite lemmas. A hint with a
    parameter `new_x` runs after the iteration, and any other before it.
    """


def law(statement: Marked) -> Marked:
    """Take a claim as true without proof. Every verdict that rests on it lists it."""
    vars(statement)[LAW] = statement.__code__
    return statement


def opaque(function: Marked) -> Marked:
    """Let a function be known only by its laws, and trust it to return its annotated type."""
    vars(function)[OPAQUE] = function.__code__
    return function


def lemma(obligation: Obligation) -> Obligation:
    """Register an obligation, so that `use` finds it from its claim."""
    marks = vars(obligation.claim)
    marks[LEMMAS] = (*marks.get(LEMMAS, ()), obligation)
    return obligation
