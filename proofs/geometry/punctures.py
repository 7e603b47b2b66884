"""Relaxing: a puncture that is carried along a band stays between the same two strands."""

from dynnikov.geometry.punctures import carried, turns_alone
from dynnikov.proofs.bands.steps import along
from dynnikov.proofs.registry import obligation
from dynnikov.verify import agree, assume

RELAXING = "Relaxing"


@obligation("punctures.carried", cites=RELAXING)
def gap_follows_its_strands(gap: int, cut: int, far: int, wide: int, straight: bool) -> bool:
    """Gap x lies between crossings x - 1 and x, and comes out between the two joined to them."""
    ends = along(cut, far, wide, straight, gap - 1), along(cut, far, wide, straight, gap)
    new_gap = carried(gap, cut, far, wide, straight)
    return agree((new_gap - 1, new_gap), (min(ends), max(ends)))


@obligation("punctures.turns_alone", cites=RELAXING)
def no_gap_is_passed(cut: int, period: int, gap: int, turns: int) -> bool:
    """The turns stop at the first period that holds the lower gap, or when they run out."""
    assume(period > 0 and gap <= cut - period and turns > 0)
    alone = turns_alone(cut, period, gap, turns)
    top = cut - alone * period
    return 0 < alone <= turns and gap <= top and (alone == turns or top - period < gap)
