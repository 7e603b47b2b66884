"""Each operation against Python itself: its value, its type, and whether it raises."""

import sys
from itertools import product

import pytest

from dynnikov.verify.python.model.values import Unsupported, as_int
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.piecewise import SymPy
from dynnikov.verify.solving.solvers import SMT_SOLVERS

from symbolic import RAISES, Translated, in_python, load, verdict_on

pytestmark = pytest.mark.filterwarnings("ignore::SyntaxWarning")

HUGE = 10**30 + 7
POINTS = [
    *product((-3, -1, 0, 1, 2), (-2, -1, 0, 1, 3), (-1, 0, 2), (False, True)),
    *product((-HUGE, HUGE, 7), (-HUGE, HUGE, -5), (1,), (True,)),
]
SIGN = "(1 if z > 0 else -1)"
NUMBERS = [
    "x",
    "y",
    "p",
    "(z > 0)",
    "True",
    "0",
    "3",
    "(-2)",
    str(HUGE),
    SIGN,
    "(x if p else z > 0)",
]
OTHERS = ["None", "()", "(x, y)", "(x, p, z)", "[x, y]", "[]", "(None if p else y)"]
OTHERS += ["((x,) if p else (y, z))", "([x] if p else (x,))", "((x, y), None)"]
COMPARISONS = ["==", "!=", "<", "<=", ">", ">="]
INDICES = ["x", "p", "0", "-1", "2", "-4", "None"]


def spelt(template, *choices):
    return [template.format(*parts) for parts in product(*choices)]


def function_of(expression):
    header = "import math, operator\nfrom itertools import accumulate\n"
    return load(f"{header}def f(x, y, z, p):\n    return {expression}")["f"]


def assert_exact(expression, points=POINTS):
    function = function_of(expression)
    translated = Translated(function)
    for point in points:
        assert translated.at(*point) == in_python(function, *point), (expression, point)


