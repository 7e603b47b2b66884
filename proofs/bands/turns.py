"""The arithmetic of a spiral: where a strand comes out."""

from dynnikov.counting.bands import unwind
from dynnikov.proofs.arithmetic import division, same_remainder
from dynnikov.proofs.bands.steps import BANDS, can_unwind, spiral_makes_whole_turns
from dynnikov.proofs.registry import obligation
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import use


def wound_down(x: int, floor: int, period: int) -> int:
    """Take whole turns off x until it is below the floor."""
    return floor - period + (x - floor) % period if x >= floor and period > 0 else x


def is_whole_turns(drop: int, period: int) -> bool:
    return period > 0 and drop > 0 and drop % period == 0


@obligation("bands.spiral.contract", cites=BANDS, contract=True, examples=((9, 7, 5),))
def unwinding_drops_whole_turns(cut: int, far: int, wide: int) -> bool:
    """The cut and the band drop by whole turns, and some of the band, at most a turn, is left."""
    assume(can_unwind(cut, far, wide))
    use(spiral_makes_whole_turns, cut, far, wide)
    new_cut, rest, turns, drop = unwind(cut, far, wide)
    use(same_remainder, drop, turns, cut - far)
    dropped = agree((new_cut, rest), (cut - drop, wide - drop))
    return dropped and 0 < rest <= cut - far and is_whole_turns(drop, cut - far)


@obligation("bands.spiral.one_turn", cites=BANDS, examples=((9, 3, 2),))
def one_turn(x: int, floor: int, period: int) -> bool:
    """A strand comes out in the turn below the floor, and at the same place from one turn lower."""
    assume(period > 0)
    use(same_remainder, x - floor, 1, period)
    use(division, x - floor, period)
    out = wound_down(x, floor, period)
    if x < floor:
        return out == x
    return floor - period <= out < floor and agree(wound_down(x - period, floor, period), out)


@obligation("bands.spiral.all_turns", cites=BANDS, examples=((8, 3, 2, 6),))
def all_turns(x: int, floor: int, period: int, drop: int) -> bool:
    """From the highest turn it comes out `drop` lower."""
    assume(is_whole_turns(drop, period))
    use(division, drop, period)
    use(same_remainder, x - floor, drop // period, period)
    return not floor - period <= x - drop < floor or wound_down(x, floor, period) == x - drop
