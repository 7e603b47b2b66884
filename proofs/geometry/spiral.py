"""Powers of a twist about a round curve: while loops are spare, a turn commutes with adding copies.

So if one turn adds some copies of the curve, so does the next. `twists.jump` says for how long.
"""

from collections.abc import Callable

from dynnikov.action.twist_powers import add_copies, spare_left, spare_right
from dynnikov.braid import sigma, sigma_inverse
from dynnikov.extended import Window
from dynnikov.proofs.registry import obligation
from dynnikov.verify import agree

SPIRAL = "Powers of a twist"


def moved(window: Window, left: int, right: int) -> Window:
    """The window with more left loops in its first strip, and more right loops in its second."""
    return window[0], window[1], window[2] - left, window[3] + right


def commutes(rule: Callable[..., Window], window: Window, left: int, right: int) -> bool:
    return rule(*moved(window, left, right)) == moved(rule(*window), left, right)


def both_commute(window: Window, left: int, right: int) -> bool:
    return commutes(sigma, window, left, right) and commutes(sigma_inverse, window, left, right)


@obligation("spiral.spare_left", cites=SPIRAL)
def left_loops_are_spare(a0: int, a1: int, b0: int, b1: int, loops: int) -> bool:
    """σ_i^±1 commutes with adding any left loops, or removing those that are spare, but no more."""
    spare = spare_left(a0, a1, b0)
    if spare < 0:
        return not both_commute((a0, a1, b0, b1), 1, 0)
    return agree(both_commute((a0, a1, b0, b1), loops, 0), loops >= -spare)


@obligation("spiral.spare_right", cites=SPIRAL)
def right_loops_are_spare(a0: int, a1: int, b0: int, b1: int, loops: int) -> bool:
    """The same at the curve's other end."""
    spare = spare_right(a0, a1, b1)
    if spare < 0:
        return not both_commute((a0, a1, b0, b1), 0, 1)
    return agree(both_commute((a0, a1, b0, b1), 0, loops), loops >= -spare)


@obligation("spiral.add_copies", cites=SPIRAL)
def turns_add_up(b_first: int, b_last: int, shift: int, turns: int) -> bool:
    """Zero turns change nothing, and each further turn adds `shift` loops at each end."""
    first, last = add_copies(b_first, b_last, shift, turns)
    return agree(add_copies(b_first, b_last, shift, 0), (b_first, b_last)) and agree(
        add_copies(b_first, b_last, shift, turns + 1), (first - shift, last + shift)
    )
