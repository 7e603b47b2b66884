"""What other verifiers have got wrong is either modelled exactly or undecided, with its place."""

import importlib
import re
import sys

import pytest

from dynnikov.proofs import prove
from dynnikov.verify import Obligation, Settings, Status, check, checking
from dynnikov.verify.testing.falsify import Tally

from symbolic import load, verdict_on

CLAIM = "\ndef claim(x: int):\n    return f(x) == x\n"


@pytest.fixture(autouse=True)
def no_testing(monkeypatch):
    """These verdicts are the translator's. Running the code would refute many of them."""
    monkeypatch.setattr(checking, "falsify", lambda *_: Tally())


def verdict_on_identity(text):
    """The verdict on: the text's `f` returns its argument."""
    return verdict_on(text + CLAIM, "moves.py")


# Each `f` is wrong only at 77, if at all, so that no spot check can stand in for the translation.
WRONG = "def wrong(x):\n    return x + (x == 77)\n"
RIGHT = "def f(x):\n    return x\n"
REFUTED = {
    "shadowed built-in": "def max(x, y): return x + (x == 77)\ndef f(x): return max(x, x)",
    "rebound function": RIGHT + WRONG + "f = wrong",
    "rebound constant": "K = 0\ndef f(x): return x + K * (x == 77)\nK = 1",
    "wraps": RIGHT + WRONG + "import functools\nf = functools.wraps(f)(wrong)",
    "decorator": WRONG + "@(lambda _: wrong)\n" + RIGHT,
    "swapped code": RIGHT + WRONG + "f.__code__ = wrong.__code__",
    "swapped defaults": "def f(x, k=0): return x + k * (x == 77)\nf.__defaults__ = (1,)",
    "swapped keywords": "def f(x, *, k=0): return x + k * (x == 77)\nf.__kwdefaults__['k'] = 1",
    "swapped cell": "def make(k):\n    return lambda x: x + k * (x == 77)\n"
    "f = make(0)\nf.__closure__[0].cell_contents = 1",
    "own built-ins": WRONG + "__builtins__ = {'int': wrong}\ndef f(x): return int(x)",
    "missing return": "def f(x):\n    if x != 77: return x",
    "unbound local": "y = 77\ndef f(x):\n    if x != 77: y = x\n    return y",
    "unknown name": "def f(x): return x if x != 77 else typo",
    "division by zero": "def f(x): return x + 0 * (1 // (x - 77))",
    "index out of range": "def f(x): return (x,)[-1 - (x == 77)]",
    "missing key": "def f(x): return {False: x}[x == 77]",
    "assert": "def f(x):\n    assert x != 77\n    return x",
    "raise": "def f(x):\n    if x == 77: raise SystemExit\n    return x",
    "list is not tuple": "def f(x): return x + (x == 77 and [x] != (x,))",
    "1 is not True": "def f(x): return x + (int(x == 77) is not True and x == 77)",
    "generator result": "def f(x): return x if x != 77 else (k for k in (x,))",
}


@pytest.mark.parametrize("name", REFUTED)
def test_the_function_that_python_calls_is_the_one_refuted(name):
    verdict = verdict_on_identity(REFUTED[name])
    assert (verdict.status, verdict.inputs) == (Status.REFUTED, {"x": 77})


def body(*lines, before="pass"):
    """A module in which the first of f's lines is line 3."""
    return "\n    ".join([f"{before}\ndef f(x):", *lines, "return x"])


