"""The loop that applies a list of generators and their powers. It is proved as it stands here."""

from collections.abc import Iterable

from dynnikov.action.generator_powers import apply_power
from dynnikov.action.quick_rule import quick_sigma
from dynnikov.braid import sigma_first, sigma_first_inverse, sigma_last, sigma_last_inverse
from dynnikov.support.limits import MAX_DIGITS

# Just above 10**MAX_DIGITS, which is slow to compute: log2(10) < 3.321929.
LARGEST = 2 << (MAX_DIGITS * 3_321_929 // 1_000_000)


def apply_powers(a: list[int], b: list[int], powers: Iterable[tuple[int, int]], limit: int) -> bool:
    """Apply each (generator, exponent) in place. Stop, and return False, if a b passes the limit.

    Most exponents are ±1, and `apply_power` would take several times as long over those.
    """
    last = len(a) + 1
    for i, exponent in powers:
        j = i - 2 if i > 1 else 0  # the first strip that σ_i changes
        if abs(b[j]) > limit:
            return False
        if exponent not in (1, -1):
            apply_power(a, b, i, exponent)
        elif i == 1:
            a[j], b[j] = (sigma_first_inverse if exponent < 0 else sigma_first)(a[j], b[j])
        elif i == last:
            a[j], b[j] = (sigma_last_inverse if exponent < 0 else sigma_last)(a[j], b[j])
        else:
            k = j + 1
            a[j], a[k], b[j], b[k] = quick_sigma(a[j], a[k], b[j], b[k], exponent < 0)
    return True
