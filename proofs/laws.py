"""The laws: the facts about graphs, the gcd and recursion that the solver is given unproved.

No law mentions a lamination. Each is an ordinary function, and laws.v proves it in Coq. Wherever a
proof uses one, the verifier first checks its types and shows what the law `assume`s.
"""

from collections.abc import Callable
from functools import lru_cache
from math import gcd
from typing import Any, TypeVar

from dynnikov.verify import assume
from dynnikov.verify.steps import law, opaque
from dynnikov.verify.verdicts import Trust

Point = tuple[int, int, bool]
"""(row, x, flag)."""
Test = Callable[[Point], bool]
Region = tuple[int, Callable[[int], tuple[int, int]]]
"""A finite set of points: how many rows it has, and for each row the range of x."""
Drawing = tuple[Region, Region, Callable[[Point], tuple[Point, Point]]]
"""A graph's points, the labels of its arrows, and the two ends of the arrow with each label."""
Graph = tuple[Callable[..., Drawing], tuple[Any, ...]]
"""A function that draws it, and that function's arguments."""
Map = tuple[Callable[[Point], Point], Callable[[Point], None], Callable[[Point], None]]
"""A function on points. The other two only cite lemmas: at each point, and at each label."""

CIRCLE = -1
"""The row of the points that stand for closed paths which a graph has lost."""


def drawn(graph: Graph) -> Drawing:
    draw, arguments = graph
    return draw(*arguments)


def contains(region: Region, point: Point) -> bool:
    (rows, span), (row, x, _) = region, point
    return 0 <= row < rows and span(row)[0] <= x < span(row)[1]


def assume_of_every(region: Region, test: Test) -> None:
    rows, span = region
    for flag in (True, False):
        assume(all(all(test((row, x, flag)) for x in range(*span(row))) for row in range(rows)))


def is_point(graph: Graph, point: Point) -> bool:
    return contains(drawn(graph)[0], point)


def arrow_holds(graph: Graph, label: Point, test: Callable[[Point, Point], bool]) -> bool:
    """Test the two ends of an arrow. It counts as an arrow only if both are points."""
    points, labels, ends = drawn(graph)
    if not contains(labels, label):
        return True
    tail, head = ends(label)
    return not (contains(points, tail) and contains(points, head)) or test(tail, head)


@lru_cache(maxsize=4)
def _numbered_pieces(graph: Graph) -> dict[Point, int]:
    points, labels, _ = drawn(graph)
    neighbours: dict[Point, list[Point]] = {}

    def join(tail: Point, head: Point) -> bool:
        neighbours.setdefault(tail, []).append(head)
        neighbours.setdefault(head, []).append(tail)
        return True

    assume_of_every(points, lambda point: join(point, point))
    assume_of_every(labels, lambda label: arrow_holds(graph, label, join))
    numbers: dict[Point, int] = {}
    for number, start in enumerate(neighbours):
        reached = [start]
        for point in reached:
            if point not in numbers:
                numbers[point] = number
                reached += neighbours[point]
    return numbers


@opaque
def piece(graph: Graph, point: Point) -> int:
    """Return the number of a point's connected component, or -1 if it is not in the graph."""
    return _numbered_pieces(graph).get(point, -1)


@opaque
def pieces(graph: Graph) -> int:
    """Return the number of connected components. An arrow connects in both directions."""
    return len(set(_numbered_pieces(graph).values()))


def connected(graph: Graph, one: Point, other: Point) -> bool:
    if CIRCLE in (one[0], other[0]):
        return one == other
    return piece(graph, one) == piece(graph, other)


@law
def arrow(graph: Graph, label: Point) -> bool:
    """An arrow's two ends lie in one connected component."""
    return arrow_holds(graph, label, lambda tail, head: piece(graph, tail) == piece(graph, head))


@law
def empty(graph: Graph) -> bool:
    """A graph with no points has no connected components."""
    assume_of_every(drawn(graph)[0], lambda _: False)
    return pieces(graph) == 0


@law
def matching(old: Graph, new: Graph, circles: int, forward: Map, backward: Map) -> bool:
    """Maps that keep each arrow's ends connected, and undo each other up to connection, pair off
    the connected components.

    `new` is given the further points (CIRCLE, x, flag) for 0 ≤ x < circles, with no arrows.
    """
    assume(circles >= 0)

    def in_new(point: Point) -> bool:
        return is_point(new, point) or (point[0] == CIRCLE and 0 <= point[1] < circles)

    old_point_returns = _returns(old, forward, backward, in_new)
    new_point_returns = _returns(new, backward, forward, lambda point: is_point(old, point))
    assume_of_every(drawn(old)[0], old_point_returns)
    assume_of_every(drawn(new)[0], new_point_returns)
    assume_of_every((1, lambda _: (0, circles)), lambda p: new_point_returns((CIRCLE, p[1], p[2])))
    assume_of_every(drawn(old)[1], _keeps_its_arrow(old, new, forward))
    assume_of_every(drawn(new)[1], _keeps_its_arrow(new, old, backward))
    return pieces(old) == pieces(new) + 2 * circles


def _returns(graph: Graph, there: Map, back: Map, is_target: Test) -> Test:
    def test(point: Point) -> bool:
        there[1](point)
        image = there[0](point)
        return is_target(image) and connected(graph, back[0](image), point)

    return test


def _keeps_its_arrow(source: Graph, target: Graph, there: Map) -> Test:
    def test(label: Point) -> bool:
        def images_are_connected(tail: Point, head: Point) -> bool:
            there[2](label)
            return connected(target, there[0](tail), there[0](head))

        return arrow_holds(source, label, images_are_connected)

    return test


def no_hint(_: Point) -> None:
    pass


def is_euclid_step(x: int, y: int, new_x: int, new_y: int) -> bool:
    """Return whether, up to sign and order, one number is kept and the other is x, y or x ± y."""
    pairs = ((x, y), (x, x + y), (x, x - y), (y, x + y), (y, x - y))
    new = abs(new_x), abs(new_y)
    return any(new in ((abs(p), abs(q)), (abs(q), abs(p))) for p, q in pairs)


@law
def euclid(x: int, y: int, new_x: int, new_y: int) -> bool:
    """A step of Euclid's algorithm keeps the gcd, and gcd(x, 0) = |x|."""
    kept = not is_euclid_step(x, y, new_x, new_y) or gcd(x, y) == gcd(new_x, new_y)
    return kept and (0 not in (x, y) or gcd(x, y) == abs(x + y))


State = TypeVar("State")
Given = TypeVar("Given")


@opaque
def repeated(
    step: Callable[[State, Given, int], State], start: State, given: Given, times: int
) -> State:
    """Return the state after steps 0, 1, ..., times - 1."""
    for k in range(times):
        start = step(start, given, k)
    return start


@law
def repetition(
    step: Callable[[State, Given, int], State], start: State, given: Given, times: int
) -> bool:
    """The definition of `repeated`: 0 steps do nothing, and k + 1 steps are k and then one more."""
    now, later = repeated(step, start, given, times), repeated(step, start, given, times + 1)
    is_next = times < 0 or later == step(now, given, times)
    return repeated(step, start, given, 0) == start and is_next


_MARKED: list[Any] = [piece, pieces, arrow, empty, matching, euclid, repeated, repetition]
TRUSTED = set(map(Trust.of, _MARKED))
"""All that a shipped theorem may rest on. A mark that another file adds here does not count."""
