"""Any power of the full twist about a round curve, in a few turns.

The twist about strips `first` to `last` is (σ_i ... σ_{j-1})^(j-i+1). Its powers soon wind a
lamination into a spiral, where each turn only adds copies of the curve: it lowers b[first] and
raises b[last] by the same shift, and changes nothing else.

Only σ_i reads b[first], and only σ_{j-1} reads b[last]. While they have loops to spare, both
commute with adding or removing copies. So one turn that is seen to be such a shift shows what the
next ones do, for as long as the spare loops last. Coordinates are extended.

That a few turns are enough is argued from the picture, and tested. No result depends on it.
"""

from dynnikov.action.generator_powers import jump
from dynnikov.action.quick_rule import quick_sigma


def spare_left(a0: int, a1: int, b0: int) -> int:
    """Return how many left loops a window's first strip can lose before the rule changes case."""
    return -b0 - abs(a0 - a1)


def spare_right(a0: int, a1: int, b1: int) -> int:
    """Return the same for the right loops of a window's second strip."""
    return b1 - abs(a0 - a1)


def add_copies(b_first: int, b_last: int, shift: int, turns: int) -> tuple[int, int]:
    """Return the b's at the curve's two ends, after turns that each add `shift` copies of it."""
    return b_first - turns * shift, b_last + turns * shift


def wind(a: list[int], b: list[int], first: int, last: int, power: int) -> None:
    """Apply the full twist about these strips to this power, in place."""
    strips = slice(first, last + 1)
    remaining = abs(power)
    while remaining:
        old_a, shifted = a[strips], b[strips]
        spare = _turn(a, b, first, last, power < 0)
        remaining -= 1
        shift = b[last] - shifted[-1]
        shifted[0], shifted[-1] = add_copies(shifted[0], shifted[-1], shift, 1)
        if (a[strips], b[strips]) != (old_a, shifted):
            continue
        if shift == 0:
            return
        if remaining and spare >= abs(shift):
            turns = jump(abs(shift), spare, shift > 0, remaining)
            b[first], b[last] = add_copies(b[first], b[last], shift, turns)
            remaining -= turns


def _turn(a: list[int], b: list[int], first: int, last: int, inverse: bool) -> int:
    """Apply one full twist, letter by letter. Return the fewest loops that were spare in it."""
    windows = range(first, last)[:: -1 if inverse else 1]
    spare = []
    for _ in range(first, last + 1):
        for k in windows:
            if k == first:
                spare.append(spare_left(a[k], a[k + 1], b[k]))
            if k + 1 == last:
                spare.append(spare_right(a[k], a[k + 1], b[k + 1]))
            a[k], a[k + 1], b[k], b[k + 1] = quick_sigma(a[k], a[k + 1], b[k], b[k + 1], inverse)
    return min(spare)
