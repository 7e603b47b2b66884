"""The laws are trusted, so each is run on small cases. They must hold, and must be able to fail."""

from collections import Counter
from itertools import product
from random import Random

import pytest

from dynnikov.proofs import laws
from dynnikov.proofs.action.generator_powers import next_letter, once, repeated
from dynnikov.verify.primitives import AssumptionFailed
from dynnikov.verify.steps import LAW, OPAQUE
from dynnikov.verify.verdicts import Trust

OUTSIDE = 0, 9, True


def draw(spans, arrows):
    def ends(label):
        return arrows[label[1]] if label[2] else (OUTSIDE, OUTSIDE)

    return (len(spans), spans.__getitem__), (1, lambda _: (0, len(arrows))), ends


def points_of(spans):
    return [
        (row, x, flag)
        for row, span in enumerate(spans)
        for x in range(*span)
        for flag in (True, False)
    ]


def random_graph(random):
    spans = tuple((low := random.randint(-1, 1), low + random.randint(-1, 1)) for _ in range(2))
    ends = [*points_of(spans) * 3, OUTSIDE]
    return draw, (
        spans,
        tuple((random.choice(ends), random.choice(ends)) for _ in range(random.randint(0, 4))),
    )


def pieces_by_merging(graph):
    spans, arrows = graph[1]
    pieces = [{point} for point in points_of(spans)]
    for ends in arrows:
        if OUTSIDE not in ends:
            met = [piece for piece in pieces if piece & {*ends}]
            pieces = [piece for piece in pieces if piece not in met] + [set().union(*met)]
    return pieces


def outcome(law, *args):
    try:
        return law(*args)
    except AssumptionFailed:
        return None


GRAPHS = [random_graph(Random(seed)) for seed in range(300)]


def test_pieces_are_the_connected_components():
    for graph in GRAPHS:
        pieces = pieces_by_merging(graph)
        numbers = [{laws.piece(graph, point) for point in piece} for piece in pieces]
        assert laws.pieces(graph) == len(pieces) == len(set().union(*numbers))
        assert all(len(each) == 1 for each in numbers)


def test_the_law_of_arrows():
    labels = list(product((0, 1), range(-1, 5), (True, False)))
    assert all(laws.arrow(graph, label) for graph in GRAPHS for label in labels)


def test_the_law_of_the_empty_graph():
    outcomes = [outcome(laws.empty, graph) for graph in GRAPHS]
    assert outcomes == [None if points_of(graph[1][0]) else True for graph in GRAPHS]
    assert {*outcomes} == {None, True}


def random_matchings():
    """Maps between the pieces of two graphs, often nearly right."""
    random = Random(0)
    for old, new, circles in product(GRAPHS[:60], GRAPHS[60:120], (0, 1)):
        extra = [{(laws.CIRCLE, 0, flag)} for flag in (True, False)] * circles
        sides = [
            [*map(sorted, x)] for x in (pieces_by_merging(old), pieces_by_merging(new) + extra)
        ]
        maps = []
        for sources, targets in (sides, sides[::-1]):
            targets = targets or [[OUTSIDE]]
            images = {
                point: random.choice(
                    targets[j % len(targets)] if random.random() < 0.9 else random.choice(targets)
                )
                for j, piece in enumerate(sources)
                for point in piece
            }
            maps.append(
                (lambda p, images=images: images.get(p, OUTSIDE), laws.no_hint, laws.no_hint)
            )
        yield old, new, circles, *maps


def test_the_law_of_matching():
    seen = Counter((case[2], outcome(laws.matching, *case)) for case in random_matchings())
    assert seen[0, False] == seen[1, False] == 0
    assert min(seen[circles, result] for circles in (0, 1) for result in (True, None)) > 20


@pytest.mark.parametrize("dropped", [(0,), (1, 2), (3,), (4,)], ids=str)
def test_matching_is_false_without_its_premises(dropped, monkeypatch):
    assume_of_every, calls = laws.assume_of_every, []

    def some(region, test):
        if not test.__qualname__.startswith("_numbered_pieces"):
            calls.append(test)
            if len(calls) - 1 in dropped:
                return
        assume_of_every(region, test)

    def without_it(case):
        calls.clear()
        return outcome(laws.matching, *case)

    monkeypatch.setattr(laws, "assume_of_every", some)
    assert False in map(without_it, random_matchings())


def test_euclids_law():
    assert all(laws.euclid(*four) for four in product(range(-9, 10), repeat=4))
    assert laws.is_euclid_step(5, 3, -3, 2)
    assert not laws.is_euclid_step(5, 3, 5, 1)


@pytest.mark.parametrize("letter", list(product((True, False), repeat=3)), ids=str)
def test_the_definition_of_a_power(letter):
    for window in product((-2, 0, 1), repeat=4):
        assert all(laws.repetition(next_letter, window, letter, times) for times in range(-1, 4))
        assert repeated(window, letter, 2) == once(once(window, letter), letter)


def test_each_step_of_a_repetition_is_told_its_number():
    def append(state, given, k):
        return (*state, given[k])

    assert laws.repeated(append, (), (5, 6, 7), 2) == (5, 6)
    assert all(laws.repetition(append, (), (5, 6, 7), times) for times in range(-5, 3))


def test_the_page_lists_all_that_it_marks():
    marked = [x for x in vars(laws).values() if hasattr(x, LAW) or hasattr(x, OPAQUE)]
    assert {*map(Trust.of, marked)} == laws.TRUSTED
