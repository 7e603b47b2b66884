"""The decorator that turns a function into an obligation."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import TypeVar

from dynnikov.verify.obligations import Function, Obligation

Claim = TypeVar("Claim", bound=Callable[..., bool])
Variants = Mapping[str, Mapping[str, object]]

EVERY_N = "all integers, every n"
THREE = "all integers, n = 3"

BY_MODULE: defaultdict[str, list[Obligation]] = defaultdict(list)


def obligation(
    name: str,
    *,
    cites: str,
    scope: str = EVERY_N,
    each: Variants | None = None,
    covers: tuple[Function, ...] = (),
    algebraic: bool = False,
) -> Callable[[Claim], Claim]:
    """Register a claim. With `each`, register one a variant: its key goes into the {} of the
    name, and its values are the claim's keyword-only arguments."""

    def register(claim: Claim) -> Claim:
        for key, fixed in (each or {"": {}}).items():
            BY_MODULE[claim.__module__].append(
                Obligation(name.format(key), claim, cites, scope, fixed, algebraic, covers)
            )
        return claim

    return register