ITERABLES = [
    *OTHERS[:5],
    "(p, 1, z > 0)",
    "x",
    "range(3)",
    OTHERS[7],
    "(k for k in (x, y, z) if k)",
]
MODELLED = {
    "arithmetic": spelt("{} {} {}", NUMBERS, ["+", "-", "*", "//", "%"], NUMBERS),
    "divmod": spelt("divmod({}, {})", NUMBERS, NUMBERS),
    "unary": spelt("{}({})", ["-", "+", "~", "not ", "abs", "int", "bool"], NUMBERS + OTHERS),
    "powers and shifts": spelt("{} {} {}", NUMBERS, ["**", "<<", ">>"], ["0", "1", "3", "p"]),
    "bits": spelt("{0} {1} {2}", ["p", "(z > 0)", "6", SIGN], "&|^", ["p", "True", "-3", SIGN])
    + spelt("x & {}", ["0", "1", "7", "p"])
    + ["1 & x"],
    "comparisons": spelt("{} {} {}", ["x", "p", *OTHERS], COMPARISONS, ["y", "True", *OTHERS]),
    "identity": spelt(
        "{} {} {}", ["x", "p", *OTHERS], ["is", "is not"], ["None", "True", "(z > 0)"]
    ),
    "chains": spelt("x {} y {} 1 // z", COMPARISONS, COMPARISONS),
    "connectives": spelt("{} {} {}", ["x", "p", *OTHERS], ["and", "or"], ["y", "1 // z", "[z]"]),
    "membership": spelt("{} {} {}", ["y", "p", "None", "(x, y)"], ["in", "not in"], ITERABLES)
    + spelt("{} in {}", ["x", "p", "(x, y)"], ["{y, 1, (1, 1)}", "range(-3, 3, 2)", "((1, 1), 2)"]),
    "joining": spelt("{} + {}", ["x", *OTHERS], ["x", *OTHERS])
    + spelt("{0} * {1}, {1} * {0}", OTHERS[:6], ["0", "2", "-1", "True", "None", "(x,)"]),
    "subscripts": spelt("{}[{}]", [*OTHERS, "range(1, 4)"], INDICES)
    + spelt("{{1: x, y: z, 'a': 5, (0, 1): 6}}[{}]", ["x", "p", "'a'", "(x, y)", "None"]),
    "slices": spelt("(x, y, p)[{}:{}]", INDICES, ["y", *INDICES])
    + spelt("{}[{}:{}:{}]", ["(x, y, z)", "[x, y, z]"], ["", "-2"], ["", "1"], ["-1", "2", "0"]),
    "tuples of varying length": spelt(
        "(lambda t: {})((x, y, z, 4)[x:y + 2])",
        [
            *spelt("{}(t)", ["len", "sum", "max", "min", "any", "all", "bool"]),
            *spelt("t {} (y, z)", COMPARISONS),
            *("t[z]", "t[z:]", "t[:-1]", "t + t", "(*t, 1, *t)", "t.index(z)", "z in t"),
            *("tuple(reversed(t))", "tuple(enumerate(t, z))", "tuple(zip(t, (1, 2)))"),
            *("tuple(accumulate(t, initial=z))", "tuple(6 // k for k in t if k != 1)"),
            *("next(k for k in t if k > 0)", "t if p else t[1:]", "sum(t[1:] if p else t + t)"),
        ],
    ),
    "reductions": spelt(
        "{}({})", ["sum", "max", "min", "any", "all", "tuple", "list", "sorted"], ITERABLES
    )
    + spelt("{}({}, {})", ["max", "min"], NUMBERS + OTHERS, ["y", "True", "(y, x)"])
    + spelt("sum({}, {})", ITERABLES, ["p", "start=y"])
    + spelt("len({})", [*OTHERS, "x", "range(2, 9, 3)"]),
    "keys": spelt(
        "{}((x, y, z, p), key={})",
        ["max", "min", "sorted"],
        ["abs", "None", "lambda k: 6 // k", "lambda k: (k % 2, k > 0)", "abs if p else None"],
    )
    + spelt("sorted({}, reverse={})", ["(x, y, z)", "(1, p, x), key=abs"], ["True", "p"])
    + spelt("sorted([(x, 1), (y, 0), (z, p)]{})", ["", ", reverse=True"])
    + spelt("{}({}, default=None)", ["max", "min"], [*ITERABLES, "x, y"])
    + ["max()"],
    "iterators": spelt(
        "tuple({})",
        spelt("enumerate({}, p)", ITERABLES[:-1])
        + spelt("zip({}, (z, y), strict={})", ITERABLES[:-1], ["False", "p"])
        + spelt("reversed({})", ITERABLES[:-1])
        + spelt("map({})", ["abs, (x, p)", "divmod, (x, y), [y, z, 1]"]),
    )
    + spelt("{}(6 // k for k in (x, y, z) if k != 2)", ["any", "all", "next", "list"])
    + ["next((k for k in (x, y) if k > 0), None)", "(x, p, z).index(y)", "[x, y].index(1)"]
    + ["(k for k in (x,)) == (x,)", "math.gcd(-4, 6)"],
    "operator": [
        *spelt("operator.{}(x, p)", ["add", "sub", "mul", "lt", "le", "gt", "ge"]),
        "operator.neg(p)",
    ],
    "strings": spelt("('a' if p else '') {}", ["== 'a'", "+ 'b'", "or x", "in ('a', 'b')", "== x"]),
    "simplified divisions": spelt(
        "({} {} {}) {}",
        ["x + y", "1 - x - y", "3 * x + y + 2 * z", "x"],
        "+-",
        ["abs(x - y)", "3 * min(x - y, y - x)", "(x - y if p else y - x)"],
        ["// 2", "// -2", "% 2", ">> 1", "// 3"],
    )
    + spelt("divmod({}, {})", ["x", "abs(x)", "max(x, 0)"], ["abs(x)", "-x", "(abs(x) or 1)"])
    + spelt("y * {}", ["max(-1, min(1, x))", "min(-1, max(x, 2))", "((x > 0) - (x < 0))"]),
}


@pytest.mark.parametrize("kind", MODELLED)
def test_operations_match_python(kind):
    for number, expression in enumerate(MODELLED[kind]):
        assert_exact(expression, POINTS[number % 5 :: 5] if len(MODELLED[kind]) > 99 else POINTS)


@pytest.mark.parametrize(
    "expression",
    [
        "x ** y",
        "2 ** -1",
        "x << -1",
        "x | y",
        "x is y",
        "(x, x) * y",
        "(10**999) ** 999",
        "x @ y",
        "'a' < 'b'",
        "range(3)[1:]",
        "sorted([(1, None), (2, None), (x, None)])",
        "int('3')",
        "sorted((x, y), reverse=z)",
    ],
)
def test_operations_without_an_exact_model_are_refused(expression):
    with pytest.raises(Unsupported):
        Translated(function_of(expression))