UNDECIDED = [
    (body("x is 1000"), "`is` on anything but None, booleans"),
    (body("match x:\n        case int(real=0): pass"), "this class pattern"),
    (body("match x:\n        case {}: pass"), "a dict pattern"),
    (body("x.real"), "the attribute or method .real"),
    (body("s = [x]; t = zip(s, s); s[0] = 1; tuple(t)"), "while iterating over it"),
    (body("s = [x]; s *= 2"), "augmented assignment to a list"),
    (body("s = [x]; s.sort()"), "the attribute or method .sort"),
    (body("s = [x]; del s"), "del on a name"),
    (body("try: 1 // x", "except Exception: pass"), "try, which could swallow"),
    (body("try: 1 // x", "except* Exception: pass"), "try, which could swallow"),
    (body("with x: pass"), "with, which could swallow"),
    (body("x / 1"), "true division"),
    (body("x * 1.0"), "the float 1.0"),
    (body("x ** -1"), "a power"),
    (body("float(x)"), "the class float"),
    (body("math.inf", before="import math"), "math.inf, of type float"),
    (body("math.copysign(1, x)", before="import math"), "math.copysign, which is not"),
    (body("statistics.median((x,))", before="import statistics"), "statistics.median()"),
    (body("g(x)", before="import functools; g = functools.cache(abs)"), "a cache of anything but"),
    (body("x + K", before="K = type('Odd', (int,), {})(0)"), "K, of type Odd"),
    (body("K[0]", before="K = type('Odd', (tuple,), {})((0,))"), "K, of type Odd"),
    (body("K.append(x)", before="K = [0]"), "K, a list that could change"),
    (body("global K"), "global state"),
    (body("K", before="K = 0") + "\ndef g():\n    global K\n    K = 1", "K, which is global state"),
    (body("f.calls"), "the attribute or method .calls"),
    (body("eval('1')"), "eval, which is not"),
    (body("import os"), "an import inside a function"),
    (body("class C: pass"), "a class"),
    (body("if False: yield"), "yield"),
    (body("while x: pass"), "a loop that may"),
    (body("for _ in range(0, x, 2): pass"), "a range with a step"),
    (body("x > 0 and f(x - 1)"), "recursion"),
    (body("g = (k for k in (x,)); sum(g); sum(g)"), "an iterator that is read twice"),
    (body("g = zip((x,)); 1 in g; 1 in g"), "an iterator that is read twice"),
    (body("[lambda: k for k in (1, x)][0]()"), "k, read after"),
    (body("[(x := k) for k in (1, 2)]"), ":= in a comprehension"),
    (body("{k for k in (x,)}"), "a set comprehension"),
    (body("d = {1: x}; d[1] = 0"), "changing a dict"),
    (body("def g(__k): pass"), "the name __k"),
    (body("(lambda: 1) + 1"), "a function where an integer belongs"),
    (body("len(zip((x,)))"), "an iterator used as a sequence"),
    (body("(None if x else 1)()"), "calling None"),
    (body("sum((), start=x or None)"), "a value whose type or length depends on the input"),
    (body("assume()", before="from dynnikov.verify import assume"), "assume() with these"),
]


@pytest.mark.filterwarnings("ignore::SyntaxWarning")
@pytest.mark.parametrize(("text", "construct"), UNDECIDED, ids=[each for _, each in UNDECIDED])
def test_anything_else_is_undecided_with_its_line_and_construct(text, construct):
    verdict = verdict_on_identity(text)
    line = 4 if "case {" in text else 3
    assert verdict.status is Status.UNDECIDED
    assert verdict.reason.startswith(f"moves.py:{line}: unsupported: ")
    assert construct in verdict.reason
    assert re.search(r"; .+ \(see docs/subset.md\)", verdict.reason)


def test_a_mutable_default_is_undecided():
    reason = verdict_on_identity("def f(x, seen=[]): return seen.append(x) or x").reason
    assert reason.startswith("moves.py:1: unsupported: a default argument of f, a list")


def test_a_private_parameter_is_undecided_because_a_class_renames_it():
    text = "class C:\n    def g(__k): return 0\ng = C.g\ndef f(x): return x + g(0)"
    assert "moves.py:2: unsupported: the name __k" in verdict_on_identity(text).reason


def test_a_function_without_source_is_undecided():
    reason = verdict_on_identity("exec('def f(x): return x')").reason
    assert "f, whose source is missing or not what runs" in reason


def test_source_that_changed_after_it_ran_is_undecided():
    claim = load(WRONG + "f = wrong" + CLAIM, "stale.py")["claim"]
    load("def wrong(x):\n    return x\nf = wrong" + CLAIM, "stale.py")
    reason = check(Obligation("claim", claim), Settings()).reason
    assert reason.startswith("stale.py:1: unsupported: wrong, whose source is missing or not what")


def test_another_modules_global_state_is_undecided(tmp_path, monkeypatch):
    (tmp_path / "tally.py").write_text("ZERO = K = 0\ndef bump():\n    global K\n    K += 1\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(sys.modules, "tally", importlib.import_module("tally"))
    text = "import tally\ndef f(x): return x + tally.{}"
    assert verdict_on_identity(text.format("ZERO")).status is Status.PROVED
    assert "tally.K, which is global state" in verdict_on_identity(text.format("K")).reason


@pytest.mark.parametrize(
    "escape",
    [
        "assume(False)",
        "facing_loops(0, 0)",
        "max((False,), key=assume)",
        "return map(assume, (False,))",
        "return (assume(False) for _ in (1, 2, 3))",
        "return map(facing_loops, (0,), (0,))",
    ],
)
def test_a_moves_file_cannot_assume_its_bug_away(escape, tmp_path):
    (tmp_path / "moves.py").write_text(f"""
from dynnikov.proofs.preconditions import facing_loops
from dynnikov.verify import assume

__package__ = "dynnikov.proofs"

def erase(b0, b1):
    if b1 == 77:
        {escape}
    erased = min(-b0, b1)
    return b0 + erased, b1 - erased, erased
""")
    report = prove(tmp_path / "moves.py", only=["same.", "erase."])
    assert Status.PROVED not in {result.status for result in report.results}
    if not escape.startswith("return"):
        place = f"{tmp_path / 'moves.py'}:9: unsupported: assume() outside an obligation"
        assert all(result.verdict.reason.startswith(place) for result in report.results)
