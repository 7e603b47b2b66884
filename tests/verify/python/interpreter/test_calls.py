"""Whole programs against Python."""

from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov.verify import Status
from dynnikov.verify.python.interpreter import calls
from dynnikov.verify.python.model.values import Unsupported

from programs import program, program_with_lists
from symbolic import RAISES, Translated, in_python, load, verdict_on

EDGES = st.sampled_from([sign * 2**63 + k for sign in (1, -1) for k in (-1, 0)])
INTEGERS = st.integers(-3, 3) | st.integers(-(10**20), 10**20) | EDGES
POINTS = st.lists(st.tuples(INTEGERS, INTEGERS, INTEGERS, st.booleans()), min_size=8, max_size=8)


def compare(text, points):
    """What became of each point: the translation must agree with Python unless it is refused."""
    function = load(text)["f"]
    try:
        translated = Translated(function)
    except Unsupported:
        return ["refused"] * len(points)
    expected = [in_python(function, *point) for point in points]
    assert [translated.at(*point) for point in points] == expected, text
    return [RAISES if each == RAISES else "returns" for each in expected]


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
@pytest.mark.parametrize(("write", "examples"), [(program, 150), (program_with_lists, 100)])
def test_random_programs_match_python(write, examples):
    seen = Counter()

    @settings(max_examples=examples)
    @given(st.integers(0, 2**64), POINTS)
    def agree(seed, points):
        seen.update(compare(write(Random(seed)), points))

    agree()
    assert seen["refused"] < seen.total() / 10
    assert seen["returns"] > seen.total() / 3
    assert seen[RAISES] > seen.total() / 10


BODIES = {
    "a generator reads a variable late": "g = (k + y for k in (x, z)); y = 5; return tuple(g)",
    "but its iterable at once": "g = (k for k in (x, z)); x = 5; return tuple(g)",
    "an unread generator raises nothing": "g = (1 // k for k in (x,)); return y",
    "map is lazy": "return any(map(lambda k: 6 // k, (x, y)))",
    "a closure reads a variable late": "g = lambda: x; x = y; return g()",
    "but a default at once": "g = lambda k=x: k; x = y; return g()",
    "an escaped closure": "return (lambda k: (lambda: k, k := y)[0] if p else lambda: k)(x)()",
    "so does a generator": "return tuple((lambda k: (k + j for j in (y, z)))(x))",
    "a comprehension has its own variable": "t = [x for x in (y, z)]; return t, x",
    "a local shadows a built-in throughout": "k = max(x, y); max = min; return k",
    "a function chosen by a branch": "return (max if p else min)(x, y)",
    "targets are assigned in order": "x, x = y, z; y = (y, z) = z, y; return x, y, z",
    "+= reads before it evaluates": "x += (x := y); return x",
    "+= leaves another name's tuple alone": "s = t = (x,); t += (y,); return s, t",
    ":= in a skipped operand": "p and (x := y); return x",
    "positional-only and starred parameters": "return (lambda a, /, *b, c=1: (a, b, c))(x, y, z)",
    "a positional-only parameter by name": "return (lambda a, /: a)(a=x)",
    "recursion on the mirror image": "return -f(-x, y, z, p) if x < 0 else x + y",
    "recursion by exchange": "return f(y, x, z, p) if x > y else f(x, z, y, p) if y > z else y",
}


@pytest.mark.parametrize("name", BODIES)
def test_corners_of_the_language(name):
    points = [(x, y, 1, p) for x in (-2, 0, 3) for y in (-1, 0, 2) for p in (False, True)]
    assert "refused" not in compare(f"def f(x, y, z, p): {BODIES[name]}", points)


@pytest.mark.parametrize("body", ["x // (abs(y) + 1) <= 1", "x <= 0 or claim(x - 1, y) and x < 5"])
def test_a_wrong_guess_about_what_is_impossible_proves_nothing(body, monkeypatch):
    monkeypatch.setattr(calls, "_seems_impossible", lambda _: True)
    assert verdict_on(f"def claim(x: int, y: int): return {body}").status is not Status.PROVED
