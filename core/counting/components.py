"""Find each component as a curve on the original disk, by undoing the sweep."""

from collections import Counter
from collections.abc import Iterator

from dynnikov.counting.band_layout import LEFT_SIDE, RIGHT_SIDE, highest, lay_out
from dynnikov.counting.sweep import lower_cut
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector, extend
from dynnikov.support.limits import MAX_COMPONENT_COORDINATES

BITS_IN_A_COORDINATE = 64

Passage = tuple[int, list[int], int]
"""(wide, narrows, turns): each narrow band slid along the wide one, `turns` times."""


def components(a: Vector, b: Vector) -> dict[Coordinates, int]:
    """Return each distinct curve's coordinates, with the number of its parallel copies."""
    each = 2 * len(a)
    a, b = extend(a, b)
    passages: list[Passage] = []
    # The sweep is cheap beside the curves, so it shows at once whether they will fit.
    closed = []
    for band, copies in closed_bands(a, b, passages):
        closed.append((band, copies, len(passages)))
        _check_size(len(closed) * each)
    size = len(closed) * each
    curves: Counter[Coordinates] = Counter()
    for band, copies, earlier in closed:
        curve = _curve_in(band, passages[:earlier], b)
        size += sum(map(int.bit_length, curve[0] + curve[1])) // BITS_IN_A_COORDINATE
        _check_size(size)
        curves[curve] += copies
    return dict(curves)


def closed_bands(a: Vector, b: Vector, passages: list[Passage]) -> Iterator[tuple[int, int]]:
    """Sweep as a count does. Yield (band, width) as each band closes up, and note the passages.

    Strip k starts with the bands 3k (below), 3k+1 (above) and 3k+2 (loops).
    """
    _, top, width, twin, below = ends = lay_out(a, b)
    band = [end // 2 for end in range(len(top))]
    for arc in range(1, len(b)):
        wide, narrow = highest(ends, arc, LEFT_SIDE), highest(ends, arc, RIGHT_SIDE)
        cut = top[wide]
        while cut:
            if width[wide] < width[narrow]:
                wide, narrow = narrow, wide
            far, beyond, was_wide = twin[wide], twin[narrow], width[wide]
            cut, one, other, closed = lower_cut(ends, cut, wide, narrow)
            if closed:
                yield band[wide], closed
            elif cut and other == narrow:  # only a spiral leaves the narrow end at the cut
                drawn, end = [], narrow
                while end != far:
                    drawn.append(band[end])
                    end = below[end]
                passages.append((band[wide], drawn, (was_wide - width[wide]) // (cut - top[far])))
            else:
                passages.append((band[wide], [band[beyond]], 1))
                band[twin[wide]] = band[wide]
                band[twin[beyond]] = band[beyond]
            wide, narrow = one, other


def _check_size(coordinates: int) -> None:
    if coordinates > MAX_COMPONENT_COORDINATES:
        raise InputError(
            f"together the components would fill more than {MAX_COMPONENT_COORDINATES:,} "
            "coordinates, which is the limit. They can still be counted"
        )


def _curve_in(band: int, passages: list[Passage], b: Vector) -> Coordinates:
    """Return the coordinates of a closed band's curve.

    Put one strand in the band and undo the sweep, to see which of the first bands it ran along.
    """
    strands = [0] * (3 * len(b))
    strands[band] = 1
    for wide, narrows, turns in reversed(passages):
        for narrow in narrows:
            if strands[narrow]:
                strands[wide] += turns * strands[narrow]
    real = range(1, len(b) - 1)
    return (
        tuple((strands[3 * k] - strands[3 * k + 1]) // 2 for k in real),
        tuple(strands[3 * k + 2] if b[k] > 0 else -strands[3 * k + 2] for k in real),
    )
