"""Find the brackets in a word that are roots of a twist about a round curve, such as (1 2).

A high power of such a bracket is a power of the twist, which takes a few turns, and a remainder.
This is only tested, so each root is confirmed by its action before it is used.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, repeat, takewhile
from math import gcd
from operator import attrgetter, itemgetter

from dynnikov.action.braid_steps import TURNS, Twist, apply
from dynnikov.action.invariants import exponent_sum, permutation
from dynnikov.action.word import Power, check_word_length, product, raised
from dynnikov.action.word_loop import LARGEST, apply_powers
from dynnikov.extended import Coordinates
from dynnikov.support.limits import MAX_WORD_LENGTH

# A bracket is tried if its period, written out, is no longer than this many full twists.
LONGEST_PERIOD = 20
BASE_AND_EXPONENT = itemgetter(0, 1)


class FullTwist(tuple[Power, ...]):
    """The word (σ_i ... σ_{j-1})^(j-i+1), marked as one to be applied whole."""

    i: int
    j: int


def faithful_lamination(strands: int) -> Coordinates:
    """Return a lamination that no braid on this many strands fixes, except the identity.

    It has one more puncture, which the braid leaves alone, and a round curve from each of the
    others but the first to that one. Only a product of twists about these curves and the boundary
    fixes them all, and in any such product some strand winds around the extra puncture.
    """
    return (0,) * (strands - 1), (-1,) * (strands - 1)


def runs(power: Power, sign: int = 1) -> Iterator[Twist | Iterable[tuple[int, int]]]:
    """Write out a power, or with `sign` -1 its inverse, as twists and as runs of generators.

    A run gives each generator with its exponent. A word with no brackets is a single run.
    """
    exponent = sign * power.exponent
    sign = 1 if exponent > 0 else -1
    if isinstance(power.base, int):
        yield [(power.base, exponent)]
    elif isinstance(power.base, FullTwist):
        yield Twist(power.base.i, power.base.j, exponent)
    elif power.is_flat:
        pairs: Iterable[tuple[int, int]] = map(BASE_AND_EXPONENT, power.base[::sign])
        if exponent != 1:
            pairs = chain.from_iterable(repeat([(i, sign * x) for i, x in pairs], abs(exponent)))
        yield pairs
    else:
        for _ in range(abs(exponent)):
            for factor in power.base[::sign]:
                yield from runs(factor, sign)


def with_twists(power: Power) -> Power:
    """Return the same braid, with each high power of a root written as a power of a `FullTwist`.

    Refuse it if it is still too long.
    """
    if power.exponent != 1 or not power.is_flat:
        check_shortest_form(power)
        power = _rewritten(power, confirm=True)
    check_word_length(power.letters)
    return power


def check_shortest_form(power: Power) -> None:
    """Refuse a word that is too long whichever brackets are roots. To confirm one takes time."""
    if power.letters > MAX_WORD_LENGTH:
        check_word_length(_rewritten(power, confirm=False).letters)


def _rewritten(power: Power, confirm: bool) -> Power:
    """Unless roots are to be confirmed, take any candidate for one if that shortens the word."""
    if isinstance(power.base, int) or power.letters <= TURNS:
        return power
    if shell := _conjugating(power.base):
        # (u v u⁻¹)^k = u v^k u⁻¹
        before, inner, after = power.base[:shell], power.base[shell:-shell], power.base[-shell:]
        factors = *before, raised(product(inner), power.exponent), *after
        return product(_rewritten(factor, confirm) for factor in factors)
    forms = []
    if candidate := _candidate_root(power):
        bracket, period, twist = candidate
        periods, rest = divmod(power.exponent, period)
        whole = _as_power(twist._replace(power=twist.power * periods))
        form = product([whole, raised(bracket, rest)])
        if not confirm:
            forms.append(form)
        elif _is_twist(raised(bracket, period), twist):
            return form
    inside = product(_rewritten(factor, confirm) for factor in power.base)
    forms.append(product([raised(inside, power.exponent)]))
    return min(forms, key=attrgetter("letters"))


def _conjugating(factors: tuple[Power, ...]) -> int:
    """Return how many factors at the start are undone by those at the end."""
    pairs = zip(factors[: len(factors) // 2], reversed(factors), strict=False)
    return len(list(takewhile(lambda pair: pair[0] == raised(pair[1], -1), pairs)))


def _candidate_root(power: Power) -> tuple[Power, int, Twist] | None:
    """Return the bracket, a period and the twist that it may then be, if that is worth trying."""
    if abs(power.exponent) <= TURNS:
        return None
    bracket = Power(power.base, 1, power.letters // abs(power.exponent))
    used = _generators(bracket)
    i, strands = min(used), len(used) + 1
    full = strands * (strands - 1)
    longest = min(LONGEST_PERIOD * full, MAX_WORD_LENGTH)
    if max(used) - i >= len(used) or (crossings := _crossings(bracket)) > longest:
        return None
    # Equal braids have equal sums of exponents, which leaves one candidate.
    total = exponent_sum(bracket)
    period = full // gcd(total, full)
    is_shorter = TURNS * full + (period - 1) * bracket.letters < power.letters
    if period * crossings > longest or not is_shorter or permutation(raised(bracket, period)):
        return None
    return bracket, period, Twist(i, i + strands - 1, total * period // full)


def _is_twist(word: Power, twist: Twist) -> bool:
    """Return whether a word, whose generators lie inside a twist's curve, is that twist."""
    strands = twist.j - twist.i + 1
    start = faithful_lamination(strands)
    a, b = map(list, start)
    letters = chain.from_iterable(run for run in runs(word) if not isinstance(run, Twist))
    is_done = apply_powers(a, b, ((i - twist.i + 1, power) for i, power in letters), LARGEST)
    return is_done and (tuple(a), tuple(b)) == apply(*start, [Twist(1, strands, twist.power)])


def _crossings(power: Power) -> int:
    inside = 1 if isinstance(power.base, int) else sum(map(_crossings, power.base))
    return inside * abs(power.exponent)


def _as_power(twist: Twist) -> Power:
    cycle = product(Power(k, 1, 1) for k in range(twist.i, twist.j))
    base = FullTwist([raised(cycle, twist.j - twist.i + 1)])
    base.i, base.j = twist.i, twist.j
    return Power(base, twist.power, twist.letters)


def _generators(power: Power) -> set[int]:
    if isinstance(power.base, int):
        return {power.base}
    return set().union(*map(_generators, power.base))
