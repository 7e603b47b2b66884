"""An independent count: trace every strand. It imports nothing from the package.

It follows Section 2.2 of the paper, on unextended coordinates, with the crossings of each arc
numbered from 0 at the top.
"""

from collections import Counter


def intersection_numbers(a, b):
    half = max(abs(a[k]) + max(b[k], 0) + sum(b[:k]) for k in range(len(a)))
    beta = [2 * half - 2 * sum(b[:i]) for i in range(len(a) + 1)]
    alpha = []
    for k in range(len(a)):
        wider = beta[k] if b[k] >= 0 else beta[k + 1]
        alpha += [wider // 2 - a[k], wider // 2 + a[k]]
    return tuple(alpha), tuple(beta)


def pieces(a, b):
    """Every piece of strand, as (crossing, crossing, strip, kind)."""
    alpha, beta = intersection_numbers(a, b)
    for arc in (0, len(a)):
        for j in range(beta[arc] // 2):
            yield (arc, j), (arc, beta[arc] - 1 - j), None, "end"
    for k, loops in enumerate(map(abs, b)):
        above, below = alpha[2 * k] - loops, alpha[2 * k + 1] - loops
        for j in range(above):
            yield (k, j), (k + 1, j), k, "above"
        for j in range(1, below + 1):
            yield (k, beta[k] - j), (k + 1, beta[k + 1] - j), k, "below"
        arc = k if b[k] > 0 else k + 1
        for j in range(loops):
            yield (arc, above + j), (arc, above + 2 * loops - 1 - j), k, "loop"


def components(a, b):
    """A Counter of each component's coordinates."""
    parent = {}

    def root(point):
        while parent.setdefault(point, point) != point:
            parent[point] = parent[parent[point]]
            point = parent[point]
        return point

    strands = list(pieces(a, b))
    for start, stop, _, _ in strands:
        parent[root(start)] = root(stop)
    tallies = {}
    for start, _, strip, kind in strands:
        tallies.setdefault(root(start), Counter())[strip, kind] += 1
    return Counter(
        (
            tuple((tally[k, "below"] - tally[k, "above"]) // 2 for k in range(len(a))),
            tuple(tally[k, "loop"] * (1 if b[k] > 0 else -1) for k in range(len(a))),
        )
        for tally in tallies.values()
    )


def count(a, b):
    return components(a, b).total()
