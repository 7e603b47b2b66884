"""Brackets in a word that are roots of a twist about a round curve, such as (1 2) or (2 3 2).

A high power of such a bracket is a power of the twist, which takes a few turns, and a remainder.
"""

from collections.abc import Iterator
from itertools import takewhile
from math import gcd

from dynnikov.action.braid_steps import TURNS, Twist, apply
from dynnikov.action.generator_powers import apply_power
from dynnikov.action.word import Power, product, raised
from dynnikov.extended import Coordinates
from dynnikov.support.limits import MAX_WORD_LENGTH

# A bracket is tried if its period, written out, is no longer than this many full twists.
LONGEST_PERIOD = 20


class FullTwist(tuple[Power, ...]):
    """The word (σ_i ... σ_{j-1})^(j-i+1), marked as one to be applied whole."""

    i: int
    j: int


def faithful_lamination(strands: int) -> Coordinates:
    """A lamination that no braid on this many strands fixes, except the identity.

    It has one more puncture, which the braid leaves alone, and a round curve from each of the
    others but the first to that one. Only a product of twists about these curves and the boundary
    fixes them all, and in any such product some strand winds around the extra puncture.
    """
    return (0,) * (strands - 1), (-1,) * (strands - 1)


def letters(power: Power, sign: int = 1) -> Iterator[tuple[int | FullTwist, int]]:
    """Each (base, exponent) in turn, of the power or, if `sign` is -1, of its inverse."""
    exponent = sign * power.exponent
    if isinstance(power.base, int | FullTwist):
        yield power.base, exponent
        return
    sign = 1 if exponent > 0 else -1
    factors = power.base[::sign]
    for _ in range(abs(exponent)):
        for factor in factors:
            yield from letters(factor, sign)


def with_twists(power: Power) -> Power:
    """The same braid, with each high power of a root turned into a power of its `FullTwist`."""
    if isinstance(power.base, int) or power.letters <= TURNS:
        return power
    if shell := _conjugating(power.base):
        # (u v u⁻¹)^k = u v^k u⁻¹
        before, inner, after = power.base[:shell], power.base[shell:-shell], power.base[-shell:]
        return product(map(with_twists, (*before, raised(product(inner), power.exponent), *after)))
    if root := _as_root(power):
        period, twist = root
        periods, rest = divmod(power.exponent, period)
        whole = _as_power(twist._replace(power=twist.power * periods))
        return product([whole, raised(product(power.base), rest)])
    return product([raised(product(map(with_twists, power.base)), power.exponent)])


def _conjugating(factors: tuple[Power, ...]) -> int:
    """How many factors at the start are undone by those at the end."""
    pairs = zip(factors[: len(factors) // 2], reversed(factors), strict=False)
    return len(list(takewhile(lambda pair: pair[0] == raised(pair[1], -1), pairs)))


def _as_root(power: Power) -> tuple[int, Twist] | None:
    """The least power of the bracket that is a twist, and that twist, if it is worth finding."""
    if abs(power.exponent) <= TURNS:
        return None
    bracket, used = power._replace(exponent=1), _generators(power)
    i, strands = min(used), len(used) + 1
    full = strands * (strands - 1)
    longest = min(LONGEST_PERIOD * full, MAX_WORD_LENGTH)
    if max(used) - i >= len(used) or power.letters > longest * abs(power.exponent):
        return None
    word = [(k - i + 1, exponent) for k, exponent in letters(bracket) if isinstance(k, int)]
    # Equal braids have equal sums of exponents, which leaves one candidate.
    total = sum(exponent for _, exponent in word)
    period = full // gcd(total, full)
    turns = total * period // full
    length = period * sum(abs(exponent) for _, exponent in word)
    if length > longest or power.letters <= TURNS * full + (period - 1) * len(word):
        return None
    start = faithful_lamination(strands)
    a, b = map(list, start)
    for k, exponent in word * period:
        apply_power(a, b, k, exponent)
    if (tuple(a), tuple(b)) != apply(*start, [Twist(1, strands, turns)]):
        return None
    return period, Twist(i, i + strands - 1, turns)


def _as_power(twist: Twist) -> Power:
    cycle = product(Power(k, 1, 1) for k in range(twist.i, twist.j))
    base = FullTwist([raised(cycle, twist.j - twist.i + 1)])
    base.i, base.j = twist.i, twist.j
    return Power(base, twist.power, twist.letters)


def _generators(power: Power) -> set[int]:
    if isinstance(power.base, int):
        return {power.base}
    return set().union(*map(_generators, power.base))
