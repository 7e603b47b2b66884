"""What a survey admits means the same to numba. Everything else is declined, with its line."""

from itertools import product

import pytest

from dynnikov.kernel import arithmetic, lanes, one_row
from dynnikov.kernel.dialect.definitions import Declined
from dynnikov.kernel.dialect.kinds import Misread
from dynnikov.kernel.dialect.survey import Survey

from symbolic import load

PRELUDE = """
import functools, math, operator
SIGNS, HUGE, TABLE = (-1, 1), 2**63, {0: 1}
def pair(u, v=3): return u, v
def flip(u): return ~u
def many(*u): return u[0]
@functools.wraps(pair)
def wrapper(u, v=4): return u, v
def scaled(k):
    def times(u): return k * u
    return times
thrice = scaled(3)
twice = lambda u: u + u
"""
FIRST_LINE = PRELUDE.count("\n") + 2


def declined(function, kind=Declined):
    """Survey a function that must be declined, and return the line and the reason."""
    with pytest.raises(kind) as caught:
        Survey.of(function)
    assert caught.type is kind
    return int(caught.value.place.rpartition(":")[2]), caught.value.what


def function(*lines):
    body = "".join(f"    {line}\n" for line in ("p, q = x > 0, y > 0", *lines))
    return load(f"{PRELUDE}def f(x, y):\n{body}", None)["f"]


ADMITTED = """
p + q; p - q; -p; +p; p * x; abs(p) - 2; not x; ~x; ~int(p); ~(p + 0); ~-p; ~abs(p); flip(x)
p & q; p | q; p ^ q; p & x; x | y; x ^ -3; p < q; p == x; x < y <= 2; x and y; p or y; x if p else q
x // 3; x // -3; x % 3; x % -3; x // (y or 1); x % (y or 1); divmod(x, y or 1)[1]; p // True
x >> 1; x >> 31; x << 2; p << 30; x >> p; abs(p) << 20; -p >> q; (p - q) * y
min(p, q); max(p, -1); min(x, y, 0); max((x, y)); bool(x) + 1; int(x); SIGNS[int(p)] * x; SIGNS[-1]
(x, y)[-p]; pair(x)[1]; pair(v=x, u=y)[0]; min(*pair(x, y)); (*pair(x), y)[2]; thrice(x); twice(p)
"""


def test_numba_agrees_with_python_on_what_is_admitted():
    numba = pytest.importorskip("numba")
    expressions = [x.strip() for line in ADMITTED.strip().splitlines() for x in line.split(";")]
    names = [f"r{k}" for k in range(len(expressions))]
    f = function(*map("{} = {}".format, names, expressions), f"return {', '.join(names)}")
    for reached in Survey.of(f).functions:
        numba.extending.register_jitable(reached)
    machine_code = numba.njit(f)
    for x, y in product((-(2**40) - 1, -7, -1, 0, 1, 2, 2**40), repeat=2):
        expected = dict(zip(expressions, f(x, y), strict=True))
        assert dict(zip(expressions, machine_code(x, y), strict=True)) == expected


@pytest.mark.parametrize(
    "line",
    [
        "return ~p",
        "return ~(p & q)",
        "return ~max(p, q)",
        "return ~(p or x)",
        "return ~(x, p)[y % 2]",
        "return ~bool(x)",
        "z, _ = p, x; return ~z",
    ],
)
def test_inverting_what_may_be_a_bool_is_a_misreading(line):
    number, what = declined(function(line), Misread)
    assert number == FIRST_LINE and what.startswith("~ on a bool")


def test_a_bool_is_followed_through_branches_and_calls():
    number, what = declined(function("if q:", "    x = p", "return flip(x)"), Misread)
    assert number == 4 and what.startswith("~ on a bool")


