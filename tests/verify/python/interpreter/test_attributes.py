"""Classes, tables, type tests, caches and output against Python itself."""

import logging
import sys
from itertools import product
from types import ModuleType

import pytest

from dynnikov.verify.python.model.values import Unsupported

from symbolic import Translated, in_python, load

pytestmark = pytest.mark.filterwarnings("ignore::SyntaxWarning")

POINTS = list(product((-1, 0, 1, 2), (-1, 1, 10**30), (0, 1), (False, True)))
HEADER = """
import logging, numbers, sys
from collections import namedtuple
from dataclasses import InitVar, astuple, dataclass, field, replace
from enum import Enum, Flag, IntEnum, StrEnum, auto
from functools import cache, lru_cache, wraps
from types import MappingProxyType
from typing import NamedTuple
"""
DEFINITIONS = """
class Pair(NamedTuple):
    a: int
    b: int = 7
    @property
    def gap(self): return self.a // self.b
    def scaled(self, k=2): return Pair(k * self.a, self.b)
    @classmethod
    def twice(cls, a): return cls(a, a)
    @staticmethod
    def one(): return 1
class Child(Pair):
    def scaled(self, k=2): return self
Other = namedtuple("Other", "b index")

@dataclass(frozen=True)
class Point:
    a: int
    b: int = 7
    def __post_init__(self): assert self.a != 2
@dataclass(frozen=True, slots=True, order=True)
class Keyed:
    a: int
    b: int = field(default=3, kw_only=True)
@dataclass(frozen=True)
class Deeper(Point):
    c: int = 0

class Plain(Enum):
    ZERO = 0
    ONE = 1
    ALIAS = 1
    BOTH = (0, 1)
class Sign(IntEnum):
    ZERO = 0
    UP = 1
    DOWN = -1
class Mixed(int, Enum):
    ZERO = 0
    ONE = 1
class Label(StrEnum):
    IA = auto()
    NONE = ""

ORIGIN, CORNER = Pair(0, 1), Point(1, 1)
TABLE = {0: "ia", True: "b", (0, 1): None, Plain.ONE: 5}
NESTED = {0: [1, 2], 1: [3]}
PROXY = MappingProxyType({1: 2})
ROW, SOME, FROZEN = [4, 5], {0, 2}, frozenset({1, "ia"})
LOG = logging.getLogger("moves")

@cache
def cached(x, flag: bool = False): return (x + flag, 1 // x)
def passes(g):
    @wraps(g)
    def wrapper(*args, **kwargs): return g(*args, **kwargs)
    return wrapper
@passes
def wrapped(a, /, b=1, *, c=2, **rest): return a, b, c, tuple(rest.items())
def chosen(value):
    match value:
        case bool(): return "bool"
        case int(0): return "zero"
        case Pair(0, b): return b
        case Point(a, b=1) | Keyed(a=a): return a
        case Plain.ONE | Label.IA: return "member"
        case str() | tuple(): return "other"
"""
VALUES = [
    *("x", "p", "None", "'ia'", "(x, z)", "Pair(x, z)", "Child(x, z)", "Other(x, z)", "ORIGIN"),
    *("Point(x, z)", "Keyed(x, b=z)", "Deeper(x, z)", "CORNER", "Plain(z)", "Plain.ALIAS"),
    *("Sign(x)", "Mixed(z)", "Label.IA", "Label.NONE", "(Pair(x, z) if p else (z, x))"),
]
CLASSES = [
    "int",
    "bool",
    "str",
    "tuple",
    "Pair",
    "Point",
    "Enum",
    "numbers.Integral",
    "(list, Sign)",
]


def spelt(template, *choices):
    return [template.format(*parts) for parts in product(*choices)]


