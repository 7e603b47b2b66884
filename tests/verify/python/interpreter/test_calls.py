"""Whole programs against Python."""

from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov.verify import Obligation, Status
from dynnikov.verify.python.interpreter import calls
from dynnikov.verify.python.interpreter.translation import translate
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.solving.solvers import SMT_SOLVERS

from claims import module, outcome
from programs import (
    lazy_program,
    program,
    program_in_order,
    program_in_words,
    program_with_lists,
    program_with_sizes,
)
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


SMALL = range(-3, 4)
KINDS = {
    program_in_order: SMALL,
    lazy_program: SMALL,
    program_in_words: [*SMALL, -128, 127],
    program_with_sizes: [*SMALL, 2**63 + 1, -(2**63) - 1],
}


@pytest.mark.parametrize("write", KINDS)
def test_what_the_translation_returns_python_returns(write):
    """The translation may also fail where Python does not, which only loses a proof."""
    seen = Counter()
    for random in map(Random, range(150)):
        function = load(text := write(random))["f"]
        try:
            translated = Translated(function)
        except Unsupported:
            continue
        for p in (False, True) * 3:
            point = *random.choices(KINDS[write], k=3), p
            actual, expected = translated.at(*point), in_python(function, *point)
            assert actual in (RAISES, expected), (text, point)
            seen[actual != RAISES] += 1
    assert seen[True] > 150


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


FALSE = {
    "a lone * is unpacked after the keywords": """
        def total(*items, extra): return sum(items) + extra
        def claim(x: int):
            xs = [1, x // 1000]
            return total(*xs, extra=xs.pop()) == 1 + 2 * (x // 1000)""",
    "items that are never read may raise": """
        from itertools import accumulate
        def claim(x: int):
            rows = ((1, 2),) * min(max(x - 1000, 0), 5)
            return len(list(accumulate(rows, initial=0))) == len(rows) + 1""",
    "a length must fit a word": "def claim(x: int): return len([0] * abs(x)) == abs(x)",
    "so must that of a range": "def claim(x: int): return len(tuple(range(x))) == max(x, 0)",
    "a pattern that is not reached runs no property": """
        from typing import NamedTuple
        class Box(NamedTuple):
            items: list
            @property
            def last(self): return self.items.pop()
        def claim(x: int):
            box = Box([1])
            match x:
                case 77 | box.last: pass
            return box.items == []""",
    "a key is compared before the next is computed": """
        def key(k): assume(k != 77); return None if k is None else k
        def claim(x: int): return max((None if x == 77 else 0, 1, x), key=key) >= 1""",
}


@pytest.mark.parametrize("name", FALSE)
def test_a_claim_that_python_breaks_is_not_proved(name):
    assert outcome(FALSE[name]) != "proved"


@pytest.mark.parametrize("size", ["6 * len(a)", "min(x, len(a))"])
def test_a_small_multiple_of_a_real_length_fits_a_word(size):
    body = f"len([0] * ({size})) == len(tuple(range({size})))"
    assert outcome(f"def claim(x: int, a: Ints): assume(x >= 0); return {body}") == "proved"


def test_a_length_is_not_known_to_be_small():
    """Otherwise a hint, which builds any tuple at no cost, could derive a contradiction."""
    claim = module("def claim(a: Ints): return len(a) < 2**62")["claim"]
    failure = translate(Obligation("claim", claim), None).failure
    assert SMT_SOLVERS["z3"].solve(failure, (), 20) is not None


@pytest.mark.parametrize("body", ["x // (abs(y) + 1) <= 1", "x <= 0 or claim(x - 1, y) and x < 5"])
def test_a_wrong_guess_about_what_is_impossible_proves_nothing(body, monkeypatch):
    monkeypatch.setattr(calls, "_seems_impossible", lambda _: True)
    assert verdict_on(f"def claim(x: int, y: int): return {body}").status is not Status.PROVED
