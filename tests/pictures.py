"""Read the geometry back out of an SVG picture. It imports nothing from the package."""

import re
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple
from xml.etree import ElementTree


class Arch(NamedTuple):
    left: Fraction
    right: Fraction
    height: Fraction
    above: bool


def elements(svg, tag):
    return ElementTree.fromstring(svg).findall(f"{{*}}{tag}")


def texts(svg):
    return [text.text for text in elements(svg, "text")]


def punctures(svg):
    return [Fraction(circle.get("cx")) for circle in elements(svg, "circle")]


def arches(path):
    """A path's pieces, each checked to be exactly half an ellipse that stands on the axis."""
    start, *commands = path.get("d").removeprefix("M").removesuffix("Z").split("A")
    assert start.endswith(" 0")
    x = first = Fraction(start.split()[0])
    found = []
    for command in commands:
        rx, ry, tilt, _, clockwise, end, y = map(Fraction, command.split())
        assert (tilt, y, 2 * rx) == (0, 0, abs(end - x))
        # SVG's y points down, so clockwise from the left passes over the top.
        found.append(Arch(min(x, end), max(x, end), ry, (x < end) == bool(clockwise)))
        x = end
    assert (x == first) == path.get("d").endswith("Z")
    return found


def coordinates(weighted_arches, places):
    """The Dynnikov coordinates of (arch, weight) pairs, by counting crossings with α and β."""

    def over(x, above):
        return sum(
            w for arch, w in weighted_arches if arch.above == above and arch[0] < x < arch[1]
        )

    def beta(left, right):
        # The minimal arc crosses the axis somewhere between the two punctures.
        feet = {x for arch, _ in weighted_arches for x in arch[:2] if left < x < right}
        gaps = [(x0 + x1) / 2 for x0, x1 in pairwise(sorted({left, right} | feet))]
        return min(over(x, True) + over(x, False) for x in gaps)

    betas = [beta(*pair) for pair in pairwise(places)]
    return (
        tuple(Fraction(over(x, False) - over(x, True), 2) for x in places[1:-1]),
        tuple(Fraction(left - right, 2) for left, right in pairwise(betas)),
    )


def curves(svg):
    """Each closed path's coordinates and pen."""
    return [
        (
            coordinates([(arch, 1) for arch in arches(path)], punctures(svg)),
            (path.get("stroke"), path.get("stroke-dasharray")),
        )
        for path in elements(svg, "path")
        if path.get("d").endswith("Z")
    ]


def assert_disjoint(svg):
    """No stroke touches another stroke, a puncture or the boundary."""
    paths = elements(svg, "path")
    every = [arch for path in paths for arch in arches(path)]
    width = max(Fraction(path.get("stroke-width")) for path in paths)
    # Stretched by one factor, all the arches are half circles.
    (flattening,) = {2 * arch.height / (arch.right - arch.left) for arch in every}
    for side in (True, False):
        feet = sorted(x for arch in every if arch.above == side for x in arch[:2])
        assert all((x1 - x0) * flattening > width for x0, x1 in pairwise(feet))
        ranks = {x: rank for rank, x in enumerate(feet)}
        chords = sorted((ranks[arch[0]], ranks[arch[1]]) for arch in every if arch.above == side)
        assert not any(c < b < d for (_, b), (c, d) in combinations(chords, 2))
    for circle in elements(svg, "circle"):
        nearest = min(abs(x - Fraction(circle.get("cx"))) for x in feet)
        assert nearest * flattening > Fraction(circle.get("r")) + width / 2
    disk = elements(svg, "rect")[0]
    x, length, ry = (Fraction(disk.get(name)) for name in ("x", "width", "ry"))
    assert x + width < feet[0] and feet[-1] < x + length - width
    assert max(arch.height for arch in every) + width < ry == flattening * Fraction(disk.get("rx"))


def svgs(page):
    return re.findall(r"<svg.*?</svg>", page, re.DOTALL)