MODELLED = {
    "equality": spelt("{} == {}", VALUES, VALUES),
    "keys": spelt("{{{}: 1}}.get({})", VALUES[::2], VALUES),
    "identity": spelt("{} is {}", VALUES, ["Plain.ONE", "Sign.UP", "Label.IA", "None"]),
    "truth": spelt("bool({})", [*VALUES, "{}", "{x}"]),
    "isinstance": spelt("isinstance({}, {})", [*VALUES, "[x]", "{x: 1}", "f'{x}'"], CLASSES),
    "type": spelt("type({}) is {}", VALUES, CLASSES[:6]),
    "patterns": spelt("chosen({})", VALUES),
    "named tuples": [
        *spelt("Pair({})[:]", ["", "x", "x, y, z", "b=x, a=y", "x, a=y", "x, c=y", "*(x, y)"]),
        *spelt("tuple({}(x, z).scaled(y))", ["Pair", "Child", "(Pair if p else Child)"]),
        *spelt("isinstance({}, Pair)", ["ORIGIN + ()", "ORIGIN * 1", "ORIGIN[:]", "tuple(ORIGIN)"]),
        *spelt("Pair(x, z)._replace({})[:]", ["", "b=y", "c=y"]),
        *("Pair(x, z).gap", "Pair.twice(x).b", "ORIGIN.one()", "type(Child.twice(x)) is Child"),
        *("(Pair(x, y) if p else Other(x, y)).b", "Other(x, y).index", "Pair(x, z).index(1)"),
        *("max(Pair(x, y), Pair(z, 0)).b", "Pair(x, y) < (z, 1)", "Pair([x], y).a"),
    ],
    "dataclasses": [
        *spelt("astuple({})", ["Point(x)", "Keyed(x, y)", "Deeper(x, c=y)", "Keyed(b=x, a=p)"]),
        *spelt("replace(CORNER, {}).a", ["a=x", "b=x", "c=x"]),
        "(Point(x, y) if p else Point(y, z)).b",
    ],
    "enums": [
        *spelt(
            "Plain({}).name", ["x", "p", "(z, x)", "Plain.BOTH", "Sign(x)", "Mixed.ONE", "None"]
        ),
        *spelt("Sign(x) {} Mixed(z)", ["+", "*", "//", "<"]),
        *("Plain.ALIAS.name", "Plain.BOTH.value", "Label('ia').value", "(x, y)[Sign(x)]"),
        *("-Sign(x)", "int(Sign(x))", "sum((Sign(x), y))", "max(Sign(x), z) is Sign.UP"),
    ],
    "tables": [
        *spelt("TABLE[{}]", ["x", "p", "(z, x)", "Pair(z, x)", "Plain(z)", "Sign(x)"]),
        *spelt("x in {}", ["TABLE", "SOME", "FROZEN", "ROW", "PROXY", "{y: 1}", "PROXY.values()"]),
        *("NESTED[x][z]", "PROXY[x]", "ROW[x]", "ROW[z:] + [x]", "len(TABLE)", "{x: 1, z: 2}[z]"),
        *("TABLE.get(x, y)", "tuple(reversed({2: x, 1: y}))", "[k + v for k, v in PROXY.items()]"),
    ],
    "labels": [
        *spelt("('Ia' if p else 'IIb').{}({})", ["startswith", "endswith"], ["'II'", "('a', '')"]),
        *("Label.IA.startswith('i')", "f'''{'I' if p else 'II'}a'''", "str('a')"),
    ],
    "calls": [
        *("cached(x)", "cached(x, p)", "cached(flag=p, x=x)", "wrapped.__name__"),
        *spelt("wrapped({})", ["", "x, c=y", "x, a=y", "x, y, b=z", "x, c=y, **{'c': z}"]),
    ],
    "output": [
        *spelt("print({0}, f'{{{0}}} {{{0}!r:>9}}')", VALUES[:3] + VALUES[4:]),
        *spelt("print(f'{{x:{}{}{}{}}}')", ["", "^"], ["", "+", " "], ["", "05"], ["", ",d", "x"]),
        *("print(1 // x)", "print(f'{1 // x}')", "print(sep=None, end='', file=sys.stderr)"),
        *("LOG.debug('%d', 1 // x)", "LOG.debug(x, y)", "logging.debug('a' + repr(x))"),
    ],
}


@pytest.mark.parametrize("topic", MODELLED)
def test_it_means_what_it_means_in_python(topic):
    expressions = MODELLED[topic]
    functions = (f"def f{j}(x, y, z, p): return {x}\n" for j, x in enumerate(expressions))
    module = load(HEADER + DEFINITIONS + "".join(functions))
    for j, expression in enumerate(expressions):
        translated = Translated(function := module[f"f{j}"])
        for point in POINTS:
            assert translated.at(*point) == in_python(function, *point), (expression, point)