PATTERNS = ["1", "-1", "True", "None", "1 | 2 | None", "k", "_", "[]", "(k,)", "[k, 1]", "(1, *k)"]
PATTERNS += ["[*_, k] if k", "(0 | 1) as k", "(k, 0) | (0, k)", "((k, _), None)", "k if 6 // z"]


@pytest.mark.parametrize("pattern", PATTERNS)
def test_patterns_match_python(pattern):
    for subject in ["x", "p", "'ab'", *OTHERS]:
        function = load(f"""
            def f(x, y, z, p):
                k = 9
                match {subject}:
                    case {pattern}:
                        return True, k
                return False, k
        """)["f"]
        translated = Translated(function)
        for point in POINTS[::3]:
            assert translated.at(*point) == in_python(function, *point), (subject, point)


LINEAR = ["x // 3", "x // -3", "x % 3", "x % -3", "x >> 1", "x & 3", f"x * {SIGN} - {HUGE} * y"]
LINEAR += ["max(x, y) - 2 * min(y, z, p)", "(x, y, 5)[z]", "(x, y) < (y, z)", "p ^ (x == y)"]
NONLINEAR = ["x // y", "x % y", "x * y", "x ** 3"]


@pytest.mark.parametrize(
    ("solver", "expression"),
    [*product(("z3", "cvc5"), LINEAR + NONLINEAR), *product(("sympy",), LINEAR)],
)
def test_each_back_end_finds_pythons_value_and_no_other(solver, expression):
    pytest.importorskip(solver)
    solve = (SymPy() if solver == "sympy" else SMT_SOLVERS[solver]).solve
    function = function_of(expression)
    translated = Translated(function)
    unknowns = translated.unknowns
    for point in [(7, 2, -1, True), (-7, 2, 2, False), (7, -2, 3, True), (-HUGE, -3, -3, False)]:
        here = terms.and_(*map(terms.equal, map(as_int, unknowns), map(int, point)))
        right = translated.fails
        if in_python(function, *point) != RAISES:
            same = terms.equal(as_int(translated.value), int(function(*point)))
            right = terms.and_(terms.not_(translated.fails), same)
        model = solve(terms.and_(here, right), unknowns, 20)
        assert repr(tuple(model.values())) == repr(point)
        assert solve(terms.and_(here, terms.not_(right)), (), 20) is None


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
def test_constants_beyond_pythons_digit_limit_reach_the_solver_and_come_back(solver):
    pytest.importorskip(solver)
    x, value = terms.variable("x"), -(10**5000) - 1
    assert SMT_SOLVERS[solver].solve(terms.equal(x, value), [x], 20)[x] == value


@pytest.mark.parametrize(
    "body",
    [
        "t = [y, z]; t.insert(x, 7); return t",
        "t = [y, z]; return t.pop(x), t",
        "t = [y, z]; t[x:x] = [7]; return t",
        "return (y, z)[x:], (y, z)[:x]",
        "return len(range(x))",
        "return len(range(x, y))",
        "return (y,) * min(x, 2)",
        "return min(x, 2) * [y]",
        "return tuple(enumerate((y, z), x))",
    ],
)
def test_where_python_wants_a_machine_word(body):
    function = load(f"def f(x, y, z, p): {body}")["f"]
    translated = Translated(function)
    for x in (sign * (sys.maxsize + k) for sign in (1, -1) for k in range(-1, 3)):
        assert translated.at(x, 0, 5, True) == in_python(function, x, 0, 5, True), x


def test_a_length_that_python_cannot_give_is_not_proved():
    verdict = verdict_on("def claim(x: int) -> bool: return len(range(abs(x))) == abs(x)")
    assert (verdict.status, abs(verdict.inputs["x"])) == ("refuted", sys.maxsize + 1)


def test_an_insertion_within_a_list_of_any_length_proves():
    text = """
    from dynnikov.verify import assume
    def claim(a: tuple[int, ...], i: int) -> bool:
        assume(0 <= i <= len(a))
        items = list(a)
        items.insert(i, 7)
        return items[i] == 7
    """
    assert verdict_on(text).status == "proved"
