import random
import re
from collections import Counter
from itertools import pairwise

from hypothesis import example, given, settings

from dynnikov import Lamination
from dynnikov.braid import apply_generator
from dynnikov.display.run_page import MAX_PAGE_LENGTH, run_page
from dynnikov.display.svg import HIGHLIGHT, PAPER
from dynnikov.support.formatting import format_coordinates

import oracle
import pictures
from strategies import PAPER_EXAMPLE, laminations


def image(curve, move):
    """What a move does to one curve, by the update rules. With the dummies, σ_i is number i+1."""
    a, b = curve
    if move.kind == "fill":
        return a[: move.i] + a[move.i + 1 :], b[: move.i] + b[move.i + 1 :]
    if move.kind == "erase":
        elementary = tuple((k == move.i) - (k == move.i - 1) for k in range(len(b)))
        return None if b == elementary and not any(a) else curve
    return apply_generator(a, b, move.i + 1, inverse=move.kind in ("Ia", "Ib"))


def filled_with(svg, colour):
    circles = pictures.elements(svg, "circle")
    return [k for k, circle in enumerate(circles) if circle.get("fill") == colour]


@settings(max_examples=25)
@given(laminations(bound=4, max_punctures=6))
@example(PAPER_EXAMPLE)
@example(Lamination([0, 0, 0], [5, 3, 2]))
@example(Lamination([2], [4]))
def test_each_state_is_drawn_and_curves_keep_their_pens(lamination):
    page = run_page(lamination.a, lamination.b)
    frames = []
    for move, svg in zip(lamination.trace(), pictures.svgs(page), strict=True):
        frames.append((move, pictures.curves(svg)))
        assert Counter(curve for curve, _ in frames[-1][1]) == oracle.components(move.a, move.b)
        assert format_coordinates(move.a, move.b) in page
        pictures.assert_disjoint(svg)
    for (_, before), (move, after) in pairwise(frames):
        images = [(image(curve, move), pen) for curve, pen in before]
        for curve in {curve for curve, _ in images + after} - {None}:
            # Outer curves come first, so this compares the order of parallel copies too.
            assert [p for c, p in images if c == curve] == [p for c, p in after if c == curve]


def test_dummies_and_the_next_move_are_marked():
    frames = pictures.svgs(run_page(PAPER_EXAMPLE.a, PAPER_EXAMPLE.b))
    marked = [filled_with(svg, HIGHLIGHT) for svg in frames]
    assert marked == [[2, 3], [2], [1, 2], [3, 4], [2, 3], [2], [2], []]
    assert [filled_with(svg, PAPER) for svg in frames] == [
        [0, punctures + 1] for punctures in (6, 6, 5, 5, 5, 5, 4, 3)
    ]


def test_the_page_is_self_contained_and_ends_with_step_5():
    page = run_page(PAPER_EXAMPLE.a, PAPER_EXAMPLE.b)
    assert not re.search(r"src=|href=|url\(|@import|<script", page)
    assert "<strong>3 components</strong>" in page
    assert "in all: 1 + 1 + 1 = 3" in page


def test_bands_give_way_to_curves_as_the_run_goes_on():
    numbers = random.Random(1)
    a, b = ([numbers.randint(-3000, 3000) for _ in range(3)] for _ in "ab")
    lamination = Lamination(a, b)
    frames = pictures.svgs(run_page(lamination.a, lamination.b))
    *_, last = lamination.trace()
    assert "Weighted bands" in frames[0]
    assert {c for c, _ in pictures.curves(frames[-1])} == set(oracle.components(last.a, last.b))


def test_a_long_run_is_cut_short():
    page = run_page((1, 0), (-(10**30), 10**30), max_moves=5)
    assert len(pictures.svgs(page)) == 6
    assert "Cut short after 5 moves." in page
    assert "1 component, by the fast method" in page


def test_the_page_is_bounded_whatever_is_asked():
    page = run_page((1, 0), (-(10**30), 10**30), max_moves=10**40)
    assert len(page) < 1.1 * MAX_PAGE_LENGTH
    assert "for its length" in page