@pytest.mark.parametrize(
    ("line", "what"),
    [
        ("return x * y", "a product of two"),
        ("return x + HUGE", "more than 32 bits"),
        ("return x + 2**63", "`**`"),
        ("return x + (1 << 30) * 2", "more than 32 bits"),
        ("return x >> 64", "a shift"),
        ("return x >> y", "a shift"),
        ("return x / 2", "`/`"),
        ("return x + 0.0", "type float"),
        ("return TABLE[0]", "type dict"),
        ("return [x, y][0]", "`[x, y]`"),
        ("return (z := x - y) + z", "z := "),
        ("return x is y", "`x is y`"),
        ("return (x, y) < (y, x)", "a tuple"),
        ("return (x, y) if p else x", "shape"),
        ("return math.gcd(x, y)", "a call of gcd"),
        ("return wrapper(x)", "a call of pair"),
        ("return many(x)", "the * or **"),
        ("return max(x, y, key=twice)", "type function"),
        ("return f(y, x)", "recursion"),
        ("return x.real", "`x`"),
        ("print(x); return x", "a call of print"),
        ("while x: x -= 1", "`while x`"),
        ("global SIGNS", "`global SIGNS`"),
        ("if p: return x", "may return nothing"),
    ],
)
def test_anything_else_is_declined(line, what):
    number, reason = declined(function(line))
    assert number == FIRST_LINE and what in reason


def test_source_that_is_not_what_runs_is_declined():
    f = load("def f(x): return ~(x > 0)", "replaced.py")["f"]
    load("def f(x): return x", "replaced.py")
    with pytest.raises(Declined, match="not what runs"):
        Survey.of(f)


@pytest.mark.parametrize(
    "name", ["within", "extend_over", "dummy_loops", "simplify_onto", "advance"]
)
def test_the_shipped_arithmetic_is_admitted(name):
    assert getattr(arithmetic, name) in Survey.of(getattr(arithmetic, name)).functions


@pytest.mark.parametrize(
    "function", [one_row.extend_row, one_row.finish_row, lanes.load, lanes.sweep, lanes.unload]
)
def test_the_shipped_loops_are_admitted(function):
    assert function in Survey.of(function).functions


@pytest.mark.parametrize(
    ("line", "what"),
    [
        ("c = a[1:x]", "`1:x`"),
        ("c = a + a", "this use of an array"),
        ("x = 1 if a else 0", "this use of an array"),
        ("x = a == a", "this use of an array"),
        ("a[x > 0] = 1", "a bool as the index"),
        ("a[0] = x, x", "this use of a tuple"),
        ("a[0] = unsigned(x) - 1", "this use of an unsigned index"),
        ("a[0] = len((x, x))", "`len((x, x))`"),
        ("for k in a: pass", "`for k in a`"),
        ("for k in range(x): x = ~x > k", "turns an integer into a bool"),
        ("while x: y = x; x = x * y", "a product of two"),
        ("while x: x = unsigned(x)", "shape"),
    ],
)
def test_an_array_is_only_subscripted(line, what):
    text = (
        f"from dynnikov.kernel.dialect.kinds import Array, unsigned\ndef f(a: Array, x):\n {line}"
    )
    number, reason = declined(load(text, None)["f"])
    assert number == 3 and what in reason


def test_a_loop_forgets_the_bounds_of_what_it_assigns():
    text = "def f(a: Array, x):\n k = 1\n while x: x, k = x >> k, k + 1"
    with pytest.raises(Declined, match="a shift"):
        Survey.of(load(f"from dynnikov.kernel.dialect.kinds import Array\n{text}", None)["f"])


FACTS = """
import types
other = types.ModuleType("other")
other.K, T, pick = 1, (1, (2, 3)), min
def make(k):
    def helper(x, by=5): return pick(x + k, by) + T[1][0] - other.K
    return helper
helper = make(7)
def f(x): return helper(x)
"""


@pytest.mark.parametrize(
    ("old", "new"),
    [("= 1,", "= 0,"), ("(2, 3)", "(0, 3)"), ("min", "max"), ("=5", "=0"), ("7", "0"), ("-", "+")],
)
def test_the_facts_hold_all_that_numba_freezes(old, new):
    def facts(text):
        return repr(Survey.of(load(text)["f"]).facts)

    assert facts(FACTS) == facts(FACTS) != facts(FACTS.replace(old, new))
