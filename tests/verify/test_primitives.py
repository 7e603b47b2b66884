"""`within_bits` means the same to the translator as it does in Python, or is refused."""

from itertools import product

import pytest

from dynnikov.verify.python.model.values import Unsupported

from symbolic import Translated, in_python, load

TEXT = """
from functools import cache
from dynnikov.verify.primitives import within_bits
@cache
def kept(k): return k
def g(u, v=0): {}
def f(x, y, z, p):
    xs = [y, z]
    return {}, xs[0] + 1000
"""
POINTS = list(product((-129, -128, 0, 2, 127), (-128, 1, 100), (0, 127), (True,)))
BODIES = ["u", "u + v", "-u", "abs(u), u < v", "u // (v or 1)", "None", "len((0,) * u)"]
BODIES += ["[0] * u == []", "sum((u, v, u))", "isinstance(u, int)"]


@pytest.mark.parametrize(
    ("body", "call"),
    [
        *((f"return {body}", "within_bits(8, g, x, y)") for body in BODIES),
        ("return u", "within_bits(8, g, x) + 1000"),
        ("return u, v", "within_bits(8, g, x, y)[1] * 1000"),
        ("u[0] = u[1] + v", "within_bits(8, g, xs, x)"),
        ("u[0] = 5; return v[0]", "within_bits(8, g, xs, xs)"),
        ("u.append(u[0] - v); return len(u)", "within_bits(8, g, xs, x), xs"),
    ],
)
def test_the_translation_matches_python(body, call):
    function = load(TEXT.format(body, call))["f"]
    translated = Translated(function)
    for point in POINTS:
        assert translated.at(*point) == in_python(function, *point), point


@pytest.mark.parametrize(
    ("body", "call"),
    [
        ("return u is True", "within_bits(8, g, p)"),
        ("return u[0]", "within_bits(8, g, (x,))"),
        ("return u[0]", "within_bits(8, g, [p])"),
        ("return type(u) is int", "within_bits(8, g, x)"),
        ("return kept(u)", "within_bits(8, g, x), kept(x) + 1000"),
        ("return [u]", "within_bits(8, g, x)[0] + 1000"),
        ("return lambda: u + 1000", "within_bits(8, g, x)()"),
        ("return (u + k for k in (1000,))", "tuple(within_bits(8, g, x))"),
        ("u.append([v])", "within_bits(8, g, xs, x), xs[2][0] + 1000"),
        ("pass", "within_bits(8, lambda u: xs.insert(0, u), x)"),
    ],
)
def test_what_could_tell_a_word_from_an_int_is_refused(body, call):
    with pytest.raises(Unsupported):
        Translated(load(TEXT.format(body, call))["f"])


def test_a_stored_item_must_fit():
    translated = Translated(load(TEXT.format("u[0] = 128", "within_bits(8, g, xs)"))["f"])
    assert translated.fails is True