def refusal(definitions, expression):
    module = load(f"{HEADER}{definitions}\ndef f(x, y, z, p): return {expression}")
    with pytest.raises(Unsupported) as caught:
        Translated(module["f"])
    return caught.value.construct


BASES = {
    "named tuple": "class C(namedtuple('C', 'a')):",
    "dataclass": "@dataclass(frozen=True)\nclass B:\n    a: int\nclass C(B):",
    "enum": "class C(Enum):\n    A = 1",
    "integer enum": "class C(IntEnum):\n    A = 1",
}
SPECIAL = "eq ne hash bool len iter getitem getattribute getattr lt radd index repr str format"


@pytest.mark.parametrize("kind", BASES)
def test_a_class_with_a_special_method_of_its_own_is_refused(kind):
    for name in SPECIAL.split():
        body = "object.__getattribute__(*args)" if name.startswith("getattr") else "1"
        text = f"{BASES[kind]}\n    def __{name}__(*args): return {body}"
        assert f"whose __{name}__ is not" in refusal(text, "C(x)")


FROZEN = "@dataclass(frozen=True)\nclass C:\n    a: int"
CACHED = "@cache\ndef g(k): return "
REFUSED = [
    (BASES["named tuple"] + "\n    def __new__(c, a): return 0", "C(x)", "__new__"),
    (BASES["named tuple"] + "\n    a = 0", "C(x)", "overrides a field"),
    (BASES["named tuple"] + "\n    __bool__ = None", "C(x)", "__bool__"),
    (BASES["named tuple"] + "\n    _make = print", "C(x)", "_make"),
    (BASES["named tuple"] + " pass\nK = C(1)\nK.b = 1", "K", "besides its fields"),
    (BASES["dataclass"] + "\n    def __init__(self, a): pass", "C(x)", "__init__"),
    (BASES["dataclass"] + "\n    a = property(abs)", "C(x)", "the class C; use"),
    (BASES["enum"] + "\n    _missing_ = classmethod(lambda c, x: c.A)", "C(x)", "_missing_"),
    (BASES["enum"] + "\n    def __init__(self, a): self._value_ = 2", "C.A", "__init__"),
    (BASES["enum"] + "\n    def g(self): return 0\nC.A.g = abs", "C.A.g()", ".g of"),
    (BASES["enum"], "C.A + 1", "an enum member where an integer belongs"),
    (BASES["enum"], "tuple(C)", "the class C used as a sequence"),
    ("class C(Flag):\n    A = 1", "C.A", "is not the usual one"),
    ("class C(float, Enum):\n    A = 1", "C.A", "the class C; use"),
    ("@dataclass\nclass C:\n    a: int", "C(x)", "frozen=True"),
    ("@dataclass(frozen=True, eq=False)\nclass C:\n    a: int", "C(x)", "__eq__"),
    (FROZEN + " = field(compare=False)", "C(x)", "__eq__"),
    (FROZEN + " = field(default_factory=int)", "C()", "__init__"),
    (FROZEN + " = field(init=False, default=1)", "C()", "__init__"),
    (FROZEN + "\n    b: InitVar[int]", "C(x, y)", "__init__"),
    (FROZEN + "\n    def __post_init__(s): object.__setattr__(s, 'a', 0)", "C(x)", "__setattr__"),
    (FROZEN + "\nC.__init__ = wraps(C.__init__)(lambda s, a: None)", "C(x)", "__init__"),
    (FROZEN + "\n    K = 1", "C.K", ".K of the class C"),
    (FROZEN, "C(x) < C(y)", "a dataclass where an integer belongs"),
    (FROZEN, "astuple(C(C(x)))", "astuple()"),
    ("class M(type): pass\nclass C(metaclass=M): pass", "isinstance(x, C)", "C, which is not"),
    ("", "isinstance(zip((x,)), tuple)", "the type of an iterator"),
    ("", "{x: 1}[[x]]", "a list as a key"),
    ("", "[x] in {1: 1}.keys()", "a list as a key"),
    ("", "tuple({1, 2})", "going through a set"),
    ("", "len({1: x, True: y})", "a repeated key"),
    ("", "len({x: 1, y: 2})", "keys are not constant"),
    ("from collections import defaultdict\nT = defaultdict(int)", "T[x]", "of type defaultdict"),
    (CACHED + "k is True", "g(1) == g(p)", "this argument of the cached g()"),
    (CACHED + "k", "g((x, p))", "this argument"),
    (CACHED + "0", "g([x])", "this argument"),
    (CACHED + "k\nC = namedtuple('C', 'a')", "g(C(x))", "this argument"),
    (CACHED + "k\n" + BASES["integer enum"], "g(C.A)", "this argument"),
    ("@cache\ndef g(k: bool): return k", "g(x)", "this argument"),
    (CACHED + "([k],)", "g(x)", "a result that the cached g() shares"),
    (CACHED + "zip((k,))", "g(x)", "shares"),
    (CACHED + "k\ng.__wrapped__ = lambda k: 0", "g(x)", "a cache of anything but"),
    ("", "f'{x}' == '1'", "comparing a formatted string"),
    ("", "f'{x:c}'", "this format"),
    ("", "f'{x:.2f}'", "this format"),
    ("", "f'{(x,):5}'", "this format"),
    ("", "'%d' % x", "use an f-string"),
    ("", "print(x, sep=1)", "print() with these keywords"),
    ("", "print(x, file=x)", "print() with these keywords"),
    ("class W: write = exit\nOUT = W()", "print(x, file=OUT)", "OUT, of type W"),
    ("L = logging.Logger('a')\nL.addFilter(exit)", "L.info(x)", "a logger with a filter"),
    ("L = logging.Logger('a')\nL.info = exit", "L.info(x)", ".info of"),
    ("class L(logging.Logger): pass\nK = L('a')", "K.info(x)", "K, of type L"),
    ("L = logging.Logger('a')", "L.info(x, extra={'name': 1})", "info() with these arguments"),
]


