"""Integer solutions of linear inequalities, by the Omega test (W. Pugh, 1991).

SymPy's linear programming works over the rationals, where x = 2 * (x // 2) + x % 2 cannot be
settled. This procedure is exact over the integers.
"""

from collections.abc import Callable
from math import gcd

Row = tuple[int, ...]
"""(c, w1, ..., wn) stands for c + w1·x1 + ... + wn·xn."""
Point = list[int]
"""(1, x1, ..., xn)."""


def integer_point(rows: list[Row], size: int, tick: Callable[[], None]) -> Point | None:
    """Return a point in `size` variables at which every row is ≥ 0, or None if there is none."""
    tick()
    tightest: dict[Row, int] = {}
    for constant, *weights in rows:
        divisor = gcd(*weights)
        if divisor:
            direction = tuple(weight // divisor for weight in weights)
            tightest[direction] = min(
                constant // divisor, tightest.get(direction, constant // divisor)
            )
        elif constant < 0:
            return None
    rows = [(constant, *direction) for direction, constant in tightest.items()]
    if not rows:
        return [1] + [0] * size
    for direction, constant in tightest.items():
        opposite = tightest.get(tuple(-weight for weight in direction))
        if opposite is not None and constant + opposite <= 0:
            feasible = constant + opposite == 0
            return _on_plane((constant, *direction), rows, size, tick) if feasible else None
    return _eliminate(rows, size, tick)


def _on_plane(plane: Row, rows: list[Row], size: int, tick: Callable[[], None]) -> Point | None:
    """Return a solution at which `plane` is 0, by Euclid's algorithm on its coefficients."""
    divisor = gcd(*plane[1:])
    if plane[0] % divisor:
        return None
    plane = tuple(weight // divisor for weight in plane)
    pivot = min((k for k in range(1, size + 1) if plane[k]), key=lambda k: abs(plane[k]))
    solved = abs(plane[pivot]) == 1
    # x_pivot becomes x_pivot - Σ (plane_k // plane_pivot)·x_k. If that solves the plane, the
    # new x_pivot is 0; if not, the plane's other coefficients shrink.
    shift = [-(weight // plane[pivot]) for weight in plane]
    shift[pivot] = -1 if solved else 0

    def moved(row: Row) -> Row:
        return tuple(weight + row[pivot] * step for weight, step in zip(row, shift, strict=True))

    new_rows = list(map(moved, rows))
    if solved:
        point = integer_point(new_rows, size, tick)
    else:
        point = _on_plane(moved(plane), new_rows, size, tick)
    if point:
        point[pivot] += _value(tuple(shift), point)
    return point


def _eliminate(rows: list[Row], size: int, tick: Callable[[], None]) -> Point | None:
    """Fourier-Motzkin elimination of one variable, corrected for gaps between integers."""

    def bounds(k: int) -> tuple[list[Row], list[Row]]:
        return [row for row in rows if row[k] > 0], [row for row in rows if row[k] < 0]

    def cost(k: int) -> tuple[bool, int]:
        lower, upper = bounds(k)
        exact = all(row[k] == 1 for row in lower) or all(row[k] == -1 for row in upper)
        return not exact, len(lower) * len(upper)

    k = min((k for k in range(1, size + 1) if any(row[k] for row in rows)), key=cost)
    lower, upper = bounds(k)

    def shadow(dark: bool) -> list[Row]:
        combined = [row for row in rows if not row[k]]
        for low in lower:
            for high in upper:
                row = [x * -high[k] + y * low[k] for x, y in zip(low, high, strict=True)]
                row[0] -= dark * (low[k] - 1) * (-high[k] - 1)
                combined.append(tuple(row))
        return combined

    # Over the dark shadow there is always room for an integer.
    if point := integer_point(shadow(dark=True), size, tick):
        point[k] = 0
        least = [-(_value(row, point) // row[k]) for row in lower]
        most = [_value(row, point) // -row[k] for row in upper]
        point[k] = min([max([0, *least]), *most])
        return point
    if not cost(k)[0] or not integer_point(shadow(dark=False), size, tick):
        return None
    # Any other solution lies close to one of the lower bounds.
    steepest = max(-row[k] for row in upper)
    for low in lower:
        for gap in range((steepest * low[k] - steepest - low[k]) // steepest + 1):
            tick()
            if point := _on_plane((low[0] - gap, *low[1:]), rows, size, tick):
                return point
    return None


def _value(row: Row, point: Point) -> int:
    return sum(weight * x for weight, x in zip(row, point, strict=True))
