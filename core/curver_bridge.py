"""Laminations to and from curver, on its own sphere `curver.load(0, n + 1)`.

The sphere's puncture 0 is the boundary of the disk, so that curver's half twist s_i is σ_i.
The axis closes up to a circle through all n + 1 punctures. curver's edges are its segments and,
on each side of it, the fan of arcs to puncture n. The arcs α are the fans to the boundary.
"""

from typing import Any

from dynnikov.arcs import coordinates_from
from dynnikov.axis import crossings
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector, extend
from dynnikov.support.validation import integers


def to_curver(a: Vector, b: Vector) -> Any:
    """The same multicurve in curver, which counts its components as it builds it."""
    return _triangulation(len(a) + 2)(list(_edge_weights(a, b)))


def from_curver(lamination: Any) -> Coordinates:
    """The coordinates of a multicurve on `curver.load(0, n + 1)`."""
    weights = _multicurve_weights(lamination)
    a, b = _coordinates(weights)
    # Coordinates cannot see a curve about one puncture, so it is lost on the way back.
    if _edge_weights(a, b) != weights:
        raise InputError(
            "the curver lamination has a peripheral component, about a single puncture "
            "or the boundary: drop it with .non_peripheral()"
        )
    return a, b


def _edge_weights(a: Vector, b: Vector) -> Vector:
    """The crossings of curver's edges, in its order."""
    segments, above, below = crossings(*extend(a, b))
    upper, lower = _other_fan(segments, above), _other_fan(segments, below)
    return segments[-1], *upper[:-1], *lower, *segments[:-2]


def _coordinates(weights: Vector) -> Coordinates:
    """The inverse of `_edge_weights`."""
    size = len(weights) // 3
    last, upper, lower = weights[0], weights[1:size], weights[size : 2 * size]
    sides = (*weights[2 * size :], lower[-1])
    # Read backwards, the boundary and puncture n exchange their roles.
    backwards = (*sides[::-1], last)
    above, below = (
        (*_other_fan(backwards, (*fan[::-1], last))[::-1], last)
        for fan in ((*upper, lower[-1]), lower)
    )
    # Each arc β is the other diagonal of the quadrilateral about a segment.
    beta = tuple(
        max(above[k] + below[k + 1], below[k] + above[k + 1]) - sides[k + 1] for k in range(size)
    )
    alpha = tuple(rays[k] for k in range(1, size) for rays in (above, below))
    return coordinates_from(alpha, beta)


def _other_fan(sides: Vector, fan: Vector) -> Vector:
    """In a polygon with corners 0, ..., n, turn the fan of arcs 0–k into the fan of arcs k–n.

    Side k joins corners k and k+1. `fan` is for k = 1, ..., n and the result for k = 1, ..., n-1.
    Each step flips the diagonal of the quadrilateral 0, k, k+1, n, by the tropical Ptolemy rule.
    """
    n = len(fan)
    flipped = [sides[n - 1]]
    for k in range(n - 2, 0, -1):
        flipped.append(max(fan[k - 1] + flipped[-1], sides[k] + sides[n]) - fan[k])
    return tuple(reversed(flipped))


def _multicurve_weights(lamination: Any) -> Vector:
    """The edge weights, if they are those of closed curves on curver's own sphere."""
    if not isinstance(lamination, _curver().kernel.Lamination):
        raise InputError(f"not a curver lamination: a value of type {type(lamination).__name__}")
    triangulation = lamination.triangulation
    punctures = triangulation.num_vertices - 1
    is_sphere = triangulation.zeta == 3 * punctures - 3
    if punctures < 3 or not is_sphere or triangulation != _triangulation(punctures):
        raise InputError(
            "the curver lamination is not on the triangulation of curver.load(0, n + 1) "
            "for any n ≥ 3"
        )
    weights = integers(lamination, "curver weight ")
    if not any(weights):
        raise InputError("the curver lamination is empty: it has no curves")
    triangles = [[weights[index] for index in triangle.indices] for triangle in triangulation]
    if min(weights) < 0 or any(2 * max(sides) > sum(sides) for sides in triangles):
        raise InputError("the curver lamination has an arc: only closed curves have coordinates")
    if any(sum(sides) % 2 for sides in triangles):
        raise InputError("the curver lamination is not integral: a triangle has an odd weight")
    return weights


def _triangulation(n: int) -> Any:
    """That of `curver.load(0, n + 1)`, which would spend seconds on building half twists too."""
    # The two fans share their first and last arcs. In curver, ~e is the edge e reversed.
    upper = [*range(n - 1), ~(2 * n - 3)]
    lower = [~0, *range(n - 1, 2 * n - 2)]
    triangles: list[Vector] = []
    for k, side in enumerate(range(2 * n - 2, 3 * n - 3)):
        triangles += (upper[k], side, ~upper[k + 1]), (lower[k], ~lower[k + 1], ~side)
    return _curver().create_triangulation(triangles)


def _curver() -> Any:
    try:
        import curver
    except ModuleNotFoundError as error:
        if error.name != "curver":
            raise
        raise ModuleNotFoundError(
            "converting to or from curver needs that package: run `pip install curver`",
            name="curver",
        ) from None
    return curver
