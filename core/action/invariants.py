"""Two invariants of a braid that cost no more than reading its word, however high the powers."""

from functools import cache

from dynnikov.action.word import Power

Permutation = dict[int, int]
"""For each position whose strand has changed, where that strand began."""


def exponent_sum(power: Power) -> int:
    """Return the number of positive letters less the number of negative ones."""
    if isinstance(power.base, int):
        return power.exponent
    return power.exponent * sum(map(exponent_sum, power.base))


def permutation(power: Power) -> Permutation:
    """Return how a braid permutes its strands."""
    origins: Permutation = {}
    for factor in power.base if isinstance(power.base, tuple) else [power._replace(exponent=1)]:
        if isinstance(factor.base, tuple):
            origins |= {end: origins.get(k, k) for end, k in permutation(factor).items()}
        elif factor.exponent & 1:
            i = factor.base
            origins[i], origins[i + 1] = origins.get(i + 1, i + 1), origins.get(i, i)
    return _raised(origins, power.exponent)


def _raised(origins: Permutation, exponent: int) -> Permutation:
    """Return a power of a permutation, by turning each cycle. This empties `origins`."""
    remainder = cache(exponent.__mod__)  # the exponent may have a million digits
    result: Permutation = {}
    while origins:
        end, k = origins.popitem()
        cycle = [end]
        while k != end:
            cycle.append(k)
            k = origins.pop(k)
        if shift := remainder(len(cycle)):
            result |= zip(cycle, cycle[shift:] + cycle[:shift], strict=True)
    return result
