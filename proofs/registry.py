"""The decorator that turns a function into an obligation."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar

from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.steps import lemma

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
    contract: bool = False,
    examples: tuple[tuple[object, ...], ...] = (),
) -> Callable[[Claim], Claim]:
    """Register a claim. With `each`, register one a variant: its key goes into the {} of the
    name, and its values are the claim's keyword-only arguments."""

    def register(claim: Claim) -> Claim:
        for key, fixed in (each or {"": {}}).items():
            plain = Obligation(name.format(key), claim, cites, scope, fixed, algebraic, covers)
            stated = replace(plain, contract=contract, examples=examples)
            BY_MODULE[claim.__module__].append(lemma(stated))
        return claim

    return register
