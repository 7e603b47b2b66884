"""The band sweep, with both of its loops, returns the number of closed paths."""

from dynnikov.counting.band_layout import ENDS_PER_STRIP, LEFT_SIDE, Ends, columns, highest
from dynnikov.counting.bands import unwind
from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import Vector, is_central
from dynnikov.proofs.bands import slides, spirals
from dynnikov.proofs.bands.invariant import (
    Sweep,
    bands,
    crossings,
    has_heads,
    heights,
    is_in_order,
    meet_at_the_cut,
    paths_in,
)
from dynnikov.proofs.bands.layout import layout_is_the_picture
from dynnikov.proofs.bands.steps import BANDS
from dynnikov.proofs.bands.turns import is_whole_turns, unwinding_drops_whole_turns
from dynnikov.proofs.laws import empty
from dynnikov.proofs.picture import closed_paths
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import identify_each
from dynnikov.proofs.strands.whole_states import empty_state_has_no_paths
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import by_contract, hide, identify, invariant, use


@obligation("bands.ends.next_arc", cites=BANDS, examples=((*[(0,) * 12] * 6, 0),))
def next_arc_has_heads(
    height: Vector, row: Vector, top: Vector, width: Vector, twin: Vector, below: Vector, arc: int
) -> bool:
    """The sweep can go on to the next arc."""
    sweep = height, row, top, width, twin, below
    assume(is_in_order(*sweep, arc) and ENDS_PER_STRIP * (arc + 1) < len(row))
    assume(len(row) % ENDS_PER_STRIP == 0)
    return has_heads(sweep, arc + 1) and is_in_order(*sweep, arc + 1)


def sweep_of(b: Vector, ends: Ends, arc: int, cut: int) -> Sweep:
    row, top, width, twin, below = map(tuple, ends)
    return heights(b, arc, cut), row, top, width, twin, below


def ends_are_in_order(b: Vector, ends: Ends, arc: int, cut: int) -> bool:
    """The live ends pair off into bands, and lie in linked rows without overlap."""
    has_all = all(len(column) == ENDS_PER_STRIP * len(b) for column in ends)
    return has_all and is_in_order(*sweep_of(b, ends, arc, cut), arc)


def ends_meet(b: Vector, ends: Ends, arc: int, cut: int, one: int, other: int) -> bool:
    """The ends `one` and `other` are those that meet at the cut."""
    sweep = sweep_of(b, ends, arc, cut)
    return ends_are_in_order(b, ends, arc, cut) and meet_at_the_cut(sweep, arc, one, other)


def count_is_kept(
    b: Vector, arc: int, ends: Ends, cut: int, total: int,
    initial_ends: Ends, initial_cut: int, initial_total: int,
) -> bool:  # fmt: skip
    """The total has gained just the closed paths that the bands have lost on this arc."""
    at_first = paths_in(sweep_of(b, initial_ends, arc, initial_cut))
    return total - initial_total == at_first - paths_in(sweep_of(b, ends, arc, cut))


def the_cut(cut: int) -> int:
    return cut


def between_arcs(a: Vector, b: Vector, ends: Ends, total: int, turns: int) -> bool:
    """The ends are in order, and the bands hold the closed paths that the total lacks."""
    if not ends_are_in_order(b, ends, turns, 0):
        return False
    return total + paths_in(sweep_of(b, ends, turns, 0)) == closed_paths(a, b)


def next_arc(b: Vector, ends: Ends, turns: int) -> None:
    """Show that the next arc can be begun, or else that no band is left."""
    sweep = sweep_of(b, ends, turns, 0)
    if turns + 1 < len(b):
        use(next_arc_has_heads, *sweep, turns)
        identify(sweep[0], heights(b, turns + 1, sweep[2][highest(ends, turns + 1, LEFT_SIDE)]))
    else:
        use(empty, bands(sweep))


def wide_and_narrow(sweep: Sweep, one: int, other: int) -> tuple[int, int]:
    _, _, _, width, _, _ = sweep
    return (other, one) if width[one] < width[other] else (one, other)


def highest_ends(b: Vector, ends: Ends, arc: int, cut: int, one: int, other: int) -> None:
    sweep = sweep_of(b, ends, arc, cut)
    if cut:
        use(slides.ends_at_the_cut, *sweep, arc, *wide_and_narrow(sweep, one, other))
    else:
        identify(sweep[0], heights(b, arc, 0))


def one_cut(
    b: Vector, arc: int, ends: Ends, cut: int, one: int, other: int, new_ends: Ends, new_cut: int
) -> None:
    """Show that an iteration unwinds a spiral, or draws the narrow end through the wide band."""
    _, row, top, width, twin, _ = old = sweep_of(b, ends, arc, cut)
    wide, narrow = wide_and_narrow(old, one, other)
    state, new = (*old, arc, wide, narrow), sweep_of(b, new_ends, arc, new_cut)
    if width[narrow] < width[wide] > cut - top[twin[wide]] and row[twin[wide]] == row[narrow]:
        use(spirals.spiral_keeps_order, *state, cut - new_cut)
        use(spirals.spiral_keeps_paths, *state, cut - new_cut)
        identify_each(new, spirals.after_spiral(old, wide, cut - new_cut))
        return
    for equal in (True, False):
        if (width[wide] == width[narrow]) == equal:
            use(slides.slide_keeps_order, *state, equal=equal)
            use(slides.slide_keeps_paths, *state, equal=equal)
            kind = slides.kind_of_slide(old, wide, narrow, equal)
            identify_each(new, slides.after_slide(old, wide, narrow, kind))


@obligation("bands.sweep", cites=BANDS, contract=True, examples=(((0, 5, 0), (-8, 3, 5)),))
def sweep_counts_the_paths(a: Vector, b: Vector) -> bool:
    """On a central state the sweep ends, raises nothing, and returns the number of closed paths."""
    hide(is_central, crossings, is_in_order, is_whole_turns)
    by_contract(columns, layout_is_the_picture)
    by_contract(unwind, unwinding_drops_whole_turns)
    invariant(between_arcs, of=count_by_bands, hints=(next_arc,))
    invariant(
        ends_are_in_order,
        ends_meet,
        count_is_kept,
        of=count_by_bands,
        measure=the_cut,
        hints=(highest_ends, one_cut),
    )
    assume(is_central(a, b))
    use(empty_state_has_no_paths, a, b)
    return agree(count_by_bands(a, b), closed_paths(a, b))
