"""Whether two words are the same braid."""

from dynnikov.action.apply import apply_braid
from dynnikov.action.invariants import exponent_sum, permutation
from dynnikov.action.twist_roots import check_shortest_form, faithful_lamination, with_twists
from dynnikov.action.word import Word
from dynnikov.support.messages import located


def same_braid(first: Word, second: Word) -> bool:
    """Return whether two words are the same braid, on as many strands as they need.

    The cheap invariants are compared first, and then the actions on one lamination.
    """
    u, v = first.body, second.body
    if exponent_sum(u) != exponent_sum(v) or permutation(u) != permutation(v):
        return False
    with located("first word"):
        check_shortest_form(u)
    with located("second word"):
        v = with_twists(v)
    with located("first word"):
        u = with_twists(u)
    start = faithful_lamination(max((*first.places, *second.places), default=1) + 1)
    with located("first word"):
        image = apply_braid(*start, u)
    with located("second word"):
        return apply_braid(*start, v) == image