@pytest.mark.parametrize(("definitions", "expression", "reason"), REFUSED)
def test_what_python_might_do_otherwise_is_refused(definitions, expression, reason):
    assert reason in refusal(definitions, expression)


def test_a_handler_of_ones_own_is_refused_even_on_a_parent(monkeypatch):
    handler = type("Own", (logging.Handler,), {"__module__": __name__})()
    monkeypatch.setattr(logging.getLogger("parent"), "handlers", [handler])
    assert "of your own" in refusal("L = logging.getLogger('parent.child')", "L.info(x)")


CHANGES = [
    "def g(): T[0] = 1",
    "def g(): del T[0]",
    "def g(): T.clear()",
    "def g(): T[0].append(1)",
    "def g(): T.get(0).append(1)",
    "def g(): return T",
    "def g(h): h(T)",
    "def g():\n    for row in T.values(): row.clear()",
    "def g():\n    global T\n    T = {}",
    "A = T\ndef g(): A[0] = 1",
    "A = T[0]\ndef g(): A[0] = 1",
    "A = (T,)\ndef g(): A[0][0] = 1",
    "A = T.clear\ndef g(): A()",
    "def g(t=T): t[0] = 1",
    "g = (lambda t: lambda: t.clear())(T)",
    "class C:\n    t = T\n    def g(self): C.t.clear()",
    "A = MappingProxyType(T)\ndef g(): A[0].clear()",
    "exec('def g(): T.clear()')",
]


@pytest.mark.parametrize("change", CHANGES)
def test_a_table_that_some_function_could_change_is_refused(change):
    reason = refusal(f"T = {{0: [0]}}\n{change}", "T[0][x]")
    assert "that could change" in reason or "global state" in reason


@pytest.mark.parametrize(
    "change",
    [
        "import shared\ndef g(): shared.T[0] = 1",
        "import shared\nshared.A = shared.T\ndef g(): shared.A[0] = 1",
        "from shared import T as A\ndef g(): A[0] = 1",
        "def g():\n    import shared\n    shared.T[0] = 1",
        "def g():\n    from shared import T as A\n    A[0] = 1",
    ],
)
def test_so_is_one_that_another_module_could_change(change, monkeypatch):
    monkeypatch.setitem(sys.modules, "shared", ModuleType("shared"))
    vars(sys.modules["shared"])["T"] = {0: 0}
    other = load(change, "other.py")
    assert "since other.py:" in refusal("from shared import T", "T[x]")
    other.clear()
