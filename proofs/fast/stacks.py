"""The loop on two stacks makes only the paper's moves, and so keeps the count."""

from dynnikov.counting.stacks import simplify, simplify_all
from dynnikov.extended import Coordinates, Vector, is_central
from dynnikov.moves import erase, untwist
from dynnikov.proofs.paper.coordinates import central_end_strips
from dynnikov.proofs.picture import closed_paths
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import after_move, fits, identify_each, without_strip
from dynnikov.proofs.strands.either_move import move_keeps_central
from dynnikov.proofs.strands.whole_states import (
    empty_state_has_no_paths,
    filling_keeps_paths,
    move_keeps_paths,
)
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import hide, invariant, use

Stack = list[tuple[int, int]]

STACKS = "Two stacks"


@obligation("stacks.makes_one_move", cites=STACKS, covers=(simplify,))
def simplify_makes_one_move(a0: int, a1: int, b0: int, b1: int) -> bool:
    """`simplify` erases where it can, and untwists where it cannot."""
    assume(b0 < 0 < b1)
    move = (a0, a1, *erase(b0, b1)) if a0 == a1 else (*untwist(a0, a1, b0, b1), 0)
    return agree(simplify(a0, a1, b0, b1), move)


@obligation("stacks.never_run_dry", cites=STACKS)
def stacks_never_run_dry(left: int, a: int, b: int) -> bool:
    """A strip with right loops has left loops before it, so the stack of read strips has a top."""
    assume(fits(left, a, b) and b > 0)
    return left < 0


def state_of(read: Stack, unread: Stack) -> Coordinates:
    strips = read + unread[::-1]
    return tuple(a for a, _ in strips), tuple(b for _, b in strips)


def read_strips_face_left(read: Stack) -> bool:
    """Every strip that has been read has b < 0."""
    return all(b < 0 for _, b in read)


def count_is_kept(a: Vector, b: Vector, read: Stack, unread: Stack, total: int) -> bool:
    """The stacks hold a central state, which lacks only the closed paths that were erased."""
    state = state_of(read, unread)
    return is_central(*state) and total + closed_paths(*state) == closed_paths(a, b)


def end_strips_face_inwards(read: Stack, unread: Stack) -> None:
    """Show that the first strip has no right loops, and the last has no left loops."""
    use(empty_state_has_no_paths, *state_of(read, unread))
    if read or unread:
        use(central_end_strips, *state_of(read, unread))


def one_move(read: Stack, unread: Stack, new_read: Stack, new_unread: Stack) -> None:
    """Show that an iteration reads a strip, fills its puncture, or makes a move on the tops."""
    (a, b), i = state_of(read, unread), len(read)
    new = state_of(new_read, new_unread)
    if b[i] < 0:
        identify_each(new, (a, b))
    elif b[i] == 0:
        use(filling_keeps_paths, a, b, i)
        identify_each(new, without_strip(a, b, i))
    else:
        use(move_keeps_central, a, b, i)
        use(move_keeps_paths, a, b, i)
        identify_each(new, after_move(a, b, i)[:2])


@obligation(
    "stacks.keep_the_count",
    cites=STACKS,
    contract=True,
    examples=(((0, 1, 0), (-2, 1, 1), 4),),
)
def stacks_keep_the_count(a: Vector, b: Vector, budget: int) -> bool:
    """Whatever its budget, the loop leaves a central state, and reports the paths that it lost."""
    hide(is_central)
    invariant(
        read_strips_face_left,
        count_is_kept,
        of=simplify_all,
        hints=(end_strips_face_inwards, one_move),
    )
    assume(is_central(a, b))
    use(empty_state_has_no_paths, a, b)
    new_a, new_b, erased = simplify_all(a, b, budget)
    if len(new_a) != len(new_b):
        return False
    use(empty_state_has_no_paths, new_a, new_b)
    if not is_central(new_a, new_b):
        return False
    left = closed_paths(new_a, new_b)
    return agree(erased + left, closed_paths(a, b)) and (len(new_b) > 0 or left == 0)
